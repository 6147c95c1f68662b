#include "boolean/boxes.h"

#include <string.h>

#include "core/vec.h"

enum {
    FANOUT = 32,   /* a bit for each child in one word */
    GROUP = 4,     /* children that are compared at once */
    GRID = 16,     /* cells along each side, in one pass of sorting */
    UNSORTED = 256 /* so few edges lie close enough together in the order of their contours */
};

typedef float floats __attribute__((vector_size(GROUP * 4), aligned(4)));
typedef uint32_t words __attribute__((vector_size(GROUP * 4)));

typedef struct {
    floats left, bottom, right, top;
} group;

typedef struct {
    group groups[FANOUT / GROUP];
    uint32_t first, count; /* its children among the nodes, or for a leaf among the items */
    bool leaf;
} node;

static const bzi_rect nothing = {INFINITY, INFINITY, -INFINITY, -INFINITY};

BZI_INLINE bzi_rect joined(bzi_rect a, bzi_rect b) {
    return (bzi_rect){a.left < b.left ? a.left : b.left, a.bottom < b.bottom ? a.bottom : b.bottom,
                      a.right > b.right ? a.right : b.right, a.top > b.top ? a.top : b.top};
}

/* Twice the centre, as a box. */
static bzi_rect centre(const bzi_boxed *item) {
    float x = item->box.left + item->box.right, y = item->box.bottom + item->box.top;
    return (bzi_rect){x, y, x, y};
}

static unsigned morton_cell(const bzi_boxed *item, const bzi_rect *all, double scale) {
    static const uint8_t spread[GRID] = {0,  1,  4,  5,  16, 17, 20, 21,
                                         64, 65, 68, 69, 80, 81, 84, 85};
    bzi_rect at = centre(item);
    return spread[(int)((at.left - all->left) * scale)] +
           2U * spread[(int)((at.bottom - all->bottom) * scale)];
}

/* Sorts along Morton's curve. Each cell is fitted anew to what it holds, so that a far outlier
 * costs one level and no more. */
static void sort_items(bzi_boxed *items, bzi_boxed *spare, uint32_t count) {
    bzi_rect all = nothing;
    for (uint32_t i = 0; i < count; i++)
        all = joined(all, centre(&items[i]));
    double side = greatest(all.right - all.left, all.top - all.bottom);
    if (side == 0)
        return;
    double scale = (GRID - 0.01) / side;
    uint32_t ends[GRID * GRID + 1] = {0};
    for (uint32_t i = 0; i < count; i++)
        ends[morton_cell(&items[i], &all, scale) + 1]++;
    for (int cell = 1; cell < GRID * GRID; cell++)
        ends[cell] += ends[cell - 1];
    for (uint32_t i = 0; i < count; i++)
        spare[ends[morton_cell(&items[i], &all, scale)]++] = items[i];
    memcpy(items, spare, count * sizeof *items);
    for (uint32_t cell = 0, first = 0; cell < GRID * GRID; first = ends[cell++])
        if (ends[cell] - first > FANOUT)
            sort_items(items + first, spare, ends[cell] - first);
}

/* Fills a node with some boxes, and returns the box round them. */
static bzi_rect pack(node *into, const bzi_boxed *children, uint32_t count) {
    bzi_rect all = nothing;
    for (uint32_t i = 0; i < count; i += GROUP) {
        bzi_rect b[GROUP];
        for (uint32_t k = 0; k < GROUP; k++) {
            b[k] = i + k < count ? children[i + k].box : nothing;
            all = joined(all, b[k]);
        }
        into->groups[i / GROUP] = (group){{b[0].left, b[1].left, b[2].left, b[3].left},
                                          {b[0].bottom, b[1].bottom, b[2].bottom, b[3].bottom},
                                          {b[0].right, b[1].right, b[2].right, b[3].right},
                                          {b[0].top, b[1].top, b[2].top, b[3].top}};
    }
    into->count = count;
    return all;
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
    for (uint32_t first = 0; count > 0; children = parents) {
        uint32_t level = (uint32_t)tree->nodes.count, made = (count + FANOUT - 1) / FANOUT;
        node *nodes = bzi_array_push(&tree->nodes, made, sizeof *nodes);
        if (!nodes)
            return false;
        for (uint32_t i = 0, at = 0; i < made; i++, at += FANOUT) {
            parents[i].box = pack(&nodes[i], children + at, i + 1 < made ? FANOUT : count - at);
            nodes[i].first = first + at;
            nodes[i].leaf = level == 0;
        }
        first = level;
        count = made > 1 ? made : 0;
    }
    return true;
}

static uint32_t *collect(const bzi_boxes *tree, const node *at, const bzi_rect *box,
                         uint32_t *found) {
    words bits = {1, 2, 4, 8}, met = {0};
    for (const group *g = at->groups; g < at->groups + (at->count + GROUP - 1) / GROUP; g++) {
        met |= bits & (words)((g->left <= box->right) & (g->right >= box->left) &
                              (g->bottom <= box->top) & (g->top >= box->bottom));
        bits <<= GROUP;
    }
    for (uint32_t mask = met[0] | met[1] | met[2] | met[3]; mask; mask &= mask - 1) {
        uint32_t child = at->first + (uint32_t)__builtin_ctz(mask);
        if (at->leaf)
            *found++ = ((const bzi_boxed *)tree->items.items)[child].id;
        else
            found = collect(tree, (const node *)tree->nodes.items + child, box, found);
    }
    return found;
}

uint32_t bzi_boxes_find(const bzi_boxes *tree, const bzi_rect *box) {
    if (!tree->nodes.count)
        return 0;
    const node *root = (const node *)tree->nodes.items + tree->nodes.count - 1;
    uint32_t *found = tree->found.items;
    return (uint32_t)(collect(tree, root, box, found) - found);
}
