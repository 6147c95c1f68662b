/* Coincident curves: two sections of one curve, as copying and trimming make them. Once their
 * control points are seen to match, the leaves along their overlap need no fit. */
#ifndef BZI_INTERSECT_LEAF_COINCIDENCE_H
#define BZI_INTERSECT_LEAF_COINCIDENCE_H

#include "intersect/leaf/state.h"
#include "intersect/search/quarters.h"

/* Tests whether the curves coincide, s[i] answering to t[i]. If so, the state keeps that. */
void bzi_coincidence_test(bzi_leaf_state *state, const double *s, const double *t);

/* Adds the fragment of the overlap within two pieces that can meet nowhere else. False if it misses
 * them. */
bool bzi_coincidence_cover(const bzi_leaf_state *state, const bzi_quarter *pieces);

#endif
