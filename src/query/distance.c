/* Branch and bound on pairs of pieces, the nearest pair first. A pair is dropped if its fat chords
 * are too far apart, or if no line between them can be normal to both. */
#include "query/distance.h"

#include "intersect/search/chord.h"

/* The tangent of the widest cone for which a valley is tried: about 27 degrees. */
#define GENTLE 0.5

typedef struct {
    bzi_fat_chord chord;
    double cone;
    bzi_span_piece piece;
} node;

typedef struct {
    size_t nodes[2];
    size_t kept;    /* how many nodes were in use when it was made */
    double lower;   /* bounds the distance */
    double guess;   /* at the distance, for the order of the search */
    vec closest[2]; /* on the fat chords' axes */
} pair;

typedef struct {
    bzi_array nodes, pairs;
} workspace;

typedef struct {
    bzi_asker *asker;
    workspace *room;
    bzi_feet best;
    uint64_t splits;
} search;

static void measure(node *n) {
    n->chord = bzi_span_chord(&n->piece);
    n->cone = bzi_span_cone(&n->piece, &n->chord, BZI_PAIR_NOISE);
}

static vec closest_on_axis(const bzi_fat_chord *chord, vec point) {
    double along = vec_dot(vec_sub(point, chord->centre), chord->axis);
    return vec_add(chord->centre,
                   vec_scale(chord->axis, clamp(along, -chord->half_length, chord->half_length)));
}

/* Cross products keep the distance right to the last bits where the axes are all but parallel. */
static void find_closest(const bzi_fat_chord *a, const bzi_fat_chord *b, vec *closest) {
    vec normal = vec_cross(a->axis, b->axis);
    double along = vec_dot(vec_cross(vec_sub(b->centre, a->centre), b->axis), normal) /
                   (vec_dot(normal, normal) + BZI_NUDGE);
    along = clamp(along, -a->half_length, a->half_length);
    closest[1] = closest_on_axis(b, vec_add(a->centre, vec_scale(a->axis, along)));
    closest[0] = closest_on_axis(a, closest[1]);
}

/* Whether moving along one piece changes the distance from all of the other, always one way. */
static bool slopes(const node *own, const node *other) {
    const bzi_fat_chord *a = &own->chord, *b = &other->chord;
    vec apart = vec_sub(b->centre, a->centre);
    double along = fabs(vec_dot(apart, a->axis)) - a->half_length - b->radius -
                   b->half_length * fabs(vec_dot(a->axis, b->axis)) - BZI_PAIR_SLACK;
    return along > 0 &&
           along > own->cone * (vec_length(vec_cross(apart, a->axis)) + a->radius + b->radius +
                                b->half_length * vec_length(vec_cross(a->axis, b->axis)));
}

/* In the plane, a line that is normal to both pieces needs a direction that is in both cones. */
static bool are_askew(const node *a, const node *b) {
    double sine = fabs(vec_cross(a->chord.axis, b->chord.axis).z) - BZI_PAIR_NOISE;
    return a->piece.dim == 2 && a->cone * b->cone < 1 &&
           sine * (1 - a->cone * b->cone) >
               fabs(vec_dot(a->chord.axis, b->chord.axis)) * (a->cone + b->cone);
}

/* B(t) - A(s) is the difference B(t) - A(t) plus a chord of A, which lies in A's cone. Between near
 * copies that difference is far thinner than either piece, so its distance from the cone is a far
 * better bound than their chords give. */
static double bound_by_difference(const node *a, const node *b, vec way) {
    bzi_span_piece difference;
    vec axis = a->chord.axis;
    if (a->cone > GENTLE ||
        !bzi_spans_subtract(&a->piece, &b->piece, vec_dot(axis, b->chord.axis) < 0, &difference))
        return -INFINITY;
    bzi_range along = bzi_span_range(&difference, axis);
    bzi_range across = bzi_span_range(&difference, vec_unit(vec_cross(vec_cross(axis, way), axis)));
    return (across.lo - a->cone * greatest(along.hi, -along.lo)) / sqrt(1 + a->cone * a->cone);
}

