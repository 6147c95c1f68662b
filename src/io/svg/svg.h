/* An SVG document as the shapes that it draws. */
#ifndef BZI_IO_SVG_SVG_H
#define BZI_IO_SVG_SVG_H

#include "io/base/characters.h"
#include "io/base/drawing.h"

/* Fills an empty drawing from terminated UTF-8, in the user units of the root element. */
bool bzi_read_svg(bzi_reading *reading, bzi_slice text, bzi_drawing *drawing);

#endif
