/* Clipping paths by filled ones. */
#include "outlines.h"
#include "shapes.h"

static const char *const square = "M0 0H4V4H0Z";

static bzi_path *clipped(bzi_context *context, bzi_operation operation, const bzi_path *path,
                         bzi_filled_path by) {
    bzi_path *result;
    bzi_boolean_report report;
    assert_ok(bzi_path_clip(context, operation, path, &by, 1, NULL, &result, &report));
    assert_null(fault_in_sources(context, result, &report, &(bzi_filled_path){path}, 1e-12));
    return result;
}

static void expect(bzi_context *context, const char *data, const char *region, const char *inside,
                   const char *outside) {
    bzi_path *path = parsed(context, data), *by = parsed(context, region);
    for (int in = 0; in < 2; in++) {
        bzi_path *result =
            clipped(context, in ? BZI_INTERSECTION : BZI_DIFFERENCE, path, (bzi_filled_path){by});
        assert_string_equal(text_of(context, result), in ? inside : outside);
        bzi_path_free(result);
    }
    bzi_path_free(path);
    bzi_path_free(by);
}

static void parts_keep_their_order_and_direction(void **state) {
    expect(*state, "M6 1H-2 M1 2Q2 3 3 2H5", square, "M4 1L0 1M1 2Q2 3 3 2L4 2",
           "M6 1L4 1M0 1L-2 1M4 2L5 2");
}

static void a_touch_cuts_nothing(void **state) {
    expect(*state, "M1 5Q2 3 3 5 M1 1L2 0L3 1", square, "M1 1L2 0L3 1", "M1 5Q2 3 3 5");
}

static void the_outline_counts_as_inside(void **state) {
    expect(*state, "M-2 0H6", "M0 0H2H4V4H0Z", "M0 0L4 0", "M-2 0L0 0M4 0L6 0");
    expect(*state, "M2 -1V1", "M0 0H2V2H0Z M2 -2H4V2H2Z", "M2 -1L2 1", "");
}

static void a_closed_subpath_opens_only_where_it_is_cut(void **state) {
    expect(*state, "M1 1H3V3Z", square, "M1 1L3 1L3 3L1 1Z", "");
    expect(*state, "M2 1H6V3H2Z", square, "M4 3L2 3L2 1L4 1", "M4 1L6 1L6 3L4 3");
}

static void either_may_be_empty(void **state) {
    expect(*state, "", square, "", "");
    expect(*state, "M0 0L1 1", "", "", "M0 0L1 1");
}

static double length_of(bzi_context *context, bzi_path *path) {
    double length = 0, lo[2], hi[2];
    if (bzi_path_box(path, lo, hi))
        assert_ok(bzi_path_length(context, path, NULL, 1e-7, &length));
    bzi_path_free(path);
    return length;
}

static void a_limit_curve_stays_one(void **state) {
    bzi_path *loop = parsed(*state, ""), *by = parsed(*state, "M0 0L3 -3V3Z");
    assert_ok(add_four_point_loop(*state, loop));
    bzi_path *quarter = clipped(*state, BZI_INTERSECTION, loop, (bzi_filled_path){by});
    const bzi_segment *segments;
    size_t count;
    assert_ok(bzi_path_segments(*state, quarter, &segments, &count));
    assert_int_equal(segments->kind, BZI_SEGMENT_LIMIT);
    assert_near(4 * length_of(*state, quarter), length_of(*state, loop), 1e-5);
    bzi_path_free(by);
}

static void assert_side(bzi_context *context, const bzi_path *part, bzi_filled_path by,
                        bool inside) {
    const bzi_segment *s;
    size_t count;
    assert_ok(bzi_path_segments(context, part, &s, &count));
    for (; count > 0; count--, s++) {
        double point[2];
        bzi_position at = {s->index, s->from + 0.37 * (s->to - s->from)};
        assert_ok(bzi_path_evaluate(context, part, at, 0, point));
        bzi_enclosure found = enclosure_of(context, by, point, 2e-7);
        assert_true(found.on || found.inside == inside);
    }
}

static void inside_and_outside_make_the_whole(void **state) {
    for (long i = 0; i < test_rounds(1000); i++) {
        sketch s = sketch_pair(*state, (size_t)i % COUNT(outline_families), (uint64_t)i);
        bzi_filled_path by = {s.paths[1], (bzi_fill)any_int(&s, 0, 1)};
        double length = 0;
        for (int in = 0; in < 2; in++) {
            bzi_path *part =
                clipped(*state, in ? BZI_INTERSECTION : BZI_DIFFERENCE, s.paths[0], by);
            assert_side(*state, part, by, in);
            length += length_of(*state, part);
        }
        assert_near(length, length_of(*state, s.paths[0]), 1e-9);
        bzi_path_free(s.paths[1]);
    }
}

static void bad_input_is_a_status(void **state) {
    bzi_path *plane = parsed(*state, square), *space, *result = NULL;
    assert_ok(bzi_path_new(*state, 3, &space));
    bzi_filled_path by[] = {{plane}, {space}};
    assert_int_equal(bzi_path_clip(*state, BZI_UNION, plane, by, 1, NULL, &result, NULL),
                     BZI_ERROR_ARGUMENT);
    assert_int_equal(bzi_path_clip(*state, BZI_DIFFERENCE, space, by, 1, NULL, &result, NULL),
                     BZI_ERROR_DIMENSION);
    assert_int_equal(bzi_path_clip(*state, BZI_DIFFERENCE, plane, by, 2, NULL, &result, NULL),
                     BZI_ERROR_DIMENSION);
    assert_int_equal(bzi_path_clip(*state, BZI_DIFFERENCE, NULL, by, 1, NULL, &result, NULL),
                     BZI_ERROR_NULL);
    assert_null(result);
    bzi_path_free(plane);
    bzi_path_free(space);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(parts_keep_their_order_and_direction),
        cmocka_unit_test(a_touch_cuts_nothing),
        cmocka_unit_test(the_outline_counts_as_inside),
        cmocka_unit_test(a_closed_subpath_opens_only_where_it_is_cut),
        cmocka_unit_test(either_may_be_empty),
        cmocka_unit_test(a_limit_curve_stays_one),
        cmocka_unit_test(inside_and_outside_make_the_whole),
        cmocka_unit_test(bad_input_is_a_status),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
