/* The shapes that hold a point. A subpath, closed by a line if need be, winds round nothing outside
 * its box, so a tree of those boxes finds the few that count. A long subpath has a tree of its own,
 * which finds the spans on the point's ray.
 *
 * In these trees an entry's spans are `subpath` to `span`, and for a long subpath `horizon` is the
 * number of its tree, from 1. */
#include "core/sort.h"
#include "index/index.h"

enum {
    RUN_SPANS = 8, /* in one entry of a long subpath's tree */
    LONG_SPANS = RUN_SPANS * BZI_LEAF_ENTRIES,
    WAITING_SUBPATHS = 8 /* whose memory is on its way at once */
};

static bzi_entry run_of(const bzi_index *index, uint32_t path, uint32_t first, uint32_t last) {
    bzi_entry run = {BZI_EMPTY_BOX, path, last, first};
    for (uint32_t span = first; span <= last; span++) {
        bzi_box box = bzi_entry_box(index->paths[path], span);
        run.box = bzi_box_union(&run.box, &box);
    }
    return run;
}

static bool add_tree(bzi_context *context, bzi_index *index, bzi_entry *whole) {
    if (!bzi_append(&index->long_subpaths, &(bzi_tree){0}, 1, sizeof(bzi_tree)))
        return false;
    whole->horizon = (uint32_t)index->long_subpaths.count;
    bzi_tree *tree = (bzi_tree *)index->long_subpaths.items + whole->horizon - 1;
    for (uint32_t first = whole->subpath; first <= whole->span; first += RUN_SPANS) {
        uint32_t last = whole->span - first < RUN_SPANS ? whole->span : first + RUN_SPANS - 1;
        bzi_entry run = run_of(index, whole->path, first, last);
        if (!bzi_append(&tree->entries, &run, 1, sizeof run))
            return false;
    }
    return bzi_tree_arrange(context, tree);
}

bool bzi_index_subpaths(bzi_context *context, bzi_index *index) {
    for (uint32_t path = 0; path < index->count; path++) {
        for (uint32_t first = 0, last; first < index->paths[path]->spans.count; first = last + 1) {
            last = bzi_path_subpath_end(index->paths[path], first);
            bzi_entry whole = run_of(index, path, first, last);
            if ((last - first >= LONG_SPANS && !add_tree(context, index, &whole)) ||
                !bzi_append(&index->subpaths.entries, &whole, 1, sizeof whole))
                return false;
        }
    }
    return bzi_tree_arrange(context, &index->subpaths);
}

typedef struct {
    const bzi_index *index;
    const double *points;
    double eps;
    bzi_slice *slices; /* for each point */
} question;

typedef struct {
    bzi_asker *asker;
    const question *q;
    vec point;
    bzi_holder sum;     /* of the subpath being asked */
    bzi_array *holders; /* at first, one for each subpath */
    const bzi_entry *waiting[WAITING_SUBPATHS];
    size_t waiting_count;
} search;

BZI_INLINE double gap_to_point(void *data, const bzi_entry *entry, const bzi_band *band) {
    (void)band;
    vec point = ((const search *)data)->point;
    return bzi_largest_of(bzi_box_gaps(&entry->box, &(bzi_box){point, point}));
}

BZI_INLINE double gap_to_ray(void *data, const bzi_entry *entry, const bzi_band *band) {
    (void)band;
    vec point = ((const search *)data)->point;
    return bzi_largest_of(bzi_box_gaps(&entry->box, &(bzi_box){point, {DBL_MAX, point.y}}));
}

static void wind_run(void *data, const bzi_entry *run) {
    search *s = data;
    bzi_spans_wind(s->asker, s->q->index->paths[run->path], run->subpath, run->span + 1, s->point,
                   s->q->eps, &s->sum.enclosure);
}

static void wind_subpath(search *s, const bzi_entry *whole) {
    const bzi_index *index = s->q->index;
    const bzi_path *path = index->paths[whole->path];
    s->sum = (bzi_holder){whole->path};
    if (whole->horizon)
        bzi_tree_search((const bzi_tree *)index->long_subpaths.items + whole->horizon - 1,
                        gap_to_ray, &s->q->eps, wind_run, s);
    else
        wind_run(s, whole);
    if (bzi_path_chain(path).spans[whole->span].after == BZI_NO_SPAN)
        bzi_closing_line_wind(path, whole->subpath, whole->span, s->point, s->q->eps,
                              &s->sum.enclosure);
    if ((s->sum.enclosure.winding || s->sum.enclosure.on) &&
        !bzi_append(s->holders, &s->sum, 1, sizeof s->sum))
        s->asker->status = BZI_ERROR_MEMORY;
}

