/* Making a scheme from its mask. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/context.h"
#include "scheme/analysis.h"
#include "scheme/paper.h"

/* How far a rule's sum may be from 1: thirds written to twelve places pass. */
#define SUM_SLACK 1e-11

/* Copies a rule and puts what its sum lacks of 1 on its largest number, since a rule that does not
 * keep constants has no limit. */
static bzi_status load_rule(bzi_context *context, const char *name, const double *given, int length,
                            double *rule) {
    double sum = 0;
    int largest = 0;
    for (int j = 0; j < length; j++) {
        if (!isfinite(given[j]))
            return bzi_fail(context, BZI_ERROR_NUMBER,
                            "number %d of the mask's %s rule is NaN or infinite", j, name);
        rule[j] = given[j];
        sum += given[j];
        largest = fabs(given[j]) > fabs(given[largest]) ? j : largest;
    }
    if (!(fabs(sum - 1) <= SUM_SLACK))
        return bzi_fail(context, BZI_ERROR_MASK, "the mask's %s rule must sum to 1, not %.12g",
                        name, sum);
    rule[largest] += 1 - sum;
    return BZI_OK;
}

static void set_taps(bzi_scheme *scheme, const double *even, const double *odd, int length) {
    for (int n = 0, kept = 0; n < 2 * length; n++) {
        double tap = n % 2 ? even[n / 2] : odd[n / 2];
        if (tap == 0 && kept == 0) {
            scheme->skipped++;
            continue;
        }
        if (tap != 0) {
            bzi_stencil *rule = &scheme->rules[1 - kept % 2];
            rule->offsets[rule->count] = kept / 2;
            rule->weights[rule->count++] = tap;
            scheme->width = kept;
        }
        scheme->taps[kept++] = tap;
    }
}

/* A B-spline's taps are binomial coefficients, which doubles hold exactly. */
static bool is_spline(const bzi_scheme *scheme) {
    double tap = ldexp(1, 1 - scheme->width);
    for (int n = 0; n <= scheme->width; n++) {
        if (scheme->taps[n] != tap)
            return false;
        tap = tap * (scheme->width - n) / (n + 1);
    }
    return true;
}

/* The edges follow the mask divided by 1 + z. */
static bool is_monotone(const bzi_scheme *scheme) {
    double share = 0;
    for (int n = 0; n < scheme->width; n++) {
        share = scheme->taps[n] - share;
        if (share < 0)
            return false;
    }
    return true;
}

bzi_status bzi_scheme_new(bzi_context *context, const double *even, const double *odd,
                          size_t length, bzi_scheme **scheme) {
    if (!context || !even || !odd || !scheme)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    if (length > BZI_MAX_MASK_LENGTH)
        return bzi_fail(context, BZI_ERROR_LIMIT, "a mask's rules may have %d numbers, not %zu",
                        BZI_MAX_MASK_LENGTH, length);
    double a[BZI_MAX_MASK_LENGTH] = {0}, b[BZI_MAX_MASK_LENGTH] = {0};
    bzi_status status = load_rule(context, "even", even, (int)length, a);
    if (!status)
        status = load_rule(context, "odd", odd, (int)length, b);
    if (status)
        return status;
    bzi_scheme made = {0};
    bzi_paper_constants(a, b, (int)length, made.constants);
    /* A delta of 1 must not pass for the rounding of its sums. */
    if (!(made.constants[BZI_CONSTANT_DELTA] < 1 - SUM_SLACK))
        return bzi_fail(context, BZI_ERROR_MASK,
                        "the mask's delta is %.6g: it must be below 1 to prove a limit curve",
                        made.constants[BZI_CONSTANT_DELTA]);
    set_taps(&made, a, b, (int)length);
    made.spline = is_spline(&made);
    made.monotone = is_monotone(&made);
    bzi_scheme *kept = bzi_scheme_analyse(&made) ? malloc(sizeof *kept) : NULL;
    if (!kept)
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    *kept = made;
    *scheme = kept;
    return BZI_OK;
}

/* The odd rule is odd + tension * pull. A scheme without a tension has 0 for its usual one. */
static const struct {
    const char *name;
    size_t length;
    double even[6], odd[6], pull[6], usual_tension;
} named[] = {
    {"chaikin", 2, {0.75, 0.25}, {0.25, 0.75}},
    {"cubic-bspline", 3, {0.125, 0.75, 0.125}, {0, 0.5, 0.5}},
    {"four-point", 4, {0, 1}, {0, 0.5, 0.5}, {-1, 1, 1, -1}, 1.0 / 16},
    {"six-point",
     6,
     {0, 0, 1},
     {0, -0.0625, 0.5625, 0.5625, -0.0625},
     {1, -3, 2, 2, -3, 1},
     3.0 / 256},
};

bzi_status bzi_scheme_new_named(bzi_context *context, const char *name, const double *tension,
                                bzi_scheme **scheme) {
    if (!context || !name)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    for (size_t i = 0; i < sizeof named / sizeof *named; i++) {
        if (strcmp(name, named[i].name) != 0)
            continue;
        if (tension && named[i].usual_tension == 0)
            return bzi_fail(context, BZI_ERROR_ARGUMENT, "the scheme %s has no tension", name);
        if (tension && !isfinite(*tension))
            return bzi_fail(context, BZI_ERROR_NUMBER, "the tension is NaN or infinite");
        double odd[BZI_MAX_MASK_LENGTH], taken = tension ? *tension : named[i].usual_tension;
        for (size_t j = 0; j < named[i].length; j++)
            odd[j] = named[i].odd[j] + taken * named[i].pull[j];
        return bzi_scheme_new(context, named[i].even, odd, named[i].length, scheme);
    }
    return bzi_fail(context, BZI_ERROR_ARGUMENT,
                    "there is no scheme \"%.40s\": use chaikin, cubic-bspline, four-point or "
                    "six-point",
                    name);
}

void bzi_scheme_free(bzi_scheme *scheme) {
    free(scheme);
}

double bzi_scheme_constant(const bzi_scheme *scheme, bzi_constant constant) {
    return scheme && (unsigned)constant < BZI_CONSTANTS ? scheme->constants[constant] : NAN;
}
