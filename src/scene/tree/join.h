/* Joining two trees, or one with itself: all pairs of spans that may be within a reach. */
#ifndef BZI_SCENE_TREE_JOIN_H
#define BZI_SCENE_TREE_JOIN_H

#include "scene/tree/tree.h"

typedef struct {
    uint32_t paths[2], spans[2]; /* in the first tree, and in the second */
} bzi_candidate;

/* Gives the array of bzi_candidate that a thread adds to, or null if memory is out. */
typedef bzi_array *bzi_list_fn(bzi_worker *worker);

typedef struct {
    const bzi_tree *trees[2];
    bool self; /* the paths are the same: each pair comes with its earlier span first */
    double reach;
    size_t budget; /* in pairs; the tests that find none count for a little too */
    bzi_list_fn *list;
} bzi_join;

/* Adds the pairs in no set order, those of cut spans perhaps repeated, and none that are within
 * each other's horizon. Fails, without a message, for memory, or with BZI_ERROR_LIMIT past the
 * budget; whether it is passed does not depend on threads. */
bzi_status bzi_run_join(bzi_context *context, const bzi_join *join);

/* Whether to go down a's halves rather than b's. One of them has some. */
BZI_INLINE bool bzi_halve_first(const bzi_node *a, const bzi_node *b) {
    double size_a = bzi_box_size(&a->all.box), size_b = bzi_box_size(&b->all.box);
    bool larger = (size_a > 2 * size_b) | ((2 * size_a >= size_b) & (a->count >= b->count));
    return (b->halves == 0) | (larger & (a->halves != 0));
}

#endif
