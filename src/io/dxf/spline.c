/* SPLINE entities, as chains of Bézier curves whose ends can be moved and swapped. */
#include "io/dxf/entity.h"

#include <float.h>

static bool add_param(dxf_document *document, double param) {
    return bzi_append(document->reading, &document->params, &param, 1, sizeof param);
}

static dxf_entity start_spline(const dxf_document *document, dxf_entity entity, int degree) {
    entity.kind = ENTITY_SPLINE;
    entity.degree = (uint8_t)degree;
    entity.first = (uint32_t)document->nodes.count;
    entity.params = (uint32_t)document->params.count;
    return entity;
}

/* Each curve's weights are scaled to agree with the one before it. */
static bool add_segment(dxf_document *document, const bzi_segment *segment, dxf_entity entity,
                        uint32_t block) {
    entity = start_spline(document, entity, segment->curves->degree);
    double joint = 1;
    if (!add_node(document, vec_load(segment->curves->points, 3), joint) ||
        !add_param(document, segment->params[0]))
        return false;
    for (size_t k = 0; k < segment->count; k++) {
        const bzi_curve *curve = &segment->curves[k];
        double first = joint;
        for (int i = 1; i <= curve->degree; i++) {
            joint = curve->weights ? first * (curve->weights[i] / curve->weights[0]) : first;
            if (!add_node(document, vec_load(curve->points + 3 * i, 3), joint))
                return false;
        }
        if (!add_param(document, segment->params[k + 1]))
            return false;
    }
    return bzi_dxf_add_entity(document, entity, block);
}

/* Appends the values of this code to `numbers`, which has room, and counts them. */
static size_t gather(const dxf_record *record, int code, double *numbers) {
    size_t count = 0;
    for (size_t i = 0; i < record->numbers.count; i++)
        if (ITEM(record->numbers, dxf_number, i)->code == code)
            numbers[count++] = ITEM(record->numbers, dxf_number, i)->value;
    return count;
}

/* The control points are in the document's scratch. Without knots, it is clamped and uniform. */
static bool build_nurbs(dxf_document *document, const dxf_record *record, bzi_array *numbers,
                        bzi_path *path) {
    bzi_reading *reading = document->reading;
    size_t count = document->scratch.count;
    double given = record->last[CODE_DEGREE];
    int degree = given == 0 ? 3 : (int)clamp(given, INT16_MIN, INT16_MAX);
    if (degree < 1 || degree > BZI_MAX_DEGREE)
        return FAIL_AS(reading, BZI_ERROR_DEGREE, "the degree must be 1 to %d, not %d",
                       BZI_MAX_DEGREE, degree);
    if (!check_nodes(document, count * (size_t)degree))
        return false;
    size_t usual = count + (size_t)degree + 1;
    double *points =
        bzi_make_room(reading, numbers, 3 * count + record->numbers.count + usual, sizeof *points);
    if (!points)
        return false;
    for (size_t i = 0; i < count; i++)
        vec_store(points + 3 * i, ITEM(document->scratch, dxf_vertex, i)->at, 3);
    double *weights = points + 3 * count;
    size_t weight_count = gather(record, CODE_WEIGHT, weights);
    if (weight_count && weight_count != count)
        return FAIL(reading, "%zu control points have %zu weights", count, weight_count);
    double *knots = weights + weight_count;
    size_t knot_count = gather(record, CODE_KNOT, knots);
    for (size_t i = 0; !knot_count && i < usual; i++)
        knots[i] = clamp((double)i, degree, (double)count) - degree;
    return succeeded(reading, bzi_path_add_nurbs(reading->context, path, degree, points,
                                                 weight_count ? weights : NULL, count, knots,
                                                 knot_count ? knot_count : usual));
}

/* One that jumps at a knot becomes several entities. */
static bool add_nurbs(dxf_document *document, const dxf_record *record, dxf_entity entity,
                      uint32_t block) {
    bzi_reading *reading = document->reading;
    bzi_array numbers = {0};
    bzi_path *path = NULL;
    const bzi_segment *segments;
    size_t count;
    bool done = succeeded(reading, bzi_path_new(reading->context, 3, &path)) &&
                build_nurbs(document, record, &numbers, path) &&
                succeeded(reading, bzi_path_segments(reading->context, path, &segments, &count));
    for (size_t i = 0; done && i < count; i++)
        done = add_segment(document, &segments[i], entity, block);
    bzi_path_free(path);
    bzi_array_free(&numbers);
    return done;
}

