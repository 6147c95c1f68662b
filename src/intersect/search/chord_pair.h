/* The segment-segment intersector, for fat chords and for thin ones. */
#ifndef BZI_INTERSECT_SEARCH_CHORD_PAIR_H
#define BZI_INTERSECT_SEARCH_CHORD_PAIR_H

#include "intersect/search/chord.h"
#include "intersect/search/pair.h"

/* A bit for each lane. */
typedef struct {
    unsigned near;  /* the pieces may come within reach */
    unsigned clean; /* they can do so only in one region, clear of their ends, at an angle */
} bzi_verdict;

/* Cones count as disjoint only with this much to spare, per unit of slope. It keeps Newton's
 * method off pieces that turn far. */
#define BZI_CONE_MARGIN 0.125

/* What rounding may leave in the cross product of two unit axes: all of it, if they are parallel.
 */
#define BZI_NORMAL_ERROR 0x1p-50

/* A clean crossing's sine is at least this, so that no rounding makes it a tangent. */
#define BZI_CLEAN_SINE (4 * BZI_PARALLEL_SINE)

/* Two rectangles are apart exactly if a side of one parts them. If each passes right through the
 * other's band and their cones are disjoint, the pieces cross exactly once. */
BZI_INLINE bzi_verdict bzi_compare_in_plane(const bzi_chords *a, const bzi_chords *b, lanes reach) {
    vecs offset = vecs_sub(b->centre, a->centre);
    lanes sine = lanes_abs(vecs_wedge(a->axis, b->axis));
    lanes cosine = lanes_abs(vecs_dot(a->axis, b->axis, 2));
    /* How far each chord's nearer end is from the other's line: negative if it has passed it. */
    lanes short_of_a = lanes_abs(vecs_wedge(a->axis, offset)) - b->half_length * sine;
    lanes short_of_b = lanes_abs(vecs_wedge(b->axis, offset)) - a->half_length * sine;
    lanes band_a = a->half_width + b->half_width * cosine;
    lanes band_b = b->half_width + a->half_width * cosine;
    lanes beyond_a = lanes_abs(vecs_dot(a->axis, offset, 2)) - a->half_length -
                     b->half_length * cosine - b->half_width * sine;
    lanes beyond_b = lanes_abs(vecs_dot(b->axis, offset, 2)) - b->half_length -
                     a->half_length * cosine - a->half_width * sine;
    lane_mask near = lanes_max(lanes_max(short_of_a - band_a, short_of_b - band_b),
                               lanes_max(beyond_a, beyond_b)) <= reach;
    lane_mask through = lanes_max(short_of_a + band_a, short_of_b + band_b) < -reach;
    lane_mask disjoint = sine * (1 - a->slope * b->slope) >
                         (cosine + BZI_CONE_MARGIN) * (a->slope + b->slope) + BZI_CLEAN_SINE;
    return (bzi_verdict){lanes_bits(near), lanes_bits(through & disjoint)};
}

/* Cylinders, seen along their common normal and across it. Distances that involve the normal are
 * multiplied by the sine, which spares a division. */
BZI_INLINE bzi_verdict bzi_compare_in_space(const bzi_chords *a, const bzi_chords *b, lanes reach) {
    vecs offset = vecs_sub(b->centre, a->centre), normal = vecs_cross(a->axis, b->axis);
    lanes squared_sine = vecs_dot(normal, normal, 3), sine = lanes_sqrt(squared_sine);
    lanes cosine = lanes_abs(vecs_dot(a->axis, b->axis, 3));
    vecs off_a = vecs_cross(offset, a->axis), off_b = vecs_cross(offset, b->axis);
    lanes radius = a->half_width + b->half_width + reach;
    lanes band = radius * sine + (a->half_length + b->half_length + radius) * BZI_NORMAL_ERROR;
    lanes beside_a = lanes_abs(vecs_dot(off_a, normal, 3)), sweep_b = b->half_length * squared_sine;
    lanes beside_b = lanes_abs(vecs_dot(off_b, normal, 3)), sweep_a = a->half_length * squared_sine;
    lanes range_a = a->half_length + reach + b->half_length * cosine + b->half_width * sine;
    lanes range_b = b->half_length + reach + a->half_length * cosine + a->half_width * sine;
    lanes round_a = radius + b->half_length * sine;
    lane_mask near = (lanes_abs(vecs_dot(offset, normal, 3)) <= band) &
                     (beside_a <= band + sweep_b) & (beside_b <= band + sweep_a) &
                     (lanes_abs(vecs_dot(a->axis, offset, 3)) <= range_a) &
                     (lanes_abs(vecs_dot(b->axis, offset, 3)) <= range_b) &
                     (vecs_dot(off_a, off_a, 3) <= round_a * round_a);
    lane_mask through = (beside_a + band < sweep_b) & (beside_b + band < sweep_a);
    lane_mask apart = sine > 2 * (a->slope + b->slope) + BZI_CLEAN_SINE;
    return (bzi_verdict){lanes_bits(near), lanes_bits(near & through & apart)};
}

BZI_INLINE bzi_verdict bzi_compare(const bzi_chords *a, const bzi_chords *b, lanes reach, int dim) {
    return dim == 2 ? bzi_compare_in_plane(a, b, reach) : bzi_compare_in_space(a, b, reach);
}

/* The lines p + u a and q + v b are nearest at u = -miss_a / rate and v = -miss_b / rate. */
typedef struct {
    lanes miss_a, miss_b, rate;
} bzi_meeting;

/* `offset` is p - q. */
BZI_INLINE bzi_meeting bzi_lines_meet(vecs offset, vecs a, vecs b, int dim) {
    if (dim == 2)
        return (bzi_meeting){vecs_wedge(offset, b), vecs_wedge(offset, a), vecs_wedge(a, b)};
    vecs normal = vecs_cross(a, b);
    return (bzi_meeting){vecs_dot(vecs_cross(offset, b), normal, 3),
                         vecs_dot(vecs_cross(offset, a), normal, 3), vecs_dot(normal, normal, 3)};
}

#endif
