#include "io/json/forms.h"

#include "io/base/path_size.h"
#include "io/json/plain.h"

#include <math.h>

static const bzi_slice keys[KEYS] = {KEY("points"), KEY("weights"), KEY("degree"), KEY("knots"),
                                     KEY("path"),   KEY("scheme"),  KEY("mask"),   KEY("tension"),
                                     KEY("net"),    KEY("closed"),  KEY("curves"), KEY("params"),
                                     KEY("depth"),  KEY("point"),   KEY("line"),   KEY("ray"),
                                     KEY("plane"),  KEY("fill"),    KEY("id")};

bool bzi_start_entry(bzi_entry *entry, const bzi_value *object) {
    static const bzi_keys known = {keys, KEYS, KEY_POINT};
    if (object->type != VALUE_OBJECT)
        return FAIL(entry->reading,
                    "a curve must be an object such as {\"points\": [[0,0],[1,1]]}, not %s",
                    bzi_type_name(object));
    return bzi_find_members(entry->reading, object, &known, entry->members, &entry->present);
}

static bool set_dimension(bzi_entry *entry, int dim) {
    bzi_drawing *drawing = entry->drawing;
    if (drawing->dim && drawing->dim != dim)
        return FAIL_AS(entry->reading, BZI_ERROR_DIMENSION,
                       "this curve is %dD, but the ones before it are %dD", dim, drawing->dim);
    drawing->dim = dim;
    return true;
}

static bzi_definition *define(bzi_entry *entry, bzi_shape_kind kind) {
    entry->shape.kind = kind;
    return bzi_start_definition(entry->reading, entry->drawing, entry->shape);
}

static bzi_path *start_path(bzi_entry *entry) {
    return bzi_start_path(entry->reading, entry->drawing, entry->shape);
}

static bool finish_path(bzi_entry *entry, bzi_path *path, bool closed) {
    return !closed || succeeded(entry->reading, bzi_path_close(entry->reading->context, path));
}

static bool read_closed(bzi_entry *entry, bzi_net *net) {
    const bzi_value *closed = entry_member(entry, KEY_CLOSED);
    if (!closed)
        return true;
    bool pair = net->rows > 1 && item_count(closed) == 2;
    const bzi_value *rows = closed + pair, *columns = pair ? next_value(rows) : closed;
    net->closed_rows = rows->type == VALUE_TRUE;
    net->closed_columns = columns->type == VALUE_TRUE;
    return ((net->closed_rows || rows->type == VALUE_FALSE) &&
            (net->closed_columns || columns->type == VALUE_FALSE)) ||
           FAIL(entry->reading, "\"closed\" must be true or false, or for a net a pair of them");
}

/* The control points of a curve or surface, with their weights if they have any. */
static bool read_net(bzi_entry *entry, bzi_net *net, const double **weights) {
    bzi_reading *reading = entry->reading;
    bzi_arena *arena = &entry->drawing->arena;
    bzi_key key = entry_member(entry, KEY_NET) ? KEY_NET : KEY_POINTS;
    const bzi_value *points = entry_member(entry, key), *given = entry_member(entry, KEY_WEIGHTS);
    *weights = NULL;
    if (key == KEY_NET && entry_member(entry, KEY_POINTS))
        return FAIL(reading, "give \"points\" or \"net\", not both");
    if (!points)
        return FAIL(reading, "a curve needs \"points\", \"path\" or \"curves\"");
    return bzi_read_points(reading, points, keys[key].start, arena, net) &&
           read_closed(entry, net) && set_dimension(entry, net->dim) &&
           (net->columns > 1 || FAIL(reading, "a %s needs at least 2 points",
                                     net->rows > 1 ? "surface's row" : "curve")) &&
           (!given || (*weights = bzi_read_weights(reading, given, net, arena)));
}

