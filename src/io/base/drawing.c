#include "io/base/drawing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool is_joined(const bzi_drawing *drawing, const bzi_shape *shape) {
    return shape->name.outer || (drawing->names_by_layer && shape->layer && shape->name.text);
}

/* With a terminator. */
static size_t joined_size(const bzi_drawing *drawing, const bzi_shape *shape) {
    size_t size = drawing->names_by_layer && shape->layer ? strlen(shape->layer->name) + 1 : 0;
    for (const bzi_name *name = &shape->name; name; name = name->outer)
        size += strlen(name->text) + 1;
    return size;
}

static bool add_shape(bzi_reading *reading, bzi_drawing *drawing, const bzi_shape *shape) {
    if (is_joined(drawing, shape) &&
        !bzi_make_room(reading, &drawing->joined_name, joined_size(drawing, shape), 1))
        return false;
    bzi_shape *added = bzi_array_push(&drawing->shapes, 1, sizeof *added);
    bzi_path **path = added ? bzi_array_push(&drawing->paths, 1, sizeof(bzi_path *)) : NULL;
    drawing->shapes.count = drawing->paths.count;
    if (!path)
        return FAIL_MEMORY(reading);
    *added = *shape;
    *path = NULL;
    return true;
}

bzi_path *bzi_start_path(bzi_reading *reading, bzi_drawing *drawing, bzi_shape shape) {
    bzi_path *path = NULL;
    shape.kind = BZI_SHAPE_PATH;
    if (succeeded(reading, bzi_path_new(reading->context, drawing->dim, &path)) &&
        add_shape(reading, drawing, &shape))
        return *path_at(drawing, drawing->paths.count - 1) = path;
    bzi_path_free(path);
    return NULL;
}

bzi_definition *bzi_start_definition(bzi_reading *reading, bzi_drawing *drawing, bzi_shape shape) {
    shape.definition = bzi_arena_alloc(reading, &drawing->arena, sizeof *shape.definition);
    if (!shape.definition || !add_shape(reading, drawing, &shape))
        return NULL;
    *shape.definition = (bzi_definition){0};
    return shape.definition;
}

void bzi_drawing_clear(bzi_drawing *drawing) {
    for (size_t i = 0; i < drawing->shapes.count; i++) {
        const bzi_definition *definition = shape_at(drawing, i)->definition;
        bzi_path_free(*path_at(drawing, i));
        if (definition) {
            bzi_surface_free(definition->surface);
            bzi_scheme_free(definition->scheme);
        }
    }
    drawing->shapes.count = drawing->paths.count = drawing->segments = 0;
    drawing->dim = 0;
    drawing->traits = 0;
    bzi_arena_reset(&drawing->arena);
}

void bzi_drawing_release(bzi_drawing *drawing) {
    bzi_drawing_clear(drawing);
    bzi_array_free(&drawing->shapes);
    bzi_array_free(&drawing->paths);
    bzi_array_free(&drawing->joined_name);
    bzi_arena_free(&drawing->arena);
}

void bzi_drawing_free(bzi_drawing *drawing) {
    if (drawing)
        bzi_drawing_release(drawing);
    free(drawing);
}

size_t bzi_drawing_count(const bzi_drawing *drawing) {
    return drawing ? drawing->shapes.count : 0;
}

int bzi_drawing_dim(const bzi_drawing *drawing) {
    return drawing ? drawing->dim : 0;
}

unsigned bzi_drawing_traits(const bzi_drawing *drawing) {
    return drawing ? drawing->traits : 0;
}

double bzi_drawing_elevation(const bzi_drawing *drawing) {
    return drawing ? drawing->elevation : 0;
}

/* An empty one if there is none. */
static const bzi_shape *find_shape(const bzi_drawing *drawing, size_t shape) {
    static const bzi_shape none = {0};
    return drawing && shape < drawing->shapes.count ? shape_at(drawing, shape) : &none;
}

