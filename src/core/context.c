#include "core/context.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const bzi_options bzi_default_options = {.threads = 1, .work_limit = BZI_DEFAULT_WORK_LIMIT};

/* Enough for any ordinary pair, so that even a context's first call allocates nothing. */
enum {
    FIRST_SCRATCH_BYTES = 32768
};

bzi_status bzi_context_new(bzi_context **context) {
    if (!context)
        return BZI_ERROR_NULL;
    bzi_context *made = calloc(1, sizeof *made);
    if (!made)
        return BZI_ERROR_MEMORY;
    made->options = bzi_default_options;
    bzi_worker *worker = bzi_array_push(&made->workers, 1, sizeof *worker);
    bool fits = worker != NULL;
    if (fits)
        memset(worker, 0, sizeof *worker);
    for (int i = 0; fits && i < BZI_SCRATCHES; i++)
        fits = bzi_array_reserve(&worker->scratch[i], FIRST_SCRATCH_BYTES, 1);
    if (!fits) {
        bzi_context_free(made);
        return BZI_ERROR_MEMORY;
    }
    *context = made;
    return BZI_OK;
}

void *bzi_workspace(bzi_worker *worker, bzi_job job, size_t size) {
    bzi_array *arrays = &worker->workspaces[job];
    if (!arrays->count && bzi_array_push(arrays, size / sizeof(bzi_array), sizeof(bzi_array)))
        memset(arrays->items, 0, size);
    return arrays->items;
}

static void free_arrays(bzi_array *arrays, size_t count) {
    for (size_t i = 0; i < count; i++)
        bzi_array_free(&arrays[i]);
}

static void free_worker(bzi_worker *worker) {
    free_arrays(worker->scratch, BZI_SCRATCHES);
    for (int job = 0; job < BZI_JOBS; job++)
        free_arrays(worker->workspaces[job].items, worker->workspaces[job].count);
    free_arrays(worker->workspaces, BZI_JOBS);
}

void bzi_context_free(bzi_context *context) {
    if (!context)
        return;
    bzi_pool_free(context->pool);
    bzi_worker *workers = context->workers.items;
    for (size_t w = 0; w < context->workers.count; w++)
        free_worker(&workers[w]);
    bzi_array_free(&context->workers);
    free_arrays(context->stores, BZI_STORES);
    free(context);
}

const char *bzi_context_message(const bzi_context *context) {
    return context ? context->message : "the context is null";
}

bzi_status bzi_context_fail(bzi_context *context, bzi_status status, const char *format, ...) {
    if (!context)
        return status;
    /* Formatted aside, so that a caller may wrap the current message in a longer one. */
    char message[sizeof context->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    memcpy(context->message, message, strlen(message) + 1);
    return status;
}

bzi_status bzi_check_tolerance(bzi_context *context, double tolerance, bool unbounded) {
    if (isnan(tolerance) || (isinf(tolerance) && !unbounded))
        return bzi_fail(context, BZI_ERROR_NUMBER, "the tolerance is not a finite number");
    if (tolerance <= 0)
        return bzi_fail(context, BZI_ERROR_TOLERANCE, "the tolerance must be positive");
    return BZI_OK;
}

bzi_status bzi_context_set_rule(bzi_context *context, bzi_rule rule) {
    if (!context)
        return BZI_ERROR_NULL;
    if (rule != BZI_RULE_EARLY && rule != BZI_RULE_TOLERANCE)
        return bzi_fail(context, BZI_ERROR_ARGUMENT, "there is no rule number %d", (int)rule);
    context->options.rule = rule;
    return BZI_OK;
}

bzi_status bzi_context_set_threads(bzi_context *context, int threads) {
    if (!context)
        return BZI_ERROR_NULL;
    if (threads < 0 || threads > BZI_MAX_THREADS)
        return bzi_fail(context, BZI_ERROR_ARGUMENT, "threads must be 0 to %d, not %d",
                        BZI_MAX_THREADS, threads);
    context->options.threads = threads;
    return BZI_OK;
}

bzi_status bzi_context_set_work_limit(bzi_context *context, uint64_t splits) {
    if (!context)
        return BZI_ERROR_NULL;
    if (splits == 0)
        return bzi_fail(context, BZI_ERROR_ARGUMENT, "the work limit must be at least 1");
    context->options.work_limit = splits;
    return BZI_OK;
}

bzi_status bzi_context_set_portable(bzi_context *context, bool portable) {
    if (!context)
        return BZI_ERROR_NULL;
    context->options.portable = portable;
    return BZI_OK;
}

bzi_status bzi_context_set_progress(bzi_context *context, bzi_progress_fn *progress, void *data) {
    if (!context)
        return BZI_ERROR_NULL;
    context->options.progress = progress;
    context->options.progress_data = data;
    return BZI_OK;
}

bzi_status bzi_context_set_chord_observer(bzi_context *context, bzi_chord_fn *observer,
                                          void *data) {
    if (!context)
        return BZI_ERROR_NULL;
    context->options.observer = observer;
    context->options.observer_data = data;
    return BZI_OK;
}

uint64_t bzi_context_counter(const bzi_context *context, bzi_counter counter) {
    if (!context || (unsigned)counter >= BZI_COUNTERS)
        return 0;
    const bzi_worker *workers = context->workers.items;
    uint64_t total = context->counters[counter];
    for (size_t w = 0; w < context->workers.count; w++)
        total += workers[w].counters[counter];
    return total;
}

void bzi_context_reset_counters(bzi_context *context) {
    if (!context)
        return;
    bzi_worker *workers = context->workers.items;
    memset(context->counters, 0, sizeof context->counters);
    for (size_t w = 0; w < context->workers.count; w++)
        memset(workers[w].counters, 0, sizeof workers[w].counters);
}
