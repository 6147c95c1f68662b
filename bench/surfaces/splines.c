#include "splines.h"

#include <stdlib.h>

#include "../bench.h"

/* Inserts the knot at one end of the range until it is full, counting points and knots from that
 * end. The points that fall outside the range make room for the new ones. */
static void clamp_end(spline *s, int axis, int end) {
    int degree = s->degrees[axis], count = s->counts[axis], way = end ? -1 : 1;
    int stride = axis ? s->counts[0] : 1, across = axis ? 1 : s->counts[0];
    double *knots = s->knots[axis] + end * (count + degree), at = knots[way * degree];
    for (int line = 0; line < s->counts[!axis]; line++) {
        double(*points)[4] = s->points + line * across + end * (count - 1) * stride;
        for (int round = 1; round <= degree; round++) {
            for (int i = 0; i <= degree - round; i++) {
                double lo = knots[way * (i + round)], hi = knots[way * (i + degree + 1)];
                double *own = points[way * i * stride], *next = points[way * (i + 1) * stride];
                for (int c = 0; c < 4; c++)
                    own[c] += (next[c] - own[c]) * ((at - lo) / (hi - lo));
            }
        }
    }
    for (int i = 0; i < degree; i++)
        knots[way * i] = at;
}

static double knot_of(const case_shape *shape, int axis, int degree, int i) {
    if (shape->scheme)
        return i - degree + (degree == 3 && !shape->closed[axis]);
    return shape->knot_counts[axis] ? shape->knots[axis][i] : i > degree;
}

bool spline_of(const case_shape *shape, int axes, spline *made) {
    int by_scheme = !shape->scheme                                ? 0
                    : strcmp(shape->scheme, "chaikin") == 0       ? 2
                    : strcmp(shape->scheme, "cubic-bspline") == 0 ? 3
                                                                  : -1;
    *made = (spline){{1, 1}, .rational = shape->rational};
    if (by_scheme < 0 || axes > 2)
        return false;
    int given[2] = {(int)shape->counts[0], (int)shape->counts[1]}, shifts[2] = {0};
    for (int k = 0; k < axes; k++) {
        int degree = by_scheme               ? by_scheme
                     : shape->knot_counts[k] ? shape->degrees[k]
                                             : given[k] - 1;
        made->degrees[k] = degree;
        made->counts[k] = given[k] + (shape->closed[k] ? degree : 0);
        shifts[k] = shape->closed[k] && degree == 3 ? given[k] - 1 : 0;
        int knots = made->counts[k] + degree + 1;
        made->knots[k] = bench_alloc((size_t)knots, sizeof(double));
        for (int i = 0; i < knots; i++)
            made->knots[k][i] = knot_of(shape, k, degree, i);
    }
    int size = made->counts[0] * made->counts[1];
    made->points = bench_alloc((size_t)size, sizeof *made->points);
    for (int i = 0; i < size; i++) {
        int from = (i / made->counts[0] + shifts[1]) % given[1] * given[0] +
                   (i % made->counts[0] + shifts[0]) % given[0];
        double weight = made->points[i][3] = shape->rational ? shape->weights[from] : 1;
        for (int c = 0; c < 3; c++)
            made->points[i][c] = shape->points[3 * from + c] * weight;
    }
    for (int end = 0; end < 2 * axes; end++)
        clamp_end(made, end / 2, end % 2);
    return true;
}

void spline_free(spline *made) {
    free(made->knots[0]);
    free(made->knots[1]);
    free(made->points);
}
