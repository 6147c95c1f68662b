/* A curve measured against its chord: all that the bounds look at. */
#ifndef BZI_CRITERION_SURVEY_H
#define BZI_CRITERION_SURVEY_H

#include "curve/piece.h"

typedef struct {
    int degree;
    bool polynomial; /* all weights are equal */
    bool sided;      /* plane and not closed: an offset's z is a signed distance, x and y are 0 */
    double unit; /* what a length here is in the frame: 1 unless the curve is all but straight */
    double farthest; /* D, the largest distance */
    /* Each control point's offset from the chord's line, up to a rotation. With the weights they
     * are the control points of the curve's own offset. */
    vec offsets[BZI_MAX_POINTS];
    double distances[BZI_MAX_POINTS]; /* d, the offsets' lengths */
    double weights[BZI_MAX_POINTS];   /* w */
} bzi_survey;

/* The unit vector along a framed curve's chord, or zero if the curve is closed. */
vec bzi_chord_direction(const bzi_curve *piece);

void bzi_survey_take(bzi_survey *survey, const bzi_curve *piece);

/* Writes the weights v of the standard form: the same curve, with both end weights 1. */
void bzi_standard_weights(const bzi_survey *survey, double *standard);

/* 2^(n-1) - 1: half the sum of the inner binomial coefficients, as in Wang and Xu's bound. */
static inline double bzi_inner_share(int degree) {
    return (double)(UINT64_C(1) << degree) / 2 - 1;
}

/* The largest of values 1 to degree - 1, none of which is negative; 0 for a line. */
static inline double bzi_inner_most(const double *values, int degree) {
    return bzi_magnitude(values + 1, (size_t)degree - 1);
}

#endif
