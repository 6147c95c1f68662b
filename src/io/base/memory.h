/* Arrays and arenas for a reading, which fails when memory is out. */
#ifndef BZI_IO_BASE_MEMORY_H
#define BZI_IO_BASE_MEMORY_H

#include "io/base/reading.h"

/* Makes room for `count` more items of `size` bytes and returns the first, without counting them.
 */
void *bzi_make_room(bzi_reading *reading, bzi_array *array, size_t count, size_t size);

bool bzi_append(bzi_reading *reading, bzi_array *array, const void *items, size_t count,
                size_t size);

/* An array of chars as a string. The terminator is not counted. */
char *bzi_terminate(bzi_reading *reading, bzi_array *chars);

/* Removes the first `count` chars. */
void bzi_drop_chars(bzi_array *chars, size_t count);

/* Many small allocations that are freed together. All zeros is an empty arena. */
typedef struct {
    struct bzi_block *blocks;
    char *next;
    size_t left;
} bzi_arena;

/* Uninitialised memory, aligned for doubles and pointers. */
void *bzi_arena_alloc(bzi_reading *reading, bzi_arena *arena, size_t size);

/* A copy of `length` bytes, and a terminator. */
void *bzi_arena_copy(bzi_reading *reading, bzi_arena *arena, const void *bytes, size_t length);

/* Frees everything but one block, so that a loop of small jobs never calls malloc. */
void bzi_arena_reset(bzi_arena *arena);

void bzi_arena_free(bzi_arena *arena);

#endif
