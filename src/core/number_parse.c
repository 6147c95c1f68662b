#include "core/decimal.h"

#include <stdio.h>
#include <stdlib.h>

/* A number halfway between two doubles has at most 768 digits. Of those after them it only matters
 * whether any is not zero. */
#define DECIDING_DIGITS 768

/* Exponents stop growing here: far beyond any double, and beyond the length of any text. */
#define HUGE_EXPONENT (INT64_MAX / 100)

/* An "e" without digits is no part of the number. */
static const char *read_exponent(const char *text, int64_t *exponent) {
    if (*text != 'e' && *text != 'E')
        return text;
    const char *at = text + 1 + (text[1] == '+' || text[1] == '-');
    if (!is_digit(*at))
        return text;
    for (; is_digit(*at); at++)
        if (*exponent < HUGE_EXPONENT)
            *exponent = 10 * *exponent + (*at - '0');
    *exponent *= text[1] == '-' ? -1 : 1;
    return at;
}

/* strtod() is not shown the decimal point, the only part of a number that depends on the locale. */
static double slow_double(const char *at, const char *end, int64_t power) {
    char digits[DECIDING_DIGITS + BZI_NUMBER_BYTES];
    size_t count = 0;
    for (; at < end; at++) {
        if (*at == '.')
            continue;
        if (count <= DECIDING_DIGITS) {
            digits[count++] = *at;
            continue;
        }
        power++;
        if (*at != '0')
            digits[DECIDING_DIGITS] = '1';
    }
    snprintf(digits + count, sizeof digits - count, "e%lld", (long long)power);
    return strtod(digits, NULL);
}

const char *bzi_number_parse(const char *text, double *value) {
    if (!text || !value)
        return NULL;
    bzi_mantissa m = scan_mantissa(text + (*text == '-' || *text == '+'), text);
    if (m.count == 0)
        return NULL;
    for (; m.count > MOST_QUICK_DIGITS && (*m.first == '0' || *m.first == '.'); m.first++)
        m.count -= *m.first == '0';
    int64_t power = 0;
    const char *end = read_exponent(m.end, &power);
    power += m.power;
    if (m.count > MOST_QUICK_DIGITS || !quick_double(m.digits, power, value))
        *value = slow_double(m.first, m.end, power);
    *value = *text == '-' ? -*value : *value;
    return end;
}