static bool is_too_far(const search *s, double lower) {
    return greatest(lower, 0) >= s->best.distance - BZI_PAIR_SLACK;
}

/* A fat chord is as thick in every direction, so the pieces' own ranges can part them better. */
static bool may_be_nearer(const search *s, const node *a, const node *b, pair *p) {
    s->asker->worker->counters[BZI_COUNTER_CHORD_TESTS]++;
    if (slopes(a, b) || slopes(b, a))
        return false;
    find_closest(&a->chord, &b->chord, p->closest);
    vec way = vec_sub(p->closest[1], p->closest[0]);
    p->guess = vec_length(way);
    p->lower = p->guess - a->chord.radius - b->chord.radius;
    if (is_too_far(s, p->lower))
        return false;
    way = vec_unit(way);
    if (p->lower > -a->chord.radius - b->chord.radius)
        p->lower = greatest(p->lower,
                            bzi_span_range(&b->piece, way).lo - bzi_span_range(&a->piece, way).hi);
    /* The bounds of limit curves are too loose, and too unevenly so, to tell the nearer pair. */
    if (bzi_span_is_bezier(&a->piece))
        p->guess = p->lower;
    else
        p->lower = greatest(p->lower, bound_by_difference(a, b, way));
    return !is_too_far(s, p->lower) && !(p->lower > BZI_PAIR_SLACK && are_askew(a, b));
}

static void offer(search *s, const node *const *nodes, bzi_feet found) {
    if (found.distance >= s->best.distance)
        return;
    for (int side = 0; side < 2; side++)
        found.feet[side].u = bzi_span_param(&nodes[side]->piece, found.feet[side].u);
    s->best = found;
}

static bzi_foot foot_on(search *s, const node *n, vec point) {
    bzi_span_piece moved;
    bzi_span_move(&n->piece, point, &moved);
    bzi_foot foot = bzi_find_foot(s->asker, &moved, s->best.distance);
    return (bzi_foot){foot.u, vec_add(point, foot.point)};
}

/* Offers the foot of a point on one piece, and the foot of that on the other. */
static void offer_feet(search *s, const node *const *nodes, int side, vec point) {
    bzi_feet found;
    found.feet[side] = foot_on(s, nodes[side], point);
    found.feet[!side] = foot_on(s, nodes[!side], found.feet[side].point);
    found.distance = vec_distance(found.feet[0].point, found.feet[1].point);
    offer(s, nodes, found);
}

static bool is_gentle(const node *n) {
    return bzi_span_is_bezier(&n->piece) && n->cone <= GENTLE;
}

static bool is_straight(const node *n) {
    return n->chord.radius <= BZI_PAIR_SLACK / 2;
}

static bool is_point(const node *n) {
    return n->chord.half_length + n->chord.radius <= BZI_PAIR_SLACK / 4;
}

/* Whether the pair is dealt with, without halving. */
static bool settle(search *s, const node *const *nodes, const pair *p) {
    if (is_point(nodes[0]) || is_point(nodes[1])) {
        int side = is_point(nodes[1]);
        offer_feet(s, nodes, side, nodes[side]->chord.ends[0]);
        return true;
    }
    if (is_straight(nodes[0]) && is_straight(nodes[1])) {
        offer_feet(s, nodes, 0, p->closest[0]);
        if (is_too_far(s, p->lower))
            return true;
    }
    if (!is_gentle(nodes[0]) || !is_gentle(nodes[1]))
        return false;
    bzi_feet found = {s->best.distance};
    s->asker->worker->counters[BZI_COUNTER_FITS]++;
    bool settled = bzi_follow_valley(
        (const bzi_piece *[]){&nodes[0]->piece.bezier, &nodes[1]->piece.bezier}, &found);
    offer(s, nodes, found);
    return settled;
}

