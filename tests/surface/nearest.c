/* The nearest point of a surface. */
#include "shapes.h"

static void check_distance(bzi_context *context, const bzi_surface *surface, const double *point,
                           double distance) {
    bzi_surface_foot foot;
    double own[3], slack = 0x1p-45 * fmax(3, apart(point, (double[3]){0}));
    assert_ok(bzi_surface_nearest(context, surface, point, &foot));
    assert_ok(bzi_surface_evaluate(context, surface, foot.u, foot.v, 0, own));
    assert_near(foot.distance, distance, slack);
    assert_near(apart(point, foot.point), distance, slack);
    assert_near(apart(own, foot.point), 0, 1e-14);
}

/* Whole circles, or the whole sphere, are nearest to points on the axis and at the centre. */
static void distances_from_a_sphere_and_a_torus_are_the_known_ones(void **state) {
    bzi_surface *ball = sphere(*state), *ring = torus(*state);
    const double sizes[] = {0, 0, 1e-12, 1e-6, 1, 1, 1, 3, 3, 1e9, 1e300};
    rng r = {5};
    for (long round = 0; round < test_rounds(600); round++) {
        double p[3];
        for (int c = 0; c < 3; c++)
            p[c] = random_between(&r, -1, 1) * sizes[random_int(&r, 0, COUNT(sizes) - 1)];
        check_distance(*state, ball, p, fabs(apart(p, (double[3]){0}) - 1));
        check_distance(*state, ring, p, fabs(hypot(hypot(p[0], p[1]) - 2, p[2]) - 1));
    }
    check_distance(*state, ball, (double[3]){0}, 1);
    check_distance(*state, ring, (double[]){1.2, 1.6, 0}, 1);
    bzi_surface_free(ball);
    bzi_surface_free(ring);
}

static void no_sample_of_a_crumpled_patch_is_nearer(void **state) {
    enum {
        STEPS = 30
    };
    rng r = {6};
    for (long round = 0; round < test_rounds(300); round++) {
        bzi_surface *patch = random_patch(*state, &r, round % 2 ? 3 : 0.3, (double)(round % 3));
        owned_curve place = random_curve(&r, 1, 3, 0);
        bzi_surface_foot foot;
        double sample[3];
        assert_ok(bzi_surface_nearest(*state, patch, place.points, &foot));
        for (int j = 0; j <= STEPS; j++) {
            for (int i = 0; i <= STEPS; i++) {
                assert_ok(bzi_surface_evaluate(*state, patch, 1.0 * i / STEPS, 1.0 * j / STEPS, 0,
                                               sample));
                assert_true(apart(sample, place.points) >= foot.distance - 1e-13);
            }
        }
        assert_near(apart(foot.point, place.points), foot.distance, 1e-13);
        assert_ok(bzi_surface_evaluate(*state, patch, place.points[3], place.points[4], 0, sample));
        check_distance(*state, patch, sample, 0);
        bzi_surface_free(patch);
    }
}

static void a_batch_finds_the_face_an_edge_and_a_corner(void **state) {
    bzi_surface *square = unit_square(*state);
    bzi_surface_foot feet[3];
    const double points[] = {0.3, 0.6, 2, 4, 0.7, 4, -1, -2, 2},
                 want[3][3] = {{2, 0.3, 0.6}, {5, 1, 0.7}, {3, 0, 0}};
    assert_ok(bzi_surface_nearest_batch(*state, square, points, 3, feet));
    for (int i = 0; i < 3; i++)
        assert_near(apart((double[]){feet[i].distance, feet[i].u, feet[i].v}, want[i]), 0, 1e-14);
    bzi_surface_free(square);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(distances_from_a_sphere_and_a_torus_are_the_known_ones),
        cmocka_unit_test(no_sample_of_a_crumpled_patch_is_nearer),
        cmocka_unit_test(a_batch_finds_the_face_an_edge_and_a_corner),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
