#include "path/build.h"

#include <stdlib.h>

#include "core/context.h"
#include "curve/check.h"
#include "curve/piece.h"

/* Makes room for `count` more items. Growing by an eighth keeps a path of cubics within 100 bytes a
 * segment, or 130 in 3D. */
static bool reserve(bzi_list *list, size_t count, size_t size, const void *pinned) {
    uint64_t needed = (uint64_t)list->count + count;
    if (needed <= list->capacity)
        return true;
    uint64_t grown = (uint64_t)list->capacity + list->capacity / 8;
    uint64_t capacity = needed > grown ? needed : grown;
    bool countable = capacity <= UINT32_MAX && capacity <= SIZE_MAX / size;
    bool stays = pinned && pinned == list->items;
    void *items = countable ? realloc(stays ? NULL : list->items, (size_t)capacity * size) : NULL;
    if (!items)
        return false;
    if (stays)
        memcpy(items, pinned, list->count * size);
    *list = (bzi_list){items, list->count, (uint32_t)capacity};
    return true;
}

bzi_status bzi_path_reserve(bzi_context *context, bzi_path *path, size_t spans, size_t numbers) {
    bzi_status status = bzi_path_check_room(context, path, spans);
    if (!status && !(reserve(&path->spans, spans, sizeof(bzi_span), NULL) &&
                     reserve(&path->numbers, numbers, sizeof(double), path->pinned)))
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    return status;
}

static void push_numbers(bzi_path *path, const double *numbers, int count) {
    /* NOLINTNEXTLINE(clang-analyzer-core.NonNullParamChecker): room has been reserved */
    memcpy((double *)path->numbers.items + path->numbers.count, numbers,
           (size_t)count * sizeof *numbers);
    path->numbers.count += (uint32_t)count;
}

static bool same_numbers(const double *a, const double *b, int count) {
    for (int i = 0; i < count; i++)
        if (a[i] != b[i])
            return false;
    return true;
}

/* The last span of the subpath being built, or null. */
static bzi_span *latest_span(const bzi_path *path) {
    bzi_span *spans = path->spans.items;
    return path->first == BZI_NO_SPAN ? NULL : &spans[path->spans.count - 1];
}

bzi_status bzi_path_check_room(bzi_context *context, const bzi_path *path, size_t count) {
    uint32_t used = path->spans.count > path->segments ? path->spans.count : path->segments;
    if (count <= BZI_MAX_PATH_PIECES - used)
        return BZI_OK;
    return bzi_fail(context, BZI_ERROR_LIMIT, "a path may have at most %d pieces",
                    BZI_MAX_PATH_PIECES);
}

/* Appends and links a span whose numbers are in place. */
static void push_span(bzi_path *path, bzi_span span, bzi_label label) {
    uint32_t index = path->spans.count++;
    bzi_span *room = (bzi_span *)path->spans.items + index;
    span.from = label.from;
    span.to = label.to;
    span.joints[0] = (uint8_t)label.joints[0];
    span.joints[1] = (uint8_t)label.joints[1];
    span.spline = label.spline;
    span.segment = path->segments;
    span.before = span.after = BZI_NO_SPAN;
    if (path->first == BZI_NO_SPAN) {
        path->first = index;
    } else {
        span.before = index - 1;
        room[-1].after = index; /* NOLINT(clang-analyzer-core.NullDereference): reserved */
    }
    *room = span;
    const double *points = (const double *)path->numbers.items + span.points;
    size_t count = (size_t)(span.degree + 1) * (size_t)path->dim;
    path->magnitude = greatest(path->magnitude, bzi_magnitude(points, count));
}

/* The conics of an arc have the same weights, and so can share their points too. */
static bool repeats_weights(const bzi_path *path, const bzi_curve *curve) {
    const bzi_span *latest = latest_span(path);
    const double *numbers = path->numbers.items;
    return latest && latest->degree == curve->degree &&
           (latest->kind == BZI_SPAN_RATIONAL || latest->kind == BZI_SPAN_ARC) &&
           same_numbers(numbers + latest->weights, curve->weights, curve->degree + 1);
}

static bzi_status push_halves(bzi_context *context, bzi_path *path, const bzi_curve *curve,
                              bzi_label label) {
    bzi_status status = BZI_OK;
    for (int i = 0; !status && i < 2; i++) {
        bzi_curve_numbers numbers;
        bzi_curve half = bzi_curve_section(curve, i / 2.0, (i + 1) / 2.0, &numbers);
        bzi_label own = label;
        *(i ? &own.from : &own.to) = label.from + (label.to - label.from) / 2;
        own.joints[!i] = BZI_JOINT_SEAM;
        status = bzi_path_push_curve(context, path, &half, own);
    }
    return status;
}

