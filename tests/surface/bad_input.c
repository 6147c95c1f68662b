/* What surfaces refuse, and their limits. */
#include "shapes.h"

static const double square[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0};

#define assert_refused(status, expected, words)                                                    \
    do {                                                                                           \
        assert_int_equal(status, expected);                                                        \
        assert_non_null(strstr(bzi_context_message(*state), words));                               \
    } while (0)

static void a_bad_patch_is_refused_with_its_cause_and_place(void **state) {
    bzi_surface *made = NULL;
    bzi_net net = {3, 2, 2, square}, holed = {3, 2, 2, (double[12]){[7] = NAN}};
    assert_refused(bzi_surface_new_bezier(*state, &holed, NULL, &made), BZI_ERROR_NUMBER,
                   "point 0 of row 1");
    assert_refused(bzi_surface_new_bezier(*state, &net, (double[]){1, 0, 1, 1}, &made),
                   BZI_ERROR_WEIGHT, "point 1 of row 0");
    assert_refused(bzi_surface_new_bezier(*state, &net, (double[]){1, 1, 1, INFINITY}, &made),
                   BZI_ERROR_NUMBER, "weight");
    assert_refused(bzi_surface_new_bezier(*state, &net, (double[]){1, 1, 1e13, 1}, &made),
                   BZI_ERROR_LIMIT, "times apart");
    assert_refused(bzi_surface_new_bezier(*state, &(bzi_net){2, 2, 2, square}, NULL, &made),
                   BZI_ERROR_DIMENSION, "3D");
    assert_refused(bzi_surface_new_bezier(*state, &(bzi_net){3, 1, 4, square}, NULL, &made),
                   BZI_ERROR_DEGREE, "rows");
    assert_refused(bzi_surface_new_bezier(*state, &(bzi_net){3, 2, 34, square}, NULL, &made),
                   BZI_ERROR_DEGREE, "34");
    assert_refused(bzi_surface_new_bezier(*state, &(bzi_net){3, 2, 2, square, true}, NULL, &made),
                   BZI_ERROR_ARGUMENT, "closed");
    assert_int_equal(bzi_surface_new_bezier(NULL, &net, NULL, &made), BZI_ERROR_NULL);
    assert_int_equal(bzi_surface_new_bezier(*state, NULL, NULL, &made), BZI_ERROR_NULL);
    assert_int_equal(bzi_surface_new_bezier(*state, &net, NULL, NULL), BZI_ERROR_NULL);
    assert_null(made);
}

static void bad_knots_are_refused_with_their_axis(void **state) {
    bzi_surface *made = NULL;
    bzi_net net = {3, 2, 2, square};
    bzi_knots good = {1, 4, (double[]){0, 0, 1, 1}};
    const struct {
        bzi_knots knots;
        bzi_status status;
    } bad[] = {{{1, 3, good.values}, BZI_ERROR_KNOTS},
               {{1, 4, (double[]){0, 2, 1, 3}}, BZI_ERROR_KNOTS},
               {{1, 4, (double[]){0, 1, 1, 3}}, BZI_ERROR_KNOTS},
               {{1, 4, (double[]){0, 0, NAN, 1}}, BZI_ERROR_NUMBER},
               {{0, 3, good.values}, BZI_ERROR_DEGREE}};
    for (size_t i = 0; i < COUNT(bad); i++) {
        assert_refused(bzi_surface_new_nurbs(*state, &net, NULL, &bad[i].knots, &good, &made),
                       bad[i].status, "along u");
        assert_refused(bzi_surface_new_nurbs(*state, &net, NULL, &good, &bad[i].knots, &made),
                       bad[i].status, "along v");
    }
    assert_int_equal(bzi_surface_new_nurbs(*state, &net, NULL, &good, NULL, &made), BZI_ERROR_NULL);
    assert_null(made);
}

static void a_bad_net_is_refused(void **state) {
    static const double zeros[6 * 6 * 3];
    bzi_scheme *taut;
    bzi_surface *made = NULL;
    assert_ok(bzi_scheme_new_named(*state, "four-point", &(double){0.2}, &taut));
    bzi_net net = {3, 6, 6, zeros};
    assert_refused(bzi_surface_new_limit(*state, taut, &(bzi_net){3, 1, 6, zeros}, 0, &made),
                   BZI_ERROR_ARGUMENT, "polygon");
    assert_refused(bzi_surface_new_limit(*state, taut, &(bzi_net){3, 5, 6, zeros}, 0, &made),
                   BZI_ERROR_ARGUMENT, "too few");
    assert_refused(bzi_surface_new_limit(*state, taut, &net, BZI_ESTIMATE_PAPER, &made),
                   BZI_ERROR_MASK, "delta");
    assert_refused(bzi_surface_new_limit(*state, taut, &net, (bzi_estimate)7, &made),
                   BZI_ERROR_ARGUMENT, "estimate");
    assert_int_equal(bzi_surface_new_limit(*state, NULL, &net, 0, &made), BZI_ERROR_NULL);
    assert_null(made);
    bzi_scheme_free(taut);
}

/* No point is read, so none need be there. */
static void too_many_patches_are_refused_at_once(void **state) {
    enum {
        SIDE = 2002
    };
    static double values[SIDE + 2];
    for (int i = 0; i < SIDE + 2; i++)
        values[i] = i;
    bzi_knots knots = {1, SIDE + 2, values};
    bzi_surface *made;
    assert_refused(bzi_surface_new_nurbs(*state, &(bzi_net){3, SIDE, SIDE, square}, NULL, &knots,
                                         &knots, &made),
                   BZI_ERROR_LIMIT, "2001 by 2001");
}

