#include "io/svg/tree.h"

#include "io/base/names.h"
#include "io/base/path_size.h"

#include <stdlib.h>

/* The id that a URL of the form "#id" names, with its percent escapes undone in place. */
static bzi_slice fragment_of(const svg_element *use) {
    svg_attribute link = attribute_of(use, ATTRIBUTE_HREF) ? ATTRIBUTE_HREF : ATTRIBUTE_XLINK_HREF;
    bzi_slice url = attribute_slice(use, link);
    if (*url.start != '#')
        return slice_of("");
    char *id = attribute_of(use, link), *end = id;
    for (const char *at = url.start + 1; at < url.start + url.length; at++) {
        char c = *at;
        if (c == '%' && hex_value(at[1]) >= 0 && hex_value(at[2]) >= 0) {
            c = (char)(hex_value(at[1]) * 16 + hex_value(at[2]));
            at += 2;
        }
        *end++ = c;
    }
    return (bzi_slice){id, (size_t)(end - id)};
}

/* `owners` gets, for each id, the first element that has it. */
static bool list_ids(svg_document *document, bzi_names *ids, bzi_array *owners) {
    for (uint32_t i = 0; i < document->elements.count; i++) {
        const char *id = attribute_of(element_at(document, i), ATTRIBUTE_ID);
        if (id && *id &&
            (!bzi_names_add(document->reading, ids, &document->arena, slice_of(id)) ||
             (ids->count > owners->count &&
              !bzi_append(document->reading, owners, &i, 1, sizeof i))))
            return false;
    }
    return true;
}

static bool resolve_references(svg_document *document) {
    bzi_names ids = {0};
    bzi_array owners = {0};
    bool done = true, listed = false;
    for (size_t i = 0; done && i < document->elements.count; i++) {
        svg_element *use = element_at(document, i);
        if (use->tag != TAG_USE)
            continue;
        done = listed = listed || list_ids(document, &ids, &owners);
        const bzi_named *id = done ? bzi_names_find(&ids, fragment_of(use)) : NULL;
        use->first_drawn = id && owners.items ? ((uint32_t *)owners.items)[id->index] : NO_ELEMENT;
    }
    bzi_names_free(&ids);
    bzi_array_free(&owners);
    return done;
}

/* The reader has no extensions, and takes English as its language so that results do not depend on
 * the locale. */
static bool passes_conditions(const svg_element *element) {
    const char *at = attribute_of(element, ATTRIBUTE_LANGUAGE);
    if (attribute_of(element, ATTRIBUTE_EXTENSIONS))
        return false;
    if (!at)
        return true;
    for (; *at; at += strcspn(at, ",")) {
        at += strspn(at, SPACES ",");
        if (slice_is((bzi_slice){at, strcspn(at, SPACES ",-")}, "en"))
            return true;
    }
    return false;
}

static void link_children(svg_document *document, uint32_t index) {
    svg_element *parent = element_at(document, index);
    uint32_t *link = &parent->first_drawn;
    for (uint32_t i = index + 1; i < parent->end; i = element_at(document, i)->end) {
        svg_element *child = element_at(document, i);
        if (child->tag > TAG_FOREIGN_OBJECT || child->tag == TAG_SYMBOL ||
            !passes_conditions(child))
            continue;
        *link = i;
        link = &child->next_drawn;
        if (parent->tag == TAG_SWITCH)
            break;
    }
}

bool bzi_svg_link(svg_document *document) {
    for (uint32_t i = 0; i < document->elements.count; i++) {
        svg_element *element = element_at(document, i);
        if (element->tag > TAG_ELLIPSE && element->tag <= TAG_SYMBOL)
            link_children(document, i);
        /* Display does not apply to a symbol, which only a `use` ever draws. */
        element->undisplayed = (slice_is(attribute_slice(element, ATTRIBUTE_DISPLAY), "none") &&
                                element->tag != TAG_SYMBOL) ||
                               !passes_conditions(element);
    }
    return resolve_references(document);
}

/* What an element comes to with every `use` written out. */
typedef struct {
    size_t elements, segments, bytes; /* no elements until it has been measured */
    int levels;
    bool open;              /* it is being measured, and then: */
    uint32_t caller, child; /* what draws it, and what it draws next */
} svg_size;

static size_t own_segments(const svg_element *element) {
    if (element->tag > TAG_ELLIPSE)
        return 0;
    if (element->tag == TAG_LINE)
        return 1;
    bool round = attribute_of(element, ATTRIBUTE_RX) || attribute_of(element, ATTRIBUTE_RY);
    if (element->tag >= TAG_RECT) /* four sides or arcs, or both, and a close */
        return element->tag == TAG_RECT && round ? 9 : 5;
    svg_attribute data = element->tag == TAG_PATH ? ATTRIBUTE_D : ATTRIBUTE_POINTS;
    return bzi_count_segments(attribute_slice(element, data).start);
}

static bool check_size(bzi_reading *reading, const svg_size *size, int depth) {
    if (depth + size->levels > MAX_NESTING)
        return FAIL_LIMIT(reading, "elements and <use> are nested deeper than the limit of %d",
                          MAX_NESTING);
    if (size->elements > MAX_ELEMENTS)
        return FAIL_LIMIT(reading, "<use> expands to more than the limit of %zu elements",
                          MAX_ELEMENTS);
    if (size->bytes > MAX_ATTRIBUTE_BYTES)
        return FAIL_LIMIT(reading, "<use> expands to more than the limit of %zu MB",
                          MAX_ATTRIBUTE_BYTES / MEGABYTE);
    return bzi_check_segments(reading, size->segments);
}

static svg_size own_size(const svg_element *element, uint32_t caller) {
    if (!is_drawn(element))
        return (svg_size){1, 0, 0, 1, true, caller, NO_ELEMENT};
    return (svg_size){1,      own_segments(element), element->bytes, 1, true,
                      caller, element->first_drawn};
}

/* Depth first, with the way back kept in the sizes, since the stack may be small. */
static bool measure(const svg_document *document, svg_size *sizes) {
    sizes[0] = own_size(element_at(document, 0), NO_ELEMENT);
    int depth = 0;
    for (uint32_t index = 0; index != NO_ELEMENT;) {
        const svg_element *element = element_at(document, index);
        svg_size *size = &sizes[index];
        if (!check_size(document->reading, size, depth))
            return bzi_svg_blame(document, element);
        svg_size *child = size->child == NO_ELEMENT ? NULL : &sizes[size->child];
        if (!child) {
            size->open = false;
            index = size->caller;
            depth--;
        } else if (child->open) {
            (void)FAIL(document->reading, "a <use> refers to itself, directly or in a cycle");
            return bzi_svg_blame(document, element);
        } else if (!child->elements) {
            *child = own_size(element_at(document, size->child), index);
            index = size->child;
            depth++;
        } else {
            size->elements += child->elements;
            size->segments += child->segments;
            size->bytes += child->bytes;
            size->levels = child->levels < size->levels ? size->levels : child->levels + 1;
            size->child = next_drawn(document, element, size->child);
        }
    }
    return true;
}

bool bzi_svg_check_expansion(const svg_document *document) {
    svg_size *sizes = calloc(document->elements.count, sizeof *sizes);
    bool done = sizes ? measure(document, sizes) : FAIL_MEMORY(document->reading);
    free(sizes);
    return done;
}
