/* Damage to a font's tables. HarfBuzz survives it, but draws nothing and does not say so. */
#ifndef BZI_IO_FONT_TABLES_H
#define BZI_IO_FONT_TABLES_H

#include "io/base/characters.h"
#include "io/base/reading.h"

/* Checks that the file has this face, whole and with outlines, and that the components of its
 * TrueType glyphs come to at most `most_points` in all. */
bool bzi_check_font_tables(bzi_reading *reading, bzi_slice file, size_t face, size_t most_points);

#endif
