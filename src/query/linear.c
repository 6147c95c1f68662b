/* Lines, rays and planes as operands. A line or ray is clipped to just beyond the other operand's
 * box, and the engine takes that segment. */
#include <bzisect/scene.h>

#include "curve/check.h"
#include "intersect/region/hits.h"
#include "query/ask.h"
#include "query/plane.h"

/* How far a clipped line runs past the box: in eps, more than makes an overlap; and as a share of
 * the largest coordinate, far above rounding and too little to raise the floor of eps. */
#define CLEAR_IN_EPS 16
#define CLEAR_SHARE 0x1p-16

bzi_status bzi_check_linear(bzi_context *context, const bzi_linear *linear, int dim) {
    static const char *const names[] = {"line", "ray", "plane"};
    if (!linear)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    if ((unsigned)linear->kind > BZI_PLANE)
        return bzi_fail(context, BZI_ERROR_ARGUMENT, "there is no kind number %d of line or plane",
                        (int)linear->kind);
    const char *name = names[linear->kind];
    const char *direction = linear->kind == BZI_PLANE ? "normal" : "direction";
    if (linear->kind == BZI_PLANE && (linear->dim != 3 || dim != 3))
        return bzi_fail(context, BZI_ERROR_DIMENSION, "a plane needs 3D: in 2D, use a line");
    if (linear->dim != dim)
        return bzi_fail(context, BZI_ERROR_DIMENSION, "the %s is in %dD, and what it meets in %dD",
                        name, linear->dim, dim);
    for (int i = 0; i < dim; i++)
        if (!isfinite(linear->origin[i]) || !isfinite(linear->direction[i]))
            return bzi_fail(context, BZI_ERROR_NUMBER, "the %s's %s is NaN or infinite", name,
                            isfinite(linear->origin[i]) ? direction : "origin");
    if (bzi_magnitude(linear->direction, (size_t)dim) == 0)
        return bzi_fail(context, BZI_ERROR_ARGUMENT, "the %s's %s is zero", name, direction);
    return BZI_OK;
}

/* a b - c d, right to the last bits however much cancels (Kahan). */
static double determinant(double a, double b, double c, double d) {
    double product = c * d;
    return fma(a, b, -product) - fma(c, d, -product);
}

/* The line is taken as a graph over the axis that it follows best. Its intercepts are then no
 * larger than the box that it meets, however far off its origin is. */
bool bzi_clip_linear(const bzi_linear *linear, vec lo, vec hi, double eps, bzi_clipped *clipped) {
    const double box[2][3] = {{lo.x, lo.y, lo.z}, {hi.x, hi.y, hi.z}}, *origin = linear->origin;
    int dim = linear->dim == 3 ? 3 : 2, axis = 0;
    for (int i = 1; i < dim; i++)
        axis = fabs(linear->direction[i]) > fabs(linear->direction[axis]) ? i : axis;
    double lead = linear->direction[axis], scale = bzi_frame_for(fabs(lead)).scale;
    double magnitude = greatest(bzi_magnitude(box[0], 3), bzi_magnitude(box[1], 3));
    double margin = CLEAR_IN_EPS * eps + greatest(CLEAR_SHARE * magnitude, DBL_MIN);
    double slopes[3], intercepts[3], from = -DBL_MAX, to = DBL_MAX;
    for (int i = 0; i < dim; i++) {
        slopes[i] = linear->direction[i] / lead;
        intercepts[i] = linear->direction[i] == 0
                            ? origin[i]
                            : determinant(origin[i], lead * scale / 8, origin[axis],
                                          linear->direction[i] * scale / 8) /
                                  (lead * scale / 8);
        double ends[2] = {box[0][i] - margin - intercepts[i], box[1][i] + margin - intercepts[i]};
        if (!isfinite(intercepts[i]) || (slopes[i] == 0 && (ends[0] > 0 || ends[1] < 0)))
            return false;
        from = slopes[i] == 0 ? from : greatest(from, ends[slopes[i] < 0] / slopes[i]);
        to = slopes[i] == 0 ? to : least(to, ends[slopes[i] > 0] / slopes[i]);
    }
    if (linear->kind == BZI_RAY && lead > 0)
        from = greatest(from, origin[axis]);
    else if (linear->kind == BZI_RAY)
        to = least(to, origin[axis]);
    for (int end = 0; end < 2; end++) {
        double x = end == (lead > 0) ? to : from;
        *(end ? &clipped->to : &clipped->from) = (x / 2 - origin[axis] / 2) / lead * 2;
        for (int i = 0; i < dim; i++)
            clipped->points[end * dim + i] =
                x == origin[axis] ? origin[i]
                                  : clamp(intercepts[i] + x * slopes[i], -DBL_MAX, DBL_MAX);
    }
    return from < to;
}

