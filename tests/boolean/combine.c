/* Results that are known beforehand. */
#include "outlines.h"
#include "shapes.h"

#define PI (WHOLE_TURN / 2)

static const char *const square = "M0 0H2V2H0Z", *const shifted = "M1 1H3V3H1Z";

static void expect(bzi_context *context, bzi_operation operation, const char *a, const char *b,
                   const char *wanted) {
    outcome o = of_data(context, operation, a, b);
    assert_string_equal(text_of(context, o.result), wanted);
    forget(&o);
}

static void expect_area(bzi_context *context, outcome o, size_t contours, double area) {
    assert_int_equal(o.report.subpaths, contours);
    assert_near(area_of(context, o.result), area, 1e-12);
    forget(&o);
}

static void each_operation_gives_its_outline(void **state) {
    expect(*state, BZI_UNION, square, shifted, "M0 0L2 0L2 1L3 1L3 3L1 3L1 2L0 2L0 0Z");
    expect(*state, BZI_INTERSECTION, square, shifted, "M2 1L2 2L1 2L1 1L2 1Z");
    expect(*state, BZI_DIFFERENCE, square, shifted, "M0 0L2 0L2 1L1 1L1 2L0 2L0 0Z");
    expect_area(*state, of_data(*state, BZI_XOR, square, shifted), 2, 6);
}

static void what_has_no_area_leaves_nothing(void **state) {
    expect(*state, BZI_UNION, "", "", "");
    expect(*state, BZI_UNION, "M1 1Z M2 2L2 2", "M0 0L5 5", "");
    expect(*state, BZI_UNION, "M0 0C3 0 -1 0 2 0Z", "M0 1Q4 5 0 1", "");
    expect(*state, BZI_XOR, "M0 0Q1 2 2 0Z", "M2 0Q1.5 1 1 1T0 0Z", "");
    expect(*state, BZI_INTERSECTION, square, "M2 0H4V2H2Z", "");
    expect(*state, BZI_UNION, "M0 0H2V1H7H2V2H0Z", "", "M0 0L2 0L2 1L2 2L0 2L0 0Z");
}

static void contours_that_touch_stay_apart(void **state) {
    expect(*state, BZI_UNION, square, "M2 2H3V3Z", "M0 0L2 0L2 2L0 2L0 0ZM2 2L3 2L3 3L2 2Z");
    expect(*state, BZI_DIFFERENCE, "M0 0H4V4H0Z", "M2 0L1 1H3Z",
           "M0 0L4 0L4 4L0 4L0 0ZM2 0L1 1L3 1L2 0Z");
    const char *large = "M2 0A2 2 0 0 1 -2 0A2 2 0 0 1 2 0Z";
    const char *inner = "M2 0A1 1 0 0 1 0 0A1 1 0 0 1 2 0Z";
    expect_area(*state, of_data(*state, BZI_XOR, large, inner), 2, 3 * PI);
}

/* Its tangent at the junction points the other way from the rest of it. */
static void a_hook_below_the_noise_does_not_confuse_a_junction(void **state) {
    outcome o = of_data(*state, BZI_UNION, "M0 0Q-1e-8 1e-9 -1 -1L0 -2Z",
                        "M0 0C0 -1e-8 1 -1 2 0C1e-4 0 0 -1e-8 0 0Z");
    assert_int_equal(o.report.subpaths, 2);
    assert_true(o.report.distance < 1e-7);
    forget(&o);
}

/* A curve that doubles back within a few snaps, where its first stretch bounds a neighbour. */
static void a_stub_is_not_taken_back_onto_another_edge(void **state) {
    outcome o = of_data(
        *state, BZI_DIFFERENCE,
        "M38.1 -53.4 C94.2 -76.4 -804000000 -801000000 -43 -17.2 C-125.5 -6.4 61.2 -58.3 -20.6 "
        "-3.2 Q65.8 -69.8 -9.4 8.7 C-75.5 -162.4 -72.7 77.3 -65.6 4.1 L62.5 -76.2 C-7.8 34 -81.1 "
        "53.1 38.1 -53.4 Z",
        "M27 -81.8 C48.5 35.6 -141.4 -103.3 -118.3 -57.3 L-94.1 -78.5 C-84.5 -75.8 190000000 "
        "-690000000 471000000 -822000000 C137.9 -56.8 75.2 18.4 136.1 61.8 Q44.3 77 27 -81.8 Z");
    bzi_result met = bzi_path_intersect_self(*state, o.result, 0.01);
    assert_ok(met.status);
    for (size_t i = 0; i < met.count; i++)
        assert_int_not_equal(met.hits[i].kind, BZI_OVERLAP);
    forget(&o);
}

