/* Polishing: from where two chords meet to where their pieces do, four pairs of pieces at a time.
 * Newton's method runs in lanes until one step is left. GSL's solver then takes over, on A's signed
 * distance from B, and its test accepts the root. */
#ifndef BZI_INTERSECT_SEARCH_POLISH_H
#define BZI_INTERSECT_SEARCH_POLISH_H

#include "intersect/search/chord_pair.h"
#include "intersect/search/solvers.h"

enum {
    BZI_NEWTON_STEPS = 16 /* four is usual */
};

/* In a piece's parameter. A step this short leaves an error of its square: nothing. */
#define BZI_LAST_STEP 0x1p-26

/* A curve may stall at an end. So, in a piece's parameter, the first guess stays this far from the
 * ends, and a step leaves this share of the way to them. */
#define BZI_SEED_INSET 0x1p-10
#define BZI_STEP_INSET 0x1p-4

/* In a frame's units: what rounding may leave of the distance between two pieces at a root. */
#define BZI_ROOT_RESIDUAL 0x1p-49

typedef struct {
    const bzi_shape *shapes;
    const lanes *rows[2];
    lanes u, v;
    bzi_motion a, b;
    lanes gap;        /* between the tangents; 0 in the plane */
    unsigned settled; /* the lanes that have one step left, or are surely beyond reach */
} bzi_iterate;

BZI_INLINE vecs bzi_span_of(bzi_shape shape, const lanes *rows, vecs *start) {
    *start = bzi_control_point(shape, rows, 0);
    return vecs_sub(bzi_control_point(shape, rows, shape.degree), *start);
}

BZI_INLINE lanes bzi_step_inside(lanes u, lanes miss, lanes inverse, lane_mask settled) {
    lanes next = u - (lanes)((lane_mask)miss & ~settled) * inverse;
    lanes lowest = u * BZI_STEP_INSET;
    return lanes_min(lanes_max(next, lowest), lowest + (1 - BZI_STEP_INSET));
}

/* In space this is Gauss and Newton's method for the least distance. A settled lane stands still,
 * so that its result does not depend on the other lanes. */
BZI_INLINE bzi_iterate bzi_converge(const bzi_shape *shapes, const lanes *rows_a,
                                    const lanes *rows_b, lanes reach, int dim) {
    vecs start_a, span_a = bzi_span_of(shapes[0], rows_a, &start_a);
    vecs start_b, span_b = bzi_span_of(shapes[1], rows_b, &start_b);
    bzi_meeting chords = bzi_lines_meet(vecs_sub(start_a, start_b), span_a, span_b, dim);
    lanes inverse = 1 / chords.rate;
    lanes u = lanes_clamp(-chords.miss_a * inverse, BZI_SEED_INSET, 1 - BZI_SEED_INSET);
    lanes v = lanes_clamp(-chords.miss_b * inverse, BZI_SEED_INSET, 1 - BZI_SEED_INSET);

    /* On short pieces at a shallow angle, rounding alone makes steps this long. */
    lanes length_a = vecs_breadth(span_a, dim), length_b = vecs_breadth(span_b, dim);
    lanes jitter = (dim == 2 ? lanes_abs(inverse) : lanes_sqrt(inverse)) * BZI_ROOT_RESIDUAL;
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
            return (bzi_iterate){shapes, {rows_a, rows_b}, u, v, a, b, gap, lanes_bits(settled)};
        u = bzi_step_inside(u, tangents.miss_a, inverse, settled);
        v = bzi_step_inside(v, tangents.miss_b, inverse, settled);
    }
}

/* Where GSL last looked at one lane's pieces. */
typedef struct {
    const bzi_iterate *near;
    int lane;
    bool accepted;
    double u, v; /* v is the foot of A(u) on B */
    vec point;   /* A(u) */
} bzi_root;

/* The signed distance of A's point from B's tangent. In space it is measured in the plane of both
 * tangents, so it vanishes where the curves are nearest. Moves v to the point's foot on that
 * tangent, and says whether that was a last step. */
BZI_INLINE bool bzi_measure_across(const bzi_motion *a, const bzi_motion *b, bzi_root *root,
                                   bzi_sample *distance, int dim) {
    int lane = root->lane;
    root->point = vecs_lane(&a->point, lane, dim);
    vec offset = vec_sub(root->point, vecs_lane(&b->point, lane, dim));
    vec heading = vecs_lane(&a->velocity, lane, dim), along = vecs_lane(&b->velocity, lane, dim);
    vec across =
        dim == 2 ? (vec){-along.y, along.x, 0} : vec_cross(vec_cross(along, heading), along);
    double unit = 1 / vec_length(across), squared_speed = vec_dot(along, along);
    double step = vec_dot(offset, along) / squared_speed;
    *distance = (bzi_sample){vec_dot(offset, across) * unit, vec_dot(heading, across) * unit};
    root->v += step;
    return fabs(step) < BZI_LAST_STEP ||
           step * step * squared_speed < BZI_ROOT_RESIDUAL * BZI_ROOT_RESIDUAL;
}

/* A(u)'s signed distance from B, for GSL. It gives up once it has clearly left the pieces. */
static inline bzi_sample bzi_signed_distance(double u, void *data) {
    bzi_root *root = data;
    const bzi_iterate *near = root->near;
    bzi_motion a = bzi_motion_at(near->shapes[0], near->rows[0], lanes_of(u));
    for (int i = 0; i < BZI_NEWTON_STEPS; i++) {
        if (!(greatest(fabs(u - 0.5), fabs(root->v - 0.5)) < 0.5 + BZI_STEP_INSET))
            break;
        bzi_motion b = bzi_motion_at(near->shapes[1], near->rows[1], lanes_of(root->v));
        bzi_sample distance;
        if (near->shapes[0].dim == 2 ? bzi_measure_across(&a, &b, root, &distance, 2)
                                     : bzi_measure_across(&a, &b, root, &distance, 3))
            return distance;
    }
    return (bzi_sample){NAN, NAN};
}

/* Hands a lane to GSL. If that accepts no root, u is left where the lanes brought it. */
BZI_INLINE bzi_root bzi_finish(const bzi_iterate *near, int lane, int dim) {
    bzi_root root = {.near = near, .lane = lane, .v = near->v[lane]};
    /* A gap in space turns with the tangents, which are known to a last step. */
    bzi_equation equation = {bzi_signed_distance, &root, near->u[lane],
                             .tolerance = BZI_ROOT_RESIDUAL + near->gap[lane] * BZI_LAST_STEP};
    bzi_measure_across(&near->a, &near->b, &root, &equation.at_x, dim);
    root.accepted = near->settled >> lane & 1 && bzi_newton_root(&equation);
    root.u = equation.x;
    return root;
}

#endif
