/* The text to a tree of elements, through Expat, with limits on all that Expat would let grow. */
#include "io/svg/document.h"

#include "io/base/encoding.h"
#include "io/base/names.h"
#include "io/base/path_size.h"

#define XML_DTD /* without it, Expat 2.5 does not declare its guard against entity expansion */
#include <expat.h>

#define SVG_NAMESPACE SVG_NAMESPACE_URI NAMESPACE_SEPARATOR

#define MAX_ENTITY_BYTES (16 * MEGABYTE)

/* Expat copies it into the name of every element that uses it. */
#define MAX_NAMESPACE_BYTES 1000

/* Expat before 2.7 expands entities within entities by recursion, at up to 500 bytes of stack. */
#define MAX_NESTING_ENTITIES 64

/* Expat keeps a record for each different name of an element, attribute, prefix or entity. */
#define MAX_NAMES 30000

typedef struct {
    svg_document *document;
    XML_Parser parser;
    size_t skipped; /* spaces before the XML, which forbids them */
    bool stopped;
    uint32_t open; /* the innermost element that has not ended */
    size_t depth, attribute_bytes, nesting_entities, declarations;
    size_t doctype; /* where its declarations start, or 0 */
    uint32_t ordinals[TAG_OTHER + 1];
    bzi_names names, entities;
    bzi_array sheet; /* of the open `style` element */
} svg_parse;

static size_t find_name(const char *const *names, size_t count, const char *name) {
    size_t i = 0;
    while (i < count && !(names[i][0] == name[0] && strcmp(names[i], name) == 0))
        i++;
    return i;
}

static size_t offset_of(const svg_parse *parse) {
    XML_Index index = XML_GetCurrentByteIndex(parse->parser);
    return parse->skipped + (index > 0 ? (size_t)index : 0);
}

/* Unless `done`, ends the parse with the message that the reading holds. */
static void go_on_if(svg_parse *parse, bool done) {
    svg_document *document = parse->document;
    if (done)
        return;
    (void)FAIL_IN(document->reading, "line %zu",
                  bzi_line_at(document->text.start, offset_of(parse)));
    parse->stopped = true;
    XML_StopParser(parse->parser, XML_FALSE);
}

static bool check_names(bzi_reading *reading, size_t count) {
    return count <= MAX_NAMES ||
           FAIL_LIMIT(reading, "more than the limit of %d different XML names", MAX_NAMES);
}

/* Returns a copy that all its uses share, or null. */
static const char *count_name(svg_parse *parse, const char *name) {
    bzi_reading *reading = parse->document->reading;
    const bzi_named *kept =
        bzi_names_add(reading, &parse->names, &parse->document->arena, slice_of(name));
    return kept && check_names(reading, parse->names.count) ? kept->text : NULL;
}

/* Expat drops an undeclared entity from an attribute's value without a word, so the text from
 * `offset` to the end of the current markup is searched for them. */
static void warn_of_undeclared(svg_parse *parse, size_t offset) {
    static const char *const predefined[] = {"lt", "gt", "amp", "quot", "apos"};
    const char *text = parse->document->text.start, *at = text + offset;
    const char *end = text + offset_of(parse) + XML_GetCurrentByteCount(parse->parser);
    while (at < end && (at = memchr(at, '&', (size_t)(end - at)))) {
        at++;
        bzi_slice name = {at, strcspn(at, SPACES ";&#<\"'")};
        if (at[name.length] == ';' && !bzi_names_find(&parse->entities, name) &&
            slice_among(name, predefined, COUNT_OF(predefined)) == COUNT_OF(predefined))
            bzi_svg_warn(parse->document, WARNING_ENTITY, (size_t)(at - text), name);
    }
}

