/* A TrueType or OpenType font as its glyphs, or as a text set in it. */
#ifndef BZI_IO_FONT_FONT_H
#define BZI_IO_FONT_FONT_H

#include "io/base/characters.h"
#include "io/base/drawing.h"

static inline bool bzi_is_font(bzi_slice bytes) {
    static const char tags[][5] = {"\0\1\0\0", "OTTO", "true", "ttcf"};
    for (size_t i = 0; bytes.length >= 4 && i < COUNT_OF(tags); i++)
        if (memcmp(bytes.start, tags[i], 4) == 0)
            return true;
    return false;
}

/* Fills an empty drawing, in font units. It exists only if BZI_HAS_HARFBUZZ. */
bool bzi_read_font(bzi_reading *reading, bzi_slice bytes, bzi_drawing *drawing);

#endif
