/* Eight floats side by side: one register with AVX2, and two with SSE2, NEON or WebAssembly. */
#ifndef BZI_CORE_FLOATS_H
#define BZI_CORE_FLOATS_H

#include "core/lanes.h"

enum {
    FLOATS = 8,
    ALL_FLOATS = (1 << FLOATS) - 1
};

/* Aligned like their elements, so that they may live in any array. */
typedef float floats __attribute__((vector_size(32), aligned(4)));
typedef int32_t ints __attribute__((vector_size(32), aligned(4), may_alias));
typedef float four_floats __attribute__((vector_size(16), aligned(4), may_alias));

BZI_INLINE floats floats_of(float x) {
    return (floats){x, x, x, x, x, x, x, x};
}

BZI_INLINE floats floats_from(ints a) {
    return __builtin_convertvector(a, floats);
}

/* Each number, from -1 to 1, as a signed byte of the lane. The rounding keeps their order. */
BZI_INLINE ints floats_to_bytes(floats a, floats b, floats c, floats d) {
    typedef uint32_t words __attribute__((vector_size(32)));
    const float steps = 126, zero = 0x1p23F + 128; /* a float of this size holds an integer */
    words sum = ((words)(a * steps + zero) & UINT8_MAX) | (words)(b * steps + zero) << 8 |
                (words)(c * steps + zero) << 16 | (words)(d * steps + zero) << 24;
    return (ints)(sum ^ 0x80808080U);
}

BZI_INLINE floats floats_abs(floats a) {
    return (floats)((ints)a & INT32_MAX);
}

BZI_INLINE floats floats_times_sign(floats a, floats of) {
    return (floats)((ints)a ^ ((ints)of & INT32_MIN));
}

/* Rounds four doubles to floats. */
BZI_INLINE void lanes_narrow(lanes a, float *to) {
    *(four_floats *)to = __builtin_convertvector(a, four_floats);
}

#ifdef BZI_AVX2

/* Both give b where a is NaN. */
BZI_INLINE floats floats_min(floats a, floats b) {
    return _mm256_min_ps(a, b);
}

BZI_INLINE floats floats_max(floats a, floats b) {
    return _mm256_max_ps(a, b);
}

/* The number of the lowest bit that is set; anything under 256 if none is. */
BZI_INLINE uint64_t lowest_bit(uint64_t bits) {
    return _tzcnt_u64(bits);
}

/* Lane i is byte i, counted from the least significant. */
BZI_INLINE ints ints_of_bytes(uint64_t bytes) {
    return (ints)_mm256_cvtepu8_epi32(_mm_cvtsi64_si128((long long)bytes));
}

/* Bit i is set where lane i is negative. */
BZI_INLINE unsigned ints_signs(ints a) {
    return (unsigned)_mm256_movemask_ps((__m256)a);
}

/* Bit i is set where no signed byte in lane i of a is above that of b. */
BZI_INLINE unsigned ints_bytes_within(ints a, ints b) {
    return ints_signs((ints)_mm256_cmpgt_epi8((__m256i)a, (__m256i)b) == 0);
}

/* Bit i is set where lane i of a is above that of b, and neither is NaN. */
BZI_INLINE unsigned floats_above(floats a, floats b) {
    return ints_signs(a > b);
}

/* Lane i of four results gets the four numbers at from[i] + offset. */
BZI_INLINE void floats_gather(const float *const *from, int offset, floats *to) {
    __m256 rows[4];
    for (int i = 0; i < 4; i++)
        rows[i] = _mm256_loadu2_m128(from[i + 4] + offset, from[i] + offset);
    __m256 low[2] = {_mm256_unpacklo_ps(rows[0], rows[1]), _mm256_unpacklo_ps(rows[2], rows[3])};
    __m256 high[2] = {_mm256_unpackhi_ps(rows[0], rows[1]), _mm256_unpackhi_ps(rows[2], rows[3])};
    to[0] = _mm256_shuffle_ps(low[0], low[1], _MM_SHUFFLE(1, 0, 1, 0));
    to[1] = _mm256_shuffle_ps(low[0], low[1], _MM_SHUFFLE(3, 2, 3, 2));
    to[2] = _mm256_shuffle_ps(high[0], high[1], _MM_SHUFFLE(1, 0, 1, 0));
    to[3] = _mm256_shuffle_ps(high[0], high[1], _MM_SHUFFLE(3, 2, 3, 2));
}

