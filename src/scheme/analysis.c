/* The constants of the local bounds, proved from the mask.
 *
 * How far a span strays from its chord, or a polygon from its limit, is linear in the differences
 * of the control points. So each difference is set to 1 in turn, the polygon is refined, and the
 * limit is sampled. Between two samples lies a span like the whole, with differences smaller by a
 * known factor m. Its bound G therefore obeys G <= sampled + m G, or G <= sampled / (1 - m). */
#include "scheme/analysis.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#include <bzisect/curve.h>

#include "core/vec.h"

enum {
    SAMPLES = 1 << BZI_SAMPLED_STEPS,
    /* Two spans are refined, so that the differences across a joint are seen too. */
    MOST_POINTS = 2 * SAMPLES + BZI_MAX_TAPS,
    /* A matrix is squared this often at most: enough for any delta that passes as below 1. */
    MOST_SQUARINGS = 48
};

/* Covers the rounding of this file's sums, which the differences magnify 4^steps times. */
#define SAFETY (1 + 0x1p-24)

/* Rows of a power of the subdivision matrix that differ by less agree to the last bit in its
 * square. */
#define CONVERGED 0x1p-30

/* Sums of taps that are this close are equal but for rounding. */
#define TAP_ROUNDING (64 * DBL_EPSILON)

/* A polygon whose points have one coordinate for each difference that was set to 1. It is too large
 * for a small stack. */
typedef struct {
    int count, size;
    double numbers[MOST_POINTS * BZI_MAX_TAPS];
    double before[(SAMPLES + BZI_MAX_TAPS) * BZI_MAX_TAPS]; /* the last step */
} responses;

static const double *point_of(const responses *r, int index) {
    return r->numbers + index * r->size;
}

/* The rows of the powers of the matrix that takes a window to its left half all tend to the limit
 * stencil. For a scheme that keeps its points, the middle row is that already, exactly. */
static void find_limit(bzi_scheme *scheme) {
    int n = scheme->width - 1;
    double power[BZI_MAX_TAPS][BZI_MAX_TAPS] = {{0}}, square[BZI_MAX_TAPS][BZI_MAX_TAPS];
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            if (2 * j + 1 >= i && 2 * j + 1 - i <= scheme->width)
                power[i][j] = scheme->taps[2 * j + 1 - i];
    double spread = 1;
    for (int round = 0; round < MOST_SQUARINGS && spread > CONVERGED; round++) {
        spread = 0;
        for (int i = 0; i < n; i++) {
            double sum = 0;
            for (int j = 0; j < n; j++) {
                square[i][j] = 0;
                for (int k = 0; k < n; k++)
                    square[i][j] += power[i][k] * power[k][j];
                sum += square[i][j];
                spread = greatest(spread, fabs(power[i][j] - power[0][j]));
            }
            for (int j = 0; j < n; j++)
                square[i][j] /= sum;
        }
        for (int i = 0; i < n; i++)
            memcpy(power[i], square[i], (size_t)n * sizeof **power);
    }
    memcpy(scheme->limit, power[n / 2], (size_t)n * sizeof **power);
}

/* Sets the lead, and the order that the mask allows. Even steps on a line stay even if both rules
 * have their centre at the same tap. */
static void find_lead(bzi_scheme *scheme) {
    double lead = 0, skew = 0;
    for (int j = 0; j < scheme->width - 1; j++)
        lead += j * scheme->limit[j];
    for (int n = 0; n <= scheme->width; n++)
        skew += (n % 2 ? n : -n) * scheme->taps[n];
    if (fabs(2 * lead - round(2 * lead)) <= TAP_ROUNDING)
        lead = round(2 * lead) / 2;
    scheme->lead = clamp(lead, 0, scheme->width - 2);
    scheme->order = fabs(skew) <= TAP_ROUNDING && scheme->lead == lead ? 2 : 1;
}

/* The sum rules: the even and the odd taps have equal moments up to that degree. */
static void find_generated_degree(bzi_scheme *scheme) {
    for (int degree = 1; degree < scheme->width && degree <= BZI_MAX_DEGREE; degree++) {
        double skew = 0, size = 0;
        for (int n = 0; n <= scheme->width; n++) {
            double moment = scheme->taps[n] * pow(n - scheme->width / 2.0, degree);
            skew += n % 2 ? moment : -moment;
            size += fabs(moment);
        }
        if (fabs(skew) > DBL_EPSILON * size)
            return;
        scheme->generated_degree = degree;
    }
}

