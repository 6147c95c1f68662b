/* DXF, as text or binary. What is read must also be written, and then read again. */
#include "drawing.h"

#include <string.h>

/* Arrays near the limits are read, but would spend the whole run on being written. */
#define MOST_REWRITTEN 1000

typedef struct {
    uint8_t *bytes;
    size_t size;
} buffer;

static bool append(const char *bytes, size_t size, void *data) {
    buffer *file = data;
    require(file->bytes = realloc(file->bytes, file->size + size + 1));
    memcpy(file->bytes + file->size, bytes, size);
    file->size += size;
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    bzi_context *context;
    bzi_reader *reader = NULL;
    require(!bzi_context_new(&context) && !bzi_reader_new(context, &reader));
    if (size % 2)
        require(!bzi_reader_set(context, reader, "join", "2"));
    bzi_drawing *drawing = parse_any(context, reader, data, size);
    buffer file = {0};
    if (bzi_drawing_layer(drawing, 0) && bzi_drawing_count(drawing) <= MOST_REWRITTEN) {
        require(!bzi_drawing_write(context, drawing, BZI_FORMAT_DXF, 0, append, &file));
        bzi_drawing_free(parse_any(context, NULL, file.bytes, file.size));
    }
    free(file.bytes);
    bzi_drawing_free(drawing);
    bzi_reader_free(reader);
    bzi_context_free(context);
    return 0;
}
