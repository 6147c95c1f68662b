/* The index and crowded scenes when memory or stack is short. */
#include "../support/drawings.h"
#include "../support/scenario.h"

static drawing shapes;

/* Enough ellipses to be banded and cut, and an outline long enough for a tree of its own. */
static void draw_shapes(drawing *d, int n) {
    for (int i = 0; i < n; i++) {
        begin_path(d);
        add_point(d, 2000 + i, 0);
        add_half(d, 2000 + i, 500 + i, -2000 - i);
    }
    draw_blob(d, 1000, 80);
    begin_path(d);
    add_point(d, 0, 0);
    add_point(d, 1500, 1);
}

static void ask_everything(trial *t) {
    bzi_context *c = t->context;
    const bzi_linear ray = {BZI_RAY, 2, {0, 1}, {1, 1}};
    const double points[] = {1, 1, 900, 20};
    bzi_index *index = NULL;
    bzi_nearest nearest[2];
    bzi_holders holders[2];
    const bzi_nearest *pairs;
    size_t count;
    STEP(t, noted(t, bzi_scene_intersect_self(c, shapes.paths, shapes.count, 1e-9)));
    STEP(t, bzi_index_new(c, shapes.paths, NULL, shapes.count, &index));
    STEP(t, noted(t, bzi_index_intersect(c, index, shapes.paths[0], 1e-9)));
    STEP(t, noted(t, bzi_index_first_hit(c, index, &ray, 0)));
    STEP(t, noted(t, bzi_index_intersect_linear(c, index, &ray, 0)));
    STEP(t, bzi_index_nearest_batch(c, index, points, 2, nearest));
    note(t, nearest->path_a + 1);
    STEP(t, bzi_index_holders_batch(c, index, points, 2, 0, holders));
    note(t, holders->count);
    STEP(t, bzi_index_close_pairs(c, index, 1e-9, &pairs, &count));
    note(t, count);
    bzi_index_free(index);
}

static void every_call_survives_each_failed_allocation_and_a_small_stack(void **state) {
    shapes = draw_new(*state, draw_shapes, 32);
    check_each_failure(ask_everything);
    check_small_stack(ask_everything);
    drawing_free(&shapes);
}

static void a_small_scene_allocates_nothing_the_second_time(void **state) {
    drawing d = draw_new(*state, draw_strokes, 2000);
    size_t hits = bzi_scene_intersect_self(*state, d.paths, d.count, 1e-9).count;
    long before = heap_requests();
    assert_int_equal(bzi_scene_intersect_self(*state, d.paths, d.count, 1e-9).count, hits);
    assert_int_equal(heap_requests(), before);
    drawing_free(&d);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_call_survives_each_failed_allocation_and_a_small_stack),
        cmocka_unit_test(a_small_scene_allocates_nothing_the_second_time),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
