/* Curves, paths, lines and rays against a surface: each span is searched for contacts, and each
 * subpath's contacts become hits. */
#include "core/parallel.h"
#include "curve/check.h"
#include "query/ask.h"
#include "scene/limit.h"
#include "surface/regions.h"

enum {
    TASK_OPERANDS = 32 /* some 50 microseconds, so threads end close together */
};

static bzi_surface_workspace *workspace_of(bzi_worker *worker) {
    return bzi_workspace(worker, BZI_JOB_SURFACE, sizeof(bzi_surface_workspace));
}

/* One thread's intersection with a surface. */
typedef struct {
    bzi_asker asker;
    const bzi_surface *surface;
    double eps;
    uint32_t span; /* the last that was searched */
} meeting;

/* Lengths in the curve's frame, which is the surface's however large the curve is. */
static bzi_tolerances tolerances_in(const bzi_frame *frame, double eps, double magnitude) {
    bzi_frame own = bzi_frame_for(magnitude);
    bzi_tolerances t = bzi_tolerances_for(eps, magnitude, &own);
    double k = own.unscale * frame->scale;
    return (bzi_tolerances){t.noise * k, t.eps * k, t.reach * k, t.grain * k};
}

/* Appends the hits of a chain to the worker's. `path` is null for a lone curve. */
static void meet_chain(meeting *m, bzi_chain chain, const bzi_path *path, double magnitude) {
    bzi_asker *asker = &m->asker;
    bzi_surface_workspace *space = workspace_of(asker->worker);
    if (!space) {
        asker->status = BZI_ERROR_MEMORY;
        return;
    }
    bzi_operands curve = {.chains = {chain}, .limit_point = bzi_limit_point, .owners = {path}};
    curve.frame = bzi_surface_frame(m->surface, magnitude);
    curve.tolerances =
        tolerances_in(&curve.frame, m->eps, greatest(magnitude, m->surface->magnitude));
    bzi_surface_job job = {asker->options, asker->worker, &curve, .surface = m->surface,
                           .contacts = &space->contacts};
    space->contacts.count = 0;
    for (; job.span < chain.count && (!path || bzi_goes_on(asker, job.span, chain.count));
         job.span++) {
        job.scheme = path ? bzi_span_scheme(path, job.span) : NULL;
        m->span = job.span;
        asker->status = bzi_search_surface(&job);
        if (asker->status || chain.spans[job.span].after == job.span + 1)
            continue;
        if (!bzi_conclude_contacts(&job, &space->hits))
            asker->status = BZI_ERROR_MEMORY;
        space->contacts.count = 0;
    }
}

static void meet_bezier(meeting *m, const bzi_curve *curve, double from, double to,
                        double magnitude) {
    bzi_span span = {from,
                     to,
                     .before = BZI_NO_SPAN,
                     .after = BZI_NO_SPAN,
                     .degree = (uint8_t)curve->degree,
                     .kind = curve->weights ? BZI_SPAN_RATIONAL : BZI_SPAN_POLYNOMIAL,
                     .joints = {BZI_JOINT_SEGMENT, BZI_JOINT_SEGMENT}};
    meet_chain(m, (bzi_chain){3, 1, &span, curve->points, curve->weights}, NULL, magnitude);
}

/* One kind of operand A. Its check takes a null context, and then writes no message. */
typedef struct {
    const char *name;
    size_t size;
    bzi_status (*check)(bzi_context *context, const void *a);
    void (*meet)(meeting *m, const void *a);
} operand_kind;

static bzi_status check_dim(bzi_context *context, int dim) {
    if (dim == 3)
        return BZI_OK;
    return bzi_fail(context, BZI_ERROR_DIMENSION, "what meets a surface must be in 3D, not 2D");
}

static bzi_status check_curve(bzi_context *context, const void *a) {
    bzi_fault fault = bzi_curve_fault(a, BZI_MAX_DEGREE);
    return fault.status ? bzi_fail_curve(context, &fault, BZI_OPERAND_ALONE)
                        : check_dim(context, ((const bzi_curve *)a)->dim);
}

