/* Reading a path back: segments, points, derivatives and the tight box. */
#include "path/paths.h"

static void segments_come_back_with_their_kinds_and_subpaths(void **state) {
    bzi_context *c = *state;
    bzi_path *path = svg_path(c, "M0 0H2A1 1 0 0 1 0 0ZM5 5Q6 6 7 5");
    const double points[] = {7, 5, 8, 8, 9, 5, 9, 9}, knots[] = {2, 2, 2, 3, 5, 5, 5};
    assert_ok(bzi_path_add_nurbs(c, path, 2, points, NULL, 4, knots, COUNT(knots)));
    bzi_scheme *scheme = named_scheme(c, "four-point");
    assert_ok(bzi_path_add_limit_curve(c, path, scheme, &(bzi_net){2, 1, 4, points, true}));
    static const bzi_segment expected[] = {{BZI_SEGMENT_BEZIER, 0, 0, true, 0, 1, 1},
                                           {BZI_SEGMENT_ARC, 1, 0, true, 0, 1, 2},
                                           {BZI_SEGMENT_BEZIER, 3, 1, false, 0, 1, 1},
                                           {BZI_SEGMENT_SPLINE, 4, 1, false, 2, 5, 2},
                                           {BZI_SEGMENT_LIMIT, 5, 2, true, 0, 4, 0}};
    const bzi_segment *got;
    size_t count;
    assert_ok(bzi_path_segments(c, path, &got, &count));
    assert_int_equal(count, COUNT(expected));
    for (const bzi_segment *want = expected; want < expected + count; want++, got++) {
        assert_true(got->kind == want->kind && got->index == want->index);
        assert_true(got->subpath == want->subpath && got->closed == want->closed);
        assert_true(got->from == want->from && got->to == want->to && got->count == want->count);
        for (size_t k = 0; k < got->count; k++)
            for (size_t end = 0; end < 2; end++)
                assert_meets(point_on(got->curves[k], (double)end),
                             path_point(path, got->index, got->params[k + end]), ROUNDING);
    }
    bzi_scheme_free(scheme);
    bzi_path_free(path);
}

static void each_derivative_is_the_slope_of_the_one_before(void **state) {
    rng r = {1};
    for (long round = 0; round < test_rounds(300); round++) {
        bzi_path *path = some_path(*state, &r, round);
        bzi_position at = random_place(&r, path, 0.01), before = at, after = at;
        const bzi_scheme *scheme = bzi_span_scheme(path, 0);
        double step = scheme ? 1e-9 : 1e-6;
        before.t -= step;
        after.t += step;
        assert_meets(evaluated(*state, path, at, 0), path_point(path, at.segment, at.t), ROUNDING);
        for (int order = 1; order <= (scheme ? scheme->smooth : 3); order++) {
            triple rise = triple_minus(evaluated(*state, path, after, order - 1),
                                       evaluated(*state, path, before, order - 1));
            triple slope = triple_between(xy(0, 0), rise, 1 / (after.t - before.t));
            assert_meets(evaluated(*state, path, at, order), slope,
                         (scheme ? 1e-2 : 1e-6) * (1 + triple_length(slope)));
        }
        bzi_path_free(path);
    }
}

static void a_place_off_the_path_and_an_unknown_derivative_are_refused(void **state) {
    bzi_context *c = *state;
    owned_net polygon = octagon();
    bzi_path *path = svg_path(c, "M0 0H1"), *limit = limit_path(c, &masks[2], &polygon);
    double values[3 * 2];
    static const bzi_position off[] = {{1, 0}, {0, 1.5}, {0, -1}, {0, NAN}};
    for (size_t i = 0; i < COUNT(off); i++)
        assert_refused(c, bzi_path_evaluate(c, path, off[i], 0, values), BZI_ERROR_ARGUMENT,
                       "outside the path");
    assert_refused(c, bzi_path_evaluate(c, limit, (bzi_position){0, 1}, 2, values),
                   BZI_ERROR_ARGUMENT, "order 2");
    bzi_path_free(path);
    bzi_path_free(limit);
}

static void the_tight_box_of_a_turned_ellipse_is_exact(void **state) {
    bzi_path *path = svg_path(*state, "M4 3A5 1 36.86989764584402 0 1-4-3"
                                      "A5 1 36.86989764584402 0 1 4 3");
    double lo[2], hi[2], half[] = {hypot(4, 0.6), hypot(3, 0.8)};
    assert_ok(bzi_path_tight_box(*state, path, lo, hi));
    for (int k = 0; k < 2; k++) {
        assert_near(lo[k], -half[k], ROUNDING);
        assert_near(hi[k], half[k], ROUNDING);
    }
    bzi_path_free(path);
    path = empty_path(*state, 2);
    assert_refused(*state, bzi_path_tight_box(*state, path, lo, hi), BZI_ERROR_ARGUMENT, "empty");
    bzi_path_free(path);
}

static void the_tight_box_is_that_of_a_fine_polyline(void **state) {
    rng r = {2};
    for (long round = 0; round < test_rounds(36); round++) {
        bzi_path *path = some_path(*state, &r, round);
        double lo[3], hi[3], tolerance = 1e-4;
        const bzi_polyline *lines;
        size_t count, dim = (size_t)path->dim;
        assert_ok(bzi_path_tight_box(*state, path, lo, hi));
        assert_ok(bzi_path_flatten(*state, path, tolerance, BZI_CUT_MIDPOINT, &lines, &count));
        for (size_t k = 0; k < dim; k++) {
            double low = INFINITY, high = -INFINITY;
            for (const bzi_polyline *line = lines; line < lines + count; line++)
                for (size_t i = 0; i < line->count; i++) {
                    low = fmin(low, line->points[i * dim + k]);
                    high = fmax(high, line->points[i * dim + k]);
                }
            assert_at_most(low - lo[k] - tolerance / 2, tolerance / 2);
            assert_at_most(hi[k] - high - tolerance / 2, tolerance / 2);
        }
        bzi_path_free(path);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(segments_come_back_with_their_kinds_and_subpaths),
        cmocka_unit_test(each_derivative_is_the_slope_of_the_one_before),
        cmocka_unit_test(a_place_off_the_path_and_an_unknown_derivative_are_refused),
        cmocka_unit_test(the_tight_box_of_a_turned_ellipse_is_exact),
        cmocka_unit_test(the_tight_box_is_that_of_a_fine_polyline),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
