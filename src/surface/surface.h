/* What a surface holds. */
#ifndef BZI_SURFACE_SURFACE_H
#define BZI_SURFACE_SURFACE_H

#include <bzisect/surface.h>

#include "core/context.h"
#include "intersect/search/pair.h"
#include "surface/patch/fat.h"

/* A knot, or a whole parameter of a net, and the span that follows it. */
typedef struct {
    double value;
    size_t first; /* of the span's control points */
    /* How far the surface is from closing along this line, by a seam, a pole or just by going on.
     * The line is a free edge for any smaller eps. */
    double opening;
} bzi_break;

typedef struct {
    size_t points, spans;
    int order;         /* how many control points decide a span */
    bzi_break *breaks; /* one more than there are spans */
    double *knots;     /* null if the control points need no conversion */
    bool uniform;      /* every span has the same knots round it */
} bzi_axis;

/* Rounded outward. */
typedef struct {
    float lo[3], hi[3];
} bzi_patch_box;

/* A rectangle of patches, as a node of the tree of boxes. */
typedef struct {
    uint32_t node, from[2], count[2];
} bzi_block;

struct bzi_surface {
    bzi_axis axes[2];
    bzi_frame frame;
    double magnitude; /* the largest coordinate */
    bool rational;
    bzi_scheme *scheme; /* null if the patches are in Bézier form */
    bzi_estimate estimate;
    lanes *points;        /* framed x, y and z, and the weight */
    bzi_patch_box *boxes; /* each block's, before those of its halves */
    bzi_cell *cells;      /* null, or each patch as a cell, and after those some levels of halves */
    size_t cell_count;
    lanes *cell_points;
};

/* What a thread keeps between calls. */
typedef struct {
    bzi_array room;     /* in which to subdivide */
    bzi_array contacts; /* of one subpath */
    bzi_array hits;
    bzi_array tasks; /* of a batch */
} bzi_surface_workspace;

/* A curve or point is framed with a smaller scale where it would pass this, so that squares of
 * products stay finite. The surface is then a point beside it, far smaller than rounding. */
#define BZI_FARTHEST 0x1p100

/* The frame for something whose largest coordinate is `magnitude`. */
static inline bzi_frame bzi_surface_frame(const bzi_surface *surface, double magnitude) {
    if (magnitude * surface->frame.scale <= BZI_FARTHEST)
        return surface->frame;
    return bzi_frame_for(magnitude / BZI_FARTHEST);
}

/* A framed point in the user's coordinates. Rounding must not carry it past the largest double. */
static inline vec bzi_surface_leave(const bzi_surface *surface, vec point) {
    point = bzi_frame_leave(&surface->frame, point);
    return vec_greatest(vec_least(point, (vec){DBL_MAX, DBL_MAX, DBL_MAX}),
                        (vec){-DBL_MAX, -DBL_MAX, -DBL_MAX});
}

static inline bzi_block bzi_whole_block(const bzi_surface *surface) {
    return (bzi_block){
        0, {0, 0}, {(uint32_t)surface->axes[0].spans, (uint32_t)surface->axes[1].spans}};
}

static inline bool bzi_block_is_patch(const bzi_block *block) {
    return block->count[0] == 1 && block->count[1] == 1;
}

static inline bzi_block bzi_block_half(const bzi_block *block, int half) {
    bzi_block made = *block;
    int axis = block->count[1] > block->count[0];
    uint32_t first = block->count[axis] / 2;
    made.node += half ? 2 * first * block->count[!axis] : 1;
    made.from[axis] += half ? first : 0;
    made.count[axis] = half ? block->count[axis] - first : first;
    return made;
}

/* The number of control points of one patch. */
static inline size_t bzi_patch_size(const bzi_surface *surface) {
    return (size_t)surface->axes[0].order * (size_t)surface->axes[1].order;
}

/* The surface's parameter for a patch's own; exact at 0 and 1. A knot at which the surface jumps
 * belongs to the later patch, so the earlier one ends a bit before it. */
static inline double bzi_axis_param(const bzi_axis *axis, uint32_t span, double t) {
    double from = axis->breaks[span].value, to = axis->breaks[span + 1].value;
    if (span + 1 < axis->spans && axis->breaks[span + 1].opening > BZI_EPS_FLOOR)
        to = nextafter(to, from);
    return t >= 1 ? to : clamp(from + t * (to - from), from, to);
}

/* The patch of the given spans. Its points are the surface's, or are written to `room`. */
bzi_grid bzi_patch_grid(const bzi_surface *surface, const uint32_t *patch, lanes *room);

/* The same as a cell that is not yet measured. */
static inline void bzi_patch_cell(const bzi_surface *surface, const uint32_t *patch, lanes *room,
                                  bzi_cell *cell) {
    cell->grid = bzi_patch_grid(surface, patch, room);
    cell->from[0] = cell->from[1] = 0;
    cell->width[0] = cell->width[1] = 1;
}

/* The worker's room, grown to `bytes`. Null if memory is out. */
void *bzi_surface_room(bzi_worker *worker, size_t bytes);

#endif
