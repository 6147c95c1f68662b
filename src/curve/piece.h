/* A piece of a curve in homogeneous form, and de Casteljau's algorithm on it. */
#ifndef BZI_CURVE_PIECE_H
#define BZI_CURVE_PIECE_H

#include "curve/frame.h"

enum {
    BZI_MAX_POINTS = BZI_MAX_DEGREE + 1
};

/* A framed control point times its weight, and the weight. */
typedef struct {
    vec p;
    double w;
} bzi_row;

typedef struct {
    int degree, dim;
    bool rational; /* otherwise every weight is 1 */
    bzi_row rows[BZI_MAX_POINTS];
} bzi_piece;

/* Room for the arrays of one bzi_curve. */
typedef struct {
    double points[BZI_MAX_POINTS * 3], weights[BZI_MAX_POINTS];
} bzi_curve_numbers;

BZI_INLINE bzi_row bzi_row_between(bzi_row a, bzi_row b, double t) {
    return (bzi_row){vec_add(vec_scale(a.p, 1 - t), vec_scale(b.p, t)), a.w * (1 - t) + b.w * t};
}

BZI_INLINE vec bzi_row_point(bzi_row row) {
    return (vec){row.p.x / row.w, row.p.y / row.w, row.p.z / row.w};
}

/* Frames a good curve. Its weights are scaled by a power of two, to near 1. */
BZI_INLINE void bzi_piece_load(bzi_piece *piece, const bzi_curve *curve, const bzi_frame *frame) {
    piece->degree = curve->degree;
    piece->dim = curve->dim;
    piece->rational = curve->weights != NULL;
    double unit = curve->weights ? bzi_frame_for(curve->weights[0]).scale : 1;
    for (int i = 0; i <= curve->degree; i++) {
        double w = curve->weights ? curve->weights[i] * unit : 1;
        vec p = bzi_frame_enter(frame, vec_load(curve->points + i * curve->dim, curve->dim));
        piece->rows[i] = (bzi_row){vec_scale(p, w), w};
    }
}

/* Cuts a piece at t. Either side may be null, or `piece` itself. */
void bzi_piece_cut(const bzi_piece *piece, double t, bzi_piece *left, bzi_piece *right);

/* The section from t0 to t1, where 0 <= t0 <= t1 <= 1. `section` may be `piece` itself. */
void bzi_piece_section(const bzi_piece *piece, double t0, double t1, bzi_piece *section);

/* The point at t, and the derivative there unless `velocity` is null. */
vec bzi_piece_point(const bzi_piece *piece, double t, vec *velocity);

/* The piece as a curve, still framed, whose arrays are in `numbers`. A control point of weight zero
 * has no say in the curve, and is put at the start. */
bzi_curve bzi_piece_view(const bzi_piece *piece, bzi_curve_numbers *numbers);

/* A good curve with its arrays in `numbers`. */
bzi_curve bzi_curve_copy(const bzi_curve *curve, bzi_curve_numbers *numbers);

/* Its section from t0 to t1, in its own coordinates, where 0 <= t0 <= t1 <= 1. Each end depends on
 * its own parameter alone, so sections that meet share their point exactly. */
bzi_curve bzi_curve_section(const bzi_curve *curve, double t0, double t1,
                            bzi_curve_numbers *numbers);

#endif
