/* GSL's root finders, held on the stack and never given a value that they object to: GSL would
 * call its error handler, which belongs to the host program and by default aborts. */
#ifndef BZI_INTERSECT_SEARCH_SOLVERS_H
#define BZI_INTERSECT_SEARCH_SOLVERS_H

#include <stdbool.h>
#include <stddef.h>

/* A function's value at one place, and its derivative there. */
typedef struct {
    double value, slope;
} bzi_sample;

/* A function of one variable. It may carry other unknowns along in `data`, and gives up by
 * returning a value that is not finite. */
typedef struct {
    bzi_sample (*function)(double x, void *data);
    void *data;
    double x;         /* a first guess, and then the root */
    bzi_sample at_x;  /* what the function gives there */
    double tolerance; /* of the value at a root: above 0, and above its rounding error */
} bzi_equation;

/* Takes steps of GSL's Newton solver, at least one, until GSL's test of the residual accepts a
 * root. The function's last call was then at that root. False if it gave up, if its slope vanished,
 * or if a dozen steps were not enough. */
bool bzi_newton_root(bzi_equation *equation);

enum {
    BZI_ROOTS_AT_ONCE = 16
};

/* The same for up to BZI_ROOTS_AT_ONCE equations, in less time. Where it fails, x becomes NaN. */
void bzi_newton_roots(bzi_equation *equations, size_t count);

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
