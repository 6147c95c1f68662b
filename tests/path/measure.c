/* Areas, lengths and the places at lengths. */
#include "path/paths.h"

static void areas_and_lengths_match_closed_forms(void **state) {
    const struct {
        const char *data;
        double area, length;
    } cases[] = {
        {"M1e6 0h3v4z", 6, 12},
        {"M0 0v4h3M9 9h1", -6, 8},
        {"M2 0A2 2 0 0 1-2 0A2 2 0 0 1 2 0", 2 * FULL_TURN, 2 * FULL_TURN},
        {"M-1 1Q0-1 1 1", 4.0 / 3, sqrt(5) + asinh(2) / 2},
        {"M0 0C1 1 0 1 1 0", -0.3, 2 * sqrt(2) - 1}, /* with a cusp */
        {"M0 0Q2 0 0 0", 0, 2},
        {"", 0, 0},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        bzi_path *path = svg_path(*state, cases[i].data);
        double area, length;
        assert_ok(bzi_path_area(*state, path, 0, &area));
        assert_ok(bzi_path_length(*state, path, NULL, 0, &length));
        assert_near(area, cases[i].area, 1e-13);
        assert_near(length, cases[i].length, 1e-13);
        bzi_path_free(path);
    }
}

static void areas_and_lengths_are_those_of_a_fine_polyline(void **state) {
    rng r = {1};
    for (long round = 0; round < test_rounds(24); round++) {
        bzi_path *path = some_path(*state, &r, round);
        const bzi_polyline *lines;
        size_t count;
        assert_ok(bzi_path_flatten(*state, path, 1e-6, BZI_CUT_MIDPOINT, &lines, &count));
        double length = 0, area = 0, measured;
        for (const bzi_polyline *line = lines; line < lines + count; line++)
            for (size_t i = 1, dim = (size_t)path->dim; i < line->count; i++) {
                vec start = vec_load(line->points, path->dim);
                vec p = vec_sub(vec_load(line->points + (i - 1) * dim, path->dim), start);
                vec q = vec_sub(vec_load(line->points + i * dim, path->dim), start);
                length += vec_distance(p, q);
                area += vec_cross(p, q).z / 2;
            }
        assert_ok(bzi_path_length(*state, path, NULL, 1e-6, &measured));
        assert_near(measured, length, 1e-4);
        if (path->dim == 2) {
            assert_ok(bzi_path_area(*state, path, 1e-6, &measured));
            assert_near(measured, area, 1e-6 * length);
        }
        bzi_path_free(path);
    }
}

static void the_place_at_a_length_has_that_length(void **state) {
    rng r = {2};
    for (long round = 0; round < test_rounds(36); round++) {
        bzi_path *path = some_path(*state, &r, round);
        double whole, length, tolerance = 1e-4;
        assert_ok(bzi_path_length(*state, path, NULL, tolerance, &whole));
        double lengths[] = {0, random_between(&r, 0, whole / 2), whole / 2, whole, 2 * whole};
        bzi_position places[COUNT(lengths)];
        assert_ok(bzi_path_at_lengths(*state, path, lengths, COUNT(lengths), tolerance, places));
        for (size_t i = 0; i < COUNT(lengths); i++) {
            assert_ok(bzi_path_length(*state, path, &places[i], tolerance, &length));
            assert_near(length, fmin(lengths[i], whole), path->schemes.count ? tolerance : 1e-12);
        }
        bzi_path_free(path);
    }
}

static void bad_lengths_tolerances_and_dimensions_are_refused(void **state) {
    bzi_context *c = *state;
    bzi_path *path = svg_path(c, "M0 0H1"), *space = empty_path(c, 3);
    bzi_position places[2];
    double value;
    assert_refused(c, bzi_path_at_lengths(c, path, (double[]){1, 0.5}, 2, 0, places),
                   BZI_ERROR_ARGUMENT, "length 1");
    assert_refused(c, bzi_path_at_lengths(c, space, (double[]){1}, 1, 0, places),
                   BZI_ERROR_ARGUMENT, "empty");
    assert_refused(c, bzi_path_length(c, path, &(bzi_position){1, 0}, 0, &value),
                   BZI_ERROR_ARGUMENT, "segment 1");
    assert_refused(c, bzi_path_length(c, path, NULL, -1, &value), BZI_ERROR_TOLERANCE, "tolerance");
    assert_refused(c, bzi_path_area(c, space, 0, &value), BZI_ERROR_DIMENSION, "2D");
    bzi_path_free(path);
    bzi_path_free(space);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(areas_and_lengths_match_closed_forms),
        cmocka_unit_test(areas_and_lengths_are_those_of_a_fine_polyline),
        cmocka_unit_test(the_place_at_a_length_has_that_length),
        cmocka_unit_test(bad_lengths_tolerances_and_dimensions_are_refused),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
