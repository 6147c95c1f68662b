#include "boolean/rays.h"
#include "boolean/stages.h"

typedef enum {
    LABEL_UNKNOWN,
    LABEL_NO_BOUNDARY,
    LABEL_INSIDE_LEFT,
    LABEL_INSIDE_RIGHT
} label;

/* Bit 0 if a path's winding number puts the point in A, and bit 1 if in B. */
static unsigned membership(const bzi_graph *g, uint32_t path) {
    int32_t winding = *BZI_ITEM(g, int32_t, windings, path);
    bool even_odd = bzi_operand_at(g->question, path)->fill == BZI_FILL_EVEN_ODD;
    return (even_odd ? winding & 1 : winding) ? 1U << (path >= g->question->count_a) : 0;
}

/* Only the paths in the turns can wind round the point. */
static bool is_inside(const bzi_graph *g) {
    static const bool truth[][4] = {[BZI_UNION] = {false, true, true, true},
                                    [BZI_INTERSECTION] = {false, false, false, true},
                                    [BZI_DIFFERENCE] = {false, true, false, false},
                                    [BZI_XOR] = {false, true, true, false}};
    unsigned operands = 0;
    for (size_t i = 0; i < g->arrays->turns.count; i++)
        operands |= membership(g, BZI_ITEM(g, bzi_turn, turns, i)->owner);
    return truth[g->question->operation][operands];
}

static label label_edge(bzi_graph *g, uint32_t index) {
    if (!bzi_cast_ray(g, index, BZI_SURE_CLEARANCE * g->noise))
        return LABEL_UNKNOWN;
    bzi_sum_turns(g);
    bool left = is_inside(g);
    bzi_pass_edge(g, index);
    bool right = is_inside(g);
    bzi_clear_windings(g);
    return left == right ? LABEL_NO_BOUNDARY : left ? LABEL_INSIDE_LEFT : LABEL_INSIDE_RIGHT;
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

static void count_degrees(bzi_graph *g) {
    for (uint32_t i = 0; i < g->arrays->vertices.count; i++)
        bzi_vertex_at(g, i)->mark = 0;
    for (uint32_t i = 0; i < g->arrays->edges.count; i++)
        for (int k = 0; k < 2; k++)
            bzi_vertex_at(g, bzi_edge_at(g, i)->ends[k])->mark++;
}

/* Edges that follow each other with nothing branching off have the same on their sides. */
static uint32_t end_of_chain(const bzi_graph *g, uint32_t first) {
    uint32_t end = first + 1;
    for (; end < g->arrays->edges.count; end++) {
        uint32_t joint = bzi_edge_at(g, end)->ends[0];
        if (joint != bzi_edge_at(g, end - 1)->ends[1] || bzi_vertex_at(g, joint)->mark != 2)
            break;
    }
    return end;
}

bool bzi_label_edges(bzi_graph *g) {
    const bzi_question *q = g->question;
    bzi_array *boundary = &g->arrays->boundary;
    uint32_t count = (uint32_t)g->arrays->edges.count;
    boundary->count = 0;
    if (!list_contours(g) || !bzi_prepare_rays(g, q->count_a + q->count_b) ||
        !bzi_graph_reserve(g, boundary, count, sizeof(bzi_side_edge)))
        return false;
    count_degrees(g);
    for (uint32_t first = 0, end; first < count; first = end) {
        label found = LABEL_UNKNOWN;
        end = end_of_chain(g, first);
        for (uint32_t i = first; found == LABEL_UNKNOWN && i < end; i++)
            found = label_edge(g, i);
        if (found == LABEL_UNKNOWN || !bzi_graph_step(g, 1))
            return false;
        bool reversed = (found == LABEL_INSIDE_RIGHT) != q->options.clockwise;
        for (uint32_t i = first; found != LABEL_NO_BOUNDARY && i < end; i++) {
            const uint32_t *ends = bzi_edge_at(g, i)->ends;
            *BZI_ITEM(g, bzi_side_edge, boundary, boundary->count++) =
                (bzi_side_edge){i, {ends[reversed], ends[!reversed]}, .reversed = reversed};
        }
    }
    return true;
}
