/* Runs the stages of reading, and builds a path for each chain of joined curves. */
#include "io/dxf/dxf.h"

#include "io/dxf/document.h"

#include <float.h>

/* Of the drawing's size: the command's default eps. Ends this near are joined unless the reader
 * says otherwise, and a drawing no thicker is flat. */
#define DEFAULT_REACH 1e-9

typedef struct {
    dxf_document *document;
    bzi_path *path;
    double rounding; /* a length */
    vec here;
} dxf_pen;

/* Sets the drawing's dimension and elevation, and gives the distances for joining. */
static bool survey(dxf_document *document, double *rounding, double *reach) {
    vec low = {0}, high = {0};
    for (uint32_t i = 0; i < document->curves.count; i++) {
        const dxf_entity *entity = curve_at(document, i)->entity;
        for (uint32_t k = 0; k < entity->count; k++) {
            vec at = node_from(document, 2 * i, k).at;
            /* Differences and sums of coordinates must stay finite too. */
            if (!isfinite(4 * (fabs(at.x) + fabs(at.y) + fabs(at.z)))) {
                (void)FAIL_AS(document->reading, BZI_ERROR_NUMBER, "a coordinate is too large");
                return blame_entity(document, entity);
            }
            low = i || k ? vec_least(low, at) : at;
            high = i || k ? vec_greatest(high, at) : at;
        }
    }
    double given = document->reading->reader->join;
    double usual = DEFAULT_REACH * vec_norm(vec_sub(high, low));
    *rounding = greatest(DXF_ROUNDING * greatest(vec_magnitude(low), vec_magnitude(high)), DBL_MIN);
    *reach = isnan(given) ? usual : given;
    double noise = greatest(greatest(usual, *reach), *rounding);
    bool flat = high.z - low.z <= noise, raised = greatest(-low.z, high.z) > noise;
    document->drawing->dim = flat ? 2 : 3;
    document->drawing->elevation = flat && raised ? low.z + (high.z - low.z) / 2 : 0;
    return true;
}

/* A circular arc keeps its radius when joining moves its ends. */
static bzi_status conic_to(const dxf_pen *pen, vec *given, double weight, const double *to) {
    bzi_context *context = pen->document->reading->context;
    double control[3];
    dxf_arc arc;
    vec_store(control, given[1], 3);
    given[0].z = given[1].z = given[2].z = 0;
    if (pen->document->drawing->dim == 2 && is_circular(given, weight, pen->rounding, &arc))
        return bzi_path_arc_to(context, pen->path, arc.radius, arc.radius, 0, false,
                               arc.normal.z > 0, to);
    return bzi_path_conic_to(context, pen->path, control, weight, to);
}

/* Each draws a curve from one of its ends, which is taken to be `here`, to `finish`. */
static bool draw_outline(const dxf_pen *pen, uint32_t end, vec finish, bool closes) {
    const dxf_document *document = pen->document;
    bzi_reading *reading = document->reading;
    uint32_t count = curve_at(document, end / 2)->entity->count;
    for (uint32_t i = 1; i < count && !reading->status; i++) {
        dxf_node node = node_from(document, end, i);
        vec given[] = {{0}, node.at, node.at};
        if (node.weight > 0) {
            given[0] = node_from(document, end, i - 1).at;
            given[2] = node_from(document, end, ++i).at;
        }
        double to[3];
        vec_store(to, i + 1 < count ? given[2] : finish, 3);
        if (node.weight > 0)
            reading->status = conic_to(pen, given, node.weight, to);
        else if (i + 1 < count || !closes)
            reading->status = bzi_path_line_to(reading->context, pen->path, to);
    }
    return !reading->status;
}

/* As one segment, with its own parameter. Every knot is full, so the nodes are its points. */
static bool draw_spline(const dxf_pen *pen, uint32_t end, vec finish) {
    dxf_document *document = pen->document;
    bzi_reading *reading = document->reading;
    const dxf_entity *entity = curve_at(document, end / 2)->entity;
    int dim = document->drawing->dim;
    size_t count = entity->count, degree = entity->degree, knot_count = count + degree + 1;
    document->scratch.count = 0;
    double *weights =
        bzi_make_room(reading, &document->scratch, 4 * count + knot_count, sizeof *weights);
    if (!weights)
        return false;
    double *knots = weights + count, *points = knots + knot_count;
    for (uint32_t i = 0; i < count; i++) {
        dxf_node node = node_from(document, end, i);
        vec_store(points + i * (size_t)dim, !i ? pen->here : i + 1 < count ? node.at : finish, dim);
        weights[i] = node.weight;
    }
    const double *params = ITEM(document->params, double, entity->params);
    size_t last = (count - 1) / degree;
    for (size_t i = 0; i < knot_count; i++) {
        size_t joint = i == 0 ? 0 : i + 1 == knot_count ? last : (i - 1) / degree;
        knots[i] = end % 2 ? params[0] + (params[last] - params[last - joint]) : params[joint];
    }
    return succeeded(reading, bzi_path_add_nurbs(reading->context, pen->path, (int)degree, points,
                                                 weights, count, knots, knot_count));
}

