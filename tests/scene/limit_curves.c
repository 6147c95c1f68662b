/* Limit curves as operands. The four-point scheme passes through its control points and reproduces
 * cubics, which gives exact answers. */
#include <string.h>

#include "../support/expect.h"

#define DIAMOND 1, 0, 0, 1, -1, 0, 0, -1
#define LIMIT(closed, ...)                                                                         \
    limit_of(*state, closed, (double[]){__VA_ARGS__}, COUNT(((double[]){__VA_ARGS__})) / 2)

static const double tolerances[] = {0, 1e-9, 1e-5};
static double eps;

static bzi_path *limit_of(bzi_context *context, bool closed, const double *points, size_t count) {
    bzi_scheme *scheme = NULL;
    bzi_path *path = NULL;
    bzi_net polygon = {
        .dim = 2, .rows = 1, .columns = count, .points = points, .closed_rows = closed};
    assert_ok(bzi_scheme_new_named(context, "four-point", NULL, &scheme));
    assert_ok(bzi_path_new(context, 2, &path));
    assert_ok(bzi_path_add_limit_curve(context, path, scheme, &polygon));
    bzi_scheme_free(scheme);
    return path;
}

static bzi_path *drawn(void **state, const char *data) {
    bzi_path *path = NULL;
    assert_ok(bzi_path_new(*state, 2, &path));
    assert_ok(bzi_path_add_svg(*state, path, data));
    return path;
}

/* Frees both. A null `b` means A against itself. */
static bzi_result meet(void **state, bzi_path *a, bzi_path *b) {
    bzi_result result =
        b ? bzi_path_intersect(*state, a, b, eps) : bzi_path_intersect_self(*state, a, eps);
    bzi_path_free(a);
    bzi_path_free(b);
    return result;
}

/* y = x^2 for x from -1 to 1, where the parameter is x + 3. */
static bzi_path *parabola(void **state) {
    return LIMIT(false, -3, 9, -2, 4, -1, 1, 0, 0, 1, 1, 2, 4, 3, 9);
}

static void a_crossing_is_exact_whatever_eps_is(void **state) {
    double x = sqrt(0.5);
    assert_hits(meet(state, parabola(state), drawn(state, "M-1 0.5 H1")), 5e-14,
                CROSSING(3 - x, (1 - x) / 2), CROSSING(3 + x, (1 + x) / 2));
}

static void a_crossing_at_a_control_point_is_one_hit(void **state) {
    assert_hits(meet(state, LIMIT(true, DIAMOND), drawn(state, "M-2 0 H2")), 1e-13,
                CROSSING(0, 0.75), CROSSING(2, 0.25));
}

static void a_touch_is_one_tangent_hit(void **state) {
    /* The tangent at x = 1/3. */
    assert_hits(
        meet(state, parabola(state), drawn(state, "M0 -0.1111111111111111 L1 0.5555555555555556")),
        1e-6 + sqrt(eps), TOUCH(3 + 1.0 / 3, 1.0 / 3));
    assert_hits(meet(state, LIMIT(true, DIAMOND), LIMIT(true, 1, 0, 2, 1, 3, 0, 2, -1)), 1e-12,
                TOUCH(0, 0));
}

static void equal_limit_curves_are_one_overlap(void **state) {
    assert_hits(meet(state, LIMIT(true, DIAMOND), LIMIT(true, DIAMOND)), 0, OVERLAP(0, 0, 4, 4));
    assert_hits(meet(state, parabola(state), LIMIT(false, 3, 9, 2, 4, 1, 1, 0, 0, -1, 1, -2, 4)), 0,
                OVERLAP(3, 3, 4, 2));
}

static void a_limit_curve_meets_itself_only_where_it_comes_back(void **state) {
    assert_no_hits(meet(state, LIMIT(true, DIAMOND), NULL));
    assert_hits(meet(state, LIMIT(true, 1, 1, -1, -1, -1, 1, 1, -1), NULL), 1e-13,
                CROSSING(0.5, 2.5));
}

