/* The nearest point of a curve or path to a point. */
#include "query/dense.h"

typedef struct {
    bzi_curve curve;
    const bzi_path *path;
    uint32_t span;
    triple point;
} target;

static double distance_at(double t, const void *data) {
    const target *x = data;
    return distance_from(x->point.at,
                         x->path ? span_point(x->path, x->span, t) : point_on(x->curve, t));
}

static void no_point_of_a_curve_is_nearer(void **state) {
    rng r = {1};
    for (long round = 0; round < test_rounds(2400); round++) {
        int dim = random_int(&r, 2, 3);
        owned_curve curve = awkward_curve(&r, dim, round);
        double reach = pow(10, random_int(&r, -14, 3)), size = fmax(2, reach);
        target x = {view(&curve), .point = random_point(&r, dim, fmax(reach, 1))};
        /* Close by: anywhere, or at the cusp. */
        triple on = point_on(x.curve, round % 16 == 4 ? 4.0 / 9 : random_between(&r, 0, 1));
        for (int c = 0; reach < 1e-3 && c < dim; c++)
            x.point.at[c] = on.at[c] + reach * random_between(&r, -1, 1);
        bzi_nearest n;
        assert_ok(bzi_curve_nearest(*state, &x.curve, x.point.at, &n));
        assert_meets(triple_of(n.point), point_on(x.curve, n.s), 1e-12);
        assert_meets(triple_of(n.point_b), x.point, 0);
        assert_near(n.distance, distance_from(n.point, x.point), PROMISED * size);
        assert_near(n.distance, 0, dense_minimum(distance_at, &x, 100) + PROMISED * size);
    }
}

static void the_parameter_is_polished_even_beside_a_cut(void **state) {
    bzi_curve wave = PLANE(0, 0, 1, 3, 2, -3, 3, 0);
    for (int i = 0; i < 60; i++) {
        double s = (i % 3 + 1) / 4.0 + ldexp(i % 2 ? 1 : -1, -5 - i / 2);
        triple p = point_on(wave, s), v = velocity_on(wave, s);
        bzi_nearest n;
        assert_ok(bzi_curve_nearest(
            *state, &wave, (double[]){p.at[0] - v.at[1] / 99, p.at[1] + v.at[0] / 99}, &n));
        assert_near(n.s, s, 1e-14);
    }
}

static void the_centre_of_an_arc_takes_few_splits(void **state) {
    rng r = {2};
    for (int i = 0; i < 200; i++) {
        owned_curve arc = circular_arc(1, random_between(&r, 0, 7), random_between(&r, 0.1, 3));
        double off = i % 20 ? pow(10, -(i % 20)) : 0, angle = random_between(&r, 0, 7);
        target x = {view(&arc), .point = xy(off * cos(angle), off * sin(angle))};
        bzi_nearest n;
        splits_of(*state);
        assert_ok(bzi_curve_nearest(*state, &x.curve, x.point.at, &n));
        assert_near(n.distance, dense_minimum(distance_at, &x, 10), PROMISED);
        assert_in_range(splits_of(*state), 0, 40);
    }
}

static void no_point_of_a_path_nurbs_or_limit_curve_is_nearer(void **state) {
    rng r = {3};
    for (long round = 0; round < test_rounds(108); round++) {
        bzi_path *path = some_path(*state, &r, round);
        target x = {.path = path, .point = random_point(&r, path->dim, 0.7)};
        bzi_nearest n;
        assert_ok(bzi_path_nearest(*state, path, x.point.at, &n));
        assert_meets(triple_of(n.point), path_point(path, n.segment_a, n.s), 1e-10);
        assert_near(n.distance, distance_from(n.point, x.point), PROMISED);
        for (; x.span < path->spans.count; x.span++)
            assert_near(n.distance, 0, dense_minimum(distance_at, &x, 16) + 2 * PROMISED);
        bzi_path_free(path);
    }
}

static void a_joint_is_the_start_of_the_later_segment_and_a_tie_goes_to_the_first(void **state) {
    bzi_path *square = svg_path(*state, "M0 0H2V2H0Z");
    const double cases[][4] = {{3, -1, 1, 0}, {-1, -1, 0, 0}, {1, 1, 0, 0.5}, {1, 5, 2, 0.5}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        bzi_nearest n;
        assert_ok(bzi_path_nearest(*state, square, cases[i], &n));
        assert_true(n.segment_a == cases[i][2] && n.s == cases[i][3] && n.path_a == 0);
    }
    bzi_path_free(square);
}

static void scaling_by_a_power_of_two_changes_no_parameter(void **state) {
    bzi_nearest plain, n;
    assert_ok(bzi_curve_nearest(*state, &PLANE(0, 0, 1, 3, 2, -3, 3, 1), (double[]){2, 1}, &plain));
    for (int power = -1000; power <= 1022; power += 337) {
        double k = ldexp(1, power);
        assert_ok(bzi_curve_nearest(*state, &PLANE(0, 0, k, 3 * k, 2 * k, -3 * k, 3 * k, k),
                                    (double[]){2 * k, k}, &n));
        assert_true(n.s == plain.s && n.distance == plain.distance * k);
    }
    assert_ok(
        bzi_curve_nearest(*state, &PLANE(1e308, -1e308, 1e308, 1e308), (double[]){-1e308, 0}, &n));
    assert_true(n.s == 0.5 && isinf(n.distance));
}

static void a_batch_gives_what_single_calls_do_on_any_threads(void **state) {
    enum {
        POINTS = 700
    };
    static double points[2 * POINTS];
    static bzi_nearest results[2][POINTS];
    rng r = {4};
    bzi_path *path = empty_path(*state, 2);
    owned_curve curve;
    for (int i = 0; i < 300; i++) {
        curve = shifted(usual_curve(&r, 2), random_point(&r, 2, 9));
        assert_ok(bzi_path_add_curve(*state, path, (bzi_curve[]){view(&curve)}));
    }
    for (int i = 0; i < 2 * POINTS; i++)
        points[i] = random_between(&r, -10, 10);
    bzi_curve last = view(&curve);
    assert_ok(bzi_context_set_threads(*state, 3));
    assert_ok(bzi_path_nearest_batch(*state, path, points, POINTS, results[0]));
    assert_ok(bzi_curve_nearest_batch(*state, &last, points, POINTS, results[1]));
    for (int i = 0; i < POINTS; i++) {
        bzi_nearest n[2];
        assert_ok(bzi_path_nearest(*state, path, points + 2 * i, &n[0]));
        assert_ok(bzi_curve_nearest(*state, &last, points + 2 * i, &n[1]));
        assert_memory_equal(&n[0], &results[0][i], sizeof *n);
        assert_memory_equal(&n[1], &results[1][i], sizeof *n);
    }
    bzi_path_free(path);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_point_of_a_curve_is_nearer),
        cmocka_unit_test(the_parameter_is_polished_even_beside_a_cut),
        cmocka_unit_test(the_centre_of_an_arc_takes_few_splits),
        cmocka_unit_test(no_point_of_a_path_nurbs_or_limit_curve_is_nearer),
        cmocka_unit_test(a_joint_is_the_start_of_the_later_segment_and_a_tie_goes_to_the_first),
        cmocka_unit_test(scaling_by_a_power_of_two_changes_no_parameter),
        cmocka_unit_test(a_batch_gives_what_single_calls_do_on_any_threads),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
