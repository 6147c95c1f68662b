/* The least distance between two curves or paths. The dense search runs along one, and asks for the
 * nearest point of the other. */
#include "query/dense.h"

enum {
    FEW_SPLITS = 400 /* fat chords alone would take millions along a valley */
};

typedef struct {
    bzi_context *context;
    const bzi_path *a, *b;
    uint32_t span;
} walker;

static double distance_at(double s, const void *data) {
    const walker *w = data;
    bzi_nearest n;
    assert_ok(bzi_path_nearest(w->context, w->b, span_point(w->a, w->span, s).at, &n));
    return n.distance;
}

/* Frees the paths, and returns how many splits the distance took. */
static uint64_t check_paths(bzi_context *context, bzi_path *a, bzi_path *b, int samples) {
    bzi_nearest n, back;
    splits_of(context);
    assert_ok(bzi_path_distance(context, a, b, &n));
    uint64_t splits = splits_of(context);
    assert_ok(bzi_path_distance(context, b, a, &back));
    double slack = PROMISED * fmax(a->magnitude, b->magnitude);
    assert_near(back.distance, n.distance, slack);
    assert_meets(triple_of(n.point), path_point(a, n.segment_a, n.s), 1e-10);
    assert_meets(triple_of(n.point_b), path_point(b, n.segment_b, n.t), 1e-10);
    assert_near(distance_from(n.point, triple_of(n.point_b)), n.distance, slack);
    for (walker w = {context, a, b}; w.span < a->spans.count; w.span++)
        assert_near(n.distance, 0, dense_minimum(distance_at, &w, samples) + slack);
    bzi_path_free(a);
    bzi_path_free(b);
    return splits;
}

static uint64_t check_curves(bzi_context *context, owned_curve a, owned_curve b) {
    bzi_curve curves[2] = {view(&a), view(&b)};
    bzi_path *paths[2];
    for (int side = 0; side < 2; side++) {
        paths[side] = empty_path(context, a.dim);
        assert_ok(bzi_path_add_curve(context, paths[side], &curves[side]));
    }
    bzi_nearest of_curves, of_paths;
    assert_ok(bzi_curve_distance(context, &curves[0], &curves[1], &of_curves));
    assert_ok(bzi_path_distance(context, paths[0], paths[1], &of_paths));
    assert_memory_equal(&of_curves, &of_paths, sizeof of_paths);
    return check_paths(context, paths[0], paths[1], 60);
}

static void no_points_of_two_curves_are_nearer(void **state) {
    rng r = {1};
    for (long round = 0; round < test_rounds(1280); round++) {
        int dim = random_int(&r, 2, 3);
        owned_curve a = awkward_curve(&r, dim, round), b = awkward_curve(&r, dim, round / 8);
        check_curves(*state, a, shifted(b, xy(random_between(&r, 0, 1.5), 0)));
    }
}

static void curves_side_by_side_or_touching_take_few_splits(void **state) {
    rng r = {2};
    for (long round = 0; round < test_rounds(450); round++) {
        double by = pow(10, random_between(&r, -15, -1));
        owned_curve curve = usual_curve(&r, round % 3 == 2 ? 3 : 2);
        owned_pair pair = two_sections(curve, overlapping_ranges(&r));
        triple shift = random_point(&r, curve.dim, 9);
        for (int c = 0; c < 3; c++)
            shift.at[c] *= by;
        pair.b = round % 3 ? shifted(pair.b, shift)
                           : grazing(view(&pair.a), inner_parameter(&r), usual_curve(&r, 2),
                                     inner_parameter(&r), round % 2 ? by : -by);
        assert_in_range(check_curves(*state, pair.a, pair.b), 0, FEW_SPLITS);
    }
}

static void assert_valley(bzi_context *context, bzi_curve a, bzi_curve b, double distance) {
    for (int order = 0; order < 2; order++) {
        bzi_nearest n;
        splits_of(context);
        assert_ok(bzi_curve_distance(context, order ? &b : &a, order ? &a : &b, &n));
        assert_near(n.distance, distance, PROMISED * largest_coordinate(a, b));
        assert_in_range(splits_of(context), 0, FEW_SPLITS);
    }
}

