/* Theorems 1 and 7 of Mustafa, Chen and Deng, "Estimating error bounds for binary subdivision
 * curves/surfaces", Journal of Computational and Applied Mathematics. The numbers are theirs. */
#include "scheme/paper.h"

#include "core/vec.h"
#include "scheme/scheme.h"

/* The sums over one rule from which the constants are made. */
typedef struct {
    double first; /* |a_0| */
    double rest;  /* the sum of |a_t| from t = 1 */
    double tail;  /* the sum of a_t from t = 1 */
    double tails; /* the sum of |the sum of a_t from t = s + 1|, from s = 1 */
} sums;

static sums sum_rule(const double *rule, int length) {
    sums s = {fabs(rule[0]), 0, 0, 0};
    for (int t = length - 1; t >= 1; t--) {
        s.tails += fabs(s.tail);
        s.tail += rule[t];
        s.rest += fabs(rule[t]);
    }
    return s;
}

/* (3): by how much one step shrinks the longest edge. */
static double contraction(const double *even, const double *odd, int length) {
    double c = 0, c_total = 0, d_total = 0;
    for (int j = 0; j < length; j++) {
        c += even[j] - odd[j];
        c_total += fabs(c);
        d_total += fabs(even[j] - c);
    }
    return greatest(c_total, d_total);
}

static double greatest_of_four(double a, double b, double c, double d) {
    return greatest(greatest(a, b), greatest(c, d));
}

void bzi_paper_constants(const double *even, const double *odd, int length, double *constants) {
    sums a = sum_rule(even, length), b = sum_rule(odd, length);
    double a_norm = a.first + a.rest, b_norm = b.first + b.rest;
    double a_reach = a.rest + a.tails, b_reach = b.rest + b.tails;
    constants[BZI_CONSTANT_GAMMA] = greatest(fabs(a.tail) + a.tails, fabs(b.tail - 0.5) + b.tails);
    constants[BZI_CONSTANT_DELTA] = contraction(even, odd, length);
    /* (20) to (23). */
    constants[BZI_CONSTANT_NET_DELTA] = greatest(a_norm, b_norm) * constants[BZI_CONSTANT_DELTA];
    constants[BZI_CONSTANT_NET_ETA] = greatest_of_four(a.first * a_reach, a.first * b_reach + 0.5,
                                                       b.first * a_reach, b.first * b_reach + 0.25);
    constants[BZI_CONSTANT_NET_TAU] = greatest(a.rest + greatest(a_norm, b_norm) * a.tails,
                                               b.rest + greatest(a_norm, b_norm) * b.tails + 0.5);
    constants[BZI_CONSTANT_NET_XI] = greatest_of_four(a.rest * a_reach, a.rest * b_reach,
                                                      b.rest * a_reach, b.rest * b_reach + 0.25);
}
