/* Going along a curve in steps, each as long as a test allows. */
#ifndef BZI_CURVE_WALK_H
#define BZI_CURVE_WALK_H

#include "curve/piece.h"

/* Whether a section of the curve will do as one step. It must accept every section that is small
 * enough to be a point but for rounding. */
typedef bool bzi_step_test(const bzi_piece *section, void *data);

/* Doubles are dense near 0 and sparse near 1, where heavy weights can move a curve far between two
 * of them. So the second half of the way is measured back from the end, on the reversed curve. */
typedef struct {
    bzi_piece forward, backward;
    double at;     /* t up to the middle, and t - 1 beyond it */
    double last;   /* the last step's length, or 0 */
    double stride; /* the first guess at the next, which carries on the trend */
    bool finished;
} bzi_walk;

void bzi_walk_start(bzi_walk *walk, const bzi_piece *piece);

/* Steps on, and gives the section stepped over and the parameter reached. The section is one that
 * `test` accepted, and the last that it did; one longer by the share `precision` was refused,
 * unless the step is half of all that was left. */
double bzi_walk_step(bzi_walk *walk, bzi_step_test *test, void *data, double precision,
                     bzi_piece *section);

#endif
