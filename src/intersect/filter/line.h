/* A line against a polynomial curve of up to degree 3. Seen from the line, the curve is two
 * polynomials: its distance across, whose roots are sought, and its place along. */
#ifndef BZI_INTERSECT_FILTER_LINE_H
#define BZI_INTERSECT_FILTER_LINE_H

#include "intersect/filter/stages.h"
#include "intersect/search/polish.h"

/* In an eighth's own parameter from -1 to 1: a root is sought this far out. */
#define BZI_EIGHTH_REACH 1.25F

/* A curve this many times a line's length leaves nothing of the line in single precision. */
#define BZI_LINE_SIZE_RATIO 0x1p16

/* Distances are scaled so that the line's `length` is from 1/4 to 2. */
typedef struct {
    lanes across, along; /* at control points 0, n - 1, 1 and n; later, the powers' coefficients */
    const double *ends;  /* the line's */
    double length, reach;
    int degree;
    bool swapped; /* the line is B */
    float powers[2][4], slack, size;
} bzi_line_view;

/* False if the control points surely keep the curve off the line. Bad input is not parted. */
BZI_INLINE bool bzi_view_from_line(bzi_line_view *view, const bzi_curve *a, const bzi_curve *b,
                                   double eps) {
    view->swapped = a->degree != 1;
    view->degree = a->degree + b->degree - 1;
    /* Without a branch, which fonts would make a poor guess of. */
    uintptr_t change = ((uintptr_t)a->points ^ (uintptr_t)b->points) & -(uintptr_t)view->swapped;
    /* NOLINTBEGIN(performance-no-int-to-ptr) */
    const double *ends = view->ends = (const double *)((uintptr_t)a->points ^ change);
    const double *points = (const double *)((uintptr_t)b->points ^ change);
    /* NOLINTEND(performance-no-int-to-ptr) */

    lanes first = lanes_load(points), last = lanes_load(points + 2 * view->degree - 2);
    lanes start = lanes_load_halves(ends, ends), end = lanes_load_halves(ends + 2, ends + 2);
    lanes chord = end - start, span = lanes_abs(chord), unscale;
    lanes scale = bzi_unit_for(lanes_max(span, lanes_swap_neighbours(span)), &unscale);
    lanes magnitude = lanes_abs(first) + lanes_abs(last) + (lanes_abs(start) + lanes_abs(end));
    magnitude += lanes_swap_halves(magnitude);
    magnitude += lanes_swap_neighbours(magnitude);
    /* The distances come out times the scaled chord's length, which is under 1.5. */
    lanes reach = lanes_abs(magnitude * scale * (3 * BZI_EPS_FLOOR) + scale * (1.5 * eps));

    first = (first - start) * scale;
    last = (last - start) * scale;
    chord *= scale;
    lanes x = {first[0], last[0], first[2], last[2]}, y = {first[1], last[1], first[3], last[3]};
    lanes dx = {chord[0], chord[0], chord[2], chord[2]},
          dy = {chord[1], chord[1], chord[3], chord[3]};
    lanes across = view->across = dx * y - dy * x, along = view->along = dx * x + dy * y;
    lanes length = dx * dx + dy * dy;
    view->length = length[0];
    view->reach = reach[0];
    return !(((lanes_bits(across > reach) + 1) | (lanes_bits(across < -reach) + 1) |
              (lanes_bits(along < -reach) + 1) | (lanes_bits(along > length + reach) + 1)) >>
             LANES);
}

/* `along` is the crossing's place on the line, t its parameter on the curve, and `rising` says
 * whether the distance across grows there. */
BZI_INLINE void bzi_line_crossing(const bzi_line_view *view, double along, double t, bool rising,
                                  bzi_crossing *crossing) {
    const double *ends = view->ends;
    double s = along / view->length, *params[2] = {&crossing->s, &crossing->t};
    *params[view->swapped] = s;
    *params[!view->swapped] = t;
    crossing->point =
        (vec){ends[0] + s * (ends[2] - ends[0]), ends[1] + s * (ends[3] - ends[1]), 0};
    crossing->direction = 2 * (rising ^ view->swapped) - 1;
}

/* From control points to powers of a parameter from -1 to 1. */
BZI_INLINE lanes bzi_line_powers(lanes controls, int degree) {
    static const lanes shares[3][4] = {
        {{0.5, -0.5, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}, {0.5, 0.5, 0, 0}},
        {{0.25, -0.5, 0.25, 0}, {0, 0, 0, 0}, {0.5, 0, -0.5, 0}, {0.25, 0.5, 0.25, 0}},
        {{0.125, -0.375, 0.375, -0.125},
         {0.375, 0.375, -0.375, -0.375},
         {0.375, -0.375, -0.375, 0.375},
         {0.125, 0.375, 0.375, 0.125}}};
    const lanes *share = shares[degree - 1];
    return (share[0] * controls[0] + share[1] * controls[1]) +
           (share[2] * controls[2] + share[3] * controls[3]);
}

