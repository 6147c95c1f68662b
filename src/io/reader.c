/* The options of reading. */
#include "io/base/characters.h"
#include "io/base/memory.h"

#include <math.h>
#include <stdlib.h>

typedef enum {
    VALUE_TRUTH,
    VALUE_LENGTH,
    VALUE_INDEX,
    VALUE_TEXT
} value_kind;

static const struct {
    const char *name;
    value_kind kind;
    size_t offset;
} options[] = {
    {"painted", VALUE_TRUTH, offsetof(bzi_reader, painted)},
    {"layer", VALUE_TEXT, offsetof(bzi_reader, layers)},
    {"join", VALUE_LENGTH, offsetof(bzi_reader, join)},
    {"glyph", VALUE_TEXT, offsetof(bzi_reader, glyphs)},
    {"text", VALUE_TEXT, offsetof(bzi_reader, texts)},
    {"variation", VALUE_TEXT, offsetof(bzi_reader, variations)},
    {"face", VALUE_INDEX, offsetof(bzi_reader, face)},
    {"threads", VALUE_INDEX, offsetof(bzi_reader, threads)},
};

bzi_status bzi_reader_new(bzi_context *context, bzi_reader **reader) {
    if (!context || !reader)
        return fail_null(context);
    bzi_reading reading = bzi_reading_start(context, NULL);
    bzi_reader *made = malloc(sizeof *made);
    if (made || FAIL_MEMORY(&reading))
        *reader = memcpy(made, reading.reader, sizeof *made);
    return reading.status;
}

void bzi_reader_free(bzi_reader *reader) {
    for (size_t i = 0; reader && i < COUNT_OF(options); i++) {
        if (options[i].kind != VALUE_TEXT)
            continue;
        bzi_array *texts = (bzi_array *)((char *)reader + options[i].offset);
        while (texts->count)
            free(((char **)texts->items)[--texts->count]);
        bzi_array_free(texts);
    }
    free(reader);
}

bzi_status bzi_reader_set_warnings(bzi_context *context, bzi_reader *reader, bzi_warning_fn *warn,
                                   void *data) {
    if (!context || !reader)
        return fail_null(context);
    reader->warn = warn;
    reader->warn_data = data;
    return BZI_OK;
}

static bool set_truth(bzi_reading *reading, const char *value, bool *truth) {
    if (!slice_is(slice_of(value), "true") && !slice_is(slice_of(value), "false"))
        return FAIL_AS(reading, BZI_ERROR_ARGUMENT, "\"%.40s\" is not true or false", value);
    *truth = slice_is(slice_of(value), "true");
    return true;
}

static bool set_number(bzi_reading *reading, const char *value, bool index, double *kept) {
    double number;
    const char *end = bzi_number_parse(value, &number);
    if (!end || *end || !isfinite(number) || number < 0 ||
        (index && (number != floor(number) || number > UINT16_MAX)))
        return FAIL_AS(reading, BZI_ERROR_ARGUMENT, "\"%.40s\" is not a %s", value,
                       index ? "whole number from 0 to 65535" : "number of 0 or more");
    *kept = number;
    return true;
}

static bool add_text(bzi_reading *reading, const char *value, bzi_array *texts) {
    char **room = bzi_make_room(reading, texts, 1, sizeof *room);
    if (!room || !(*room = strdup(value)))
        return FAIL_MEMORY(reading);
    texts->count++;
    return true;
}

bzi_status bzi_reader_set(bzi_context *context, bzi_reader *reader, const char *option,
                          const char *value) {
    if (!context || !reader || !option || !value)
        return fail_null(context);
    bzi_reading reading = bzi_reading_start(context, reader);
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        if (strcmp(option, options[i].name) != 0)
            continue;
        void *kept = (char *)reader + options[i].offset;
        value_kind kind = options[i].kind;
        if (!(kind == VALUE_TEXT    ? add_text(&reading, value, kept)
              : kind == VALUE_TRUTH ? set_truth(&reading, value, kept)
                                    : set_number(&reading, value, kind == VALUE_INDEX, kept)))
            bzi_add_place(context, "%s", option);
        return reading.status;
    }
    return bzi_context_fail(context, BZI_ERROR_ARGUMENT, "there is no option \"%.40s\"", option);
}
