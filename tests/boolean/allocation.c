/* Boolean operations when memory is short. */
#include "../support/scenario.h"
#include "shapes.h"

/* Crossings, duplicates, a run that must be checked, a hole, a high degree and a limit curve. */
static void make_operands(trial *t, bzi_path **paths) {
    static const char *const data[] = {"M4 0C4 4 0 4 0 0Z M1 1A1 1 0 1 0 2 1Z M0 0C3 3 -1 3 2 0",
                                       "M4 0C4 2 3 3 2 3.00000001C1 3 0 2 0 0L2 -1Z M5 5h1v1z"};
    double points[2 * (BZI_MAX_DEGREE + 1)], weights[BZI_MAX_DEGREE + 1];
    for (int i = 0; i <= BZI_MAX_DEGREE; i++) {
        points[2 * i] = 3 * cos(i);
        points[2 * i + 1] = i / 9.0;
        weights[i] = i == 1 ? BZI_MAX_WEIGHT_RATIO : 1;
    }
    for (int k = 0; k < 2; k++) {
        STEP(t, bzi_path_new(t->context, 2, &paths[k]));
        STEP(t, bzi_path_add_svg(t->context, paths[k], data[k]));
    }
    bzi_curve curve = {BZI_MAX_DEGREE, 2, points, weights};
    STEP(t, bzi_path_add_curve(t->context, paths[0], &curve));
}

static void combine_and_clip(trial *t) {
    bzi_path *paths[2];
    make_operands(t, paths);
    outcome o = {BZI_UNION, {{paths[0], BZI_FILL_EVEN_ODD}, {paths[1]}}, {.nesting = true}};
    STEP(t, carry_out(t->context, &o));
    note(t, o.report.segments);
    bzi_path_free(o.result);

    STEP(t, add_four_point_loop(t->context, paths[1]));
    o.operation = BZI_XOR;
    o.options.eps = 0.01;
    STEP(t, carry_out(t->context, &o));
    note(t, o.report.segments);
    bzi_path_free(o.result);

    STEP(t, bzi_path_clip(t->context, BZI_DIFFERENCE, paths[1], o.operands, 1, &o.options,
                          &o.result, &o.report));
    note(t, o.report.segments);
    forget(&o);
}

static void each_allocation_may_fail(void **state) {
    (void)state;
    check_each_failure(combine_and_clip);
}

static void a_small_stack_is_enough(void **state) {
    (void)state;
    check_small_stack(combine_and_clip);
}

static void a_repeated_call_allocates_only_its_result(void **state) {
    if (!heap_is_watched)
        skip();
    trial t = {*state};
    bzi_path *paths[2];
    make_operands(&t, paths);
    outcome o = {BZI_XOR, {{paths[0]}, {paths[1]}}, {.nesting = true}};
    long requests = 0;
    for (int call = 0; call < 3; call++) { /* two arrays of edges take turns */
        bzi_path_free(o.result);
        requests = heap_requests();
        assert_ok(carry_out(t.context, &o));
    }
    assert_int_equal(heap_requests() - requests, 3); /* the path, its spans and its numbers */
    forget(&o);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_allocation_may_fail),
        cmocka_unit_test(a_small_stack_is_enough),
        cmocka_unit_test(a_repeated_call_allocates_only_its_result),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