static void meet_curve(meeting *m, const void *a) {
    const bzi_curve *curve = a;
    meet_bezier(m, curve, 0, 1, bzi_magnitude(curve->points, 3 * (size_t)(curve->degree + 1)));
}

static bzi_status check_path(bzi_context *context, const void *a) {
    return a ? check_dim(context, bzi_path_dim(a)) : bzi_fail_plainly(context, BZI_ERROR_NULL);
}

static void meet_path(meeting *m, const void *a) {
    const bzi_path *path = a;
    meet_chain(m, bzi_path_chain(path), path, path->magnitude);
}

static bzi_status check_linear(bzi_context *context, const void *a) {
    const bzi_linear *linear = a;
    if (linear && linear->kind == BZI_PLANE)
        return bzi_fail(context, BZI_ERROR_ARGUMENT,
                        "a plane against a surface is not supported: they meet in curves");
    return bzi_check_linear(context, linear, 3);
}

static void meet_linear(meeting *m, const void *a) {
    double lo[3], hi[3];
    bzi_clipped clipped;
    bzi_surface_box(m->surface, lo, hi);
    if (!bzi_clip_linear(a, vec_load(lo, 3), vec_load(hi, 3), m->eps, &clipped))
        return;
    if (!isfinite(clipped.to - clipped.from)) {
        m->asker.status = BZI_ERROR_NUMBER;
        return;
    }
    /* The segment is larger than the surface only by a few times itself, or a few eps. */
    double magnitude = least(bzi_magnitude(clipped.points, 6), m->eps);
    meet_bezier(m, &(bzi_curve){1, 3, clipped.points}, clipped.from, clipped.to, magnitude);
}

static const operand_kind curves = {"curve", sizeof(bzi_curve), check_curve, meet_curve};
static const operand_kind paths = {"path", 0, check_path, meet_path};
static const operand_kind linears = {"line", sizeof(bzi_linear), check_linear, meet_linear};

/* Gives a failure its message. */
static bzi_status explain(bzi_context *context, const operand_kind *kind, const void *a,
                          bzi_status status) {
    if (kind->check(context, a))
        return status;
    if (status == BZI_ERROR_NUMBER)
        return bzi_fail(context, status, "s is too large for a double: use a longer direction");
    if (status == BZI_ERROR_LIMIT)
        return bzi_fail(context, status,
                        "the %s and the surface need more splits than the work limit", kind->name);
    return bzi_fail_plainly(context, status);
}

/* Checks what all operands share, and ends the life of the context's last hits. */
static bzi_status begin(bzi_context *context, const bzi_surface *surface, double eps) {
    if (!context || !surface)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    bzi_worker *workers = context->workers.items;
    for (size_t i = 0; i < context->workers.count; i++) {
        bzi_surface_workspace *space = workspace_of(&workers[i]);
        if (!space)
            return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
        space->hits.count = 0;
    }
    return bzi_check_eps(context, eps);
}

static bzi_surface_result intersect(bzi_context *context, const operand_kind *kind, const void *a,
                                    const bzi_surface *b, double eps) {
    bzi_status status = begin(context, b, eps);
    status = status ? status : kind->check(context, a);
    if (status)
        return (bzi_surface_result){status};
    meeting m = {bzi_own_asker(context), b, eps};
    kind->meet(&m, a);
    status = m.asker.status;
    const bzi_array *hits = &workspace_of(m.asker.worker)->hits;
    if (!status)
        return (bzi_surface_result){BZI_OK, hits->count, hits->items};
    explain(context, kind, a, status);
    if (kind == &paths && status == BZI_ERROR_LIMIT)
        bzi_fail(context, status, "%s, at segment %u", context->message,
                 (unsigned)bzi_path_chain(a).spans[m.span].segment);
    return (bzi_surface_result){status};
}

