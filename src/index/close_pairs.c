/* The pairs of shapes within a clearance. Each entry of a shape is looked up among the later
 * shapes, and the least distance found to one of those bounds the rest of the search for it. */
#include <stdatomic.h>

#include "core/parallel.h"
#include "core/sort.h"
#include "index/index.h"

enum {
    TASK_ENTRIES = 256 /* a task has the shapes that start among so many, in order of shape */
};

typedef struct {
    const bzi_options *options;
    const bzi_index *index;
    double most;                    /* the largest distance that is below the clearance */
    const uint32_t *order;          /* the tree's entries, by shape */
    bzi_slice *slices;              /* for each task */
    const bzi_index_memory *caller; /* the calling thread's */
    atomic_int status;
} question;

typedef struct {
    bzi_asker asker;
    const question *q;
    bzi_array *found; /* of bzi_nearest; this shape's are those from `first` on */
    size_t first;
    uint32_t *slots; /* for each other shape, which of those is its, if the pair there agrees */
    const bzi_entry *entry;
    bzi_bounds bounds;
} search;

BZI_INLINE bzi_nearest *pair_with(const search *s, uint32_t path) {
    size_t slot = s->first + s->slots[path];
    bzi_nearest *found = s->found->items;
    return slot < s->found->count && found[slot].path_b == path ? &found[slot] : NULL;
}

BZI_INLINE double distance_to(void *data, const bzi_entry *entry, const bzi_band *band) {
    const search *s = data;
    if (entry->path <= s->entry->path)
        return INFINITY;
    double distance = bzi_bounds_distance((bzi_bounds){&entry->box, band}, s->bounds, s->q->most);
    const bzi_nearest *pair =
        distance <= s->q->most && entry->path != BZI_MANY_PATHS ? pair_with(s, entry->path) : NULL;
    return pair && (distance > pair->distance || pair->distance == 0) ? INFINITY : distance;
}

static void measure(void *data, const bzi_entry *entry) {
    search *s = data;
    if (s->asker.status || distance_to(s, entry, NULL) > s->q->most)
        return;
    bzi_path *const *paths = s->q->index->paths;
    bzi_nearest fresh = bzi_nothing_within(s->q->most), *known = pair_with(s, entry->path);
    bzi_span_distance(
        &s->asker, (bzi_span_of){paths[s->entry->path], s->entry->span, s->entry->path},
        (bzi_span_of){paths[entry->path], entry->span, entry->path}, known ? known : &fresh);
    if (fresh.path_a == BZI_NO_PATH)
        return;
    s->slots[entry->path] = (uint32_t)(s->found->count - s->first);
    if (!bzi_append(s->found, &fresh, 1, sizeof fresh))
        s->asker.status = BZI_ERROR_MEMORY;
}

BZI_INLINE bool by_other_shape(const void *a, const void *b) {
    return ((const bzi_nearest *)a)->path_b < ((const bzi_nearest *)b)->path_b;
}

static bool make_slots(bzi_array *slots, size_t count) {
    if (slots->count >= count)
        return true;
    if (!bzi_array_push(slots, count - slots->count, sizeof(uint32_t)))
        return false;
    memset(slots->items, 0, count * sizeof(uint32_t));
    return true;
}

static uint32_t shape_at(const question *q, size_t place) {
    return bzi_tree_entry(&q->index->spans, q->order[place])->path;
}

/* Looks up the shape whose entries start at a place in the order, and returns where they end. One
 * shape may be most of the work, so the calling thread reports from within it. */
static size_t look_up_shape(search *s, size_t place) {
    const question *q = s->q;
    const bzi_tree *tree = &q->index->spans;
    uint32_t shape = shape_at(q, place);
    s->first = s->found->count;
    for (; place < tree->entries.count && shape_at(q, place) == shape; place++) {
        if (s->found == &q->caller->found_pairs)
            bzi_goes_on(&s->asker, place, tree->entries.count);
        if (s->asker.status || q->status)
            return tree->entries.count;
        s->entry = bzi_tree_entry(tree, q->order[place]);
        s->bounds = bzi_entry_bounds(tree, q->order[place]);
        bzi_tree_search(tree, distance_to, &q->most, measure, s);
    }
    if (s->found->count > s->first)
        bzi_sort((bzi_nearest *)s->found->items + s->first, s->found->count - s->first,
                 sizeof(bzi_nearest), by_other_shape);
    return place;
}

