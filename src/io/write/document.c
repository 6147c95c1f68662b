#include "io/write/document.h"

#include "io/write/path.h"

#include <math.h>

/* Of the drawing's longest side. */
#define MARGIN 0.05
#define STROKE_WIDTH (MARGIN / 20)

typedef struct {
    bzi_reading *reading;
    bzi_drawing *drawing;
    double tolerance;
    bzi_sink *out;
    double cell[2]; /* the drawing's box with its margin */
    size_t columns; /* of the grid in which separate shapes stand */
} document;

/* The coordinates stay as they are, and the view box goes round them. */
static void start_svg(document *d) {
    double least[3] = {0}, greatest[3] = {0};
    bzi_drawing_box(d->drawing, least, greatest);
    double margin =
        fmax(MARGIN * greatest[0] - MARGIN * least[0], MARGIN * greatest[1] - MARGIN * least[1]);
    margin = margin > 0 ? margin : 1;
    size_t count = d->drawing->shapes.count;
    size_t cells = d->drawing->traits & BZI_DRAWING_SEPARATE && count ? count : 1;
    d->columns = (size_t)ceil(sqrt((double)cells));
    size_t rows = (cells + d->columns - 1) / d->columns;
    for (int k = 0; k < 2; k++)
        d->cell[k] = greatest[k] - least[k] + 2 * margin;
    double top = d->drawing->traits & BZI_DRAWING_Y_UP ? -greatest[1] : least[1];
    const double view[] = {least[0] - margin, top - margin, d->cell[0] * (double)d->columns,
                           d->cell[1] * (double)rows};
    bzi_put(d->out, "<svg xmlns=\"" SVG_NAMESPACE_URI "\" viewBox=\"");
    bzi_put_numbers(d->out, view, COUNT_OF(view), " ");
    bzi_put(d->out, "\" fill=\"none\" stroke=\"black\" stroke-width=\"");
    bzi_put_number(d->out, margin * (STROKE_WIDTH / MARGIN));
    bzi_put(d->out, "\">\n");
}

static void start_element(const document *d, size_t index, const char *name) {
    bool mirrored = d->drawing->traits & BZI_DRAWING_Y_UP;
    size_t place = d->drawing->traits & BZI_DRAWING_SEPARATE ? index : 0, row = place / d->columns;
    const double matrix[] = {1,
                             0,
                             0,
                             mirrored ? -1 : 1,
                             d->cell[0] * (double)(place % d->columns),
                             d->cell[1] * (double)row};
    bzi_put(d->out, "<path ");
    if (name) {
        bzi_put(d->out, "id=\"");
        bzi_put_text(d->out, BZI_FORMAT_SVG, name);
        bzi_put(d->out, "\" ");
    }
    if (mirrored || place) {
        bzi_put(d->out, "transform=\"matrix(");
        bzi_put_numbers(d->out, matrix, COUNT_OF(matrix), " ");
        bzi_put(d->out, ")\" ");
    }
    bzi_put(d->out, shape_at(d->drawing, index)->even_odd ? "fill-rule=\"evenodd\" d=\"" : "d=\"");
}

static bool put_object(const document *d, size_t index, const char *name, const bzi_path *path) {
    const bzi_shape *shape = shape_at(d->drawing, index);
    bzi_put(d->out, index ? ",{" : "{");
    if (name) {
        bzi_put(d->out, "\"id\":");
        bzi_put_text(d->out, BZI_FORMAT_JSON, name);
        bzi_put(d->out, ",");
    }
    if (shape->kind == BZI_SHAPE_POINT) {
        bzi_put(d->out, "\"point\":[");
        bzi_put_numbers(d->out, shape->definition->curve.points, (size_t)d->drawing->dim, ",");
        bzi_put(d->out, "]");
    } else if (shape->kind == BZI_SHAPE_CURVE) {
        bzi_put_json_curve(d->out, &shape->definition->curve);
    } else if (!bzi_put_json_path(d->reading, path, d->tolerance, d->out)) {
        return false;
    }
    bzi_put(d->out, shape->even_odd ? ",\"fill\":\"evenodd\"}" : "}");
    return true;
}

static bool put_shape(const document *d, bzi_format format, size_t index) {
    const bzi_path *path = *path_at(d->drawing, index);
    const char *name = bzi_drawing_name(d->drawing, index);
    if (format == BZI_FORMAT_JSON)
        return put_object(d, index, name, path);
    if (format == BZI_FORMAT_SVG)
        start_element(d, index, name);
    bool written = bzi_put_path_data(d->reading, path, d->tolerance, d->out);
    bzi_put(d->out, format == BZI_FORMAT_SVG ? "\"/>\n" : "\n");
    return written;
}

bool bzi_write_document(bzi_reading *reading, bzi_drawing *drawing, bzi_format format,
                        double tolerance, bzi_sink *out) {
    document d = {reading, drawing, tolerance, out};
    bzi_path *const *paths;
    size_t count;
    if (!succeeded(reading, bzi_drawing_paths(reading->context, drawing, &paths, &count)))
        return false;
    bool json = format == BZI_FORMAT_JSON,
         listed = drawing->traits & BZI_DRAWING_NAMED || count != 1;
    if (!json && drawing->dim == 3)
        return FAIL_AS(reading, BZI_ERROR_DIMENSION, "SVG holds only curves in the plane");
    if (format == BZI_FORMAT_SVG)
        start_svg(&d);
    bzi_put(out, json && listed ? "{\"curves\":[" : "");
    for (size_t i = 0; i < count && !out->failed; i++)
        if (!put_shape(&d, format, i))
            return bzi_drawing_name(drawing, i) &&
                   FAIL_IN(reading, "%.80s", bzi_drawing_name(drawing, i));
    bzi_put(out, format == BZI_FORMAT_SVG ? "</svg>\n" : !json ? "" : listed ? "]}\n" : "\n");
    return true;
}
