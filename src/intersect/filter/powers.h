/* A pair as the filter takes it: in powers of a parameter that runs from -1 to 1, with A's start at
 * the origin, and scaled by a power of two to a size under 1. */
#ifndef BZI_INTERSECT_FILTER_POWERS_H
#define BZI_INTERSECT_FILTER_POWERS_H

#include "intersect/filter/stages.h"

enum {
    BZI_POWERS = 8,         /* beyond degree 7 the power basis costs the polish its last bits */
    BZI_RATIONAL_POWERS = 4 /* the slack is derived for rational cubics */
};

/* Weights further apart than this leave single precision too little to prove with. */
#define BZI_FILTER_WEIGHT_RATIO 64

/* Beyond these sizes, underflow or overflow would reach the coefficients. */
#define BZI_FILTER_SMALLEST 0x1p-1010
#define BZI_FILTER_LARGEST 0x1p1020

/* The degree that a kernel is compiled for. A lower degree is padded with zeros. */
typedef struct {
    int degree;
    bool rational;
} bzi_form;

/* The rows of floats: the slack and the least weight, and then the coefficients of the points times
 * their weight, of any weights, and of the headings, which are the velocity times the squared
 * weight. */
enum {
    BZI_LIMITS_ROW,
    BZI_POINTS_ROW,
    BZI_MOST_ROWS = 2 * BZI_POWERS
};

/* The lanes, and the four floats, are x and y of A and then of B. A weight fills both. */
typedef struct {
    _Alignas(sizeof(lanes)) struct {
        lanes points[BZI_POWERS], weights[BZI_RATIONAL_POWERS];
        lanes lo, hi; /* the boxes of rational curves' control points, not scaled */
    } exact;
    double origin[2], unscale;
    float slack;    /* rounding and eps together */
    float lightest; /* the least weight; each curve's greatest is 1 */
    _Alignas(sizeof(float[4])) float rows[BZI_MOST_ROWS][4];
} bzi_powers;

BZI_INLINE int bzi_heading_degree(bzi_form form) {
    return (form.degree - 1) * (form.rational ? 2 : 1);
}

BZI_INLINE int bzi_weights_row(bzi_form form) {
    return BZI_POINTS_ROW + form.degree + 1;
}

BZI_INLINE int bzi_headings_row(bzi_form form) {
    return bzi_weights_row(form) + (form.rational ? form.degree + 1 : 0);
}

BZI_INLINE int bzi_rows(bzi_form form) {
    return bzi_headings_row(form) + bzi_heading_degree(form) + 1;
}

/* Control points 0, 1, n - 1 and n determine any curve up to a cubic, so its degree costs no
 * branch.
 */
BZI_INLINE void bzi_powers_of_cubics(bzi_form form, const bzi_curve *a, const bzi_curve *b,
                                     const lanes *controls, lanes *terms) {
    static const double eighths[4][2] = {{0, 0}, {0.125, 0.125}, {0.25, 0.25}, {0.375, 0.375}};
    lanes rate = lanes_load_halves(eighths[a->degree], eighths[b->degree]);
    lanes first = controls[1] - controls[0], last = controls[3] - controls[2];
    lanes half = (controls[3] - controls[0]) * 0.5;
    terms[3] = form.degree == 3 ? (first + last) * rate - half * 0.5 : lanes_of(0);
    terms[2] = (last - first) * rate;
    terms[1] = half - terms[3];
    terms[0] = controls[0] + half - terms[2];
}

/* Which control point is number i of those four. */
BZI_INLINE int bzi_control_index(const bzi_curve *curve, int i) {
    return i < 2 ? i : curve->degree + i - 3;
}

/* Sets the weights and the boxes, and multiplies the four control points by their weights. Gives
 * the least weight, which is small if any is bad. */
