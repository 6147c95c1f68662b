/* From a surface's net to its patches. */
#include "surface/surface.h"

/* Puts at `to` the points at `knot` on the ways from `from` at `lo` to the next line at `hi`. */
static void mix_lines(const bzi_grid *grid, int axis, int to, int from, double lo, double hi,
                      double knot) {
    int stride = bzi_grid_stride(grid, axis), across = bzi_grid_stride(grid, !axis);
    double share = (knot - lo) / (hi - lo), rest = (hi - knot) / (hi - lo);
    for (lanes *p = grid->points; p < grid->points + grid->counts[!axis] * across; p += across)
        p[to * stride] = p[from * stride] * rest + p[(from + 1) * stride] * share;
}

/* Inserts both knots of a span until they are full (Boehm). It lies between the middle two. */
static void to_bezier(const bzi_grid *grid, int axis, const double *knots) {
    int degree = grid->counts[axis] - 1;
    double from = knots[degree - 1], to = knots[degree];
    for (int round = 1; round < degree; round++)
        for (int i = 0; i + round < degree; i++)
            mix_lines(grid, axis, i, i, knots[i + round - 1], knots[i + degree], from);
    for (int round = 1; round < degree; round++)
        for (int i = degree; i > round; i--)
            mix_lines(grid, axis, i, i - 1, from, knots[degree + i - round], to);
}

/* Indices run on round a closed net. */
static size_t next_index(const bzi_axis *axis, size_t index) {
    return index + 1 < axis->points ? index + 1 : 0;
}

bzi_grid bzi_patch_grid(const bzi_surface *surface, const uint32_t *patch, lanes *room) {
    const bzi_axis *axes = surface->axes;
    if (surface->cells)
        return surface->cells[patch[1] * axes[0].spans + patch[0]].grid;
    bzi_grid grid = {{axes[0].order, axes[1].order}, surface->rational, surface->scheme, room};
    size_t firsts[2] = {axes[0].breaks[patch[0]].first, axes[1].breaks[patch[1]].first};
    double unit = bzi_frame_for(surface->points[firsts[1] * axes[0].points + firsts[0]][3]).scale;
    size_t row = firsts[1];
    for (int j = 0; j < axes[1].order; j++, row = next_index(&axes[1], row)) {
        size_t column = firsts[0];
        for (int i = 0; i < axes[0].order; i++, column = next_index(&axes[0], column)) {
            lanes point = surface->points[row * axes[0].points + column];
            *room++ = bzi_lift(bzi_xyz(point), point[3] * unit);
        }
    }
    for (int axis = 0; axis < 2; axis++)
        if (axes[axis].knots)
            to_bezier(&grid, axis, axes[axis].knots + (axes[axis].uniform ? 0 : firsts[axis] + 1));
    return grid;
}

void *bzi_surface_room(bzi_worker *worker, size_t bytes) {
    bzi_surface_workspace *space = bzi_workspace(worker, BZI_JOB_SURFACE, sizeof *space);
    return space && bzi_array_reserve(&space->room, bytes, 1) ? space->room.items : NULL;
}
