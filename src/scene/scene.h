/* The whole pipeline for scenes: trees, candidates, contacts. */
#ifndef BZI_SCENE_SCENE_H
#define BZI_SCENE_SCENE_H

#include "scene/contacts.h"

/* Checks a set of paths against a dimension, which may start at 0, and sets that. */
bzi_status bzi_check_set(bzi_context *context, const char *name, bzi_path *const *paths,
                         size_t count, int *dim);

/* Gives failed findings their message, and returns their status. */
bzi_status bzi_explain_scene(bzi_context *context, const bzi_scene *scene,
                             const bzi_findings *found);

/* The hits of a scene whose paths and eps are good. Trees that are null are built. */
bzi_result bzi_intersect_scene(bzi_context *context, bzi_scene scene);

#endif
