/* Making an index, and intersecting it as a scene whose first tree is there already. */
#include "index/index.h"

#include <stdlib.h>

#include "intersect/region/hits.h"
#include "scene/scene.h"

static uint64_t bytes_of(const bzi_path *path) {
    return (uint64_t)path->spans.count * sizeof(bzi_span) +
           (uint64_t)path->numbers.count * sizeof(double) +
           (uint64_t)path->schemes.count * sizeof(bzi_scheme);
}

/* Copies a list to `*room`, and moves that past it. */
static bzi_list copy_list(bzi_list list, size_t size, char **room) {
    bzi_list copy = {*room, list.count, list.count};
    if (list.count)
        memcpy(copy.items, list.items, list.count * size);
    *room += list.count * size;
    return copy;
}

/* The copies lie in one block, heads first, so that a question seldom waits for a head. */
static bzi_status copy_shapes(bzi_context *context, bzi_path *const *paths, const bzi_fill *fills,
                              size_t count, bzi_index *index) {
    uint64_t bytes = (uint64_t)count * sizeof(bzi_path);
    for (size_t i = 0; i < count && bytes < SIZE_MAX / 2; i++)
        bytes += bytes_of(paths[i]);
    index->paths = calloc(count + 1, sizeof(bzi_path *));
    index->shapes = calloc(count + 1, sizeof *index->shapes);
    if (!index->paths || !index->shapes || bytes >= SIZE_MAX / 2 ||
        !bzi_array_reserve(&index->copies, (size_t)bytes + 1, 1))
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    bzi_path *heads = index->copies.items;
    char *room = (char *)(heads + count);
    bzi_asker asker = bzi_own_asker(context);
    for (size_t i = 0; i < count && bzi_goes_on(&asker, i, count); i++) {
        bzi_shape_facts *shape = &index->shapes[i];
        shape->fill = fills ? fills[i] : BZI_FILL_NONZERO;
        if (bzi_check_fill(context, shape->fill))
            return bzi_fail(context, BZI_ERROR_ARGUMENT, "path %zu: %s", i, context->message);
        heads[i] = *paths[i];
        heads[i].spans = copy_list(paths[i]->spans, sizeof(bzi_span), &room);
        heads[i].numbers = copy_list(paths[i]->numbers, sizeof(double), &room);
        heads[i].schemes = copy_list(paths[i]->schemes, sizeof(bzi_scheme), &room);
        index->paths[index->count++] = &heads[i];
        double lo[3], hi[3];
        if (bzi_path_box(paths[i], lo, hi))
            shape->box = (bzi_box){vec_load(lo, index->dim), vec_load(hi, index->dim)};
    }
    return bzi_explain_query(context, asker.status);
}

bzi_status bzi_index_new(bzi_context *context, bzi_path *const *paths, const bzi_fill *fills,
                         size_t count, bzi_index **index) {
    if (!context || !index)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    int dim = 0;
    bzi_status status = bzi_check_set(context, "A", paths, count, &dim);
    if (status)
        return status;
    bzi_index *made = calloc(1, sizeof *made);
    if (!made)
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    made->dim = dim;
    status = copy_shapes(context, paths, fills, count, made);
    if (!status)
        status = bzi_tree_build(context, &(bzi_tree_source){made->paths, count}, &made->spans);
    if (!status && dim == 2 && !bzi_index_subpaths(context, made))
        status = bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    if (status)
        bzi_index_free(made);
    else
        *index = made;
    return status;
}

void bzi_index_free(bzi_index *index) {
    if (!index)
        return;
    for (size_t i = 0; i < index->long_subpaths.count; i++)
        bzi_tree_free((bzi_tree *)index->long_subpaths.items + i);
    bzi_array_free(&index->long_subpaths);
    bzi_tree_free(&index->subpaths);
    bzi_tree_free(&index->spans);
    bzi_array_free(&index->copies);
    free(index->shapes);
    free(index->paths);
    free(index);
}

bzi_result bzi_index_intersect(bzi_context *context, const bzi_index *index, const bzi_path *b,
                               double eps) {
    bzi_status status = bzi_check_index(context, b ? index : NULL);
    status = status ? status : bzi_check_eps(context, eps);
    if (!status && index->dim && b->dim != index->dim)
        status = bzi_fail(context, BZI_ERROR_DIMENSION, "the path is in %dD, and the index in %dD",
                          b->dim, index->dim);
    if (status)
        return bzi_failure(status);
    bzi_path *alone = (bzi_path *)b;
    return bzi_intersect_scene(context, (bzi_scene){.paths = {index->paths, &alone},
                                                    .counts = {index->count, 1},
                                                    .trees = {&index->spans},
                                                    .eps = eps});
}
