#include "write/canvas.h"

/* In pixels. The cells together fill the longer side, and the legend needs the least width. */
#define SIDE 800.0
#define LEAST_WIDTH 640.0
#define CAPTION_HEIGHT 18.0

/* Fractions of the size: a pixel to find the box, then 0.02, so that the picture bears enlarging.
 */
#define ROUGHNESS 1e-3
#define FLATNESS 2.5e-5

void put_pixel(const cli_canvas *canvas, const char *command, double x, double y) {
    put(canvas->out, command);
    put_numbers(canvas->out, (double[]){round(x * 100) / 100, round(y * 100) / 100}, 2, " ");
}

static double middle_of(const cli_canvas *canvas, int k) {
    return canvas->box.least[k] / 2 + canvas->box.greatest[k] / 2;
}

/* Renderers work in single precision, so the points are mapped here and not by a transform. */
void put_point(const cli_canvas *canvas, const char *command, const double *point) {
    double offset[2];
    for (int k = 0; k < 2; k++)
        offset[k] = (point[k] - middle_of(canvas, k)) / canvas->half_side * (canvas->side / 2);
    put_pixel(canvas, command, canvas->centre[0] + offset[0],
              canvas->centre[1] + (canvas->y_down ? offset[1] : -offset[1]));
}

void put_linear(const cli_canvas *canvas, const bzi_linear *linear) {
    const double *d = linear->direction, *origin = linear->origin;
    bool plane = linear->kind == BZI_PLANE;
    double length = hypot(d[0], d[1]), nearest = 0, reach = 3 * canvas->half_side;
    if (length == 0 || (plane && d[2] != 0))
        return;
    const double way[] = {(plane ? -d[1] : d[0]) / length, (plane ? d[0] : d[1]) / length};
    for (int k = 0; k < 2; k++)
        nearest += (middle_of(canvas, k) - origin[k]) * way[k];
    for (int end = 0; end < 2; end++) {
        double t = nearest + (end ? reach : -reach);
        t = linear->kind == BZI_RAY ? larger(t, 0) : t;
        put_point(canvas, end ? "L" : "M",
                  (double[]){origin[0] + t * way[0], origin[1] + t * way[1]});
    }
}

bool canvas_flatten(cli_canvas *canvas, const cli_operand *operand, size_t shape) {
    canvas->polyline_count = 0;
    if (bzi_drawing_linear(operand->drawing, shape))
        return true;
    const bzi_path *path = shape_path(canvas->context, operand, shape);
    return path && (!bzi_path_flatten(canvas->context, path, canvas->tolerance, BZI_CUT_MIDPOINT,
                                      &canvas->polylines, &canvas->polyline_count) ||
                    blame_shape(canvas->context, operand, shape));
}

static size_t find_glyph(const cli_canvas *canvas, size_t shape) {
    size_t place = 0;
    while (place < canvas->glyph_count && canvas->glyphs[place] != shape)
        place++;
    return place;
}

bool canvas_enter(cli_canvas *canvas, size_t shape, bool result) {
    size_t place = find_glyph(canvas, shape);
    size_t cell = canvas->picture->result ? 2 * place + result : place,
           row = cell / canvas->columns;
    double left = (canvas->width - (double)canvas->columns * canvas->cell[0]) / 2;
    canvas->centre[0] = left + ((double)(cell % canvas->columns) + 0.5) * canvas->cell[0];
    canvas->centre[1] =
        ((double)row + 0.5) * canvas->cell[1] - (canvas->cells > 1 ? CAPTION_HEIGHT / 2 : 0);
    return !canvas->separate || place < canvas->glyph_count;
}

static void show_glyph(cli_canvas *canvas, size_t shape, bool *left_out) {
    if (find_glyph(canvas, shape) < canvas->glyph_count)
        return;
    if (canvas->glyph_count < MAX_PLOTTED_GLYPHS)
        canvas->glyphs[canvas->glyph_count++] = shape;
    else
        *left_out = true;
}

/* Those in which something was found, or else the first. */
static void choose_glyphs(cli_canvas *canvas) {
    const cli_picture *picture = canvas->picture;
    bool left_out = false;
    for (size_t i = 0; i < picture->hits.count; i++)
        show_glyph(canvas, picture->hits.items[i].path_a, &left_out);
    for (size_t group = 0; group < COUNT_OF(picture->gaps); group++)
        for (size_t i = 0; i < picture->gaps[group].count; i++)
            show_glyph(canvas, picture->gaps[group].items[i].path_a, &left_out);
    for (size_t i = 0, count = canvas->glyph_count ? 0 : picture->hits.a->count; i < count; i++)
        show_glyph(canvas, i, &left_out);
    if (left_out)
        report("warning: the plot shows only %d glyphs; --glyph chooses others",
               MAX_PLOTTED_GLYPHS);
}

static bool add_to_box(cli_canvas *canvas, const cli_operand *operand) {
    for (size_t shape = 0; shape < operand->count; shape++) {
        if (canvas->separate && find_glyph(canvas, shape) == canvas->glyph_count)
            continue;
        if (!canvas_flatten(canvas, operand, shape))
            return false;
        for (size_t i = 0; i < canvas->polyline_count; i++)
            for (size_t k = 0; k < canvas->polylines[i].count; k++)
                box_add_point(&canvas->box, point_at(&canvas->polylines[i], k), 2);
    }
    return true;
}

