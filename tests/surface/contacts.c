/* Contacts whose answers are plain to see: of lines, rays and paths, and on degenerate surfaces. */
#include "shapes.h"

static void a_line_enters_a_sphere_against_the_normal_and_leaves_along_it(void **state) {
    bzi_surface *ball = sphere(*state);
    bzi_linear line = {BZI_LINE, 3, {10, 0.36, 0.48}, {2, 0, 0}};
    const bzi_surface_hit *hits =
        exactly(2, bzi_linear_intersect_surface(*state, &line, ball, EPS));
    assert_near(hits[0].s, -5.4, 1e-14);
    assert_near(hits[1].s, -4.6, 1e-14);
    assert_int_equal(hits[0].direction, BZI_LEFT_TO_RIGHT);
    assert_int_equal(hits[1].direction, BZI_RIGHT_TO_LEFT);
    assert_near(gap_at(*state, ball, &hits[1]), 0, 1e-14);
    line.kind = BZI_RAY;
    exactly(0, bzi_linear_intersect_surface(*state, &line, ball, EPS));
    bzi_surface_free(ball);
}

static void a_ray_that_starts_on_the_surface_hits_at_exactly_zero(void **state) {
    bzi_surface *ball = sphere(*state);
    bzi_linear ray = {BZI_RAY, 3, {0.8, 0.36, 0.48}, {-1, 0, 0}};
    const bzi_surface_hit *hits = exactly(2, bzi_linear_intersect_surface(*state, &ray, ball, EPS));
    assert_true(hits[0].s == 0 && !hits[0].crosses && hits[1].crosses);
    assert_memory_equal(hits[0].point, ray.origin, sizeof ray.origin);
    bzi_surface_free(ball);
}

static void a_far_origin_costs_a_ray_no_digits(void **state) {
    bzi_surface *ball = sphere(*state);
    for (int miss = 0; miss < 2; miss++) {
        bzi_linear ray = {BZI_RAY, 3, {-3e15, -4e15, 1 + miss * 1e-12}, {3, 4, 0}};
        const bzi_surface_hit *hit =
            exactly(!miss, bzi_linear_intersect_surface(*state, &ray, ball, 0));
        assert_true(miss || (hit->kind == BZI_TANGENT && !hit->crosses));
    }
    bzi_surface_free(ball);
}

static void a_line_along_a_ruling_overlaps_from_the_apex_to_the_rim(void **state) {
    bzi_surface *horn = cone(*state, 0);
    bzi_linear line = {BZI_LINE, 3, {0, 0, 0}, {0.6, 0.8, 1}};
    const bzi_surface_hit *hit = exactly(1, bzi_linear_intersect_surface(*state, &line, horn, EPS));
    assert_int_equal(hit->kind, BZI_OVERLAP);
    assert_near(hit->s, 0, 8 * EPS);
    assert_near(hit->s_end, 1, 8 * EPS);
    assert_near(hit->v_end, 1, 8 * EPS);
    bzi_surface_free(horn);
}

static void only_a_closed_seam_or_pole_is_crossed(void **state) {
    for (size_t quarters = 3; quarters <= 4; quarters++) {
        bzi_surface *ball;
        assert_ok(make_sphere(*state, quarters, &ball));
        const bzi_curve through[] = {*CURVE(0.5, 0, 0.1, 2, 0, 0.3), *CURVE(0, 0, 0, 0, 0, 2)};
        for (size_t i = 0; i < COUNT(through); i++)
            assert_int_equal(
                exactly(1, bzi_curve_intersect_surface(*state, &through[i], ball, EPS))->crosses,
                quarters == 4);
        bzi_surface_free(ball);
    }
}

