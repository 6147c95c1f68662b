#include "scheme/net.h"

#include <stdlib.h>
#include <string.h>

#include "core/context.h"
#include "core/vec.h"

enum {
    FEWEST_CLOSED_POINTS = 3
};

static bzi_status check_count(bzi_context *context, const bzi_scheme *scheme, const char *what,
                              size_t count, bool closed) {
    int needed = closed ? FEWEST_CLOSED_POINTS : scheme->width;
    if (count >= (size_t)needed)
        return BZI_OK;
    return bzi_fail(context, BZI_ERROR_ARGUMENT,
                    "too few points: %s %s needs at least %d for this scheme, not %zu",
                    closed ? "a closed" : "an open", what, needed, count);
}

bzi_status bzi_check_net(bzi_context *context, const bzi_scheme *scheme, const bzi_net *net) {
    if (!context || !scheme || !net)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    if (net->dim != 2 && net->dim != 3)
        return bzi_fail(context, BZI_ERROR_DIMENSION, "the dimension must be 2 or 3");
    bzi_status status = check_count(context, scheme, net->rows == 1 ? "polygon" : "row",
                                    net->columns, net->closed_rows);
    if (!status && net->rows != 1)
        status = check_count(context, scheme, "column", net->rows, net->closed_columns);
    if (status)
        return status;
    if (!net->points)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    if (net->rows > BZI_MAX_REFINED_POINTS / net->columns)
        return bzi_fail(context, BZI_ERROR_LIMIT, "there are more than %d control points",
                        BZI_MAX_REFINED_POINTS);
    /* A sum of points may be `growth` times the largest on its way, in each direction of a net. */
    double growth = net->rows == 1 ? scheme->growth : scheme->growth * scheme->growth;
    for (size_t i = 0; i < bzi_net_numbers(net); i++)
        if (!isfinite(net->points[i] * growth))
            return bzi_fail(context, BZI_ERROR_NUMBER, "a coordinate is %s, at control point %zu",
                            isfinite(net->points[i]) ? "too large to refine" : "NaN or infinite",
                            i / (size_t)net->dim);
    return BZI_OK;
}

bzi_status bzi_check_depth(bzi_context *context, int depth) {
    if (depth >= 0 && depth <= BZI_MAX_DEPTH)
        return BZI_OK;
    return bzi_fail(context, depth < 0 ? BZI_ERROR_ARGUMENT : BZI_ERROR_LIMIT,
                    "the depth must be 0 to %d, not %d", BZI_MAX_DEPTH, depth);
}

bzi_status bzi_check_estimate(bzi_context *context, const bzi_scheme *scheme, bzi_estimate estimate,
                              bool is_net) {
    if ((unsigned)estimate > BZI_ESTIMATE_LOCAL)
        return bzi_fail(context, BZI_ERROR_ARGUMENT, "there is no estimate number %d",
                        (int)estimate);
    double delta = scheme->constants[BZI_CONSTANT_NET_DELTA];
    if (is_net && estimate == BZI_ESTIMATE_PAPER && !(delta < 1))
        return bzi_fail(context, BZI_ERROR_MASK,
                        "the mask's delta for nets is %.6g: the paper's bound needs it below 1",
                        delta);
    return BZI_OK;
}

/* Each step doubles the spans. */
static double count_after(const bzi_scheme *scheme, size_t count, bool closed, int depth) {
    double spare = closed ? 0 : scheme->width - 1;
    return ldexp((double)count - spare, depth) + spare;
}

double bzi_net_refined_points(const bzi_scheme *scheme, const bzi_net *net, int depth) {
    double rows = net->rows == 1 ? 1 : count_after(scheme, net->rows, net->closed_columns, depth);
    return rows * count_after(scheme, net->columns, net->closed_rows, depth);
}

/* Cuts `lead` edges off the start of an open polygon, and off its end what lies past the limit. */
static size_t trimmed_count(const bzi_scheme *scheme, size_t count, bool closed) {
    bool whole = scheme->lead == floor(scheme->lead);
    return closed ? count : count - (size_t)scheme->width + (whole ? 2 : 3);
}

static void trim_line(const bzi_scheme *scheme, const double *from, size_t count, size_t size,
                      bool closed, double *to) {
    size_t first = closed ? 0 : (size_t)scheme->lead, kept = trimmed_count(scheme, count, closed);
    double share = closed ? 0 : scheme->lead - (double)first;
    from += first * size;
    memcpy(to, from, kept * size * sizeof *to);
    for (size_t c = 0; share > 0 && c < size; c++) {
        size_t last = (kept - 1) * size + c;
        to[c] = from[c] * (1 - share) + from[size + c] * share;
        to[last] = from[last - size] * (1 - share) + from[last] * share;
    }
}

