/* A pair of curves as the search takes it, and what the search finds. */
#ifndef BZI_INTERSECT_SEARCH_PAIR_H
#define BZI_INTERSECT_SEARCH_PAIR_H

#include <bzisect/intersect.h>

#include "core/context.h"
#include "curve/frame.h"
#include "intersect/search/fragment.h"

/* Distances, in the units of a frame. */
typedef struct {
    double noise; /* what rounding may have moved a point of a piece */
    double eps;   /* a region counts only if it comes this close */
    double reach; /* a little more: what is dropped or parted is surely beyond eps */
    double grain; /* detail smaller than this is not resolved */
} bzi_tolerances;

/* Tangents count as parallel below this sine. At a double root, rounding the gap by 2^-52 turns
 * them by about 2^-25. */
#define BZI_PARALLEL_SINE 0x1p-22

/* How many times the noise goes into the least eps, and the grain into any eps. A finer grain costs
 * splits at every cusp, and this one moves the edge of a region by under 2%. */
#define BZI_NOISES_IN_FLOOR 16
#define BZI_GRAINS_IN_EPS 64

/* Framed points are nearer than this, so a larger eps changes nothing. */
#define BZI_FRAME_DIAMETER 16

BZI_INLINE bzi_tolerances bzi_tolerances_for(double eps, double magnitude, const bzi_frame *frame) {
    double floor = greatest(magnitude * frame->scale, 1) * BZI_EPS_FLOOR;
    double noise = floor / BZI_NOISES_IN_FLOOR;
    eps = clamp(eps * frame->scale, floor, BZI_FRAME_DIAMETER);
    return (bzi_tolerances){noise, eps + noise / 2, eps + 2 * noise,
                            greatest(eps / BZI_GRAINS_IN_EPS, 2 * noise)};
}

/* How the curves of a pair lie in one chain that is searched against itself. */
enum {
    BZI_SAME_CURVE = 1,
    BZI_A_THEN_B = 2, /* A's end is B's start */
    BZI_B_THEN_A = 4
};

/* The adjacency of piece i of A's pieces and piece j of B's, given that of the wholes. */
BZI_INLINE unsigned bzi_inherit(unsigned adjacency, int i, int pieces_a, int j, int pieces_b) {
    if (adjacency & BZI_SAME_CURVE)
        return i == j ? BZI_SAME_CURVE : j == i + 1 ? BZI_A_THEN_B : 0;
    return adjacency & ((i == pieces_a - 1 && j == 0 ? BZI_A_THEN_B : 0U) |
                        (j == pieces_b - 1 && i == 0 ? BZI_B_THEN_A : 0U));
}

typedef struct {
    /* Given. */
    const bzi_curve *curves[2];
    double eps;
    double magnitude; /* the largest coordinate of what the curves are part of; may start at 0 */
    uint32_t spans[2];
    uint8_t adjacency;
    /* Kept by the search. */
    bool leaves_only;  /* a quick polish has failed, so every contact goes through a leaf */
    bzi_status status; /* for bad input of any kind, BZI_ERROR_ARGUMENT */
    bzi_frame frame;
    bzi_tolerances tolerances;
} bzi_pair;

/* Cheaper than an initialiser, which would clear what the search fills in. */
BZI_INLINE void bzi_pair_set(bzi_pair *pair, const bzi_curve *a, const bzi_curve *b, double eps) {
    pair->curves[0] = a;
    pair->curves[1] = b;
    pair->eps = eps;
    pair->magnitude = 0;
    pair->spans[0] = pair->spans[1] = 0;
    pair->adjacency = 0;
    pair->leaves_only = false;
}

/* A transversal hit that lies well inside two pieces, so that nothing can merge with it. */
typedef struct {
    double s, t;
    vec point;
    uint32_t pair;
    int32_t direction; /* the sign of A' x B'; 0 in space */
} bzi_crossing;

enum {
    BZI_PAIRS_AT_ONCE = 32 /* enough to keep the polish's lanes full, and within the first cache */
};

/* Searches each pair, and appends to the worker's crossings and fragments in the pairs' order.
 * What a failed pair has left there is to be ignored. */
typedef void bzi_search_fn(const bzi_options *options, bzi_worker *worker, bzi_pair *pairs,
                           size_t count);

bzi_search_fn bzi_search_portable, bzi_search_avx2;

BZI_INLINE void bzi_search(const bzi_options *options, bzi_worker *worker, bzi_pair *pairs,
                           size_t count) {
#ifdef BZI_HAS_AVX2_KERNELS
    if (!options->portable && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        bzi_search_avx2(options, worker, pairs, count);
        return;
    }
#endif
    bzi_search_portable(options, worker, pairs, count);
}

#endif
