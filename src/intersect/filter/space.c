/* Curves in space come near only where their projections do. So a pair is filtered in a plane, and
 * each crossing there is either a contact or a place where one curve passes over the other. */
#include "intersect/filter/powers.h"
#include "intersect/search/polish.h"
#include "intersect/search/prepare.h"

#ifndef BZI_SMALL

/* In eps. A gap between these two is left to the search, which knows eps to the last bit. */
#define SURELY_NEAR 0.25
#define SURELY_APART 2

/* Beyond this share of a pair's size, tangents seldom stand for the curves within eps. */
#define COARSEST 0x1p-16

/* A pair, seen along an axis. */
typedef struct {
    bzi_pair pair;
    int axis;
    double bend; /* bounds the sum of the second derivatives, in the frame */
    bzi_shape shapes[2];
    lanes rows[2][BZI_POWERS * 4];
} projection;

/* Chooses the axis along which the pair is thinnest, and gives its diameter or more. */
BZI_INLINE double choose_axis(projection *p) {
    bzi_extent a = bzi_extent_of(p->pair.curves[0], 3, NULL);
    bzi_extent b = bzi_extent_of(p->pair.curves[1], 3, NULL);
    lanes sides = lanes_max(a.hi, b.hi) - lanes_min(a.lo, b.lo);
    p->axis = sides[1] < sides[0];
    p->axis += (2 - p->axis) * (sides[2] < least(sides[0], sides[1]));
    return sides[0] + sides[1] + sides[2];
}

BZI_INLINE bzi_curve project(const bzi_curve *curve, int axis, double *points) {
    for (int i = 0; i <= curve->degree; i++) {
        points[2 * i] = curve->points[3 * i + (axis == 0)];
        points[2 * i + 1] = curve->points[3 * i + 2 - (axis == 2)];
    }
    return (bzi_curve){curve->degree, 2, points, curve->weights};
}

/* By the quotient rule, a curve of degree n and diameter 1 whose weights differ by a factor of w
 * has a second derivative under 8 (n w)^2. */
BZI_INLINE double most_bend(const bzi_curve *curve) {
    double lightest = curve->weights ? curve->weights[0] : 1, heaviest = lightest;
    for (int i = 1; curve->weights && i <= curve->degree; i++) {
        lightest = least(lightest, curve->weights[i]);
        heaviest = greatest(heaviest, curve->weights[i]);
    }
    double factor = curve->degree * (heaviest / lightest);
    return 8 * factor * factor;
}

/* Loads a curve, and gives its points and velocities at u. Kept apart, since it is long. */
__attribute__((noinline)) static void place(projection *p, int side, const lanes *u,
                                            bzi_motion *motion) {
    lanes *rows = p->rows[side];
    BZI_SPECIALISE_WIDELY(p->shapes[side],
                          bzi_load(fixed, p->pair.curves[side], &p->pair.frame, rows);
                          *motion = bzi_motion_of(fixed, rows, *u))
}

/* Takes up to LANES crossings of the projections, and writes the contacts among them to `kept`,
 * which may lie at or before them. Gives their number, or -1.
 *
 * Round each crossing the projections are within eps in one region, clear of their ends. It lies
 * within `radius` in both parameters, if over that the curves keep well within eps of their
 * tangents. The gap between the tangents then decides. */
