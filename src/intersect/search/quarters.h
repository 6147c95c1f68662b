/* What one step of subdivision makes: four pieces and their fat chords. */
#ifndef BZI_INTERSECT_SEARCH_QUARTERS_H
#define BZI_INTERSECT_SEARCH_QUARTERS_H

#include "intersect/search/chord.h"

/* A whole curve is held the same way, in every lane alike. */
typedef struct {
    bzi_chords chords;
    double from, width; /* lane i covers the parameters from + [i, i + 1] * width */
    unsigned last;      /* the bit of the lane that ends where the curve does, if one does */
    double to;          /* where the last lane ends, as the next piece has it after rounding */
    lanes rows[];
} bzi_quarters;

/* One piece. */
typedef struct {
    const bzi_quarters *quarters;
    int lane;
} bzi_quarter;

BZI_INLINE double bzi_quarter_from(bzi_quarter piece) {
    return least(piece.quarters->from + piece.lane * piece.quarters->width, piece.quarters->to);
}

BZI_INLINE double bzi_quarter_to(bzi_quarter piece) {
    return piece.lane == LANES - 1
               ? piece.quarters->to
               : bzi_quarter_from((bzi_quarter){piece.quarters, piece.lane + 1});
}

BZI_INLINE double bzi_quarter_height(bzi_quarter piece) {
    return piece.quarters->chords.height[piece.lane];
}

BZI_INLINE double bzi_quarter_size(bzi_quarter piece) {
    const bzi_chords *chords = &piece.quarters->chords;
    return 2 * (chords->half_length[piece.lane] + chords->half_width[piece.lane]);
}

/* Of a piece's range of parameters. It only bounds the depth: within BZI_MAX_WEIGHT_RATIO, a piece
 * is far smaller than any grain by then. */
#define BZI_LEAST_WIDTH 0x1p-120

BZI_INLINE bool bzi_quarter_is_point(bzi_quarter piece, double grain) {
    return bzi_quarter_size(piece) <= grain || piece.quarters->width < BZI_LEAST_WIDTH;
}

/* A parameter just above 0 that stays a normal number when scaled to a short span. */
#define BZI_LEAST_INNER 0x1p-1000

/* A parameter that is not at an end must not round to one. */
BZI_INLINE double bzi_inner(double param) {
    return clamp(param, BZI_LEAST_INNER, 1 - DBL_EPSILON / 2);
}

#endif
