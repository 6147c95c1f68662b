/* Runs become the spans of a path, and those that follow each other along one given arc or spline
 * become one segment. */
#include "boolean/stages.h"
#include "path/build.h"

static const bzi_input *input_of(const bzi_graph *g, const bzi_run *run) {
    return BZI_ITEM(g, bzi_input, inputs, run->input);
}

/* The given segment's parameter at an input's own. */
BZI_INLINE double user_param(const bzi_graph *g, const bzi_input *input, double t) {
    if (input->plain)
        return t;
    const bzi_span *span = input->span;
    double u = t == 1 ? input->to : input->from + t * (input->to - input->from);
    bzi_chain chain = bzi_path_chain(bzi_operand_at(g->question, input->path)->path);
    return bzi_chain_user_param(&chain, (uint32_t)(span - chain.spans), u);
}

BZI_INLINE bzi_source source_of(const bzi_graph *g, const bzi_run *run) {
    const bzi_input *input = input_of(g, run);
    return (bzi_source){input->path, input->span->segment, user_param(g, input, run->from),
                        user_param(g, input, run->to)};
}

/* Whether a run can be a span of the same kind of segment as its input's. A conic that has been
 * moved is still an arc, but of an ellipse of its own. */
static bool keeps_kind(const bzi_graph *g, const bzi_run *run) {
    const bzi_span *span = input_of(g, run)->span;
    bzi_source source = source_of(g, run);
    return span->kind != BZI_SPAN_LIMIT && run->curve.degree == span->degree &&
           (span->spline || !run->moved) && source.from != source.to;
}

static bool continues(const bzi_graph *g, const bzi_run *run, const bzi_run *next) {
    const bzi_input *input = input_of(g, run), *other = input_of(g, next);
    return !input->plain && other->span->segment == input->span->segment &&
           other->contour == input->contour && other == (run->reversed ? input - 1 : input + 1) &&
           next->contour == run->contour && next->reversed == run->reversed &&
           source_of(g, next).from == source_of(g, run).to && keeps_kind(g, run) &&
           keeps_kind(g, next);
}

BZI_INLINE bool write_span(bzi_graph *g, bzi_path *path, const bzi_run *run, bzi_label label) {
    bzi_bezier c = bzi_fetch(g, run->curve);
    xy points[BZI_MAX_POINTS];
    xy back = {0 - g->frame.origin.x, 0 - g->frame.origin.y}; /* subtracting keeps a zero's sign */
    xy most = {DBL_MAX, DBL_MAX};
    for (int i = 0; i <= c.degree; i++)
        points[i] = xy_least(xy_greatest((c.points[i] - back) * g->frame.unscale, -most), most);
    bzi_curve curve = {c.degree, 2, (const double *)points, c.weights};
    double standard[] = {1, 1, 1};
    if (label.arc && c.weights) {
        standard[1] = c.weights[1] / sqrt(c.weights[0] * c.weights[2]);
        curve.weights = standard[1] < 1 ? standard : NULL;
    }
    g->status = bzi_path_push_curve(g->context, path, &curve, label);
    return !g->status;
}

/* A spline keeps its knots, and any other segment runs from 0 to 1. */
static double own_param(const bzi_source *source, bool spline, double t) {
    if (!spline)
        return (t - source->from) / (source->to - source->from);
    if (source->from < source->to)
        return t;
    return t == source->to ? source->from : source->to + (source->from - t);
}

