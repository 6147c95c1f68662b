#include "intersect/search/solvers.h"

#include <math.h>

#include <gsl/gsl_roots.h>

enum {
    BRENT_STEPS = 100 /* twice what bisection would take to the last bit */
};

/* The caller has evaluated the function, four roots at a time. GSL asks for it again at x and at
 * the next iterate, which is so near that the tangent there is the function to the last bit. */
typedef struct {
    double x, value, slope;
} tangent;

static double tangent_value(double x, void *data) {
    const tangent *line = data;
    return line->value + line->slope * (x - line->x);
}

static double tangent_slope(double x, void *data) {
    (void)x;
    return ((const tangent *)data)->slope;
}

static void tangent_both(double x, void *data, double *value, double *slope) {
    *value = tangent_value(x, data);
    *slope = tangent_slope(x, data);
}

double bzi_newton_step(double x, double value, double slope) {
    /* Also false for NaN and for a zero slope. No step of a converged root is this long. */
    if (!(fabs(value) < fabs(slope) && fabs(slope) < 0x1p500))
        return x;
    tangent line = {x, value, slope};
    gsl_function_fdf function = {tangent_value, tangent_slope, tangent_both, &line};
    double state[BZI_SOLVER_STATE];
    gsl_root_fdfsolver solver = {.type = gsl_root_fdfsolver_newton, .state = state};
    gsl_root_fdfsolver_set(&solver, &function, x);
    gsl_root_fdfsolver_iterate(&solver);
    return solver.root;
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
    double state[BZI_SOLVER_STATE];
    gsl_root_fsolver solver = {.type = gsl_root_fsolver_brent, .state = state};
    gsl_root_fsolver_set(&solver, &function, held.lo, held.hi);
    for (int i = 0; i < BRENT_STEPS && fabs(solver.x_upper - solver.x_lower) > held.tolerance; i++)
        gsl_root_fsolver_iterate(&solver);
    return solver.root;
}
