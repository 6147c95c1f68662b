/* A path as polylines. */
#include "flatten/flatten.h"

#include "core/context.h"
#include "path/span.h"

static bzi_status forecast_stand_in(const bzi_stand_in *stand_in, void *flattener) {
    return bzi_flatten_forecast(flattener, &stand_in->curve);
}

static bzi_status flatten_stand_in(const bzi_stand_in *stand_in, void *data) {
    bzi_flattener *flattener = data;
    const bzi_curve *curve = &stand_in->curve;
    bzi_status status = bzi_flatten_start(flattener, curve);
    if (status)
        return status;
    vec end = vec_load(curve->points + curve->degree * curve->dim, curve->dim);
    return stand_in->exact ? bzi_flatten_curve(flattener, curve)
                           : bzi_flatten_point(flattener, end, stand_in->to);
}

static bzi_status flatten_span(bzi_flattener *flattener, const bzi_path *path, uint32_t index) {
    bzi_chain chain = bzi_path_chain(path);
    const bzi_span *span = &chain.spans[index];
    size_t before = flattener->open;
    flattener->segment = span->segment;
    bzi_status status = bzi_span_as_curves(flattener->context, path, index, flattener->tolerance,
                                           flattener->cut, flatten_stand_in, flattener);
    if (status)
        return status;
    double *params = bzi_flatten_params(flattener);
    for (size_t i = before; i < flattener->open; i++)
        params[i] = bzi_chain_user_param(&chain, index, params[i]);
    if (span->after == index + 1)
        return BZI_OK;
    return bzi_flatten_end_polyline(flattener, span->after != BZI_NO_SPAN);
}

bzi_status bzi_path_flatten(bzi_context *context, const bzi_path *path, double tolerance,
                            bzi_cut cut, const bzi_polyline **polylines, size_t *count) {
    if (!context || !path || !polylines || !count)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    bzi_chain chain = bzi_path_chain(path);
    bzi_flattener flattener;
    bzi_status status = bzi_flatten_begin(&flattener, context, path->dim, tolerance, cut);
    for (uint32_t i = 0; !status && i < chain.count; i++) {
        status = bzi_span_forecast(context, path, i, tolerance, cut, &flattener.forecast);
        if (!status)
            status = bzi_span_as_curves(context, path, i, INFINITY, BZI_CUT_MIDPOINT,
                                        forecast_stand_in, &flattener);
    }
    for (uint32_t i = 0; !status && i < chain.count; i++)
        status = flatten_span(&flattener, path, i);
    if (!status)
        *count = bzi_flatten_finish(&flattener, polylines);
    return status;
}
