/* A tree is built with boxes. If they are crowded it is built again with bands, and if those are
 * crowded too, once more with its curves cut into pieces. */
#include "scene/tree/tree.h"

#include <stdatomic.h>

#include "core/parallel.h"
#include "intersect/region/place.h"
#include "scene/tree/horizon.h"

enum {
    FILL_TASKS = 64,
    FILL_SPANS = 4096, /* the fewest that are worth a task */
    FETCH_LEAD = 4,    /* paths, between asking for memory and reading it */
    FETCH_SPANS = 64,  /* along a longer path the processor fetches ahead by itself */
    /* How many entries cover a point, on average, before it pays to part them better. */
    CROWDED_BOXES = 12,
    CROWDED_BANDS = 4,
    THINNING = 8 /* of a smooth piece's band, when the piece is halved */
};

/* Twice the floor, which also covers the rounding of the bounds. */
static double margin_of(const bzi_path *path) {
    return greatest(path->magnitude, DBL_MIN) * (2 * BZI_EPS_FLOOR);
}

BZI_INLINE bzi_box with_margin(bzi_box box, const bzi_path *path) {
    double margin = margin_of(path);
    vec margins = {margin, margin, path->dim == 3 ? margin : 0};
    return (bzi_box){vec_sub(box.lo, margins), vec_add(box.hi, margins)};
}

bzi_box bzi_entry_box(const bzi_path *path, uint32_t span) {
    bzi_box box = BZI_EMPTY_BOX;
    bzi_span_widen_box(path, span, &box.lo, &box.hi);
    return with_margin(box, path);
}

typedef struct {
    size_t path, entry;
} fill_start;

typedef struct {
    const bzi_tree_source *source;
    bzi_entry *entries;
    fill_start starts[FILL_TASKS + 1];
    atomic_bool idle; /* some entries are to be dropped, and have no path */
} filling;

BZI_INLINE void fetch_ahead(bzi_path *const *paths) {
    const bzi_path *path = paths[FETCH_LEAD];
    bzi_fetch(paths[2 * FETCH_LEAD], sizeof *path);
    if (path->spans.count > 0 && path->spans.count <= FETCH_SPANS)
        bzi_fetch_spans(path, 0, path->spans.count - 1);
}

static void fill_task(void *data, bzi_worker *worker, size_t task) {
    (void)worker;
    filling *job = data;
    bzi_entry *entries = job->entries + job->starts[task].entry;
    for (size_t number = job->starts[task].path; number < job->starts[task + 1].path; number++) {
        const bzi_path *path = job->source->paths[number];
        bzi_chain chain = bzi_path_chain(path);
        if (number + 2 * FETCH_LEAD < job->source->count)
            fetch_ahead(job->source->paths + number);
        for (uint32_t span = 0; span < chain.count; span++) {
            entries[span] = (bzi_entry){bzi_entry_box(path, span), (uint32_t)number, span};
            if (bzi_span_is_idle(&chain, span)) {
                entries[span].path = BZI_MANY_PATHS;
                atomic_store_explicit(&job->idle, true, memory_order_relaxed);
            }
        }
        if (job->source->self)
            bzi_find_horizons(path, job->source->eps + margin_of(path), entries);
        entries += chain.count;
    }
}

static bzi_status fill(bzi_context *context, const bzi_tree_source *source, bzi_array *entries) {
    uint64_t spans = 0;
    for (size_t i = 0; i < source->count; i++)
        spans += source->paths[i]->spans.count;
    if (spans > BZI_MAX_TREE_ENTRIES)
        return bzi_fail(context, BZI_ERROR_LIMIT, "a set of paths has more than 2^31 spans");
    size_t total = (size_t)spans, tasks = 0;
    if (total == 0)
        return BZI_OK;
    filling job = {source, bzi_array_push(entries, total, sizeof *job.entries)};
    if (!job.entries)
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    for (size_t i = 0, filled = 0; filled < total; i++) {
        filled += source->paths[i]->spans.count;
        if (filled - job.starts[tasks].entry > FILL_SPANS + total / FILL_TASKS || filled == total)
            job.starts[++tasks] = (fill_start){i + 1, filled};
    }
    bzi_run_tasks(context, fill_task, &job, tasks, false);
    if (job.idle) {
        entries->count = 0;
        for (size_t i = 0; i < total; i++)
            if (job.entries[i].path != BZI_MANY_PATHS)
                job.entries[entries->count++] = job.entries[i];
    }
    return BZI_OK;
}

static bool is_crowded(const bzi_tree *tree) {
    return bzi_tree_node(tree, 0)->overlaps > CROWDED_BOXES * (double)tree->entries.count;
}

static bool wants_bands(const bzi_tree_source *source, const bzi_tree *tree) {
    double magnitude = bzi_box_magnitude(&bzi_tree_node(tree, 0)->all.box);
    return magnitude < BZI_BAND_SCALE && magnitude > 1 / BZI_BAND_SCALE &&
           (tree->entries.count <= source->few || is_crowded(tree));
}