static bool keep_attributes(svg_parse *parse, const char **given, svg_element *element) {
    svg_document *document = parse->document;
    char *values[ATTRIBUTES];
    uint64_t present = 0;
    for (; *given; given += 2) {
        size_t length = strlen(given[1]);
        /* A DOCTYPE's default attributes come again with every element, kept or not. */
        parse->attribute_bytes += strlen(given[0]) + length;
        if (parse->attribute_bytes > MAX_ATTRIBUTE_BYTES)
            return FAIL_LIMIT(document->reading, "the attributes pass the limit of %zu MB",
                              MAX_ATTRIBUTE_BYTES / MEGABYTE);
        size_t attribute = find_name(bzi_svg_attributes, FIRST_CSS_ONLY, given[0]);
        if (attribute == FIRST_CSS_ONLY) {
            if (!count_name(parse, given[0]))
                return false;
            continue;
        }
        values[attribute] = bzi_arena_copy(document->reading, &document->arena, given[1], length);
        if (!values[attribute])
            return false;
        present |= ATTRIBUTE_BIT(attribute);
        element->bytes += (uint32_t)length;
    }
    return bzi_svg_set_attributes(document, element, present, values);
}

static bool check_elements(bzi_reading *reading, size_t count) {
    return count <= MAX_ELEMENTS ||
           FAIL_LIMIT(reading, "more than the limit of %zu elements", MAX_ELEMENTS);
}

/* Some elements draw nothing themselves, but would change what others draw. */
static bool name_other(svg_parse *parse, const char *name, svg_element *element) {
    static const char *const moving[] = {"script", "set", "animate", "animateMotion",
                                         "animateTransform"};
    name = count_name(parse, name);
    if (!name)
        return false;
    const char *separator = strrchr(name, *NAMESPACE_SEPARATOR);
    element->name = separator ? separator + 1 : name;
    if (find_name(moving, COUNT_OF(moving), element->name) < COUNT_OF(moving))
        bzi_svg_warn(parse->document, WARNING_ANIMATION, element->offset, slice_of(element->name));
    if (strcmp(element->name, "link") == 0)
        bzi_svg_warn(parse->document, WARNING_LINKED_SHEET, element->offset, slice_of(""));
    return true;
}

static bool open_element(svg_parse *parse, const char *name, const char **attributes) {
    svg_document *document = parse->document;
    bool in_svg = strncmp(name, SVG_NAMESPACE, strlen(SVG_NAMESPACE)) == 0;
    svg_tag tag =
        (svg_tag)find_name(bzi_svg_tags, TAG_OTHER, in_svg ? name + strlen(SVG_NAMESPACE) : name);
    if (parse->depth == 0 && tag != TAG_SVG)
        return FAIL(document->reading, "the root element is <%.80s>, not SVG's <svg>", name);
    if (parse->depth == MAX_NESTING)
        return FAIL_LIMIT(document->reading, "elements are nested deeper than the limit of %d",
                          MAX_NESTING);
    svg_element element = {.name = tag < TAG_OTHER ? bzi_svg_tags[tag] : NULL,
                           .tag = tag,
                           .offset = (uint32_t)offset_of(parse),
                           .parent = parse->open,
                           .ordinal = parse->ordinals[tag]++,
                           .first_drawn = NO_ELEMENT,
                           .next_drawn = NO_ELEMENT};
    if (parse->doctype)
        warn_of_undeclared(parse, element.offset);
    parse->open = (uint32_t)document->elements.count;
    parse->depth++;
    return check_elements(document->reading, document->elements.count + 1) &&
           (element.name || name_other(parse, name, &element)) &&
           keep_attributes(parse, attributes, &element) &&
           bzi_append(document->reading, &document->elements, &element, 1, sizeof element);
}

static bool close_element(svg_parse *parse) {
    svg_document *document = parse->document;
    svg_element *element = element_at(document, parse->open);
    svg_sheet sheet = {parse->open};
    element->end = (uint32_t)document->elements.count;
    parse->open = element->parent;
    parse->depth--;
    if (element->tag != TAG_STYLE || !parse->sheet.count)
        return true;
    sheet.text =
        bzi_arena_copy(document->reading, &document->arena, parse->sheet.items, parse->sheet.count);
    parse->sheet.count = 0;
    return sheet.text && bzi_append(document->reading, &document->sheets, &sheet, 1, sizeof sheet);
}