/* Control points may lie far outside the curves, so the box comes from a rough flattening. */
static bool find_box(cli_canvas *canvas) {
    const cli_picture *picture = canvas->picture;
    const cli_operand *a = picture->hits.a, *b = picture->hits.b;
    cli_box hull = box_union(a->box, &b->box);
    canvas->tolerance = box_tolerance(&hull, ROUGHNESS);
    if (!add_to_box(canvas, a) || (b != a && !add_to_box(canvas, b)))
        return false;
    for (size_t group = 0; !canvas->separate && group < COUNT_OF(picture->gaps); group++) {
        for (size_t i = 0; i < picture->gaps[group].count; i++) {
            box_add_point(&canvas->box, picture->gaps[group].items[i].point, 2);
            box_add_point(&canvas->box, picture->gaps[group].items[i].point_b, 2);
        }
    }
    canvas->tolerance = box_tolerance(&hull, FLATNESS);
    canvas->half_side = larger(box_fraction(&canvas->box, 0.5), canvas->tolerance);
    return true;
}

bool canvas_frame(cli_canvas *canvas) {
    const cli_picture *picture = canvas->picture;
    const cli_operand *a = picture->hits.a, *b = picture->hits.b;
    unsigned traits = a->traits | b->traits;
    canvas->y_down = traits & BZI_DRAWING_Y_DOWN && !(traits & BZI_DRAWING_Y_UP);
    canvas->separate =
        a == b && a->traits & BZI_DRAWING_SEPARATE && a->count > 1 && !picture->parts;
    if (canvas->separate)
        choose_glyphs(canvas);
    if (!find_box(canvas))
        return false;
    double share[2];
    for (int k = 0; k < 2; k++)
        share[k] = (canvas->box.greatest[k] / 2 - canvas->box.least[k] / 2) / canvas->half_side;
    size_t each = picture->result ? 2 : 1;
    canvas->cells = each * (canvas->separate ? canvas->glyph_count : 1);
    canvas->columns = each * (size_t)ceil(sqrt((double)canvas->cells) / (double)each);
    if (canvas->cells == 2 && share[0] > 2 * share[1])
        canvas->columns = 1;
    canvas->side = SIDE / (double)canvas->columns;
    for (int k = 0; k < 2; k++)
        canvas->cell[k] = ceil(share[k] * canvas->side) + 2 * MARGIN;
    canvas->cell[1] += canvas->cells > 1 ? CAPTION_HEIGHT : 0;
    size_t rows = (canvas->cells + canvas->columns - 1) / canvas->columns;
    canvas->width = larger((double)canvas->columns * canvas->cell[0], LEAST_WIDTH);
    canvas->height = (double)rows * canvas->cell[1];
    return true;
}

static const bzi_polyline *polyline_with(const cli_canvas *canvas, uint32_t segment) {
    size_t low = 0, high = canvas->polyline_count - 1;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        const bzi_polyline *polyline = &canvas->polylines[middle];
        if (polyline->segments[polyline->count - 1] < segment)
            low = middle + 1;
        else
            high = middle;
    }
    return &canvas->polylines[low];
}

/* The index of the point that ends the chord on which a place lies. */
static size_t chord_with(const bzi_polyline *polyline, uint32_t segment, double param) {
    size_t low = 1, high = polyline->count - 1;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (polyline->segments[middle] < segment ||
            (polyline->segments[middle] == segment && polyline->params[middle] < param))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void put_place(const cli_canvas *canvas, const bzi_polyline *polyline, size_t chord,
                      double param) {
    const double *from = point_at(polyline, chord - 1), *to = point_at(polyline, chord);
    bool joint = polyline->segments[chord - 1] != polyline->segments[chord];
    double start = joint ? 0 : polyline->params[chord - 1];
    double share = fmin(fmax((param - start) / (polyline->params[chord] - start), 0), 1);
    put_point(
        canvas, "L",
        (double[]){(1 - share) * from[0] + share * to[0], (1 - share) * from[1] + share * to[1]});
}

/* Follows A from the overlap's start to its end, which may lie beyond a closed subpath's start. */
void put_overlap(const cli_canvas *canvas, const bzi_hit *hit) {
    const bzi_polyline *polyline = polyline_with(canvas, hit->segment_a);
    size_t first = chord_with(polyline, hit->segment_a, hit->s), chords = polyline->count - 1;
    size_t last = chord_with(polyline, hit->segment_a_end, hit->s_end);
    bool wraps = hit->segment_a_end == hit->segment_a ? hit->s_end <= hit->s
                                                      : hit->segment_a_end < hit->segment_a;
    put_point(canvas, "M", hit->point);
    for (size_t i = first; i < last + (wraps ? chords : 0); i++)
        put_point(canvas, "L", point_at(polyline, i % polyline->count));
    put_place(canvas, polyline, last, hit->s_end);
}