static void a_knot_at_which_the_surface_jumps_is_a_free_edge(void **state) {
    for (int jump = 0; jump < 2; jump++) {
        const double points[] = {0, 0, 0, 1, 0, 0, 1, 0, 9 * jump, 2, 0, 9 * jump,
                                 0, 1, 0, 1, 1, 0, 1, 1, 9 * jump, 2, 1, 9 * jump};
        bzi_knots u = {1, 6, (double[]){0, 0, 1, 1, 2, 2}}, v = {1, 4, (double[]){0, 0, 1, 1}};
        bzi_surface *steps;
        assert_ok(bzi_surface_new_nurbs(*state, &(bzi_net){3, 2, 4, points}, NULL, &u, &v, &steps));
        bzi_surface_result result =
            bzi_curve_intersect_surface(*state, CURVE(1, 0.5, -1, 1, 0.5, 1), steps, EPS);
        assert_int_equal(exactly(1, result)->crosses, !jump);
        assert_true(gap_at(*state, steps, result.hits) <= EPS);
        bzi_surface_free(steps);
    }
}

/* y = 2 u - 1.5 u^2 turns back at 2/3. */
static void an_overlap_ends_at_a_fold(void **state) {
    const double points[] = {0, 0, 0, 0, 1, 0, 0, 0.5, 0, 1, 0, 0, 1, 1, 0, 1, 0.5, 0};
    bzi_surface *folded = bezier_patch(*state, 2, 3, points, NULL);
    const bzi_surface_hit *hit = exactly(
        1, bzi_curve_intersect_surface(*state, CURVE(0.2, 0.6, 0, 0.7, 1.6, 0), folded, EPS));
    assert_true(hit->kind == BZI_OVERLAP && hit->s == 0);
    assert_true(fabs(0.6 + hit->s_end - 2.0 / 3) <= 8 * EPS);
    bzi_surface_free(folded);
}

static void a_joint_is_one_hit_on_the_later_segment(void **state) {
    bzi_surface *square = unit_square(*state);
    for (int back = 0; back < 2; back++) {
        const double points[] = {0.1, 0.2, 1, 0.5, 0.5, 0, 0.9, 0.3, back ? 2 : -2};
        bzi_path *path = polyline(*state, points, 3, false);
        const bzi_surface_hit *hit =
            exactly(1, bzi_path_intersect_surface(*state, path, square, EPS));
        assert_true(hit->segment == 1 && hit->s == 0 && hit->kind == BZI_TRANSVERSAL);
        assert_int_equal(hit->crosses, !back);
        bzi_path_free(path);
    }
    bzi_surface_free(square);
}

static void an_overlap_runs_through_the_start_of_a_closed_subpath(void **state) {
    bzi_surface *square = unit_square(*state);
    const double points[] = {0.5, 0.5, 0, 0.8, 0.5, 0, 3, 0.5, 1, 3, 0.5, -1, 0.2, 0.2, 0};
    bzi_path *path = polyline(*state, points, 5, true);
    const bzi_surface_hit *hit = exactly(1, bzi_path_intersect_surface(*state, path, square, EPS));
    assert_int_equal(hit->kind, BZI_OVERLAP);
    assert_true(hit->segment == 4 && hit->s == 0 && hit->segment_end == 0 && hit->s_end == 1);
    assert_int_equal(hit->direction, BZI_RIGHT_TO_LEFT);
    bzi_path_free(path);
    bzi_surface_free(square);
}

static void each_subpath_has_its_own_hits(void **state) {
    bzi_surface *square = unit_square(*state);
    bzi_path *path = polyline(*state, (double[]){0.2, 0.2, 0, 0.8, 0.2, 0, 0.5, 0.8, 0}, 3, true);
    assert_ok(bzi_path_add_curve(*state, path, CURVE(0.5, 0.5, -1, 0.5, 0.5, 3)));
    const bzi_surface_hit *hits = exactly(2, bzi_path_intersect_surface(*state, path, square, EPS));
    assert_true(hits[0].kind == BZI_OVERLAP && !hits[0].crosses);
    assert_true(hits[0].segment == 0 && hits[0].s == 0 && hits[0].segment_end == 2 &&
                hits[0].s_end == 1);
    assert_true(hits[1].segment == 3 && hits[1].s == 0.25 && hits[1].crosses);
    bzi_path_free(path);
    bzi_surface_free(square);
}

