#include "intersect/search/solvers.h"

#include <math.h>

#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>

enum {
    NEWTON_STEPS = 12, /* one or two are usual; a root that needs more is not a simple one */
    BRENT_STEPS = 100  /* twice what bisection would take to the last bit */
};

/* Room for a solver's state, whose size only the GSL that is linked at run time knows. It is some
 * dozens of bytes. GSL's own allocator would call the error handler when memory is out. */
#define STATE_FOR(type) __builtin_alloca((type)->size)

/* Whether Newton's method can step from here. */
static bool is_usable(bzi_sample sample) {
    return isfinite(sample.value) && isfinite(sample.slope) && sample.slope != 0;
}

/* GSL begins by asking for the value and the slope at the first guess, which are known. */
static double first_value(double x, void *data) {
    (void)x;
    return ((const bzi_equation *)data)->at_x.value;
}

static double first_slope(double x, void *data) {
    (void)x;
    return ((const bzi_equation *)data)->at_x.slope;
}

/* A sample that is not usable ends the search, and GSL is shown a harmless one. */
static void next_sample(double x, void *data, double *value, double *slope) {
    bzi_equation *equation = data;
    bzi_sample sample = isfinite(x) ? equation->function(x, equation->data) : (bzi_sample){0, 0};
    if (!is_usable(sample))
        sample = (bzi_sample){0, 0};
    equation->at_x.value = *value = sample.value;
    equation->at_x.slope = *slope = sample.slope;
}

typedef struct {
    gsl_function_fdf function;
    gsl_root_fdfsolver solver;
} newton;

static inline void begin(newton *own, bzi_equation *equation, void *state) {
    own->solver = (gsl_root_fdfsolver){.type = gsl_root_fdfsolver_newton, .state = state};
    if (!is_usable(equation->at_x) || !(equation->tolerance > 0)) {
        equation->at_x.slope = 0;
        return;
    }
    own->function = (gsl_function_fdf){first_value, first_slope, next_sample, equation};
    gsl_root_fdfsolver_set(&own->solver, &own->function, equation->x);
}

static inline void step(newton *own, const bzi_equation *equation) {
    if (equation->at_x.slope != 0)
        gsl_root_fdfsolver_iterate(&own->solver);
}

/* After the first step. */
static inline bool finish(newton *own, bzi_equation *equation) {
    for (int steps = 1; equation->at_x.slope != 0; steps++) {
        if (gsl_root_test_residual(equation->at_x.value, equation->tolerance) == GSL_SUCCESS) {
            equation->x = own->solver.root;
            return true;
        }
        if (steps == NEWTON_STEPS)
            break;
        step(own, equation);
    }
    return false;
}

bool bzi_newton_root(bzi_equation *equation) {
    newton own;
    begin(&own, equation, STATE_FOR(gsl_root_fdfsolver_newton));
    step(&own, equation);
    return finish(&own, equation);
}

/* No test waits for a step that is still under way. */
void bzi_newton_roots(bzi_equation *equations, size_t count) {
    newton all[BZI_ROOTS_AT_ONCE];
    for (size_t i = 0; i < count; i++)
        begin(&all[i], &equations[i], STATE_FOR(gsl_root_fdfsolver_newton));
    for (size_t i = 0; i < count; i++)
        step(&all[i], &equations[i]);
    for (size_t i = 0; i < count; i++)
        if (!finish(&all[i], &equations[i]))
            equations[i].x = NAN;
}

/* The ends keep the values that were checked, and a value that is no number ends the search. */
static double guarded_value(double x, void *data) {
    const bzi_bracket *bracket = data;
    if (x == bracket->lo || x == bracket->hi)
        return x == bracket->lo ? bracket->at_lo : bracket->at_hi;
    double value = bracket->function(x, bracket->data);
    return isfinite(value) ? value : 0;
}

double bzi_brent_root(const bzi_bracket *bracket) {
    bzi_bracket held = *bracket;
    gsl_function function = {guarded_value, &held};
    gsl_root_fsolver solver = {.type = gsl_root_fsolver_brent};
    solver.state = STATE_FOR(solver.type);
    gsl_root_fsolver_set(&solver, &function, held.lo, held.hi);
    for (int i = 0; i < BRENT_STEPS && fabs(solver.x_upper - solver.x_lower) > held.tolerance; i++)
        gsl_root_fsolver_iterate(&solver);
    return solver.root;
}
