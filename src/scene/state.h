/* Two sets of paths, or one, with their trees; and the memory in which they are intersected. */
#ifndef BZI_SCENE_STATE_H
#define BZI_SCENE_STATE_H

#include <bzisect/scene.h>

#include "scene/tree/join.h"

/* What every thread reads. Arrays are indexed by side: 0 for A, 1 for B. */
typedef struct {
    const bzi_options *options;
    bzi_path *const *paths[2];
    size_t counts[2];
    const bzi_tree *trees[2];
    size_t spans; /* in both trees, with the pieces of cut ones */
    bool self;    /* the two sets are one */
    double eps;
} bzi_scene;

/* The trees and the lists for a whole scene are the calling thread's. */
typedef struct {
    bzi_tree trees[2], batch;
    bzi_array first_spans, starts, sorted, tasks, pending;
    bzi_array candidates, hits, fragments; /* each thread's own */
} bzi_scene_memory;

/* Null if memory is out. */
static inline bzi_scene_memory *bzi_scene_memory_of(bzi_worker *worker) {
    return bzi_workspace(worker, BZI_JOB_SCENE, sizeof(bzi_scene_memory));
}

/* Empties an array. A small one keeps its memory for the next call, and a large one gives it up to
 * the next stage. */
static inline void bzi_scene_release(bzi_array *array) {
    enum {
        KEPT_BYTES = 1 << 20
    };
    if (array->capacity > KEPT_BYTES)
        bzi_array_free(array);
    array->count = 0;
}

/* Copies items, perhaps none, to the end of an array. False if memory is out. */
static inline bool bzi_append(bzi_array *array, const void *items, size_t count, size_t size) {
    void *room = count ? bzi_array_push(array, count, size) : NULL;
    if (room)
        memcpy(room, items, count * size);
    return room || !count;
}

#endif
