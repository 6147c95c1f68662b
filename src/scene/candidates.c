#include "scene/candidates.h"

#include "core/sort.h"

enum {
    /* A batch may have so many candidates, and so many more for each entry of the trees. A drawing
     * of tiles, where every side is shared, has 5.5 for each. */
    BATCH_CANDIDATES = 1 << 20,
    CANDIDATES_PER_ENTRY = 4,
    SHRINKING = 4,    /* of a batch that has too many */
    FEW_TO_COUNT = 64 /* with more entries for each candidate, comparing beats counting */
};

static bzi_array *list_of(bzi_worker *worker) {
    bzi_scene_memory *memory = bzi_scene_memory_of(worker);
    return memory ? &memory->candidates : NULL;
}

/* A thread's candidates, or null if it has never had any. */
static bzi_array *found_by(bzi_context *context, size_t thread) {
    bzi_worker *worker = (bzi_worker *)context->workers.items + thread;
    return worker->workspaces[BZI_JOB_SCENE].count ? list_of(worker) : NULL;
}

/* Where each of A's paths starts among all their spans, and then the total. Null for memory. */
static const uint32_t *first_spans(const bzi_scene *scene, bzi_scene_memory *memory) {
    if (memory->first_spans.count)
        return memory->first_spans.items;
    uint32_t *firsts = bzi_array_push(&memory->first_spans, scene->counts[0] + 1, sizeof *firsts);
    if (!firsts)
        return NULL;
    firsts[0] = 0;
    for (size_t i = 0; i < scene->counts[0]; i++)
        firsts[i + 1] = firsts[i] + scene->paths[0][i]->spans.count;
    return firsts;
}

/* Makes a tree of those of A's entries that are in the batch. */
static bool gather_batch(bzi_context *context, const bzi_tree *whole, const uint32_t *firsts,
                         const bzi_batch *batch, bzi_tree *part) {
    part->entries.count = part->entry_bands.count = 0;
    for (size_t i = 0; i < whole->entries.count; i++) {
        const bzi_entry *entry = bzi_tree_entry(whole, i);
        const bzi_band *band = bzi_band_at(&whole->entry_bands, i);
        size_t span = firsts[entry->path] + entry->span;
        if (span >= batch->first && span < batch->end &&
            !(bzi_append(&part->entries, entry, 1, sizeof *entry) &&
              bzi_append(&part->entry_bands, band, band != NULL, sizeof *band)))
            return false;
    }
    return bzi_tree_arrange(context, part);
}

static bzi_status join_afresh(bzi_context *context, const bzi_join *join) {
    for (size_t i = 0; i < context->workers.count; i++)
        if (found_by(context, i))
            found_by(context, i)->count = 0;
    return bzi_run_join(context, join);
}

/* Tries the whole scene first, and then ever fewer spans. One span alone has no budget. */
static bool join_batch(bzi_context *context, const bzi_scene *scene, bzi_scene_memory *memory,
                       bzi_batch *batch, size_t budget) {
    bzi_join join = {{scene->trees[0], scene->trees[1]}, scene->self, scene->eps, budget, list_of};
    bzi_status status = BZI_ERROR_LIMIT;
    if (batch->size == 0) {
        memory->first_spans.count = 0;
        status = join_afresh(context, &join);
        batch->last = true;
    }
    for (bool again = batch->size == 0; status == BZI_ERROR_LIMIT; again = true) {
        const uint32_t *firsts = first_spans(scene, memory);
        if (!firsts)
            return false;
        batch->total = firsts[scene->counts[0]];
        size_t left = batch->total - batch->first;
        batch->size = batch->size && batch->size < left ? batch->size : left;
        batch->size = again ? (batch->size + SHRINKING - 1) / SHRINKING : batch->size;
        batch->end = batch->first + batch->size;
        batch->last = batch->end == batch->total;
        if (!gather_batch(context, scene->trees[0], firsts, batch, &memory->batch))
            return false;
        join.trees[0] = &memory->batch;
        join.budget = batch->size > 1 ? budget : SIZE_MAX;
        status = join_afresh(context, &join);
    }
    return !status;
}

