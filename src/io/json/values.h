/* Parsed JSON, checked and copied out. In each function, `name` is what messages call the value. */
#ifndef BZI_IO_JSON_VALUES_H
#define BZI_IO_JSON_VALUES_H

#include "io/json/parse.h"

/* Such as "a string", for messages. */
const char *bzi_type_name(const bzi_value *value);

/* The keys that an object may have. Others are the user's own notes, unless one differs from one of
 * the first `guarded` only in case or in a last "s": ignoring that would change a curve unseen. */
typedef struct {
    const bzi_slice *keys;
    unsigned count, guarded;
} bzi_keys;

#define KEY(word)                                                                                  \
    { word, sizeof(word) - 1 }

/* Sets bit i of `present`, and members[i], for each key i that an object has and that is not null.
 */
bool bzi_find_members(bzi_reading *reading, const bzi_value *object, const bzi_keys *keys,
                      const bzi_value **members, unsigned *present);

/* A string's characters, or any other value as it was written. A zero character ends it. */
const char *bzi_value_text(bzi_reading *reading, const bzi_value *value, bzi_arena *arena);

/* Fails for any other value, and for a zero character. */
const char *bzi_read_string(bzi_reading *reading, const bzi_value *value, const char *name,
                            bzi_arena *arena);

bool bzi_read_number(bzi_reading *reading, const bzi_value *value, const char *name,
                     double *number);

/* Gives item_count(value) numbers. */
const double *bzi_read_numbers(bzi_reading *reading, const bzi_value *value, const char *name,
                               bzi_arena *arena);

/* Reads [x, y] or [x, y, z], and returns how many there are, or 0. */
int bzi_read_point(bzi_reading *reading, const bzi_value *value, const char *name, double *point);

/* Reads a list of points as one row, or rows of points as a net. The net is not closed. */
bool bzi_read_points(bzi_reading *reading, const bzi_value *value, const char *name,
                     bzi_arena *arena, bzi_net *net);

/* Reads a number for each point of a net, in rows if it has them. */
const double *bzi_read_weights(bzi_reading *reading, const bzi_value *value, const bzi_net *net,
                               bzi_arena *arena);

#endif
