/* Winding numbers beside an edge, from a ray toward +x. */
#ifndef BZI_BOOLEAN_RAYS_H
#define BZI_BOOLEAN_RAYS_H

#include "boolean/graph.h"

/* A part of a winding number. */
typedef struct {
    uint32_t owner;
    int32_t amount;
} bzi_turn;

/* Indexes the current edges, whose contours have their owners, all below `owners`. */
bool bzi_prepare_rays(bzi_graph *g, size_t owners);

/* Lists as the graph's `turns` what makes up the winding numbers just left of an edge. Returns
 * false if no point of it could be found that lies `clearance` from every other edge. */
bool bzi_cast_ray(bzi_graph *g, uint32_t edge, double clearance);

/* The same for a point. The clearance may not exceed the snap. */
bool bzi_cast_ray_from(bzi_graph *g, xy start, double clearance);

/* As a multiple of the noise, the least clearance: edges further apart are in their true order. */
#define BZI_SURE_CLEARANCE 8

/* The sum of the turns, whoever owns them. */
int bzi_total_winding(const bzi_graph *g);

/* Sums the turns into the graph's `windings`. */
void bzi_sum_turns(bzi_graph *g);

/* Takes both from the left of that edge to its right. */
void bzi_pass_edge(bzi_graph *g, uint32_t edge);

void bzi_clear_windings(bzi_graph *g);

#endif
