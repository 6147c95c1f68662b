/* Making surfaces: their checks, their axes, and the bounds that every search starts from. */
#include <stdlib.h>

#include "curve/piece.h"
#include "path/build.h"
#include "scheme/net.h"
#include "surface/surface.h"

/* Patches are halved beforehand, as far as both allow. More would gain little: nearly every plain
 * crossing is settled by then. */
enum {
    KEPT_LEVELS = 6,
    KEPT_BYTES = 1 << 18
};

void bzi_surface_free(bzi_surface *surface) {
    if (!surface)
        return;
    for (int axis = 0; axis < 2; axis++) {
        free(surface->axes[axis].breaks);
        free(surface->axes[axis].knots);
    }
    free(surface->scheme);
    free(surface->points);
    free(surface->boxes);
    free(surface->cells);
    free(surface->cell_points);
    free(surface);
}

/* ---- Axes */

/* How one axis is given: by knots, by a scheme, or with neither as a Bézier patch's. */
typedef struct {
    size_t points;
    bool closed;
    const bzi_knots *knots;
    const bzi_scheme *scheme;
} axis_plan;

static size_t count_spans(const axis_plan *plan) {
    if (plan->scheme)
        return plan->closed ? plan->points : plan->points + 1 - (size_t)plan->scheme->width;
    if (!plan->knots)
        return 1;
    size_t spans = 0;
    for (size_t k = (size_t)plan->knots->degree; k < plan->points; k++)
        spans += plan->knots->values[k] < plan->knots->values[k + 1];
    return spans;
}

static bool lay_knots(bzi_axis *axis, const bzi_knots *knots) {
    size_t degree = (size_t)knots->degree, span = 0;
    const double *values = knots->values;
    axis->order = knots->degree + 1;
    for (size_t k = degree; k < axis->points; k++) {
        /* The surface may jump at a knot that is there degree + 1 times. */
        if (values[k] < values[k + 1])
            axis->breaks[span++] =
                (bzi_break){values[k], k - degree, values[k] == values[k - degree] ? INFINITY : 0};
    }
    axis->breaks[span].value = values[axis->points];
    axis->knots = malloc(knots->count * sizeof *values);
    return axis->knots && memcpy(axis->knots, values, knots->count * sizeof *values);
}

/* The parameters are those of a limit curve. A B-spline scheme's window has even knots. */
static bool lay_windows(bzi_axis *axis, const axis_plan *plan, bool as_spline) {
    size_t before = (size_t)plan->scheme->lead, start = plan->closed ? 0 : before;
    axis->order = plan->scheme->width;
    for (size_t k = 0; k <= axis->spans; k++)
        axis->breaks[k] = (bzi_break){(double)(start + k),
                                      (start + k + before * (axis->points - 1)) % axis->points};
    axis->uniform = true;
    axis->knots = as_spline ? calloc(2 * (size_t)axis->order, sizeof *axis->knots) : NULL;
    for (int i = 0; axis->knots && i < 2 * axis->order; i++)
        axis->knots[i] = i;
    return axis->knots || !as_spline;
}

/* An opening is left infinite where it is still to be measured. */
static bool lay_axis(bzi_axis *axis, const axis_plan *plan, bool as_spline) {
    *axis = (bzi_axis){plan->points, count_spans(plan), (int)plan->points};
    axis->breaks = calloc(axis->spans + 1, sizeof *axis->breaks);
    if (!axis->breaks)
        return false;
    axis->breaks[1].value = 1;
    bool fits = plan->scheme  ? lay_windows(axis, plan, as_spline)
                : plan->knots ? lay_knots(axis, plan->knots)
                              : true;
    axis->breaks[0].opening = axis->breaks[axis->spans].opening = plan->closed ? 0 : INFINITY;
    return fits;
}

/* ---- Points */

static bzi_status check_points(bzi_context *context, const bzi_net *net, const double *weights) {
    for (size_t i = 0; i < net->rows * net->columns; i++) {
        const double *p = net->points + 3 * i;
        bool finite = isfinite(p[0]) && isfinite(p[1]) && isfinite(p[2]);
        if (!finite || (weights && !isfinite(weights[i])))
            return bzi_fail(context, BZI_ERROR_NUMBER,
                            "a %s is NaN or infinite, at point %zu of row %zu",
                            finite ? "weight" : "coordinate", i % net->columns, i / net->columns);
        if (weights && weights[i] <= 0)
            return bzi_fail(context, BZI_ERROR_WEIGHT,
                            "a weight is not positive, at point %zu of row %zu", i % net->columns,
                            i / net->columns);
    }
    return BZI_OK;
}

