/* Regions along paths: which contacts belong together, whether they cross, and their folds. */
#include <stdio.h>

#include "../support/expect.h"

#define CLOSE 1e-14

enum {
    MOST_CORNERS = 8,
    TEXT_BYTES = 4096
};

static bzi_path *path_of(bzi_context *context, const char *data) {
    bzi_path *path = NULL;
    assert_ok(bzi_path_new(context, 2, &path));
    assert_ok(bzi_path_add_svg(context, path, data));
    return path;
}

/* A null `second` means the first against itself. */
static bzi_result meet(void **state, const char *first, const char *second, double eps) {
    bzi_path *a = path_of(*state, first), *b = second ? path_of(*state, second) : NULL;
    bzi_result result =
        b ? bzi_path_intersect(*state, a, b, eps) : bzi_path_intersect_self(*state, a, eps);
    bzi_path_free(a);
    bzi_path_free(b);
    return result;
}

static void expect(bool right, const char *what, const char *a, const char *b, double eps) {
    if (!right)
        fail_msg("%s: bzisect intersect '%s' '%s' --eps %.17g", what, a, b ? b : "", eps);
}

static void an_overlap_does_not_count_the_crossings_of_other_hits(void **state) {
    assert_hits(meet(state, "M-1 1 L0 0 H4 V2 H2 V0 L3 -1", "M-1 -1 L0 0 H4 V2 H2 V0 L1 1", 1e-9),
                CLOSE, OVERLAP(1, 1, 5, 5), MEETING(1.5, 5), CROSSING(5, 1.5));
}

static void a_viewpoint_on_a_chord_does_not_make_a_crossing(void **state) {
    const char *wide = "M5 3 A2 2 0 0 0 1 3 A2 2 0 0 0 5 3 Z";
    assert_hits(meet(state, wide, "M4 2 A1 1 0 0 1 2 2 A1 1 0 0 1 4 2 Z", 1e-9), 1e-7,
                TOUCH(0.5, 1.5));
    assert_hits(meet(state, "M-1 -1 V0 A1 1 0 0 0 1 0 V-1", "M0 0 H-1 A1 1 0 0 0 1 0 L0.5 0", 0),
                CLOSE, OVERLAP(1, 1, 2, 2));
}

static void an_overlap_that_runs_all_the_way_round_may_cross(void **state) {
    const char *square = "M0 0 H4 V4 H0 Z", *lap = "M1 -1 V0 H4 V4 H0 V0 H2 V1";
    assert_hits(meet(state, square, lap, 1e-9), CLOSE, CROSSING_OVERLAP(0.25, 1, 0.5, 6));
    assert_hits(meet(state, lap, square, 1e-9), CLOSE, CROSSING_OVERLAP(1, 0.25, 6, 0.5));
}

static void a_retraced_stretch_has_its_earlier_pass_as_a(void **state) {
    assert_hits(meet(state, "M0 0 L-2 1 L2 -3 V-2 L0 0 L-1 -1 L0 0 Z", NULL, 1e-9), CLOSE,
                CROSSING(1.375, 4.5), CROSSING(1.375, 5.5), OVERLAP(4, 6, 5, 5));
}

/* The curves share a section, which ends a little before A's joint. The next segment returns. */
static void an_overlap_does_not_reach_a_joint_beyond_its_end(void **state) {
    assert_hits(meet(state, "M0 0 Q2 0 4 4 Q2 0 0 0", "M0 0 Q1.98 0 3.96 3.9204", 1e-9), 1e-12,
                OVERLAP(0, 0, 0.99, 1), OVERLAP(1.01, 1, 2, 0));
}

/* Nearly all of the conic's second leg lies within a hundred doubles of s = 1. */
static void a_crossing_is_seen_where_the_parameter_runs_out_of_digits(void **state) {
    (void)state;
    bzi_curve conic = CURVE(2, ((double[]){1, 2e11, 1}), 0, 2, 0, 1, 1, 0);
    bzi_curve parabola = PLANE(0, 1 - 1e-4, 0.5, 0.5 + 1e-6, 1, 0);
    bzi_result result = bzi_intersect(&conic, &parabola, 0);
    size_t crossings = 0;
    for (size_t i = 0; i < result.count; i++)
        crossings += result.hits[i].crosses && result.hits[i].t > 0.9;
    assert_int_equal(crossings, 1);
    bzi_result_free(&result);
}

