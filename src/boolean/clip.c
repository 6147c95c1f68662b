/* A path is cut where it meets an outline, and each stretch between two cuts is kept or not by a
 * point of it that is clear of the outline. */
#include <bzisect/scene.h>

#include "boolean/graph/rays.h"
#include "boolean/stages.h"
#include "core/sort.h"
#include "path/section.h"

/* As a share of the path's largest coordinate: above what rounding does to a point of it. */
#define PATH_ROUNDING 0x1p-44

/* In the frame, well beyond any outline. */
#define FAR_AWAY 64

/* What lies of a span between two of its segment's parameters. */
typedef struct {
    uint32_t span;
    bool kept;
    double from, to;
} part;

typedef struct {
    bzi_graph *graph;
    const bzi_path *path;
    bzi_chain chain;
    bool inside; /* is kept */
    const bzi_position *cut, *cuts_end;
    bzi_standing standing;
    bzi_path *result;
    bzi_boolean_report report;
} clipper;

static bool is_earlier(const void *a, const void *b) {
    const bzi_position *p = a, *q = b;
    return p->segment < q->segment || (p->segment == q->segment && p->t < q->t);
}

static bool find_cuts(clipper *c, const bzi_path *outline, double eps) {
    bzi_graph *g = c->graph;
    bzi_result met = bzi_path_intersect(g->context, c->path, outline, eps);
    bzi_array *list = &g->arrays->scratch[0];
    list->count = 0;
    g->status = met.status;
    bzi_position *cuts =
        g->status ? NULL : bzi_graph_push(g, list, 2 * met.count + 1, sizeof *cuts);
    if (!cuts)
        return false;
    for (size_t i = 0; i < met.count; i++) {
        cuts[2 * i] = (bzi_position){met.hits[i].segment_a, met.hits[i].s};
        cuts[2 * i + 1] = (bzi_position){met.hits[i].segment_a_end, met.hits[i].s_end};
    }
    bzi_sort(cuts, 2 * met.count, sizeof *cuts, is_earlier);
    c->cut = cuts;
    c->cuts_end = cuts + 2 * met.count;
    return true;
}

/* A stretch with no point clear of the outline runs along it, and counts as inside. */
static bool judge(clipper *c, part *first, const part *end) {
    static const double shares[] = {0.5, 0.11, 0.93};
    bzi_graph *g = c->graph;
    bool clear = false;
    for (size_t i = 0; i < sizeof shares / sizeof *shares; i++)
        for (const part *p = first; !clear && p < end; p++) {
            bzi_position place = {c->chain.spans[p->span].segment,
                                  least(p->from + shares[i] * (p->to - p->from), p->to)};
            double point[2];
            g->status = bzi_path_evaluate(g->context, c->path, place, 0, point);
            if (g->status || !bzi_graph_step(g, 1))
                return false;
            vec at = bzi_frame_enter(&g->frame, vec_load(point, 2));
            xy start = {clamp(at.x, -FAR_AWAY, FAR_AWAY), clamp(at.y, -FAR_AWAY, FAR_AWAY)};
            clear = bzi_cast_from(g, start, g->snap, &c->standing);
        }
    bool inside = !clear || c->standing.total != 0;
    for (; first < end; first++)
        first->kept = inside == c->inside;
    return true;
}

/* Lists and judges the parts of a subpath. */
static bool list_parts(clipper *c, uint32_t first, uint32_t last, bzi_array *parts) {
    size_t judged = parts->count = 0;
    for (uint32_t i = first; i <= last; i++) {
        const bzi_span *span = &c->chain.spans[i];
        bzi_position at = {span->segment, span->from}, end = {span->segment, span->to};
        do {
            bool cut = false;
            for (; c->cut < c->cuts_end && !is_earlier(&at, c->cut); c->cut++)
                cut = true;
            part *made = bzi_graph_push(c->graph, parts, 1, sizeof *made);
            if (!made || (cut && !judge(c, (part *)parts->items + judged, made)))
                return false;
            judged = cut ? parts->count - 1 : judged;
            *made = (part){i, false, at.t, end.t};
            if (c->cut < c->cuts_end && is_earlier(c->cut, &end))
                made->to = c->cut->t;
            at.t = made->to;
        } while (at.t < end.t);
    }
    return judge(c, (part *)parts->items + judged, (part *)parts->items + parts->count);
}

