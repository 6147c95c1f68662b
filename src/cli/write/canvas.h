/* Where a plot's points fall. A plot is a grid of cells at one scale: one cell, or one for each
 * glyph, and twice as many if a result stands beside the operands. */
#ifndef CLI_WRITE_CANVAS_H
#define CLI_WRITE_CANVAS_H

#include "write/picture.h"

/* In pixels. */
#define MARGIN 24.0

/* More would be too small to see. */
#define MAX_PLOTTED_GLYPHS 48

typedef struct {
    bzi_context *context;
    cli_output *out;
    const cli_picture *picture;
    bool separate, y_down;
    size_t glyphs[MAX_PLOTTED_GLYPHS], glyph_count; /* those shown, if they are separate */
    size_t columns, cells;
    cli_box box; /* what a cell shows */
    double tolerance, half_side;
    double side, cell[2], width, height; /* in pixels; the box's longer side is `side` long */
    double centre[2];                    /* of the current cell */
    const bzi_polyline *polylines;       /* of the latest shape */
    size_t polyline_count;
} cli_canvas;

/* Lays out a canvas whose first three members are set. */
bool canvas_frame(cli_canvas *canvas);

/* Makes a shape's cell the current one, or returns false if the shape is not shown. */
bool canvas_enter(cli_canvas *canvas, size_t shape, bool result);

/* Sets the polylines. A line, ray or plane has none. */
bool canvas_flatten(cli_canvas *canvas, const cli_operand *operand, size_t shape);

/* Each writes a command of path data and then a place. */
void put_pixel(const cli_canvas *canvas, const char *command, double x, double y);
void put_point(const cli_canvas *canvas, const char *command, const double *point);

static inline const double *point_at(const bzi_polyline *polyline, size_t index) {
    return polyline->points + index * (size_t)polyline->dim;
}

/* Writes path data across the whole cell, or none for a plane that is not seen edge-on. */
void put_linear(const cli_canvas *canvas, const bzi_linear *linear);

/* Writes the path data of an overlap, from the polylines of its shape in A. */
void put_overlap(const cli_canvas *canvas, const bzi_hit *hit);

#endif
