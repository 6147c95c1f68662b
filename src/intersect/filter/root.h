/* From a proved guess to a crossing, in double precision. As in the search, Newton's method takes
 * one step by itself. GSL's solver goes on, on A's signed distance from B, and accepts the root. */
#ifndef BZI_INTERSECT_FILTER_ROOT_H
#define BZI_INTERSECT_FILTER_ROOT_H

#include "intersect/filter/proof.h"
#include "intersect/search/polish.h"

typedef struct {
    lanes at;    /* the parameters from -1 to 1: A's twice, then B's twice */
    lanes point; /* A's, and then B's */
    const bzi_powers *powers;
    double t; /* the foot of A(s) on B */
} bzi_filter_root;

BZI_INLINE lanes bzi_exact_horner(const lanes *terms, int degree, lanes at, lanes *slope) {
    lanes value = terms[degree];
    BZI_UNROLL for (int k = degree - 1; k >= 0; k--) {
        *slope = k == degree - 1 ? value : *slope * at + value;
        value = value * at + terms[k];
    }
    return value;
}

BZI_INLINE lanes bzi_exact_points(bzi_form form, const bzi_powers *powers, lanes at,
                                  lanes *velocity) {
    lanes point = bzi_exact_horner(powers->exact.points, form.degree, at, velocity);
    if (form.rational) {
        lanes slope;
        lanes inverse = 1 / bzi_exact_horner(powers->exact.weights, form.degree, at, &slope);
        point *= inverse;
        *velocity = (*velocity - point * slope) * inverse;
    }
    return point;
}

/* Newton's step for each parameter is miss / rate. */
typedef struct {
    lanes miss, rate, velocity;
} bzi_exact_step;

BZI_INLINE bzi_exact_step bzi_exact_step_at(bzi_form form, const bzi_powers *powers, lanes at) {
    lanes velocity, point = bzi_exact_points(form, powers, at, &velocity);
    lanes other = lanes_swap_neighbours(lanes_swap_halves(velocity));
    lanes miss = (lanes_swap_halves(point) - point) * other, rate = velocity * other;
    return (bzi_exact_step){miss - lanes_swap_neighbours(miss), rate - lanes_swap_neighbours(rate),
                            velocity};
}

/* A(s)'s signed distance from B, times B's speed at the foot, which is found anew. */
BZI_INLINE bzi_sample bzi_exact_distance(bzi_form form, double s, bzi_filter_root *root) {
    for (int i = 0; i < BZI_NEWTON_STEPS; i++) {
        lanes v, at = (lanes){s, s, root->t, root->t} * 2 - 1;
        lanes p = root->point = bzi_exact_points(form, root->powers, at, &v);
        lanes offset = p - lanes_swap_halves(p);
        lanes dots = (lanes){offset[0], offset[1], v[2], v[3]} * (lanes){v[2], v[3], v[2], v[3]};
        lanes wedges = (lanes){offset[0], offset[1], v[0], v[1]} * (lanes){v[3], v[2], v[3], v[2]};
        dots += lanes_swap_neighbours(dots);
        wedges -= lanes_swap_neighbours(wedges);
        root->t += dots[0] / (2 * dots[2]);
        if (fabs(dots[0]) < BZI_LAST_STEP * dots[2])
            return (bzi_sample){wedges[0], 2 * wedges[2]};
    }
    return (bzi_sample){NAN, NAN};
}

BZI_INLINE void bzi_root_begin(bzi_form form, bzi_filter_root *root, const bzi_powers *powers,
                               const float *guess) {
    lanes at = {guess[0], guess[0], guess[1], guess[1]};
    bzi_exact_step step = bzi_exact_step_at(form, powers, at);
    root->powers = powers;
    root->at = at + step.miss / step.rate;
}

/* `distance` is bzi_exact_distance() for the form. */
BZI_INLINE void bzi_root_pose(bzi_form form, bzi_filter_root *root, bzi_equation *equation,
                              bzi_sample (*distance)(double s, void *root)) {
    bzi_exact_step step = bzi_exact_step_at(form, root->powers, root->at);
    lanes params = root->at * 0.5 + 0.5, speed = lanes_abs(step.velocity);
    double residual =
        form.rational ? BZI_ROOT_RESIDUAL / root->powers->lightest : BZI_ROOT_RESIDUAL;
    root->t = (params + step.miss / (2 * step.rate))[2];
    *equation = (bzi_equation){distance,
                               root,
                               params[0],
                               {-step.miss[0], 2 * step.rate[0]},
                               residual * (speed[2] + speed[3])};
}

/* False unless GSL has accepted the root that was proved. */
BZI_INLINE bool bzi_root_finish(const bzi_filter_root *root, const bzi_equation *equation,
                                const float *guess, bzi_crossing *crossing) {
    const bzi_powers *powers = root->powers;
    crossing->s = equation->x;
    crossing->t = root->t;
    crossing->point = (vec){root->point[0] * powers->unscale + powers->origin[0],
                            root->point[1] * powers->unscale + powers->origin[1], 0};
    crossing->direction = equation->at_x.slope > 0 ? 1 : -1;
    return bzi_is_at_guess(equation->x, guess[0]) && bzi_is_at_guess(root->t, guess[1]);
}

#endif