static void a_speck_crosses_a_long_line_either_way_round(void **state) {
    const char *speck = "M2e-9 1e-9 L0 -1e-9", *line = "M0 0 H1";
    assert_hits(meet(state, speck, line, 0), 1e-6, CROSSING(0.5, 1e-9));
    assert_hits(meet(state, line, speck, 0), 1e-6, CROSSING(1e-9, 0.5));
}

static void a_crossing_beside_the_end_of_a_piece_is_polished(void **state) {
    for (int power = 0; power < 9; power++) {
        double off = 1e-10 * pow(3, power), x = 0.5 + off, slope = 2 * x + 1e-3;
        bzi_curve parabola = PLANE(0, 0, 0.5, 0, 1, 1);
        bzi_curve other = PLANE(x + 0.5 + off, x * x + slope * (0.5 + off), x + off,
                                x * x + slope * off, x - 0.5 + off, x * x - slope * (0.5 - off));
        bzi_result result = bzi_curve_intersect(*state, &parabola, &other, 1e-7);
        assert_int_equal(result.count, 2);
        assert_near(result.hits[0].s, x, 1e-11);
    }
}

static void each_two_passes_over_a_stretch_are_an_overlap(void **state) {
    assert_hits(meet(state, "M0 0 H10 H4 H20", NULL, 1e-9), CLOSE, OVERLAP(0.4, 2, 1, 1),
                OVERLAP(0.4, 2, 1, 2.375), OVERLAP(1, 2.375, 2, 2));
    /* x = 32t^3 - 48t^2 + 18t turns at 1/4 and 3/4, where it is as far as at its ends. */
    bzi_curve cubic = PLANE(0, 0, 6, 0, -4, 0, 2, 0);
    bzi_result result = bzi_curve_intersect_self(*state, &cubic, 1e-9);
    assert_hits(result, 1e-4, OVERLAP(0, 0.75, 0.25, 0.25), OVERLAP(0, 0.75, 0.25, 1),
                OVERLAP(0.25, 1, 0.75, 0.75));
}

static void a_fold_between_two_operands_is_one_overlap(void **state) {
    assert_hits(meet(state, "M0 0 H10 H4 H20", "M0 0 H20", 0), CLOSE, OVERLAP(0, 0, 3, 1));
    assert_hits(meet(state, "M0 0 H20", "M0 0 H10 H4 H20 H15", 0), CLOSE, OVERLAP(0, 0, 1, 3));
    assert_hits(meet(state, "M5 1 V0 H2 H8 H6 V1", "M0 0 H10", 0), CLOSE, OVERLAP(2, 0.2, 3, 0.8));
}

static void a_repeated_point_is_one_place(void **state) {
    const char *dots = "M0 0 L5 5 L5 5 L5 5 L5 5 L5 5 L9 9";
    assert_no_hits(meet(state, dots, NULL, 1e-9));
    assert_hits(meet(state, dots, "M0 10 L10 0", 1e-9), CLOSE, CROSSING(1, 0.5));
    assert_hits(meet(state, dots, dots, 1e-9), CLOSE, OVERLAP(0, 0, 6, 6));
}

/* From its crossing, each path goes out to a peak, comes back to a dip, and leaves. */
static size_t count_beside_crossing(void **state, bool curved, double peak, double dip) {
    char path[TEXT_BYTES];
    if (curved)
        sprintf(path, "M0 -5 Q0 %g 5 %g C7 %g 7 %g 9 %g T12 5", peak, peak, peak, dip, dip);
    else
        sprintf(path, "M0 -5 L5 %g L9 %g L12 5", peak, dip);
    size_t count = meet(state, path, "M-9 0 H20", 1).count;
    assert_int_equal(meet(state, "M20 0 H-9", path, 1).count, count);
    return count;
}

