/* JSON and bare SVG path data as shapes. Each function fills an empty drawing, which keeps nothing
 * of the argument. */
#ifndef BZI_IO_JSON_JSON_H
#define BZI_IO_JSON_JSON_H

#include "io/base/drawing.h"
#include "io/json/parse.h"

/* From terminated UTF-8. */
bool bzi_read_json(bzi_reading *reading, bzi_slice text, bzi_drawing *drawing);
bool bzi_read_path_data(bzi_reading *reading, const char *data, bzi_drawing *drawing);

bool bzi_read_shapes(bzi_reading *reading, const bzi_value *value, bzi_drawing *drawing);

#endif
