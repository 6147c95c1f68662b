/* Cells: a piece of A against a piece of B, both from midpoint subdivision. */
#ifndef BZI_INTERSECT_FILTER_CELLS_H
#define BZI_INTERSECT_FILTER_CELLS_H

#include "intersect/filter/piece.h"

/* A cell is the middles of its two pieces, A's in the upper half of a word, each counted in 2^-14
 * from the parameter -1. The lowest set bit of a middle is then the piece's radius. */
enum {
    BZI_CELL_SHIFT = 16,
    BZI_WHOLE = 1 << 14,
    BZI_EIGHTH = BZI_WHOLE / 8,
    BZI_FINEST = BZI_WHOLE / 128, /* what is still open at this radius is likely a tangency */
    BZI_MOST_CELLS = 64
};

/* The cells that may hold a contact, as a stack. */
typedef struct {
    int count;
    int32_t items[BZI_MOST_CELLS + FLOATS];
} bzi_cells;

BZI_INLINE bzi_ranges bzi_ranges_of(bzi_form form, ints cells, int side) {
    if (form.degrees[side] == 1)
        return (bzi_ranges){floats_of(0), floats_of(1)};
    ints middle = cells >> (side ? 0 : BZI_CELL_SHIFT) & (2 * BZI_WHOLE - 1);
    return (bzi_ranges){floats_from(middle) * (1.0F / BZI_WHOLE) - 1,
                        floats_from(middle & -middle) * (1.0F / BZI_WHOLE)};
}

BZI_INLINE ints bzi_eighths(void) {
    return (ints){1, 3, 5, 7, 9, 11, 13, 15} * BZI_EIGHTH;
}

typedef struct {
    planars lo, hi;
} bzi_boxes;

BZI_INLINE bzi_boxes bzi_boxes_of_eighths(bzi_form form, const bzi_powers *powers, int side) {
    bzi_fat_chords fat = bzi_fat_chords_of(
        form, powers, side, bzi_ranges_of(form, bzi_eighths(), 1), floats_of(powers->slack / 2));
    planars half = {floats_abs(fat.axis.x) + (floats_abs(fat.bend.x) + fat.rest.x),
                    floats_abs(fat.axis.y) + (floats_abs(fat.bend.y) + fat.rest.y)};
    return (bzi_boxes){planars_sub(fat.centre, half),
                       {fat.centre.x + half.x, fat.centre.y + half.y}};
}

/* Bit 8i + j is set if the boxes of A's eighth i and B's eighth j meet. */
BZI_INLINE uint64_t bzi_grid(bzi_form form, const bzi_powers *powers) {
    bzi_boxes a = bzi_boxes_of_eighths(form, powers, 0), b = bzi_boxes_of_eighths(form, powers, 1);
    uint64_t apart = 0;
    __asm__("" : "+m"(a)); /* a lane is quicker to spread from memory than from a register */
    BZI_UNROLL for (int i = 0; i < FLOATS; i++) {
        ints gaps = (ints)(a.hi.x[i] - b.lo.x) | (ints)(b.hi.x - a.lo.x[i]) |
                    (ints)(a.hi.y[i] - b.lo.y) | (ints)(b.hi.y - a.lo.y[i]);
        apart |= (uint64_t)ints_signs(gaps) << FLOATS * i;
    }
    return ~apart;
}

/* The first cells: a whole line against each eighth of B, or else the eighths whose boxes meet. */
BZI_INLINE void bzi_cells_begin(bzi_form form, const bzi_powers *powers, bzi_cells *cells) {
    if (form.degrees[0] == 1) {
        *(ints *)cells->items = bzi_eighths();
        cells->count = FLOATS;
        return;
    }
    uint64_t grid = bzi_grid(form, powers);
    int32_t *next = cells->items;
    cells->count = __builtin_popcountll(grid);
    do { /* a full set of lanes at a time, which spares a branch for each cell */
        ints bits;
        BZI_UNROLL for (int i = 0; i < FLOATS; i++) {
            bits[i] = __builtin_ctzll(grid | UINT64_C(1) << 63);
            grid &= grid - 1;
        }
        *(ints *)next = ((bits / 8 * 2 + 1) << BZI_CELL_SHIFT | ((bits & 7) * 2 + 1)) * BZI_EIGHTH;
        next += FLOATS;
    } while (grid);
}

/* Stacks the halves or quarters of a cell. False if it is too small, or the stack is full. */
BZI_INLINE bool bzi_cells_split(bzi_form form, bzi_cells *cells, int32_t cell) {
    int32_t along_b = (cell & -cell) / 2, along_a = along_b << BZI_CELL_SHIFT;
    int parts = form.degrees[0] == 1 ? 2 : 4;
    if (along_b < BZI_FINEST || cells->count + parts > BZI_MOST_CELLS)
        return false;
    BZI_UNROLL for (int i = 0; i < parts; i++) {
        cells->items[cells->count++] = cell + (i & 1 ? along_b : -along_b) +
                                       (parts == 2 ? 0
                                        : i & 2    ? along_a
                                                   : -along_a);
    }
    return true;
}

#endif
