/* Cutting curves and paths at given places. */
#include <float.h>

#include "path/paths.h"

static void the_parts_of_a_curve_retrace_it_and_share_their_ends(void **state) {
    rng r = {1};
    for (long round = 0; round < test_rounds(640); round++) {
        owned_curve owned = random_curve(&r, 1 + (int)(round % BZI_MAX_DEGREE),
                                         random_int(&r, 2, 3), random_int(&r, 0, 1));
        if (owned.degree > 1 && round % 5 == 0)
            owned.weights[1] = 0;
        bzi_curve curve = view(&owned);
        double at[] = {0, random_between(&r, 0, 0.3), random_between(&r, 0.3, 0.6),
                       random_between(&r, 0.6, 1), 1};
        bzi_hit hits[] = {{at[3]}, {1}, {at[1], .s_end = at[2], .kind = BZI_OVERLAP}, {at[3]}, {0}};
        const bzi_curve *parts;
        size_t count, bytes = (size_t)curve.dim * sizeof(double);
        assert_ok(bzi_curve_split(*state, &curve, hits, COUNT(hits), BZI_SIDE_A, &parts, &count));
        assert_int_equal(count, 4);
        const double *end = curve.points;
        for (size_t i = 0; i < 4; i++) {
            assert_memory_equal(parts[i].points, end, bytes);
            end = parts[i].points + curve.degree * curve.dim;
            double u = random_between(&r, 0, 1);
            assert_at_most(gap_between(parts[i], u, curve, at[i] + u * (at[i + 1] - at[i])), 0);
        }
        assert_memory_equal(end, curve.points + curve.degree * curve.dim, bytes);
    }
}

static void the_side_chooses_the_parameters_and_a_part_can_be_split_again(void **state) {
    bzi_curve line = {1, 2, (double[]){0, 0, 8, 0}};
    bzi_hit hit = {0.25, 0.5};
    const bzi_curve *parts;
    size_t count;
    assert_ok(bzi_curve_split(*state, &line, &hit, 1, BZI_SIDE_B, &parts, &count));
    assert_true(count == 2 && parts[1].points[0] == 4);
    assert_ok(bzi_curve_split(*state, &parts[1], &hit, 1, BZI_SIDE_BOTH, &parts, &count));
    assert_true(count == 3 && parts[1].points[0] == 5 && parts[2].points[0] == 6);
    assert_ok(bzi_curve_split(*state, &line, NULL, 0, BZI_SIDE_A, &parts, &count));
    assert_true(count == 1 && parts[0].points[2] == 8);
}

static void parts_stay_finite_beside_the_largest_double(void **state) {
    rng r = {4};
    for (int round = 0; round < 200; round++) {
        double points[] = {DBL_MAX * random_between(&r, -1, 1), 0, DBL_MAX, 1, DBL_MAX, 2};
        const bzi_curve *parts;
        size_t count;
        assert_ok(bzi_curve_split(*state, &(bzi_curve){2, 2, points}, &(bzi_hit){0.3}, 1,
                                  BZI_SIDE_A, &parts, &count));
        assert_near(parts[1].points[2] / DBL_MAX, 1, ROUNDING);
    }
}

static void a_path_is_opened_at_its_cuts_only(void **state) {
    static const struct {
        const char *data;
        size_t count;
        bzi_hit hits[3];
        const char *parts;
    } cases[] = {
        {"M0 0H4V4", 1, {{0.25}}, "M0 0H1 M1 0H4V4"},
        {"M0 0H4V4", 2, {{0}, {1, .segment_a = 1}}, "M0 0H4V4"},
        {"M0 0H4V4", 2, {{1}, {0, .segment_a = 1}}, "M0 0H4 M4 0V4"},
        {"M0 0H4V4Z", 1, {{0.25}}, "M1 0H4V4L0 0H1"},
        {"M0 0H4V4Z", 2, {{0}, {1, .segment_a = 2}}, "M0 0H4V4L0 0"},
        {"M0 0H4V4Z", 2, {{0.5, .segment_a = 2}, {0}}, "M0 0H4V4L2 2 M2 2L0 0"},
        {"M0 0H4V4Z",
         1,
         {{0.5, .s_end = 0.5, .segment_a_end = 1, .kind = BZI_OVERLAP}},
         "M2 0H4V2 M4 2V4L0 0H2"},
        {"M0 0H4V4Z M5 5H9", 1, {{0.5, .segment_a = 3}}, "M0 0H4V4Z M5 5H7 M7 5H9"},
        {"M0 0H4H4V4", 1, {{0.5, .segment_a = 2}}, "M0 0H4H4V2 M4 2V4"},
        {"M1 0A1 1 0 0 1-1 0", 1, {{0.5}}, "M1 0A1 1 0 0 1 0 1 M0 1A1 1 0 0 1-1 0"},
        {"", 0, {{0}}, ""},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        bzi_path *path = svg_path(*state, cases[i].data),
                 *expected = svg_path(*state, cases[i].parts), *parts;
        assert_ok(bzi_path_split(*state, path, cases[i].hits, cases[i].count, BZI_SIDE_A, &parts));
        assert_same_path(parts, expected, 0);
        bzi_path_free(path);
        bzi_path_free(expected);
        bzi_path_free(parts);
    }
}

