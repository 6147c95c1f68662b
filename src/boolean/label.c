#include "boolean/graph/rays.h"
#include "boolean/graph/spokes.h"
#include "boolean/stages.h"

enum {
    LONG_RAY = 2 /* in edges met. After a longer one, it is quicker to go on round the junctions */
};

static bool is_inside(const bzi_graph *g, const bzi_standing *standing) {
    static const bool truth[][2][2] = {[BZI_UNION] = {{false, true}, {true, true}},
                                       [BZI_INTERSECTION] = {{false, false}, {false, true}},
                                       [BZI_DIFFERENCE] = {{false, false}, {true, false}},
                                       [BZI_XOR] = {{false, true}, {true, false}}};
    return truth[g->question->operation][standing->holders[0] > 0][standing->holders[1] > 0];
}

/* Takes a point from the right of the edge before `edge` to the right of `edge`, past the spokes
 * between them. False unless it goes on from that one, and those spokes are plain to see. */
static bool pass_junction(bzi_graph *g, uint32_t edge, const uint32_t *others,
                          bzi_standing *standing) {
    uint32_t vertex = bzi_edge_at(g, edge)->ends[0];
    if (bzi_edge_at(g, edge - 1)->ends[1] != vertex)
        return false;
    double back = bzi_bearing(g, bzi_edge_at(g, edge - 1), true);
    double ahead = bzi_bearing(g, bzi_edge_at(g, edge), false);
    for (uint32_t end = bzi_vertex_at(g, vertex)->mark; end != BZI_NONE; end = others[end]) {
        if (end == 2 * edge || end == 2 * edge - 1)
            continue;
        double bearing = bzi_bearing(g, bzi_edge_at(g, end / 2), end % 2);
        if (bzi_nearly_parallel(bearing, back) || bzi_nearly_parallel(bearing, ahead))
            return false;
        if ((ahead < bearing) + (bearing < back) + (back < ahead) == 2)
            bzi_pass_edge(g, bzi_edge_at(g, end / 2), end % 2 ? -1 : 1, INFINITY, standing);
    }
    return !bzi_nearly_parallel(back, ahead);
}

static bool list_owners(bzi_graph *g) {
    const bzi_question *q = g->question;
    size_t count = q->count_a + q->count_b;
    if (!bzi_graph_reserve(g, &g->arrays->owners, count, sizeof(bzi_owner)))
        return false;
    g->arrays->owners.count = count;
    for (size_t i = 0; i < count; i++)
        *BZI_ITEM(g, bzi_owner, owners, i) =
            (bzi_owner){.rule = bzi_operand_at(q, i)->fill == BZI_FILL_EVEN_ODD ? 1 : -1,
                        .operand = i >= q->count_a};
    return true;
}

static bool list_contours(bzi_graph *g) {
    bzi_array *contours = &g->arrays->contours;
    contours->count = 0;
    for (size_t i = 0; i < g->arrays->inputs.count; i++) {
        const bzi_input *input = BZI_ITEM(g, bzi_input, inputs, i);
        if (input->contour < contours->count)
            continue;
        bzi_contour *contour = bzi_graph_push(g, contours, 1, sizeof *contour);
        if (!contour)
            return false;
        contour->owner = input->path;
    }
    return true;
}

/* Edges that follow each other with nothing branching off have the same on their sides. */
static uint32_t end_of_chain(const bzi_graph *g, uint32_t first, const uint32_t *others) {
    uint32_t end = first + 1; /* a list of spokes runs from the highest number down */
    while (end < g->arrays->edges.count &&
           bzi_vertex_at(g, bzi_edge_at(g, end)->ends[0])->mark == 2 * end &&
           others[2 * end] == 2 * end - 1 && others[2 * end - 1] == BZI_NONE)
        end++;
    return end;
}

static void add_to_boundary(bzi_graph *g, uint32_t first, uint32_t end, bool reversed) {
    for (uint32_t i = first; i < end; i++) {
        const uint32_t *ends = bzi_edge_at(g, i)->ends;
        *BZI_ITEM(g, bzi_side_edge, boundary, g->arrays->boundary.count++) =
            (bzi_side_edge){i, {ends[reversed], ends[!reversed]}, .reversed = reversed};
    }
}

bool bzi_label_edges(bzi_graph *g) {
    const bzi_question *q = g->question;
    uint32_t count = (uint32_t)g->arrays->edges.count;
    const uint32_t *others =
        bzi_list_spokes(g, &g->arrays->edges, sizeof(bzi_edge), offsetof(bzi_edge, ends));
    g->arrays->boundary.count = 0;
    if (!others || !list_owners(g) || !list_contours(g) || !bzi_prepare_rays(g) ||
        !bzi_graph_reserve(g, &g->arrays->boundary, count, sizeof(bzi_side_edge)))
        return false;
    bzi_standing standing = {0};
    for (uint32_t first = 0, end; first < count; first = end) {
        uint32_t edge = first;
        end = end_of_chain(g, first, others);
        if (standing.met > LONG_RAY && pass_junction(g, first, others, &standing))
            bzi_pass_edge(g, bzi_edge_at(g, edge), 1, INFINITY, &standing);
        else
            while (edge < end &&
                   !bzi_cast_beside(g, edge, BZI_SURE_CLEARANCE * g->noise, &standing))
                edge++;
        if (edge == end || !bzi_graph_step(g, 1))
            return false;
        bool left = is_inside(g, &standing);
        bzi_pass_edge(g, bzi_edge_at(g, edge), -1, INFINITY, &standing);
        if (left != is_inside(g, &standing))
            add_to_boundary(g, first, end, left == q->options.clockwise);
    }
    return true;
}
