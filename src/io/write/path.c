#include "io/write/path.h"

#include "io/write/arc.h"

#include <math.h>

/* Of a path's size, as in measuring it; and of its coordinates, well above their rounding. */
#define DEFAULT_TOLERANCE 0x1p-30
#define LEAST_TOLERANCE 0x1p-40

/* Chords within the default would be tens of thousands for each span of a limit curve. */
#define DEFAULT_CHORD_TOLERANCE 0x1p-20

static double share_of_size(const bzi_path *path, double share) {
    double least[3], greatest[3], tolerance = 0;
    for (int k = bzi_path_box(path, least, greatest) ? bzi_path_dim(path) : 0; k--;)
        tolerance = fmax(fmax(tolerance, share * greatest[k] - share * least[k]),
                         LEAST_TOLERANCE * fmax(-least[k], greatest[k]));
    return tolerance > 0 ? tolerance : share;
}

double bzi_writing_tolerance(const bzi_path *path, double tolerance) {
    return tolerance > 0 ? tolerance : share_of_size(path, DEFAULT_CHORD_TOLERANCE);
}

typedef struct {
    bzi_reading *reading;
    const bzi_path *path;
    double tolerance;
    bzi_sink *out;
    bool as_curves; /* in JSON; else as path data */
    const bzi_segment *segments;
    size_t count;
    bool started; /* the subpath has a curve */
} writing;

static bool is_polynomial(const bzi_curve *curve) {
    for (int i = 1; curve->weights && i <= curve->degree; i++)
        if (curve->weights[i] != curve->weights[0])
            return curve->degree == 1;
    return true;
}

static bool has_command(const bzi_curve *curve) {
    return is_polynomial(curve) ? curve->degree <= 3 : bzi_is_elliptical(curve);
}

void bzi_put_json_curve(bzi_sink *out, const bzi_curve *curve) {
    size_t count = (size_t)curve->degree + 1, dim = (size_t)curve->dim;
    for (size_t i = 0; i < count; i++) {
        bzi_put(out, i ? "],[" : "\"points\":[[");
        bzi_put_numbers(out, curve->points + i * dim, dim, ",");
    }
    bzi_put(out, curve->weights ? "]],\"weights\":[" : "]");
    bzi_put_numbers(out, curve->weights, curve->weights ? count : 0, ",");
    bzi_put(out, "]");
}

static void start_curve(writing *w, const bzi_curve *curve) {
    if (w->as_curves) {
        bzi_put(w->out, w->started ? ",{" : "{\"curves\":[{");
    } else if (!w->started) {
        bzi_put(w->out, "M");
        bzi_put_numbers(w->out, curve->points, 2, " ");
    }
    w->started = true;
}

static bool put_curve(writing *w, const bzi_curve *curve) {
    start_curve(w, curve);
    if (w->as_curves) {
        bzi_put_json_curve(w->out, curve);
        bzi_put(w->out, "}");
    } else if (!has_command(curve)) {
        const bzi_curve *pieces;
        size_t count;
        double error;
        if (w->tolerance == 0)
            w->tolerance = share_of_size(w->path, DEFAULT_TOLERANCE);
        if (!succeeded(w->reading,
                       bzi_curve_approximate(w->reading->context, curve, 3, w->tolerance,
                                             BZI_METHOD_FIT, &pieces, &count, &error)))
            return false;
        for (size_t i = 0; i < count; i++)
            put_curve(w, &pieces[i]);
    } else if (is_polynomial(curve)) {
        bzi_put_bytes(w->out, &"LQC"[curve->degree - 1], 1);
        bzi_put_numbers(w->out, curve->points + 2, 2 * (size_t)curve->degree, " ");
    } else {
        bzi_put_arc(w->out, curve, 1);
    }
    return true;
}

static bool put_chords(writing *w, const bzi_segment *segment, double tolerance) {
    bzi_context *context = w->reading->context;
    bzi_position from = {segment->index, segment->from}, to = {segment->index, segment->to};
    bzi_path *part = NULL;
    const bzi_polyline *line;
    size_t count = 0;
    bool made = (w->count == 1 ||
                 succeeded(w->reading, bzi_path_between(context, w->path, from, to, &part))) &&
                succeeded(w->reading, bzi_path_flatten(context, part ? part : w->path,
                                                       bzi_writing_tolerance(w->path, tolerance),
                                                       BZI_CUT_MIDPOINT, &line, &count));
    for (size_t i = 0; made && count && i + 1 < line->count; i++)
        put_curve(w, &(bzi_curve){1, line->dim, line->points + i * (size_t)line->dim});
    bzi_path_free(part);
    return made;
}

static bool put_segments(writing *w) {
    double given = w->tolerance;
    for (size_t i = 0; i < w->count; i++) {
        const bzi_segment *segment = &w->segments[i];
        bool last = i + 1 == w->count || segment[1].subpath != segment->subpath;
        size_t count = segment->count;
        if (!w->as_curves && segment->kind == BZI_SEGMENT_ARC && segment->curves->degree == 2) {
            start_curve(w, segment->curves);
            bzi_put_arc(w->out, segment->curves, count);
            count = 0;
        }
        /* Z draws the last line. */
        if (!w->as_curves && w->started && last && segment->closed && count == 1 &&
            segment->curves->degree == 1)
            count = 0;
        for (size_t k = 0; k < count; k++)
            if (!put_curve(w, &segment->curves[k]))
                return false;
        if (segment->kind == BZI_SEGMENT_LIMIT && !put_chords(w, segment, given))
            return false;
        if (last && w->as_curves) {
            bzi_put(w->out, segment->closed ? "],\"closed\":true}" : "]}");
            bzi_put(w->out, i + 1 < w->count ? "," : "");
        } else if (last && segment->closed) {
            bzi_put(w->out, "Z");
        }
        w->started = !last;
    }
    return true;
}

static bool find_segments(writing *w) {
    return succeeded(w->reading,
                     bzi_path_segments(w->reading->context, w->path, &w->segments, &w->count));
}

bool bzi_put_path_data(bzi_reading *reading, const bzi_path *path, double tolerance,
                       bzi_sink *out) {
    writing w = {reading, path, tolerance, out};
    if (bzi_path_dim(path) != 2)
        return FAIL_AS(reading, BZI_ERROR_DIMENSION, "SVG holds only curves in the plane");
    return find_segments(&w) && put_segments(&w);
}

bool bzi_put_json_path(bzi_reading *reading, const bzi_path *path, double tolerance,
                       bzi_sink *out) {
    writing w = {reading, path, tolerance, out};
    if (!find_segments(&w))
        return false;
    w.as_curves = bzi_path_dim(path) == 3;
    for (size_t i = 0; i < w.count; i++)
        for (size_t k = 0; k < w.segments[i].count; k++)
            w.as_curves = w.as_curves || !has_command(&w.segments[i].curves[k]);
    bzi_put(out, w.as_curves ? "\"path\":[" : "\"path\":\"");
    bool written = put_segments(&w);
    bzi_put(out, w.as_curves ? "]" : "\"");
    return written;
}
