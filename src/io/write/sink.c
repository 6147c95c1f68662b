#include "io/write/sink.h"

#include <stdio.h>

#define REPLACEMENT_CHARACTER "\xEF\xBF\xBD"

static void pass_on(bzi_sink *out, const char *bytes, size_t count) {
    out->failed = out->failed || (count && !out->write(bytes, count, out->data));
}

static char *make_room(bzi_sink *out, size_t count) {
    if (out->count + count > sizeof out->bytes) {
        pass_on(out, out->bytes, out->count);
        out->count = 0;
    }
    return out->bytes + out->count;
}

bzi_status bzi_finish_sink(bzi_reading *reading, bzi_sink *out) {
    if (!reading->status)
        pass_on(out, out->bytes, out->count);
    if (!reading->status && out->failed)
        return bzi_context_fail(reading->context, BZI_ERROR_FILE, "the output cannot be written");
    return reading->status;
}

void bzi_put_bytes(bzi_sink *out, const char *bytes, size_t count) {
    char *room = make_room(out, count);
    if (count > sizeof out->bytes) {
        pass_on(out, bytes, count);
    } else {
        memcpy(room, bytes, count);
        out->count += count;
    }
}

void bzi_put_number(bzi_sink *out, double value) {
    size_t length = bzi_number_print(value, make_room(out, BZI_NUMBER_BYTES));
    out->count += length;
}

void bzi_put_numbers(bzi_sink *out, const double *values, size_t count, const char *separator) {
    for (size_t i = 0; i < count; i++) {
        if (i)
            bzi_put(out, separator);
        bzi_put_number(out, values[i]);
    }
}

static bool is_barred_from_xml(const char *at) {
    return is_control(*at) || strncmp(at, "\xEF\xBF\xBE", 3) == 0 ||
           strncmp(at, "\xEF\xBF\xBF", 3) == 0;
}

/* What stands for a well-formed character, or null if it stands for itself. */
static const char *escape_of(const char *at, bzi_format format, char *room, size_t size) {
    if (format == BZI_FORMAT_CSV)
        return *at == '"' ? "\"\"" : NULL;
    if (format == BZI_FORMAT_JSON && !is_control(*at))
        return *at == '"' ? "\\\"" : *at == '\\' ? "\\\\" : NULL;
    if (format == BZI_FORMAT_SVG && !strchr("<>&\"\t\r\n", *at))
        return is_barred_from_xml(at) ? REPLACEMENT_CHARACTER : NULL;
    snprintf(room, size, format == BZI_FORMAT_JSON ? "\\u%04x" : "&#%d;", *at);
    return room;
}

void bzi_put_text(bzi_sink *out, bzi_format format, const char *text) {
    bool csv = format == BZI_FORMAT_CSV;
    const char *quote =
        format == BZI_FORMAT_JSON || (csv && strpbrk(text, ",;\"\t\r\n")) ? "\"" : "";
    bzi_put(out, quote);
    if (csv && *skip_spaces(text) && strchr("=+-@", *skip_spaces(text)))
        bzi_put(out, "'");
    const char *plain = text;
    while (*text) {
        char room[16];
        size_t length = utf8_length(text);
        const char *escape =
            length ? escape_of(text, format, room, sizeof room) : REPLACEMENT_CHARACTER;
        if (escape) {
            bzi_put_bytes(out, plain, (size_t)(text - plain));
            bzi_put(out, escape);
        }
        text += length ? length : 1;
        plain = escape ? text : plain;
    }
    bzi_put_bytes(out, plain, (size_t)(text - plain));
    bzi_put(out, quote);
}

bzi_status bzi_text_write(bzi_context *context, const char *text, bzi_format format,
                          bzi_write_fn *write, void *data) {
    if (!text || !write)
        return fail_null(context);
    if (format != BZI_FORMAT_JSON && format != BZI_FORMAT_SVG && format != BZI_FORMAT_CSV)
        return bzi_context_fail(context, BZI_ERROR_ARGUMENT, "text is written as JSON, SVG or CSV");
    bzi_sink out;
    start_sink(&out, write, data);
    bzi_put_text(&out, format, text);
    return bzi_finish_sink(&(bzi_reading){context}, &out);
}
