/* Snap rounding for curves, repeated until nothing changes. Each round merges duplicates, which are
 * edges that run together between the same vertices; cuts edges at the vertices that they pass; and
 * cuts them where they cross. Crossings are sought at the noise and not at the snap, since a wide
 * contact that holds an end would hide one. */
#include "boolean/graph/pairs.h"
#include "boolean/stages.h"
#include "core/sort.h"

/* Beyond the first two, snapping is feeding on itself. Few operations need ten rounds, and a plane
 * graph has under three edges to a vertex, but for lenses. */
enum {
    MOST_ROUNDS = 40,
    MOST_EDGES_TO_A_VERTEX = 8,
    SETTLING_ROUNDS = 4,  /* in which outlines that run together are cut alike, and merged */
    MOST_LISTED = 1 << 14 /* pairs that wait for the intersector */
};

/* The cosine between the axes of two edges that follow each other. Above it, the cones that hold
 * them are 30 degrees apart, so even an end two snaps from their joint is a snap clear. */
#define SMOOTH_JOINT 0.68

static bool add_inputs(bzi_graph *g) {
    uint32_t count = (uint32_t)g->arrays->inputs.count;
    bzi_input *inputs = g->arrays->inputs.items;
    g->arrays->edges.count = g->arrays->origins.count = 0;
    if (!bzi_clear_vertices(g, count))
        return false;
    /* The given joints come first, so that what is computed moves to them. */
    for (uint32_t i = 0; i < count; i++)
        if (!bzi_snap_vertex(g, bzi_fetch(g, inputs[i].curve).points[0], &inputs[i].vertex))
            return false;
    for (uint32_t i = 0, first = 0; i < count; i++) {
        bool last = i + 1 == count || inputs[i + 1].contour != inputs[i].contour;
        uint32_t ends[] = {inputs[i].vertex, inputs[last ? first : i + 1].vertex};
        if (!bzi_add_curve(g, inputs[i].curve, ends, i, inputs[i].contour, bzi_snap_vertex))
            return false;
        first = last ? i + 1 : first;
    }
    return true;
}

static bool add_cut(bzi_graph *g, bzi_edge *edge, double t, uint32_t vertex) {
    bzi_notch *cut = bzi_graph_push(g, &g->arrays->cuts, 1, sizeof *cut);
    if (!cut)
        return false;
    *cut = (bzi_notch){t, vertex, edge->cut};
    edge->cut = (uint32_t)g->arrays->cuts.count - 1;
    return true;
}

static bool ends_at(const bzi_edge *edge, uint32_t vertex) {
    return (edge->ends[0] == vertex) | (edge->ends[1] == vertex);
}

static bool same_ends(const bzi_edge *e, const bzi_edge *f) {
    return (e->ends[0] ^ e->ends[1]) == (f->ends[0] ^ f->ends[1]) && ends_at(e, f->ends[0]);
}

/* The duplicate to keep has the lower degree, or has not moved, or else was given first. */
static bool is_better(const bzi_graph *g, const bzi_edge *e, const bzi_edge *f) {
    const bzi_origin *a = BZI_ITEM(g, bzi_origin, origins, e->origin);
    const bzi_origin *b = BZI_ITEM(g, bzi_origin, origins, f->origin);
    if (e->curve.degree != f->curve.degree)
        return e->curve.degree < f->curve.degree;
    if ((a->drift > g->noise) != (b->drift > g->noise))
        return b->drift > g->noise;
    return a->input <= b->input;
}

static void merge_duplicates(bzi_graph *g, bzi_edge *kept, bzi_edge *gone, double gap) {
    bzi_origin *first = BZI_ITEM(g, bzi_origin, origins, kept->origin), *last = first;
    uint32_t rest = first->next;
    first->next = gone->origin;
    for (bzi_origin *o = bzi_origin_at(g, gone->origin); o; o = bzi_origin_at(g, o->next)) {
        if (kept->ends[0] != gone->ends[0])
            *o = (bzi_origin){o->to, o->from, o->drift, -o->sign, o->input, o->contour, o->next};
        o->drift += (float)gap;
        g->drift = greatest(g->drift, o->drift);
        last = o;
    }
    last->next = rest;
    gone->origin = BZI_NONE;
    g->merged = true;
}

/* Cuts an edge at a vertex, if it passes there. */
static bool attract(bzi_graph *g, bzi_edge *edge, uint32_t vertex, bool *passes) {
    *passes = edge->cut != BZI_NONE && BZI_ITEM(g, bzi_notch, cuts, edge->cut)->vertex == vertex;
    if (*passes)
        return true;
    bzi_bezier c = bzi_fetch(g, edge->curve);
    bzi_foot foot =
        bzi_bezier_foot(&c, edge->axis, bzi_vertex_at(g, vertex)->at, g->snap, g->noise / 32);
    if (!foot.within)
        return true;
    *passes = true;
    edge->deferred |= fabs(foot.height) > g->noise / 8;
    return add_cut(g, edge, foot.t, vertex);
}

