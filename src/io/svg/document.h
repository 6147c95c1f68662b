/* An SVG document as a tree of elements. Only what bears on geometry is kept. */
#ifndef BZI_IO_SVG_DOCUMENT_H
#define BZI_IO_SVG_DOCUMENT_H

#include "io/base/drawing.h"
#include "io/base/words.h"

/* Each holds for the file, and again with every `use` written out. */
#define MAX_ELEMENTS ((size_t)2000000)
#define MAX_NESTING 1000
#define MAX_ATTRIBUTE_BYTES (160 * MEGABYTE)

#define NO_ELEMENT UINT32_MAX

typedef enum {
    TAG_PATH,
    TAG_LINE,
    TAG_POLYLINE,
    TAG_POLYGON,
    TAG_RECT,
    TAG_CIRCLE,
    TAG_ELLIPSE, /* the last shape */
    TAG_G,
    TAG_A,
    TAG_SWITCH,
    TAG_SVG,
    TAG_SYMBOL, /* the last container */
    TAG_USE,
    TAG_TEXT,
    TAG_FLOW_ROOT,
    TAG_IMAGE,
    TAG_FOREIGN_OBJECT, /* the last that draws */
    TAG_STYLE,
    TAG_OTHER
} svg_tag;

/* Attributes, then properties that are also attributes, then those that only CSS sets. */
typedef enum {
    ATTRIBUTE_ID,
    ATTRIBUTE_STYLE,
    ATTRIBUTE_CLASS,
    ATTRIBUTE_TRANSFORM,
    ATTRIBUTE_X1,
    ATTRIBUTE_Y1,
    ATTRIBUTE_X2,
    ATTRIBUTE_Y2,
    ATTRIBUTE_POINTS,
    ATTRIBUTE_HREF,
    ATTRIBUTE_XLINK_HREF,
    ATTRIBUTE_VIEW_BOX,
    ATTRIBUTE_ASPECT,
    ATTRIBUTE_EXTENSIONS,
    ATTRIBUTE_LANGUAGE,
    ATTRIBUTE_MEDIA,
    ATTRIBUTE_TYPE,
    ATTRIBUTE_D,
    ATTRIBUTE_X,
    ATTRIBUTE_Y,
    ATTRIBUTE_CX,
    ATTRIBUTE_CY,
    ATTRIBUTE_R,
    ATTRIBUTE_RX,
    ATTRIBUTE_RY,
    ATTRIBUTE_WIDTH,
    ATTRIBUTE_HEIGHT,
    ATTRIBUTE_DISPLAY,
    ATTRIBUTE_VISIBILITY,
    ATTRIBUTE_FONT_SIZE,
    ATTRIBUTE_FILL,
    ATTRIBUTE_FILL_OPACITY,
    ATTRIBUTE_FILL_RULE,
    ATTRIBUTE_STROKE,
    ATTRIBUTE_STROKE_OPACITY,
    ATTRIBUTE_STROKE_WIDTH,
    ATTRIBUTE_OPACITY,
    ATTRIBUTE_CLIP_PATH,
    ATTRIBUTE_MASK,
    ATTRIBUTE_MARKER_START,
    ATTRIBUTE_MARKER_MID,
    ATTRIBUTE_MARKER_END,
    ATTRIBUTE_TRANSFORM_ORIGIN,
    ATTRIBUTE_TRANSFORM_BOX,
    ATTRIBUTE_TRANSLATE,
    ATTRIBUTE_ROTATE,
    ATTRIBUTE_SCALE,
    ATTRIBUTE_CSS_TRANSFORM, /* which has a grammar of its own */
    ATTRIBUTE_MARKER,
    ATTRIBUTE_OFFSET_PATH,
    ATTRIBUTE_OFFSET,
    ATTRIBUTE_ANIMATION_NAME,
    ATTRIBUTE_ANIMATION,
    ATTRIBUTE_ALL,
    ATTRIBUTES,
    FIRST_PROPERTY = ATTRIBUTE_D,
    FIRST_CSS_ONLY = ATTRIBUTE_TRANSFORM_BOX
} svg_attribute;

_Static_assert(ATTRIBUTES <= 64, "a set of attributes is one word");

#define ATTRIBUTE_BIT(attribute) (UINT64_C(1) << (attribute))
#define WITH(name) ATTRIBUTE_BIT(ATTRIBUTE_##name)

extern const char *const bzi_svg_tags[TAG_OTHER], *const bzi_svg_attributes[ATTRIBUTES];

typedef struct {
    const char *name; /* without its namespace */
    char **values;    /* one for each bit of `present`, lowest first */
    uint64_t present; /* a bit for each attribute */
    uint32_t bytes;   /* of the values */
    uint32_t offset;  /* in the text */
    uint32_t parent;  /* in the file */
    uint32_t end;     /* the index after its last descendant */
    uint32_t ordinal; /* among the elements with its tag, from 0 */
    svg_tag tag;
    /* Set by bzi_svg_link(). A `use` whose target is not in the file draws nothing. */
    uint32_t first_drawn, next_drawn;
    bool undisplayed;
} svg_element;

/* Each is given once, where it is first met. */
typedef enum {
    WARNING_TEXT,
    WARNING_REFERENCE,
    WARNING_ENTITY,
    WARNING_ANIMATION,
    WARNING_LINKED_SHEET,
    WARNING_AT_RULE,
    WARNING_SELECTOR,
    WARNING_VALUE,
    WARNING_CLIPPING,
    WARNING_MARKER,
    WARNING_GROUP_BOX,
    WARNING_UNPAINTED,
    WARNING_EMPTY,
    SVG_WARNINGS
} svg_warning;

/* The text of a `style` element. */
typedef struct {
    uint32_t element;
    char *text;
} svg_sheet;

typedef struct {
    bzi_reading *reading;
    bzi_slice text;
    bzi_array elements; /* of svg_element, in the order of the text; the root is the first */
    bzi_array sheets;   /* of svg_sheet */
    bzi_arena arena;
    bool warned[SVG_WARNINGS];
} svg_document;

/* Parses `text`, which is UTF-8 whatever it declares, into the empty rest of the document. */
bool bzi_svg_parse(svg_document *document);

void bzi_svg_free(svg_document *document);

/* Gives the element the attributes in `present`, from an array with a place for every attribute. */
bool bzi_svg_set_attributes(svg_document *document, svg_element *element, uint64_t present,
                            char *const *values);

/* Warns of what stands at an offset in the text, and quotes it unless `quote` is empty. */
void bzi_svg_warn(svg_document *document, svg_warning warning, size_t offset, bzi_slice quote);

/* Adds the element's line and name to the reading's message. Returns false. */
bool bzi_svg_blame(const svg_document *document, const svg_element *element);

static inline svg_element *element_at(const svg_document *document, size_t index) {
    return (svg_element *)document->elements.items + index;
}

/* Null if it is absent. */
static inline char *attribute_of(const svg_element *element, svg_attribute attribute) {
    uint64_t bit = ATTRIBUTE_BIT(attribute);
    return element->present & bit
               ? element->values[__builtin_popcountll(element->present & (bit - 1))]
               : NULL;
}

/* Without the spaces round it; empty if it is absent. */
static inline bzi_slice attribute_slice(const svg_element *element, svg_attribute attribute) {
    const char *text = attribute_of(element, attribute);
    return text ? slice_trimmed(text, text + strlen(text)) : slice_of("");
}

/* Expat writes a name as its namespace, this, and its local part. */
#define NAMESPACE_SEPARATOR "|"

#endif
