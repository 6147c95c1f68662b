/* Reading a path back: its curves, its points and its box. */
#include <float.h>

#include "path/span.h"

/* A framed extreme is found when no piece can pass it by more than its own rounding. */
#define EXTREME_SLACK (4 * DBL_EPSILON)

bzi_status bzi_path_subpaths(bzi_context *context, const bzi_path *path,
                             const bzi_subpath **subpaths, size_t *count) {
    if (!context || !path || !subpaths || !count)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    bzi_chain chain = bzi_path_chain(path);
    size_t needed = 0;
    for (uint32_t i = 0; i < chain.count; i++) {
        if (chain.spans[i].kind == BZI_SPAN_LIMIT)
            return bzi_fail(context, BZI_ERROR_ARGUMENT,
                            "segment %u is a limit curve with no Bezier form: flatten it instead",
                            chain.spans[i].segment);
        needed += chain.spans[i].after != i + 1;
    }
    bzi_array *lists = &context->stores[BZI_STORE_SUBPATHS];
    bzi_array *store = &context->stores[BZI_STORE_SUBPATH_CURVES];
    if (!bzi_array_reserve(lists, needed, sizeof(bzi_subpath)) ||
        !bzi_array_reserve(store, chain.count, sizeof(bzi_curve)))
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    bzi_subpath *next = lists->items;
    bzi_curve *curves = store->items;
    for (uint32_t i = 0, first = 0; i < chain.count; i++) {
        curves[i] = bzi_chain_curve(&chain, i);
        if (chain.spans[i].after != i + 1) {
            *next++ = (bzi_subpath){chain.spans[i].after == first, i + 1 - first, curves + first};
            first = i + 1;
        }
    }
    *subpaths = lists->items;
    *count = needed;
    return BZI_OK;
}

static bzi_segment_kind kind_of(const bzi_span *span) {
    if (span->spline)
        return span->kind == BZI_SPAN_LIMIT ? BZI_SEGMENT_LIMIT : BZI_SEGMENT_SPLINE;
    return span->kind == BZI_SPAN_ARC ? BZI_SEGMENT_ARC : BZI_SEGMENT_BEZIER;
}

/* Reads the spans from `first` that are of one segment and subpath, and returns how many. */
static uint32_t read_segment(const bzi_chain *chain, uint32_t first, bzi_curve *curves,
                             double *params, bzi_segment *segment) {
    const bzi_span *span = &chain->spans[first];
    *segment = (bzi_segment){kind_of(span), span->segment, .from = span->from};
    uint32_t count = 0;
    for (bool more = true; more; span++) {
        /* A part may begin with a scrap so short that it is straight. */
        if (span->kind == BZI_SPAN_ARC || span->kind == BZI_SPAN_LIMIT)
            segment->kind = kind_of(span);
        curves[count] = bzi_chain_curve(chain, first + count);
        params[count++] = span->from;
        params[count] = segment->to = span->to;
        more = span->after == first + count && span[1].segment == span->segment;
    }
    if (segment->kind != BZI_SEGMENT_LIMIT) {
        segment->count = count;
        segment->curves = curves;
    }
    segment->params = params;
    return count;
}

bzi_status bzi_path_segments(bzi_context *context, const bzi_path *path,
                             const bzi_segment **segments, size_t *count) {
    if (!context || !path || !segments || !count)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    bzi_chain chain = bzi_path_chain(path);
    bzi_array *made = &context->stores[BZI_STORE_SEGMENTS];
    bzi_array *curves = &context->stores[BZI_STORE_SEGMENT_CURVES];
    bzi_array *params = &context->stores[BZI_STORE_SEGMENT_PARAMS];
    if (!bzi_array_reserve(made, chain.count, sizeof(bzi_segment)) ||
        !bzi_array_reserve(curves, chain.count, sizeof(bzi_curve)) ||
        !bzi_array_reserve(params, chain.count, 2 * sizeof(double)))
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    *segments = made->items;
    *count = 0;
    for (uint32_t span = 0, subpath = 0; span < chain.count; subpath++)
        for (uint32_t last = bzi_path_subpath_end(path, span); span <= last; ++*count) {
            bzi_segment *segment = (bzi_segment *)made->items + *count;
            span += read_segment(&chain, span, (bzi_curve *)curves->items + span,
                                 (double *)params->items + span + *count, segment);
            segment->subpath = subpath;
            segment->closed = chain.spans[last].after != BZI_NO_SPAN;
        }
    return BZI_OK;
}

