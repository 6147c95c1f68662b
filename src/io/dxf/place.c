/* Writes out the blocks that model space inserts, and leaves out what the layers hide. */
#include "io/base/path_size.h"
#include "io/dxf/document.h"

#include <stdio.h>

/* In bytes, of a list of names in a message. */
#define LIST_BYTES 320

/* Adds a name to a list with commas, or an ellipsis once it is nearly full. */
static void list_name(char *list, const char *prefix, const char *name) {
    enum {
        LONGEST_ENTRY = 80
    };
    size_t length = strlen(list);
    if (length + LONGEST_ENTRY + sizeof ", ..." < LIST_BYTES)
        snprintf(list + length, LONGEST_ENTRY, "%s%s%s", length ? ", " : "", prefix, name);
    else if (strcmp(list + length - strlen("..."), "...") != 0)
        memcpy(list + length, ", ...", sizeof ", ...");
}

/* A layer that is asked for is read even if it is hidden. */
static bool choose_layers(dxf_document *document) {
    bzi_reading *reading = document->reading;
    const bzi_array *names = &reading->reader->layers;
    size_t count = document->layers.items.count;
    char missing[LIST_BYTES] = "", present[LIST_BYTES] = "";
    bool found = !names->count;
    for (size_t i = 0; i < names->count; i++) {
        const char *name = *ITEM(*names, char *, i);
        uint32_t index;
        if (!bzi_dxf_symbol(document, &document->layers, sizeof(dxf_layer), slice_of(name), &index))
            return false;
        layer_at(document, index)->chosen = true;
        layer_at(document, index)->frozen = false;
        found |= index < count;
        if (index >= count)
            list_name(missing, "", name);
    }
    for (size_t i = 0; i < count; i++) {
        dxf_layer *layer = layer_at(document, i);
        layer->chosen |= !names->count && !layer->off && !layer->frozen;
        list_name(present, "", layer->own.name);
    }
    if (found && *missing)
        bzi_warn(reading, 0, "there is no layer %s", missing);
    return found || FAIL_AS(reading, BZI_ERROR_ARGUMENT, "there is no layer %s; the drawing has %s",
                            missing, present);
}

static const dxf_entity *entity_at(const dxf_document *document, uint32_t index) {
    return index == NONE ? NULL : ITEM(document->entities, dxf_entity, index);
}

static const dxf_entity *first_entity(const dxf_document *document, const dxf_block *block) {
    return entity_at(document, block->filled ? block->first : NONE);
}

static bool check_nesting(bzi_reading *reading, const dxf_block *block, int depth) {
    if (block->measuring)
        return FAIL(reading, "the block \"%.80s\" inserts itself, directly or in a cycle",
                    block->name);
    return depth + block->levels <= MAX_BLOCK_NESTING ||
           FAIL_LIMIT(reading, "blocks are nested deeper than the limit of %d", MAX_BLOCK_NESTING);
}

/* Finds what a block comes to before anything is built, so that too much is refused at once. */
static bool measure(const dxf_document *document, dxf_block *block, int depth) {
    bzi_reading *reading = document->reading;
    block->measuring = true;
    for (const dxf_entity *e = first_entity(document, block); e; e = entity_at(document, e->next)) {
        block->entities += e->kind != ENTITY_INSERT;
        block->segments += e->segments;
        if (e->kind == ENTITY_INSERT &&
            (e->layer == LAYER_ZERO || !layer_at(document, e->layer)->frozen)) {
            const dxf_insert *insert = ITEM(document->inserts, dxf_insert, e->first);
            dxf_block *inner = block_at(document, insert->block);
            if (!check_nesting(reading, inner, depth + 1))
                return blame_entity(document, e);
            if (!inner->measured && !measure(document, inner, depth + 1))
                return false;
            /* A copy counts too, since that of an empty block still takes time. */
            block->entities += insert->columns * insert->rows * (inner->entities + 1);
            block->segments += insert->columns * insert->rows * inner->segments;
            block->levels = inner->levels < block->levels ? block->levels : inner->levels + 1;
        }
        if (block->entities > (double)MAX_ENTITIES)
            (void)FAIL_LIMIT(reading,
                             "blocks and arrays expand to more than the limit of %zu entities",
                             MAX_ENTITIES);
        if (reading->status ||
            !bzi_check_segments(reading, (size_t)least(block->segments, MAX_SEGMENTS + 1)))
            return blame_entity(document, e);
    }
    block->measuring = false;
    return block->measured = true;
}

