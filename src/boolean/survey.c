/* Questions about the finished contours, which for these are made into edges again. An origin's
 * input is then a run, and each contour is its own owner. */
#include "boolean/graph/pairs.h"
#include "boolean/graph/rays.h"
#include "boolean/stages.h"

/* As a share of the snap: rejoining may leave no sliver thinner. */
#define THINNEST_SLIVER (1.0 / 16)

static bzi_run *run_of(const bzi_graph *g, uint32_t edge) {
    return BZI_ITEM(g, bzi_run, runs,
                    BZI_ITEM(g, bzi_origin, origins, bzi_edge_at(g, edge)->origin)->input);
}

bool bzi_survey_runs(bzi_graph *g) {
    bzi_array *contours = &g->arrays->contours;
    g->arrays->edges.count = contours->count = g->arrays->owners.count = 0;
    for (uint32_t i = 0; i < g->arrays->runs.count; i++) {
        const bzi_run *run = BZI_ITEM(g, bzi_run, runs, i);
        if (run->contour == contours->count) {
            bzi_contour *contour = bzi_graph_push(g, contours, 1, sizeof *contour);
            bzi_owner *owner =
                contour ? bzi_graph_push(g, &g->arrays->owners, 1, sizeof *owner) : NULL;
            if (!owner)
                return false;
            contour->owner = run->contour;
            *owner = (bzi_owner){.rule = -1};
        }
        if (!bzi_add_curve(g, run->curve, run->ends, i, run->contour, bzi_new_vertex))
            return false;
    }
    return true;
}

static void pin(bzi_graph *g, uint32_t edge) {
    const bzi_run *run = run_of(g, edge);
    const uint32_t *order = g->arrays->order.items;
    for (uint32_t i = 0; run->unchecked && i < run->count; i++)
        BZI_ITEM(g, bzi_side_edge, boundary, order[run->first + i])->pinned = true;
}

/* The vertex at a parameter of an edge, if there is one. */
static uint32_t end_at(const bzi_graph *g, uint32_t edge, double t) {
    return t > 0 && t < 1 ? BZI_NONE : bzi_edge_at(g, edge)->ends[t > 0];
}

/* Edges may meet only at a vertex that they share. Two runs that have come to lie on each other
 * are cut at the same extremes, and so can meet at ends that are different vertices. */
static bool pin_at_contact(bzi_graph *g, bzi_edge_pair pair, double s, double t) {
    uint32_t vertex = end_at(g, pair.edges[0], s);
    if (vertex == BZI_NONE || vertex != end_at(g, pair.edges[1], t)) {
        pin(g, pair.edges[0]);
        pin(g, pair.edges[1]);
    }
    return true;
}

/* An edge's `cut` serves to say whether it is to be probed, and then whether it failed. */
enum {
    SUSPECT,
    FAILED
};

static bool suspect(bzi_graph *g, bzi_edge_pair pair) {
    bzi_edge_at(g, pair.edges[0])->cut = bzi_edge_at(g, pair.edges[1])->cut = SUSPECT;
    return bzi_list_if_crossing(g, pair);
}

static bool pin_beside_failure(bzi_graph *g, bzi_edge_pair pair) {
    for (int i = 0; i < 2; i++)
        if (bzi_edge_at(g, pair.edges[i])->cut == FAILED)
            pin(g, pair.edges[!i]);
    return true;
}

/* A run can pass over a thin neighbour without meeting it, and so turn a sliver inside out. */
static bool has_its_sides(bzi_graph *g, uint32_t edge, bzi_standing *standing) {
    const bzi_run *run = run_of(g, edge);
    const uint32_t *ends = bzi_edge_at(g, edge)->ends;
    if (!bzi_cast_beside(g, edge, THINNEST_SLIVER * g->snap,
                         standing)) /* which a mere hook may be excused */
        return (ends[0] != run->ends[0] || ends[1] != run->ends[1]) &&
               xy_square(bzi_vertex_at(g, ends[1])->at - bzi_vertex_at(g, ends[0])->at) <
                   4 * g->snap * g->snap;
    return standing->total == !g->question->options.clockwise;
}

static bool find_faults(bzi_graph *g) {
    uint32_t count = (uint32_t)g->arrays->edges.count;
    for (uint32_t i = 0; i < count; i++)
        bzi_edge_at(g, i)->fresh = run_of(g, i)->unchecked;
    g->arrays->pairs.count = 0;
    uint32_t fresh;
    if (!bzi_index_edges(g, &fresh) || !bzi_visit_fresh_pairs(g, fresh, suspect) ||
        !bzi_intersect_listed(g, pin_at_contact) || !bzi_prepare_rays(g))
        return false;
    bool failed = false;
    bzi_standing standing = {0};
    for (uint32_t i = 0; i < count; i++) {
        if (bzi_edge_at(g, i)->cut == SUSPECT && !has_its_sides(g, i, &standing)) {
            bzi_edge_at(g, i)->cut = FAILED;
            failed = true;
            pin(g, i);
        }
        if (!bzi_graph_step(g, 1))
            return false;
    }
    return !failed ||
           (bzi_index_edges(g, &fresh) && bzi_visit_fresh_pairs(g, fresh, pin_beside_failure));
}

bool bzi_check_runs(bzi_graph *g, bool *pinned) {
    const bzi_run *runs = g->arrays->runs.items;
    const uint32_t *order = g->arrays->order.items;
    bool unchecked = false;
    *pinned = false;
    for (size_t i = 0; i < g->arrays->runs.count; i++)
        unchecked |= runs[i].unchecked;
    if (!unchecked)
        return true;
    if (!bzi_survey_runs(g) || !find_faults(g))
        return false;
    for (size_t i = 0; i < g->arrays->runs.count; i++)
        *pinned |=
            runs[i].unchecked && BZI_ITEM(g, bzi_side_edge, boundary, order[runs[i].first])->pinned;
    return true;
}

/* With `parents` false, counts the contours round the one that has this edge. With it true, picks
 * the one of them that is deepest. */
static void find_enclosing(bzi_graph *g, const bzi_standing *standing, uint32_t contour,
                           bool parents) {
    bzi_nesting *nesting = g->arrays->nesting.items, *own = &nesting[contour];
    for (uint32_t i = 0; i < standing->listed; i++) {
        uint32_t other = *BZI_ITEM(g, uint32_t, wound, i);
        if (other == contour || !BZI_ITEM(g, bzi_owner, owners, other)->winding)
            continue;
        if (!parents)
            own->depth++;
        else if (nesting[other].depth + 1 == own->depth)
            own->parent = other;
    }
}

bool bzi_nest_contours(bzi_graph *g) {
    if (!bzi_survey_runs(g))
        return false;
    size_t count = g->arrays->contours.count;
    g->arrays->nesting.count = 0;
    bzi_nesting *nesting = bzi_graph_push(g, &g->arrays->nesting, count + 1, sizeof *nesting);
    if (!nesting || !bzi_prepare_rays(g))
        return false;
    for (size_t i = 0; i < count; i++)
        nesting[i] = (bzi_nesting){BZI_NONE, 0};
    bzi_standing standing = {0};
    for (int pass = 0; pass < 2; pass++) {
        uint32_t done = 0;
        for (uint32_t i = 0; i < g->arrays->edges.count; i++) {
            if (run_of(g, i)->contour == done &&
                bzi_cast_beside(g, i, BZI_SURE_CLEARANCE * g->noise, &standing))
                find_enclosing(g, &standing, done++, pass);
            if (!bzi_graph_step(g, 1))
                return false;
        }
        if (done < count)
            return false;
    }
    return true;
}
