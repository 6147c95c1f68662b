/* The plane graph that a Boolean operation works on, in a frame of about unit size.
 *
 * Vertices lie two snaps apart or more, and never move. Each edge runs between two of them, and
 * lists the stretches of the given outlines that it stands for. No step opens a contour, so a
 * winding number changes only where an edge has been moved across the point. */
#ifndef BZI_BOOLEAN_GRAPH_GRAPH_H
#define BZI_BOOLEAN_GRAPH_GRAPH_H

#include <bzisect/boolean.h>

#include "boolean/graph/bezier.h"
#include "boolean/graph/boxes.h"
#include "core/context.h"
#include "curve/chain.h"

/* A curve among the graph's numbers: its points, and then any weights. */
typedef struct {
    uint32_t at;
    int degree;
    uint32_t weighted; /* how much room its weights take; 0 if it has none */
} bzi_stored;

/* A given Bézier curve, a chord of a limit curve, or the line that closes a subpath. */
typedef struct {
    bzi_stored curve;
    const bzi_span *span; /* for a closing line, one whose segment is BZI_NONE */
    uint32_t path, contour;
    uint32_t vertex; /* at its start */
    bool plain;      /* it is a polynomial curve, and a segment by itself */
    double from, to; /* in the span's own parameter */
} bzi_input;

typedef struct {
    uint32_t owner; /* the path whose winding number it adds to */
    float left;     /* no edge of it reaches further */
} bzi_contour;

typedef struct {
    xy at;
    bzi_rect place; /* the same, to compare with boxes */
    uint32_t chain; /* the next in its bucket */
    uint32_t mark;  /* for each stage to use */
} bzi_vertex;

/* A stretch of an input that an edge stands for. */
typedef struct {
    double from, to; /* the input's parameters at the edge's start and end */
    float drift;     /* how far the edge may be from that stretch */
    int32_t sign;    /* 1 if they run the same way, else -1 */
    uint32_t input, contour;
    uint32_t next; /* of the same edge, or BZI_NONE */
} bzi_origin;

typedef struct {
    bzi_rect box; /* with a margin of a snap */
    xy axis;      /* the curve is a graph over it */
    bzi_stored curve;
    uint32_t ends[2];
    uint32_t origin; /* the first, which gave it its curve; BZI_NONE once merged into a duplicate */
    uint32_t cut;    /* the first that waits, or BZI_NONE */
    bool fresh;      /* it is new or has moved, so its contacts are yet to be found */
    bool deferred;   /* a cut that waits will change its crossings, so they are left till then */
} bzi_edge;

typedef struct {
    double t;
    uint32_t vertex, next;
} bzi_notch;

/* An edge of the result, which may run against the graph's. */
typedef struct {
    uint32_t edge;
    uint32_t ends[2];
    uint32_t next; /* round its contour */
    bool reversed, visited;
    bool pinned; /* it must stay where snapping has put it */
} bzi_side_edge;

/* A curve of the result: a section of one input, in place of a run of edges. */
typedef struct {
    bzi_stored curve;
    uint32_t ends[2];
    uint32_t input, contour;
    uint32_t first, count; /* of `order` */
    double from, to;       /* on the input */
    bool reversed;
    bool moved;     /* it is more than noise away from that section */
    bool unchecked; /* it is more than noise away from its edges */
} bzi_run;

/* What lasts from call to call. */
typedef struct {
    bzi_array numbers; /* of xy */
    bzi_array inputs, contours, vertices, origins, edges;
    bzi_array former;       /* of bzi_edge: the edges before the last cuts, or before rejoining */
    bzi_array buckets;      /* of uint32_t: vertices by cell */
    bzi_array cuts;         /* of bzi_notch */
    bzi_array cut_vertices; /* of uint32_t: where the last cuts were */
    bzi_array pairs;        /* of bzi_edge_pair */
    bzi_array hits;
    bzi_array owners;   /* of bzi_owner */
    bzi_array wound;    /* of uint32_t: some of those */
    bzi_array boundary; /* of bzi_side_edge */
    bzi_array order;    /* of uint32_t: the boundary, contour by contour */
    bzi_array runs;
    bzi_array scratch[2];
    bzi_boxes boxes;
    bzi_array sources, nesting; /* for the report */
} bzi_graph_arrays;

typedef struct {
    bzi_operation operation;
    const bzi_filled_path *a, *b;
    size_t count_a, count_b;
    bzi_boolean_options options;
} bzi_question;

