/* Failures and warnings. A function that fails returns false, and leaves its message in the
 * library's context, as the library does. */
#ifndef CLI_BASE_MESSAGE_H
#define CLI_BASE_MESSAGE_H

#include <bzisect/io.h>

#include <string.h>

#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))

/* Holds a context's message. */
#define MESSAGE_BYTES 1024

PRINTF_LIKE(2) void set_message(bzi_context *context, const char *format, ...);
PRINTF_LIKE(2) void prefix_message(bzi_context *context, const char *format, ...);

/* `return FAIL(context, cause)` where a fault is found, and `return FAIL_IN(context, place)` in
 * callers that know where, build a message such as "a.json: curves[2]: cause". */
#define FAIL(...) (set_message(__VA_ARGS__), false)
#define FAIL_IN(...) (prefix_message(__VA_ARGS__), false)

static inline bool is_control(char c) {
    return (unsigned char)c < ' ' || c == '\x7F';
}

/* Writes a line to standard error under the program's name. */
PRINTF_LIKE(1) void report(const char *format, ...);

/* `line` is 0 if there is none. */
void report_warning(const char *source, size_t line, const char *message);

#endif
