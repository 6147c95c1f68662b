/* A path as entities. Lines and circular arcs that follow one another make one polyline, which is
 * how CAM programs want an outline. Every other curve is an exact SPLINE. */
#include "io/dxf/output.h"

#include "io/base/angle.h"
#include "io/write/path.h"

/* Of the path's size: how near a circular arc a conic must be to be written as one. */
#define ARC_TOLERANCE 0x1p-30

/* In radians. As an arc nears a whole turn, its ends and bulge no longer fix its centre. */
#define MOST_BULGE_SWEEP (1.9 * HALF_TURN)

/* In radians. Below it, an ARC's far centre would cost its ends too many digits. */
#define LEAST_ARC_SWEEP 1e-4

/* A line, an arc, or some curves of one segment. */
typedef struct {
    vec from, to;
    dxf_arc arc;                /* its sweep is 0 for anything else */
    const bzi_segment *segment; /* null for a line or an arc */
    size_t first, count;
} dxf_edge;

typedef struct {
    dxf_output *out;
    bzi_array edges; /* of the subpath so far */
    double rounding; /* a length */
} dxf_tracer;

static bool continues_arc(const dxf_edge *last, const dxf_arc *arc, double rounding) {
    return last->arc.sweep > 0 && vec_norm(vec_sub(last->arc.centre, arc->centre)) <= rounding &&
           vec_norm(vec_sub(last->arc.normal, arc->normal)) * arc->radius <= rounding &&
           (last->arc.sweep + arc->sweep - 2 * HALF_TURN) * arc->radius <= rounding;
}

/* An edge takes in the next where they are one arc or one spline. */
static bool add_edge(dxf_tracer *tracer, dxf_edge edge) {
    dxf_edge *last =
        tracer->edges.count ? (dxf_edge *)tracer->edges.items + tracer->edges.count - 1 : NULL;
    if (!edge.segment && vec_same(edge.from, edge.to))
        return true;
    if (!last ||
        !(edge.segment ? edge.segment == last->segment
                       : edge.arc.sweep > 0 && continues_arc(last, &edge.arc, tracer->rounding)))
        return bzi_append(tracer->out->reading, &tracer->edges, &edge, 1, sizeof edge);
    last->to = edge.to;
    last->arc.sweep += edge.arc.sweep;
    last->count += edge.count;
    return true;
}

static bool add_curve(dxf_tracer *tracer, const bzi_segment *segment, size_t index) {
    const bzi_curve *curve = &segment->curves[index];
    const double *w = curve->weights;
    vec p[] = {in_space(tracer->out, curve->points),
               in_space(tracer->out, curve->points + curve->dim),
               in_space(tracer->out, curve->points + curve->degree * curve->dim)};
    dxf_edge edge = {p[0], p[2]};
    /* An arc that is nearly flat has no weights. */
    double weight = w && curve->degree == 2 ? w[1] / sqrt(w[0]) / sqrt(w[2]) : 1;
    bool may_be_arc = curve->degree == 2 && (w || segment->kind == BZI_SEGMENT_ARC);
    bool straight =
        curve->degree == 1 ||
        (may_be_arc && vec_norm(vec_sub(p[1], vec_middle(p[0], p[2]))) <= tracer->rounding);
    if (!straight && !(may_be_arc && is_circular(p, weight, tracer->rounding, &edge.arc)))
        edge = (dxf_edge){p[0], p[2], .segment = segment, index, 1};
    return add_edge(tracer, edge);
}

