/* Bad input, the work limit and cancellation. */
#include "query/dense.h"

static const double here[] = {1, 1, 1}, nowhere[] = {1, 1, 2, NAN};

static void a_bad_point_curve_or_path_is_refused_by_name(void **state) {
    bzi_context *c = *state;
    bzi_path *path = svg_path(c, "M0 0H1"), *empty = svg_path(c, "M1 1"), *space = empty_path(c, 3);
    bzi_curve line = PLANE(0, 0, 1, 0), bad = PLANE(0, 0, INFINITY, 0);
    assert_ok(bzi_path_add_curve(c, space, &SPACE(0, 0, 0, 1, 1, 1)));
    bzi_nearest n[2] = {{7}};
    bzi_enclosure e[2];
    assert_refused(c, bzi_curve_nearest(c, &bad, here, n), BZI_ERROR_NUMBER, "control point 1");
    assert_refused(c, bzi_curve_nearest(c, &line, nowhere + 2, n), BZI_ERROR_NUMBER, "the point");
    assert_refused(c, bzi_curve_nearest_batch(c, &line, nowhere, 2, n), BZI_ERROR_NUMBER,
                   "point 1");
    assert_refused(c, bzi_path_nearest_batch(c, path, nowhere, 2, n), BZI_ERROR_NUMBER, "point 1");
    assert_refused(c, bzi_path_nearest(c, empty, here, n), BZI_ERROR_ARGUMENT, "empty");
    assert_refused(c, bzi_curve_distance(c, &line, &bad, n), BZI_ERROR_NUMBER, "curve B");
    assert_refused(c, bzi_curve_distance(c, &line, &SPACE(0, 0, 0, 1, 1, 1), n),
                   BZI_ERROR_DIMENSION, "3D");
    assert_refused(c, bzi_path_distance(c, path, empty, n), BZI_ERROR_ARGUMENT, "empty");
    assert_refused(c, bzi_path_distance(c, path, space, n), BZI_ERROR_DIMENSION, "3D");
    assert_refused(c, bzi_path_winding(c, space, 0, here, 0, e), BZI_ERROR_DIMENSION, "2D");
    assert_refused(c, bzi_path_winding(c, empty, 0, here, 0, e), BZI_ERROR_ARGUMENT, "empty");
    assert_refused(c, bzi_path_winding(c, path, 2, here, 0, e), BZI_ERROR_ARGUMENT, "fill rule");
    assert_refused(c, bzi_path_winding(c, path, 0, here, -1, e), BZI_ERROR_TOLERANCE, "eps");
    assert_refused(c, bzi_path_winding_batch(c, path, 0, here, 1, NAN, e), BZI_ERROR_NUMBER, "eps");
    const bzi_status nulls[] = {bzi_curve_nearest(NULL, &line, here, n),
                                bzi_curve_nearest(c, NULL, here, n),
                                bzi_curve_nearest(c, &line, NULL, n),
                                bzi_curve_nearest(c, &line, here, NULL),
                                bzi_path_nearest(NULL, path, here, n),
                                bzi_path_nearest(c, NULL, here, n),
                                bzi_path_winding(c, path, 0, here, 0, NULL),
                                bzi_curve_distance(c, NULL, &line, n),
                                bzi_path_distance(c, path, path, NULL),
                                bzi_path_intersect_linear(c, path, NULL, 0).status,
                                bzi_curve_intersect_linear(NULL, &line, NULL, 0).status};
    for (size_t i = 0; i < COUNT(nulls); i++)
        assert_int_equal(nulls[i], BZI_ERROR_NULL);
    assert_ok(bzi_path_nearest_batch(c, path, NULL, 0, NULL));
    assert_true(n->distance == 7);
    bzi_path_free(path);
    bzi_path_free(empty);
    bzi_path_free(space);
}

static void a_bad_line_or_plane_is_refused_by_name(void **state) {
    static const struct {
        bzi_linear linear;
        int dim;
        bzi_status status;
        const char *words;
    } cases[] = {
        {{BZI_RAY, 2, {0}, {0, 0, 1}}, 2, BZI_ERROR_ARGUMENT, "ray's direction is zero"},
        {{BZI_PLANE, 3}, 3, BZI_ERROR_ARGUMENT, "plane's normal is zero"},
        {{BZI_PLANE, 2, {0}, {1}}, 2, BZI_ERROR_DIMENSION, "plane needs 3D"},
        {{BZI_LINE, 2, {0}, {1}}, 3, BZI_ERROR_DIMENSION, "line is in 2D"},
        {{BZI_LINE, 2, {0, NAN}, {1}}, 2, BZI_ERROR_NUMBER, "line's origin"},
        {{BZI_PLANE, 3, {0}, {1, 0, INFINITY}}, 3, BZI_ERROR_NUMBER, "plane's normal"},
        {{3, 2, {0}, {1}}, 2, BZI_ERROR_ARGUMENT, "kind number 3"},
        {{BZI_LINE, 2, {1, 9}, {0, 1e-320}}, 2, BZI_ERROR_NUMBER, "longer direction"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        bzi_curve curve = {1, cases[i].dim, (double[]){0, 0, 2, 2, 2, 2}};
        assert_refused(*state,
                       bzi_curve_intersect_linear(*state, &curve, &cases[i].linear, 0).status,
                       cases[i].status, cases[i].words);
    }
}

static bool cancel(size_t done, size_t total, void *data) {
    (void)data;
    return done > total;
}

static void every_query_obeys_the_work_limit_and_cancellation(void **state) {
    bzi_context *c = *state;
    owned_net polygon = octagon(), ring = torus();
    ring.shape = (bzi_net){3, 1, 8, NULL, true};
    bzi_path *path = limit_path(c, &masks[2], &polygon), *space = limit_path(c, &masks[2], &ring);
    bzi_path *other = svg_path(c, "M3 1Q1 2 1 3");
    triple on = path_point(path, 0, 0.3);
    bzi_linear plane = {BZI_PLANE, 3, {0.1}, {1, 2, 3}};
    bzi_nearest n;
    bzi_enclosure e;
    for (int cancels = 0; cancels < 2; cancels++) {
        bzi_status status = cancels ? BZI_ERROR_CANCELLED : BZI_ERROR_LIMIT;
        const char *words = cancels ? "cancelled" : "work limit";
        assert_ok(bzi_context_set_work_limit(c, cancels ? BZI_DEFAULT_WORK_LIMIT : 3));
        assert_ok(bzi_context_set_progress(c, cancels ? cancel : NULL, NULL));
        assert_refused(c, bzi_path_nearest_batch(c, path, here, 1, &n), status, words);
        assert_refused(c, bzi_path_winding_batch(c, path, 0, on.at, 1, 0, &e), status, words);
        assert_refused(c, bzi_path_distance(c, path, other, &n), status, words);
        assert_refused(c, bzi_path_intersect_linear(c, space, &plane, 0).status, status, words);
    }
    bzi_path_free(path);
    bzi_path_free(space);
    bzi_path_free(other);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bad_point_curve_or_path_is_refused_by_name),
        cmocka_unit_test(a_bad_line_or_plane_is_refused_by_name),
        cmocka_unit_test(every_query_obeys_the_work_limit_and_cancellation),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
