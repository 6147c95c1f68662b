/* The rules of the `style` elements that hold for a screen. */
#include "io/svg/css.h"

#include <stdlib.h>

/* Of selectors in rules that set a property that is read. */
#define MAX_RULES ((size_t)200000)
_Static_assert(MAX_RULES < RANK_TAG, "a rule's place must rank below any specificity");

typedef struct {
    svg_document *document;
    css_rules *rules;
    size_t offset;       /* of the `style` element */
    size_t selectors;    /* so far, in all sheets */
    size_t depth;        /* of the at-rules that are open */
    bzi_slice condition; /* the outermost of them that cannot be judged */
    size_t doubt;        /* its depth, or 0 */
} css_reader;

typedef enum {
    MEDIA_FAILS,
    MEDIA_UNKNOWN, /* it depends on the device */
    MEDIA_HOLDS
} css_media;

static bzi_slice next_word(char **at, const char *end) {
    *at += slice_trimmed(*at, end).start - *at;
    return bzi_css_identifier(at, end);
}

static css_media judge_query(char *at, const char *end) {
    bzi_slice type = next_word(&at, end);
    bool negated = slice_is(type, "not");
    if (negated || slice_is(type, "only"))
        type = next_word(&at, end);
    bool ours = !type.length || slice_is(type, "all") || slice_is(type, "screen");
    if (ours && slice_trimmed(at, end).length)
        return MEDIA_UNKNOWN;
    return ours != negated ? MEDIA_HOLDS : MEDIA_FAILS;
}

static css_media judge_media(char *at, const char *end) {
    css_media best = slice_trimmed(at, end).length ? MEDIA_FAILS : MEDIA_HOLDS;
    for (char *comma; at < end; at = comma + 1) {
        comma = bzi_css_find(at, end, ",");
        css_media query = judge_query(at, comma);
        best = query > best ? query : best;
    }
    return best;
}

/* Whether to read what stands under a condition. If that is in doubt, it is read only to warn. */
static bool enter(css_reader *reader, css_media media, bzi_slice condition) {
    reader->depth += media != MEDIA_FAILS;
    if (media == MEDIA_UNKNOWN && !reader->doubt) {
        reader->doubt = reader->depth;
        reader->condition = condition;
    }
    return media != MEDIA_FAILS;
}

static bool enter_at_rule(css_reader *reader, char *at, const char *open) {
    static const char *const groups[] = {"supports", "layer", "container", "scope"};
    bzi_slice prelude = slice_trimmed(at++, open), name = bzi_css_identifier(&at, open);
    if (slice_is(name, "import"))
        bzi_svg_warn(reader->document, WARNING_LINKED_SHEET, reader->offset, prelude);
    if (*open != '{')
        return false;
    if (slice_is(name, "media"))
        return enter(reader, judge_media(at, open), prelude);
    return slice_among(name, groups, COUNT_OF(groups)) < COUNT_OF(groups) &&
           enter(reader, MEDIA_UNKNOWN, prelude);
}

static bool keep_values(svg_document *document, const css_style *style, css_rule *rule) {
    size_t count = (size_t)__builtin_popcountll(style->present);
    css_value *values =
        bzi_arena_alloc(document->reading, &document->arena, (count + 1) * sizeof *values);
    rule->present = style->present;
    rule->values = values;
    for (uint64_t left = style->present; values && left; left &= left - 1)
        *values++ = style->values[__builtin_ctzll(left)];
    return values;
}

static bool add_rules(css_reader *reader, char *at, const char *open, css_rule rule) {
    svg_document *document = reader->document;
    for (char *comma; at < open; at = comma + 1) {
        if (++reader->selectors > MAX_RULES)
            return FAIL_LIMIT(document->reading,
                              "the style sheet has more than the limit of %zu rules", MAX_RULES);
        comma = bzi_css_find(at, open, ",");
        bzi_slice text = slice_trimmed(at, comma);
        if (!bzi_css_parse_selector(document, at + (text.start - at), text.start + text.length,
                                    &rule.selector))
            return false;
        rule.rank = rule.selector.specificity + reader->selectors;
        if (!rule.selector.steps)
            bzi_svg_warn(document, WARNING_SELECTOR, reader->offset, text);
        else if (!bzi_append(document->reading, &reader->rules->rules, &rule, 1, sizeof rule))
            return false;
    }
    return true;
}