static void each_path_has_its_own_fill_rule(void **state) {
    bzi_context *context = *state;
    bzi_path *twice = parsed(context, "M0 0H4V4H0Z M1 1H3V3H1Z"), *result;
    bzi_path *backward = parsed(context, "M0 0V2H2V0Z");
    assert_ok(bzi_path_remove_overlaps(context, twice, BZI_FILL_NONZERO, &result));
    assert_near(area_of(context, result), 16, 0);
    bzi_path_free(result);
    assert_ok(bzi_path_combine(context, BZI_XOR, twice, BZI_FILL_NONZERO, twice, BZI_FILL_EVEN_ODD,
                               &result));
    assert_near(area_of(context, result), 4, 0);
    bzi_path_free(result);
    /* Opposite directions do not cancel between paths, nor do two even-odd ones. */
    bzi_filled_path all[] = {{twice, BZI_FILL_EVEN_ODD}, {backward}, {twice, BZI_FILL_EVEN_ODD}};
    assert_ok(bzi_scene_combine(context, BZI_UNION, all, 3, NULL, 0, NULL, &result, NULL));
    assert_near(area_of(context, result), 13, 0);
    bzi_path_free(result);
    assert_ok(bzi_scene_combine(context, BZI_DIFFERENCE, all + 1, 2, all, 1, NULL, &result, NULL));
    assert_near(area_of(context, result), 1, 0);
    bzi_path_free(result);
    bzi_path_free(twice);
    bzi_path_free(backward);
}

static void the_caller_chooses_the_direction(void **state) {
    outcome o = combined(*state, BZI_UNION, parsed(*state, "M0 0Q1 -1 2 0V2Z"), parsed(*state, ""),
                         (bzi_boolean_options){.clockwise = true});
    assert_string_equal(text_of(*state, o.result), "M0 0L2 2L2 0Q1 -1 0 0Z");
    assert_null(o.report.nesting);
    forget(&o);
}

static void holes_and_islands_know_their_parents(void **state) {
    outcome o = of_data(*state, BZI_XOR, "M2 2H3V3H2Z M10 0H11V1Z M5 5H6V6Z M1 7H2V8Z",
                        "M0 0H9V9H0Z M1 1V4H4V1Z");
    static const bzi_nesting wanted[] = {{5, 2}, {BZI_NONE, 0}, {4, 1},
                                         {4, 1}, {BZI_NONE, 0}, {4, 1}};
    assert_int_equal(o.report.subpaths, COUNT(wanted));
    assert_memory_equal(o.report.nesting, wanted, sizeof wanted);
    forget(&o);
}

static void eps_closes_gaps_and_bounds_the_distance(void **state) {
    for (int coarse = 0; coarse < 2; coarse++) {
        outcome o = combined(*state, BZI_UNION, parsed(*state, square),
                             parsed(*state, "M2.0001 0H4V2H2.0001Z"),
                             (bzi_boolean_options){coarse ? 0.01 : 0});
        assert_int_equal(o.report.subpaths, coarse ? 1 : 2);
        assert_true(o.report.distance <= (coarse ? 0.01 : 1e-7));
        forget(&o);
    }
}

static void scale_and_place_change_nothing(void **state) {
    static const double maps[][2] = {{0x1p-1000, 0}, {0x1p1021, 0}, {1, 0x1p30}, {1e-30, -1e-25}};
    for (size_t i = 0; i < COUNT(maps); i++) {
        double scale = maps[i][0], matrix[] = {scale, 0, maps[i][1], 0, scale, maps[i][1]};
        bzi_path *a = parsed(*state, "M0 0C1 3 2 -2 3 1L1 4Z"), *b = parsed(*state, shifted);
        outcome plain = combined(*state, BZI_XOR, a, b, (bzi_boolean_options){0}), mapped = plain;
        bzi_source first = plain.report.sources[1];
        assert_ok(bzi_path_transform(*state, a, matrix));
        assert_ok(bzi_path_transform(*state, b, matrix));
        assert_ok(carry_out(*state, &mapped));
        assert_int_equal(mapped.report.segments, plain.report.segments);
        assert_near(mapped.report.sources[1].to, first.to, 1e-9);
        bzi_path_free(mapped.result);
        forget(&plain);
    }
}

/* Enough for a tree of three levels. Each square overlaps its four diagonal neighbours. */
static void many_paths_unite_at_once(void **state) {
    enum {
        SIDE = 51,
        SQUARES = (SIDE * SIDE + 1) / 2
    };
    static bzi_filled_path squares[SQUARES + 1];
    for (int i = 0; i < SQUARES; i++) {
        char data[64];
        int cell = 2 * (i * 7 % SQUARES);
        snprintf(data, sizeof data, "M%d %d%s", cell % SIDE * 3, cell / SIDE * 3,
                 i % 2 ? "h4v4h-4z" : "v4h4v-4z");
        squares[i].path = parsed(*state, data);
    }
    squares[SQUARES].path = parsed(*state, "M1e6 0h1v1h-1z");
    bzi_path *result;
    bzi_boolean_report report;
    assert_ok(bzi_scene_combine(*state, BZI_UNION, squares, SQUARES + 1, NULL, 0,
                                &(bzi_boolean_options){.nesting = true}, &result, &report));
    assert_near(area_of(*state, result), 16 * SQUARES - (SIDE - 1) * (SIDE - 1) + 1, 1e-3);
    size_t holes = 0;
    for (size_t i = 0; i < report.subpaths; i++)
        holes += report.nesting[i].parent == 0;
    assert_int_equal(holes, (SIDE - 2) * (SIDE - 2) / 2);
    assert_int_equal(report.subpaths, holes + 2);
    bzi_path_free(result);
    for (int i = 0; i <= SQUARES; i++)
        bzi_path_free((bzi_path *)squares[i].path);
}

