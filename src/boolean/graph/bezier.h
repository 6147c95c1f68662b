/* Plane Bézier curves of any degree, as Boolean operations cut and move them. */
#ifndef BZI_BOOLEAN_GRAPH_BEZIER_H
#define BZI_BOOLEAN_GRAPH_BEZIER_H

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "curve/piece.h"

/* An array of these is laid out as the points of a bzi_curve. */
typedef double xy __attribute__((vector_size(16), aligned(8)));

BZI_INLINE double xy_dot(xy a, xy b) {
    return a[0] * b[0] + a[1] * b[1];
}

BZI_INLINE double xy_cross(xy a, xy b) {
    return a[0] * b[1] - a[1] * b[0];
}

BZI_INLINE double xy_square(xy a) {
    return xy_dot(a, a);
}

BZI_INLINE xy xy_unit(xy a) {
    double square = xy_square(a);
    return square > 0 ? a / sqrt(square) : (xy){1, 0};
}

BZI_INLINE xy xy_least(xy a, xy b) {
#ifdef __SSE2__ /* which GCC does not find by itself */
    return _mm_min_pd(a, b);
#else
    return (xy){least(a[0], b[0]), least(a[1], b[1])};
#endif
}

BZI_INLINE xy xy_greatest(xy a, xy b) {
#ifdef __SSE2__
    return _mm_max_pd(a, b);
#else
    return (xy){greatest(a[0], b[0]), greatest(a[1], b[1])};
#endif
}

/* As complex numbers. */
BZI_INLINE xy xy_times(xy a, xy b) {
    return (xy){a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]};
}

typedef struct {
    int degree;
    xy *points;
    double *weights; /* null for a polynomial curve */
} bzi_bezier;

BZI_INLINE bzi_curve bzi_bezier_view(bzi_bezier c) {
    return (bzi_curve){c.degree, 2, (const double *)c.points, c.weights};
}

/* Points i and degree - i, for i from 1 to this, take in all the inner ones. It is 1 for lines,
 * quadratics and cubics alike, so a loop over a mixture of them is never mispredicted. */
BZI_INLINE int bzi_inner_pairs(int degree) {
    return degree < 4 ? 1 : degree / 2;
}

/* The point at t, and the derivative there. The weights must lie near 1. */
xy bzi_bezier_point(const bzi_bezier *c, double t, xy *velocity);

/* Writes the section from t0 to t1 to a curve of the same form. It runs backward if t0 > t1. */
void bzi_bezier_section(const bzi_bezier *c, double t0, double t1, const bzi_bezier *section);

/* Writes in order the parameters within (0, 1) at which a polynomial curve of degree 2 or 3 turns
 * back in x or y, and returns how many there are: up to four. */
int bzi_bezier_extremes(const bzi_bezier *c, double *params);

/* How far the curve can be from a point. */
double bzi_bezier_reach(const bzi_bezier *c, xy from);

/* Moves the ends by a similarity, which keeps a simple curve simple and a circle round. The old
 * ends must differ. Returns how far the curve may have moved, and turns `axis` with it. */
double bzi_bezier_pull(const bzi_bezier *c, xy start, xy end, xy *axis);

/* A curve is a graph if it advances along a unit axis with no more than this slope. A graph cannot
 * meet itself, and one root tells on which side of it a point lies. A quarter circle has 1. */
#define BZI_STEEPEST 1.25

/* Weights further apart than this would crowd a curve into a few digits of its parameter. */
#define BZI_EVEN_WEIGHTS 16

/* Whether the control polygon shows a graph over the chord, run through at a fairly even speed. */
BZI_INLINE bool bzi_bezier_is_graph(const bzi_bezier *c) {
    xy chord = c->points[c->degree] - c->points[0];
    xy room = {0, 0};
    for (int i = 0; i <= bzi_inner_pairs(c->degree); i++) {
        int k = i < c->degree ? i : 0;
        xy first = c->points[k + 1] - c->points[k];
        xy second = c->points[c->degree - k] - c->points[c->degree - k - 1];
        xy x = {first[0], second[0]}, y = {first[1], second[1]},
           across = chord[0] * y - chord[1] * x;
        room = xy_least(room, BZI_STEEPEST * (chord[0] * x + chord[1] * y) -
                                  xy_greatest(across, -across));
    }
    bool graph = least(room[0], room[1]) >= 0 && xy_square(chord) > 0;
    for (int i = 1; c->weights && i <= c->degree; i++)
        graph &= c->weights[i] / BZI_EVEN_WEIGHTS <= c->weights[0] &&
                 c->weights[0] / BZI_EVEN_WEIGHTS <= c->weights[i];
    return graph;
}

typedef struct {
    double height; /* of the point over the graph: positive on the left */
    double t;
    xy at;       /* the graph's point at t */
    bool within; /* the point is within the margin of the foot */
} bzi_foot;

/* Where a point lies over a graph. If it is `within`, the foot is right to `noise` along the axis.
 * Otherwise it is only so near that no part of the graph lies between it and the point. */
bzi_foot bzi_bezier_foot(const bzi_bezier *c, xy axis, xy point, double margin, double noise);

#endif
