/* Polishing: from where two chords meet to where their pieces do, four pairs of pieces at a time.
 * Newton's method runs in lanes until one step is left, and GSL's solver takes that step. */
#ifndef BZI_INTERSECT_SEARCH_POLISH_H
#define BZI_INTERSECT_SEARCH_POLISH_H

#include "intersect/search/chord_pair.h"
#include "intersect/search/solvers.h"

enum {
    BZI_NEWTON_STEPS = 16 /* four is usual */
};

/* A step this short leaves an error of its square: nothing. */
#define BZI_LAST_STEP 0x1p-26

typedef struct {
    lanes u, v;
    bzi_meeting meeting; /* of the tangents there */
    bzi_motion a;
    lanes gap;        /* between the tangents; 0 in the plane */
    unsigned settled; /* the lanes that have one step left, or are surely beyond reach */
} bzi_iterate;

BZI_INLINE vecs bzi_span_of(bzi_shape shape, const lanes *rows, vecs *start) {
    *start = bzi_control_point(shape, rows, 0);
    return vecs_sub(bzi_control_point(shape, rows, shape.degree), *start);
}

/* Never all the way to an end, where a curve may stall. */
BZI_INLINE lanes bzi_step_inside(lanes u, lanes miss, lanes inverse, lane_mask settled) {
    lanes next = u - (lanes)((lane_mask)miss & ~settled) * inverse;
    return lanes_min(lanes_max(next, u * 0.0625), u * 0.0625 + 0.9375);
}

/* In space this is Gauss and Newton's method for the least distance. A settled lane stands still,
 * so that its result does not depend on the other lanes. */
BZI_INLINE bzi_iterate bzi_converge(const bzi_shape *shapes, const lanes *rows_a,
                                    const lanes *rows_b, lanes reach, int dim) {
    vecs start_a, span_a = bzi_span_of(shapes[0], rows_a, &start_a);
    vecs start_b, span_b = bzi_span_of(shapes[1], rows_b, &start_b);
    bzi_meeting chords = bzi_lines_meet(vecs_sub(start_a, start_b), span_a, span_b, dim);
    lanes inverse = 1 / chords.rate;
    lanes u = lanes_clamp(-chords.miss_a * inverse, 0x1p-10, 1 - 0x1p-10);
    lanes v = lanes_clamp(-chords.miss_b * inverse, 0x1p-10, 1 - 0x1p-10);

    /* On short pieces at a shallow angle, rounding alone makes steps this long. */
    lanes length_a = vecs_breadth(span_a, dim), length_b = vecs_breadth(span_b, dim);
    lanes jitter = (dim == 2 ? lanes_abs(inverse) : lanes_sqrt(inverse)) * 0x1p-49;
    lanes last_u = jitter * length_b + BZI_LAST_STEP, last_v = jitter * length_a + BZI_LAST_STEP;

    for (int steps = 1;; steps++) {
        bzi_motion a = bzi_motion_at(shapes[0], rows_a, u), b = bzi_motion_at(shapes[1], rows_b, v);
        vecs offset = vecs_sub(a.point, b.point);
        bzi_meeting tangents = bzi_lines_meet(offset, a.velocity, b.velocity, dim);
        lanes miss_a = lanes_abs(tangents.miss_a), miss_b = lanes_abs(tangents.miss_b);
        lanes rate = lanes_abs(tangents.rate), gap = lanes_of(0);
        lane_mask settled = (miss_a < last_u * rate) & (miss_b < last_v * rate);
        inverse = 1 / tangents.rate;
        if (dim == 3) {
            lanes apart = vecs_dot(offset, vecs_cross(a.velocity, b.velocity), 3);
            gap = lanes_abs(apart) * lanes_sqrt(inverse);
            lanes step = (miss_a * length_a + miss_b * length_b) * inverse;
            settled |= gap > 4 * lanes_max(reach, step);
        }
        if (lanes_bits(settled) == ALL_LANES || steps == BZI_NEWTON_STEPS)
            return (bzi_iterate){u, v, tangents, a, gap, lanes_bits(settled)};
        u = bzi_step_inside(u, tangents.miss_a, inverse, settled);
        v = bzi_step_inside(v, tangents.miss_b, inverse, settled);
    }
}

typedef struct {
    double u, v;
    vec point;
} bzi_root;

/* The last step, on A's signed distance from B, with B's parameter carried along. */
BZI_INLINE bzi_root bzi_finish(const bzi_iterate *near, int lane, int dim) {
    double rate = near->meeting.rate[lane];
    double u = bzi_newton_step(near->u[lane], near->meeting.miss_a[lane], rate);
    vec moved = vec_scale(vecs_lane(&near->a.velocity, lane, dim), u - near->u[lane]);
    return (bzi_root){u, near->v[lane] - near->meeting.miss_b[lane] / rate,
                      vec_add(vecs_lane(&near->a.point, lane, dim), moved)};
}

#endif
