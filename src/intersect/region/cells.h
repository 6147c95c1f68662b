/* How cells lie side by side: which are linked, and how often the curves cross within some. */
#ifndef BZI_INTERSECT_REGION_CELLS_H
#define BZI_INTERSECT_REGION_CELLS_H

#include "intersect/region/place.h"

typedef struct {
    const bzi_operands *operands;
    bzi_worker *worker;
    bzi_fragment *items;
    size_t count;
} bzi_cells;

BZI_INLINE bzi_fragment *bzi_cells_end(bzi_cells cells) {
    return cells.items + cells.count;
}

/* Cells are linked where open sides face each other, within a pair of spans or across a joint. All
 * zeros adds nothing to that. */
typedef struct {
    bool mirrored; /* (s, t) is also (t, s), as when a chain meets itself */
    int sense;     /* cells in which the curves run the other way than this sign are left alone */
    bool cut[2];   /* no link passes the start of a closed subpath on this side */
} bzi_link_rule;

/* Set in the number of a region that is its own mirror image. */
#define BZI_OWN_MIRROR 1U

/* Gives linked fragments the same `region`, and puts them together. Under a mirrored rule it swaps
 * the sides of some. False if memory is out. */
bool bzi_link(const bzi_cells *cells, bzi_link_rule rule);

/* Takes the first set of linked cells off the rest, or an empty set if there are none. */
bzi_cells bzi_take_linked(bzi_cells *rest);

/* Puts them in order of `region`, spans and cell. */
void bzi_sort_cells(const bzi_cells *cells);

/* How many times A - B turns round zero along the outline of a plane region's cells: the number of
 * crossings within, each with its sign. Reorders them. False if memory is out. */
bool bzi_count_turns(const bzi_cells *cells, long *turns);

#endif
