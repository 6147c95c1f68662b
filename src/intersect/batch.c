/* Many pairs at once: they share the polish's lanes, and the context's threads. */
#include "core/parallel.h"
#include "intersect/intersect.h"
#include "intersect/region/hits.h"

enum {
    TASK_PAIRS = 8 * BZI_PAIRS_AT_ONCE /* some 50 microseconds, so threads end close together */
};

/* Where a task's hits lie. A worker's array may move while it runs later tasks. */
typedef struct {
    const bzi_array *hits;
    size_t first;
    const void *items; /* where it was when the results were pointed into it */
    size_t failed;     /* the first pair that did, or SIZE_MAX */
} stash;

typedef struct {
    const bzi_options *options;
    const bzi_curve *a, *b;
    size_t count;
    double eps;
    bzi_result *results;
    stash *stashes;
} batch;

static size_t end_of(const batch *job, size_t task) {
    return job->count - task * TASK_PAIRS < TASK_PAIRS ? job->count : (task + 1) * TASK_PAIRS;
}

static void point_results(const batch *job, size_t task) {
    stash *own = &job->stashes[task];
    const bzi_hit *hits = own->hits->items;
    size_t next = own->first, failed = SIZE_MAX;
    for (size_t i = task * TASK_PAIRS, end = end_of(job, task); i < end; i++) {
        bzi_result *result = &job->results[i];
        result->hits = hits ? hits + next : NULL;
        next += result->count;
        failed = result->status && failed > i ? i : failed;
    }
    own->items = hits;
    own->failed = failed;
}

static void run_task(void *data, bzi_worker *worker, size_t task) {
    const batch *job = data;
    const bzi_array *hits = &worker->scratch[BZI_SCRATCH_HITS];
    job->stashes[task] = (stash){hits, hits->count};
    for (size_t next = task * TASK_PAIRS, end = end_of(job, task); next < end;) {
        bzi_pair pairs[BZI_PAIRS_AT_ONCE];
        size_t count = end - next < BZI_PAIRS_AT_ONCE ? end - next : BZI_PAIRS_AT_ONCE;
        for (size_t i = 0; i < count; i++)
            bzi_pair_set(&pairs[i], &job->a[next + i], &job->b[next + i], job->eps);
        bzi_intersect_pairs(job->options, worker, pairs, count, job->results + next);
        next += count;
    }
    point_results(job, task);
}

/* Mends the results whose hits have moved, and returns the first that failed, or SIZE_MAX. */
static size_t hand_out(const batch *job) {
    size_t failed = SIZE_MAX;
    for (size_t task = 0; task * TASK_PAIRS < job->count; task++) {
        const stash *own = &job->stashes[task];
        if (own->items != own->hits->items)
            point_results(job, task);
        failed = own->failed < failed ? own->failed : failed;
    }
    return failed;
}

static bzi_status run_batch(bzi_context *context, batch *job) {
    size_t tasks = (job->count - 1) / TASK_PAIRS + 1;
    bzi_array *stashes = &context->stores[BZI_STORE_TASKS];
    if (!job->a || !job->b)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    if (!bzi_array_reserve(stashes, tasks, sizeof(stash)))
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    job->stashes = stashes->items;
    bzi_forget_hits(context);
    return bzi_run_tasks(context, run_task, job, tasks, true);
}

bzi_status bzi_curve_intersect_batch(bzi_context *context, const bzi_curve *a, const bzi_curve *b,
                                     size_t count, double eps, bzi_result *results) {
    if (count == 0 || !results)
        return count == 0 && context ? BZI_OK : bzi_fail_plainly(context, BZI_ERROR_NULL);
    batch job = {context ? &context->options : NULL, a, b, count, eps, results};
    bzi_status status = context ? run_batch(context, &job) : BZI_ERROR_NULL;
    for (size_t i = 0; status && i < count; i++)
        results[i] = bzi_failure(status);
    size_t failed = status ? SIZE_MAX : hand_out(&job);
    if (failed == SIZE_MAX)
        return status;
    status = bzi_explain(context, results[failed].status, &a[failed], &b[failed], eps).status;
    return bzi_fail(context, status, "pair %zu: %s", failed, context->message);
}
