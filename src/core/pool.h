/* Threads that are kept between jobs. This is the only file that knows the system's threads. */
#ifndef BZI_CORE_POOL_H
#define BZI_CORE_POOL_H

#include <stddef.h>

/* Null is a pool that has no threads yet. */
typedef struct bzi_pool bzi_pool;

typedef void bzi_pool_fn(void *data, size_t thread);

/* How many threads the system can run at once; at least 1. */
size_t bzi_processors(void);

/* Calls `job` with 0 on this thread, and with each of 1 to `threads` - 1 on the pool's threads if
 * one is ready before that call is over. Returns when all calls have. Threads that cannot be had
 * are done without, so the first call must be able to do the whole job. */
void bzi_pool_run(bzi_pool **kept, size_t threads, bzi_pool_fn *job, void *data);

/* Ends the threads. Like bzi_pool_run(), it is safe in a process that was forked between jobs. */
void bzi_pool_free(bzi_pool *pool);

#endif