/* The copy's name lasts as long as the drawing, and has its row and column if it is of an array. */
static const dxf_copy *make_copy(dxf_document *document, const dxf_entity *entity,
                                 const dxf_copy *outer, size_t row, size_t column) {
    bzi_reading *reading = document->reading;
    bzi_arena *lasting = &document->drawing->arena;
    const dxf_insert *insert = ITEM(document->inserts, dxf_insert, entity->first);
    dxf_copy *copy = bzi_arena_alloc(reading, &document->arena, sizeof *copy);
    bzi_name *name = copy ? bzi_arena_alloc(reading, lasting, sizeof *name) : NULL;
    if (!name)
        return NULL;
    *name = (bzi_name){entity->name, outer ? outer->name : NULL};
    if (insert->rows * insert->columns > 1) {
        char text[3 * BZI_NUMBER_BYTES];
        snprintf(text, sizeof text, "%.80s[%zu][%zu]", entity->name, row, column);
        name->text = bzi_arena_copy(reading, lasting, text, strlen(text));
    }
    dxf_frame own = insert->frame;
    vec shift = vec_add(vec_scale(insert->row_step, (double)row),
                        vec_scale(insert->column_step, (double)column));
    own.origin = vec_sub(vec_add(own.origin, shift),
                         frame_vector(&own, block_at(document, insert->block)->base));
    *copy = (dxf_copy){outer ? frame_within(&outer->frame, &own) : own, name};
    return name->text ? copy : NULL;
}

/* Layer 0 in a block stands for the INSERT's own. A frozen INSERT hides all that it holds. */
static bool place_block(dxf_document *document, const dxf_block *block, const dxf_copy *copy,
                        uint32_t outer_layer) {
    for (const dxf_entity *e = first_entity(document, block); e; e = entity_at(document, e->next)) {
        dxf_curve curve = {e, copy, e->layer == LAYER_ZERO ? outer_layer : e->layer, {NONE, NONE}};
        const dxf_layer *layer = layer_at(document, curve.layer);
        if (e->kind != ENTITY_INSERT) {
            type_at(document, e->type)->skipped += layer->chosen && e->kind == ENTITY_SKIPPED;
            if (layer->chosen && e->kind != ENTITY_SKIPPED &&
                !bzi_append(document->reading, &document->curves, &curve, 1, sizeof curve))
                return false;
            continue;
        }
        const dxf_insert *insert = ITEM(document->inserts, dxf_insert, e->first);
        const dxf_block *inner = block_at(document, insert->block);
        type_at(document, e->type)->skipped += layer->chosen && !inner->defined;
        size_t copies = layer->frozen ? 0 : (size_t)(insert->rows * insert->columns);
        for (size_t i = 0; i < copies; i++) {
            size_t columns = (size_t)insert->columns;
            const dxf_copy *made = make_copy(document, e, copy, i / columns, i % columns);
            if (!made || !place_block(document, inner, made, curve.layer))
                return false;
        }
    }
    return true;
}

static void warn_of_skipped(const dxf_document *document) {
    char list[LIST_BYTES] = "";
    for (size_t i = 0; i < document->types.items.count; i++) {
        const dxf_type *type = type_at(document, i);
        char count[BZI_NUMBER_BYTES];
        snprintf(count, sizeof count, "%zu ", type->skipped);
        if (type->skipped)
            list_name(list, count,
                      slice_is(slice_of(type->name), "INSERT")
                          ? "INSERT of a block that is not in this file"
                          : type->name);
    }
    if (*list)
        bzi_warn(document->reading, 0, "what is not a curve is skipped: %s", list);
    if (!document->curves.count)
        bzi_warn(document->reading, 0, "model space shows no curves");
}

bool bzi_dxf_place(dxf_document *document) {
    dxf_block *model = block_at(document, MODEL_SPACE);
    if (!choose_layers(document) || !measure(document, model, 0) ||
        !place_block(document, model, NULL, LAYER_ZERO))
        return false;
    warn_of_skipped(document);
    return true;
}
