#include "io/base/drawing.h"

bzi_status bzi_drawing_surface(bzi_context *context, bzi_drawing *drawing, size_t shape,
                               const bzi_surface **surface) {
    if (!context || !drawing || !surface)
        return fail_null(context);
    if (bzi_drawing_kind(drawing, shape) != BZI_SHAPE_SURFACE)
        return bzi_context_fail(context, BZI_ERROR_ARGUMENT, "shape %zu is no surface", shape);
    bzi_definition *d = shape_at(drawing, shape)->definition;
    bzi_status status = BZI_OK;
    if (!d->surface && d->scheme)
        status = bzi_surface_new_limit(context, d->scheme, &d->net, BZI_ESTIMATE_TIGHTEST, &d->surface);
    else if (!d->surface && d->knots->values)
        status = bzi_surface_new_nurbs(context, &d->net, d->weights, d->knots, d->knots + 1, &d->surface);
    else if (!d->surface)
        status = bzi_surface_new_bezier(context, &d->net, d->weights, &d->surface);
    if (!status)
        *surface = d->surface;
    return status;
}
