/* A set of names, each with a number, found in constant time. */
#ifndef BZI_IO_BASE_NAMES_H
#define BZI_IO_BASE_NAMES_H

#include "io/base/characters.h"
#include "io/base/memory.h"

#define GOLDEN_RATIO_BITS UINT64_C(0x9E3779B97F4A7C15)

/* Mixes one more value into a hash. */
static inline uint64_t hash_step(uint64_t hash, uint64_t value) {
    hash = (hash ^ value) * GOLDEN_RATIO_BITS;
    return hash ^ hash >> 32;
}

typedef struct {
    const char *text; /* terminated */
    size_t length;
    size_t index; /* how many were added before it */
} bzi_named;

/* All zeros is an empty set. */
typedef struct {
    bzi_named *slots;
    size_t count, capacity;
} bzi_names;

/* Null if it is not there. What either returns lasts until the next name is added. */
const bzi_named *bzi_names_find(const bzi_names *names, bzi_slice name);

/* Finds the name, or adds it with its text copied to the arena. */
const bzi_named *bzi_names_add(bzi_reading *reading, bzi_names *names, bzi_arena *arena,
                               bzi_slice name);

void bzi_names_free(bzi_names *names);

#endif
