/* A packed R-tree of plane boxes in single precision. Edges change with every round of cutting, so
 * it is made to be built quickly; for a glyph it is one node. A node keeps bitmaps of its children
 * by where their sides lie, and so finds those near a box with four look-ups. */
#ifndef BZI_BOOLEAN_GRAPH_BOXES_H
#define BZI_BOOLEAN_GRAPH_BOXES_H

#include "boolean/graph/bezier.h"
#include "core/array.h"

typedef float bzi_floats __attribute__((vector_size(16), aligned(4)));

/* Left, bottom, and the negatives of right and top: the less each is, the larger the box. */
typedef bzi_floats bzi_rect;

BZI_INLINE bzi_rect bzi_rect_of(xy lo, xy hi) {
    return (bzi_rect){(float)lo[0], (float)lo[1], (float)-hi[0], (float)-hi[1]};
}

/* Right, top, and the negatives of left and bottom. */
BZI_INLINE bzi_floats bzi_rect_turned(bzi_rect box) {
    return -(bzi_floats){box[2], box[3], box[0], box[1]};
}

/* Of one box and another turned, whether they meet. Of a box and a point's, whether it is in. */
BZI_INLINE bool bzi_none_above(bzi_floats a, bzi_floats b) {
    typedef uint64_t halves __attribute__((vector_size(16)));
    halves above = (halves)(a > b);
    return !(above[0] | above[1]);
}

typedef struct {
    bzi_rect box;
    uint32_t id;
} bzi_boxed;

/* Nothing but arrays. The user fills `items`, and reads `found`. */
typedef struct {
    bzi_array items, spare; /* of bzi_boxed */
    bzi_array nodes;
    bzi_array found; /* of uint32_t */
} bzi_boxes;

/* Indexes the items, and may reorder them. False if memory is out. */
bool bzi_boxes_build(bzi_boxes *tree);

/* Puts in `found` the ids of the items that meet a box, and returns how many there are. The first
 * `skipped` items, in the order that building left, are not looked at. */
uint32_t bzi_boxes_find(const bzi_boxes *tree, bzi_rect box, uint32_t skipped);

#endif
