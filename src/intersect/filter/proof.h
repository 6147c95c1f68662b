/* Deciding eight cells at once. Fat chords part most of them. In the others Newton's method runs
 * first, and the tangent cones then prove what it has found. */
#ifndef BZI_INTERSECT_FILTER_PROOF_H
#define BZI_INTERSECT_FILTER_PROOF_H

#include "intersect/filter/cells.h"

/* In the parameter from -1 to 1: Newton's method may pass an end by this much, to find that the
 * root lies beyond it. Not on a rational curve, whose weight might vanish there. */
#define BZI_OVERSHOOT 0x1p-4F

/* Curves this near, in units of their size, and with tangents at a sine this small, most likely
 * touch or overlap. */
#define BZI_TOUCH_DISTANCE 0x1p-14F
#define BZI_TOUCH_SINE 0x1p-8F

/* Cells in lanes, and a guess at the root in each. */
typedef struct {
    _Alignas(sizeof(ints)) ints cells;
    floats at[2];
    floats rate,
        speed; /* around a cell and its guess: the least |A' x B'|, and the most |A'| or |B'| */
    floats outside; /* how far the guess is from the cell */
    unsigned near;  /* a bit for each lane whose cell may hold a contact */
} bzi_guesses;

/* How far the two fat chords reach across one's axis, times the length of that. */
BZI_INLINE floats bzi_band(planars axis, const bzi_fat_chords *fat) {
    return floats_abs(planars_wedge(axis, fat[0].bend)) +
           floats_abs(planars_wedge(axis, fat[1].bend)) +
           floats_abs(axis.x) * (fat[0].rest.y + fat[1].rest.y) +
           floats_abs(axis.y) * (fat[0].rest.x + fat[1].rest.x);
}

/* Drops the cells whose fat chords are apart, and guesses where the chords of the others meet. */
BZI_INLINE void bzi_compare_cells(bzi_form form, bzi_terms powers, ints cells, unsigned used,
                                  bzi_guesses *guesses) {
    bzi_ranges over[2] = {bzi_ranges_of(cells, 0), bzi_ranges_of(cells, 1)};
    floats margin = bzi_slack(powers) / 2;
    bzi_fat_chords fat[2] = {bzi_fat_chords_of(form, powers, 0, over[0], margin),
                             bzi_fat_chords_of(form, powers, 1, over[1], margin)};
    planars offset = planars_sub(fat[1].centre, fat[0].centre);
    floats rate = planars_wedge(fat[0].axis, fat[1].axis), inverse = 1 / rate;
    BZI_UNROLL for (int side = 0; side < 2; side++) {
        planars other = fat[1 - side].axis;
        floats miss = planars_wedge(offset, other);
        used &= ~floats_above(floats_abs(miss) - floats_abs(rate), bzi_band(other, fat));
        guesses->at[side] =
            over[side].middle + over[side].radius * floats_within(miss * inverse, 1);
    }
    guesses->cells = cells;
    guesses->near = used;
}

/* One step of Newton's method. Gives the distance before it in the maximum norm, and A' x B'. */
BZI_INLINE planars bzi_improve(bzi_form form, bzi_terms powers, floats *at) {
    planars velocities[2];
    planars offset = planars_sub(bzi_points_of(form, powers, 1, at[1], &velocities[1]),
                                 bzi_points_of(form, powers, 0, at[0], &velocities[0]));
    floats rate = planars_wedge(velocities[0], velocities[1]), inverse = 1 / rate;
    BZI_UNROLL for (int side = 0; side < 2; side++) {
        at[side] = floats_within(at[side] + planars_wedge(offset, velocities[1 - side]) * inverse,
                                 form.rational ? 1 : 1 + BZI_OVERSHOOT);
    }
    return (planars){planars_largest(offset), rate};
}

/* At most the least |A' x B'| in two cones, or 0 if they may hold parallel tangents. Without the
 * rests it is bilinear, and so is least at one of four corners. */
