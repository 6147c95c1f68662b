/* Cuts that the result does not need are undone: each longest run of edges from one input becomes a
 * section of that input again. */
#include "boolean/stages.h"

/* In snaps: the most that a run's end, or a stub that was dropped from it, may be off its vertex.
 */
#define STUB_REACH 6

enum {
    MOST_ORIGINS = 8 /* of an edge, that are followed. More come only of heaps of copies */
};

/* A stretch of an input, in the direction of the result. */
typedef struct {
    uint32_t input;
    double from, to;
    double drift;
    bool reversed;
} stretch;

typedef struct {
    bzi_graph *graph;
    const uint32_t *order; /* of one contour */
    uint32_t count, contour;
} joiner;

static const bzi_side_edge *side_at(const joiner *j, uint32_t place) {
    return BZI_ITEM(j->graph, bzi_side_edge, boundary, j->order[place]);
}

static const bzi_edge *edge_of(const joiner *j, const bzi_side_edge *side) {
    return BZI_ITEM(j->graph, bzi_edge, former, side->edge);
}

static bzi_stored curve_of(const bzi_graph *g, uint32_t input) {
    return BZI_ITEM(g, bzi_input, inputs, input)->curve;
}

static stretch stretch_of(const bzi_origin *o, bool reversed) {
    return (stretch){o->input, reversed ? o->to : o->from, reversed ? o->from : o->to, o->drift,
                     reversed != (o->sign < 0)};
}

/* How far an input gets from a vertex between two parameters. */
static double reach(const bzi_graph *g, uint32_t input, double from, double to, uint32_t vertex) {
    xy points[BZI_MAX_POINTS];
    double weights[BZI_MAX_POINTS];
    bzi_bezier whole = bzi_fetch(g, curve_of(g, input));
    bzi_bezier part = {whole.degree, points, whole.weights ? weights : NULL};
    bzi_bezier_section(&whole, from, to, &part);
    return bzi_bezier_reach(&part, bzi_vertex_at(g, vertex)->at);
}

/* Lengthens a stretch over an edge, if that goes on along the same input. */
static bool extend(const joiner *j, stretch *s, const bzi_side_edge *side) {
    const bzi_graph *g = j->graph;
    const bzi_origin *o = bzi_origin_at(g, edge_of(j, side)->origin);
    for (int tried = 0; o && tried < MOST_ORIGINS; o = bzi_origin_at(g, o->next), tried++) {
        if (o->input != s->input)
            continue;
        stretch next = stretch_of(o, side->reversed);
        if (next.reversed != s->reversed || (s->reversed ? next.to > s->to : next.to < s->to))
            continue;
        double stub = next.from == s->to ? 0 : reach(g, s->input, s->to, next.from, side->ends[0]);
        if (stub <= STUB_REACH * g->snap) {
            s->to = next.to;
            s->drift = greatest(greatest(s->drift, next.drift), stub);
            return true;
        }
    }
    return false;
}

/* Takes back a stub that was trimmed from an end of the input, and says how far the stretch then
 * ends from its vertex. Duplicates may differ in speed, so a parameter that was borrowed can be far
 * off.
 */
static double fit_end(const bzi_graph *g, stretch *s, int end, uint32_t vertex, bool borrowed) {
    bzi_bezier whole = bzi_fetch(g, curve_of(g, s->input));
    bool last = end != s->reversed;
    double *t = end ? &s->to : &s->from, most = STUB_REACH * g->snap;
    double square = xy_square(whole.points[last ? whole.degree : 0] - bzi_vertex_at(g, vertex)->at);
    if (*t != last && square <= most * most && reach(g, s->input, *t, last, vertex) <= most) {
        s->drift = greatest(s->drift, g->snap);
        *t = last;
    }
    return *t == last                        ? sqrt(square)
           : borrowed || s->drift > g->noise ? reach(g, s->input, *t, *t, vertex)
                                             : 0;
}

/* The longest run from a place along one origin. A pinned edge joins only what has not drifted. */
static bzi_run follow(const joiner *j, uint32_t first, const bzi_origin *origin) {
    const bzi_graph *g = j->graph;
    const bzi_side_edge *start = side_at(j, first), *last = start;
    stretch s = stretch_of(origin, start->reversed);
    bool pinned = start->pinned;
    uint32_t end = first + 1;
    for (; end < j->count && s.to != !s.reversed; end++) {
        stretch longer = s;
        const bzi_side_edge *side = side_at(j, end);
        if (!extend(j, &longer, side) || ((pinned || side->pinned) && longer.drift > g->noise))
            break;
        pinned |= side->pinned;
        s = longer;
        last = side;
    }
    bool alone = end == first + 1 && origin == bzi_origin_at(g, edge_of(j, start)->origin);
    double off = greatest(fit_end(g, &s, 0, start->ends[0], !alone),
                          fit_end(g, &s, 1, last->ends[1], !alone));
    bool moved = off > g->noise, unchecked = moved || s.drift > g->noise;
    bool fits = off <= STUB_REACH * g->snap && !(unchecked && pinned) && !(alone && moved);
    return (bzi_run){.ends = {start->ends[0], last->ends[1]},
                     .input = s.input,
                     .count = fits ? end - first : 0,
                     .from = s.from,
                     .to = s.to,
                     .reversed = s.reversed,
                     .moved = moved,
                     .unchecked = unchecked};
}

