/* Curves stay what they were, and can be traced to their sources. */
#include "shapes.h"

static const bzi_segment *segments_of(bzi_context *context, const bzi_path *path, size_t count) {
    const bzi_segment *segments;
    size_t found;
    assert_ok(bzi_path_segments(context, path, &segments, &found));
    assert_int_equal(found, count);
    return segments;
}

static void assert_source(bzi_source got, bzi_source wanted) {
    assert_int_equal(got.path, wanted.path);
    assert_int_equal(got.segment, wanted.segment);
    assert_near(got.from, wanted.from, 1e-13);
    assert_near(got.to, wanted.to, 1e-13);
}

/* The result's segment has the source's points at proportional parameters. */
static void assert_section(bzi_context *context, const outcome *o, const bzi_segment *segment) {
    bzi_source source = o->report.sources[segment->index];
    for (int i = 1; i < 7; i++) {
        double p[2], q[2], share = i / 7.0;
        bzi_position own = {segment->index, segment->from + share * (segment->to - segment->from)};
        bzi_position given = {source.segment, source.from + share * (source.to - source.from)};
        assert_ok(bzi_path_evaluate(context, o->result, own, 0, p));
        assert_ok(bzi_path_evaluate(context, o->operands[source.path].path, given, 0, q));
        assert_near(hypot(p[0] - q[0], p[1] - q[1]), 0, 1e-12);
    }
}

static size_t copy_numbers(bzi_context *context, const bzi_path *path, double *numbers) {
    const bzi_subpath *s;
    size_t subpaths, count = 0;
    assert_ok(bzi_path_subpaths(context, path, &s, &subpaths));
    for (; subpaths > 0; subpaths--, s++)
        for (const bzi_curve *c = s->curves; c < s->curves + s->count; c++)
            for (int i = 0; i < (c->weights ? 3 : 2) * (c->degree + 1); i++)
                numbers[count++] =
                    i < 2 * (c->degree + 1) ? c->points[i] : c->weights[i - 2 * (c->degree + 1)];
    return count;
}

static void assert_unchanged(bzi_context *context, bzi_path *path) {
    double before[400], after[400];
    outcome o = combined(context, BZI_DIFFERENCE, path, parsed(context, "M-9 -9h1v1z"),
                         (bzi_boolean_options){0});
    size_t count = copy_numbers(context, path, before);
    assert_int_equal(copy_numbers(context, o.result, after), count);
    assert_memory_equal(before, after, count * sizeof *before);
    forget(&o);
}

static void untouched_contours_come_back_bit_for_bit(void **state) {
    static const char *const data[] = {
        "M5.1 0.3C9 -1 9 7 5.3 4.1Q4 2 5.1 0.3Z M-0 0L1.1 -0C1.1 0 0.7 2 0.1 1.3Z",
        "M0.1 0.1C5 3 -5 3 0.1 0.1Z",             /* one segment */
        "M2 0C0 2 2 2 0 0L1 -1Z",                 /* a cusp */
        "M0 0L1 0C1 -1e-5 2 1 0.3 1Z",            /* a hook within the snap */
        "M0.3 0.1A1.7 0.9 20 1 1 0.1 0.4Z",       /* an arc of four conics */
        "M0 0H9V9H0Z M1 1C1 5 3 7 5 3S3 1 1 1Z"}; /* a hole */
    for (size_t i = 0; i < COUNT(data); i++)
        assert_unchanged(*state, parsed(*state, data[i]));
    double points[2 * (BZI_MAX_DEGREE + 1)], weights[BZI_MAX_DEGREE + 1];
    for (int i = 0; i <= BZI_MAX_DEGREE; i++) {
        points[2 * i] = cos(i / 6.0);
        points[2 * i + 1] = sin(i / 6.0);
        weights[i] = i % 5 == 3 ? 0 : i == 9 ? 1e9 : 0.3 + i;
    }
    bzi_path *high = parsed(*state, "");
    assert_ok(bzi_path_add_curve(*state, high, &(bzi_curve){BZI_MAX_DEGREE, 2, points, weights}));
    assert_ok(bzi_path_close(*state, high));
    assert_unchanged(*state, high);
}

