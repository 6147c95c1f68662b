/* The forms that a shape may have in JSON. */
#ifndef BZI_IO_JSON_FORMS_H
#define BZI_IO_JSON_FORMS_H

#include "io/base/drawing.h"
#include "io/json/values.h"

typedef enum {
    KEY_POINTS,
    KEY_WEIGHTS,
    KEY_DEGREE,
    KEY_KNOTS,
    KEY_PATH,
    KEY_SCHEME,
    KEY_MASK,
    KEY_TENSION,
    KEY_NET,
    KEY_CLOSED,
    KEY_CURVES,
    KEY_PARAMS,
    KEY_DEPTH,
    /* Beside "points", "path" and the like, these may be the user's own notes. */
    KEY_POINT,
    KEY_LINE,
    KEY_RAY,
    KEY_PLANE,
    KEY_FILL,
    KEY_ID,
    KEYS
} bzi_key;

/* An object on its way to becoming a shape. */
typedef struct {
    bzi_reading *reading;
    bzi_drawing *drawing;
    bzi_shape shape;
    unsigned present; /* a bit for each key */
    const bzi_value *members[KEYS];
} bzi_entry;

/* Null if it is absent. */
static inline const bzi_value *entry_member(const bzi_entry *entry, bzi_key key) {
    return entry->present >> key & 1 ? entry->members[key] : NULL;
}

/* Finds an object's members. */
bool bzi_start_entry(bzi_entry *entry, const bzi_value *object);

/* Checks that the keys go together, and adds the shape. A list of "curves" is left to the caller.
 */
bool bzi_read_entry(bzi_entry *entry);

bool bzi_add_path_data(bzi_entry *entry, const char *data);

#endif