static bzi_status check_weight_ratios(bzi_context *context, const bzi_surface *surface) {
    const bzi_axis *u = &surface->axes[0], *v = &surface->axes[1];
    for (size_t patch = 0; surface->rational && patch < u->spans * v->spans; patch++) {
        size_t column = u->breaks[patch % u->spans].first, row = v->breaks[patch / u->spans].first;
        double lightest = INFINITY, heaviest = 0;
        for (size_t j = row; j < row + (size_t)v->order; j++) {
            for (size_t i = column; i < column + (size_t)u->order; i++) {
                lightest = least(lightest, surface->points[j * u->points + i][3]);
                heaviest = greatest(heaviest, surface->points[j * u->points + i][3]);
            }
        }
        if (heaviest / lightest > BZI_MAX_WEIGHT_RATIO)
            return bzi_fail(context, BZI_ERROR_LIMIT,
                            "the weights of the patch from point %zu of row %zu are more than "
                            "%.0e times apart",
                            column, row, BZI_MAX_WEIGHT_RATIO);
    }
    return BZI_OK;
}

/* The frame is centred on the net, so that a surface far from the origin keeps its digits. */
static bool load_points(bzi_surface *surface, const bzi_net *net, const double *weights) {
    size_t count = net->rows * net->columns;
    vec lo = vec_load(net->points, 3), hi = lo;
    for (size_t i = 0; i < count; i++) {
        lo = vec_least(lo, vec_load(net->points + 3 * i, 3));
        hi = vec_greatest(hi, vec_load(net->points + 3 * i, 3));
        surface->rational |= weights && weights[i] != weights[0];
    }
    surface->magnitude = bzi_magnitude(net->points, 3 * count);
    bzi_frame *frame = &surface->frame;
    *frame = bzi_frame_for(surface->magnitude);
    frame->origin =
        vec_scale(vec_add(vec_scale(lo, frame->scale), vec_scale(hi, frame->scale)), 0.5);
    surface->points = calloc(count, sizeof *surface->points);
    for (size_t i = 0; surface->points && i < count; i++) {
        vec point = bzi_frame_enter(frame, vec_load(net->points + 3 * i, 3));
        surface->points[i] =
            (lanes){point.x, point.y, point.z, weights && surface->rational ? weights[i] : 1};
    }
    return surface->points != NULL;
}

/* ---- Bounds. Each function has `room` for twice the points of a patch. */

static float rounded(double x, float toward) {
    return nextafterf((float)x, toward);
}

static bzi_patch_box box_patch(const bzi_surface *surface, const uint32_t *patch, lanes *room) {
    bzi_cell cell;
    bzi_patch_cell(surface, patch, room, &cell);
    lanes lo = lanes_of(INFINITY), hi = -lo;
    for (size_t i = 0; i < bzi_patch_size(surface); i++) {
        lo = lanes_min(lo, cell.grid.points[i] / cell.grid.points[i][3]);
        hi = lanes_max(hi, cell.grid.points[i] / cell.grid.points[i][3]);
    }
    if (surface->scheme) {
        bzi_cell_measure(&cell, surface->estimate, NULL);
        lo = hi = cell.corners[0];
        for (int i = 1; i < 4; i++) {
            lo = lanes_min(lo, cell.corners[i]);
            hi = lanes_max(hi, cell.corners[i]);
        }
        lo -= cell.quad.radius;
        hi += cell.quad.radius;
    }
    bzi_patch_box box;
    for (int c = 0; c < 3; c++) {
        box.lo[c] = rounded(lo[c], -INFINITY);
        box.hi[c] = rounded(hi[c], INFINITY);
    }
    return box;
}

static const bzi_patch_box *box_block(bzi_surface *surface, bzi_block block, lanes *room) {
    bzi_patch_box *box = &surface->boxes[block.node];
    if (bzi_block_is_patch(&block)) {
        *box = box_patch(surface, block.from, room);
        return box;
    }
    const bzi_patch_box *a = box_block(surface, bzi_block_half(&block, 0), room);
    const bzi_patch_box *b = box_block(surface, bzi_block_half(&block, 1), room);
    for (int c = 0; c < 3; c++) {
        box->lo[c] = (float)least(a->lo[c], b->lo[c]);
        box->hi[c] = (float)greatest(a->hi[c], b->hi[c]);
    }
    return box;
}

