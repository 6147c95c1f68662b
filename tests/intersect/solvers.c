/* What we assume of GSL's solvers. */
#include <gsl/gsl_roots.h>

#include "../support/test.h"
#include "intersect/search/solvers.h"

static void their_states_fit_on_the_stack(void **state) {
    (void)state;
    assert_in_range(gsl_root_fdfsolver_newton->size, 1, BZI_SOLVER_STATE * sizeof(double));
    assert_in_range(gsl_root_fsolver_brent->size, 1, BZI_SOLVER_STATE * sizeof(double));
}

/* GSL's default handler would abort on all but the first. */
static void a_newton_step_is_taken_only_where_gsl_can(void **state) {
    (void)state;
    assert_near(bzi_newton_step(0.5, 1, 8), 0.375, 0);
    assert_near(bzi_newton_step(0.5, 0, 0), 0.5, 0);
    assert_near(bzi_newton_step(0.5, NAN, 1), 0.5, 0);
    assert_near(bzi_newton_step(0.5, 1, INFINITY), 0.5, 0);
}

static double two_less_than_square(double x, void *broken) {
    return broken ? NAN : x * x - 2;
}

static void brent_stays_in_its_bracket_whatever_the_function_gives(void **state) {
    bzi_bracket bracket = {two_less_than_square, NULL, 0, 2, -2, 2, 0x1p-52};
    assert_near(bzi_brent_root(&bracket), sqrt(2), 0x1p-51);
    bracket.data = state;
    assert_near(bzi_brent_root(&bracket), 1, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(their_states_fit_on_the_stack),
        cmocka_unit_test(a_newton_step_is_taken_only_where_gsl_can),
        cmocka_unit_test(brent_stays_in_its_bracket_whatever_the_function_gives),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
