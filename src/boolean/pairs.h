/* Which edges meet. Most pairs are parted by their hulls, and the rest go to the intersector. */
#ifndef BZI_BOOLEAN_PAIRS_H
#define BZI_BOOLEAN_PAIRS_H

#include <bzisect/intersect.h>

#include "boolean/graph.h"

typedef struct {
    uint32_t edges[2];
} bzi_edge_pair;

typedef bool bzi_edge_pair_fn(bzi_graph *g, bzi_edge_pair pair);

/* Visits once each pair of edges whose boxes meet, if either is fresh. */
bool bzi_visit_fresh_pairs(bzi_graph *g, bzi_edge_pair_fn *visit);

/* Adds a pair to the graph's, unless it surely meets nowhere but at a common end. */
bool bzi_list_if_crossing(bzi_graph *g, bzi_edge_pair pair);

/* Where two edges meet, and their parameters there. The point is only as good as eps. */
typedef bool bzi_contact_fn(bzi_graph *g, bzi_edge_pair pair, double s, double t);

/* Intersects the graph's pairs as exactly as doubles allow. An overlap is given as both its ends.
 */
bool bzi_intersect_listed(bzi_graph *g, bzi_contact_fn *take);

/* Gives a bound on the gap between two edges with the same ends, if they stay within a snap of each
 * other, and otherwise infinity. */
bool bzi_measure_twins(bzi_graph *g, const bzi_edge *e, const bzi_edge *f, double *gap);

#endif
