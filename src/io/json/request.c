/* One line of pairs. */
#include "io/base/encoding.h"
#include "io/json/json.h"
#include "io/json/plain.h"
#include "io/json/values.h"

#include <math.h>
#include <stdlib.h>

/* Holds a UUID or a file name. */
#define PLAIN_ID_BYTES 128

/* Each line reuses the memory of the one before. */
typedef struct {
    bzi_request request;
    const bzi_reader *reader;
    bzi_drawing a, b; /* the first one's arena also holds the pair's texts */
    bzi_array values, decoded;
    bool warned;
    bzi_plain_line plain;
    bzi_drawing views[2]; /* each has one shape, which is a curve of the plain line */
    char id[PLAIN_ID_BYTES], name[PLAIN_ID_BYTES];
} request_reader;

bzi_status bzi_request_new(bzi_context *context, const bzi_reader *reader, bzi_request **request) {
    if (!context || !request)
        return fail_null(context);
    bzi_reading reading = bzi_reading_start(context, reader);
    request_reader *made = calloc(1, sizeof *made);
    const bzi_shape curve = {BZI_SHAPE_CURVE};
    if ((made || FAIL_MEMORY(&reading)) && bzi_start_definition(&reading, &made->views[0], curve) &&
        bzi_start_definition(&reading, &made->views[1], curve)) {
        made->reader = reading.reader;
        *request = &made->request;
    } else {
        bzi_request_free((bzi_request *)made);
    }
    return reading.status;
}

void bzi_request_free(bzi_request *request) {
    request_reader *r = (request_reader *)request;
    if (!r)
        return;
    bzi_drawing_release(&r->a);
    bzi_drawing_release(&r->b);
    bzi_drawing_release(&r->views[0]);
    bzi_drawing_release(&r->views[1]);
    bzi_array_free(&r->values);
    bzi_array_free(&r->decoded);
    free(r);
}

static bool read_id(bzi_reading *reading, const bzi_value *id, request_reader *r) {
    const char *text = bzi_arena_copy(reading, &r->a.arena, id->text, id->length), *name = text;
    if (!text || (id->type == VALUE_STRING && !(name = bzi_value_text(reading, id, &r->a.arena))))
        return false;
    r->request.id = text;
    r->request.name = name;
    return true;
}

/* Steps over one character, or a whole string. */
static const char *step(const char *at) {
    if (*at++ != '"')
        return at;
    while (*at && *at != '"')
        at += *at == '\\' && at[1] ? 2 : 1;
    return at + (*at != '\0');
}

/* Even a broken line gives its id, if that can be made out. */
static void rescue_id(const bzi_reading *reading, bzi_slice line, request_reader *r) {
    bzi_reading quiet = {NULL, reading->reader};
    ptrdiff_t depth = 0;
    for (const char *at = line.start, *rest; *at; at = step(at)) {
        depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
        const char *colon = depth == 1 && !strncmp(at, "\"id\"", 4) ? skip_spaces(at + 4) : "";
        if (*colon != ':')
            continue;
        const bzi_value *id = bzi_parse_json(&quiet, slice_of(colon + 1), 1, &r->values, &rest);
        if (id && (*rest == ',' || *rest == '}'))
            read_id(&quiet, id, r);
        return;
    }
}

static bool decode(bzi_reading *reading, bzi_slice *line, size_t number, request_reader *r) {
    bzi_array bytes = {0};
    r->decoded.count = 0;
    bool valid = bzi_append(reading, &bytes, line->start, line->length, 1) &&
                 bzi_transcode(reading, LEGACY_ENCODING, &bytes, false, &r->decoded);
    bzi_array_free(&bytes);
    if (!valid)
        return FAIL_IN(reading, "line %zu", number);
    if (!r->warned)
        bzi_warn(reading, number, LEGACY_WARNING);
    r->warned = true;
    *line = (bzi_slice){r->decoded.items, r->decoded.count};
    return true;
}

/* The parser refuses all that is not UTF-8, so only a line that it refuses needs decoding. */
static const bzi_value *parse(bzi_reading *reading, bzi_slice *line, size_t number,
                              request_reader *r) {
    const bzi_value *object = bzi_parse_json(reading, *line, number, &r->values, NULL);
    if (object || bzi_valid_utf8_bytes(line->start, line->length) == line->length)
        return object;
    return decode(reading, line, number, r)
               ? bzi_parse_json(reading, *line, number, &r->values, NULL)
               : NULL;
}

