/* Selectors of tags, classes and ids, with the descendant and child combinators. */
#include "io/svg/css.h"

/* No style sheet comes near it, and it keeps each part of the specificity within its bits. */
#define MOST_STEPS 1000

static bool read_pseudo_class(char **at, const char *end, css_step *step) {
    static const char *const states[] = {"hover", "active",        "visited",     "target",
                                         "focus", "focus-visible", "focus-within"};
    bzi_slice name = bzi_css_identifier(at, end);
    step->kind = slice_is(name, "root") ? STEP_ROOT : STEP_NEVER;
    return step->kind == STEP_ROOT ||
           slice_among(name, states, COUNT_OF(states)) < COUNT_OF(states);
}

/* `fresh` says that a compound selector starts here. */
static bool read_step(char **at, const char *end, bool fresh, css_step *step) {
    char mark = **at;
    *step = (css_step){STEP_ANY, slice_of("")};
    if (is_space(mark) || mark == '>') {
        *at += skip_spaces(*at) - *at;
        step->kind = **at == '>' ? STEP_PARENT : STEP_ANCESTOR;
        *at += skip_spaces(*at + (**at == '>')) - *at;
        return !fresh && *at < end;
    }
    *at += mark == '*' || mark == '.' || mark == '#' || mark == ':';
    if (mark == '*')
        return fresh;
    if (mark == ':')
        return read_pseudo_class(at, end, step);
    step->kind = mark == '.' ? STEP_CLASS : mark == '#' ? STEP_ID : STEP_TAG;
    step->name = bzi_css_identifier(at, end);
    return step->name.length && (fresh || step->kind != STEP_TAG);
}

static bool is_combinator(const css_step *step) {
    return step->kind == STEP_PARENT || step->kind == STEP_ANCESTOR;
}

/* Every step but the first, and one after a combinator, starts with a mark. */
static size_t most_steps(const char *at, const char *end) {
    size_t count = 1;
    for (; at < end && count < MOST_STEPS; at++)
        count += is_space(*at) || *at == '>' ? 2 : *at == '.' || *at == '#' || *at == ':';
    return count;
}

bool bzi_css_parse_selector(svg_document *document, char *at, const char *end,
                            css_selector *selector) {
    static const uint64_t ranks[STEP_ANCESTOR + 1] = {[STEP_TAG] = RANK_TAG,
                                                      [STEP_CLASS] = RANK_CLASS,
                                                      [STEP_ROOT] = RANK_CLASS,
                                                      [STEP_ID] = RANK_ID};
    size_t room = most_steps(at, end);
    css_step *steps = bzi_arena_alloc(document->reading, &document->arena, room * sizeof *steps);
    *selector = (css_selector){0};
    if (!steps)
        return false;
    for (uint32_t i = 0; at < end; i++) {
        bool fresh = i == 0 || is_combinator(&steps[i - 1]);
        if (i == room || !read_step(&at, end, fresh, &steps[i]))
            return true;
        if (fresh || (steps[i].kind <= STEP_ID && steps[i].kind > steps[selector->key].kind))
            selector->key = i;
        selector->specificity += ranks[steps[i].kind];
        selector->count++;
    }
    selector->steps = selector->count ? steps : NULL;
    return true;
}

int bzi_css_compare_steps(const css_step *a, const css_step *b) {
    if (a->kind != b->kind)
        return (int)a->kind - (int)b->kind;
    if (a->name.length != b->name.length)
        return a->name.length < b->name.length ? -1 : 1;
    return memcmp(a->name.start, b->name.start, a->name.length);
}

static bool is_named(const char *text, bzi_slice name) {
    return text && strncmp(text, name.start, name.length) == 0 && !text[name.length];
}

static bool has_class(const svg_element *element, bzi_slice wanted, size_t *work) {
    const char *first = attribute_of(element, ATTRIBUTE_CLASS), *at = first;
    bool found = false;
    while (at && *at && !found) {
        bzi_slice name = next_class(&at);
        found = name.length == wanted.length && memcmp(name.start, wanted.start, name.length) == 0;
    }
    *work += at ? (size_t)(at - first) : 0;
    return found;
}

static bool passes(const css_step *step, const svg_element *element, size_t *work) {
    *work += 1 + step->name.length;
    switch (step->kind) {
    case STEP_TAG:
        return is_named(element->name, step->name);
    case STEP_CLASS:
        return has_class(element, step->name, work);
    case STEP_ID:
        return is_named(attribute_of(element, ATTRIBUTE_ID), step->name);
    case STEP_ROOT:
        return element->parent == NO_ELEMENT;
    default:
        return step->kind == STEP_ANY;
    }
}

/* As in matching a wildcard, only the latest descendant combinator need ever be tried again. */
bool bzi_css_matches(const svg_document *document, const css_selector *selector,
                     const svg_element *element, size_t *work) {
    const svg_element *retry_from = NULL;
    uint32_t left = selector->count, retry_left = 0;
    while (left) {
        const css_step *step = &selector->steps[--left];
        if (is_combinator(step)) {
            if (element->parent == NO_ELEMENT)
                return false;
            element = element_at(document, element->parent);
            if (step->kind == STEP_ANCESTOR) {
                retry_from = element;
                retry_left = left + 1;
            }
        } else if (!passes(step, element, work)) {
            if (!retry_from)
                return false;
            element = retry_from;
            left = retry_left;
        }
    }
    return true;
}
