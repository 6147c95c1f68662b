/* Merging: fragments that touch, within a pair of spans or across a joint, are one region. */
#ifndef BZI_INTERSECT_REGION_MERGE_H
#define BZI_INTERSECT_REGION_MERGE_H

#include "intersect/region/place.h"

/* Appends a hit for each region to `hits`. A hit names spans where it will name
 * segments, and has the spans' own parameters. Fails only for memory. */
bzi_status bzi_merge(const bzi_operands *operands, const bzi_fragment *fragments, size_t count,
                     bzi_worker *worker, bzi_array *hits);

#endif
