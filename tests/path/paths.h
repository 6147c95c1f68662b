/* Paths to test with, and their points in the user's terms. */
#ifndef TESTS_PATH_PATHS_H
#define TESTS_PATH_PATHS_H

#include "path/span.h"
#include "scheme/schemes.h"

#define assert_meets(a, b, tolerance) assert_near(triple_length(triple_minus(a, b)), 0, tolerance)

static inline triple xy(double x, double y) {
    return (triple){{x, y, 0}};
}

static inline bzi_path *empty_path(bzi_context *context, int dim) {
    bzi_path *path = NULL;
    assert_ok(bzi_path_new(context, dim, &path));
    return path;
}

static inline bzi_path *svg_path(bzi_context *context, const char *data) {
    bzi_path *path = empty_path(context, 2);
    if (bzi_path_add_svg(context, path, data))
        fail_msg("%s: %s", data, bzi_context_message(context));
    return path;
}

static inline bzi_path *limit_path(bzi_context *context, const mask *m, owned_net *polygon) {
    bzi_scheme *scheme = scheme_of_mask(context, m);
    bzi_path *path = empty_path(context, polygon->shape.dim);
    assert_ok(bzi_path_add_limit_curve(context, path, scheme, net_of(polygon)));
    bzi_scheme_free(scheme);
    return path;
}

typedef struct {
    int degree, dim, count;
    double points[48 * 3], weights[48], knots[48 + BZI_MAX_DEGREE + 1];
} nurbs;

/* Some knots are double. */
static inline nurbs random_nurbs(rng *r, int degree, int dim, bool clamped) {
    nurbs n = {degree, dim, degree + random_int(r, 1, 8)};
    for (int i = 0; i < n.count * dim; i++)
        n.points[i] = random_between(r, 0, 1);
    for (int i = 0; i < n.count; i++)
        n.weights[i] = exp(random_between(r, -1, 1));
    n.knots[0] = random_between(r, -3, 3);
    for (int i = 1; i <= n.count + degree; i++) {
        bool repeats = i <= degree || i > n.count
                           ? clamped
                           : degree > 1 && (i - degree) % 2 == 0 && random_int(r, 0, 1);
        n.knots[i] = n.knots[i - 1] + (repeats ? 0 : random_between(r, 0.2, 1));
    }
    return n;
}

static inline bzi_status add_nurbs(bzi_context *context, bzi_path *path, const nurbs *n) {
    return bzi_path_add_nurbs(context, path, n->degree, n->points, n->weights, (size_t)n->count,
                              n->knots, (size_t)n->count + (size_t)n->degree + 1);
}

/* By turns: path data with every kind of segment, a NURBS, and a limit curve. */
static inline bzi_path *some_path(bzi_context *context, rng *r, long round) {
    int dim = random_int(r, 2, 3);
    bool either = random_int(r, 0, 1);
    if (round % 3 == 0)
        return svg_path(context, "M0 0L1 .2Q1.5 1 .8 1A.6 .3 20 1 1 .3 .7Z"
                                 "M.1 .9C2 0-1 0 .9 .8A1 1 0 0 0 1 0h-.5");
    if (round % 3 == 2) {
        owned_net polygon = random_polygon(r, random_int(r, either ? 3 : 10, 12), dim, either);
        return limit_path(context, &masks[(size_t)round / 3 % COUNT(masks)], &polygon);
    }
    nurbs n = random_nurbs(r, random_int(r, 1, 5), dim, either);
    bzi_path *path = empty_path(context, dim);
    assert_ok(add_nurbs(context, path, &n));
    return path;
}

static inline triple span_point(const bzi_path *path, uint32_t span, double u) {
    bzi_chain chain = bzi_path_chain(path);
    if (chain.spans[span].kind != BZI_SPAN_LIMIT)
        return point_on(bzi_chain_curve(&chain, span), u);
    bzi_frame frame = bzi_frame_for(1);
    bzi_span_piece piece;
    bzi_span_load(path, span, &frame, &piece);
    vec point = bzi_span_point(&piece, u, 0);
    return (triple){{point.x, point.y, point.z}};
}

/* Fails the test if the segment has no such parameter. */
static inline triple path_point(const bzi_path *path, uint32_t segment, double param) {
    bzi_chain chain = bzi_path_chain(path);
    for (uint32_t i = 0; i < chain.count; i++)
        if (chain.spans[i].segment == segment && chain.spans[i].from <= param &&
            param <= chain.spans[i].to)
            return span_point(path, i, bzi_chain_span_param(&chain, i, param));
    fail_msg("segment %u has no parameter %.17g", segment, param);
    return xy(NAN, NAN);
}

/* The point at a place, or with `order` a derivative there, as the library gives it. */
static inline triple evaluated(bzi_context *context, const bzi_path *path, bzi_position at,
                               int order) {
    double values[4 * 3];
    triple value = {{0}};
    assert_ok(bzi_path_evaluate(context, path, at, order, values));
    memcpy(value.at, values + order * path->dim, (size_t)path->dim * sizeof *values);
    return value;
}

/* A place within a span, at least `margin` of its range from either end. */
static inline bzi_position random_place(rng *r, const bzi_path *path, double margin) {
    const bzi_span *span = bzi_path_chain(path).spans + random_bits(r) % path->spans.count;
    double share = random_between(r, margin, 1 - margin);
    return (bzi_position){span->segment, span->from + share * (span->to - span->from)};
}

/* Both have the same spans, within `tolerance` of each other. */
static inline void assert_same_path(const bzi_path *a, const bzi_path *b, double tolerance) {
    bzi_chain p = bzi_path_chain(a), q = bzi_path_chain(b);
    assert_int_equal(p.count, q.count);
    for (uint32_t i = 0; i < p.count; i++) {
        assert_int_equal(p.spans[i].segment, q.spans[i].segment);
        assert_int_equal(p.spans[i].before, q.spans[i].before);
        assert_int_equal(p.spans[i].after, q.spans[i].after);
        assert_memory_equal(p.spans[i].joints, q.spans[i].joints, sizeof p.spans[i].joints);
        assert_true(p.spans[i].from == q.spans[i].from && p.spans[i].to == q.spans[i].to);
        for (int k = 0; k <= 4; k++)
            assert_meets(span_point(a, i, k / 4.0), span_point(b, i, k / 4.0), tolerance);
    }
}

#endif
