/* Queries when memory is short, and when the arguments lie in their own results. */
#include "query/dense.h"
#include "support/scenario.h"

enum {
    POINTS = 140, /* more than one task */
    TEETH = 300   /* more than are scanned */
};

static const double star[] = {0, 0, 4, 3, 0, 3, 4, 0, 2, 5, 1, 1, 2, 3, 1, 4, 0, 2};

static void note_number(trial *t, double number) {
    note(t, 1 + (size_t)(1e6 * fabs(number)));
}

static void ask_curves(trial *t) {
    rng r = {1};
    owned_curve own[] = {random_curve(&r, BZI_MAX_DEGREE, 3, 1), random_curve(&r, 3, 3, 0)};
    bzi_curve a = view(&own[0]), b = view(&own[1]);
    bzi_nearest n;
    STEP(t, bzi_curve_nearest(t->context, &a, star, &n));
    note_number(t, n.distance);
    STEP(t, bzi_curve_distance(t->context, &a, &b, &n));
    note_number(t, n.distance);
    for (bzi_linear_kind kind = BZI_LINE; kind <= BZI_PLANE; kind++) {
        bzi_linear through = {kind, 3, {n.point[0], n.point[1], n.point[2]}, {1, 2, 3}};
        STEP(t, noted(t, bzi_curve_intersect_linear(t->context, &a, &through, 1e-9)));
    }
}

static void ask_paths(trial *t) {
    bzi_context *c = t->context;
    static double points[2 * POINTS], teeth[2 * TEETH], knots[TEETH + 2];
    static bzi_nearest n[POINTS];
    static bzi_enclosure e[POINTS];
    for (int i = 0; i < 2 * POINTS; i++)
        points[i] = i < 4 ? 2 : 9 + i % 7;
    for (int i = 0; i < TEETH; i++) {
        knots[i + 1] = knots[i + 2] = i;
        teeth[2 * i] = 6 + i / 30.0;
        teeth[2 * i + 1] = 6 + i % 2;
    }
    bzi_path *loop, *saw;
    bzi_scheme *scheme;
    STEP(t, bzi_path_new(c, 2, &loop));
    STEP(t, bzi_path_new(c, 2, &saw));
    STEP(t, bzi_scheme_new_named(c, "four-point", NULL, &scheme));
    STEP(t, bzi_path_add_limit_curve(c, loop, scheme, &(bzi_net){2, 1, 6, star, true}));
    STEP(t, bzi_path_add_nurbs(c, saw, 1, teeth, NULL, TEETH, knots, TEETH + 2));
    STEP(t, bzi_path_winding(c, loop, BZI_FILL_NONZERO, points, 0.1, e));
    STEP(t, bzi_path_nearest(c, loop, points, n));
    note_number(t, n->distance + e->winding);
    STEP(t, bzi_path_nearest_batch(c, saw, points, POINTS, n));
    STEP(t, bzi_path_winding_batch(c, saw, BZI_FILL_NONZERO, points, POINTS, 0, e));
    note_number(t, n[POINTS - 1].distance);
    STEP(t, bzi_path_distance(c, loop, saw, n));
    note_number(t, n->distance);
    STEP(t, noted(t, bzi_path_intersect_linear(c, loop, &(bzi_linear){BZI_RAY, 2, {2, 2}, {1, 3}},
                                               1e-6)));
    bzi_scheme_free(scheme);
    bzi_path_free(loop);
    bzi_path_free(saw);
}

static void queries_survive_each_failed_allocation_and_a_small_stack(void **state) {
    (void)state;
    check_small_stack(ask_curves);
    check_small_stack(ask_paths);
    check_each_failure(ask_curves);
    check_each_failure(ask_paths);
}

static void an_answer_may_take_the_place_of_its_question(void **state) {
    bzi_nearest n = {.point = {1, 5}};
    assert_ok(bzi_curve_nearest(*state, &PLANE(0, 0, 4, 0), n.point, &n));
    assert_true(n.distance == 5 && n.s == 0.25 && n.point_b[1] == 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(queries_survive_each_failed_allocation_and_a_small_stack),
        cmocka_unit_test(an_answer_may_take_the_place_of_its_question),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
