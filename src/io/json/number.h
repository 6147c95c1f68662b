/* JSON's numbers, which are most of the time of reading a pair of curves. */
#ifndef BZI_IO_JSON_NUMBER_H
#define BZI_IO_JSON_NUMBER_H

#include "core/decimal.h"

#ifdef __SSE2__
#include <emmintrin.h>

enum {
    WINDOW_BYTES = 32 /* read at once */
};

static inline __m128i load_bytes(const void *at) {
    return _mm_loadu_si128(at);
}

/* A bit for each of 16 characters that is no digit. */
static inline uint64_t find_others(const char *at) {
    __m128i values = _mm_sub_epi8(load_bytes(at), _mm_set1_epi8('0'));
    return (unsigned)_mm_movemask_epi8(_mm_adds_epu8(values, _mm_set1_epi8(0x80 - 10)));
}

/* Joins 16 digits, one to a byte, into numbers of two digits, then four, then eight, then all. */
static inline uint64_t join_digits(__m128i digits) {
    digits = _mm_srli_epi16(_mm_mullo_epi16(digits, _mm_set1_epi16(10 << 8 | 1)), 8);
    digits = _mm_madd_epi16(digits, _mm_set1_epi32(1 << 16 | 100));
    digits = _mm_madd_epi16(_mm_packs_epi32(digits, digits), _mm_set1_epi32(1 << 16 | 10000));
    uint64_t halves;
    memcpy(&halves, &digits, sizeof halves);
    return (uint32_t)halves * HUNDRED_MILLION + (halves >> 32);
}

/* The usual coordinate, after its sign: it has a point and no exponent. Its digits are padded with
 * zeros to MOST_QUICK_DIGITS, so no branch depends on their count. Returns its end, or null to
 * leave it to the general way. */
static inline __attribute__((always_inline)) const char *
scan_usual_number(const char *at, const char *limit, double *value) {
    /* From WINDOW_BYTES - n on, this masks the values of n digits, and clears what follows. */
    static const uint64_t nibbles[2 * WINDOW_BYTES / 8] = {0xF * EACH_BYTE, 0xF * EACH_BYTE,
                                                           0xF * EACH_BYTE, 0xF * EACH_BYTE};
    const unsigned char *masks = (const unsigned char *)nibbles + WINDOW_BYTES;
    if (limit - at < WINDOW_BYTES)
        return NULL;
    uint64_t others = find_others(at) | find_others(at + 16) << 16 | UINT64_MAX << WINDOW_BYTES;
    ptrdiff_t whole = __builtin_ctzll(others), count = __builtin_ctzll(others & (others - 1)) - 1;
    if (whole < 1 || whole > 16 - 15 * (*at == '0') || at[whole] != '.' || count == whole ||
        count > MOST_QUICK_DIGITS || (at[count + 1] | ' ') == 'e')
        return NULL;
    __m128i before = load_bytes(masks - whole),
            after = _mm_xor_si128(load_bytes(masks - count), before);
    uint64_t leading = join_digits(_mm_or_si128(_mm_and_si128(load_bytes(at), before),
                                                _mm_and_si128(load_bytes(at + 1), after)));
    uint32_t rest, mask;
    memcpy(&rest, at + 17, sizeof rest);
    memcpy(&mask, masks - count + 16, sizeof mask);
    rest &= mask;
    rest = (rest & 0xFF) * 100 + (rest >> 8 & 0xFF) * 10 + (rest >> 16);
    return quick_double(leading * 1000 + rest, whole - MOST_QUICK_DIGITS, value) ? at + count + 1
                                                                                 : NULL;
}
#endif

/* Returns the number's end, or null. JSON is stricter than bzi_number_parse(): no plus sign, no
 * leading zero, no bare point. One that is too large is infinite. All before `limit` may be read.
 */
static inline __attribute__((always_inline)) const char *
scan_json_number(const char *at, const char *limit, double *value) {
    static const double signs[] = {1, -1}; /* a branch on the sign could not be foreseen */
    bool negative = *at == '-';
    double magnitude;
#ifdef __SSE2__
    const char *end = scan_usual_number(at + negative, limit, &magnitude);
    if (__builtin_expect(end != NULL, 1)) {
        *value = signs[negative] * magnitude;
        return end;
    }
#endif
    bzi_mantissa m = scan_mantissa(at + negative, limit);
    if (m.point == m.first || (*m.first == '0' && m.point > m.first + 1) || m.end == m.point + 1)
        return NULL;
    if ((*m.end | ' ') == 'e' || m.count - (*m.first == '0') > MOST_QUICK_DIGITS ||
        !quick_double(m.digits, m.power, &magnitude))
        return bzi_number_parse(at, value);
    *value = signs[negative] * magnitude;
    return m.end;
}

#endif
