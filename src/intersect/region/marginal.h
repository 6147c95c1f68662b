/* Marginal regions: those that only just come within eps. On a rough or nearly parallel stretch
 * they break off the rim of a closer contact, and are then no hits of their own. */
#ifndef BZI_INTERSECT_REGION_MARGINAL_H
#define BZI_INTERSECT_REGION_MARGINAL_H

#include "intersect/region/cells.h"

/* In units of eps: the two edges of the band that the contract allows. */
#define BZI_MARGINAL_GAP 0.9
#define BZI_JOINING_GAP 1.1

/* Finds whether the region round a contact stays beyond the marginal gap, and is connected within
 * the joining gap to one that does not. In doubt it is not. False if memory is out. */
bool bzi_find_absorbed(const bzi_cells *region, const bzi_fragment *contact, bool *absorbed);

#endif
