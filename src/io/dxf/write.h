/* A drawing as a DXF file. */
#ifndef BZI_IO_DXF_WRITE_H
#define BZI_IO_DXF_WRITE_H

#include "io/write/sink.h"

/* As bzi_drawing_write(). */
bool bzi_write_dxf(bzi_reading *reading, bzi_drawing *drawing, double tolerance, bzi_sink *sink);

#endif
