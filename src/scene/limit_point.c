/* Points of limit curves, to the last bits. */
#include "intersect/search/solvers.h"
#include "path/span.h"
#include "scene/limit.h"

enum {
    POLISH_STEPS = 4 /* each gains about twenty bits, the accuracy of a difference quotient */
};

vec bzi_limit_point(const bzi_operands *operands, int side, uint32_t span, double u) {
    bzi_span_piece piece;
    bzi_span_load(operands->owners[side], span, &operands->frame, &piece);
    return bzi_span_point(&piece, u, operands->tolerances.noise);
}

static bool is_inner(const bzi_place *places) {
    return places[0].u > 0 && places[0].u < 1 && places[1].u > 0 && places[1].u < 1;
}

static vec offset_at(const bzi_operands *operands, const bzi_place *places) {
    return vec_sub(bzi_place_framed(operands, 0, places[0]),
                   bzi_place_framed(operands, 1, places[1]));
}

void bzi_polish_on_limit(const bzi_operands *operands, bzi_hit *hit) {
    bzi_place at[2] = {{0, hit->segment_a, hit->s}, {0, hit->segment_b, hit->t}};
    if (hit->kind != BZI_TRANSVERSAL || !is_inner(at) ||
        !(bzi_is_limit(operands, 0, at[0].span) || bzi_is_limit(operands, 1, at[1].span)))
        return;
    vec a = bzi_place_velocity(operands, 0, at[0]), b = bzi_place_velocity(operands, 1, at[1]);
    vec normal = vec_cross(a, b), offset = offset_at(operands, at);
    double rate = vec_dot(normal, normal);
    for (int i = 0; i < POLISH_STEPS && rate > 0; i++) {
        bzi_place next[2] = {at[0], at[1]};
        next[0].u = bzi_newton_step(at[0].u, vec_dot(vec_cross(offset, b), normal), rate);
        next[1].u -= vec_dot(vec_cross(offset, a), normal) / rate;
        if (!is_inner(next))
            break;
        vec nearer = offset_at(operands, next);
        if (!(vec_length(nearer) < vec_length(offset)))
            break;
        memcpy(at, next, sizeof at);
        offset = nearer;
    }
    /* Where no double of the parameter is near enough, the chords' point is the better one. */
    if (vec_length(offset) > operands->tolerances.eps)
        return;
    hit->s = hit->s_end = at[0].u;
    hit->t = hit->t_end = at[1].u;
    vec_store(hit->point, bzi_place_point(operands, 0, at[0]), 3);
}
