/* Moving geometry to unit size near the origin, where squares neither overflow nor vanish. */
#ifndef BZI_CURVE_FRAME_H
#define BZI_CURVE_FRAME_H

#include <float.h>
#include <stdint.h>
#include <string.h>

#include <bzisect/curve.h>

#include "core/vec.h"

/* A framed point is p * scale - origin. The scale is a power of two, so it changes no digit. */
typedef struct {
    double scale, unscale;
    vec origin;
} bzi_frame;

/* The frame, not yet shifted, that brings `magnitude` into [1, 2) where doubles allow it. */
BZI_INLINE bzi_frame bzi_frame_for(double magnitude) {
    uint64_t exponent, inverse;
    bzi_frame frame = {0};
    magnitude = clamp(magnitude, DBL_MIN, 1 / DBL_MIN);
    memcpy(&exponent, &magnitude, sizeof exponent);
    exponent &= UINT64_C(0x7ff) << 52;
    inverse = (UINT64_C(2046) << 52) - exponent;
    memcpy(&frame.unscale, &exponent, sizeof exponent);
    memcpy(&frame.scale, &inverse, sizeof inverse);
    return frame;
}

BZI_INLINE vec bzi_frame_enter(const bzi_frame *frame, vec p) {
    return vec_sub(vec_scale(p, frame->scale), frame->origin);
}

BZI_INLINE vec bzi_frame_leave(const bzi_frame *frame, vec p) {
    return vec_scale(vec_add(p, frame->origin), frame->unscale);
}

/* The largest absolute value among `count` numbers. */
static inline double bzi_magnitude(const double *numbers, size_t count) {
    double magnitude = 0;
    for (size_t i = 0; i < count; i++)
        magnitude = greatest(magnitude, fabs(numbers[i]));
    return magnitude;
}

/* The frame of one curve, which starts at its origin. */
static inline bzi_frame bzi_frame_of(const bzi_curve *curve) {
    size_t count = (size_t)(curve->degree + 1) * (size_t)curve->dim;
    bzi_frame frame = bzi_frame_for(bzi_magnitude(curve->points, count));
    frame.origin = vec_scale(vec_load(curve->points, curve->dim), frame.scale);
    return frame;
}

#endif
