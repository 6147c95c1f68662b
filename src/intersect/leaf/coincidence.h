/* Coincident curves: two sections of one curve, as copying and trimming make them. Once their
 * control points are seen to match, the leaves along their overlap need no fit. */
#ifndef BZI_INTERSECT_LEAF_COINCIDENCE_H
#define BZI_INTERSECT_LEAF_COINCIDENCE_H

#include "intersect/leaf/state.h"
#include "intersect/search/quarters.h"

/* Tests whether the curves coincide, unless that has been done. The state keeps the answer. */
void bzi_seek_coincidence(bzi_leaf_state *state);

/* Notes the cell of two pieces that can meet nowhere but in the overlap. False if it misses them.
 */
bool bzi_coincidence_cover(const bzi_leaf_state *state, const bzi_quarter *pieces);

/* Makes fragments of the noted cells. If the overlap is `alone`, with nothing else found between
 * the curves, one cell serves for them all. */
void bzi_coincidence_finish(const bzi_leaf_state *state, bool alone);

#endif
