/* One small case of each kind of contact that is no plain crossing. */
#include "../support/expect.h"

/* y = x^2 and y = x^3 for x from -1 to 2, so that x = 0 is at 1/3, where no halving falls. */
#define PARABOLA PLANE(-1, 1, 0.5, -2, 2, 4)
#define CUBIC PLANE(-1, -1, 0, 2, 1, -4, 2, 8)
#define LEVEL(y) PLANE(-1, y, 1, y)
#define CUSP PLANE(0, 0, 1, 1, 0, 1, 1, 0)
#define THIRD (1.0 / 3)

static const double tolerances[] = {0, 1e-9, 1e-4};

#define FOR_EACH_EPS                                                                               \
    for (const double *eps = tolerances; eps < tolerances + COUNT(tolerances); eps++)

static bzi_result meet(bzi_curve a, bzi_curve b, double eps) {
    return bzi_intersect(&a, &b, eps);
}

static bzi_result meet_self(void **state, bzi_curve curve, double eps) {
    return bzi_curve_intersect_self(*state, &curve, eps);
}

static void a_touch_is_one_tangent_hit(void **state) {
    (void)state;
    FOR_EACH_EPS {
        assert_hits(meet(PARABOLA, LEVEL(0), *eps), 1e-11, TOUCH(THIRD, 0.5));
        assert_hits(meet(PLANE(-1, 1, 0, -1, 1, 1), LEVEL(0), *eps), 0, TOUCH(0.5, 0.5));
    }
}

static void eps_decides_between_a_touch_and_none_or_two(void **state) {
    (void)state;
    assert_hits(meet(PARABOLA, LEVEL(-0.99e-6), 1e-6), 1e-6, TOUCH(THIRD, 0.5));
    assert_no_hits(meet(PARABOLA, LEVEL(-1.01e-6), 1e-6));
    assert_hits(meet(PARABOLA, LEVEL(0.99e-6), 1e-6), 1e-3, TOUCH(THIRD, 0.5));
    assert_hits(meet(PARABOLA, LEVEL(1e-6), 0.99e-6), 1e-12, CROSSING(THIRD - 1e-3 / 3, 0.4995),
                CROSSING(THIRD + 1e-3 / 3, 0.5005));
}

static void an_inflection_on_a_line_is_a_tangent_that_crosses(void **state) {
    (void)state;
    FOR_EACH_EPS {
        assert_hits(meet(CUBIC, LEVEL(0), *eps), 1e-4, TANGENT_CROSSING(THIRD, 0.5));
    }
}

static void a_shallow_crossing_is_transversal(void **state) {
    (void)state;
    assert_hits(meet(PLANE(-1, -1e-5, 3, 3e-5), LEVEL(0), 1e-9), 1e-11, CROSSING(0.25, 0.5));
}

static void a_contact_that_holds_an_end_is_reported_there(void **state) {
    (void)state;
    assert_hits(meet(PLANE(0, 1, 0, -1e-10), LEVEL(0), 1e-9), 0, MEETING(1, 0.5));
    assert_hits(meet(PLANE(0, 1e-10, 0, 1), LEVEL(0), 1e-9), 0, MEETING(0, 0.5));
    assert_hits(meet(PLANE(1 - 1e-10, 0, 2, 1), LEVEL(0), 1e-9), 0, MEETING(0, 1));
}

static void a_smooth_joint_is_tangent_even_where_a_handle_is_drawn_in(void **state) {
    (void)state;
    FOR_EACH_EPS {
        assert_hits(meet(LEVEL(0), PLANE(1, 0, 2, 0, 3, 1), *eps), 0, TOUCH(1, 0));
        assert_hits(meet(LEVEL(0), PLANE(1, 0, 1, 0, 2, 0, 3, 1), *eps), 0, TOUCH(1, 0));
        assert_hits(meet(LEVEL(0), PLANE(1, 0, 1, 0, 2, 1, 3, 1), *eps), 0, MEETING(1, 0));
    }
}

