/* A pair as the filter takes it: in powers of a parameter that runs from -1 to 1, with A's start at
 * the origin, and scaled by a power of two to a size under 1. */
#ifndef BZI_INTERSECT_FILTER_POWERS_H
#define BZI_INTERSECT_FILTER_POWERS_H

#include "core/floats.h"
#include "intersect/search/pair.h"

#define BZI_UNROLL _Pragma("GCC unroll 8")

enum {
    BZI_POWERS = 8,         /* beyond degree 7 the power basis costs the polish its last bits */
    BZI_RATIONAL_POWERS = 4 /* the slack is derived for rational cubics */
};

/* Weights further apart than this leave single precision too little to prove with. */
#define BZI_FILTER_WEIGHT_RATIO 64

/* The same holds for an eps above this share of the size. */
#define BZI_FILTER_COARSEST 0x1p-9

/* Below this size, underflow would reach the coefficients' last bits. */
#define BZI_FILTER_SMALLEST 0x1p-1010

/* The degrees that a kernel is compiled for. A lower degree is padded with zeros. */
typedef struct {
    int degrees[2]; /* the first is at most the second */
    bool rational;
} bzi_form;

/* The lanes, and the four floats, are x and y of A and then of B. A weight fills both. */
typedef struct {
    float slack;    /* rounding and eps together */
    float lightest; /* the least weight; each curve's greatest is 1 */
    bool swapped;   /* A and B have changed places, to put a line first */
    double origin[2], unscale;
    float points[BZI_POWERS][4];       /* times the weight */
    float headings[BZI_POWERS - 1][4]; /* the velocity, times the squared weight */
    float weights[BZI_RATIONAL_POWERS][4];
    struct {
        lanes points[BZI_POWERS], weights[BZI_RATIONAL_POWERS];
    } exact;
} bzi_powers;

BZI_INLINE int bzi_heading_degree(bzi_form form, int side) {
    return (form.degrees[side] - 1) * (form.rational ? 2 : 1);
}

/* The ends and the velocities there determine any curve up to a cubic, so the degrees cost no
 * branch. */
BZI_INLINE void bzi_powers_of_cubics(bzi_form form, const bzi_curve *a, const bzi_curve *b,
                                     lanes origin, lanes *terms) {
    const double *end_a = a->points + 2 * a->degree, *end_b = b->points + 2 * b->degree;
    lanes start = lanes_load_halves(a->points, b->points), end = lanes_load_halves(end_a, end_b);
    static const double eighths[4][2] = {{0, 0}, {0.125, 0.125}, {0.25, 0.25}, {0.375, 0.375}};
    lanes rate = lanes_load_halves(eighths[a->degree], eighths[b->degree]);
    lanes first = lanes_load_halves(a->points + 2, b->points + 2) - start;
    lanes last = end - lanes_load_halves(end_a - 2, end_b - 2), half = (end - start) * 0.5;
    terms[3] = form.degrees[1] == 3 ? (first + last) * rate - half * 0.5 : lanes_of(0);
    terms[2] = (last - first) * rate;
    terms[1] = half - terms[3];
    terms[0] = start - origin + half - terms[2];
}

/* Any curve, as x w, y w, w, w: Horner's rule in 1 - x over the terms C(n, i) p[i] (1 + x)^i.
 * Gives the least weight, and widens `extent` to the control points. */
BZI_INLINE double bzi_powers_of_curve(bzi_form form, const bzi_curve *curve, const double *origin,
                                      lanes *terms, lanes *extent) {
    static const double binomials[BZI_POWERS][BZI_POWERS] = {{1},
                                                             {1, 1},
                                                             {1, 2, 1},
                                                             {1, 3, 3, 1},
                                                             {1, 4, 6, 4, 1},
                                                             {1, 5, 10, 10, 5, 1},
                                                             {1, 6, 15, 20, 15, 6, 1},
                                                             {1, 7, 21, 35, 35, 21, 7, 1}};
    static const double ones[BZI_POWERS] = {1, 1, 1, 1, 1, 1, 1, 1}, zeros[2] = {0};
    const double *weights = form.rational && curve->weights ? curve->weights : ones;
    double heaviest = weights[0], lightest = weights[0];
    BZI_UNROLL for (int i = 0; i <= form.degrees[1]; i++) {
        terms[i] = lanes_of(0);
        heaviest = greatest(heaviest, weights[i < curve->degree ? i : curve->degree]);
        lightest = least(lightest, weights[i < curve->degree ? i : curve->degree]);
    }
    double unit = form.rational ? 1 / heaviest : 1, share = 1.0 / (1 << curve->degree);
    BZI_UNROLL for (int i = 0; i <= form.degrees[1]; i++) {
        if (i > curve->degree)
            break;
        lanes point =
            lanes_load_halves(curve->points + 2 * i, ones) - lanes_load_halves(origin, zeros);
        *extent = lanes_max(lanes_abs(point), *extent);
        point *= weights[i] * unit * (binomials[curve->degree][i] * share);
        BZI_UNROLL for (int k = i; k >= 0; k--) {
            terms[k] += point * binomials[i][k] - (k ? terms[k - 1] : lanes_of(0));
        }
    }
    return form.rational ? lightest * unit : 1;
}

