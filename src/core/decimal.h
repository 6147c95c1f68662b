/* The quick way between doubles and decimals. The C library's takes several times as long as an
 * intersection, but everyday numbers need only one product with a power of ten. */
#ifndef BZI_CORE_DECIMAL_H
#define BZI_CORE_DECIMAL_H

#include <bzisect/number.h>

#include <string.h>

enum {
    FRACTION_BITS = 52,
    EXPONENT_BIAS = 1023,
    MOST_QUICK_POWER = 27, /* of ten: the last that is exact in 64 bits */
    MOST_QUICK_DIGITS = 19 /* so many always fit 64 bits */
};

/* Above all numbers of eight digits, which are a word of text. */
#define HUNDRED_MILLION UINT64_C(100000000)

/* Every byte of a word. */
#define EACH_BYTE UINT64_C(0x0101010101010101)

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* The leading 64 bits of ten to a power, rounded down. */
static inline uint64_t leading_bits_of_ten(int power) {
    static const uint64_t bits[2 * MOST_QUICK_POWER + 1] = {
        0x9E74D1B791E07E48, 0xC612062576589DDA, 0xF79687AED3EEC551, 0x9ABE14CD44753B52,
        0xC16D9A0095928A27, 0xF1C90080BAF72CB1, 0x971DA05074DA7BEE, 0xBCE5086492111AEA,
        0xEC1E4A7DB69561A5, 0x9392EE8E921D5D07, 0xB877AA3236A4B449, 0xE69594BEC44DE15B,
        0x901D7CF73AB0ACD9, 0xB424DC35095CD80F, 0xE12E13424BB40E13, 0x8CBCCC096F5088CB,
        0xAFEBFF0BCB24AAFE, 0xDBE6FECEBDEDD5BE, 0x89705F4136B4A597, 0xABCC77118461CEFC,
        0xD6BF94D5E57A42BC, 0x8637BD05AF6C69B5, 0xA7C5AC471B478423, 0xD1B71758E219652B,
        0x83126E978D4FDF3B, 0xA3D70A3D70A3D70A, 0xCCCCCCCCCCCCCCCC, 0x8000000000000000,
        0xA000000000000000, 0xC800000000000000, 0xFA00000000000000, 0x9C40000000000000,
        0xC350000000000000, 0xF424000000000000, 0x9896800000000000, 0xBEBC200000000000,
        0xEE6B280000000000, 0x9502F90000000000, 0xBA43B74000000000, 0xE8D4A51000000000,
        0x9184E72A00000000, 0xB5E620F480000000, 0xE35FA931A0000000, 0x8E1BC9BF04000000,
        0xB1A2BC2EC5000000, 0xDE0B6B3A76400000, 0x8AC7230489E80000, 0xAD78EBC5AC620000,
        0xD8D726B7177A8000, 0x878678326EAC9000, 0xA968163F0A57B400, 0xD3C21BCECCEDA100,
        0x84595161401484A0, 0xA56FA5B99019A5C8, 0xCECB8F27F4200F3A};
    return bits[MOST_QUICK_POWER + power];
}

/* The place of the first of them: 217706 / 2^16 is log2(10). */
static inline int binary_exponent_of_ten(int power) {
    return (power * 217706) >> 16;
}

/* The upper 64 bits of the product. */
static inline uint64_t high_product(uint64_t a, uint64_t b) {
#ifdef __SIZEOF_INT128__
    return (uint64_t)(__extension__(unsigned __int128) a * b >> 64);
#else
    uint64_t a0 = (uint32_t)a, a1 = a >> 32, b0 = (uint32_t)b, b1 = b >> 32;
    uint64_t middle = a1 * b0 + (a0 * b0 >> 32);
    return a1 * b1 + (middle >> 32) + ((a0 * b1 + (uint32_t)middle) >> 32);
#endif
}

/* Eight characters as a word whose lowest byte is the first, or back. */
static inline uint64_t in_reading_order(uint64_t word) {
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? word : __builtin_bswap64(word);
}

/* The double nearest to digits * 10^power, unless that is too near a tie to tell (Lemire, "Number
 * parsing at a gigabyte per second", Software: Practice and Experience). */
static inline bool quick_double(uint64_t digits, int64_t power, double *value) {
    if (power < -MOST_QUICK_POWER || power > MOST_QUICK_POWER)
        return false;
    int spare = __builtin_clzll(digits | 1);
    uint64_t high = high_product(digits << spare, leading_bits_of_ten((int)power));
    int exponent = binary_exponent_of_ten((int)power) + 2 - spare;
    uint64_t scale_bits = (uint64_t)(EXPONENT_BIAS + exponent) << FRACTION_BITS;
    double scale, least = (double)(int64_t)(high / 2), most = (double)(int64_t)(high / 2 + 2);
    memcpy(&scale, &scale_bits, sizeof scale);
    *value = least * scale;
    return least == most || !digits;
}

/* Appends decimal digits to `digits`, which may wrap round. Returns their end. */
static inline const char *read_digits(const char *at, uint64_t *digits) {
    uint64_t sum = *digits;
    for (; is_digit(*at); at++)
        sum = sum * 10 + (uint64_t)(*at - '0');
    *digits = sum;
    return at;
}

/* The same, eight characters at a time while they lie before `limit`. */
static inline const char *read_many_digits(const char *at, const char *limit, uint64_t *digits) {
    static const uint64_t tens[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};
    while (limit - at >= 8) {
        uint64_t word;
        memcpy(&word, at, sizeof word);
        word = in_reading_order(word) ^ '0' * EACH_BYTE;
        uint64_t others = (word | (word + (0x80 - 10) * EACH_BYTE)) & 0x80 * EACH_BYTE;
        int count = others ? __builtin_ctzll(others) / 8 : 8;
        /* In two steps, since the shift may be by all 64 bits. */
        word = word << 4 * (8 - count) << 4 * (8 - count);
        /* Neighbours are joined into numbers of two digits, then four, then eight. */
        word = (word * 10 + (word >> 8)) & UINT64_C(0x00FF00FF00FF00FF);
        word = (word * 100 + (word >> 16)) & UINT64_C(0x0000FFFF0000FFFF);
        *digits = *digits * tens[count] + (uint32_t)(word * 10000 + (word >> 32));
        if (count < 8)
            return at + count;
        at += 8;
    }
    return read_digits(at, digits);
}

/* A number without an exponent, as it is scanned. */
typedef struct {
    const char *first, *point, *end; /* after the sign, after the whole part, and after all */
    uint64_t digits;
    ptrdiff_t count, power; /* of the digits; the value is digits * 10^power */
} bzi_mantissa;

/* All before `limit` may be read. */
static inline bzi_mantissa scan_mantissa(const char *first, const char *limit) {
    bzi_mantissa m = {first};
    m.end = m.point = read_digits(first, &m.digits);
    if (*m.point == '.') {
        m.end = read_many_digits(m.point + 1, limit, &m.digits);
        m.power = m.point + 1 - m.end;
    }
    m.count = m.point - first - m.power;
    return m;
}

#endif
