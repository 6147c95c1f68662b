/* The cases' shapes as the clamped NURBS that other libraries take. */
#ifndef BENCH_SURFACES_SPLINES_H
#define BENCH_SURFACES_SPLINES_H

#include "rival.h"
#include "surface/case.h"

/* The shape has one axis or two, and the library has accepted it. False if it is no NURBS. */
bool spline_of(const case_shape *shape, int axes, spline *made);

void spline_free(spline *made);

#endif
