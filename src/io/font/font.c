/* Chooses a font's instance, and which glyphs are drawn where. */
#include "io/font/font.h"

#include "io/base/encoding.h"
#include "io/base/path_size.h"
#include "io/base/words.h"
#include "io/font/glyph.h"
#include "io/font/tables.h"

#include <errno.h>
#include <hb-ot.h>
#include <stdio.h>

/* In bytes: a long page. */
#define MAX_TEXT_BYTES 100000

#define FAIL_OPTION(reading, ...) FAIL_AS(reading, BZI_ERROR_ARGUMENT, __VA_ARGS__)

static const char *option_at(const bzi_array *options, size_t index) {
    return ((char *const *)options->items)[index];
}

static bool fail_for_axis(const font_pen *pen, hb_tag_t missing) {
    enum {
        MOST_LISTED = 16
    };
    hb_ot_var_axis_info_t axes[MOST_LISTED];
    unsigned count = MOST_LISTED;
    hb_ot_var_get_axis_infos(hb_font_get_face(pen->font), 0, &count, axes);
    char list[MOST_LISTED * sizeof " wght"] = "";
    for (unsigned i = 0; i < count; i++)
        snprintf(list + strlen(list), sizeof " wght", " %c%c%c%c", HB_UNTAG(axes[i].tag));
    return FAIL_OPTION(pen->reading, "the font has no axis \"%c%c%c%c\"; %s%s", HB_UNTAG(missing),
                       count ? "it has" : "it is not variable", list);
}

/* `text` is such as "wght=700". */
static bool add_variation(const font_pen *pen, bzi_slice text, bzi_array *variations) {
    hb_variation_t variation;
    hb_ot_var_axis_info_t axis;
    if (!hb_variation_from_string(text.start, (int)text.length, &variation))
        return FAIL_OPTION(pen->reading, "expected an axis and a value, as in wght=700");
    if (!hb_ot_var_find_axis_info(hb_font_get_face(pen->font), variation.tag, &axis))
        return fail_for_axis(pen, variation.tag);
    if (!(variation.value >= axis.min_value && variation.value <= axis.max_value))
        return FAIL_OPTION(pen->reading, "the axis runs from %g to %g", axis.min_value,
                           axis.max_value);
    return bzi_append(pen->reading, variations, &variation, 1, sizeof variation);
}

static bool choose_instance(const font_pen *pen) {
    const bzi_array *given = &pen->reading->reader->variations;
    bzi_array variations = {0};
    bool done = true;
    for (size_t i = 0; done && i < given->count; i++) {
        const char *at = option_at(given, i);
        do {
            bzi_slice one = {at, strcspn(at, ",")};
            done = add_variation(pen, one, &variations) ||
                   FAIL_IN(pen->reading, "variation \"%.40s\"", option_at(given, i));
            at += one.length;
        } while (done && *at++);
    }
    if (done && variations.count)
        hb_font_set_variations(pen->font, variations.items, (unsigned)variations.count);
    bzi_array_free(&variations);
    return done;
}

/* By name, else as one character, else as "gid12" or "uni00E9". */
static bool find_glyph(hb_font_t *font, const char *name, hb_codepoint_t *glyph) {
    size_t length = strlen(name);
    if (hb_font_get_glyph_from_name(font, name, -1, glyph))
        return true;
    if (length && utf8_length(name) == length)
        return hb_font_get_nominal_glyph(font, utf8_decode(name), glyph);
    return hb_font_glyph_from_string(font, name, -1, glyph) &&
           *glyph < hb_face_get_glyph_count(hb_font_get_face(font));
}

static bool add_glyphs(const font_pen *pen) {
    const bzi_array *names = &pen->reading->reader->glyphs;
    pen->drawing->traits |= BZI_DRAWING_SEPARATE;
    if (!names->count)
        return bzi_add_all_glyphs(pen) &&
               (*pen->segments ||
                FAIL(pen->reading, "no glyph of the font has an outline that can be read"));
    for (size_t i = 0; i < names->count; i++) {
        hb_codepoint_t glyph;
        if (!find_glyph(pen->font, option_at(names, i), &glyph))
            return FAIL_OPTION(pen->reading, "the font has no glyph \"%.80s\"",
                               option_at(names, i));
        if (!bzi_add_glyph(pen, glyph, 0, 0, NOT_IN_TEXT))
            return false;
    }
    return true;
}

typedef struct {
    hb_buffer_t *buffer;
    double baseline;
    size_t place; /* of the next character, counted from 0 */
    bool warned;
} font_layout;

