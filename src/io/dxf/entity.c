#include "io/dxf/entity.h"

#include "io/base/angle.h"

#include <float.h>

/* In degrees. An arc that is longer than a number of quarter turns, or misses a whole turn, only by
 * the rounding of its angles counts as exactly that. */
#define ANGLE_ROUNDING 1e-9

/* In degrees, likewise. An ellipse's 2 pi comes rounded to as few as four decimals. */
#define FULL_ELLIPSE_ROUNDING 1e-3

static dxf_node *latest_node(const dxf_document *document) {
    return ITEM(document->nodes, dxf_node, document->nodes.count - 1);
}

static bool has_length(const dxf_document *document, const dxf_entity *entity) {
    for (size_t i = entity->first + 1; i < document->nodes.count; i++)
        if (!vec_same(ITEM(document->nodes, dxf_node, i)->at,
                      ITEM(document->nodes, dxf_node, entity->first)->at))
            return true;
    return false;
}

bool bzi_dxf_add_entity(dxf_document *document, dxf_entity entity, uint32_t block) {
    if (entity.kind <= ENTITY_SPLINE) {
        if (!has_length(document, &entity)) {
            document->nodes.count = entity.first;
            return true;
        }
        entity.count = (uint32_t)document->nodes.count - entity.first;
        if (entity.kind == ENTITY_SPLINE)
            entity.segments =
                (entity.count - 1) / (entity.degree < CUBIC_NODES ? entity.degree : CUBIC_NODES);
        for (uint32_t i = 1; entity.kind == ENTITY_OUTLINE && i < entity.count; i++)
            entity.segments += ITEM(document->nodes, dxf_node, entity.first + i)->weight == 0;
    }
    uint32_t index = (uint32_t)document->entities.count;
    if (index == MAX_ENTITIES)
        return FAIL_LIMIT(document->reading, "more than the limit of %zu entities", MAX_ENTITIES);
    entity.next = NONE;
    if (!bzi_append(document->reading, &document->entities, &entity, 1, sizeof entity))
        return false;
    dxf_block *owner = block_at(document, block);
    *(owner->filled ? &ITEM(document->entities, dxf_entity, owner->last)->next : &owner->first) =
        index;
    owner->last = index;
    return owner->filled = true;
}

/* The points centre + u cos a + v sin a. */
typedef struct {
    vec centre, u, v;
} ellipse;

static vec point_on(const ellipse *e, double degrees) {
    bzi_turn turn = turn_by(degrees);
    return vec_add(e->centre, vec_add(vec_scale(e->u, turn.cosine), vec_scale(e->v, turn.sine)));
}

/* From the latest node, which is at the angle `from`, to `end`, in conics of up to a quarter turn.
 * The control points stand on the chords, since the centre of a flat arc is known to few digits. */
static bool add_conics(dxf_document *document, const ellipse *e, double from, double sweep,
                       vec end) {
    int count = (int)greatest(1, ceil((sweep - ANGLE_ROUNDING) / 90));
    bzi_turn step = turn_by(sweep / count);
    double tangent = step.sine / (1 + step.cosine), weight = sqrt((1 + step.cosine) / 2);
    for (int i = 1; i <= count; i++) {
        vec to = i == count ? end : point_on(e, from + sweep * i / count);
        vec middle = vec_middle(latest_node(document)->at, to);
        vec lift = vec_scale(vec_sub(middle, e->centre), tangent * tangent);
        if (!add_node(document, vec_add(middle, lift), weight) || !add_node(document, to, 0))
            return false;
    }
    return true;
}

/* Anticlockwise between two angles in degrees. Equal ones give nothing. */
static bool add_sweep(dxf_document *document, const ellipse *e, double from, double to,
                      double rounding, dxf_entity entity, uint32_t block) {
    double sweep = fmod(fmod(to, 360) - fmod(from, 360), 360);
    sweep += sweep < 0 ? 360 : 0;
    entity.closed = fabs(to - from) > 180 && least(sweep, 360 - sweep) <= rounding;
    if (fabs(to - from) <= ANGLE_ROUNDING)
        return true;
    from = fmod(from, 360);
    vec start = point_on(e, from);
    return add_node(document, start, 0) &&
           add_conics(document, e, from, entity.closed ? 360 : sweep,
                      entity.closed ? start : point_on(e, to)) &&
           bzi_dxf_add_entity(document, entity, block);
}

