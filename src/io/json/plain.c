#include "io/json/plain.h"

#include "io/json/number.h"

#include <math.h>

bool bzi_is_ordinary(const bzi_curve *curve) {
    double least = 1, greatest = 1;
    for (int i = 0; curve->weights && i <= curve->degree; i++) {
        least = curve->weights[i] < least ? curve->weights[i] : least;
        greatest = curve->weights[i] > greatest ? curve->weights[i] : greatest;
    }
    return curve->degree <= BZI_MAX_DEGREE && greatest < least * (BZI_MAX_WEIGHT_RATIO / 2);
}

/* Each function takes where to start, and returns where it stopped or null to give up. Spaces may
 * follow a comma or a colon, as programs write them. */

static inline const char *after_separator(const char *at) {
    while (*++at == ' ')
        continue;
    return at;
}

static inline const char *take_key(const char *at, const char *end, const char *key) {
    size_t length = strlen(key);
    return (size_t)(end - at) > length && memcmp(at, key, length) == 0
               ? after_separator(at + length - 1)
               : NULL;
}

/* Reads a list of numbers, or if `dim` is given, of points. */
static const char *take_list(const char *at, const char *end, double *numbers, int room, int *count,
                             int *dim) {
    int taken = 0, row = 0;
    if (*at++ != '[' || (dim && *at++ != '['))
        return NULL;
    for (;;) {
        if (taken == room || !(at = scan_json_number(at, end, &numbers[taken])) ||
            isinf(numbers[taken++]))
            return NULL;
        if (*at == ',') {
            at = after_separator(at);
            continue;
        }
        *count = taken;
        if (*at++ != ']' || !dim)
            return at[-1] == ']' ? at : NULL;
        *dim = row ? *dim : taken;
        if (taken != ++row * *dim)
            return NULL;
        if (*at == ']')
            return at + 1;
        if (*at != ',' || *(at = after_separator(at)) != '[')
            return NULL;
        at++;
    }
}

static const char *take_curve(const char *at, const char *end, bzi_plain_curve *made) {
    int numbers = 0, weights = 0, dim = 0;
    if (made->curve.degree || !(at = take_key(at, end, "{\"points\":")) ||
        !(at = take_list(at, end, made->points, COUNT_OF(made->points), &numbers, &dim)) ||
        dim < 2 || dim > 3 || numbers == dim)
        return NULL;
    made->curve = (bzi_curve){(dim == 2 ? numbers / 2 : numbers / 3) - 1, dim, made->points};
    if (*at == ',') {
        if (!(at = take_key(after_separator(at), end, "\"weights\":")) ||
            !(at = take_list(at, end, made->weights, COUNT_OF(made->weights), &weights, NULL)) ||
            weights != made->curve.degree + 1)
            return NULL;
        made->curve.weights = made->weights;
    }
    return *at == '}' && bzi_is_ordinary(&made->curve) ? at + 1 : NULL;
}

static const char *take_string(const char *at) {
    if (*at++ != '"')
        return NULL;
    while ((signed char)*at >= ' ' && *at != '"' && *at != '\\')
        at++;
    return *at == '"' ? at + 1 : NULL;
}

static const char *take_number(const char *at, const char *end, double *number) {
    at = scan_json_number(at, end, number);
    return at && isfinite(*number) ? at : NULL;
}

static const char *take_member(const char *at, const char *end, bzi_array *values,
                               bzi_plain_line *plain) {
    const char *value;
    double number;
    if ((value = take_key(at, end, "\"a\":")))
        return take_curve(value, end, &plain->curves[0]);
    if ((value = take_key(at, end, "\"b\":")))
        return take_curve(value, end, &plain->curves[1]);
    if ((value = take_key(at, end, "\"eps\":")))
        return isnan(plain->eps) ? take_number(value, end, &plain->eps) : NULL;
    if ((value = take_key(at, end, "\"id\":"))) {
        at = *value == '"' ? take_string(value) : take_number(value, end, &number);
        if (!at || plain->id.length)
            return NULL;
        plain->id = (bzi_slice){value, (size_t)(at - value)};
        return at;
    }
    if (take_key(at, end, "\"op\":") || !(at = take_string(at)) || *at++ != ':')
        return NULL;
    return bzi_parse_json(&(bzi_reading){0}, (bzi_slice){at, (size_t)(end - at)}, 1, values, &at)
               ? at
               : NULL;
}

bool bzi_scan_plain_line(bzi_slice line, bzi_array *values, bzi_plain_line *plain) {
    const char *at = line.start, *end = at + line.length;
    plain->id.length = 0;
    plain->eps = NAN;
    plain->curves[0].curve.degree = plain->curves[1].curve.degree = 0;
    if (*at++ != '{')
        return false;
    while ((at = take_member(at, end, values, plain)) && *at == ',')
        at = after_separator(at);
    return at && *at == '}' && at + 1 == end && plain->curves[0].curve.degree;
}
