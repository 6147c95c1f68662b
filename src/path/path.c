/* Making and mapping a path. */
#include "path/path.h"

#include <stdlib.h>

#include "core/context.h"

bzi_status bzi_path_new(bzi_context *context, int dim, bzi_path **path) {
    if (!context || !path)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    if (dim != 2 && dim != 3)
        return bzi_fail(context, BZI_ERROR_DIMENSION, "the dimension must be 2 or 3, not %d", dim);
    bzi_path *made = malloc(sizeof *made);
    if (!made)
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    *made = (bzi_path){.first = BZI_NO_SPAN, .dim = dim};
    *path = made;
    return BZI_OK;
}

void bzi_path_free(bzi_path *path) {
    if (!path)
        return;
    free(path->spans.items);
    free(path->numbers.items);
    free(path->schemes.items);
    free(path);
}

static const bzi_span *span_of(const bzi_path *path, uint32_t span) {
    return (const bzi_span *)path->spans.items + span;
}

int bzi_path_dim(const bzi_path *path) {
    return path ? path->dim : 0;
}

bzi_status bzi_path_find(bzi_context *context, const bzi_path *path, bzi_position at,
                         uint32_t *span) {
    bzi_chain chain = bzi_path_chain(path);
    *span = bzi_chain_find(&chain, at.segment, at.t);
    if (*span != BZI_NO_SPAN)
        return BZI_OK;
    return bzi_fail(context, BZI_ERROR_ARGUMENT,
                    "the parameter %.17g of segment %u lies outside the path", at.t, at.segment);
}

bzi_status bzi_path_check_drawn(bzi_context *context, const bzi_path *path) {
    return path->spans.count ? BZI_OK : bzi_fail(context, BZI_ERROR_ARGUMENT, "the path is empty");
}

uint32_t bzi_path_subpath_end(const bzi_path *path, uint32_t first) {
    uint32_t last = first;
    while (span_of(path, last)->after == last + 1)
        last++;
    return last;
}

/* Maps the numbers from `from` to `to`, in place if `write`. Returns the magnitude of the images,
 * which is infinite if one is not a number. */
static double map_points(bzi_path *path, const double *matrix, uint32_t from, uint32_t to,
                         bool write) {
    int dim = path->dim;
    double magnitude = 0;
    for (uint32_t at = from; at < to; at += (uint32_t)dim) {
        double *point = (double *)path->numbers.items + at, image[3];
        for (int row = 0; row < dim; row++) {
            const double *factors = matrix + row * (dim + 1);
            image[row] = 0;
            for (int column = 0; column < dim; column++)
                image[row] += factors[column] * point[column];
            image[row] += factors[dim];
            magnitude = isnan(image[row]) ? INFINITY : greatest(magnitude, fabs(image[row]));
        }
        if (write)
            memcpy(point, image, (size_t)dim * sizeof *point);
    }
    return magnitude;
}

/* Maps each point once, however many spans share it. Returns whether all stay finite. */
static bool map_path(bzi_path *path, const double *matrix, bool write) {
    uint32_t done = 0, dim = (uint32_t)path->dim;
    double magnitude = 0, growth = 1;
    for (uint32_t i = 0; i < path->spans.count; i++) {
        const bzi_span *span = span_of(path, i);
        uint32_t from = span->points > done ? span->points : done;
        done = span->points + (span->degree + 1U) * dim;
        magnitude = greatest(magnitude, map_points(path, matrix, from, done, write));
        if (span->kind == BZI_SPAN_LIMIT)
            growth = greatest(growth, bzi_span_scheme(path, i)->growth);
    }
    if (write)
        path->magnitude = magnitude;
    uint32_t end = path->numbers.count;
    double current = done < end ? map_points(path, matrix, end - dim, end, write) : 0;
    return isfinite(magnitude * growth) && isfinite(current);
}

bzi_status bzi_path_transform(bzi_context *context, bzi_path *path, const double *matrix) {
    if (!context || !path || !matrix)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    for (int i = 0; i < path->dim * (path->dim + 1); i++)
        if (!isfinite(matrix[i]))
            return bzi_fail(context, BZI_ERROR_NUMBER, "number %d of the matrix is NaN or infinite",
                            i);
    double own[3 * 4]; /* the matrix may lie in the path's own numbers */
    matrix = memcpy(own, matrix, (size_t)(path->dim * (path->dim + 1)) * sizeof *own);
    if (!map_path(path, matrix, false))
        return bzi_fail(context, BZI_ERROR_NUMBER, "the transform makes a coordinate too large");
    map_path(path, matrix, true);
    return BZI_OK;
}
