/* Copying whole paths and subpaths, forwards and backwards. */
#include "curve/check.h"
#include "path/build.h"
#include "path/span.h"

typedef struct {
    bzi_context *context;
    const bzi_path *from;
    bzi_path *to;
    bool backwards;
    double range[2]; /* of the segment that is being reversed */
    const bzi_scheme *unmirrored;
    bzi_scheme *mirrored; /* its mirror image */
} copier;

static double mirror(const copier *c, double param) {
    if (param == c->range[0] || param == c->range[1])
        return c->range[param == c->range[0]];
    return clamp(c->range[0] + (c->range[1] - param), c->range[0], c->range[1]);
}

static bzi_label label_of(copier *c, uint32_t index) {
    bzi_chain chain = bzi_path_chain(c->from);
    const bzi_span *span = &chain.spans[index], *first = span;
    bzi_label label = {span->from,
                       span->to,
                       {span->joints[c->backwards], span->joints[!c->backwards]},
                       span->kind == BZI_SPAN_ARC,
                       span->spline};
    if (!c->backwards)
        return label;
    if (index + 1 == chain.count || span[1].segment != span->segment) {
        while (first > chain.spans && first[-1].segment == span->segment)
            first--;
        c->range[0] = first->from;
        c->range[1] = span->to;
    }
    label.from = mirror(c, span->to);
    label.to = mirror(c, span->from);
    return label;
}

/* The scheme whose mask is this one's, read backwards. */
static bzi_status mirror_scheme(copier *c, const bzi_scheme **scheme) {
    const bzi_scheme *given = *scheme;
    if (bzi_scheme_same(given, given, true))
        return BZI_OK;
    bzi_status status = BZI_OK;
    if (given != c->unmirrored) {
        double rules[2][BZI_MAX_MASK_LENGTH] = {{0}};
        for (int n = 0; n <= given->width; n++)
            rules[n % 2][n / 2] = given->taps[given->width - n];
        bzi_scheme_free(c->mirrored);
        c->mirrored = NULL;
        c->unmirrored = given;
        status = bzi_scheme_new(c->context, rules[1], rules[0], (size_t)given->width / 2 + 1,
                                &c->mirrored);
    }
    *scheme = c->mirrored;
    return status;
}

static bzi_status copy_span(copier *c, uint32_t span) {
    bzi_chain chain = bzi_path_chain(c->from);
    bzi_curve given = bzi_chain_curve(&chain, span);
    const bzi_scheme *scheme = bzi_span_scheme(c->from, span);
    bzi_curve_numbers numbers;
    bzi_window window;
    window.count = given.degree + 1;
    for (int i = 0, dim = given.dim; i <= given.degree; i++) {
        int source = c->backwards ? given.degree - i : i;
        vec point = vec_load(given.points + source * dim, dim);
        vec_store(numbers.points + i * dim, point, dim);
        numbers.weights[i] = given.weights ? given.weights[source] : 1;
        if (scheme)
            window.points[i] = point;
    }
    bzi_curve curve = {given.degree, given.dim, numbers.points,
                       given.weights ? numbers.weights : NULL};
    if (!scheme)
        return bzi_path_push_curve(c->context, c->to, &curve, label_of(c, span));
    bzi_status status = c->backwards ? mirror_scheme(c, &scheme) : BZI_OK;
    return status ? status
                  : bzi_path_push_window(c->context, c->to, scheme, &window, label_of(c, span));
}

/* The last subpath is left open to go on from, unless it is closed. */
static bzi_status copy_spans(copier *c) {
    bzi_chain chain = bzi_path_chain(c->from);
    uint32_t base = c->to->segments, segments = c->from->segments;
    bzi_status status = bzi_path_check_room(c->context, c->to, segments);
    if (!status)
        status = bzi_path_reserve(c->context, c->to, chain.count, c->from->numbers.count);
    for (uint32_t i = 0; !status && i < chain.count; i++) {
        uint32_t index = c->backwards ? chain.count - 1 - i : i;
        const bzi_span *span = &chain.spans[index];
        uint32_t next = c->backwards ? span->before : span->after;
        c->to->segments = base + (c->backwards ? segments - 1 - span->segment : span->segment);
        status = copy_span(c, index);
        if (!status && next != BZI_NO_SPAN && next != (c->backwards ? index - 1 : index + 1))
            bzi_path_join_ends(c->to);
        else if (next == BZI_NO_SPAN && i + 1 < chain.count)
            bzi_path_break(c->to);
    }
    c->to->segments = base + segments;
    return status;
}