double bzi_clipped_param(const bzi_clipped *clipped, double u) {
    return u == 0 ? clipped->from : clipped->from * (1 - u) + clipped->to * u;
}

bzi_status bzi_unclip_hits(bzi_context *context, const bzi_clipped *clipped, bzi_hit *hits,
                           size_t count) {
    for (size_t i = 0; i < count; i++) {
        hits[i].t = bzi_clipped_param(clipped, hits[i].t);
        hits[i].t_end = bzi_clipped_param(clipped, hits[i].t_end);
        if (!isfinite(hits[i].t) || !isfinite(hits[i].t_end))
            return bzi_fail(context, BZI_ERROR_NUMBER,
                            "t is too large for a double: use a longer direction");
    }
    return BZI_OK;
}

const bzi_path *bzi_curve_as_path(const bzi_curve *curve, bzi_lone_curve *room) {
    uint32_t weights = curve->weights ? (uint32_t)curve->degree + 1 : 0;
    uint32_t count = (uint32_t)((curve->degree + 1) * curve->dim);
    if (weights)
        memcpy(room->numbers, curve->weights, weights * sizeof(double));
    memcpy(room->numbers + weights, curve->points, count * sizeof(double));
    room->span = (bzi_span){.to = 1,
                            .points = weights,
                            .before = BZI_NO_SPAN,
                            .after = BZI_NO_SPAN,
                            .degree = (uint8_t)curve->degree,
                            .kind = weights ? BZI_SPAN_RATIONAL : BZI_SPAN_POLYNOMIAL,
                            .joints = {BZI_JOINT_SEGMENT, BZI_JOINT_SEGMENT}};
    room->path = (bzi_path){{&room->span, 1},
                            {room->numbers, weights + count},
                            .magnitude = bzi_magnitude(curve->points, count),
                            .segments = 1,
                            .dim = curve->dim};
    return &room->path;
}

static bzi_result meet_plane(bzi_context *context, const bzi_path *a, const bzi_linear *b,
                             double eps) {
    bzi_asker asker = bzi_own_asker(context);
    bzi_array *hits = &context->stores[BZI_STORE_HITS];
    bzi_meet_plane(&asker, a, b, eps, hits);
    if (bzi_explain_query(context, asker.status))
        return bzi_failure(asker.status);
    return (bzi_result){BZI_OK, hits->count, hits->count ? hits->items : NULL, ""};
}

/* `curve`, if given, is all of the path, and is quicker to intersect. */
static bzi_result meet(bzi_context *context, const bzi_path *a, const bzi_curve *curve,
                       const bzi_linear *b, double eps) {
    bzi_status status = bzi_check_linear(context, b, a->dim);
    status = status ? status : bzi_check_eps(context, eps);
    if (status)
        return bzi_failure(status);
    if (b->kind == BZI_PLANE)
        return meet_plane(context, a, b, eps);
    double lo[3], hi[3];
    bzi_clipped clipped;
    if (!bzi_path_box(a, lo, hi) ||
        !bzi_clip_linear(b, vec_load(lo, a->dim), vec_load(hi, a->dim), eps, &clipped))
        return (bzi_result){.message = ""};
    bzi_curve segment = {1, a->dim, clipped.points};
    bzi_lone_curve room;
    bzi_result result =
        curve ? bzi_curve_intersect(context, curve, &segment, eps)
              : bzi_path_intersect(context, a, bzi_curve_as_path(&segment, &room), eps);
    status = bzi_unclip_hits(context, &clipped, (bzi_hit *)result.hits, result.count);
    return status ? bzi_failure(status) : result;
}

bzi_result bzi_curve_intersect_linear(bzi_context *context, const bzi_curve *a, const bzi_linear *b,
                                      double eps) {
    bzi_lone_curve room;
    bzi_status status = bzi_check_curve(context, a);
    return status ? bzi_failure(status) : meet(context, bzi_curve_as_path(a, &room), a, b, eps);
}

bzi_result bzi_path_intersect_linear(bzi_context *context, const bzi_path *a, const bzi_linear *b,
                                     double eps) {
    bzi_status status = bzi_check_asked_path(context, a);
    return status ? bzi_failure(status) : meet(context, a, NULL, b, eps);
}
