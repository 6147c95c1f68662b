#include "io/svg/svg.h"

#include "io/svg/css.h"
#include "io/svg/shapes.h"
#include "io/svg/transform.h"
#include "io/svg/tree.h"

#include <math.h>

#define FILL_PARTS (WITH(FILL) | WITH(FILL_OPACITY))
#define STROKE_PARTS (WITH(STROKE) | WITH(STROKE_OPACITY) | WITH(STROKE_WIDTH))
#define MARKERS (WITH(MARKER) | WITH(MARKER_START) | WITH(MARKER_MID) | WITH(MARKER_END))
#define MOTIONS (WITH(OFFSET_PATH) | WITH(OFFSET) | WITH(ANIMATION_NAME) | WITH(ANIMATION))
#define TRANSFORMS                                                                                 \
    (WITH(TRANSLATE) | WITH(ROTATE) | WITH(SCALE) | WITH(CSS_TRANSFORM) | WITH(TRANSFORM))

/* An element that is being drawn, with what it passes on to those in it. */
typedef struct {
    const svg_element *element;
    uint32_t child; /* the next to draw */
    svg_matrix matrix;
    svg_measures measures;
    svg_rectangle imposed; /* by a `use` on a viewport; the sizes are NaN where it imposes none */
    uint64_t blank;        /* a bit for each property of painting that is none, or 0 */
    bool hidden, even_odd;
    bool vanished; /* into a viewport or a transform without area */
    const bzi_name *outer;
} svg_state;

typedef struct {
    svg_document document;
    bzi_drawing *drawing;
    bzi_array states; /* of svg_state, from the root inward */
} svg_walk;

/* Its id, or else its tag and its place among those with that tag. The text is null on failure. */
static bzi_name name_of(svg_walk *walk, const svg_element *element, const bzi_name *outer) {
    char made[2 * BZI_NUMBER_BYTES];
    const char *name = attribute_of(element, ATTRIBUTE_ID);
    if (!name || !*name) {
        size_t length = strlen(element->name);
        name = memcpy(made, element->name, length);
        made[length++] = '[';
        length += bzi_number_print(element->ordinal, made + length);
        memcpy(made + length, "]", sizeof "]");
    }
    return (bzi_name){
        bzi_arena_copy(walk->document.reading, &walk->drawing->arena, name, strlen(name)), outer};
}

static void inherit(svg_document *document, svg_state *state) {
    const svg_element *element = state->element;
    if (element->present & WITH(FONT_SIZE))
        bzi_svg_font_size(attribute_slice(element, ATTRIBUTE_FONT_SIZE), &state->measures,
                          &state->measures.font_size);
    if (element->parent == NO_ELEMENT)
        state->measures.root_font_size = state->measures.font_size;
    if (element->present & WITH(VISIBILITY))
        state->hidden = !slice_is(attribute_slice(element, ATTRIBUTE_VISIBILITY), "visible");
    if (element->present & WITH(FILL_RULE))
        state->even_odd = slice_is(attribute_slice(element, ATTRIBUTE_FILL_RULE), "evenodd");
    uint64_t inherited = FILL_PARTS | STROKE_PARTS | MARKERS;
    uint64_t clipping = WITH(CLIP_PATH) | WITH(MASK);
    for (uint64_t left = element->present & (inherited | WITH(OPACITY) | clipping | MOTIONS); left;
         left &= left - 1) {
        svg_attribute property = (svg_attribute)__builtin_ctzll(left);
        uint64_t bit = ATTRIBUTE_BIT(property);
        if (bzi_svg_is_blank(attribute_slice(element, property)))
            state->blank |= property == ATTRIBUTE_MARKER ? MARKERS : bit;
        else if (bit & inherited)
            state->blank &= ~bit;
        else if (bit & (clipping | MOTIONS))
            bzi_svg_warn(document, bit & clipping ? WARNING_CLIPPING : WARNING_ANIMATION,
                         element->offset, slice_of(""));
    }
}

/* What the origin and the percentages of an element's transform refer to. `path` is its shape. */
static bool reference_box(svg_document *document, const svg_state *state, const bzi_path *path,
                          svg_rectangle *box) {
    bzi_slice kind = attribute_slice(state->element, ATTRIBUTE_TRANSFORM_BOX);
    double least[2], greatest[2];
    *box = (svg_rectangle){0, 0, state->measures.width, state->measures.height};
    if (!kind.length || slice_is(kind, "view-box") ||
        (path && !bzi_path_box(path, least, greatest)))
        return true;
    if (!path || !(slice_is(kind, "fill-box") || slice_is(kind, "content-box"))) {
        bzi_svg_warn(document, WARNING_GROUP_BOX, state->element->offset, slice_of(""));
        return true;
    }
    *box = (svg_rectangle){least[0], least[1], greatest[0] - least[0], greatest[1] - least[1]};
    return true;
}

