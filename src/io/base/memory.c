#include "io/base/memory.h"

#include <stdlib.h>
#include <string.h>

/* Holds the curves of any ordinary line of pairs. Each further block is twice as large, up to a
 * megabyte. */
#define FIRST_BLOCK_BYTES ((size_t)4096)

struct bzi_block {
    struct bzi_block *older;
    size_t size;
    double bytes[];
};

void *bzi_make_room(bzi_reading *reading, bzi_array *array, size_t count, size_t size) {
    bool fits =
        bzi_array_reserve(array, array->count + (count ? count : 1), size) || FAIL_MEMORY(reading);
    return fits ? (char *)array->items + array->count * size : NULL;
}

bool bzi_append(bzi_reading *reading, bzi_array *array, const void *items, size_t count,
                size_t size) {
    void *room = bzi_make_room(reading, array, count, size);
    if (room && count) {
        memcpy(room, items, count * size);
        array->count += count;
    }
    return room;
}

char *bzi_terminate(bzi_reading *reading, bzi_array *chars) {
    char *end = bzi_make_room(reading, chars, 1, 1);
    if (!end)
        return NULL;
    *end = '\0';
    return chars->items;
}

void bzi_drop_chars(bzi_array *chars, size_t count) {
    chars->count -= count;
    if (count)
        memmove(chars->items, (char *)chars->items + count, chars->count);
}

static void start_block(bzi_arena *arena, struct bzi_block *block) {
    *arena = (bzi_arena){block, (char *)block->bytes, block->size};
}

static bool add_block(bzi_reading *reading, bzi_arena *arena, size_t size) {
    size_t usual = arena->blocks ? 2 * arena->blocks->size : FIRST_BLOCK_BYTES;
    usual = usual < MEGABYTE ? usual : MEGABYTE;
    size = size > usual ? size : usual;
    struct bzi_block *block = malloc(sizeof *block + size);
    if (!block)
        return FAIL_MEMORY(reading);
    *block = (struct bzi_block){arena->blocks, size};
    start_block(arena, block);
    return true;
}

void *bzi_arena_alloc(bzi_reading *reading, bzi_arena *arena, size_t size) {
    size = (size + sizeof(double) - 1) / sizeof(double) * sizeof(double);
    if ((size > arena->left || !arena->blocks) && !add_block(reading, arena, size))
        return NULL;
    void *memory = arena->next;
    arena->next += size;
    arena->left -= size;
    return memory;
}

void *bzi_arena_copy(bzi_reading *reading, bzi_arena *arena, const void *bytes, size_t length) {
    char *copy = bzi_arena_alloc(reading, arena, length + 1);
    if (!copy)
        return NULL;
    copy[length] = '\0';
    return memcpy(copy, bytes, length);
}

void bzi_arena_reset(bzi_arena *arena) {
    struct bzi_block *block = arena->blocks;
    if (!block)
        return;
    while (block->older) {
        struct bzi_block *older = block->older;
        free(block);
        block = older;
    }
    start_block(arena, block);
}

void bzi_arena_free(bzi_arena *arena) {
    bzi_arena_reset(arena);
    free(arena->blocks);
    *arena = (bzi_arena){0};
}
