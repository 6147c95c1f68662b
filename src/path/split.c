/* Cutting curves and paths at their hits. */
#include <stdlib.h>

#include <bzisect/split.h>

#include "core/context.h"
#include "curve/check.h"
#include "curve/piece.h"
#include "path/section.h"

/* A place on a chain, by its segment's parameter. */
typedef struct {
    uint32_t span;
    double param;
} place;

static int compare_places(const void *left, const void *right) {
    const place *a = left, *b = right;
    if (a->span != b->span)
        return a->span < b->span ? -1 : 1;
    return (a->param > b->param) - (a->param < b->param);
}

typedef struct {
    bzi_context *context;
    bzi_chain chain;
    bool is_path;   /* otherwise the hits' segments are not read */
    bzi_array cuts; /* of place, in order and all different */
} cutter;

/* A cut at a joint is kept as the start of the later span, and one at a free end is dropped. */
static bzi_status add_cut(cutter *c, size_t hit, uint32_t segment, double param) {
    const bzi_span *spans = c->chain.spans;
    place cut = {bzi_chain_find(&c->chain, c->is_path ? segment : 0, param), param};
    if (cut.span == BZI_NO_SPAN && !c->is_path)
        return bzi_fail(c->context, BZI_ERROR_ARGUMENT,
                        "hit %zu lies outside the curve, at the parameter %.17g", hit, param);
    if (cut.span == BZI_NO_SPAN)
        return bzi_fail(c->context, BZI_ERROR_ARGUMENT,
                        "hit %zu lies outside the path, at the parameter %.17g of segment %u", hit,
                        param, segment);
    if (param == spans[cut.span].to) {
        cut.span = spans[cut.span].after;
        if (cut.span == BZI_NO_SPAN)
            return BZI_OK;
        cut.param = spans[cut.span].from;
    } else if (param == spans[cut.span].from && spans[cut.span].before == BZI_NO_SPAN) {
        return BZI_OK;
    }
    place *room = bzi_array_push(&c->cuts, 1, sizeof *room);
    if (!room)
        return bzi_fail_plainly(c->context, BZI_ERROR_MEMORY);
    *room = cut;
    return BZI_OK;
}

static bzi_status find_cuts(cutter *c, const bzi_hit *hits, size_t count, bzi_side side) {
    if (count && !hits)
        return bzi_fail_plainly(c->context, BZI_ERROR_NULL);
    if (side < BZI_SIDE_A || side > BZI_SIDE_BOTH)
        return bzi_fail(c->context, BZI_ERROR_ARGUMENT, "there is no side number %d", (int)side);
    for (size_t i = 0; i < count; i++) {
        const bzi_hit *hit = &hits[i];
        bool overlap = hit->kind == BZI_OVERLAP, a = side != BZI_SIDE_B, b = side != BZI_SIDE_A;
        bzi_status status = a ? add_cut(c, i, hit->segment_a, hit->s) : BZI_OK;
        if (!status && a && overlap)
            status = add_cut(c, i, hit->segment_a_end, hit->s_end);
        if (!status && b)
            status = add_cut(c, i, hit->segment_b, hit->t);
        if (!status && b && overlap)
            status = add_cut(c, i, hit->segment_b_end, hit->t_end);
        if (status)
            return status;
    }
    if (!c->cuts.count)
        return BZI_OK;
    place *cuts = c->cuts.items;
    qsort(cuts, c->cuts.count, sizeof *cuts, compare_places);
    size_t kept = 1;
    for (size_t i = 1; i < c->cuts.count; i++)
        if (compare_places(&cuts[kept - 1], &cuts[i]))
            cuts[kept++] = cuts[i];
    c->cuts.count = kept;
    return BZI_OK;
}

/* An end of a section can be far lighter than the curve's own. With equal end weights it is the
 * same curve under another parameter, and all but always within the limit again. */
static bool balance(double *weights, int degree) {
    if (bzi_weights_are_good(weights, degree))
        return true;
    double first = weights[0], ratio = first / weights[degree];
    for (int i = 0; i <= degree; i++)
        weights[i] *= pow(ratio, (double)i / degree) / first;
    return bzi_weights_are_good(weights, degree);
}

