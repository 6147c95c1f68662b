/* A filter in front of the search, in single precision. For most pairs of low degree it
 * proves that there is no contact, or that all contacts are clean crossings. It leaves the rest
 * open, bad input included. Its answer for a pair depends on that pair alone. */
#ifndef BZI_INTERSECT_FILTER_FILTER_H
#define BZI_INTERSECT_FILTER_FILTER_H

#include <string.h>

#include <bzisect/intersect.h>

#include "intersect/search/pair.h"

enum {
    BZI_FILTER_PAIRS = 64,     /* at once: a bit for each in one word */
    BZI_FILTER_CROSSINGS = 16, /* a pair with more is left open */
    BZI_FILTER_SPLITS = 256    /* no pair takes more */
};

/* What rounding may move one point against another, in the maximum norm and in units of a pair's
 * size. Let u = 2^-24. The size bounds the sum of the magnitudes of a coordinate's coefficients.
 *
 *   Rounding the coefficients, then evaluating or shifting a polynomial of degree n by Horner's
 *   rule, errs by at most (2n + 1) u (Higham, Accuracy and Stability of Numerical Algorithms, 5.1).
 *   For n = 7, as far as BZI_OVERSHOOT beyond an end, that is 15 u 1.07^7 < 25 u a curve.
 *   A rational cubic with weights in [w, 1] errs by 8 u in its numerator and 16 u in its
 *   denominator, whose coefficients sum to at most 2, and the division adds u: 25 u / w a curve.
 *   The sums and wedges that compare two pieces round at most 8 times, on terms under 4: 32 u.
 *
 * That makes 82 u / w. The slack is 128 u, and is divided by w for each pair. */
#define BZI_FILTER_SLACK 0x1p-17

/* A pair's crossings among those of its batch, in order of s. Some of those belong to no pair. */
typedef struct {
    uint16_t first, count;
} bzi_filter_found;

/* The pairs a[i], b[i], and what is proved of them. */
typedef struct {
    const bzi_curve *a, *b;
    size_t count;
    /* 0, or `count` if twice as many pairs follow, which are fetched into the cache. */
    size_t ahead;
    /* Memory that the caller writes next. A cache line of each is fetched for each pair. */
    uintptr_t outputs[2];
    double eps[BZI_FILTER_PAIRS];
    uint64_t open;                            /* a bit for each pair that is left to the search */
    bzi_filter_found found[BZI_FILTER_PAIRS]; /* for the others */
} bzi_filter_batch;

/* Appends to the worker's crossings. False if memory is out. */
typedef bool bzi_filter_many_fn(bzi_worker *worker, bzi_filter_batch *batch, double slack);

/* Writes up to BZI_FILTER_CROSSINGS in order of s, and gives their number, or -1 if the pair is
 * open. Allocates nothing. */
typedef int bzi_filter_one_fn(const bzi_curve *a, const bzi_curve *b, double eps, double slack,
                              bzi_crossing *crossings, uint64_t *counters);

/* The one hit of two plane lines, if an end of one lies on the other without any gap. False if not,
 * or if eps might change the answer. Takes any input. */
typedef bool bzi_filter_touch_fn(const bzi_curve *a, const bzi_curve *b, double eps, bzi_hit *hit);

typedef struct {
    bzi_filter_one_fn *one;
    bzi_filter_many_fn *many;
    bzi_filter_touch_fn *touch;
} bzi_filter_kernels;

extern const bzi_filter_kernels bzi_filter_portable, bzi_filter_avx2;

const bzi_filter_kernels *bzi_filter_kernels_for(const bzi_options *options);

/* Whoever chooses how to subdivide, or watches it, means the search. */
BZI_INLINE bool bzi_filter_applies(const bzi_options *options) {
    return !options->criterion.index && !options->criterion.custom && !options->observer &&
           options->rule == BZI_RULE_EARLY && options->work_limit >= BZI_FILTER_SPLITS;
}

/* Takes 1 to BZI_FILTER_PAIRS pairs. */
BZI_INLINE bool bzi_filter_many(const bzi_options *options, bzi_worker *worker,
                                bzi_filter_batch *batch) {
    if (bzi_filter_applies(options))
        return bzi_filter_kernels_for(options)->many(worker, batch, BZI_FILTER_SLACK);
    memset(batch->found, 0, sizeof batch->found);
    batch->open = UINT64_MAX >> (BZI_FILTER_PAIRS - batch->count);
    return true;
}

/* bzi_search() with the filter in front. Only the fragments come in the pairs' order. */
bzi_search_fn bzi_filtered_search;

#endif
