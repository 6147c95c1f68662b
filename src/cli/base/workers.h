/* Numbered tasks on several threads, each of which has a context of its own. */
#ifndef CLI_BASE_WORKERS_H
#define CLI_BASE_WORKERS_H

#include "base/message.h"

typedef struct {
    size_t count;
    bzi_context *contexts[BZI_MAX_THREADS]; /* the first is the job's, and has `count` threads */
    bzi_progress_fn *progress;              /* of the first context, and of the tasks */
    void *progress_data;
} cli_workers;

/* Returns false after leaving a message in its worker's context. */
typedef bool cli_task_fn(size_t task, size_t worker, void *data);

/* Runs the tasks in any order. If some fail, the first context gets the message of the first. */
bool run_tasks(const cli_workers *workers, size_t count, cli_task_fn *run, void *data);

#endif
