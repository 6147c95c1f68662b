/* Points of limit curves, to the last bits. */
#include "intersect/search/solvers.h"
#include "path/span.h"
#include "scene/limit.h"

/* In a frame's units: the last bit of a point. */
#define RESIDUAL 0x1p-53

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

/* The tangents are those at the first guess: a limit curve's are costly, or do not exist. */
typedef struct {
    const bzi_operands *operands;
    vec a, b, normal;
    bzi_place at[2], best[2];
    double gap; /* between the best places */
} crossing;

/* A(u)'s signed distance from B, for GSL. B's place follows, to where the tangents meet. It gives
 * up once the points come no nearer, as on a rough curve. */
static bzi_sample signed_distance(double u, void *data) {
    crossing *c = data;
    c->at[0].u = u;
    if (!is_inner(c->at))
        return (bzi_sample){NAN, NAN};
    vec offset = offset_at(c->operands, c->at);
    if (!(vec_length(offset) < c->gap))
        return (bzi_sample){NAN, NAN};
    c->gap = vec_length(offset);
    memcpy(c->best, c->at, sizeof c->at);
    double rate = vec_dot(c->normal, c->normal), unit = 1 / (sqrt(rate) * vec_length(c->b));
    c->at[1].u -= vec_dot(vec_cross(offset, c->a), c->normal) / rate;
    return (bzi_sample){vec_dot(vec_cross(offset, c->b), c->normal) * unit, rate * unit};
}

void bzi_polish_on_limit(const bzi_operands *operands, bzi_hit *hit) {
    crossing c = {operands, .at = {{0, hit->segment_a, hit->s}, {0, hit->segment_b, hit->t}},
                  .gap = INFINITY};
    if (hit->kind != BZI_TRANSVERSAL || !is_inner(c.at) ||
        !(bzi_is_limit(operands, 0, c.at[0].span) || bzi_is_limit(operands, 1, c.at[1].span)))
        return;
    c.a = bzi_place_velocity(operands, 0, c.at[0]);
    c.b = bzi_place_velocity(operands, 1, c.at[1]);
    c.normal = vec_cross(c.a, c.b);
    bzi_equation equation = {signed_distance, &c, hit->s, signed_distance(hit->s, &c), RESIDUAL};
    bzi_newton_root(&equation);
    /* Where no double of the parameter is near enough, the chords' point is the better one. */
    if (c.gap > operands->tolerances.eps)
        return;
    hit->s = hit->s_end = c.best[0].u;
    hit->t = hit->t_end = c.best[1].u;
    vec_store(hit->point, bzi_place_point(operands, 0, c.best[0]), 3);
}