/* The numerator of the velocity: x' w - x w'. */
BZI_INLINE void bzi_powers_set_headings(bzi_form form, bzi_powers *powers, const lanes *points,
                                        const lanes *weights) {
    int degree = form.degrees[1];
    BZI_UNROLL for (int k = 0; k <= bzi_heading_degree(form, 1); k++) {
        lanes sum = form.rational ? lanes_of(0) : points[k + 1] * (double)(k + 1);
        BZI_UNROLL for (int i = 0; i <= degree; i++) {
            int j = k + 1 - i;
            if (form.rational && j >= 0 && j < i)
                sum += (points[i] * weights[j] - points[j] * weights[i]) * (double)(i - j);
        }
        lanes_narrow(sum, powers->headings[k]);
    }
}

/* Takes good curves that fit the form, and the distance within which they count as near. False if
 * single precision will not do for them. */
BZI_INLINE bool bzi_powers_set(bzi_form form, bzi_powers *powers, const bzi_curve *a,
                               const bzi_curve *b, double reach, double slack) {
    int degree = form.degrees[1];
    lanes origin = lanes_load_halves(a->points, a->points), size = lanes_of(0);
    lanes points[BZI_POWERS], *weights = powers->exact.weights;
    double lightest = 1;
    if (degree <= 3 && !form.rational) {
        bzi_powers_of_cubics(form, a, b, origin, points);
    } else {
        lanes p[BZI_POWERS], q[BZI_POWERS], extent = lanes_of(0);
        lightest = least(bzi_powers_of_curve(form, a, a->points, p, &extent),
                         bzi_powers_of_curve(form, b, a->points, q, &extent));
        BZI_UNROLL for (int k = 0; k <= degree; k++) {
            points[k] = (lanes){p[k][0], p[k][1], q[k][0], q[k][1]};
            if (form.rational) {
                weights[k] = (lanes){p[k][2], p[k][3], q[k][2], q[k][3]};
                lanes_narrow(weights[k], powers->weights[k]);
            }
        }
        if (form.rational)
            size = (lanes){extent[0], extent[1], extent[0], extent[1]};
    }
    lanes sum = lanes_abs(points[0]);
    BZI_UNROLL for (int k = 1; k <= degree; k++) {
        sum += lanes_abs(points[k]);
    }
    /* The power of two at or under the size, and the inverse of the one above. */
    lane_mask exponent = (lane_mask)lanes_greatest(form.rational ? lanes_max(size, sum) : sum) &
                         (lane_mask)lanes_of(INFINITY);
    lanes scale = (lanes)((lane_mask)lanes_of(0x1p1022) - exponent);
    BZI_UNROLL for (int k = 0; k <= degree; k++) {
        powers->exact.points[k] = points[k] *= scale;
        lanes_narrow(points[k], powers->points[k]);
    }
    bzi_powers_set_headings(form, powers, points, weights);
    powers->origin[0] = origin[0];
    powers->origin[1] = origin[1];
    powers->unscale = 2 * ((lanes)exponent)[0];
    powers->lightest = (float)lightest;
    powers->slack = (float)(slack / lightest + reach * scale[0]);
    return (lanes_bits(sum < 0x1p1020) == ALL_LANES) & (powers->unscale > BZI_FILTER_SMALLEST) &
           (reach * scale[0] < BZI_FILTER_COARSEST) & (lightest * BZI_FILTER_WEIGHT_RATIO >= 1);
}

#endif
