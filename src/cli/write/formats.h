/* The output formats, and users' text and numbers in each. */
#ifndef CLI_WRITE_FORMATS_H
#define CLI_WRITE_FORMATS_H

#include "write/output.h"

#include <math.h>

#define SVG_NAMESPACE_URI "http://www.w3.org/2000/svg"

/* FORMAT_PATH is bare SVG path data. */
typedef enum {
    FORMAT_TEXT,
    FORMAT_JSON,
    FORMAT_CSV,
    FORMAT_SVG,
    FORMAT_PATH,
    FORMAT_OBJ,
    FORMAT_DXF
} cli_format;

static inline const char *truth(bool value) {
    return value ? "true" : "false";
}

/* In quotes. */
static inline void put_json_string(cli_output *out, const char *text) {
    bzi_text_write(NULL, text, BZI_FORMAT_JSON, output_write, out);
}

/* For content or an attribute in double quotes. */
static inline void put_xml_text(cli_output *out, const char *text) {
    bzi_text_write(NULL, text, BZI_FORMAT_SVG, output_write, out);
}

/* A member, or nothing for a null name. `key` comes with its punctuation. */
static inline void put_json_name(cli_output *out, const char *key, const char *name) {
    if (name) {
        put(out, key);
        put_json_string(out, name);
    }
}

/* The member "shape" and a comma, or nothing for a null name. */
static inline void put_json_shape(cli_output *out, const char *name) {
    put_json_name(out, "\"shape\":", name);
    put(out, name ? "," : "");
}

/* Null if it is not finite. */
static inline void put_json_number(cli_output *out, double value) {
    if (isfinite(value))
        put_number(out, value);
    else
        put(out, "null");
}

static inline void put_json_member(cli_output *out, const char *key, double value) {
    put(out, key);
    put_json_number(out, value);
}

static inline void put_json_array(cli_output *out, const double *values, size_t count) {
    put(out, "[");
    put_numbers(out, values, count, ",");
    put(out, "]");
}

static inline void put_json_points(cli_output *out, const double *points, size_t count, int dim) {
    put(out, "[");
    for (size_t i = 0; i < count; i++) {
        put(out, i ? "," : "");
        put_json_array(out, points + i * (size_t)dim, (size_t)dim);
    }
    put(out, "]");
}

/* As text it is path data, or in space JSON. */
static inline bool put_drawing(bzi_context *context, cli_output *out, cli_format format,
                               bzi_drawing *drawing, double tolerance) {
    bool json = format == FORMAT_JSON || (format == FORMAT_TEXT && bzi_drawing_dim(drawing) == 3);
    bzi_format written = json                   ? BZI_FORMAT_JSON
                         : format == FORMAT_SVG ? BZI_FORMAT_SVG
                         : format == FORMAT_DXF ? BZI_FORMAT_DXF
                                                : BZI_FORMAT_PATH_DATA;
    return !bzi_drawing_write(context, drawing, written, tolerance, output_write, out);
}

#endif
