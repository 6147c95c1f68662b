/* From the groups of an entity to its geometry. */
#ifndef BZI_IO_DXF_ENTITY_H
#define BZI_IO_DXF_ENTITY_H

#include "io/base/path_size.h"
#include "io/dxf/document.h"

/* Geometry has its numbers from CODE_POINT up to here, and in the extrusion. */
#define RECORD_CODES 80

/* That a cubic adds to a chain. Toward the limit, a higher degree counts as several segments. */
#define CUBIC_NODES 3

typedef struct {
    int code;
    double value;
} dxf_number;

/* The groups from one type to the next. */
typedef struct {
    bzi_slice type, name, handle, layer;
    double last[RECORD_CODES]; /* for each code; 0 if it is absent */
    vec extrusion;
    bzi_array numbers; /* of dxf_number, in order */
} dxf_record;

static inline vec record_point(const dxf_record *record, int code) {
    return (vec){record->last[code], record->last[code + 10], record->last[code + 20]};
}

static inline bool record_has_flag(const dxf_record *record, int flags) {
    return (int)clamp(record->last[CODE_FLAGS], INT16_MIN, UINT16_MAX) & flags;
}

/* A polyline's corner, and the tangent of a quarter of the angle of the arc after it. */
typedef struct {
    vec at;
    double bulge;
} dxf_vertex;

/* Fills the document's scratch with a dxf_vertex for each point of this code. */
bool bzi_dxf_list_points(dxf_document *document, const dxf_record *record, int code);

/* Each adds the entity to a block, with the geometry of a record of its type. */
typedef bool dxf_entity_fn(dxf_document *document, const dxf_record *record, dxf_entity entity,
                           uint32_t block);
dxf_entity_fn bzi_dxf_add_line, bzi_dxf_add_arc, bzi_dxf_add_circle, bzi_dxf_add_ellipse,
    bzi_dxf_add_lwpolyline, bzi_dxf_add_spline, bzi_dxf_add_insert;

/* Its vertices are records of their own, which must be listed in the document's scratch. */
dxf_entity_fn bzi_dxf_add_polyline;

/* The entity is ready, and its nodes are those from entity.first on. One whose nodes are all the
 * same draws nothing, and is left out. */
bool bzi_dxf_add_entity(dxf_document *document, dxf_entity entity, uint32_t block);

/* Whether so many more are allowed: in all, as many as the most cubics have. */
static inline bool check_nodes(const dxf_document *document, size_t more) {
    return bzi_check_segments(document->reading, (document->nodes.count + more) / CUBIC_NODES);
}

static inline bool add_node(dxf_document *document, vec at, double weight) {
    if (!check_nodes(document, 1))
        return false;
    dxf_node *node = bzi_array_push(&document->nodes, 1, sizeof *node);
    if (node)
        *node = (dxf_node){at, weight};
    return node || FAIL_MEMORY(document->reading);
}

#endif