bzi_status bzi_path_push_curve(bzi_context *context, bzi_path *path, const bzi_curve *curve,
                               bzi_label label) {
    if (curve->weights && !bzi_weights_are_good(curve->weights, curve->degree))
        return push_halves(context, path, curve, label);
    int dim = path->dim,
        weights = curve->weights && !repeats_weights(path, curve) ? curve->degree + 1 : 0;
    const double *here = bzi_path_here(path);
    bool joined = here && (latest_span(path) || same_numbers(here, curve->points, dim));
    double start[3];
    memcpy(start, joined ? here : curve->points, (size_t)dim * sizeof *start);
    int unshared = joined && !weights ? 0 : dim;
    int numbers = weights + unshared + curve->degree * dim;
    bzi_status status = bzi_path_reserve(context, path, 1, (size_t)numbers);
    if (status)
        return status;
    bzi_span span = {.degree = (uint8_t)curve->degree, .kind = BZI_SPAN_POLYNOMIAL};
    if (curve->weights) {
        span.kind = label.arc ? BZI_SPAN_ARC : BZI_SPAN_RATIONAL;
        span.weights = weights ? path->numbers.count : latest_span(path)->weights;
        push_numbers(path, curve->weights, weights);
    }
    push_numbers(path, start, unshared);
    span.points = path->numbers.count - (uint32_t)dim;
    push_numbers(path, curve->points + dim, curve->degree * dim);
    push_span(path, span, label);
    return BZI_OK;
}

/* Where the path keeps its copy of a scheme. Only the latest is looked at, to stay linear. */
static bool keep_scheme(bzi_path *path, const bzi_scheme *scheme, uint32_t *index) {
    const bzi_scheme *kept = path->schemes.items;
    if (!path->schemes.count || !bzi_scheme_same(&kept[path->schemes.count - 1], scheme, false)) {
        if (!reserve(&path->schemes, 1, sizeof *scheme, NULL))
            return false;
        ((bzi_scheme *)path->schemes.items)[path->schemes.count++] = *scheme;
    }
    *index = path->schemes.count - 1;
    return true;
}

bzi_status bzi_path_push_window(bzi_context *context, bzi_path *path, const bzi_scheme *scheme,
                                const bzi_window *window, bzi_label label) {
    /* The window's points, and after them the span's end as the current point. */
    double numbers[BZI_MAX_TAPS * 3];
    int dim = path->dim, count = window->count * dim, shared = 0;
    for (int i = 0; i < window->count; i++)
        vec_store(numbers + i * dim, window->points[i], dim);
    vec_store(numbers + count, bzi_window_end(scheme, window, 1), dim);
    bzi_span span = {.degree = (uint8_t)(window->count - 1), .kind = BZI_SPAN_LIMIT};
    if (!keep_scheme(path, scheme, &span.weights))
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    bzi_status status = bzi_path_reserve(context, path, 1, (size_t)count + (size_t)dim);
    if (status)
        return status;
    const bzi_span *latest = latest_span(path);
    if (latest && latest->kind == BZI_SPAN_LIMIT && latest->degree == span.degree &&
        same_numbers((double *)path->numbers.items + latest->points + dim, numbers, count - dim)) {
        shared = count - dim;
        path->numbers.count -= (uint32_t)dim;
    }
    span.points = path->numbers.count - (uint32_t)shared;
    push_numbers(path, numbers + shared, count + dim - shared);
    push_span(path, span, label);
    return BZI_OK;
}

void bzi_path_break_unless_at(bzi_path *path, const double *point) {
    if (latest_span(path) && !same_numbers(bzi_path_here(path), point, path->dim))
        bzi_path_break(path);
}

void bzi_path_join_ends(bzi_path *path) {
    bzi_span *latest = latest_span(path), *spans = path->spans.items;
    if (latest) {
        latest->after = path->first;
        spans[path->first].before = path->spans.count - 1;
    }
    bzi_path_break(path);
}

static void restore(bzi_path *path, const bzi_path *saved) {
    path->spans.count = saved->spans.count;
    path->numbers.count = saved->numbers.count;
    path->schemes.count = saved->schemes.count;
    path->magnitude = saved->magnitude;
    path->segments = saved->segments;
    path->first = saved->first;
    if (latest_span(path))
        latest_span(path)->after = BZI_NO_SPAN;
}

bzi_path bzi_path_begin(bzi_path *path) {
    bzi_path saved = *path;
    if (!saved.pinned)
        path->pinned = path->numbers.items;
    return saved;
}

bzi_status bzi_path_end(bzi_path *path, const bzi_path *saved, bzi_status status) {
    if (path->pinned != saved->pinned && path->pinned != path->numbers.items) {
        free(status ? path->numbers.items : path->pinned);
        if (status)
            path->numbers = saved->numbers;
    }
    path->pinned = saved->pinned;
    if (status)
        restore(path, saved);
    return status;
}