static void a_part_of_an_arc_has_the_angle_as_parameter(void **state) {
    bzi_path *path = svg_path(*state, "M1 0A1 1 0 1 1 0-1"), *parts;
    assert_ok(bzi_path_split(*state, path, (bzi_hit[]){{0.1}, {0.8}}, 2, BZI_SIDE_A, &parts));
    for (int i = 0; i <= 10; i++) {
        double angle = 0.75 * FULL_TURN * (0.1 + 0.07 * i);
        assert_meets(path_point(parts, 1, i / 10.0), xy(cos(angle), sin(angle)), ROUNDING);
    }
    bzi_path_free(path);
    bzi_path_free(parts);
}

/* The parts are joined, cover the range, and are the whole at the same parameters. */
static void assert_retraces(const bzi_path *parts, const bzi_path *whole, size_t subpaths,
                            double tolerance) {
    bzi_chain chain = bzi_path_chain(parts);
    double range = 0;
    for (uint32_t i = 0; i < chain.count; i++) {
        const bzi_span *span = &chain.spans[i];
        range += span->to - span->from;
        subpaths -= span->after == BZI_NO_SPAN;
        if (span->after != BZI_NO_SPAN)
            assert_meets(span_point(parts, i, 1), span_point(parts, span->after, 0), tolerance);
        assert_meets(span_point(parts, i, 0.25),
                     path_point(whole, 0, bzi_chain_user_param(&chain, i, 0.25)), tolerance);
    }
    assert_int_equal(subpaths, 0);
    chain = bzi_path_chain(whole);
    assert_near(range, chain.spans[chain.count - 1].to - chain.spans[0].from, 1e-13);
}

static void parts_of_a_nurbs_or_limit_curve_keep_their_parameters(void **state) {
    rng r = {2};
    for (long round = 0; round < test_rounds(72); round++) {
        bzi_path *path = some_path(*state, &r, round / 2 * 3 + 1 + round % 2), *parts, *again;
        bzi_chain chain = bzi_path_chain(path);
        double from = chain.spans[0].from, to = chain.spans[chain.count - 1].to;
        size_t open = chain.spans[0].before == BZI_NO_SPAN;
        /* The roughest curve here moves by the 0.7th power of a parameter's rounding. */
        double tolerance = round % 2 && round / 2 % (long)COUNT(masks) > 5 ? 1e-9 : 10 * ROUNDING;
        bzi_hit hits[] = {{random_between(&r, from, to)},
                          {random_between(&r, from, to)},
                          {(from + chain.spans[0].to) / 2}};
        assert_ok(bzi_path_split(*state, path, hits, 3, BZI_SIDE_A, &parts));
        assert_retraces(parts, path, 3 + open, tolerance);
        const bzi_span *span = &bzi_path_chain(parts).spans[parts->spans.count / 2];
        bzi_hit hit = {span->from + (span->to - span->from) / 3, .segment_a = span->segment};
        assert_ok(bzi_path_split(*state, parts, &hit, 1, BZI_SIDE_A, &again));
        if (span->from < hit.s && hit.s < span->to)
            assert_retraces(again, path, 4 + open, tolerance);
        bzi_path_free(path);
        bzi_path_free(parts);
        bzi_path_free(again);
    }
}

