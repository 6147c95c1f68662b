#include "boolean/graph/pairs.h"

#include "intersect/intersect.h"

bool bzi_index_edges(bzi_graph *g, uint32_t *fresh) {
    bzi_boxes *tree = &g->arrays->boxes;
    uint32_t count = (uint32_t)g->arrays->edges.count, sum = 0;
    if (!bzi_graph_reserve(g, &tree->items, count, sizeof(bzi_boxed)))
        return false;
    const bzi_edge *edges = g->arrays->edges.items;
    bzi_boxed *items = tree->items.items;
    for (uint32_t i = 0; i < count; i++) {
        items[i] = (bzi_boxed){edges[i].box, i};
        sum += edges[i].fresh;
    }
    *fresh = sum;
    tree->items.count = count;
    return bzi_boxes_build(tree) || bzi_graph_fail(g, BZI_ERROR_MEMORY);
}

/* The least and greatest of the control points' heights over a line. */
BZI_INLINE xy heights(const bzi_bezier *c, xy through, xy direction) {
    xy lo = {INFINITY, INFINITY}, hi = -lo;
    for (int i = 0; i <= bzi_inner_pairs(c->degree); i++) {
        xy a = c->points[i] - through, b = c->points[c->degree - i] - through;
        xy both = direction[0] * (xy){a[1], b[1]} - direction[1] * (xy){a[0], b[0]};
        lo = xy_least(lo, both);
        hi = xy_greatest(hi, both);
    }
    return (xy){least(lo[0], lo[1]), greatest(hi[0], hi[1])};
}

/* Whether b lies clear of the band round a's chord. */
BZI_INLINE bool clear_of_band(const bzi_bezier *a, const bzi_bezier *b) {
    xy start = a->points[0], chord = a->points[a->degree] - start;
    xy own = heights(a, start, chord), other = heights(b, start, chord);
    return other[0] > own[1] || other[1] < own[0];
}

/* Whether the wedges that hold two curves, seen from their common end, share at most a side. */
static bool wedges_apart(const bzi_graph *g, const bzi_bezier *a, const bzi_bezier *b, xy apex,
                         xy parting) {
    if (heights(a, apex, parting)[0] >= 0 && heights(b, apex, parting)[1] <= 0 &&
        xy_square(parting) > 0)
        return true;
    bool left = true, right = true;
    for (int i = 0; i <= a->degree; i++) {
        xy ray = a->points[i] - apex, range = heights(b, apex, ray);
        double slack = g->noise / 8 * (fabs(ray[0]) + fabs(ray[1]));
        left &= range[0] >= -slack;
        right &= range[1] <= slack;
    }
    return left || right;
}

static bool may_cross(const bzi_graph *g, const bzi_edge *e, const bzi_edge *f) {
    bzi_bezier a = bzi_fetch(g, e->curve), b = bzi_fetch(g, f->curve);
    bool joined = false;
    for (int i = 1; i >= 0; i--) {
        if (e->ends[i] != f->ends[0] && e->ends[i] != f->ends[1])
            continue;
        xy between = (i ? -e->axis : e->axis) - (e->ends[i] == f->ends[0] ? f->axis : -f->axis);
        if (a.degree + b.degree == 2 ||
            wedges_apart(g, &a, &b, a.points[i * a.degree], (xy){between[1], -between[0]}))
            return false;
        joined = true;
    }
    return joined || !(clear_of_band(&a, &b) || clear_of_band(&b, &a));
}

bool bzi_list_if_crossing(bzi_graph *g, bzi_edge_pair pair) {
    if (!may_cross(g, bzi_edge_at(g, pair.edges[0]), bzi_edge_at(g, pair.edges[1])))
        return true;
    bzi_edge_pair *listed = bzi_graph_push(g, &g->arrays->pairs, 1, sizeof *listed);
    if (listed)
        *listed = pair;
    return listed;
}

enum {
    BATCH = BZI_PAIRS_AT_ONCE / 2 /* which spares the stack, and is hardly slower */
};

typedef struct {
    size_t count;
    bzi_edge_pair edges[BATCH];
    bzi_curve curves[BATCH][2];
    bzi_pair pairs[BATCH];
    bzi_result results[BATCH];
} batch;

/* The hits go to the graph's own array, so that the user's last ones outlast the operation. */
static bool intersect(bzi_graph *g, bzi_pair *pairs, size_t count, bzi_result *results) {
    bzi_worker *worker = bzi_own_worker(g->context);
    bzi_array *hits = &worker->scratch[BZI_SCRATCH_HITS], users = *hits;
    bzi_options options = g->context->options;
    options.observer = NULL; /* it would be shown framed chords */
    *hits = g->arrays->hits;
    hits->count = 0;
    bzi_intersect_pairs(&options, worker, pairs, count, results);
    g->arrays->hits = *hits;
    *hits = users;
    for (size_t i = 0; !g->status && i < count; i++)
        if (results[i].status)
            g->status = bzi_fail(g->context, results[i].status, "%s", results[i].message);
    return !g->status && bzi_graph_step(g, (uint32_t)count);
}