static bool merge_if_duplicates(bzi_graph *g, bzi_edge *e, bzi_edge *f, bool *met) {
    double gap;
    if (!bzi_measure_duplicates(g, e, f, &gap))
        return false;
    *met = gap <= g->snap;
    if (*met && is_better(g, e, f))
        merge_duplicates(g, e, f, gap);
    else if (*met)
        merge_duplicates(g, f, e, gap);
    return true;
}

/* It is taken from the simpler edge, and lies exactly on one that is level or upright. */
static xy crossing_point(const bzi_graph *g, bzi_edge *const *edges, const double *params) {
    int simpler = edges[1]->curve.degree < edges[0]->curve.degree;
    bzi_bezier c = bzi_fetch(g, edges[simpler]->curve),
               other = bzi_fetch(g, edges[!simpler]->curve);
    xy velocity, at = bzi_bezier_point(&c, params[simpler], &velocity);
    for (int k = 0; k < 2 && other.degree == 1; k++)
        if (other.points[0][k] == other.points[1][k])
            at[k] = other.points[0][k];
    return at;
}

/* A crossing that snaps to an end of its edges is cut all the same, to trim it away. */
static bool cut_at_contact(bzi_graph *g, bzi_edge_pair pair, double s, double t) {
    bzi_edge *edges[] = {bzi_edge_at(g, pair.edges[0]), bzi_edge_at(g, pair.edges[1])};
    double params[] = {s, t};
    uint32_t vertex = s == 0 || s == 1   ? edges[0]->ends[s == 1]
                      : t == 0 || t == 1 ? edges[1]->ends[t == 1]
                                         : BZI_NONE;
    bool inner = vertex == BZI_NONE;
    if (inner && !bzi_snap_vertex(g, crossing_point(g, edges, params), &vertex))
        return false;
    for (int i = 0; i < 2; i++)
        if ((inner || !ends_at(edges[i], vertex)) && !add_cut(g, edges[i], params[i], vertex))
            return false;
    return true;
}

/* Bit i is set if end i of `other` lies in the edge's box, and is no end of the edge. */
BZI_INLINE unsigned ends_in_box(const bzi_graph *g, const bzi_edge *edge, const bzi_edge *other) {
    unsigned bits = 0;
    for (int i = 0; i < 2; i++) {
        unsigned within = bzi_none_above(edge->box, bzi_vertex_at(g, other->ends[i])->place);
        bits |= (within & !ends_at(edge, other->ends[i])) << i;
    }
    return bits;
}

BZI_INLINE bool compare(bzi_graph *g, bzi_edge_pair pair) {
    bzi_edge *e = bzi_edge_at(g, pair.edges[0]), *f = bzi_edge_at(g, pair.edges[1]);
    if (e->origin == BZI_NONE || f->origin == BZI_NONE)
        return true;
    int follows = (e->ends[1] == f->ends[0]) + (e->ends[0] == f->ends[1]) -
                  (e->ends[0] == f->ends[0]) - (e->ends[1] == f->ends[1]);
    if (follows * xy_dot(e->axis, f->axis) > SMOOTH_JOINT)
        return true;
    bool met = false;
    if (same_ends(e, f) && !merge_if_duplicates(g, e, f, &met))
        return false;
    for (unsigned near = ends_in_box(g, e, f) | ends_in_box(g, f, e) << 2; near; near &= near - 1) {
        int i = __builtin_ctz(near);
        bzi_edge *edge = i < 2 ? e : f;
        bool passes;
        if (!attract(g, edge, (i < 2 ? f : e)->ends[i % 2], &passes))
            return false;
        edge->deferred |= passes && e->curve.degree + f->curve.degree > 2; /* lines meet once */
        met |= passes;
    }
    return met || (bzi_list_if_crossing(g, pair) && (g->arrays->pairs.count < MOST_LISTED ||
                                                     bzi_intersect_listed(g, cut_at_contact)));
}

/* The sections of an edge that has not moved have no contacts but its own. What is new is that
 * other edges may pass the vertex of the cut, and that those which end there may be duplicates. */
