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

/* Writes a number of DIGITS digits, and counts them up to the last that is not 0. */
static inline int write_digits(uint64_t number, char *text) {
    uint64_t upper = number / HUNDRED_MILLION, top = number / HUNDRED_MILLION / HUNDRED_MILLION;
    uint64_t high = spread_digits(upper - top * HUNDRED_MILLION);
    uint64_t low = spread_digits(number - upper * HUNDRED_MILLION);
    text[0] = (char)('0' + top);
    memcpy(text + 1, &(uint64_t){in_reading_order(high + '0' * EACH_BYTE)}, sizeof high);
    memcpy(text + 9, &(uint64_t){in_reading_order(low + '0' * EACH_BYTE)}, sizeof low);
    return low ? DIGITS - __builtin_clzll(low) / 8 : high ? 9 - __builtin_clzll(high) / 8 : 1;
}

static char *write_integer(uint64_t number, char *text) {
    char *end = text + 1;
    for (uint64_t above = 10; above <= number; above *= 10)
        end++;
    for (char *at = end; at > text; number /= 10)
        *--at = (char)('0' + number % 10);
    return end;
}

/* Writes number / 10^power, which is no integer, and has DIGITS digits or one fewer. They go
 * straight to their places: copying what was just written would stall the processor. */
static char *write_fraction(uint64_t number, int power, char *text) {
    bool shorter = number < HUNDRED_MILLION * HUNDRED_MILLION;
    int whole = DIGITS - shorter - power;
    bool scientific = whole < -MOST_LEADING_ZEROS;
    int before = scientific ? 1 : whole;
    char *first = text + (before > 0 ? 1 : 2 - before);
    memcpy(text, "0.000", sizeof "0.000");
    char *end = first + write_digits(number * (1 + 9 * (uint64_t)shorter), first);
    for (int i = 0; i < before; i++) {
        text[i] = text[i + 1];
        text[i + 1] = '.';
    }
    if (!scientific)
        return end;
    end -= end[-1] == '.';
    return end + snprintf(end, sizeof "e-00", "e-%02u", (unsigned)(1 - whole) % 100);
}

size_t bzi_number_print(double value, char *text) {
    if (!text)
        return 0;
    double magnitude = fabs(value);
    if (!(magnitude < LEAST_SPARSE))
        return print_by_trial(value, text);
    uint64_t number = (uint64_t)(int64_t)magnitude;
    int power;
    char *at = text + (value < 0);
    *text = '-';
    if (magnitude == (double)(int64_t)number)
        at = write_integer(number, at);
    else if (shortest_decimal(magnitude, &number, &power))
        at = write_fraction(number, power, at);
    else
        return print_by_trial(value, text);
    *at = '\0';
    return (size_t)(at - text);
}
