#include "io/svg/document.h"

#include "io/base/encoding.h"

/* In bytes: enough to recognise what a warning is about. */
#define LONGEST_QUOTE 60

const char *const bzi_svg_tags[TAG_OTHER] = {
    "path",    "line", "polyline", "polygon", "rect",          "circle",
    "ellipse", "g",    "a",        "switch",  "svg",           "symbol",
    "use",     "text", "flowRoot", "image",   "foreignObject", "style"};

static const char xlink_href[] = "http://www.w3.org/1999/xlink" NAMESPACE_SEPARATOR "href";

/* clang-format off */
const char *const bzi_svg_attributes[ATTRIBUTES] = {
    "id", "style", "class", "transform", "x1", "y1", "x2", "y2", "points", "href", xlink_href,
    "viewBox", "preserveAspectRatio", "requiredExtensions", "systemLanguage", "media", "type",
    "d", "x", "y", "cx", "cy", "r", "rx", "ry", "width", "height",
    "display", "visibility", "font-size", "fill", "fill-opacity", "fill-rule",
    "stroke", "stroke-opacity", "stroke-width", "opacity",
    "clip-path", "mask", "marker-start", "marker-mid", "marker-end",
    "transform-origin", "transform-box", "translate", "rotate", "scale", "transform",
    "marker", "offset-path", "offset", "animation-name", "animation", "all"};
/* clang-format on */

void bzi_svg_free(svg_document *document) {
    bzi_array_free(&document->elements);
    bzi_array_free(&document->sheets);
    bzi_arena_free(&document->arena);
}

bool bzi_svg_set_attributes(svg_document *document, svg_element *element, uint64_t present,
                            char *const *values) {
    size_t count = (size_t)__builtin_popcountll(present);
    char **kept =
        count ? bzi_arena_alloc(document->reading, &document->arena, count * sizeof *kept) : NULL;
    if (count && !kept)
        return false;
    element->values = kept;
    element->present = present;
    for (size_t i = 0; i < count; i++, present &= present - 1)
        kept[i] = values[__builtin_ctzll(present)];
    return true;
}

void bzi_svg_warn(svg_document *document, svg_warning warning, size_t offset, bzi_slice quote) {
    static const char *const texts[SVG_WARNINGS] = {
        [WARNING_TEXT] = "text and images are skipped",
        [WARNING_REFERENCE] = "a <use> is skipped when its target is not in this file",
        [WARNING_ENTITY] = "an entity that this file does not declare is read as empty",
        [WARNING_ANIMATION] = "animations, motion paths and scripts are not applied",
        [WARNING_LINKED_SHEET] = "style sheets in other files are not applied",
        [WARNING_AT_RULE] = "CSS under conditions or layers is not applied",
        [WARNING_SELECTOR] = "CSS with complex selectors is not applied",
        [WARNING_VALUE] = "a CSS value that is invalid or unsupported is not applied",
        [WARNING_CLIPPING] = "clip paths and masks are not applied, so shapes are read whole",
        [WARNING_MARKER] = "markers are skipped",
        [WARNING_GROUP_BOX] = "a transform-box is not applied unless it is a shape's fill-box",
        [WARNING_UNPAINTED] = ("shapes without fill or stroke are read too, unless only painted "
                               "ones are asked for (--painted)"),
        [WARNING_EMPTY] = ("the document draws no shapes; those in <defs> and <symbol> are drawn "
                           "only by a <use>")};
    if (document->warned[warning])
        return;
    document->warned[warning] = true;
    bzi_warn(document->reading, bzi_line_at(document->text.start, offset), "%s%s%.*s",
             texts[warning], quote.length ? ": " : "",
             (int)(quote.length < LONGEST_QUOTE ? quote.length : LONGEST_QUOTE), quote.start);
}

bool bzi_svg_blame(const svg_document *document, const svg_element *element) {
    const char *id = attribute_of(element, ATTRIBUTE_ID);
    return FAIL_IN(document->reading, "line %zu: <%s%s%.80s%s>",
                   bzi_line_at(document->text.start, element->offset), element->name,
                   id ? " id=\"" : "", id ? id : "", id ? "\"" : "");
}
