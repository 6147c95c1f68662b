#include "core/parallel.h"

#include <stdatomic.h>
#include <string.h>

typedef struct {
    bzi_context *context;
    bzi_task_fn *run;
    void *data;
    size_t count;
    bzi_progress_fn *progress;
    bool cancelled;
    atomic_size_t next;
} queue;

static size_t take_task(queue *tasks) {
    return atomic_fetch_add_explicit(&tasks->next, 1, memory_order_relaxed);
}

static void report(queue *tasks, size_t done) {
    if (tasks->progress && !tasks->cancelled &&
        !tasks->progress(done, tasks->count, tasks->context->options.progress_data)) {
        tasks->cancelled = true;
        atomic_store(&tasks->next, tasks->count);
    }
}

static void work(void *data, size_t thread) {
    queue *tasks = data;
    bzi_worker *worker = (bzi_worker *)tasks->context->workers.items + thread;
    for (size_t task = take_task(tasks); task < tasks->count; task = take_task(tasks)) {
        tasks->run(tasks->data, worker, task);
        if (thread == 0)
            report(tasks, task);
    }
}

/* Gives the context a worker for each thread worth using, as far as memory allows. */
static size_t hire(bzi_context *context, size_t tasks) {
    if (context->options.observer || tasks <= 1)
        return 1;
    size_t threads = context->options.threads ? (size_t)context->options.threads : bzi_processors();
    threads = threads < BZI_MAX_THREADS ? threads : BZI_MAX_THREADS;
    threads = threads < tasks ? threads : tasks;
    while (context->workers.count < threads) {
        bzi_worker *worker = bzi_array_push(&context->workers, 1, sizeof *worker);
        if (!worker)
            return context->workers.count;
        memset(worker, 0, sizeof *worker);
    }
    return threads;
}

bzi_status bzi_run_tasks(bzi_context *context, bzi_task_fn *run, void *data, size_t count,
                         bool reports) {
    queue tasks = {context, run, data, count, reports ? context->options.progress : NULL};
    bzi_pool_run(&context->pool, hire(context, count), work, &tasks);
    if (count > 0)
        report(&tasks, count);
    return tasks.cancelled ? bzi_fail_plainly(context, BZI_ERROR_CANCELLED) : BZI_OK;
}

void bzi_forget_hits(bzi_context *context) {
    bzi_worker *workers = context->workers.items;
    for (size_t i = 0; i < context->workers.count; i++)
        workers[i].scratch[BZI_SCRATCH_HITS].count = 0;
}