static bool read_rule(css_reader *reader, char *at, char *open, const char *close) {
    svg_document *document = reader->document;
    bzi_array *refusals = &reader->rules->refusals;
    css_style style;
    css_clear(&style);
    bzi_css_declare_all(&style, open + 1, close, 0);
    if (style.nests)
        bzi_svg_warn(document, WARNING_SELECTOR, reader->offset, slice_of("rules within a rule"));
    if (!style.present && !style.refused.length)
        return true;
    if (reader->doubt) {
        bzi_svg_warn(document, WARNING_AT_RULE, reader->offset, reader->condition);
        return true;
    }
    css_refusal refusal = {reader->offset, style.refused};
    css_rule rule = {.refusal = style.refused.length ? (uint32_t)refusals->count + 1 : 0};
    return (!rule.refusal ||
            bzi_append(document->reading, refusals, &refusal, 1, sizeof refusal)) &&
           keep_values(document, &style, &rule) && add_rules(reader, at, open, rule);
}

/* Old pages hide a sheet from older browsers in an SGML comment. */
static char *skip_filler(char *at) {
    for (;;) {
        at += skip_spaces(at) - at;
        if (strncmp(at, "<!--", strlen("<!--")) != 0 && strncmp(at, "-->", strlen("-->")) != 0)
            return at;
        at += strlen(*at == '<' ? "<!--" : "-->");
    }
}

static bool read_sheet(css_reader *reader, char *at) {
    bzi_css_blank_comments(at);
    const char *end = at + strlen(at);
    while (at < end && (at = skip_filler(at)) < end) {
        if (*at == '}' && reader->depth > 1) {
            reader->doubt = reader->doubt == reader->depth ? 0 : reader->doubt;
            reader->depth--;
            at++;
            continue;
        }
        char *open = bzi_css_find(at, end, *at == '@' ? "{;" : "{"), *last = open;
        if (!(*at == '@' && enter_at_rule(reader, at, open)) && *open == '{') {
            last = bzi_css_find(open + 1, end, "}");
            if (*at != '@' && !read_rule(reader, at, open, last))
                return false;
        }
        at = last + (last < end);
    }
    return true;
}

static int compare_rules(const void *first, const void *second) {
    const css_selector *a = first, *b = second;
    int order = bzi_css_compare_steps(&a->steps[a->key], &b->steps[b->key]);
    if (!order)
        order = (int)a->count - (int)b->count;
    for (uint32_t i = 0; !order && i < a->count; i++)
        order = bzi_css_compare_steps(&a->steps[i], &b->steps[i]);
    return order;
}

/* A file made of many drawings repeats the same selectors for each, and every element would have to
 * try all the copies. */
static bool merge_rules(svg_document *document, bzi_array *list) {
    css_rule *rules = list->items;
    size_t count = list->count;
    if (count)
        qsort(rules, count, sizeof *rules, compare_rules);
    list->count = 0;
    for (size_t first = 0, next = 0; first < count; first = next) {
        css_rule merged = {rules[first].selector};
        css_style style;
        css_clear(&style);
        for (; next < count && compare_rules(&merged, &rules[next]) == 0; next++) {
            css_apply(&style, &rules[next]);
            merged.refusal = merged.refusal ? merged.refusal : rules[next].refusal;
        }
        if (next == first + 1)
            merged = rules[first];
        else if (!keep_values(document, &style, &merged))
            return false;
        rules[list->count++] = merged;
    }
    return true;
}

bool bzi_css_read_sheets(svg_document *document, css_rules *rules) {
    const svg_sheet *sheets = document->sheets.items;
    css_reader reader = {document, rules};
    for (size_t i = 0; i < document->sheets.count; i++) {
        const svg_element *element = element_at(document, sheets[i].element);
        bzi_slice type = attribute_slice(element, ATTRIBUTE_TYPE);
        char *media = attribute_of(element, ATTRIBUTE_MEDIA);
        reader = (css_reader){document, rules, element->offset, reader.selectors};
        if ((!type.length || slice_is(type, "text/css")) &&
            enter(&reader, media ? judge_media(media, media + strlen(media)) : MEDIA_HOLDS,
                  attribute_slice(element, ATTRIBUTE_MEDIA)) &&
            !read_sheet(&reader, sheets[i].text))
            return bzi_svg_blame(document, element);
    }
    return merge_rules(document, &rules->rules);
}