/* Point i as a function of the differences of the given order; order 0 means the points. */
static void start_responses(const bzi_scheme *scheme, int order, responses *r) {
    r->count = scheme->width + 1;
    r->size = r->count - order;
    for (int i = 0; i < r->count; i++)
        for (int j = 0; j < r->size; j++)
            r->numbers[i * r->size + j] = order == 0   ? i == j
                                          : order == 1 ? i > j
                                                       : greatest(i - j - 1, 0);
}

static void step(const bzi_scheme *scheme, responses *r) {
    memcpy(r->before, r->numbers, (size_t)(r->count * r->size) * sizeof *r->before);
    bzi_refine_line(scheme, r->before, (size_t)r->count, (size_t)r->size, false, r->numbers);
    r->count = (int)bzi_refined_count(scheme, (size_t)r->count, false);
}

/* row = the sum of weights[k] * point (first + k). */
static void combine(const responses *r, int first, const double *weights, int count, double *row) {
    memset(row, 0, (size_t)r->size * sizeof *row);
    for (int k = 0; k < count; k++)
        for (int j = 0; weights[k] != 0 && j < r->size; j++)
            row[j] += weights[k] * point_of(r, first + k)[j];
}

static void difference(const responses *r, int first, int order, double *row) {
    static const double weights[4][4] = {{1}, {-1, 1}, {1, -2, 1}, {-1, 3, -3, 1}};
    combine(r, first, weights[order], order + 1, row);
}

static double norm(const double *row, int size) {
    double sum = 0;
    for (int j = 0; j < size; j++)
        sum += fabs(row[j]);
    return sum;
}

/* Makes a gain hold for one more function. Summed by parts about any one difference, the function
 * is that difference times the whole sum, and each change times the sum that lies beyond it. */
static void widen(bzi_gain *gain, const double *row, int size) {
    double sum = 0, before = 0, slope = 0;
    int pivot = 0;
    for (int j = 0; j < size; j++) {
        sum += row[j];
        pivot = fabs(row[j]) > fabs(row[pivot]) ? j : pivot;
    }
    for (int j = 0; j + 1 < size; j++) {
        before += row[j];
        slope += fabs(j < pivot ? before : sum - before);
    }
    gain->plain = greatest(gain->plain, SAFETY * norm(row, size));
    gain->level = greatest(gain->level, SAFETY * fabs(sum));
    gain->slope = greatest(gain->slope, SAFETY * slope);
}

/* Each step repeats its rules every 2^steps points. */
static bzi_gain gain_of_differences(const responses *r, int order, int steps) {
    bzi_gain gain = {0};
    double row[BZI_MAX_TAPS];
    for (int i = 0; i < 1 << steps && i + order < r->count; i++) {
        difference(r, i, order, row);
        widen(&gain, row, r->size);
    }
    return gain;
}

/* Leaves `r` refined. Returns whether the differences are seen to shrink. */
static bool find_gains(bzi_scheme *scheme, responses *r) {
    start_responses(scheme, scheme->order, r);
    scheme->differences[0] = (bzi_gain){1, 1, 0};
    scheme->changes[0] = (bzi_gain){2, 0, 1};
    for (int steps = 1; steps <= BZI_SAMPLED_STEPS; steps++) {
        step(scheme, r);
        scheme->differences[steps] = gain_of_differences(r, scheme->order, steps);
        scheme->changes[steps] = gain_of_differences(r, scheme->order + 1, steps);
    }
    return scheme->differences[BZI_SAMPLED_STEPS].plain < 1;
}

static void sample_limit(const bzi_scheme *scheme, const responses *r, int index, double *row) {
    combine(r, index, scheme->limit, scheme->width - 1, row);
}

/* The distance of sample `index` from the chord, or for the derivative, the slope from there to the
 * next sample less the chord's. */
static void sample_off_chord(const bzi_scheme *scheme, const responses *r, int index,
                             bool derivative, const double *start, const double *end, double *row) {
    double next[BZI_MAX_TAPS];
    sample_limit(scheme, r, index, row);
    if (derivative)
        sample_limit(scheme, r, index + 1, next);
    for (int j = 0; j < r->size; j++)
        row[j] = derivative ? (next[j] - row[j]) * SAMPLES - (end[j] - start[j])
                            : row[j] - start[j] - (end[j] - start[j]) * index / SAMPLES;
}