BZI_INLINE double bzi_weigh_controls(bzi_form form, bzi_powers *powers, const bzi_curve *a,
                                     const bzi_curve *b, lanes *controls) {
    static const double ones[BZI_RATIONAL_POWERS] = {1, 1, 1, 1};
    const double *of_a = a->weights ? a->weights : ones, *of_b = b->weights ? b->weights : ones;
    lanes w[4], *c = controls;
    BZI_UNROLL for (int i = 0; i < 4; i++) {
        w[i] = lanes_low_halves(lanes_of(of_a[bzi_control_index(a, i)]),
                                lanes_of(of_b[bzi_control_index(b, i)]));
    }
    powers->exact.lo = lanes_min(lanes_min(c[0], c[1]), lanes_min(c[2], c[3]));
    powers->exact.hi = lanes_max(lanes_max(c[0], c[1]), lanes_max(c[2], c[3]));
    lanes unit = 1 / lanes_abs(lanes_max(lanes_max(w[0], w[1]), lanes_max(w[2], w[3])));
    BZI_UNROLL for (int i = 0; i < 4; i++) {
        w[i] *= unit;
        c[i] *= w[i];
    }
    bzi_powers_of_cubics(form, a, b, w, powers->exact.weights);
    lanes lightest = lanes_min(lanes_min(w[0], w[1]), lanes_min(w[2], w[3]));
    return least(lightest[0], lightest[2]);
}

/* Any polynomial curve, in both halves: Horner's rule in 1 - x over C(n, i) p[i] (1 + x)^i. */
BZI_INLINE void bzi_powers_of_curve(const bzi_curve *curve, lanes origin, lanes *terms) {
    static const double binomials[BZI_POWERS][BZI_POWERS] = {{1},
                                                             {1, 1},
                                                             {1, 2, 1},
                                                             {1, 3, 3, 1},
                                                             {1, 4, 6, 4, 1},
                                                             {1, 5, 10, 10, 5, 1},
                                                             {1, 6, 15, 20, 15, 6, 1},
                                                             {1, 7, 21, 35, 35, 21, 7, 1}};
    double share = 1.0 / (1 << curve->degree);
    BZI_UNROLL for (int i = 0; i < BZI_POWERS; i++) {
        terms[i] = lanes_of(0);
    }
    BZI_UNROLL for (int i = 0; i < BZI_POWERS; i++) {
        if (i > curve->degree)
            break;
        const double *numbers = curve->points + 2 * i;
        lanes point =
            (lanes_load_halves(numbers, numbers) - origin) * (binomials[curve->degree][i] * share);
        BZI_UNROLL for (int k = i; k >= 0; k--) {
            terms[k] += point * binomials[i][k] - (k ? terms[k - 1] : lanes_of(0));
        }
    }
}

/* Sets all but the floats, from curves that fit the form. False if single precision will not do for
 * them, or if a number is bad. */
BZI_INLINE bool bzi_powers_set(bzi_form form, bzi_powers *powers, const bzi_curve *a,
                               const bzi_curve *b, double eps, double slack) {
    lanes origin = lanes_load_halves(a->points, a->points), points[BZI_POWERS], other[BZI_POWERS];
    double lightest = 1;
    if (form.degree <= 3) {
        BZI_UNROLL for (int i = 0; i < 4; i++) {
            other[i] = lanes_load_halves(a->points + 2 * bzi_control_index(a, i),
                                         b->points + 2 * bzi_control_index(b, i)) -
                       origin;
        }
        if (form.rational)
            lightest = bzi_weigh_controls(form, powers, a, b, other);
        bzi_powers_of_cubics(form, a, b, other, points);
    } else {
        bzi_powers_of_curve(a, origin, points);
        bzi_powers_of_curve(b, origin, other);
        BZI_UNROLL for (int k = 0; k <= form.degree; k++) {
            points[k] = lanes_low_halves(points[k], other[k]);
        }
    }
    lanes sum = lanes_abs(points[0]), unscale;
    BZI_UNROLL for (int k = 1; k <= form.degree; k++) {
        sum += lanes_abs(points[k]);
    }
    lanes size =
        form.rational ? lanes_max(lanes_max(-powers->exact.lo, powers->exact.hi), sum) : sum;
    lanes scale = bzi_unit_for(lanes_greatest(size), &unscale);
    BZI_UNROLL for (int k = 0; k <= form.degree; k++) {
        powers->exact.points[k] = points[k] * scale;
    }
    /* The slack has room for that part of eps's floor which the size adds. */
    double reach = (eps + (fabs(origin[0]) + fabs(origin[1])) * (2 * BZI_EPS_FLOOR)) * scale[0];
    powers->origin[0] = origin[0];
    powers->origin[1] = origin[1];
    powers->unscale = unscale[0];
    powers->lightest = (float)lightest;
    powers->slack = (float)(slack / lightest + reach);
    return (lanes_bits(size < BZI_FILTER_LARGEST) == ALL_LANES) &
           (unscale[0] > BZI_FILTER_SMALLEST) & (reach < BZI_FILTER_COARSEST) &
           (lightest * BZI_FILTER_WEIGHT_RATIO >= 1);
}