BZI_INLINE int lift(projection *p, const bzi_crossing *found, int count, bzi_crossing *kept) {
    bzi_iterate near = {p->shapes, {p->rows[0], p->rows[1]}, .settled = ALL_LANES};
    const bzi_crossing *own[LANES] = {found, found + (count > 1), found + 2 * (count > 2),
                                      found + 3 * (count > 3)};
    near.u = (lanes){own[0]->s, own[1]->s, own[2]->s, own[3]->s};
    near.v = (lanes){own[0]->t, own[1]->t, own[2]->t, own[3]->t};
    place(p, 0, &near.u, &near.a);
    place(p, 1, &near.v, &near.b);
    vecs normal = vecs_cross(near.a.velocity, near.b.velocity);
    lanes gap = lanes_abs(vecs_dot(vecs_sub(near.a.point, near.b.point), normal, 3)) /
                lanes_sqrt(vecs_dot(normal, normal, 3));

    double eps = p->pair.tolerances.eps;
    lanes rate = lanes_abs((lanes[]){normal.x, normal.y, normal.z}[p->axis]);
    lanes speed = lanes_sqrt(lanes_max(vecs_dot(near.a.velocity, near.a.velocity, 3),
                                       vecs_dot(near.b.velocity, near.b.velocity, 3)));
    lanes radius = 2 * eps * speed / rate;
    lane_mask straight = radius * radius * p->bend < SURELY_NEAR * eps;
    lane_mask meets = (gap < SURELY_NEAR * eps) & (rate > speed * speed * BZI_CLEAN_SINE);
    if (lanes_bits(straight & (meets | (gap > SURELY_APART * eps))) != ALL_LANES)
        return -1;
    /* GSL starts a gap away from the root, so it is not told of the gap, which would ease its test.
     */
    int made = 0;
    BZI_EACH(lane, lanes_bits(meets) & ((1U << count) - 1)) {
        bzi_root root = bzi_finish(&near, (int)lane, 3);
        if (!root.accepted)
            return -1;
        kept[made++] = (bzi_crossing){root.u, root.v, bzi_frame_leave(&p->pair.frame, root.point)};
    }
    return made;
}

/* Kept apart, so that its frame and that of the plane's kernel are not on the stack together. */
__attribute__((noinline)) static int lift_all(projection *p, double diameter,
                                              bzi_crossing *crossings, int count) {
    int kept = 0;
    const bzi_curve *a = p->pair.curves[0], *b = p->pair.curves[1];
    bzi_frame_pair(&p->pair);
    p->shapes[0] = bzi_shape_of(a->degree, 3, a->weights != NULL);
    p->shapes[1] = bzi_shape_of(b->degree, 3, b->weights != NULL);
    p->bend = (most_bend(a) + most_bend(b)) * (diameter * p->pair.frame.scale);
    for (int done = 0; done < count; done += LANES) {
        int made = lift(p, crossings + done, count - done < LANES ? count - done : LANES,
                        crossings + kept);
        if (made < 0)
            return -1;
        kept += made;
    }
    return kept > 1 ? bzi_order_crossings(crossings, kept) : kept;
}

int BZI_KERNEL(bzi_filter_one_space)(const bzi_curve *a, const bzi_curve *b, double eps,
                                     double slack, bzi_crossing *crossings, uint64_t *counters) {
    projection p;
    bzi_pair_set(&p.pair, a, b, eps);
    if (!bzi_prepare(&p.pair, 3))
        return p.pair.status ? -1 : 0;
    double diameter = choose_axis(&p), points[2][BZI_POWERS * 2];
    double reach = eps + p.pair.magnitude * (2 * BZI_EPS_FLOOR);
    if (!(reach < diameter * COARSEST))
        return -1;
    bzi_curve flat_a = project(a, p.axis, points[0]), flat_b = project(b, p.axis, points[1]);
    int count = BZI_KERNEL(bzi_filter).one(&flat_a, &flat_b, reach, slack, crossings, counters);
    return count > 0 ? lift_all(&p, diameter, crossings, count) : count;
}

uint64_t BZI_KERNEL(bzi_filter_many_space)(bzi_filter_run *run, uint64_t pairs) {
    bzi_filter_batch *batch = run->batch;
    uint64_t open = 0;
    BZI_EACH(i, pairs) {
        bzi_fetch_ahead(batch, i);
        int count =
            BZI_KERNEL(bzi_filter_one_space)(&batch->a[i], &batch->b[i], batch->eps[i], run->slack,
                                             run->crossings + run->count, run->counters);
        open |= (uint64_t)(count < 0) << i;
        batch->found[i] = (bzi_filter_found){(uint16_t)run->count, count < 0 ? 0 : (uint16_t)count};
        run->count += batch->found[i].count;
    }
    return open;
}

#endif
