#include "boolean/stages.h"
#include "curve/check.h"
#include "path/build.h"

/* By how much the snap changes from one try to the next. */
#define WIDENING 1.5

/* In the frame: a few last places of the largest coordinate, which leaving the frame rounds to. */
#define RESULT_ROUNDING 0x1p-49

static bool reach_stage(bzi_graph *g, uint32_t stage) {
    g->stage = stage > g->stage ? stage : g->stage;
    return bzi_graph_report(g);
}

static bool try_snap(bzi_graph *g) {
    g->drift = g->snap;
    if (!bzi_cut_edges(g) || !reach_stage(g, 2) || !bzi_label_edges(g) || !reach_stage(g, 3) ||
        !bzi_link_edges(g))
        return false;
    bzi_array cut = g->arrays->edges;
    g->arrays->edges = g->arrays->former;
    g->arrays->former = cut;
    for (bool again = true; again;)
        if (!bzi_rejoin_edges(g) || !bzi_check_runs(g, &again))
            return false;
    return !g->question->options.nesting || bzi_nest_contours(g);
}

/* A snap that was set by eps is narrowed until the result is within eps. From the least it can only
 * widen, and that comes to an end, since once the snap passes the size all is one vertex. */
bool bzi_combine(bzi_graph *g, bzi_path *result) {
    if (!bzi_load(g) || !reach_stage(g, 1))
        return false;
    size_t loaded = g->arrays->numbers.count;
    bool narrowing = g->snap > g->least_snap;
    while (!try_snap(g) || (narrowing && bzi_distance_moved(g) > g->question->options.eps)) {
        if (g->status)
            return false;
        g->arrays->numbers.count = loaded;
        g->snap = narrowing ? greatest(g->snap / WIDENING, g->least_snap) : g->snap * WIDENING;
        narrowing = narrowing && g->snap > g->least_snap;
    }
    return bzi_write_runs(g, result) && reach_stage(g, BZI_STAGES);
}

/* A small path is seldom in the cache, and can come in while the call gets ready. */
BZI_INLINE void prefetch(const void *items, size_t bytes) {
    enum {
        CACHE_LINE = 64,
        MOST_BYTES = 1024 /* beyond which the processor has seen the pattern */
    };
    for (size_t at = 0; at < bytes && at < MOST_BYTES; at += CACHE_LINE)
        __builtin_prefetch((const char *)items + at);
}

static bzi_status check_question(bzi_context *context, const bzi_question *q) {
    if ((q->count_a && !q->a) || (q->count_b && !q->b))
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    if ((unsigned)q->operation > BZI_XOR)
        return bzi_fail(context, BZI_ERROR_ARGUMENT, "there is no operation number %d",
                        (int)q->operation);
    bzi_fault fault = bzi_eps_fault(q->options.eps);
    if (fault.status)
        return bzi_fail_curve(context, &fault, BZI_OPERAND_ALONE);
    if (q->count_a > BZI_MAX_PATH_PIECES || q->count_b > BZI_MAX_PATH_PIECES)
        return bzi_fail(context, BZI_ERROR_LIMIT, "an operand may have at most %d paths",
                        BZI_MAX_PATH_PIECES);
    size_t pieces = 0;
    for (size_t i = 0; i < q->count_a + q->count_b; i++) {
        const bzi_filled_path *operand = bzi_operand_at(q, i);
        if (!operand->path)
            return bzi_fail(context, BZI_ERROR_NULL, "path %zu is null", i);
        prefetch(operand->path->spans.items, operand->path->spans.count * sizeof(bzi_span));
        prefetch(operand->path->numbers.items, operand->path->numbers.count * sizeof(double));
        if (operand->path->dim != 2)
            return bzi_fail(context, BZI_ERROR_DIMENSION,
                            "path %zu is in 3D, where nothing has an inside", i);
        if ((unsigned)operand->fill > BZI_FILL_EVEN_ODD)
            return bzi_fail(context, BZI_ERROR_ARGUMENT,
                            "there is no fill rule number %d, for path %zu", (int)operand->fill, i);
        if ((pieces += operand->path->spans.count) > BZI_MAX_PATH_PIECES)
            return bzi_fail(context, BZI_ERROR_LIMIT, "the paths have more than %d pieces in all",
                            BZI_MAX_PATH_PIECES);
    }
    return BZI_OK;
}

bool bzi_begin(bzi_graph *g, bzi_context *context, const bzi_question *question, bzi_path **path) {
    *g = (bzi_graph){context, question, .status = check_question(context, question)};
    if (g->status)
        return false;
    g->arrays = bzi_workspace(bzi_own_worker(context), BZI_JOB_BOOLEAN, sizeof *g->arrays);
    g->status =
        g->arrays ? bzi_path_new(context, 2, path) : bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    return !g->status;
}

double bzi_distance_moved(const bzi_graph *g) {
    return least((g->drift + RESULT_ROUNDING) * g->frame.unscale + g->flattening, DBL_MAX);
}

static bzi_boolean_report report_of(const bzi_graph *g) {
    const bzi_graph_arrays *arrays = g->arrays;
    size_t runs = arrays->runs.count;
    return (bzi_boolean_report){
        .distance = bzi_distance_moved(g),
        .segments = arrays->sources.count,
        .subpaths = runs ? BZI_ITEM(g, bzi_run, runs, runs - 1)->contour + 1 : 0,
        .sources = arrays->sources.items,
        .nesting = g->question->options.nesting ? arrays->nesting.items : NULL};
}

bzi_status bzi_scene_combine(bzi_context *context, bzi_operation operation,
                             const bzi_filled_path *a, size_t count_a, const bzi_filled_path *b,
                             size_t count_b, const bzi_boolean_options *options, bzi_path **result,
                             bzi_boolean_report *report) {
    if (!context || !result)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    bzi_question question = {operation, a,       b,
                             count_a,   count_b, options ? *options : (bzi_boolean_options){0}};
    bzi_graph g;
    bzi_path *made = NULL;
    if (bzi_begin(&g, context, &question, &made) && bzi_combine(&g, made) && report)
        *report = report_of(&g);
    return bzi_path_hand_over(made, g.status, result);
}

bzi_status bzi_path_combine(bzi_context *context, bzi_operation operation, const bzi_path *a,
                            bzi_fill fill_a, const bzi_path *b, bzi_fill fill_b,
                            bzi_path **result) {
    return bzi_scene_combine(context, operation, &(bzi_filled_path){a, fill_a}, 1,
                             &(bzi_filled_path){b, fill_b}, 1, NULL, result, NULL);
}

bzi_status bzi_path_remove_overlaps(bzi_context *context, const bzi_path *path, bzi_fill fill,
                                    bzi_path **result) {
    return bzi_scene_combine(context, BZI_UNION, &(bzi_filled_path){path, fill}, 1, NULL, 0, NULL,
                             result, NULL);
}
