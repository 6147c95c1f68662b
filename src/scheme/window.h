/* One span of a limit curve, held as the few control points that decide it. A window is to a limit
 * curve what a piece is to a Bézier curve: it can be halved, and it has a chord and a height. */
#ifndef BZI_SCHEME_WINDOW_H
#define BZI_SCHEME_WINDOW_H

#include <bzisect/scheme.h>

#include "core/vec.h"

/* Halving a span more often than this parts no more doubles of its parameter. */
#define BZI_MOST_HALVINGS 53

/* Frame the points first: lengths are squared. */
typedef struct {
    int count; /* the same for every window of a scheme */
    vec points[2 * BZI_MAX_MASK_LENGTH];
} bzi_window;

/* The windows of the span's two halves. Either may be `window` itself. */
void bzi_window_halve(const bzi_scheme *scheme, const bzi_window *window, bzi_window *left,
                      bzi_window *right);

/* The limit curve's point at the span's start (0) or end (1). */
vec bzi_window_end(const bzi_scheme *scheme, const bzi_window *window, int end);

/* Its point at u, to within `noise` and rounding. */
vec bzi_window_point(const bzi_scheme *scheme, const bzi_window *window, double u, double noise);

/* Its derivative at u, for a smooth scheme. */
vec bzi_window_velocity(const bzi_scheme *scheme, const bzi_window *window, double u);

/* A proved bound on the distance between the span and its chord, at equal parameters. */
double bzi_window_height(const bzi_scheme *scheme, const bzi_window *window);

/* A proved bound on the distance of the span from its chord, at whatever parameters. It is at most
 * the height, and far less where the span is straight but uneven in speed. */
double bzi_window_sag(const bzi_scheme *scheme, const bzi_window *window);

/* The same as the height, for the span's dot product with a direction. */
double bzi_window_swing(const bzi_scheme *scheme, const bzi_window *window, vec direction);

/* A proved bound on the difference between the span's derivative and its chord as a vector, or
 * infinity for a scheme that cannot be shown to have a derivative. */
double bzi_window_wobble(const bzi_scheme *scheme, const bzi_window *window);

#endif