/* Every knot is full, so the curves' points are the spline's. */
static void put_spline(dxf_output *out, const dxf_edge *edge) {
    const bzi_curve *curves = edge->segment->curves + edge->first;
    size_t degree = (size_t)curves->degree, points = degree * edge->count + 1;
    bool rational = false, flat = out->drawing->dim == 2;
    for (size_t k = 0; k < edge->count; k++)
        rational |= curves[k].weights != NULL;
    put_entity(out, "SPLINE", "AcDbSpline");
    if (flat)
        put_point(out, CODE_EXTRUSION, (vec){0, 0, 1});
    put_number(out, CODE_FLAGS, FLAG_PLANAR * flat + FLAG_RATIONAL * rational);
    const size_t counts[] = {degree, points + degree + 1, points, 0};
    for (int i = 0; i < (int)COUNT_OF(counts); i++)
        put_number(out, CODE_DEGREE + i, (double)counts[i]);
    for (size_t k = 0; k <= edge->count; k++)
        for (size_t i = 0; i < degree + (k == 0 || k == edge->count); i++)
            put_number(out, CODE_KNOT, edge->segment->params[edge->first + k]);
    double weight = 1;
    for (size_t k = 0; k < edge->count; k++) {
        const double *w = curves[k].weights;
        double first = weight;
        for (size_t i = k > 0; i <= degree; i++) {
            weight = w ? first * (w[i] / w[0]) : first;
            put_point(out, CODE_POINT, in_space(out, curves[k].points + i * (size_t)curves->dim));
            if (rational)
                put_number(out, CODE_WEIGHT, weight);
        }
    }
}

static vec coordinates_in(const dxf_frame *plane, vec v) {
    return (vec){vec_dot(v, plane->x), vec_dot(v, plane->y), vec_dot(v, plane->z)};
}

/* One that runs clockwise is turned round, since many programs ignore the extrusion. */
static void put_arc(const dxf_tracer *tracer, const dxf_edge *edge) {
    dxf_output *out = tracer->out;
    bool whole =
        edge->arc.sweep > HALF_TURN && vec_norm(vec_sub(edge->from, edge->to)) <= tracer->rounding;
    bool turned = edge->arc.normal.z < 0;
    dxf_frame plane = object_frame(vec_scale(edge->arc.normal, turned ? -1 : 1));
    put_entity(out, whole ? "CIRCLE" : "ARC", "AcDbCircle");
    put_point(out, CODE_POINT, coordinates_in(&plane, edge->arc.centre));
    put_number(out, CODE_RADIUS, edge->arc.radius);
    if (!vec_same(plane.z, (vec){0, 0, 1}))
        put_point(out, CODE_EXTRUSION, plane.z);
    if (whole)
        return;
    put_group(out, CODE_SUBCLASS, "AcDbArc");
    for (int i = 0; i < 2; i++) {
        vec end = i == turned ? edge->from : edge->to;
        vec spoke = coordinates_in(&plane, vec_sub(end, edge->arc.centre));
        double degrees = atan2(spoke.y, spoke.x) / HALF_TURN * 180;
        put_number(out, CODE_ANGLE + i, degrees < 0 ? degrees + 360 : degrees);
    }
}

static void put_flat_polyline(dxf_output *out, const dxf_edge *edges, size_t count, bool closed) {
    put_entity(out, "LWPOLYLINE", "AcDbPolyline");
    put_number(out, CODE_VERTEX_COUNT, (double)(count + !closed));
    put_number(out, CODE_FLAGS, closed);
    if (edges->from.z != 0)
        put_number(out, CODE_ELEVATION, edges->from.z);
    for (size_t i = 0; i < count + !closed; i++) {
        vec at = i < count ? edges[i].from : edges[i - 1].to;
        put_number(out, CODE_POINT, at.x);
        put_number(out, CODE_POINT + 10, at.y);
        if (i < count && edges[i].arc.sweep > 0)
            put_number(out, CODE_BULGE,
                       copysign(tan(edges[i].arc.sweep / 4), edges[i].arc.normal.z));
    }
}