/* False if single precision will not do. */
BZI_INLINE bool bzi_line_load(bzi_line_view *view, double slack) {
    lanes largest = lanes_abs(view->across) + lanes_abs(view->along);
    /* The coefficients of a cubic sum to at most 5 times its largest control point. Its rounding
     * errors are under a quarter of those that the slack allows for. */
    double size = lanes_greatest(largest)[0] + view->length;
    view->across = bzi_line_powers(view->across, view->degree);
    view->along = bzi_line_powers(view->along, view->degree);
    lanes_narrow(view->across, view->powers[0]);
    lanes_narrow(view->along - (lanes){view->length / 2}, view->powers[1]);
    view->size = (float)size;
    view->slack = (float)(size * slack + view->reach);
    return (view->reach < BZI_FILTER_COARSEST) & (size < BZI_LINE_SIZE_RATIO);
}

/* A cubic's Taylor polynomials on the eighths. */
BZI_INLINE void bzi_on_eighths(const float *c, floats middle, floats *terms) {
    floats half_bend = middle * 3 * c[3] + c[2];
    terms[0] = (middle * c[3] + c[2]) * (middle * middle) + (middle * c[1] + c[0]);
    terms[1] = ((half_bend + c[2]) * middle + c[1]) * 0x1p-3F;
    terms[2] = half_bend * 0x1p-6F;
    terms[3] = floats_of(c[3]) * 0x1p-9F;
}

BZI_INLINE floats bzi_cubic_at(const floats *c, floats u) {
    return (c[3] * u + c[2]) * (u * u) + (c[1] * u + c[0]);
}

/* How far the cubic keeps from 0 on its eighth, at least. */
BZI_INLINE floats bzi_clearance(const floats *c) {
    return floats_abs(c[0] + c[2] * 0.5F) -
           (floats_abs(c[1]) + (floats_abs(c[2]) * 0.5F + floats_abs(c[3])));
}

/* How far its slope strays from the middle's, at most, within BZI_EIGHTH_REACH. */
BZI_INLINE floats bzi_slope_doubt(const floats *c) {
    return floats_abs(c[2]) * (2 * BZI_EIGHTH_REACH) +
           floats_abs(c[3]) * (3 * BZI_EIGHTH_REACH * BZI_EIGHTH_REACH);
}

/* The proof of proof.h in one variable, on the eighths: where the distance has a least slope, all
 * that is near lies within a radius of the guess. Gives a bit for each crossing, or -1. */
BZI_INLINE int bzi_line_prove(const bzi_line_view *view, floats *guesses) {
    floats middle = bzi_middles_of_eighths();
    floats across[4], along[4], slack = floats_of(view->slack);
    floats half_length = floats_of((float)view->length / 2);
    bzi_on_eighths(view->powers[0], middle, across);
    bzi_on_eighths(view->powers[1], middle, along);
    unsigned apart =
        floats_above(floats_max(bzi_clearance(across), bzi_clearance(along) - half_length), slack);
    floats rate = floats_max(floats_abs(across[1]) - bzi_slope_doubt(across) - slack, floats_of(0));

    /* A step of Halley's method from the middle, and one of Newton's. */
    floats u = floats_within(
        across[0] * across[1] / (across[0] * across[2] - across[1] * across[1]), BZI_EIGHTH_REACH);
    floats miss = bzi_cubic_at(across, u);
    floats slope = (across[3] * 3 * u + across[2] * 2) * u + across[1];
    *guesses = middle + (u - miss / slope) / 8;

    floats radius = floats_abs(miss) + slack; /* times the rate */
    floats drift = (floats_abs(along[1]) + bzi_slope_doubt(along) + slack) * radius + slack * rate;
    floats inside = (half_length - floats_abs(bzi_cubic_at(along, u))) * rate;
    floats room = floats_min(8 - floats_abs(middle * 8 + u), BZI_EIGHTH_REACH - floats_abs(u));
    apart |= floats_above((floats_abs(u) - 1) * rate, radius) | floats_above(-inside, drift);
    unsigned crossing =
        floats_above(inside, drift) &
        floats_above(floats_min(room, floats_of(BZI_EIGHTH_REACH - 1) / 4) * rate, radius);
    return (apart | crossing) == ALL_FLOATS ? (int)(crossing & ~apart) : -1;
}

/* The curve's signed distance from the line at t, for GSL. */
static inline bzi_sample bzi_line_distance(double t, void *view) {
    const double *c = (const double *)&((const bzi_line_view *)view)->across;
    double x = 2 * t - 1;
    return (bzi_sample){(c[3] * x + c[2]) * (x * x) + (c[1] * x + c[0]),
                        2 * ((3 * c[3] * x + 2 * c[2]) * x + c[1])};
}

/* Newton's method takes one step by itself. */
BZI_INLINE void bzi_line_pose(bzi_line_view *view, float guess, bzi_equation *equation) {
    double t = guess * 0.5 + 0.5;
    bzi_sample sample = bzi_line_distance(t, view);
    t -= sample.value / sample.slope;
    *equation = (bzi_equation){bzi_line_distance, view, t, bzi_line_distance(t, view),
                               view->size * BZI_ROOT_RESIDUAL};
}

/* False unless GSL has accepted the root that was proved. */
BZI_INLINE bool bzi_line_finish(const bzi_line_view *view, const bzi_equation *equation,
                                float guess, bzi_crossing *crossing) {
    const double *c = (const double *)&view->along;
    double x = 2 * equation->x - 1;
    bzi_line_crossing(view, (c[3] * x + c[2]) * (x * x) + (c[1] * x + c[0]), equation->x,
                      equation->at_x.slope > 0, crossing);
    return bzi_is_at_guess(equation->x, guess);
}

#endif
