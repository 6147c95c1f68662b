/* Making a drawing, and writing it or one path: the format tells which writer gets it. */
#include "io/dxf/write.h"
#include "io/write/document.h"
#include "io/write/path.h"

#include <math.h>
#include <stdlib.h>

bzi_status bzi_drawing_new(bzi_context *context, int dim, bzi_drawing **drawing) {
    if (!context || !drawing)
        return fail_null(context);
    if (dim != 2 && dim != 3)
        return bzi_context_fail(context, BZI_ERROR_DIMENSION, "a drawing is 2D or 3D, not %dD",
                                dim);
    bzi_reading reading = {context};
    bzi_drawing *made = calloc(1, sizeof *made);
    if (made || FAIL_MEMORY(&reading)) {
        made->dim = dim;
        *drawing = made;
    }
    return reading.status;
}

static const bzi_layer *copy_layer(bzi_reading *reading, bzi_drawing *drawing, bzi_layer layer) {
    size_t count = drawing->shapes.count;
    const bzi_layer *latest = count ? shape_at(drawing, count - 1)->layer : NULL;
    if (latest && latest->colour == layer.colour && strcmp(latest->name, layer.name) == 0)
        return latest;
    layer.name = bzi_arena_copy(reading, &drawing->arena, layer.name, strlen(layer.name));
    return layer.name ? bzi_arena_copy(reading, &drawing->arena, &layer, sizeof layer) : NULL;
}

static bool add_curve(bzi_reading *reading, bzi_drawing *drawing, bzi_shape shape,
                      bzi_curve curve) {
    size_t bytes = ((size_t)curve.degree + 1) * sizeof(double);
    bzi_definition *made = NULL;
    if ((curve.points =
             bzi_arena_copy(reading, &drawing->arena, curve.points, bytes * (size_t)curve.dim)) &&
        (!curve.weights ||
         (curve.weights = bzi_arena_copy(reading, &drawing->arena, curve.weights, bytes))) &&
        (made = bzi_start_definition(reading, drawing, shape)))
        made->curve = curve;
    return made;
}

static bool add_path(bzi_reading *reading, bzi_drawing *drawing, bzi_shape shape,
                     const bzi_path *path) {
    const bzi_segment *segments;
    size_t count;
    if (shape.kind == BZI_SHAPE_CURVE) {
        if (!succeeded(reading, bzi_path_segments(reading->context, path, &segments, &count)))
            return false;
        if (count == 1 && segments->count == 1 && !segments->closed)
            return add_curve(reading, drawing, shape, *segments->curves);
    }
    bzi_path *copy = bzi_start_path(reading, drawing, shape);
    if (copy && !succeeded(reading, bzi_path_append(reading->context, copy, path)))
        bzi_drop_last_path(drawing);
    return !reading->status;
}

bzi_status bzi_drawing_add(bzi_context *context, bzi_drawing *drawing, const bzi_path *path,
                           const char *name, const bzi_drawing *model, size_t shape) {
    if (!context || !drawing || !path)
        return fail_null(context);
    if (drawing->dim && bzi_path_dim(path) != drawing->dim)
        return bzi_context_fail(context, BZI_ERROR_DIMENSION, "a %dD path for a %dD drawing",
                                bzi_path_dim(path), drawing->dim);
    bzi_reading reading = {context};
    bzi_shape added = {bzi_drawing_kind(model, shape)};
    const bzi_layer *layer = added.kind ? shape_at(model, shape)->layer : NULL;
    drawing->dim = bzi_path_dim(path);
    if ((name &&
         !(added.name.text = bzi_arena_copy(&reading, &drawing->arena, name, strlen(name)))) ||
        (layer && !(added.layer = copy_layer(&reading, drawing, *layer))) ||
        !add_path(&reading, drawing, added, path))
        return reading.status;
    drawing->traits |=
        (name ? BZI_DRAWING_NAMED : 0) | (bzi_drawing_traits(model) & ~(unsigned)BZI_DRAWING_NAMED);
    drawing->elevation = model ? model->elevation : drawing->elevation;
    drawing->units = model ? model->units : drawing->units;
    return BZI_OK;
}

bzi_status bzi_drawing_add_point(bzi_context *context, bzi_drawing *drawing, const double *point) {
    if (!context || !drawing || !point)
        return fail_null(context);
    bzi_reading reading = {context};
    double ends[6], checked[3];
    for (int k = 0; k < drawing->dim; k++)
        ends[k] = ends[drawing->dim + k] = point[k];
    bzi_curve curve = {1, drawing->dim, ends};
    if (succeeded(&reading, bzi_curve_evaluate(context, &curve, 0, 0, checked)))
        add_curve(&reading, drawing, (bzi_shape){BZI_SHAPE_POINT}, curve);
    return reading.status;
}

static bool check_tolerance(bzi_reading *reading, double tolerance) {
    return (isfinite(tolerance) ||
            FAIL_AS(reading, BZI_ERROR_NUMBER, "the tolerance is not a finite number")) &&
           (tolerance >= 0 || FAIL_AS(reading, BZI_ERROR_TOLERANCE, "the tolerance is negative"));
}

static bool write_drawing(bzi_reading *reading, bzi_drawing *drawing, bzi_format format,
                          double tolerance, bzi_sink *out) {
    if (format == BZI_FORMAT_PATH_DATA || format == BZI_FORMAT_SVG || format == BZI_FORMAT_JSON)
        return bzi_write_document(reading, drawing, format, tolerance, out);
    if (format == BZI_FORMAT_DXF)
        return bzi_write_dxf(reading, drawing, tolerance, out);
    return FAIL_AS(reading, BZI_ERROR_ARGUMENT, "a drawing cannot be written in this format");
}

bzi_status bzi_drawing_write(bzi_context *context, bzi_drawing *drawing, bzi_format format,
                             double tolerance, bzi_write_fn *write, void *data) {
    if (!context || !drawing || !write)
        return fail_null(context);
    bzi_reading reading = bzi_reading_start(context, NULL);
    bzi_sink out;
    start_sink(&out, write, data);
    if (check_tolerance(&reading, tolerance))
        write_drawing(&reading, drawing, format, tolerance, &out);
    return bzi_finish_sink(&reading, &out);
}

bzi_status bzi_path_write(bzi_context *context, const bzi_path *path, bzi_format format,
                          double tolerance, bzi_write_fn *write, void *data) {
    if (!context || !path || !write)
        return fail_null(context);
    if (format != BZI_FORMAT_PATH_DATA && format != BZI_FORMAT_JSON)
        return bzi_context_fail(context, BZI_ERROR_ARGUMENT,
                                "a path is written as path data or JSON");
    bzi_reading reading = {context};
    bzi_sink out;
    start_sink(&out, write, data);
    if (!check_tolerance(&reading, tolerance))
        return reading.status;
    if (format == BZI_FORMAT_JSON) {
        bzi_put(&out, "{");
        bzi_put_json_path(&reading, path, tolerance, &out);
        bzi_put(&out, "}");
    } else {
        bzi_put_path_data(&reading, path, tolerance, &out);
    }
    return bzi_finish_sink(&reading, &out);
}
