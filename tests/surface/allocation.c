/* Surfaces when memory is short. */
#include "../support/scenario.h"
#include "shapes.h"

static bzi_status counted(trial *t, bzi_surface_result result) {
    if (result.status == BZI_OK)
        note(t, result.count);
    else
        assert_int_equal(result.count, 0);
    return result.status;
}

/* Each surface here holds the point (0, 0, 1), where it is level. */
static void question(trial *t, bzi_surface *surface) {
    enum {
        RAYS = 70
    };
    static bzi_linear rays[RAYS];
    static bzi_surface_result results[RAYS];
    bzi_context *c = t->context;
    bzi_surface_foot foot;
    double normal[3];
    for (int i = 0; i < RAYS; i++)
        rays[i] = (bzi_linear){BZI_RAY, 3, {0, 0, 0.5}, {i * 1e-3, 0.01, 1}};
    STEP(t, bzi_surface_normal(c, surface, 1, 1, normal));
    STEP(t, bzi_surface_nearest(c, surface, (double[]){0, 0, 3}, &foot));
    STEP(t, counted(t, bzi_curve_intersect_surface(c, CURVE(-1, -0.3, 1, 1, 0.3, 1), surface, 0)));
    STEP(t, bzi_linear_intersect_surface_batch(c, rays, RAYS, surface, EPS, results));
    note(t, results[RAYS - 1].count);
    bzi_surface_free(surface);
}

static void visit_surfaces(trial *t) {
    bzi_context *c = t->context;
    bzi_surface *surface;
    STEP(t, bzi_context_set_threads(c, 2));
    STEP(t, make_sphere(c, 4, &surface));
    question(t, surface);

    double points[6 * 6 * 3];
    for (int i = 0; i < 6 * 6; i++) {
        int x = i % 6 - 2, y = i / 6 - 2;
        memcpy(points + 3 * i, (double[]){x, y, 1 - (x * x + y * y) / 8.0}, sizeof(double[3]));
    }
    bzi_scheme *scheme;
    bzi_path *path;
    STEP(t, bzi_scheme_new_named(c, "four-point", NULL, &scheme));
    STEP(t, bzi_surface_new_limit(c, scheme, &(bzi_net){3, 6, 6, points, true}, 0, &surface));
    STEP(t, bzi_path_new(c, 3, &path));
    STEP(t, bzi_path_add_limit_curve(c, path, scheme, &(bzi_net){3, 1, 6, points + 2 * 6 * 3}));
    STEP(t, counted(t, bzi_path_intersect_surface(c, path, surface, EPS)));
    bzi_path_free(path);
    bzi_scheme_free(scheme);
    bzi_surface_free(surface);
}

/* A level patch whose weights send the search as deep as it goes, along s, u and v. */
static void visit_depths(trial *t) {
    enum {
        SIDE = BZI_MAX_DEGREE + 1
    };
    static double points[SIDE * SIDE * 3], weights[SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++) {
        int x = i % SIDE - SIDE / 2, y = i / SIDE - SIDE / 2;
        memcpy(points + 3 * i, (double[]){x, y, 1}, sizeof(double[3]));
        weights[i] = i ? 1 : 1e-11;
    }
    bzi_surface *surface;
    STEP(t,
         bzi_surface_new_bezier(t->context, &(bzi_net){3, SIDE, SIDE, points}, weights, &surface));
    bzi_curve curve = {1, 3, (double[]){-16, -16, 0, -15, -15.5, 2}, (double[]){1, 1e-11}};
    STEP(t, counted(t, bzi_curve_intersect_surface(t->context, &curve, surface, 0)));
    bzi_surface_free(surface);
}

static void surfaces_survive_each_failed_allocation(void **state) {
    (void)state;
    check_each_failure(visit_surfaces);
}

static void surfaces_fit_a_small_stack(void **state) {
    (void)state;
    check_small_stack(visit_surfaces);
    check_small_stack(visit_depths);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(surfaces_survive_each_failed_allocation),
        cmocka_unit_test(surfaces_fit_a_small_stack),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