static void without_cuts_a_path_is_copied(void **state) {
    rng r = {3};
    for (long round = 0; round < 36; round++) {
        bzi_path *path = some_path(*state, &r, round), *parts;
        assert_ok(bzi_path_split(*state, path, NULL, 0, BZI_SIDE_BOTH, &parts));
        assert_same_path(parts, path, 0);
        bzi_path_free(path);
        bzi_path_free(parts);
    }
}

static void a_hit_that_lies_outside_is_refused(void **state) {
    bzi_context *c = *state;
    bzi_curve line = {1, 2, (double[]){0, 0, 8, 0}};
    bzi_path *path = svg_path(c, "M0 0H1V1"), *parts = NULL;
    const bzi_curve *curves;
    size_t count;
    const double outside[] = {-0.1, 1.1, NAN, INFINITY};
    for (size_t i = 0; i < COUNT(outside); i++) {
        bzi_hit hits[] = {{0.5}, {outside[i]}};
        assert_refused(c, bzi_curve_split(c, &line, hits, 2, BZI_SIDE_A, &curves, &count),
                       BZI_ERROR_ARGUMENT, "hit 1 lies outside");
        assert_refused(c, bzi_path_split(c, path, hits, 2, BZI_SIDE_A, &parts), BZI_ERROR_ARGUMENT,
                       "hit 1 lies outside");
    }
    assert_refused(c, bzi_path_split(c, path, &(bzi_hit){.segment_b = 2}, 1, BZI_SIDE_B, &parts),
                   BZI_ERROR_ARGUMENT, "segment 2");
    assert_refused(c, bzi_path_split(c, path, NULL, 0, (bzi_side)0, &parts), BZI_ERROR_ARGUMENT,
                   "side");
    assert_refused(c, bzi_path_split(c, path, NULL, 1, BZI_SIDE_A, &parts), BZI_ERROR_NULL, "null");
    assert_null(parts);
    bzi_path_free(path);
}

static void a_part_is_a_good_curve_however_light_its_ends(void **state) {
    rng r = {5};
    owned_curve owned = random_curve(&r, BZI_MAX_DEGREE, 2, 1);
    for (int i = 0; i <= owned.degree; i++)
        owned.weights[i] = i == 1 ? BZI_MAX_WEIGHT_RATIO : i % owned.degree == 0;
    bzi_curve curve = view(&owned);
    const bzi_hit cut = {0.7};
    const bzi_curve *parts;
    size_t count;
    bzi_path *whole = empty_path(*state, 2), *cut_path;
    assert_ok(bzi_path_add_curve(*state, whole, &curve));
    assert_ok(bzi_path_split(*state, whole, &cut, 1, BZI_SIDE_A, &cut_path));
    for (int i = 0; i < 10; i++)
        assert_meets(path_point(cut_path, 0, i / 10.0), point_on(curve, cut.s * i / 10), ROUNDING);
    bzi_chain chain = bzi_path_chain(cut_path);
    for (uint32_t i = 0; i < chain.count; i++) {
        bzi_curve span = bzi_chain_curve(&chain, i);
        assert_ok(bzi_path_add_curve(*state, whole, &span));
    }
    assert_ok(bzi_curve_split(*state, &curve, &cut, 1, BZI_SIDE_A, &parts, &count));
    for (size_t i = 0; i < count; i++)
        assert_ok(bzi_path_add_curve(*state, whole, &parts[i]));
    assert_meets(point_on(parts[0], 1), point_on(curve, cut.s), ROUNDING);
    bzi_path_free(cut_path);
    bzi_path_free(whole);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_parts_of_a_curve_retrace_it_and_share_their_ends),
        cmocka_unit_test(the_side_chooses_the_parameters_and_a_part_can_be_split_again),
        cmocka_unit_test(parts_stay_finite_beside_the_largest_double),
        cmocka_unit_test(a_path_is_opened_at_its_cuts_only),
        cmocka_unit_test(a_part_of_an_arc_has_the_angle_as_parameter),
        cmocka_unit_test(parts_of_a_nurbs_or_limit_curve_keep_their_parameters),
        cmocka_unit_test(without_cuts_a_path_is_copied),
        cmocka_unit_test(a_hit_that_lies_outside_is_refused),
        cmocka_unit_test(a_part_is_a_good_curve_however_light_its_ends),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
