/* Overlaps: where in a region the curves begin and cease to run together. */
#ifndef BZI_INTERSECT_REGION_OVERLAP_H
#define BZI_INTERSECT_REGION_OVERLAP_H

#include "intersect/region/region.h"

/* A quick test: false if the curves nowhere run together for long enough. */
bool bzi_may_overlap(bzi_cells cells);

/* Appends a region's overlap, if it is one. A chain that meets itself gets one for each two passes
 * over a stretch, and the first has the direction. Reorders the cells. False if memory is out. */
bool bzi_add_overlaps(const bzi_region *region, bzi_direction direction, bzi_array *hits);

#endif
