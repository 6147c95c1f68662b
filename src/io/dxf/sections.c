/* The structure of a DXF file: sections of records, of which the layers, blocks and entities are
 * kept. */
#include "io/base/words.h"
#include "io/dxf/entity.h"

#include <stdio.h>

enum {
    MOST_HANDLE_DIGITS = 16,
    LAST_COLOUR = 255
};

typedef struct {
    dxf_document *document;
    dxf_record record, vertex;
    uint32_t block; /* that entities now go to, or NONE */
} dxf_parser;

static bool keep_number(dxf_stream *stream, dxf_record *record) {
    int code = stream->code;
    double *kept = code >= CODE_POINT && code < RECORD_CODES ? &record->last[code]
                   : code == CODE_EXTRUSION                  ? &record->extrusion.x
                   : code == CODE_EXTRUSION + 10             ? &record->extrusion.y
                   : code == CODE_EXTRUSION + 20             ? &record->extrusion.z
                                                             : NULL;
    if (!kept)
        return true;
    dxf_number *number = bzi_array_push(&record->numbers, 1, sizeof *number);
    if (!number)
        return FAIL_MEMORY(stream->reading);
    if (!bzi_dxf_number(stream, kept))
        return false;
    *number = (dxf_number){code, *kept};
    return true;
}

/* From one type to the next. Unless it is `wanted`, only the numbers that can hide it are read. */
static bool read_record(dxf_stream *stream, dxf_record *record, bool wanted) {
    for (size_t i = 0; i < record->numbers.count; i++)
        if (ITEM(record->numbers, dxf_number, i)->code < RECORD_CODES)
            record->last[ITEM(record->numbers, dxf_number, i)->code] = 0;
    record->numbers.count = 0;
    record->type = stream->value;
    record->name = record->handle = record->layer = slice_of("");
    record->extrusion = (vec){0, 0, 1};
    for (bool own = true; bzi_dxf_next(stream);) {
        int code = stream->code;
        if (code <= CODE_TYPE)
            return true;
        own = own && code != CODE_EMBEDDED_OBJECT;
        if (!own)
            continue;
        if (code == CODE_NAME)
            record->name = stream->value;
        else if (code == CODE_HANDLE)
            record->handle = stream->value;
        else if (code == CODE_LAYER)
            record->layer = stream->value;
        else if ((wanted || code == CODE_INVISIBLE || code == CODE_PAPER_SPACE) &&
                 !keep_number(stream, record))
            return false;
    }
    return false;
}

static bool is_at(const dxf_stream *stream, const char *type) {
    return stream->code == CODE_TYPE && slice_is(stream->value, type);
}

/* Into the document's scratch. */
static bool read_vertices(dxf_parser *parser) {
    dxf_document *document = parser->document;
    const dxf_record *record = &parser->vertex;
    document->scratch.count = 0;
    while (is_at(&document->stream, "VERTEX")) {
        if (!bzi_check_segments(document->reading, document->scratch.count) ||
            !read_record(&document->stream, &parser->vertex, true))
            return false;
        dxf_vertex vertex = {record_point(record, CODE_POINT), record->last[CODE_BULGE]};
        if (!record_has_flag(record, FLAG_SPLINE_FRAME) &&
            !bzi_append(document->reading, &document->scratch, &vertex, 1, sizeof vertex))
            return false;
    }
    return true;
}

/* Its handle, or else its type and its place among those of that type. */
static const char *name_of(dxf_document *document, bzi_slice handle, const dxf_type *type) {
    char made[2 * BZI_NUMBER_BYTES];
    if (!handle.length || handle.length > MOST_HANDLE_DIGITS ||
        strspn(handle.start, DIGITS LETTERS) != handle.length) {
        snprintf(made, sizeof made, "%.40s[%u]", type->name, type->seen);
        handle = slice_of(made);
    }
    return bzi_arena_copy(document->reading, &document->drawing->arena, handle.start,
                          handle.length);
}

/* Null for a type that is no curve. */
static dxf_entity_fn *adder_for(bzi_slice type) {
    static const char *const types[] = {"LINE",   "ARC",    "CIRCLE",  "LWPOLYLINE",
                                        "INSERT", "SPLINE", "ELLIPSE", "POLYLINE"};
    static dxf_entity_fn *const adders[COUNT_OF(types) + 1] = {
        bzi_dxf_add_line,   bzi_dxf_add_arc,    bzi_dxf_add_circle,  bzi_dxf_add_lwpolyline,
        bzi_dxf_add_insert, bzi_dxf_add_spline, bzi_dxf_add_ellipse, bzi_dxf_add_polyline};
    return adders[slice_among(type, types, COUNT_OF(types))];
}

static bool read_entity(dxf_parser *parser) {
    static const char *const undrawn[] = {"SEQEND", "VERTEX", "ATTDEF", "VIEWPORT"};
    dxf_document *document = parser->document;
    const dxf_record *record = &parser->record;
    dxf_entity_fn *add = adder_for(document->stream.value);
    if (!read_record(&document->stream, &parser->record, add) ||
        (add == bzi_dxf_add_polyline && !read_vertices(parser)))
        return false;
    /* The last record of a file that is cut off would give a misleading message. */
    if (document->stream.code == CODE_END ||
        (!add && slice_among(record->type, undrawn, COUNT_OF(undrawn)) < COUNT_OF(undrawn)))
        return true;
    bzi_slice type = record->type;
    if (add == bzi_dxf_add_polyline && record_has_flag(record, FLAG_MESH)) {
        type = slice_of("POLYLINE mesh");
        add = NULL;
    }
    dxf_entity entity = {.source = record->type.start,
                         .first = (uint32_t)document->nodes.count,
                         .kind = add ? ENTITY_OUTLINE : ENTITY_SKIPPED};
    if (!bzi_dxf_symbol(document, &document->types, sizeof(dxf_type), type, &entity.type) ||
        (record->layer.length && !bzi_dxf_symbol(document, &document->layers, sizeof(dxf_layer),
                                                 record->layer, &entity.layer)) ||
        (add && !(entity.name = name_of(document, record->handle, type_at(document, entity.type)))))
        return false;
    type_at(document, entity.type)->seen++;
    if (record->last[CODE_INVISIBLE] != 0 ||
        (parser->block == MODEL_SPACE && record->last[CODE_PAPER_SPACE] != 0))
        return true;
    return (add ? add(document, record, entity, parser->block)
                : bzi_dxf_add_entity(document, entity, parser->block)) ||
           blame_entity(document, &entity);
}

