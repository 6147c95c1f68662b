#include "intersect/region/cells.h"

#include "core/sort.h"

/* One side of a cell. It lies at a place on one chain, and runs along part of a span of the other.
 */
typedef struct {
    uint32_t span, other_span;
    double at, lo, hi;
    uint32_t node;
    bool last; /* the cell ends here */
} border;

BZI_INLINE bool on_one_line(const border *a, const border *b) {
    return a->span == b->span && a->other_span == b->other_span && a->at == b->at;
}

BZI_INLINE bool border_before(const void *first, const void *second) {
    const border *a = first, *b = second;
    if (a->span != b->span || a->other_span != b->other_span)
        return a->span != b->span ? a->span < b->span : a->other_span < b->other_span;
    return a->at != b->at ? a->at < b->at : a->lo < b->lo;
}

static void sort_borders(bzi_array *borders) {
    bzi_sort(borders->items, borders->count, sizeof(border), border_before);
}

/* A joint is named by the span after it, unless that is `cut` off round a closed subpath. A mirror
 * image has its sides swapped, and the odd node. */
BZI_INLINE bool add_border(const bzi_chain *chain, const bzi_fragment *cell, int side, int end,
                           bool cut, uint32_t node, bzi_array *borders) {
    border *added = bzi_array_push(borders, 1, sizeof *added);
    if (!added)
        return false;
    uint32_t span = cell->spans[side];
    double at = end ? cell->hi[side] : cell->lo[side];
    uint32_t after = at == 1 ? chain->spans[span].after : BZI_NO_SPAN;
    if (after != BZI_NO_SPAN && !(cut && after <= span)) {
        for (span = after, at = 0; bzi_span_is_idle(chain, span);)
            span++;
    }
    *added = (border){span, cell->spans[!side], at, cell->lo[!side], cell->hi[!side], node, end};
    return true;
}

BZI_INLINE bool same_cell(const bzi_fragment *a, const bzi_fragment *b) {
    return a->lo[0] == b->lo[0] && a->lo[1] == b->lo[1] && a->hi[0] == b->hi[0] &&
           a->hi[1] == b->hi[1] && a->spans[0] == b->spans[0] && a->spans[1] == b->spans[1];
}

BZI_INLINE bool cell_before(const void *first, const void *second) {
    const bzi_fragment *a = first, *b = second;
    if (a->region != b->region)
        return a->region < b->region;
    if (a->spans[0] != b->spans[0] || a->spans[1] != b->spans[1])
        return a->spans[0] != b->spans[0] ? a->spans[0] < b->spans[0] : a->spans[1] < b->spans[1];
    return a->lo[0] != b->lo[0] ? a->lo[0] < b->lo[0] : a->lo[1] < b->lo[1];
}

void bzi_sort_cells(const bzi_cells *cells) {
    bzi_sort(cells->items, cells->count, sizeof *cells->items, cell_before);
}

/* Disjoint sets, in which fragment i is node 2i and its mirror image 2i + 1. */
static uint32_t root_of(uint32_t *parents, uint32_t node) {
    while (parents[node] != node)
        node = parents[node] = parents[parents[node]];
    return node;
}

/* The least node is the root, so of a region and its mirror image just one has an even root. */
static void unite(uint32_t *parents, uint32_t a, uint32_t b, bool mirrored) {
    for (uint32_t image = 0; image <= mirrored; image++) {
        uint32_t x = root_of(parents, a ^ image), y = root_of(parents, b ^ image);
        parents[x] = parents[y] = x < y ? x : y;
    }
}

/* Lists the open sides at places on one chain, once for each cell. Mirror images bring in the other
 * chain's. */
static bool list_open_sides(const bzi_cells *cells, bzi_link_rule rule, int side, uint32_t *parents,
                            bzi_array *borders) {
    const bzi_chain *chain = &cells->operands->chains[side];
    borders->count = 0;
    for (uint32_t i = 0; i < cells->count; i++) {
        const bzi_fragment *cell = &cells->items[i];
        if (cell->along * (float)rule.sense < 0)
            continue;
        if (i > 0 && same_cell(cell - 1, cell) && cell[-1].walls == cell->walls &&
            cell[-1].along == cell->along) {
            unite(parents, 2 * i - 2, 2 * i, rule.mirrored);
            continue;
        }
        for (int image = 0; image <= rule.mirrored; image++)
            for (int end = 0; end < 2; end++)
                if (!(cell->walls & BZI_WALL(side ^ image, end)) &&
                    !add_border(chain, cell, side ^ image, end, rule.cut[side],
                                2 * i + (uint32_t)image, borders))
                    return false;
    }
    sort_borders(borders);
    return true;
}

/* Where two open sides overlap, the longer has only one interval within reach, so they share it. A
 * common end is no link, unless the parameter has rounded one of them to a point. */