static void a_point_is_tangent_and_a_stalled_end_keeps_its_direction(void **state) {
    bzi_surface *ball = sphere(*state);
    const bzi_curve *point = CURVE(0.8, 0.36, 0.48, 0.8, 0.36, 0.48);
    const bzi_curve *stalled = CURVE(0.8, 0.36, 0.48, 0.8, 0.36, 0.48, 2, 0, 1);
    assert_int_equal(exactly(1, bzi_curve_intersect_surface(*state, point, ball, EPS))->kind,
                     BZI_TANGENT);
    const bzi_surface_hit *hit =
        exactly(1, bzi_curve_intersect_surface(*state, stalled, ball, EPS));
    assert_true(hit->kind == BZI_TRANSVERSAL && hit->s == 0);
    bzi_surface_free(ball);
}

static void the_corner_of_two_creases_is_pierced_or_glanced(void **state) {
    const double points[] = {-1, -1, -2, 0,  -1, -1, 1,  -1, -2, -1, 0, -1, 0, 0,
                             0,  1,  0,  -1, -1, 1,  -2, 0,  1,  -1, 1, 1,  -2};
    bzi_knots knots = {1, 5, (double[]){0, 0, 1, 2, 2}};
    bzi_surface *peak;
    assert_ok(
        bzi_surface_new_nurbs(*state, &(bzi_net){3, 3, 3, points}, NULL, &knots, &knots, &peak));
    rng r = {1};
    for (int round = 0; round < 200; round++) {
        bzi_linear line = {
            BZI_LINE,
            3,
            {0},
            {random_between(&r, -1, 1), random_between(&r, -1, 1), random_between(&r, -2, 2)}};
        bool steep = fabs(line.direction[2]) > fabs(line.direction[0]) + fabs(line.direction[1]);
        assert_int_equal(
            exactly(1, bzi_linear_intersect_surface(*state, &line, peak, EPS))->crosses, steep);
    }
    bzi_surface_free(peak);
}

static void a_surface_without_area_is_still_met(void **state) {
    const double dot[12] = {0}, rod[] = {-1, 0, 0, 1, 0, 0, -1, 0, 0, 1, 0, 0};
    for (int i = 0; i < 2; i++) {
        bzi_surface *thin = bezier_patch(*state, 2, 2, i ? rod : dot, NULL);
        bzi_surface_result result =
            bzi_curve_intersect_surface(*state, CURVE(0, -1, -1, 0, 3, 3), thin, EPS);
        assert_near(exactly(1, result)->s, 0.25, EPS);
        assert_false(result.hits->crosses);
        exactly(0, bzi_curve_intersect_surface(*state, CURVE(0, -1, 1e-8, 0, 3, 1e-8), thin, EPS));
        bzi_surface_free(thin);
    }
}

/* The square again, but its parameter stalls at both ends of each row. */
static void an_edge_where_the_surface_stalls_is_like_any_other(void **state) {
    const double points[] = {0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0,
                             0, 1, 0, 0, 1, 0, 1, 1, 0, 1, 1, 0};
    bzi_surface *square = bezier_patch(*state, 2, 4, points, NULL);
    bzi_surface_result result =
        bzi_curve_intersect_surface(*state, CURVE(-1, 0, -1, 1, 1, 1), square, EPS);
    assert_near(exactly(1, result)->s, 0.5, EPS);
    result = bzi_curve_intersect_surface(*state, CURVE(-1, 0.1, 0, 3, 0.9, 0), square, EPS);
    assert_int_equal(exactly(1, result)->kind, BZI_OVERLAP);
    assert_near(result.hits->s, 0.25, 8 * EPS);
    assert_near(result.hits->s_end, 0.5, 8 * EPS);
    result = bzi_curve_intersect_surface(*state, CURVE(0, 0.2, 0, 0, 0.7, 0), square, EPS);
    assert_true(exactly(1, result)->kind == BZI_OVERLAP && result.hits->s_end == 1);
    bzi_surface_free(square);
}