/* |a x b| for A's lanes, and for B's. */
BZI_INLINE lanes bzi_wedges(lanes a, lanes b) {
    lanes products = a * lanes_swap_neighbours(b);
    return lanes_abs(products - lanes_swap_neighbours(products));
}

/* Whether boxes or fat chords part two whole curves, as they mostly do in outlines. In
 * Chebyshev's polynomials, x^2 is 1/2 + T2 / 2 and x^3 is 3x / 4 + T3 / 4. */
BZI_INLINE bool bzi_powers_apart(bzi_form form, const bzi_powers *powers) {
    if (form.rational)
        return lanes_bits(powers->exact.lo - powers->slack * powers->unscale >
                          lanes_swap_halves(powers->exact.hi));
    const lanes *c = powers->exact.points;
    lanes bend = c[2] * 0.5, centre = c[0] + bend, offset = centre - lanes_swap_halves(centre);
    lanes axis = form.degree > 2 ? c[1] + c[3] * 0.75 : c[1], other = lanes_swap_halves(axis);
    lanes half = lanes_abs(axis) + lanes_abs(bend), span = lanes_abs(axis);
    lanes band = (span + lanes_swap_neighbours(span)) * (double)powers->slack +
                 bzi_wedges(axis, other) +
                 (bzi_wedges(axis, bend) + bzi_wedges(axis, lanes_swap_halves(bend)));
    BZI_UNROLL for (int k = 3; k <= form.degree; k++) {
        lanes term = k == 3 ? c[k] * 0.25 : c[k];
        half += lanes_abs(term);
        band += bzi_wedges(axis, term) + bzi_wedges(axis, lanes_swap_halves(term));
    }
    return lanes_bits((bzi_wedges(axis, offset) > band) |
                      (lanes_abs(offset) - (double)powers->slack > half + lanes_swap_halves(half)));
}

/* Sets the rows. The headings are x' w - x w'. */
BZI_INLINE void bzi_powers_round(bzi_form form, bzi_powers *powers) {
    const lanes *points = powers->exact.points, *weights = powers->exact.weights;
    *(four_floats *)powers->rows[BZI_LIMITS_ROW] = (four_floats){powers->slack, powers->lightest};
    BZI_UNROLL for (int k = 0; k <= form.degree; k++) {
        lanes_narrow(points[k], powers->rows[BZI_POINTS_ROW + k]);
        if (form.rational)
            lanes_narrow(weights[k], powers->rows[bzi_weights_row(form) + k]);
    }
    BZI_UNROLL for (int k = 0; k <= bzi_heading_degree(form); k++) {
        lanes sum = form.rational ? lanes_of(0) : points[k + 1] * (double)(k + 1);
        BZI_UNROLL for (int i = 0; i <= form.degree; i++) {
            int j = k + 1 - i;
            if (form.rational && j >= 0 && j < i)
                sum += (points[i] * weights[j] - points[j] * weights[i]) * (double)(i - j);
        }
        lanes_narrow(sum, powers->rows[bzi_headings_row(form) + k]);
    }
}

#endif