static bool read_degree(bzi_entry *entry, const bzi_value *value, int *degree) {
    double number;
    if (!bzi_read_number(entry->reading, value, "degree", &number))
        return false;
    if (number < 1 || number > BZI_MAX_DEGREE || number != floor(number))
        return FAIL_AS(entry->reading, BZI_ERROR_DEGREE,
                       "\"degree\" must be a whole number from 1 to %d", BZI_MAX_DEGREE);
    *degree = (int)number;
    return true;
}

static bool check_stated_degree(bzi_entry *entry, const bzi_value *value, size_t points) {
    int stated;
    return read_degree(entry, value, &stated) &&
           ((size_t)stated + 1 == points ||
            FAIL(entry->reading,
                 "%zu points make a Bézier curve of degree %zu, not %d; a NURBS needs \"knots\"",
                 points, points - 1, stated));
}

/* A Bézier patch or a NURBS surface. The library checks it when it is made. */
static bool read_surface(bzi_entry *entry, const bzi_net *net, const double *weights) {
    bzi_reading *reading = entry->reading;
    const bzi_value *degree = entry_member(entry, KEY_DEGREE);
    const bzi_value *knots = entry_member(entry, KEY_KNOTS);
    if ((degree || knots) && item_count(degree) != 2)
        return FAIL(reading, "a surface's \"degree\" must be two numbers: along a row, and across");
    if (knots && item_count(knots) != 2)
        return FAIL(reading, "a surface's \"knots\" must be two arrays: along a row, and across");
    bzi_definition *made = define(entry, BZI_SHAPE_SURFACE);
    if (!made)
        return false;
    made->net = *net;
    made->weights = weights;
    if (!knots)
        return !degree || (check_stated_degree(entry, degree + 1, net->columns) &&
                           check_stated_degree(entry, degree + 2, net->rows));
    const bzi_value *list = knots + 1;
    for (int k = 0; k < 2; k++, list = next_value(list)) {
        made->knots[k].count = item_count(list);
        if (!read_degree(entry, degree + 1 + k, &made->knots[k].degree) ||
            !(made->knots[k].values = bzi_read_numbers(reading, list, k ? "knots[1]" : "knots[0]",
                                                       &entry->drawing->arena)))
            return false;
    }
    return true;
}

static bool read_curve(bzi_entry *entry, const bzi_net *polygon, const double *weights,
                       bzi_curve *curve) {
    bzi_reading *reading = entry->reading;
    const bzi_value *degree = entry_member(entry, KEY_DEGREE);
    if (degree && !check_stated_degree(entry, degree, polygon->columns))
        return false;
    if (polygon->closed_rows)
        return FAIL(reading, "a Bézier curve cannot be \"closed\"; a limit curve needs \"scheme\"");
    *curve = (bzi_curve){(int)polygon->columns - 1, polygon->dim, polygon->points, weights};
    /* Evaluating has the library check the curve now, while its place is known. */
    double start[3];
    return bzi_is_ordinary(curve) ||
           succeeded(reading, bzi_curve_evaluate(reading->context, curve, 0, 0, start));
}

static bool read_bezier(bzi_entry *entry) {
    bzi_net net;
    const double *weights;
    if (!read_net(entry, &net, &weights))
        return false;
    if (net.rows > 1)
        return read_surface(entry, &net, weights);
    bzi_definition *made = define(entry, BZI_SHAPE_CURVE);
    return made && read_curve(entry, &net, weights, &made->curve);
}

static bool read_nurbs(bzi_entry *entry) {
    bzi_reading *reading = entry->reading;
    const bzi_value *given = entry->members[KEY_KNOTS];
    bzi_net net;
    const double *weights, *knots;
    bzi_path *path;
    int degree;
    if (!entry_member(entry, KEY_DEGREE))
        return FAIL(reading, "a NURBS needs \"degree\"");
    if (!read_net(entry, &net, &weights))
        return false;
    if (net.rows > 1)
        return read_surface(entry, &net, weights);
    return read_degree(entry, entry->members[KEY_DEGREE], &degree) &&
           (knots = bzi_read_numbers(reading, given, "knots", &entry->drawing->arena)) &&
           (path = start_path(entry)) &&
           succeeded(reading, bzi_path_add_nurbs(reading->context, path, degree, net.points,
                                                 weights, net.columns, knots, given->count)) &&
           finish_path(entry, path, net.closed_rows);
}