static bool finish_batch(bzi_graph *g, batch *b, bzi_contact_fn *take) {
    if (!intersect(g, b->pairs, b->count, b->results))
        return false;
    const bzi_hit *hit = g->arrays->hits.items;
    for (size_t i = 0; i < b->count; i++)
        for (size_t k = 0; k < b->results[i].count; k++, hit++)
            if (!take(g, b->edges[i], hit->s, hit->t) ||
                (hit->kind == BZI_OVERLAP && !take(g, b->edges[i], hit->s_end, hit->t_end)))
                return false;
    b->count = 0;
    return true;
}

/* The ends of each are known to lie on both sides of the other. */
static bool cross_lines(bzi_graph *g, bzi_edge_pair pair, const xy *a, const xy *b,
                        bzi_contact_fn *take) {
    xy u = a[1] - a[0], v = b[1] - b[0];
    double rate = xy_cross(u, v), along = xy_cross(b[0] - a[0], v);
    if (fabs(along) >= fabs(rate))
        return true;
    /* Taken from one point, the parameters agree however shallow the crossing is. */
    double s = greatest(along / rate, 0), t = xy_dot(a[0] + u * s - b[0], v) / xy_square(v);
    return t < 0 || t > 1 || take(g, pair, s, t);
}

bool bzi_intersect_listed(bzi_graph *g, bzi_contact_fn *take) {
    batch b;
    b.count = 0;
    for (size_t i = 0; i < g->arrays->pairs.count; i++) {
        bzi_edge_pair pair = *BZI_ITEM(g, bzi_edge_pair, pairs, i);
        const bzi_edge *e = bzi_edge_at(g, pair.edges[0]), *f = bzi_edge_at(g, pair.edges[1]);
        if (e->deferred || f->deferred || e->origin == BZI_NONE || f->origin == BZI_NONE)
            continue;
        bzi_bezier first = bzi_fetch(g, e->curve), second = bzi_fetch(g, f->curve);
        if (first.degree + second.degree == 2 && !first.weights && !second.weights) {
            if (!cross_lines(g, pair, first.points, second.points, take) || !bzi_graph_step(g, 1))
                return false;
            continue;
        }
        bzi_curve *curves = b.curves[b.count];
        curves[0] = bzi_bezier_view(first);
        curves[1] = bzi_bezier_view(second);
        b.edges[b.count] = pair;
        bzi_pair_set(&b.pairs[b.count++], &curves[0], &curves[1], g->noise);
        if (b.count == BATCH && !finish_batch(g, &b, take))
            return false;
    }
    g->arrays->pairs.count = 0;
    return !b.count || finish_batch(g, &b, take);
}

/* What the control points show of the gap between two curves with the same ends. */
static double hull_gap(const bzi_bezier *a, const bzi_bezier *b, bool opposed) {
    if (a->degree != b->degree || a->weights || b->weights)
        return INFINITY;
    double square = 0;
    for (int i = 1; i < a->degree; i++)
        square = greatest(square, xy_square(a->points[i] - b->points[opposed ? b->degree - i : i]));
    return sqrt(square);
}

static double band_gap(const bzi_bezier *a, const bzi_bezier *b) {
    xy start = a->points[0], chord = xy_unit(a->points[a->degree] - start);
    xy of_a = heights(a, start, chord), of_b = heights(b, start, chord);
    return greatest(of_a[1] - of_b[0], of_b[1] - of_a[0]);
}

bool bzi_measure_duplicates(bzi_graph *g, const bzi_edge *e, const bzi_edge *f, double *gap) {
    bzi_bezier a = bzi_fetch(g, e->curve), b = bzi_fetch(g, f->curve);
    *gap = hull_gap(&a, &b, e->ends[0] != f->ends[0]);
    if (*gap > g->noise)
        *gap = least(*gap, band_gap(&a, &b));
    if (*gap <= g->snap)
        return true;
    *gap = INFINITY;
    xy velocity, middle = bzi_bezier_point(&a, 0.5, &velocity);
    if (!bzi_bezier_foot(&b, f->axis, middle, 2 * g->snap, g->snap / 4).within)
        return true;
    bzi_curve curves[] = {bzi_bezier_view(a), bzi_bezier_view(b)};
    bzi_pair pair;
    bzi_result result;
    bzi_pair_set(&pair, &curves[0], &curves[1], g->snap);
    if (!intersect(g, &pair, 1, &result))
        return false;
    if (result.count == 1) /* both ends lie in one region of contact */
        *gap = g->snap;
    return true;
}
