/* Classifying: one region, as its fragments, becomes one hit. */
#ifndef BZI_INTERSECT_REGION_CLASSIFY_H
#define BZI_INTERSECT_REGION_CLASSIFY_H

#include <bzisect/intersect.h>

#include "intersect/region/place.h"

/* False if the region is no hit: it never comes within eps, or it is the one round s = t of a chain
 * against itself. The fragments may be reordered. */
bool bzi_classify(const bzi_operands *operands, bzi_fragment *fragments, size_t count,
                  bzi_hit *hit);

#endif