static bool read_members(bzi_reading *reading, const bzi_value *object, request_reader *r) {
    enum {
        A,
        B,
        ID,
        EPS,
        OP,
        KEYS
    };
    static const bzi_slice keys[KEYS] = {KEY("a"), KEY("b"), KEY("id"), KEY("eps"), KEY("op")};
    const bzi_value *given[KEYS] = {0};
    unsigned present;
    if (object->type != VALUE_OBJECT)
        return FAIL(reading, "a pair must be an object with \"a\" and \"b\", not %s",
                    bzi_type_name(object));
    if (!bzi_find_members(reading, object, &(bzi_keys){keys, KEYS}, given, &present) ||
        (given[ID] && !read_id(reading, given[ID], r)))
        return false;
    if (!given[A])
        return FAIL(reading, "a pair needs \"a\"");
    r->request.a = &r->a;
    r->request.b = given[B] ? &r->b : NULL;
    return (bzi_read_shapes(reading, given[A], &r->a) || FAIL_IN(reading, "a")) &&
           (!given[B] || bzi_read_shapes(reading, given[B], &r->b) || FAIL_IN(reading, "b")) &&
           (!given[EPS] || bzi_read_number(reading, given[EPS], "eps", &r->request.eps)) &&
           (!given[OP] || (r->request.op = bzi_value_text(reading, given[OP], &r->a.arena)));
}

static bool read_line(bzi_reading *reading, const bzi_line *line, request_reader *r) {
    if (!line->text || line->length > BZI_MAX_INPUT_BYTES)
        return FAIL_LIMIT(reading, "line %zu: longer than the limit of %zu MB", line->number,
                          BZI_MAX_INPUT_BYTES / MEGABYTE);
    bzi_slice text = {line->text, line->length};
    const bzi_value *object = parse(reading, &text, line->number, r);
    if (object && (read_members(reading, object, r) || FAIL_IN(reading, "line %zu", line->number)))
        return true;
    rescue_id(reading, text, r);
    r->request.a = r->request.b = NULL;
    return false;
}

static bzi_drawing *view_curve(bzi_drawing *view, const bzi_curve *curve) {
    bzi_path **path = path_at(view, 0);
    if (*path)
        bzi_path_free(*path);
    *path = NULL;
    view->dim = curve->dim;
    shape_at(view, 0)->definition->curve = *curve;
    return curve->degree ? view : NULL;
}

/* Parsing a pair of cubics into values takes several times as long as intersecting it. */
static bool read_plain_line(const bzi_line *line, request_reader *r) {
    const bzi_slice *id = &r->plain.id;
    if (!line->text || line->length > BZI_MAX_INPUT_BYTES ||
        !bzi_scan_plain_line((bzi_slice){line->text, line->length}, &r->values, &r->plain) ||
        id->length >= PLAIN_ID_BYTES)
        return false;
    bzi_slice text = id->length ? *id : slice_of("null");
    size_t quote = *text.start == '"';
    memcpy(r->id, text.start, text.length);
    memcpy(r->name, text.start + quote, text.length - 2 * quote);
    r->id[text.length] = r->name[text.length - 2 * quote] = '\0';
    r->request = (bzi_request){r->id, r->name, view_curve(&r->views[0], &r->plain.curves[0].curve),
                               view_curve(&r->views[1], &r->plain.curves[1].curve), r->plain.eps};
    return true;
}

bzi_status bzi_request_parse(bzi_context *context, bzi_request *request, const bzi_line *line) {
    if (!context || !request || !line)
        return fail_null(context);
    request_reader *r = (request_reader *)request;
    if (read_plain_line(line, r))
        return BZI_OK;
    bzi_reading reading = {context, r->reader};
    bzi_drawing_clear(&r->a);
    bzi_drawing_clear(&r->b);
    *request = (bzi_request){.id = "null", .name = "null", .eps = NAN};
    return read_line(&reading, line, r) ? BZI_OK : reading.status;
}
