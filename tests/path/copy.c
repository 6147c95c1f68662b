/* Copying, appending and reversing paths, and the part between two places. */
#include "path/build.h"
#include "path/paths.h"

static void assert_path_is(bzi_context *context, bzi_path *path, const char *data) {
    bzi_path *written = svg_path(context, data);
    assert_int_equal(path->segments, written->segments);
    assert_same_path(path, written, ROUNDING);
    bzi_path_free(written);
    bzi_path_free(path);
}

static void a_copy_is_the_same_path(void **state) {
    rng r = {1};
    for (long round = 0; round < test_rounds(72); round++) {
        bzi_path *path = some_path(*state, &r, round), *copy;
        assert_ok(bzi_path_copy(*state, path, &copy));
        assert_same_path(path, copy, 0);
        bzi_path_free(copy);
        bzi_path_free(path);
    }
}

static void appending_continues_an_open_subpath_only_from_its_end(void **state) {
    static const char *const cases[][3] = {
        {"M0 0H1", "M1 0V1", "M0 0H1V1h1"},           {"M0 0H1", "M2 0V1", "M0 0H1M2 0V1h1"},
        {"M0 0H1", "M1 0V1H2Z", "M0 0H1M1 0V1H2Zh1"}, {"M0 0H1V1Z", "M0 0V2", "M0 0H1V1ZV2h1"},
        {"M0 0H1", "M5 5", "M0 0H1M5 5h1"},           {"M0 0H1", "", "M0 0H1h1"},
        {"M0 0H1L0 0", NULL, "M0 0H1L0 0H1L0 0h1"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        bzi_path *path = svg_path(*state, cases[i][0]);
        bzi_path *other = cases[i][1] ? svg_path(*state, cases[i][1]) : NULL;
        assert_ok(bzi_path_append(*state, path, other ? other : path));
        const double *here = bzi_path_here(path);
        assert_ok(bzi_path_line_to(*state, path, (double[]){here[0] + 1, here[1]}));
        assert_path_is(*state, path, cases[i][2]);
        bzi_path_free(other);
    }
}

static void the_reverse_has_each_point_at_the_mirrored_place(void **state) {
    rng r = {2};
    for (long round = 0; round < test_rounds(72); round++) {
        bzi_path *path = some_path(*state, &r, round), *reversed, *twice;
        assert_ok(bzi_path_reverse(*state, path, &reversed));
        const bzi_segment *segments;
        size_t count;
        assert_ok(bzi_path_segments(*state, path, &segments, &count));
        for (const bzi_segment *s = segments; s < segments + count; s++) {
            double t = s->from + (s->to - s->from) * random_int(&r, 1, 255) / 256;
            assert_meets(path_point(reversed, path->segments - 1 - s->index, s->from + s->to - t),
                         path_point(path, s->index, t), 1e-12);
        }
        assert_ok(bzi_path_reverse(*state, reversed, &twice));
        for (uint32_t i = 0; i < path->spans.count; i++) {
            assert_int_equal(bzi_path_chain(twice).spans[i].after,
                             bzi_path_chain(path).spans[i].after);
            assert_meets(span_point(twice, i, 0.25), span_point(path, i, 0.25), ROUNDING);
        }
        bzi_path_free(twice);
        bzi_path_free(reversed);
        bzi_path_free(path);
    }
}

static void the_part_between_two_places_may_cross_subpaths_or_a_closed_start(void **state) {
    static const struct {
        bzi_position from, to;
        const char *part;
    } cases[] = {{{0, 0.5}, {1, 0.5}, "M1 0H2V1"},
                 {{1, 0.5}, {0, 0.5}, "M2 1V2L0 0H1"},
                 {{2, 0.5}, {3, 0.5}, "M1 1L0 0M5 5H6"},
                 {{0, 1}, {1, 0}, ""}};
    bzi_path *path = svg_path(*state, "M0 0H2V2Z M5 5H7"), *part;
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_ok(bzi_path_between(*state, path, cases[i].from, cases[i].to, &part));
        assert_path_is(*state, part, cases[i].part);
    }
    assert_refused(*state,
                   bzi_path_between(*state, path, (bzi_position){3, 1}, (bzi_position){3}, &part),
                   BZI_ERROR_ARGUMENT, "before it starts");
    bzi_path_free(path);
}

static void subpaths_that_were_read_back_can_be_added_even_to_their_own_path(void **state) {
    bzi_context *c = *state;
    bzi_path *path = svg_path(c, "M0 0L1 0Q2 2 0 1L0 0ZM0 0C1 1 2 1 3 0M3 0H4");
    bzi_path *twice = svg_path(c, "M0 0L1 0Q2 2 0 1L0 0ZM0 0C1 1 2 1 3 0M3 0H4"
                                  "M0 0L1 0Q2 2 0 1L0 0ZM0 0C1 1 2 1 3 0M3 0H4");
    const bzi_subpath *subpaths;
    size_t count;
    assert_ok(bzi_path_subpaths(c, path, &subpaths, &count));
    bzi_subpath broken = {false, 2, (bzi_curve[]){subpaths[1].curves[0], subpaths[1].curves[0]}};
    assert_refused(c, bzi_path_add_subpaths(c, path, (bzi_subpath[]){subpaths[0], broken}, 2),
                   BZI_ERROR_ARGUMENT, "curve 1 of subpath 1");
    assert_refused(c, bzi_path_add_subpaths(c, path, &(bzi_subpath){true, 1}, 1), BZI_ERROR_NULL,
                   "null");
    assert_ok(bzi_path_add_subpaths(c, path, subpaths, count));
    assert_same_path(path, twice, 0);
    bzi_path_free(path);
    bzi_path_free(twice);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(subpaths_that_were_read_back_can_be_added_even_to_their_own_path),
        cmocka_unit_test(a_copy_is_the_same_path),
        cmocka_unit_test(appending_continues_an_open_subpath_only_from_its_end),
        cmocka_unit_test(the_reverse_has_each_point_at_the_mirrored_place),
        cmocka_unit_test(the_part_between_two_places_may_cross_subpaths_or_a_closed_start),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
