/* Paths when memory is short, and when the arguments lie in the library's own storage. */
#include <stdio.h>

#include "path/paths.h"
#include "support/scenario.h"

static const double star[] = {0, 0, 4, 3, 0, 3, 4, 0, 2, 5, 1, 1};

static void read_back(trial *t) {
    bzi_context *c = t->context;
    bzi_path *path, *copy, *reversed, *part;
    bzi_scheme *scheme;
    STEP(t, bzi_path_new(c, 2, &path));
    STEP(t, bzi_path_add_svg(c, path, "M0 0C1 1 0 1 1 0A2 1 9 1 1 3 3Z"));
    STEP(t, bzi_scheme_new(c, (double[]){0.8, 0.2}, (double[]){0.35, 0.65}, 2, &scheme));
    STEP(t, bzi_path_add_limit_curve(c, path, scheme, &(bzi_net){2, 1, 6, star, true}));
    STEP(t, bzi_path_copy(c, path, &copy));
    STEP(t, bzi_path_append(c, copy, copy));
    STEP(t, bzi_path_reverse(c, copy, &reversed));
    STEP(t, bzi_path_between(c, reversed, (bzi_position){0, 0.3}, (bzi_position){6, 0.3}, &part));
    bzi_curve line = {1, 2, star};
    STEP(t, bzi_path_add_subpaths(c, part, &(bzi_subpath){true, 1, &line}, 1));
    const bzi_segment *segments;
    size_t count;
    STEP(t, bzi_path_segments(c, part, &segments, &count));
    note(t, count);
    double lo[2], hi[2], area, length;
    bzi_position place;
    STEP(t, bzi_path_tight_box(c, path, lo, hi));
    STEP(t, bzi_path_area(c, path, 1e-2, &area));
    STEP(t, bzi_path_length(c, path, NULL, 1e-2, &length));
    STEP(t, bzi_path_at_lengths(c, path, (double[]){length - 1}, 1, 1e-2, &place));
    note(t, (size_t)(1e6 * (hi[0] - lo[0] + fabs(area) + length + place.t)));
    bzi_scheme_free(scheme);
    bzi_path_free(part);
    bzi_path_free(reversed);
    bzi_path_free(copy);
    bzi_path_free(path);
}

static void reading_back_survives_each_failed_allocation_and_a_small_stack(void **state) {
    (void)state;
    check_small_stack(read_back);
    check_each_failure(read_back);
}

static const double *own_points(bzi_context *context, const bzi_path *path) {
    const bzi_subpath *subpaths;
    size_t count;
    assert_ok(bzi_path_subpaths(context, path, &subpaths, &count));
    return subpaths->curves->points;
}

static void a_failed_call_leaves_the_curves_that_were_read_back_in_place(void **state) {
    bzi_path *path = svg_path(*state, "M0 0C1 2 3 2 4 0");
    const double *points = own_points(*state, path);
    char data[8000] = "M0 0";
    for (size_t i = 0; i <= 1000; i++)
        snprintf(data + 4 + 5 * i, 6, i < 1000 ? " L1 2" : " x");
    assert_int_equal(bzi_path_add_svg(*state, path, data), BZI_ERROR_SYNTAX);
    assert_ptr_equal(own_points(*state, path), points);
    assert_near(points[6], 4, 0);
    bzi_path_free(path);
}

static void a_path_may_be_given_its_own_points(void **state) {
    bzi_context *c = *state;
    const double knots[] = {0, 0, 0, 0.5, 1, 1, 1}, apart[] = {0, 0, 1, 2, 3, 2, 4, 0};
    bzi_scheme *scheme = named_scheme(c, "chaikin");
    bzi_path *paths[2];
    for (int own = 0; own < 2; own++) {
        bzi_path *path = paths[own] = svg_path(c, "M0 0C1 2 3 2 4 0");
        for (int i = 0; i < 250; i++) {
            const double *p = own ? own_points(c, path) : apart;
            assert_ok(i % 5 == 0 ? bzi_path_add_nurbs(c, path, 2, p, NULL, 4, knots, COUNT(knots))
                      : i % 5 == 1
                          ? bzi_path_add_limit_curve(c, path, scheme, &(bzi_net){2, 1, 4, p})
                      : i % 5 == 2 ? bzi_path_move_to(c, path, p + 2)
                      : i % 5 == 3 ? bzi_path_arc_to(c, path, 2, 2, 0, true, true, p + 4)
                                   : bzi_path_cubic_to(c, path, p, p + 2, p + 6));
        }
        assert_ok(bzi_path_transform(c, path, own ? own_points(c, path) : apart));
    }
    assert_same_path(paths[0], paths[1], 0);
    bzi_scheme_free(scheme);
    bzi_path_free(paths[0]);
    bzi_path_free(paths[1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reading_back_survives_each_failed_allocation_and_a_small_stack),
        cmocka_unit_test(a_failed_call_leaves_the_curves_that_were_read_back_in_place),
        cmocka_unit_test(a_path_may_be_given_its_own_points),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
