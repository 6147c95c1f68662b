#include "io/svg/transform.h"

#include "io/base/angle.h"

#define MOST_ARGUMENTS 6

bool bzi_svg_is_singular(const svg_matrix *matrix) {
    /* Row by row in units of the largest entry, so that a tiny scale does not underflow. */
    const double *at = matrix->at;
    int first, second;
    frexp(fmax(fabs(at[0]), fabs(at[1])), &first);
    frexp(fmax(fabs(at[3]), fabs(at[4])), &second);
    return ldexp(at[0], -first) * ldexp(at[4], -second) ==
           ldexp(at[1], -first) * ldexp(at[3], -second);
}

static svg_matrix rotation(double degrees) {
    bzi_turn turn = turn_by(degrees);
    return (svg_matrix){{turn.cosine, -turn.sine, 0, turn.sine, turn.cosine, 0}};
}

static double slope(double degrees) {
    bzi_turn turn = turn_by(degrees);
    return fabs(remainder(degrees, 90)) == 45 ? copysign(1, turn.sine * turn.cosine)
                                              : turn.sine / turn.cosine;
}

typedef enum {
    MAP_MATRIX,
    MAP_TRANSLATE,
    MAP_SCALE,
    MAP_ROTATE,
    MAP_SKEW
} map_kind;

typedef struct {
    const char *name;
    map_kind kind;
    int first;         /* the axis that its first argument concerns */
    unsigned svg, css; /* a bit for each count of arguments that it takes there */
} map_function;

#define TAKES(count) (1u << (count))

/* Without perspective, nothing that these do to z can be seen. */
static const map_function functions[] = {
    {"matrix", MAP_MATRIX, 0, TAKES(6), TAKES(6)},
    {"translate", MAP_TRANSLATE, 0, TAKES(1) | TAKES(2), TAKES(1) | TAKES(2)},
    {"scale", MAP_SCALE, 0, TAKES(1) | TAKES(2), TAKES(1) | TAKES(2)},
    {"rotate", MAP_ROTATE, 0, TAKES(1) | TAKES(3), TAKES(1)},
    {"skewX", MAP_SKEW, 0, TAKES(1), TAKES(1)},
    {"skewY", MAP_SKEW, 1, TAKES(1), TAKES(1)},
    {"skew", MAP_SKEW, 0, 0, TAKES(1) | TAKES(2)},
    {"translateX", MAP_TRANSLATE, 0, 0, TAKES(1)},
    {"translateY", MAP_TRANSLATE, 1, 0, TAKES(1)},
    {"translateZ", MAP_TRANSLATE, 2, 0, TAKES(1)},
    {"translate3d", MAP_TRANSLATE, 0, 0, TAKES(3)},
    {"scaleX", MAP_SCALE, 0, 0, TAKES(1)},
    {"scaleY", MAP_SCALE, 1, 0, TAKES(1)},
    {"scaleZ", MAP_SCALE, 2, 0, TAKES(1)},
    {"scale3d", MAP_SCALE, 0, 0, TAKES(3)},
    {"rotateZ", MAP_ROTATE, 0, 0, TAKES(1)},
};

static const map_function *find_function(bzi_slice name) {
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        if (slice_is(name, functions[i].name))
            return &functions[i];
    return NULL;
}

static svg_matrix make_map(const map_function *function, const double *arguments, int count) {
    double rest = function->kind == MAP_SCALE, v[MOST_ARGUMENTS] = {rest, rest};
    memcpy(v + function->first, arguments, (size_t)count * sizeof *v);
    if (count == 1 && strcmp(function->name, "scale") == 0)
        v[1] = v[0];
    switch (function->kind) {
    case MAP_MATRIX:
        return (svg_matrix){{v[0], v[2], v[4], v[1], v[3], v[5]}};
    case MAP_TRANSLATE:
        return matrix_shift(v[0], v[1]);
    case MAP_SCALE:
        return (svg_matrix){{v[0], 0, 0, 0, v[1], 0}};
    case MAP_ROTATE:
        return matrix_product(matrix_product(matrix_shift(v[1], v[2]), rotation(v[0])),
                              matrix_shift(-v[1], -v[2]));
    default:
        return (svg_matrix){{1, slope(v[0]), 0, slope(v[1]), 1, 0}};
    }
}

/* In CSS, lengths and angles other than 0 need their units. */
static bool read_css_argument(const map_function *function, int index, bzi_slice text,
                              const svg_measures *measures, double *value) {
    static const char *const angles[] = {"deg", "grad", "rad", "turn"};
    static const double degrees[COUNT_OF(angles)] = {1, 0.9, 180 / HALF_TURN, 360};
    bzi_slice unit;
    if (!bzi_svg_quantity(text, value, &unit))
        return false;
    if (!unit.length)
        return function->kind == MAP_MATRIX || function->kind == MAP_SCALE || *value == 0;
    if (function->kind == MAP_TRANSLATE)
        return bzi_svg_length(text, measures,
                              function->first + index ? measures->height : measures->width, value);
    if (function->kind == MAP_MATRIX || function->kind == MAP_SCALE) {
        *value /= 100;
        return function->kind == MAP_SCALE && slice_is(unit, "%");
    }
    size_t angle = slice_among(unit, angles, COUNT_OF(angles));
    return angle < COUNT_OF(angles) && isfinite(*value *= degrees[angle]);
}

static bzi_slice take_argument(const char **at) {
    bzi_slice word = {*at, strcspn(*at, SPACES ",)")};
    *at = skip_spaces(*at + word.length);
    return word;
}

