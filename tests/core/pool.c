/* Threads that are kept between jobs. */
#include "core/pool.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../support/scenario.h"

enum {
    THREADS = 4,
    HANG_SECONDS = 120
};

/* A job whose calls all wait for each other, so that each has a thread to itself. */
typedef struct {
    size_t count;
    atomic_size_t arrived;
    pthread_t threads[THREADS];
    bool blocks_interrupts[THREADS];
} meeting;

static void attend(void *data, size_t thread) {
    meeting *m = data;
    sigset_t blocked;
    pthread_sigmask(SIG_BLOCK, NULL, &blocked);
    m->blocks_interrupts[thread] = sigismember(&blocked, SIGINT);
    m->threads[thread] = pthread_self();
    for (m->arrived++; m->arrived < m->count;)
        sched_yield();
}

static void hold(bzi_pool **pool, size_t count, meeting *m) {
    *m = (meeting){count};
    alarm(HANG_SECONDS);
    bzi_pool_run(pool, count, attend, m);
    alarm(0);
}

static void a_later_job_has_the_same_thread(void **state) {
    (void)state;
    bzi_pool *pool = NULL;
    meeting first, second;
    hold(&pool, 2, &first);
    assert_false(pthread_equal(first.threads[1], pthread_self()));
    assert_int_equal(pthread_kill(first.threads[1], 0), 0);
    hold(&pool, 2, &second);
    assert_true(pthread_equal(first.threads[1], second.threads[1]));
    assert_true(second.blocks_interrupts[1] && !second.blocks_interrupts[0]);
    bzi_pool_free(pool);
}

static void a_job_has_as_many_threads_as_it_asks_for(void **state) {
    (void)state;
    bzi_pool *pool = NULL;
    for (size_t round = 0; round < 40; round++) {
        meeting m;
        hold(&pool, 1 + round * 3 % THREADS, &m);
        assert_int_equal(m.arrived, m.count);
        assert_true(pthread_equal(m.threads[0], pthread_self()));
    }
    bzi_pool_free(pool);
}

static void a_forked_process_may_use_or_free_the_pool(void **state) {
    (void)state;
    /* Neither the sanitizers' run-time libraries nor QEMU allow threads after a fork. */
    if (TESTS_SANITIZED || getenv("MESON_EXE_WRAPPER"))
        skip();
    bzi_pool *pool = NULL;
    meeting m;
    for (int uses = 0; uses < 2; uses++) {
        hold(&pool, THREADS, &m);
        pid_t child = fork();
        if (child == 0) {
            if (uses)
                hold(&pool, THREADS, &m);
            alarm(HANG_SECONDS);
            bzi_pool_free(pool);
            _exit(0);
        }
        int status = -1;
        assert_int_equal(waitpid(child, &status, 0), child);
        assert_int_equal(status, 0);
    }
    bzi_pool_free(pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_later_job_has_the_same_thread),
        cmocka_unit_test(a_job_has_as_many_threads_as_it_asks_for),
        cmocka_unit_test(a_forked_process_may_use_or_free_the_pool),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
