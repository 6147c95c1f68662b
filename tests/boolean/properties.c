/* Laws of sets, on seeded outlines of every family. */
#include "outlines.h"
#include "shapes.h"

/* In reported distances: more than any of these outlines is long, with all its sections. */
#define AREA_SLACK 100

/* The outlines are under 5 across. One that had needed many tries would have moved further. */
#define MOST_MOVED 4e-7

typedef struct {
    bzi_context *context;
    size_t family;
    long seed;
    outcome o;
} instance;

static void require(const instance *t, bool holds, const char *fault) {
    if (!holds)
        fail_msg("%s, seed %ld: %s", outline_families[t->family].name, t->seed, fault);
}

/* Keeps the result until the next. */
static double area_after(instance *t, bzi_operation operation) {
    bzi_path_free(t->o.result);
    t->o.operation = operation;
    assert_ok(carry_out(t->context, &t->o));
    require(t, t->o.report.distance <= fmax(MOST_MOVED, t->o.options.eps),
            "an outline has moved too far");
    return area_of(t->context, t->o.result) * (t->o.options.clockwise ? -1 : 1);
}

static void require_equal(const instance *t, double a, double b, const char *fault) {
    require(t, fabs(a - b) <= AREA_SLACK * t->o.report.distance, fault);
}

/* Each property has its own range of seeds. */
#define SEEDS 10000000

static void check_pair(bzi_context *context, long seed, void (*check)(instance *)) {
    instance t = {context, (size_t)(seed % SEEDS) % COUNT(outline_families), seed};
    sketch s = sketch_pair(context, t.family, (uint64_t)seed);
    for (int k = 0; k < 2; k++)
        t.o.operands[k] = (bzi_filled_path){s.paths[k], (bzi_fill)(any_int(&s, 0, 2) / 2)};
    t.o.operation = (bzi_operation)any_int(&s, BZI_UNION, BZI_XOR);
    t.o.options.clockwise = any_int(&s, 0, 1);
    t.o.options.eps = any_int(&s, 0, 9) ? 0 : any_power(&s, -7, -1);
    check(&t);
    forget(&t.o);
}

static void for_each_pair(bzi_context *context, long range, long rounds,
                          void (*check)(instance *)) {
    for (long i = 0; i < test_rounds(rounds); i++)
        check_pair(context, range * SEEDS + i, check);
}

static void check_sum(instance *t) {
    double either = area_after(t, BZI_UNION), both = area_after(t, BZI_INTERSECTION);
    require(t, both >= -AREA_SLACK * t->o.report.distance, "an area is negative");
    require_equal(t, either, both + area_after(t, BZI_XOR), "the areas do not add up");
}

static void areas_add_up(void **state) {
    for_each_pair(*state, 1, 13000, check_sum);
}

/* Both rules draw a result alike, so this one would show where it wound twice. */
static void check_second_union(instance *t) {
    double area = area_after(t, t->o.operation);
    bzi_path *again;
    assert_ok(bzi_path_remove_overlaps(t->context, t->o.result, BZI_FILL_EVEN_ODD, &again));
    require_equal(t, area, area_of(t->context, again), "a second union changes the area");
    bzi_path_free(again);
}

static void a_second_union_changes_no_area(void **state) {
    for_each_pair(*state, 2, 13000, check_second_union);
}

static void check_swap(instance *t) {
    bool differences = t->o.operation == BZI_DIFFERENCE; /* which together make the xor */
    double area = area_after(t, t->o.operation);
    bzi_filled_path a = t->o.operands[0];
    t->o.operands[0] = t->o.operands[1];
    t->o.operands[1] = a;
    double swapped = area_after(t, t->o.operation);
    require_equal(t, area, differences ? area_after(t, BZI_XOR) - swapped : swapped,
                  "the operands do not commute");
}

static void operands_commute(void **state) {
    for_each_pair(*state, 3, 13000, check_swap);
}

/* The graph ignores contacts below 2^-43 of the size, which is under 5. */
static void check_points(instance *t) {
    t->o.options.nesting = true;
    area_after(t, t->o.operation);
    const char *fault = fault_in(t->context, &t->o);
    require(t, !fault, fault);
    bzi_result met = bzi_path_intersect_self(t->context, t->o.result, 2e-12);
    assert_ok(met.status);
    for (size_t i = 0; i < met.count; i++)
        require(t, !met.hits[i].crosses, "the result crosses itself");
}

static void results_are_simple_and_agree_with_winding_numbers(void **state) {
    for_each_pair(*state, 4, 2000, check_points);
}

static void snapping_that_feeds_on_itself_stays_within_eps(void **state) {
    check_pair(*state, 10029692, check_sum);
    check_pair(*state, 30042364, check_swap);
}

static void a_hook_shorter_than_the_snap_crosses_nothing(void **state) {
    check_pair(*state, 40012731, check_points);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(areas_add_up),
        cmocka_unit_test(a_second_union_changes_no_area),
        cmocka_unit_test(operands_commute),
        cmocka_unit_test(results_are_simple_and_agree_with_winding_numbers),
        cmocka_unit_test(snapping_that_feeds_on_itself_stays_within_eps),
        cmocka_unit_test(a_hook_shorter_than_the_snap_crosses_nothing),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
