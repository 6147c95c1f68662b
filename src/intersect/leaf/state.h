/* What the leaves of one pair of curves share. */
#ifndef BZI_INTERSECT_LEAF_STATE_H
#define BZI_INTERSECT_LEAF_STATE_H

#include "intersect/search/pair.h"
#include "intersect/search/shape.h"

/* A parameter on each of two curves or pieces, and the distance between their points. */
typedef struct {
    double at[2], gap;
} bzi_contact;

/* Once found: the curves are within the grain all along the line of (s, t) between two ends. */
typedef struct {
    bool sought, found;
    double rate;         /* of t against s */
    bzi_contact ends[2]; /* of the overlap, in A's order */
} bzi_coincidence;

typedef struct {
    const bzi_options *options;
    bzi_worker *worker;
    bzi_pair *pair;
    uint32_t index; /* of the pair */
    bzi_shape shapes[2];
    uint64_t leaves; /* how many have been tried */
    bzi_coincidence coincidence;
} bzi_leaf_state;

/* A fragment of this pair, to be filled in. Null, with the pair failed, if memory is out. */
BZI_INLINE bzi_fragment *bzi_new_fragment(const bzi_leaf_state *state) {
    bzi_fragment *fragment =
        bzi_array_push(&state->worker->scratch[BZI_SCRATCH_FRAGMENTS], 1, sizeof *fragment);
    if (!fragment) {
        state->pair->status = BZI_ERROR_MEMORY;
        return NULL;
    }
    fragment->spans[0] = state->pair->spans[0];
    fragment->spans[1] = state->pair->spans[1];
    fragment->pair = state->index;
    return fragment;
}

#endif
