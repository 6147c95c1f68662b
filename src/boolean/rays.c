#include "boolean/rays.h"

/* A contour that lies wholly right of a point does not wind round it. So an edge counts only in its
 * shadow, which reaches left as far as its contours do, and a ray costs no more in a large scene
 * than in a small one. */
bool bzi_prepare_rays(bzi_graph *g, size_t owners) {
    bzi_graph_arrays *arrays = g->arrays;
    uint32_t count = (uint32_t)arrays->edges.count;
    arrays->windings.count = arrays->boxes.items.count = arrays->turns.count = 0;
    int32_t *windings = bzi_graph_push(g, &arrays->windings, owners + 1, sizeof *windings);
    bzi_boxed *shadows = bzi_graph_push(g, &arrays->boxes.items, count + 1, sizeof *shadows);
    if (!windings || !shadows)
        return false;
    memset(windings, 0, owners * sizeof *windings);
    bzi_contour *contours = arrays->contours.items;
    for (size_t i = 0; i < arrays->contours.count; i++)
        contours[i].left = INFINITY;
    size_t origins = 0;
    for (uint32_t i = 0; i < count; i++) {
        const bzi_edge *edge = bzi_edge_at(g, i);
        for (bzi_origin *o = bzi_origin_at(g, edge->origin); o; o = bzi_origin_at(g, o->next)) {
            float *left = &contours[o->contour].left;
            *left = *left < edge->box[0] ? *left : edge->box[0];
            origins++;
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        const bzi_edge *edge = bzi_edge_at(g, i);
        bzi_rect box = edge->box;
        for (bzi_origin *o = bzi_origin_at(g, edge->origin); o; o = bzi_origin_at(g, o->next))
            box[0] = box[0] < contours[o->contour].left ? box[0] : contours[o->contour].left;
        shadows[i].box = box;
        shadows[i].id = i;
    }
    arrays->boxes.items.count = count;
    return bzi_graph_reserve(g, &arrays->turns, 2 * origins + 1, sizeof(bzi_turn)) &&
           (bzi_boxes_build(&arrays->boxes) || bzi_graph_fail(g, BZI_ERROR_MEMORY));
}

/* The ray rises ever so little, so what is level with its start lies below it. */
BZI_INLINE int rise(xy from, xy to, xy start) {
    return (to[1] > start[1]) - (from[1] > start[1]);
}

BZI_INLINE int line_crossings(xy from, xy to, xy start) {
    int way = rise(from, to, start);
    return way * xy_cross(to - from, start - from) > 0 ? way : 0;
}

/* Whether the ray from a point of a graph leaves it on the right. */
static bool leaves_on_right(const bzi_bezier *c, xy start) {
    xy back = c->points[0], ahead = c->points[c->degree];
    int way = rise(back, ahead, start);
    if (way)
        return way > 0;
    double bend = xy_cross(ahead - start, back - start);
    return bend != 0 ? bend > 0 : ahead[0] < back[0];
}

static void add_turns(bzi_graph *g, const bzi_edge *edge, int crossings, float x) {
    bzi_array *turns = &g->arrays->turns;
    for (bzi_origin *o = bzi_origin_at(g, edge->origin); o; o = bzi_origin_at(g, o->next)) {
        const bzi_contour *contour = BZI_ITEM(g, bzi_contour, contours, o->contour);
        ((bzi_turn *)turns->items)[turns->count] = (bzi_turn){contour->owner, crossings * o->sign};
        turns->count += x >= contour->left;
    }
}

/* Seen from a point that is clear of it, a graph is as good as two lines through the foot. */
static bool cast_from(bzi_graph *g, uint32_t own, xy start, double clearance) {
    float x = (float)start[0];
    uint32_t count = bzi_boxes_find(&g->arrays->boxes, bzi_rect_of(start, start), 0);
    const uint32_t *found = g->arrays->boxes.found.items;
    g->arrays->turns.count = 0;
    g->steps += count;
    for (uint32_t i = 0; i < count; i++) {
        const bzi_edge *edge = bzi_edge_at(g, found[i]);
        bzi_bezier c = bzi_fetch(g, edge->curve);
        xy from = c.points[0], to = c.points[c.degree];
        int crossings;
        if (x < edge->box[0]) {
            crossings = rise(from, to, start);
        } else if (found[i] == own) {
            crossings = leaves_on_right(&c, start);
        } else {
            bzi_foot foot = bzi_bezier_foot(&c, edge->axis, start, clearance, g->noise);
            if (foot.within)
                return false;
            crossings = line_crossings(from, foot.at, start) + line_crossings(foot.at, to, start);
        }
        if (crossings)
            add_turns(g, edge, crossings, x);
    }
    return true;
}

bool bzi_cast_ray(bzi_graph *g, uint32_t edge, double clearance) {
    static const double params[] = {0.5, 0.3, 0.7, 0.13, 0.87};
    bzi_bezier c = bzi_fetch(g, bzi_edge_at(g, edge)->curve);
    for (size_t i = 0; i < sizeof params / sizeof *params; i++) {
        xy velocity;
        if (cast_from(g, edge, bzi_bezier_point(&c, params[i], &velocity), clearance))
            return true;
    }
    return false;
}

bool bzi_cast_ray_from(bzi_graph *g, xy start, double clearance) {
    return cast_from(g, BZI_NONE, start, clearance);
}

int bzi_total_winding(const bzi_graph *g) {
    int winding = 0;
    for (size_t i = 0; i < g->arrays->turns.count; i++)
        winding += BZI_ITEM(g, bzi_turn, turns, i)->amount;
    return winding;
}

static void sum_from(bzi_graph *g, size_t first) {
    const bzi_turn *turns = g->arrays->turns.items;
    for (size_t i = first; i < g->arrays->turns.count; i++)
        *BZI_ITEM(g, int32_t, windings, turns[i].owner) += turns[i].amount;
}

void bzi_sum_turns(bzi_graph *g) {
    sum_from(g, 0);
}

void bzi_pass_edge(bzi_graph *g, uint32_t edge) {
    size_t first = g->arrays->turns.count;
    add_turns(g, bzi_edge_at(g, edge), -1, INFINITY);
    sum_from(g, first);
}

void bzi_clear_windings(bzi_graph *g) {
    for (size_t i = 0; i < g->arrays->turns.count; i++)
        *BZI_ITEM(g, int32_t, windings, BZI_ITEM(g, bzi_turn, turns, i)->owner) = 0;
}