typedef struct {
    const bzi_tree_source *source;
    bzi_tree *tree;
    bzi_worker *worker;
    /* The span being cut. */
    uint32_t entry;
    double width; /* of its pieces, in its parameter */
    bzi_frame frame;
    bool failed;
} banding;

static void band_task(void *data, bzi_worker *worker, size_t task) {
    (void)worker;
    const banding *job = data;
    for (size_t i = task * FILL_SPANS; i < (task + 1) * FILL_SPANS && i < job->tree->entries.count;
         i++) {
        const bzi_entry *entry = bzi_tree_entry(job->tree, i);
        const bzi_path *path = job->source->paths[entry->path];
        bzi_frame frame = bzi_span_frame(path, entry->span);
        bzi_span_piece piece;
        bzi_span_load(path, entry->span, &frame, &piece);
        ((bzi_band *)job->tree->entry_bands.items)[i] =
            bzi_band_of_piece(&piece, &frame, &entry->box, margin_of(path));
    }
}

/* The last piece takes the place of the span's entry. */
static bzi_go add_piece(const bzi_span_piece *piece, void *data) {
    banding *job = data;
    if (piece->width > job->width)
        return BZI_GO_HALVE;
    bzi_tree *tree = job->tree;
    size_t place = piece->last ? job->entry : tree->entries.count;
    if (!piece->last &&
        (place == BZI_MAX_TREE_ENTRIES || !bzi_array_push(&tree->entries, 1, sizeof(bzi_entry)) ||
         !bzi_array_push(&tree->entry_bands, 1, sizeof(bzi_band)))) {
        job->failed = true;
        return BZI_GO_STOP;
    }
    bzi_entry entry = *bzi_tree_entry(tree, job->entry);
    const bzi_path *path = job->source->paths[entry.path];
    bzi_range x = bzi_span_range(piece, (vec){1, 0, 0}), y = bzi_span_range(piece, (vec){0, 1, 0}),
              z = bzi_span_range(piece, (vec){0, 0, 1});
    entry.box = with_margin((bzi_box){bzi_frame_leave(&job->frame, (vec){x.lo, y.lo, z.lo}),
                                      bzi_frame_leave(&job->frame, (vec){x.hi, y.hi, z.hi})},
                            path);
    ((bzi_entry *)tree->entries.items)[place] = entry;
    ((bzi_band *)tree->entry_bands.items)[place] =
        bzi_band_of_piece(piece, &job->frame, &entry.box, margin_of(path));
    return BZI_GO_NEXT;
}

/* Halves a span until bands that lay `depth` deep are no longer crowded, or are as thin as eps. */
static void cut_entry(banding *job, uint32_t index, double depth) {
    const bzi_entry *entry = bzi_tree_entry(job->tree, index);
    const bzi_path *path = job->source->paths[entry->path];
    double excess =
        least(depth / CROWDED_BANDS, bzi_band_width(bzi_band_at(&job->tree->entry_bands, index)) /
                                         (job->source->eps + THINNING * margin_of(path)));
    if (!(excess > 1))
        return;
    job->entry = index;
    job->width = pow(excess, -1 / log2(THINNING));
    job->frame = bzi_span_frame(path, entry->span);
    bzi_span_piece piece;
    bzi_span_load(path, entry->span, &job->frame, &piece);
    if (!bzi_span_subdivide(job->worker, &piece, add_piece, job))
        job->failed = true;
}

static void cut_under(banding *job, uint32_t index, double depth) {
    const bzi_node *node = bzi_tree_node(job->tree, index);
    depth = greatest(bzi_node_depth(job->tree, index), depth);
    for (uint32_t i = 0; node->halves && i < 2; i++)
        cut_under(job, node->halves + i, depth);
    for (uint32_t i = 0; !node->halves && i < node->count && !job->failed; i++)
        cut_entry(job, node->first + i, depth);
}

static bool add_bands(bzi_context *context, const bzi_tree_source *source, bzi_tree *tree) {
    size_t count = tree->entries.count;
    banding job = {source, tree};
    if (!bzi_array_push(&tree->entry_bands, count, sizeof(bzi_band)))
        return false;
    bzi_run_tasks(context, band_task, &job, (count - 1) / FILL_SPANS + 1, false);
    if (!bzi_tree_arrange(context, tree))
        return false;
    job.worker = bzi_own_worker(context);
    if (is_crowded(tree))
        cut_under(&job, 0, 0);
    return !job.failed && (tree->entries.count == count || bzi_tree_arrange(context, tree));
}

bzi_status bzi_tree_build(bzi_context *context, const bzi_tree_source *source, bzi_tree *tree) {
    tree->entries.count = tree->entry_bands.count = 0;
    bzi_status status = fill(context, source, &tree->entries);
    if (status)
        return status;
    bool built = bzi_tree_arrange(context, tree);
    if (built && tree->entries.count && wants_bands(source, tree))
        built = add_bands(context, source, tree);
    return built ? BZI_OK : bzi_fail_plainly(context, BZI_ERROR_MEMORY);
}

void bzi_tree_free(bzi_tree *tree) {
    bzi_array_free(&tree->entries);
    bzi_array_free(&tree->nodes);
    bzi_array_free(&tree->entry_bands);
    bzi_array_free(&tree->node_bands);
}