static void a_cusp_crosses_only_a_line_that_runs_between_its_branches(void **state) {
    (void)state;
    FOR_EACH_EPS {
        assert_hits(meet(CUSP, PLANE(0, 0.75, 2, 0.75), *eps), 1e-3, TOUCH(0.5, 0.25));
        bzi_result along = meet(CUSP, PLANE(0.5, 0, 0.5, 1), *eps);
        assert_int_equal(along.count, 1);
        assert_true(along.hits[0].crosses);
        bzi_result_free(&along);
    }
}

static void a_point_meets_what_passes_through_it(void **state) {
    (void)state;
    bzi_curve point = PLANE(0, 0, 0, 0, 0, 0);
    assert_hits(meet(point, LEVEL(0), 0), 0, TOUCH(0, 0.5));
    assert_hits(meet(point, point, 0), 0, TOUCH(0, 0));
    assert_no_hits(meet(point, LEVEL(1e-8), 1e-9));
}

static void an_overlap_has_both_ranges(void **state) {
    (void)state;
    FOR_EACH_EPS {
        assert_hits(meet(CUSP, CUSP, *eps), 0, OVERLAP(0, 0, 1, 1));
        assert_hits(meet(LEVEL(0), PLANE(4, 0, 0, 0, 0, 0), *eps), 1e-14, OVERLAP(0.5, 1, 1, 0.5));
        /* The same parabola for x from 3 down to 0, as a cubic. */
        assert_hits(meet(PARABOLA, PLANE(3, 9, 2, 3, 1, 0, 0, 0), *eps), 1e-14,
                    OVERLAP(THIRD, 1, 1, THIRD));
    }
}

/* Subdivision cuts the parabola at every sixteenth, where the region then passes into another leaf.
 */
static void an_overlap_that_ends_just_short_of_a_cut_is_one_hit(void **state) {
    (void)state;
    for (int cut = 1; cut < 16; cut++) {
        double end = cut / 16.0 - 1e-7;
        bzi_curve whole = PLANE(0, 0, 0.5, 0, 1, 1), part = PLANE(0, 0, end / 2, 0, end, end * end);
        assert_hits(meet(whole, part, 1e-6), 1e-14, OVERLAP(0, 0, end, 1));
        assert_hits(meet(part, whole, 1e-6), 1e-14, OVERLAP(0, 0, 1, end));
    }
}

static void curves_ten_eps_apart_have_no_hit_and_cost_no_more(void **state) {
    bzi_curve a = PARABOLA, b = PLANE(-1, 1 + 1e-7, 0.5, -2 + 1e-7, 2, 4 + 1e-7);
    bzi_curve overlapping = PLANE(-1, 1, 0, -1, 1, 0, 2, 4);
    uint64_t splits[2];
    for (size_t hits = 0; hits < 2; hits++) {
        bzi_context_reset_counters(*state);
        assert_int_equal(bzi_curve_intersect(*state, &a, hits ? &overlapping : &b, 2e-9).count,
                         hits);
        splits[hits] = bzi_context_counter(*state, BZI_COUNTER_SPLITS);
    }
    assert_true(splits[0] <= splits[1]);
}

static void a_touch_in_space_is_tangent(void **state) {
    (void)state;
    bzi_curve parabola = SPACE(-1, 1, 1, 0.5, -2, -2, 2, 4, 4);
    FOR_EACH_EPS {
        assert_hits(meet(parabola, SPACE(-1, 0, 0, 1, 0, 0), *eps), 1e-6, TOUCH(THIRD, 0.5));
    }
}

static void an_eps_wider_than_both_curves_gives_one_hit(void **state) {
    (void)state;
    bzi_result all = meet(CUSP, CUBIC, 1e300);
    assert_int_equal(all.count, 1);
    bzi_result_free(&all);
}

static void a_curve_meets_itself_only_where_it_comes_back(void **state) {
    FOR_EACH_EPS {
        assert_no_hits(meet_self(state, CUBIC, *eps));
        assert_no_hits(meet_self(state, CUSP, *eps));
        assert_no_hits(meet_self(state, PLANE(1, 1, 1, 1), *eps));
        assert_hits(meet_self(state, PLANE(0, 0, 2, 0, 0, 2, 0, 0), *eps), 0, MEETING(0, 1));
    }
}

