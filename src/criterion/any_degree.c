/* The published bounds that are not tied to one degree. */
#include "criterion/bounds.h"

/* The deficits are proved from this degree up. */
enum {
    LEAST_DEFICIT_DEGREE = 4
};

/* The height if the inner control points, all at distance D, pull with a weight of k in all. */
static double pulled_height(const bzi_survey *survey, double k) {
    const double *w = survey->weights;
    return survey->farthest * (k / (k + least(w[0], w[survey->degree])));
}

/* How far the inner values fall short of their largest. [JZUS] (19) and (28) skip the middle pair
 * of an odd degree; with it the sum is still valid, and tighter. */
static double deficit(const double *x, int n) {
    double most = bzi_inner_most(x, n), binomial = 1, sum = 0;
    for (int i = 1; i < n; i++) {
        binomial = binomial * (n - i + 1) / i;
        sum += binomial * sqrt((most - x[i]) * (most - x[n - i]));
    }
    return least(2 * (n - 1) * most, sum);
}

/* The convex hull: [JZUS] (3). */
double bzi_bound_lane_riesenfeld(const bzi_survey *survey) {
    return survey->farthest;
}

/* [JoS] (5) and (7). */
double bzi_bound_wang_xu(const bzi_survey *survey) {
    int n = survey->degree;
    return pulled_height(survey, bzi_inner_share(n) * bzi_inner_most(survey->weights, n));
}

/* [JZUS] (27). */
double bzi_bound_distance_deficit(const bzi_survey *survey) {
    int n = survey->degree;
    if (n < LEAST_DEFICIT_DEGREE || !survey->polynomial)
        return INFINITY;
    double share = bzi_inner_share(n);
    return (share * survey->farthest - deficit(survey->distances, n) / 2) / (share + 1);
}

/* [JZUS] (18). */
double bzi_bound_weight_deficit(const bzi_survey *survey) {
    int n = survey->degree;
    if (n < LEAST_DEFICIT_DEGREE)
        return INFINITY;
    const double *w = survey->weights;
    return pulled_height(survey, bzi_inner_share(n) * bzi_inner_most(w, n) - deficit(w, n) / 2);
}
