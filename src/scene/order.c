#include "scene/order.h"

#include <stdlib.h>

#include <bzisect/intersect.h>

#include "core/parallel.h"

enum {
    SIDE_BITS = 7, /* a cell of a million segments' scene then holds some sixty */
    CELLS = 1 << 2 * SIDE_BITS,
    MOVED_HITS = 16384 /* by one task */
};

/* NaN, from bounds that are flat or infinite, gives the first cell. */
static unsigned cell_along(double x, double lo, double hi) {
    return (unsigned)clamp((x - lo) / (hi - lo) * (1 << SIDE_BITS), 0, (1 << SIDE_BITS) - 1);
}

/* Cells of a grid in x and y, numbered in Morton's order. */
static uint16_t cell_of(const bzi_path *path, const bzi_box *bounds) {
    if (!path->spans.count)
        return 0;
    bzi_chain chain = bzi_path_chain(path);
    const double *start = chain.points + chain.spans->points;
    unsigned x = cell_along(start[0], bounds->lo.x, bounds->hi.x);
    unsigned y = cell_along(start[1], bounds->lo.y, bounds->hi.y), cell = 0;
    for (int bit = 0; bit < SIDE_BITS; bit++)
        cell |= ((x >> bit & 1) | (y >> bit & 1) << 1) << 2 * bit;
    return (uint16_t)cell;
}

/* Counts become the places at which their items start. */
static void accumulate(size_t *counts, size_t length) {
    for (size_t i = 0, total = 0; i < length; i++) {
        size_t own = counts[i];
        counts[i] = total;
        total += own;
    }
}

uint32_t *bzi_spatial_order(bzi_path *const *paths, size_t count, const bzi_box *bounds) {
    size_t *starts = calloc(CELLS, sizeof *starts);
    uint16_t *cells = calloc(count, sizeof *cells);
    uint32_t *order = starts && cells ? calloc(count, sizeof *order) : NULL;
    if (order) {
        for (size_t i = 0; i < count; i++)
            cells[i] = cell_of(paths[i], bounds);
        for (size_t i = 0; i < count; i++)
            starts[cells[i]]++;
        accumulate(starts, CELLS);
        for (uint32_t i = 0; i < count; i++)
            order[starts[cells[i]]++] = i;
    }
    free(starts);
    free(cells);
    return order;
}

typedef struct {
    const bzi_hit *found;
    bzi_hit *placed;
    size_t count;
    const size_t *starts, *firsts; /* of each path's hits, as placed and as found */
} move;

static void move_hits(void *data, bzi_worker *worker, size_t task) {
    (void)worker;
    const move *job = data;
    for (size_t i = task * MOVED_HITS; i < (task + 1) * MOVED_HITS && i < job->count; i++) {
        uint32_t path = job->found[i].path_a;
        job->placed[job->starts[path] + (i - job->firsts[path])] = job->found[i];
    }
}

bool bzi_restore_order(bzi_context *context, bzi_array *hits, size_t count) {
    if (hits->count == 0)
        return true;
    const bzi_hit *found = hits->items;
    bzi_array sorted = {0};
    size_t *starts = calloc(2 * count, sizeof *starts);
    bzi_hit *placed = starts ? bzi_array_push(&sorted, hits->count, sizeof *placed) : NULL;
    if (placed) {
        size_t *firsts = starts + count;
        for (size_t i = hits->count; i-- > 0;) {
            starts[found[i].path_a]++;
            firsts[found[i].path_a] = i;
        }
        accumulate(starts, count);
        bzi_run_tasks(context, move_hits, &(move){found, placed, hits->count, starts, firsts},
                      (hits->count - 1) / MOVED_HITS + 1, false);
        bzi_array_free(hits);
        *hits = sorted;
    }
    free(starts);
    return placed != NULL;
}
