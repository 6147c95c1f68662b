/* What settles a pair of single curves without the search: the filter, and lines that touch. */
#ifndef BZI_INTERSECT_SHORTCUT_H
#define BZI_INTERSECT_SHORTCUT_H

#include <stdlib.h>

#include "intersect/filter/filter.h"
#include "intersect/region/hits.h"

/* The one hit of two plane lines, if an end of one lies on the other without any gap, as is common
 * in outlines on a grid. False if not, or if eps might change the answer. Takes any input. */
bool bzi_lines_touch(const bzi_curve *a, const bzi_curve *b, double eps, bzi_hit *hit);

/* False if the pair needs the search. The hits are appended to `array`; if that is null, the result
 * owns them. */
BZI_INLINE bool bzi_shortcut(const bzi_options *options, const bzi_curve *a, const bzi_curve *b,
                             double eps, uint64_t *counters, bzi_array *array, bzi_result *result) {
    if (!bzi_filter_applies(options))
        return false;
    bzi_crossing crossings[BZI_FILTER_CROSSINGS];
    bzi_hit touch;
    int found =
        bzi_filter_kernels_for(options)->one(a, b, eps, BZI_FILTER_SLACK, crossings, counters);
    if (found < 0 && !bzi_lines_touch(a, b, eps, &touch))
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
        bzi_hit_set(&hits[i], &crossings[i], (const uint32_t[2]){0}, 2);
    *result = (bzi_result){BZI_OK, count, hits, "", array ? NULL : hits};
    return true;
}

#endif