static void a_cut_segment_is_a_section_of_its_source(void **state) {
    outcome o = of_data(*state, BZI_INTERSECTION, "M0 0Q2 4 4 0", "M1 -1V5H3V-1Z");
    assert_string_equal(text_of(*state, o.result), "M1 1.5L1 0L3 0L3 1.5Q2 2.5 1 1.5Z");
    assert_int_equal(o.report.segments, 5);
    assert_source(o.report.sources[0], (bzi_source){1, 0, 2.5 / 6, 1 / 6.0});
    assert_source(o.report.sources[1], (bzi_source){0, BZI_NONE, 0.75, 0.25});
    assert_source(o.report.sources[3], (bzi_source){0, 0, 0.75, 0.25});
    assert_source(o.report.sources[4], (bzi_source){0, 0, 0.25, 0.25});
    forget(&o);
}

static void cuts_that_the_result_does_not_need_are_undone(void **state) {
    outcome o = of_data(*state, BZI_UNION, "M4 0C4 4 0 4 0 0Z",
                        "M4 0C4 2 3 3 2 3.00000001C1 3 0 2 0 0H1H3Z");
    assert_string_equal(text_of(*state, o.result), "M0 0L4 0C4 4 0 4 0 0Z");
    forget(&o);
}

static void an_arc_stays_one_arc(void **state) {
    outcome o = of_data(*state, BZI_DIFFERENCE, "M-5 -5H5V0.3H-5Z", "M2 1A3 2 10 1 0 1.9 1.1Z");
    const bzi_segment *segments = segments_of(*state, o.result, 6);
    assert_int_equal(segments[3].kind, BZI_SEGMENT_ARC);
    assert_true(segments[3].count > 1);
    assert_section(*state, &o, &segments[3]);
    forget(&o);
}

static void a_nurbs_stays_one_spline_in_either_direction(void **state) {
    static const double points[] = {0, 0, 1, 3, 2, 1, 3, 4, 4, 2, 5, 0};
    static const double weights[] = {1, 2, 0.5, 3, 1, 1}, knots[] = {2, 2, 2, 2, 3, 5, 8, 8, 8, 8};
    for (int clockwise = 0; clockwise < 2; clockwise++) {
        bzi_path *path = parsed(*state, "");
        assert_ok(bzi_path_add_nurbs(*state, path, 3, points, weights, 6, knots, 10));
        outcome o = combined(*state, BZI_INTERSECTION, path, parsed(*state, "M0 1H5V9H0Z"),
                             (bzi_boolean_options){.clockwise = clockwise});
        const bzi_segment *spline = segments_of(*state, o.result, 2) + !clockwise;
        assert_int_equal(spline->kind, BZI_SEGMENT_SPLINE);
        assert_int_equal(spline->count, 3);
        assert_true(2 < spline->from && spline->from < 3 && 5 < spline->to && spline->to < 8);
        assert_section(*state, &o, spline);
        forget(&o);
    }
}

static void a_limit_curve_comes_back_within_the_tolerance(void **state) {
    bzi_path *loop = parsed(*state, ""), *result;
    assert_ok(add_four_point_loop(*state, loop));
    outcome o = combined(*state, BZI_DIFFERENCE, loop, parsed(*state, "M0 -2H2V2H0Z"),
                         (bzi_boolean_options){1e-3});
    assert_true(o.report.distance > 1e-4 && o.report.distance <= 1e-3);
    assert_near(area_of(*state, o.result), area_of(*state, loop) / 2, 1e-3);
    assert_ok(bzi_path_remove_overlaps(*state, loop, BZI_FILL_NONZERO, &result));
    assert_near(area_of(*state, result), area_of(*state, loop), 2e-5);
    bzi_path_free(result);
    forget(&o);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(untouched_contours_come_back_bit_for_bit),
        cmocka_unit_test(a_cut_segment_is_a_section_of_its_source),
        cmocka_unit_test(cuts_that_the_result_does_not_need_are_undone),
        cmocka_unit_test(an_arc_stays_one_arc),
        cmocka_unit_test(a_nurbs_stays_one_spline_in_either_direction),
        cmocka_unit_test(a_limit_curve_comes_back_within_the_tolerance),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
