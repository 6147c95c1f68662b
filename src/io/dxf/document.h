/* A DXF file's layers, blocks and entities, and the stages that turn them into paths:
 *
 *     sections.c  groups to records     entity.c, spline.c  records to chains of Bézier curves
 *     place.c     blocks written out    join.c              ends paired      dxf.c  paths built */
#ifndef BZI_IO_DXF_DOCUMENT_H
#define BZI_IO_DXF_DOCUMENT_H

#include "io/base/drawing.h"
#include "io/base/names.h"
#include "io/dxf/group.h"
#include "io/dxf/space.h"

/* With every INSERT written out. */
#define MAX_ENTITIES ((size_t)2000000)
#define MAX_BLOCK_NESTING 64

#define NONE UINT32_MAX

enum {
    LAYER_ZERO = 0, /* the index of the layer "0" */
    MODEL_SPACE = 0 /* that of its block */
};

/* Things that are named without regard to case, numbered in order of first mention. */
typedef struct {
    bzi_names spellings; /* as in the file, and folded */
    bzi_array numbers;   /* of uint32_t, for each spelling */
    bzi_array items;     /* each starts with its name in UTF-8, in the drawing's arena */
} dxf_symbols;

typedef struct {
    bzi_layer own;
    const bzi_layer *shared; /* the drawing's copy, once a shape is on it */
    bool off, frozen, chosen;
} dxf_layer;

typedef struct {
    const char *name;
    vec base;
    uint32_t first, last; /* its entities, if it has any */
    bool filled, defined;
    /* What it comes to when written out: */
    bool measuring, measured;
    int levels;
    double entities, segments;
} dxf_block;

/* A type of entity. */
typedef struct {
    const char *name;
    uint32_t seen; /* in the file so far */
    size_t skipped;
} dxf_type;

/* A control point. Among lines and conics, only a conic's middle one has a weight above 0. */
typedef struct {
    vec at;
    double weight;
} dxf_node;

typedef struct {
    dxf_frame frame; /* of its first copy, for a block whose base is the origin */
    vec column_step, row_step;
    double columns, rows;
    uint32_t block;
} dxf_insert;

typedef enum {
    ENTITY_OUTLINE, /* lines and conics */
    ENTITY_SPLINE,  /* Bézier curves of one degree, with a parameter for each joint */
    ENTITY_INSERT,
    ENTITY_SKIPPED
} dxf_kind;

typedef struct {
    const char *name;      /* in the drawing's arena */
    const char *source;    /* its place in the file */
    uint32_t first, count; /* its nodes, in its block's coordinates; or its insert */
    uint32_t params;       /* a spline's first */
    uint32_t segments;     /* toward the limit */
    uint32_t type, layer;
    uint32_t next; /* in its block */
    uint8_t kind, degree;
    bool closed;
} dxf_entity;

/* One copy of a block. */
typedef struct {
    dxf_frame frame;
    const bzi_name *name;
} dxf_copy;

/* An entity where model space shows it. Its start is end 2i of all, and its other end 2i + 1. */
typedef struct {
    const dxf_entity *entity;
    const dxf_copy *copy; /* null outside blocks */
    uint32_t layer;
    uint32_t partners[2]; /* the end that each is joined to, or NONE */
    bool drawn;
} dxf_curve;

typedef struct {
    bzi_reading *reading;
    bzi_drawing *drawing;
    dxf_stream stream;
    char encoding[24]; /* of names that are not UTF-8 */
    dxf_symbols layers, blocks, types;
    bzi_array entities, nodes, params, inserts;
    bzi_array curves;
    bzi_array scratch; /* for one step at a time */
    bzi_arena arena;
} dxf_document;

#define ITEM(array, type, index) ((type *)(array).items + (index))

static inline dxf_layer *layer_at(const dxf_document *document, size_t index) {
    return ITEM(document->layers.items, dxf_layer, index);
}

static inline dxf_block *block_at(const dxf_document *document, size_t index) {
    return ITEM(document->blocks.items, dxf_block, index);
}

static inline dxf_type *type_at(const dxf_document *document, size_t index) {
    return ITEM(document->types.items, dxf_type, index);
}

static inline dxf_curve *curve_at(const dxf_document *document, size_t index) {
    return ITEM(document->curves, dxf_curve, index);
}

static inline uint32_t partner_of(const dxf_document *document, uint32_t end) {
    return curve_at(document, end / 2)->partners[end % 2];
}

/* A node in world coordinates, counted from one of a curve's ends. */
static inline dxf_node node_from(const dxf_document *document, uint32_t end, uint32_t index) {
    const dxf_curve *curve = curve_at(document, end / 2);
    index = curve->entity->first + (end % 2 ? curve->entity->count - 1 - index : index);
    dxf_node node = *ITEM(document->nodes, dxf_node, index);
    if (curve->copy)
        node.at = frame_point(&curve->copy->frame, node.at);
    return node;
}

/* Adds the entity's place and type to the reading's message. Returns false. */
static inline bool blame_entity(const dxf_document *document, const dxf_entity *entity) {
    (void)FAIL_IN(document->reading, "%.40s", type_at(document, entity->type)->name);
    return bzi_dxf_blame(&document->stream, entity->source);
}

/* Finds a name's item of `size` bytes, or adds one that is zeros but for its name. */
bool bzi_dxf_symbol(dxf_document *document, dxf_symbols *symbols, size_t size, bzi_slice name,
                    uint32_t *index);

void bzi_dxf_symbols_free(dxf_symbols *symbols);

/* Takes the value of $DWGCODEPAGE. */
void bzi_dxf_set_code_page(dxf_document *document, bzi_slice page);

bool bzi_dxf_read_sections(dxf_document *document);

/* Lists the curves that model space shows, and warns of the other entities. */
bool bzi_dxf_place(dxf_document *document);

/* Pairs the ends on each layer that are within `reach`. Those within `rounding` count as equal. */
bool bzi_dxf_join(dxf_document *document, double rounding, double reach);

#endif