/* Samples the edges on both sides of a break, the last span coming before the first. */
static void measure_opening(bzi_surface *surface, int axis, size_t line, lanes *room) {
    bzi_axis *own = &surface->axes[axis];
    size_t spans[2] = {line, (line + own->spans - 1) % own->spans};
    int samples = surface->axes[!axis].order;
    double gap = 0, extents[2] = {0};
    vec starts[2] = {{0}};
    for (uint32_t other = 0; other < surface->axes[!axis].spans; other++) {
        bzi_grid grids[2];
        for (int side = 0; side < 2; side++) {
            uint32_t patch[2] = {other, other};
            patch[axis] = (uint32_t)spans[side];
            grids[side] =
                bzi_patch_grid(surface, patch, room + (size_t)side * bzi_patch_size(surface));
        }
        for (int i = 0; i <= samples; i++) {
            bzi_jet jets[2];
            for (int side = 0; side < 2; side++) {
                double at[2] = {side, side};
                at[!axis] = (double)i / samples;
                bzi_grid_jet(&grids[side], at, &jets[side]);
                starts[side] = other || i ? starts[side] : jets[side].point;
                extents[side] =
                    greatest(extents[side], vec_distance(jets[side].point, starts[side]));
            }
            gap = greatest(gap, vec_distance(jets[0].point, jets[1].point));
        }
    }
    own->breaks[line].opening = line ? gap : least(gap, extents[0]);
    if (line == 0)
        own->breaks[own->spans].opening = least(gap, extents[1]);
}

/* False only if memory is out. */
static bool keep_cells(bzi_surface *surface) {
    size_t size = bzi_patch_size(surface), across = surface->axes[0].spans;
    size_t patches = across * surface->axes[1].spans, total = 0;
    size_t most = KEPT_BYTES / (sizeof(bzi_cell) + size * sizeof(lanes));
    for (int level = 0; level <= KEPT_LEVELS && 2 * total + patches <= most; level++)
        total = 2 * total + patches;
    if (total == 0)
        return true;
    bzi_cell *cells = calloc(total, sizeof *cells);
    lanes *points = surface->cell_points = calloc((total + 1) * size, sizeof *points);
    for (size_t i = 0; cells && points && i < patches; i++) {
        uint32_t patch[2] = {(uint32_t)(i % across), (uint32_t)(i / across)};
        bzi_patch_cell(surface, patch, points + i * size, &cells[i]);
        bzi_cell_measure(&cells[i], surface->estimate, points + (i + 1) * size);
    }
    for (size_t i = 0, next = patches; cells && points && next < total; i++, next += 2) {
        bzi_cell_halve(&cells[i], surface->estimate, &cells[next], points + next * size);
        cells[i].halves = &cells[next];
    }
    surface->cells = cells;
    surface->cell_count = total;
    return cells && points;
}

static bool bound(bzi_context *context, bzi_surface *surface) {
    size_t patches = surface->axes[0].spans * surface->axes[1].spans;
    lanes *room =
        bzi_surface_room(bzi_own_worker(context), 2 * bzi_patch_size(surface) * sizeof *room);
    surface->boxes = calloc(2 * patches - 1, sizeof *surface->boxes);
    if (!room || !surface->boxes || !keep_cells(surface))
        return false;
    box_block(surface, bzi_whole_block(surface), room);
    for (int axis = 0; axis < 2; axis++)
        for (size_t line = 0; line < surface->axes[axis].spans; line++)
            if (surface->axes[axis].breaks[line].opening > 0)
                measure_opening(surface, axis, line, room);
    return true;
}

/* ---- The three kinds */

static bzi_status fill(bzi_context *context, bzi_surface *surface, const bzi_net *net,
                       const double *weights, const axis_plan *plans) {
    const bzi_scheme *scheme = plans[0].scheme;
    /* The hull of a B-spline's Bézier form is tighter than either estimate. */
    bool as_spline = scheme && scheme->spline && surface->estimate == BZI_ESTIMATE_TIGHTEST;
    if (scheme && !as_spline) {
        surface->scheme = malloc(sizeof *scheme);
        if (!surface->scheme)
            return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
        *surface->scheme = *scheme;
    }
    if (!lay_axis(&surface->axes[0], &plans[0], as_spline) ||
        !lay_axis(&surface->axes[1], &plans[1], as_spline) || !load_points(surface, net, weights))
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    bzi_status status = check_weight_ratios(context, surface);
    return status || bound(context, surface) ? status : bzi_fail_plainly(context, BZI_ERROR_MEMORY);
}

