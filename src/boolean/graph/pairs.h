/* Which edges meet. Most pairs are parted by their hulls, and the rest go to the intersector. */
#ifndef BZI_BOOLEAN_GRAPH_PAIRS_H
#define BZI_BOOLEAN_GRAPH_PAIRS_H

#include <bzisect/intersect.h>

#include "boolean/graph/graph.h"

typedef struct {
    uint32_t edges[2];
} bzi_edge_pair;

typedef bool bzi_edge_pair_fn(bzi_graph *g, bzi_edge_pair pair);

/* Puts all edges in the graph's boxes, and counts the fresh ones. */
bool bzi_index_edges(bzi_graph *g, uint32_t *fresh);

/* Visits once each pair of edges whose boxes meet, if either is fresh. */
BZI_INLINE bool bzi_visit_fresh_pairs(bzi_graph *g, uint32_t fresh, bzi_edge_pair_fn *visit) {
    const bzi_boxes *tree = &g->arrays->boxes;
    const bzi_boxed *items = tree->items.items;
    const uint32_t *found = tree->found.items;
    bool all = fresh == tree->items.count;
    for (uint32_t i = 0; fresh > 0; i++) {
        uint32_t own = items[i].id;
        const bzi_edge *edge = bzi_edge_at(g, own);
        if (!edge->fresh)
            continue;
        fresh--;
        uint32_t count =
            edge->origin == BZI_NONE ? 0 : bzi_boxes_find(tree, edge->box, all ? i + 1 : 0);
        for (uint32_t k = 0; k < count; k++)
            if ((all || (found[k] > own) | !bzi_edge_at(g, found[k])->fresh) &&
                !visit(g, (bzi_edge_pair){{own, found[k]}}))
                return false;
        if (!bzi_graph_step(g, count + 1))
            return false;
    }
    return true;
}

/* Adds a pair to the graph's, unless it surely meets nowhere but at a common end. */
bool bzi_list_if_crossing(bzi_graph *g, bzi_edge_pair pair);

/* Where two edges meet, and their parameters there. The point is only as good as eps. */
typedef bool bzi_contact_fn(bzi_graph *g, bzi_edge_pair pair, double s, double t);

/* Intersects the graph's pairs as exactly as doubles allow, and empties the list. An overlap is
 * given as both its ends.
 */
bool bzi_intersect_listed(bzi_graph *g, bzi_contact_fn *take);

/* Gives a bound on the gap between two edges with the same ends, if they stay within a snap of each
 * other, and otherwise infinity. */
bool bzi_measure_duplicates(bzi_graph *g, const bzi_edge *e, const bzi_edge *f, double *gap);

#endif