BZI_INLINE floats bzi_least_rate(const bzi_cones *a, const bzi_cones *b) {
    floats middle = planars_wedge(a->heading, b->heading), both = planars_wedge(a->turn, b->turn);
    floats of_a = planars_wedge(a->turn, b->heading), of_b = planars_wedge(a->heading, b->turn);
    both = floats_times_sign(both, middle);
    floats corners = floats_min(both - floats_abs(of_a + of_b), -both - floats_abs(of_a - of_b));
    return floats_max(floats_abs(middle) - a->rest * b->speed - b->rest * a->speed + corners,
                      floats_of(0));
}

/* Bounds the velocities over the box of parameters that holds each cell, and BZI_ISOLATION round
 * its guess. */
BZI_INLINE void bzi_compare_cones(bzi_form form, bzi_terms powers, bzi_guesses *guesses) {
    bzi_cones cones[2];
    floats outside[2];
    BZI_UNROLL for (int side = 0; side < 2; side++) {
        bzi_ranges cell = bzi_ranges_of(guesses->cells, side);
        floats from_middle = guesses->at[side] - cell.middle;
        floats lo = floats_min(from_middle - BZI_ISOLATION, -cell.radius);
        floats hi = floats_max(from_middle + BZI_ISOLATION, cell.radius);
        /* A velocity's coefficients are up to 7 times the point's, but its degree is lower. */
        cones[side] = bzi_cones_of(form, powers, side,
                                   (bzi_ranges){cell.middle + (lo + hi) * 0.5F, (hi - lo) * 0.5F},
                                   2 * bzi_slack(powers));
        outside[side] = floats_abs(from_middle) - cell.radius;
    }
    guesses->outside = floats_max(outside[0], outside[1]);
    guesses->rate = bzi_least_rate(&cones[0], &cones[1]);
    guesses->speed = floats_max(cones[1].speed * cones[0].squared_weight,
                                cones[0].speed * cones[1].squared_weight);
}

/* A bit for each lane. A near cell that is in none of these holds no contact. */
typedef struct {
    unsigned crossing; /* it holds no contact but one clean crossing, at the guess */
    unsigned open;     /* nothing is proved */
    unsigned hopeless; /* of those: there is a touch, or a root too near an end */
} bzi_proof;

/* From the guess r to any p in that box, A - B changes by
 * a ds - b dt, where a and b are mean velocities and so lie in the cones. If those are disjoint,
 * A - B is one to one on the box, and by Cramer's rule each p within eps is no farther from r than
 *
 *     radius = (distance at r + slack) speed / least rate.
 *
 * So a cell that is farther from r holds no contact. And if the box and the curves go on beyond
 * that radius, the box's image covers the disc of eps: there is one root, in one region.
 *
 * The guesses come out a step better. */
BZI_INLINE bzi_proof bzi_prove(bzi_form form, bzi_terms powers, bzi_guesses *guesses) {
    floats room = floats_min(1 - planars_largest((planars){guesses->at[0], guesses->at[1]}),
                             floats_of(BZI_ISOLATION / 2));
    planars before = bzi_improve(form, powers, guesses->at);
    floats distance = before.x, rate = guesses->rate, speed = guesses->speed;
    floats radius = (distance + bzi_slack(powers)) * speed; /* times the rate */
    unsigned near = guesses->near & ~floats_above(guesses->outside * rate, radius);
    unsigned crossing = near & floats_above(room * rate, radius), open = near & ~crossing;
    unsigned touch = floats_above(floats_of(BZI_TOUCH_DISTANCE), distance) &
                     floats_above(speed * speed * BZI_TOUCH_SINE, floats_abs(before.y));
    unsigned at_end = floats_above(rate * (BZI_ISOLATION / 32), radius);
    return (bzi_proof){crossing, open, open & (touch | at_end)};
}

#endif
