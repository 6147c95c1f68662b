/* What an index refuses, and what it does with nothing. */
#include <string.h>

#include "../support/drawings.h"
#include "../support/test.h"

#define assert_refused(call, status, words)                                                        \
    do {                                                                                           \
        assert_int_equal(call, status);                                                            \
        assert_non_null(strstr(bzi_context_message(c), words));                                    \
    } while (0)

static const double origin[3];
static const bzi_linear ray = {BZI_RAY, 2, {0, 0}, {1, 0}};
static bzi_nearest nearest;
static bzi_holders holders;
static const bzi_nearest *pairs;
static size_t count;

static void bad_shapes_are_refused_by_their_number(void **state) {
    bzi_context *c = *state;
    bzi_path *paths[3] = {NULL};
    bzi_index *index = NULL;
    assert_ok(bzi_path_new(c, 2, &paths[0]));
    assert_ok(bzi_path_new(c, 3, &paths[1]));
    assert_refused(bzi_index_new(c, paths, NULL, 2, &index), BZI_ERROR_DIMENSION, "path 1");
    assert_refused(bzi_index_new(c, paths + 1, NULL, 2, &index), BZI_ERROR_NULL, "path 1");
    assert_refused(bzi_index_new(c, paths, (bzi_fill[]){7}, 1, &index), BZI_ERROR_ARGUMENT,
                   "path 0");
    assert_refused(bzi_index_new(c, paths, NULL, BZI_MAX_SCENE_PATHS + 1, &index), BZI_ERROR_LIMIT,
                   "more than");
    assert_int_equal(bzi_index_new(NULL, paths, NULL, 1, &index), BZI_ERROR_NULL);
    assert_int_equal(bzi_index_new(c, paths, NULL, 1, NULL), BZI_ERROR_NULL);
    assert_null(index);

    assert_ok(bzi_index_new(c, paths + 1, NULL, 1, &index));
    assert_refused(bzi_index_holders(c, index, origin, 0, &holders), BZI_ERROR_DIMENSION, "2D");
    assert_refused(bzi_index_intersect(c, index, paths[0], 0).status, BZI_ERROR_DIMENSION, "3D");
    assert_refused(bzi_index_first_hit(c, index, &ray, 0).status, BZI_ERROR_DIMENSION, "3D");
    bzi_index_free(index);
    bzi_path_free(paths[0]);
    bzi_path_free(paths[1]);
}

static void an_empty_index_has_no_hits_and_no_nearest_shape(void **state) {
    bzi_context *c = *state;
    drawing d = draw_new(c, draw_circles, 1);
    bzi_index *index = NULL;
    assert_ok(bzi_index_new(c, NULL, NULL, 0, &index));
    bzi_result results[] = {bzi_index_intersect(c, index, d.paths[0], 0),
                            bzi_index_intersect_linear(c, index, &ray, 0),
                            bzi_index_first_hit(c, index, &ray, 0)};
    for (size_t i = 0; i < COUNT(results); i++)
        assert_true(results[i].status == BZI_OK && results[i].count == 0);
    assert_ok(bzi_index_holders(c, index, origin, 0, &holders));
    assert_ok(bzi_index_close_pairs(c, index, 1, &pairs, &count));
    assert_int_equal(holders.count + count, 0);
    assert_refused(bzi_index_nearest(c, index, origin, &nearest), BZI_ERROR_ARGUMENT, "segment");
    bzi_index_free(index);
    bzi_index_free(NULL);
    drawing_free(&d);
}

static bool refuse(size_t done, size_t total, void *data) {
    (void)done, (void)total, (void)data;
    return false;
}

static void bad_questions_name_their_cause(void **state) {
    bzi_context *c = *state;
    drawing d = draw_new(c, draw_ellipses, 3);
    bzi_index *index = NULL;
    const double bad[] = {0, NAN};
    assert_ok(bzi_index_new(c, d.paths, NULL, d.count, &index));
    assert_refused(bzi_index_nearest(c, index, bad, &nearest), BZI_ERROR_NUMBER, "NaN");
    assert_refused(bzi_index_holders(c, index, bad, 0, &holders), BZI_ERROR_NUMBER, "NaN");
    assert_refused(bzi_index_holders(c, index, origin, -1, &holders), BZI_ERROR_TOLERANCE, "eps");
    assert_refused(bzi_index_intersect(c, index, d.paths[0], -1).status, BZI_ERROR_TOLERANCE,
                   "eps");
    assert_refused(bzi_index_first_hit(c, index, &(bzi_linear){BZI_LINE, 2, {0}, {1}}, 0).status,
                   BZI_ERROR_ARGUMENT, "ray");
    assert_refused(bzi_index_first_hit(c, index, &(bzi_linear){BZI_RAY, 2}, 0).status,
                   BZI_ERROR_ARGUMENT, "zero");
    assert_refused(bzi_index_close_pairs(c, index, 0, &pairs, &count), BZI_ERROR_TOLERANCE,
                   "clearance");
    assert_refused(bzi_index_close_pairs(c, index, INFINITY, &pairs, &count), BZI_ERROR_NUMBER,
                   "clearance");
    const bzi_status nulls[] = {bzi_index_nearest(NULL, index, origin, &nearest),
                                bzi_index_nearest(c, NULL, origin, &nearest),
                                bzi_index_nearest(c, index, NULL, &nearest),
                                bzi_index_nearest_batch(c, index, origin, 1, NULL),
                                bzi_index_holders_batch(c, index, origin, 1, 0, NULL),
                                bzi_index_intersect(c, index, NULL, 0).status,
                                bzi_index_intersect_linear(c, index, NULL, 0).status,
                                bzi_index_close_pairs(c, index, 1, NULL, &count)};
    for (size_t i = 0; i < COUNT(nulls); i++)
        assert_int_equal(nulls[i], BZI_ERROR_NULL);

    assert_ok(bzi_context_set_progress(c, refuse, NULL));
    bzi_index *other = NULL;
    assert_int_equal(bzi_index_new(c, d.paths, NULL, d.count, &other), BZI_ERROR_CANCELLED);
    assert_int_equal(bzi_index_close_pairs(c, index, 2, &pairs, &count), BZI_ERROR_CANCELLED);
    assert_int_equal(bzi_index_intersect_linear(c, index, &ray, 0).status, BZI_ERROR_CANCELLED);
    assert_int_equal(bzi_index_nearest_batch(c, index, origin, 1, &nearest), BZI_ERROR_CANCELLED);
    assert_ok(bzi_context_set_progress(c, NULL, NULL));
    assert_ok(bzi_context_set_work_limit(c, 1));
    assert_refused(bzi_index_close_pairs(c, index, 2, &pairs, &count), BZI_ERROR_LIMIT,
                   "work limit");
    assert_refused(bzi_index_first_hit(c, index, &ray, 0).status, BZI_ERROR_LIMIT, "work limit");
    bzi_index_free(index);
    drawing_free(&d);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_shapes_are_refused_by_their_number),
        cmocka_unit_test(an_empty_index_has_no_hits_and_no_nearest_shape),
        cmocka_unit_test(bad_questions_name_their_cause),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
