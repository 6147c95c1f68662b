/* Which spans of a path need not be searched against each other. A stretch whose tangents stay
 * within 60 degrees of one direction comes near itself only in the region round s = t, which is no
 * hit. A span's horizon is the end of such a stretch that starts with it. */
#ifndef BZI_SCENE_TREE_HORIZON_H
#define BZI_SCENE_TREE_HORIZON_H

#include "path/span.h"
#include "scene/tree/entry.h"

/* Added to a horizon that lies past the start of a closed subpath. */
#define BZI_HORIZON_LAP (UINT32_C(1) << 31)

/* Sets `subpath`, its first span, and `horizon` in a path's entries, which are in order. Stretches
 * are followed no farther than matters when `reach` counts as near. */
void bzi_find_horizons(const bzi_path *path, double reach, bzi_entry *entries);

/* Whether no span under one entry or node makes a hit with any under another, for that reason. */
BZI_INLINE bool bzi_within_horizon(const bzi_entry *a, const bzi_entry *b) {
    return (a->path == b->path) & (a->subpath == b->subpath) &
           (((b->span < a->horizon) & (a->span < b->horizon)) |
            (a->span + BZI_HORIZON_LAP < b->horizon) | (b->span + BZI_HORIZON_LAP < a->horizon));
}

#endif
