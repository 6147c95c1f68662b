/* What comes before subdivision: a quick check of the input, boxes, and the frame. */
#ifndef BZI_INTERSECT_SEARCH_PREPARE_H
#define BZI_INTERSECT_SEARCH_PREPARE_H

#include "curve/check.h"
#include "intersect/search/pair.h"
#include "intersect/search/shape.h"

/* Coordinates up to this may be squared, and the squares added, without overflow. */
#define BZI_LARGEST_SQUARED 0x1p500

/* The lanes are x, y, z, 0, or in the plane x, y, x, y. `fault` is NaN if a number is not finite.
 */
typedef struct {
    lanes lo, hi, fault;
} bzi_extent;

/* New coordinates in the plane: x * same + y * other, and y * same + x * other. */
typedef struct {
    lanes same, other;
} bzi_skew;

/* Point `index`, and in the plane the next one too. `skew` may be null. */
BZI_INLINE lanes bzi_points_at(const bzi_curve *curve, int index, int dim, const bzi_skew *skew) {
    const double *numbers = curve->points + index * dim;
    lanes p = dim == 2 ? lanes_load(numbers) : (lanes){numbers[0], numbers[1], numbers[2], 0};
    return skew ? p * skew->same + lanes_swap_neighbours(p) * skew->other : p;
}

/* Up to a plane cubic, the two ends' lanes hold every point and the loop is idle. */
BZI_INLINE bzi_extent bzi_extent_of(const bzi_curve *curve, int dim, const bzi_skew *skew) {
    int stride = dim == 2 ? 2 : 1, last = curve->degree + 1 - stride;
    lanes start = bzi_points_at(curve, 0, dim, skew), end = bzi_points_at(curve, last, dim, skew);
    lanes lo = lanes_min(start, end), hi = lanes_max(start, end), fault = start * 0 + end * 0;
    for (int i = stride; i < last; i += stride) {
        lanes points = bzi_points_at(curve, i, dim, skew);
        lo = lanes_min(lo, points);
        hi = lanes_max(hi, points);
        fault += points * 0;
    }
    if (dim == 3)
        return (bzi_extent){lo, hi, fault};
    return (bzi_extent){lanes_min(lo, lanes_swap_halves(lo)), lanes_max(hi, lanes_swap_halves(hi)),
                        fault};
}

BZI_INLINE lane_mask bzi_extents_apart(bzi_extent a, bzi_extent b, lanes reach) {
    return lanes_max(a.lo - b.hi, b.lo - a.hi) > reach;
}

/* A plane curve's chord, as x, y, x, y. */
BZI_INLINE lanes bzi_chord_of(const bzi_curve *curve) {
    lanes start = bzi_points_at(curve, 0, 2, NULL);
    lanes end = bzi_points_at(curve, curve->degree - 1, 2, NULL);
    lanes chord = lanes_swap_halves(end) - start;
    return (lanes){chord[0], chord[1], chord[0], chord[1]};
}

/* Boxes again, with sides along the two chords. Outlines are mostly gentle curves, which this parts
 * for a fraction of the cost of a step. Coordinates are squared, so it is not for huge ones. */
BZI_INLINE lane_mask bzi_apart_across_chords(const bzi_curve *a, const bzi_curve *b, lanes reach) {
    lanes along_a = bzi_chord_of(a), along_b = bzi_chord_of(b);
    lane_mask of_a = {-1, 0, -1, 0};
    bzi_skew skew = {
        lanes_pick(of_a, lanes_swap_neighbours(along_a), lanes_swap_neighbours(along_b)),
        -lanes_pick(of_a, along_a, along_b)};
    return bzi_extents_apart(bzi_extent_of(a, 2, &skew), bzi_extent_of(b, 2, &skew),
                             (lanes_abs(skew.same) + lanes_abs(skew.other)) * reach + DBL_MIN);
}

BZI_INLINE bool bzi_is_plausible(const bzi_curve *curve, int dim) {
    return curve->points && curve->dim == dim && curve->degree >= 1 &&
           curve->degree <= BZI_MAX_DEGREE &&
           (!curve->weights || bzi_weights_are_good(curve->weights, curve->degree));
}

/* Finds a pair's magnitude and centre. False if it is bad input, or if boxes part it. */
BZI_INLINE bool bzi_prepare(bzi_pair *pair, int dim) {
    pair->status = BZI_ERROR_ARGUMENT;
    if (!bzi_is_plausible(pair->curves[0], dim) || !bzi_is_plausible(pair->curves[1], dim))
        return false;
    bzi_extent a = bzi_extent_of(pair->curves[0], dim, NULL),
               b = bzi_extent_of(pair->curves[1], dim, NULL);
    if (lanes_bits(a.fault + b.fault + pair->eps * 0 == 0) != ALL_LANES || pair->eps < 0)
        return false;
    pair->status = BZI_OK;

    lanes lo = lanes_min(a.lo, b.lo), hi = lanes_max(a.hi, b.hi), largest = lanes_max(-lo, hi);
    double magnitude = greatest(greatest(largest[0], largest[1]), pair->magnitude);
    magnitude = dim == 3 ? greatest(magnitude, largest[2]) : magnitude;

    lanes reach = lanes_of(pair->eps + magnitude * (2 * BZI_EPS_FLOOR));
    lane_mask apart = bzi_extents_apart(a, b, reach);
    if (dim == 2 && magnitude < BZI_LARGEST_SQUARED)
        apart |= bzi_apart_across_chords(pair->curves[0], pair->curves[1], reach);
    lanes centre = lo * 0.5 + hi * 0.5;
    pair->magnitude = magnitude;
    pair->frame.origin = (vec){centre[0], centre[1], dim == 3 ? centre[2] : 0};
    return !lanes_bits(apart);
}

/* Moves a prepared pair's centre to the origin, at unit size. */
BZI_INLINE void bzi_frame_pair(bzi_pair *pair) {
    bzi_frame frame = bzi_frame_for(pair->magnitude);
    pair->frame.scale = frame.scale;
    pair->frame.unscale = frame.unscale;
    pair->frame.origin = vec_scale(pair->frame.origin, frame.scale);
    pair->tolerances = bzi_tolerances_for(pair->eps, pair->magnitude, &frame);
}

/* A framed curve, in every lane. */
BZI_INLINE void bzi_load(bzi_shape shape, const bzi_curve *curve, const bzi_frame *frame,
                         lanes *rows) {
    int size = bzi_row_size(shape);
    double unit = shape.rational ? bzi_frame_for(curve->weights[0]).scale : 1;
    lanes origin[3] = {lanes_of(frame->origin.x), lanes_of(frame->origin.y),
                       lanes_of(frame->origin.z)};
    for (int i = 0; i <= shape.degree; i++) {
        lanes weight = lanes_of(shape.rational ? curve->weights[i] * unit : 1);
        for (int c = 0; c < shape.dim; c++)
            rows[i * size + c] =
                (lanes_of(curve->points[i * shape.dim + c]) * frame->scale - origin[c]) * weight;
        if (shape.rational)
            rows[i * size + shape.dim] = weight;
    }
}

#endif
