/* Four doubles side by side. Only this file and floats.h know an instruction set. */
#ifndef BZI_CORE_LANES_H
#define BZI_CORE_LANES_H

#include <stdint.h>

#include "core/vec.h"

/* Kernels are compiled once for each instruction set, so their names carry the set's. */
#ifdef BZI_AVX2
#include <immintrin.h>
#define BZI_KERNEL(name) name##_avx2
#else
#define BZI_KERNEL(name) name##_portable
#endif

enum {
    BZI_CACHE_LINE = 64, /* bytes */
    LANES = 4,
    ALL_LANES = (1 << LANES) - 1
};

/* Aligned like a double, so that it may live in any array. */
typedef double lanes __attribute__((vector_size(32), aligned(8)));

/* What a comparison gives: all ones where it holds. */
typedef int64_t lane_mask __attribute__((vector_size(32), aligned(8)));

BZI_INLINE lanes lanes_of(double x) {
    return (lanes){x, x, x, x};
}

BZI_INLINE lanes lanes_load(const double *numbers) {
    typedef lanes __attribute__((may_alias)) any_lanes;
    return *(const any_lanes *)numbers;
}

BZI_INLINE lanes lanes_swap_neighbours(lanes a) {
    return (lanes){a[1], a[0], a[3], a[2]};
}

BZI_INLINE lanes lanes_swap_halves(lanes a) {
    return (lanes){a[2], a[3], a[0], a[1]};
}

BZI_INLINE lanes lanes_low_halves(lanes a, lanes b) {
    return (lanes){a[0], a[1], b[0], b[1]};
}

BZI_INLINE lanes lanes_abs(lanes a) {
    return (lanes)((lane_mask)a & INT64_MAX);
}

#ifdef BZI_AVX2

/* Two numbers from each place. */
BZI_INLINE lanes lanes_load_halves(const double *low, const double *high) {
    return _mm256_loadu2_m128d(high, low);
}

BZI_INLINE lanes lanes_pick(lane_mask where, lanes a, lanes otherwise) {
    return _mm256_blendv_pd(otherwise, a, (__m256d)where);
}

/* Both give b where a is NaN. */
BZI_INLINE lanes lanes_min(lanes a, lanes b) {
    return _mm256_min_pd(a, b);
}

BZI_INLINE lanes lanes_max(lanes a, lanes b) {
    return _mm256_max_pd(a, b);
}

BZI_INLINE lanes lanes_sqrt(lanes a) {
    return _mm256_sqrt_pd(a);
}

/* Bit i is set where lane i holds. */
BZI_INLINE unsigned lanes_bits(lane_mask mask) {
    return (unsigned)_mm256_movemask_pd((__m256d)mask);
}

#else

BZI_INLINE lanes lanes_load_halves(const double *low, const double *high) {
    return (lanes){low[0], low[1], high[0], high[1]};
}

BZI_INLINE lanes lanes_pick(lane_mask where, lanes a, lanes otherwise) {
    return (lanes)((where & (lane_mask)a) | (~where & (lane_mask)otherwise));
}

BZI_INLINE lanes lanes_min(lanes a, lanes b) {
    return (lanes){least(a[0], b[0]), least(a[1], b[1]), least(a[2], b[2]), least(a[3], b[3])};
}

BZI_INLINE lanes lanes_max(lanes a, lanes b) {
    return (lanes){greatest(a[0], b[0]), greatest(a[1], b[1]), greatest(a[2], b[2]),
                   greatest(a[3], b[3])};
}

BZI_INLINE lanes lanes_sqrt(lanes a) {
    return (lanes){sqrt(a[0]), sqrt(a[1]), sqrt(a[2]), sqrt(a[3])};
}

BZI_INLINE unsigned lanes_bits(lane_mask mask) {
    return (unsigned)((mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8));
}

#endif

BZI_INLINE lanes lanes_clamp(lanes x, double lo, double hi) {
    return lanes_min(lanes_max(x, lanes_of(lo)), lanes_of(hi));
}

/* The greatest of the four, in each. */
BZI_INLINE lanes lanes_greatest(lanes a) {
    a = lanes_max(a, lanes_swap_halves(a));
    return lanes_max(a, lanes_swap_neighbours(a));
}

/* A vector in each lane. Functions that take `dim` leave z out when it is 2. */
typedef struct {
    lanes x, y, z;
} vecs;

BZI_INLINE vecs vecs_of(vec v) {
    return (vecs){lanes_of(v.x), lanes_of(v.y), lanes_of(v.z)};
}

BZI_INLINE vec vecs_lane(const vecs *v, int lane, int dim) {
    return (vec){v->x[lane], v->y[lane], dim == 3 ? v->z[lane] : 0};
}

BZI_INLINE vecs vecs_sub(vecs a, vecs b) {
    return (vecs){a.x - b.x, a.y - b.y, a.z - b.z};
}

BZI_INLINE vecs vecs_scale(vecs a, lanes k, int dim) {
    return (vecs){a.x * k, a.y * k, dim == 3 ? a.z * k : a.z};
}

/* a + k b */
BZI_INLINE vecs vecs_step(vecs a, vecs b, lanes k, int dim) {
    return (vecs){a.x + b.x * k, a.y + b.y * k, dim == 3 ? a.z + b.z * k : a.z};
}

BZI_INLINE lanes vecs_dot(vecs a, vecs b, int dim) {
    lanes flat = a.x * b.x + a.y * b.y;
    return dim == 3 ? flat + a.z * b.z : flat;
}

/* At least the length, and at most 1.74 times it. */
BZI_INLINE lanes vecs_breadth(vecs a, int dim) {
    lanes flat = lanes_abs(a.x) + lanes_abs(a.y);
    return dim == 3 ? flat + lanes_abs(a.z) : flat;
}

/* The cross product's z: all there is of it in the plane. */
BZI_INLINE lanes vecs_wedge(vecs a, vecs b) {
    return a.x * b.y - a.y * b.x;
}

BZI_INLINE vecs vecs_cross(vecs a, vecs b) {
    return (vecs){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, vecs_wedge(a, b)};
}

#endif
