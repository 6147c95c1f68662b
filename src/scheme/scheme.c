#include "scheme/scheme.h"

#include <float.h>
#include <math.h>
#include <string.h>

void bzi_refine_line(const bzi_scheme *scheme, const double *from, size_t count, size_t size,
                     bool closed, double *to) {
    /* A closed polygon is numbered as the mask was given, with the zeros at its start. */
    size_t skipped = closed ? (size_t)scheme->skipped : 0;
    size_t made = bzi_refined_count(scheme, count, closed);
    for (size_t i = 0; i < made; i++, to += size) {
        const bzi_stencil *rule = &scheme->rules[(i + skipped) % 2];
        memset(to, 0, size * sizeof *to);
        for (int k = 0; k < rule->count; k++) {
            size_t index = (i + skipped) / 2 + (size_t)rule->offsets[k];
            const double *point = from + (index < count ? index : index % count) * size;
            for (size_t c = 0; c < size; c++)
                to[c] += rule->weights[k] * point[c];
        }
    }
}

bool bzi_scheme_same(const bzi_scheme *a, const bzi_scheme *b, bool reversed) {
    if (a->width != b->width)
        return false;
    /* Making a rule sum to 1 may have moved one of two equal taps by a rounding. */
    for (int n = 0; n <= a->width; n++)
        if (fabs(a->taps[n] - b->taps[reversed ? a->width - n : n]) > 2 * DBL_EPSILON)
            return false;
    return true;
}
