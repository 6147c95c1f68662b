/* The queries of whole paths: which of their spans are asked. A single point scans them, and many
 * points or another path's spans search a tree. */
#include "query/ask.h"
#include "scene/tree/tree.h"

enum {
    /* A tree costs about so many scans to build, and is quicker than a scan of so many spans. */
    TREE_POINTS = 32,
    TREE_SPANS = 64
};

typedef struct {
    const bzi_path *path;
    const double *points;
    void *results;
    bzi_fill fill;
    double eps;
    const bzi_tree *tree;  /* or null */
    const bzi_array *open; /* with a tree: the first and last span of each open subpath */
} question;

typedef struct {
    bzi_asker *asker;
    const question *q;
    bzi_box point;
    bzi_nearest best;
} nearest_search;

BZI_INLINE double distance_to(void *data, const bzi_entry *entry, const bzi_band *band) {
    const nearest_search *s = data;
    return bzi_bounds_distance((bzi_bounds){&entry->box, band}, (bzi_bounds){&s->point},
                               s->best.distance);
}

static void find_foot(void *data, const bzi_entry *entry) {
    nearest_search *s = data;
    if (!s->asker->status)
        bzi_span_nearest(s->asker, (bzi_span_of){s->q->path, entry->span}, s->point.lo, &s->best);
}

static void scan_for_foot(nearest_search *s, uint32_t stride) {
    for (uint32_t span = 0; span < s->q->path->spans.count; span += stride) {
        bzi_entry entry = {bzi_entry_box(s->q->path, span), .span = span};
        if (distance_to(s, &entry, NULL) <= s->best.distance)
            find_foot(s, &entry);
    }
}

static void answer_nearest(bzi_asker *asker, const void *data, size_t index) {
    const question *q = data;
    vec point = vec_load(q->points + index * (size_t)q->path->dim, q->path->dim);
    nearest_search s = {asker, q, {point, point}, bzi_nothing_within(INFINITY)};
    if (q->tree) {
        bzi_tree_search(q->tree, distance_to, &s.best.distance, find_foot, &s);
    } else {
        /* Samples first, or every span of a path that leads toward the point would be the best. */
        if (q->path->spans.count >= TREE_SPANS)
            scan_for_foot(&s, (uint32_t)sqrt(q->path->spans.count));
        scan_for_foot(&s, 1);
    }
    if (!asker->status)
        ((bzi_nearest *)q->results)[index] = s.best;
}

typedef struct {
    bzi_asker *asker;
    const question *q;
    vec point;
    bzi_enclosure sum;
} winding_search;

/* How far a box is from the ray toward +x, along the axes. */
BZI_INLINE double gap_to_ray(void *data, const bzi_entry *entry, const bzi_band *band) {
    (void)band;
    vec point = ((const winding_search *)data)->point;
    return greatest(greatest(entry->box.lo.y - point.y, point.y - entry->box.hi.y),
                    point.x - entry->box.hi.x);
}

static void wind(void *data, const bzi_entry *entry) {
    winding_search *s = data;
    bzi_spans_wind(s->asker, s->q->path, entry->span, entry->span + 1, s->point, s->q->eps,
                   &s->sum);
}

/* Finds the first and last span of the next open subpath from ends[0] on, if there is one. */
BZI_INLINE bool find_open(const bzi_path *path, uint32_t *ends) {
    bzi_chain chain = bzi_path_chain(path);
    while (ends[0] < chain.count && chain.spans[ends[0]].before != BZI_NO_SPAN)
        ends[0] = chain.spans[ends[0]].before + 1;
    if (ends[0] < chain.count)
        ends[1] = bzi_path_subpath_end(path, ends[0]);
    return ends[0] < chain.count;
}