static bzi_status append(bzi_context *context, bzi_path *path, const bzi_path *other) {
    bzi_chain chain = bzi_path_chain(other);
    bzi_path saved = bzi_path_begin(path);
    if (chain.count && (chain.spans->before != BZI_NO_SPAN || bzi_span_scheme(other, 0)))
        bzi_path_break(path);
    else if (chain.count)
        bzi_path_break_unless_at(path, bzi_chain_curve(&chain, 0).points);
    bzi_status status = copy_spans(&(copier){context, other, path});
    if (!status && other->first == BZI_NO_SPAN && bzi_path_here(other))
        status = bzi_path_move_to(context, path, bzi_path_here(other));
    return bzi_path_end(path, &saved, status);
}

bzi_status bzi_path_copy(bzi_context *context, const bzi_path *path, bzi_path **copy) {
    if (!path || !copy)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    bzi_path *made = NULL;
    bzi_status status = bzi_path_new(context, path->dim, &made);
    return bzi_path_hand_over(made, status ? status : append(context, made, path), copy);
}

bzi_status bzi_path_append(bzi_context *context, bzi_path *path, const bzi_path *other) {
    if (!context || !path || !other)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    if (other->dim != path->dim)
        return bzi_fail(context, BZI_ERROR_DIMENSION, "a %dD path cannot join a %dD path",
                        other->dim, path->dim);
    if (other != path)
        return append(context, path, other);
    bzi_path *copy = NULL;
    bzi_status status = bzi_path_copy(context, path, &copy);
    if (copy)
        status = append(context, path, copy);
    bzi_path_free(copy);
    return status;
}

bzi_status bzi_path_reverse(bzi_context *context, const bzi_path *path, bzi_path **reversed) {
    if (!path || !reversed)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    copier c = {context, path, .backwards = true};
    bzi_status status = bzi_path_new(context, path->dim, &c.to);
    if (!status)
        status = copy_spans(&c);
    bzi_scheme_free(c.mirrored);
    return bzi_path_hand_over(c.to, status, reversed);
}

static bzi_status check_member(bzi_context *context, const bzi_subpath *subpath, size_t index,
                               int dim) {
    const bzi_curve *curve = subpath->curves ? &subpath->curves[index] : NULL;
    bzi_status status = bzi_check_curve(context, curve);
    if (status || !curve)
        return status;
    if (curve->dim != dim)
        return bzi_fail(context, BZI_ERROR_DIMENSION, "a %dD curve cannot join a %dD path",
                        curve->dim, dim);
    for (int c = 0; index > 0 && c < dim; c++)
        if (curve->points[c] != curve[-1].points[curve[-1].degree * dim + c])
            return bzi_fail(context, BZI_ERROR_ARGUMENT,
                            "it does not start where the one before it ends");
    return BZI_OK;
}

/* Checks them all, and makes room for them. */
static bzi_status prepare(bzi_context *context, bzi_path *path, const bzi_subpath *subpaths,
                          size_t count) {
    size_t spans = 0, numbers = 0, dim = (size_t)path->dim;
    for (size_t k = 0; k < count; k++) {
        bzi_status status = bzi_path_check_room(context, path, subpaths[k].count);
        for (size_t i = 0; !status && i < subpaths[k].count; i++) {
            status = check_member(context, &subpaths[k], i, path->dim);
            if (status)
                return bzi_fail(context, status, "curve %zu of subpath %zu: %s", i, k,
                                context->message);
            size_t degree = (size_t)subpaths[k].curves[i].degree;
            numbers += degree * dim + (subpaths[k].curves[i].weights ? degree + 1 + dim : 0);
        }
        spans += subpaths[k].count + subpaths[k].closed;
        numbers += 2 * dim; /* its start, and the line that closes it */
        status = status ? status : bzi_path_check_room(context, path, spans);
        if (status)
            return status;
    }
    return bzi_path_reserve(context, path, spans, numbers);
}

bzi_status bzi_path_add_subpaths(bzi_context *context, bzi_path *path, const bzi_subpath *subpaths,
                                 size_t count) {
    if (!context || !path || (count && !subpaths))
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    bzi_path saved = bzi_path_begin(path);
    bzi_status status = prepare(context, path, subpaths, count);
    for (size_t k = 0; !status && k < count; k++) {
        if (subpaths[k].count)
            bzi_path_break(path);
        for (size_t i = 0; !status && i < subpaths[k].count; i++, path->segments++)
            status = bzi_path_push_curve(context, path, &subpaths[k].curves[i], BZI_WHOLE_SEGMENT);
        if (!status && subpaths[k].count && subpaths[k].closed)
            status = bzi_path_close(context, path);
    }
    return bzi_path_end(path, &saved, status);
}