/* A function that returns false has set `status`, or else asks for another try at a wider snap. */
typedef struct {
    bzi_context *context;
    const bzi_question *question;
    bzi_graph_arrays *arrays;
    bzi_frame frame;
    double size;       /* of the box round all outlines */
    double noise;      /* distances below this are rounding */
    double snap;       /* an edge that passes this near a vertex is pulled through it */
    double least_snap; /* what it is without an eps */
    double cells;      /* of vertices, in a unit of length */
    double flattening; /* how far chords are from their limit curves, in the user's units */
    double drift;      /* how far any outline has been moved */
    uint32_t steps;    /* since the progress callback was last called */
    uint32_t stage;    /* the furthest that any try has reached */
    bool merged;       /* some duplicates have been, in this round */
    bzi_status status;
} bzi_graph;

enum {
    BZI_STAGES = 4,
    BZI_STEPS_BETWEEN_REPORTS = 4096 /* about a millisecond */
};

#define BZI_ITEM(graph, type, array, index) ((type *)(graph)->arrays->array.items + (index))

BZI_INLINE bzi_edge *bzi_edge_at(const bzi_graph *g, uint32_t index) {
    return BZI_ITEM(g, bzi_edge, edges, index);
}

BZI_INLINE bzi_origin *bzi_origin_at(const bzi_graph *g, uint32_t index) {
    return index == BZI_NONE ? NULL : BZI_ITEM(g, bzi_origin, origins, index);
}

BZI_INLINE bzi_vertex *bzi_vertex_at(const bzi_graph *g, uint32_t index) {
    return BZI_ITEM(g, bzi_vertex, vertices, index);
}

/* It lasts until another curve is stored. */
BZI_INLINE bzi_bezier bzi_fetch(const bzi_graph *g, bzi_stored curve) {
    xy *points = BZI_ITEM(g, xy, numbers, curve.at);
    return (bzi_bezier){curve.degree, points,
                        curve.weighted ? (double *)(points + curve.degree + 1) : NULL};
}

BZI_INLINE const bzi_filled_path *bzi_operand_at(const bzi_question *q, size_t index) {
    return index < q->count_a ? &q->a[index] : &q->b[index - q->count_a];
}

/* Records a want of memory or room, and returns false. */
bool bzi_graph_fail(bzi_graph *g, bzi_status status);

/* Makes room for `count` items in all. */
bool bzi_graph_reserve(bzi_graph *g, bzi_array *array, size_t count, size_t size);

/* Appends items, or returns null. */
BZI_INLINE void *bzi_graph_push(bzi_graph *g, bzi_array *array, size_t count, size_t size) {
    size_t total = array->count + count;
    if (total * size > array->capacity && !bzi_graph_reserve(g, array, total, size))
        return NULL;
    array->count = total;
    return (char *)array->items + (total - count) * size;
}

/* Tells the progress callback, and returns false if it cancels. */
bool bzi_graph_report(bzi_graph *g);

/* Counts work done, and reports now and then. */
BZI_INLINE bool bzi_graph_step(bzi_graph *g, uint32_t steps) {
    return (g->steps += steps) < BZI_STEPS_BETWEEN_REPORTS || bzi_graph_report(g);
}

/* Makes room for a curve of the given degree and kind, and says where. */
BZI_INLINE bool bzi_store_curve(bzi_graph *g, bzi_stored *curve) {
    curve->at = (uint32_t)g->arrays->numbers.count;
    return bzi_graph_push(g, &g->arrays->numbers, (uint32_t)curve->degree + 1 + curve->weighted,
                          sizeof(xy));
}

/* Stores a section of a curve in its place. It runs backward if from > to. */
BZI_INLINE bool bzi_store_section(bzi_graph *g, bzi_stored *curve, double from, double to) {
    bzi_stored before = *curve;
    if (!bzi_store_curve(g, curve))
        return false;
    bzi_bezier whole = bzi_fetch(g, before), section = bzi_fetch(g, *curve);
    bzi_bezier_section(&whole, from, to, &section);
    return true;
}

/* Empties the graph of vertices, and makes room for so many. */
bool bzi_clear_vertices(bzi_graph *g, size_t room);

/* Gives the nearest vertex within two snaps, or else a new one. */
bool bzi_snap_vertex(bzi_graph *g, xy at, uint32_t *vertex);

/* Gives a new vertex, which no other will snap to. */
bool bzi_new_vertex(bzi_graph *g, xy at, uint32_t *vertex);

/* Appends the section of an edge between two cuts, pulled onto their vertices; or nothing, if these
 * are the same. `whole` may not be one of the graph's current edges. */
bool bzi_add_section(bzi_graph *g, const bzi_edge *whole, bzi_notch from, bzi_notch to);

typedef bool bzi_vertex_fn(bzi_graph *g, xy at, uint32_t *vertex);

/* Appends any curve as edges, cut into graphs at vertices from `make`. */
bool bzi_add_curve(bzi_graph *g, bzi_stored curve, const uint32_t *ends, uint32_t input,
                   uint32_t contour, bzi_vertex_fn *make);

#endif
