#include "io/json/values.h"

#include "io/base/words.h"

/* The longest key, with each character as an escape of six. */
#define MOST_KEY_BYTES 64

const char *bzi_type_name(const bzi_value *value) {
    static const char *const names[] = {"null",     "false",    "true",     "a number",
                                        "a string", "an array", "an object"};
    return names[value->type];
}

static uint32_t code_unit(const char *digits) {
    uint32_t code = 0;
    for (int i = 0; i < 4; i++)
        code = 16 * code + (uint32_t)hex_value(digits[i]);
    return code;
}

/* Writes a string's characters, which are fewer than its text, and a terminator. */
static size_t unescape(const bzi_value *string, char *text) {
    static const char letters[] = "bfnrt\"\\/", meanings[] = "\b\f\n\r\t\"\\/";
    size_t length = 0;
    for (const char *at = string->text + 1; *at != '"';) {
        if (*at != '\\') {
            text[length++] = *at++;
        } else if (at[1] != 'u') {
            text[length++] = meanings[strchr(letters, at[1]) - letters];
            at += 2;
        } else {
            uint32_t code = code_unit(at + 2);
            at += 6;
            uint32_t low = at[0] == '\\' && at[1] == 'u' ? code_unit(at + 2) : 0;
            if ((code & 0xFC00) == 0xD800 && (low & 0xFC00) == 0xDC00) {
                code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
                at += 6;
            }
            text[length] = '\0';
            length += code ? utf8_encode(code, text + length) : 1;
        }
    }
    text[length] = '\0';
    return length;
}

static const char *copy_text(bzi_reading *reading, const bzi_value *value, bzi_arena *arena,
                             size_t *length) {
    size_t quote = value->type == VALUE_STRING;
    *length = value->length - 2 * quote;
    char *text = bzi_arena_copy(reading, arena, value->text + quote, *length);
    if (text && quote && value->escaped)
        *length = unescape(value, text);
    return text;
}

const char *bzi_value_text(bzi_reading *reading, const bzi_value *value, bzi_arena *arena) {
    size_t length;
    return copy_text(reading, value, arena, &length);
}

const char *bzi_read_string(bzi_reading *reading, const bzi_value *value, const char *name,
                            bzi_arena *arena) {
    size_t length;
    const char *text = NULL;
    bool read = (value->type == VALUE_STRING ||
                 FAIL(reading, "\"%s\" must be a string, not %s", name, bzi_type_name(value))) &&
                (text = copy_text(reading, value, arena, &length)) &&
                (strlen(text) == length || FAIL(reading, "\"%s\" holds a zero character", name));
    return read ? text : NULL;
}

static inline bool is_key(bzi_slice given, bzi_slice key) {
    if (given.length != key.length)
        return false;
    size_t same = 0;
    while (same < key.length && given.start[same] == key.start[same])
        same++;
    return same == key.length;
}

static bzi_slice singular(bzi_slice word) {
    word.length -= word.length && (word.start[word.length - 1] | ' ') == 's';
    return word;
}

static bool check_note(bzi_reading *reading, bzi_slice given, const bzi_keys *keys) {
    for (unsigned i = 0; i < keys->guarded; i++) {
        bzi_slice stem = singular(given), key = singular(keys->keys[i]);
        size_t same = 0;
        while (same < key.length && same < stem.length &&
               (stem.start[same] | ' ') == key.start[same])
            same++;
        if (same == key.length && same == stem.length)
            return FAIL(reading, "unknown key \"%.*s\": is \"%s\" meant?", (int)given.length,
                        given.start, key.start);
    }
    return true;
}

bool bzi_find_members(bzi_reading *reading, const bzi_value *object, const bzi_keys *keys,
                      const bzi_value **members, unsigned *present) {
    unsigned seen = *present = 0;
    const bzi_value *end = object + object->size;
    for (const bzi_value *key = object + 1; key < end; key = next_value(key + 1)) {
        char plain[MOST_KEY_BYTES];
        bzi_slice given = {key->text + 1, key->length - 2};
        if (key->escaped && key->length <= sizeof plain)
            given = (bzi_slice){plain, unescape(key, plain)};
        unsigned i = 0;
        while (i < keys->count && !is_key(given, keys->keys[i]))
            i++;
        if (i == keys->count) {
            if (!check_note(reading, given, keys))
                return false;
            continue;
        }
        if (seen >> i & 1)
            return FAIL(reading, "bad JSON: duplicate key \"%s\"", keys->keys[i].start);
        seen |= 1u << i;
        if (key[1].type != VALUE_NULL) {
            *present |= 1u << i;
            members[i] = key + 1;
        }
    }
    return true;
}

bool bzi_read_number(bzi_reading *reading, const bzi_value *value, const char *name,
                     double *number) {
    if (value->type != VALUE_NUMBER)
        return FAIL(reading, "\"%s\" must be a number, not %s", name, bzi_type_name(value));
    *number = value->number;
    return true;
}

