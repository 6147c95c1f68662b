/* Fragments: what the leaves find, and what merging makes regions of. */
#ifndef BZI_INTERSECT_SEARCH_FRAGMENT_H
#define BZI_INTERSECT_SEARCH_FRAGMENT_H

#include <stdint.h>

/* What a leaf knows of the directions in a fragment. */
enum {
    BZI_LEFTWARD = 1, /* A heads to B's left throughout */
    BZI_RIGHTWARD = 2,
    BZI_UNSTEADY = 4, /* neither can be said */
    BZI_PARALLEL = 8  /* somewhere the tangents are parallel */
};

/* A connected part of a region within eps. Arrays are indexed by side: 0 for A, 1 for B. */
typedef struct {
    double lo[2], hi[2]; /* a box of parameters round it */
    double at[2], gap;   /* its best point; exactly 0 or 1 only at a curve's end */
    uint32_t spans[2];
    uint32_t pair;
    float along; /* how far the curves run together in it; negative if opposed */
    uint8_t headings;
} bzi_fragment;

#endif