/* What flatten and refine write, which must not pass for a Bézier curve's control points. */
static bool read_polyline(bzi_entry *entry) {
    bzi_context *context = entry->reading->context;
    bzi_net polygon;
    const double *weights;
    bzi_path *path;
    if (!read_net(entry, &polygon, &weights))
        return false;
    if (polygon.rows > 1)
        return FAIL(entry->reading, "a net of points needs \"scheme\" or \"mask\"");
    if (!(path = start_path(entry)))
        return false;
    bzi_status status = bzi_path_move_to(context, path, polygon.points);
    for (size_t i = 1; i < polygon.columns && !status; i++)
        status = bzi_path_line_to(context, path, polygon.points + i * (size_t)polygon.dim);
    return succeeded(entry->reading, status) && finish_path(entry, path, polygon.closed_rows);
}

bool bzi_add_path_data(bzi_entry *entry, const char *data) {
    bzi_reading *reading = entry->reading;
    bzi_drawing *drawing = entry->drawing;
    bzi_path *path;
    if (!(drawing->traits & BZI_DRAWING_NAMED))
        drawing->traits |= BZI_DRAWING_Y_DOWN;
    drawing->segments += bzi_count_segments(data);
    return bzi_check_segments(reading, drawing->segments) && set_dimension(entry, 2) &&
           (path = start_path(entry)) &&
           succeeded(reading, bzi_path_add_svg(reading->context, path, data));
}

#define WITH(key) (1u << KEY_##key)
#define NOTES (WITH(LINE) | WITH(RAY) | WITH(PLANE) | WITH(FILL) | WITH(ID))

/* The path is started by its first curve, which tells its dimension. */
static bool add_curve(bzi_entry *entry, const bzi_value *value, bool first, bzi_path **path) {
    bzi_reading *reading = entry->reading;
    bzi_entry inner = {reading, entry->drawing};
    bzi_net polygon;
    const double *weights;
    bzi_curve curve;
    if (!bzi_start_entry(&inner, value) || !read_net(&inner, &polygon, &weights))
        return false;
    if (polygon.rows > 1 || inner.present & ~(WITH(POINTS) | WITH(WEIGHTS) | NOTES))
        return FAIL(reading, "a subpath holds only Bézier curves: \"points\" and \"weights\"");
    return read_curve(&inner, &polygon, weights, &curve) &&
           (*path || (*path = start_path(entry))) &&
           (!first ||
            succeeded(reading, bzi_path_move_to(reading->context, *path, curve.points))) &&
           succeeded(reading, bzi_path_add_curve(reading->context, *path, &curve));
}

static bool add_subpath(bzi_entry *entry, const bzi_value *value, bzi_path **path) {
    bzi_entry inner = {entry->reading};
    bzi_net ends = {0};
    if (!bzi_start_entry(&inner, value) || !read_closed(&inner, &ends))
        return false;
    const bzi_value *list = entry_member(&inner, KEY_CURVES);
    if (!item_count(list))
        return FAIL(entry->reading, "a subpath needs a list of \"curves\"");
    const bzi_value *curve = list + 1;
    for (size_t i = 0; i < list->count; i++, curve = next_value(curve))
        if (!add_curve(entry, curve, i == 0, path))
            return FAIL_IN(entry->reading, "curves[%zu]", i);
    return finish_path(entry, *path, ends.closed_rows);
}

static bool read_path(bzi_entry *entry) {
    const bzi_value *given = entry->members[KEY_PATH], *subpath = given + 1;
    if (given->type != VALUE_ARRAY) {
        const char *data = bzi_read_string(entry->reading, given, "path", &entry->drawing->arena);
        return data && bzi_add_path_data(entry, data);
    }
    bzi_path *path = NULL;
    for (size_t i = 0; i < given->count; i++, subpath = next_value(subpath))
        if (!add_subpath(entry, subpath, &path))
            return FAIL_IN(entry->reading, "path[%zu]", i);
    return path || FAIL(entry->reading, "\"path\" has no subpaths");
}

