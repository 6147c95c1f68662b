/* What the public queries share: checks of their arguments, and batches. */
#ifndef BZI_QUERY_ASK_H
#define BZI_QUERY_ASK_H

#include "query/query.h"

static inline bzi_asker bzi_own_asker(bzi_context *context) {
    return (bzi_asker){&context->options, bzi_own_worker(context)};
}

/* Fails unless the context and the path are given, and the path has segments. */
bzi_status bzi_check_asked_path(bzi_context *context, const bzi_path *path);

bzi_status bzi_check_eps(bzi_context *context, double eps);

/* Answers for point number `index`. */
typedef void bzi_answer_fn(bzi_asker *asker, const void *question, size_t index);

/* Answers for `count` points on the context's threads, and fails as the first that failed did. */
bzi_status bzi_answer_each(bzi_context *context, bzi_answer_fn *answer, const void *question,
                           size_t count);

/* Tells the progress callback, now and then, of a long loop on the calling thread. False once the
 * asker has failed, which a cancelled one has. */
static inline bool bzi_goes_on(bzi_asker *asker, size_t done, size_t total) {
    enum {
        BETWEEN_REPORTS = 64
    };
    const bzi_options *options = asker->options;
    if (!asker->status && options->progress && done % BETWEEN_REPORTS == 0 &&
        !options->progress(done, total, options->progress_data))
        asker->status = BZI_ERROR_CANCELLED;
    return !asker->status;
}

#endif