bzi_status bzi_path_commit(bzi_path *path, const bzi_path *saved, bzi_status status) {
    path->segments++;
    return bzi_path_end(path, saved, status);
}

static bzi_status check_point(bzi_context *context, const bzi_path *path, const double *point) {
    if (!context || !path || !point)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    for (int i = 0; i < path->dim; i++)
        if (!isfinite(point[i]))
            return bzi_fail(context, BZI_ERROR_NUMBER,
                            "a coordinate is NaN or infinite, in segment %u", path->segments);
    return BZI_OK;
}

static bzi_status check_moved(bzi_context *context, const bzi_path *path) {
    if (bzi_path_here(path))
        return BZI_OK;
    bzi_fail(context, BZI_ERROR_ARGUMENT, "a path must start with a move");
    return BZI_ERROR_ARGUMENT;
}

bzi_status bzi_path_check_step(bzi_context *context, const bzi_path *path, const double *to) {
    bzi_status status = check_point(context, path, to);
    return status ? status : check_moved(context, path);
}

bzi_status bzi_path_move_to(bzi_context *context, bzi_path *path, const double *to) {
    bzi_status status = check_point(context, path, to);
    if (status)
        return status;
    double point[3]; /* `to` may be one of the path's own, which are about to move */
    memcpy(point, to, (size_t)path->dim * sizeof *point);
    status = bzi_path_reserve(context, path, 0, (size_t)path->dim);
    if (status)
        return status;
    push_numbers(path, point, path->dim);
    bzi_path_break(path);
    return BZI_OK;
}

/* Adds the curve from the current point over `degree` more. */
static bzi_status curve_to(bzi_context *context, bzi_path *path, int degree,
                           const double *const *given, const double *weights) {
    double points[4 * 3];
    for (int i = 0; i < degree; i++) {
        if (!path || !given[i])
            return bzi_fail_plainly(context, BZI_ERROR_NULL);
        bzi_status status = bzi_path_check_step(context, path, given[i]);
        if (status)
            return status;
        memcpy(points + (i + 1) * path->dim, given[i], (size_t)path->dim * sizeof *points);
    }
    memcpy(points, bzi_path_here(path), (size_t)path->dim * sizeof *points);
    bzi_curve curve = {degree, path->dim, points, weights};
    bzi_status status = weights ? bzi_check_curve(context, &curve) : BZI_OK;
    if (!status)
        status = bzi_path_push_curve(context, path, &curve, BZI_WHOLE_SEGMENT);
    path->segments += !status;
    return status;
}

bzi_status bzi_path_line_to(bzi_context *context, bzi_path *path, const double *to) {
    return curve_to(context, path, 1, &to, NULL);
}

bzi_status bzi_path_quadratic_to(bzi_context *context, bzi_path *path, const double *control,
                                 const double *to) {
    return curve_to(context, path, 2, (const double *[]){control, to}, NULL);
}

bzi_status bzi_path_conic_to(bzi_context *context, bzi_path *path, const double *control,
                             double weight, const double *to) {
    return curve_to(context, path, 2, (const double *[]){control, to}, (double[]){1, weight, 1});
}

bzi_status bzi_path_cubic_to(bzi_context *context, bzi_path *path, const double *control1,
                             const double *control2, const double *to) {
    return curve_to(context, path, 3, (const double *[]){control1, control2, to}, NULL);
}

bzi_status bzi_path_close(bzi_context *context, bzi_path *path) {
    if (!context || !path)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    bzi_status status = check_moved(context, path);
    if (!status)
        status = bzi_path_check_room(context, path, 1);
    if (status)
        return status;
    bzi_chain chain = bzi_path_chain(path);
    const double *here = bzi_path_here(path);
    const double *start = latest_span(path) ? bzi_chain_curve(&chain, path->first).points : here;
    if (same_numbers(here, start, path->dim))
        path->segments++;
    else
        status = bzi_path_line_to(context, path, start);
    if (!status)
        bzi_path_join_ends(path);
    return status;
}

bzi_status bzi_path_add_curve(bzi_context *context, bzi_path *path, const bzi_curve *curve) {
    if (!path)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    bzi_status status = bzi_check_curve(context, curve);
    if (status)
        return status;
    if (curve->dim != path->dim)
        return bzi_fail(context, BZI_ERROR_DIMENSION, "a %dD curve cannot join a %dD path",
                        curve->dim, path->dim);
    bzi_curve_numbers numbers; /* the curve may come from bzi_path_subpaths() of this very path */
    bzi_curve copy = bzi_curve_copy(curve, &numbers);
    bzi_path saved = bzi_path_begin(path);
    bzi_path_break_unless_at(path, copy.points);
    status = bzi_path_push_curve(context, path, &copy, BZI_WHOLE_SEGMENT);
    return bzi_path_commit(path, &saved, status);
}