/* Corner cutting keeps the middle of each edge on the curve, and the square is symmetric. */
static void an_uneven_mask_is_an_operand_too(void **state) {
    bzi_scheme *scheme = NULL;
    bzi_path *path = drawn(state, "");
    bzi_net square = {2, 1, 4, (double[]){-1, -1, 1, -1, 1, 1, -1, 1}, true};
    assert_ok(bzi_scheme_new(*state, (double[]){0.9, 0.1}, (double[]){0.1, 0.9}, 2, &scheme));
    assert_ok(bzi_path_add_limit_curve(*state, path, scheme, &square));
    bzi_scheme_free(scheme);
    bzi_result result = meet(state, path, drawn(state, "M0.001 -2 V2"));
    assert_int_equal(result.count, 2);
    for (size_t i = 0; i < 2; i++) {
        assert_true(result.hits[i].crosses);
        assert_near(result.hits[i].point[0], 0.001, 1e-14 + eps);
        assert_near(result.hits[i].point[1], i ? 1 : -1, 1e-14 + eps);
    }
}

static void only_what_may_touch_is_refined(void **state) {
    bzi_context_reset_counters(*state);
    assert_no_hits(meet(state, LIMIT(true, DIAMOND), drawn(state, "M-0.1 0 H0.1")));
    assert_in_range(bzi_context_counter(*state, BZI_COUNTER_SPLITS), 0, 8);
}

static void a_polynomial_limit_overlaps_its_bezier_curve(void **state) {
    assert_hits(meet(state, parabola(state), drawn(state, "M0 0 Q0.25 0 0.5 0.25")), 1e-12 + eps,
                OVERLAP(3, 0, 3.5, 1));
    assert_hits(meet(state, LIMIT(false, -6, -8, -3, -1, 0, 0, 3, 1, 6, 8, 9, 27),
                     drawn(state, "M3 1 C2 0 1 0 0 0")),
                1e-12 + eps, OVERLAP(2, 1, 3, 0));
}

static void uneven_points_on_a_line_overlap_it(void **state) {
    assert_hits(meet(state, LIMIT(false, 0, 0, 1, 2, 3, 6, 4, 8, 7, 14, 8, 16, 10, 20),
                     drawn(state, "M0 0 L10 20")),
                1e-12 + eps, OVERLAP(2, 0.3, 4, 0.7));
}

static void a_polygon_and_its_refinement_overlap(void **state) {
    double m = 0.625;
    assert_hits(meet(state, LIMIT(true, DIAMOND),
                     LIMIT(true, 1, 0, m, m, 0, 1, -m, m, -1, 0, -m, -m, 0, -1, m, -m)),
                0, OVERLAP(0, 0, 4, 8));
}

static void a_rough_curve_against_itself_is_refused_early_with_the_reason(void **state) {
    bzi_scheme *scheme = NULL;
    bzi_path *path = drawn(state, "");
    assert_ok(bzi_scheme_new_named(*state, "four-point", &(double){0.2}, &scheme));
    assert_ok(bzi_path_add_limit_curve(*state, path, scheme,
                                       &(bzi_net){2, 1, 4, (double[]){DIAMOND}, true}));
    bzi_scheme_free(scheme);
    bzi_context_reset_counters(*state);
    assert_int_equal(meet(state, path, NULL).status, BZI_ERROR_LIMIT);
    assert_non_null(strstr(bzi_context_message(*state), "not known to have tangents"));
    assert_in_range(bzi_context_counter(*state, BZI_COUNTER_SPLITS), 1, BZI_DEFAULT_WORK_LIMIT / 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_crossing_is_exact_whatever_eps_is),
        cmocka_unit_test(a_crossing_at_a_control_point_is_one_hit),
        cmocka_unit_test(a_touch_is_one_tangent_hit),
        cmocka_unit_test(equal_limit_curves_are_one_overlap),
        cmocka_unit_test(a_limit_curve_meets_itself_only_where_it_comes_back),
        cmocka_unit_test(an_uneven_mask_is_an_operand_too),
        cmocka_unit_test(only_what_may_touch_is_refined),
        cmocka_unit_test(a_polynomial_limit_overlaps_its_bezier_curve),
        cmocka_unit_test(uneven_points_on_a_line_overlap_it),
        cmocka_unit_test(a_polygon_and_its_refinement_overlap),
        cmocka_unit_test(a_rough_curve_against_itself_is_refused_early_with_the_reason),
    };
    int failures = 0;
    for (size_t i = 0; i < COUNT(tolerances); i++) {
        eps = tolerances[i];
        failures += cmocka_run_group_tests(tests, open_context, close_context);
    }
    return failures;
}
