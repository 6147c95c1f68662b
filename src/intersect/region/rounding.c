#include "intersect/region/rounding.h"

#include "curve/piece.h"

/* Rounding matters only where a curve is some 2^8 times as fast as its size, which takes
 * neighbouring weights of about this ratio. */
#define UNEVEN_WEIGHTS 16

static bool is_uneven(const bzi_curve *curve) {
    const double *w = curve->weights;
    for (int i = 0; w && i < curve->degree; i++)
        if (greatest(w[i], w[i + 1]) > UNEVEN_WEIGHTS * least(w[i], w[i + 1]))
            return true;
    return false;
}

static vec point_at(const bzi_pair *pair, int side, double t, vec *velocity) {
    bzi_piece piece;
    bzi_piece_load(&piece, pair->curves[side], &pair->frame);
    return bzi_piece_point(&piece, t, velocity);
}

void bzi_follow_rounding(const bzi_pair *pair, bzi_hit *hit) {
    if (hit->kind == BZI_OVERLAP || !(is_uneven(pair->curves[0]) || is_uneven(pair->curves[1])))
        return;
    double at[2] = {hit->s, hit->t}, eps = pair->tolerances.eps;
    vec velocities[2], points[2];
    for (int side = 0; side < 2; side++)
        points[side] = point_at(pair, side, at[side], &velocities[side]);
    int slow = vec_length(velocities[1]) < vec_length(velocities[0]);
    vec gap = vec_sub(points[!slow], points[slow]), heading = velocities[slow];
    double moved = at[slow] + vec_dot(gap, heading) / vec_dot(heading, heading);
    if (vec_length(gap) <= eps || !(least(at[slow], moved) > 0 && greatest(at[slow], moved) < 1))
        return;
    vec point = point_at(pair, slow, moved, &heading);
    if (vec_length(vec_sub(points[!slow], point)) > eps)
        return;
    if (slow) {
        hit->t = hit->t_end = moved;
    } else {
        hit->s = hit->s_end = moved;
        vec_store(hit->point, bzi_frame_leave(&pair->frame, point), 3);
    }
}