static void wind_waiting(search *s) {
    for (size_t i = 0; i < s->waiting_count; i++)
        if (!s->waiting[i]->horizon)
            bzi_fetch_spans(s->q->index->paths[s->waiting[i]->path], s->waiting[i]->subpath,
                            s->waiting[i]->span);
    for (size_t i = 0; i < s->waiting_count; i++)
        wind_subpath(s, s->waiting[i]);
    s->waiting_count = 0;
}

static void note_subpath(void *data, const bzi_entry *whole) {
    search *s = data;
    __builtin_prefetch(s->q->index->paths[whole->path]);
    s->waiting[s->waiting_count++] = whole;
    if (s->waiting_count == WAITING_SUBPATHS)
        wind_waiting(s);
}

BZI_INLINE bool by_path(const void *a, const void *b) {
    return ((const bzi_holder *)a)->path < ((const bzi_holder *)b)->path;
}

/* Adds up each shape's subpaths, and returns how many shapes hold the point. */
static size_t sum_by_shape(const bzi_index *index, bzi_holder *holders, size_t count) {
    bzi_sort(holders, count, sizeof *holders, by_path);
    size_t kept = 0;
    for (size_t i = 0; i < count;) {
        bzi_holder sum = holders[i];
        for (i++; i < count && holders[i].path == sum.path; i++) {
            sum.enclosure.winding += holders[i].enclosure.winding;
            sum.enclosure.on |= holders[i].enclosure.on;
        }
        sum.enclosure.inside = bzi_fill_takes(index->shapes[sum.path].fill, sum.enclosure.winding);
        if (sum.enclosure.inside || sum.enclosure.on)
            holders[kept++] = sum;
    }
    return kept;
}

static void answer(bzi_asker *asker, const void *data, size_t number) {
    const question *q = data;
    bzi_index_memory *memory = bzi_index_memory_of(asker->worker);
    if (!memory) {
        asker->status = BZI_ERROR_MEMORY;
        return;
    }
    bzi_array *holders = &memory->holders;
    search s = {asker, q, vec_load(q->points + 2 * number, 2), .holders = holders};
    size_t first = holders->count;
    bzi_tree_search(&q->index->subpaths, gap_to_point, &q->eps, note_subpath, &s);
    wind_waiting(&s);
    if (holders->count > first)
        holders->count = first + sum_by_shape(q->index, (bzi_holder *)holders->items + first,
                                              holders->count - first);
    q->slices[number] = (bzi_slice){holders, first, holders->count - first};
}

static bzi_status ask(bzi_context *context, question q, size_t count, bzi_holders *results,
                      bool batch) {
    bzi_status status = bzi_check_index(context, results || !count ? q.index : NULL);
    if (!status && q.index->dim == 3)
        return bzi_fail(context, BZI_ERROR_DIMENSION, "only 2D shapes hold points");
    status = status ? status : bzi_check_eps(context, q.eps);
    status = status ? status : bzi_check_points(context, q.points, count, 2);
    if (status)
        return status;
    for (size_t i = 0; i < context->workers.count; i++)
        if (bzi_index_memory_used(context, i))
            bzi_index_memory_used(context, i)->holders.count = 0;
    bzi_array *slices = &bzi_index_memory_used(context, 0)->slices;
    if (!bzi_array_reserve(slices, count, sizeof *q.slices))
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    q.slices = slices->items;
    bzi_asker asker = bzi_own_asker(context);
    if (!batch)
        answer(&asker, &q, 0);
    status = batch ? bzi_answer_each(context, answer, &q, count)
                   : bzi_explain_query(context, asker.status);
    for (size_t i = 0; !status && i < count; i++) {
        const bzi_slice *slice = &q.slices[i];
        const bzi_holder *all = slice->array->items;
        results[i] = (bzi_holders){slice->count, slice->count ? all + slice->first : NULL};
    }
    return status;
}

bzi_status bzi_index_holders(bzi_context *context, const bzi_index *index, const double *point,
                             double eps, bzi_holders *holders) {
    return ask(context, (question){index, point, eps}, 1, holders, false);
}

bzi_status bzi_index_holders_batch(bzi_context *context, const bzi_index *index,
                                   const double *points, size_t count, double eps,
                                   bzi_holders *results) {
    return ask(context, (question){index, points, eps}, count, results, true);
}
