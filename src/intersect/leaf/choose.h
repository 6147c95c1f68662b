/* What becomes of two pieces that are near and are no clean crossing: a leaf, or more splitting. */
#ifndef BZI_INTERSECT_LEAF_CHOOSE_H
#define BZI_INTERSECT_LEAF_CHOOSE_H

#include "intersect/leaf/leaf.h"

#define bzi_try_leaves BZI_KERNEL(bzi_try_leaves)
#define bzi_show_chords BZI_KERNEL(bzi_show_chords)

typedef struct {
    unsigned depth; /* in steps of subdivision, from 1 */
    unsigned adjacency;
    unsigned siblings; /* a bit for each pair that the same step left near */
} bzi_setting;

/* A step is far cheaper than a leaf, and settles most pairs. So pieces that are not yet flat go to
 * a leaf only from these depths on. */
enum {
    BZI_CROWDED_DEPTH = 2, /* if many siblings are near too, as along an overlap */
    BZI_ALONGSIDE_DEPTH = 3,
    BZI_CROSSING_DEPTH = 4,
    BZI_CROWD = 5
};

BZI_INLINE bool bzi_may_run_alongside(bzi_setting setting) {
    return setting.depth >= BZI_ALONGSIDE_DEPTH ||
           (setting.depth >= BZI_CROWDED_DEPTH &&
            __builtin_popcount(setting.siblings) >= BZI_CROWD);
}

/* Solves the leaf that fits, if one does. Otherwise gives a bit for each side that wants splitting.
 */
unsigned bzi_try_leaves(bzi_leaf_state *state, const bzi_quarter *pieces, bzi_setting setting);

/* Tells the observer of the chords at which subdivision stops. */
void bzi_show_chords(const bzi_leaf_state *state, const bzi_quarter *pieces);

/* A bit for each side to split; none if the pieces are done with. One that is far smaller than the
 * other waits. */
BZI_INLINE unsigned bzi_choose(bzi_leaf_state *state, const bzi_quarter *pieces,
                               bzi_setting setting) {
    double reach = state->pair->tolerances.reach;
    unsigned sides = (unsigned)(bzi_quarter_height(pieces[0]) > reach) |
                     (unsigned)(bzi_quarter_height(pieces[1]) > reach) << 1;
    if (!sides || setting.adjacency || state->coincidence.found || bzi_may_run_alongside(setting))
        sides = bzi_try_leaves(state, pieces, setting);
    double a = bzi_quarter_size(pieces[0]), b = bzi_quarter_size(pieces[1]);
    return sides != 3 ? sides : (unsigned)(LANES * a >= b) | (unsigned)(LANES * b >= a) << 1;
}

#endif
