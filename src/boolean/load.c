#include "boolean/stages.h"
#include "path/span.h"

/* As shares of the size. Noise is a little above the least eps of an intersection. The snap lies
 * far above that, and a little below the rounding of coordinates given in single precision. */
#define NOISE 0x1p-43
#define SNAP 0x1p-27

/* As a share of the largest coordinate: the snap stays well above the rounding of the result. */
#define SNAP_FLOOR 0x1p-44

/* Snaps in one eps. Repeated snapping can move an outline by several. */
#define SNAPS_IN_EPS 8

/* How near a limit curve its chords stay: a share of eps, or without one of its path's size. */
#define CHORDS_OF_EPS 0.25
#define CHORDS_OF_SIZE 0x1p-20

typedef struct {
    bzi_graph *graph;
    bzi_input input; /* what the next have in common */
    xy lo, hi;
    size_t chords;
} loader;

BZI_INLINE bzi_status add_input(const bzi_stand_in *stand_in, void *data) {
    loader *l = data;
    bzi_graph *g = l->graph;
    const bzi_curve *given = &stand_in->curve;
    bzi_stored curve = {0, given->degree, given->weights ? (uint32_t)given->degree / 2 + 1 : 0};
    bzi_input *input = bzi_graph_push(g, &g->arrays->inputs, 1, sizeof *input);
    if (!input || !bzi_store_curve(g, &curve))
        return g->status;
    *input = (bzi_input){curve,
                         l->input.span,
                         l->input.path,
                         l->input.contour,
                         0,
                         !given->weights && !l->input.span->spline &&
                             l->input.span->to - l->input.span->from == 1,
                         stand_in->from,
                         stand_in->to};
    bzi_bezier c = bzi_fetch(g, curve);
    const xy *points = (const xy *)given->points;
    xy lo = l->lo, hi = l->hi;
    for (int i = 0; i <= bzi_inner_pairs(c.degree); i++) {
        xy first = c.points[i] = points[i], second = c.points[c.degree - i] = points[c.degree - i];
        lo = xy_least(lo, xy_least(first, second));
        hi = xy_greatest(hi, xy_greatest(first, second));
    }
    l->lo = lo;
    l->hi = hi;
    if (c.weights)
        memcpy(c.weights, given->weights, (size_t)(curve.degree + 1) * sizeof *c.weights);
    return BZI_OK;
}

static bzi_status add_chord(const bzi_stand_in *chord, void *data) {
    return add_input(chord, data);
}

/* Chooses the tolerance for a path's limit curves, and refuses one too fine before any is cut. */
static bool plan_chords(loader *l, const bzi_path *path, double *tolerance) {
    bzi_graph *g = l->graph;
    double lo[2], hi[2], eps = g->question->options.eps;
    if (!path->schemes.count || !bzi_path_box(path, lo, hi))
        return true;
    double half = greatest(hi[0] / 2 - lo[0] / 2, hi[1] / 2 - lo[1] / 2);
    *tolerance = greatest(eps > 0 ? CHORDS_OF_EPS * eps : 2 * CHORDS_OF_SIZE * half,
                          greatest(SNAP_FLOOR * path->magnitude, DBL_MIN));
    g->flattening = greatest(g->flattening, *tolerance);
    for (uint32_t i = 0; !g->status && i < path->spans.count; i++)
        g->status =
            bzi_span_forecast(g->context, path, i, *tolerance, BZI_CUT_MIDPOINT, &l->chords);
    return !g->status;
}

static bool close_contour(loader *l, size_t first) {
    bzi_graph *g = l->graph;
    bzi_bezier opening = bzi_fetch(g, BZI_ITEM(g, bzi_input, inputs, first)->curve);
    bzi_bezier last =
        bzi_fetch(g, BZI_ITEM(g, bzi_input, inputs, g->arrays->inputs.count - 1)->curve);
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): a contour has stored points */
    xy start = opening.points[0], end = last.points[last.degree];
    double line[] = {end[0], end[1], start[0], start[1]};
    static const bzi_span closing = {.to = 1, .segment = BZI_NONE, .degree = 1};
    l->input.span = &closing;
    return (end[0] == start[0] && end[1] == start[1]) ||
           !add_input(&(bzi_stand_in){{1, 2, line}, 0, 1}, l);
}

static bool add_path(loader *l, const bzi_path *path) {
    bzi_graph *g = l->graph;
    bzi_chain chain = bzi_path_chain(path);
    double tolerance = 0;
    if (!plan_chords(l, path, &tolerance))
        return false;
    for (uint32_t i = 0; i < chain.count; l->input.contour++) {
        size_t first = g->arrays->inputs.count;
        do {
            l->input.span = &chain.spans[i];
            g->status = chain.spans[i].kind == BZI_SPAN_LIMIT
                            ? bzi_span_as_curves(g->context, path, i, tolerance, BZI_CUT_MIDPOINT,
                                                 add_chord, l)
                            : add_input(&(bzi_stand_in){bzi_chain_curve(&chain, i), 0, 1}, l);
            if (g->status || !bzi_graph_step(g, 1))
                return false;
            i++;
        } while (chain.spans[i - 1].after == i);
        if (chain.spans[i - 1].after == BZI_NO_SPAN && !close_contour(l, first))
            return false;
    }
    return true;
}

/* A shift that changes no digit of any number from lo to hi (Sterbenz's lemma), or else none. */
static double exact_shift(double lo, double hi) {
    return (lo > 0 && hi < 2 * lo) || (hi < 0 && lo > 2 * hi) ? lo : 0;
}

static void enter_frame(bzi_graph *g, xy lo, xy hi) {
    xy farthest = xy_greatest(-lo, hi);
    double magnitude = greatest(farthest[0], farthest[1]);
    g->frame = bzi_frame_for(magnitude);
    double scale = g->frame.scale, floor = SNAP_FLOOR * greatest(magnitude * scale, 1);
    lo *= scale;
    hi *= scale;
    xy shift = {exact_shift(lo[0], hi[0]), exact_shift(lo[1], hi[1])};
    g->frame.origin = (vec){shift[0], shift[1]};
    g->size = greatest(greatest(hi[0] - lo[0], hi[1] - lo[1]), floor);
    g->noise = NOISE * g->size;
    g->least_snap = SNAP * g->size + floor;
    g->snap =
        greatest(g->least_snap, least(g->question->options.eps * scale / SNAPS_IN_EPS, g->size));
    for (size_t i = 0; i < g->arrays->inputs.count; i++) {
        bzi_bezier c = bzi_fetch(g, BZI_ITEM(g, bzi_input, inputs, i)->curve);
        for (int k = 0; k <= c.degree; k++)
            c.points[k] = c.points[k] * scale - shift;
    }
}

bool bzi_load(bzi_graph *g) {
    const bzi_question *q = g->question;
    loader l = {g, .lo = {INFINITY, INFINITY}, .hi = {-INFINITY, -INFINITY}};
    g->arrays->numbers.count = g->arrays->inputs.count = 0;
    for (; l.input.path < q->count_a + q->count_b; l.input.path++)
        if (!add_path(&l, bzi_operand_at(q, l.input.path)->path))
            return false;
    if (!g->arrays->inputs.count)
        l.lo = l.hi = (xy){0, 0};
    enter_frame(g, l.lo, l.hi);
    return true;
}
