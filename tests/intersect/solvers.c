/* What we assume of GSL's solvers. */
#include <gsl/gsl_roots.h>

#include "../support/test.h"
#include "intersect/search/solvers.h"

static void their_states_take_little_of_the_stack(void **state) {
    (void)state;
    assert_in_range(gsl_root_fdfsolver_newton->size, 1, 256);
    assert_in_range(gsl_root_fsolver_brent->size, 1, 256);
}

typedef struct {
    double square, last_x;
    int calls;
} parabola;

static bzi_sample on_parabola(double x, void *data) {
    parabola *curve = data;
    curve->last_x = x;
    curve->calls++;
    return (bzi_sample){x * x - curve->square, 2 * x};
}

static void newton_follows_the_function_until_the_residual_passes(void **state) {
    (void)state;
    parabola curve = {2};
    bzi_equation equation = {on_parabola, &curve, 1, {-1, 2}, 0x1p-50};
    assert_true(bzi_newton_root(&equation));
    assert_near(equation.x, sqrt(2), 0x1p-52);
    assert_near(curve.last_x, equation.x, 0);
    assert_int_equal(curve.calls, 5);
}

/* GSL's default handler would abort on all but the last. */
static void newton_fails_quietly_where_there_is_no_simple_root(void **state) {
    (void)state;
    static const struct {
        double square, x;
        bzi_sample at_x;
        double tolerance;
    } cases[] = {{2, 0, {-2, 0}, 1e-9},         {2, 1, {NAN, 2}, 1e-9}, {2, 1, {1, INFINITY}, 1e-9},
                 {2, 1, {1e300, 1e-300}, 1e-9}, {2, 1, {-1, 2}, -1},    {NAN, 1, {-1, 2}, 1e-9},
                 {-1, 1, {2, 2}, 1e-9},         {-2, 1, {3, 2}, 1e-9}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        parabola curve = {cases[i].square};
        assert_false(bzi_newton_root(
            &(bzi_equation){on_parabola, &curve, cases[i].x, cases[i].at_x, cases[i].tolerance}));
    }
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
        cmocka_unit_test(their_states_take_little_of_the_stack),
        cmocka_unit_test(newton_follows_the_function_until_the_residual_passes),
        cmocka_unit_test(newton_fails_quietly_where_there_is_no_simple_root),
        cmocka_unit_test(brent_stays_in_its_bracket_whatever_the_function_gives),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
