#include "boolean/graph/boxes.h"

#include <float.h>
#include <string.h>

#include "core/vec.h"

enum {
    FANOUT_BITS = 6,
    FANOUT = 1 << FANOUT_BITS, /* a bit for each child in one word */
    SLABS = 32,                /* along each side of a node */
    GRID = 16,                 /* cells along each side, in one pass of sorting */
    UNSORTED = 256 /* so few edges lie close enough together in the order of their contours */
};

typedef int32_t slabs __attribute__((vector_size(16)));

typedef struct {
    bzi_rect box;
    bzi_floats scale;          /* slabs in a unit of length */
    uint64_t within[SLABS][4]; /* the children whose side k lies in this slab or an earlier one */
    uint32_t first;            /* of its children, among the nodes or for a leaf among the items */
    int shift;                 /* each child holds 2^shift items */
} node;

BZI_INLINE bzi_floats lesser(bzi_floats a, bzi_floats b) {
#ifdef __SSE2__
    return _mm_min_ps(a, b);
#else
    slabs less = a < b;
    return (bzi_floats)((less & (slabs)a) | (~less & (slabs)b));
#endif
}

/* Twice the centre. */
BZI_INLINE bzi_rect centre(const bzi_boxed *item) {
    return item->box + bzi_rect_turned(item->box);
}

BZI_INLINE unsigned morton_cell(const bzi_boxed *item, bzi_rect all, float scale) {
    static const uint8_t spread[GRID] = {0,  1,  4,  5,  16, 17, 20, 21,
                                         64, 65, 68, 69, 80, 81, 84, 85};
    bzi_floats at = (centre(item) - all) * scale;
    return spread[(int)at[0]] + 2U * spread[(int)at[1]];
}

/* Sorts along Morton's curve. Each cell is fitted anew to what it holds, so that a far outlier
 * costs one level and no more. */
static void sort_items(bzi_boxed *items, bzi_boxed *spare, uint32_t count) {
    bzi_rect all = centre(items);
    for (uint32_t i = 1; i < count; i++)
        all = lesser(all, centre(&items[i]));
    bzi_floats sides = bzi_rect_turned(all) - all;
    float side = sides[0] > sides[1] ? sides[0] : sides[1];
    if (side < FLT_MIN * GRID)
        return;
    float scale = (GRID - 0.01F) / side;
    uint32_t ends[GRID * GRID + 1] = {0};
    for (uint32_t i = 0; i < count; i++)
        ends[morton_cell(&items[i], all, scale) + 1]++;
    for (int cell = 1; cell < GRID * GRID; cell++)
        ends[cell] += ends[cell - 1];
    for (uint32_t i = 0; i < count; i++)
        spare[ends[morton_cell(&items[i], all, scale)]++] = items[i];
    memcpy(items, spare, count * sizeof *items);
    for (uint32_t cell = 0, first = 0; cell < GRID * GRID; first = ends[cell++])
        if (ends[cell] - first > FANOUT)
            sort_items(items + first, spare, ends[cell] - first);
}

/* No side may lie before the node's. Rounding keeps the sides in order, which is all that counts.
 */
BZI_INLINE slabs slabs_of(const node *at, bzi_floats sides) {
    return __builtin_convertvector((sides - at->box) * at->scale, slabs);
}

static void pack(node *into, const bzi_boxed *children, uint32_t count) {
    bzi_rect all = children->box;
    for (uint32_t i = 1; i < count; i++)
        all = lesser(all, children[i].box);
    into->box = all;
    into->scale = (SLABS - 0.01F) / (bzi_rect_turned(all) - all + FLT_MIN * SLABS);
    memset(into->within, 0, sizeof into->within);
    for (uint32_t i = 0; i < count; i++) {
        slabs at = slabs_of(into, children[i].box);
        for (int k = 0; k < 4; k++)
            into->within[at[k]][k] |= UINT64_C(1) << i;
    }
    for (int slab = 1; slab < SLABS; slab++)
        for (int k = 0; k < 4; k++)
            into->within[slab][k] |= into->within[slab - 1][k];
}

bool bzi_boxes_build(bzi_boxes *tree) {
    uint32_t count = (uint32_t)tree->items.count;
    tree->nodes.count = 0;
    if (!bzi_array_reserve(&tree->spare, count + 1, sizeof(bzi_boxed)) ||
        !bzi_array_reserve(&tree->found, count + 1, sizeof(uint32_t)))
        return false;
    bzi_boxed *children = tree->items.items, *parents = tree->spare.items;
    if (count > UNSORTED)
        sort_items(children, parents, count);
    int shift = 0;
    for (uint32_t first = 0; count > 0; children = parents, shift += FANOUT_BITS) {
        uint32_t level = (uint32_t)tree->nodes.count, made = (count + FANOUT - 1) / FANOUT;
        node *nodes = bzi_array_push(&tree->nodes, made, sizeof *nodes);
        if (!nodes)
            return false;
        for (uint32_t i = 0, at = 0; i < made; i++, at += FANOUT) {
            pack(&nodes[i], children + at, i + 1 < made ? FANOUT : count - at);
            nodes[i].first = first + at;
            nodes[i].shift = shift;
            parents[i].box = nodes[i].box;
        }
        first = level;
        count = made > 1 ? made : 0;
    }
    return true;
}

/* A bit for each child, from `first` on, that comes within a slab of a box that meets the node. */
BZI_INLINE uint64_t candidates(const node *at, bzi_floats turned, uint32_t first) {
    slabs s = slabs_of(at, lesser(turned, bzi_rect_turned(at->box)));
    return at->within[s[0]][0] & at->within[s[1]][1] & at->within[s[2]][2] & at->within[s[3]][3] &
           UINT64_MAX << first;
}

BZI_INLINE uint32_t *collect_leaf(const bzi_boxes *tree, const node *leaf, bzi_floats turned,
                                  uint32_t skipped, uint32_t *found) {
    const bzi_boxed *items = (const bzi_boxed *)tree->items.items + leaf->first;
    for (uint64_t mask = candidates(leaf, turned, skipped); mask; mask &= mask - 1) {
        const bzi_boxed *item = &items[__builtin_ctzll(mask)];
        *found = item->id;
        found += bzi_none_above(item->box, turned);
    }
    return found;
}

static uint32_t *collect(const bzi_boxes *tree, const node *at, bzi_floats turned, uint32_t skipped,
                         uint32_t *found) {
    uint32_t first = skipped >> at->shift;
    for (uint64_t mask = candidates(at, turned, first); mask; mask &= mask - 1) {
        uint32_t index = (uint32_t)__builtin_ctzll(mask);
        uint32_t within = index == first ? skipped - (first << at->shift) : 0;
        const node *child = (const node *)tree->nodes.items + at->first + index;
        if (bzi_none_above(child->box, turned))
            found = child->shift ? collect(tree, child, turned, within, found)
                                 : collect_leaf(tree, child, turned, within, found);
    }
    return found;
}

uint32_t bzi_boxes_find(const bzi_boxes *tree, bzi_rect box, uint32_t skipped) {
    if (skipped >= tree->items.count)
        return 0;
    const node *root = (const node *)tree->nodes.items + tree->nodes.count - 1;
    bzi_floats turned = bzi_rect_turned(box);
    if (!bzi_none_above(root->box, turned))
        return 0;
    uint32_t *found = tree->found.items;
    uint32_t *end = root->shift ? collect(tree, root, turned, skipped, found)
                                : collect_leaf(tree, root, turned, skipped, found);
    return (uint32_t)(end - found);
}
