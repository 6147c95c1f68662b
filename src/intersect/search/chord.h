/* Fat chords: each piece's chord, widened by a height bound until it holds the piece. */
#ifndef BZI_INTERSECT_SEARCH_CHORD_H
#define BZI_INTERSECT_SEARCH_CHORD_H

#include "criterion/criterion.h"
#include "intersect/search/shape.h"

/* A rectangle in the plane and a cylinder in space, and the cone of the piece's tangents. */
typedef struct {
    vecs centre, axis; /* the axis is a unit vector along the chord */
    lanes half_length, half_width;
    lanes height; /* of the piece over its chord's line */
    lanes slope;  /* the tangent of the cone's half-angle, or BZI_NO_CONE */
} bzi_chords;

#define BZI_NO_CONE 0x1p20

/* Added to a chord so that a closed piece has an axis too. It is far below any eps. */
#define BZI_NUDGE 0x1p-200

/* Stands in for the run of a leg that does not go forward. Its square is still a normal number. */
#define BZI_LEAST_RUN 0x1p-500

/* Newton's method is not trusted on a piece whose weights differ by more than this factor. */
#define BZI_TAME_WEIGHTS 4

typedef struct {
    lanes share; /* of its control polygon's height that a piece can have */
    lane_mask wild;
} bzi_weighting;

/* Wang and Xu's bound (see criterion/any_degree.c), which holds on each side of the chord. */
BZI_INLINE bzi_weighting bzi_weigh(bzi_shape shape, const lanes *rows) {
    double inner_basis = bzi_inner_share(shape.degree);
    if (!shape.rational)
        return (bzi_weighting){lanes_of(inner_basis / (inner_basis + 1)), (lane_mask){0}};
    const lanes *weights = rows + shape.dim;
    int size = bzi_row_size(shape);
    lanes first = weights[0], last = weights[shape.degree * size];
    lanes ends = lanes_min(first, last), inner = lanes_of(0), lightest = ends;
    for (int i = 1; i < shape.degree; i++) {
        inner = lanes_max(inner, weights[i * size]);
        lightest = lanes_min(lightest, weights[i * size]);
    }
    lanes heaviest = lanes_max(inner, lanes_max(first, last)), pull = inner * inner_basis;
    return (bzi_weighting){pull / (pull + ends), heaviest > lightest * BZI_TAME_WEIGHTS};
}

/* Narrows the control polygon's band by Wang and Xu's bound, or with `cap`, to those heights. */
BZI_INLINE void bzi_measure(bzi_shape shape, const lanes *rows, const lanes *cap,
                            bzi_chords *chords) {
    int dim = shape.dim;
    vecs start = bzi_control_point(shape, rows, 0);
    vecs span = vecs_sub(bzi_control_point(shape, rows, shape.degree), start), chord = span;
    chord.x += BZI_NUDGE;
    lanes inverse = 1 / lanes_sqrt(vecs_dot(chord, chord, dim));

    /* All in units of the chord's length, so that nothing here waits for the root. In space,
     * `above` and `slope` are squares. */
    lanes zero = lanes_of(0), back = zero, ahead = zero, below = zero, above = zero, slope = zero;
    lanes last_along = zero;
    vecs last_off = {zero, zero, zero};
    for (int i = 1; i <= shape.degree; i++) {
        vecs p = i < shape.degree ? vecs_sub(bzi_control_point(shape, rows, i), start) : span;
        lanes along = vecs_dot(chord, p, dim), run = along - last_along;
        vecs off = vecs_cross(chord, p), rise = vecs_sub(off, last_off);
        lanes backward = lanes_min(run, zero), forward = lanes_max(run, lanes_of(BZI_LEAST_RUN));
        back = lanes_min(back, along);
        ahead = lanes_max(ahead, along);
        if (shape.degree > 1 && dim == 2) {
            below = lanes_min(below, off.z);
            above = lanes_max(above, off.z);
            slope = lanes_max((lanes_abs(rise.z) - backward) / forward, slope);
        } else if (shape.degree > 1) {
            above = lanes_max(above, vecs_dot(off, off, 3));
            slope = lanes_max((vecs_dot(rise, rise, 3) + backward * backward) / (forward * forward),
                              slope);
        }
        last_along = along;
        last_off = off;
    }
    if (dim == 3) {
        above = lanes_sqrt(above);
        below = -above;
        slope = lanes_sqrt(slope);
    }

    bzi_weighting weighting = bzi_weigh(shape, rows);
    below = cap ? lanes_max(below * inverse, -*cap) : below * weighting.share * inverse;
    above = cap ? lanes_min(above * inverse, *cap) : above * weighting.share * inverse;
    vecs axis = vecs_scale(chord, inverse, dim);
    vecs centre = vecs_step(start, axis, (back + ahead) * 0.5 * inverse, dim);
    if (dim == 2)
        centre = vecs_step(centre, (vecs){-axis.y, axis.x}, (below + above) * 0.5, dim);
    slope = lanes_min(slope, lanes_of(BZI_NO_CONE));
    *chords = (bzi_chords){
        .centre = centre,
        .axis = axis,
        .half_length = (ahead - back) * 0.5 * inverse,
        .half_width = (above - below) * 0.5,
        .height = lanes_max(above, -below),
        .slope = shape.rational ? lanes_pick(weighting.wild, lanes_of(BZI_NO_CONE), slope) : slope};
}

/* One lane's chord, in every lane. */
BZI_INLINE bzi_chords bzi_chords_of(const bzi_chords *chords, int lane, int dim) {
    return (bzi_chords){vecs_of(vecs_lane(&chords->centre, lane, dim)),
                        vecs_of(vecs_lane(&chords->axis, lane, dim)),
                        lanes_of(chords->half_length[lane]),
                        lanes_of(chords->half_width[lane]),
                        lanes_of(chords->height[lane]),
                        lanes_of(chords->slope[lane])};
}

#endif
