/* Where weights lie far apart, a curve can move by more than eps from one double to the next. Then
 * rounding its parameter parts a hit's two points, and the other parameter has to follow. */
#ifndef BZI_INTERSECT_REGION_ROUNDING_H
#define BZI_INTERSECT_REGION_ROUNDING_H

#include <bzisect/intersect.h>

#include "intersect/search/pair.h"

/* Moves s or t of a hit that is no overlap, if that brings its points back within eps. */
void bzi_follow_rounding(const bzi_pair *pair, bzi_hit *hit);

#endif
