#include "write/plot.h"

#include "write/canvas.h"
#include "write/palette.h"

#include <stdio.h>

/* More would only fill the picture. */
#define MAX_PLOTTED_CHORDS 200000

#define STROKE(colour, width) "fill=\"none\" stroke=\"" colour "\" stroke-width=\"" width "\""
#define FILL(colour) "fill=\"" colour "\" stroke=\"white\" stroke-width=\"1\""
#define WASH(colour)                                                                               \
    "fill=\"" colour "\" fill-opacity=\"0.18\" stroke=\"" colour "\" stroke-width=\"1.3\""
#define CHORD_STYLE STROKE(COLOUR_CHORD, "1") " marker-start=\"url(#end)\" marker-end=\"url(#end)\""
#define BAND_STYLE STROKE("#f0c8df", "8")
#define TEXT_STYLE "font-family=\"sans-serif\" font-size=\"13\" fill=\"#222222\""

typedef struct {
    const char *style, *outline;
} mark;

/* Of A, B and a result: as lines, and filled. */
static const char *const curve_styles[][2] = {{STROKE(COLOUR_A, "1.3"), WASH(COLOUR_A)},
                                              {STROKE(COLOUR_B, "1.3"), WASH(COLOUR_B)},
                                              {STROKE(COLOUR_RESULT, "1.3"), WASH(COLOUR_RESULT)}};
static const char *const part_colours[] = {PART_COLOURS};
static const mark hit_marks[] = {[BZI_TRANSVERSAL] = {FILL(COLOUR_TRANSVERSAL), DISC},
                                 [BZI_TANGENT] = {FILL(COLOUR_TANGENT), DIAMOND},
                                 [BZI_OVERLAP] = {FILL(COLOUR_OVERLAP), SQUARE}};
static const mark gap_marks[] = {{STROKE(COLOUR_TRANSVERSAL, "1.6"), DISC},
                                 {STROKE("#0072b2", "1.6"), SQUARE}};

void collect_chord(const double *from, const double *to, void *data) {
    cli_chords *chords = data;
    if (chords->seen++ < MAX_PLOTTED_CHORDS)
        list_append(&chords->ends, (double[]){from[0], from[1], to[0], to[1]}, 4, sizeof(double));
}

static void start_group(const cli_canvas *canvas, const char *name, const char *style) {
    put_format(canvas->out, "<g class=\"%s\" %s>\n", name, style);
}

static bool put_shape(cli_canvas *canvas, const cli_operand *operand, size_t shape) {
    const bzi_linear *linear = bzi_drawing_linear(operand->drawing, shape);
    bzi_fill fill = BZI_FILL_NONZERO;
    bzi_drawing_fill(canvas->context, operand->drawing, shape, &fill);
    if (!canvas_flatten(canvas, operand, shape))
        return false;
    put(canvas->out, fill == BZI_FILL_EVEN_ODD ? "<path fill-rule=\"evenodd\"" : "<path");
    if (operand == canvas->picture->parts)
        put_format(canvas->out, " stroke=\"%s\"", part_colours[shape % COUNT_OF(part_colours)]);
    put(canvas->out, " d=\"");
    if (linear)
        put_linear(canvas, linear);
    for (size_t i = 0; i < canvas->polyline_count; i++)
        for (size_t k = 0; k < canvas->polylines[i].count; k++)
            put_point(canvas, k ? "L" : "M", point_at(&canvas->polylines[i], k));
    put(canvas->out,
        shape_kind(operand, shape) == BZI_SHAPE_POINT ? DOT "\"><title>" : "\"><title>");
    put_xml_text(canvas->out,
                 shape_name(operand, shape) ? shape_name(operand, shape) : operand->source);
    put(canvas->out, "</title></path>\n");
    return true;
}

static bool put_curves(cli_canvas *canvas, const cli_operand *operand, const char *style) {
    const cli_picture *picture = canvas->picture;
    size_t count = operand->count;
    bool result = operand == picture->result;
    start_group(canvas, result ? "result" : operand == picture->parts ? "parts" : "curves", style);
    for (size_t shape = 0; shape < count; shape++)
        if (canvas_enter(canvas, shape, result) && !put_shape(canvas, operand, shape))
            return false;
    put(canvas->out, "</g>\n");
    return true;
}

