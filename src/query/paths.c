/* The queries of whole paths: which of their spans are asked. */
#include "path/span.h"
#include "query/ask.h"

typedef struct {
    const bzi_path *path;
    const double *points;
    void *results;
    bzi_fill fill;
    double eps;
} question;

/* No more than the distance between a span and a box, and safe from overflow. */
static double gap_to(const bzi_path *path, uint32_t span, vec lo, vec hi) {
    vec own_lo = {INFINITY, INFINITY, INFINITY}, own_hi = vec_scale(own_lo, -1);
    bzi_span_widen_box(path, span, &own_lo, &own_hi);
    vec gap = vec_greatest(vec_sub(own_lo, hi), vec_sub(lo, own_hi));
    return greatest(greatest(gap.x, gap.y), gap.z);
}

static void answer_nearest(bzi_asker *asker, const void *data, size_t index) {
    const question *q = data;
    const bzi_path *path = q->path;
    vec point = vec_load(q->points + index * (size_t)path->dim, path->dim);
    bzi_nearest best = bzi_nothing_within(INFINITY);
    for (uint32_t span = 0; span < path->spans.count && !asker->status; span++)
        if (gap_to(path, span, point, point) <= best.distance)
            bzi_span_nearest(asker, (bzi_span_of){path, span}, point, &best);
    if (!asker->status)
        ((bzi_nearest *)q->results)[index] = best;
}

static void answer_winding(bzi_asker *asker, const void *data, size_t index) {
    const question *q = data;
    const bzi_path *path = q->path;
    vec point = vec_load(q->points + index * 2, 2);
    bzi_enclosure sum = {0};
    bzi_spans_wind(asker, path, 0, path->spans.count, point, q->eps, &sum);
    for (uint32_t first = 0, last; first < path->spans.count; first = last + 1) {
        last = bzi_path_chain(path).spans[first].before;
        if (last != BZI_NO_SPAN)
            continue;
        last = bzi_path_subpath_end(path, first);
        bzi_closing_line_wind(path, first, last, point, q->eps, &sum);
    }
    sum.inside = bzi_fill_takes(q->fill, sum.winding);
    if (!asker->status)
        ((bzi_enclosure *)q->results)[index] = sum;
}

static bzi_status check(bzi_context *context, const question *q, size_t count, bool winding) {
    bzi_status status = bzi_check_asked_path(context, q->path);
    if (status)
        return status;
    if (count && !q->results)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    if (winding && q->path->dim != 2)
        return bzi_fail(context, BZI_ERROR_DIMENSION, "a winding number needs a 2D path");
    status = bzi_check_fill(context, q->fill);
    status = status ? status : bzi_check_eps(context, q->eps);
    return status ? status : bzi_check_points(context, q->points, count, q->path->dim);
}

static bzi_status ask(bzi_context *context, bzi_answer_fn *answer, question q) {
    bzi_status status = check(context, &q, 1, answer == answer_winding);
    if (status)
        return status;
    bzi_asker asker = bzi_own_asker(context);
    answer(&asker, &q, 0);
    return bzi_explain_query(context, asker.status);
}

static bzi_status ask_each(bzi_context *context, bzi_answer_fn *answer, question q, size_t count) {
    bzi_status status = check(context, &q, count, answer == answer_winding);
    return status ? status : bzi_answer_each(context, answer, &q, count);
}

bzi_status bzi_path_nearest(bzi_context *context, const bzi_path *path, const double *point,
                            bzi_nearest *nearest) {
    return ask(context, answer_nearest, (question){path, point, nearest});
}

bzi_status bzi_path_nearest_batch(bzi_context *context, const bzi_path *path, const double *points,
                                  size_t count, bzi_nearest *results) {
    return ask_each(context, answer_nearest, (question){path, points, results}, count);
}

bzi_status bzi_path_winding(bzi_context *context, const bzi_path *path, bzi_fill fill,
                            const double *point, double eps, bzi_enclosure *enclosure) {
    return ask(context, answer_winding, (question){path, point, enclosure, fill, eps});
}

bzi_status bzi_path_winding_batch(bzi_context *context, const bzi_path *path, bzi_fill fill,
                                  const double *points, size_t count, double eps,
                                  bzi_enclosure *results) {
    return ask_each(context, answer_winding, (question){path, points, results, fill, eps}, count);
}

bzi_status bzi_path_distance(bzi_context *context, const bzi_path *a, const bzi_path *b,
                             bzi_nearest *nearest) {
    bzi_status status = bzi_check_asked_path(context, a);
    status = status ? status : bzi_check_asked_path(context, b);
    if (status || !nearest)
        return status ? status : bzi_fail_plainly(context, BZI_ERROR_NULL);
    if (a->dim != b->dim)
        return bzi_fail(context, BZI_ERROR_DIMENSION, "one path is in 2D and the other in 3D");
    bzi_asker asker = bzi_own_asker(context);
    bzi_nearest best = bzi_nothing_within(INFINITY);
    for (uint32_t i = 0; i < a->spans.count && bzi_goes_on(&asker, i, a->spans.count); i++) {
        vec lo = {INFINITY, INFINITY, INFINITY}, hi = vec_scale(lo, -1);
        bzi_span_widen_box(a, i, &lo, &hi);
        for (uint32_t j = 0; j < b->spans.count && best.distance > 0 && !asker.status; j++)
            if (gap_to(b, j, lo, hi) <= best.distance)
                bzi_span_distance(&asker, (bzi_span_of){a, i}, (bzi_span_of){b, j}, &best);
    }
    if (!asker.status)
        *nearest = best;
    return bzi_explain_query(context, asker.status);
}
