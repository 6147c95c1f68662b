#include "io/base/reading.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

/* Half of a context's message, so that a long place cannot push the cause out. */
#define NOTE_BYTES 512

bzi_reading bzi_reading_start(bzi_context *context, const bzi_reader *reader) {
    static const bzi_reader defaults = {.join = NAN, .threads = 1};
    return (bzi_reading){context, reader ? reader : &defaults};
}

void bzi_add_place(bzi_context *context, const char *format, ...) {
    char place[NOTE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);
    bzi_context_fail(context, BZI_OK, "%s: %s", place, bzi_context_message(context));
}

void bzi_warn(const bzi_reading *reading, size_t line, const char *format, ...) {
    char message[NOTE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (reading->reader->warn)
        reading->reader->warn(line, message, reading->reader->warn_data);
}
