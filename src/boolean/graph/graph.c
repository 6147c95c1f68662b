#include "boolean/graph/graph.h"

/* Of any one kind. It keeps indices within 32 bits, and allows for the origins and points of
 * BZI_MAX_PATH_PIECES edges. */
#define MOST_ITEMS (32 * (size_t)BZI_MAX_PATH_PIECES)

/* The side of a cell of vertices, in snaps. Most look-ups need only one cell. */
#define CELL 64

/* Added to a coordinate in cells, to make it positive and keep 0 off a border. */
#define CELL_OFFSET (0x1p44 + 0.5)

/* As a share of the size: more than rounding to single precision can take from a box. */
#define BOX_ROUNDING 0x1p-21

bool bzi_graph_fail(bzi_graph *g, bzi_status status) {
    g->status = status == BZI_ERROR_LIMIT
                    ? bzi_fail(g->context, status, "the outlines come to more than %d pieces",
                               BZI_MAX_PATH_PIECES)
                    : bzi_fail_plainly(g->context, status);
    return false;
}

bool bzi_graph_reserve(bzi_graph *g, bzi_array *array, size_t count, size_t size) {
    if (count > MOST_ITEMS)
        return bzi_graph_fail(g, BZI_ERROR_LIMIT);
    return bzi_array_reserve(array, count, size) || bzi_graph_fail(g, BZI_ERROR_MEMORY);
}

bool bzi_graph_report(bzi_graph *g) {
    const bzi_options *options = &g->context->options;
    g->steps = 0;
    return !options->progress || options->progress(g->stage, BZI_STAGES, options->progress_data) ||
           bzi_graph_fail(g, BZI_ERROR_CANCELLED);
}

/* Multiplicative hashing, by two irrational shares of 2^64. */
static uint32_t *bucket(const bzi_graph *g, int64_t x, int64_t y) {
    uint64_t hash = (uint64_t)x * 0x9e3779b97f4a7c15U + (uint64_t)y * 0x6a09e667f3bcc909U;
    return BZI_ITEM(g, uint32_t, buckets, (hash >> 32) * g->arrays->buckets.count >> 32);
}

static xy cell_of(const bzi_graph *g, xy at) {
    return at * g->cells + CELL_OFFSET;
}

BZI_INLINE void enter_vertex(bzi_graph *g, uint32_t index, xy cell) {
    uint32_t *first = bucket(g, (int64_t)cell[0], (int64_t)cell[1]);
    bzi_vertex_at(g, index)->chain = *first;
    *first = index;
}

static bool make_buckets(bzi_graph *g, size_t room) {
    bzi_array *buckets = &g->arrays->buckets;
    buckets->count = 0;
    if (!bzi_graph_push(g, buckets, 8 * room + 4, sizeof(uint32_t)))
        return false;
    memset(buckets->items, 0xff, buckets->count * sizeof(uint32_t));
    for (uint32_t i = 0; i < g->arrays->vertices.count; i++)
        enter_vertex(g, i, cell_of(g, bzi_vertex_at(g, i)->at));
    return true;
}

bool bzi_clear_vertices(bzi_graph *g, size_t room) {
    g->arrays->vertices.count = 0;
    g->cells = 1 / (CELL * g->snap);
    return make_buckets(g, room);
}

bool bzi_new_vertex(bzi_graph *g, xy at, uint32_t *vertex) {
    *vertex = (uint32_t)g->arrays->vertices.count;
    bzi_vertex *made = bzi_graph_push(g, &g->arrays->vertices, 1, sizeof *made);
    if (made)
        *made = (bzi_vertex){at, bzi_rect_of(at, at), BZI_NONE, BZI_NONE};
    return made;
}

bool bzi_snap_vertex(bzi_graph *g, xy at, uint32_t *vertex) {
    xy cell = cell_of(g, at);
    xy lo = cell - 2.25 / CELL, hi = cell + 2.25 / CELL; /* a little over, for the offset's bits */
    double nearest = 4 * g->snap * g->snap;
    *vertex = BZI_NONE;
    for (int64_t x = (int64_t)lo[0]; x <= (int64_t)hi[0]; x++)
        for (int64_t y = (int64_t)lo[1]; y <= (int64_t)hi[1]; y++)
            for (uint32_t i = *bucket(g, x, y); i != BZI_NONE; i = bzi_vertex_at(g, i)->chain) {
                double square = xy_square(bzi_vertex_at(g, i)->at - at);
                if (square < nearest) {
                    nearest = square;
                    *vertex = i;
                }
            }
    if (*vertex != BZI_NONE)
        return true;
    if (!bzi_new_vertex(g, at, vertex))
        return false;
    if (*vertex >= g->arrays->buckets.count)
        return make_buckets(g, *vertex / 2);
    enter_vertex(g, *vertex, cell);
    return true;
}

