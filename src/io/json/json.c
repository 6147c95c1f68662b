#include "io/json/json.h"

#include "io/base/path_size.h"
#include "io/json/forms.h"

#include <stdio.h>

/* Lists of curves within each other. Each level adds to a name and to a message. */
#define MAX_LIST_DEPTH 16

/* A listed curve is named by its "id", or else by its place. */
static const char *read_name(bzi_entry *entry, size_t index) {
    bzi_arena *arena = &entry->drawing->arena;
    const bzi_value *id = entry_member(entry, KEY_ID);
    char made[BZI_NUMBER_BYTES];
    if (id && id->type != VALUE_NUMBER)
        return id->type == VALUE_STRING ||
                       FAIL(entry->reading, "\"id\" must be a string or a number, not %s",
                            bzi_type_name(id))
                   ? bzi_value_text(entry->reading, id, arena)
                   : NULL;
    /* A whole number keeps all its digits. */
    if (id && strspn(id->text, "-" DIGITS) >= id->length)
        return bzi_value_text(entry->reading, id, arena);
    size_t length = id ? bzi_number_print(id->number, made)
                       : (size_t)snprintf(made, sizeof made, "curves[%zu]", index);
    return bzi_arena_copy(entry->reading, arena, made, length);
}

static bool read_list(bzi_entry *entry, int depth) {
    bzi_reading *reading = entry->reading;
    const bzi_value *list = entry->members[KEY_CURVES], *curve = list + 1;
    if (list->type != VALUE_ARRAY)
        return FAIL(reading, "\"curves\" must be an array, not %s", bzi_type_name(list));
    if (depth == MAX_LIST_DEPTH)
        return FAIL_LIMIT(reading, "\"curves\" is nested deeper than the limit of %d", depth);
    entry->drawing->traits |= BZI_DRAWING_NAMED;
    const bzi_name *name = &entry->shape.name, *outer = NULL;
    if (name->text &&
        !(outer = bzi_arena_copy(reading, &entry->drawing->arena, name, sizeof *name)))
        return false;
    for (size_t i = 0; i < list->count; i++, curve = next_value(curve)) {
        bzi_entry inner = {reading, entry->drawing, {.name.outer = outer}};
        if (!bzi_start_entry(&inner, curve) || !(inner.shape.name.text = read_name(&inner, i)) ||
            !bzi_read_entry(&inner) ||
            (entry_member(&inner, KEY_CURVES) && !read_list(&inner, depth + 1)))
            return FAIL_IN(reading, "curves[%zu]", i);
    }
    return true;
}

bool bzi_read_shapes(bzi_reading *reading, const bzi_value *value, bzi_drawing *drawing) {
    bzi_entry entry = {reading, drawing};
    return bzi_start_entry(&entry, value) && bzi_read_entry(&entry) &&
           (!entry_member(&entry, KEY_CURVES) || read_list(&entry, 0));
}

bool bzi_read_json(bzi_reading *reading, bzi_slice text, bzi_drawing *drawing) {
    bzi_array values = {0};
    bool read = bzi_check_quoted_segments(reading, text, "\"path\"") &&
                bzi_parse_json(reading, text, 1, &values, NULL) &&
                bzi_read_shapes(reading, values.items, drawing);
    bzi_array_free(&values);
    return read;
}

bool bzi_read_path_data(bzi_reading *reading, const char *data, bzi_drawing *drawing) {
    return bzi_add_path_data(&(bzi_entry){reading, drawing}, data);
}