static bzi_status evaluate_limit(bzi_context *context, const bzi_path *path, uint32_t span,
                                 double u, int order, double *values) {
    const bzi_scheme *scheme = bzi_span_scheme(path, span);
    if (order < 0 || order > scheme->smooth)
        return bzi_fail(context, BZI_ERROR_ARGUMENT,
                        "the limit curve of segment %u cannot be shown to have a derivative of "
                        "order %d",
                        bzi_path_chain(path).spans[span].segment, order);
    bzi_frame frame = bzi_span_frame(path, span);
    bzi_span_piece whole;
    bzi_span_load(path, span, &frame, &whole);
    vec_store(values, bzi_frame_leave(&frame, bzi_span_point(&whole, u, 0)), path->dim);
    if (order)
        vec_store(values + path->dim,
                  bzi_frame_leave(&frame, bzi_window_velocity(scheme, &whole.window, u)),
                  path->dim);
    return BZI_OK;
}

/* Turns a conic's derivatives at u into those by its share of the sweep 4 atan k. From the first
 * on, each is the one two before it, times minus the square of the sweep. */
static void by_angle(double k, double u, int order, int dim, double *values) {
    double quarter = atan(k), tangent = (2 * u - 1) * k,
           rate = quarter * (1 + tangent * tangent) / k;
    for (int c = 0; order >= 1 && c < dim; c++) {
        values[dim + c] *= rate;
        if (order >= 2)
            values[2 * dim + c] =
                values[2 * dim + c] * rate * rate + values[dim + c] * 4 * quarter * tangent;
    }
    for (int i = 3 * dim; i < (order + 1) * dim; i++)
        values[i] = -16 * quarter * quarter * values[i - 2 * dim];
}

bzi_status bzi_path_evaluate(bzi_context *context, const bzi_path *path, bzi_position at, int order,
                             double *values) {
    if (!context || !path || !values)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    uint32_t index;
    bzi_status status = bzi_path_find(context, path, at, &index);
    if (status)
        return status;
    bzi_chain chain = bzi_path_chain(path);
    while (at.t == chain.spans[index].to && index + 1 < chain.count &&
           chain.spans[index + 1].segment == at.segment)
        index++;
    const bzi_span *span = &chain.spans[index];
    bzi_curve curve = bzi_chain_curve(&chain, index);
    double u = bzi_chain_span_param(&chain, index, at.t), k = bzi_quarter_tangent(&chain, span);
    status = span->kind == BZI_SPAN_LIMIT ? evaluate_limit(context, path, index, u, order, values)
                                          : bzi_curve_evaluate(context, &curve, u, order, values);
    if (status)
        return status;
    if (k > 0)
        by_angle(k, u, order, path->dim, values);
    for (int from = 1; from <= order && span->to > span->from; from++)
        for (int i = from * path->dim; i < (order + 1) * path->dim; i++)
            values[i] /= span->to - span->from;
    return BZI_OK;
}

typedef struct {
    vec direction;
    double reached; /* framed */
} extreme;

static bzi_go seek_extreme(const bzi_span_piece *piece, void *data) {
    extreme *e = data;
    bzi_range range = bzi_span_range(piece, e->direction);
    e->reached = greatest(e->reached, greatest(range.ends[0], range.ends[1]));
    return range.hi > e->reached + EXTREME_SLACK && bzi_span_can_halve(piece) ? BZI_GO_HALVE
                                                                              : BZI_GO_NEXT;
}

/* Finds the greatest dot product of the path with a direction. False if memory is out. */
static bool find_extreme(bzi_context *context, const bzi_path *path, vec direction, double *top) {
    *top = -INFINITY;
    for (uint32_t i = 0; i < path->spans.count; i++)
        for (int end = 0; end < 2; end++)
            *top = greatest(*top, vec_dot(bzi_span_end(path, i, end), direction));
    for (uint32_t i = 0; i < path->spans.count; i++) {
        bzi_frame frame = bzi_span_frame(path, i);
        bzi_span_piece whole;
        bzi_span_load(path, i, &frame, &whole);
        double known = *top * frame.scale;
        extreme e = {direction, known};
        if (!bzi_span_subdivide(bzi_own_worker(context), &whole, seek_extreme, &e))
            return false;
        if (e.reached > known + EXTREME_SLACK)
            *top = e.reached * frame.unscale;
    }
    return true;
}

bzi_status bzi_path_tight_box(bzi_context *context, const bzi_path *path, double *least,
                              double *greatest) {
    if (!context || !path || !least || !greatest)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    bzi_status status = bzi_path_check_drawn(context, path);
    if (status)
        return status;
    double below[3], above[3];
    for (int c = 0; c < path->dim; c++) {
        vec axis = {c == 0, c == 1, c == 2};
        if (!find_extreme(context, path, vec_scale(axis, -1), &below[c]) ||
            !find_extreme(context, path, axis, &above[c]))
            return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    }
    for (int c = 0; c < path->dim; c++) {
        least[c] = 0 - below[c];
        greatest[c] = above[c];
    }
    return BZI_OK;
}
