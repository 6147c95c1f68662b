/* What holds of any curve and surface, on seeded ones. */
#include "shapes.h"

enum {
    SAMPLES = 200
};

static double distance_at(bzi_context *context, const bzi_curve *curve, double s,
                          const bzi_surface *surface) {
    double point[3];
    bzi_surface_foot foot;
    assert_ok(bzi_curve_evaluate(context, curve, s, 0, point));
    assert_ok(bzi_surface_nearest(context, surface, point, &foot));
    return foot.distance;
}

static size_t hits_between(bzi_surface_result result, double from, double to) {
    size_t count = 0;
    for (size_t i = 0; i < result.count; i++)
        count += result.hits[i].s <= to && result.hits[i].s_end >= from;
    return count;
}

/* The nearest point is found by another search, which knows no eps. A run of samples within 2 eps
 * that comes within eps / 2 holds a hit, and a run within eps / 2 holds at most one. */
static void check_against_distances(bzi_context *context, const bzi_curve *curve,
                                    const bzi_surface *surface, double eps) {
    double distances[SAMPLES + 1];
    for (int i = 0; i <= SAMPLES; i++)
        distances[i] = distance_at(context, curve, 1.0 * i / SAMPLES, surface) / eps;
    bzi_surface_result result = bzi_curve_intersect_surface(context, curve, surface, eps);
    assert_ok(result.status);
    for (size_t i = 0; i < result.count; i++)
        assert_true(gap_at(context, surface, &result.hits[i]) <= eps * (1 + 1e-9));
    for (int i = 0, end = 0; i <= SAMPLES; i = ++end) {
        if (distances[i] > 0.5)
            continue;
        while (end < SAMPLES && distances[end + 1] <= 0.5)
            end++;
        int lo = i, hi = end;
        while (lo > 0 && distances[lo] <= 2)
            lo--;
        while (hi < SAMPLES && distances[hi] <= 2)
            hi++;
        assert_true(hits_between(result, 1.0 * i / SAMPLES, 1.0 * end / SAMPLES) <= 1);
        assert_true(hits_between(result, 1.0 * lo / SAMPLES, 1.0 * hi / SAMPLES) >= 1);
    }
}

static void a_visible_eps_gives_a_hit_for_each_stretch_within_it(void **state) {
    rng r = {10};
    for (long round = 0; round < test_rounds(120); round++) {
        bzi_surface *surface = round % 6 == 0   ? sphere(*state)
                               : round % 6 == 1 ? cone(*state, 0)
                                                : random_patch(*state, &r, round % 2 ? 2 : 0.3, 1);
        owned_curve owned = random_curve(&r, random_int(&r, 1, 5), 3, (double)(round % 2));
        bzi_curve curve = view(&owned);
        check_against_distances(*state, &curve, surface, pow(10, random_between(&r, -1.7, -0.3)));
        bzi_surface_free(surface);
    }
}

/* Ends on a lattice make lines through poles and seams, touches and near misses. */
static void crossings_of_a_closed_surface_alternate_and_agree_with_the_ends(void **state) {
    bzi_surface *solids[2] = {sphere(*state), torus(*state)};
    rng r = {11};
    for (long round = 0; round < test_rounds(6000); round++) {
        owned_curve owned = {random_int(&r, 1, 3), 3};
        for (int i = 0; i < 3 * (owned.degree + 1); i++)
            owned.points[i] = random_int(&r, -2, 2) * (round % 2 && i % 3 < 2 ? 1.5 : 1);
        double depths[2];
        for (int end = 0; end < 2; end++) {
            const double *p = owned.points + 3 * end * owned.degree;
            depths[end] = 1 - hypot(hypot(p[0], p[1]) - (round % 2 ? 2 : 0), p[2]);
        }
        bzi_curve curve = view(&owned);
        double eps = round / 2 % 3 == 0 ? 0 : round / 2 % 3 == 1 ? EPS : 1e-3;
        bzi_surface_result result =
            bzi_curve_intersect_surface(*state, &curve, solids[round % 2], eps);
        assert_ok(result.status);
        if (depths[0] == 0 || depths[1] == 0)
            continue;
        bool inside = depths[0] > 0;
        for (const bzi_surface_hit *hit = result.hits; hit < result.hits + result.count; hit++) {
            assert_true(!hit->crosses ||
                        hit->direction == (inside ? BZI_RIGHT_TO_LEFT : BZI_LEFT_TO_RIGHT));
            assert_true(hit->crosses || hit->kind != BZI_TRANSVERSAL);
            inside ^= hit->crosses;
        }
        assert_int_equal(inside, depths[1] > 0);
    }
    bzi_surface_free(solids[0]);
    bzi_surface_free(solids[1]);
}

static void scaling_by_a_power_of_two_changes_no_parameter(void **state) {
    rng r = {12};
    for (long round = 0; round < test_rounds(100); round++) {
        double points[4 * 4 * 3], eps = EPS;
        fill_hills(&r, 4, 4, 1, 1, points);
        owned_curve owned = random_curve(&r, 3, 3, 1);
        bzi_curve curve = view(&owned);
        bzi_surface_hit first[32];
        size_t count = 0;
        for (int pass = 0; pass < 2; pass++) {
            bzi_surface *patch = bezier_patch(*state, 4, 4, points, NULL);
            bzi_surface_result result = bzi_curve_intersect_surface(*state, &curve, patch, eps);
            count = pass ? count : result.count;
            for (size_t i = 0; i < count; i++) {
                first[i] = pass ? first[i] : result.hits[i];
                assert_true(first[i].s == result.hits[i].s && first[i].u == result.hits[i].u);
            }
            exactly(count, result);
            bzi_surface_free(patch);
            double scale = pass ? 1 : ldexp(1, random_int(&r, -900, 900));
            for (size_t i = 0; i < COUNT(points); i++) {
                points[i] *= scale;
                owned.points[i] *= scale;
            }
            eps *= scale;
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_visible_eps_gives_a_hit_for_each_stretch_within_it),
        cmocka_unit_test(crossings_of_a_closed_surface_alternate_and_agree_with_the_ends),
        cmocka_unit_test(scaling_by_a_power_of_two_changes_no_parameter),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
