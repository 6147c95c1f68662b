/* Which values each property takes. As in CSS, a declaration with any other is passed over. */
#include "io/svg/css.h"
#include "io/svg/transform.h"

#define INHERITED                                                                                  \
    (WITH(VISIBILITY) | WITH(FONT_SIZE) | WITH(FILL) | WITH(FILL_OPACITY) | WITH(FILL_RULE) |      \
     WITH(STROKE) | WITH(STROKE_OPACITY) | WITH(STROKE_WIDTH) | WITH(MARKER) |                     \
     WITH(MARKER_START) | WITH(MARKER_MID) | WITH(MARKER_END))

/* Where that differs from having no value. */
static const char *const initial_values[ATTRIBUTES] = {
    [ATTRIBUTE_VISIBILITY] = "visible", [ATTRIBUTE_FONT_SIZE] = "medium",
    [ATTRIBUTE_FILL] = "black",         [ATTRIBUTE_FILL_OPACITY] = "1",
    [ATTRIBUTE_FILL_RULE] = "nonzero",  [ATTRIBUTE_STROKE] = "none",
    [ATTRIBUTE_STROKE_OPACITY] = "1",   [ATTRIBUTE_STROKE_WIDTH] = "1",
    [ATTRIBUTE_CSS_TRANSFORM] = "none"};

/* Narrows `path("data")` to the data, in which a line may be continued by a backslash. */
static bool unwrap_path(bzi_slice *value, char *text) {
    char *at = text, *end = text + value->length;
    if (!slice_is(bzi_css_identifier(&at, end), "path") || *at != '(' || end[-1] != ')')
        return false;
    bzi_slice string = slice_trimmed(at + 1, end - 1);
    if (string.length < 2 || !strchr("\"'", *string.start) ||
        string.start[string.length - 1] != *string.start)
        return false;
    *value = (bzi_slice){string.start + 1, string.length - 2};
    for (; at < end; at++)
        if (*at == '\\' && is_space(at[1]))
            *at = ' ';
    return true;
}

/* Narrows the shorthand `font` to its size: the first word that is one, and has a unit. */
static bool unwrap_font(bzi_slice *value) {
    const char *end = value->start + value->length;
    for (const char *at = value->start; at < end && *at != '/';) {
        bzi_slice word = {at, strcspn(at, SPACES "/")};
        double size;
        if (!is_digit(at[word.length - 1]) && bzi_svg_font_size(word, &DEFAULT_MEASURES, &size)) {
            *value = word;
            return true;
        }
        at = skip_spaces(at + word.length);
    }
    return false;
}

static bool is_valid(svg_attribute property, bzi_slice value) {
    double number, origin[2];
    svg_matrix matrix;
    switch (property) {
    case ATTRIBUTE_D:
        return slice_is(value, "none");
    case ATTRIBUTE_X:
    case ATTRIBUTE_Y:
    case ATTRIBUTE_CX:
    case ATTRIBUTE_CY:
        return bzi_svg_length(value, &DEFAULT_MEASURES, 1, &number);
    case ATTRIBUTE_R:
    case ATTRIBUTE_RX:
    case ATTRIBUTE_RY:
    case ATTRIBUTE_WIDTH:
    case ATTRIBUTE_HEIGHT:
        return slice_is(value, "auto") ||
               (bzi_svg_length(value, &DEFAULT_MEASURES, 1, &number) && number >= 0);
    case ATTRIBUTE_DISPLAY:
        return !memchr(value.start, '(', value.length);
    case ATTRIBUTE_VISIBILITY:
        return slice_is(value, "visible") || slice_is(value, "hidden") ||
               slice_is(value, "collapse");
    case ATTRIBUTE_FONT_SIZE:
        return bzi_svg_font_size(value, &DEFAULT_MEASURES, &number);
    case ATTRIBUTE_FILL_RULE:
        return slice_is(value, "nonzero") || slice_is(value, "evenodd");
    case ATTRIBUTE_TRANSFORM_ORIGIN:
        return bzi_svg_origin(value.start, &DEFAULT_MEASURES, origin);
    case ATTRIBUTE_TRANSLATE:
    case ATTRIBUTE_ROTATE:
    case ATTRIBUTE_SCALE:
    case ATTRIBUTE_CSS_TRANSFORM:
        return !bzi_svg_transform(property, value.start, &DEFAULT_MEASURES, &matrix).cause;
    case ATTRIBUTE_ALL:
        return false;
    default: /* of the rest it matters only whether they are none, or 0 */
        return true;
    }
}

/* The keywords that every property takes. */
static bool resolve_keyword(svg_attribute property, bzi_slice value, char **resolved) {
    bool inherited = INHERITED & ATTRIBUTE_BIT(property);
    bool unset = slice_is(value, "unset") || slice_is(value, "revert");
    *resolved = NULL;
    if (slice_is(value, "initial") || (unset && !inherited)) {
        *resolved = (char *)initial_values[property];
        return property != ATTRIBUTE_ALL;
    }
    return unset || (slice_is(value, "inherit") && (inherited || property == ATTRIBUTE_DISPLAY));
}

static void declare(css_style *style, svg_attribute property, bool font, char *at, char *end,
                    uint64_t rank) {
    bzi_slice value = slice_trimmed(at, end);
    char *text = at + (value.start - at), *resolved;
    text[value.length] = '\0';
    if (resolve_keyword(property, value, &resolved)) {
        css_cascade(style, property, (css_value){resolved, rank});
    } else if (font ? unwrap_font(&value)
                    : (value.length && is_valid(property, value)) ||
                          (property == ATTRIBUTE_D && unwrap_path(&value, text))) {
        text += value.start - text;
        text[value.length] = '\0';
        css_cascade(style, property, (css_value){text, rank});
    } else if (!style->refused.length) {
        style->refused = value;
    }
}

void bzi_css_declare(css_style *style, svg_attribute property, char *at, char *end, uint64_t rank) {
    declare(style, property, false, at, end, rank);
}

void bzi_css_declare_all(css_style *style, char *at, const char *end, uint64_t rank) {
    for (char *stop; at < end; at = stop + (stop < end)) {
        stop = bzi_css_find(at, end, ";{");
        if (stop < end && *stop == '{') {
            style->nests = true;
            stop = bzi_css_find(stop + 1, end, "}");
            continue;
        }
        char *colon = memchr(at, ':', (size_t)(stop - at));
        if (!colon)
            continue;
        bzi_slice name = slice_trimmed(at, colon);
        bool font = slice_is(name, "font"), refused_before = style->refused.length;
        size_t property =
            font ? ATTRIBUTE_FONT_SIZE
                 : FIRST_PROPERTY + slice_among(name, bzi_svg_attributes + FIRST_PROPERTY,
                                                ATTRIBUTES - FIRST_PROPERTY);
        if (property == ATTRIBUTES)
            continue;
        char *bang = bzi_css_find(colon, stop, "!");
        declare(style, (svg_attribute)property, font, colon + 1, bang,
                rank + (bang < stop ? RANK_IMPORTANT : 0));
        if (style->refused.length && !refused_before)
            style->refused = slice_of(name.start);
    }
}
