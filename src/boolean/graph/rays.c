#include "boolean/graph/rays.h"

/* A contour that lies wholly right of a point does not wind round it. So an edge counts only in its
 * shadow, which reaches left as far as its contours do, and a ray costs no more in a large scene
 * than in a small one. */
bool bzi_prepare_rays(bzi_graph *g) {
    bzi_graph_arrays *arrays = g->arrays;
    uint32_t count = (uint32_t)arrays->edges.count;
    if (!bzi_graph_reserve(g, &arrays->boxes.items, count, sizeof(bzi_boxed)))
        return false;
    bzi_boxed *shadows = arrays->boxes.items.items;
    bzi_contour *contours = arrays->contours.items;
    for (size_t i = 0; i < arrays->contours.count; i++)
        contours[i].left = INFINITY;
    for (uint32_t i = 0; i < count; i++) {
        const bzi_edge *edge = bzi_edge_at(g, i);
        for (bzi_origin *o = bzi_origin_at(g, edge->origin); o; o = bzi_origin_at(g, o->next)) {
            float *left = &contours[o->contour].left;
            *left = *left < edge->box[0] ? *left : edge->box[0];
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
    return bzi_graph_reserve(g, &arrays->wound, arrays->owners.count + 1, sizeof(uint32_t)) &&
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

/* Seen from a point that is clear of it, a graph is as good as two lines through the foot. */
static bool cast(bzi_graph *g, uint32_t own, xy start, double clearance, bzi_standing *standing) {
    for (uint32_t i = 0; i < standing->listed; i++) {
        bzi_owner *owner = BZI_ITEM(g, bzi_owner, owners, *BZI_ITEM(g, uint32_t, wound, i));
        owner->winding = owner->listed = 0;
    }
    uint32_t count = bzi_boxes_find(&g->arrays->boxes, bzi_rect_of(start, start), 0);
    const uint32_t *found = g->arrays->boxes.found.items;
    float x = (float)start[0];
    *standing = (bzi_standing){.met = count};
    g->steps += count;
    for (uint32_t i = 0; i < count; i++) {
        const bzi_edge *edge = bzi_edge_at(g, found[i]);
        bzi_bezier c = bzi_fetch(g, edge->curve);
        xy from = c.points[0], to = c.points[c.degree];
        int crossings = found[i] == own ? leaves_on_right(&c, start) : rise(from, to, start);
        if ((x >= edge->box[0]) & (found[i] != own)) {
            bzi_foot foot = bzi_bezier_foot(&c, edge->axis, start, clearance, g->noise);
            if (foot.within)
                return false;
            crossings = line_crossings(from, foot.at, start) + line_crossings(foot.at, to, start);
        }
        bzi_pass_edge(g, edge, crossings, x, standing);
    }
    return true;
}

bool bzi_cast_beside(bzi_graph *g, uint32_t edge, double clearance, bzi_standing *standing) {
    static const double params[] = {0.5, 0.3, 0.7, 0.13, 0.87};
    bzi_bezier c = bzi_fetch(g, bzi_edge_at(g, edge)->curve);
    for (size_t i = 0; i < sizeof params / sizeof *params; i++) {
        xy velocity;
        if (cast(g, edge, bzi_bezier_point(&c, params[i], &velocity), clearance, standing))
            return true;
    }
    return false;
}

bool bzi_cast_from(bzi_graph *g, xy start, double clearance, bzi_standing *standing) {
    return cast(g, BZI_NONE, start, clearance, standing);
}