static bool make_named_scheme(bzi_entry *entry, bzi_scheme **scheme) {
    bzi_reading *reading = entry->reading;
    const bzi_value *given = entry_member(entry, KEY_TENSION);
    const char *name =
        bzi_read_string(reading, entry->members[KEY_SCHEME], "scheme", &entry->drawing->arena);
    double tension;
    return name && (!given || bzi_read_number(reading, given, "tension", &tension)) &&
           succeeded(reading,
                     bzi_scheme_new_named(reading->context, name, given ? &tension : NULL, scheme));
}

static bool make_scheme(bzi_entry *entry, bzi_scheme **scheme) {
    bzi_reading *reading = entry->reading;
    const bzi_value *mask = entry_member(entry, KEY_MASK);
    if (!mask)
        return make_named_scheme(entry, scheme);
    if (item_count(mask) != 2)
        return FAIL(reading, "\"mask\" must be two arrays of numbers: the even rule and the odd");
    const bzi_value *even = mask + 1, *odd = next_value(even);
    const double *rules[2];
    if (!(rules[0] = bzi_read_numbers(reading, even, "mask[0]", &entry->drawing->arena)) ||
        !(rules[1] = bzi_read_numbers(reading, odd, "mask[1]", &entry->drawing->arena)))
        return false;
    if (odd->count != even->count)
        return FAIL(reading,
                    "the mask's rules have %zu and %zu numbers: pad the shorter with zeros",
                    item_count(even), item_count(odd));
    return succeeded(reading,
                     bzi_scheme_new(reading->context, rules[0], rules[1], even->count, scheme));
}

static bool read_limit(bzi_entry *entry) {
    bzi_net net;
    const double *weights;
    if (!read_net(entry, &net, &weights))
        return false;
    bzi_definition *made = define(entry, net.rows > 1 ? BZI_SHAPE_SURFACE : BZI_SHAPE_LIMIT_CURVE);
    if (!made)
        return false;
    made->net = net;
    return make_scheme(entry, &made->scheme);
}

static bool read_point(bzi_entry *entry) {
    double ends[6];
    int dim = bzi_read_point(entry->reading, entry->members[KEY_POINT], "point", ends);
    bzi_definition *made = dim && set_dimension(entry, dim) ? define(entry, BZI_SHAPE_POINT) : NULL;
    if (!made)
        return false;
    memcpy(ends + dim, ends, (size_t)dim * sizeof *ends);
    made->curve = (bzi_curve){1, dim,
                              bzi_arena_copy(entry->reading, &entry->drawing->arena, ends,
                                             2 * (size_t)dim * sizeof *ends)};
    return made->curve.points;
}

static bool read_linear(bzi_entry *entry) {
    static const bzi_slice names[][2] = {[BZI_LINE] = {KEY("through"), KEY("direction")},
                                         [BZI_RAY] = {KEY("from"), KEY("direction")},
                                         [BZI_PLANE] = {KEY("through"), KEY("normal")}};
    bzi_reading *reading = entry->reading;
    bzi_linear linear = {BZI_LINE};
    while (!entry_member(entry, KEY_LINE + linear.kind))
        linear.kind++;
    const char *name = keys[KEY_LINE + linear.kind].start;
    const char *origin = names[linear.kind][0].start, *direction = names[linear.kind][1].start;
    const bzi_value *object = entry->members[KEY_LINE + linear.kind], *members[2];
    unsigned present = 0;
    if (object->type == VALUE_OBJECT &&
        !bzi_find_members(reading, object, &(bzi_keys){names[linear.kind], 2}, members, &present))
        return false;
    if (present != 3)
        return FAIL(reading, "a %s needs \"%s\" and \"%s\"", name, origin, direction);
    int dim = bzi_read_point(reading, members[0], origin, linear.origin);
    if (!dim || !(linear.dim = bzi_read_point(reading, members[1], direction, linear.direction)))
        return FAIL_IN(reading, "%s", name);
    if (dim != linear.dim)
        return FAIL_AS(reading, BZI_ERROR_DIMENSION, "%s: \"%s\" is %dD, but \"%s\" is %dD", name,
                       origin, dim, direction, linear.dim);
    if (linear.kind == BZI_PLANE && dim != 3)
        return FAIL_AS(reading, BZI_ERROR_DIMENSION, "a plane must be 3D; in 2D, give a line");
    if (linear.direction[0] == 0 && linear.direction[1] == 0 && linear.direction[2] == 0)
        return FAIL_AS(reading, BZI_ERROR_ARGUMENT, "a %s's %s must not be zero", name, direction);
    bzi_definition *made =
        set_dimension(entry, dim) ? define(entry, BZI_SHAPE_LINE + linear.kind) : NULL;
    if (made)
        made->linear = linear;
    return made;
}

