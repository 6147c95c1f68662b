/* Fragments: what the leaves find, and what merging makes regions of.
 *
 * The leaves cut the plane of (s, t) into cells, as in the free-space diagram of Alt and Godau
 * ("Computing the Fréchet distance between two polygonal curves", Int. J. Comput. Geom. Appl.).
 * What is within reach in one cell is connected, and meets each side in at most one interval. */
#ifndef BZI_INTERSECT_SEARCH_FRAGMENT_H
#define BZI_INTERSECT_SEARCH_FRAGMENT_H

#include <stdint.h>

/* What a leaf knows of the directions in a fragment. */
enum {
    BZI_LEFTWARD = 1, /* A heads to B's left throughout */
    BZI_RIGHTWARD = 2,
    BZI_UNSTEADY = 4,  /* neither can be said */
    BZI_PARALLEL = 8,  /* somewhere the tangents are parallel */
    BZI_STALLED = 16,  /* a curve stands still, and may turn back */
    BZI_ONE_SIDED = 32 /* it is a whole region, and A leaves it on the side where it came */
};

/* The bit for the side of a cell that lies at the start (0) or end (1) of A's piece or B's. */
#define BZI_WALL(side, end) (1U << (2 * (side) + (end)))
#define BZI_ALL_WALLS 15U

/* The same sides of a cell, once A and B have changed places. */
static inline uint8_t bzi_swap_walls(unsigned walls) {
    return (walls << 2 | walls >> 2) & BZI_ALL_WALLS;
}

/* A contact and its cell. A cell may have several, but different cells do not overlap, and
 * neighbours share their border exactly. Arrays are indexed by side: 0 for A, 1 for B. */
typedef struct {
    double lo[2], hi[2]; /* the cell */
    double at[2], gap;   /* exactly 0 or 1 only at a curve's end */
    uint32_t spans[2];
    uint32_t pair;
    uint32_t region; /* set by merging */
    float along;     /* how far the curves run together here; negative if opposed, 0 if oblique */
    uint8_t headings;
    uint8_t walls; /* the sides of the cell that are wholly beyond reach; the others are open */
} bzi_fragment;

#endif
