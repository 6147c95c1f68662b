/* Winding numbers beside an edge, from a ray toward +x. */
#ifndef BZI_BOOLEAN_GRAPH_RAYS_H
#define BZI_BOOLEAN_GRAPH_RAYS_H

#include "boolean/graph/graph.h"

/* As a multiple of the noise, the least clearance: edges further apart are in their true order. */
#define BZI_SURE_CLEARANCE 8

/* What owns contours: a given path, or one contour of the result. */
typedef struct {
    int32_t winding;
    int32_t rule; /* the bits of a winding number that put a point inside */
    int operand;  /* 0 for A, and 1 for B */
    bool listed;
} bzi_owner;

/* How a point lies in all the owners. It starts as all zeros. */
typedef struct {
    int holders[2];  /* how many of A's and of B's have it inside */
    int total;       /* of their winding numbers */
    uint32_t listed; /* in the graph's `wound`: owners whose winding numbers may not be 0 */
    uint32_t met;    /* edges, by the last ray */
} bzi_standing;

/* Indexes the current edges. The caller has listed their contours, and those contours' owners. */
bool bzi_prepare_rays(bzi_graph *g);

/* Finds the standing just left of an edge. False if no point of it could be found that lies
 * `clearance` from every other edge. The clearance may not exceed the snap. */
bool bzi_cast_beside(bzi_graph *g, uint32_t edge, double clearance, bzi_standing *standing);

/* The same for a point. */
bool bzi_cast_from(bzi_graph *g, xy start, double clearance, bzi_standing *standing);

/* Takes a point over an edge, `times` from its right to its left. Contours that lie wholly right of
 * x are left out. */
BZI_INLINE void bzi_pass_edge(const bzi_graph *g, const bzi_edge *edge, int times, float x,
                              bzi_standing *standing) {
    for (uint32_t i = edge->origin; i != BZI_NONE; i = BZI_ITEM(g, bzi_origin, origins, i)->next) {
        const bzi_origin *origin = BZI_ITEM(g, bzi_origin, origins, i);
        const bzi_contour *contour = BZI_ITEM(g, bzi_contour, contours, origin->contour);
        bzi_owner *owner = BZI_ITEM(g, bzi_owner, owners, contour->owner);
        int32_t turn = (x >= contour->left) * times * origin->sign, before = owner->winding;
        owner->winding += turn;
        standing->total += turn;
        standing->holders[owner->operand] +=
            !(before & owner->rule) - !(owner->winding & owner->rule);
        *BZI_ITEM(g, uint32_t, wound, standing->listed) = contour->owner;
        standing->listed += !owner->listed;
        owner->listed = true;
    }
}

#endif
