#include "intersect/region/merge.h"

#include "core/sort.h"
#include "intersect/region/classify.h"

/* A fragment's box, or the side of it that lies on a joint, as seen from the next span. */
typedef struct {
    uint64_t cell; /* the two spans */
    double lo[2], hi[2];
    uint32_t node;
} box;

/* A chain against itself has a second node for each fragment, with the sides swapped: a region may
 * pass the start of a closed subpath, where the earlier place becomes the later one. */
typedef struct {
    uint32_t parent; /* the least node of a region is its root */
    uint32_t next;   /* a region's nodes form a ring */
} node;

static bzi_fragment fragment_of(const bzi_operands *operands, const bzi_fragment *fragments,
                                uint32_t index) {
    bzi_fragment given = fragments[index >> operands->self], seen = given;
    if (!(index & operands->self))
        return given;
    for (int side = 0; side < 2; side++) {
        seen.lo[side] = given.lo[!side];
        seen.hi[side] = given.hi[!side];
        seen.at[side] = given.at[!side];
        seen.spans[side] = given.spans[!side];
    }
    if (given.headings & (BZI_LEFTWARD | BZI_RIGHTWARD))
        seen.headings ^= BZI_LEFTWARD | BZI_RIGHTWARD;
    return seen;
}

static bool add_boxes(const bzi_operands *operands, const bzi_fragment *fragment, uint32_t index,
                      bzi_array *boxes) {
    uint32_t spans[2][2];
    for (int side = 0; side < 2; side++) {
        spans[side][0] = fragment->spans[side];
        spans[side][1] = fragment->hi[side] == 1
                             ? operands->chains[side].spans[fragment->spans[side]].after
                             : BZI_NO_SPAN;
    }
    for (int a = 0; a < 2 && spans[0][a] != BZI_NO_SPAN; a++) {
        for (int b = 0; b < 2 && spans[1][b] != BZI_NO_SPAN; b++) {
            box *added = bzi_array_push(boxes, 1, sizeof *added);
            if (!added)
                return false;
            *added = (box){(uint64_t)spans[0][a] << 32 | spans[1][b],
                           {a ? 0 : fragment->lo[0], b ? 0 : fragment->lo[1]},
                           {a ? 0 : fragment->hi[0], b ? 0 : fragment->hi[1]},
                           index};
        }
    }
    return true;
}

BZI_INLINE bool box_before(const void *first, const void *second) {
    const box *a = first, *b = second;
    return a->cell != b->cell ? a->cell < b->cell : a->lo[0] < b->lo[0];
}

static uint32_t root_of(node *nodes, uint32_t index) {
    while (nodes[index].parent != index)
        index = nodes[index].parent = nodes[nodes[index].parent].parent;
    return index;
}

static void unite(node *nodes, uint32_t a, uint32_t b) {
    a = root_of(nodes, a);
    b = root_of(nodes, b);
    if (a == b)
        return;
    nodes[a].parent = nodes[b].parent = a < b ? a : b;
    uint32_t after_a = nodes[a].next;
    nodes[a].next = nodes[b].next;
    nodes[b].next = after_a;
}

static void unite_touching(box *boxes, size_t count, node *nodes) {
    bzi_sort(boxes, count, sizeof *boxes, box_before);
    for (const box *a = boxes, *end = boxes + count; a < end; a++)
        for (const box *b = a + 1; b < end && b->cell == a->cell && b->lo[0] <= a->hi[0]; b++)
            if (a->lo[1] <= b->hi[1] && b->lo[1] <= a->hi[1])
                unite(nodes, a->node, b->node);
}

static bool conclude_region(const bzi_operands *operands, const bzi_fragment *fragments,
                            node *nodes, uint32_t root, bzi_worker *worker, bzi_array *hits) {
    bzi_array *members = &worker->scratch[BZI_SCRATCH_MEMBERS];
    bool own_mirror = operands->self && root_of(nodes, root + 1) == root;
    members->count = 0;
    uint32_t index = root;
    do {
        if (!(own_mirror && index % 2)) {
            bzi_fragment *member = bzi_array_push(members, 1, sizeof *member);
            if (!member)
                return false;
            *member = fragment_of(operands, fragments, index);
        }
        index = nodes[index].next;
    } while (index != root);

    bzi_hit hit;
    if (!bzi_classify(operands, members->items, members->count, &hit))
        return true;
    bzi_hit *added = bzi_array_push(hits, 1, sizeof hit);
    if (added)
        *added = hit;
    return added != NULL;
}

bzi_status bzi_merge(const bzi_operands *operands, const bzi_fragment *fragments, size_t count,
                     bzi_worker *worker, bzi_array *hits) {
    bzi_array *boxes = &worker->scratch[BZI_SCRATCH_BOXES];
    bzi_array *forest = &worker->scratch[BZI_SCRATCH_NODES];
    boxes->count = forest->count = 0;
    if (count >= UINT32_MAX / 2)
        return BZI_ERROR_MEMORY;
    uint32_t total = (uint32_t)count << operands->self;
    node *nodes = bzi_array_push(forest, total, sizeof *nodes);
    if (!nodes)
        return BZI_ERROR_MEMORY;
    for (uint32_t i = 0; i < total; i++) {
        bzi_fragment fragment = fragment_of(operands, fragments, i);
        nodes[i] = (node){i, i};
        if (!add_boxes(operands, &fragment, i, boxes))
            return BZI_ERROR_MEMORY;
    }
    unite_touching(boxes->items, boxes->count, nodes);
    /* Of a region and its mirror image, just one has an even root. */
    for (uint32_t i = 0; i < total; i += 1U << operands->self)
        if (nodes[i].parent == i && !conclude_region(operands, fragments, nodes, i, worker, hits))
            return BZI_ERROR_MEMORY;
    return BZI_OK;
}
