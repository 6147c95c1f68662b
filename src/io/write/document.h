/* A drawing as SVG, as JSON, or as a line of path data for each shape. */
#ifndef BZI_IO_WRITE_DOCUMENT_H
#define BZI_IO_WRITE_DOCUMENT_H

#include "io/base/drawing.h"
#include "io/write/sink.h"

bool bzi_write_document(bzi_reading *reading, bzi_drawing *drawing, bzi_format format,
                        double tolerance, bzi_sink *out);

#endif