const char *bzi_drawing_name(bzi_drawing *drawing, size_t shape) {
    const bzi_shape *found = find_shape(drawing, shape);
    if (!found->kind || !is_joined(drawing, found))
        return found->name.text;
    char *start = drawing->joined_name.items, *at = start + joined_size(drawing, found) - 1;
    *at = '\0';
    for (const bzi_name *name = &found->name; name; name = name->outer) {
        at -= strlen(name->text);
        memcpy(at, name->text, strlen(name->text));
        if (at > start)
            *--at = '/';
    }
    if (drawing->names_by_layer && found->layer)
        memcpy(start, found->layer->name, (size_t)(at - start));
    return start;
}

const char *bzi_drawing_layer(const bzi_drawing *drawing, size_t shape) {
    const bzi_layer *layer = find_shape(drawing, shape)->layer;
    return layer ? layer->name : NULL;
}

bzi_shape_kind bzi_drawing_kind(const bzi_drawing *drawing, size_t shape) {
    return find_shape(drawing, shape)->kind;
}

const bzi_curve *bzi_drawing_curve(const bzi_drawing *drawing, size_t shape) {
    const bzi_shape *found = find_shape(drawing, shape);
    return found->kind == BZI_SHAPE_CURVE || found->kind == BZI_SHAPE_POINT
               ? &found->definition->curve
               : NULL;
}

const bzi_scheme *bzi_drawing_scheme(const bzi_drawing *drawing, size_t shape) {
    const bzi_definition *definition = find_shape(drawing, shape)->definition;
    return definition ? definition->scheme : NULL;
}

const bzi_net *bzi_drawing_net(const bzi_drawing *drawing, size_t shape) {
    const bzi_shape *found = find_shape(drawing, shape);
    bool has_net = found->kind == BZI_SHAPE_LIMIT_CURVE || found->kind == BZI_SHAPE_SURFACE;
    return has_net ? &found->definition->net : NULL;
}

const double *bzi_drawing_point(const bzi_drawing *drawing, size_t shape) {
    const bzi_shape *found = find_shape(drawing, shape);
    return found->kind == BZI_SHAPE_POINT ? found->definition->curve.points : NULL;
}

const bzi_linear *bzi_drawing_linear(const bzi_drawing *drawing, size_t shape) {
    const bzi_shape *found = find_shape(drawing, shape);
    return found->kind >= BZI_SHAPE_LINE ? &found->definition->linear : NULL;
}

bzi_status bzi_drawing_fill(bzi_context *context, const bzi_drawing *drawing, size_t shape,
                            bzi_fill *fill) {
    if (!context || !drawing || !fill)
        return fail_null(context);
    const bzi_shape *found = find_shape(drawing, shape);
    if (!found->kind)
        return bzi_context_fail(context, BZI_ERROR_ARGUMENT, "there is no shape %zu", shape);
    if (found->unknown_fill)
        return bzi_context_fail(context, BZI_ERROR_SYNTAX,
                                "\"fill\" must be \"nonzero\" or \"evenodd\"");
    *fill = found->even_odd ? BZI_FILL_EVEN_ODD : BZI_FILL_NONZERO;
    return BZI_OK;
}

/* `box` is the least corner and then the greatest, three numbers each. */
static inline void widen(double *box, const double *points, size_t count, int dim) {
    for (const double *end = points + count * (size_t)dim; points < end; points += dim) {
        for (int k = 0; k < 3; k++) {
            double x = k < 2 || dim == 3 ? points[k] : 0;
            box[k] = box[k] < x ? box[k] : x;
            box[3 + k] = box[3 + k] > x ? box[3 + k] : x;
        }
    }
}