static inline bool copy_numbers(bzi_reading *reading, const bzi_value *array, double *numbers) {
    const bzi_value *items = array + 1;
    for (size_t i = 0; i < array->count; i++) {
        if (items[i].type != VALUE_NUMBER)
            return FAIL(reading, "item %zu must be a number, not %s", i, bzi_type_name(&items[i]));
        numbers[i] = items[i].number;
    }
    return true;
}

const double *bzi_read_numbers(bzi_reading *reading, const bzi_value *value, const char *name,
                               bzi_arena *arena) {
    double *numbers = NULL;
    bool read =
        (value->type == VALUE_ARRAY ||
         FAIL(reading, "\"%s\" must be an array of numbers, not %s", name, bzi_type_name(value))) &&
        (numbers = bzi_arena_alloc(reading, arena, value->count * sizeof *numbers)) &&
        (copy_numbers(reading, value, numbers) || FAIL_IN(reading, "%s", name));
    return read ? numbers : NULL;
}

static inline bool copy_point(bzi_reading *reading, const bzi_value *point, size_t dim,
                              double *numbers) {
    size_t count = item_count(point);
    if (count == dim)
        return copy_numbers(reading, point, numbers);
    if (point->type != VALUE_ARRAY)
        return FAIL(reading, "a point must be [x, y] or [x, y, z], not %s", bzi_type_name(point));
    if (count != 2 && count != 3)
        return FAIL(reading, "a point must have 2 or 3 coordinates, not %zu", count);
    return FAIL(reading, "%zu coordinates, but the first point has %zu", count, dim);
}

int bzi_read_point(bzi_reading *reading, const bzi_value *value, const char *name, double *point) {
    size_t dim = item_count(value) == 3 ? 3 : 2;
    return copy_point(reading, value, dim, point) || FAIL_IN(reading, "%s", name) ? (int)dim : 0;
}

static bool check_rows(bzi_reading *reading, const bzi_value *rows, const char *name,
                       size_t columns) {
    const bzi_value *row = rows + 1;
    for (size_t r = 0; r < rows->count; r++, row = next_value(row))
        if (item_count(row) != columns)
            return FAIL(reading,
                        "%s[%zu]: the net is ragged: %zu here, but the first row has %zu points",
                        name, r, item_count(row), columns);
    return true;
}

bool bzi_read_points(bzi_reading *reading, const bzi_value *value, const char *name,
                     bzi_arena *arena, bzi_net *net) {
    if (value->type != VALUE_ARRAY)
        return FAIL(reading, "\"%s\" must be an array of points, not %s", name,
                    bzi_type_name(value));
    if (!value->count)
        return FAIL(reading, "\"%s\" is empty", name);
    bool nested = item_count(value + 1) && value[2].type == VALUE_ARRAY;
    const bzi_value *at = value + nested;
    size_t rows = nested ? value->count : 1, columns = at->count;
    if (nested && rows == 1)
        return FAIL(reading, "\"%s\" is a net of one row: a polygon has one bracket less", name);
    if (nested && !check_rows(reading, value, name, columns))
        return false;
    size_t dim = item_count(at + 1) == 3 ? 3 : 2;
    double *numbers = bzi_arena_alloc(reading, arena, rows * columns * dim * sizeof *numbers);
    *net = (bzi_net){.dim = (int)dim, .rows = rows, .columns = columns, .points = numbers};
    for (size_t r = 0; numbers && r < rows; r++) {
        at++;
        for (size_t c = 0; c < columns; c++, numbers += dim, at += 1 + dim)
            if (!copy_point(reading, at, dim, numbers))
                return nested ? FAIL_IN(reading, "%s[%zu][%zu]", name, r, c)
                              : FAIL_IN(reading, "%s[%zu]", name, c);
    }
    return numbers;
}

static bool copy_rows(bzi_reading *reading, const bzi_value *rows, size_t columns,
                      double *numbers) {
    for (size_t r = 0; r < rows->count; r++)
        if (!copy_numbers(reading, rows + 1 + r * (1 + columns), numbers + r * columns))
            return FAIL_IN(reading, "weights[%zu]", r);
    return true;
}

const double *bzi_read_weights(bzi_reading *reading, const bzi_value *value, const bzi_net *net,
                               bzi_arena *arena) {
    size_t count = item_count(value), columns = net->columns;
    if (net->rows == 1) {
        const double *weights = bzi_read_numbers(reading, value, "weights", arena);
        return weights && (count == columns ||
                           FAIL(reading, "%zu weights for %zu points", count, columns))
                   ? weights
                   : NULL;
    }
    double *weights = NULL;
    bool read = (count == net->rows || FAIL(reading, "\"weights\" must be %zu rows of %zu numbers",
                                            net->rows, columns)) &&
                check_rows(reading, value, "weights", columns) &&
                (weights = bzi_arena_alloc(reading, arena, count * columns * sizeof *weights)) &&
                copy_rows(reading, value, columns, weights);
    return read ? weights : NULL;
}
