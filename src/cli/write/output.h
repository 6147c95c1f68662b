/* Buffered output that notices failure, and replaces a file only when all has been written. */
#ifndef CLI_WRITE_OUTPUT_H
#define CLI_WRITE_OUTPUT_H

#include "base/list.h"
#include "base/message.h"

/* All zeros is an output that was never opened, which may be finished, committed and closed. What
 * is put there gathers in its buffer. */
typedef struct {
    const char *name; /* for messages */
    int descriptor;
    bool terminal;
    int error; /* the first errno; after it, writing does nothing */
    cli_list buffer;
    char *target, *draft; /* the file to replace and its stand-in, or null for a stream */
} cli_output;

/* Null or "-" is standard output. Close it whether or not this succeeds. */
bool output_open(bzi_context *context, cli_output *out, const char *path);

/* Writes what is buffered, and fails if any write has. */
bool output_flush(bzi_context *context, cli_output *out);

/* Flushes, and waits for a file to reach the disk. */
bool output_finish(bzi_context *context, cli_output *out);

/* Puts a finished file in the place of the old one. */
bool output_commit(bzi_context *context, cli_output *out);

/* Drops whatever was not committed. */
void output_close(cli_output *out);

/* Writes what is buffered, if it has a file, and makes room for `count` bytes. */
void output_make_room(cli_output *out, size_t count);

/* Where `count` more bytes may go. */
static inline char *output_room(cli_output *out, size_t count) {
    if (out->buffer.count + count >= out->buffer.capacity)
        output_make_room(out, count);
    return (char *)out->buffer.items + out->buffer.count;
}

static inline void put_bytes(cli_output *out, const char *bytes, size_t count) {
    if (count)
        memcpy(output_room(out, count), bytes, count);
    out->buffer.count += count;
}

/* A bzi_write_fn whose data is an output. */
bool output_write(const char *bytes, size_t count, void *data);

static inline void put(cli_output *out, const char *text) {
    put_bytes(out, text, strlen(text));
}

/* For the program's own short texts, of up to a few lines. */
PRINTF_LIKE(2) void put_format(cli_output *out, const char *format, ...);

static inline void put_number(cli_output *out, double value) {
    size_t length = bzi_number_print(value, output_room(out, BZI_NUMBER_BYTES));
    out->buffer.count += length;
}

static inline void put_numbers(cli_output *out, const double *values, size_t count,
                               const char *separator) {
    for (size_t i = 0; i < count; i++) {
        if (i)
            put(out, separator);
        put_number(out, values[i]);
    }
}

#endif
