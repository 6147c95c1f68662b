/* What a context holds. The layers above own the meaning of its arrays. */
#ifndef BZI_CORE_CONTEXT_H
#define BZI_CORE_CONTEXT_H

#include <bzisect/context.h>
#include <bzisect/criterion.h>

#include "core/array.h"
#include "core/pool.h"

enum {
    BZI_COUNTERS = BZI_COUNTER_POLISHES + 1
};

/* All zeros is the default, "tightest". */
typedef struct {
    size_t index;             /* as in bzi_criterion_name() */
    bzi_criterion_fn *custom; /* overrides the index */
    void *data;
} bzi_criterion;

typedef struct {
    bzi_criterion criterion;
    bzi_rule rule;
    bool portable;
    int threads;
    uint64_t work_limit;
    bzi_progress_fn *progress;
    void *progress_data;
    bzi_chord_fn *observer;
    void *observer_data;
} bzi_options;

/* The arrays that a context keeps. Each kind of output has its own, so that one kind of call does
 * not undo another's. */
typedef enum {
    BZI_STORE_BOUNDS,
    BZI_STORE_POLYLINES,
    BZI_STORE_POLYLINE_POINTS,
    BZI_STORE_POLYLINE_PARAMS,
    BZI_STORE_POLYLINE_SEGMENTS,
    BZI_STORE_APPROXIMANTS,
    BZI_STORE_APPROXIMANT_POINTS,
    BZI_STORE_REFINED,
    BZI_STORE_REFINED_POINTS,
    BZI_STORE_SUBPATHS,
    BZI_STORE_SUBPATH_CURVES,
    BZI_STORE_SEGMENTS,
    BZI_STORE_SEGMENT_CURVES,
    BZI_STORE_SEGMENT_PARAMS,
    BZI_STORE_FIT,
    BZI_STORE_PARTS,
    BZI_STORE_PART_NUMBERS,
    BZI_STORE_TASKS,
    BZI_STORE_HITS,
    BZI_STORES
} bzi_store;

/* The arrays in which one thread intersects. */
typedef enum {
    BZI_SCRATCH_STACK,
    BZI_SCRATCH_CROSSINGS,
    BZI_SCRATCH_FRAGMENTS,
    BZI_SCRATCH_BOXES,
    BZI_SCRATCH_NODES,
    BZI_SCRATCH_MEMBERS,
    BZI_SCRATCH_PIECES,
    BZI_SCRATCH_HITS,
    BZI_SCRATCHES
} bzi_scratch;

/* The jobs that keep arrays of their own in a worker, so that repeated calls allocate nothing. */
typedef enum {
    BZI_JOB_LIMIT,
    BZI_JOB_SCENE,
    BZI_JOB_QUERY,
    BZI_JOB_INDEX,
    BZI_JOB_BOOLEAN,
    BZI_JOB_SURFACE,
    BZI_JOBS
} bzi_job;

typedef struct {
    bzi_array scratch[BZI_SCRATCHES];
    bzi_array workspaces[BZI_JOBS]; /* of bzi_array */
    uint64_t counters[BZI_COUNTERS];
    char apart[128]; /* keeps neighbouring threads off each other's cache lines */
} bzi_worker;

struct bzi_context {
    bzi_options options;
    uint64_t counters[BZI_COUNTERS];
    bzi_array stores[BZI_STORES];
    bzi_array workers; /* of bzi_worker; never empty, and the first is the calling thread's */
    bzi_pool *pool;
    char message[1024];
};

extern const bzi_options bzi_default_options;

/* The calling thread's worker. It may move when the context gains threads. */
static inline bzi_worker *bzi_own_worker(bzi_context *context) {
    return context->workers.items;
}

/* A job's workspace: a struct of `size` bytes that holds nothing but bzi_arrays. They start empty
 * and last as long as the context. Null if memory is out. */
void *bzi_workspace(bzi_worker *worker, bzi_job job, size_t size);

/* To GCC on Windows, "printf" is that of a C library older than C99. */
#if defined __MINGW32__ && !defined __clang__
#define BZI_PRINTF(text, first) __attribute__((format(gnu_printf, text, first)))
#else
#define BZI_PRINTF(text, first) __attribute__((format(printf, text, first)))
#endif

/* Records the cause and place of a failure, and returns `status`. The context may be null. */
#define bzi_fail bzi_context_fail
/* NOLINTNEXTLINE(readability-redundant-declaration): it adds what only GCC and Clang understand */
bzi_status bzi_fail(bzi_context *context, bzi_status status, const char *format, ...)
    BZI_PRINTF(3, 4) __attribute__((cold));

/* Fails with the status's own message, which is all there is to say of a null or of memory. */
static inline bzi_status bzi_fail_plainly(bzi_context *context, bzi_status status) {
    bzi_fail(context, status, "%s", bzi_status_message(status));
    return status;
}

/* Fails unless the tolerance is positive. Infinity passes only if `unbounded`. */
bzi_status bzi_check_tolerance(bzi_context *context, double tolerance, bool unbounded);

#endif