/* Most runs are a polynomial curve that is a segment by itself. */
static void write_plain(const bzi_graph *g, bzi_path *path, const bzi_run *run) {
    bzi_bezier c = bzi_fetch(g, run->curve);
    bool opens = path->first == BZI_NO_SPAN;
    uint32_t index = path->spans.count++, at = path->numbers.count - (opens ? 0 : 2);
    xy *points = (xy *)((double *)path->numbers.items + at), size = {0, 0};
    xy back = {0 - g->frame.origin.x, 0 - g->frame.origin.y};
    for (int i = 0, k = c.degree; i <= bzi_inner_pairs(c.degree); i++, k--) {
        xy a = points[i] = (c.points[i] - back) * g->frame.unscale;
        xy b = points[k] = (c.points[k] - back) * g->frame.unscale;
        size = xy_greatest(size, xy_greatest(xy_greatest(a, -a), xy_greatest(b, -b)));
    }
    path->numbers.count = at + 2 * (uint32_t)c.degree + 2;
    path->magnitude = greatest(path->magnitude, greatest(size[0], size[1]));
    bzi_span *span = (bzi_span *)path->spans.items + index;
    *span = (bzi_span){.to = 1,
                       .points = at,
                       .segment = path->segments++,
                       .before = opens ? BZI_NO_SPAN : index - 1,
                       .after = BZI_NO_SPAN,
                       .degree = (uint8_t)c.degree,
                       .joints = {BZI_JOINT_SEGMENT, BZI_JOINT_SEGMENT}};
    if (opens)
        path->first = index;
    else
        span[-1].after = index;
}

BZI_INLINE bool write_segment(bzi_graph *g, bzi_path *path, const bzi_run *first,
                              const bzi_run *last) {
    bzi_source *source = BZI_ITEM(g, bzi_source, sources, path->segments);
    *source = source_of(g, first);
    if (first < last)
        source->to = source_of(g, last).to;
    else if (input_of(g, first)->plain && g->frame.unscale <= DBL_MAX / 16) {
        write_plain(g, path, first);
        return true;
    }
    for (const bzi_run *run = first; run <= last; run++) {
        const bzi_span *span = input_of(g, run)->span;
        bzi_label label = BZI_WHOLE_SEGMENT;
        label.arc = span->kind == BZI_SPAN_ARC;
        label.spline = span->spline && keeps_kind(g, run);
        if (label.spline || first < last) {
            bzi_source own = source_of(g, run);
            label.from = own_param(source, label.spline, own.from);
            label.to = own_param(source, label.spline, own.to);
            if (run > first)
                label.joints[0] = (bzi_joint)span->joints[run->reversed];
            if (run < last)
                label.joints[1] = (bzi_joint)span->joints[!run->reversed];
        }
        if (!write_span(g, path, run, label))
            return false;
    }
    path->segments++;
    return true;
}

/* A last line is itself the close. After anything else, the close is a segment of no length. */
static void close_contour(const bzi_graph *g, bzi_path *path) {
    const bzi_span *last = (const bzi_span *)path->spans.items + path->spans.count - 1;
    bzi_path_join_ends(path);
    if (last->degree == 1 && last->kind == BZI_SPAN_POLYNOMIAL && !last->spline)
        return;
    bzi_source *source = BZI_ITEM(g, bzi_source, sources, path->segments++);
    *source = source[-1];
    source->from = source->to;
}

bool bzi_write_runs(bzi_graph *g, bzi_path *path) {
    const bzi_run *runs = g->arrays->runs.items;
    size_t count = g->arrays->runs.count, contours = count ? runs[count - 1].contour + 1 : 0;
    size_t numbers = 2 * contours;
    for (size_t i = 0; i < count; i++)
        numbers += 2 * ((size_t)runs[i].curve.degree + runs[i].curve.weighted +
                        (runs[i].curve.weighted > 0));
    g->status = bzi_path_reserve(g->context, path, count, numbers);
    if (g->status ||
        !bzi_graph_reserve(g, &g->arrays->sources, count + contours, sizeof(bzi_source)))
        return false;
    for (size_t first = 0, last; first < count; first = last + 1) {
        for (last = first; last + 1 < count && continues(g, &runs[last], &runs[last + 1]);)
            last++;
        if (!write_segment(g, path, &runs[first], &runs[last]))
            return false;
        if (last + 1 == count || runs[last + 1].contour != runs[last].contour)
            close_contour(g, path);
    }
    g->arrays->sources.count = path->segments;
    return true;
}