static void only_a_marginal_region_that_nearly_joins_a_closer_one_is_absorbed(void **state) {
    for (int curved = 0; curved < 2; curved++) {
        assert_int_equal(count_beside_crossing(state, curved, 1.09, 0.91), 1);
        assert_int_equal(count_beside_crossing(state, curved, 1.02, 0.99), 1);
        assert_int_equal(count_beside_crossing(state, curved, 1.11, 0.99), 2);
        assert_int_equal(count_beside_crossing(state, curved, 1.02, 0.89), 2);
    }
    assert_int_equal(meet(state, "M0 5 L1 .95 L5 1.05 L9 .97 L10 5", "M-9 0 H20", 1).count, 2);
}

/* The straight cubic passes B's start three times. Only its last pass runs on to B's end. */
static void a_fold_keeps_a_marginal_region_clear_of_a_closer_one(void **state) {
    const char *folded = "M-10 0 C30 0 -30 0 10 0";
    assert_int_equal(meet(state, folded, "M0 .95 V9", 1).count, 3);
    assert_int_equal(meet(state, folded, "M0 .95 L6 1.05 L9.5 1.05 L10 .5", 1).count, 3);
}

static void the_work_limit_counts_leaves(void **state) {
    bzi_curve a = PLANE(0, 0, 1, 2, 2, 0), b = PLANE(0, 1e-7, 1, 2 + 1e-7, 2, 1e-7);
    bzi_context_reset_counters(*state);
    assert_no_hits(bzi_curve_intersect(*state, &a, &b, 1e-9));
    assert_ok(bzi_context_set_work_limit(*state, bzi_context_counter(*state, BZI_COUNTER_SPLITS)));
    bzi_status status = bzi_curve_intersect(*state, &a, &b, 1e-9).status;
    assert_ok(bzi_context_set_work_limit(*state, BZI_DEFAULT_WORK_LIMIT));
    assert_int_equal(status, BZI_ERROR_LIMIT);
}

/* Control points lie on a grid from 0 to 4, each moved by up to `jitter`. With `speck`, most lie at
 * the origin. The shape comes from `r` and the jitter from `shake`, so a seed can make a near copy.
 */
static void write_outline(rng r, rng *shake, double jitter, bool speck, char *text) {
    int segments = random_int(&r, 2, 6), most = random_int(&r, 1, 4);
    for (int i = 0; i <= segments; i++) {
        int kind = i ? random_int(&r, 1, most) : 0;
        static const char *const commands[] = {"M", "L", "Q", "C", "A1 1 0 0 1"};
        text += sprintf(text, " %s", commands[kind]);
        for (int k = 0; k < (kind % 4 ? kind : 1); k++) {
            int size = speck && random_int(&r, 0, 4) ? 0 : 4;
            for (int c = 0; c < 2; c++) {
                int grid = random_int(&r, 0, size);
                text += sprintf(text, " %.17g", grid + random_between(shake, -jitter, jitter));
            }
        }
    }
    sprintf(text, " Z");
}

static size_t count_crossings(bzi_result result) {
    assert_ok(result.status);
    size_t count = 0;
    for (size_t i = 0; i < result.count; i++)
        count += result.hits[i].crosses;
    return count;
}

static void closed_outlines_cross_an_even_number_of_times_either_way_round(void **state) {
    static const double tolerances[] = {0, 1e-11, 1e-9, 1e-7, 1e-5, 1e-3, 0.03, 0.3};
    rng r = {1};
    for (long round = 0; round < test_rounds(1500); round++) {
        char a[TEXT_BYTES], b[TEXT_BYTES];
        double jitter = round % 3 ? pow(10, random_between(&r, -14, -3)) : 0;
        bool speck = round % 7 == 0, copy = round % 4 == 0;
        rng shape = {random_bits(&r)}, other = {random_bits(&r)};
        write_outline(shape, &r, jitter, speck, a);
        write_outline(copy ? shape : other, &r, jitter, speck, b);
        for (const double *eps = tolerances; eps < tolerances + COUNT(tolerances); eps++) {
            size_t count = count_crossings(meet(state, a, b, *eps));
            expect(count % 2 == 0, "odd", a, b, *eps);
            expect(count == count_crossings(meet(state, b, a, *eps)), "unequal", a, b, *eps);
        }
    }
}

typedef struct {
    int count;
    double corners[MOST_CORNERS][2];
    char text[TEXT_BYTES];
} polygon;

