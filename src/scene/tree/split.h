/* Parting the entries of a node between its two halves. */
#ifndef BZI_SCENE_TREE_SPLIT_H
#define BZI_SCENE_TREE_SPLIT_H

#include "scene/tree/tree.h"

/* Entries that are reordered together with their bands, which may be null. */
typedef struct {
    bzi_entry *entries;
    bzi_band *bands;
    size_t count; /* more than a leaf's */
} bzi_entry_list;

/* Parts them by place, and returns how many come first. Each half gets a quarter or more. */
size_t bzi_split_by_place(bzi_entry_list list);

/* Puts last those that are much larger than most, and returns how many are not. Among small entries
 * they would widen every node above them. */
size_t bzi_split_by_size(bzi_entry_list list);

#endif
