/* A curve whose numbers lie in a result that the call replaces gets the answer of its copy. Each
 * second answer is the larger, so that the storage moves. */
#include "path/paths.h"
#include "support/expect.h"

#define WAVE PLANE(0, 0, 1, 9, 2, -8, 3, 1)

static owned_curve copy_of(const bzi_curve *curve) {
    owned_curve copy = {curve->degree, 2};
    memcpy(copy.points, curve->points, (size_t)(curve->degree + 1) * 2 * sizeof(double));
    return copy;
}

static void a_polyline_may_be_the_points_of_the_next_flattening(void **state) {
    const bzi_polyline *line;
    assert_ok(bzi_curve_flatten(*state, &WAVE, 0.1, BZI_CUT_MIDPOINT, &line));
    bzi_curve own = {3, 2, line->points};
    owned_curve copy = copy_of(&own);
    assert_ok(bzi_curve_flatten(*state, &own, 1e-7, BZI_CUT_MIDPOINT, &line));
    for (size_t i = 0; i < line->count; i++)
        assert_near(distance_from((double[3]){line->points[2 * i], line->points[2 * i + 1]},
                                  point_on(view(&copy), line->params[i])),
                    0, 1e-13);
}

static void a_piece_may_be_approximated_again(void **state) {
    const bzi_curve *pieces;
    size_t counts[2];
    double errors[2];
    assert_ok(bzi_curve_approximate(*state, &WAVE, 3, 1, BZI_METHOD_FIT, &pieces, counts, errors));
    owned_curve copy = copy_of(pieces);
    bzi_curve apart = view(&copy);
    for (int i = 0; i < 2; i++)
        assert_ok(bzi_curve_approximate(*state, i ? &apart : pieces, 2, 1e-5, BZI_METHOD_FIT,
                                        &pieces, &counts[i], &errors[i]));
    assert_true(counts[0] == counts[1] && errors[0] == errors[1]);
}

static void a_hit_may_be_the_points_of_the_next_intersection(void **state) {
    bzi_curve zigzag = PLANE(0, -1, 0.2, 30, 0.4, -60, 0.6, 60, 0.8, -30, 1, 2);
    for (int batch = 0; batch < 2; batch++) {
        bzi_result found = bzi_curve_intersect(*state, &PLANE(0, 0, 9, 0), &PLANE(1, 0, 8, 0), 0);
        bzi_curve own = {1, 2, &found.hits->s}; /* from (s, t) to (s_end, t_end) */
        owned_curve copy = copy_of(&own);
        if (batch)
            assert_ok(bzi_curve_intersect_batch(*state, &own, &zigzag, 1, 0, &found));
        else
            found = bzi_curve_intersect(*state, &own, &zigzag, 0);
        bzi_result apart = bzi_intersect((bzi_curve[]){view(&copy)}, &zigzag, 0);
        assert_true(found.count == apart.count && found.count > 1);
        for (size_t i = 0; i < found.count; i++)
            assert_near(found.hits[i].s, apart.hits[i].s, 1e-14);
        bzi_result_free(&apart);
    }
}

static void values_may_take_the_place_of_the_points(void **state) {
    owned_curve own = copy_of(&WAVE);
    double apart[8];
    assert_ok(bzi_curve_evaluate(*state, &WAVE, 0.3, 3, apart));
    assert_ok(bzi_curve_evaluate(*state, (bzi_curve[]){view(&own)}, 0.3, 3, own.points));
    assert_memory_equal(own.points, apart, sizeof apart);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_polyline_may_be_the_points_of_the_next_flattening),
        cmocka_unit_test(a_piece_may_be_approximated_again),
        cmocka_unit_test(a_hit_may_be_the_points_of_the_next_intersection),
        cmocka_unit_test(values_may_take_the_place_of_the_points),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