static void put_space_polyline(dxf_output *out, const dxf_edge *edges, size_t count, bool closed) {
    unsigned model = out->owner;
    out->owner = put_entity(out, "POLYLINE", "AcDb3dPolyline");
    put_number(out, CODE_VERTICES_FOLLOW, 1);
    put_point(out, CODE_POINT, (vec){0});
    put_number(out, CODE_FLAGS, FLAG_3D_POLYLINE + closed);
    for (size_t i = 0; i < count + !closed; i++) {
        put_entity(out, "VERTEX", "AcDbVertex");
        put_group(out, CODE_SUBCLASS, "AcDb3dPolylineVertex");
        put_point(out, CODE_POINT, i < count ? edges[i].from : edges[i - 1].to);
        put_number(out, CODE_FLAGS, FLAG_3D_VERTEX);
    }
    put_entity(out, "SEQEND", NULL);
    out->owner = model;
}

/* Writes the edges so far, and forgets them. */
static void put_edges(dxf_tracer *tracer, bool closed) {
    dxf_output *out = tracer->out;
    const dxf_edge *edges = tracer->edges.items;
    bool flat = out->drawing->dim == 2;
    size_t count = tracer->edges.count;
    for (size_t i = 0, end; i < count; i = end + (end == i)) {
        const dxf_edge *edge = &edges[i];
        end = i;
        while (end < count && !edges[end].segment &&
               edges[end].arc.sweep <= (flat ? MOST_BULGE_SWEEP : 0))
            end++;
        if (edge->segment) {
            put_spline(out, edge);
        } else if (end == i || (end == i + 1 && edge->arc.sweep >= LEAST_ARC_SWEEP)) {
            put_arc(tracer, edge);
        } else if (end == i + 1 && edge->arc.sweep == 0) {
            put_entity(out, "LINE", "AcDbLine");
            put_point(out, CODE_POINT, edge->from);
            put_point(out, CODE_SECOND_POINT, edge->to);
        } else {
            (flat ? put_flat_polyline : put_space_polyline)(out, edge, end - i,
                                                            closed && end - i == count);
        }
    }
    tracer->edges.count = 0;
}

static bool add_segments(dxf_tracer *tracer, const bzi_segment *segments, size_t count) {
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k < segments[i].count; k++)
            if (!add_curve(tracer, &segments[i], k))
                return false;
        if (i + 1 == count || segments[i + 1].subpath != segments[i].subpath)
            put_edges(tracer, segments[i].closed);
    }
    return true;
}

static bool add_chords(dxf_tracer *tracer, const bzi_path *path, double tolerance) {
    dxf_output *out = tracer->out;
    const bzi_polyline *lines;
    size_t count, dim = (size_t)out->drawing->dim;
    if (!succeeded(out->reading, bzi_path_flatten(out->reading->context, path, tolerance,
                                                  BZI_CUT_FEWEST, &lines, &count)))
        return false;
    for (size_t i = 0; i < count; i++) {
        for (const double *p = lines[i].points; p + dim < lines[i].points + lines[i].count * dim;
             p += dim)
            if (!add_edge(tracer, (dxf_edge){in_space(out, p), in_space(out, p + dim)}))
                return false;
        put_edges(tracer, lines[i].closed);
    }
    return true;
}

bool bzi_dxf_put_path(dxf_output *out, const bzi_path *path, double tolerance) {
    double low[3] = {0}, high[3] = {0};
    const bzi_segment *segments;
    size_t count;
    bzi_path_box(path, low, high);
    double magnitude = greatest(vec_magnitude(vec_load(low, 3)), vec_magnitude(vec_load(high, 3)));
    dxf_tracer tracer = {
        out,
        .rounding = greatest(ARC_TOLERANCE * vec_norm(vec_sub(vec_load(high, 3), vec_load(low, 3))),
                             DXF_ROUNDING * magnitude)};
    if (!succeeded(out->reading, bzi_path_segments(out->reading->context, path, &segments, &count)))
        return false;
    bool exact = true;
    for (size_t i = 0; i < count; i++)
        exact &= segments[i].count > 0;
    bool done = exact ? add_segments(&tracer, segments, count)
                      : add_chords(&tracer, path, bzi_writing_tolerance(path, tolerance));
    bzi_array_free(&tracer.edges);
    return done;
}
