/* The queries a span at a time, for whatever finds the spans that matter: a scan, or an index. They
 * trust their arguments and write no message, so any thread may call them with its own worker. */
#ifndef BZI_QUERY_QUERY_H
#define BZI_QUERY_QUERY_H

#include <bzisect/query.h>

#include "core/context.h"
#include "path/path.h"

/* Who asks. After a failure, for memory or at the work limit, the answers mean nothing. */
typedef struct {
    const bzi_options *options;
    bzi_worker *worker;
    bzi_status status;
} bzi_asker;

typedef struct {
    const bzi_path *path;
    uint32_t span;
    uint32_t number; /* of the path, for path_a or path_b */
} bzi_span_of;

#define BZI_NO_PATH UINT32_MAX

/* Where a search starts that is to find nothing beyond `bound`, which may be infinite. */
static inline bzi_nearest bzi_nothing_within(double bound) {
    return (bzi_nearest){.distance = bound, .path_a = BZI_NO_PATH};
}

/* Each replaces `best` if it finds better: nearer, or as near and earlier on A and then on B. */
void bzi_span_nearest(bzi_asker *asker, bzi_span_of a, vec point, bzi_nearest *best);
void bzi_span_distance(bzi_asker *asker, bzi_span_of a, bzi_span_of b, bzi_nearest *best);

/* Adds to `sum` what the spans `first` to `end` - 1 add to the winding number and to `on`. They may
 * come in any order, and those may be left out whose boxes, widened by eps and its floor, miss the
 * ray from the point toward +x. */
void bzi_spans_wind(bzi_asker *asker, const bzi_path *path, uint32_t first, uint32_t end, vec point,
                    double eps, bzi_enclosure *sum);

/* The same for the line that closes the open subpath of the spans `first` to `last`. */
void bzi_closing_line_wind(const bzi_path *path, uint32_t first, uint32_t last, vec point,
                           double eps, bzi_enclosure *sum);

static inline bool bzi_fill_takes(bzi_fill fill, int32_t winding) {
    return fill == BZI_FILL_EVEN_ODD ? winding % 2 != 0 : winding != 0;
}

/* Each fails as the public functions do, with a message. */
bzi_status bzi_check_points(bzi_context *context, const double *points, size_t count, int dim);
bzi_status bzi_check_fill(bzi_context *context, bzi_fill fill);
bzi_status bzi_check_linear(bzi_context *context, const bzi_linear *linear, int dim);

/* Gives an asker's failure its message, and returns it. BZI_OK passes. */
bzi_status bzi_explain_query(bzi_context *context, bzi_status status);

/* A line or ray as a segment, whose ends are clear of what it was clipped for. */
typedef struct {
    double points[2 * 3];
    double from, to; /* the line's own parameters at those ends */
} bzi_clipped;

/* Clips a good line or ray for all that lies in a box. False if it passes by, farther than eps. */
bool bzi_clip_linear(const bzi_linear *linear, vec lo, vec hi, double eps, bzi_clipped *clipped);

/* The line's parameter where the segment has u. */
double bzi_clipped_param(const bzi_clipped *clipped, double u);

/* Restates hits with the segment as hits with the line. Fails if a t is too large for a double. */
bzi_status bzi_unclip_hits(bzi_context *context, const bzi_clipped *clipped, bzi_hit *hits,
                           size_t count);

typedef struct {
    bzi_path path;
    bzi_span span;
    double numbers[(BZI_MAX_DEGREE + 1) * 4];
} bzi_lone_curve;

/* A good curve as a path that lives in `room`, for calls that only read it. */
const bzi_path *bzi_curve_as_path(const bzi_curve *curve, bzi_lone_curve *room);

#endif