static void bad_questions_are_refused(void **state) {
    bzi_surface *b = unit_square(*state);
    const bzi_curve *good = CURVE(0, 0, -1, 1, 1, 1);
    bzi_surface_foot foot;
    double values[9];
    assert_refused(bzi_curve_intersect_surface(*state, &(bzi_curve){1, 2, square}, b, EPS).status,
                   BZI_ERROR_DIMENSION, "3D");
    assert_refused(bzi_curve_intersect_surface(*state, CURVE(0, 0, 0, NAN, 1, 1), b, EPS).status,
                   BZI_ERROR_NUMBER, "point 1");
    assert_refused(bzi_curve_intersect_surface(*state, good, b, -1).status, BZI_ERROR_TOLERANCE,
                   "eps");
    assert_refused(bzi_linear_intersect_surface(*state, &(bzi_linear){BZI_RAY, 3}, b, EPS).status,
                   BZI_ERROR_ARGUMENT, "zero");
    assert_refused(
        bzi_linear_intersect_surface(*state, &(bzi_linear){BZI_PLANE, 3, {0}, {1}}, b, EPS).status,
        BZI_ERROR_ARGUMENT, "not supported");
    assert_refused(
        bzi_linear_intersect_surface(*state, &(bzi_linear){BZI_RAY, 3, {-1e9}, {1e-300}}, b, EPS)
            .status,
        BZI_ERROR_NUMBER, "too large");
    assert_refused(bzi_surface_evaluate(*state, b, 0.5, 1.5, 0, values), BZI_ERROR_ARGUMENT,
                   "v is 1.5");
    assert_refused(bzi_surface_evaluate(*state, b, 0.5, 0.5, 2, values), BZI_ERROR_ARGUMENT,
                   "order");
    assert_refused(bzi_surface_normal(*state, b, NAN, 0, values), BZI_ERROR_ARGUMENT, "u is");
    assert_int_equal(bzi_surface_nearest(*state, b, (double[]){0, INFINITY, 0}, &foot),
                     BZI_ERROR_NUMBER);
    assert_int_equal(bzi_surface_nearest(*state, b, square, NULL), BZI_ERROR_NULL);
    assert_int_equal(bzi_curve_intersect_surface(NULL, good, b, EPS).status, BZI_ERROR_NULL);
    assert_int_equal(bzi_curve_intersect_surface(*state, good, NULL, EPS).status, BZI_ERROR_NULL);
    assert_int_equal(bzi_path_intersect_surface(*state, NULL, b, EPS).status, BZI_ERROR_NULL);
    assert_int_equal(bzi_curve_intersect_surface_batch(*state, good, 1, b, EPS, NULL),
                     BZI_ERROR_NULL);
    assert_false(bzi_surface_range(NULL, values, values, NULL) || bzi_surface_box(b, NULL, values));
    bzi_surface_free(b);
}

static void a_bad_curve_in_a_batch_spoils_no_other(void **state) {
    bzi_surface *b = unit_square(*state);
    bzi_curve curves[3] = {*CURVE(0, 0, -1, 1, 1, 1), {0, 3, square}, *CURVE(0, 0, -1, 1, 1, 3)};
    bzi_surface_result results[3];
    assert_refused(bzi_curve_intersect_surface_batch(*state, curves, 3, b, EPS, results),
                   BZI_ERROR_DEGREE, "curve 1: ");
    assert_true(results[1].status == BZI_ERROR_DEGREE && results[1].count == 0);
    assert_near(exactly(1, results[0])->s, 0.5, 1e-15);
    assert_near(exactly(1, results[2])->s, 0.25, 1e-15);
    bzi_surface_free(b);
}

static bool refuse(size_t done, size_t total, void *data) {
    (void)data;
    return done > total;
}

static void the_work_limit_and_cancelling_give_a_status_and_no_hits(void **state) {
    bzi_surface *ball = sphere(*state);
    const double points[] = {5, 5, 5, -2, 0.1, 0.2, 2, 0.3, 0.1};
    bzi_path *path = polyline(*state, points, 3, false);
    bzi_surface_result result;
    bzi_surface_foot foot;
    assert_ok(bzi_context_set_work_limit(*state, 2));
    result = bzi_path_intersect_surface(*state, path, ball, EPS);
    assert_refused(result.status, BZI_ERROR_LIMIT, "work limit, at segment");
    assert_int_equal(result.count, 0);
    assert_refused(bzi_surface_nearest(*state, ball, (double[]){1e-3, 2e-3, 3e-3}, &foot),
                   BZI_ERROR_LIMIT, "limit");
    assert_ok(bzi_context_set_work_limit(*state, BZI_DEFAULT_WORK_LIMIT));

    assert_ok(bzi_context_set_progress(*state, refuse, NULL));
    assert_int_equal(bzi_path_intersect_surface(*state, path, ball, EPS).status,
                     BZI_ERROR_CANCELLED);
    assert_int_equal(bzi_curve_intersect_surface_batch(*state, &(bzi_curve){2, 3, points}, 1, ball,
                                                       EPS, &result),
                     BZI_ERROR_CANCELLED);
    assert_true(result.status == BZI_ERROR_CANCELLED && result.count == 0);
    assert_ok(bzi_context_set_progress(*state, NULL, NULL));
    bzi_path_free(path);
    bzi_surface_free(ball);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bad_patch_is_refused_with_its_cause_and_place),
        cmocka_unit_test(bad_knots_are_refused_with_their_axis),
        cmocka_unit_test(a_bad_net_is_refused),
        cmocka_unit_test(too_many_patches_are_refused_at_once),
        cmocka_unit_test(bad_questions_are_refused),
        cmocka_unit_test(a_bad_curve_in_a_batch_spoils_no_other),
        cmocka_unit_test(the_work_limit_and_cancelling_give_a_status_and_no_hits),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
