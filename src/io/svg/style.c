/* The cascade: for each element, the value of each property that wins. */
#include "io/svg/css.h"

/* In bytes of names compared and of values handed out, and elements visited: under a second. */
#define MAX_MATCHING_WORK ((size_t)200000000)

typedef struct {
    svg_document *document;
    css_rules sheets;
    size_t work;
} css_matcher;

static int compare_key(const css_rule *rule, const css_step *key) {
    return bzi_css_compare_steps(&rule->selector.steps[rule->selector.key], key);
}

static void match(css_matcher *matcher, const svg_element *element, css_step key,
                  css_style *style) {
    const css_rule *rules = matcher->sheets.rules.items;
    size_t count = matcher->sheets.rules.count, first = 0;
    for (size_t last = count; first < last;) {
        size_t middle = first + (last - first) / 2;
        if (compare_key(&rules[middle], &key) < 0)
            first = middle + 1;
        else
            last = middle;
    }
    for (const css_rule *rule = rules + first;
         rule < rules + count && matcher->work <= MAX_MATCHING_WORK && compare_key(rule, &key) == 0;
         rule++) {
        if (!bzi_css_matches(matcher->document, &rule->selector, element, &matcher->work))
            continue;
        css_apply(style, rule);
        if (rule->refusal) {
            const css_refusal *refusal =
                (css_refusal *)matcher->sheets.refusals.items + rule->refusal - 1;
            bzi_svg_warn(matcher->document, WARNING_VALUE, refusal->offset, refusal->declaration);
        }
    }
}

static void match_all(css_matcher *matcher, const svg_element *element, css_style *style) {
    match(matcher, element, (css_step){STEP_ANY, slice_of("")}, style);
    match(matcher, element, (css_step){STEP_TAG, slice_of(element->name)}, style);
    if (element->parent == NO_ELEMENT)
        match(matcher, element, (css_step){STEP_ROOT, slice_of("")}, style);
    if (element->present & WITH(ID))
        match(matcher, element, (css_step){STEP_ID, attribute_slice(element, ATTRIBUTE_ID)}, style);
    for (const char *at = attribute_of(element, ATTRIBUTE_CLASS); at && *at;)
        match(matcher, element, (css_step){STEP_CLASS, next_class(&at)}, style);
}

/* A bad attribute of geometry is an error when the shape is drawn. The others follow CSS. */
static void declare_attributes(const svg_element *element, css_style *style) {
    for (uint64_t left = element->present; left; left &= left - 1) {
        svg_attribute attribute = (svg_attribute)__builtin_ctzll(left);
        char *value = attribute_of(element, attribute);
        if (attribute <= ATTRIBUTE_HEIGHT)
            css_cascade(style, attribute, (css_value){value, 0});
        else if (*skip_spaces(value))
            bzi_css_declare(style, attribute, value, value + strlen(value), 0);
    }
}

static bool style_element(css_matcher *matcher, svg_element *element) {
    svg_document *document = matcher->document;
    char *own = attribute_of(element, ATTRIBUTE_STYLE), *values[ATTRIBUTES];
    if (!own && !matcher->sheets.rules.count && !(element->present >> ATTRIBUTE_DISPLAY))
        return true;
    css_style style;
    css_clear(&style);
    declare_attributes(element, &style);
    if (matcher->sheets.rules.count)
        match_all(matcher, element, &style);
    if (own) {
        bzi_css_blank_comments(own);
        bzi_css_declare_all(&style, own, own + strlen(own), RANK_INLINE);
    }
    if (style.refused.length && element->tag <= TAG_USE)
        bzi_svg_warn(document, WARNING_VALUE, element->offset, style.refused);
    uint64_t present = 0;
    for (uint64_t left = style.present; left; left &= left - 1) {
        int attribute = __builtin_ctzll(left);
        const css_value *winner = &style.values[attribute];
        values[attribute] = winner->value;
        present |= winner->value ? ATTRIBUTE_BIT(attribute) : 0;
        if (winner->value && winner->rank && !(winner->rank & RANK_INLINE)) {
            size_t length = strlen(winner->value);
            element->bytes += (uint32_t)length;
            matcher->work += length;
        }
    }
    if (matcher->work > MAX_MATCHING_WORK)
        return FAIL_LIMIT(document->reading,
                          "applying the style sheet passes the limit of %zu steps",
                          MAX_MATCHING_WORK);
    return bzi_svg_set_attributes(document, element, present, values);
}

bool bzi_svg_apply_styles(svg_document *document) {
    css_matcher matcher = {document};
    bool done = bzi_css_read_sheets(document, &matcher.sheets);
    for (size_t i = 0; done && i < document->elements.count; i++) {
        svg_element *element = element_at(document, i);
        if (element->tag <= TAG_FOREIGN_OBJECT)
            done = style_element(&matcher, element) || bzi_svg_blame(document, element);
    }
    bzi_array_free(&matcher.sheets.rules);
    bzi_array_free(&matcher.sheets.refusals);
    return done;
}
