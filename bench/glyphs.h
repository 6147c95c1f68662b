/* Pairs of segments from letters that are set so tight that they collide. */
#ifndef BENCH_GLYPHS_H
#define BENCH_GLYPHS_H

#include "samples.h"

enum {
    GLYPH_FONTS = 4
};

/* Adds a family of `count` pairs from one of the fonts. Like those that an index hands on, each has
 * boxes that meet. If the font cannot be read, says so and adds none. */
void glyphs_add(sample_set *set, bzi_context *context, size_t font, size_t count);

#endif
