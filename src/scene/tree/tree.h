/* A binary tree of bounds over the spans of some paths. It has boxes, and where those would overlap
 * too much it has bands as well. Its shape depends on the paths alone, never on threads. */
#ifndef BZI_SCENE_TREE_TREE_H
#define BZI_SCENE_TREE_TREE_H

#include "core/context.h"
#include "scene/tree/band.h"
#include "scene/tree/entry.h"
#include "scene/tree/fetch.h"

enum {
    BZI_LEAF_ENTRIES = 12,
    /* Each half has a quarter of the entries or more, so 2^31 of them need 70 levels. Unusually
     * large entries may add one for each size class. */
    BZI_SIZE_CLASSES = 8,
    BZI_TREE_DEPTH = 72 + BZI_SIZE_CLASSES
};

#define BZI_MAX_TREE_ENTRIES (UINT32_C(1) << 31)

typedef struct {
    /* Its entries' box, their path or BZI_MANY_PATHS, the last span and the least horizon. */
    bzi_entry all;
    uint32_t first, count; /* its entries */
    uint32_t halves;       /* the first of two nodes, or 0 in a leaf */
    float overlaps;        /* about how many entries cover each of its own, added up */
    double area;           /* of its entries, added up */
} bzi_node;

/* All zeros is empty, and a tree that is built again reuses its memory. Node 0 is the root. */
typedef struct {
    bzi_array entries, nodes;
    bzi_array entry_bands, node_bands; /* empty, or one for each */
} bzi_tree;

typedef struct {
    bzi_path *const *paths;
    size_t count;
    double eps; /* at which it will be searched, if that is known */
    bool self;  /* find the horizons */
    size_t few; /* so many entries or fewer get bands, however little their boxes overlap */
} bzi_tree_source;

/* The box of a span's entry. */
bzi_box bzi_entry_box(const bzi_path *path, uint32_t span);

/* Indexes every span but the idle ones. Fails, with a message, for memory or for too many spans. */
bzi_status bzi_tree_build(bzi_context *context, const bzi_tree_source *source, bzi_tree *tree);

/* Makes the nodes for entries, and perhaps their bands, that the caller has filled in. False if
 * memory is out. */
bool bzi_tree_arrange(bzi_context *context, bzi_tree *tree);

void bzi_tree_free(bzi_tree *tree);

BZI_INLINE const bzi_node *bzi_tree_node(const bzi_tree *tree, size_t node) {
    return (const bzi_node *)tree->nodes.items + node;
}

BZI_INLINE const bzi_entry *bzi_tree_entry(const bzi_tree *tree, size_t entry) {
    return (const bzi_entry *)tree->entries.items + entry;
}

BZI_INLINE const bzi_band *bzi_band_at(const bzi_array *bands, size_t index) {
    return bands->count ? (const bzi_band *)bands->items + index : NULL;
}

BZI_INLINE bzi_bounds bzi_node_bounds(const bzi_tree *tree, size_t node) {
    return (bzi_bounds){&bzi_tree_node(tree, node)->all.box, bzi_band_at(&tree->node_bands, node)};
}

BZI_INLINE bzi_bounds bzi_entry_bounds(const bzi_tree *tree, size_t entry) {
    return (bzi_bounds){&bzi_tree_entry(tree, entry)->box, bzi_band_at(&tree->entry_bands, entry)};
}

/* How many times a node's entries cover it. */
BZI_INLINE double bzi_node_depth(const bzi_tree *tree, size_t index) {
    const bzi_node *node = bzi_tree_node(tree, index);
    return least(node->area / (bzi_bounds_area(bzi_node_bounds(tree, index)) + DBL_MIN),
                 node->count);
}

/* No more than the distance between what two bounds hold, at any scale. Beyond `most` it may be
 * rough. */
BZI_INLINE double bzi_bounds_distance(bzi_bounds a, bzi_bounds b, double most) {
    const double rounding = 0x1p-44; /* more than a distance's own error, as a share of it */
    vec gaps = vec_greatest(bzi_box_gaps(a.box, b.box), (vec){0});
    double distance = bzi_largest_of(gaps), square = vec_dot(gaps, gaps);
    if (square > DBL_MIN && square < DBL_MAX)
        distance = sqrt(square);
    if ((a.band || b.band) && distance <= most)
        distance = greatest(bzi_band_gap(a, b), distance);
    return distance * (1 - rounding);
}

/* A node's halves, or a leaf's entries. */
BZI_INLINE void bzi_fetch_below(const bzi_tree *tree, const bzi_node *node) {
    if (node->halves)
        bzi_fetch(bzi_tree_node(tree, node->halves), 2 * sizeof *node);
    else
        bzi_fetch(bzi_tree_entry(tree, node->first), node->count * sizeof(bzi_entry));
}

/* The least that anything within a node's or an entry's bounds can cost. */
typedef double bzi_cost_fn(void *data, const bzi_entry *entry, const bzi_band *band);

typedef void bzi_entry_fn(void *data, const bzi_entry *entry);

/* Visits the entries that cost no more than `*most`, cheaper branches first. A visit may lower
 * that. A span that was cut may be visited once for each of its pieces. */
BZI_INLINE void bzi_tree_search(const bzi_tree *tree, bzi_cost_fn *cost, const double *most,
                                bzi_entry_fn *visit, void *data) {
    struct {
        double cost;
        uint32_t node;
    } waiting[BZI_TREE_DEPTH + 1];
    waiting[0].cost = -INFINITY;
    waiting[0].node = 0;
    for (size_t count = tree->entries.count > 0; count > 0;) {
        if (waiting[--count].cost > *most)
            continue;
        const bzi_node *node = bzi_tree_node(tree, waiting[count].node);
        if (node->halves) {
            double costs[2];
            for (uint32_t i = 0; i < 2; i++) {
                const bzi_node *half = bzi_tree_node(tree, node->halves + i);
                bzi_fetch_below(tree, half);
                costs[i] = cost(data, &half->all, bzi_band_at(&tree->node_bands, node->halves + i));
            }
            for (uint32_t i = 0, half = costs[0] <= costs[1]; i < 2; i++, half = !half) {
                waiting[count].cost = costs[half];
                waiting[count].node = node->halves + half;
                count += costs[half] <= *most;
            }
            continue;
        }
        double costs[BZI_LEAF_ENTRIES];
        uint32_t cheapest = 0;
        for (uint32_t i = 0; i < node->count; i++) {
            costs[i] = cost(data, bzi_tree_entry(tree, node->first + i),
                            bzi_band_at(&tree->entry_bands, node->first + i));
            cheapest = costs[i] < costs[cheapest] ? i : cheapest;
        }
        for (uint32_t k = 0, i = cheapest; k < node->count;
             k++, i = i + 1 < node->count ? i + 1 : 0)
            if (costs[i] <= *most)
                visit(data, bzi_tree_entry(tree, node->first + i));
    }
}

#endif