static void concentric_arcs_take_few_splits(void **state) {
    rng r = {3};
    for (int i = 0; i < 300; i++) {
        double from = random_between(&r, 0, 7), small = pow(10, random_between(&r, -16, 0));
        double radius = i % 2 ? small : 1 - small;
        owned_curve a = circular_arc(1, from, random_between(&r, 1, 3));
        owned_curve b = circular_arc(radius, from + random_between(&r, -0.9, 0.9), 1.2);
        b.weights[1] *= 1 + i % 3; /* the same arc under another parameter */
        b.weights[2] *= (1 + i % 3) * (1 + i % 3);
        assert_valley(*state, view(&a), view(&b), 1 - radius);
    }
}

static void other_flat_valleys_take_few_splits(void **state) {
    const double quarter[] = {1, sqrt(0.5), 1};
    bzi_curve arc = CURVE(3, quarter, 1, 0, 0, 1, 1, 0, 0, 1, 0);
    assert_valley(*state, arc, SPACE(0, 0, -1, 0, 0, 1), 1);
    assert_valley(*state, arc, SPACE(0, 0, -1, 0, 0, 2, 0, 0, 3), 1);
    assert_valley(*state, arc, SPACE(0, 0, 0, 0, 0, 0), 1);
    assert_valley(*state, arc, CURVE(3, quarter, 4, 0, 4, 4, 4, 4, 0, 4, 4), 5);
    assert_valley(*state, SPACE(0, 0, 0, 1, 3, 0, 2, -3, 0, 3, 0, 0),
                  SPACE(0, 0, 1e-9, 1, 3, 1e-9, 2, -3, 1e-9, 3, 0, 1e-9), 1e-9);
    assert_valley(*state, PLANE(0, 0, 3, 4), PLANE(1, -0.75, 1, -0.75, 7, 7.25, 4, 3.25), 1.25);
    /* A cusp whose tip, at t = 1/3, is the arc's centre. */
    owned_curve cusp = {3, 2, false, {-1, -3, 1, 1, -1, 1, 1, -3}};
    cusp = section_of(cusp, 0.25, 1);
    owned_curve above = circular_arc(1, 1, 1);
    assert_valley(*state, view(&above), view(&cusp), 1);
    /* (3t - t^3, 3t^2) has the unit normal (-2t, 1 - t^2) / (1 + t^2), so its offset is rational.
     */
    const double cubic[][2] = {{0, 0}, {1, 0}, {2, 1}, {2, 3}}, binomials[] = {1, 3, 3, 1};
    const double normal[][2] = {{0, 1}, {-2, 2}, {-2, 0}}, speed[] = {1, 2, 2};
    owned_curve offset = {5, 2, true};
    for (int k = 0; k <= 5; k++) {
        for (int i = k > 2 ? k - 2 : 0; i <= 3 && i <= k; i++) {
            offset.weights[k] += binomials[i] * speed[k - i];
            for (int c = 0; c < 2; c++)
                offset.points[2 * k + c] +=
                    binomials[i] * (cubic[i][c] * speed[k - i] + normal[k - i][c] / 4);
        }
        offset.points[2 * k] /= offset.weights[k];
        offset.points[2 * k + 1] /= offset.weights[k];
        offset.weights[k] /= (double[]){1, 5, 10, 10, 5, 1}[k];
    }
    assert_valley(*state, (bzi_curve){3, 2, cubic[0]}, view(&offset), 0.25);
}

static void curves_that_meet_are_exactly_zero_apart(void **state) {
    bzi_nearest n;
    assert_ok(bzi_curve_distance(*state, &PLANE(0, 0, 1, 2, 2, 0), &PLANE(0.3, -1, 0.3, 3), &n));
    assert_true(n.distance == 0);
    assert_near(n.s, 0.15, 1e-14);
}

