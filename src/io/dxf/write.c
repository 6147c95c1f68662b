/* The tables, blocks and objects that CAD programs demand round the entities. */
#include "io/dxf/write.h"

#include "io/dxf/document.h"
#include "io/dxf/output.h"

enum {
    RED = 1,
    BLACK_OR_WHITE = 7,
    LONGEST_NAME = 255 /* in bytes; the format allows as many characters */
};

/* Above every handle, which is not known yet. CAD programs go on from it. */
#define HANDLE_SEED "10000000"

/* The drawing's layers, as a reader would tell them apart. */
typedef struct {
    dxf_document document;
    bzi_drawing names; /* only its arena is used */
    uint32_t hits;     /* the layer of points, or NONE */
} dxf_layers;

/* What a name may not hold becomes an underscore. */
static bool find_layer(dxf_layers *layers, const bzi_layer *layer, uint32_t *index) {
    dxf_document *document = &layers->document;
    const char *given = layer && *layer->name ? layer->name : "0";
    char name[LONGEST_NAME];
    size_t length = 0;
    for (size_t step; given[length]; length += step) {
        step = utf8_length(given + length);
        if (!step || length + step > sizeof name)
            break;
        memcpy(name + length, given + length, step);
        if (is_control(name[length]) || strchr("<>/\\\":;?*|=`", name[length]))
            name[length] = '_';
    }
    if (!bzi_dxf_symbol(document, &document->layers, sizeof(dxf_layer), (bzi_slice){name, length},
                        index))
        return false;
    if (layer)
        layer_at(document, *index)->own.colour = layer->colour;
    return true;
}

static bool list_layers(dxf_layers *layers, const bzi_drawing *drawing) {
    dxf_document *document = &layers->document;
    uint32_t index;
    bool has_points = false, done = find_layer(layers, NULL, &index);
    for (size_t i = 0; done && i < drawing->shapes.count; i++) {
        has_points |= shape_at(drawing, i)->kind == BZI_SHAPE_POINT;
        done = find_layer(layers, shape_at(drawing, i)->layer, &index);
    }
    size_t taken = document->layers.items.count;
    for (unsigned n = 1; done && has_points && document->layers.items.count == taken; n++) {
        char name[BZI_NUMBER_BYTES] = "HITS";
        if (n > 1)
            snprintf(name, sizeof name, "HITS-%u", n);
        done = bzi_dxf_symbol(document, &document->layers, sizeof(dxf_layer), slice_of(name),
                              &layers->hits);
    }
    if (done && has_points)
        layer_at(document, layers->hits)->own.colour = RED;
    return done;
}

static void start_section(const dxf_output *out, const char *name) {
    put_group(out, CODE_TYPE, "SECTION");
    put_group(out, CODE_NAME, name);
}

/* R2000 is the first version with splines that most programs read, and R2007 the first in UTF-8. */
static void put_header(const dxf_output *out, const dxf_document *document) {
    bool ascii = true;
    for (size_t i = 0; i < document->layers.items.count; i++)
        for (const char *at = layer_at(document, i)->own.name; *at; at++)
            ascii &= utf8_length(at) == 1;
    start_section(out, "HEADER");
    put_group(out, CODE_VARIABLE, "$ACADVER");
    put_group(out, CODE_TEXT, ascii ? "AC1015" : "AC1021");
    put_group(out, CODE_VARIABLE, "$DWGCODEPAGE");
    put_group(out, CODE_OTHER_TEXT, "ANSI_1252");
    put_group(out, CODE_VARIABLE, "$HANDSEED");
    put_group(out, CODE_HANDLE, HANDLE_SEED);
    put_group(out, CODE_VARIABLE, "$INSUNITS");
    put_number(out, CODE_FLAGS, out->drawing->units);
    put_group(out, CODE_TYPE, "ENDSEC");
}

static unsigned start_table(dxf_output *out, const char *type, size_t entries) {
    put_group(out, CODE_TYPE, "TABLE");
    put_group(out, CODE_NAME, type);
    put_handle(out, CODE_HANDLE, out->handle);
    put_handle(out, CODE_OWNER, 0);
    put_group(out, CODE_SUBCLASS, "AcDbSymbolTable");
    put_number(out, CODE_FLAGS, (double)(entries < INT16_MAX ? entries : INT16_MAX));
    return out->handle++;
}

static void put_entry(dxf_output *out, const char *type, unsigned table, const char *subclass,
                      const char *name) {
    put_record(out, type, table, "AcDbSymbolTableRecord");
    put_group(out, CODE_SUBCLASS, subclass);
    put_group(out, CODE_NAME, name);
    put_number(out, CODE_FLAGS, 0);
}

static const char *const spaces[] = {"*Model_Space", "*Paper_Space"};

