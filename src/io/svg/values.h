/* Numbers, lengths and paints, as attributes and CSS write them. Each slice is part of a terminated
 * text, and each function that reads one returns false if it is malformed. */
#ifndef BZI_IO_SVG_VALUES_H
#define BZI_IO_SVG_VALUES_H

#include "io/base/words.h"

/* What percentages, ems and rems refer to, in user units. */
typedef struct {
    double width, height, font_size, root_font_size;
} svg_measures;

/* What CSS gives an image that states no size, and a medium font. */
#define MEDIUM_FONT_SIZE 16
#define DEFAULT_MEASURES ((const svg_measures){300, 150, MEDIUM_FONT_SIZE, MEDIUM_FONT_SIZE})

typedef struct {
    double x, y, width, height;
} svg_rectangle;

static inline const char *skip_separator(const char *text) {
    text = skip_spaces(text);
    return *text == ',' ? skip_spaces(text + 1) : text;
}

/* Reads a finite number and the spaces and comma after it. Returns where the next would start, or
 * null if there is no number. */
const char *bzi_svg_next_number(const char *text, double *value);

/* A finite number, and the unit that follows it. */
bool bzi_svg_quantity(bzi_slice text, double *number, bzi_slice *unit);

/* In user units, at 96 to the inch. `whole` is what 100% stands for. */
bool bzi_svg_length(bzi_slice text, const svg_measures *measures, double whole, double *length);

/* `measures` are those of the parent. */
bool bzi_svg_font_size(bzi_slice text, const svg_measures *measures, double *size);

bool bzi_svg_view_box(const char *text, svg_rectangle *box);

/* Whether a paint, a width or an opacity leaves nothing to see. */
bool bzi_svg_is_blank(bzi_slice text);

#endif
