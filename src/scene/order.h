/* The order in which a scene's paths are searched. Neighbours in a drawing are seldom neighbours in
 * its file, and once the scene outgrows the cache, taking them as given costs more than the search.
 */
#ifndef BZI_SCENE_ORDER_H
#define BZI_SCENE_ORDER_H

#include "scene/index.h"

/* The paths' numbers, with those that start near each other within `bounds` together. The caller
 * frees the array, which is null if memory is out. */
uint32_t *bzi_spatial_order(bzi_path *const *paths, size_t count, const bzi_box *bounds);

/* Puts hits in order of path_a, which is below `count`, keeping each path's run of them whole.
 * False, with nothing changed, if memory is out. */
bool bzi_restore_order(bzi_context *context, bzi_array *hits, size_t count);

#endif