static bool settle_vertex(bzi_graph *g, uint32_t vertex) {
    uint32_t count = bzi_boxes_find(&g->arrays->boxes, bzi_vertex_at(g, vertex)->place, 0),
             ending = 0;
    uint32_t *found = g->arrays->boxes.found.items;
    for (uint32_t i = 0; i < count; i++) {
        bzi_edge *e = bzi_edge_at(g, found[i]);
        bool met;
        if (!ends_at(e, vertex)) {
            if (e->origin != BZI_NONE && !attract(g, e, vertex, &met))
                return false;
            continue;
        }
        for (uint32_t k = 0; k < ending; k++) {
            bzi_edge *f = bzi_edge_at(g, found[k]);
            if (same_ends(e, f) && !e->fresh && !f->fresh && e->origin != BZI_NONE &&
                f->origin != BZI_NONE && !merge_if_duplicates(g, e, f, &met))
                return false;
        }
        found[ending] = found[i];
        ending += e->origin != BZI_NONE;
    }
    return bzi_graph_step(g, count + 1);
}

static bool find_cuts(bzi_graph *g) {
    bzi_graph_arrays *arrays = g->arrays;
    uint32_t fresh, *vertices = arrays->cut_vertices.items;
    arrays->cuts.count = arrays->pairs.count = 0;
    if (!bzi_index_edges(g, &fresh))
        return false;
    for (size_t i = 0; i < arrays->cut_vertices.count; i++)
        if (!settle_vertex(g, vertices[i]))
            return false;
    return bzi_visit_fresh_pairs(g, fresh, compare) && bzi_intersect_listed(g, cut_at_contact);
}

static bool cut_is_before(const void *a, const void *b) {
    const bzi_notch *p = a, *q = b;
    return p->t < q->t || (p->t == q->t && p->vertex < q->vertex);
}

static bool add_sections(bzi_graph *g, const bzi_edge *edge) {
    bzi_array *sorted = &g->arrays->scratch[0];
    sorted->count = 0;
    for (uint32_t i = edge->cut; i != BZI_NONE; i = BZI_ITEM(g, bzi_notch, cuts, i)->next) {
        bzi_notch *cut = bzi_graph_push(g, sorted, 1, sizeof *cut);
        if (!cut)
            return false;
        *cut = *BZI_ITEM(g, bzi_notch, cuts, i);
    }
    bzi_notch *cuts = sorted->items, from = {0, edge->ends[0]};
    bzi_sort(cuts, sorted->count, sizeof *cuts, cut_is_before);
    for (size_t i = 0; i < sorted->count; from = cuts[i++])
        if (cut_is_before(&from, &cuts[i]) || from.vertex != cuts[i].vertex)
            if (!bzi_add_section(g, edge, from, cuts[i]))
                return false;
    return bzi_add_section(g, edge, from, (bzi_notch){1, edge->ends[1]}) &&
           bzi_graph_step(g, (uint32_t)sorted->count);
}

/* The edges stay in the order of their inputs. */
static bool make_cuts(bzi_graph *g) {
    bzi_array former = g->arrays->edges;
    g->arrays->edges = g->arrays->former;
    g->arrays->former = former;
    g->arrays->edges.count = 0;
    for (size_t i = 0; i < former.count; i++) {
        const bzi_edge *edge = (const bzi_edge *)former.items + i;
        if (edge->origin == BZI_NONE)
            continue;
        if (edge->cut != BZI_NONE) {
            if (!add_sections(g, edge))
                return false;
            continue;
        }
        bzi_edge *same = bzi_graph_push(g, &g->arrays->edges, 1, sizeof *same);
        if (!same)
            return false;
        *same = *edge;
        same->fresh = false;
    }
    return true;
}

/* A vertex's mark is the last round that has listed it. */
static bool list_cut_vertices(bzi_graph *g, uint32_t round) {
    bzi_array *list = &g->arrays->cut_vertices;
    list->count = 0;
    if (!bzi_graph_reserve(g, list, g->arrays->cuts.count, sizeof(uint32_t)))
        return false;
    for (size_t i = 0; i < g->arrays->cuts.count; i++) {
        uint32_t vertex = BZI_ITEM(g, bzi_notch, cuts, i)->vertex;
        ((uint32_t *)list->items)[list->count] = vertex;
        list->count += bzi_vertex_at(g, vertex)->mark != round;
        bzi_vertex_at(g, vertex)->mark = round;
    }
    return true;
}

bool bzi_cut_edges(bzi_graph *g) {
    bzi_graph_arrays *arrays = g->arrays;
    if (!add_inputs(g))
        return false;
    size_t given = arrays->edges.count;
    arrays->cut_vertices.count = 0;
    for (uint32_t round = 0; round < MOST_ROUNDS; round++) {
        g->merged = false;
        if (!find_cuts(g) || ((arrays->cuts.count || g->merged) && !make_cuts(g)) ||
            !list_cut_vertices(g, round))
            return false;
        if (!arrays->cuts.count)
            return true;
        if (round >= SETTLING_ROUNDS &&
            arrays->former.count > MOST_EDGES_TO_A_VERTEX * (given + arrays->vertices.count))
            break;
    }
    return false;
}
