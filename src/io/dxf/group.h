/* A DXF file as a stream of groups: each a code, and a value whose type the code tells. */
#ifndef BZI_IO_DXF_GROUP_H
#define BZI_IO_DXF_GROUP_H

#include "io/base/characters.h"
#include "io/base/reading.h"
#include "io/dxf/codes.h"

typedef struct {
    bzi_reading *reading;
    bzi_slice file;
    const char *next;
    int code_bytes; /* 0 in a text file */
    bool warned_of_comma;
    /* The latest group: */
    int code;
    bzi_slice value; /* without padding; the bytes of a binary number */
} dxf_stream;

/* Stands before the first group. Returns false, without failing, if the file is no DXF. */
bool bzi_dxf_open(dxf_stream *stream, bzi_reading *reading, bzi_slice file);

/* Steps to the next group that is no comment. */
bool bzi_dxf_next(dxf_stream *stream);

/* The value of a group whose code is that of a number. It is finite. */
bool bzi_dxf_number(dxf_stream *stream, double *number);

/* Adds the line, or in a binary file the offset, to the reading's message. Returns false. */
bool bzi_dxf_blame(const dxf_stream *stream, const char *at);

#endif