static void put_chords(cli_canvas *canvas, const cli_chords *chords) {
    const double *ends = chords->ends.items;
    if (chords->seen > MAX_PLOTTED_CHORDS)
        report("warning: the plot shows the first %d of %zu chords", MAX_PLOTTED_CHORDS,
               chords->seen);
    put(canvas->out, "<marker id=\"end\" overflow=\"visible\"><circle r=\"2\" fill=\"" COLOUR_CHORD
                     "\"/></marker>\n");
    start_group(canvas, "chords", CHORD_STYLE);
    for (size_t i = 0; i < chords->ends.count; i += 4) {
        put_point(canvas, "<path d=\"M", ends + i);
        put_point(canvas, "L", ends + i + 2);
        put(canvas->out, "\"/>\n");
    }
    put(canvas->out, "</g>\n");
}

static bool put_bands(cli_canvas *canvas, const cli_hits *hits) {
    size_t flattened = SIZE_MAX;
    start_group(canvas, "bands", BAND_STYLE);
    for (size_t i = 0; i < hits->count; i++) {
        const bzi_hit *hit = &hits->items[i];
        if (hit->kind != BZI_OVERLAP || !canvas_enter(canvas, hit->path_a, false))
            continue;
        if (hit->path_a != flattened && !canvas_flatten(canvas, hits->a, hit->path_a))
            return false;
        flattened = hit->path_a;
        put(canvas->out, "<path d=\"");
        if (canvas->polyline_count)
            put_overlap(canvas, hit);
        put(canvas->out, "\"/>\n");
    }
    put(canvas->out, "</g>\n");
    return true;
}

/* Returns how many there are. */
static size_t put_marks(cli_canvas *canvas, const cli_hits *hits, bzi_kind kind) {
    size_t count = 0;
    start_group(canvas, kind_name(kind), hit_marks[kind].style);
    for (size_t i = 0; i < hits->count; i++) {
        const bzi_hit *hit = &hits->items[i];
        count += hit->kind == kind;
        if (hit->kind != kind || !canvas_enter(canvas, hit->path_a, false))
            continue;
        put_point(canvas, "<path d=\"M", hit->point);
        put_format(canvas->out, "%s\"/>\n", hit_marks[kind].outline);
    }
    put(canvas->out, "</g>\n");
    return count;
}

static void put_gaps(cli_canvas *canvas, const cli_gaps *gaps, const mark *ends) {
    start_group(canvas, "gaps", ends->style);
    for (size_t i = 0; i < gaps->count; i++) {
        const bzi_nearest *gap = &gaps->items[i];
        if (!canvas_enter(canvas, gap->path_a, false))
            continue;
        put_point(canvas, "<g><path stroke-dasharray=\"2 4\" d=\"M", gap->point);
        put_point(canvas, "L", gap->point_b);
        put_point(canvas, "\"/><path d=\"M", gap->point);
        put(canvas->out, ends->outline);
        put_point(canvas, "M", gap->point_b);
        put_format(canvas->out, "%s\"/></g>\n", ends->outline);
    }
    put(canvas->out, "</g>\n");
}

static void put_captions(cli_canvas *canvas) {
    size_t each = canvas->picture->result ? 2 : 1;
    start_group(canvas, "captions", TEXT_STYLE " text-anchor=\"middle\"");
    for (size_t cell = 0; cell < canvas->cells; cell++) {
        size_t shape = canvas->glyphs[cell / each];
        const char *glyph = canvas->separate ? shape_name(canvas->picture->hits.a, shape) : NULL;
        canvas_enter(canvas, shape, cell % each);
        put_format(canvas->out, "<text x=\"%.0f\" y=\"%.0f\">", canvas->centre[0],
                   canvas->centre[1] + canvas->cell[1] / 2 - MARGIN / 3);
        put_xml_text(canvas->out, cell % each ? "after" : glyph ? glyph : "before");
        put(canvas->out, "</text>\n");
    }
    put(canvas->out, "</g>\n");
}

