/* Limit surfaces under named and custom masks, and limit curves against surfaces. */
#include "shapes.h"

enum {
    SIDE = 12,
    SMOOTH_SCHEMES = 6,
    SCHEMES = 8
};

/* The last two have no derivative: uneven corner cutting, and too much tension. */
static bzi_scheme *scheme_number(bzi_context *context, int number) {
    static const char *const names[] = {"chaikin", "cubic-bspline", "four-point", "six-point"};
    static const double masks[][2][4] = {{{0.15, 0.7, 0.15}, {0, 0.5, 0.5}},
                                         {{0, 1}, {-0.04, 0.54, 0.54, -0.04}},
                                         {{0.8, 0.2}, {0.2, 0.8}},
                                         {{0, 1}, {-0.2, 0.7, 0.7, -0.2}}};
    bzi_scheme *scheme;
    assert_ok(number < 4 ? bzi_scheme_new_named(context, names[number], NULL, &scheme)
                         : bzi_scheme_new(context, masks[number - 4][0], masks[number - 4][1], 4,
                                          &scheme));
    return scheme;
}

static bzi_surface *limit_surface(bzi_context *context, const bzi_scheme *scheme,
                                  const double *points, bool closed_rows) {
    bzi_surface *surface;
    bzi_net net = {3, SIDE, SIDE, points, closed_rows};
    assert_ok(bzi_surface_new_limit(context, scheme, &net, BZI_ESTIMATE_TIGHTEST, &surface));
    return surface;
}

static bzi_path *limit_curve(bzi_context *context, const bzi_scheme *scheme, const double *points,
                             bool closed) {
    bzi_path *path;
    assert_ok(bzi_path_new(context, 3, &path));
    assert_ok(
        bzi_path_add_limit_curve(context, path, scheme, &(bzi_net){3, 1, SIDE, points, closed}));
    return path;
}

/* The polygon whose limit is the surface's line at v, by way of the columns' limit curves. */
static void row_at(bzi_context *context, const bzi_scheme *scheme, const double *points, double v,
                   double *row) {
    for (int i = 0; i < SIDE; i++) {
        double column[SIDE * 3];
        for (int j = 0; j < SIDE * 3; j++)
            column[j] = points[(j / 3 * SIDE + i) * 3 + j % 3];
        bzi_path *path = limit_curve(context, scheme, column, false);
        assert_ok(bzi_path_evaluate(context, path, (bzi_position){0, v}, 0, row + 3 * i));
        bzi_path_free(path);
    }
}

static void a_limit_surface_is_made_of_limit_curves(void **state) {
    rng r = {7};
    double points[SIDE * SIDE * 3], row[SIDE * 3], got[9], want[6];
    for (int number = 0; number < 2 * SCHEMES; number++) {
        bzi_scheme *scheme = scheme_number(*state, number / 2);
        fill_hills(&r, SIDE, SIDE, 0.3, 0.2, points);
        bzi_surface *surface = limit_surface(*state, scheme, points, number % 2);
        double v = random_between(&r, 4, 7), u = random_between(&r, 4, 7) * (number % 2 ? 0.1 : 1);
        row_at(*state, scheme, points, v, row);
        bzi_path *path = limit_curve(*state, scheme, row, number % 2);
        int order = !bzi_path_evaluate(*state, path, (bzi_position){0, u}, 1, want);
        assert_ok(bzi_path_evaluate(*state, path, (bzi_position){0, u}, order, want));
        assert_int_equal(bzi_surface_evaluate(*state, surface, u, v, 1, got),
                         order ? BZI_OK : BZI_ERROR_ARGUMENT);
        assert_ok(bzi_surface_evaluate(*state, surface, u, v, order, got));
        assert_near(apart(got, want), 0, 1e-13);
        assert_near(order ? apart(got + 3, want + 3) : 0, 0, 1e-9);
        assert_int_equal(order, number / 2 < SMOOTH_SCHEMES);
        bzi_path_free(path);
        bzi_surface_free(surface);
        bzi_scheme_free(scheme);
    }
}

static void a_steep_line_crosses_a_limit_surface_where_it_was_aimed(void **state) {
    rng r = {8};
    double points[SIDE * SIDE * 3];
    for (int number = 0; number < SCHEMES; number++) {
        bzi_scheme *scheme = scheme_number(*state, number);
        fill_hills(&r, SIDE, SIDE, 0.1, 0.03, points);
        bzi_surface *surface = limit_surface(*state, scheme, points, false);
        for (long round = 0; round < test_rounds(8); round++) {
            double u = round % 4 ? random_between(&r, 4.1, 6.9) : 5,
                   v = random_between(&r, 4.1, 6.9);
            bzi_linear line = {BZI_LINE, 3, {0}, {0.1, -0.2, 1}};
            assert_ok(bzi_surface_evaluate(*state, surface, u, v, 0, line.origin));
            const bzi_surface_hit *hit =
                exactly(1, bzi_linear_intersect_surface(*state, &line, surface, EPS));
            assert_near(hit->s, 0, number < SMOOTH_SCHEMES ? 1e-14 : EPS);
            assert_near(gap_at(*state, surface, hit), 0, EPS);
            assert_true(hit->kind == BZI_TRANSVERSAL && hit->direction == BZI_RIGHT_TO_LEFT);

            bzi_surface_foot foot;
            double normal[3], off = number < SMOOTH_SCHEMES ? 1e-3 : 0;
            assert_ok(bzi_surface_normal(*state, surface, u, v, normal));
            for (int c = 0; c < 3; c++)
                line.origin[c] += off * normal[c];
            assert_ok(bzi_surface_nearest(*state, surface, line.origin, &foot));
            assert_true(foot.distance <= off + 1e-13 && foot.distance >= 0.99 * off);
        }
        bzi_surface_free(surface);
        bzi_scheme_free(scheme);
    }
}

