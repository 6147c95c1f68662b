/* Merging: the fragments of two chains become regions, and the regions hits. */
#ifndef BZI_INTERSECT_REGION_MERGE_H
#define BZI_INTERSECT_REGION_MERGE_H

#include "intersect/region/place.h"

/* Appends the hits to `hits`. They name spans where they will name segments, and have the spans'
 * own parameters. The fragments are used up. Fails only for memory. */
bzi_status bzi_merge(const bzi_operands *operands, bzi_fragment *fragments, size_t count,
                     bzi_worker *worker, bzi_array *hits);

#endif
