/* Crowded scenes: the tree misses no pair, and pairs few that do not meet. */
#include <string.h>

#include "../support/drawings.h"
#include "families.h"
#include "scene/state.h"

static void bands_and_cutting_lose_no_hit(void **state) {
    bzi_context *second = NULL;
    assert_ok(bzi_context_new(&second));
    rng r = {3};
    size_t total = 0, banded = 0, cut = 0;
    bzi_tree tree = {0};
    for (long round = 0; round < test_rounds(4L * FAMILY_KINDS); round++) {
        family f = family_new(*state, &r, (int)(round % FAMILY_KINDS));
        double eps = round % 2 ? f.spacing / 4 : 1e-9 * f.size;
        bzi_result whole = bzi_scene_intersect_self(*state, f.paths, FAMILY_PATHS, eps);
        assert_ok(whole.status);
        size_t next = 0;
        for (uint32_t a = 0; a < FAMILY_PATHS; a++) {
            for (uint32_t b = a; b < FAMILY_PATHS; b++) {
                bzi_result pair = a == b ? bzi_path_intersect_self(second, f.paths[a], eps)
                                         : bzi_path_intersect(second, f.paths[a], f.paths[b], eps);
                assert_true(next + pair.count <= whole.count);
                for (size_t i = 0; i < pair.count; i++, next++) {
                    assert_true(whole.hits[next].path_a == a && whole.hits[next].path_b == b);
                    assert_same_hit(&whole.hits[next], &pair.hits[i]);
                }
            }
        }
        assert_int_equal(next, whole.count);
        total += next;
        assert_ok(bzi_tree_build(second, &(bzi_tree_source){f.paths, FAMILY_PATHS, eps}, &tree));
        banded += tree.entry_bands.count > 0;
        cut += tree.entries.count > FAMILY_PATHS;
        family_free(&f);
    }

    assert_true(test_rounds(100) < 100 || (total > 100 && banded > 10 && cut > 5));
    bzi_tree_free(&tree);
    bzi_context_free(second);
}

static bzi_array *list_of(bzi_worker *worker) {
    return &bzi_scene_memory_of(worker)->candidates;
}

/* The join's budget counts the pairs that it finds and the nodes that it visits. */
static void ordinary_drawings_take_a_few_pairs_for_each_span(void **state) {
    static const struct {
        drawing_fn *draw;
        int n;
        size_t spans, pairs, hits;
        double eps;
    } cases[] = {{draw_hatch, 20000, 20000, 1},
                 {draw_zigzag, 10000, 20000, 4},
                 {draw_rays, 20000, 20000, 1},
                 {draw_squares, 5000, 20000, 2},
                 {draw_circles, 5000, 20000, 2},
                 {draw_spiral, 10000, 20000, 2},
                 {draw_contours, 100, 20000, 2},
                 {draw_ellipses, 1000, 4000, 150},
                 {draw_outline, 20000, 20000, 1, 0, 10},
                 {draw_border, 10000, 20000, 3, 1},
                 {draw_repeated_point, 10000, 20000, 1, 1}};
    bzi_tree tree = {0};
    for (size_t i = 0; i < COUNT(cases); i++) {
        drawing d = draw_new(*state, cases[i].draw, cases[i].n);
        assert_ok(d.status);
        bzi_tree_source source = {d.paths, d.count, cases[i].eps, true};
        assert_ok(bzi_tree_build(*state, &source, &tree));
        bzi_join join = {
            {&tree, &tree}, true, source.eps, cases[i].spans * cases[i].pairs, list_of};
        if (bzi_run_join(*state, &join))
            fail_msg("drawing %zu takes too many pairs", i);
        bzi_result result = bzi_scene_intersect_self(*state, d.paths, d.count, source.eps);
        assert_ok(result.status);
        assert_int_equal(result.count, cases[i].hits);
        drawing_free(&d);
    }
    bzi_tree_free(&tree);
}

enum {
    MESH = 1100 /* lines each way, which cross more often than one batch has candidates */
};

/* The level lines are one path, so it goes on from batch to batch. */
static void draw_mesh(drawing *d, int n) {
    begin_path(d);
    for (int i = 0; i < n; i++) {
        add_point(d, i % 2 ? n : -1, i);
        add_point(d, i % 2 ? -1 : n, i);
    }
    for (int i = 0; i < n; i++) {
        begin_path(d);
        add_point(d, i, -1);
        add_point(d, i, n);
    }
}