/* A fit point, the distance to the next, and the curve's derivative there. */
typedef struct {
    vec at, slope;
    double chord;
} fit_point;

/* The derivative that makes the second derivative continuous at a point, given those at its
 * neighbours. Without one of the neighbours, the second derivative is 0. */
static vec balanced_slope(const fit_point *before, const fit_point *point, const fit_point *after) {
    const fit_point *from[] = {before, point}, *to[] = {point, after};
    double share = !before ? 0 : !after ? 1 : point->chord / (before->chord + point->chord);
    vec sum = {0};
    for (int side = 0; side < 2; side++) {
        if (!from[side] || !to[side])
            continue;
        vec secant = vec_scale(vec_sub(to[side]->at, from[side]->at), 3 / from[side]->chord);
        vec pull = vec_sub(secant, (side ? after : before)->slope);
        sum = vec_add(sum, vec_scale(pull, (side ? 1 - share : share) / 2));
    }
    return sum;
}

/* Of `count` points; if they are `periodic`, the last repeats the first. Each sweep at least halves
 * the error, which spares the periodic system a solver of its own. */
static void solve_slopes(fit_point *points, size_t count, bool periodic, const bool *fixed) {
    for (int sweep = 0; sweep < DBL_MANT_DIG; sweep++) {
        for (size_t i = fixed[0]; i < count - fixed[1]; i++) {
            const fit_point *before = i ? &points[i - 1] : periodic ? &points[count - 2] : NULL;
            points[i].slope =
                periodic && i + 1 == count
                    ? points->slope
                    : balanced_slope(before, &points[i], i + 1 < count ? &points[i + 1] : NULL);
        }
    }
}

/* The twice differentiable cubic through the fit points in the document's scratch, with the chords'
 * lengths as its parameter. `points` has room for them and one more. */
static bool add_fitted(dxf_document *document, const dxf_record *record, fit_point *points,
                       dxf_entity entity, uint32_t block) {
    size_t given = document->scratch.count, count = 1;
    entity.closed = record_has_flag(record, FLAG_CLOSED);
    *points = (fit_point){ITEM(document->scratch, dxf_vertex, 0)->at};
    for (size_t i = 1; i < given + entity.closed; i++) {
        points[count] = (fit_point){ITEM(document->scratch, dxf_vertex, i % given)->at};
        points[count - 1].chord = vec_norm(vec_sub(points[count].at, points[count - 1].at));
        count += points[count - 1].chord > 0;
    }
    if (count == 1)
        return true;
    points[0].slope = record_point(record, CODE_START_TANGENT);
    points[count - 1].slope = record_point(record, CODE_END_TANGENT);
    bool fixed[] = {vec_magnitude(points[0].slope) > 0, vec_magnitude(points[count - 1].slope) > 0};
    solve_slopes(points, count, entity.closed && !fixed[0] && !fixed[1], fixed);
    entity = start_spline(document, entity, 3);
    double param = 0;
    bool done = add_node(document, points->at, 1) && add_param(document, param);
    for (const fit_point *p = points, *q = p + 1; done && q < points + count; p = q++)
        done = add_node(document, vec_add(p->at, vec_scale(p->slope, p->chord / 3)), 1) &&
               add_node(document, vec_sub(q->at, vec_scale(q->slope, p->chord / 3)), 1) &&
               add_node(document, q->at, 1) && add_param(document, param += p->chord);
    return done && bzi_dxf_add_entity(document, entity, block);
}

/* Control points win over fit points. Those of a closed spline already close it. */
bool bzi_dxf_add_spline(dxf_document *document, const dxf_record *record, dxf_entity entity,
                        uint32_t block) {
    if (!bzi_dxf_list_points(document, record, CODE_POINT))
        return false;
    if (document->scratch.count)
        return add_nurbs(document, record, entity, block);
    if (!bzi_dxf_list_points(document, record, CODE_SECOND_POINT))
        return false;
    bzi_array room = {0};
    fit_point *points =
        bzi_make_room(document->reading, &room, document->scratch.count + 1, sizeof *points);
    bool done =
        points && (!document->scratch.count || add_fitted(document, record, points, entity, block));
    bzi_array_free(&room);
    return done;
}