typedef struct {
    bzi_key mark;  /* the key that gives an object this form */
    unsigned keys; /* the others that it may have */
    bool (*read)(bzi_entry *entry);
} form;

/* The first whose mark is present applies. */
static const form forms[] = {
    {KEY_CURVES, NOTES, NULL},
    {KEY_PATH, NOTES, read_path},
    {KEY_SCHEME, NOTES | WITH(POINTS) | WITH(NET) | WITH(CLOSED) | WITH(TENSION), read_limit},
    {KEY_MASK, NOTES | WITH(POINTS) | WITH(NET) | WITH(CLOSED), read_limit},
    {KEY_KNOTS, NOTES | WITH(POINTS) | WITH(WEIGHTS) | WITH(DEGREE) | WITH(CLOSED), read_nurbs},
    {KEY_PARAMS, NOTES | WITH(POINTS) | WITH(CLOSED), read_polyline},
    {KEY_DEPTH, NOTES | WITH(POINTS) | WITH(CLOSED), read_polyline},
    {KEY_POINTS, NOTES | WITH(WEIGHTS) | WITH(DEGREE) | WITH(CLOSED), read_bezier},
    {KEY_POINT, WITH(ID) | WITH(FILL), read_point},
    {KEY_LINE, WITH(ID) | WITH(FILL), read_linear},
    {KEY_RAY, WITH(ID) | WITH(FILL), read_linear},
    {KEY_PLANE, WITH(ID) | WITH(FILL), read_linear},
};

/* Any other value may be a note, such as a colour, so it is a fault only if the rule is asked for.
 */
static bool read_fill(bzi_entry *entry) {
    const char *rule =
        bzi_value_text(entry->reading, entry->members[KEY_FILL], &entry->drawing->arena);
    entry->shape.even_odd = rule && strcmp(rule, "evenodd") == 0;
    entry->shape.unknown_fill = rule && !entry->shape.even_odd && strcmp(rule, "nonzero") != 0;
    return rule;
}

bool bzi_read_entry(bzi_entry *entry) {
    if (entry_member(entry, KEY_FILL) && !read_fill(entry))
        return false;
    for (const form *f = forms; f < forms + COUNT_OF(forms); f++) {
        if (!entry_member(entry, f->mark))
            continue;
        unsigned strays = entry->present & ~(f->keys | 1u << f->mark);
        if (!strays)
            return !f->read || f->read(entry);
        const char *stray = keys[__builtin_ctz(strays)].start;
        if (f->mark == KEY_POINTS && strays != WITH(POINT))
            return FAIL(entry->reading, "\"%s\" needs \"scheme\"", stray);
        return FAIL(entry->reading, "\"%s\" does not go with \"%s\"", stray, keys[f->mark].start);
    }
    return FAIL(entry->reading, "%s",
                entry->present & WITH(NET) ? "\"net\" needs \"scheme\""
                                           : "a curve needs \"points\", \"path\" or \"curves\"");
}