static void weights_far_apart_lose_no_crossing(void **state) {
    const double points[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0};
    rng r = {2};
    for (int round = 0; round < 100; round++) {
        double weights[7];
        for (size_t i = 0; i < COUNT(weights); i++)
            weights[i] = pow(10, random_int(&r, 0, 11));
        weights[5] *= round % 2;
        bzi_surface *square = bezier_patch(*state, 2, 2, points, weights);
        bzi_curve curve = {2, 3, (double[]){0.1, 0.3, -1, 0.8, 0.2, 0.5, 0.6, 0.9, 1}, weights + 4};
        assert_true(exactly(1, bzi_curve_intersect_surface(*state, &curve, square, EPS))->crosses);
        bzi_surface_free(square);
    }
}

static void a_curve_of_any_size_meets_a_small_surface(void **state) {
    bzi_surface *ball = sphere(*state);
    const bzi_curve *huge = CURVE(-1e300, 0, 0, 3e300, 0, 0);
    assert_near(exactly(1, bzi_curve_intersect_surface(*state, huge, ball, 0))->s, 0.25, 1e-13);
    exactly(0,
            bzi_curve_intersect_surface(*state, CURVE(-1e300, 1e290, 0, 3e300, 1e290, 0), ball, 0));
    bzi_surface_free(ball);
}

static void a_batch_gives_what_single_calls_do(void **state) {
    enum {
        RAYS = 500
    };
    static bzi_linear rays[RAYS];
    static bzi_surface_result results[RAYS];
    bzi_context *threaded;
    assert_ok(bzi_context_new(&threaded));
    assert_ok(bzi_context_set_threads(threaded, 3));
    bzi_surface *ring = torus(*state);
    rng r = {3};
    for (int i = 0; i < RAYS * 3; i++) {
        rays[i / 3].kind = BZI_RAY;
        rays[i / 3].dim = 3;
        rays[i / 3].origin[i % 3] = random_between(&r, -2, 2);
        rays[i / 3].direction[i % 3] = random_between(&r, -1, 1);
    }
    assert_ok(bzi_linear_intersect_surface_batch(threaded, rays, RAYS, ring, EPS, results));
    for (int i = 0; i < RAYS; i++) {
        const bzi_surface_hit *hits =
            exactly(results[i].count, bzi_linear_intersect_surface(*state, &rays[i], ring, EPS));
        for (size_t k = 0; k < results[i].count; k++)
            assert_true(hits[k].s == results[i].hits[k].s && hits[k].u == results[i].hits[k].u);
        const double *from = rays[i].origin;
        assert_int_equal(results[i].count % 2, hypot(hypot(from[0], from[1]) - 2, from[2]) < 1);
    }
    bzi_surface_free(ring);
    bzi_context_free(threaded);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_line_enters_a_sphere_against_the_normal_and_leaves_along_it),
        cmocka_unit_test(a_ray_that_starts_on_the_surface_hits_at_exactly_zero),
        cmocka_unit_test(a_far_origin_costs_a_ray_no_digits),
        cmocka_unit_test(a_line_along_a_ruling_overlaps_from_the_apex_to_the_rim),
        cmocka_unit_test(only_a_closed_seam_or_pole_is_crossed),
        cmocka_unit_test(a_knot_at_which_the_surface_jumps_is_a_free_edge),
        cmocka_unit_test(an_overlap_ends_at_a_fold),
        cmocka_unit_test(a_joint_is_one_hit_on_the_later_segment),
        cmocka_unit_test(an_overlap_runs_through_the_start_of_a_closed_subpath),
        cmocka_unit_test(each_subpath_has_its_own_hits),
        cmocka_unit_test(a_point_is_tangent_and_a_stalled_end_keeps_its_direction),
        cmocka_unit_test(the_corner_of_two_creases_is_pierced_or_glanced),
        cmocka_unit_test(a_surface_without_area_is_still_met),
        cmocka_unit_test(an_edge_where_the_surface_stalls_is_like_any_other),
        cmocka_unit_test(weights_far_apart_lose_no_crossing),
        cmocka_unit_test(a_curve_of_any_size_meets_a_small_surface),
        cmocka_unit_test(a_batch_gives_what_single_calls_do),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
