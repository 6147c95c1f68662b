#include "io/font/glyph.h"

#include "io/base/characters.h"

#include <stdio.h>

/* TrueType's longest, and a terminator. */
#define GLYPH_NAME_BYTES 256

#if !HB_VERSION_ATLEAST(7, 0, 0)
#define hb_font_draw_glyph hb_font_get_glyph_shape
#endif

typedef struct {
    const font_pen *pen;
    bzi_path *path;
    double origin[2];
    bool open; /* the contour has a segment */
} glyph_outline;

/* Segments of no length are left out, and with them the lone points that mark anchors. */
static void add_segment(glyph_outline *outline, const hb_draw_state_t *state, int degree,
                        const float *given) {
    bzi_reading *reading = outline->pen->reading;
    const float here[] = {state->current_x, state->current_y};
    double p[2 * 4];
    bool moves = false;
    for (int i = 0; i < 2 * (degree + 1); i++) {
        p[i] = outline->origin[i % 2] + (i < 2 ? here[i] : given[i - 2]);
        moves |= p[i] != p[i % 2];
    }
    if (!moves || reading->status ||
        (!outline->open &&
         !succeeded(reading, bzi_path_move_to(reading->context, outline->path, p))))
        return;
    outline->open = true;
    outline->pen->drawing->segments++;
    reading->status = degree == 1 ? bzi_path_line_to(reading->context, outline->path, p + 2)
                      : degree == 2
                          ? bzi_path_quadratic_to(reading->context, outline->path, p + 2, p + 4)
                          : bzi_path_cubic_to(reading->context, outline->path, p + 2, p + 4, p + 6);
}

static void line_to(hb_draw_funcs_t *callbacks, void *outline, hb_draw_state_t *state, float x,
                    float y, void *unused) {
    (void)callbacks, (void)unused;
    add_segment(outline, state, 1, (float[]){x, y});
}

static void quadratic_to(hb_draw_funcs_t *callbacks, void *outline, hb_draw_state_t *state,
                         float x1, float y1, float x, float y, void *unused) {
    (void)callbacks, (void)unused;
    add_segment(outline, state, 2, (float[]){x1, y1, x, y});
}

static void cubic_to(hb_draw_funcs_t *callbacks, void *outline, hb_draw_state_t *state, float x1,
                     float y1, float x2, float y2, float x, float y, void *unused) {
    (void)callbacks, (void)unused;
    add_segment(outline, state, 3, (float[]){x1, y1, x2, y2, x, y});
}

static void close_contour(hb_draw_funcs_t *callbacks, void *data, hb_draw_state_t *state,
                          void *unused) {
    (void)callbacks, (void)state, (void)unused;
    glyph_outline *outline = data;
    bzi_reading *reading = outline->pen->reading;
    if (outline->open && !reading->status)
        reading->status = bzi_path_close(reading->context, outline->path);
    outline->open = false;
}

hb_draw_funcs_t *bzi_font_callbacks(void) {
    hb_draw_funcs_t *callbacks = hb_draw_funcs_create();
    hb_draw_funcs_set_line_to_func(callbacks, line_to, NULL, NULL);
    hb_draw_funcs_set_quadratic_to_func(callbacks, quadratic_to, NULL, NULL);
    hb_draw_funcs_set_cubic_to_func(callbacks, cubic_to, NULL, NULL);
    hb_draw_funcs_set_close_path_func(callbacks, close_contour, NULL, NULL);
    return callbacks;
}

static const char *name_of(const font_pen *pen, hb_codepoint_t glyph, size_t place) {
    char name[GLYPH_NAME_BYTES + BZI_NUMBER_BYTES];
    hb_font_glyph_to_string(pen->font, glyph, name, GLYPH_NAME_BYTES);
    size_t length = 0;
    for (; name[length]; length += utf8_length(name + length))
        if (!utf8_length(name + length))
            name[length] = '?';
    if (place != NOT_IN_TEXT)
        length += (size_t)snprintf(name + length, BZI_NUMBER_BYTES, "[%zu]", place);
    return bzi_arena_copy(pen->reading, &pen->drawing->arena, name, length);
}

bool bzi_add_glyph(const font_pen *pen, hb_codepoint_t glyph, double x, double y, size_t place) {
    bzi_drawing *drawing = pen->drawing;
    size_t before = drawing->segments;
    bzi_shape shape = {.name = {name_of(pen, glyph, place)}};
    bzi_path *path = shape.name.text ? bzi_start_path(pen->reading, drawing, shape) : NULL;
    if (!path)
        return false;
    hb_font_draw_glyph(pen->font, glyph, pen->callbacks, &(glyph_outline){pen, path, {x, y}});
    if (pen->reading->status)
        return FAIL_IN(pen->reading, "glyph %s", shape.name.text);
    if (place != NOT_IN_TEXT && drawing->segments == before)
        bzi_drop_last_path(drawing);
    return drawing->segments <= pen->most_segments ||
           FAIL_LIMIT(pen->reading, "more than the limit of %zu segments", pen->most_segments);
}
