/* What every step of reading is handed. A function that takes a reading returns false, or null,
 * after leaving the status in it and the message in its context. */
#ifndef BZI_IO_BASE_READING_H
#define BZI_IO_BASE_READING_H

#include <bzisect/io.h>

#include "core/array.h"

#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define MEGABYTE ((size_t)1 << 20)

/* The options of bzi_reader_set(), which has checked their kind. */
struct bzi_reader {
    bzi_warning_fn *warn;
    void *warn_data;
    bool painted;
    double join; /* NaN unless it was set */
    double face, threads;
    bzi_array layers, glyphs, variations, texts; /* of char *, in order; the last text counts */
};

typedef struct {
    bzi_context *context;
    const bzi_reader *reader; /* never null */
    bzi_status status;
} bzi_reading;

/* A null reader has the defaults. */
bzi_reading bzi_reading_start(bzi_context *context, const bzi_reader *reader);

/* `return FAIL(reading, cause)` where a fault is found, and `return FAIL_IN(reading, place)` in
 * callers that know where, build a message such as "curves[2]: cause". */
#define FAIL_AS(reading, why, ...)                                                                 \
    ((reading)->status = (why), bzi_context_fail((reading)->context, why, __VA_ARGS__), false)
#define FAIL(reading, ...) FAIL_AS(reading, BZI_ERROR_SYNTAX, __VA_ARGS__)
#define FAIL_LIMIT(reading, ...) FAIL_AS(reading, BZI_ERROR_LIMIT, __VA_ARGS__)
#define FAIL_MEMORY(reading) FAIL_AS(reading, BZI_ERROR_MEMORY, "out of memory")
#define FAIL_IN(reading, ...) (bzi_add_place((reading)->context, __VA_ARGS__), false)

PRINTF_LIKE(2) void bzi_add_place(bzi_context *context, const char *format, ...);

/* Whether a call of the core library succeeded. */
static inline bool succeeded(bzi_reading *reading, bzi_status status) {
    if (status)
        reading->status = status;
    return !status;
}

/* Fails as the core library does for a null argument. */
static inline bzi_status fail_null(bzi_context *context) {
    bzi_context_fail(context, BZI_ERROR_NULL, "%s", bzi_status_message(BZI_ERROR_NULL));
    return BZI_ERROR_NULL;
}

/* Tells the user at once. Each format sees to it that it says a thing only once. */
PRINTF_LIKE(3) void bzi_warn(const bzi_reading *reading, size_t line, const char *format, ...);

#endif