/* An interpolating scheme keeps the top of a dome. */
static void a_line_touches_a_limit_surface_or_passes_by(void **state) {
    double points[SIDE * SIDE * 3];
    for (int i = 0; i < SIDE * SIDE; i++) {
        int x = i % SIDE - 6, y = i / SIDE - 6;
        memcpy(points + 3 * i, (double[]){x, y, 3 / (3.0 + x * x + y * y)}, sizeof(double[3]));
    }
    bzi_scheme *scheme = scheme_number(*state, 2);
    bzi_surface *dome = limit_surface(*state, scheme, points, false);
    const double lifts[] = {0, 0.3, -0.3, 10, -10};
    for (size_t i = 0; i < COUNT(lifts); i++) {
        bzi_linear line = {BZI_LINE, 3, {0, 0, 1 + lifts[i] * EPS}, {1, 0.3, 0}};
        size_t count = i < 3 ? 1 : i == 3 ? 0 : 2;
        const bzi_surface_hit *hits =
            exactly(count, bzi_linear_intersect_surface(*state, &line, dome, EPS));
        for (size_t k = 0; k < count; k++)
            assert_true(hits[k].crosses == (i == 4) && (hits[k].kind == BZI_TANGENT) == (i < 3));
    }
    bzi_surface_free(dome);
    bzi_scheme_free(scheme);
}

static void a_limit_curve_in_a_limit_surface_is_one_overlap(void **state) {
    rng r = {9};
    double points[SIDE * SIDE * 3], row[SIDE * 3], lo[2], hi[2];
    for (int number = 0; number < SMOOTH_SCHEMES; number++) {
        bzi_scheme *scheme = scheme_number(*state, number);
        fill_hills(&r, SIDE, SIDE, 0.1, 0.05, points);
        bzi_surface *surface = limit_surface(*state, scheme, points, false);
        row_at(*state, scheme, points, number % 2 ? 5 : 5.3, row);
        bzi_path *path = limit_curve(*state, scheme, row, false);
        const bzi_surface_hit *hit =
            exactly(1, bzi_path_intersect_surface(*state, path, surface, EPS));
        assert_true(bzi_surface_range(surface, lo, hi, NULL));
        assert_true(hit->kind == BZI_OVERLAP && hit->s == lo[0] && hit->s_end == hi[0]);
        bzi_path_free(path);
        bzi_surface_free(surface);
        bzi_scheme_free(scheme);
    }
}

static void a_closed_limit_curve_goes_in_and_out_of_a_sphere(void **state) {
    bzi_surface *ball = sphere(*state);
    double points[SIDE * 3], point[3];
    for (int i = 0; i < SIDE; i++) {
        double radius = i / 2 % 2 ? 0.6 : 1.6, angle = i * 0.52;
        memcpy(points + 3 * i, (double[]){radius * cos(angle), radius * sin(angle), 0.2},
               sizeof point);
    }
    for (int number = 0; number < SCHEMES; number++) {
        bzi_scheme *scheme = scheme_number(*state, number);
        bzi_path *path = limit_curve(*state, scheme, points, true);
        const bzi_surface_hit *hits =
            exactly(6, bzi_path_intersect_surface(*state, path, ball, EPS));
        for (int i = 0; i < 6; i++) {
            assert_ok(bzi_path_evaluate(*state, path, (bzi_position){0, hits[i].s}, 0, point));
            assert_near(apart(point, (double[3]){0}), 1, number < SMOOTH_SCHEMES ? 1e-14 : EPS);
            assert_int_equal(hits[i].direction, i % 2 ? BZI_RIGHT_TO_LEFT : BZI_LEFT_TO_RIGHT);
        }
        bzi_path_free(path);
        bzi_scheme_free(scheme);
    }
    bzi_surface_free(ball);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_limit_surface_is_made_of_limit_curves),
        cmocka_unit_test(a_steep_line_crosses_a_limit_surface_where_it_was_aimed),
        cmocka_unit_test(a_line_touches_a_limit_surface_or_passes_by),
        cmocka_unit_test(a_limit_curve_in_a_limit_surface_is_one_overlap),
        cmocka_unit_test(a_closed_limit_curve_goes_in_and_out_of_a_sphere),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