static bool read_layer(dxf_parser *parser) {
    dxf_document *document = parser->document;
    const dxf_record *record = &parser->record;
    uint32_t index;
    if (!read_record(&document->stream, &parser->record, true) ||
        !bzi_dxf_symbol(document, &document->layers, sizeof(dxf_layer), record->name, &index))
        return false;
    dxf_layer *layer = layer_at(document, index);
    double colour = record->last[CODE_COLOUR];
    layer->own.colour = fabs(colour) <= LAST_COLOUR ? (int)fabs(colour) : 0;
    layer->off = colour < 0;
    layer->frozen = record_has_flag(record, FLAG_FROZEN);
    return true;
}

/* Of two with one name, the later counts. */
static bool read_block(dxf_parser *parser) {
    dxf_document *document = parser->document;
    const dxf_record *record = &parser->record;
    if (!read_record(&document->stream, &parser->record, true) ||
        !bzi_dxf_symbol(document, &document->blocks, sizeof(dxf_block), record->name,
                        &parser->block))
        return false;
    dxf_block *block = block_at(document, parser->block);
    if (parser->block != MODEL_SPACE)
        *block = (dxf_block){block->name, record_point(record, CODE_POINT),
                             .defined = !record_has_flag(record, FLAG_EXTERNAL_BLOCK)};
    return true;
}

/* Up to the section's first record. Only the header has anything there. */
static bool read_variables(dxf_document *document) {
    dxf_stream *stream = &document->stream;
    bzi_slice variable = slice_of("");
    while (bzi_dxf_next(stream)) {
        double units;
        if (stream->code <= CODE_TYPE)
            return true;
        if (stream->code == CODE_VARIABLE)
            variable = stream->value;
        if (stream->code == CODE_OTHER_TEXT && slice_is(variable, "$DWGCODEPAGE"))
            bzi_dxf_set_code_page(document, stream->value);
        if (stream->code == CODE_FLAGS && slice_is(variable, "$INSUNITS")) {
            if (!bzi_dxf_number(stream, &units))
                return false;
            document->drawing->units = (int)clamp(units, 0, INT16_MAX);
        }
    }
    return false;
}

static bool fail_here(const dxf_stream *stream, const char *cause) {
    (void)FAIL(stream->reading, "%s", cause);
    const char *at = stream->value.start;
    return bzi_dxf_blame(stream, at - (stream->code == CODE_END && at > stream->file.start));
}

static bool read_section(dxf_parser *parser, bool *has_entities) {
    dxf_stream *stream = &parser->document->stream;
    if (!bzi_dxf_next(stream))
        return false;
    if (stream->code != CODE_NAME && stream->code != CODE_END)
        return fail_here(stream, "a section has no name");
    bool tables = slice_is(stream->value, "TABLES"), blocks = slice_is(stream->value, "BLOCKS");
    parser->block = slice_is(stream->value, "ENTITIES") ? MODEL_SPACE : NONE;
    *has_entities |= parser->block == MODEL_SPACE;
    bool done = read_variables(parser->document);
    while (done && !is_at(stream, "ENDSEC")) {
        if (stream->code == CODE_END)
            return fail_here(stream, "the file is cut off: its last section has no ENDSEC");
        if (is_at(stream, "SECTION") || is_at(stream, "EOF"))
            return true;
        if (blocks && is_at(stream, "ENDBLK"))
            parser->block = NONE;
        done = blocks && is_at(stream, "BLOCK")   ? read_block(parser)
               : tables && is_at(stream, "LAYER") ? read_layer(parser)
               : parser->block != NONE            ? read_entity(parser)
                                                  : read_record(stream, &parser->record, false);
    }
    return done && bzi_dxf_next(stream);
}

static bool read_sections(dxf_parser *parser) {
    dxf_stream *stream = &parser->document->stream;
    bool has_entities = false, done = bzi_dxf_next(stream);
    while (done && !is_at(stream, "EOF")) {
        if (stream->code == CODE_END)
            return has_entities || fail_here(stream, "the file is cut off before its ENTITIES");
        if (is_at(stream, "SECTION"))
            done = read_section(parser, &has_entities);
        else if (stream->code == CODE_VARIABLE || is_at(stream, "ENDSEC"))
            done = read_variables(parser->document); /* dxflib ends its header twice */
        else
            done = fail_here(stream, "expected SECTION or EOF");
    }
    return done;
}

bool bzi_dxf_read_sections(dxf_document *document) {
    dxf_parser parser = {document};
    uint32_t first;
    bool done =
        bzi_dxf_symbol(document, &document->layers, sizeof(dxf_layer), slice_of("0"), &first) &&
        bzi_dxf_symbol(document, &document->blocks, sizeof(dxf_block), slice_of("*Model_Space"),
                       &first) &&
        read_sections(&parser);
    bzi_array_free(&parser.record.numbers);
    bzi_array_free(&parser.vertex.numbers);
    return done;
}
