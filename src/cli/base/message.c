#include "base/message.h"

#include <stdarg.h>
#include <stdio.h>

void set_message(bzi_context *context, const char *format, ...) {
    char cause[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    bzi_context_fail(context, BZI_OK, "%s", cause);
}

void prefix_message(bzi_context *context, const char *format, ...) {
    char place[MESSAGE_BYTES / 2]; /* so that a long file name cannot push the cause out */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);
    set_message(context, "%s: %s", place, bzi_context_message(context));
}

void report(const char *format, ...) {
    char line[2 * MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    /* Messages quote the input, which must not be able to drive the terminal. */
    for (char *c = line; *c; c++)
        if (is_control(*c))
            *c = '?';
    fprintf(stderr, "bzisect: %s\n", line);
}

void report_warning(const char *source, size_t line, const char *message) {
    if (line)
        report("%s: line %zu: warning: %s", source, line, message);
    else
        report("%s: warning: %s", source, message);
}
