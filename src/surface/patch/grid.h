/* The control points of one patch or of part of it, or as a single row, those of a curve. */
#ifndef BZI_SURFACE_PATCH_GRID_H
#define BZI_SURFACE_PATCH_GRID_H

#include <bzisect/scheme.h>

#include "core/lanes.h"

#define bzi_grid_halve BZI_KERNEL(bzi_grid_halve)
#define bzi_grid_point BZI_KERNEL(bzi_grid_point)
#define bzi_grid_jet BZI_KERNEL(bzi_grid_jet)
#define bzi_grid_tangents BZI_KERNEL(bzi_grid_tangents)

/* Its parameters run from 0 to 1. Arrays of two are by axis: 0 for u, 1 for v. */
typedef struct {
    int counts[2];
    bool rational;
    const bzi_scheme *scheme; /* null for Bézier form; otherwise rows and columns are windows */
    lanes *points;            /* framed x, y and z times the weight, and the weight; row by row */
} bzi_grid;

/* A point of a patch, and the derivatives there. */
typedef struct {
    vec point, along[2];
} bzi_jet;

BZI_INLINE int bzi_grid_size(const bzi_grid *grid) {
    return grid->counts[0] * grid->counts[1];
}

/* How far apart in `points` neighbours along an axis are. */
BZI_INLINE int bzi_grid_stride(const bzi_grid *grid, int axis) {
    return axis ? grid->counts[0] : 1;
}

BZI_INLINE vec bzi_xyz(lanes point) {
    return (vec){point[0], point[1], point[2]};
}

BZI_INLINE lanes bzi_lift(vec point, double weight) {
    return (lanes){point.x, point.y, point.z, 1} * weight;
}

/* Writes the points of the two halves along an axis. */
void bzi_grid_halve(const bzi_grid *grid, int axis, lanes *left, lanes *right);

/* Of a curve. This and the next go on smoothly beyond 0 to 1. For a scheme without a derivative
 * they give the slope of a very small part. */
vec bzi_grid_point(const bzi_grid *grid, double s, vec *velocity);

void bzi_grid_jet(const bzi_grid *grid, const double *at, bzi_jet *jet);

/* The same, except at a pole, where one derivative is all rounding: that one is given the direction
 * that it has a little way in, so that the two span the tangent plane. */
void bzi_grid_tangents(const bzi_grid *grid, const double *at, bzi_jet *jet);

#endif
