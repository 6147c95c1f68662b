/* A DXF drawing as the curves that its model space shows. */
#ifndef BZI_IO_DXF_DXF_H
#define BZI_IO_DXF_DXF_H

#include "io/base/characters.h"
#include "io/base/drawing.h"

/* Both take terminated bytes: binary DXF, or text in UTF-8 or a code page. */
bool bzi_is_dxf(bzi_slice bytes);

/* Fills an empty drawing. */
bool bzi_read_dxf(bzi_reading *reading, bzi_slice bytes, bzi_drawing *drawing);

#endif