/* Something done to a polygon, and so to each row and then each column of a net. */
typedef struct {
    size_t (*count)(const bzi_scheme *scheme, size_t count, bool closed);
    void (*apply)(const bzi_scheme *scheme, const double *from, size_t count, size_t size,
                  bool closed, double *to);
} line_map;

/* The columns are mapped at once, as one polygon whose items are whole rows. */
static bool map_lines(const bzi_scheme *scheme, const line_map *map, bool columns,
                      bzi_owned_net *owner) {
    bzi_net from = owner->net, to = from;
    size_t dim = (size_t)from.dim;
    if (columns)
        to.rows = map->count(scheme, from.rows, from.closed_columns);
    else
        to.columns = map->count(scheme, from.columns, from.closed_rows);
    double *points = malloc(bzi_net_numbers(&to) * sizeof *points);
    if (!points)
        return false;
    if (columns)
        map->apply(scheme, from.points, from.rows, from.columns * dim, from.closed_columns, points);
    for (size_t row = 0; !columns && row < from.rows; row++)
        map->apply(scheme, from.points + row * from.columns * dim, from.columns, dim,
                   from.closed_rows, points + row * to.columns * dim);
    free(owner->owned);
    to.points = points;
    *owner = (bzi_owned_net){to, points};
    return true;
}

static bool map_net(const bzi_scheme *scheme, line_map map, bzi_owned_net *owner) {
    return map_lines(scheme, &map, false, owner) &&
           (owner->net.rows == 1 || map_lines(scheme, &map, true, owner));
}

bool bzi_net_step(const bzi_scheme *scheme, bzi_owned_net *net) {
    return map_net(scheme, (line_map){bzi_refined_count, bzi_refine_line}, net);
}

static bool own_points(bzi_owned_net *owner) {
    if (owner->owned)
        return true;
    size_t bytes = bzi_net_numbers(&owner->net) * sizeof *owner->owned;
    owner->owned = malloc(bytes);
    if (owner->owned)
        owner->net.points = memcpy(owner->owned, owner->net.points, bytes);
    return owner->owned != NULL;
}

/* The net may be the context's last refinement, so that is replaced only at the end. */
static bzi_status refine(bzi_context *context, const bzi_scheme *scheme, const bzi_net *net,
                         int depth, bool trimmed, const bzi_net **refined) {
    bzi_status status = bzi_check_net(context, scheme, net);
    if (status)
        return status;
    if (!refined)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    if (depth > 0 && bzi_net_refined_points(scheme, net, depth) > BZI_MAX_REFINED_POINTS)
        return bzi_fail(context, BZI_ERROR_LIMIT,
                        "a depth of %d would make more than the limit of %d points", depth,
                        BZI_MAX_REFINED_POINTS);
    status = bzi_check_depth(context, depth);
    if (status)
        return status;
    bzi_owned_net owner = {*net, NULL};
    bzi_array *header = &context->stores[BZI_STORE_REFINED];
    bool fits = bzi_array_reserve(header, 1, sizeof *net);
    for (int step = 0; fits && step < depth; step++)
        fits = bzi_net_step(scheme, &owner);
    if (fits && trimmed)
        fits = map_net(scheme, (line_map){trimmed_count, trim_line}, &owner);
    if (!fits || !own_points(&owner)) {
        free(owner.owned);
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    }
    bzi_array *points = &context->stores[BZI_STORE_REFINED_POINTS];
    size_t numbers = bzi_net_numbers(&owner.net);
    bzi_array_free(points);
    *points = (bzi_array){owner.owned, numbers, numbers * sizeof *owner.owned, true};
    *refined = memcpy(header->items, &owner.net, sizeof owner.net);
    return BZI_OK;
}

bzi_status bzi_scheme_refine(bzi_context *context, const bzi_scheme *scheme, const bzi_net *net,
                             int depth, const bzi_net **refined) {
    return refine(context, scheme, net, depth, false, refined);
}

bzi_status bzi_scheme_refine_trimmed(bzi_context *context, const bzi_scheme *scheme,
                                     const bzi_net *net, int depth, const bzi_net **refined) {
    return refine(context, scheme, net, depth, true, refined);
}