static void run_task(void *data, bzi_worker *worker, size_t task) {
    question *q = data;
    bzi_index_memory *memory = bzi_index_memory_of(worker);
    if (!memory || !make_slots(&memory->slots, q->index->count)) {
        q->status = BZI_ERROR_MEMORY;
        return;
    }
    search s = {{q->options, worker}, q, &memory->found_pairs, .slots = memory->slots.items};
    size_t place = task * TASK_ENTRIES, end = place + TASK_ENTRIES, first = s.found->count;
    end = end < q->index->spans.entries.count ? end : q->index->spans.entries.count;
    while (place > 0 && place < end && shape_at(q, place) == shape_at(q, place - 1))
        place++;
    while (place < end)
        place = look_up_shape(&s, place);
    q->slices[task] = (bzi_slice){s.found, first, s.found->count - first};
    if (s.asker.status)
        q->status = (int)s.asker.status;
}

/* A counting sort, which keeps a shape's entries in the tree's order: near ones together. */
static const uint32_t *order_by_shape(const bzi_index *index, bzi_index_memory *memory) {
    size_t count = index->spans.entries.count;
    if (!bzi_array_reserve(&memory->order, count, sizeof(uint32_t)) ||
        !bzi_array_reserve(&memory->starts, index->count + 1, sizeof(uint32_t)))
        return NULL;
    uint32_t *order = memory->order.items, *starts = memory->starts.items;
    memset(starts, 0, (index->count + 1) * sizeof *starts);
    for (size_t i = 0; i < count; i++)
        starts[bzi_tree_entry(&index->spans, i)->path + 1]++;
    for (size_t i = 1; i < index->count; i++)
        starts[i] += starts[i - 1];
    for (uint32_t i = 0; i < count; i++)
        order[starts[bzi_tree_entry(&index->spans, i)->path]++] = i;
    return order;
}

static bzi_status find_pairs(bzi_context *context, const bzi_index *index, double clearance,
                             bzi_index_memory *memory) {
    size_t tasks = (index->spans.entries.count - 1) / TASK_ENTRIES + 1;
    question q = {&context->options, index, nextafter(clearance, 0), order_by_shape(index, memory)};
    if (!q.order || !bzi_array_reserve(&memory->slices, tasks, sizeof *q.slices))
        return BZI_ERROR_MEMORY;
    q.slices = memory->slices.items;
    q.caller = memory;
    for (size_t i = 0; i < context->workers.count; i++)
        if (bzi_index_memory_used(context, i))
            bzi_index_memory_used(context, i)->found_pairs.count = 0;
    bzi_run_tasks(context, run_task, &q, tasks, false);
    for (const bzi_slice *slice = q.slices; slice < q.slices + tasks && !q.status; slice++)
        if (slice->count &&
            !bzi_append(&memory->pairs, (const bzi_nearest *)slice->array->items + slice->first,
                        slice->count, sizeof(bzi_nearest)))
            return BZI_ERROR_MEMORY;
    return (bzi_status)q.status;
}

bzi_status bzi_index_close_pairs(bzi_context *context, const bzi_index *index, double clearance,
                                 const bzi_nearest **pairs, size_t *count) {
    bzi_status status = bzi_check_index(context, pairs && count ? index : NULL);
    if (status)
        return status;
    if (!isfinite(clearance))
        return bzi_fail(context, BZI_ERROR_NUMBER, "the clearance is NaN or infinite");
    if (clearance <= 0)
        return bzi_fail(context, BZI_ERROR_TOLERANCE, "the clearance must be above 0");
    bzi_index_memory *memory = bzi_index_memory_used(context, 0);
    memory->pairs.count = 0;
    if (index->spans.entries.count)
        status = bzi_explain_query(context, find_pairs(context, index, clearance, memory));
    if (status)
        return status;
    *count = memory->pairs.count;
    *pairs = *count ? memory->pairs.items : NULL;
    return BZI_OK;
}
