/* Building polylines in a context's stores. The order of calls is
 *
 *     begin, forecast each curve, { start, curve or point, ..., end_polyline }, ..., finish
 *
 * Every function records its own failure in the context. */
#ifndef BZI_FLATTEN_FLATTEN_H
#define BZI_FLATTEN_FLATTEN_H

#include <bzisect/flatten.h>

#include "core/vec.h"

typedef struct {
    bzi_context *context;
    int dim;
    double tolerance;
    bzi_cut cut;
    size_t open;      /* points in the polyline that is being built */
    size_t chords;    /* in all polylines so far */
    size_t forecast;  /* chords that the curves forecast so far will need */
    uint32_t segment; /* of the points that are being appended */
} bzi_flattener;

/* Checks the tolerance and the cut, and empties the polylines of a context that is not null. */
bzi_status bzi_flatten_begin(bzi_flattener *flattener, bzi_context *context, int dim,
                             double tolerance, bzi_cut cut);

/* Adds a good curve to the forecast, for about 1/64 of the work of flattening it, and fails with
 * BZI_ERROR_LIMIT once that passes BZI_MAX_CHORDS. The forecast errs low. */
bzi_status bzi_flatten_forecast(bzi_flattener *flattener, const bzi_curve *curve);

/* Appends one point. Fails with BZI_ERROR_LIMIT past BZI_MAX_CHORDS chords in all. */
bzi_status bzi_flatten_point(bzi_flattener *flattener, vec point, double param);

/* Appends a curve's start, if the polyline is empty. */
bzi_status bzi_flatten_start(bzi_flattener *flattener, const bzi_curve *curve);

/* Appends the ends of a good curve's chords. The params are the curve's own, 0 to 1. */
bzi_status bzi_flatten_curve(bzi_flattener *flattener, const bzi_curve *curve);

/* The params of the `open` points of the polyline being built, for the caller to map to a
 * segment's. They last until the next point is appended. */
double *bzi_flatten_params(const bzi_flattener *flattener);

/* Ends a polyline that has points. If it is closed, its last point is made to repeat the first. */
bzi_status bzi_flatten_end_polyline(bzi_flattener *flattener, bool closed);

/* Gives the polylines that were ended, and returns how many there are. */
size_t bzi_flatten_finish(const bzi_flattener *flattener, const bzi_polyline **polylines);

#endif