static void expect_refusal(bzi_context *context, outcome o, bzi_status status, const char *cause) {
    assert_int_equal(carry_out(context, &o), status);
    assert_non_null(strstr(bzi_context_message(context), cause));
    assert_null(o.result);
}

static bool stop(size_t done, size_t total, void *calls) {
    assert_true(done <= total);
    return --*(int *)calls > 0;
}

static void bad_input_limits_and_cancelling_are_statuses(void **state) {
    bzi_context *context = *state;
    bzi_path *a = parsed(context, "M0 0C3 3 -1 3 2 0Z"), *space, *result;
    assert_ok(bzi_path_new(context, 3, &space));
    expect_refusal(context, (outcome){4, {{a}, {a}}}, BZI_ERROR_ARGUMENT, "operation number 4");
    expect_refusal(context, (outcome){0, {{a}, {a, 2}}}, BZI_ERROR_ARGUMENT, "for path 1");
    expect_refusal(context, (outcome){0, {{a}, {space}}}, BZI_ERROR_DIMENSION, "path 1 is in 3D");
    expect_refusal(context, (outcome){0, {{NULL}, {a}}}, BZI_ERROR_NULL, "path 0");
    expect_refusal(context, (outcome){0, {{a}, {a}}, {-1}}, BZI_ERROR_TOLERANCE, "eps");
    expect_refusal(context, (outcome){0, {{a}, {a}}, {NAN}}, BZI_ERROR_NUMBER, "eps");
    assert_int_equal(bzi_path_remove_overlaps(NULL, a, 0, &result), BZI_ERROR_NULL);
    assert_int_equal(bzi_path_remove_overlaps(context, a, 0, NULL), BZI_ERROR_NULL);
    assert_int_equal(bzi_scene_combine(context, 0, NULL, 1, NULL, 0, NULL, &result, NULL),
                     BZI_ERROR_NULL);
    bzi_path *near = parsed(context, "M0 1e-5C3 3 -1 3.00001 2 -1e-5Z");
    for (int calls = 1, left; calls <= 4; calls++) {
        left = calls;
        assert_ok(bzi_context_set_progress(context, stop, &left));
        expect_refusal(context, (outcome){0, {{a}, {near}}}, BZI_ERROR_CANCELLED, "");
    }
    assert_ok(bzi_context_set_progress(context, NULL, NULL));
    assert_ok(bzi_context_set_work_limit(context, 1));
    expect_refusal(context, (outcome){0, {{a}, {near}}}, BZI_ERROR_LIMIT, "work limit");
    assert_ok(bzi_context_set_work_limit(context, BZI_DEFAULT_WORK_LIMIT));
    bzi_path_free(a);
    bzi_path_free(near);
    bzi_path_free(space);
}

static void earlier_hits_outlast_an_operation(void **state) {
    bzi_curve a = {1, 2, (double[]){0, 0, 4, 4}}, b = {1, 2, (double[]){0, 2, 2, 0}};
    bzi_result met = bzi_curve_intersect(*state, &a, &b, 0);
    outcome o = of_data(*state, BZI_UNION, "M0 0C3 3 -1 3 2 0Z", shifted);
    assert_near(met.hits[0].s, 0.25, 0);
    forget(&o);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_operation_gives_its_outline),
        cmocka_unit_test(what_has_no_area_leaves_nothing),
        cmocka_unit_test(contours_that_touch_stay_apart),
        cmocka_unit_test(a_hook_below_the_noise_does_not_confuse_a_junction),
        cmocka_unit_test(a_stub_is_not_taken_back_onto_another_edge),
        cmocka_unit_test(each_path_has_its_own_fill_rule),
        cmocka_unit_test(the_caller_chooses_the_direction),
        cmocka_unit_test(holes_and_islands_know_their_parents),
        cmocka_unit_test(eps_closes_gaps_and_bounds_the_distance),
        cmocka_unit_test(scale_and_place_change_nothing),
        cmocka_unit_test(many_paths_unite_at_once),
        cmocka_unit_test(bad_input_limits_and_cancelling_are_statuses),
        cmocka_unit_test(earlier_hits_outlast_an_operation),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