/* Writes one entry at `*x`, and moves that on. A null label has none. */
static void put_entry(const cli_canvas *canvas, double *x, mark shown, const char *label,
                      const size_t *count) {
    double y = canvas->height + LEGEND_HEIGHT / 2;
    char text[64];
    if (!label)
        return;
    int length = count ? snprintf(text, sizeof text, "%s: %zu", label, *count)
                       : snprintf(text, sizeof text, "%s", label);
    put_format(canvas->out, "<path %s d=\"M%.0f %.0f%s\"/><text x=\"%.0f\" y=\"%.0f\">%s</text>\n",
               shown.style, *x + 9, y, shown.outline, *x + 23, y + 4, text);
    *x += 36 + length * LETTER_WIDTH;
}

static void put_legend(const cli_canvas *canvas, const size_t *counts) {
    const cli_picture *picture = canvas->picture;
    bool two = picture->hits.a != picture->hits.b;
    double x = MARGIN;
    start_group(canvas, "legend", TEXT_STYLE);
    put_format(canvas->out,
               "<path fill=\"white\" stroke=\"#dddddd\" d=\"M-1 %.1fH%.0fv%.0fH-1z\"/>\n",
               canvas->height + 0.5, canvas->width + 1, LEGEND_HEIGHT + 1);
    for (size_t kind = 0; kind < HIT_KINDS; kind++)
        put_entry(canvas, &x, hit_marks[kind], picture->kind_labels[kind], &counts[kind]);
    for (size_t i = 0; i < COUNT_OF(picture->gaps); i++)
        put_entry(canvas, &x, gap_marks[i], picture->gaps[i].label, &picture->gaps[i].count);
    if (picture->parts)
        put_entry(canvas, &x, (mark){curve_styles[0][0], DASH}, "parts", &picture->parts->count);
    else if (two || picture->result)
        put_entry(canvas, &x, (mark){curve_styles[0][0], DASH}, "A", NULL);
    put_entry(canvas, &x, (mark){curve_styles[1][0], DASH}, two ? "B" : NULL, NULL);
    put_entry(canvas, &x, (mark){curve_styles[2][0], DASH}, picture->result ? "result" : NULL,
              NULL);
    put_entry(canvas, &x, (mark){CHORD_STYLE, DASH}, picture->chords ? "chords" : NULL, NULL);
    put(canvas->out, "</g>\n");
}

static bool draw(cli_canvas *canvas) {
    const cli_picture *picture = canvas->picture;
    const cli_hits *hits = &picture->hits;
    double height = canvas->height + LEGEND_HEIGHT;
    put_format(canvas->out,
               "<svg xmlns=\"" SVG_NAMESPACE_URI "\" width=\"%.0f\" height=\"%.0f\" "
               "viewBox=\"0 0 %.0f %.0f\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n"
               "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
               canvas->width, height, canvas->width, height);
    if (!put_bands(canvas, hits) ||
        !(picture->parts ? put_curves(canvas, picture->parts, STROKE("black", "2"))
                         : put_curves(canvas, hits->a, curve_styles[0][picture->fills_a])) ||
        (hits->b != hits->a && !put_curves(canvas, hits->b, curve_styles[1][picture->fills_b])) ||
        (picture->result &&
         !put_curves(canvas, picture->result, curve_styles[2][picture->fills_a])))
        return false;
    if (picture->chords && !canvas->separate)
        put_chords(canvas, picture->chords);
    size_t counts[HIT_KINDS];
    for (bzi_kind kind = 0; kind <= BZI_OVERLAP; kind++)
        counts[kind] = put_marks(canvas, hits, kind);
    for (size_t i = 0; i < COUNT_OF(picture->gaps); i++)
        if (picture->gaps[i].count)
            put_gaps(canvas, &picture->gaps[i], &gap_marks[i]);
    if (canvas->cells > 1)
        put_captions(canvas);
    put_legend(canvas, counts);
    put(canvas->out, "</svg>\n");
    return true;
}

bool put_plot(bzi_context *context, cli_output *out, const cli_picture *picture) {
    cli_canvas canvas = {context, out, picture};
    return canvas_frame(&canvas) && draw(&canvas);
}
