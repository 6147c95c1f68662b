/* Points, derivatives and normals of surfaces. */
#include "shapes.h"

static void a_spheres_normal_is_its_point_even_at_the_poles(void **state) {
    bzi_surface *ball = sphere(*state);
    const double vs[] = {0, 1e-300, 1e-12, 1e-7, 1e-4, 0.3, 1, 2 - 1e-9, 2};
    for (int i = 0; i <= 12; i++) {
        for (size_t j = 0; j < COUNT(vs); j++) {
            double point[3], normal[3];
            assert_ok(bzi_surface_evaluate(*state, ball, i / 3.0, vs[j], 0, point));
            assert_ok(bzi_surface_normal(*state, ball, i / 3.0, vs[j], normal));
            assert_near(apart(point, (double[3]){0}), 1, 1e-15);
            assert_near(apart(point, normal), 0, 1e-9);
        }
    }
    bzi_surface_free(ball);
}

static void a_surface_without_area_has_no_normal(void **state) {
    bzi_surface *rod =
        bezier_patch(*state, 2, 2, (double[]){0, 0, 0, 1, 2, 3, 2, 4, 6, 5, 10, 15}, NULL);
    double normal[3];
    assert_ok(bzi_surface_normal(*state, rod, 0.3, 0.7, normal));
    assert_near(apart(normal, (double[3]){0}), 0, 0);
    bzi_surface_free(rod);
}

/* With all rows alike but for y, each is the NURBS curve of the first. */
static void an_unclamped_surface_has_its_rows_points_and_derivatives(void **state) {
    const double knots[] = {-3, -1, 0, 0.5, 2, 2, 5, 6, 6.5, 9}, weights[] = {1, 2, 0.5, 3, 1, 2};
    double points[2 * 6 * 3], both[12], lo[3], hi[3];
    rng r = {4};
    for (size_t i = 0; i < 18; i++) {
        points[i] = random_between(&r, -5, 5);
        points[18 + i] = points[i] + (i % 3 == 1 ? 6 : 0);
        both[i % 12] = weights[i % 6];
    }
    bzi_surface *surface;
    bzi_path *row;
    assert_ok(bzi_surface_new_nurbs(*state, &(bzi_net){3, 2, 6, points}, both,
                                    &(bzi_knots){3, 10, knots},
                                    &(bzi_knots){1, 4, (double[]){0, 1, 4, 9}}, &surface));
    assert_ok(bzi_path_new(*state, 3, &row));
    assert_ok(bzi_path_add_nurbs(*state, row, 3, points, weights, 6, knots, 10));
    size_t patches[2];
    assert_true(bzi_surface_range(surface, lo, hi, patches));
    assert_true(lo[0] == 0.5 && hi[0] == 5 && lo[1] == 1 && hi[1] == 4);
    assert_true(patches[0] == 2 && patches[1] == 1 && bzi_surface_box(surface, lo, hi));
    for (int step = 2; step <= 20; step++) {
        double got[9], want[6];
        assert_ok(bzi_surface_evaluate(*state, surface, step / 4.0, 1, 1, got));
        assert_ok(bzi_path_evaluate(*state, row, (bzi_position){0, step / 4.0}, 1, want));
        assert_near(apart(got, want) + apart(got + 3, want + 3), 0, 1e-13);
        assert_near(apart(got + 6, (double[]){0, 2, 0}), 0, 1e-14);
        for (int c = 0; c < 3; c++)
            assert_true(lo[c] <= got[c] && got[c] <= hi[c]);
    }
    bzi_path_free(row);
    bzi_surface_free(surface);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_spheres_normal_is_its_point_even_at_the_poles),
        cmocka_unit_test(a_surface_without_area_has_no_normal),
        cmocka_unit_test(an_unclamped_surface_has_its_rows_points_and_derivatives),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
