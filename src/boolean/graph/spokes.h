/* The ends of edges, as seen from their vertices. End k of edge i is numbered 2i + k. */
#ifndef BZI_BOOLEAN_GRAPH_SPOKES_H
#define BZI_BOOLEAN_GRAPH_SPOKES_H

#include "boolean/graph/graph.h"

/* A bearing grows clockwise from 0 to this, though not in proportion to the angle. */
#define BZI_FULL_TURN 4

/* Spokes whose bearings differ by less may be in either order. */
#define BZI_NEARLY_PARALLEL 0x1p-8

/* A curve leaves along its handle if, by a rough bound, it turns by less than this within a snap.
 */
#define BZI_NEGLIGIBLE_TURN 0x1p-14

/* Toward the edge's point a snap away. Its tangent may belong to a hook far below the noise. */
static inline xy bzi_heading(const bzi_graph *g, const bzi_edge *edge, bool last) {
    bzi_bezier c = bzi_fetch(g, edge->curve);
    xy end = c.points[last ? c.degree : 0], way = c.points[last ? c.degree - 1 : 1] - end, velocity;
    if (c.degree == 1 || BZI_NEGLIGIBLE_TURN * xy_square(way) > g->snap * bzi_bezier_reach(&c, end))
        return way;
    /* Bisects the parameter's logarithm, from where a step is lost in rounding. */
    const double least_step = 0x1p-48, close_ratio = 1.001;
    for (double lo = least_step, hi = 1; hi > close_ratio * lo;) {
        double t = sqrt(lo * hi);
        way = bzi_bezier_point(&c, last ? 1 - t : t, &velocity) - end;
        *(xy_square(way) < g->snap * g->snap ? &lo : &hi) = t;
    }
    return way;
}

static inline double bzi_bearing(const bzi_graph *g, const bzi_edge *edge, bool last) {
    xy way = bzi_heading(g, edge, last);
    double across = way[0] / (fabs(way[0]) + fabs(way[1]));
    return way[1] > 0 ? 3 + across : 1 - across;
}

static inline bool bzi_nearly_parallel(double bearing, double other) {
    double gap = fabs(bearing - other);
    return least(gap, BZI_FULL_TURN - gap) < BZI_NEARLY_PARALLEL;
}

/* Lists the ends at each vertex: its mark is the first, and the array returned gives each the next.
 * The items have `size` bytes, and their two vertices at `offset`. Null on failure. */
BZI_INLINE const uint32_t *bzi_list_spokes(bzi_graph *g, const bzi_array *items, size_t size,
                                           size_t offset) {
    g->arrays->scratch[0].count = 0;
    uint32_t *next = bzi_graph_push(g, &g->arrays->scratch[0], 2 * items->count + 1, sizeof *next);
    bzi_vertex *vertices = g->arrays->vertices.items;
    for (size_t i = 0; i < g->arrays->vertices.count; i++)
        vertices[i].mark = BZI_NONE;
    for (uint32_t i = 0; next && i < items->count; i++) {
        const uint32_t *ends = (const uint32_t *)((const char *)items->items + i * size + offset);
        for (uint32_t k = 0; k < 2; k++) {
            next[2 * i + k] = vertices[ends[k]].mark;
            vertices[ends[k]].mark = 2 * i + k;
        }
    }
    return next;
}

#endif