static bool can_halve(const node *n) {
    return !is_point(n) && bzi_span_can_halve(&n->piece);
}

/* Of two Bézier pieces, a gentle one waits for the other, so that a valley can be followed. */
static bool needs_halving(const node *own, const node *other) {
    if (!can_halve(own) || !can_halve(other))
        return can_halve(own);
    if (bzi_span_is_bezier(&own->piece) && bzi_span_is_bezier(&other->piece))
        return !is_gentle(own) || is_gentle(other);
    if (is_straight(own))
        return is_straight(other) && own->chord.half_length >= other->chord.half_length;
    return 4 * own->chord.radius >= other->chord.radius;
}

/* Stacks the pairs of some nodes of A and some of B, the nearest on top. */
static void push_pairs(search *s, const size_t *firsts, const size_t *counts) {
    const node *nodes = s->room->nodes.items;
    pair *made = (pair *)s->room->pairs.items + s->room->pairs.count;
    size_t count = 0;
    for (size_t a = firsts[0]; a < firsts[0] + counts[0]; a++)
        for (size_t b = firsts[1]; b < firsts[1] + counts[1]; b++) {
            pair p = {{a, b}, s->room->nodes.count};
            if (!may_be_nearer(s, &nodes[a], &nodes[b], &p))
                continue;
            size_t at = count++;
            for (; at > 0 && made[at - 1].guess <= p.guess; at--)
                made[at] = made[at - 1];
            made[at] = p;
        }
    s->room->pairs.count += count;
}

static bool make_room(search *s) {
    workspace *room = s->room;
    if (!bzi_array_reserve(&room->nodes, room->nodes.count + 4, sizeof(node)) ||
        !bzi_array_reserve(&room->pairs, room->pairs.count + 4, sizeof(pair)))
        s->asker->status = BZI_ERROR_MEMORY;
    return !s->asker->status;
}

static void step(search *s, pair p) {
    node *all = s->room->nodes.items;
    const node *nodes[2] = {&all[p.nodes[0]], &all[p.nodes[1]]};
    if (is_too_far(s, p.lower) || settle(s, nodes, &p))
        return;
    size_t counts[2] = {1, 1};
    s->room->nodes.count = p.kept;
    for (int side = 0; side < 2; side++) {
        if (!needs_halving(nodes[side], nodes[!side]) ||
            bzi_split_within_limit(s->asker, &s->splits) != BZI_GO_HALVE)
            continue;
        p.nodes[side] = s->room->nodes.count;
        s->room->nodes.count += counts[side] = 2;
        node *halves = &all[p.nodes[side]];
        bzi_span_halve(&nodes[side]->piece, &halves[0].piece, &halves[1].piece);
        measure(&halves[0]);
        measure(&halves[1]);
    }
    if (counts[0] + counts[1] > 2)
        push_pairs(s, p.nodes, counts);
    else
        offer_feet(s, nodes, 0, p.closest[0]);
}

bzi_feet bzi_find_inner_feet(bzi_asker *asker, const bzi_span_piece *wholes, double bound) {
    search s = {asker, bzi_workspace(asker->worker, BZI_JOB_QUERY, sizeof *s.room), {bound}};
    if (!s.room) {
        asker->status = BZI_ERROR_MEMORY;
        return s.best;
    }
    s.room->nodes.count = s.room->pairs.count = 0;
    if (!make_room(&s))
        return s.best;
    for (node *nodes = s.room->nodes.items; s.room->nodes.count < 2; nodes++) {
        nodes->piece = wholes[s.room->nodes.count++];
        measure(nodes);
    }
    push_pairs(&s, (size_t[]){0, 1}, (size_t[]){1, 1});
    while (s.room->pairs.count && make_room(&s))
        step(&s, ((const pair *)s.room->pairs.items)[--s.room->pairs.count]);
    return s.best;
}
