#include <bzisect/scene.h>

#include "curve/check.h"
#include "intersect/region/hits.h"
#include "scene/limit.h"
#include "scene/schedule.h"

static bzi_status check_set(bzi_context *context, const char *name, bzi_path *const *paths,
                            size_t count, int *dim) {
    if (count > BZI_MAX_SCENE_PATHS)
        return bzi_fail(context, BZI_ERROR_LIMIT, "set %s has more than %d paths", name,
                        BZI_MAX_SCENE_PATHS);
    for (size_t i = 0; i < count; i++) {
        if (!paths || !paths[i])
            return bzi_fail(context, BZI_ERROR_NULL, "path %zu of %s is null", i, name);
        if (*dim && paths[i]->dim != *dim)
            return bzi_fail(context, BZI_ERROR_DIMENSION,
                            "path %zu of %s is in %dD, and an earlier one in %dD", i, name,
                            paths[i]->dim, *dim);
        *dim = paths[i]->dim;
    }
    return BZI_OK;
}

static bzi_status check_scene(bzi_context *context, const bzi_scene *scene, const size_t *counts) {
    bzi_fault fault = bzi_eps_fault(scene->eps);
    if (fault.status)
        return bzi_fail_curve(context, &fault, BZI_OPERAND_ALONE);
    int dim = 0;
    bzi_status status = check_set(context, "A", scene->paths[0], counts[0], &dim);
    return status || scene->self ? status
                                 : check_set(context, "B", scene->paths[1], counts[1], &dim);
}

static bzi_status explain(bzi_context *context, const bzi_scene *scene, const bzi_findings *found) {
    if (found->status == BZI_ERROR_MEMORY)
        return bzi_fail_plainly(context, found->status);
    unsigned segments[2];
    const char *advice = "";
    for (int side = 0; side < 2; side++) {
        const bzi_path *path = scene->paths[side][found->paths[side]];
        segments[side] = bzi_path_chain(path).spans[found->spans[side]].segment;
        advice = *advice ? advice : bzi_limit_advice(path, found->spans[side]);
    }
    return bzi_fail(context, BZI_ERROR_LIMIT,
                    "segment %u of path %u and segment %u of path %u need more splits than the "
                    "work limit%s",
                    segments[0], (unsigned)found->paths[0], segments[1], (unsigned)found->paths[1],
                    advice);
}

static bzi_result intersect_scene(bzi_context *context, bzi_scene scene, const size_t *counts) {
    if (!context)
        return bzi_failure(BZI_ERROR_NULL);
    scene.options = &context->options;
    bzi_findings found = {.hits = context->stores[BZI_STORE_HITS]};
    found.hits.count = 0;
    bzi_status status = check_scene(context, &scene, counts);
    if (!status)
        status = bzi_index_build(context, scene.paths[1], counts[1], &scene.index);
    if (!status)
        status = bzi_run_scene(context, &scene, counts[0], &found);
    if (!status && found.status)
        status = explain(context, &scene, &found);
    bzi_index_free(&scene.index);
    bzi_array_free(&found.fragments);
    context->stores[BZI_STORE_HITS] = found.hits;
    if (status)
        return bzi_failure(status);
    return (bzi_result){BZI_OK, found.hits.count, found.hits.count ? found.hits.items : NULL, ""};
}

bzi_result bzi_scene_intersect(bzi_context *context, bzi_path *const *a, size_t count_a,
                               bzi_path *const *b, size_t count_b, double eps) {
    return intersect_scene(context, (bzi_scene){.paths = {a, b}, .eps = eps},
                           (size_t[]){count_a, count_b});
}

bzi_result bzi_scene_intersect_self(bzi_context *context, bzi_path *const *paths, size_t count,
                                    double eps) {
    return intersect_scene(context, (bzi_scene){.paths = {paths, paths}, .self = true, .eps = eps},
                           (size_t[]){count, count});
}

/* A scene's paths are not const only because C would not take a user's plain array for that. */
bzi_result bzi_path_intersect(bzi_context *context, const bzi_path *a, const bzi_path *b,
                              double eps) {
    bzi_path *paths[2] = {(bzi_path *)a, (bzi_path *)b};
    return bzi_scene_intersect(context, &paths[0], 1, &paths[1], 1, eps);
}

bzi_result bzi_path_intersect_self(bzi_context *context, const bzi_path *path, double eps) {
    bzi_path *alone = (bzi_path *)path;
    return bzi_scene_intersect_self(context, &alone, 1, eps);
}