/* Appends as one segment what lies from one part to another of the same segment. */
static bool write_segment(clipper *c, const part *first, const part *last) {
    bzi_graph *g = c->graph;
    bzi_source *source = bzi_graph_push(g, &g->arrays->sources, 1, sizeof *source);
    if (!source)
        return false;
    *source = (bzi_source){0, c->chain.spans[first->span].segment, first->from, last->to};
    for (uint32_t i = first->span; !g->status && i <= last->span; i++) {
        const bzi_span *span = &c->chain.spans[i];
        double from = greatest(span->from, first->from), to = least(span->to, last->to);
        bzi_label label = {from,
                           to,
                           {i == first->span ? BZI_JOINT_SEGMENT : (bzi_joint)span->joints[0],
                            i == last->span ? BZI_JOINT_SEGMENT : (bzi_joint)span->joints[1]},
                           span->kind == BZI_SPAN_ARC,
                           span->spline};
        if (!span->spline) {
            label.from = (from - first->from) / (last->to - first->from);
            label.to = (to - first->from) / (last->to - first->from);
        }
        bzi_section section = {
            c->path,
            i,
            {bzi_chain_span_param(&c->chain, i, from), bzi_chain_span_param(&c->chain, i, to)},
            label};
        g->status = bzi_path_push_section(g->context, c->result, &section);
    }
    c->result->segments++;
    return !g->status;
}

static bool write_parts(clipper *c, const part *first, const part *end) {
    const bzi_span *spans = c->chain.spans;
    for (const part *last = first; first < end; first = ++last) {
        if (!first->kept) {
            bzi_path_break(c->result);
            continue;
        }
        while (last + 1 < end && last[1].kept &&
               spans[last[1].span].segment == spans[first->span].segment)
            last++;
        c->report.subpaths += c->result->first == BZI_NO_SPAN;
        if (!write_segment(c, first, last))
            return false;
    }
    return true;
}

/* What a closed subpath keeps before its first gap goes on from its end. */
static bool clip_subpath(clipper *c, uint32_t first, uint32_t last) {
    bzi_array *list = &c->graph->arrays->scratch[1];
    if (!list_parts(c, first, last, list))
        return false;
    const part *parts = list->items, *end = parts + list->count, *gap = parts;
    bool closed = c->chain.spans[last].after == first;
    while (closed && end[-1].kept && gap < end && gap->kept)
        gap++;
    if (!write_parts(c, gap, end) || !write_parts(c, parts, gap))
        return false;
    if (gap == end)
        bzi_path_join_ends(c->result);
    bzi_path_break(c->result);
    return true;
}

static bool clip(clipper *c, bzi_path *outline) {
    bzi_graph *g = c->graph;
    if (!bzi_combine(g, outline))
        return false;
    double moved = bzi_distance_moved(g);
    double eps =
        greatest(greatest(g->question->options.eps, moved), PATH_ROUNDING * c->path->magnitude);
    c->report.distance = least(eps + moved, DBL_MAX);
    g->snap = least(eps * g->frame.scale, FAR_AWAY / 4.0); /* so that the boxes allow for it */
    if (!bzi_survey_runs(g) || !bzi_prepare_rays(g) || !find_cuts(c, outline, least(eps, DBL_MAX)))
        return false;
    g->arrays->sources.count = 0;
    for (uint32_t first = 0, last; first < c->chain.count; first = last + 1) {
        last = bzi_path_subpath_end(c->path, first);
        if (!clip_subpath(c, first, last))
            return false;
    }
    c->report.segments = g->arrays->sources.count;
    c->report.sources = g->arrays->sources.items;
    return true;
}

bzi_status bzi_path_clip(bzi_context *context, bzi_operation operation, const bzi_path *path,
                         const bzi_filled_path *by, size_t count,
                         const bzi_boolean_options *options, bzi_path **result,
                         bzi_boolean_report *report) {
    if (!context || !path || !result)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    if (operation != BZI_INTERSECTION && operation != BZI_DIFFERENCE)
        return bzi_fail(context, BZI_ERROR_ARGUMENT,
                        "clipping takes an intersection or a difference, not operation number %d",
                        (int)operation);
    if (path->dim != 2)
        return bzi_fail(context, BZI_ERROR_DIMENSION, "the path to be clipped is in 3D");
    bzi_question question = {BZI_UNION, by, NULL, count, 0, {options ? options->eps : 0}};
    bzi_graph g;
    bzi_path *outline = NULL;
    clipper c = {&g, path, bzi_path_chain(path), operation == BZI_INTERSECTION};
    if (bzi_begin(&g, context, &question, &outline))
        g.status = bzi_path_new(context, 2, &c.result);
    if (!g.status && clip(&c, outline) && report)
        *report = c.report;
    bzi_path_free(outline);
    return bzi_path_hand_over(c.result, g.status, result);
}
