/* A glyph's outline as a named path of a drawing. */
#ifndef BZI_IO_FONT_GLYPH_H
#define BZI_IO_FONT_GLYPH_H

#include "io/base/drawing.h"

#include <hb.h>
#include <stdatomic.h>

#define NOT_IN_TEXT SIZE_MAX

/* One glyph as HarfBuzz draws it, gathered so that its path is allocated once. */
typedef struct {
    bzi_array numbers, curves, contours;
    size_t closed; /* how many of the curves are in contours */
    double origin[2];
    bool out_of_memory;
} font_outline;

void bzi_font_outline_free(font_outline *outline);

typedef struct {
    bzi_reading *reading;
    bzi_drawing *drawing;
    hb_font_t *font;
    hb_draw_funcs_t *callbacks; /* from bzi_font_callbacks() */
    atomic_size_t *segments;    /* drawn so far, by all threads */
    size_t most_segments;
    font_outline *outline; /* its memory serves every glyph */
} font_pen;

/* Free them with hb_draw_funcs_destroy(). */
hb_draw_funcs_t *bzi_font_callbacks(void);

/* Adds the glyph with its origin at (x, y). One of a text has the place of its character after its
 * name, and is left out if it is blank. */
bool bzi_add_glyph(const font_pen *pen, hb_codepoint_t glyph, double x, double y, size_t place);

/* Fills an empty drawing with the whole font, on the reader's threads. */
bool bzi_add_all_glyphs(const font_pen *pen);

#endif
