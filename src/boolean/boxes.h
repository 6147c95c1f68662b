/* A packed R-tree of plane boxes in single precision. Edges change with every round of cutting, so
 * it is made to be built quickly; for a glyph it is one node. */
#ifndef BZI_BOOLEAN_BOXES_H
#define BZI_BOOLEAN_BOXES_H

#include <stdint.h>

#include "core/array.h"

typedef struct {
    float left, bottom, right, top;
} bzi_rect;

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

/* Puts in `found` the ids of the items that meet a box, and returns how many there are. */
uint32_t bzi_boxes_find(const bzi_boxes *tree, const bzi_rect *box);

#endif
