/* Eight pieces of one curve, each as its Taylor polynomial in a parameter from -1 to 1. */
#ifndef BZI_INTERSECT_FILTER_PIECE_H
#define BZI_INTERSECT_FILTER_PIECE_H

#include "intersect/filter/powers.h"

/* The parameters middle - radius to middle + radius. */
typedef struct {
    floats middle, radius;
} bzi_ranges;

/* The rows of one pair for all lanes, or, if `mixed`, with a number for each lane. */
typedef struct {
    const void *rows;
    bool mixed;
} bzi_terms;

BZI_INLINE bzi_terms bzi_terms_of(const bzi_powers *powers) {
    return (bzi_terms){powers->rows, false};
}

BZI_INLINE floats bzi_term(bzi_terms powers, int row, int which) {
    return powers.mixed ? ((const floats *)powers.rows)[4 * row + which]
                        : floats_of(((const float *)powers.rows)[4 * row + which]);
}

BZI_INLINE floats bzi_slack(bzi_terms powers) {
    return bzi_term(powers, BZI_LIMITS_ROW, 0);
}

/* One of the four polynomials that begin at `row`, over the ranges. */
BZI_INLINE void bzi_expand(bzi_terms powers, int row, int which, int degree, bzi_ranges over,
                           floats *terms) {
    BZI_UNROLL for (int k = 0; k < BZI_POWERS; k++) {
        terms[k] = k <= degree ? bzi_term(powers, row + k, which) : floats_of(0);
    }
    floats scale = over.radius;
    BZI_UNROLL for (int i = 0; i < degree; i++) {
        BZI_UNROLL for (int k = degree - 1; k >= i; k--) {
            terms[k] += terms[k + 1] * over.middle;
        }
    }
    BZI_UNROLL for (int k = 1; k <= degree; k++) {
        terms[k] *= scale;
        scale *= over.radius;
    }
}

/* `sum` and the most that the terms from number `first` on can add. */
BZI_INLINE floats bzi_add_tail(floats sum, const floats *terms, int first, int degree) {
    BZI_UNROLL for (int k = degree; k >= first; k--) {
        sum += floats_abs(terms[k]);
    }
    return sum;
}

/* A piece lies in centre + [-1, 1] axis + [-1, 1] bend, widened by `rest` along x and y. */
typedef struct {
    planars centre, axis, bend, rest;
} bzi_fat_chords;

/* `margin` is added to the rest. */
BZI_INLINE bzi_fat_chords bzi_fat_chords_of(bzi_form form, bzi_terms powers, int side,
                                            bzi_ranges over, floats margin) {
    int degree = form.degree;
    floats x[BZI_POWERS], y[BZI_POWERS], w[BZI_POWERS];
    bzi_expand(powers, BZI_POINTS_ROW, 2 * side, degree, over, x);
    bzi_expand(powers, BZI_POINTS_ROW, 2 * side + 1, degree, over, y);
    if (form.rational) {
        /* From its middle point p, the piece is (x - p w) / w. The numerator's hull holds 0, so
         * dividing by the least w covers every other. */
        bzi_expand(powers, bzi_weights_row(form), 2 * side, degree, over, w);
        floats inverse = 1 / w[0];
        floats most =
            1 / floats_max(-bzi_add_tail(-w[0], w, 1, degree), bzi_term(powers, BZI_LIMITS_ROW, 1));
        x[0] *= inverse;
        y[0] *= inverse;
        BZI_UNROLL for (int k = 1; k <= degree; k++) {
            x[k] = (x[k] - x[0] * w[k]) * most;
            y[k] = (y[k] - y[0] * w[k]) * most;
        }
    }
    /* The square lies in [0, 1]: half of it moves the centre. */
    planars bend = {x[2] * 0.5F, y[2] * 0.5F};
    return (bzi_fat_chords){
        {x[0] + bend.x, y[0] + bend.y},
        {x[1], y[1]},
        bend,
        {bzi_add_tail(margin, x, 3, degree), bzi_add_tail(margin, y, 3, degree)}};
}

/* Over a range, the velocity times the squared weight lies in heading + [-1, 1] turn, widened by
 * `rest` in the 1-norm. */
typedef struct {
    planars heading, turn;
    floats rest;
    floats speed;          /* bounds the 1-norm of all that */
    floats squared_weight; /* bounds it from above */
} bzi_cones;

BZI_INLINE bzi_cones bzi_cones_of(bzi_form form, bzi_terms powers, int side, bzi_ranges over,
                                  floats margin) {
    int degree = bzi_heading_degree(form);
    floats x[BZI_POWERS], y[BZI_POWERS], w[BZI_POWERS], weight = floats_of(1);
    bzi_expand(powers, bzi_headings_row(form), 2 * side, degree, over, x);
    bzi_expand(powers, bzi_headings_row(form), 2 * side + 1, degree, over, y);
    if (form.rational) {
        bzi_expand(powers, bzi_weights_row(form), 2 * side, form.degree, over, w);
        weight = bzi_add_tail(w[0] + margin, w, 1, form.degree);
    }
    if (degree > 1) { /* as for the fat chords */
        x[0] += x[2] *= 0.5F;
        y[0] += y[2] *= 0.5F;
    }
    planars heading = {x[0], y[0]}, turn = {x[1], y[1]};
    floats rest = bzi_add_tail(bzi_add_tail(margin, x, 2, degree), y, 2, degree);
    floats speed = planars_breadth(heading) + planars_breadth(turn) + rest;
    return (bzi_cones){heading, turn, rest, speed, weight * weight};
}

BZI_INLINE floats bzi_horner(bzi_terms powers, int row, int which, int degree, floats at,
                             floats *slope) {
    floats value = bzi_term(powers, row + degree, which);
    BZI_UNROLL for (int k = degree - 1; k >= 0; k--) {
        *slope = k == degree - 1 ? value : *slope * at + value;
        value = value * at + bzi_term(powers, row + k, which);
    }
    return value;
}

BZI_INLINE planars bzi_points_of(bzi_form form, bzi_terms powers, int side, floats at,
                                 planars *velocity) {
    int degree = form.degree;
    planars point = {bzi_horner(powers, BZI_POINTS_ROW, 2 * side, degree, at, &velocity->x),
                     bzi_horner(powers, BZI_POINTS_ROW, 2 * side + 1, degree, at, &velocity->y)};
    if (form.rational) {
        floats slope,
            inverse = 1 / bzi_horner(powers, bzi_weights_row(form), 2 * side, degree, at, &slope);
        point = planars_scale(point, inverse);
        *velocity = planars_scale(planars_step(*velocity, point, -slope), inverse);
    }
    return point;
}

#endif
