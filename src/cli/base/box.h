/* The box round some points, from which default lengths follow. */
#ifndef CLI_BASE_BOX_H
#define CLI_BASE_BOX_H

#include <math.h>
#include <stdbool.h>

/* Of the largest coordinate: well above its rounding. */
#define LEAST_TOLERANCE 1e-12

/* All zeros is an empty box. In the plane, z stays 0. */
typedef struct {
    double least[3], greatest[3];
    bool filled;
} cli_box;

/* Unlike fmax(), these need no call. No coordinate is NaN. */
static inline double larger(double a, double b) {
    return a > b ? a : b;
}

static inline double smaller(double a, double b) {
    return a < b ? a : b;
}

static inline void box_add_point(cli_box *box, const double *point, int dim) {
    for (int k = 0; k < dim; k++) {
        box->least[k] = box->filled ? smaller(box->least[k], point[k]) : point[k];
        box->greatest[k] = box->filled ? larger(box->greatest[k], point[k]) : point[k];
    }
    box->filled = true;
}

static inline cli_box box_union(cli_box box, const cli_box *other) {
    if (other->filled) {
        box_add_point(&box, other->least, 3);
        box_add_point(&box, other->greatest, 3);
    }
    return box;
}

/* A fraction of the longest side, which itself may be too large for a double. */
static inline double box_fraction(const cli_box *box, double fraction) {
    double half_side = 0;
    for (int k = 0; k < 3; k++)
        half_side = larger(half_side, box->greatest[k] / 2 - box->least[k] / 2);
    return half_side * (2 * fraction);
}

/* The largest coordinate, without its sign. */
static inline double box_magnitude(const cli_box *box) {
    double magnitude = 0;
    for (int k = 0; k < 3; k++)
        magnitude = larger(magnitude, larger(-box->least[k], box->greatest[k]));
    return magnitude;
}

/* A fraction of the longest side, but positive and well above rounding. */
static inline double box_tolerance(const cli_box *box, double fraction) {
    double tolerance = larger(box_fraction(box, fraction), box_magnitude(box) * LEAST_TOLERANCE);
    return tolerance > 0 ? tolerance : fraction;
}

#endif
