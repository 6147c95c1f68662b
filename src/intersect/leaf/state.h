/* What the leaves of one pair of curves share. */
#ifndef BZI_INTERSECT_LEAF_STATE_H
#define BZI_INTERSECT_LEAF_STATE_H

#include "intersect/search/pair.h"
#include "intersect/search/shape.h"

/* Once found: B(t + rate (s' - s)) is within the grain of A(s') wherever both exist. */
typedef struct {
    uint8_t tries;
    bool found;
    double s, t, rate;
} bzi_coincidence;

typedef struct {
    const bzi_options *options;
    bzi_worker *worker;
    bzi_pair *pair;
    uint32_t index; /* of the pair */
    bzi_shape shapes[2];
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
