/* The context: options, reusable memory, counters and the last error's message. */
#ifndef BZISECT_CONTEXT_H
#define BZISECT_CONTEXT_H

#include <bzisect/base.h>

#define BZI_MAX_THREADS 256
#define BZI_DEFAULT_WORK_LIMIT 4000000

typedef struct bzi_context bzi_context;

/* When subdivision stops at a crossing. Either rule finds the same regions; a tangent hit may move
 * within its own. */
typedef enum {
    BZI_RULE_EARLY,    /* the default: as soon as the pieces provably cross once */
    BZI_RULE_TOLERANCE /* only when the criterion puts both pieces within eps of their chords */
} bzi_rule;

typedef enum {
    BZI_COUNTER_SPLITS,      /* pieces halved, in intersecting and in flattening */
    BZI_COUNTER_CHORD_TESTS, /* pairs of chords compared */
    BZI_COUNTER_FITS,        /* gaps fitted between pieces that run side by side */
    BZI_COUNTER_POLISHES     /* roots refined by GSL */
} bzi_counter;

/* Told that `done` of `total` steps are finished. Returns false to cancel the call. */
typedef bool bzi_progress_fn(size_t done, size_t total, void *data);

/* Shown a chord at which subdivision stopped: x, y, z of each end, z being 0 in the plane. */
typedef void bzi_chord_fn(const double *from, const double *to, void *data);

/* Makes a context with the default options. Its memory grows to fit the largest job that it has
 * seen, so repeated calls on curves allocate nothing. For a failure, see bzi_status_message(). */
BZI_API bzi_status bzi_context_new(bzi_context **context);

/* Frees a context and every array that it handed out. Null is allowed. */
BZI_API void bzi_context_free(bzi_context *context);

/* The cause and place of the latest failure, or "" before the first. Never null; it belongs to the
 * context and lasts until the next failure. */
BZI_API const char *bzi_context_message(const bzi_context *context);

/* For code built on the library: records a failure of its own, formatted as by printf(), and
 * returns `status`. The current message may be among the arguments. The context may be null. */
BZI_API bzi_status bzi_context_fail(bzi_context *context, bzi_status status, const char *format,
                                    ...);

/* Fails with BZI_ERROR_ARGUMENT for an unknown rule. */
BZI_API bzi_status bzi_context_set_rule(bzi_context *context, bzi_rule rule);

/* How many threads batches, paths and scenes may use: 1 by default, 0 for one per processor. The
 * hits do not depend on it. Threads start when first needed and sleep between calls until the
 * context is freed; a process that was forked between calls starts its own. Fails with
 * BZI_ERROR_ARGUMENT outside 0 to BZI_MAX_THREADS. */
BZI_API bzi_status bzi_context_set_threads(bzi_context *context, int threads);

/* The most splits that one pair of curves may take before the call fails with BZI_ERROR_LIMIT.
 * Fails with BZI_ERROR_ARGUMENT for 0. */
BZI_API bzi_status bzi_context_set_work_limit(bzi_context *context, uint64_t splits);

/* True runs the portable kernels even where the processor has faster ones. */
BZI_API bzi_status bzi_context_set_portable(bzi_context *context, bool portable);

/* Batches, paths and scenes call `progress` from the calling thread. Null turns it off. */
BZI_API bzi_status bzi_context_set_progress(bzi_context *context, bzi_progress_fn *progress,
                                            void *data);

/* Intersections call `observer` from the calling thread, and use no other thread while it is set.
 * Null turns it off. */
BZI_API bzi_status bzi_context_set_chord_observer(bzi_context *context, bzi_chord_fn *observer,
                                                  void *data);

/* A counter's total since the context was made or its counters were reset; 0 for an unknown
 * counter or a null context. */
BZI_API uint64_t bzi_context_counter(const bzi_context *context, bzi_counter counter);

/* Sets all counters to 0. Null is allowed. */
BZI_API void bzi_context_reset_counters(bzi_context *context);

#endif
