#include "core/pool.h"

#if defined(BZI_NO_THREADS) || (defined(__wasm__) && !defined(__wasm_atomics__))

size_t bzi_processors(void) {
    return 1;
}

void bzi_pool_run(bzi_pool **kept, size_t threads, bzi_pool_fn *job, void *data) {
    (void)kept, (void)threads;
    job(data, 0);
}

void bzi_pool_free(bzi_pool *pool) {
    (void)pool;
}

#else

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#include <bzisect/context.h>

/* A thread yields this often before it sleeps. That takes about as long as being woken would, some
 * 50 microseconds, and bridges the gaps between the stages of one call. */
enum {
    YIELDS = 200
};

struct bzi_pool {
    pid_t process; /* the one in which the threads exist */
    size_t count;
    pthread_t threads[BZI_MAX_THREADS];
    pthread_cond_t posted, finished;
    pthread_mutex_t lock; /* for changing what follows */
    bzi_pool_fn *job;
    void *data;
    atomic_size_t vacant, running; /* calls of the job */
    atomic_bool closing;
};

size_t bzi_processors(void) {
#ifdef _WIN32
    long count = pthread_num_processors_np();
#else
    long count = sysconf(_SC_NPROCESSORS_ONLN);
#endif
    return count < 1 ? 1 : (size_t)count;
}

static bool is_called(bzi_pool *pool) {
    return pool->vacant || pool->closing;
}

static bool is_idle(bzi_pool *pool) {
    return !pool->running;
}

/* Returns with the lock held. */
static void await(bzi_pool *pool, bool (*holds)(bzi_pool *), pthread_cond_t *change) {
    for (int i = 0; i < YIELDS && !holds(pool); i++)
        sched_yield();
    pthread_mutex_lock(&pool->lock);
    while (!holds(pool))
        pthread_cond_wait(change, &pool->lock);
}

static void *serve(void *argument) {
    bzi_pool *pool = argument;
    for (await(pool, is_called, &pool->posted); !pool->closing;
         await(pool, is_called, &pool->posted)) {
        size_t thread = pool->vacant--;
        pool->running++;
        pthread_mutex_unlock(&pool->lock);
        pool->job(pool->data, thread);
        pthread_mutex_lock(&pool->lock);
        if (--pool->running == 0)
            pthread_cond_signal(&pool->finished);
        pthread_mutex_unlock(&pool->lock);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

/* Signals sent to the process belong to the host program's threads, so ours block all but those
 * that a fault raises. */
static bool add_thread(bzi_pool *pool) {
#ifndef _WIN32
    sigset_t blocked, before;
    sigfillset(&blocked);
    sigdelset(&blocked, SIGSEGV);
    sigdelset(&blocked, SIGBUS);
    sigdelset(&blocked, SIGFPE);
    sigdelset(&blocked, SIGILL);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
#endif
    bool started = pthread_create(&pool->threads[pool->count], NULL, serve, pool) == 0;
#ifndef _WIN32
    pthread_sigmask(SIG_SETMASK, &before, NULL);
#endif
    pool->count += started;
    return started;
}

static bzi_pool *new_pool(void) {
    bzi_pool *pool = malloc(sizeof *pool);
    if (pool)
        *pool = (bzi_pool){.process = getpid(),
                           .posted = PTHREAD_COND_INITIALIZER,
                           .finished = PTHREAD_COND_INITIALIZER,
                           .lock = PTHREAD_MUTEX_INITIALIZER};
    return pool;
}

/* A fork copies the pool without its threads, and its locks in any state: only its memory may be
 * touched. */
static bool is_inherited(const bzi_pool *pool) {
    return pool->process != getpid();
}

static bzi_pool *staffed(bzi_pool *pool, size_t count) {
    if (!pool || is_inherited(pool)) {
        free(pool);
        pool = new_pool();
    }
    while (pool && pool->count < count && add_thread(pool))
        continue;
    return pool;
}

void bzi_pool_run(bzi_pool **kept, size_t threads, bzi_pool_fn *job, void *data) {
    bzi_pool *pool = threads > 1 ? *kept = staffed(*kept, threads - 1) : NULL;
    if (!pool) {
        job(data, 0);
        return;
    }
    pthread_mutex_lock(&pool->lock);
    pool->job = job;
    pool->data = data;
    pool->vacant = threads - 1;
    pthread_mutex_unlock(&pool->lock);
    for (size_t i = 1; i < threads; i++)
        pthread_cond_signal(&pool->posted);

    job(data, 0);

    pthread_mutex_lock(&pool->lock);
    pool->vacant = 0;
    pthread_mutex_unlock(&pool->lock);
    await(pool, is_idle, &pool->finished);
    pthread_mutex_unlock(&pool->lock);
}

void bzi_pool_free(bzi_pool *pool) {
    if (pool && !is_inherited(pool)) {
        pthread_mutex_lock(&pool->lock);
        pool->closing = true;
        pthread_mutex_unlock(&pool->lock);
        pthread_cond_broadcast(&pool->posted);
        for (size_t i = 0; i < pool->count; i++)
            pthread_join(pool->threads[i], NULL);
        pthread_cond_destroy(&pool->posted);
        pthread_cond_destroy(&pool->finished);
        pthread_mutex_destroy(&pool->lock);
    }
    free(pool);
}

#endif