/* Reads one function such as "scale(2)", and moves past it. Returns what is wrong, or null. */
static const char *read_function(const char **text, bool css, const svg_measures *measures,
                                 svg_matrix *map) {
    bzi_slice name = {*text, strspn(*text, LETTERS DIGITS)};
    const map_function *function = find_function(name);
    const char *at = skip_spaces(*text + name.length);
    if (!function || !(css || function->svg))
        return "this is not matrix, translate, scale, rotate, skewX or skewY";
    if (*at != '(')
        return "the opening bracket is missing";
    double arguments[MOST_ARGUMENTS + 1];
    int count = 0;
    for (at = skip_spaces(at + 1); *at && *at != ')' && count <= MOST_ARGUMENTS; count++) {
        if (!css)
            at = bzi_svg_next_number(at, &arguments[count]);
        else if (read_css_argument(function, count, take_argument(&at), measures,
                                   &arguments[count]))
            at = *at == ',' ? skip_spaces(at + 1) : *at == ')' ? at : NULL;
        else
            at = NULL;
        if (!at)
            return "an argument is not a number";
    }
    if (!*at)
        return "the closing bracket is missing";
    if (!((css ? function->css : function->svg) & TAKES(count)))
        return "the count of arguments is wrong";
    *map = make_map(function, arguments, count);
    *text = at + 1;
    return NULL;
}

/* The properties `translate`, `rotate` and `scale` are their functions' arguments, with spaces. */
static bool read_property(svg_attribute property, const char *at, const svg_measures *measures,
                          svg_matrix *map) {
    const map_function *function = find_function(slice_of(bzi_svg_attributes[property]));
    double arguments[3] = {0};
    int count = 0, most = property == ATTRIBUTE_ROTATE ? 1 : 3;
    if (property == ATTRIBUTE_ROTATE && (*at | ' ') == 'z' && is_space(at[1]))
        at = skip_spaces(at + 1);
    for (; *at && count < most; count++)
        if (!read_css_argument(function, count, take_argument(&at), measures, &arguments[count]))
            return false;
    *map = make_map(function, arguments, count);
    return count && !*at;
}

svg_fault bzi_svg_transform(svg_attribute attribute, const char *text, const svg_measures *measures,
                            svg_matrix *matrix) {
    const char *at = skip_spaces(text);
    bool css = attribute != ATTRIBUTE_TRANSFORM;
    *matrix = matrix_shift(0, 0);
    if (slice_is(slice_trimmed(at, at + strlen(at)), "none"))
        return (svg_fault){0};
    if (css && attribute != ATTRIBUTE_CSS_TRANSFORM)
        return (svg_fault){read_property(attribute, at, measures, matrix) ? NULL : "malformed", at};
    while (*at) {
        svg_matrix map;
        const char *cause = read_function(&at, css, measures, &map);
        if (cause)
            return (svg_fault){cause, at};
        *matrix = matrix_product(*matrix, map);
        at = skip_separator(at);
    }
    return (svg_fault){0};
}

static bool read_place(bzi_slice word, int axis, const svg_measures *measures, double *place) {
    static const char *const sides[2][3] = {{"left", "center", "right"},
                                            {"top", "center", "bottom"}};
    double whole = axis ? measures->height : measures->width;
    size_t side = word.length ? slice_among(word, sides[axis], 3) : 1;
    *place = whole * (double)side / 2;
    return side < 3 || bzi_svg_length(word, measures, whole, place);
}

bool bzi_svg_origin(const char *text, const svg_measures *measures, double *origin) {
    const char *at = skip_spaces(text);
    bzi_slice words[3];
    for (size_t i = 0; i < COUNT_OF(words); i++)
        words[i] = take_argument(&at);
    /* Keywords may come in either order. The third word is z. */
    bool keywords = is_letter(*words[0].start) && (!words[1].length || is_letter(*words[1].start));
    for (int first = 0; !*at && first <= keywords; first++)
        if (read_place(words[first], 0, measures, &origin[0]) &&
            read_place(words[1 - first], 1, measures, &origin[1]))
            return true;
    return false;
}

static bool take_word(const char **text, const char *word) {
    if (strncmp(*text, word, strlen(word)) != 0)
        return false;
    *text = skip_spaces(*text + strlen(word));
    return true;
}

/* The share of the spare room that lies before the box. */
static bool take_alignment(const char **text, const char *axis, double *share) {
    static const char *const words[] = {"Min", "Mid", "Max"};
    if (!take_word(text, axis))
        return false;
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        *share = (double)i / 2;
        if (take_word(text, words[i]))
            return true;
    }
    return false;
}

bool bzi_svg_fit_view_box(svg_rectangle box, svg_rectangle viewport, const char *aspect,
                          svg_matrix *map) {
    const char *at = aspect ? skip_spaces(aspect) : "xMidYMid";
    double x_share = 0, y_share = 0;
    take_word(&at, "defer");
    bool stretched = take_word(&at, "none");
    if (!stretched && !(take_alignment(&at, "x", &x_share) && take_alignment(&at, "Y", &y_share)))
        return false;
    bool sliced = !take_word(&at, "meet") && take_word(&at, "slice");
    double x_scale = viewport.width / box.width, y_scale = viewport.height / box.height;
    if (!stretched)
        x_scale = y_scale = sliced ? fmax(x_scale, y_scale) : fmin(x_scale, y_scale);
    double x = viewport.x - box.x * x_scale + x_share * (viewport.width - box.width * x_scale);
    double y = viewport.y - box.y * y_scale + y_share * (viewport.height - box.height * y_scale);
    *map = (svg_matrix){{x_scale, 0, x, 0, y_scale, y}};
    return !*at;
}
