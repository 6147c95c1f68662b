#include "scene/schedule.h"

#include <pthread.h>
#include <stdatomic.h>

#include "core/parallel.h"
#include "intersect/search/pair.h"
#include "scene/candidates.h"

/* Tasks are cut by the scene alone: about this many, of this many candidates. */
enum {
    AIMED_TASKS = 128,
    LEAST_CANDIDATES = 2 * BZI_PAIRS_AT_ONCE,
    MOST_CANDIDATES = 32 * BZI_PAIRS_AT_ONCE,
    PROGRESS_STEPS = 10000 /* into which a whole scene is divided for the callback */
};

/* The candidates of some whole paths, which the task concludes itself, or some of one path's. */
typedef struct {
    size_t first, count;
    uint32_t path; /* the first */
    bool whole, done;
    bzi_findings findings;
} task;

/* Finished tasks are gathered in order as soon as can be, so few hits are held twice. */
typedef struct {
    bzi_context *context;
    const bzi_scene *scene;
    bzi_batch batch;
    bzi_array *tasks;
    pthread_mutex_t lock; /* for what follows, and for each task's `done` */
    size_t gathered;
    bzi_findings *all;
    atomic_bool stopped;
    bool cancelled;
} schedule;

/* A span's candidates stay in one task, and so do a path's unless it has many or may go on in
 * another batch. */
static bool cut_tasks(schedule *plan) {
    const bzi_batch *batch = &plan->batch;
    const bzi_candidate *all = batch->candidates;
    size_t size =
        (size_t)clamp((double)batch->count / AIMED_TASKS, LEAST_CANDIDATES, MOST_CANDIDATES);
    task *last = NULL;
    plan->tasks->count = plan->gathered = 0;
    for (size_t first = 0, end = 0; first < batch->count; first = end) {
        uint32_t path = all[first].paths[0];
        while (end < batch->count && all[end].paths[0] == path &&
               (end - first < size || bzi_same_span(&all[end], &all[end - 1], 0)))
            end++;
        bool whole = (first > 0 ? all[first - 1].paths[0] != path : batch->first == 0) &&
                     (end < batch->count ? all[end].paths[0] != path : batch->last);
        if (!whole || !last || !last->whole || last->count >= size) {
            last = bzi_array_push(plan->tasks, 1, sizeof *last);
            if (!last)
                return false;
            *last = (task){first, 0, path, whole};
        }
        last->count += end - first;
    }
    return true;
}

static void gather(schedule *plan, bzi_worker *worker, const task *next) {
    const bzi_findings *found = &next->findings;
    bzi_findings *all = plan->all;
    if (next->path != all->path)
        bzi_conclude(plan->scene, worker, all);
    if (all->status)
        return;
    all->path = next->path;
    all->status = found->status;
    all->failed = found->failed;
    all->crowded = found->crowded;
    if (!all->status &&
        !(bzi_append(&all->hits, found->hits.items, found->hits.count, sizeof(bzi_hit)) &&
          bzi_append(&all->fragments, found->fragments.items, found->fragments.count,
                     sizeof(bzi_fragment))))
        all->status = BZI_ERROR_MEMORY;
    all->concluded = next->whole ? all->hits.count : all->concluded;
    bzi_limit_fragments(plan->scene, all);
}

/* A thread keeps one pair of arrays for its next task. */
static void release(task *finished, bzi_scene_memory *memory) {
    if (memory && !memory->hits.items && !memory->fragments.items) {
        memory->hits = finished->findings.hits;
        memory->fragments = finished->findings.fragments;
        memory->hits.count = memory->fragments.count = 0;
        return;
    }
    bzi_array_free(&finished->findings.hits);
    bzi_array_free(&finished->findings.fragments);
}

/* Called from the calling thread, with the share of the batch that is done. */
static void report(schedule *plan, double share) {
    const bzi_options *options = plan->scene->options;
    const bzi_batch *batch = &plan->batch;
    if (!options->progress || plan->cancelled)
        return;
    if (batch->total)
        share = ((double)batch->first + share * (double)(batch->end - batch->first)) /
                (double)batch->total;
    plan->cancelled = !options->progress((size_t)(share * PROGRESS_STEPS), PROGRESS_STEPS,
                                         options->progress_data);
    if (plan->cancelled)
        atomic_store(&plan->stopped, true);
}

static void run_task(void *data, bzi_worker *worker, size_t index) {
    schedule *plan = data;
    task *tasks = plan->tasks->items, own = tasks[index];
    if (atomic_load(&plan->stopped))
        return;
    bzi_scene_memory *memory = bzi_scene_memory_of(worker);
    if (memory) {
        own.findings = (bzi_findings){.hits = memory->hits, .fragments = memory->fragments};
        memory->hits = memory->fragments = (bzi_array){0};
    }
    bzi_candidate *candidates = plan->batch.candidates + own.first;
    bzi_find_contacts(plan->scene, worker, candidates, bzi_settle_candidates(candidates, own.count),
                      &own.findings);
    if (own.whole)
        bzi_conclude(plan->scene, worker, &own.findings);

    pthread_mutex_lock(&plan->lock);
    own.done = true;
    tasks[index] = own;
    while (plan->gathered < plan->tasks->count && tasks[plan->gathered].done &&
           !plan->all->status) {
        gather(plan, worker, &tasks[plan->gathered]);
        release(&tasks[plan->gathered++], memory);
    }
    if (plan->all->status)
        atomic_store(&plan->stopped, true);
    pthread_mutex_unlock(&plan->lock);
    if (worker == bzi_own_worker(plan->context))
        report(plan, (double)index / (double)plan->tasks->count);
}

void bzi_run_scene(bzi_context *context, const bzi_scene *scene, bzi_findings *findings) {
    bzi_scene_memory *memory = bzi_scene_memory_of(bzi_own_worker(context));
    schedule plan = {context, scene, .tasks = &memory->tasks, .lock = PTHREAD_MUTEX_INITIALIZER,
                     .all = findings};
    while (!plan.batch.last && !plan.stopped) {
        if (!bzi_next_batch(context, scene, &plan.batch) || !cut_tasks(&plan)) {
            findings->status = BZI_ERROR_MEMORY;
            break;
        }
        bzi_run_tasks(context, run_task, &plan, plan.tasks->count, false);
        for (size_t i = plan.gathered; i < plan.tasks->count; i++)
            release((task *)plan.tasks->items + i, NULL);
        report(&plan, 1);
    }
    bzi_scene_release(&memory->sorted);
    if (plan.cancelled)
        findings->status = BZI_ERROR_CANCELLED;
    bzi_conclude(scene, bzi_own_worker(context), findings);
    pthread_mutex_destroy(&plan.lock);
}