/* Weighs a window's differences for the height or the wobble. Returns the bound G for differences
 * of length 1, or infinity if they do not shrink fast enough to give one. */
static double weigh(const bzi_scheme *scheme, const responses *r, bool derivative,
                    bzi_weighing *weighing) {
    int count = scheme->width - scheme->order;
    double magnified = derivative ? SAMPLES : 1;
    double shrink = magnified * scheme->differences[BZI_SAMPLED_STEPS].plain;
    if (shrink >= 1)
        return INFINITY;
    double start[BZI_MAX_TAPS], end[BZI_MAX_TAPS], row[BZI_MAX_TAPS], sampled = 0;
    sample_limit(scheme, r, 0, start);
    sample_limit(scheme, r, SAMPLES, end);
    for (int i = 0; i < SAMPLES; i++) {
        sample_off_chord(scheme, r, i, derivative, start, end, row);
        sampled = greatest(sampled, norm(row, count));
        for (int j = 0; j < count; j++)
            weighing->each[j] = greatest(weighing->each[j], fabs(row[j]));
    }
    double whole = SAFETY * sampled / (1 - shrink), left[BZI_MAX_TAPS] = {0};
    for (int i = 0; i < SAMPLES + count - 1; i++) {
        difference(r, i, scheme->order, row);
        for (int j = 0; j < count; j++)
            left[j] = greatest(left[j], fabs(row[j]));
    }
    for (int j = 0; j < count; j++) {
        weighing->each[j] = SAFETY * (weighing->each[j] + whole * magnified * left[j]);
        weighing->total += weighing->each[j];
    }
    return whole;
}

/* The polygon is compared with the limit from `lead` edges into the window. */
static void find_error(bzi_scheme *scheme, const responses *r, double height) {
    double row[BZI_MAX_TAPS];
    for (int i = 0; i <= SAMPLES; i++) {
        double place = scheme->lead + (double)i / SAMPLES;
        sample_limit(scheme, r, i, row);
        for (int j = 0; j < r->size; j++)
            row[j] -= scheme->order == 1 ? clamp(place - j, 0, 1) : greatest(place - j - 1, 0);
        widen(&scheme->error, row, r->size);
    }
    /* Between samples the limit bends, and the polygon may have a corner. */
    double corner = scheme->lead * SAMPLES - floor(scheme->lead * SAMPLES);
    double between = height * scheme->differences[BZI_SAMPLED_STEPS].plain +
                     corner * (1 - corner) / SAMPLES * (3 - scheme->order);
    scheme->error.plain += between;
    scheme->error.level += between;
}

/* Past the sampled steps, a polygon and the last sampled one are both near the limit. */
static void find_growth(bzi_scheme *scheme, responses *r) {
    double growth = 1, swell = 1;
    start_responses(scheme, 0, r);
    for (int steps = 1; steps <= BZI_SAMPLED_STEPS; steps++) {
        step(scheme, r);
        growth = greatest(growth, gain_of_differences(r, 0, steps).plain);
        swell = greatest(swell, scheme->differences[steps].plain);
    }
    double longest = (1 << scheme->order) * scheme->differences[BZI_SAMPLED_STEPS].plain;
    scheme->growth = growth + scheme->error.plain * longest * (1 + swell);
}

bool bzi_scheme_analyse(bzi_scheme *scheme) {
    responses *r = calloc(1, sizeof *r);
    if (!r)
        return false;
    find_limit(scheme);
    find_lead(scheme);
    find_generated_degree(scheme);
    if (scheme->order == 2 && !find_gains(scheme, r))
        scheme->order = 1;
    if (scheme->order == 1) {
        find_gains(scheme, r);
        /* Edges shrink by delta a step, however close that is to 1. */
        double *shrink = &scheme->differences[BZI_SAMPLED_STEPS].plain;
        *shrink = least(*shrink, pow(scheme->constants[BZI_CONSTANT_DELTA], BZI_SAMPLED_STEPS));
    }
    find_error(scheme, r, weigh(scheme, r, false, &scheme->height));
    scheme->smooth = scheme->order == 2 && isfinite(weigh(scheme, r, true, &scheme->wobble));
    find_growth(scheme, r);
    free(r);
    return true;
}