static void make_polygon(rng *r, int width, int height, bool closed, polygon *made) {
    char *text = made->text;
    made->count = random_int(r, 3, MOST_CORNERS);
    for (int i = 0; i < made->count; i++) {
        made->corners[i][0] = random_int(r, 0, width);
        made->corners[i][1] = random_int(r, 0, height);
        text += sprintf(text, " %c%g %g", i ? 'L' : 'M', made->corners[i][0], made->corners[i][1]);
    }
    if (closed)
        sprintf(text, " L%g %g Z", made->corners[0][0], made->corners[0][1]);
}

static const double *corner(const polygon *shape, int index) {
    return shape->corners[index % shape->count];
}

static double turn_of(const double *a, const double *b, const double *c) {
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

static double distance_to_line(const double *p, const double *a, const double *b) {
    double x = b[0] - a[0], y = b[1] - a[1];
    double u = ((p[0] - a[0]) * x + (p[1] - a[1]) * y) / fmax(x * x + y * y, 1e-300);
    u = fmin(fmax(u, 0), 1);
    return hypot(a[0] + u * x - p[0], a[1] + u * y - p[1]);
}

/* Marks the pairs of sides that are connected with this one in the exact free-space diagram, and
 * gives their least gap. Infinite if it is marked already. */
static double flood(const polygon *a, const polygon *b, int i, int j, double eps,
                    bool seen[][MOST_CORNERS]) {
    const double *p = corner(a, i), *q = corner(a, i + 1), *v = corner(b, j), *w = corner(b, j + 1);
    if (seen[i % a->count][j % b->count])
        return INFINITY;
    double gaps[4] = {distance_to_line(p, v, w), distance_to_line(q, v, w),
                      distance_to_line(v, p, q), distance_to_line(w, p, q)};
    int steps[4][2] = {{a->count - 1, 0}, {1, 0}, {0, b->count - 1}, {0, 1}};
    bool cross = turn_of(p, q, v) * turn_of(p, q, w) < 0 && turn_of(v, w, p) * turn_of(v, w, q) < 0;
    double gap = cross ? 0 : INFINITY;
    seen[i % a->count][j % b->count] = true;
    for (int k = 0; k < 4; k++)
        if (gaps[k] <= eps)
            gap =
                fmin(fmin(gap, gaps[k]), flood(a, b, i + steps[k][0], j + steps[k][1], eps, seen));
    return gap;
}

/* Whether these sides are in a region not yet seen, which no closer one absorbs. */
static bool starts_hit(const polygon *a, const polygon *b, int i, int j, double eps,
                       bool seen[][MOST_CORNERS]) {
    bool wider[MOST_CORNERS][MOST_CORNERS] = {{false}};
    double gap = flood(a, b, i, j, eps, seen);
    return gap <= 0.9 * eps || (gap <= eps && flood(a, b, i, j, 1.1 * eps, wider) > 0.9 * eps);
}

static void polygons_have_exactly_the_regions_of_their_free_space(void **state) {
    rng r = {2};
    for (long round = 0; round < test_rounds(5000); round++) {
        polygon a, b;
        int size = round % 2 ? 30 : 4;
        make_polygon(&r, size, size, true, &a);
        make_polygon(&r, size, size, true, &b);
        double eps = size * random_between(&r, 0, 0.1);
        bool seen[MOST_CORNERS][MOST_CORNERS] = {{false}};
        size_t regions = 0;
        for (int i = 0; i < a.count; i++)
            for (int j = 0; j < b.count; j++)
                regions += starts_hit(&a, &b, i, j, eps, seen);
        bzi_result result = meet(state, a.text, b.text, eps);
        expect(!result.status && result.count == regions, "regions", a.text, b.text, eps);
    }
}

static void point_at(const polygon *line, double place, double *point) {
    int side = (int)fmin(place, line->count - 2);
    for (int c = 0; c < 2; c++)
        point[c] = line->corners[side][c] +
                   (place - side) * (line->corners[side + 1][c] - line->corners[side][c]);
}

/* A hit's range on one side of an open polyline, in rising order. */
static void range_of(const bzi_hit *hit, int side, double *range) {
    double from = side ? hit->segment_b + hit->t : hit->segment_a + hit->s;
    double to = side ? hit->segment_b_end + hit->t_end : hit->segment_a_end + hit->s_end;
    range[0] = fmin(from, to);
    range[1] = fmax(from, to);
}

static bool range_holds(const polygon *line, const double *range, const double *point) {
    for (int side = (int)range[0]; side <= range[1]; side++) {
        double from[2], to[2];
        point_at(line, fmax(side, range[0]), from);
        point_at(line, fmin(side + 1, range[1]), to);
        if (distance_to_line(point, from, to) < 1e-8)
            return true;
    }
    return false;
}

static bool covers_one_stretch(const bzi_hit *hit, const polygon *const *lines) {
    for (int side = 0; side < 2; side++) {
        double own[2], other[2], point[2];
        range_of(hit, side, own);
        range_of(hit, !side, other);
        for (int place = (int)own[0]; place < own[1] + 1; place++) {
            point_at(lines[side], fmin(fmax(place, own[0]), own[1]), point);
            if (!range_holds(lines[!side], other, point))
                return false;
        }
    }
    return true;
}

/* Whether a place that is on another side too lies in some overlap. */
static bool is_reported(const polygon *line, double place, bzi_result result) {
    double point[2], range[2];
    bool repeated = false;
    point_at(line, place, point);
    for (int side = 0; side < line->count - 1; side++)
        repeated |= side != (int)place && range_holds(line, (double[]){side, side + 1}, point) &&
                    distance_to_line(point, corner(line, side), corner(line, side)) > 1e-8;
    for (size_t i = 0; i < 2 * result.count; i++) {
        range_of(&result.hits[i / 2], (int)(i % 2), range);
        repeated &= place < range[0] || place > range[1];
    }
    return !repeated ||
           distance_to_line(point, corner(line, (int)place), corner(line, (int)place)) < 1e-8;
}

static void overlaps_pair_equal_stretches_and_leave_out_no_pass(void **state) {
    rng r = {3};
    for (long round = 0; round < test_rounds(10000); round++) {
        polygon a, b;
        bool self = round % 2;
        int width = random_int(&r, 2, 6), height = random_int(&r, 0, 1);
        make_polygon(&r, width, height, false, &a);
        make_polygon(&r, width, height, false, &b);
        const char *second = self ? NULL : b.text;
        bzi_result result = meet(state, a.text, second, 1e-9);
        assert_ok(result.status);
        for (size_t i = 0; i < result.count; i++)
            expect(covers_one_stretch(&result.hits[i], (const polygon *[]){&a, self ? &a : &b}),
                   "two stretches", a.text, second, 1e-9);
        for (double place = 0.01234; self && place < a.count - 1; place += 0.1)
            expect(is_reported(&a, place, result), "a pass is left out", a.text, NULL, 1e-9);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_overlap_does_not_count_the_crossings_of_other_hits),
        cmocka_unit_test(a_viewpoint_on_a_chord_does_not_make_a_crossing),
        cmocka_unit_test(an_overlap_that_runs_all_the_way_round_may_cross),
        cmocka_unit_test(a_retraced_stretch_has_its_earlier_pass_as_a),
        cmocka_unit_test(an_overlap_does_not_reach_a_joint_beyond_its_end),
        cmocka_unit_test(a_crossing_is_seen_where_the_parameter_runs_out_of_digits),
        cmocka_unit_test(a_speck_crosses_a_long_line_either_way_round),
        cmocka_unit_test(a_crossing_beside_the_end_of_a_piece_is_polished),
        cmocka_unit_test(each_two_passes_over_a_stretch_are_an_overlap),
        cmocka_unit_test(a_fold_between_two_operands_is_one_overlap),
        cmocka_unit_test(a_repeated_point_is_one_place),
        cmocka_unit_test(only_a_marginal_region_that_nearly_joins_a_closer_one_is_absorbed),
        cmocka_unit_test(a_fold_keeps_a_marginal_region_clear_of_a_closer_one),
        cmocka_unit_test(the_work_limit_counts_leaves),
        cmocka_unit_test(closed_outlines_cross_an_even_number_of_times_either_way_round),
        cmocka_unit_test(polygons_have_exactly_the_regions_of_their_free_space),
        cmocka_unit_test(overlaps_pair_equal_stretches_and_leave_out_no_pass),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
