#include "scene/scene.h"

#include "curve/check.h"
#include "intersect/region/hits.h"
#include "scene/limit.h"
#include "scene/schedule.h"

bzi_status bzi_check_set(bzi_context *context, const char *name, bzi_path *const *paths,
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

static bzi_status check_scene(bzi_context *context, const bzi_scene *scene) {
    bzi_fault fault = bzi_eps_fault(scene->eps);
    if (fault.status)
        return bzi_fail_curve(context, &fault, BZI_OPERAND_ALONE);
    int dim = 0;
    bzi_status status = bzi_check_set(context, "A", scene->paths[0], scene->counts[0], &dim);
    return status || scene->self
               ? status
               : bzi_check_set(context, "B", scene->paths[1], scene->counts[1], &dim);
}

bzi_status bzi_explain_scene(bzi_context *context, const bzi_scene *scene,
                             const bzi_findings *found) {
    if (found->status != BZI_ERROR_LIMIT)
        return bzi_fail_plainly(context, found->status);
    const bzi_candidate *at = &found->failed;
    unsigned segments[2];
    const char *advice = "";
    for (int side = 0; side < 2; side++) {
        const bzi_path *path = scene->paths[side][at->paths[side]];
        segments[side] = bzi_path_chain(path).spans[at->spans[side]].segment;
        advice = *advice ? advice : bzi_limit_advice(path, at->spans[side]);
    }
    if (found->crowded)
        return bzi_fail(context, BZI_ERROR_LIMIT,
                        "by its segment %u, path %u is within eps of more segments than the work "
                        "limit allows, the last of them on path %u",
                        segments[0], (unsigned)at->paths[0], (unsigned)at->paths[1]);
    return bzi_fail(context, BZI_ERROR_LIMIT,
                    "segment %u of path %u and segment %u of path %u need more splits than the "
                    "work limit%s",
                    segments[0], (unsigned)at->paths[0], segments[1], (unsigned)at->paths[1],
                    advice);
}

/* The box of one long span may hold all of a much larger set, so such a B always gets bands. */
#define MUCH_LARGER 256

static bzi_status build_trees(bzi_context *context, bzi_scene *scene, bzi_tree *trees) {
    for (int side = 0; side < 2; side++) {
        if (!scene->trees[side] && !(side && scene->self)) {
            bzi_tree_source source = {scene->paths[side], scene->counts[side], scene->eps,
                                      scene->self, scene->spans / MUCH_LARGER};
            bzi_status status = bzi_tree_build(context, &source, &trees[side]);
            if (status)
                return status;
            scene->trees[side] = &trees[side];
        }
        scene->trees[1] = scene->self ? scene->trees[0] : scene->trees[1];
        scene->spans += scene->trees[side]->entries.count;
    }
    return BZI_OK;
}

bzi_result bzi_intersect_scene(bzi_context *context, bzi_scene scene) {
    bzi_scene_memory *memory = bzi_scene_memory_of(bzi_own_worker(context));
    if (!memory)
        return bzi_failure(bzi_fail_plainly(context, BZI_ERROR_MEMORY));
    scene.options = &context->options;
    bzi_status status = build_trees(context, &scene, memory->trees);
    if (status)
        return bzi_failure(status);

    bzi_findings found = {.hits = context->stores[BZI_STORE_HITS], .fragments = memory->pending};
    found.hits.count = 0;
    bzi_run_scene(context, &scene, &found);
    context->stores[BZI_STORE_HITS] = found.hits;
    memory->pending = found.fragments;
    bzi_scene_release(&memory->pending);
    if (found.status)
        return bzi_failure(bzi_explain_scene(context, &scene, &found));
    return (bzi_result){BZI_OK, found.hits.count, found.hits.count ? found.hits.items : NULL, ""};
}

static bzi_result check_and_intersect(bzi_context *context, bzi_scene scene) {
    bzi_status status = context ? check_scene(context, &scene) : BZI_ERROR_NULL;
    return status ? bzi_failure(status) : bzi_intersect_scene(context, scene);
}

bzi_result bzi_scene_intersect(bzi_context *context, bzi_path *const *a, size_t count_a,
                               bzi_path *const *b, size_t count_b, double eps) {
    return check_and_intersect(
        context, (bzi_scene){.paths = {a, b}, .counts = {count_a, count_b}, .eps = eps});
}

bzi_result bzi_scene_intersect_self(bzi_context *context, bzi_path *const *paths, size_t count,
                                    double eps) {
    return check_and_intersect(
        context,
        (bzi_scene){.paths = {paths, paths}, .counts = {count, count}, .self = true, .eps = eps});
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
