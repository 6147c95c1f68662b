/* NURBS and limit curves, as spans of a path. */
#include "core/context.h"
#include "curve/piece.h"
#include "path/build.h"
#include "scheme/net.h"

/* A control point and its weight, not multiplied: that would round the ends of a clamped curve, and
 * could overflow. */
typedef struct {
    vec p;
    double w;
} node;

/* Rounding must not carry a coordinate outside its two sources, so that equal ones stay equal. */
static double mix(double a, double b, double share_a, double share_b) {
    return clamp(a * share_a + b * share_b, least(a, b), greatest(a, b));
}

/* The node at `knot`, between those at `lo` and `hi`. */
static node between(node a, node b, double lo, double hi, double knot) {
    double wa = a.w * ((hi - knot) / (hi - lo)), wb = b.w * ((knot - lo) / (hi - lo)), w = wa + wb;
    wa /= w;
    wb /= w;
    return (node){{mix(a.p.x, b.p.x, wa, wb), mix(a.p.y, b.p.y, wa, wb), mix(a.p.z, b.p.z, wa, wb)},
                  w};
}

/* Turns the degree + 1 nodes of one span into its Bézier curve, by inserting both of its knots
 * until they are full (Boehm). Of the 2 * degree knots, the span lies between the middle two. */
static bzi_curve bezier_of(node *nodes, const double *knots, int degree, int dim,
                           bzi_curve_numbers *numbers) {
    bool rational = false;
    for (int i = 1; i <= degree; i++)
        rational = rational || nodes[i].w != nodes[0].w;
    double from = knots[degree - 1], to = knots[degree];
    for (int round = 1; round < degree; round++)
        for (int i = 0; i + round < degree; i++)
            nodes[i] =
                between(nodes[i], nodes[i + 1], knots[i + round - 1], knots[i + degree], from);
    for (int round = 1; round < degree; round++)
        for (int i = degree; i > round; i--)
            nodes[i] = between(nodes[i - 1], nodes[i], from, knots[degree + i - round], to);
    for (int i = 0; i <= degree; i++) {
        vec_store(numbers->points + i * dim, nodes[i].p, dim);
        numbers->weights[i] = nodes[i].w;
    }
    return (bzi_curve){degree, dim, numbers->points, rational ? numbers->weights : NULL};
}

typedef struct {
    int degree, dim;
    const double *points, *weights, *knots;
    size_t count;
} nurbs;

bzi_status bzi_check_knots(bzi_context *context, int given_degree, size_t count,
                           const double *knots, size_t knot_count) {
    if (given_degree < 1 || given_degree > BZI_MAX_DEGREE)
        return bzi_fail(context, BZI_ERROR_DEGREE, "the degree must be 1 to %d, not %d",
                        BZI_MAX_DEGREE, given_degree);
    size_t degree = (size_t)given_degree;
    if (count <= degree)
        return bzi_fail(context, BZI_ERROR_KNOTS,
                        "a NURBS of degree %zu needs at least %zu points, not %zu", degree,
                        degree + 1, count);
    if (knot_count != count + degree + 1)
        return bzi_fail(context, BZI_ERROR_KNOTS,
                        "a NURBS of degree %zu with %zu points needs %zu knots, not %zu", degree,
                        count, count + degree + 1, knot_count);
    for (size_t i = 0; i < knot_count; i++) {
        if (!isfinite(knots[i] - knots[0]))
            return bzi_fail(context, BZI_ERROR_NUMBER, "knot %zu is NaN, infinite or too large", i);
        if (i > 0 && knots[i] < knots[i - 1])
            return bzi_fail(context, BZI_ERROR_KNOTS,
                            "the knots are out of order: knot %zu is less than knot %zu", i, i - 1);
    }
    if (knots[degree] == knots[count])
        return bzi_fail(context, BZI_ERROR_KNOTS,
                        "the knots leave no range: knots %zu and %zu are equal", degree, count);
    return BZI_OK;
}

static bzi_status check_nodes(bzi_context *context, const nurbs *n) {
    for (size_t i = 0; i < n->count; i++) {
        bool finite = !n->weights || isfinite(n->weights[i]);
        for (size_t c = 0; c < (size_t)n->dim; c++)
            finite = finite && isfinite(n->points[i * (size_t)n->dim + c]);
        if (!finite)
            return bzi_fail(context, BZI_ERROR_NUMBER,
                            "a coordinate or weight is NaN or infinite, at control point %zu", i);
        if (n->weights && n->weights[i] <= 0)
            return bzi_fail(context, BZI_ERROR_WEIGHT,
                            "a weight is not positive, at control point %zu", i);
        for (size_t j = i > (size_t)n->degree ? i - (size_t)n->degree : 0; n->weights && j < i; j++)
            if (greatest(n->weights[i] / n->weights[j], n->weights[j] / n->weights[i]) >
                BZI_MAX_WEIGHT_RATIO)
                return bzi_fail(context, BZI_ERROR_LIMIT,
                                "weights %zu and %zu are more than %.0e times apart", j, i,
                                BZI_MAX_WEIGHT_RATIO);
    }
    return BZI_OK;
}

/* The span that starts at knot k. */
static bzi_curve nurbs_span(const nurbs *n, size_t k, bzi_curve_numbers *numbers) {
    node nodes[BZI_MAX_POINTS];
    size_t first = k - (size_t)n->degree;
    double unit = n->weights ? bzi_frame_for(n->weights[k]).scale : 1;
    const double *points = n->points + first * (size_t)n->dim;
    for (int i = 0; i <= n->degree; i++)
        nodes[i] = (node){vec_load(points + i * n->dim, n->dim),
                          n->weights ? n->weights[first + (size_t)i] * unit : 1};
    return bezier_of(nodes, n->knots + first + 1, n->degree, n->dim, numbers);
}

