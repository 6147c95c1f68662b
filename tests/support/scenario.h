/* Runs calls when memory is short: with each allocation failing in turn, and on a small stack. A
 * test program named "allocation" is linked with what this needs. */
#ifndef TESTS_SUPPORT_SCENARIO_H
#define TESTS_SUPPORT_SCENARIO_H

#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "heap.h"
#include "test.h"

enum {
    MOST_NOTES = 64,
    SMALL_STACK_BYTES = 64 << 10, /* the library's promise, for a whole thread */
    PAINTED_BYTES = 2 << 20,
    PAINT = 0xA5
};

/* A run of calls through one part of the API. */
typedef struct {
    bzi_context *context;
    int failures;
    size_t count; /* of notes */
    size_t notes[MOST_NOTES];
} trial;

typedef void scenario_fn(trial *t);

/* A call that runs out of memory gets enough, and is made again with the same arguments. */
#define STEP(t, call)                                                                              \
    do {                                                                                           \
    } while (must_repeat(t, call))

static inline bool must_repeat(trial *t, bzi_status status) {
    if (status == BZI_OK)
        return false;
    heap_refuse(0, 0);
    assert_int_equal(status, BZI_ERROR_MEMORY);
    assert_int_equal(++t->failures, 1);
    return true;
}

/* Records the size of an output, which no failure on the way may change. */
static inline void note(trial *t, size_t size) {
    assert_true(t->count < MOST_NOTES && size > 0);
    t->notes[t->count++] = size;
}

static inline bzi_status noted(trial *t, bzi_result result) {
    bzi_status status = result.status;
    if (status == BZI_OK)
        note(t, result.count);
    else
        assert_int_equal(result.count, 0);
    bzi_result_free(&result);
    return status;
}

static inline trial take(scenario_fn *visit, long granted, long refused) {
    trial t = {0};
    heap_refuse(granted, refused);
    STEP(&t, bzi_context_new(&t.context));
    visit(&t);
    bzi_context_free(t.context);
    heap_refuse(0, 0);
    return t;
}

/* Each request is refused alone, and together with all after it. */
static inline void check_each_failure(scenario_fn *visit) {
    if (!heap_is_watched)
        skip();
    /* This also fills the C library's own caches, such as that of thread stacks. */
    long before = heap_requests();
    trial expected = take(visit, 0, 0);
    long requests = heap_requests() - before, blocks = heap_blocks(), failures = 0;
    /* 1, unless under a sanitizer or emulation; odd, so that both ways come up. */
    long stride = 2 * requests / test_rounds(TESTS_SANITIZED ? 400 : 8000) | 1;
    for (long round = 0; round < 2 * requests; round += stride) {
        trial got = take(visit, round / 2, round % 2 ? LONG_MAX : 1);
        assert_memory_equal(got.notes, expected.notes, sizeof got.notes);
        assert_int_equal(heap_blocks(), blocks);
        failures += got.failures;
    }
    assert_true(failures > 2);
}

/* With both kinds of kernels: the portable ones keep their lanes on the stack. */
static inline void *take_in_thread(void *visit) {
    for (int portable = 0; portable < 2; portable++) {
        trial t = {0};
        STEP(&t, bzi_context_new(&t.context));
        STEP(&t, bzi_context_set_portable(t.context, portable));
        (*(scenario_fn **)visit)(&t);
        bzi_context_free(t.context);
    }
    return NULL;
}

/* The thread gets a larger, painted stack, so that what it uses can be measured. */
static inline void check_small_stack(scenario_fn *visit) {
    if (TESTS_SANITIZED)
        skip(); /* sanitizers pad every frame */
    unsigned char *stack = aligned_alloc(PAINTED_BYTES, PAINTED_BYTES);
    assert_non_null(stack);
    memset(stack, PAINT, PAINTED_BYTES);
    pthread_attr_t painted;
    pthread_t thread;
    assert_int_equal(pthread_attr_init(&painted), 0);
    assert_int_equal(pthread_attr_setstack(&painted, stack, PAINTED_BYTES), 0);
    assert_int_equal(pthread_create(&thread, &painted, take_in_thread, &visit), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    pthread_attr_destroy(&painted);
    size_t used = PAINTED_BYTES;
    while (used && stack[PAINTED_BYTES - used] == PAINT)
        used--;
    free(stack);
    print_message("%zu bytes of stack\n", used);
    assert_in_range(used, 1, SMALL_STACK_BYTES);
}

#endif