/* Expat may call a few more handlers after it was stopped. */

static void on_start(void *data, const char *name, const char **attributes) {
    svg_parse *parse = data;
    go_on_if(parse, parse->stopped || open_element(parse, name, attributes));
}

static void on_end(void *data, const char *name) {
    svg_parse *parse = data;
    (void)name;
    go_on_if(parse, parse->stopped || close_element(parse));
}

static void on_text(void *data, const char *text, int length) {
    svg_parse *parse = data;
    if (!parse->stopped && element_at(parse->document, parse->open)->tag == TAG_STYLE)
        go_on_if(parse,
                 bzi_append(parse->document->reading, &parse->sheet, text, (size_t)length, 1));
}

static void on_instruction(void *data, const char *target, const char *text) {
    svg_parse *parse = data;
    if (strcmp(target, "xml-stylesheet") == 0)
        bzi_svg_warn(parse->document, WARNING_LINKED_SHEET, offset_of(parse), slice_of(text));
}

static void on_namespace(void *data, const char *prefix, const char *name) {
    svg_parse *parse = data;
    if (!parse->stopped && name && strlen(name) > MAX_NAMESPACE_BYTES)
        go_on_if(parse, FAIL_LIMIT(parse->document->reading,
                                   "a namespace is longer than the limit of %d bytes",
                                   MAX_NAMESPACE_BYTES));
    go_on_if(parse, parse->stopped || !prefix || count_name(parse, prefix));
}

static void on_doctype(void *data, const char *name, const char *system, const char *public,
                       int has_subset) {
    svg_parse *parse = data;
    (void)name, (void)system, (void)public, (void)has_subset;
    parse->doctype = offset_of(parse);
}

static void on_doctype_end(void *data) {
    svg_parse *parse = data;
    warn_of_undeclared(parse, parse->doctype);
}

static void on_default_attribute(void *data, const char *element, const char *name,
                                 const char *type, const char *value, int required) {
    svg_parse *parse = data;
    (void)element, (void)name, (void)type, (void)value, (void)required;
    go_on_if(parse, parse->stopped || check_names(parse->document->reading, ++parse->declarations));
}

static void on_entity(void *data, const char *name, int is_parameter, const char *value, int length,
                      const char *base, const char *system, const char *public,
                      const char *notation) {
    svg_parse *parse = data;
    bzi_reading *reading = parse->document->reading;
    (void)base, (void)system, (void)public, (void)notation;
    parse->nesting_entities += value && memchr(value, is_parameter ? '%' : '&', (size_t)length);
    if (!parse->stopped && parse->nesting_entities > MAX_NESTING_ENTITIES)
        go_on_if(parse, FAIL_LIMIT(reading, "more than the limit of %d entities refer to others",
                                   MAX_NESTING_ENTITIES));
    go_on_if(parse, parse->stopped || (check_names(reading, ++parse->declarations) &&
                                       bzi_names_add(reading, &parse->entities,
                                                     &parse->document->arena, slice_of(name))));
}

static void on_skipped_entity(void *data, const char *name, int is_parameter) {
    svg_parse *parse = data;
    (void)is_parameter;
    bzi_svg_warn(parse->document, WARNING_ENTITY, offset_of(parse), slice_of(name));
}

/* Without a context it is a DTD, which is missed only if one of its entities is used. Any other
 * Expat would skip in silence, and with it the shapes that it stands for. */
static int on_external_entity(XML_Parser parser, const char *context, const char *base,
                              const char *system, const char *public) {
    svg_parse *parse = XML_GetUserData(parser);
    (void)base, (void)public;
    go_on_if(parse, !context || FAIL(parse->document->reading,
                                     "the external entity \"%.80s\" is never read", system));
    return context ? XML_STATUS_ERROR : XML_STATUS_OK;
}

