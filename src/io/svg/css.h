/* As much of CSS as decides what is drawn, and where. */
#ifndef BZI_IO_SVG_CSS_H
#define BZI_IO_SVG_CSS_H

#include "io/svg/document.h"

/* syntax.c */

/* Overwrites the comments with spaces. */
void bzi_css_blank_comments(char *text);

/* The first of `marks` that stands outside strings and brackets, or else the end. */
char *bzi_css_find(char *at, const char *end, const char *marks);

/* The identifier at `*at`, which is moved past it. Escapes are undone in place. */
bzi_slice bzi_css_identifier(char **at, const char *end);

/* property.c */

typedef struct {
    char *value;   /* null if the property has no value of its own, but inherits or is initial */
    uint64_t rank; /* in the cascade: the higher wins */
} css_value;

/* Values for those properties that have a bit in `present`. */
typedef struct {
    uint64_t present;
    css_value values[ATTRIBUTES];
    bzi_slice refused; /* a declaration that is invalid or unsupported, if there was one */
    bool nests;        /* there are rules among the declarations */
} css_style;

/* A rank is a sum of these, the specificity, and the place of the rule among all. */
#define RANK_TAG (UINT64_C(1) << 24)
#define RANK_CLASS (RANK_TAG << 12)
#define RANK_ID (RANK_CLASS << 12)
#define RANK_INLINE (RANK_ID << 12)
#define RANK_IMPORTANT (RANK_INLINE << 1)

static inline void css_clear(css_style *style) {
    style->present = 0;
    style->refused = slice_of("");
    style->nests = false;
}

static inline void css_cascade(css_style *style, svg_attribute property, css_value value) {
    if (!(style->present & ATTRIBUTE_BIT(property)) || value.rank >= style->values[property].rank)
        style->values[property] = value;
    style->present |= ATTRIBUTE_BIT(property);
}

/* Adds a value to the cascade, if it is good for the property. It is cut out of its text in place,
 * and the byte at `end` may be overwritten. */
void bzi_css_declare(css_style *style, svg_attribute property, char *at, char *end, uint64_t rank);

/* The same for each of a list of declarations. */
void bzi_css_declare_all(css_style *style, char *at, const char *end, uint64_t rank);

/* selector.c */

/* One test of an element. A selector is a run of them, which are tried from the last. */
typedef struct {
    enum {
        STEP_ANY,
        STEP_TAG,
        STEP_CLASS,
        STEP_ID,
        STEP_ROOT,
        STEP_NEVER, /* a state such as :hover, which a drawing at rest is not in */
        STEP_PARENT,
        STEP_ANCESTOR
    } kind;
    bzi_slice name;
} css_step;

typedef struct {
    const css_step *steps; /* null for a selector that is not supported */
    uint32_t count;
    uint32_t key; /* the most telling test of the element itself */
    uint64_t specificity;
} css_selector;

/* Fails only when memory is out. */
bool bzi_css_parse_selector(svg_document *document, char *at, const char *end,
                            css_selector *selector);

/* Adds the steps that it took to `work`. */
bool bzi_css_matches(const svg_document *document, const css_selector *selector,
                     const svg_element *element, size_t *work);

/* The next of the names in a `class` attribute, which is empty at the end. */
static inline bzi_slice next_class(const char **at) {
    const char *start = skip_spaces(*at);
    *at = start + strcspn(start, SPACES);
    return (bzi_slice){start, (size_t)(*at - start)};
}

/* sheet.c */

typedef struct {
    css_selector selector;
    uint64_t present;
    const css_value *values; /* one for each bit of `present`, lowest first */
    uint64_t rank;           /* to be added to theirs */
    uint32_t refusal;        /* from 1, in the rules' refusals; or 0 */
} css_rule;

/* What to say if a rule proves to apply. */
typedef struct {
    size_t offset;
    bzi_slice declaration;
} css_refusal;

typedef struct {
    bzi_array rules;    /* of css_rule, sorted by key; one for each different selector */
    bzi_array refusals; /* of css_refusal */
} css_rules;

bool bzi_css_read_sheets(svg_document *document, css_rules *rules);

/* Orders steps by kind, then by name. */
int bzi_css_compare_steps(const css_step *a, const css_step *b);

static inline void css_apply(css_style *style, const css_rule *rule) {
    const css_value *value = rule->values;
    for (uint64_t left = rule->present; left; left &= left - 1, value++)
        css_cascade(style, (svg_attribute)__builtin_ctzll(left),
                    (css_value){value->value, value->rank + rule->rank});
}

/* style.c */

/* Replaces each element's attributes by what wins among them, its `style` and the sheets' rules. */
bool bzi_svg_apply_styles(svg_document *document);

#endif