static bzi_status push_nurbs(bzi_context *context, bzi_path *path, const nurbs *n) {
    bzi_status status = BZI_OK;
    size_t degree = (size_t)n->degree;
    for (size_t k = degree; !status && k < n->count; k++) {
        bzi_label label = {
            n->knots[k], n->knots[k + 1], {BZI_JOINT_KNOT, BZI_JOINT_KNOT}, .spline = true};
        if (label.from == label.to)
            continue;
        bzi_curve_numbers numbers;
        bzi_curve curve = nurbs_span(n, k, &numbers);
        /* The curve may jump at a knot that is there degree + 1 times. */
        bool first = label.from == n->knots[degree];
        if (first || label.from == n->knots[k - degree])
            bzi_path_break_unless_at(path, curve.points);
        if (!first && path->first == BZI_NO_SPAN)
            ((bzi_span *)path->spans.items)[path->spans.count - 1].joints[1] = BZI_JOINT_SEGMENT;
        if (first || path->first == BZI_NO_SPAN)
            label.joints[0] = BZI_JOINT_SEGMENT;
        if (label.to == n->knots[n->count])
            label.joints[1] = BZI_JOINT_SEGMENT;
        status = bzi_path_push_curve(context, path, &curve, label);
    }
    return status;
}

bzi_status bzi_path_add_nurbs(bzi_context *context, bzi_path *path, int degree,
                              const double *points, const double *weights, size_t count,
                              const double *knots, size_t knot_count) {
    if (!context || !path || !points || !knots)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    nurbs n = {degree, path->dim, points, weights, knots, count};
    bzi_status status = bzi_path_check_room(context, path, count);
    if (!status)
        status = bzi_check_knots(context, degree, count, knots, knot_count);
    if (!status)
        status = check_nodes(context, &n);
    if (status)
        return status;
    bzi_path saved = bzi_path_begin(path);
    return bzi_path_commit(path, &saved, push_nurbs(context, path, &n));
}

/* A B-spline scheme's window is the nodes of a span with evenly spaced knots. */
static bzi_status push_spline(bzi_context *context, bzi_path *path, const bzi_window *window,
                              bzi_label label) {
    node nodes[BZI_MAX_POINTS];
    double knots[2 * BZI_MAX_POINTS];
    for (int i = 0; i < 2 * BZI_MAX_POINTS; i++)
        knots[i] = i;
    for (int i = 0; i < window->count; i++)
        nodes[i] = (node){window->points[i], 1};
    bzi_curve_numbers numbers;
    bzi_curve curve = bezier_of(nodes, knots, window->count - 1, path->dim, &numbers);
    return bzi_path_push_curve(context, path, &curve, label);
}

/* A closed chain of Bézier curves ends where it starts, not a rounding away. */
static void end_at_start(bzi_path *path) {
    double *numbers = path->numbers.items;
    const bzi_span *first = (const bzi_span *)path->spans.items + path->first;
    memcpy(numbers + path->numbers.count - path->dim, numbers + first->points,
           (size_t)path->dim * sizeof *numbers);
}

/* The span from parameter k to k + 1 has `before` points of its window before point k. */
static bzi_status push_limit_curve(bzi_context *context, bzi_path *path, const bzi_scheme *scheme,
                                   const bzi_net *polygon) {
    bool closed = polygon->closed_rows;
    size_t count = polygon->columns, width = (size_t)scheme->width, before = (size_t)scheme->lead;
    size_t first = closed ? 0 : before, end = closed ? count : count - width + 1 + before;
    bzi_status status = bzi_path_check_room(context, path, end - first);
    for (size_t k = first; !status && k < end; k++) {
        bzi_window window;
        window.count = scheme->width;
        for (size_t j = 0; j < width; j++) {
            size_t index = (k + j + before * (count - 1)) % count;
            window.points[j] = vec_load(polygon->points + index * (size_t)path->dim, path->dim);
        }
        bzi_label label = {(double)k,
                           (double)k + 1,
                           {!closed && k == first ? BZI_JOINT_SEGMENT : BZI_JOINT_KNOT,
                            !closed && k + 1 == end ? BZI_JOINT_SEGMENT : BZI_JOINT_KNOT},
                           .spline = true};
        status = scheme->spline ? push_spline(context, path, &window, label)
                                : bzi_path_push_window(context, path, scheme, &window, label);
    }
    if (!status && closed && scheme->spline)
        end_at_start(path);
    if (!status && closed)
        bzi_path_join_ends(path);
    return status;
}

bzi_status bzi_path_add_limit_curve(bzi_context *context, bzi_path *path, const bzi_scheme *scheme,
                                    const bzi_net *polygon) {
    if (!path || !polygon)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    if (polygon->rows != 1)
        return bzi_fail(context, BZI_ERROR_ARGUMENT,
                        "a limit curve needs a polygon, not a net of %zu rows", polygon->rows);
    bzi_status status = bzi_check_net(context, scheme, polygon);
    if (status)
        return status;
    if (polygon->dim != path->dim)
        return bzi_fail(context, BZI_ERROR_DIMENSION, "a %dD polygon cannot join a %dD path",
                        polygon->dim, path->dim);
    bzi_path saved = bzi_path_begin(path);
    bzi_path_break(path);
    status = push_limit_curve(context, path, scheme, polygon);
    bzi_path_break(path);
    return bzi_path_commit(path, &saved, status);
}
