#include "scene/index.h"

#include <stdlib.h>

#include "core/parallel.h"
#include "intersect/search/pair.h"
#include "path/span.h"

enum {
    LEAF_ENTRIES = 4,
    SUBTREES = 8,         /* built side by side */
    THREADED_COUNT = 4096 /* fewer entries are sorted sooner than a thread starts */
};

static const bzi_box nothing = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};

BZI_INLINE void include(bzi_box *box, const bzi_box *other) {
    box->lo = vec_least(box->lo, other->lo);
    box->hi = vec_greatest(box->hi, other->hi);
}

uint32_t bzi_run_boxes(const bzi_path *path, uint32_t first, double margin, bzi_box *each,
                       bzi_box *all) {
    uint32_t left = path->spans.count - first, count = left < BZI_RUN_SPANS ? left : BZI_RUN_SPANS;
    margin += path->magnitude * (2 * BZI_EPS_FLOOR);
    vec margins = {margin, margin, margin};
    *all = nothing;
    for (uint32_t i = 0; i < count; i++) {
        bzi_box box = nothing;
        bzi_span_widen_box(path, first + i, &box.lo, &box.hi);
        each[i] = (bzi_box){vec_sub(box.lo, margins), vec_add(box.hi, margins)};
        include(all, &each[i]);
    }
    return count;
}

/* A node, and the entries under it. */
typedef struct {
    size_t node, first, count;
} branch;

BZI_INLINE branch half_of(branch whole, size_t which) {
    size_t left = whole.count / 2;
    return (branch){2 * whole.node + which, whole.first + which * left,
                    which ? whole.count - left : left};
}

/* A box's low corner serves as its position: unlike a centre, it is never NaN. */
BZI_INLINE double key_of(const bzi_entry *entry, int axis) {
    return axis == 0 ? entry->box.lo.x : axis == 1 ? entry->box.lo.y : entry->box.lo.z;
}

/* Hoare's selection: the lower half of the entries comes first. */
BZI_INLINE void part_at_median(bzi_entry *entries, ptrdiff_t count, int axis) {
    ptrdiff_t lo = 0, hi = count - 1, median = count / 2;
    uint64_t dice = (uint64_t)count;
    while (lo < hi) {
        dice = dice * UINT64_C(6364136223846793005) + 1;
        uint64_t pick = ((dice >> 32) * (uint32_t)(hi - lo + 1)) >> 32;
        double pivot = key_of(&entries[lo + (ptrdiff_t)pick], axis);
        ptrdiff_t i = lo, j = hi;
        while (i <= j) {
            while (key_of(&entries[i], axis) < pivot)
                i++;
            while (key_of(&entries[j], axis) > pivot)
                j--;
            if (i <= j) {
                bzi_entry held = entries[i];
                entries[i++] = entries[j];
                entries[j--] = held;
            }
        }
        lo = j < median ? i : lo;
        hi = median < i ? j : hi;
    }
}

/* Finds a branch's box, and parts its entries along the axis on which they spread most. */
static void divide(const bzi_index *index, branch at) {
    bzi_entry *entries = index->entries + at.first;
    bzi_box box = nothing;
    vec farthest = box.hi;
    for (size_t i = 0; i < at.count; i++) {
        include(&box, &entries[i].box);
        farthest = vec_greatest(farthest, entries[i].box.lo);
    }
    index->nodes[at.node] = box;
    if (at.count <= LEAF_ENTRIES)
        return;
    vec spread = vec_sub(farthest, box.lo);
    if (spread.x >= greatest(spread.y, spread.z))
        part_at_median(entries, (ptrdiff_t)at.count, 0);
    else if (spread.y >= spread.z)
        part_at_median(entries, (ptrdiff_t)at.count, 1);
    else
        part_at_median(entries, (ptrdiff_t)at.count, 2);
}

static void grow(const bzi_index *index, branch at) {
    divide(index, at);
    for (size_t which = 0; which < 2 && at.count > LEAF_ENTRIES; which++)
        grow(index, half_of(at, which));
}

/* One level of the tree's top, whose nodes are numbered from `width`. */
typedef struct {
    const bzi_index *index;
    size_t width;
    branch branches[2 * SUBTREES];
} crown;

static void work_on_crown(void *data, bzi_worker *worker, size_t task) {
    (void)worker;
    crown *top = data;
    branch at = top->branches[top->width + task];
    if (top->width == SUBTREES) {
        grow(top->index, at);
        return;
    }
    divide(top->index, at);
    for (size_t which = 0; which < 2; which++)
        top->branches[2 * at.node + which] = half_of(at, which);
}

typedef struct {
    bzi_index *index;
    bzi_path *const *paths;
} filling;

static void fill_boxes(void *data, bzi_worker *worker, size_t task) {
    (void)worker;
    const filling *job = data;
    size_t first = task * THREADED_COUNT;
    for (size_t i = first; i < first + THREADED_COUNT && i < job->index->count; i++) {
        bzi_entry *entry = &job->index->entries[i];
        bzi_box each[BZI_RUN_SPANS];
        bzi_run_boxes(job->paths[entry->path], entry->span, 0, each, &entry->box);
    }
}

bzi_status bzi_index_build(bzi_context *context, bzi_path *const *paths, size_t count,
                           bzi_index *index) {
    size_t entries = 0, nodes = 2;
    for (size_t i = 0; i < count; i++)
        entries += (paths[i]->spans.count + BZI_RUN_SPANS - 1) / BZI_RUN_SPANS;
    if (entries == 0)
        return BZI_OK;
    while (nodes / 2 * LEAF_ENTRIES < entries)
        nodes *= 2;
    index->entries = calloc(entries, sizeof *index->entries);
    index->nodes = calloc(nodes, sizeof *index->nodes);
    if (!index->entries || !index->nodes)
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    for (uint32_t path = 0; path < count; path++)
        for (uint32_t span = 0; span < paths[path]->spans.count; span += BZI_RUN_SPANS)
            index->entries[index->count++] = (bzi_entry){.path = path, .span = span};
    bzi_run_tasks(context, fill_boxes, &(filling){index, paths}, (entries - 1) / THREADED_COUNT + 1,
                  false);

    crown top = {index, 1, {[1] = {1, 0, entries}}};
    if (entries < THREADED_COUNT)
        grow(index, top.branches[1]);
    for (; entries >= THREADED_COUNT && top.width <= SUBTREES; top.width *= 2)
        bzi_run_tasks(context, work_on_crown, &top, top.width, false);
    return BZI_OK;
}

void bzi_index_free(bzi_index *index) {
    free(index->entries);
    free(index->nodes);
    *index = (bzi_index){0};
}

void bzi_index_visit(const bzi_index *index, const bzi_box *box, bzi_entry_fn *visit, void *data) {
    branch waiting[64]; /* one for each bit of the count */
    waiting[0] = (branch){1, 0, index->count};
    for (int count = index->count > 0; count > 0;) {
        branch at = waiting[--count];
        if (at.count <= LEAF_ENTRIES) {
            for (size_t i = at.first; i < at.first + at.count; i++)
                if (bzi_boxes_meet(box, &index->entries[i].box))
                    visit(data, &index->entries[i]);
            continue;
        }
        for (size_t which = 0; which < 2; which++) {
            waiting[count] = half_of(at, which);
            count += bzi_boxes_meet(box, &index->nodes[waiting[count].node]);
        }
    }
}