static bzi_status make(bzi_context *context, const bzi_net *net, const double *weights,
                       const axis_plan *plans, bzi_estimate estimate, bzi_surface **surface) {
    size_t spans[2] = {count_spans(&plans[0]), count_spans(&plans[1])};
    if ((double)spans[0] * (double)spans[1] > BZI_MAX_SURFACE_PATCHES)
        return bzi_fail(context, BZI_ERROR_LIMIT,
                        "the surface has %zu by %zu patches, which is more than %d", spans[0],
                        spans[1], BZI_MAX_SURFACE_PATCHES);
    bzi_status status = check_points(context, net, weights);
    if (status)
        return status;
    bzi_surface *made = calloc(1, sizeof *made);
    if (!made)
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    made->estimate = estimate;
    status = fill(context, made, net, weights, plans);
    if (status)
        bzi_surface_free(made);
    else
        *surface = made;
    return status;
}

static bzi_status check_net(bzi_context *context, const bzi_net *net, bool may_close,
                            bzi_surface **surface) {
    if (!context || !net || !net->points || !surface)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    if (net->dim != 3)
        return bzi_fail(context, BZI_ERROR_DIMENSION, "a surface's points must be 3D, not %dD",
                        net->dim);
    if (!may_close && (net->closed_rows || net->closed_columns))
        return bzi_fail(context, BZI_ERROR_ARGUMENT, "only a limit surface may have a closed net");
    return BZI_OK;
}

bzi_status bzi_surface_new_bezier(bzi_context *context, const bzi_net *net, const double *weights,
                                  bzi_surface **surface) {
    bzi_status status = check_net(context, net, false, surface);
    if (status)
        return status;
    if (net->rows < 2 || net->columns < 2 || net->rows > BZI_MAX_POINTS ||
        net->columns > BZI_MAX_POINTS)
        return bzi_fail(context, BZI_ERROR_DEGREE,
                        "a Bézier patch needs 2 to %d rows and columns, not %zu rows of %zu points",
                        BZI_MAX_POINTS, net->rows, net->columns);
    axis_plan plans[2] = {{net->columns}, {net->rows}};
    return make(context, net, weights, plans, BZI_ESTIMATE_TIGHTEST, surface);
}

bzi_status bzi_surface_new_nurbs(bzi_context *context, const bzi_net *net, const double *weights,
                                 const bzi_knots *u, const bzi_knots *v, bzi_surface **surface) {
    bzi_status status = check_net(context, net, false, surface);
    if (status)
        return status;
    if (!u || !v || !u->values || !v->values)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    axis_plan plans[2] = {{net->columns, false, u}, {net->rows, false, v}};
    for (int axis = 0; axis < 2; axis++) {
        const bzi_knots *knots = plans[axis].knots;
        status = bzi_check_knots(context, knots->degree, plans[axis].points, knots->values,
                                 knots->count);
        if (status)
            return bzi_fail(context, status, "along %s: %s", axis ? "v" : "u", context->message);
    }
    return make(context, net, weights, plans, BZI_ESTIMATE_TIGHTEST, surface);
}

bzi_status bzi_surface_new_limit(bzi_context *context, const bzi_scheme *scheme, const bzi_net *net,
                                 bzi_estimate estimate, bzi_surface **surface) {
    bzi_status status = check_net(context, net, true, surface);
    if (!status && net->rows == 1)
        status =
            bzi_fail(context, BZI_ERROR_ARGUMENT, "a limit surface needs a net, not a polygon");
    if (!status)
        status = bzi_check_net(context, scheme, net);
    if (!status)
        status = bzi_check_estimate(context, scheme, estimate, true);
    if (status)
        return status;
    axis_plan plans[2] = {{net->columns, net->closed_rows, NULL, scheme},
                          {net->rows, net->closed_columns, NULL, scheme}};
    return make(context, net, NULL, plans, estimate, surface);
}
