/* SVG path data: its grammar and its arcs. */
#include <stdio.h>

#include "path/paths.h"

static void assert_same_data(bzi_context *context, const char *data, const char *plain) {
    bzi_path *a = svg_path(context, data), *b = svg_path(context, plain);
    assert_int_equal(a->segments, b->segments);
    assert_same_path(a, b, 0);
    bzi_path_free(a);
    bzi_path_free(b);
}

static void every_spelling_gives_the_plain_path(void **state) {
    static const char *const pairs[][2] = {
        {" \t\r\n\f", ""},
        {"m1 2 3 4 5 6", "M1 2 L4 6 L9 12"},
        {"M1,2,3 , 4\r\n5\t6", "M1 2 L3 4 L5 6"},
        {"M1 2H3 4V5h1 1v-2", "M1 2 L3 2 L4 2 L4 5 L5 5 L6 5 L6 3"},
        {"M.5.5-1-2+3.+.25e1", "M0.5 0.5 L-1 -2 L3 2.5"},
        {"M1e1.5 25E-2-1.e+1", "M10 0.5 L0.25 -10"},
        {"M1 1c1 2 2 2 3 0s2-2 3 0 1 1 2 0", "M1 1C2 3 3 3 4 1C5-1 6-1 7 1C8 3 8 2 9 1"},
        {"M1 1q1 2 2 0t2 0 2 0", "M1 1Q2 3 3 1Q4-1 5 1Q6 3 7 1"},
        {"M0 0Q1 1 2 0S3 1 4 0T6 0", "M0 0Q1 1 2 0C2 0 3 1 4 0Q4 0 6 0"},
        {"M0 0C1 1 2 1 3 0ZS1 1 2 2", "M0 0C1 1 2 1 3 0Z M0 0C0 0 1 1 2 2"},
        {"M1 1h2v2zl-1 0m1 1h1", "M1 1L3 1L3 3Z M1 1L0 1 M1 2L2 2"},
        {"M9 9M1 1h1M7 7", "M1 1L2 1"},
        {"M0 0a2 1 30 011 1 2 2 0 10.5.5", "M0 0A2 1 30 0 1 1 1A2 2 0 1 0 1.5 1.5"},
        {"M0 0A-2-1 390,1,1,1,1", "M0 0A2 1 30 1 1 1 1"},
        {"M0 0A0 1 0 1 1 1 1", "M0 0L1 1"},
        {"M0 0A.1 .1 0 0 1 2 0", "M0 0A1 1 0 1 1 2 0"},
    };
    for (size_t i = 0; i < COUNT(pairs); i++)
        assert_same_data(*state, pairs[i][0], pairs[i][1]);
}

static void bad_data_names_its_offset_and_adds_nothing(void **state) {
    static const char *const bad[][2] = {
        {"L1 1", "offset 0: expected a move"},
        {"M", "offset 1: expected a number, found the end"},
        {"M0 0L1", "offset 6: expected a number"},
        {"M0 0L1 1X", "offset 8: expected a command, found 'X'"},
        {"M0 0L1 1Z 2 2", "offset 10: expected a command"},
        {"M0 0L,1 1", "offset 5"},
        {"M0 0L1,,1", "offset 7"},
        {"M0 0L1 1e", "offset 8"},
        {"M0 0L1 .", "offset 7"},
        {"M0 0L1 --1", "offset 7"},
        {"M0 0L1 nan", "offset 7"},
        {"M0 0L1 0x10", "offset 8"},
        {"M0 0A1 1 0 2 0 1 1", "offset 11: expected an arc flag"},
        {"M0 0L1 1\xc2\xa0", "the byte 0xc2"},
    };
    static const char *const too_large[] = {"M0 0L1e309 0", "M1e308 0l1e308 0",
                                            "M0 0Q-1e308 0 1e308 0T0 0",
                                            "M0 0A1e308 1e308 0 1 0 1 0"};
    bzi_path *path = svg_path(*state, "M0 0L1 1"), *kept = svg_path(*state, "M0 0L1 1L2 0");
    for (size_t i = 0; i < COUNT(bad); i++)
        assert_refused(*state, bzi_path_add_svg(*state, path, bad[i][0]), BZI_ERROR_SYNTAX,
                       bad[i][1]);
    for (size_t i = 0; i < COUNT(too_large); i++)
        assert_refused(*state, bzi_path_add_svg(*state, path, too_large[i]), BZI_ERROR_NUMBER,
                       "offset");
    assert_ok(bzi_path_line_to(*state, path, (double[]){2, 0}));
    assert_same_path(path, kept, 0);
    bzi_path_free(path);
    bzi_path_free(kept);
}

typedef struct {
    double x, y, rx, ry, tilt;
} ellipse;