static void a_stretch_that_a_curve_retraces_is_an_overlap(void **state) {
    /* x = 4t - 3t^2 turns at 2/3, and ends at 1, where it was at 1/3. */
    FOR_EACH_EPS {
        assert_hits(meet_self(state, PLANE(0, 0, 2, 0, 1, 0), *eps), 1e-6 + 2 * sqrt(*eps),
                    OVERLAP(THIRD, 1, 2 * THIRD, 2 * THIRD));
    }
}

/* Near its end, this conic moves by many times the least eps from one t to the next. */
static void a_hits_points_agree_where_a_parameter_is_coarse(void **state) {
    bzi_curve conic = {2, 2, (double[]){0, 0, 0, 0, 1, 0}, (double[]){1, 5e4, 1}};
    for (int i = 1; i < 50; i++) {
        double x = 0.1 + i / 100.0, on_line[2], on_conic[2];
        bzi_curve line = PLANE(x - 0.5, -1e-4, x + 0.5, 1e-4);
        bzi_result result = bzi_curve_intersect(*state, &line, &conic, 0);
        assert_int_equal(result.count, 1);
        assert_ok(bzi_curve_evaluate(*state, &line, result.hits->s, 0, on_line));
        assert_ok(bzi_curve_evaluate(*state, &conic, result.hits->t, 0, on_conic));
        assert_near(on_line[0], on_conic[0], 0x1p-44);
    }
}

/* The leading coefficients of so short a section are mostly rounding. */
static void a_short_section_overlaps_its_curve_at_the_least_eps(void **state) {
    (void)state;
    bzi_curve whole =
        PLANE(0.6085975602791176, 0.4397269458479347, 0.60128498211269699, 0.3820273535239378,
              0.60837704904963574, 0.28666613268017427, 0.58143920390604631, 0.22233634458157198,
              0.45726136263726913, 0.1832627731065376);
    bzi_curve section =
        PLANE(0.59988665227378912, 0.33829626323014506, 0.59996596276983705, 0.3388181468331527,
              0.60004418230749079, 0.33934014242145294, 0.60012132891673575, 0.33986223600632065,
              0.60019742059314973, 0.3403844134256151);
    bzi_result result = meet(whole, section, 0);
    assert_int_equal(result.count, 1);
    assert_int_equal(result.hits->kind, BZI_OVERLAP);
    bzi_result_free(&result);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_touch_is_one_tangent_hit),
        cmocka_unit_test(eps_decides_between_a_touch_and_none_or_two),
        cmocka_unit_test(an_inflection_on_a_line_is_a_tangent_that_crosses),
        cmocka_unit_test(a_shallow_crossing_is_transversal),
        cmocka_unit_test(a_hits_points_agree_where_a_parameter_is_coarse),
        cmocka_unit_test(a_short_section_overlaps_its_curve_at_the_least_eps),
        cmocka_unit_test(a_contact_that_holds_an_end_is_reported_there),
        cmocka_unit_test(a_smooth_joint_is_tangent_even_where_a_handle_is_drawn_in),
        cmocka_unit_test(a_cusp_crosses_only_a_line_that_runs_between_its_branches),
        cmocka_unit_test(a_point_meets_what_passes_through_it),
        cmocka_unit_test(an_overlap_has_both_ranges),
        cmocka_unit_test(an_overlap_that_ends_just_short_of_a_cut_is_one_hit),
        cmocka_unit_test(curves_ten_eps_apart_have_no_hit_and_cost_no_more),
        cmocka_unit_test(a_touch_in_space_is_tangent),
        cmocka_unit_test(an_eps_wider_than_both_curves_gives_one_hit),
        cmocka_unit_test(a_curve_meets_itself_only_where_it_comes_back),
        cmocka_unit_test(a_stretch_that_a_curve_retraces_is_an_overlap),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
