/* From entries to nodes: parted from the root down, and bounded from the leaves up. */
#include <stdatomic.h>

#include "core/parallel.h"
#include "scene/tree/split.h"

enum {
    LEAST_IN_LEAF = (BZI_LEAF_ENTRIES + 4) / 4, /* a quarter of a leaf's and one more */
    SHARED_LEVELS = 4,                          /* below which each subtree is one thread's */
    SHARED_ENTRIES = 8192, /* fewer are arranged sooner than threads are woken for each level */
    CLASSED_ENTRIES = 256  /* among fewer, large entries do less harm than a second subtree */
};

typedef struct {
    bzi_tree *tree;
    bzi_node *nodes;
    atomic_uint count; /* of nodes */
    uint32_t level;    /* the first of the nodes that threads are given */
} arranging;

static bzi_entry_list entries_of(const bzi_tree *tree, const bzi_node *node) {
    return (bzi_entry_list){(bzi_entry *)bzi_tree_entry(tree, node->first),
                            (bzi_band *)bzi_band_at(&tree->entry_bands, node->first), node->count};
}

static void add_halves(arranging *job, bzi_node *node, size_t left) {
    node->halves = atomic_fetch_add_explicit(&job->count, 2, memory_order_relaxed);
    bzi_node *halves = job->nodes + node->halves;
    halves[0].first = node->first;
    halves[0].count = (uint32_t)left;
    halves[1].first = node->first + (uint32_t)left;
    halves[1].count = node->count - (uint32_t)left;
    halves[0].halves = halves[1].halves = 0;
}

static void divide(arranging *job, bzi_node *node) {
    if (!node->halves && node->count > BZI_LEAF_ENTRIES)
        add_halves(job, node, bzi_split_by_place(entries_of(job->tree, node)));
}

BZI_INLINE void include(bzi_entry *all, const bzi_entry *more) {
    bool one_path = all->path == more->path,
         one_subpath = one_path & (all->subpath == more->subpath);
    uint32_t horizon = all->horizon < more->horizon ? all->horizon : more->horizon;
    all->box = bzi_box_union(&all->box, &more->box);
    all->path = one_path ? all->path : BZI_MANY_PATHS;
    all->subpath = one_subpath ? all->subpath : BZI_NO_SPAN;
    all->span = all->span > more->span ? all->span : more->span;
    all->horizon = one_subpath ? horizon : 0;
}

static void bound(const arranging *job, uint32_t index) {
    const bzi_tree *tree = job->tree;
    bzi_node *node = &job->nodes[index];
    bzi_band *band = (bzi_band *)bzi_band_at(&tree->node_bands, index);
    if (node->halves) {
        node->all = job->nodes[node->halves].all;
        include(&node->all, &job->nodes[node->halves + 1].all);
        if (band)
            *band = bzi_band_union(&node->all.box, bzi_node_bounds(tree, node->halves),
                                   bzi_node_bounds(tree, node->halves + 1));
        return;
    }
    bzi_entry all = *bzi_tree_entry(tree, node->first);
    if (band)
        *band = *bzi_band_at(&tree->entry_bands, node->first);
    for (uint32_t i = node->first + 1; i < node->first + node->count; i++) {
        bzi_box before = all.box;
        include(&all, bzi_tree_entry(tree, i));
        if (band) {
            bzi_box after = all.box;
            *band = bzi_band_union(&after, (bzi_bounds){&before, band}, bzi_entry_bounds(tree, i));
        }
    }
    node->all = all;
}

static void measure_crowding(const arranging *job, uint32_t index) {
    bzi_node *node = &job->nodes[index];
    double area = 0, overlaps = 0;
    for (uint32_t i = 0; node->halves && i < 2; i++) {
        area += job->nodes[node->halves + i].area;
        overlaps += job->nodes[node->halves + i].overlaps;
    }
    for (uint32_t i = 0; !node->halves && i < node->count; i++)
        area += bzi_bounds_area(bzi_entry_bounds(job->tree, node->first + i));
    node->area = area;
    node->overlaps = (float)greatest(bzi_node_depth(job->tree, index) * node->count, overlaps);
}

static void grow(arranging *job, uint32_t index) {
    bzi_node *node = &job->nodes[index];
    divide(job, node);
    for (uint32_t i = 0; node->halves && i < 2; i++)
        grow(job, node->halves + i);
    bound(job, index);
    measure_crowding(job, index);
}

static void divide_task(void *data, bzi_worker *worker, size_t task) {
    (void)worker;
    arranging *job = data;
    divide(job, &job->nodes[job->level + task]);
}

static void grow_task(void *data, bzi_worker *worker, size_t task) {
    (void)worker;
    arranging *job = data;
    if (!job->nodes[job->level + task].halves)
        grow(job, job->level + (uint32_t)task);
}

/* Gives each size class a subtree, down the right side of the tree. */
static void part_classes(arranging *job) {
    bzi_node *node = job->nodes;
    for (int i = 0; i < BZI_SIZE_CLASSES && node->count >= CLASSED_ENTRIES; i++) {
        size_t small = bzi_split_by_size(entries_of(job->tree, node));
        if (small == node->count)
            return;
        add_halves(job, node, small);
        node = &job->nodes[node->halves + 1];
    }
}

/* A node's halves come after it, so the top of the tree is bounded by going backwards. */
static void share(bzi_context *context, arranging *job) {
    for (int level = 0; level < SHARED_LEVELS; level++) {
        uint32_t end = job->count;
        bzi_run_tasks(context, divide_task, job, end - job->level, false);
        job->level = end;
    }
    bzi_run_tasks(context, grow_task, job, job->count - job->level, false);
    for (uint32_t i = job->level; i-- > 0;) {
        bound(job, i);
        measure_crowding(job, i);
    }
}

bool bzi_tree_arrange(bzi_context *context, bzi_tree *tree) {
    size_t count = tree->entries.count, most = 2 * (count / LEAST_IN_LEAF + BZI_SIZE_CLASSES + 1);
    tree->nodes.count = tree->node_bands.count = 0;
    if (count == 0)
        return true;
    if (!bzi_array_push(&tree->nodes, most, sizeof(bzi_node)) ||
        (tree->entry_bands.count && !bzi_array_push(&tree->node_bands, most, sizeof(bzi_band))))
        return false;
    arranging job = {tree, tree->nodes.items, 1};
    job.nodes[0] = (bzi_node){.count = (uint32_t)count};
    part_classes(&job);
    if (count < SHARED_ENTRIES)
        grow(&job, 0);
    else
        share(context, &job);
    tree->nodes.count = job.count;
    tree->node_bands.count = tree->entry_bands.count ? job.count : 0;
    return true;
}