static bool make_line(bzi_graph *g, bzi_edge *edge, xy start, xy end) {
    edge->curve = (bzi_stored){.degree = 1};
    edge->axis = xy_unit(end - start);
    if (!bzi_store_curve(g, &edge->curve))
        return false;
    xy *points = bzi_fetch(g, edge->curve).points;
    points[0] = start;
    points[1] = end;
    return true;
}

/* Puts a new edge's ends on its vertices, and says how far that moves it. */
static bool pull(bzi_graph *g, bzi_edge *edge, double *moved) {
    bzi_bezier c = bzi_fetch(g, edge->curve);
    xy start = bzi_vertex_at(g, edge->ends[0])->at, end = bzi_vertex_at(g, edge->ends[1])->at;
    xy *first = &c.points[0], *last = &c.points[c.degree];
    *moved = sqrt(greatest(xy_square(start - *first), xy_square(end - *last)));
    if (c.degree == 1)
        edge->axis = xy_unit(end - start);
    if (c.degree == 1 || *moved <= g->noise / 4) {
        *first = start;
        *last = end;
    } else if (16 * xy_square(*last - *first) > xy_square(end - start)) {
        *moved = bzi_bezier_pull(&c, start, end, &edge->axis);
    } else { /* what is left of the curve is too short to have a shape worth stretching */
        *moved += bzi_bezier_reach(&c, *first);
        return make_line(g, edge, start, end);
    }
    return true;
}

BZI_INLINE bool push_edge(bzi_graph *g, bzi_stored curve, xy axis, const uint32_t *ends,
                          uint32_t origin, bool fresh) {
    if (g->arrays->edges.count >= BZI_MAX_PATH_PIECES)
        return bzi_graph_fail(g, BZI_ERROR_LIMIT);
    bzi_edge *edge = bzi_graph_push(g, &g->arrays->edges, 1, sizeof *edge);
    if (!edge)
        return false;
    bzi_bezier c = bzi_fetch(g, curve);
    xy start = c.points[0], end = c.points[c.degree];
    xy lo = xy_least(start, end), hi = xy_greatest(start, end);
    for (int i = 1; i <= bzi_inner_pairs(c.degree); i++) {
        lo = xy_least(lo, xy_least(c.points[i], c.points[c.degree - i]));
        hi = xy_greatest(hi, xy_greatest(c.points[i], c.points[c.degree - i]));
    }
    double margin = g->snap + BOX_ROUNDING * g->size;
    edge->box = bzi_rect_of(lo - margin, hi + margin);
    edge->axis = axis;
    edge->curve = curve;
    edge->ends[0] = ends[0];
    edge->ends[1] = ends[1];
    edge->origin = origin;
    edge->cut = BZI_NONE;
    edge->fresh = fresh;
    edge->deferred = false;
    return true;
}

static double between(const bzi_origin *o, double t) {
    return t == 1 ? o->to : o->from + (o->to - o->from) * t;
}

/* Gives an edge the origins of a section of it. */
static bool narrow_origins(bzi_graph *g, bzi_edge *edge, double from, double to, double moved) {
    uint32_t next = edge->origin;
    edge->origin = (uint32_t)g->arrays->origins.count;
    while (next != BZI_NONE) {
        bzi_origin *made = bzi_graph_push(g, &g->arrays->origins, 1, sizeof *made);
        if (!made)
            return false;
        const bzi_origin *o = BZI_ITEM(g, bzi_origin, origins, next);
        next = o->next;
        *made = (bzi_origin){between(o, from),
                             between(o, to),
                             (float)(o->drift + moved),
                             o->sign,
                             o->input,
                             o->contour,
                             next == BZI_NONE ? next : (uint32_t)g->arrays->origins.count};
        g->drift = greatest(g->drift, made->drift);
    }
    return true;
}

