#include "scene/tree/join.h"

#include <stdatomic.h>

#include "core/parallel.h"
#include "scene/tree/horizon.h"

enum {
    MOST_TASKS = 256,
    SHARED_ENTRIES = 1024, /* smaller trees are joined sooner than a thread wakes */
    STEPS_PER_PAIR = 8,    /* so many pairs of nodes count as much as a pair that is found */
    STEPS_AT_ONCE = 4096   /* between looks at the shared budget */
};

typedef struct {
    uint32_t a, b;
} node_pair;

typedef struct {
    bzi_join join;
    node_pair tasks[MOST_TASKS];
    atomic_size_t spent;
    atomic_bool failed;
} joining;

BZI_INLINE bool boxes_near(const bzi_join *join, const bzi_entry *a, const bzi_entry *b) {
    bool near = bzi_boxes_near(&a->box, &b->box, join->reach), spared = bzi_within_horizon(a, b);
    return near & !spared;
}

BZI_INLINE bool has_bands(const bzi_join *join) {
    return join->trees[0]->entry_bands.count || join->trees[1]->entry_bands.count;
}

BZI_INLINE size_t keep_if_near(const bzi_join *join, node_pair pair, node_pair *kept, bool bands) {
    const bzi_tree *a = join->trees[0], *b = join->trees[1];
    *kept = pair;
    bool near = boxes_near(join, &bzi_tree_node(a, pair.a)->all, &bzi_tree_node(b, pair.b)->all);
    return bands && near
               ? bzi_bands_near(bzi_node_bounds(a, pair.a), bzi_node_bounds(b, pair.b), join->reach)
               : near;
}

BZI_INLINE bool are_leaves(const bzi_join *join, node_pair pair) {
    return !(bzi_tree_node(join->trees[0], pair.a)->halves |
             bzi_tree_node(join->trees[1], pair.b)->halves);
}

/* Writes up to three pairs of nodes to take a pair's place, and returns how many. */
BZI_INLINE size_t descend(const bzi_join *join, node_pair pair, node_pair *next, bool bands) {
    const bzi_node *a = bzi_tree_node(join->trees[0], pair.a);
    const bzi_node *b = bzi_tree_node(join->trees[1], pair.b);
    size_t count = 0;
    if (a == b) {
        count += keep_if_near(join, (node_pair){a->halves, a->halves + 1}, next, bands);
        for (uint32_t i = a->halves + 2; i-- > a->halves;) {
            const bzi_entry *half = &bzi_tree_node(join->trees[0], i)->all;
            next[count] = (node_pair){i, i};
            count += !bzi_within_horizon(half, half);
        }
        return count;
    }
    uint32_t first = bzi_halve_first(a, b);
    node_pair left = {first ? a->halves : pair.a, first ? pair.b : b->halves};
    count += keep_if_near(join, (node_pair){left.a + first, left.b + !first}, next, bands);
    return count + keep_if_near(join, left, next + count, bands);
}

/* The entries of a leaf that are near another. */
BZI_INLINE size_t near_entries(const bzi_tree *tree, const bzi_node *leaf, bzi_bounds other,
                               double reach, uint32_t *near, bool bands) {
    size_t count = 0;
    for (uint32_t i = leaf->first; i < leaf->first + leaf->count; i++) {
        near[count] = i;
        if (other.box == &leaf->all.box) {
            count++;
            continue;
        }
        bool boxes = bzi_boxes_near(&bzi_tree_entry(tree, i)->box, other.box, reach);
        count += bands && boxes ? bzi_bands_near(other, bzi_entry_bounds(tree, i), reach) : boxes;
    }
    return count;
}

