/* JSON as a drawing and as a stream of pairs. Its parser must accept what Jansson accepts, and what
 * is read must be written as JSON that reads back. */
#include "drawing.h"

#include "io/json/parse.h"

#include <jansson.h>

static bool gather(const char *bytes, size_t size, void *data) {
    memcpy(bzi_array_push(data, size, 1), bytes, size);
    return true;
}

/* Jansson refuses half a surrogate pair, and a zero in a key. */
static void compare_with_jansson(bzi_context *context, const bzi_line *line) {
    bzi_reading reading = {context};
    bzi_array values = {0};
    const size_t flags = JSON_DECODE_ANY | JSON_ALLOW_NUL | JSON_DECODE_INT_AS_REAL;
    json_t *theirs = json_loadb(line->text, line->length, flags, NULL);
    const bzi_value *ours =
        bzi_parse_json(&reading, (bzi_slice){line->text, line->length}, 1, &values, NULL);
    require(!theirs == !ours || (ours && strstr(line->text, "\\u")) ||
            strlen(line->text) < line->length || reading.status == BZI_ERROR_LIMIT);
    require(!ours || !json_is_number(theirs) || ours->number == json_number_value(theirs));
    json_decref(theirs);
    bzi_array_free(&values);
}

static void write_and_read(bzi_context *context, bzi_drawing *drawing) {
    bzi_array text = {0};
    bzi_drawing *again = NULL;
    if (!bzi_drawing_write(context, drawing, BZI_FORMAT_JSON, 1e300, gather, &text) &&
        !bzi_drawing_parse(context, NULL, text.items, text.count, &again))
        require(bzi_drawing_count(again) == bzi_drawing_count(drawing));
    else
        require(!strstr(bzi_context_message(context), "bad JSON"));
    bzi_drawing_free(again);
    bzi_array_free(&text);
}

static void read_as_stream(bzi_context *context, const uint8_t *data, size_t size) {
    bzi_lines *lines;
    bzi_request *request;
    require(!bzi_lines_new(context, &lines) && !bzi_request_new(context, NULL, &request));
    const size_t cuts[] = {0, (size + 1) / 2, size, size};
    const bzi_line *line;
    size_t count;
    for (int i = 0; i < 3 && !bzi_lines_feed(context, lines, data + cuts[i], cuts[i + 1] - cuts[i],
                                             &line, &count);
         i++) {
        for (; count--; line++) {
            compare_with_jansson(context, line);
            bzi_context_fail(context, BZI_OK, "%s", "");
            if (!bzi_request_parse(context, request, line))
                write_and_read(context, request->a);
            require(request->id && request->name);
        }
    }
    bzi_request_free(request);
    bzi_lines_free(lines);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    bzi_context *context;
    require(!bzi_context_new(&context));
    bzi_drawing_free(parse_any(context, NULL, data, size));
    read_as_stream(context, data, size);
    bzi_context_free(context);
    return 0;
}
