/* Surfaces whose points are known in closed form, and ways to ask about them. */
#ifndef TESTS_SURFACE_SHAPES_H
#define TESTS_SURFACE_SHAPES_H

#include <string.h>

#include "../support/test.h"

#define EPS 1e-9
#define ROOT_HALF 0.70710678118654752440

static const double circle_knots[] = {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4};
static const double circle_weights[] = {1, ROOT_HALF, 1, ROOT_HALF, 1, ROOT_HALF, 1, ROOT_HALF, 1};
static const double circle_points[][2] = {{1, 0},   {1, 1},  {0, 1},  {-1, 1}, {-1, 0},
                                          {-1, -1}, {0, -1}, {1, -1}, {1, 0}};

/* u turns a profile of (radius, z) round the z axis by so many quarters. The normal points away
 * from the axis where the profile rises. */
static inline bzi_status revolve(bzi_context *context, const double (*profile)[2],
                                 const double *profile_weights, const bzi_knots *v, size_t quarters,
                                 bzi_surface **surface) {
    size_t rows = v->count - (size_t)v->degree - 1, columns = 2 * quarters + 1;
    double points[9 * 9 * 3], weights[9 * 9], knots[12];
    for (size_t i = 0; i < rows * columns; i++) {
        const double *rim = circle_points[i % columns], *at = profile[i / columns];
        memcpy(points + 3 * i, (double[]){at[0] * rim[0], at[0] * rim[1], at[1]},
               sizeof(double[3]));
        weights[i] = circle_weights[i % columns] * profile_weights[i / columns];
    }
    for (size_t i = 0; i < columns + 3; i++)
        knots[i] = fmin(circle_knots[i], (double)quarters);
    return bzi_surface_new_nurbs(context, &(bzi_net){3, rows, columns, points}, weights,
                                 &(bzi_knots){2, columns + 3, knots}, v, surface);
}

/* Of radius 1, round the origin. */
static inline bzi_status make_sphere(bzi_context *context, size_t quarters, bzi_surface **surface) {
    static const double profile[][2] = {{0, -1}, {1, -1}, {1, 0}, {1, 1}, {0, 1}};
    bzi_knots v = {2, 8, (double[]){0, 0, 0, 1, 1, 2, 2, 2}};
    return revolve(context, profile, circle_weights, &v, quarters, surface);
}

static inline bzi_surface *sphere(bzi_context *context) {
    bzi_surface *surface;
    assert_ok(make_sphere(context, 4, &surface));
    return surface;
}

/* From z = 0 to z = 1, where its radius is 1. */
static inline bzi_surface *cone(bzi_context *context, double first_radius) {
    const double profile[][2] = {{first_radius, 0}, {1, 1}};
    bzi_surface *surface;
    assert_ok(revolve(context, profile, (double[]){1, 1},
                      &(bzi_knots){1, 4, (double[]){0, 0, 1, 1}}, 4, &surface));
    return surface;
}

/* A tube of radius 1 round a circle of radius 2. */
static inline bzi_surface *torus(bzi_context *context) {
    static const double profile[][2] = {{3, 0},  {3, 1},  {2, 1},  {1, 1}, {1, 0},
                                        {1, -1}, {2, -1}, {3, -1}, {3, 0}};
    bzi_surface *surface;
    assert_ok(
        revolve(context, profile, circle_weights, &(bzi_knots){2, 12, circle_knots}, 4, &surface));
    return surface;
}

static inline bzi_surface *bezier_patch(bzi_context *context, size_t rows, size_t columns,
                                        const double *points, const double *weights) {
    bzi_surface *surface;
    assert_ok(
        bzi_surface_new_bezier(context, &(bzi_net){3, rows, columns, points}, weights, &surface));
    return surface;
}

/* (u, v, 0). */
static inline bzi_surface *unit_square(bzi_context *context) {
    return bezier_patch(context, 2, 2, (double[]){0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0}, NULL);
}

/* Points over the unit square, each moved sideways by up to `jitter` steps. */
static inline void fill_hills(rng *r, size_t rows, size_t columns, double jitter, double height,
                              double *points) {
    for (size_t j = 0; j < rows; j++) {
        for (size_t i = 0; i < columns; i++) {
            *points++ = ((double)i + random_between(r, -jitter, jitter)) / (double)(columns - 1);
            *points++ = ((double)j + random_between(r, -jitter, jitter)) / (double)(rows - 1);
            *points++ = random_between(r, 0.5 - height / 2, 0.5 + height / 2);
        }
    }
}

/* With weights from e^-spread to e^spread. */
static inline bzi_surface *random_patch(bzi_context *context, rng *r, double jitter,
                                        double spread) {
    size_t rows = (size_t)random_int(r, 2, 5), columns = (size_t)random_int(r, 2, 5);
    double points[5 * 5 * 3], weights[5 * 5];
    fill_hills(r, rows, columns, jitter, 1, points);
    for (size_t i = 0; i < rows * columns; i++)
        weights[i] = exp(random_between(r, -spread, spread));
    return bezier_patch(context, rows, columns, points, weights);
}

static inline bzi_path *polyline(bzi_context *context, const double *points, size_t count,
                                 bool closed) {
    bzi_path *path;
    assert_ok(bzi_path_new(context, 3, &path));
    assert_ok(bzi_path_move_to(context, path, points));
    for (size_t i = 1; i < count; i++)
        assert_ok(bzi_path_line_to(context, path, points + 3 * i));
    if (closed)
        assert_ok(bzi_path_close(context, path));
    return path;
}

static inline double apart(const double *a, const double *b) {
    return hypot(hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]);
}

/* How far a hit's point is from the surface's at its (u, v). */
static inline double gap_at(bzi_context *context, const bzi_surface *surface,
                            const bzi_surface_hit *hit) {
    double point[3];
    assert_ok(bzi_surface_evaluate(context, surface, hit->u, hit->v, 0, point));
    return apart(point, hit->point);
}

/* The hits, if there are just so many. */
static inline const bzi_surface_hit *exactly(size_t count, bzi_surface_result result) {
    assert_ok(result.status);
    assert_int_equal(result.count, count);
    return result.hits;
}

#define CURVE(...)                                                                                 \
    (&(bzi_curve){(int)(sizeof((double[]){__VA_ARGS__}) / sizeof(double)) / 3 - 1, 3,              \
                  (double[]){__VA_ARGS__}})

#endif