/* The root's transform is passed over, since results are in its user units. */
static bool enter_transform(svg_document *document, svg_state *state, const bzi_path *path) {
    const svg_element *element = state->element;
    svg_rectangle box;
    if (!(element->present & TRANSFORMS) || element->parent == NO_ELEMENT)
        return true;
    if (!reference_box(document, state, path, &box))
        return false;
    svg_measures measures = state->measures;
    measures.width = box.width;
    measures.height = box.height;
    double origin[2] = {0, 0};
    if (element->present & WITH(TRANSFORM_ORIGIN))
        bzi_svg_origin(attribute_of(element, ATTRIBUTE_TRANSFORM_ORIGIN), &measures, origin);
    const svg_attribute order[] = {ATTRIBUTE_TRANSLATE, ATTRIBUTE_ROTATE, ATTRIBUTE_SCALE,
                                   element->present & WITH(CSS_TRANSFORM) ? ATTRIBUTE_CSS_TRANSFORM
                                                                          : ATTRIBUTE_TRANSFORM};
    svg_matrix own = matrix_shift(box.x + origin[0], box.y + origin[1]), step;
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        const char *text = attribute_of(element, order[i]);
        if (!text)
            continue;
        svg_fault fault = bzi_svg_transform(order[i], text, &measures, &step);
        if (fault.cause)
            return FAIL(document->reading, "%s: offset %td: %s: \"%.40s%s\"",
                        bzi_svg_attributes[order[i]], fault.at - text, fault.cause, fault.at,
                        strlen(fault.at) > 40 ? "..." : "");
        own = matrix_product(own, step);
    }
    own = matrix_product(own, matrix_shift(-box.x - origin[0], -box.y - origin[1]));
    state->matrix = matrix_product(state->matrix, own);
    state->vanished = bzi_svg_is_singular(&own);
    return true;
}

static bool draw_shape(svg_walk *walk, svg_state *state) {
    svg_document *document = &walk->document;
    bzi_reading *reading = document->reading;
    const svg_element *element = state->element;
    bool painted = !(state->blank & WITH(OPACITY)) &&
                   !(state->blank & FILL_PARTS && state->blank & STROKE_PARTS);
    if (state->hidden || (!painted && reading->reader->painted))
        return true;
    bzi_shape shape = {.even_odd = state->even_odd, .name = name_of(walk, element, state->outer)};
    bzi_path *path = shape.name.text ? bzi_start_path(reading, walk->drawing, shape) : NULL;
    if (!path || !bzi_svg_add_shape(reading, element, &state->measures, path) ||
        !enter_transform(document, state, path))
        return false;
    if (state->vanished) {
        bzi_drop_last_path(walk->drawing);
        return true;
    }
    if (!painted)
        bzi_svg_warn(document, WARNING_UNPAINTED, element->offset, slice_of(""));
    if (element->tag <= TAG_POLYGON && ~state->blank & MARKERS)
        bzi_svg_warn(document, WARNING_MARKER, element->offset, slice_of(""));
    return succeeded(reading, bzi_path_transform(reading->context, path, state->matrix.at));
}

static bool read_rectangle(bzi_reading *reading, const svg_state *state, svg_rectangle *rectangle) {
    static const svg_attribute names[] = {ATTRIBUTE_X, ATTRIBUTE_Y, ATTRIBUTE_WIDTH,
                                          ATTRIBUTE_HEIGHT};
    double *numbers[] = {&rectangle->x, &rectangle->y, &rectangle->width, &rectangle->height};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (!bzi_svg_read_length(reading, state->element, names[i], &state->measures, numbers[i]))
            return false;
    return true;
}

