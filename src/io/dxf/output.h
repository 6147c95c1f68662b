/* Writing the groups of an ASCII DXF file. */
#ifndef BZI_IO_DXF_OUTPUT_H
#define BZI_IO_DXF_OUTPUT_H

#include "io/base/drawing.h"
#include "io/dxf/group.h"
#include "io/dxf/space.h"
#include "io/write/sink.h"

#include <stdio.h>

typedef struct {
    bzi_reading *reading;
    bzi_sink *sink;
    const bzi_drawing *drawing;
    unsigned handle;   /* the next that is free */
    unsigned owner;    /* of the entities */
    const char *layer; /* of the entities */
} dxf_output;

static inline void put_group(const dxf_output *out, int code, const char *value) {
    char text[BZI_NUMBER_BYTES];
    bzi_put_bytes(out->sink, "  ", code < 10 ? 2 : code < 100);
    bzi_put_bytes(out->sink, text, bzi_number_print(code, text));
    bzi_put(out->sink, "\n");
    bzi_put(out->sink, value);
    bzi_put(out->sink, "\n");
}

static inline void put_number(const dxf_output *out, int code, double value) {
    char text[BZI_NUMBER_BYTES];
    bzi_number_print(value + 0, text); /* without the sign of -0 */
    put_group(out, code, text);
}

static inline void put_handle(const dxf_output *out, int code, unsigned handle) {
    char text[BZI_NUMBER_BYTES];
    snprintf(text, sizeof text, "%X", handle);
    put_group(out, code, text);
}

static inline void put_point(const dxf_output *out, int code, vec p) {
    put_number(out, code, p.x);
    put_number(out, code + 10, p.y);
    put_number(out, code + 20, p.z);
}

/* Starts a record, and returns its handle. */
static inline unsigned put_record(dxf_output *out, const char *type, unsigned owner,
                                  const char *subclass) {
    put_group(out, CODE_TYPE, type);
    put_handle(out, CODE_HANDLE, out->handle);
    put_handle(out, CODE_OWNER, owner);
    put_group(out, CODE_SUBCLASS, subclass);
    return out->handle++;
}

/* The subclass may be null. */
static inline unsigned put_entity(dxf_output *out, const char *type, const char *subclass) {
    unsigned handle = put_record(out, type, out->owner, "AcDbEntity");
    put_group(out, CODE_LAYER, out->layer);
    if (subclass)
        put_group(out, CODE_SUBCLASS, subclass);
    return handle;
}

/* A point of the drawing, back at its elevation. */
static inline vec in_space(const dxf_output *out, const double *point) {
    return (vec){point[0], point[1], out->drawing->dim == 3 ? point[2] : out->drawing->elevation};
}

/* Writes a path as entities. The tolerance is for limit curves, as in bzi_path_write(). */
bool bzi_dxf_put_path(dxf_output *out, const bzi_path *path, double tolerance);

#endif