static bool add_circular(dxf_document *document, const dxf_record *record, double from, double to,
                         dxf_entity entity, uint32_t block) {
    dxf_frame plane = object_frame(record->extrusion);
    double radius = record->last[CODE_RADIUS];
    ellipse circle = {frame_vector(&plane, record_point(record, CODE_POINT)),
                      vec_scale(plane.x, radius), vec_scale(plane.y, radius)};
    return radius <= 0 || add_sweep(document, &circle, from, to, ANGLE_ROUNDING, entity, block);
}

bool bzi_dxf_add_arc(dxf_document *document, const dxf_record *record, dxf_entity entity,
                     uint32_t block) {
    return add_circular(document, record, record->last[CODE_ANGLE], record->last[CODE_LAST_ANGLE],
                        entity, block);
}

bool bzi_dxf_add_circle(dxf_document *document, const dxf_record *record, dxf_entity entity,
                        uint32_t block) {
    return add_circular(document, record, 0, 360, entity, block);
}

/* For a group whose default is not 0. */
static double number_or(const dxf_record *record, int code, double otherwise) {
    for (size_t i = 0; i < record->numbers.count; i++)
        if (ITEM(record->numbers, dxf_number, i)->code == code)
            return record->last[code];
    return otherwise;
}

/* Unlike a circle's, its points are in its block's coordinates. */
bool bzi_dxf_add_ellipse(dxf_document *document, const dxf_record *record, dxf_entity entity,
                         uint32_t block) {
    vec major = record_point(record, CODE_SECOND_POINT);
    vec across = vec_direction(vec_cross(object_frame(record->extrusion).z, major));
    ellipse e = {record_point(record, CODE_POINT), major,
                 vec_scale(across, vec_norm(major) * number_or(record, CODE_AXIS_RATIO, 1))};
    double from = record->last[CODE_FIRST_PARAM] / HALF_TURN * 180;
    double to = number_or(record, CODE_LAST_PARAM, 2 * HALF_TURN) / HALF_TURN * 180;
    if (!isfinite(from) || !isfinite(to))
        return FAIL_AS(document->reading, BZI_ERROR_NUMBER, "a parameter is too large");
    return add_sweep(document, &e, from, to, FULL_ELLIPSE_ROUNDING, entity, block);
}

bool bzi_dxf_add_line(dxf_document *document, const dxf_record *record, dxf_entity entity,
                      uint32_t block) {
    return add_node(document, record_point(record, CODE_POINT), 0) &&
           add_node(document, record_point(record, CODE_SECOND_POINT), 0) &&
           bzi_dxf_add_entity(document, entity, block);
}

/* From the latest node. A bulge above 0 turns anticlockwise round the normal. */
static bool add_edge(dxf_document *document, vec normal, double bulge, vec to) {
    vec from = latest_node(document)->at;
    if (vec_same(from, to))
        return true;
    if (fabs(bulge) < DBL_EPSILON)
        return add_node(document, to, 0);
    normal = vec_scale(normal, bulge > 0 ? 1 : -1);
    bulge = fabs(bulge);
    vec left = vec_cross(normal, vec_sub(to, from));
    vec centre = vec_add(vec_middle(from, to), vec_scale(left, (1 / bulge - bulge) / 4));
    vec spoke = vec_sub(from, centre);
    return add_conics(document, &(ellipse){centre, spoke, vec_cross(normal, spoke)}, 0,
                      atan(bulge) / HALF_TURN * 720, to);
}

