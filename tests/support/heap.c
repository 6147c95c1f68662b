/* Compiled without sanitizers, which allocate before they are ready. */
#include "heap.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdatomic.h>
#include <stddef.h>
#include <sys/types.h>

static atomic_long requests, blocks, first_refused, refusals;

void heap_refuse(long granted, long refused) {
    first_refused = requests + granted;
    refusals = refused;
}

long heap_requests(void) {
    return requests;
}

long heap_blocks(void) {
    return blocks;
}

#ifndef __GLIBC__
const bool heap_is_watched = false;
#else
const bool heap_is_watched = true;

/* The real function is a sanitizer's if one is linked, and else glibc's. */
#define DECLARE(type, name, ...)                                                                   \
    type name(__VA_ARGS__);                                                                        \
    type __libc_##name(__VA_ARGS__);                                                               \
    __attribute__((weak)) type __interceptor_##name(__VA_ARGS__)
#define REAL(name) (__interceptor_##name ? __interceptor_##name : __libc_##name)

DECLARE(void *, malloc, size_t size);
DECLARE(void *, calloc, size_t count, size_t size);
DECLARE(void *, realloc, void *block, size_t size);
DECLARE(void *, memalign, size_t alignment, size_t size);
DECLARE(void, free, void *block);
void *aligned_alloc(size_t alignment, size_t size);
int posix_memalign(void **block, size_t alignment, size_t size);
int pthread_getattr_np(pthread_t thread, pthread_attr_t *attributes);

static _Thread_local bool exempt;

/* Sanitizers call this as each thread starts, and abort if it gets no memory. */
int pthread_getattr_np(pthread_t thread, pthread_attr_t *attributes) {
    int (*real)(pthread_t, pthread_attr_t *);
    exempt = true;
    *(void **)&real = dlsym(RTLD_NEXT, "pthread_getattr_np");
    int status = real(thread, attributes);
    exempt = false;
    return status;
}

static bool grant(void) {
    long past = exempt ? -1 : requests++ - first_refused;
    if (past < 0 || past >= refusals)
        return true;
    errno = ENOMEM;
    return false;
}

static void *counted(void *block) {
    blocks += block != NULL;
    return block;
}

void *malloc(size_t size) {
    return grant() ? counted(REAL(malloc)(size)) : NULL;
}

void *calloc(size_t count, size_t size) {
    return grant() ? counted(REAL(calloc)(count, size)) : NULL;
}

void *realloc(void *block, size_t size) {
    if (!block)
        return malloc(size);
    return grant() ? REAL(realloc)(block, size) : NULL;
}

void *aligned_alloc(size_t alignment, size_t size) {
    return grant() ? counted(REAL(memalign)(alignment, size)) : NULL;
}

int posix_memalign(void **block, size_t alignment, size_t size) {
    *block = aligned_alloc(alignment, size);
    return *block ? 0 : ENOMEM;
}

void free(void *block) {
    blocks -= block != NULL;
    REAL(free)(block);
}
#endif
