/* Jansson takes ten times as long to parse a pair of cubics as the library takes to intersect it,
 * recurses as deep as the text nests, and has one allocator for a whole process. */
#include "io/json/parse.h"

#include "io/base/encoding.h"
#include "io/base/words.h"
#include "io/json/number.h"

#include <math.h>

/* Keys count too. They take 24 bytes each, and a surface of a million points has four million. */
#define MAX_VALUES 12000000
#define MAX_DEPTH 2048

#define QUOTED(text) #text
#define TEXT_OF(macro) QUOTED(macro)

typedef struct {
    bzi_reading *reading;
    bzi_slice text;
    size_t line;
    bzi_array *values;
    bzi_value *last; /* the last for which there is room */
} parser;

/* Names what people and other programs often put in JSON, though it has no place there. */
static const char *hint(const parser *p, const char *at) {
    const char *word = at + (*at == '-'), *before = at;
    while (before > p->text.start && (unsigned char)before[-1] <= ' ')
        before--;
    if (at == p->text.start + p->text.length)
        return ", but the text ends";
    if (strncmp(word, "NaN", 3) == 0 || strncmp(word, "Infinity", 8) == 0)
        return "; numbers must be finite";
    if (*at == '#' || (*at == '/' && (at[1] == '/' || at[1] == '*')))
        return "; JSON has no comments";
    if ((*at == ']' || *at == '}') && before > p->text.start && before[-1] == ',')
        return "; no comma may follow the last item";
    return "";
}

static bool refuse(const parser *p, bzi_status status, const char *at, const char *cause) {
    size_t column = 1;
    for (const char *c = at; c > p->text.start && c[-1] != '\n' && c[-1] != '\r'; c--)
        column += (c[-1] & 0xC0) != 0x80;
    size_t line = p->line + bzi_line_at(p->text.start, (size_t)(at - p->text.start)) - 1;
    return FAIL_AS(p->reading, status, "line %zu, column %zu: bad JSON: %s%s", line, column, cause,
                   hint(p, at));
}

/* Each step takes where to start and returns where it stopped, or null after a fault. */
static const char *fault(const parser *p, const char *at, const char *cause) {
    refuse(p, BZI_ERROR_SYNTAX, at, cause);
    return NULL;
}

static inline const char *skip_blanks(const char *at) {
    while (*at <= ' ' && (*at == ' ' || *at == '\n' || *at == '\r' || *at == '\t'))
        at++;
    return at;
}

static inline const char *take_number(const parser *p, const char *at, bzi_value *value) {
    const char *end = scan_json_number(at, p->text.start + p->text.length, &value->number);
    value->type = VALUE_NUMBER;
    return end && isfinite(value->number)
               ? end
               : fault(p, at, end ? "a number is too large" : "a number is malformed");
}

static size_t escape_length(const char *at) {
    if (at[1] != 'u')
        return at[1] && strchr("\"\\/bfnrt", at[1]) ? 2 : 0;
    size_t length = 2;
    while (length < 6 && hex_value(at[length]) >= 0)
        length++;
    return length == 6 ? length : 0;
}

static inline const char *take_string(const parser *p, const char *at, bzi_value *value) {
    value->type = VALUE_STRING;
    value->escaped = false;
    for (at++;;) {
        while ((signed char)*at > '"' && *at != '\\')
            at++;
        if (*at == '"')
            return at + 1;
        if ((unsigned char)*at < ' ')
            return fault(p, at, "expected a quote to end the string");
        value->escaped |= *at == '\\';
        size_t length = *at == '\\' ? escape_length(at) : utf8_length(at);
        if (!length)
            return fault(p, at, *at == '\\' ? "an escape is malformed" : "the text is not UTF-8");
        at += length;
    }
}

static const char *take_word(const parser *p, const char *at, bzi_value *value) {
    static const char *const words[] = {"null", "false", "true"};
    for (value->type = VALUE_NULL; value->type <= VALUE_TRUE; value->type++)
        if (strncmp(at, words[value->type], strlen(words[value->type])) == 0)
            return at + strlen(words[value->type]);
    return fault(p, at, "expected a value");
}

