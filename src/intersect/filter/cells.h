/* Cells: a piece of A against a piece of B, both from midpoint subdivision. */
#ifndef BZI_INTERSECT_FILTER_CELLS_H
#define BZI_INTERSECT_FILTER_CELLS_H

#include "intersect/filter/piece.h"

/* A cell is, from the top of a word down, its pair's number in a batch and the middles of A's piece
 * and of B's, each counted in 2^-11 from the parameter -1. The word's lowest set bit is then the
 * radius of both. */
enum {
    BZI_CELL_SHIFT = 12,
    BZI_WHOLE = 1 << (BZI_CELL_SHIFT - 1),
    BZI_EIGHTH = BZI_WHOLE / 8,
    BZI_FINEST = BZI_WHOLE / 512, /* what is still open at this radius is likely a tangency */
    BZI_MOST_CELLS = 64
};

BZI_INLINE unsigned bzi_pair_of(int32_t cell) {
    return (unsigned)cell >> 2 * BZI_CELL_SHIFT;
}

BZI_INLINE bzi_ranges bzi_ranges_of(ints cells, int side) {
    ints middle = cells >> (side ? 0 : BZI_CELL_SHIFT) & (2 * BZI_WHOLE - 1);
    return (bzi_ranges){floats_from(middle) * (1.0F / BZI_WHOLE) - 1,
                        floats_from(cells & -cells) * (1.0F / BZI_WHOLE)};
}

/* The boxes of a curve's eighths, a side to a byte. A's are hi and -lo, and B's are lo and -hi, so
 * two boxes meet if no byte of B's is above A's. */
BZI_INLINE ints bzi_boxes_of_eighths(bzi_form form, bzi_terms powers, int side) {
    bzi_ranges eighths = {bzi_middles_of_eighths(), floats_of(1.0F / FLOATS)};
    bzi_fat_chords fat = bzi_fat_chords_of(form, powers, side, eighths, bzi_slack(powers) / 2);
    planars half = {floats_abs(fat.axis.x) + (floats_abs(fat.bend.x) + fat.rest.x),
                    floats_abs(fat.axis.y) + (floats_abs(fat.bend.y) + fat.rest.y)};
    half = planars_scale(half, floats_of(side ? -1 : 1));
    floats sides[4] = {half.x + fat.centre.x, half.y + fat.centre.y, half.x - fat.centre.x,
                       half.y - fat.centre.y};
    for (int i = 0; form.rational && i < 4; i++) {
        sides[i] = floats_within(sides[i], 1); /* only these can be much larger than the pair */
    }
    return floats_to_bytes(sides[0], sides[1], sides[2], sides[3]);
}

/* Bit 8i + j is set if the boxes of A's eighth i and B's eighth j meet. */
BZI_INLINE uint64_t bzi_grid(const ints *boxes) {
    uint64_t grid = 0;
    BZI_UNROLL for (int i = 0; i < FLOATS; i++) {
        grid |= (uint64_t)ints_bytes_within(boxes[1], (ints){0} + ((const int32_t *)boxes)[i])
                << FLOATS * i;
    }
    return grid;
}

/* Writes the cells of a pair's grid, and gives their number. It writes whole sets of lanes. */
BZI_INLINE int bzi_list_cells(uint64_t grid, int pair, int32_t *next) {
    int count = __builtin_popcountll(grid);
    do { /* a full set of lanes at a time, which spares a branch for each cell */
        uint64_t bytes = 0;
        BZI_UNROLL for (int i = 0; i < FLOATS; i++) {
            bytes |= lowest_bit(grid) << 8 * i;
            grid &= grid - 1;
        }
        ints bits = ints_of_bytes(bytes);
        *(ints *)next = ((bits & 070) << (BZI_CELL_SHIFT - 3) | (bits & 7)) * (2 * BZI_EIGHTH) +
                        (pair << 2 * BZI_CELL_SHIFT | BZI_EIGHTH << BZI_CELL_SHIFT | BZI_EIGHTH);
        next += FLOATS;
    } while (grid);
    return count;
}

BZI_INLINE bool bzi_is_finest(int32_t cell) {
    return (cell & -cell) <= BZI_FINEST;
}

BZI_INLINE void bzi_quarter_cell(int32_t cell, int32_t *quarters) {
    int32_t along_b = (cell & -cell) / 2, along_a = along_b << BZI_CELL_SHIFT;
    BZI_UNROLL for (int i = 0; i < 4; i++) {
        quarters[i] = cell + (i & 1 ? along_b : -along_b) + (i & 2 ? along_a : -along_a);
    }
}

#endif
