/* A smooth function on [-1, 1], fitted at 16 Chebyshev points, and what the fit says of its form.
 */
#ifndef BZI_INTERSECT_LEAF_CHEBYSHEV_H
#define BZI_INTERSECT_LEAF_CHEBYSHEV_H

#include <stdbool.h>

#include "core/lanes.h"

enum {
    BZI_NODES = 16,
    BZI_NODE_SETS = BZI_NODES / LANES,
    BZI_TAIL_WEIGHT =
        8 /* the last two coefficients stand for a tail that falls by an eighth a pair */
};

/* -cos(j pi / 15): the extrema of T15, in order, with both ends. */
static const lanes bzi_nodes[BZI_NODE_SETS] = {
    {-1, -0.9781476007338057, -0.9135454576426009, -0.8090169943749475},
    {-0.6691306063588582, -0.5, -0.30901699437494745, -0.10452846326765346},
    {0.10452846326765346, 0.30901699437494745, 0.5, 0.6691306063588582},
    {0.8090169943749475, 0.9135454576426009, 0.9781476007338057, 1}};

/* These are proved of the fit. That the function follows the fit is estimated, by counting the
 * last coefficients again for those beyond them. */
typedef struct {
    double mean, swing; /* the function stays within mean +- swing */
    bool monotone;
    bool bowed; /* convex or concave */
} bzi_form;

/* Coefficients up to `noise` count as zero. */
static inline bzi_form bzi_form_of(const lanes *values, double noise) {
    /* T(k) at the nodes, times the values, by the recurrence T(k+1) = 2x T(k) - T(k-1). */
    lanes now[BZI_NODE_SETS], before[BZI_NODE_SETS];
    for (int set = 0; set < BZI_NODE_SETS; set++)
        now[set] = values[set] * (2.0 / (BZI_NODES - 1));
    now[0] *= (lanes){0.5, 1, 1, 1};
    now[BZI_NODE_SETS - 1] *= (lanes){1, 1, 1, 0.5};
    for (int set = 0; set < BZI_NODE_SETS; set++)
        before[set] = now[set] * bzi_nodes[set];

    /* On [-1, 1], |T(k)| <= 1, |T(k)'| <= k^2 and |T(k)''| <= k^2 (k^2 - 1) / 3. */
    double low[3] = {0}, swing = 0, slopes = 0, bends = 0;
#pragma GCC unroll 16
    for (int k = 0; k < BZI_NODES; k++) {
        lanes sums = (now[0] + now[1]) + (now[2] + now[3]);
        double coefficient = (sums[0] + sums[2]) + (sums[1] + sums[3]);
        double size = fabs(coefficient) > noise ? fabs(coefficient) : 0;
        size *= k >= BZI_NODES - 2 ? BZI_TAIL_WEIGHT : 1;
        if (k < 3)
            low[k] = k ? size : coefficient / 2;
        swing += k >= 1 ? size : 0;
        slopes += k >= 2 ? size * (k * k) : 0;
        bends += k >= 3 ? size * (k * k * (k * k - 1) / 3.0) : 0;
        for (int set = 0; set < BZI_NODE_SETS; set++) {
            lanes next = 2 * bzi_nodes[set] * now[set] - before[set];
            before[set] = now[set];
            now[set] = next;
        }
    }
    return (bzi_form){low[0], swing, low[1] > slopes, 4 * low[2] > bends};
}

#endif
