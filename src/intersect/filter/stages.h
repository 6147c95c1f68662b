/* What the filter's kernels share. */
#ifndef BZI_INTERSECT_FILTER_STAGES_H
#define BZI_INTERSECT_FILTER_STAGES_H

#include "core/floats.h"
#include "intersect/filter/filter.h"

#define BZI_UNROLL _Pragma("GCC unroll 8")

/* In a parameter from -1 to 1: a crossing is proved to be the only contact this far around. */
#define BZI_ISOLATION 0x1p-7F

/* An eps above this share of a pair's size leaves too little to prove with. */
#define BZI_FILTER_COARSEST 0x1p-9

/* The kinds of pairs of curves that have kernels: a name, a degree, and whether they are rational.
 */
#ifdef BZI_SMALL /* quadratics pass for cubics, and the search takes the others */
#define BZI_CURVE_KINDS(X) X(cubics, 3, false)
#define BZI_KINDS(X) X(segments, ) X(line, ) BZI_CURVE_KINDS(X)
#else
#define BZI_CURVE_KINDS(X)                                                                         \
    X(quadratics, 2, false)                                                                        \
    X(cubics, 3, false) X(septics, 7, false) X(conics, 2, true) X(rational_cubics, 3, true)
#define BZI_KINDS(X) X(segments, ) X(line, ) BZI_CURVE_KINDS(X) X(space, )
#endif

enum {
    BZI_GRID_SPLITS = 7,         /* of one curve into eighths */
    BZI_FILTER_PAIR_BYTES = 1728 /* the most that a kernel keeps for a pair */
};

/* A proved crossing that waits for the polish. */
typedef struct {
    float at[2];
    uint16_t pair, rank; /* among its pair's */
} bzi_guess;

/* A batch on its way through the kernels. */
typedef struct {
    bzi_filter_batch *batch;
    double slack;
    uint64_t *counters;
    void *memory;            /* BZI_FILTER_PAIR_BYTES for each pair */
    bzi_guess *guesses;      /* room for the most crossings, and two more */
    bzi_crossing *crossings; /* likewise */
    size_t count;            /* of those */
} bzi_filter_run;

/* Takes a bit for each pair of its kind, and gives those that it leaves open. */
typedef uint64_t bzi_filter_kind_fn(bzi_filter_run *run, uint64_t pairs);

#define BZI_DECLARE_KIND(name, ...)                                                                \
    bzi_filter_one_fn BZI_KERNEL(bzi_filter_one_##name);                                           \
    bzi_filter_kind_fn BZI_KERNEL(bzi_filter_many_##name);
BZI_KINDS(BZI_DECLARE_KIND)
bzi_filter_touch_fn BZI_KERNEL(bzi_lines_touch);

/* A loop over the numbers of the bits that are set. */
#define BZI_EACH(i, bits)                                                                          \
    for (uint64_t left_ = (bits), (i) = 0;                                                         \
         left_ && ((i) = (uint64_t)__builtin_ctzll(left_), true); left_ &= left_ - 1)

/* A batch is read in bursts, which the processor does not foresee. Nor does it heed a burst of
 * hints, so they are spread over a stage. */
BZI_INLINE void bzi_fetch_ahead(const bzi_filter_batch *batch, uint64_t pair) {
    __builtin_prefetch(batch->a[pair + batch->ahead].points);
    __builtin_prefetch(batch->b[pair + batch->ahead].points);
    __builtin_prefetch(&batch->a[pair + 2 * batch->ahead]);
    __builtin_prefetch(&batch->b[pair + 2 * batch->ahead]);
    for (int i = 0; i < 2; i++) /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
        __builtin_prefetch((const void *)(batch->outputs[i] + (size_t)pair * BZI_CACHE_LINE), 1);
}

BZI_INLINE floats bzi_middles_of_eighths(void) {
    return (floats){-7, -5, -3, -1, 1, 3, 5, 7} / 8;
}

/* The bits of this double, less those of a power of two p, are those of 1 / 2p. */
#define BZI_EXPONENT_MIRROR 0x1p1022

/* The power of two that brings a size into [1/2, 1), and its inverse. From 2^1022 on it is 0
 * or negative. */
BZI_INLINE lanes bzi_unit_for(lanes size, lanes *inverse) {
    lane_mask exponent = (lane_mask)size & (lane_mask)lanes_of(INFINITY);
    *inverse = (lanes)exponent * 2;
    return (lanes)((lane_mask)lanes_of(BZI_EXPONENT_MIRROR) - exponent);
}

/* Writes a guess for each lane in `chosen`, and up to two more: that mostly spares a branch. */
BZI_INLINE void bzi_add_guesses(bzi_guess *next, const floats *at, unsigned chosen, uint64_t pair,
                                int rank) {
    do {
        BZI_UNROLL for (int i = 0; i < 2; i++) {
            uint64_t lane = lowest_bit(chosen) % FLOATS;
            *next++ = (bzi_guess){{at[0][lane], at[1][lane]}, (uint16_t)pair, (uint16_t)rank++};
            chosen &= chosen - 1;
        }
    } while (chosen);
}

/* Whether a polished parameter, from 0 to 1, is that of the root that was proved. */
BZI_INLINE bool bzi_is_at_guess(double param, float guess) {
    return fabs(2 * param - 1 - guess) < BZI_ISOLATION / 4;
}

/* Sorts a pair's crossings, and gives the number of different ones. */
int bzi_order_crossings(bzi_crossing *crossings, int count);

/* Does that for the pairs of a run's new crossings, up to number `end`, and counts those in. */
void bzi_keep_crossings(bzi_filter_run *run, size_t end);

#endif
