/* Runs become the spans of a path, and those that follow each other along one given arc or spline
 * become one segment. */
#include "boolean/stages.h"
#include "path/build.h"

typedef struct {
    bzi_graph *graph;
    bzi_path *path;
} writer;

static const bzi_input *input_of(const bzi_graph *g, const bzi_run *run) {
    return BZI_ITEM(g, bzi_input, inputs, run->input);
}

static bzi_chain chain_of(const bzi_graph *g, const bzi_input *input) {
    return bzi_path_chain(bzi_operand_at(g->question, input->path)->path);
}

/* The given span under a run; for a closing line, one like it. */
static const bzi_span *span_of(const bzi_graph *g, const bzi_run *run) {
    static const bzi_span closing = {.to = 1, .segment = BZI_NONE, .degree = 1};
    const bzi_input *input = input_of(g, run);
    return input->span == BZI_NO_SPAN ? &closing : &chain_of(g, input).spans[input->span];
}

/* The given segment's parameter at an end of a run. */
static double param_at(const bzi_graph *g, const bzi_run *run, int end) {
    const bzi_input *input = input_of(g, run);
    double t = end ? run->to : run->from;
    if (input->span == BZI_NO_SPAN)
        return t;
    bzi_chain chain = chain_of(g, input);
    return bzi_chain_user_param(&chain, input->span,
                                t == 1 ? input->to : input->from + t * (input->to - input->from));
}

/* Whether a run can be a span of the same kind of segment as its input's. A conic that has been
 * moved is still an arc, but of an ellipse of its own. */
static bool keeps_kind(const bzi_graph *g, const bzi_run *run) {
    const bzi_span *span = span_of(g, run);
    return span->kind != BZI_SPAN_LIMIT && run->curve.degree == span->degree &&
           (span->spline || !run->moved) && param_at(g, run, 0) != param_at(g, run, 1);
}

static bool continues(const bzi_graph *g, const bzi_run *run, const bzi_run *next) {
    return next->input == (run->reversed ? run->input - 1 : run->input + 1) &&
           span_of(g, next)->segment == span_of(g, run)->segment && next->contour == run->contour &&
           next->reversed == run->reversed &&
           input_of(g, next)->contour == input_of(g, run)->contour &&
           param_at(g, next, 0) == param_at(g, run, 1) && keeps_kind(g, run) && keeps_kind(g, next);
}

static bzi_status write_span(const writer *w, const bzi_run *run, bzi_label label) {
    const bzi_frame *frame = &w->graph->frame;
    bzi_bezier c = bzi_fetch(w->graph, run->curve);
    xy points[BZI_MAX_POINTS], limit = {DBL_MAX, DBL_MAX};
    xy back = {0 - frame->origin.x, 0 - frame->origin.y}; /* subtracting it keeps a zero's sign */
    for (int i = 0; i <= c.degree; i++)
        points[i] = xy_least(xy_greatest((c.points[i] - back) * frame->unscale, -limit), limit);
    bzi_curve curve = {c.degree, 2, (const double *)points, c.weights};
    double standard[] = {1, 1, 1};
    if (label.arc && c.weights) {
        standard[1] = c.weights[1] / sqrt(c.weights[0] * c.weights[2]);
        curve.weights = standard[1] < 1 ? standard : NULL;
    }
    return bzi_path_push_curve(w->graph->context, w->path, &curve, label);
}

/* A spline keeps its knots, and any other segment runs from 0 to 1. */
static double own_param(const bzi_source *source, bool spline, double t) {
    if (!spline)
        return (t - source->from) / (source->to - source->from);
    return source->from < source->to ? t
           : t == source->from       ? source->to
           : t == source->to         ? source->from
                                     : source->to + (source->from - t);
}

static bool write_segment(const writer *w, const bzi_run *first, const bzi_run *last) {
    bzi_graph *g = w->graph;
    bzi_source *source = bzi_graph_push(g, &g->arrays->sources, 1, sizeof *source);
    if (!source)
        return false;
    *source = (bzi_source){input_of(g, first)->path, span_of(g, first)->segment,
                           param_at(g, first, 0), param_at(g, last, 1)};
    for (const bzi_run *run = first; !g->status && run <= last; run++) {
        const bzi_span *span = span_of(g, run);
        bzi_label label = BZI_WHOLE_SEGMENT;
        label.arc = span->kind == BZI_SPAN_ARC;
        label.spline = span->spline && keeps_kind(g, run);
        if (label.spline || first < last) {
            label.from = own_param(source, label.spline, param_at(g, run, 0));
            label.to = own_param(source, label.spline, param_at(g, run, 1));
        }
        if (run > first)
            label.joints[0] = (bzi_joint)span->joints[run->reversed];
        if (run < last)
            label.joints[1] = (bzi_joint)span->joints[!run->reversed];
        g->status = write_span(w, run, label);
    }
    w->path->segments++;
    return !g->status;
}

/* A last line is itself the close. After anything else, the close is a segment of no length. */
static bool close_contour(const writer *w, const bzi_run *last) {
    bzi_graph *g = w->graph;
    const bzi_span *span = (const bzi_span *)w->path->spans.items + w->path->spans.count - 1;
    bzi_path_join_ends(w->path);
    if (last->curve.degree == 1 && !last->curve.rational && !span->spline)
        return true;
    bzi_source *source = bzi_graph_push(g, &g->arrays->sources, 1, sizeof *source);
    if (!source)
        return false;
    *source = source[-1];
    source->from = source->to;
    w->path->segments++;
    return true;
}

bool bzi_write_runs(bzi_graph *g, bzi_path *path) {
    const bzi_run *runs = g->arrays->runs.items;
    size_t count = g->arrays->runs.count;
    writer w = {g, path};
    g->arrays->sources.count = 0;
    for (size_t first = 0, last; !g->status && first < count; first = last + 1) {
        for (last = first; last + 1 < count && continues(g, &runs[last], &runs[last + 1]);)
            last++;
        bool closes = last + 1 == count || runs[last + 1].contour != runs[last].contour;
        if (!write_segment(&w, &runs[first], &runs[last]) ||
            (closes && !close_contour(&w, &runs[last])))
            return false;
    }
    return !g->status;
}