/* The vertices lie in the entity's plane, unless they are `spatial`. */
static bool add_vertices(dxf_document *document, const dxf_record *record, double elevation,
                         bool spatial, dxf_entity entity, uint32_t block) {
    const dxf_vertex *vertices = document->scratch.items;
    size_t count = document->scratch.count;
    dxf_frame plane = object_frame(record->extrusion);
    entity.closed = record_has_flag(record, FLAG_CLOSED);
    for (size_t i = 0; count && i < count + entity.closed; i++) {
        vec at = vertices[i % count].at;
        at = spatial ? at : frame_vector(&plane, (vec){at.x, at.y, elevation});
        if (!(i ? add_edge(document, plane.z, spatial ? 0 : vertices[i - 1].bulge, at)
                : add_node(document, at, 0)))
            return false;
    }
    return bzi_dxf_add_entity(document, entity, block);
}

bool bzi_dxf_list_points(dxf_document *document, const dxf_record *record, int code) {
    dxf_vertex *vertex = NULL;
    document->scratch.count = 0;
    for (size_t i = 0; i < record->numbers.count; i++) {
        dxf_number number = *ITEM(record->numbers, dxf_number, i);
        if (number.code == code) {
            if (!bzi_check_segments(document->reading, document->scratch.count))
                return false;
            if (!(vertex = bzi_array_push(&document->scratch, 1, sizeof *vertex)))
                return FAIL_MEMORY(document->reading);
            *vertex = (dxf_vertex){{number.value}};
        } else if (vertex && number.code == code + 10) {
            vertex->at.y = number.value;
        } else if (vertex && number.code == code + 20) {
            vertex->at.z = number.value;
        } else if (vertex && number.code == CODE_BULGE) {
            vertex->bulge = number.value;
        }
    }
    return true;
}

bool bzi_dxf_add_lwpolyline(dxf_document *document, const dxf_record *record, dxf_entity entity,
                            uint32_t block) {
    return bzi_dxf_list_points(document, record, CODE_POINT) &&
           add_vertices(document, record, record->last[CODE_ELEVATION], false, entity, block);
}

/* Some programs give a plane polyline's elevation only in its vertices. */
bool bzi_dxf_add_polyline(dxf_document *document, const dxf_record *record, dxf_entity entity,
                          uint32_t block) {
    double elevation = record_point(record, CODE_POINT).z;
    if (elevation == 0 && document->scratch.count)
        elevation = ITEM(document->scratch, dxf_vertex, 0)->at.z;
    return add_vertices(document, record, elevation, record_has_flag(record, FLAG_3D_POLYLINE),
                        entity, block);
}

/* Copies that would all lie on one another count as one. */
static double copies(const dxf_record *record, int count, int spacing) {
    return record->last[spacing] == 0 ? 1 : greatest(1, floor(record->last[count]));
}

bool bzi_dxf_add_insert(dxf_document *document, const dxf_record *record, dxf_entity entity,
                        uint32_t block) {
    dxf_frame plane = object_frame(record->extrusion);
    bzi_turn turn = turn_by(record->last[CODE_ANGLE]);
    vec x = frame_vector(&plane, (vec){turn.cosine, turn.sine});
    vec y = frame_vector(&plane, (vec){-turn.sine, turn.cosine});
    dxf_insert insert = {{vec_scale(x, number_or(record, CODE_SCALE, 1)),
                          vec_scale(y, number_or(record, CODE_SCALE + 1, 1)),
                          vec_scale(plane.z, number_or(record, CODE_SCALE + 2, 1)),
                          frame_vector(&plane, record_point(record, CODE_POINT))},
                         vec_scale(x, record->last[CODE_COLUMN_SPACING]),
                         vec_scale(y, record->last[CODE_ROW_SPACING]),
                         copies(record, CODE_COLUMNS, CODE_COLUMN_SPACING),
                         copies(record, CODE_ROWS, CODE_ROW_SPACING)};
    entity.kind = ENTITY_INSERT;
    entity.first = (uint32_t)document->inserts.count;
    return bzi_dxf_symbol(document, &document->blocks, sizeof(dxf_block), record->name,
                          &insert.block) &&
           bzi_append(document->reading, &document->inserts, &insert, 1, sizeof insert) &&
           bzi_dxf_add_entity(document, entity, block);
}