static void answer_winding(bzi_asker *asker, const void *data, size_t index) {
    const question *q = data;
    winding_search s = {asker, q, vec_load(q->points + index * 2, 2)};
    if (q->tree) {
        bzi_tree_search(q->tree, gap_to_ray, &q->eps, wind, &s);
        const uint32_t *ends = q->open->items;
        for (size_t i = 0; i < q->open->count; i += 2)
            bzi_closing_line_wind(q->path, ends[i], ends[i + 1], s.point, q->eps, &s.sum);
    } else {
        bzi_spans_wind(asker, q->path, 0, q->path->spans.count, s.point, q->eps, &s.sum);
        for (uint32_t ends[2] = {0}; find_open(q->path, ends); ends[0] = ends[1] + 1)
            bzi_closing_line_wind(q->path, ends[0], ends[1], s.point, q->eps, &s.sum);
    }
    s.sum.inside = bzi_fill_takes(q->fill, s.sum.winding);
    if (!asker->status)
        ((bzi_enclosure *)q->results)[index] = s.sum;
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

/* At an infinite eps no span is cut, so a search visits each once. */
static bzi_status build_tree(bzi_context *context, const bzi_path *path, bzi_tree *tree) {
    return bzi_tree_build(context, &(bzi_tree_source){(bzi_path *const *)&path, 1, INFINITY}, tree);
}

static bzi_status ask_each(bzi_context *context, bzi_answer_fn *answer, question q, size_t count) {
    bzi_status status = check(context, &q, count, answer == answer_winding);
    if (status || count < TREE_POINTS || q.path->spans.count < TREE_SPANS)
        return status ? status : bzi_answer_each(context, answer, &q, count);
    bzi_tree tree = {0};
    bzi_array open = {0};
    q.tree = &tree;
    q.open = &open;
    status = build_tree(context, q.path, &tree);
    for (uint32_t ends[2] = {0}; !status && find_open(q.path, ends); ends[0] = ends[1] + 1)
        if (bzi_array_push(&open, 2, sizeof *ends))
            memcpy((uint32_t *)open.items + open.count - 2, ends, sizeof ends);
        else
            status = bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    status = status ? status : bzi_answer_each(context, answer, &q, count);
    bzi_array_free(&open);
    bzi_tree_free(&tree);
    return status;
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

/* A's spans are taken nearest to B's box first, and each is looked up in B's tree. */
typedef struct {
    const bzi_path *paths[2];
    bzi_tree trees[2];
    bzi_asker asker;
    uint32_t span;     /* of A */
    bzi_bounds bounds; /* of that span */
    size_t done;
    bzi_nearest best;
} pair_search;

BZI_INLINE double distance_to_b(void *data, const bzi_entry *entry, const bzi_band *band) {
    const pair_search *s = data;
    return bzi_bounds_distance((bzi_bounds){&entry->box, band}, bzi_node_bounds(&s->trees[1], 0),
                               s->best.distance);
}

BZI_INLINE double distance_to_span(void *data, const bzi_entry *entry, const bzi_band *band) {
    const pair_search *s = data;
    return bzi_bounds_distance((bzi_bounds){&entry->box, band}, s->bounds, s->best.distance);
}

static void measure_pair(void *data, const bzi_entry *entry) {
    pair_search *s = data;
    if (s->best.distance > 0 && !s->asker.status)
        bzi_span_distance(&s->asker, (bzi_span_of){s->paths[0], s->span},
                          (bzi_span_of){s->paths[1], entry->span}, &s->best);
}

static void look_up_span(void *data, const bzi_entry *entry) {
    pair_search *s = data;
    if (s->best.distance == 0 || !bzi_goes_on(&s->asker, s->done++, s->trees[0].entries.count))
        return;
    s->span = entry->span;
    s->bounds = bzi_entry_bounds(&s->trees[0], (size_t)(entry - bzi_tree_entry(&s->trees[0], 0)));
    bzi_tree_search(&s->trees[1], distance_to_span, &s->best.distance, measure_pair, s);
}

bzi_status bzi_path_distance(bzi_context *context, const bzi_path *a, const bzi_path *b,
                             bzi_nearest *nearest) {
    bzi_status status = bzi_check_asked_path(context, a);
    status = status ? status : bzi_check_asked_path(context, b);
    if (status || !nearest)
        return status ? status : bzi_fail_plainly(context, BZI_ERROR_NULL);
    if (a->dim != b->dim)
        return bzi_fail(context, BZI_ERROR_DIMENSION, "one path is in 2D and the other in 3D");
    pair_search s = {{a, b}, .best = bzi_nothing_within(INFINITY)};
    status = build_tree(context, a, &s.trees[0]);
    status = status ? status : build_tree(context, b, &s.trees[1]);
    if (!status) {
        s.asker = bzi_own_asker(context);
        bzi_tree_search(&s.trees[0], distance_to_b, &s.best.distance, look_up_span, &s);
        status = bzi_explain_query(context, s.asker.status);
    }
    if (!status)
        *nearest = s.best;
    bzi_tree_free(&s.trees[0]);
    bzi_tree_free(&s.trees[1]);
    return status;
}
