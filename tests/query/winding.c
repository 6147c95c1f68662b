/* Winding numbers, and whether a point is on an outline. */
#include "query/dense.h"

static bzi_enclosure wind(bzi_context *context, const bzi_path *path, double x, double y,
                          double eps) {
    bzi_enclosure e;
    assert_ok(bzi_path_winding(context, path, BZI_FILL_NONZERO, (double[]){x, y}, eps, &e));
    assert_int_equal(e.inside, e.winding != 0);
    return e;
}

/* By the angle that the polylines sweep, or 99 if one comes within a margin. */
static int swept_turns(const bzi_polyline *lines, size_t count, triple point, double margin) {
    double angle = 0;
    for (const bzi_polyline *line = lines; line < lines + count; line++)
        for (size_t i = 0; i < line->count; i++) {
            const double *p = line->points + 2 * i, *q = line->points + 2 * ((i + 1) % line->count);
            triple u = triple_minus(xy(p[0], p[1]), point), v = triple_minus(xy(q[0], q[1]), point);
            double cross = triple_cross(u, v).at[2], dot = u.at[0] * v.at[0] + u.at[1] * v.at[1];
            if (triple_length(u) < 2 * margin ||
                (dot < 0 && fabs(cross) < margin * triple_length(triple_minus(u, v))))
                return 99;
            angle += atan2(cross, dot);
        }
    return (int)lround(angle / FULL_TURN);
}

static void the_winding_number_is_that_of_a_fine_polyline_even_level_with_a_joint(void **state) {
    rng r = {1};
    int checked = 0;
    for (long round = 0; round < test_rounds(216); round++) {
        bzi_path *path = some_path(*state, &r, round);
        const bzi_polyline *lines;
        size_t count;
        assert_ok(bzi_path_flatten(*state, path, 1e-3, BZI_CUT_MIDPOINT, &lines, &count));
        for (int i = 0; path->dim == 2 && i < 60; i++) {
            triple p = random_point(&r, 2, 0.7);
            if (i % 2)
                p.at[1] = bzi_span_end(path, (uint32_t)i / 4 % path->spans.count, i / 2 % 2).y;
            int turns = swept_turns(lines, count, p, 2e-3);
            bzi_enclosure e = wind(*state, path, p.at[0], p.at[1], 0);
            assert_true(turns == 99 || (e.winding == turns && !e.on));
            checked += turns != 99 && turns != 0;
        }
        bzi_path_free(path);
    }
    assert_true(checked > 0);
}

static void on_means_within_eps_of_the_nearest_point(void **state) {
    rng r = {2};
    for (long round = 0; round < test_rounds(216); round++) {
        bzi_path *path = some_path(*state, &r, round);
        for (int i = 0; path->dim == 2 && i < 8; i++) {
            bzi_position at = random_place(&r, path, 0);
            triple p = path_point(path, at.segment, at.t);
            assert_true(wind(*state, path, p.at[0], p.at[1], 0).on);
            p.at[i % 2] += pow(10, -i - 1);
            bzi_nearest n;
            assert_ok(bzi_path_nearest(*state, path, p.at, &n));
            assert_true(wind(*state, path, p.at[0], p.at[1], n.distance * 1.01).on);
            bool closed = path->segments == 1 && bzi_path_chain(path).spans->before != BZI_NO_SPAN;
            if (closed && n.distance > 1e-11)
                assert_false(wind(*state, path, p.at[0], p.at[1], n.distance * 0.99).on);
        }
        bzi_path_free(path);
    }
}

static void eps_does_not_blur_the_sides_of_a_circle(void **state) {
    bzi_path *circle = svg_path(*state, "M1 0A1 1 0 0 1-1 0A1 1 0 0 1 1 0Z");
    for (int i = 0; i < 96; i++) {
        double radius = 1 + (i % 2 ? 1e-13 : -1e-13), angle = FULL_TURN * (i - i % 2) / 96;
        bzi_enclosure e = wind(*state, circle, radius * cos(angle), radius * sin(angle), 0.1);
        assert_true(e.on && e.winding == (radius < 1));
    }
    assert_false(wind(*state, circle, -1e300, 2e299, 0).inside);
    bzi_path_free(circle);
}

static void an_open_subpath_is_closed_by_a_line_and_the_fill_rule_decides_inside(void **state) {
    bzi_path *path = svg_path(*state, "M0 0H4V4H0M1 1H3V3H1ZM6 0V1H7");
    const double points[] = {0.5, 2, 2, 2, 0, 2, 6.2, 0.8, 5, 0};
    const int windings[] = {1, 2, 99, -1, 0};
    bzi_enclosure results[2][COUNT(windings)];
    for (int fill = 0; fill < 2; fill++)
        assert_ok(bzi_path_winding_batch(*state, path, (bzi_fill)fill, points, COUNT(windings), 0,
                                         results[fill]));
    for (size_t i = 0; i < COUNT(windings); i++) {
        assert_int_equal(results[0][i].on, windings[i] == 99);
        if (windings[i] == 99)
            continue;
        assert_int_equal(results[1][i].winding, windings[i]);
        assert_int_equal(results[BZI_FILL_NONZERO][i].inside, windings[i] != 0);
        assert_int_equal(results[BZI_FILL_EVEN_ODD][i].inside, windings[i] % 2 != 0);
    }
    bzi_path_free(path);
}

static void a_batch_on_a_long_path_gives_what_single_calls_do(void **state) {
    enum {
        POINTS = 600
    };
    static double points[2 * POINTS];
    static bzi_enclosure results[POINTS];
    rng r = {3};
    bzi_path *path = empty_path(*state, 2);
    for (int i = 0; i < 900; i++) {
        assert_ok(
            (i % 9 ? bzi_path_line_to : bzi_path_move_to)(*state, path, random_point(&r, 2, 1).at));
        if (i % 18 == 8)
            assert_ok(bzi_path_close(*state, path));
    }
    for (int i = 0; i < 2 * POINTS; i++)
        points[i] = random_between(&r, -1, 2);
    assert_ok(bzi_context_set_threads(*state, 3));
    assert_ok(
        bzi_path_winding_batch(*state, path, BZI_FILL_NONZERO, points, POINTS, 1e-3, results));
    for (int i = 0; i < POINTS; i++) {
        bzi_enclosure e = wind(*state, path, points[2 * i], points[2 * i + 1], 1e-3);
        assert_memory_equal(&e, &results[i], sizeof e);
    }
    bzi_path_free(path);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_winding_number_is_that_of_a_fine_polyline_even_level_with_a_joint),
        cmocka_unit_test(on_means_within_eps_of_the_nearest_point),
        cmocka_unit_test(eps_does_not_blur_the_sides_of_a_circle),
        cmocka_unit_test(an_open_subpath_is_closed_by_a_line_and_the_fill_rule_decides_inside),
        cmocka_unit_test(a_batch_on_a_long_path_gives_what_single_calls_do),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
