/* Classifying: one region, as its cells, becomes a hit. */
#ifndef BZI_INTERSECT_REGION_CLASSIFY_H
#define BZI_INTERSECT_REGION_CLASSIFY_H

#include "intersect/region/region.h"

/* Appends nothing if the region never comes within eps, if a closer one absorbs it, or if it is
 * `diagonal` and no overlap. Reorders the cells. False if memory is out. */
bool bzi_classify(bzi_cells cells, bool diagonal, bzi_array *hits);

#endif
