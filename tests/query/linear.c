/* Lines, rays and planes as operands. */
#include "path/build.h"
#include "query/dense.h"

#define LINE(x, y, dx, dy) (&(bzi_linear){BZI_LINE, 2, {x, y}, {dx, dy}})
#define RAY(x, y, dx, dy) (&(bzi_linear){BZI_RAY, 2, {x, y}, {dx, dy}})

static void t_counts_directions_and_a_ray_has_only_its_start_as_an_end(void **state) {
    bzi_curve arch = PLANE(0, 0, 2, 4, 4, 0);
    assert_hits(bzi_curve_intersect_linear(*state, &arch, LINE(2, 1.5, -2, 0), 0), 1e-14,
                CROSSING(0.25, 0.5), CROSSING(0.75, -0.5));
    assert_hits(bzi_curve_intersect_linear(*state, &arch, RAY(2, 1.5, -2, 0), 0), 1e-14,
                CROSSING(0.25, 0.5));
    assert_hits(bzi_curve_intersect_linear(*state, &arch, RAY(2, 2, 0, 1), 0), 0, MEETING(0.5, 0));
    assert_hits(bzi_curve_intersect_linear(*state, &arch, LINE(0, 2, 1, 0), 0), 1e-6,
                TOUCH(0.5, 2));
    assert_no_hits(bzi_curve_intersect_linear(*state, &arch, RAY(5, 1, 1, 0), 0));
    assert_no_hits(bzi_curve_intersect_linear(*state, &arch, LINE(0, 9, 1, 1), 0));
    assert_hits(bzi_curve_intersect_linear(*state, &PLANE(1, 1, 3, 3), RAY(2, 2, -1, -1), 0), 1e-14,
                OVERLAP(0, 1, 0.5, 0));
    assert_hits(bzi_curve_intersect_linear(*state, &PLANE(0, 0, 0, 0), LINE(1, 1, 1, 1), 0), 1e-14,
                TOUCH(0, -1));
    assert_hits(bzi_curve_intersect_linear(*state, &SPACE(0, 0, 0, 2, 2, 2),
                                           &(bzi_linear){BZI_RAY, 3, {1, 1, 5}, {0, 0, -1}}, 0),
                1e-14, MEETING(0.5, 4));
}

static void a_far_origin_or_an_extreme_direction_costs_no_accuracy(void **state) {
    bzi_curve dip = PLANE(-1, -2 - 4e-12, 0, -1 - 4e-12, 1, 4 - 4e-12); /* y = x^2 + 3x - 4e-12 */
    for (int power = 0; power < 1000; power += 111) {
        double far = ldexp(1, power), k = ldexp(1, power % 2 ? power : -power / 50);
        bzi_result r = bzi_curve_intersect_linear(*state, &dip, RAY(-far, -3 * far, k, 3 * k), 0);
        assert_int_equal(r.count, 2);
        assert_near(r.hits[1].point[0], 2e-6, 1e-9);
        assert_near(r.hits[1].t * k / (far + 2e-6), 1, 1e-9);
        bzi_linear plane = {BZI_PLANE, 3, {far, 3 * far, 0}, {-3 * k, k, 0}};
        assert_hits(
            bzi_curve_intersect_linear(
                *state, &SPACE(-1, -2 - 4e-12, 0, 0, -1 - 4e-12, 1, 1, 4 - 4e-12, 0), &plane, 0),
            1e-9, CROSSING(0.5 - 1e-6, 0), CROSSING(0.5 + 1e-6, 0));
    }
}

static void eps_reaches_a_plane_however_small_the_curve_is(void **state) {
    bzi_curve speck = SPACE(0, 0, 0, 1e-300, 0, 0);
    bzi_linear plane = {BZI_PLANE, 3, {0, 1e100, 0}, {0, 1, 0}};
    assert_int_equal(bzi_curve_intersect_linear(*state, &speck, &plane, 1.1e100).count, 1);
    assert_no_hits(bzi_curve_intersect_linear(*state, &speck, &plane, 0.9e100));
}

/* The same path in space, with x as its height too. */
static bzi_path *lifted(bzi_context *context, const bzi_path *flat) {
    bzi_path *path = empty_path(context, 3);
    bzi_chain chain = bzi_path_chain(flat);
    for (uint32_t i = 0; i < chain.count; i++) {
        const bzi_span *span = &chain.spans[i];
        bzi_curve curve = bzi_chain_curve(&chain, i);
        bzi_window window = {curve.degree + 1};
        double points[3 * BZI_MAX_POINTS];
        for (int k = 0; k <= curve.degree; k++) {
            window.points[k] = vec_load(curve.points + 2 * k, 2);
            window.points[k].z = window.points[k].x;
            vec_store(points + 3 * k, window.points[k], 3);
        }
        curve = (bzi_curve){curve.degree, 3, points, curve.weights};
        bzi_label label = {span->from,
                           span->to,
                           {span->joints[0], span->joints[1]},
                           span->kind == BZI_SPAN_ARC,
                           span->spline};
        const bzi_scheme *scheme = bzi_span_scheme(flat, i);
        path->segments = span->segment;
        assert_ok(scheme ? bzi_path_push_window(context, path, scheme, &window, label)
                         : bzi_path_push_curve(context, path, &curve, label));
        if (span->after != i + 1)
            (span->after == BZI_NO_SPAN ? bzi_path_break : bzi_path_join_ends)(path);
    }
    return path;
}

