/* Merging and classifying when memory is short. */
#include "../support/expect.h"
#include "../support/scenario.h"

static void meet_paths(trial *t, const char *first, const char *second, double eps) {
    const char *data[2] = {first, second ? second : ""};
    bzi_path *paths[2];
    for (int side = 0; side < 2; side++) {
        STEP(t, bzi_path_new(t->context, 2, &paths[side]));
        STEP(t, bzi_path_add_svg(t->context, paths[side], data[side]));
    }
    STEP(t, noted(t, second ? bzi_path_intersect(t->context, paths[0], paths[1], eps)
                            : bzi_path_intersect_self(t->context, paths[0], eps)));
    bzi_path_free(paths[0]);
    bzi_path_free(paths[1]);
}

static void folded_overlaps(trial *t) {
    meet_paths(t, "M5 1 V0 H2 H8 H6 V-1", "M0 0 H10", 0);
    meet_paths(t, "M0 0 H10 H4 H8 H2 H20 Z", NULL, 0);
}

static void overlaps_round_a_start(trial *t) {
    meet_paths(t, "M0 0 H4 V4 H0 Z", "M-1 2 H0 V0 H2 V1", 0);
}

/* A looped cubic meets its copy in more than their overlap. */
static void coincident_curves(trial *t) {
    bzi_curve loop = PLANE(0, 0, 3, 2, -1, 2, 2, 0);
    STEP(t, noted(t, bzi_intersect(&loop, &loop, 0)));
    STEP(t, noted(t, bzi_curve_intersect(t->context, &loop, &loop, 0)));
}

/* The outline of the region is swept from a point that all but touches the other curve. */
static void osculating_curves(trial *t) {
    meet_paths(t, "M-1 -1 C0 2 1 -4 2 8", "M-1 0 H0 H1", 0);
}

static void marginal_regions(trial *t) {
    meet_paths(t, "M0 -5 Q0 1.05 5 1.05 C7 1.05 7 .95 9 .95 T12 5", "M-9 0 H20", 1);
}

static void regions_survive_each_failed_allocation_and_a_small_stack(void **state) {
    (void)state;
    scenario_fn *const scenarios[] = {folded_overlaps, overlaps_round_a_start, coincident_curves,
                                      osculating_curves, marginal_regions};
    for (size_t i = 0; i < COUNT(scenarios); i++) {
        check_each_failure(scenarios[i]);
        check_small_stack(scenarios[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(regions_survive_each_failed_allocation_and_a_small_stack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
