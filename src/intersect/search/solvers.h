/* GSL's root finders, held on the stack and never given a value that they object to: GSL would
 * call its error handler, which belongs to the host program and by default aborts. */
#ifndef BZI_INTERSECT_SEARCH_SOLVERS_H
#define BZI_INTERSECT_SEARCH_SOLVERS_H

enum {
    BZI_SOLVER_STATE = 32 /* doubles; in GSL 2, Newton's state has 2 and Brent's 8 */
};

/* One step of GSL's Newton solver from x, where a function has this value and slope. */
double bzi_newton_step(double x, double value, double slope);

typedef struct {
    double (*function)(double x, void *data);
    void *data;
    double lo, hi;       /* lo < hi */
    double at_lo, at_hi; /* finite, and of opposite signs */
    double tolerance;
} bzi_bracket;

/* A root within the bracket, by GSL's Brent solver. */
double bzi_brent_root(const bzi_bracket *bracket);

#endif
