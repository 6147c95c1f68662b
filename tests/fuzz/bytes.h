/* Numbers and curves from a fuzzer's bytes. */
#ifndef TESTS_FUZZ_BYTES_H
#define TESTS_FUZZ_BYTES_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../support/random.h"

typedef struct {
    const uint8_t *next, *end;
} byte_source;

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline uint8_t take_byte(byte_source *bytes) {
    return bytes->next < bytes->end ? *bytes->next++ : 0;
}

/* Most bytes give a number on a small grid, where curves touch and overlap. The others nudge the
 * number that follows, or give any double at all. */
static inline double take_number(byte_source *bytes) {
    uint8_t first = take_byte(bytes);
    if (first < 192)
        return first % 16 / 2.0;
    if (first < 224) {
        double nudge = ldexp(first % 2 ? 1 : -1, -take_byte(bytes) / 4);
        return take_byte(bytes) % 16 / 2.0 + nudge;
    }
    uint64_t bits = 0;
    for (int i = 0; i < 8; i++)
        bits = bits << 8 | take_byte(bytes);
    double number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

static inline owned_curve take_curve(byte_source *bytes, int dim) {
    uint8_t first = take_byte(bytes);
    owned_curve curve = {1 + first / 2 % (first < 192 ? 5 : BZI_MAX_DEGREE), dim, first % 2};
    for (int i = 0; i < (curve.degree + 1) * dim; i++)
        curve.points[i] = take_number(bytes);
    for (int i = 0; curve.rational && i <= curve.degree; i++)
        curve.weights[i] = take_number(bytes);
    return curve;
}

static inline void require(bool holds, const char *fault) {
    if (!holds) {
        fprintf(stderr, "%s\n", fault);
        abort();
    }
}

#endif