bzi_surface_result bzi_curve_intersect_surface(bzi_context *context, const bzi_curve *a,
                                               const bzi_surface *b, double eps) {
    return intersect(context, &curves, a, b, eps);
}

bzi_surface_result bzi_path_intersect_surface(bzi_context *context, const bzi_path *a,
                                              const bzi_surface *b, double eps) {
    return intersect(context, &paths, a, b, eps);
}

bzi_surface_result bzi_linear_intersect_surface(bzi_context *context, const bzi_linear *a,
                                                const bzi_surface *b, double eps) {
    return intersect(context, &linears, a, b, eps);
}

/* Where a task's hits lie. The array may move until the last task is done. */
typedef struct {
    const bzi_array *hits;
    size_t first;
} stash;

typedef struct {
    meeting model;
    const operand_kind *kind;
    const char *operands;
    size_t count;
    bzi_surface_result *results;
    stash *stashes;
} batch;

static void run_task(void *data, bzi_worker *worker, size_t task) {
    const batch *job = data;
    bzi_surface_workspace *space = workspace_of(worker);
    bzi_array none = {0}, *hits = space ? &space->hits : &none;
    job->stashes[task] = (stash){space ? hits : NULL, hits->count};
    for (size_t i = task * TASK_OPERANDS; i < job->count && i / TASK_OPERANDS == task; i++) {
        const void *a = job->operands + i * job->kind->size;
        size_t before = hits->count;
        meeting m = job->model;
        m.asker.worker = worker;
        m.asker.status = space ? job->kind->check(NULL, a) : BZI_ERROR_MEMORY;
        if (!m.asker.status)
            job->kind->meet(&m, a);
        hits->count = m.asker.status ? before : hits->count;
        job->results[i] = (bzi_surface_result){m.asker.status, hits->count - before};
    }
}

static bzi_status run_batch(bzi_context *context, batch *job) {
    bzi_status status = begin(context, job->model.surface, job->model.eps);
    if (status || job->count == 0)
        return status;
    if (!job->operands || !job->results)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    size_t tasks = (job->count - 1) / TASK_OPERANDS + 1;
    bzi_array *stashes = &workspace_of(bzi_own_worker(context))->tasks;
    if (!bzi_array_reserve(stashes, tasks, sizeof(stash)))
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    job->stashes = stashes->items;
    job->model.asker.options = &context->options;
    return bzi_run_tasks(context, run_task, job, tasks, true);
}

static bzi_status intersect_batch(bzi_context *context, batch job) {
    bzi_status status = run_batch(context, &job);
    size_t failed = SIZE_MAX;
    for (size_t i = 0; job.results && i < job.count; i++) {
        bzi_surface_result *result = &job.results[i];
        if (status) {
            *result = (bzi_surface_result){status};
        } else if (result->status) {
            failed = failed < i ? failed : i;
        } else if (result->count) {
            stash *own = &job.stashes[i / TASK_OPERANDS];
            result->hits = (const bzi_surface_hit *)own->hits->items + own->first;
            own->first += result->count;
        }
    }
    if (failed == SIZE_MAX)
        return status;
    status = explain(context, job.kind, job.operands + failed * job.kind->size,
                     job.results[failed].status);
    return bzi_fail(context, status, "%s %zu: %s", job.kind->name, failed, context->message);
}

bzi_status bzi_curve_intersect_surface_batch(bzi_context *context, const bzi_curve *a, size_t count,
                                             const bzi_surface *b, double eps,
                                             bzi_surface_result *results) {
    return intersect_batch(context,
                           (batch){{{0}, b, eps}, &curves, (const char *)a, count, results});
}

bzi_status bzi_linear_intersect_surface_batch(bzi_context *context, const bzi_linear *a,
                                              size_t count, const bzi_surface *b, double eps,
                                              bzi_surface_result *results) {
    return intersect_batch(context,
                           (batch){{{0}, b, eps}, &linears, (const char *)a, count, results});
}
