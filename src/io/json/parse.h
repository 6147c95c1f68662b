/* JSON text as one array of values, in which each array or object is followed by what it holds. */
#ifndef BZI_IO_JSON_PARSE_H
#define BZI_IO_JSON_PARSE_H

#include "io/base/characters.h"
#include "io/base/memory.h"

typedef enum {
    VALUE_NULL,
    VALUE_FALSE,
    VALUE_TRUE,
    VALUE_NUMBER,
    VALUE_STRING,
    VALUE_ARRAY,
    VALUE_OBJECT
} bzi_value_type;

typedef struct {
    const char *text; /* as written */
    uint32_t length;
    bzi_value_type type;
    union {
        double number;
        bool escaped; /* a string has a backslash */
        struct {
            uint32_t count; /* of an array's items, or an object's members: a key, then a value */
            uint32_t size;  /* this value and all within it */
        };
    };
} bzi_value;

/* Parses a terminated text that starts on line `line` of its file, and returns the first of
 * `values`. They point into the text. If `rest` is not null, it is set to what follows the value;
 * otherwise nothing may. */
const bzi_value *bzi_parse_json(bzi_reading *reading, bzi_slice text, size_t line,
                                bzi_array *values, const char **rest);

static inline bool has_type(const bzi_value *value, bzi_value_type type) {
    return value && value->type == type;
}

/* 0 for anything but an array. Its first item is the value after it. */
static inline size_t item_count(const bzi_value *value) {
    return has_type(value, VALUE_ARRAY) ? value->count : 0;
}

/* The value after this one and all within it. */
static inline const bzi_value *next_value(const bzi_value *value) {
    return value + (value->type >= VALUE_ARRAY ? value->size : 1);
}

#endif