BZI_INLINE bool before_on(const bzi_candidate *a, const bzi_candidate *b, int side) {
    return ((uint64_t)a->paths[side] << 32 | a->spans[side]) <
           ((uint64_t)b->paths[side] << 32 | b->spans[side]);
}

BZI_INLINE bool before_on_a(const void *a, const void *b) {
    return before_on(a, b, 0);
}

BZI_INLINE bool before_on_b(const void *a, const void *b) {
    return before_on(a, b, 1);
}

void bzi_sort_candidates(bzi_candidate *candidates, size_t count) {
    bzi_sort(candidates, count, sizeof *candidates, before_on_a);
}

static bool sort_by_counting(const bzi_scene *scene, bzi_scene_memory *memory, bzi_batch *batch) {
    const uint32_t *firsts = first_spans(scene, memory);
    size_t spans = firsts ? firsts[scene->counts[0]] : 0;
    memory->starts.count = memory->sorted.count = 0;
    uint32_t *starts = bzi_array_push(&memory->starts, spans + 1, sizeof *starts);
    bzi_candidate *sorted = bzi_array_push(&memory->sorted, batch->count, sizeof *sorted);
    if (!firsts || !starts || !sorted)
        return false;
    const bzi_candidate *found = batch->candidates, *end = found + batch->count;
    memset(starts, 0, (spans + 1) * sizeof *starts);
    for (const bzi_candidate *c = found; c < end; c++)
        starts[firsts[c->paths[0]] + c->spans[0] + 1]++;
    for (size_t i = 1; i < spans; i++)
        starts[i] += starts[i - 1];
    for (const bzi_candidate *c = found; c < end; c++)
        sorted[starts[firsts[c->paths[0]] + c->spans[0]]++] = *c;
    batch->candidates = sorted;
    bzi_scene_release(&memory->starts);
    bzi_scene_release(&memory->candidates);
    return true;
}

static void release_tree(bzi_tree *tree) {
    bzi_scene_release(&tree->entries);
    bzi_scene_release(&tree->nodes);
    bzi_scene_release(&tree->entry_bands);
    bzi_scene_release(&tree->node_bands);
}

bool bzi_next_batch(bzi_context *context, const bzi_scene *scene, bzi_batch *batch) {
    bzi_scene_memory *memory = bzi_scene_memory_of(bzi_own_worker(context));
    size_t entries = scene->trees[0]->entries.count;
    /* No more than a uint32_t can count. */
    size_t budget = (size_t)least(
        BATCH_CANDIDATES +
            CANDIDATES_PER_ENTRY * ((double)entries + (double)scene->trees[1]->entries.count),
        BZI_MAX_TREE_ENTRIES);
    batch->first = batch->end;
    if (!join_batch(context, scene, memory, batch, budget))
        return false;
    if (batch->last) {
        release_tree(&memory->trees[0]);
        release_tree(&memory->trees[1]);
        release_tree(&memory->batch);
    }
    for (size_t i = 1; i < context->workers.count; i++) {
        bzi_array *more = found_by(context, i);
        if (!more)
            continue;
        if (!bzi_append(&memory->candidates, more->items, more->count, sizeof(bzi_candidate)))
            return false;
        bzi_scene_release(more);
    }
    batch->candidates = memory->candidates.items;
    batch->count = memory->candidates.count;
    batch->size *= batch->count < budget / SHRINKING ? 2 : 1;
    if (batch->count > entries / FEW_TO_COUNT)
        return sort_by_counting(scene, memory, batch);
    bzi_sort_candidates(batch->candidates, batch->count);
    return true;
}

size_t bzi_settle_candidates(bzi_candidate *candidates, size_t count) {
    size_t kept = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && bzi_same_span(&candidates[end], &candidates[first], 0))
            end++;
        bzi_sort(candidates + first, end - first, sizeof *candidates, before_on_b);
        for (size_t i = first; i < end; i++)
            if (i == first || !bzi_same_span(&candidates[i], &candidates[kept - 1], 1))
                candidates[kept++] = candidates[i];
    }
    return kept;
}
