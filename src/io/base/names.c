#include "io/base/names.h"

#include <stdlib.h>

#define FIRST_CAPACITY 64

/* Seeded by an address, so that a file cannot be written to make all its names collide. */
static bzi_named *slot_for(const bzi_names *names, bzi_slice name) {
    uint64_t hash = (uintptr_t)names->slots;
    for (size_t i = 0; i < name.length; i++)
        hash = hash_step(hash, (unsigned char)name.start[i]);
    for (;; hash++) {
        bzi_named *slot = &names->slots[hash & (names->capacity - 1)];
        if (!slot->text ||
            (slot->length == name.length && memcmp(slot->text, name.start, name.length) == 0))
            return slot;
    }
}

const bzi_named *bzi_names_find(const bzi_names *names, bzi_slice name) {
    const bzi_named *slot = names->count ? slot_for(names, name) : NULL;
    return slot && slot->text ? slot : NULL;
}

static bool grow(bzi_reading *reading, bzi_names *names) {
    size_t capacity = names->capacity ? 2 * names->capacity : FIRST_CAPACITY;
    bzi_names grown = {calloc(capacity, sizeof *grown.slots), names->count, capacity};
    if (!grown.slots)
        return FAIL_MEMORY(reading);
    for (size_t i = 0; i < names->capacity; i++) {
        const bzi_named *old = &names->slots[i];
        if (old->text)
            *slot_for(&grown, (bzi_slice){old->text, old->length}) = *old;
    }
    free(names->slots);
    *names = grown;
    return true;
}

const bzi_named *bzi_names_add(bzi_reading *reading, bzi_names *names, bzi_arena *arena,
                               bzi_slice name) {
    if (2 * names->count >= names->capacity && !grow(reading, names))
        return NULL;
    bzi_named *slot = slot_for(names, name);
    if (slot->text)
        return slot;
    const char *text = bzi_arena_copy(reading, arena, name.start, name.length);
    if (!text)
        return NULL;
    *slot = (bzi_named){text, name.length, names->count++};
    return slot;
}

void bzi_names_free(bzi_names *names) {
    free(names->slots);
    *names = (bzi_names){0};
}