/* The curve may be a part from the context's last split, and so is copied first. */
static bzi_status store_parts(const cutter *c, const bzi_curve *curve) {
    bzi_curve_numbers own, numbers;
    bzi_curve whole = bzi_curve_copy(curve, &own);
    size_t count = c->cuts.count + 1, weights = whole.weights ? (size_t)whole.degree + 1 : 0;
    size_t coordinates = (size_t)(whole.degree + 1) * (size_t)whole.dim;
    bzi_array *curves = &c->context->stores[BZI_STORE_PARTS];
    bzi_array *store = &c->context->stores[BZI_STORE_PART_NUMBERS];
    if (!bzi_array_reserve(curves, count, sizeof whole) ||
        !bzi_array_reserve(store, count, (coordinates + weights) * sizeof(double)))
        return bzi_fail_plainly(c->context, BZI_ERROR_MEMORY);
    const place *cuts = c->cuts.items;
    bzi_curve *parts = curves->items;
    double *room = store->items;
    for (size_t i = 0; i < count; i++, room += coordinates + weights) {
        parts[i] = bzi_curve_section(&whole, i > 0 ? cuts[i - 1].param : 0,
                                     i + 1 < count ? cuts[i].param : 1, &numbers);
        if (weights && !balance(numbers.weights, whole.degree))
            return bzi_fail(c->context, BZI_ERROR_LIMIT,
                            "part %zu would have a weight over %.0e times an end weight: split "
                            "the curve as a path",
                            i, BZI_MAX_WEIGHT_RATIO);
        parts[i].points = memcpy(room, numbers.points, coordinates * sizeof *room);
        if (weights)
            parts[i].weights = memcpy(room + coordinates, numbers.weights, weights * sizeof *room);
    }
    return BZI_OK;
}

bzi_status bzi_curve_split(bzi_context *context, const bzi_curve *curve, const bzi_hit *hits,
                           size_t hit_count, bzi_side side, const bzi_curve **parts,
                           size_t *count) {
    bzi_status status = bzi_check_curve(context, curve);
    if (status)
        return status;
    if (!parts || !count)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    bzi_span span = {.from = 0, .to = 1, .before = BZI_NO_SPAN, .after = BZI_NO_SPAN};
    cutter c = {context, {curve->dim, 1, &span}};
    status = find_cuts(&c, hits, hit_count, side);
    if (!status)
        status = store_parts(&c, curve);
    if (!status) {
        *parts = context->stores[BZI_STORE_PARTS].items;
        *count = c.cuts.count + 1;
    }
    bzi_array_free(&c.cuts);
    return status;
}

/* Copies stretches of one path to another. */
typedef struct {
    bzi_context *context;
    const bzi_path *path;
    bzi_chain chain;
    bzi_path *parts;
} copier;

/* Makes a segment of the stretch between two places of one. `ring` says that it stays closed. */
static bzi_status copy_segment(const copier *c, place start, place end, bool ring) {
    bzi_status status = BZI_OK;
    for (uint32_t i = start.span; !status && i <= end.span; i++) {
        const bzi_span *span = &c->chain.spans[i];
        double params[2] = {greatest(span->from, start.param), least(span->to, end.param)};
        bzi_section section = {
            c->path, i, .label = {.arc = span->kind == BZI_SPAN_ARC, .spline = span->spline}};
        for (int k = 0; k < 2; k++) {
            bool outer = i == (k ? end.span : start.span) && !ring;
            section.label.joints[k] = outer ? BZI_JOINT_SEGMENT : (bzi_joint)span->joints[k];
            section.u[k] = bzi_chain_span_param(&c->chain, i, params[k]);
            if (!span->spline && end.param > start.param)
                params[k] = (params[k] - start.param) / (end.param - start.param);
        }
        section.label.from = params[0];
        section.label.to = params[1];
        status = bzi_path_push_section(c->context, c->parts, &section);
    }
    c->parts->segments++;
    return status;
}

static place start_of(const copier *c, uint32_t span) {
    return (place){span, c->chain.spans[span].from};
}

static place end_of(const copier *c, uint32_t span) {
    return (place){span, c->chain.spans[span].to};
}

/* Appends the stretch between two places of a subpath, which may be empty. */
static bzi_status copy_stretch(const copier *c, place start, place end, bool ring) {
    const bzi_span *spans = c->chain.spans;
    if (compare_places(&start, &end) == 0)
        return BZI_OK;
    if (end.span > start.span && end.param == spans[end.span].from)
        end = end_of(c, end.span - 1);
    for (uint32_t i = start.span; i < end.span; i++) {
        if (spans[i + 1].segment == spans[i].segment)
            continue;
        bzi_status status = copy_segment(c, start, end_of(c, i), ring);
        if (status)
            return status;
        start = start_of(c, i + 1);
    }
    return copy_segment(c, start, end, ring);
}

