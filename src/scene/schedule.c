#include "scene/schedule.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#include <bzisect/intersect.h>

#include "core/parallel.h"
#include "intersect/search/pair.h"
#include "scene/order.h"

/* Tasks are cut by the scene alone: about this many, of this many spans. */
enum {
    AIMED_TASKS = 128,
    LEAST_SPANS = 8 * BZI_RUN_SPANS,
    MOST_SPANS = 256 * BZI_RUN_SPANS
};

/* Fewer paths, or a smaller index, are searched in the order given. */
enum {
    TOURED_PATHS = 256,
    TOURED_ENTRIES = 4096
};

/* Some whole paths, which the task concludes itself, or one stretch of a long path. */
typedef struct {
    uint32_t stop, paths; /* the first path's place in the order, and how many */
    uint32_t first, end;  /* the stretch's spans; both 0 for whole paths */
    bool done;
    bzi_findings findings;
} task;

/* Finished tasks are gathered in order as soon as can be, so few hits are held twice. */
typedef struct {
    const bzi_scene *scene;
    uint32_t *order; /* null for the order given */
    bzi_array tasks;
    pthread_mutex_t lock; /* for what follows, and for each task's `done` */
    size_t gathered, path_first_hit;
    bzi_findings *all;
    atomic_bool failed;
} schedule;

static uint32_t path_at(const schedule *plan, uint32_t stop) {
    return plan->order ? plan->order[stop] : stop;
}

static bool add_task(schedule *plan, task added) {
    task *slot = bzi_array_push(&plan->tasks, 1, sizeof *slot);
    if (slot)
        *slot = added;
    return slot != NULL;
}

static bool cut_tasks(schedule *plan, size_t count) {
    bzi_path *const *paths = plan->scene->paths[0];
    size_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += paths[i]->spans.count;
    size_t even = total / AIMED_TASKS / BZI_RUN_SPANS * BZI_RUN_SPANS;
    uint32_t size = even < LEAST_SPANS  ? LEAST_SPANS
                    : even > MOST_SPANS ? MOST_SPANS
                                        : (uint32_t)even;
    bool fits = true;
    for (uint32_t stop = 0, room = 0; fits && stop < count; stop++) {
        uint32_t spans = paths[path_at(plan, stop)]->spans.count;
        if (spans > size) {
            for (uint32_t first = 0; fits && first < spans; first += size)
                fits = add_task(
                    plan, (task){stop, 1, first, spans - first > size ? first + size : spans});
            room = 0;
        } else if (room == 0 || spans > room) {
            fits = add_task(plan, (task){stop, 1});
            room = size - spans;
        } else {
            ((task *)plan->tasks.items)[plan->tasks.count - 1].paths++;
            room -= spans;
        }
    }
    return fits;
}

static bool append(bzi_array *to, const bzi_array *from, size_t size) {
    void *room = from->count ? bzi_array_push(to, from->count, size) : NULL;
    if (room)
        memcpy(room, from->items, from->count * size);
    return room || !from->count;
}

static void gather(schedule *plan, bzi_worker *worker, const task *next) {
    const bzi_findings *found = &next->findings;
    bzi_findings *all = plan->all;
    uint32_t path = path_at(plan, next->stop);
    if (next->first == 0)
        plan->path_first_hit = all->hits.count;
    if (found->status) {
        all->status = found->status;
        memcpy(all->paths, found->paths, sizeof all->paths);
        memcpy(all->spans, found->spans, sizeof all->spans);
    } else if (!append(&all->hits, &found->hits, sizeof(bzi_hit)) ||
               !append(&all->fragments, &found->fragments, sizeof(bzi_fragment))) {
        all->status = BZI_ERROR_MEMORY;
    } else if (next->end && next->end == plan->scene->paths[0][path]->spans.count) {
        bzi_conclude_path(plan->scene, worker, path, plan->path_first_hit, all);
    }
}

static void release(task *finished) {
    bzi_array_free(&finished->findings.hits);
    bzi_array_free(&finished->findings.fragments);
}

static void run_task(void *data, bzi_worker *worker, size_t index) {
    schedule *plan = data;
    task *tasks = plan->tasks.items, own = tasks[index];
    if (atomic_load(&plan->failed))
        return;
    if (own.end)
        bzi_find_contacts(plan->scene, worker, path_at(plan, own.stop), own.first, own.end,
                          &own.findings);
    for (uint32_t i = 0; !own.end && i < own.paths; i++) {
        uint32_t path = path_at(plan, own.stop + i);
        size_t first_hit = own.findings.hits.count;
        bzi_find_contacts(plan->scene, worker, path, 0, plan->scene->paths[0][path]->spans.count,
                          &own.findings);
        bzi_conclude_path(plan->scene, worker, path, first_hit, &own.findings);
    }

    pthread_mutex_lock(&plan->lock);
    own.done = true;
    tasks[index] = own;
    while (plan->gathered < plan->tasks.count && tasks[plan->gathered].done && !plan->all->status) {
        gather(plan, worker, &tasks[plan->gathered]);
        release(&tasks[plan->gathered++]);
    }
    atomic_store(&plan->failed, plan->all->status != BZI_OK);
    pthread_mutex_unlock(&plan->lock);
}

bzi_status bzi_run_scene(bzi_context *context, const bzi_scene *scene, size_t count,
                         bzi_findings *findings) {
    schedule plan = {.scene = scene, .lock = PTHREAD_MUTEX_INITIALIZER, .all = findings};
    bool reorders = count >= TOURED_PATHS && scene->index.count >= TOURED_ENTRIES;
    if (reorders)
        plan.order = bzi_spatial_order(scene->paths[0], count, &scene->index.nodes[1]);
    bzi_status status = (plan.order || !reorders) && cut_tasks(&plan, count)
                            ? bzi_run_tasks(context, run_task, &plan, plan.tasks.count, true)
                            : bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    if (reorders && !status && !findings->status &&
        !bzi_restore_order(context, &findings->hits, count))
        status = bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    free(plan.order);
    for (size_t i = plan.gathered; i < plan.tasks.count; i++)
        release((task *)plan.tasks.items + i);
    bzi_array_free(&plan.tasks);
    pthread_mutex_destroy(&plan.lock);
    return status;
}