static void unite_facing(const bzi_array *borders, uint32_t *parents, bool mirrored) {
    const border *all = borders->items, *longest = all;
    for (size_t i = 1; i < borders->count; i++) {
        const border *next = &all[i];
        bool in_line = on_one_line(longest, next);
        bool rounded = next->lo == next->hi || longest->lo == longest->hi;
        if (in_line && (next->lo < longest->hi || (rounded && next->lo == longest->hi)))
            unite(parents, longest->node, next->node, mirrored);
        if (!in_line || next->hi >= longest->hi)
            longest = next;
    }
}

static void mirror(bzi_fragment *fragment) {
    bzi_fragment given = *fragment;
    for (int side = 0; side < 2; side++) {
        fragment->lo[side] = given.lo[!side];
        fragment->hi[side] = given.hi[!side];
        fragment->at[side] = given.at[!side];
        fragment->spans[side] = given.spans[!side];
    }
    fragment->walls = bzi_swap_walls(given.walls);
    if (given.headings & (BZI_LEFTWARD | BZI_RIGHTWARD))
        fragment->headings ^= BZI_LEFTWARD | BZI_RIGHTWARD;
}

bool bzi_link(const bzi_cells *cells, bzi_link_rule rule) {
    bzi_array *borders = &cells->worker->scratch[BZI_SCRATCH_BOXES];
    bzi_array *forest = &cells->worker->scratch[BZI_SCRATCH_NODES];
    forest->count = 0;
    if (cells->count == 1)
        cells->items->region = 0;
    if (cells->count <= 1)
        return true;
    if (cells->count >= UINT32_MAX / 2 ||
        !bzi_array_reserve(forest, 2 * cells->count, sizeof(uint32_t)))
        return false;
    uint32_t *parents = forest->items, numbers = 0;
    for (uint32_t node = 0; node < 2 * cells->count; node++)
        parents[node] = node;
    for (int side = 0; side < 2 - rule.mirrored; side++) {
        if (!list_open_sides(cells, rule, side, parents, borders))
            return false;
        unite_facing(borders, parents, rule.mirrored);
    }
    for (uint32_t i = 0; i < cells->count; i++) {
        uint32_t root = root_of(parents, 2 * i);
        bool own_mirror = rule.mirrored && root_of(parents, 2 * i + 1) == root;
        if (root % 2)
            mirror(&cells->items[i]);
        cells->items[i].region = root / 2 * 2 | (own_mirror ? BZI_OWN_MIRROR : 0);
        numbers |= root / 2;
    }
    if (numbers)
        bzi_sort_cells(cells);
    return true;
}

bzi_cells bzi_take_linked(bzi_cells *rest) {
    bzi_cells taken = {rest->operands, rest->worker, rest->items, 0};
    while (taken.count < rest->count && rest->items[taken.count].region == rest->items->region)
        taken.count++;
    rest->items += taken.count;
    rest->count -= taken.count;
    return taken;
}

/* Part of a border, taken anticlockwise round its cell. */
static double sweep(const bzi_operands *operands, int side, const border *along, double to) {
    double angle = bzi_sweep(operands, !side, along->other_span, along->lo, to,
                             (bzi_place){0, along->span, along->at});
    return along->last != side ? angle : -angle;
}

/* What two cells share cancels. The rest is the outline, which is beyond reach: were it not, the
 * region would go on there. */
static double sweep_outline(const bzi_operands *operands, int side, const bzi_array *borders) {
    const border *all = borders->items;
    double angle = 0;
    for (size_t i = 0; i < borders->count;) {
        border rest = all[i++];
        for (; i < borders->count && on_one_line(&rest, &all[i]) && all[i].lo < rest.hi; i++) {
            angle += sweep(operands, side, &rest, all[i].lo);
            double shared_to = least(rest.hi, all[i].hi);
            rest = all[i].hi > rest.hi ? all[i] : rest;
            rest.lo = shared_to;
        }
        angle += sweep(operands, side, &rest, rest.hi);
    }
    return angle;
}

bool bzi_count_turns(const bzi_cells *cells, long *turns) {
    bzi_array *borders = &cells->worker->scratch[BZI_SCRATCH_BOXES];
    double angle = 0;
    for (size_t i = 0; i < cells->count; i++)
        cells->items[i].region = 0;
    bzi_sort_cells(cells);
    for (int side = 0; side < 2; side++) {
        const bzi_fragment *last = NULL;
        borders->count = 0;
        for (const bzi_fragment *cell = cells->items; cell < cells->items + cells->count; cell++) {
            if (cell->lo[0] == cell->hi[0] || cell->lo[1] == cell->hi[1] ||
                (last && same_cell(last, cell)))
                continue;
            last = cell;
            for (int end = 0; end < 2; end++)
                if (!add_border(&cells->operands->chains[side], cell, side, end, false, 0, borders))
                    return false;
        }
        sort_borders(borders);
        angle += sweep_outline(cells->operands, side, borders);
    }
    *turns = lround(angle / (2 * BZI_PI));
    return true;
}
