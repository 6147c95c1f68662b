#include "core/decimal.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

/* From here on doubles are not every whole number, and are written with an exponent. */
#define LEAST_SPARSE 0x1p53

enum {
    DIGITS = DBL_DECIMAL_DIG, /* enough for any double */
    MOST_LEADING_ZEROS = 3    /* after the point; with more, %g writes an exponent */
};

static size_t print_by_trial(double value, char *text) {
    for (int digits = DBL_DIG;; digits++) {
        size_t length = (size_t)snprintf(text, BZI_NUMBER_BYTES, "%.*g", digits, value);
        if (!isfinite(value))
            return length;
        /* The locale's decimal point may be any characters. */
        char *point = text + strspn(text, "-0123456789");
        if (*point && *point != 'e') {
            const char *fraction = point + strcspn(point, "0123456789");
            *point = '.';
            memmove(point + 1, fraction, strlen(fraction) + 1);
        }
        double back;
        if (digits == DIGITS || (bzi_number_parse(text, &back) && back == value))
            return strlen(text);
    }
}

/* The fewest digits, over 10^power, that lie nearer to this double than to any other. At the chosen
 * power the doubles are 1 to 10 apart, so that is a multiple of ten if one is near enough, and else
 * the nearest whole number (Giulietti, "The Schubfach way to render doubles"). */
static bool shortest_decimal(double magnitude, uint64_t *digits, int *power) {
    uint64_t bits, leading = UINT64_C(1) << FRACTION_BITS;
    memcpy(&bits, &magnitude, sizeof bits);
    int last_bit = (int)(bits >> FRACTION_BITS) - EXPONENT_BIAS - FRACTION_BITS;
    *power = -((last_bit * 1233) >> 12); /* 1233 / 2^12 is log10(2) */
    if (last_bit >= 0 || *power > MOST_QUICK_POWER)
        return false;
    uint64_t fraction = bits & (leading - 1), quarters = 4 * (leading | fraction);
    uint64_t ten = leading_bits_of_ten(*power);
    int shift = 1 + last_bit + binary_exponent_of_ten(*power); /* gives products in quarters */
    /* Neither bound is a whole number: it has more binary places than `power`. */
    uint64_t least = high_product((quarters - (fraction ? 2 : 1)) << shift, ten) / 4 + 1;
    uint64_t most = high_product((quarters + 2) << shift, ten) / 4, round = most / 10 * 10;
    uint64_t nearest = (high_product(quarters << shift, ten) + 2) / 4;
    *digits = round >= least ? round : nearest < least ? least : nearest;
    return least <= most;
}

/* The digits of a number below 10^8, one to a byte: it is cut in two, then four, then eight. */
static uint64_t spread_digits(uint64_t number) {
    uint64_t word = number / 10000 | number % 10000 << 32;
    uint64_t hundreds = (word * 10486 >> 20) & UINT64_C(0x0000007F0000007F);
    word = hundreds | (word - 100 * hundreds) << 16;
    uint64_t tens = (word * 103 >> 10) & UINT64_C(0x000F000F000F000F);
    return tens | (word - 10 * tens) << 8;
}

/* Writes all DIGITS digits of a positive number, and finds the first and last that are not 0. */
static void write_digits(uint64_t number, char *text, int *first, int *end) {
    const uint64_t eight = 100000000;
    uint64_t top = number / eight / eight;
    uint64_t high = spread_digits(number / eight % eight), low = spread_digits(number % eight);
    const uint64_t words[] = {in_reading_order(high + '0' * EACH_BYTE),
                              in_reading_order(low + '0' * EACH_BYTE)};
    text[0] = (char)('0' + top);
    memcpy(text + 1, words, sizeof words);
    *first = high ? 1 + __builtin_ctzll(high) / 8 : low ? 9 + __builtin_ctzll(low) / 8 : 0;
    *first = top ? 0 : *first;
    *end = low ? DIGITS - __builtin_clzll(low) / 8 : high ? 9 - __builtin_clzll(high) / 8 : 1;
}

/* Copies of a fixed length are several times as fast, and the text has room for their excess. */
static char *append(char *at, const char *digits, int count) {
    return (char *)memcpy(at, digits, DIGITS) + count;
}

size_t bzi_number_print(double value, char *text) {
    if (!text)
        return 0;
    double magnitude = fabs(value);
    if (!(magnitude < LEAST_SPARSE))
        return print_by_trial(value, text);
    uint64_t number = (uint64_t)(int64_t)magnitude;
    int power = 0, first = DIGITS - 1, end = DIGITS;
    if (magnitude != (double)(int64_t)number && !shortest_decimal(magnitude, &number, &power))
        return print_by_trial(value, text);
    char digits[2 * DIGITS] = {[DIGITS - 1] = (char)('0' + number % 10)}, *at = text;
    if (number >= 10)
        write_digits(number, digits, &first, &end);
    int whole = DIGITS - power - first, count = end - first;
    bool scientific = whole < -MOST_LEADING_ZEROS;
    *at = '-';
    at += value < 0;
    if (whole <= 0 && !scientific) {
        memcpy(at, "0.000", sizeof "0.000");
        at = append(at + 2 - whole, digits + first, count);
    } else {
        int before = scientific ? 1 : whole;
        at = append(at, digits + first, before);
        *at = '.';
        if (count > before)
            at = append(at + 1, digits + first + before, count - before);
    }
    if (scientific)
        at += snprintf(at, sizeof "e-00", "e-%02u", (unsigned)(1 - whole) % 100);
    *at = '\0';
    return (size_t)(at - text);
}
