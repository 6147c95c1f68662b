/* A scene's candidates, in order. There may be far more than spans, so they come in batches, each
 * for a range of A's spans, and a batch takes a bounded share of memory and time. */
#ifndef BZI_SCENE_CANDIDATES_H
#define BZI_SCENE_CANDIDATES_H

#include "scene/state.h"

/* All zeros comes before the first. */
typedef struct {
    bzi_candidate *candidates; /* in order of A's path and span */
    size_t count;
    size_t first, end, total; /* A's spans, counted through all its paths */
    size_t size;              /* how many of them to try next */
    bool last;
} bzi_batch;

/* False if memory is out. The scene's own trees are released with the last batch. */
bool bzi_next_batch(bzi_context *context, const bzi_scene *scene, bzi_batch *batch);

/* Puts candidates in a batch's order. */
void bzi_sort_candidates(bzi_candidate *candidates, size_t count);

/* Puts some of a batch's candidates in order of B's path and span too, and drops repeats. Returns
 * how many are left. */
size_t bzi_settle_candidates(bzi_candidate *candidates, size_t count);

BZI_INLINE bool bzi_same_span(const bzi_candidate *a, const bzi_candidate *b, int side) {
    return a->paths[side] == b->paths[side] && a->spans[side] == b->spans[side];
}

#endif
