#include "flatten/flatten.h"

#include <string.h>

#include "core/context.h"
#include "curve/budget.h"
#include "curve/check.h"
#include "flatten/chords.h"

static bzi_array *store(const bzi_flattener *flattener, bzi_store which) {
    return &flattener->context->stores[which];
}

static bzi_status check_chords(const bzi_flattener *flattener, size_t chords) {
    if (chords <= BZI_MAX_CHORDS)
        return BZI_OK;
    return bzi_fail(flattener->context, BZI_ERROR_LIMIT,
                    "the tolerance needs more than %d chords: use a larger one", BZI_MAX_CHORDS);
}

bzi_status bzi_flatten_begin(bzi_flattener *flattener, bzi_context *context, int dim,
                             double tolerance, bzi_cut cut) {
    *flattener = (bzi_flattener){context, dim, tolerance, cut};
    bzi_status status = bzi_check_tolerance(context, tolerance, false);
    if (status)
        return status;
    if (cut != BZI_CUT_MIDPOINT && cut != BZI_CUT_FEWEST)
        return bzi_fail(context, BZI_ERROR_ARGUMENT, "there is no cut number %d", (int)cut);
    store(flattener, BZI_STORE_POLYLINES)->count = 0;
    store(flattener, BZI_STORE_POLYLINE_POINTS)->count = 0;
    store(flattener, BZI_STORE_POLYLINE_PARAMS)->count = 0;
    store(flattener, BZI_STORE_POLYLINE_SEGMENTS)->count = 0;
    return BZI_OK;
}

/* A curve's last chord may stand for a single one, so it is not counted. */
static bzi_status count_chord(vec point, double param, void *data) {
    (void)point;
    bzi_flattener *flattener = data;
    flattener->forecast += param < 1 ? BZI_REHEARSAL_SHARE : 0;
    return check_chords(flattener, flattener->forecast);
}

bzi_status bzi_flatten_forecast(bzi_flattener *flattener, const bzi_curve *curve) {
    double coarse = flattener->tolerance * BZI_REHEARSAL_SHARE * BZI_REHEARSAL_SHARE;
    return bzi_cut_into_chords(flattener->context, curve, coarse, flattener->cut, count_chord,
                               flattener);
}

bzi_status bzi_flatten_point(bzi_flattener *flattener, vec point, double param) {
    flattener->chords += flattener->open > 0;
    bzi_status status = check_chords(flattener, flattener->chords);
    if (status)
        return status;
    double *points = bzi_array_push(store(flattener, BZI_STORE_POLYLINE_POINTS),
                                    (size_t)flattener->dim, sizeof *points);
    double *params = bzi_array_push(store(flattener, BZI_STORE_POLYLINE_PARAMS), 1, sizeof *params);
    uint32_t *segments =
        bzi_array_push(store(flattener, BZI_STORE_POLYLINE_SEGMENTS), 1, sizeof *segments);
    if (!points || !params || !segments)
        return bzi_fail_plainly(flattener->context, BZI_ERROR_MEMORY);
    vec_store(points, point, flattener->dim);
    *params = param;
    *segments = flattener->segment;
    flattener->open++;
    return BZI_OK;
}

bzi_status bzi_flatten_start(bzi_flattener *flattener, const bzi_curve *curve) {
    return flattener->open ? BZI_OK
                           : bzi_flatten_point(flattener, vec_load(curve->points, curve->dim), 0);
}

static bzi_status keep_chord(vec point, double param, void *flattener) {
    return bzi_flatten_point(flattener, point, param);
}

bzi_status bzi_flatten_curve(bzi_flattener *flattener, const bzi_curve *curve) {
    size_t before = flattener->chords;
    bzi_status status = bzi_cut_into_chords(flattener->context, curve, flattener->tolerance,
                                            flattener->cut, keep_chord, flattener);
    if (!status)
        flattener->context->counters[BZI_COUNTER_SPLITS] += flattener->chords - before - 1;
    return status;
}

double *bzi_flatten_params(const bzi_flattener *flattener) {
    const bzi_array *params = store(flattener, BZI_STORE_POLYLINE_PARAMS);
    return (double *)params->items + (params->count - flattener->open);
}

bzi_status bzi_flatten_end_polyline(bzi_flattener *flattener, bool closed) {
    bzi_polyline *polyline =
        bzi_array_push(store(flattener, BZI_STORE_POLYLINES), 1, sizeof *polyline);
    if (!polyline)
        return bzi_fail_plainly(flattener->context, BZI_ERROR_MEMORY);
    *polyline = (bzi_polyline){flattener->dim, closed, flattener->open};
    if (closed) {
        const bzi_array *points = store(flattener, BZI_STORE_POLYLINE_POINTS);
        size_t dim = (size_t)flattener->dim;
        double *end = (double *)points->items + points->count;
        memmove(end - dim, end - flattener->open * dim, dim * sizeof *end);
    }
    flattener->open = 0;
    return BZI_OK;
}

size_t bzi_flatten_finish(const bzi_flattener *flattener, const bzi_polyline **polylines) {
    const bzi_array *ended = store(flattener, BZI_STORE_POLYLINES);
    bzi_polyline *lines = ended->items;
    const double *points = store(flattener, BZI_STORE_POLYLINE_POINTS)->items;
    const double *params = store(flattener, BZI_STORE_POLYLINE_PARAMS)->items;
    const uint32_t *segments = store(flattener, BZI_STORE_POLYLINE_SEGMENTS)->items;
    /* Only now have the stores stopped moving. */
    for (size_t i = 0, first = 0; i < ended->count; first += lines[i++].count) {
        lines[i].points = points + first * (size_t)flattener->dim;
        lines[i].params = params + first;
        lines[i].segments = segments + first;
    }
    *polylines = lines;
    return ended->count;
}

bzi_status bzi_curve_flatten(bzi_context *context, const bzi_curve *curve, double tolerance,
                             bzi_cut cut, const bzi_polyline **polyline) {
    bzi_status status = bzi_check_curve(context, curve);
    if (status)
        return status;
    if (!polyline)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    bzi_curve_numbers numbers; /* the curve may lie in the polyline that this overwrites */
    bzi_curve copy = bzi_curve_copy(curve, &numbers);
    curve = &copy;
    bzi_flattener flattener;
    status = bzi_flatten_begin(&flattener, context, curve->dim, tolerance, cut);
    if (!status)
        status = bzi_flatten_forecast(&flattener, curve);
    if (!status)
        status = bzi_flatten_start(&flattener, curve);
    if (!status)
        status = bzi_flatten_curve(&flattener, curve);
    if (!status)
        status = bzi_flatten_end_polyline(&flattener, false);
    if (!status)
        bzi_flatten_finish(&flattener, polyline);
    return status;
}