static void no_points_of_two_paths_nurbs_or_limit_curves_are_nearer(void **state) {
    rng r = {4};
    for (long round = 0; round < test_rounds(72); round++) {
        bzi_path *a = some_path(*state, &r, round), *b = NULL;
        do {
            bzi_path_free(b);
            b = some_path(*state, &r, random_int(&r, 0, 35));
        } while (b->dim != a->dim);
        double shift = random_between(&r, 0.3, 2);
        assert_ok(bzi_path_transform(*state, b,
                                     b->dim == 2
                                         ? (double[]){1, 0, shift, 0, 1, 0}
                                         : (double[]){1, 0, 0, shift / 4, 0, 1, 0, 0, 0, 0, 1, 0}));
        check_paths(*state, a, b, 4);
    }
}

/* The four-point curve of a regular octagon. A negative `turn` runs clockwise. */
static bzi_path *rounded_octagon(bzi_context *context, double radius, double turn) {
    double corners[8][2];
    for (int i = 0; i < 8; i++) {
        corners[i][0] = radius * cos(turn * i / 8);
        corners[i][1] = radius * sin(turn * i / 8);
    }
    bzi_scheme *scheme;
    bzi_path *path = empty_path(context, 2);
    assert_ok(bzi_scheme_new_named(context, "four-point", NULL, &scheme));
    assert_ok(bzi_path_add_limit_curve(context, path, scheme, &(bzi_net){2, 1, 8, *corners, true}));
    bzi_scheme_free(scheme);
    return path;
}

/* A scaled copy is nearest where the curve is nearest to the centre. The curve is not quite convex,
 * so that holds to the last bits only of small gaps. */
static void near_copies_of_a_limit_curve_take_few_splits(void **state) {
    enum {
        MOST_SPLITS = 50000 /* fat chords alone take up to 20 million */
    };
    bzi_path *curve = rounded_octagon(*state, 1, FULL_TURN);
    bzi_nearest centre, n;
    assert_ok(bzi_path_nearest(*state, curve, xy(0, 0).at, &centre));
    for (int digits = 3; digits <= 12; digits++) {
        double gap = pow(10, -digits);
        bzi_path *copy = rounded_octagon(*state, 1 - gap, digits % 2 ? FULL_TURN : -FULL_TURN);
        splits_of(*state);
        assert_ok(bzi_path_distance(*state, curve, copy, &n));
        assert_near(n.distance, gap * centre.distance, PROMISED);
        assert_in_range(splits_of(*state), 0, MOST_SPLITS);
        bzi_path_free(copy);
    }
    bzi_path_free(curve);
}

/* A regular polygon round (x, 0), with a corner toward +x. */
static bzi_path *polygon(bzi_context *context, int sides, double radius, double x) {
    bzi_path *path = empty_path(context, 2);
    for (int i = 0; i < sides; i++) {
        double angle = FULL_TURN * i / sides;
        assert_ok((i ? bzi_path_line_to : bzi_path_move_to)(
            context, path, xy(x + radius * cos(angle), radius * sin(angle)).at));
    }
    assert_ok(bzi_path_close(context, path));
    return path;
}

static void long_paths_find_their_nearest_segments(void **state) {
    enum {
        SIDES = 20000
    };
    bzi_path *outer = polygon(*state, SIDES, 2, 0), *inner = polygon(*state, SIDES, 1, -0.5);
    bzi_nearest n;
    assert_ok(bzi_path_distance(*state, outer, inner, &n));
    assert_near(n.distance, 0.5 * cos(FULL_TURN / SIDES / 2), 2 * PROMISED);
    assert_in_range(n.segment_a, SIDES / 2 - 1, SIDES / 2);
    assert_in_range(n.segment_b, SIDES / 2 - 1, SIDES / 2);
    bzi_path_free(outer);
    bzi_path_free(inner);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_points_of_two_curves_are_nearer),
        cmocka_unit_test(curves_side_by_side_or_touching_take_few_splits),
        cmocka_unit_test(concentric_arcs_take_few_splits),
        cmocka_unit_test(other_flat_valleys_take_few_splits),
        cmocka_unit_test(curves_that_meet_are_exactly_zero_apart),
        cmocka_unit_test(no_points_of_two_paths_nurbs_or_limit_curves_are_nearer),
        cmocka_unit_test(near_copies_of_a_limit_curve_take_few_splits),
        cmocka_unit_test(long_paths_find_their_nearest_segments),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