static bool add_line(const font_pen *pen, font_layout *layout, bzi_slice line) {
    hb_buffer_t *buffer = layout->buffer;
    hb_buffer_clear_contents(buffer);
    hb_buffer_set_content_type(buffer, HB_BUFFER_CONTENT_TYPE_UNICODE);
    hb_buffer_set_cluster_level(buffer, HB_BUFFER_CLUSTER_LEVEL_CHARACTERS);
    for (size_t i = 0; i < line.length; i += utf8_length(line.start + i))
        hb_buffer_add(buffer, utf8_decode(line.start + i), (unsigned)layout->place++);
    /* Otherwise the locale would choose among the font's forms. */
    hb_buffer_set_language(buffer, hb_language_from_string("und", -1));
    hb_buffer_guess_segment_properties(buffer);
    if (!hb_buffer_allocation_successful(buffer) ||
        !hb_shape_full(pen->font, buffer, NULL, 0, NULL))
        return FAIL(pen->reading, "the text cannot be shaped in this font");
    unsigned count;
    const hb_glyph_info_t *glyphs = hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t *steps = hb_buffer_get_glyph_positions(buffer, NULL);
    double x = 0;
    for (unsigned i = 0; i < count; x += steps[i++].x_advance) {
        if (!glyphs[i].codepoint && !layout->warned)
            bzi_warn(pen->reading, 0, "the font lacks character %u of the text, counted from 0",
                     glyphs[i].cluster);
        layout->warned |= !glyphs[i].codepoint;
        if (!bzi_add_glyph(pen, glyphs[i].codepoint, x + steps[i].x_offset,
                           layout->baseline + steps[i].y_offset, glyphs[i].cluster))
            return false;
    }
    return true;
}

static bool add_text(const font_pen *pen, const char *text) {
    size_t length = strlen(text);
    if (pen->reading->reader->glyphs.count)
        return FAIL_OPTION(pen->reading, "choose either glyphs or a text, not both");
    if (length > MAX_TEXT_BYTES)
        return FAIL_LIMIT(pen->reading, "the text is over the limit of %d bytes", MAX_TEXT_BYTES);
    if (bzi_valid_utf8_bytes(text, length) < length)
        return FAIL_OPTION(pen->reading, "the text is not UTF-8");
    hb_font_extents_t extents;
    hb_font_get_extents_for_direction(pen->font, HB_DIRECTION_LTR, &extents);
    font_layout layout = {hb_buffer_create()};
    bool done = layout.buffer != hb_buffer_get_empty() || FAIL_MEMORY(pen->reading);
    while (done && *text) {
        bzi_slice line = {text, strcspn(text, "\r\n")};
        done = add_line(pen, &layout, line);
        text += line.length;
        size_t ending = strncmp(text, "\r\n", 2) == 0 ? 2 : *text != '\0';
        text += ending;
        layout.place += ending;
        layout.baseline -= (double)extents.ascender - extents.descender + extents.line_gap;
    }
    hb_buffer_destroy(layout.buffer);
    return done;
}

bool bzi_read_font(bzi_reading *reading, bzi_slice bytes, bzi_drawing *drawing) {
    const bzi_array *texts = &reading->reader->texts;
    unsigned index = (unsigned)reading->reader->face;
    /* Only components and subroutines give more than a segment for a byte. */
    size_t most_segments = bytes.length > MAX_SEGMENTS ? bytes.length : MAX_SEGMENTS;
    /* A quadratic segment has up to two points. */
    if (!bzi_check_font_tables(reading, bytes, index, 2 * most_segments))
        return false;
    drawing->dim = 2;
    drawing->traits = BZI_DRAWING_NAMED | BZI_DRAWING_Y_UP;
    errno = 0;
    hb_blob_t *blob =
        hb_blob_create(bytes.start, (unsigned)bytes.length, HB_MEMORY_MODE_READONLY, NULL, NULL);
    hb_face_t *face = hb_face_create(blob, index);
    font_outline outline = {0};
    atomic_size_t segments = 0;
    font_pen pen = {reading,       drawing, hb_font_create(face), bzi_font_callbacks(), &segments,
                    most_segments, &outline};
    bool done =
        errno != ENOMEM && choose_instance(&pen) &&
        (texts->count ? add_text(&pen, option_at(texts, texts->count - 1)) : add_glyphs(&pen));
    /* Out of memory, HarfBuzz goes on as if a table were empty. Only errno shows it. */
    if (errno == ENOMEM)
        done = FAIL_MEMORY(reading);
    bzi_font_outline_free(&outline);
    hb_draw_funcs_destroy(pen.callbacks);
    hb_font_destroy(pen.font);
    hb_face_destroy(face);
    hb_blob_destroy(blob);
    return done;
}
