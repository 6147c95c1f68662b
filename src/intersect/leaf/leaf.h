/* Leaves: pairs of pieces simple enough that their contacts can be solved for. */
#ifndef BZI_INTERSECT_LEAF_LEAF_H
#define BZI_INTERSECT_LEAF_LEAF_H

#include "intersect/leaf/coincidence.h"
#include "intersect/search/quarters.h"

#define bzi_is_regular BZI_KERNEL(bzi_is_regular)
#define bzi_solve_leaf BZI_KERNEL(bzi_solve_leaf)

typedef enum {
    BZI_LEAF_POINT,    /* one piece is a point, and the other is a point or regular */
    BZI_LEAF_CROSSING, /* both are regular, and their cones are well apart */
    BZI_LEAF_ALONGSIDE /* both are regular, and their chords are within 30 degrees */
} bzi_leaf_kind;

/* Whether a piece is nearly straight and nearly even in speed. */
bool bzi_is_regular(bzi_shape shape, bzi_quarter piece);

/* Adds the leaf's fragments. False, with none added, if its pieces must be split after all. */
bool bzi_solve_leaf(const bzi_leaf_state *state, bzi_leaf_kind kind, const bzi_quarter *pieces);

#endif
