#include "base/workers.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct {
    const cli_workers *workers;
    size_t count;
    cli_task_fn *run;
    void *data;
    atomic_size_t next;
} tasks;

typedef struct {
    tasks *shared;
    size_t index, failed; /* the task that failed, or SIZE_MAX */
    pthread_t thread;
} worker;

/* Tasks are taken in order, so all before one that fails are still run. */
static void *work(void *data) {
    worker *w = data;
    tasks *t = w->shared;
    for (size_t task; (task = t->next++) < t->count;) {
        if (w->index == 0 && t->workers->progress)
            t->workers->progress(task, t->count, t->workers->progress_data);
        if (!t->run(task, w->index, t->data)) {
            w->failed = task;
            t->next = t->count;
        }
    }
    return NULL;
}

/* If a thread cannot be had, the others do its work. A lone task has the first context's threads.
 */
bool run_tasks(const cli_workers *workers, size_t count, cli_task_fn *run, void *data) {
    bzi_context *first = workers->contexts[0];
    if (count == 1)
        return run(0, 0, data);
    tasks shared = {workers, count, run, data};
    worker all[BZI_MAX_THREADS], *earliest = all;
    size_t started = 1;
    bzi_context_set_threads(first, 1);
    bzi_context_set_progress(first, NULL, NULL);
    for (; started < workers->count && started < count; started++) {
        all[started] = (worker){&shared, started, SIZE_MAX};
        if (pthread_create(&all[started].thread, NULL, work, &all[started]))
            break;
    }
    all[0] = (worker){&shared, 0, SIZE_MAX};
    work(all);
    for (worker *w = all + 1; w < all + started; w++) {
        pthread_join(w->thread, NULL);
        earliest = w->failed < earliest->failed ? w : earliest;
    }
    bzi_context_set_threads(first, (int)workers->count);
    bzi_context_set_progress(first, workers->progress, workers->progress_data);
    return earliest->failed == SIZE_MAX ||
           FAIL(first, "%s", bzi_context_message(workers->contexts[earliest->index]));
}
