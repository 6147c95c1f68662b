/* At a junction each edge goes on by the sharpest turn toward the inside, so that contours touch
 * but never cross. One that then comes to a vertex twice is parted there. */
#include "boolean/graph/spokes.h"
#include "boolean/stages.h"
#include "core/sort.h"

/* An end of a boundary edge, seen from its vertex. */
typedef struct {
    double bearing; /* growing toward the inside of an edge that arrives */
    uint32_t side;
    bool arrives;
} spoke;

static bzi_side_edge *side_at(const bzi_graph *g, uint32_t index) {
    return BZI_ITEM(g, bzi_side_edge, boundary, index);
}

/* Whether the graph's edge under a spoke points at the vertex. */
static bool points_in(const bzi_graph *g, spoke s) {
    return s.arrives != side_at(g, s.side)->reversed;
}

static const bzi_edge *edge_of(const bzi_graph *g, spoke s) {
    return bzi_edge_at(g, side_at(g, s.side)->edge);
}

static double bearing(const bzi_graph *g, spoke s) {
    double clockwise = bzi_bearing(g, edge_of(g, s), points_in(g, s));
    return g->question->options.clockwise ? -clockwise : clockwise;
}

static bool bearing_is_less(const void *a, const void *b) {
    return ((const spoke *)a)->bearing < ((const spoke *)b)->bearing;
}

static double chord_square(const bzi_graph *g, spoke s) {
    const uint32_t *ends = edge_of(g, s)->ends;
    return xy_square(bzi_vertex_at(g, ends[1])->at - bzi_vertex_at(g, ends[0])->at);
}

/* For two that set out together: by the side of the longer on which the shorter lies. */
static bool comes_before(const bzi_graph *g, spoke a, spoke b) {
    bool swapped = chord_square(g, a) > chord_square(g, b);
    spoke shorter = swapped ? b : a, longer = swapped ? a : b;
    bzi_bezier near = bzi_fetch(g, edge_of(g, shorter)->curve);
    bzi_bezier far = bzi_fetch(g, edge_of(g, longer)->curve);
    xy velocity, at = bzi_bezier_point(&near, points_in(g, shorter) ? 0.4 : 0.6, &velocity);
    bool left = bzi_bezier_foot(&far, edge_of(g, longer)->axis, at, 0, g->noise / 32).height > 0;
    return left ^ points_in(g, longer) ^ swapped ^ g->question->options.clockwise;
}

static bool follows_closely(spoke later, spoke earlier) {
    return bzi_nearly_parallel(later.bearing, earlier.bearing);
}

static void sort_spokes(const bzi_graph *g, spoke *spokes, size_t count) {
    for (size_t i = 0; i < count; i++)
        spokes[i].bearing = bearing(g, spokes[i]);
    bzi_sort(spokes, count, sizeof *spokes, bearing_is_less);
    size_t first = 0; /* after a gap, so that no bundle straddles the start */
    while (first < count && follows_closely(spokes[first], spokes[(first + count - 1) % count]))
        first++;
    for (size_t i = first + 1; i < first + count; i++)
        for (size_t k = i; k > first; k--) {
            spoke *later = &spokes[k % count], *earlier = &spokes[(k - 1) % count], held = *later;
            if (!follows_closely(*later, *earlier) || !comes_before(g, *later, *earlier))
                break;
            *later = *earlier;
            *earlier = held;
        }
}

/* Links the ends that are listed from `first`. They arrive and leave by turns, but should rounding
 * hide that, are still matched like brackets. False unless as many leave as arrive. */
static bool link_junction(bzi_graph *g, uint32_t first, const uint32_t *others) {
    bzi_array *list = &g->arrays->scratch[1];
    list->count = 0;
    for (uint32_t end = first; end != BZI_NONE; end = others[end]) {
        spoke *s = bzi_graph_push(g, list, 1, sizeof *s);
        if (!s)
            return false;
        *s = (spoke){.side = end / 2, .arrives = end % 2};
    }
    spoke *spokes = list->items;
    sort_spokes(g, spokes, list->count);
    size_t open = 0;
    for (size_t i = 0; i < list->count; i++)
        if (open > 0 && spokes[open - 1].arrives && !spokes[i].arrives)
            side_at(g, spokes[--open].side)->next = spokes[i].side;
        else
            spokes[open++] = spokes[i];
    for (size_t i = 0; i < open; i++, open--) {
        if (spokes[i].arrives || !spokes[open - 1].arrives)
            return false;
        side_at(g, spokes[open - 1].side)->next = spokes[i].side;
    }
    return true;
}

static bool link_vertices(bzi_graph *g, bool *junctions) {
    const uint32_t *others = bzi_list_spokes(g, &g->arrays->boundary, sizeof(bzi_side_edge),
                                             offsetof(bzi_side_edge, ends));
    if (!others)
        return false;
    for (uint32_t i = 0; i < g->arrays->vertices.count; i++) {
        uint32_t first = bzi_vertex_at(g, i)->mark;
        if (first == BZI_NONE)
            continue;
        uint32_t second = others[first];
        bzi_vertex_at(g, i)->mark = BZI_NONE;
        if (second != BZI_NONE && others[second] == BZI_NONE && first % 2 != second % 2) {
            side_at(g, (first % 2 ? first : second) / 2)->next = (first % 2 ? second : first) / 2;
            continue;
        }
        *junctions = true;
        if (!link_junction(g, first, others))
            return false;
    }
    return true;
}

/* A vertex's mark is the edge by which this contour first arrived there. */
static void part_at_repeats(bzi_graph *g, uint32_t first) {
    uint32_t *walked = g->arrays->scratch[0].items, count = 0;
    for (uint32_t i = first, next; !side_at(g, i)->visited; i = next) {
        bzi_side_edge *side = side_at(g, i);
        uint32_t *arrival = &bzi_vertex_at(g, side->ends[1])->mark;
        next = side->next;
        side->visited = true;
        if (*arrival == BZI_NONE) {
            *arrival = i;
            walked[count++] = side->ends[1];
        } else {
            side->next = side_at(g, *arrival)->next;
            side_at(g, *arrival)->next = next;
        }
    }
    while (count > 0)
        bzi_vertex_at(g, walked[--count])->mark = BZI_NONE;
}

bool bzi_link_edges(bzi_graph *g) {
    uint32_t count = (uint32_t)g->arrays->boundary.count;
    bool junctions = false;
    g->arrays->order.count = 0;
    uint32_t *order = bzi_graph_push(g, &g->arrays->order, count + 1, sizeof *order);
    if (!order || !link_vertices(g, &junctions))
        return false;
    for (uint32_t i = 0; junctions && i < count; i++)
        part_at_repeats(g, i);
    /* A contour starts where its earliest edge does in the graph, whichever way it runs. */
    for (uint32_t i = 0; i < count; i++) {
        const bzi_side_edge *earliest = side_at(g, i);
        uint32_t at = earliest->reversed ? earliest->next : i;
        for (; side_at(g, at)->visited == junctions; at = side_at(g, at)->next) {
            side_at(g, at)->visited = !junctions;
            *order++ = at;
        }
    }
    g->arrays->order.count = count;
    return true;
}