static bool check_progress(size_t done, size_t total, void *last) {
    assert_true(done >= *(size_t *)last && done <= total);
    *(size_t *)last = done;
    return true;
}

static void a_scene_in_several_batches_has_each_hit_once_and_in_order(void **state) {
    drawing d = draw_new(*state, draw_mesh, MESH);
    size_t done = 0;
    assert_ok(bzi_context_set_progress(*state, check_progress, &done));
    assert_ok(bzi_context_set_threads(*state, 2));
    bzi_result result = bzi_scene_intersect_self(*state, d.paths, d.count, 1e-9);
    assert_ok(bzi_context_set_progress(*state, NULL, NULL));
    assert_ok(bzi_context_set_threads(*state, 1));
    assert_int_equal(result.count, MESH * MESH);
    for (size_t i = 0; i < result.count; i++)
        assert_true(result.hits[i].path_a == 0 && result.hits[i].path_b == 1 + i / MESH &&
                    result.hits[i].segment_a == 2 * (i % MESH));
    drawing_free(&d);
}

/* A square of tiny sides, with a loop at one corner. */
static void draw_looped_square(drawing *d, int n) {
    static const double corners[][2] = {{50, 0},    {100, 0}, {100, 120}, {120, 120},
                                        {120, 100}, {0, 100}, {0, 0},     {50, 0}};
    begin_path(d);
    for (size_t side = 0; side + 1 < COUNT(corners); side++)
        for (int i = 0; i < n; i++)
            add_point(d, corners[side][0] + (corners[side + 1][0] - corners[side][0]) * i / n,
                      corners[side][1] + (corners[side + 1][1] - corners[side][1]) * i / n);
    close_path(d);
}

static void segments_shorter_than_eps_make_no_hit_at_corners_and_hide_none(void **state) {
    for (int n = 7; n < 3000; n *= 4) {
        drawing d = draw_new(*state, draw_looped_square, n);
        bzi_result result = bzi_path_intersect_self(*state, d.paths[0], 1);
        assert_int_equal(result.count, 1);
        assert_true(result.hits->crosses);
        assert_near(hypot(result.hits->point[0] - 100, result.hits->point[1] - 100), 0, 1.5);
        drawing_free(&d);
    }
}

static void a_closed_subpath_hides_no_hit_with_the_one_before_it(void **state) {
    drawing d = draw_new(*state, draw_outline, 4000);
    bzi_path *both = NULL;
    assert_ok(bzi_path_new(*state, 2, &both));
    assert_ok(bzi_path_add_svg(*state, both, "M1050 -5 H1150"));
    assert_ok(bzi_path_append(*state, both, d.paths[0]));
    assert_int_equal(bzi_path_intersect_self(*state, both, 3).count, 1);
    bzi_path_free(both);
    drawing_free(&d);
}

static void draw_scribble(drawing *d, int n) {
    rng r = {1};
    begin_path(d);
    for (int i = 0; i < n; i++)
        add_point(d, random_between(&r, 0, 1), random_between(&r, 0, 1));
}

static void the_work_limit_sees_the_contacts_of_many_segments(void **state) {
    drawing d = draw_new(*state, draw_scribble, 1000);
    assert_ok(bzi_context_set_work_limit(*state, 10000));
    assert_int_equal(bzi_path_intersect_self(*state, d.paths[0], 0.5).status, BZI_ERROR_LIMIT);
    assert_non_null(strstr(bzi_context_message(*state), "within eps of more segments"));
    assert_true(bzi_path_intersect_self(*state, d.paths[0], 0).count > 100000);
    assert_ok(bzi_context_set_work_limit(*state, BZI_DEFAULT_WORK_LIMIT));
    drawing_free(&d);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bands_and_cutting_lose_no_hit),
        cmocka_unit_test(ordinary_drawings_take_a_few_pairs_for_each_span),
        cmocka_unit_test(a_scene_in_several_batches_has_each_hit_once_and_in_order),
        cmocka_unit_test(segments_shorter_than_eps_make_no_hit_at_corners_and_hide_none),
        cmocka_unit_test(a_closed_subpath_hides_no_hit_with_the_one_before_it),
        cmocka_unit_test(the_work_limit_sees_the_contacts_of_many_segments),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
