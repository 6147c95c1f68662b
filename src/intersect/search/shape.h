/* Pieces in lanes: their layout, their points, and the one place where kernels are specialised.
 *
 * A piece is degree + 1 rows, each the coordinates times the weight and then, if it is rational,
 * the weight. Every number is a `lanes`, so one array holds four pieces of one shape. */
#ifndef BZI_INTERSECT_SEARCH_SHAPE_H
#define BZI_INTERSECT_SEARCH_SHAPE_H

#include "core/lanes.h"
#include "curve/piece.h"

typedef struct {
    uint8_t degree, dim;
    bool rational;
    uint8_t code; /* all three in one, to switch on */
} bzi_shape;

enum {
    BZI_MAX_NUMBERS = BZI_MAX_POINTS * 4
};

#define BZI_SHAPE_CODE(degree, dim, rational) ((degree)*4 + ((dim)-2) * 2 + (rational))

BZI_INLINE bzi_shape bzi_shape_of(int degree, int dim, bool rational) {
    return (bzi_shape){(uint8_t)degree, (uint8_t)dim, rational,
                       (uint8_t)BZI_SHAPE_CODE(degree, dim, rational)};
}

BZI_INLINE int bzi_row_size(bzi_shape shape) {
    return shape.dim + shape.rational;
}

BZI_INLINE int bzi_numbers(bzi_shape shape) {
    return (shape.degree + 1) * bzi_row_size(shape);
}

#define BZI_SHAPE_CASE(degree, dim, rational, statement)                                           \
    case BZI_SHAPE_CODE(degree, dim, rational): {                                                  \
        const bzi_shape fixed = bzi_shape_of(degree, dim, rational);                               \
        statement;                                                                                 \
    } break;

/* Runs `statement` with `fixed` equal to `shape`: a constant, if the shape is a common one. */
#define BZI_SPECIALISE(shape, statement)                                                           \
    switch ((shape).code) {                                                                        \
        BZI_SHAPE_CASE(1, 2, false, statement)                                                     \
        BZI_SHAPE_CASE(2, 2, false, statement)                                                     \
        BZI_SHAPE_CASE(3, 2, false, statement)                                                     \
        BZI_SHAPE_CASE(2, 2, true, statement)                                                      \
        BZI_SHAPE_CASE(3, 2, true, statement)                                                      \
        BZI_SHAPE_CASE(2, 3, false, statement)                                                     \
        BZI_SHAPE_CASE(3, 3, false, statement)                                                     \
    default:                                                                                       \
        if ((shape).dim == 2 && !(shape).rational) {                                               \
            const bzi_shape fixed = bzi_shape_of((shape).degree, 2, false);                        \
            statement;                                                                             \
        } else {                                                                                   \
            const bzi_shape fixed = (shape);                                                       \
            statement;                                                                             \
        }                                                                                          \
    }

/* The same at the bottom of the call chain. Where no register holds the lanes, GCC gives each case
 * over a kilobyte of stack of its own, so only the commonest shape gets one. */
#if defined BZI_AVX2 || defined __clang__
#define BZI_SPECIALISE_SPARINGLY BZI_SPECIALISE
#else
#define BZI_SPECIALISE_SPARINGLY(shape, statement)                                                 \
    switch ((shape).code) {                                                                        \
        BZI_SHAPE_CASE(3, 2, false, statement)                                                     \
    default: {                                                                                     \
        const bzi_shape fixed = (shape);                                                           \
        statement;                                                                                 \
    }                                                                                              \
    }
#endif

/* The same for more shapes, where the time goes as the square of the degree. */
#define BZI_SPECIALISE_WIDELY(shape, statement)                                                    \
    switch ((shape).code) {                                                                        \
        BZI_SHAPE_CASE(4, 2, false, statement)                                                     \
        BZI_SHAPE_CASE(5, 2, false, statement)                                                     \
        BZI_SHAPE_CASE(6, 2, false, statement)                                                     \
        BZI_SHAPE_CASE(7, 2, false, statement)                                                     \
        BZI_SHAPE_CASE(4, 2, true, statement)                                                      \
        BZI_SHAPE_CASE(4, 3, false, statement)                                                     \
        BZI_SHAPE_CASE(2, 3, true, statement)                                                      \
        BZI_SHAPE_CASE(3, 3, true, statement)                                                      \
        BZI_SHAPE_CASE(4, 3, true, statement)                                                      \
    default:                                                                                       \
        BZI_SPECIALISE(shape, statement)                                                           \
    }

BZI_INLINE vecs bzi_row_vecs(bzi_shape shape, const lanes *row) {
    return (vecs){row[0], row[1], shape.dim == 3 ? row[2] : lanes_of(0)};
}

/* Its weight must not be zero, and after one halving no weight is. */
BZI_INLINE vecs bzi_control_point(bzi_shape shape, const lanes *rows, int index) {
    const lanes *row = rows + index * bzi_row_size(shape);
    vecs point = bzi_row_vecs(shape, row);
    return shape.rational ? vecs_scale(point, 1 / row[shape.dim], shape.dim) : point;
}

typedef struct {
    vecs point, velocity;
} bzi_motion;

/* Horner's rule in Bernstein form, on the rows but the last and on their differences: that is de
 * Casteljau's last step, in linear time and as stable. */
BZI_INLINE bzi_motion bzi_motion_of(bzi_shape shape, const lanes *rows, lanes u) {
    int size = bzi_row_size(shape), n = shape.degree;
    lanes rest = 1 - u, power = u, base[4] = {0}, rise[4] = {0};
    for (int c = 0; c < size; c++) {
        base[c] = rows[c];
        rise[c] = rows[size + c] - rows[c];
    }
    double binomial = 1;
    for (int i = 1; i < n; i++, power *= u) {
        const lanes *row = rows + i * size;
        binomial = binomial * (n - i) / i;
        lanes basis = power * binomial;
        for (int c = 0; c < size; c++) {
            base[c] = base[c] * rest + basis * row[c];
            rise[c] = rise[c] * rest + basis * (row[size + c] - row[c]);
        }
    }
    vecs change = bzi_row_vecs(shape, rise);
    vecs point = vecs_step(bzi_row_vecs(shape, base), change, u, shape.dim);
    if (!shape.rational)
        return (bzi_motion){point, vecs_scale(change, lanes_of(n), shape.dim)};
    lanes weight_change = shape.dim == 3 ? rise[3] : rise[2];
    lanes inverse = 1 / ((shape.dim == 3 ? base[3] : base[2]) + u * weight_change);
    point = vecs_scale(point, inverse, shape.dim);
    change = vecs_step(change, point, -weight_change, shape.dim);
    return (bzi_motion){point, vecs_scale(change, inverse * (double)n, shape.dim)};
}

/* The point at u in each lane, and the derivative there. */
BZI_INLINE bzi_motion bzi_motion_at(bzi_shape shape, const lanes *rows, lanes u) {
    BZI_SPECIALISE(shape, return bzi_motion_of(fixed, rows, u))
    __builtin_unreachable();
}

#endif
