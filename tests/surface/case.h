/* A case of data/cases/surfaces.jsonl, both as numbers and as the library's geometry. The tests and
 * the benchmark share it. */
#ifndef TESTS_SURFACE_CASE_H
#define TESTS_SURFACE_CASE_H

#include <string.h>

#include <bzisect.h>

#include "../support/expected.h"

enum {
    CASE_SIDE = 48 /* the most points in a row or a column */
};

/* A curve is one row. Without knots or a scheme it is in Bézier form. */
typedef struct {
    size_t counts[2];
    bool rational, closed[2];
    const char *scheme;
    int degrees[2];
    size_t knot_counts[2];
    double knots[2][2 * CASE_SIDE];
    double points[CASE_SIDE * CASE_SIDE * 3], weights[CASE_SIDE * CASE_SIDE];
} case_shape;

typedef struct {
    case_shape a, b;
    double eps;
    const json_t *expect;
    bzi_curve curve;
    bzi_path *path; /* the same curve, or the only form of a NURBS */
    bzi_surface *surface;
} surface_case;

/* Writes as many of the numbers in nested arrays as fit, and returns how many there are. */
static inline size_t flatten_numbers(const json_t *json, double *numbers, size_t room) {
    if (json_is_number(json) && room > 0)
        *numbers = json_number_value(json);
    size_t count = json_is_number(json);
    for (size_t i = 0; i < json_array_size(json); i++) {
        size_t used = count < room ? count : room;
        count += flatten_numbers(json_array_get(json, i), numbers + used, room - used);
    }
    return count;
}

static inline const json_t *member_by_axis(const json_t *json, const char *key, int axes,
                                           int axis) {
    const json_t *value = json_object_get(json, key);
    return axes == 2 && json_is_array(value) ? json_array_get(value, (size_t)axis) : value;
}

static inline bool read_case_shape(const json_t *json, int axes, case_shape *shape) {
    const json_t *points = json_object_get(json, "points");
    shape->counts[0] = json_array_size(axes == 2 ? json_array_get(points, 0) : points);
    shape->counts[1] = axes == 2 ? json_array_size(points) : 1;
    size_t size = shape->counts[0] * shape->counts[1];
    if (size == 0 || shape->counts[0] > CASE_SIDE || shape->counts[1] > CASE_SIDE ||
        flatten_numbers(points, shape->points, 3 * size) != 3 * size)
        return false;
    shape->rational =
        flatten_numbers(json_object_get(json, "weights"), shape->weights, size) == size;
    shape->scheme = json_string_value(json_object_get(json, "scheme"));
    for (int k = 0; k < axes; k++) {
        shape->closed[k] = json_is_true(member_by_axis(json, "closed", axes, k));
        shape->degrees[k] = (int)json_integer_value(member_by_axis(json, "degree", axes, k));
        shape->knot_counts[k] = flatten_numbers(member_by_axis(json, "knots", axes, k),
                                                shape->knots[k], 2 * (size_t)CASE_SIDE);
    }
    return axes == 2 || !shape->scheme;
}

static inline bzi_status make_case_surface(bzi_context *context, const case_shape *b,
                                           bzi_estimate estimate, bzi_surface **surface) {
    bzi_net net = {3, b->counts[1], b->counts[0], b->points, b->closed[0], b->closed[1]};
    const double *weights = b->rational ? b->weights : NULL;
    bzi_knots u = {b->degrees[0], b->knot_counts[0], b->knots[0]};
    bzi_knots v = {b->degrees[1], b->knot_counts[1], b->knots[1]};
    if (!b->scheme)
        return u.count ? bzi_surface_new_nurbs(context, &net, weights, &u, &v, surface)
                       : bzi_surface_new_bezier(context, &net, weights, surface);
    bzi_scheme *scheme = NULL;
    bzi_status status = bzi_scheme_new_named(context, b->scheme, NULL, &scheme);
    status = status ? status : bzi_surface_new_limit(context, scheme, &net, estimate, surface);
    bzi_scheme_free(scheme);
    return status;
}

/* Fails with BZI_ERROR_SYNTAX for what is no such case. The JSON must outlast it. */
static inline bzi_status open_case(bzi_context *context, const json_t *json, bzi_estimate estimate,
                                   surface_case *c) {
    c->path = NULL;
    c->surface = NULL;
    if (!read_case_shape(json_object_get(json, "a"), 1, &c->a) ||
        !read_case_shape(json_object_get(json, "b"), 2, &c->b))
        return BZI_ERROR_SYNTAX;
    const case_shape *a = &c->a;
    c->eps = number_of(json, "eps");
    c->expect = json_object_get(json, "expect");
    c->curve = (bzi_curve){(int)a->counts[0] - 1, 3, a->points, a->rational ? a->weights : NULL};
    bzi_status status = bzi_path_new(context, 3, &c->path);
    if (!status && a->knot_counts[0])
        status = bzi_path_add_nurbs(context, c->path, a->degrees[0], a->points, c->curve.weights,
                                    a->counts[0], a->knots[0], a->knot_counts[0]);
    else if (!status)
        status = bzi_path_add_curve(context, c->path, &c->curve);
    return status ? status : make_case_surface(context, &c->b, estimate, &c->surface);
}

static inline void close_case(surface_case *c) {
    bzi_path_free(c->path);
    bzi_surface_free(c->surface);
}

static inline bzi_surface_result run_case(bzi_context *context, const surface_case *c) {
    return c->a.knot_counts[0]
               ? bzi_path_intersect_surface(context, c->path, c->surface, c->eps)
               : bzi_curve_intersect_surface(context, &c->curve, c->surface, c->eps);
}

#endif