/* What lies before a closed subpath's first cut goes on from its last part. */
static bzi_status copy_subpath(const copier *c, uint32_t first, uint32_t last, const place *cuts,
                               size_t count) {
    bool closed = c->chain.spans[last].after == first, ring = closed && !count;
    place start = start_of(c, first), end = end_of(c, last), opening = count ? cuts[0] : end;
    bzi_status status = !closed || ring ? copy_stretch(c, start, opening, ring) : BZI_OK;
    for (size_t i = 0; !status && i < count; i++) {
        bzi_path_break(c->parts);
        status = copy_stretch(c, cuts[i], i + 1 < count ? cuts[i + 1] : end, false);
    }
    if (!status && closed && count)
        status = copy_stretch(c, start, opening, false);
    if (!status && ring)
        bzi_path_join_ends(c->parts);
    bzi_path_break(c->parts);
    return status;
}

bzi_status bzi_path_split(bzi_context *context, const bzi_path *path, const bzi_hit *hits,
                          size_t hit_count, bzi_side side, bzi_path **parts) {
    if (!context || !path || !parts)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    cutter found = {context, bzi_path_chain(path), true};
    copier c = {context, path, found.chain};
    bzi_status status = find_cuts(&found, hits, hit_count, side);
    if (!status)
        status = bzi_path_new(context, path->dim, &c.parts);
    const place *cuts = found.cuts.items;
    size_t done = 0;
    for (uint32_t first = 0; !status && first < c.chain.count;) {
        uint32_t last = bzi_path_subpath_end(path, first);
        size_t count = 0;
        while (done + count < found.cuts.count && cuts[done + count].span <= last)
            count++;
        status = copy_subpath(&c, first, last, count ? cuts + done : NULL, count);
        done += count;
        first = last + 1;
    }
    bzi_array_free(&found.cuts);
    return bzi_path_hand_over(c.parts, status, parts);
}

/* Appends all from one place to a later one, through any number of subpaths. */
static bzi_status copy_across(const copier *c, place start, place end) {
    for (uint32_t last; (last = bzi_path_subpath_end(c->path, start.span)) < end.span;) {
        bool whole = c->chain.spans[last].after == start.span &&
                     start.param == start_of(c, start.span).param;
        bzi_status status = whole ? copy_subpath(c, start.span, last, NULL, 0)
                                  : copy_stretch(c, start, end_of(c, last), false);
        if (status)
            return status;
        bzi_path_break(c->parts);
        start = start_of(c, last + 1);
    }
    return copy_stretch(c, start, end, false);
}

static bzi_status copy_between(const copier *c, place start, place end) {
    const bzi_span *spans = c->chain.spans;
    if (compare_places(&start, &end) <= 0)
        return copy_across(c, start, end);
    uint32_t last = bzi_path_subpath_end(c->path, end.span), first = spans[last].after;
    if (last < start.span || first == BZI_NO_SPAN)
        return bzi_fail(c->context, BZI_ERROR_ARGUMENT,
                        "the part would end before it starts, and not on one closed subpath");
    bzi_status status = copy_stretch(c, start, end_of(c, last), false);
    return status ? status : copy_stretch(c, start_of(c, first), end, false);
}

/* As for a cut, a joint is the start of the later span. */
static bzi_status find_place(const copier *c, bzi_position at, place *found) {
    *found = (place){0, at.t};
    bzi_status status = bzi_path_find(c->context, c->path, at, &found->span);
    if (!status && at.t == c->chain.spans[found->span].to &&
        c->chain.spans[found->span].after == found->span + 1)
        *found = start_of(c, found->span + 1);
    return status;
}

bzi_status bzi_path_between(bzi_context *context, const bzi_path *path, bzi_position from,
                            bzi_position to, bzi_path **part) {
    if (!context || !path || !part)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    copier c = {context, path, bzi_path_chain(path)};
    place start, end;
    bzi_status status = find_place(&c, from, &start);
    if (!status)
        status = find_place(&c, to, &end);
    if (!status)
        status = bzi_path_new(context, path->dim, &c.parts);
    if (!status)
        status = copy_between(&c, start, end);
    return bzi_path_hand_over(c.parts, status, part);
}
