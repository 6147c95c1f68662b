/* Least values by dense search, which are never below the truth, and curves that are hard to ask.
 */
#ifndef TESTS_QUERY_DENSE_H
#define TESTS_QUERY_DENSE_H

#include "path/paths.h"
#include "support/expect.h"
#include "support/families.h"

/* What query.h promises, for coordinates up to 1. */
#define PROMISED 0x1p-45

typedef double function(double t, const void *data);

/* Every dip among the samples is narrowed down by golden sections. */
static inline double dense_minimum(function *f, const void *data, int samples) {
    double best = INFINITY, before = INFINITY, here = f(0, data);
    for (int i = 0; i <= samples; i++) {
        double after = i < samples ? f((i + 1.0) / samples, data) : INFINITY;
        double lo = fmax(i - 1.0, 0) / samples, hi = fmin(i + 1.0, samples) / samples;
        double inner = lo + (hi - lo) * 0.381966, value = here;
        for (int k = 0; here < before && here <= after && k < 64; k++) {
            value = k ? value : f(inner, data);
            bool right = hi - inner > inner - lo;
            double next = inner + ((right ? hi : lo) - inner) * 0.381966, at_next = f(next, data);
            *(right == (at_next < value) ? &lo : &hi) = at_next < value ? inner : next;
            inner = at_next < value ? next : inner;
            value = fmin(value, at_next);
        }
        best = fmin(best, fmin(here, value));
        before = here;
        here = after;
    }
    return best;
}

static inline triple triple_of(const double *point) {
    return (triple){{point[0], point[1], point[2]}};
}

static inline triple random_point(rng *r, int dim, double reach) {
    triple point = {{0}};
    for (int i = 0; i < dim; i++)
        point.at[i] = 0.5 + random_between(r, -reach, reach);
    return point;
}

/* Round the origin, for a sweep under half a turn. */
static inline owned_curve circular_arc(double radius, double from, double sweep) {
    owned_curve arc = {2, 2, true, {0}, {1, cos(sweep / 2), 1}};
    for (int i = 0; i < 3; i++) {
        arc.points[2 * i] = radius / arc.weights[i] * cos(from + i * sweep / 2);
        arc.points[2 * i + 1] = radius / arc.weights[i] * sin(from + i * sweep / 2);
    }
    return arc;
}

/* By turns: usual, of high degree, with uneven or zero weights, cusped, stalled, doubled back, and
 * a line. */
static inline owned_curve awkward_curve(rng *r, int dim, long round) {
    int kind = (int)(round % 8);
    owned_curve curve = kind == 0   ? usual_curve(r, dim)
                        : kind == 1 ? random_curve(r, random_int(r, 5, 16), dim, round % 3 == 0)
                        : kind < 4  ? random_curve(r, random_int(r, 2, 4), dim, 4)
                        : kind < 7  ? random_curve(r, 3, dim, 0)
                                    : random_curve(r, 1, dim, round % 3 == 0);
    if (kind == 3)
        curve.weights[1] = 0;
    for (int c = 0; c < dim; c++) {
        double *p = curve.points + c;
        p[3 * dim] = kind == 4 ? p[0] + p[dim] - p[2 * dim] : p[3 * dim];
        p[dim] = kind == 5 ? p[0] : p[dim];
        for (int i = 0; kind == 6 && c > 0 && i < 4; i++)
            p[i * dim] = 0.3 * curve.points[i * dim];
    }
    return kind == 4 ? section_of(curve, 0.1, 1) : curve;
}

static inline uint64_t splits_of(bzi_context *context) {
    uint64_t splits = bzi_context_counter(context, BZI_COUNTER_SPLITS);
    bzi_context_reset_counters(context);
    return splits;
}

#endif