/* Writes the candidates of two leaves, and returns how many. */
BZI_INLINE size_t join_leaves(const bzi_join *join, node_pair pair, bzi_candidate *found,
                              bool bands) {
    const bzi_tree *a = join->trees[0], *b = join->trees[1];
    const bzi_node *leaf_a = bzi_tree_node(a, pair.a), *leaf_b = bzi_tree_node(b, pair.b);
    uint32_t of_a[BZI_LEAF_ENTRIES], of_b[BZI_LEAF_ENTRIES];
    size_t count_a = near_entries(a, leaf_a, bzi_node_bounds(b, pair.b), join->reach, of_a, bands);
    size_t count_b =
        count_a ? near_entries(b, leaf_b, bzi_node_bounds(a, pair.a), join->reach, of_b, bands) : 0;
    node_pair near[BZI_LEAF_ENTRIES * BZI_LEAF_ENTRIES];
    size_t count = 0, kept = 0;
    for (size_t i = 0; i < count_a; i++) {
        for (size_t j = leaf_a == leaf_b ? i : 0; j < count_b; j++) {
            near[count] = (node_pair){of_a[i], of_b[j]};
            count += bzi_boxes_near(&bzi_tree_entry(a, of_a[i])->box,
                                    &bzi_tree_entry(b, of_b[j])->box, join->reach);
        }
    }
    for (const node_pair *at = near; at < near + count; at++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): each pair counted was written */
        const bzi_entry *x = bzi_tree_entry(a, at->a), *y = bzi_tree_entry(b, at->b);
        if (bands &&
            !bzi_bands_near(bzi_entry_bounds(a, at->a), bzi_entry_bounds(b, at->b), join->reach))
            continue;
        bool late = join->self &
                    (((uint64_t)x->path << 32 | x->span) > ((uint64_t)y->path << 32 | y->span));
        const bzi_entry *first = late ? y : x, *second = late ? x : y;
        found[kept] = (bzi_candidate){{first->path, second->path}, {first->span, second->span}};
        kept += (size_t)!bzi_within_horizon(x, y) & (size_t)(!late || a == b);
    }
    return kept;
}

/* False once the budget is passed. */
static bool spend(joining *job, size_t steps) {
    size_t before = atomic_fetch_add_explicit(&job->spent, steps, memory_order_relaxed);
    return (before + steps) / STEPS_PER_PAIR <= job->join.budget;
}

/* False if memory is out. */
BZI_INLINE bool walk(joining *job, node_pair top, bzi_array *list, bool bands) {
    const bzi_join join = job->join;
    node_pair waiting[2 * BZI_TREE_DEPTH + 3];
    size_t count = 1, steps = 0;
    waiting[0] = top;
    while (count > 0) {
        node_pair pair = waiting[--count];
        if (are_leaves(&join, pair)) {
            size_t room = (size_t)BZI_LEAF_ENTRIES * BZI_LEAF_ENTRIES;
            bzi_candidate *found = bzi_array_push(list, room, sizeof *found);
            if (!found)
                return false;
            size_t kept = join_leaves(&join, pair, found, bands);
            list->count -= room - kept;
            steps += kept * STEPS_PER_PAIR;
        } else {
            count += descend(&join, pair, waiting + count, bands);
        }
        if (++steps >= STEPS_AT_ONCE || count == 0) {
            count = spend(job, steps) ? count : 0;
            steps = 0;
        }
    }
    return true;
}

static void join_task(void *data, bzi_worker *worker, size_t task) {
    joining *job = data;
    bzi_array *list = job->join.list(worker);
    if (!spend(job, 0))
        return;
    if (!list || !(has_bands(&job->join) ? walk(job, job->tasks[task], list, true)
                                         : walk(job, job->tasks[task], list, false)))
        atomic_store(&job->failed, true);
}

/* Goes down both trees, a level at a time, until there are pairs of nodes enough to share. */
static size_t cut_tasks(joining *job) {
    size_t count = 1;
    for (int level = 0; level < BZI_TREE_DEPTH && 3 * count <= MOST_TASKS; level++) {
        node_pair next[MOST_TASKS];
        size_t made = 0;
        for (size_t i = 0; i < count; i++) {
            if (are_leaves(&job->join, job->tasks[i]))
                next[made++] = job->tasks[i];
            else
                made += descend(&job->join, job->tasks[i], next + made, has_bands(&job->join));
        }
        memcpy(job->tasks, next, made * sizeof *next);
        count = made;
    }
    return count;
}

bzi_status bzi_run_join(bzi_context *context, const bzi_join *join) {
    size_t entries[2] = {join->trees[0]->entries.count, join->trees[1]->entries.count};
    if (!entries[0] || !entries[1])
        return BZI_OK;
    joining job;
    job.join = *join;
    job.tasks[0] = (node_pair){0, 0};
    atomic_init(&job.spent, 0);
    atomic_init(&job.failed, false);
    bool shared = entries[0] >= SHARED_ENTRIES && entries[1] >= SHARED_ENTRIES;
    bzi_run_tasks(context, join_task, &job, shared ? cut_tasks(&job) : 1, false);
    return job.failed ? BZI_ERROR_MEMORY : spend(&job, 0) ? BZI_OK : BZI_ERROR_LIMIT;
}
