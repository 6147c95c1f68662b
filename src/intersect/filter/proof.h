/* Deciding eight cells at once. Fat chords part most of them. In the others Newton's method runs
 * first, and the tangent cones then prove what it has found. */
#ifndef BZI_INTERSECT_FILTER_PROOF_H
#define BZI_INTERSECT_FILTER_PROOF_H

#include "intersect/filter/cells.h"

/* In the parameter from -1 to 1: a crossing is proved to be the only contact this far around. */
#define BZI_ISOLATION 0x1p-7F

/* Likewise: Newton's method may pass an end by this much, to find that the root lies beyond it.
 * Not on a rational curve, whose weight might vanish there. */
#define BZI_OVERSHOOT 0x1p-4F

/* Cells in lanes, and a guess at the root in each. */
typedef struct {
    ints cells;
    floats at[2];
    unsigned near; /* a bit for each lane whose cell may hold a contact */
} bzi_guesses;

/* How far the two fat chords reach across one's axis, times the length of that. */
BZI_INLINE floats bzi_band(bzi_form form, planars axis, const bzi_fat_chords *fat) {
    floats band = floats_abs(axis.x) * (fat[0].rest.y + fat[1].rest.y) +
                  floats_abs(axis.y) * (fat[0].rest.x + fat[1].rest.x);
    BZI_UNROLL for (int side = 0; side < 2; side++) {
        if (form.degrees[side] > 1)
            band += floats_abs(planars_wedge(axis, fat[side].bend));
    }
    return band;
}

/* Drops the cells whose fat chords are apart, and guesses where the chords of the others meet. */
BZI_INLINE void bzi_compare_cells(bzi_form form, const bzi_powers *powers, ints cells,
                                  unsigned used, bzi_guesses *guesses) {
    bzi_ranges over[2] = {bzi_ranges_of(form, cells, 0), bzi_ranges_of(form, cells, 1)};
    floats margin = floats_of(powers->slack / 2);
    bzi_fat_chords fat[2] = {bzi_fat_chords_of(form, powers, 0, over[0], margin),
                             bzi_fat_chords_of(form, powers, 1, over[1], margin)};
    planars offset = planars_sub(fat[1].centre, fat[0].centre);
    floats rate = planars_wedge(fat[0].axis, fat[1].axis), inverse = 1 / rate;
    BZI_UNROLL for (int side = 0; side < 2; side++) {
        planars other = fat[1 - side].axis;
        floats miss = planars_wedge(offset, other);
        used &= ~floats_above(floats_abs(miss) - floats_abs(rate), bzi_band(form, other, fat));
        guesses->at[side] =
            over[side].middle + over[side].radius * floats_within(miss * inverse, 1);
    }
    guesses->cells = cells;
    guesses->near = used;
}

/* One step of Newton's method. Gives the distance before it, in the maximum norm. */
BZI_INLINE floats bzi_improve(bzi_form form, const bzi_powers *powers, floats *at) {
    planars velocities[2];
    planars offset = planars_sub(bzi_points_of(form, powers, 1, at[1], &velocities[1]),
                                 bzi_points_of(form, powers, 0, at[0], &velocities[0]));
    floats inverse = 1 / planars_wedge(velocities[0], velocities[1]);
    BZI_UNROLL for (int side = 0; side < 2; side++) {
        at[side] = floats_within(at[side] + planars_wedge(offset, velocities[1 - side]) * inverse,
                                 form.rational ? 1 : 1 + BZI_OVERSHOOT);
    }
    return planars_largest(offset);
}

/* At most the least |A' x B'| in two cones, or 0 if they may hold parallel tangents. */
BZI_INLINE floats bzi_least_rate(bzi_form form, const bzi_cones *a, const bzi_cones *b) {
    floats doubt = a->rest * b->speed + b->rest * a->speed;
    doubt += floats_abs(planars_wedge(a->heading, b->turn));
    if (form.degrees[0] > 1)
        doubt += floats_abs(planars_wedge(a->turn, b->heading)) +
                 floats_abs(planars_wedge(a->turn, b->turn));
    return floats_max(floats_abs(planars_wedge(a->heading, b->heading)) - doubt, floats_of(0));
}

/* A bit for each lane. A near cell that is in none of these holds no contact. */
typedef struct {
    unsigned crossing; /* it holds no contact but one clean crossing, at the guess */
    unsigned open;     /* nothing is proved */
    unsigned hopeless; /* of those: there is a root, but too near an end */
} bzi_proof;

/* Take a box of parameters round a cell and the guess r. From r to any p in it, A - B changes by
 * a ds - b dt, where a and b are mean velocities and so lie in the cones. If those are disjoint,
 * A - B is one to one on the box, and by Cramer's rule each p within eps is no farther from r than
 *
 *     radius = (distance at r + slack) speed / least rate.
 *
 * So a cell that is farther from r holds no contact. And if the box and the curves go on beyond
 * that radius, the box's image covers the disc of eps: there is one root, in one region.
 *
 * The guesses come out a step better. */
BZI_INLINE bzi_proof bzi_prove(bzi_form form, const bzi_powers *powers, bzi_guesses *guesses) {
    bzi_cones cones[2];
    floats outside[2], room = floats_of(BZI_ISOLATION / 2), slack = floats_of(powers->slack);
    BZI_UNROLL for (int side = 0; side < 2; side++) {
        bzi_ranges cell = bzi_ranges_of(form, guesses->cells, side);
        floats at = guesses->at[side], from_middle = at - cell.middle;
        floats lo = floats_min(from_middle - BZI_ISOLATION, -cell.radius);
        floats hi = floats_max(from_middle + BZI_ISOLATION, cell.radius);
        /* A velocity's coefficients are up to 7 times the point's, but its degree is lower. */
        cones[side] =
            bzi_cones_of(form, powers, side,
                         (bzi_ranges){cell.middle + (lo + hi) * 0.5F, (hi - lo) * 0.5F}, slack * 2);
        outside[side] = floats_abs(from_middle) - cell.radius;
        room = floats_min(1 - floats_abs(at), room);
    }
    floats rate = bzi_least_rate(form, &cones[0], &cones[1]);
    floats speed = floats_max(cones[1].speed * cones[0].squared_weight,
                              cones[0].speed * cones[1].squared_weight);
    floats radius = (bzi_improve(form, powers, guesses->at) + slack) * speed; /* times the rate */
    unsigned near =
        guesses->near & ~floats_above(floats_max(outside[0], outside[1]) * rate, radius);
    unsigned crossing = near & floats_above(room * rate, radius), open = near & ~crossing;
    return (bzi_proof){crossing, open, open & floats_above(rate * (BZI_ISOLATION / 32), radius)};
}

#endif