#else

/* GCC splits arithmetic that is wider than a register in two, but comparisons into single lanes. */
typedef int32_t four_ints __attribute__((vector_size(16), aligned(4)));
typedef union {
    floats whole;
    four_floats half[2];
} float_halves;

BZI_INLINE four_floats four_floats_pick(four_ints where, four_floats a, four_floats otherwise) {
    return (four_floats)((where & (four_ints)a) | (~where & (four_ints)otherwise));
}

BZI_INLINE unsigned four_ints_signs(four_ints a) {
#if defined __SSE2__
    return (unsigned)__builtin_ia32_movmskps((four_floats)a);
#elif defined __wasm_simd128__
    return (unsigned)__builtin_wasm_bitmask_i32x4(a);
#else
    four_ints bits = a >> 31 & (four_ints){1, 2, 4, 8};
    return (unsigned)(bits[0] + bits[1] + bits[2] + bits[3]);
#endif
}

BZI_INLINE floats floats_min(floats a, floats b) {
    float_halves x = {a}, y = {b};
    for (int i = 0; i < 2; i++)
        x.half[i] = four_floats_pick(x.half[i] < y.half[i], x.half[i], y.half[i]);
    return x.whole;
}

BZI_INLINE floats floats_max(floats a, floats b) {
    float_halves x = {a}, y = {b};
    for (int i = 0; i < 2; i++)
        x.half[i] = four_floats_pick(x.half[i] > y.half[i], x.half[i], y.half[i]);
    return x.whole;
}

BZI_INLINE uint64_t lowest_bit(uint64_t bits) {
    return (uint64_t)__builtin_ctzll(bits | UINT64_C(1) << 63);
}

BZI_INLINE ints ints_of_bytes(uint64_t bytes) {
    ints all = {0};
    for (int i = 0; i < FLOATS; i++)
        all[i] = (int32_t)(bytes >> 8 * i & UINT8_MAX);
    return all;
}

BZI_INLINE unsigned ints_signs(ints a) {
    float_halves x = {(floats)a};
    return four_ints_signs((four_ints)x.half[0]) | four_ints_signs((four_ints)x.half[1]) << 4;
}

BZI_INLINE unsigned ints_bytes_within(ints a, ints b) {
    typedef int8_t bytes __attribute__((vector_size(16)));
    float_halves x = {(floats)a}, y = {(floats)b};
    return four_ints_signs((four_ints)((bytes)x.half[0] > (bytes)y.half[0]) == 0) |
           four_ints_signs((four_ints)((bytes)x.half[1] > (bytes)y.half[1]) == 0) << 4;
}

BZI_INLINE unsigned floats_above(floats a, floats b) {
    float_halves x = {a}, y = {b};
    return four_ints_signs(x.half[0] > y.half[0]) | four_ints_signs(x.half[1] > y.half[1]) << 4;
}

BZI_INLINE void floats_gather(const float *const *from, int offset, floats *to) {
    for (int half = 0; half < 2; half++, from += 4)
        for (int k = 0, at = offset; k < 4; k++, at++)
            ((four_floats *)&to[k])[half] =
                (four_floats){from[0][at], from[1][at], from[2][at], from[3][at]};
}

#endif

/* NaN becomes -limit. */
BZI_INLINE floats floats_within(floats x, float limit) {
    return floats_min(floats_max(x, floats_of(-limit)), floats_of(limit));
}

/* A vector of the plane in each lane. */
typedef struct {
    floats x, y;
} planars;

BZI_INLINE planars planars_sub(planars a, planars b) {
    return (planars){a.x - b.x, a.y - b.y};
}

BZI_INLINE planars planars_scale(planars a, floats k) {
    return (planars){a.x * k, a.y * k};
}

/* a + k b */
BZI_INLINE planars planars_step(planars a, planars b, floats k) {
    return (planars){a.x + b.x * k, a.y + b.y * k};
}

BZI_INLINE floats planars_wedge(planars a, planars b) {
    return a.x * b.y - a.y * b.x;
}

/* The 1-norm and the maximum norm. Their product bounds a wedge. */
BZI_INLINE floats planars_breadth(planars a) {
    return floats_abs(a.x) + floats_abs(a.y);
}

BZI_INLINE floats planars_largest(planars a) {
    return floats_max(floats_abs(a.x), floats_abs(a.y));
}

#endif
