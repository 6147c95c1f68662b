/* Bytes, as they arrive, cut into lines. */
#include "io/base/encoding.h"

#include <stdlib.h>

struct bzi_lines {
    const char *encoding; /* null for UTF-8 */
    bool encoding_known;
    bzi_array bytes, text;  /* before and after decoding */
    size_t taken, searched; /* of the text: given out, and known to hold no further line end */
    bool after_return, overlong;
    size_t number;   /* of the latest line */
    bzi_array given; /* of bzi_line */
};

bzi_status bzi_lines_new(bzi_context *context, bzi_lines **lines) {
    if (!context || !lines)
        return fail_null(context);
    bzi_reading reading = {context};
    bzi_lines *made = calloc(1, sizeof *made);
    if (made || FAIL_MEMORY(&reading))
        *lines = made;
    return reading.status;
}

void bzi_lines_free(bzi_lines *lines) {
    if (!lines)
        return;
    bzi_array_free(&lines->bytes);
    bzi_array_free(&lines->text);
    bzi_array_free(&lines->given);
    free(lines);
}

static bool decode(bzi_reading *reading, bzi_lines *lines, const void *more, size_t size) {
    bzi_array *bytes = &lines->bytes;
    if (lines->encoding_known && !lines->encoding)
        return bzi_append(reading, &lines->text, more, size, 1);
    if (!bzi_append(reading, bytes, more, size, 1))
        return false;
    if (!lines->encoding_known) {
        if (bytes->count < ENCODING_SIGNATURE_BYTES && size &&
            !memchr(bytes->items, '\n', bytes->count))
            return true;
        lines->encoding = bzi_wide_encoding(bytes);
        lines->encoding_known = true;
    }
    return lines->encoding ? bzi_transcode(reading, lines->encoding, bytes, size, &lines->text)
                           : bzi_append(reading, &lines->text, bytes->items, bytes->count, 1);
}

static size_t find(const bzi_array *text, size_t from, char wanted) {
    const char *start = text->items, *found = memchr(start + from, wanted, text->count - from);
    return found ? (size_t)(found - start) : text->count;
}

static bool give_line(bzi_reading *reading, bzi_lines *lines, size_t end) {
    char *text = lines->text.items;
    const char *start = text + lines->taken;
    bool overlong = lines->overlong || end - lines->taken > BZI_MAX_INPUT_BYTES;
    lines->after_return = text[end] == '\r';
    text[end] = '\0';
    lines->number++;
    lines->overlong = false;
    lines->taken = end + (end < lines->text.count);
    /* Files joined with cat have a mark at the start of each. */
    if (*start == *UTF8_BYTE_ORDER_MARK && strncmp(start, UTF8_BYTE_ORDER_MARK, 3) == 0)
        start += 3;
    if (!overlong && skip_spaces(start) == text + end)
        return true;
    bzi_line *line = bzi_array_push(&lines->given, 1, sizeof *line);
    if (line)
        *line = (bzi_line){overlong ? NULL : start, (size_t)(text + end - start), lines->number};
    return line || FAIL_MEMORY(reading);
}

static bool cut(bzi_reading *reading, bzi_lines *lines, bool ended) {
    const bzi_array *text = &lines->text;
    size_t feed = find(text, lines->searched, '\n'), back = find(text, lines->searched, '\r');
    for (size_t end; (end = feed < back ? feed : back) < text->count;) {
        /* The line feed of a CRLF may come in a later read than its carriage return. */
        if (lines->after_return && end == feed && end == lines->taken) {
            lines->after_return = false;
            lines->taken++;
        } else if (!give_line(reading, lines, end)) {
            return false;
        }
        if (end == feed)
            feed = find(text, end + 1, '\n');
        else
            back = find(text, end + 1, '\r');
    }
    lines->searched = text->count;
    return !ended || (lines->taken == text->count && !lines->overlong) ||
           give_line(reading, lines, text->count);
}

bzi_status bzi_lines_feed(bzi_context *context, bzi_lines *lines, const void *bytes, size_t size,
                          const bzi_line **whole, size_t *count) {
    if (!context || !lines || (size && !bytes) || !whole || !count)
        return fail_null(context);
    bzi_reading reading = bzi_reading_start(context, NULL);
    if (lines->text.count - lines->taken > BZI_MAX_INPUT_BYTES) {
        lines->overlong = true;
        lines->taken = lines->text.count;
    }
    bzi_drop_chars(&lines->text, lines->taken);
    lines->searched = lines->text.count;
    lines->taken = lines->given.count = 0;
    if (decode(&reading, lines, bytes, size) && bzi_terminate(&reading, &lines->text) &&
        cut(&reading, lines, !size)) {
        *whole = lines->given.items;
        *count = lines->given.count;
    }
    return reading.status;
}
