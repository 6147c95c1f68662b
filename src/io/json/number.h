/* JSON's numbers, which are most of the time of reading a pair of curves. */
#ifndef BZI_IO_JSON_NUMBER_H
#define BZI_IO_JSON_NUMBER_H

#include "core/decimal.h"

/* Returns the number's end, or null. JSON is stricter than bzi_number_parse(): no plus sign, no
 * leading zero, no bare point. One that is too large is infinite. All before `limit` may be read.
 */
static inline __attribute__((always_inline)) const char *
scan_json_number(const char *at, const char *limit, double *value) {
    static const double signs[] = {1, -1}; /* a branch on the sign could not be foreseen */
    bool negative = *at == '-';
    double magnitude;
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