/* A whole curve, in either direction, keeps every bit. */
BZI_INLINE bool store_oriented(bzi_graph *g, bzi_stored *curve, bool reversed) {
    bzi_stored before = *curve;
    if (!bzi_store_curve(g, curve))
        return false;
    bzi_bezier from = bzi_fetch(g, before), to = bzi_fetch(g, *curve);
    for (int i = 0; i <= bzi_inner_pairs(to.degree); i++) {
        int k = to.degree - i;
        to.points[i] = from.points[reversed ? k : i];
        to.points[k] = from.points[reversed ? i : k];
    }
    for (int i = 0; from.weights && to.weights && i <= to.degree; i++)
        to.weights[i] = from.weights[reversed ? to.degree - i : i];
    return true;
}

/* Gives a run its section of the input, with the ends on its vertices. */
static bool shape_run(bzi_graph *g, bzi_run *run) {
    run->curve = curve_of(g, run->input);
    if (fabs(run->to - run->from) == 1 ? !store_oriented(g, &run->curve, run->reversed)
                                       : !bzi_store_section(g, &run->curve, run->from, run->to))
        return false;
    bzi_bezier c = bzi_fetch(g, run->curve);
    for (int end = 0; end < 2; end++) {
        xy *point = &c.points[end ? c.degree : 0], *handle = end ? point - 1 : point + 1;
        xy vertex = bzi_vertex_at(g, run->ends[end])->at, move = vertex - *point;
        if (run->moved) {
            if (c.degree > 2)
                *handle += move;
            g->drift = greatest(g->drift, sqrt(xy_square(move)));
        }
        if (move[0] != 0 || move[1] != 0)
            *point = vertex;
    }
    return true;
}

/* An edge as snapping has left it. */
BZI_INLINE bool keep_edge(const joiner *j, const bzi_side_edge *side, bzi_run *run) {
    bzi_graph *g = j->graph;
    const bzi_edge *edge = edge_of(j, side);
    stretch s = stretch_of(BZI_ITEM(g, bzi_origin, origins, edge->origin), side->reversed);
    run->curve = edge->curve;
    run->ends[0] = side->ends[0];
    run->ends[1] = side->ends[1];
    run->input = s.input;
    run->count = 1;
    run->from = s.from;
    run->to = s.to;
    run->reversed = s.reversed;
    run->moved = s.drift > g->noise;
    run->unchecked = false;
    return !side->reversed || store_oriented(g, &run->curve, true);
}

static bool make_run(const joiner *j, uint32_t first, bzi_run *run) {
    bzi_graph *g = j->graph;
    const bzi_side_edge *side = side_at(j, first);
    const bzi_origin *o = BZI_ITEM(g, bzi_origin, origins, edge_of(j, side)->origin);
    if (o->to - o->from == 1 && o->drift == 0 && o->next == BZI_NONE &&
        !edge_of(j, side)->curve.weighted)
        return keep_edge(j, side, run);
    *run = (bzi_run){0};
    for (int tried = 0; o && tried < MOST_ORIGINS; o = bzi_origin_at(g, o->next), tried++) {
        bzi_run other = follow(j, first, o);
        if (other.count > run->count && (tried == 0 || other.count > 1))
            *run = other;
    }
    return run->count ? shape_run(g, run) : keep_edge(j, side, run);
}

static bool goes_on(const joiner *j, const bzi_side_edge *from, const bzi_side_edge *to) {
    const bzi_origin *o = bzi_origin_at(j->graph, edge_of(j, from)->origin);
    for (int tried = 0; o && tried < MOST_ORIGINS; o = bzi_origin_at(j->graph, o->next), tried++) {
        stretch s = stretch_of(o, from->reversed);
        if (s.to != !s.reversed && extend(j, &s, to))
            return true;
    }
    return false;
}

static void reverse(uint32_t *items, uint32_t count) {
    for (uint32_t i = 0; i < count / 2; i++) {
        uint32_t held = items[i];
        items[i] = items[count - 1 - i];
        items[count - 1 - i] = held;
    }
}

/* Turns a contour so that it does not start in the middle of a run. */
static void choose_start(const joiner *j, uint32_t *order) {
    uint32_t start = j->count;
    while (start > 0 && goes_on(j, side_at(j, start - 1), side_at(j, start % j->count)))
        start--;
    if (start == j->count)
        return;
    reverse(order, start);
    reverse(order + start, j->count - start);
    reverse(order, j->count);
}

bool bzi_rejoin_edges(bzi_graph *g) {
    uint32_t *order = g->arrays->order.items, total = (uint32_t)g->arrays->order.count;
    joiner j = {g};
    g->arrays->runs.count = 0;
    for (uint32_t first = 0; first < total; first += j.count, j.contour++) {
        j.order = order + first;
        j.count = 1;
        while (side_at(&j, j.count - 1)->next != j.order[0])
            j.count++;
        choose_start(&j, order + first);
        for (uint32_t place = 0; place < j.count;) {
            bzi_run *run = bzi_graph_push(g, &g->arrays->runs, 1, sizeof *run);
            if (!run || !make_run(&j, place, run) || !bzi_graph_step(g, 1))
                return false;
            run->contour = j.contour;
            run->first = first + place;
            place += run->count;
        }
    }
    return true;
}
