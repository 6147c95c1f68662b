/* What must hold of every result, said without asserting so that the fuzzer can ask too. Each
 * function returns what is wrong, or null. */
#ifndef TESTS_BOOLEAN_CHECKS_H
#define TESTS_BOOLEAN_CHECKS_H

#include <math.h>

#include <bzisect.h>

static inline bool operation_takes(bzi_operation operation, bool in_a, bool in_b) {
    return operation == BZI_UNION          ? in_a || in_b
           : operation == BZI_INTERSECTION ? in_a && in_b
           : operation == BZI_DIFFERENCE   ? in_a && !in_b
                                           : in_a != in_b;
}

static inline bzi_enclosure enclosure_of(bzi_context *context, bzi_filled_path shape,
                                         const double *point, double eps) {
    double lo[2], hi[2];
    bzi_enclosure found = {0};
    if (bzi_path_box(shape.path, lo, hi) &&
        bzi_path_winding(context, shape.path, shape.fill, point, eps, &found))
        found.on = true;
    return found;
}

typedef struct {
    bzi_operation operation;
    bzi_filled_path operands[2];
    bzi_boolean_options options;
    bzi_path *result;
    bzi_boolean_report report;
} outcome;

static inline bzi_status carry_out(bzi_context *context, outcome *o) {
    outcome given = *o; /* the analyser takes all of a struct for constant if a part is */
    return bzi_scene_combine(context, given.operation, given.operands, 1, given.operands + 1, 1,
                             &given.options, &o->result, &o->report);
}

/* Tries points on both sides of every segment of a path, just beyond the reported distance. */
static inline const char *fault_beside(bzi_context *context, const outcome *o,
                                       const bzi_path *path) {
    const bzi_segment *segments;
    size_t count;
    if (bzi_path_segments(context, path, &segments, &count))
        return "a path cannot be read";
    double distance = o->report.distance;
    for (size_t i = 0; i < 2 * count; i++) {
        const bzi_segment *s = &segments[i / 2];
        double v[4];
        bzi_position at = {s->index, s->from + 0.43 * (s->to - s->from)};
        if (bzi_path_evaluate(context, path, at, 1, v))
            return "a segment cannot be evaluated";
        double speed = hypot(v[2], v[3]), step = i % 2 ? 1.5 * distance : -1.5 * distance;
        double point[] = {v[0] - v[3] / speed * step, v[1] + v[2] / speed * step};
        if (!isfinite(point[0]) || !isfinite(point[1]))
            continue;
        bzi_enclosure got = enclosure_of(context, (bzi_filled_path){o->result}, point, 0);
        if (!got.on && got.winding != 0 && got.winding != (o->options.clockwise ? -1 : 1))
            return "the result winds neither once nor not at all";
        bzi_enclosure a = enclosure_of(context, o->operands[0], point, distance);
        bzi_enclosure b = enclosure_of(context, o->operands[1], point, distance);
        if (!a.on && !b.on && !got.on &&
            got.inside != operation_takes(o->operation, a.inside, b.inside))
            return "a point is on the wrong side";
    }
    return NULL;
}

/* Each segment must start and end within `distance` of the places that its source names. */
static inline const char *fault_in_sources(bzi_context *context, const bzi_path *result,
                                           const bzi_boolean_report *report,
                                           const bzi_filled_path *given, double distance) {
    const bzi_segment *segments;
    size_t count;
    if (bzi_path_segments(context, result, &segments, &count))
        return "the result cannot be read";
    if (report->subpaths != (count ? segments[count - 1].subpath + 1 : 0))
        return "the subpaths are miscounted";
    for (const bzi_segment *s = segments; count > 0; count--, s++) {
        if (s->index >= report->segments)
            return "a segment has no source";
        bzi_source source = report->sources[s->index];
        for (int end = 0; end < 2 && source.segment != BZI_NONE; end++) {
            double p[2], q[2];
            bzi_position own = {s->index, end ? s->to : s->from};
            bzi_position theirs = {source.segment, end ? source.to : source.from};
            if (bzi_path_evaluate(context, result, own, 0, p) ||
                bzi_path_evaluate(context, given[source.path].path, theirs, 0, q))
                return "a source is not on its path";
            if (hypot(p[0] - q[0], p[1] - q[1]) > distance)
                return "a segment is not where its source is";
        }
    }
    return NULL;
}

static inline const char *fault_in(bzi_context *context, const outcome *o) {
    const bzi_path *paths[] = {o->result, o->operands[0].path, o->operands[1].path};
    const char *fault =
        fault_in_sources(context, o->result, &o->report, o->operands, 1.001 * o->report.distance);
    for (int i = 0; !fault && i < 3; i++)
        fault = fault_beside(context, o, paths[i]);
    return fault;
}

#endif