static bool explain_failure(const svg_parse *parse) {
    svg_document *document = parse->document;
    enum XML_Error error = XML_GetErrorCode(parse->parser);
    size_t line = bzi_line_at(document->text.start, offset_of(parse));
    if (error == XML_ERROR_NO_MEMORY)
        return FAIL_MEMORY(document->reading);
    if (error == XML_ERROR_AMPLIFICATION_LIMIT_BREACH)
        return FAIL_LIMIT(document->reading, "line %zu: entities expand past the limit of %zu MB",
                          line, MAX_ENTITY_BYTES / MEGABYTE);
    bool cut_short = error == XML_ERROR_NO_ELEMENTS && parse->depth;
    return FAIL(document->reading, "line %zu, column %lu: bad XML: %s", line,
                (unsigned long)XML_GetCurrentColumnNumber(parse->parser) + 1,
                cut_short ? "the text ends inside an element" : XML_ErrorString(error));
}

/* A glance at the text, because parsing up to a limit would take seconds, and Expat reads all of a
 * tag's attributes before it shows any. */
static bool check_plain_size(bzi_reading *reading, bzi_slice text) {
    size_t tags = 0, attributes = 0;
    for (const char *at = text.start;
         tags <= MAX_ELEMENTS && attributes <= MAX_NAMES && (at = strpbrk(at, "<="));) {
        if (*at++ == '<') {
            tags += is_letter(*at);
            attributes = 0;
        } else {
            at = skip_spaces(at);
            attributes += *at == '"' || *at == '\'';
        }
    }
    return check_elements(reading, tags) && check_names(reading, attributes) &&
           bzi_check_quoted_segments(reading, text, " d=");
}

static void set_handlers(XML_Parser parser) {
    XML_SetElementHandler(parser, on_start, on_end);
    XML_SetCharacterDataHandler(parser, on_text);
    XML_SetProcessingInstructionHandler(parser, on_instruction);
    XML_SetStartNamespaceDeclHandler(parser, on_namespace);
    XML_SetDoctypeDeclHandler(parser, on_doctype, on_doctype_end);
    XML_SetAttlistDeclHandler(parser, on_default_attribute);
    XML_SetEntityDeclHandler(parser, on_entity);
    XML_SetSkippedEntityHandler(parser, on_skipped_entity);
    XML_SetExternalEntityRefHandler(parser, on_external_entity);
    XML_SetParamEntityParsing(parser, XML_PARAM_ENTITY_PARSING_ALWAYS);
}

bool bzi_svg_parse(svg_document *document) {
    if (!check_plain_size(document->reading, document->text))
        return false;
    const char *xml = skip_spaces(document->text.start);
    svg_parse parse = {.document = document,
                       .parser = XML_ParserCreateNS("UTF-8", *NAMESPACE_SEPARATOR),
                       .skipped = (size_t)(xml - document->text.start),
                       .open = NO_ELEMENT};
    size_t length = document->text.length - parse.skipped;
    XML_Parser parser = parse.parser;
    if (!parser)
        return FAIL_MEMORY(document->reading);
    XML_SetUserData(parser, &parse);
    set_handlers(parser);
    /* With no amplification allowed past the threshold, the threshold is a limit in bytes. */
    XML_SetBillionLaughsAttackProtectionActivationThreshold(parser, length + MAX_ENTITY_BYTES);
    XML_SetBillionLaughsAttackProtectionMaximumAmplification(parser, 1);
    /* In one piece, because Expat rescans a long attribute from its start for each further one. */
    bool done = XML_Parse(parser, xml, (int)length, XML_TRUE) == XML_STATUS_OK ||
                (!parse.stopped && explain_failure(&parse));
    XML_ParserFree(parser);
    bzi_names_free(&parse.names);
    bzi_names_free(&parse.entities);
    bzi_array_free(&parse.sheet);
    return done && !parse.stopped;
}
