/* Gathers what a writer writes. */
#ifndef TESTS_IO_WRITTEN_H
#define TESTS_IO_WRITTEN_H

#include <bzisect/io.h>
#include <string.h>

typedef struct {
    size_t size;
    char text[1 << 18];
} written;

/* A bzi_write_fn whose data is a `written`. */
static inline bool gather(const char *bytes, size_t size, void *data) {
    written *w = data;
    if (size >= sizeof w->text - w->size)
        return false;
    memcpy(w->text + w->size, bytes, size);
    w->text[w->size += size] = '\0';
    return true;
}

static inline written *emptied(written *w) {
    w->text[w->size = 0] = '\0';
    return w;
}

#endif
