#include "io/svg/values.h"

#include "io/base/reading.h"

#include <math.h>

/* Between neighbouring sizes, for `larger` and `smaller`, as CSS suggests. */
#define FONT_SIZE_STEP 1.2

const char *bzi_svg_next_number(const char *text, double *value) {
    const char *end = bzi_number_parse(skip_spaces(text), value);
    return end && isfinite(*value) ? skip_separator(end) : NULL;
}

bool bzi_svg_quantity(bzi_slice text, double *number, bzi_slice *unit) {
    const char *end = text.length ? bzi_number_parse(text.start, number) : NULL;
    if (!end || end > text.start + text.length || !isfinite(*number))
        return false;
    *unit = (bzi_slice){end, text.length - (size_t)(end - text.start)};
    return true;
}

bool bzi_svg_length(bzi_slice text, const svg_measures *measures, double whole, double *length) {
    double number;
    bzi_slice unit;
    if (!bzi_svg_quantity(text, &number, &unit))
        return false;
    /* Fractions, so that 25.4mm is exactly 96. CSS allows half an em for an unknown x-height. */
    const struct {
        const char *name;
        double times, over;
    } units[] = {{"", 1, 1},
                 {"px", 1, 1},
                 {"mm", 96, 25.4},
                 {"cm", 96, 2.54},
                 {"in", 96, 1},
                 {"pt", 4, 3},
                 {"pc", 16, 1},
                 {"q", 96, 101.6},
                 {"em", measures->font_size, 1},
                 {"ex", measures->font_size, 2},
                 {"rem", measures->root_font_size, 1}};
    double value = slice_is(unit, "%") ? number * whole / 100 : NAN;
    for (size_t i = 0; i < COUNT_OF(units) && isnan(value); i++)
        if (slice_is(unit, units[i].name))
            value = number / units[i].over * units[i].times;
    if (isfinite(value))
        *length = value;
    return isfinite(value);
}

bool bzi_svg_font_size(bzi_slice text, const svg_measures *measures, double *size) {
    static const char *const names[] = {"xx-small", "x-small", "small",    "medium",
                                        "large",    "x-large", "xx-large", "xxx-large"};
    static const double sizes[COUNT_OF(names)] = {9, 10, 13, MEDIUM_FONT_SIZE, 18, 24, 32, 48};
    size_t named = slice_among(text, names, COUNT_OF(names));
    if (named < COUNT_OF(names))
        *size = sizes[named];
    else if (slice_is(text, "larger"))
        *size = measures->font_size * FONT_SIZE_STEP;
    else if (slice_is(text, "smaller"))
        *size = measures->font_size / FONT_SIZE_STEP;
    else
        return *text.start != '-' && bzi_svg_length(text, measures, measures->font_size, size);
    return true;
}

bool bzi_svg_view_box(const char *text, svg_rectangle *box) {
    double *numbers[] = {&box->x, &box->y, &box->width, &box->height};
    for (size_t i = 0; i < COUNT_OF(numbers) && text; i++)
        text = bzi_svg_next_number(text, numbers[i]);
    return text && !*text && box->width >= 0 && box->height >= 0;
}

/* The last argument of a colour such as rgba(0, 0, 0, 0) or hsl(0 0% 0% / 0); else empty. */
static bzi_slice alpha_argument(bzi_slice colour) {
    const char *end = colour.start + colour.length - 1;
    int commas = 0;
    if (*end != ')' || slice_is((bzi_slice){colour.start, strlen("url")}, "url"))
        return slice_of("");
    for (const char *at = colour.start; at < end; at++)
        if (*at == '/' || (*at == ',' && ++commas == 3))
            return slice_trimmed(at + 1, end);
    return slice_of("");
}

bool bzi_svg_is_blank(bzi_slice text) {
    double number;
    bzi_slice unit;
    if (!text.length)
        return false;
    if (*text.start == '#')
        return (text.length == strlen("#rgba") && text.start[4] == '0') ||
               (text.length == strlen("#rrggbbaa") && text.start[7] == '0' && text.start[8] == '0');
    if (bzi_svg_quantity(text, &number, &unit) ||
        bzi_svg_quantity(alpha_argument(text), &number, &unit))
        return number <= 0;
    return slice_is(text, "none") || slice_is(text, "transparent");
}