static bool is_straight_at(const dxf_document *document, uint32_t end) {
    return curve_at(document, end / 2)->entity->kind == ENTITY_OUTLINE &&
           node_from(document, end, 1).weight == 0;
}

/* Where an end and its partner meet. A line gives way to a curve, and the later to the earlier. */
static vec joint_at(const dxf_document *document, uint32_t end) {
    uint32_t other = partner_of(document, end);
    if (other != NONE) {
        bool straight = is_straight_at(document, end);
        if (straight == is_straight_at(document, other) ? other < end : straight)
            end = other;
    }
    return node_from(document, end, 0).at;
}

static bzi_path *start_path(dxf_document *document, const dxf_curve *curve) {
    dxf_layer *layer = layer_at(document, curve->layer);
    if (!layer->shared)
        layer->shared = bzi_arena_copy(document->reading, &document->drawing->arena, &layer->own,
                                       sizeof layer->own);
    /* An outline in a drawing has no direction, so only this rule makes holes. */
    bzi_shape shape = {.even_odd = true,
                       .name = {curve->entity->name, curve->copy ? curve->copy->name : NULL},
                       .layer = layer->shared};
    return shape.layer ? bzi_start_path(document->reading, document->drawing, shape) : NULL;
}

/* The chain has the name and the direction of this curve, the first of it in the file. */
static bool draw_chain(dxf_document *document, uint32_t index, double rounding) {
    bzi_reading *reading = document->reading;
    uint32_t first = 2 * index, before;
    while ((before = partner_of(document, first)) != NONE && before / 2 != index)
        first = before ^ 1;
    bool closed = before != NONE;
    first = closed ? 2 * index : first;
    dxf_pen pen = {document, start_path(document, curve_at(document, index)), rounding,
                   joint_at(document, first)};
    const double start[] = {pen.here.x, pen.here.y, pen.here.z};
    if (!pen.path || !succeeded(reading, bzi_path_move_to(reading->context, pen.path, start)))
        return false;
    uint32_t end = first;
    do {
        dxf_curve *curve = curve_at(document, end / 2);
        uint32_t next = partner_of(document, end ^ 1);
        vec finish = joint_at(document, end ^ 1);
        curve->drawn = true;
        if (!(curve->entity->kind == ENTITY_SPLINE
                  ? draw_spline(&pen, end, finish)
                  : draw_outline(&pen, end, finish, next == first)))
            return blame_entity(document, curve->entity);
        pen.here = finish;
        end = next;
    } while (end != NONE && end != first);
    return !closed || succeeded(reading, bzi_path_close(reading->context, pen.path));
}

bool bzi_is_dxf(bzi_slice bytes) {
    dxf_stream stream;
    return bzi_dxf_open(&stream, NULL, bytes);
}

bool bzi_read_dxf(bzi_reading *reading, bzi_slice bytes, bzi_drawing *drawing) {
    dxf_document document = {reading, drawing};
    double rounding = 0, reach = 0;
    drawing->traits = BZI_DRAWING_NAMED | BZI_DRAWING_Y_UP;
    drawing->names_by_layer = true;
    bzi_dxf_open(&document.stream, reading, bytes);
    bool done = bzi_dxf_read_sections(&document) && bzi_dxf_place(&document) &&
                survey(&document, &rounding, &reach) && bzi_dxf_join(&document, rounding, reach);
    for (uint32_t i = 0; done && i < document.curves.count; i++)
        done = curve_at(&document, i)->drawn || draw_chain(&document, i, rounding);
    bzi_dxf_symbols_free(&document.layers);
    bzi_dxf_symbols_free(&document.blocks);
    bzi_dxf_symbols_free(&document.types);
    bzi_array_free(&document.entities);
    bzi_array_free(&document.nodes);
    bzi_array_free(&document.params);
    bzi_array_free(&document.inserts);
    bzi_array_free(&document.curves);
    bzi_array_free(&document.scratch);
    bzi_arena_free(&document.arena);
    return done;
}
