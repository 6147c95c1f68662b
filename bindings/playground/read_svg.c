/* The io library's SVG reader, as a module of its own: it is too large for the package. */
#include <stdlib.h>
#include <string.h>

#include "io/svg/svg.h"

/* What a piece of text is. svg.ts has the same list. */
typedef enum {
    PATH_DATA, /* some more of the next shape's */
    FILL_RULE, /* ends a shape */
    WARNING,
    FAILURE
} subject;

#ifdef __wasm__
__attribute__((import_module("host"), import_name("tell")))
#endif
void tell(subject what, const char *text, size_t size);

void read_svg(const char *text, size_t size);

static void say(subject what, const char *text) {
    tell(what, text, strlen(text));
}

static void warn(size_t line, const char *message, void *data) {
    (void)line, (void)data;
    say(WARNING, message);
}

static bool write_data(const char *bytes, size_t size, void *data) {
    (void)data;
    tell(PATH_DATA, bytes, size);
    return true;
}

static bool write_shape(bzi_context *context, bzi_drawing *drawing, size_t shape) {
    const bzi_path *path;
    bzi_fill fill;
    if (bzi_drawing_path(context, drawing, shape, &path) ||
        bzi_drawing_fill(context, drawing, shape, &fill) ||
        bzi_path_write(context, path, BZI_FORMAT_PATH_DATA, 0, write_data, NULL))
        return false;
    say(FILL_RULE, fill == BZI_FILL_EVEN_ODD ? "evenodd" : "nonzero");
    return true;
}

/* Takes terminated UTF-8. */
void read_svg(const char *text, size_t size) {
    bzi_context *context = NULL;
    bzi_drawing *drawing = calloc(1, sizeof *drawing);
    bool started = drawing && !bzi_context_new(&context);
    bool good = started && bzi_read_svg(&(bzi_reading){context, &(bzi_reader){.warn = warn}},
                                        (bzi_slice){text, size}, drawing);
    for (size_t i = 0; good && i < bzi_drawing_count(drawing); i++)
        good = write_shape(context, drawing, i);
    if (!good)
        say(FAILURE, started ? bzi_context_message(context) : bzi_status_message(BZI_ERROR_MEMORY));
    bzi_drawing_free(drawing);
    bzi_context_free(context);
}