bool bzi_add_section(bzi_graph *g, const bzi_edge *whole, bzi_notch from, bzi_notch to) {
    bzi_edge edge = *whole;
    edge.ends[0] = from.vertex;
    edge.ends[1] = to.vertex;
    if (!bzi_store_section(g, &edge.curve, from.t, to.t))
        return false;
    if (from.vertex == to.vertex) {
        bzi_bezier stub = bzi_fetch(g, edge.curve);
        return narrow_origins(g, &edge, from.t, to.t,
                              bzi_bezier_reach(&stub, bzi_vertex_at(g, to.vertex)->at));
    }
    double moved;
    if (!pull(g, &edge, &moved))
        return false;
    return narrow_origins(g, &edge, from.t, to.t, moved) &&
           push_edge(g, edge.curve, edge.axis, edge.ends, edge.origin,
                     whole->deferred || moved > g->noise / 4);
}

/* Between its extremes, a curve is a graph over a diagonal. Cutting there also parts the two sides
 * of a cusp exactly. */
static bool add_monotone(bzi_graph *g, bzi_edge *whole, bzi_vertex_fn *make) {
    bzi_bezier c = bzi_fetch(g, whole->curve);
    double params[4];
    int count = bzi_bezier_extremes(&c, params);
    bzi_notch from = {0, whole->ends[0]};
    xy start = c.points[0], velocity;
    for (int i = 0; i <= count; i++) {
        bzi_notch to = {i < count ? params[i] : 1, whole->ends[1]};
        c = bzi_fetch(g, whole->curve);
        xy end = bzi_bezier_point(&c, to.t, &velocity), chord = end - start;
        whole->axis = (xy){copysign(sqrt(0.5), chord[0]), copysign(sqrt(0.5), chord[1])};
        if ((i < count && !make(g, end, &to.vertex)) || !bzi_add_section(g, whole, from, to))
            return false;
        from = to;
        start = end;
    }
    return true;
}

static bool add_graphs(bzi_graph *g, bzi_edge *whole, bzi_vertex_fn *make) {
    bzi_bezier c = bzi_fetch(g, whole->curve);
    xy start = c.points[0], end = c.points[c.degree];
    bzi_notch from = {0, whole->ends[0]}, to = {1, whole->ends[1]};
    if (bzi_bezier_is_graph(&c) || (c.degree == 1 && !c.weights)) {
        whole->axis = xy_unit(end - start);
        return bzi_add_section(g, whole, from, to);
    }
    if (c.degree <= 3 && !c.weights)
        return add_monotone(g, whole, make);
    double reach = bzi_bezier_reach(&c, start);
    if (reach < (make == bzi_snap_vertex ? g->snap : g->noise)) /* a survey must see any hook */
        return make_line(g, whole, start, end) && narrow_origins(g, whole, 0, 1, reach) &&
               bzi_add_section(g, whole, from, to);
    for (int i = 0; i < 2; i++) {
        bzi_edge half = *whole;
        half.ends[0] = from.vertex;
        if (!bzi_store_section(g, &half.curve, i / 2.0, (i + 1) / 2.0) ||
            !narrow_origins(g, &half, i / 2.0, (i + 1) / 2.0, 0) ||
            (i == 0 && !make(g, bzi_fetch(g, half.curve).points[c.degree], &half.ends[1])))
            return false;
        from.vertex = half.ends[1];
        if (!add_graphs(g, &half, make))
            return false;
    }
    return true;
}

bool bzi_add_curve(bzi_graph *g, bzi_stored curve, const uint32_t *ends, uint32_t input,
                   uint32_t contour, bzi_vertex_fn *make) {
    uint32_t first = (uint32_t)g->arrays->origins.count;
    bzi_origin *origin = bzi_graph_push(g, &g->arrays->origins, 1, sizeof *origin);
    if (!origin || !bzi_graph_step(g, 1))
        return false;
    *origin = (bzi_origin){0, 1, 0, 1, input, contour, BZI_NONE};
    bzi_bezier c = bzi_fetch(g, curve);
    xy start = c.points[0], end = c.points[c.degree], axis = xy_unit(end - start);
    bool in_place = xy_square(bzi_vertex_at(g, ends[0])->at - start) +
                        xy_square(bzi_vertex_at(g, ends[1])->at - end) ==
                    0;
    if (in_place && !c.weights &&
        (c.degree == 1 ? ends[0] != ends[1] : bzi_bezier_is_graph(&c))) /* as most are */
        return push_edge(g, curve, axis, ends, first, true);
    bzi_edge whole = {
        .curve = curve, .ends = {ends[0], ends[1]}, .origin = first, .deferred = true};
    return add_graphs(g, &whole, make);
}