static triple on_ellipse(ellipse e, double angle) {
    double u = e.rx * cos(angle), v = e.ry * sin(angle);
    return xy(e.x + u * cos(e.tilt) - v * sin(e.tilt), e.y + u * sin(e.tilt) + v * cos(e.tilt));
}

static void assert_arc(bzi_context *context, ellipse e, double start, double sweep,
                       double tolerance) {
    bzi_path *path = empty_path(context, 2);
    triple from = on_ellipse(e, start), to = on_ellipse(e, start + sweep);
    assert_ok(bzi_path_move_to(context, path, from.at));
    assert_ok(bzi_path_arc_to(context, path, e.rx, e.ry, e.tilt * 360 / FULL_TURN,
                              fabs(sweep) > FULL_TURN / 2, sweep > 0, to.at));
    assert_meets(path_point(path, 0, 1), to, 0);
    for (int i = 0; i < 17; i++)
        assert_meets(path_point(path, 0, i / 17.0), on_ellipse(e, start + sweep * i / 17),
                     tolerance);
    bzi_path_free(path);
}

/* Near a half or a whole turn, the ends say little about the centre. */
static void an_arc_lies_on_its_ellipse_with_the_angle_as_parameter(void **state) {
    rng r = {2};
    for (long round = 0; round < test_rounds(2000); round++) {
        ellipse e = {random_between(&r, -1, 1), random_between(&r, -1, 1),
                     random_between(&r, 0.3, 2), random_between(&r, 0.3, 2),
                     random_between(&r, -7, 7)};
        double sweep = random_between(&r, 0.1, 3) + (round % 2 ? FULL_TURN / 2 : 0);
        assert_arc(*state, e, random_between(&r, 0, 7), round % 4 < 2 ? sweep : -sweep, 2e-13);
    }
}

static void a_half_circle_has_its_centre_between_its_rounded_ends(void **state) {
    rng r = {3};
    for (long round = 0; round < test_rounds(2000); round++) {
        double radius = random_between(&r, 0.1, 2);
        ellipse e = {random_between(&r, -9, 9), random_between(&r, -9, 9), radius, radius};
        assert_arc(*state, e, random_between(&r, 0, 7), FULL_TURN / 2, 2e-14);
    }
}

static void a_circle_of_two_arcs_is_four_exact_quarters_at_any_scale(void **state) {
    static const double corners[] = {1, 0, 1, 1, 0, 1, -1, 1, -1, 0, -1, -1, 0, -1, 1, -1, 1, 0};
    static const double radii[] = {1, 0.1, 3e-200, 7e200};
    for (size_t i = 0; i < COUNT(radii); i++) {
        double r = radii[i];
        char data[300];
        snprintf(data, sizeof data, "M%g 0A%g %g 0 0 1 %g 0A%g %g 0 1 1 %g 0Z", r, r, r, -r, r, r,
                 r);
        bzi_path *path = svg_path(*state, data);
        const bzi_subpath *circle;
        size_t count;
        assert_ok(bzi_path_subpaths(*state, path, &circle, &count));
        assert_true(count == 1 && circle->closed && circle->count == 4);
        for (int k = 0; k < 4; k++) {
            assert_near(circle->curves[k].weights[1], sqrt(0.5), 0);
            for (int c = 0; c < 6; c++)
                assert_near(circle->curves[k].points[c], r * corners[4 * k + c], 0);
        }
        bzi_path_free(path);
    }
}

static void a_flat_arc_keeps_the_digits_of_its_height(void **state) {
    bzi_path *path = svg_path(*state, "M-1 0A1e12 1e12 0 0 0 1 0");
    assert_near(path_point(path, 0, 0.5).at[1], 0.5e-12, 1e-27);
    bzi_path_free(path);
}

static void an_arc_that_ends_where_it_starts_is_counted_but_draws_nothing(void **state) {
    bzi_path *path = svg_path(*state, "M5 5A3 3 0 0 1 5 5H6");
    assert_int_equal(path->spans.count, 1);
    assert_meets(path_point(path, 1, 0.5), xy(5.5, 5), 0);
    bzi_path_free(path);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_gives_the_plain_path),
        cmocka_unit_test(bad_data_names_its_offset_and_adds_nothing),
        cmocka_unit_test(an_arc_lies_on_its_ellipse_with_the_angle_as_parameter),
        cmocka_unit_test(a_half_circle_has_its_centre_between_its_rounded_ends),
        cmocka_unit_test(a_circle_of_two_arcs_is_four_exact_quarters_at_any_scale),
        cmocka_unit_test(a_flat_arc_keeps_the_digits_of_its_height),
        cmocka_unit_test(an_arc_that_ends_where_it_starts_is_counted_but_draws_nothing),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
