/* What settles a pair of single curves without the search: the filter, and lines that touch. */
#ifndef BZI_INTERSECT_SHORTCUT_H
#define BZI_INTERSECT_SHORTCUT_H

#include <stdlib.h>

#include "intersect/filter/filter.h"
#include "intersect/region/hits.h"

/* False if the pair needs the search. The hits are appended to `array`; if that is null, the result
 * owns them. */
BZI_INLINE bool bzi_shortcut(const bzi_options *options, const bzi_curve *a, const bzi_curve *b,
                             double eps, uint64_t *counters, bzi_array *array, bzi_result *result) {
    if (!bzi_filter_applies(options))
        return false;
    bzi_crossing crossings[BZI_FILTER_CROSSINGS];
    bzi_hit touch;
    const bzi_filter_kernels *kernels = bzi_filter_kernels_for(options);
    int found = kernels->one(a, b, eps, BZI_FILTER_SLACK, crossings, counters);
    if (found < 0 && !kernels->touch(a, b, eps, &touch))
        return false;
    size_t count = found < 0 ? 1 : (size_t)found;
    bzi_hit *hits = !count  ? NULL
                    : array ? bzi_array_push(array, count, sizeof *hits)
                            : malloc(count * sizeof *hits);
    if (count && !hits) {
        *result = bzi_failure(BZI_ERROR_MEMORY);
        return true;
    }
    if (found < 0)
        *hits = touch;
    for (int i = 0; i < found; i++)
        bzi_hit_set(&hits[i], &crossings[i], (const uint32_t[2]){0});
    *result = (bzi_result){BZI_OK, count, hits, "", array ? NULL : hits};
    return true;
}

#endif