/* Frees the path, and returns the number of hits. */
static size_t assert_plane_is_as_line(bzi_context *context, bzi_path *flat, const bzi_linear *line,
                                      double eps) {
    bzi_hit wanted[256];
    bzi_result r = bzi_path_intersect_linear(context, flat, line, eps);
    size_t count = r.count;
    assert_true(r.status == BZI_OK && count <= COUNT(wanted));
    for (size_t i = 0; i < count; i++)
        wanted[i] = r.hits[i];
    bzi_path *path = lifted(context, flat);
    bzi_linear plane = {BZI_PLANE,
                        3,
                        {line->origin[0], line->origin[1], 7},
                        {-line->direction[1], line->direction[0]}};
    r = bzi_path_intersect_linear(context, path, &plane, eps);
    assert_ok(r.status);
    assert_int_equal(r.count, count);
    for (size_t i = 0; i < count; i++) {
        const bzi_hit *got = &r.hits[i], *want = &wanted[i];
        double tolerance = want->kind == BZI_TANGENT ? 1e-3 : 1e-8;
        assert_int_equal(got->kind, want->kind);
        assert_true(got->crosses == want->crosses && got->direction == want->direction);
        assert_true(got->segment_a == want->segment_a && got->segment_a_end == want->segment_a_end);
        assert_near(got->s, want->s, tolerance);
        assert_near(got->s_end, want->s_end, tolerance);
        assert_meets(triple_of(got->point), path_point(path, got->segment_a, got->s), 1e-10);
        assert_true(got->t == 0 && got->t_end == 0);
    }
    bzi_path_free(path);
    bzi_path_free(flat);
    return count;
}

static void a_plane_meets_joints_touches_and_overlaps_as_its_line_does(void **state) {
    static const char *const data[] = {"M0-1L1 0L2 1",
                                       "M0 1L1 0L2 1",
                                       "M0 0L1 1L2 0",
                                       "M0 1L1 0H2H3L4-1",
                                       "M1 0H2V1H0V0Z",
                                       "M0 0L1 1L2 0L1-1Z",
                                       "M0 0H3",
                                       "M1 0h0",
                                       "M-1 1Q0-1 1 1",
                                       "M-1-1C0 1 1-1 2 1",
                                       "M-1 3C1-1-1-1 1 3",
                                       "M0 0C0 0 1 1 2 1",
                                       "M0 0C0 0 1 0 2 1",
                                       "M-1 1Q-1 0 0 0Q1 0 1-1",
                                       "M0 1L1 0h0L2-1M5 1V-1",
                                       "M0 1L1 1e-10L2 1",
                                       "M-1 1Q0-1.000000001 1 1",
                                       "M1 1A1 1 0 1 1-1 1A1 1 0 1 1 1 1Z"};
    for (size_t i = 0; i < COUNT(data); i++)
        assert_true(
            assert_plane_is_as_line(*state, svg_path(*state, data[i]), LINE(0, 0, 1, 0), 1e-9));
}

static void a_plane_meets_paths_nurbs_and_limit_curves_as_its_line_does(void **state) {
    rng r = {1};
    size_t hits = 0;
    for (long round = 0; round < test_rounds(432); round++) {
        bzi_path *path = some_path(*state, &r, round);
        triple p = random_point(&r, 2, 0.3), d = random_point(&r, 2, 9);
        if (path->dim == 2)
            hits += assert_plane_is_as_line(*state, path, LINE(p.at[0], p.at[1], d.at[0], d.at[1]),
                                            1e-11);
        else
            bzi_path_free(path);
    }
    assert_true(hits > 0);
}

static void a_closed_limit_curve_in_a_plane_is_one_overlap(void **state) {
    owned_net polygon = octagon();
    bzi_path *flat = limit_path(*state, &masks[2], &polygon), *path = lifted(*state, flat);
    bzi_linear plane = {BZI_PLANE, 3, {0}, {1, 0, -1}};
    assert_hits(bzi_path_intersect_linear(*state, path, &plane, 0), 0, OVERLAP(0, 0, 8, 0));
    plane.origin[0] = 0.1;
    assert_hits(bzi_path_intersect_linear(*state, path, &plane, 0.1), 0, OVERLAP(0, 0, 8, 0));
    assert_no_hits(bzi_path_intersect_linear(*state, path, &plane, 0.07));
    bzi_path_free(path);
    bzi_path_free(flat);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(t_counts_directions_and_a_ray_has_only_its_start_as_an_end),
        cmocka_unit_test(a_far_origin_or_an_extreme_direction_costs_no_accuracy),
        cmocka_unit_test(eps_reaches_a_plane_however_small_the_curve_is),
        cmocka_unit_test(a_plane_meets_joints_touches_and_overlaps_as_its_line_does),
        cmocka_unit_test(a_plane_meets_paths_nurbs_and_limit_curves_as_its_line_does),
        cmocka_unit_test(a_closed_limit_curve_in_a_plane_is_one_overlap),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