/* The root's viewport only sets what percentages refer to. */
static bool enter_viewport(bzi_reading *reading, svg_state *state, svg_rectangle imposed) {
    bzi_slice given = attribute_slice(state->element, ATTRIBUTE_VIEW_BOX);
    const char *aspect = attribute_of(state->element, ATTRIBUTE_ASPECT);
    bool root = state->element->parent == NO_ELEMENT;
    svg_rectangle viewport = {0, 0, state->measures.width, state->measures.height};
    if (!(root && given.length) && !read_rectangle(reading, state, &viewport))
        return false;
    viewport.width = isnan(imposed.width) ? viewport.width : imposed.width;
    viewport.height = isnan(imposed.height) ? viewport.height : imposed.height;
    svg_rectangle box = {0, 0, viewport.width, viewport.height};
    if (given.length && !bzi_svg_view_box(given.start, &box))
        return FAIL(reading, "viewBox: \"%.40s\" is not x, y, width and height", given.start);
    state->measures.width = box.width;
    state->measures.height = box.height;
    if (root)
        return true;
    state->vanished |=
        viewport.width == 0 || viewport.height == 0 || box.width == 0 || box.height == 0;
    svg_matrix map;
    if (!bzi_svg_fit_view_box(box, viewport, aspect, &map))
        return FAIL(reading, "preserveAspectRatio: \"%.40s\" is not an alignment", aspect);
    state->matrix = matrix_product(state->matrix, map);
    return true;
}

static bool enter_use(svg_walk *walk, svg_state *state) {
    bzi_reading *reading = walk->document.reading;
    const svg_element *use = state->element;
    if (use->first_drawn == NO_ELEMENT)
        bzi_svg_warn(&walk->document, WARNING_REFERENCE, use->offset, slice_of(""));
    if (!read_rectangle(reading, state, &state->imposed))
        return false;
    state->matrix = matrix_product(state->matrix, matrix_shift(state->imposed.x, state->imposed.y));
    bzi_name *name = bzi_arena_alloc(reading, &walk->drawing->arena, sizeof *name);
    if (!name)
        return false;
    *name = name_of(walk, use, state->outer);
    state->outer = name;
    return name->text;
}

/* Turns the state round an element into the one inside it, and adds its own shape. */
static bool enter(svg_walk *walk, svg_state *state) {
    svg_document *document = &walk->document;
    svg_tag tag = state->element->tag;
    svg_rectangle imposed = state->imposed;
    state->imposed = (svg_rectangle){0, 0, NAN, NAN};
    if (tag > TAG_USE) {
        bzi_svg_warn(document, WARNING_TEXT, state->element->offset, slice_of(""));
        return true;
    }
    inherit(document, state);
    if (tag <= TAG_ELLIPSE)
        return draw_shape(walk, state);
    if (!enter_transform(document, state, NULL))
        return false;
    if (tag == TAG_SVG || tag == TAG_SYMBOL)
        return enter_viewport(document->reading, state, imposed);
    return tag != TAG_USE || enter_use(walk, state);
}

/* Draws an element, and leaves its state on the stack if there is more in it. */
static bool visit(svg_walk *walk, uint32_t index, svg_state state) {
    state.element = element_at(&walk->document, index);
    state.child = state.element->first_drawn;
    if (!is_drawn(state.element))
        return true;
    if (!enter(walk, &state))
        return bzi_svg_blame(&walk->document, state.element);
    return state.vanished || state.child == NO_ELEMENT ||
           bzi_append(walk->document.reading, &walk->states, &state, 1, sizeof state);
}

static bool draw(svg_walk *walk) {
    bool done = visit(walk, 0,
                      (svg_state){.matrix = matrix_shift(0, 0),
                                  .measures = DEFAULT_MEASURES,
                                  .imposed = {0, 0, NAN, NAN},
                                  .blank = WITH(STROKE) | MARKERS});
    while (done && walk->states.count) {
        svg_state *state = (svg_state *)walk->states.items + walk->states.count - 1;
        uint32_t child = state->child;
        if (child == NO_ELEMENT) {
            walk->states.count--;
        } else {
            state->child = next_drawn(&walk->document, state->element, child);
            done = visit(walk, child, *state);
        }
    }
    return done;
}

bool bzi_read_svg(bzi_reading *reading, bzi_slice text, bzi_drawing *drawing) {
    svg_walk walk = {{reading, text}, drawing};
    svg_document *document = &walk.document;
    drawing->dim = 2;
    drawing->traits = BZI_DRAWING_NAMED | BZI_DRAWING_Y_DOWN;
    bool done = bzi_svg_parse(document) && bzi_svg_apply_styles(document) &&
                bzi_svg_link(document) && bzi_svg_check_expansion(document) && draw(&walk);
    if (done && !drawing->shapes.count)
        bzi_svg_warn(document, WARNING_EMPTY, element_at(document, 0)->offset, slice_of(""));
    bzi_array_free(&walk.states);
    bzi_svg_free(document);
    return done;
}
