/* Many pairs at once: they share the filter's stages, the polish's lanes and the context's threads.
 */
#include "core/parallel.h"
#include "intersect/intersect.h"
#include "intersect/shortcut.h"

/* A block is the pairs that the filter takes at once, and a task is some blocks. */
enum {
    BLOCK = BZI_FILTER_PAIRS,
    FEWEST_TASKS = 32,   /* so that threads end close together */
    MOST_TASK_BLOCKS = 8 /* some 50 microseconds, beside which taking a task costs nothing */
};

/* Where a block's hits lie. A worker's array may move while it runs later blocks. */
typedef struct {
    const bzi_array *hits; /* null if memory ran out */
    uintptr_t address;     /* of its items, when the results were pointed into them */
    size_t failed;         /* the first pair that did, or SIZE_MAX */
} stash;

typedef struct {
    const bzi_options *options;
    const bzi_curve *a, *b;
    size_t count;
    double eps;
    bzi_result *results;
    size_t blocks, task_blocks;
    stash *stashes;
} batch;

static size_t size_of(const batch *job, size_t block) {
    return job->count - block * BLOCK < BLOCK ? job->count - block * BLOCK : BLOCK;
}

/* Appends the hits of the pairs that need no search. False if memory is out. */
static bool filter_block(const batch *job, bzi_worker *worker, bzi_filter_batch *filtered) {
    static const uint32_t spans[2] = {0};
    bzi_array *crossings = &worker->scratch[BZI_SCRATCH_CROSSINGS];
    crossings->count = 0;
    bzi_array *all = &worker->scratch[BZI_SCRATCH_HITS];
    size_t first = all->count;
    if (!bzi_filter_many(job->options, worker, filtered) ||
        !bzi_array_reserve(all, first + crossings->count + BLOCK, sizeof(bzi_hit)))
        return false;
    const bzi_crossing *from = crossings->items;
    bzi_hit *hits = (bzi_hit *)all->items + first;
    size_t count = crossings->count;
    for (size_t i = 0; i < count; i++)
        bzi_hit_set(&hits[i], &from[i], spans);
    bzi_filter_touch_fn *touch = bzi_filter_kernels_for(job->options)->touch;
    for (uint64_t open = bzi_filter_applies(job->options) ? filtered->open : 0; open;
         open &= open - 1) {
        int i = __builtin_ctzll(open);
        if (touch(&filtered->a[i], &filtered->b[i], job->eps, &hits[count])) {
            filtered->found[i] = (bzi_filter_found){(uint16_t)count++, 1};
            filtered->open ^= UINT64_C(1) << i;
        }
    }
    all->count += count;
    return true;
}

/* Intersects the pairs that the filter has left open. Their results follow each other. Kept apart,
 * so that its frame and that of the results' copy are not on the stack together. */
__attribute__((noinline)) static void search_block(const batch *job, bzi_worker *worker,
                                                   const bzi_filter_batch *filtered,
                                                   bzi_result *results) {
    for (uint64_t open = filtered->open; open; results += BZI_PAIRS_AT_ONCE) {
        bzi_pair pairs[BZI_PAIRS_AT_ONCE];
        size_t count = 0;
        for (; open && count < BZI_PAIRS_AT_ONCE; open &= open - 1) {
            int i = __builtin_ctzll(open);
            bzi_pair_set(&pairs[count++], &filtered->a[i], &filtered->b[i], job->eps);
        }
        bzi_intersect_pairs(job->options, worker, pairs, count, results);
    }
}

/* Gives each pair its result, and returns the first that failed, or SIZE_MAX. The search's results
 * come at the front. `hits` are the filter's, and the search's begin at number `next` of them. */
__attribute__((noinline)) static size_t fill_results(const bzi_filter_batch *filtered,
                                                     const bzi_hit *hits, size_t next,
                                                     bzi_result *results) {
    bzi_result searched[BLOCK];
    if (filtered->open)
        memcpy(searched, results, (size_t)__builtin_popcountll(filtered->open) * sizeof *results);
    for (size_t i = 0; i < filtered->count; i++)
        results[i] =
            (bzi_result){BZI_OK, filtered->found[i].count, hits + filtered->found[i].first, ""};
    size_t failed = SIZE_MAX;
    const bzi_result *result = searched;
    for (uint64_t open = filtered->open; open; open &= open - 1, result++) {
        size_t i = (size_t)__builtin_ctzll(open);
        results[i] = *result;
        results[i].hits = hits + next;
        next += result->count;
        failed = result->status && failed == SIZE_MAX ? i : failed;
    }
    return failed;
}

static void run_block(const batch *job, bzi_worker *worker, size_t block) {
    const bzi_array *all = &worker->scratch[BZI_SCRATCH_HITS];
    size_t start = block * BLOCK, count = size_of(job, block), first = all->count;
    bzi_filter_batch filtered;
    filtered.a = job->a + start;
    filtered.b = job->b + start;
    filtered.count = count;
    filtered.ahead = job->count - start >= 3 * (size_t)BLOCK ? BLOCK : 0;
    for (size_t i = 0; i < BLOCK; i++)
        filtered.eps[i] = job->eps;
    bzi_result *results = job->results + start;
    filtered.outputs[0] = (uintptr_t)results;
    filtered.outputs[1] = (uintptr_t)all->items + first * sizeof(bzi_hit);
    if (!filter_block(job, worker, &filtered)) {
        for (size_t i = 0; i < count; i++)
            results[i] = bzi_failure(BZI_ERROR_MEMORY);
        job->stashes[block] = (stash){NULL, 0, start};
        return;
    }
    size_t next = all->count - first;
    search_block(job, worker, &filtered, results);
    const bzi_hit *hits = all->items;
    size_t failed = fill_results(&filtered, hits + first, next, results);
    job->stashes[block] =
        (stash){all, (uintptr_t)hits, failed == SIZE_MAX ? failed : start + failed};
}

static void run_task(void *data, bzi_worker *worker, size_t task) {
    const batch *job = data;
    for (size_t block = task * job->task_blocks, end = block + job->task_blocks;
         block < end && block < job->blocks; block++)
        run_block(job, worker, block);
}

/* Mends the results whose hits have moved, and returns the first that failed, or SIZE_MAX. */
static size_t hand_out(const batch *job) {
    size_t failed = SIZE_MAX;
    for (size_t block = 0; block < job->blocks; block++) {
        const stash *own = &job->stashes[block];
        const bzi_hit *hits = own->hits ? own->hits->items : NULL;
        bzi_result *results = job->results + block * BLOCK;
        for (size_t i = 0; own->address != (uintptr_t)hits && i < size_of(job, block); i++)
            results[i].hits = hits + ((uintptr_t)results[i].hits - own->address) / sizeof *hits;
        failed = own->failed < failed ? own->failed : failed;
    }
    return failed;
}

static bzi_status run_batch(bzi_context *context, batch *job) {
    job->blocks = (job->count - 1) / BLOCK + 1;
    size_t share = (job->blocks - 1) / FEWEST_TASKS + 1;
    job->task_blocks = share < MOST_TASK_BLOCKS ? share : MOST_TASK_BLOCKS;
    bzi_array *stashes = &context->stores[BZI_STORE_TASKS];
    if (!job->a || !job->b)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    if (!bzi_array_reserve(stashes, job->blocks, sizeof(stash)))
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    job->stashes = stashes->items;
    bzi_forget_hits(context);
    return bzi_run_tasks(context, run_task, job, (job->blocks - 1) / job->task_blocks + 1, true);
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