/* Makes room for a key and a value after the first `count`. They may move. */
static bzi_value *grow(parser *p, size_t count, const char *at) {
    if (count > MAX_VALUES) {
        refuse(p, BZI_ERROR_LIMIT, at, "more than the limit of " TEXT_OF(MAX_VALUES) " values");
        return NULL;
    }
    p->values->count = count;
    if (!bzi_make_room(p->reading, p->values, 2, sizeof(bzi_value)))
        return NULL;
    size_t room = p->values->capacity / sizeof(bzi_value);
    p->last = (bzi_value *)p->values->items + (room < MAX_VALUES ? room : MAX_VALUES) - 1;
    return p->values->items;
}

static inline const char *take_key(const parser *p, const char *at, bzi_value *key) {
    key->text = at;
    at = *at == '"' ? take_string(p, at, key) : fault(p, at, "expected a key in double quotes");
    if (!at)
        return NULL;
    key->length = (uint32_t)(at - key->text);
    at = skip_blanks(at);
    return *at == ':' ? skip_blanks(at + 1) : fault(p, at, "expected a colon");
}

static inline const char *take_scalar(const parser *p, const char *at, bzi_value *value) {
    return is_digit(*at) || *at == '-' ? take_number(p, at, value)
           : *at == '"'                ? take_string(p, at, value)
                                       : take_word(p, at, value);
}

/* While an array or object is open, its size is how far back the one that holds it stands. */
static const char *take_all(parser *p, const char *at) {
    bzi_value *first = grow(p, 0, at), *next = first, *open = first;
    for (size_t depth = 0; first;) {
        if (next >= p->last) {
            ptrdiff_t count = next - first, opened = open - first;
            if (!(first = grow(p, (size_t)count, at)))
                break;
            next = first + count;
            open = first + opened;
        }
        if (depth && open->type == VALUE_OBJECT && !(at = take_key(p, at, next++)))
            break;
        bzi_value *value = next++;
        value->text = at;
        if (*at == '[' || *at == '{') {
            value->type = *at == '[' ? VALUE_ARRAY : VALUE_OBJECT;
            value->count = 0;
            value->size = (uint32_t)(value - open);
            if (++depth > MAX_DEPTH) {
                refuse(p, BZI_ERROR_LIMIT, at, "a depth beyond the limit of " TEXT_OF(MAX_DEPTH));
                break;
            }
            open = value;
            at = skip_blanks(at + 1);
            if (*at != (open->type == VALUE_ARRAY ? ']' : '}'))
                continue;
        } else {
            if (!(at = take_scalar(p, at, value)))
                break;
            value->length = (uint32_t)(at - value->text);
            if (!depth)
                return at;
            open->count++;
        }
        while (*at != ',' && *(at = skip_blanks(at)) != ',') {
            bool array = open->type == VALUE_ARRAY;
            if (*at != (array ? ']' : '}'))
                return fault(p, at, array ? "expected a comma or ]" : "expected a comma or }");
            bzi_value *closed = open;
            open -= closed->size;
            closed->size = (uint32_t)(next - closed);
            closed->length = (uint32_t)(++at - closed->text);
            if (!--depth)
                return at;
            open->count++;
        }
        at = skip_blanks(at + 1);
    }
    return NULL;
}

const bzi_value *bzi_parse_json(bzi_reading *reading, bzi_slice text, size_t line,
                                bzi_array *values, const char **rest) {
    parser p = {reading, text, line, values};
    const char *at = take_all(&p, skip_blanks(text.start));
    if (at && rest)
        *rest = skip_blanks(at);
    else if (at && skip_blanks(at) != text.start + text.length)
        at = fault(&p, skip_blanks(at), "expected the end of the text");
    return at ? values->items : NULL;
}
