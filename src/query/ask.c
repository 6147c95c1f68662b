#include "query/ask.h"

#include "core/parallel.h"
#include "curve/check.h"

enum {
    TASK_POINTS = 128 /* some 50 microseconds, so threads end close together */
};

bzi_status bzi_check_points(bzi_context *context, const double *points, size_t count, int dim) {
    if (count && !points)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    for (size_t i = 0; i < count * (size_t)dim; i++) {
        if (isfinite(points[i]))
            continue;
        if (count == 1)
            return bzi_fail(context, BZI_ERROR_NUMBER, "the point is NaN or infinite");
        return bzi_fail(context, BZI_ERROR_NUMBER, "point %zu is NaN or infinite", i / (size_t)dim);
    }
    return BZI_OK;
}

bzi_status bzi_check_fill(bzi_context *context, bzi_fill fill) {
    if (fill == BZI_FILL_NONZERO || fill == BZI_FILL_EVEN_ODD)
        return BZI_OK;
    return bzi_fail(context, BZI_ERROR_ARGUMENT, "there is no fill rule number %d", (int)fill);
}

bzi_status bzi_check_asked_path(bzi_context *context, const bzi_path *path) {
    return context && path ? bzi_path_check_drawn(context, path)
                           : bzi_fail_plainly(context, BZI_ERROR_NULL);
}

bzi_status bzi_check_eps(bzi_context *context, double eps) {
    if (eps >= 0 && eps <= DBL_MAX)
        return BZI_OK;
    bzi_fault fault = bzi_eps_fault(eps);
    return bzi_fail_curve(context, &fault, BZI_OPERAND_ALONE);
}

bzi_status bzi_explain_query(bzi_context *context, bzi_status status) {
    if (status == BZI_ERROR_LIMIT)
        return bzi_fail(context, status, "a segment needs more splits than the work limit");
    return status ? bzi_fail_plainly(context, status) : BZI_OK;
}

typedef struct {
    bzi_status status;
    size_t index;
} outcome;

typedef struct {
    const bzi_options *options;
    bzi_answer_fn *answer;
    const void *question;
    size_t count;
    outcome *outcomes; /* of each task */
} batch;

static void run_task(void *data, bzi_worker *worker, size_t task) {
    const batch *job = data;
    bzi_asker asker = {job->options, worker};
    size_t next = task * TASK_POINTS;
    for (int i = 0; i < TASK_POINTS && next < job->count && !asker.status; i++)
        job->answer(&asker, job->question, next++);
    job->outcomes[task] = (outcome){asker.status, next - 1};
}

bzi_status bzi_answer_each(bzi_context *context, bzi_answer_fn *answer, const void *question,
                           size_t count) {
    size_t tasks = (count + TASK_POINTS - 1) / TASK_POINTS;
    bzi_array *outcomes = &context->stores[BZI_STORE_TASKS];
    if (!bzi_array_reserve(outcomes, tasks, sizeof(outcome)))
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    batch job = {&context->options, answer, question, count, outcomes->items};
    bzi_status status = bzi_run_tasks(context, run_task, &job, tasks, true);
    for (size_t task = 0; !status && task < tasks; task++)
        if (bzi_explain_query(context, job.outcomes[task].status))
            status = bzi_fail(context, job.outcomes[task].status, "point %zu: %s",
                              job.outcomes[task].index, context->message);
    return status;
}