/* Leaves the handle of model space as the owner of entities. That of paper space follows it. */
static void put_tables(dxf_output *out, const dxf_document *document) {
    const struct {
        const char *type, *subclass, *names[3];
    } tables[] = {{"VPORT"},
                  {"LTYPE", "AcDbLinetypeTableRecord", {"ByBlock", "ByLayer", "Continuous"}},
                  {"LAYER", "AcDbLayerTableRecord"},
                  {"STYLE", "AcDbTextStyleTableRecord", {"Standard"}},
                  {"VIEW"},
                  {"UCS"},
                  {"APPID", "AcDbRegAppTableRecord", {"ACAD"}},
                  {"DIMSTYLE"},
                  {"BLOCK_RECORD", "AcDbBlockTableRecord", {spaces[0], spaces[1]}}};
    start_section(out, "TABLES");
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        const char *type = tables[i].type;
        bool layers = strcmp(type, "LAYER") == 0;
        size_t count = layers ? document->layers.items.count : 0;
        while (!layers && count < COUNT_OF(tables[i].names) && tables[i].names[count])
            count++;
        unsigned table = start_table(out, type, count);
        if (strcmp(type, "DIMSTYLE") == 0)
            put_group(out, CODE_SUBCLASS, "AcDbDimStyleTable");
        out->owner = out->handle;
        for (size_t k = 0; k < count; k++) {
            const bzi_layer *layer = layers ? &layer_at(document, k)->own : NULL;
            put_entry(out, type, table, tables[i].subclass,
                      layer ? layer->name : tables[i].names[k]);
            if (layer) {
                put_number(out, CODE_COLOUR, layer->colour ? layer->colour : BLACK_OR_WHITE);
                put_group(out, CODE_LINE_TYPE, "Continuous");
            }
        }
        put_group(out, CODE_TYPE, "ENDTAB");
    }
    put_group(out, CODE_TYPE, "ENDSEC");
}

static void put_blocks(dxf_output *out) {
    unsigned model = out->owner;
    start_section(out, "BLOCKS");
    for (size_t i = 0; i < COUNT_OF(spaces); i++, out->owner++) {
        put_entity(out, "BLOCK", "AcDbBlockBegin");
        put_group(out, CODE_NAME, spaces[i]);
        put_number(out, CODE_FLAGS, 0);
        put_point(out, CODE_POINT, (vec){0});
        put_group(out, CODE_OTHER_TEXT, spaces[i]);
        put_entity(out, "ENDBLK", "AcDbBlockEnd");
    }
    put_group(out, CODE_TYPE, "ENDSEC");
    out->owner = model;
}

static bool put_shape(dxf_output *out, bzi_drawing *drawing, size_t index, dxf_layers *layers,
                      double tolerance) {
    const bzi_shape *shape = shape_at(drawing, index);
    const bzi_path *path;
    uint32_t layer = layers->hits;
    if (shape->kind != BZI_SHAPE_POINT && !find_layer(layers, shape->layer, &layer))
        return false;
    out->layer = layer_at(&layers->document, layer)->own.name;
    if (shape->kind != BZI_SHAPE_POINT)
        return succeeded(out->reading,
                         bzi_drawing_path(out->reading->context, drawing, index, &path)) &&
               bzi_dxf_put_path(out, path, tolerance);
    put_entity(out, "POINT", "AcDbPoint");
    put_point(out, CODE_POINT, in_space(out, shape->definition->curve.points));
    return true;
}

static void put_objects(dxf_output *out) {
    start_section(out, "OBJECTS");
    unsigned root = put_record(out, "DICTIONARY", 0, "AcDbDictionary");
    put_group(out, CODE_OTHER_TEXT, "ACAD_GROUP");
    put_handle(out, CODE_DICTIONARY_ENTRY, out->handle);
    put_record(out, "DICTIONARY", root, "AcDbDictionary");
    put_group(out, CODE_TYPE, "ENDSEC");
}

bool bzi_write_dxf(bzi_reading *reading, bzi_drawing *drawing, double tolerance, bzi_sink *sink) {
    dxf_layers layers = {{reading, &layers.names}, .hits = NONE};
    dxf_output out = {reading, sink, drawing, .handle = 1, .layer = "0"};
    bool done = list_layers(&layers, drawing);
    if (done) {
        put_header(&out, &layers.document);
        put_tables(&out, &layers.document);
        put_blocks(&out);
        start_section(&out, "ENTITIES");
    }
    for (size_t i = 0; done && i < drawing->shapes.count; i++)
        done = put_shape(&out, drawing, i, &layers, tolerance);
    if (done) {
        put_group(&out, CODE_TYPE, "ENDSEC");
        put_objects(&out);
        put_group(&out, CODE_TYPE, "EOF");
    }
    bzi_dxf_symbols_free(&layers.document.layers);
    bzi_arena_free(&layers.document.arena);
    bzi_arena_free(&layers.names.arena);
    return done;
}
