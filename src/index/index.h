/* What an index holds, and the memory in which it is asked. */
#ifndef BZI_INDEX_INDEX_H
#define BZI_INDEX_INDEX_H

#include <bzisect/index.h>

#include "query/ask.h"
#include "scene/state.h"

typedef struct {
    bzi_box box; /* as bzi_path_box() gives it */
    bzi_fill fill;
} bzi_shape_facts;

struct bzi_index {
    size_t count;
    int dim;          /* 0 if there are no paths */
    bzi_path **paths; /* only to be read: they lie in `copies` */
    bzi_array copies;
    bzi_shape_facts *shapes;
    bzi_tree spans;
    /* For winding numbers, in the plane; see holders.c. */
    bzi_tree subpaths;
    bzi_array long_subpaths; /* of bzi_tree */
};

/* Some items that a thread has added to an array of its own, which may still move. */
typedef struct {
    const bzi_array *array;
    size_t first, count;
} bzi_slice;

typedef struct {
    bzi_array holders, found_pairs, slots;        /* each thread's own */
    bzi_array slices, order, starts, pairs, near; /* the calling thread's, as are those below */
    bzi_array hits, fragments;
} bzi_index_memory;

/* Null if memory is out. */
static inline bzi_index_memory *bzi_index_memory_of(bzi_worker *worker) {
    return bzi_workspace(worker, BZI_JOB_INDEX, sizeof(bzi_index_memory));
}

/* A thread's, or null if it has never needed any. */
static inline bzi_index_memory *bzi_index_memory_used(bzi_context *context, size_t thread) {
    return ((bzi_worker *)context->workers.items)[thread].workspaces[BZI_JOB_INDEX].items;
}

/* Fails unless the context and the index are given. Also sees to the calling thread's memory. */
static inline bzi_status bzi_check_index(bzi_context *context, const bzi_index *index) {
    bzi_status status = BZI_ERROR_NULL;
    if (context && index)
        status = bzi_index_memory_of(bzi_own_worker(context)) ? BZI_OK : BZI_ERROR_MEMORY;
    if (status)
        bzi_fail_plainly(context, status);
    return status;
}

/* Fills in the index's subpaths. False if memory is out. */
bool bzi_index_subpaths(bzi_context *context, bzi_index *index);

#endif
