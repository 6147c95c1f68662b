/* From a file to a drawing: the content tells which format's reader gets it. */
#include "io/base/encoding.h"
#include "io/dxf/dxf.h"
#include "io/font/font.h"
#include "io/json/json.h"
#include "io/svg/svg.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

/* What a pipe holds. */
#define READ_BYTES ((size_t)65536)

static bool check_size(bzi_reading *reading, uint64_t size) {
    return size <= BZI_MAX_INPUT_BYTES ||
           FAIL_LIMIT(reading, "larger than the limit of %zu MB", BZI_MAX_INPUT_BYTES / MEGABYTE);
}

static bool fail_with_errno(bzi_reading *reading) {
    return errno == ENOMEM ? FAIL_MEMORY(reading)
                           : FAIL_AS(reading, BZI_ERROR_FILE, "%s", strerror(errno));
}

static bool read_stream(bzi_reading *reading, FILE *stream, bzi_array *bytes) {
    struct stat status;
    bool sized = fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode);
    if (sized && !check_size(reading, (uint64_t)status.st_size))
        return false;
    for (size_t step = sized ? (size_t)status.st_size + 1 : READ_BYTES;; step = READ_BYTES) {
        char *room = bzi_make_room(reading, bytes, step, 1);
        if (!room)
            return false;
        bytes->count += fread(room, 1, step, stream);
        if (ferror(stream) && errno != EINTR)
            return fail_with_errno(reading);
        if (!check_size(reading, bytes->count))
            return false;
        if (feof(stream))
            return true;
        clearerr(stream);
    }
}

/* Names the formats that are mistaken for those that can be read. */
static bool check_signature(bzi_reading *reading, bzi_slice bytes) {
    static const char *const others[][2] = {
        {"AC10", "a DWG drawing, which cannot be read: save it as DXF"},
        {"wOF2", "a WOFF2 font, which cannot be read: unpack it with woff2_decompress"},
        {"wOFF", "a WOFF font, which cannot be read: convert it to TrueType or OpenType"},
        {"%!PS-AdobeFont", "a Type 1 font, which cannot be read: convert it to OpenType"},
        {"\x80\x01", "a Type 1 font, which cannot be read: convert it to OpenType"},
        {"%PDF-", "a PDF document, which cannot be read: convert it to SVG"},
        {"PK\3\4", "a ZIP archive: unpack it"}};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (strncmp(bytes.start, others[i][0], strlen(others[i][0])) == 0)
            return FAIL(reading, "this is %s", others[i][1]);
    return true;
}

static bool read_text(bzi_reading *reading, bzi_slice text, bzi_drawing *drawing) {
    const char *first = skip_spaces(text.start);
    if (*first == '<')
        return bzi_read_svg(reading, text, drawing);
    if (*first == '{' || *first == '[')
        return bzi_read_json(reading, text, drawing);
    if ((*first == 'M' || *first == 'm') && strchr(SPACES DIGITS "+-.", first[1]))
        return bzi_read_path_data(reading, text.start, drawing);
    if (bzi_is_dxf(text))
        return bzi_read_dxf(reading, text, drawing);
    if (!*first)
        return FAIL(reading, "the input is empty");
    return FAIL(reading,
                "line %zu: expected SVG (<), JSON ({) or path data (M), or DXF or a font, not "
                "\"%.20s\"",
                bzi_line_at(text.start, (size_t)(first - text.start)), first);
}

static bzi_slice slice_of_bytes(const bzi_array *bytes) {
    return (bzi_slice){bytes->items, bytes->count};
}

static bool read_any(bzi_reading *reading, bzi_array *bytes, bzi_drawing *drawing) {
    if (!bzi_terminate(reading, bytes) || !check_signature(reading, slice_of_bytes(bytes)))
        return false;
    if (bzi_is_font(slice_of_bytes(bytes)))
#ifdef BZI_HAS_HARFBUZZ
        return bzi_read_font(reading, slice_of_bytes(bytes), drawing);
#else
        return FAIL(reading, "this is a font, but libbzisect-io was built without HarfBuzz");
#endif
    /* DXF may be binary, and as text it names its own code page. */
    if (bzi_is_dxf(slice_of_bytes(bytes)))
        return bzi_read_dxf(reading, slice_of_bytes(bytes), drawing);
    return bzi_decode_file(reading, bytes) && read_text(reading, slice_of_bytes(bytes), drawing);
}

/* Frees the bytes, and reads them only if nothing has failed yet. */
static bzi_status finish(bzi_reading *reading, bzi_array *bytes, bzi_drawing **drawing) {
    bzi_drawing *made = reading->status ? NULL : calloc(1, sizeof *made);
    if (!reading->status && (made || FAIL_MEMORY(reading)) && read_any(reading, bytes, made))
        *drawing = made;
    else
        bzi_drawing_free(made);
    bzi_array_free(bytes);
    return reading->status;
}

bzi_status bzi_drawing_load(bzi_context *context, const bzi_reader *reader, const char *file,
                            bzi_drawing **drawing) {
    if (!context || !drawing)
        return fail_null(context);
    bzi_reading reading = bzi_reading_start(context, reader);
    bzi_array bytes = {0};
    FILE *stream = file ? fopen(file, "rb") : stdin;
    if (stream)
        read_stream(&reading, stream, &bytes);
    else
        fail_with_errno(&reading);
    if (stream && file)
        fclose(stream);
    return finish(&reading, &bytes, drawing);
}

bzi_status bzi_drawing_parse(bzi_context *context, const bzi_reader *reader, const void *bytes,
                             size_t size, bzi_drawing **drawing) {
    if (!context || (!bytes && size) || !drawing)
        return fail_null(context);
    bzi_reading reading = bzi_reading_start(context, reader);
    bzi_array copy = {0};
    if (check_size(&reading, size) && bzi_make_room(&reading, &copy, size + 1, 1))
        bzi_append(&reading, &copy, bytes, size, 1);
    return finish(&reading, &copy, drawing);
}