bool bzi_drawing_box(const bzi_drawing *drawing, double *least, double *greatest) {
    double box[] = {INFINITY, INFINITY, INFINITY, -INFINITY, -INFINITY, -INFINITY}, corners[6];
    if (!drawing || !least || !greatest)
        return false;
    int dim = drawing->dim;
    for (size_t i = 0; i < drawing->shapes.count; i++) {
        const bzi_shape *shape = shape_at(drawing, i);
        const bzi_definition *given = shape->definition;
        if (shape->kind == BZI_SHAPE_CURVE || shape->kind == BZI_SHAPE_POINT)
            widen(box, given->curve.points, (size_t)given->curve.degree + 1, dim);
        else if (bzi_drawing_net(drawing, i))
            widen(box, given->net.points, given->net.rows * given->net.columns, dim);
        else if (bzi_path_box(*path_at(drawing, i), corners, corners + dim))
            widen(box, corners, 2, dim);
    }
    for (int k = 0; k < 3; k++) {
        if (k < dim && box[0] <= box[3]) {
            least[k] = box[k];
            greatest[k] = box[3 + k];
        }
    }
    return box[0] <= box[3];
}

static bzi_status make_path(bzi_context *context, const bzi_shape *shape, int dim,
                            bzi_path **made) {
    static const char *const others[] = {[BZI_SHAPE_SURFACE] = "surface",
                                         [BZI_SHAPE_LINE] = "line",
                                         [BZI_SHAPE_RAY] = "ray",
                                         [BZI_SHAPE_PLANE] = "plane"};
    if (others[shape->kind])
        return bzi_context_fail(context, BZI_ERROR_ARGUMENT, "a curve is needed here, not a %s",
                                others[shape->kind]);
    const bzi_definition *given = shape->definition;
    bzi_path *path = NULL;
    bzi_status status = bzi_path_new(context, dim, &path);
    if (!status)
        status = given->scheme ? bzi_path_add_limit_curve(context, path, given->scheme, &given->net)
                               : bzi_path_add_curve(context, path, &given->curve);
    if (status)
        bzi_path_free(path);
    else
        *made = path;
    return status;
}

bzi_status bzi_drawing_path(bzi_context *context, bzi_drawing *drawing, size_t shape,
                            const bzi_path **path) {
    if (!context || !drawing || !path)
        return fail_null(context);
    if (shape >= drawing->shapes.count)
        return bzi_context_fail(context, BZI_ERROR_ARGUMENT, "there is no shape %zu", shape);
    bzi_path **kept = path_at(drawing, shape);
    bzi_status status =
        *kept ? BZI_OK : make_path(context, shape_at(drawing, shape), drawing->dim, kept);
    if (!status)
        *path = *kept;
    return status;
}

bzi_status bzi_drawing_paths(bzi_context *context, bzi_drawing *drawing, bzi_path *const **paths,
                             size_t *count) {
    static bzi_path *const none[1] = {NULL}; /* an empty scene is not a null one */
    if (!context || !drawing || !paths || !count)
        return fail_null(context);
    for (size_t i = 0; i < drawing->shapes.count; i++) {
        const bzi_path *path;
        bzi_status status = bzi_drawing_path(context, drawing, i, &path);
        if (status && bzi_drawing_name(drawing, i))
            bzi_add_place(context, "%.80s", bzi_drawing_name(drawing, i));
        if (status)
            return status;
    }
    *count = drawing->shapes.count;
    *paths = *count ? drawing->paths.items : none;
    return BZI_OK;
}

bzi_status bzi_drawing_surface(bzi_context *context, bzi_drawing *drawing, size_t shape,
                               const bzi_surface **surface) {
    if (!context || !drawing || !surface)
        return fail_null(context);
    if (bzi_drawing_kind(drawing, shape) != BZI_SHAPE_SURFACE)
        return bzi_context_fail(context, BZI_ERROR_ARGUMENT, "shape %zu is no surface", shape);
    bzi_definition *d = shape_at(drawing, shape)->definition;
    bzi_status status = BZI_OK;
    if (!d->surface && d->scheme)
        status =
            bzi_surface_new_limit(context, d->scheme, &d->net, BZI_ESTIMATE_TIGHTEST, &d->surface);
    else if (!d->surface && d->knots->values)
        status = bzi_surface_new_nurbs(context, &d->net, d->weights, d->knots, d->knots + 1,
                                       &d->surface);
    else if (!d->surface)
        status = bzi_surface_new_bezier(context, &d->net, d->weights, &d->surface);
    if (!status)
        *surface = d->surface;
    return status;
}
