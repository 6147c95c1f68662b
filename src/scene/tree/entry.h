/* What a tree holds for each span. */
#ifndef BZI_SCENE_TREE_ENTRY_H
#define BZI_SCENE_TREE_ENTRY_H

#include <stdint.h>

#include "scene/tree/box.h"

#define BZI_MANY_PATHS UINT32_MAX

/* A span or a piece of one. The box is widened by its path's floor of eps. */
typedef struct {
    bzi_box box;
    uint32_t path, span;
    /* See scene/tree/horizon.h. Both are 0 unless the tree is for a self search. */
    uint32_t subpath, horizon;
} bzi_entry;

#endif
