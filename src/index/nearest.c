/* The nearest shape: spans are asked nearest first, until the rest are farther than the best. */
#include "index/index.h"

typedef struct {
    const bzi_index *index;
    const double *points;
    bzi_nearest *results;
} question;

typedef struct {
    bzi_asker *asker;
    const bzi_index *index;
    bzi_box point;
    bzi_nearest best;
} search;

BZI_INLINE double distance_to(void *data, const bzi_entry *entry, const bzi_band *band) {
    const search *s = data;
    return bzi_bounds_distance((bzi_bounds){&entry->box, band}, (bzi_bounds){&s->point},
                               s->best.distance);
}

static void ask_span(void *data, const bzi_entry *entry) {
    search *s = data;
    const bzi_path *path = s->index->paths[entry->path];
    bzi_fetch_spans(path, entry->span, entry->span);
    if (!s->asker->status)
        bzi_span_nearest(s->asker, (bzi_span_of){path, entry->span, entry->path}, s->point.lo,
                         &s->best);
}

static void answer(bzi_asker *asker, const void *data, size_t number) {
    const question *q = data;
    vec point = vec_load(q->points + number * (size_t)q->index->dim, q->index->dim);
    search s = {asker, q->index, {point, point}, bzi_nothing_within(INFINITY)};
    bzi_tree_search(&q->index->spans, distance_to, &s.best.distance, ask_span, &s);
    if (!asker->status)
        q->results[number] = s.best;
}

static bzi_status check(bzi_context *context, const question *q, size_t count) {
    bzi_status status = bzi_check_index(context, q->results || !count ? q->index : NULL);
    if (!status && !q->index->spans.entries.count)
        return bzi_fail(context, BZI_ERROR_ARGUMENT, "no shape of the index has a segment");
    return status ? status : bzi_check_points(context, q->points, count, q->index->dim);
}

bzi_status bzi_index_nearest(bzi_context *context, const bzi_index *index, const double *point,
                             bzi_nearest *nearest) {
    question q = {index, point, nearest};
    bzi_status status = check(context, &q, 1);
    if (status)
        return status;
    bzi_asker asker = bzi_own_asker(context);
    answer(&asker, &q, 0);
    return bzi_explain_query(context, asker.status);
}

bzi_status bzi_index_nearest_batch(bzi_context *context, const bzi_index *index,
                                   const double *points, size_t count, bzi_nearest *results) {
    question q = {index, points, results};
    bzi_status status = check(context, &q, count);
    return status ? status : bzi_answer_each(context, answer, &q, count);
}
