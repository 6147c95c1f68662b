/* Lines that touch exactly, as is common in outlines on a grid. */
#include "intersect/filter/stages.h"

/* In eps: whatever is not exact must be this far from mattering. An overlap is over 8 long. */
#define CLEARANCE 16

/* Lines at a smaller sine, but not parallel, are left to the search. */
#define LEAST_SINE 0x1p-10

static bool is_plane_line(const bzi_curve *curve) {
    return curve->degree == 1 && curve->dim == 2 && !curve->weights && curve->points;
}

/* The lanes are the four ends, A's and then B's, each seen from the other line. The parameters
 * within eps form a convex set, so there is at most one hit. */
bool BZI_KERNEL(bzi_lines_touch)(const bzi_curve *a, const bzi_curve *b, double eps, bzi_hit *hit) {
    if (!is_plane_line(a) || !is_plane_line(b) || !(eps >= 0))
        return false;
    const double *p = a->points, *q = b->points;
    lanes x = {p[0], p[2], q[0], q[2]}, y = {p[1], p[3], q[1], q[3]};
    double magnitude = lanes_greatest(lanes_abs(x) + lanes_abs(y))[0];
    double scale = bzi_frame_for(magnitude).scale;
    double clear = CLEARANCE * (eps * scale + magnitude * scale * BZI_EPS_FLOOR);
    lanes x0 = {q[0], q[0], p[0], p[0]}, y0 = {q[1], q[1], p[1], p[1]};
    vecs offset = {(x - x0) * scale, (y - y0) * scale};
    vecs chord = {((lanes){q[2], q[2], p[2], p[2]} - x0) * scale,
                  ((lanes){q[3], q[3], p[3], p[3]} - y0) * scale};
    lanes across = vecs_wedge(chord, offset), along = vecs_dot(chord, offset, 2);
    lanes length = vecs_dot(chord, chord, 2), margin = vecs_breadth(chord, 2) * clear;
    lanes inside = lanes_min(along, length - along);
    /* Comparing coordinates is exact however the compiler fuses the products. */
    unsigned at_start = lanes_bits((offset.x == 0) & (offset.y == 0));
    unsigned at_end = lanes_bits((offset.x == chord.x) & (offset.y == chord.y));
    unsigned in_line = lanes_bits(across == 0) | at_start | at_end;
    unsigned on = at_start | at_end | (in_line & lanes_bits(inside > margin));
    unsigned off = lanes_bits((lanes_abs(across) > margin) | (inside < -margin));
    double rate = vecs_wedge(chord, (vecs){lanes_of(chord.x[2]), lanes_of(chord.y[2])})[0];
    bool parallel = in_line == ALL_LANES;
    if (!on || (on | off) != ALL_LANES || lanes_bits(length > margin) != ALL_LANES ||
        !(parallel || rate * rate > LEAST_SINE * LEAST_SINE * length[0] * length[2]))
        return false;

    *hit = (bzi_hit){.s = INFINITY, .s_end = -INFINITY};
    for (; on; on &= on - 1) {
        int end = __builtin_ctz(on);
        double own = end % 2, other = at_end >> end & 1 ? 1 : fabs(along[end] / length[end]);
        double s = end < 2 ? own : other, t = end < 2 ? other : own;
        if (s < hit->s) {
            hit->s = s;
            hit->t = t;
            vec_store(hit->point, (vec){x[end], y[end], 0}, 2);
        }
        if (s > hit->s_end) {
            hit->s_end = s;
            hit->t_end = t;
        }
    }
    hit->kind = hit->s < hit->s_end ? BZI_OVERLAP : parallel ? BZI_TANGENT : BZI_TRANSVERSAL;
    hit->opposed = hit->t > hit->t_end;
    return true;
}
