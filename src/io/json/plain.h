/* The usual line of pairs, scanned without parsing it into values. */
#ifndef BZI_IO_JSON_PLAIN_H
#define BZI_IO_JSON_PLAIN_H

#include "io/json/parse.h"

typedef struct {
    bzi_curve curve; /* its degree is 0 if the line has none */
    double points[3 * (BZI_MAX_DEGREE + 1)], weights[BZI_MAX_DEGREE + 1];
} bzi_plain_curve;

typedef struct {
    bzi_slice id; /* a number, a string without escapes, or empty */
    double eps;   /* NaN if there is none */
    bzi_plain_curve curves[2];
} bzi_plain_line;

/* Whether the library is sure to take a curve whose coordinates are finite. */
bool bzi_is_ordinary(const bzi_curve *curve);

/* Takes only a line of ordinary Bézier curves with no fault. All else, and every message, is left
 * to the parser, which also steps over the line's notes in `values`. */
bool bzi_scan_plain_line(bzi_slice line, bzi_array *values, bzi_plain_line *plain);

#endif
