/* Buffered output through the caller's function. */
#ifndef BZI_IO_WRITE_SINK_H
#define BZI_IO_WRITE_SINK_H

#include "io/base/characters.h"
#include "io/base/reading.h"

typedef struct {
    bzi_write_fn *write;
    void *data;
    bool failed; /* after that, nothing is written */
    size_t count;
    char bytes[1024];
} bzi_sink;

static inline void start_sink(bzi_sink *out, bzi_write_fn *write, void *data) {
    out->write = write;
    out->data = data;
    out->failed = false;
    out->count = 0;
}

/* Writes what is buffered, and returns the reading's status, which a failed write sets. */
bzi_status bzi_finish_sink(bzi_reading *reading, bzi_sink *out);

void bzi_put_bytes(bzi_sink *out, const char *bytes, size_t count);

static inline void bzi_put(bzi_sink *out, const char *text) {
    bzi_put_bytes(out, text, strlen(text));
}

void bzi_put_number(bzi_sink *out, double value);

void bzi_put_numbers(bzi_sink *out, const double *values, size_t count, const char *separator);

/* As bzi_text_write(). */
void bzi_put_text(bzi_sink *out, bzi_format format, const char *text);

#endif
