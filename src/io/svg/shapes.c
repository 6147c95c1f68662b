#include "io/svg/shapes.h"

#include <math.h>

#define HORIZONTAL (WITH(X) | WITH(X1) | WITH(X2) | WITH(CX) | WITH(RX) | WITH(WIDTH))
#define SIZES (WITH(R) | WITH(RX) | WITH(RY) | WITH(WIDTH) | WITH(HEIGHT))

static double percent_base(svg_attribute attribute, const svg_measures *measures) {
    if (attribute == ATTRIBUTE_R)
        return sqrt((measures->width * measures->width + measures->height * measures->height) / 2);
    return HORIZONTAL >> attribute & 1 ? measures->width : measures->height;
}

bool bzi_svg_read_length(bzi_reading *reading, const svg_element *element, svg_attribute attribute,
                         const svg_measures *measures, double *length) {
    const char *name = bzi_svg_attributes[attribute];
    bzi_slice text = attribute_slice(element, attribute);
    if (!text.length || slice_is(text, "auto"))
        return true;
    if (!bzi_svg_length(text, measures, percent_base(attribute, measures), length))
        return FAIL(reading, "%s: \"%.40s\" is not a length", name, text.start);
    if (*length < 0 && SIZES >> attribute & 1)
        return FAIL(reading, "%s must not be negative", name);
    return true;
}

/* Draws until the first failure, so that a shape's outline reads as a list of steps. */
typedef struct {
    bzi_reading *reading;
    const svg_element *element;
    const svg_measures *measures;
    bzi_path *path;
    bool done;
} svg_pen;

static double length_or(svg_pen *pen, svg_attribute attribute, double otherwise) {
    pen->done = pen->done && bzi_svg_read_length(pen->reading, pen->element, attribute,
                                                 pen->measures, &otherwise);
    return otherwise;
}

static void move_to(svg_pen *pen, double x, double y) {
    pen->done = pen->done && succeeded(pen->reading, bzi_path_move_to(pen->reading->context,
                                                                      pen->path, (double[]){x, y}));
}

static void line_to(svg_pen *pen, double x, double y) {
    pen->done = pen->done && succeeded(pen->reading, bzi_path_line_to(pen->reading->context,
                                                                      pen->path, (double[]){x, y}));
}

static void quarter_to(svg_pen *pen, const double *radii, double x, double y) {
    pen->done = pen->done && succeeded(pen->reading,
                                       bzi_path_arc_to(pen->reading->context, pen->path, radii[0],
                                                       radii[1], 0, false, true, (double[]){x, y}));
}

static void close_path(svg_pen *pen) {
    pen->done =
        pen->done && succeeded(pen->reading, bzi_path_close(pen->reading->context, pen->path));
}

/* Either stands in for the other. */
static void read_radii(svg_pen *pen, double *radii) {
    radii[0] = length_or(pen, ATTRIBUTE_RX, length_or(pen, ATTRIBUTE_RY, 0));
    radii[1] = length_or(pen, ATTRIBUTE_RY, radii[0]);
}

static void draw_line(svg_pen *pen) {
    double x1 = length_or(pen, ATTRIBUTE_X1, 0), y1 = length_or(pen, ATTRIBUTE_Y1, 0);
    double x2 = length_or(pen, ATTRIBUTE_X2, 0), y2 = length_or(pen, ATTRIBUTE_Y2, 0);
    move_to(pen, x1, y1);
    line_to(pen, x2, y2);
}

static void draw_rect(svg_pen *pen) {
    double left = length_or(pen, ATTRIBUTE_X, 0), top = length_or(pen, ATTRIBUTE_Y, 0);
    double width = length_or(pen, ATTRIBUTE_WIDTH, 0), height = length_or(pen, ATTRIBUTE_HEIGHT, 0);
    double right = left + width, bottom = top + height, radii[2];
    read_radii(pen, radii);
    if (width == 0 || height == 0)
        return;
    if (radii[0] == 0 || radii[1] == 0) {
        move_to(pen, left, top);
        line_to(pen, right, top);
        line_to(pen, right, bottom);
        line_to(pen, left, bottom);
        close_path(pen);
        return;
    }
    radii[0] = fmin(radii[0], width / 2);
    radii[1] = fmin(radii[1], height / 2);
    /* Where the corners meet, rounding must not leave a side that runs backward. */
    double x1 = left + radii[0], x2 = radii[0] < width / 2 ? fmax(x1, right - radii[0]) : x1;
    double y1 = top + radii[1], y2 = radii[1] < height / 2 ? fmax(y1, bottom - radii[1]) : y1;
    move_to(pen, x1, top);
    line_to(pen, x2, top);
    quarter_to(pen, radii, right, y1);
    line_to(pen, right, y2);
    quarter_to(pen, radii, x2, bottom);
    line_to(pen, x1, bottom);
    quarter_to(pen, radii, left, y2);
    line_to(pen, left, y1);
    quarter_to(pen, radii, x1, top);
    close_path(pen);
}

static void draw_ellipse(svg_pen *pen) {
    double x = length_or(pen, ATTRIBUTE_CX, 0), y = length_or(pen, ATTRIBUTE_CY, 0), radii[2];
    if (pen->element->tag == TAG_CIRCLE)
        radii[0] = radii[1] = length_or(pen, ATTRIBUTE_R, 0);
    else
        read_radii(pen, radii);
    if (radii[0] == 0 || radii[1] == 0)
        return;
    move_to(pen, x + radii[0], y);
    quarter_to(pen, radii, x, y + radii[1]);
    quarter_to(pen, radii, x - radii[0], y);
    quarter_to(pen, radii, x, y - radii[1]);
    quarter_to(pen, radii, x + radii[0], y);
    close_path(pen);
}

static void draw_points(svg_pen *pen) {
    const char *first = attribute_slice(pen->element, ATTRIBUTE_POINTS).start;
    double point[2];
    size_t count = 0;
    for (const char *at = first, *next; pen->done && *at; at = next) {
        next = bzi_svg_next_number(at, &point[count++ % 2]);
        if (!next)
            pen->done =
                FAIL(pen->reading, "points: offset %td: \"%.20s\" is not a number", at - first, at);
        else if (count % 2 == 0)
            (count == 2 ? move_to : line_to)(pen, point[0], point[1]);
    }
    if (pen->done && count % 2)
        pen->done = FAIL(pen->reading, "points: an odd count of coordinates, %zu", count);
    if (count && pen->element->tag == TAG_POLYGON)
        close_path(pen);
}

static void draw_path(svg_pen *pen) {
    bzi_slice data = attribute_slice(pen->element, ATTRIBUTE_D);
    if (data.length && !slice_is(data, "none"))
        pen->done =
            succeeded(pen->reading, bzi_path_add_svg(pen->reading->context, pen->path,
                                                     attribute_of(pen->element, ATTRIBUTE_D)));
}

bool bzi_svg_add_shape(bzi_reading *reading, const svg_element *element,
                       const svg_measures *measures, bzi_path *path) {
    static void (*const draw[])(svg_pen *) = {
        [TAG_PATH] = draw_path,      [TAG_LINE] = draw_line, [TAG_POLYLINE] = draw_points,
        [TAG_POLYGON] = draw_points, [TAG_RECT] = draw_rect, [TAG_CIRCLE] = draw_ellipse,
        [TAG_ELLIPSE] = draw_ellipse};
    svg_pen pen = {reading, element, measures, path, true};
    draw[element->tag](&pen);
    return pen.done;
}
