/* Clean crossings that wait for a full set of lanes, from one pair of curves or from several. */
#ifndef BZI_INTERSECT_SEARCH_SEEDS_H
#define BZI_INTERSECT_SEARCH_SEEDS_H

#include "intersect/search/polish.h"
#include "intersect/search/quarters.h"

typedef struct {
    int count;
    bzi_shape shapes[2]; /* the same for all */
    uint32_t pairs[LANES];
    double from[2][LANES], width[2][LANES];
    lanes reach;
    lanes rows[2][BZI_MAX_NUMBERS];
} bzi_seeds;

BZI_INLINE bool bzi_seeds_take(const bzi_seeds *seeds, const bzi_shape *shapes) {
    return seeds->count == 0 || (seeds->count < LANES && seeds->shapes[0].code == shapes[0].code &&
                                 seeds->shapes[1].code == shapes[1].code);
}

/* The first seed fills every lane, so that idle lanes settle with it. */
BZI_INLINE void bzi_seeds_add(bzi_seeds *seeds, const bzi_quarter *pieces, const bzi_shape *shapes,
                              uint32_t pair, double reach) {
    int slot = seeds->count++;
    lane_mask from_slot = (lanes){0, 1, 2, 3} >= lanes_of(slot);
    for (int side = 0; side < 2; side++) {
        const bzi_quarters *quarters = pieces[side].quarters;
        int lane = pieces[side].lane, numbers = bzi_numbers(shapes[side]);
        lanes *rows = seeds->rows[side];
        for (int i = 0; i < numbers; i++) {
            lanes number = lanes_of(quarters->rows[i][lane]);
            rows[i] = slot ? lanes_pick(from_slot, number, rows[i]) : number;
        }
        seeds->shapes[side] = shapes[side];
        seeds->from[side][slot] = bzi_quarter_from(pieces[side]);
        seeds->width[side][slot] = quarters->width;
    }
    seeds->pairs[slot] = pair;
    seeds->reach = slot ? lanes_pick(from_slot, lanes_of(reach), seeds->reach) : lanes_of(reach);
}

/* Polishes the seeds into crossings. False if one failed: its pair is then left to the leaves. */
BZI_INLINE bool bzi_seeds_polish(bzi_seeds *seeds, bzi_pair *pairs, bzi_worker *worker, int dim) {
    bzi_iterate near =
        bzi_converge(seeds->shapes, seeds->rows[0], seeds->rows[1], seeds->reach, dim);
    lanes turn = vecs_wedge(near.a.velocity, near.b.velocity);
    bool sound = true;
    for (int lane = 0; lane < seeds->count; lane++) {
        bzi_pair *pair = &pairs[seeds->pairs[lane]];
        if (dim == 3 && near.settled >> lane & 1 && near.gap[lane] > pair->tolerances.eps)
            continue;
        bzi_root root = bzi_finish(&near, lane, dim);
        if (!root.accepted) {
            pair->leaves_only = true;
            sound = false;
            continue;
        }
        worker->counters[BZI_COUNTER_POLISHES]++;
        bzi_crossing *crossing =
            bzi_array_push(&worker->scratch[BZI_SCRATCH_CROSSINGS], 1, sizeof *crossing);
        if (!crossing) {
            pair->status = BZI_ERROR_MEMORY;
            continue;
        }
        *crossing = (bzi_crossing){bzi_inner(seeds->from[0][lane] + root.u * seeds->width[0][lane]),
                                   bzi_inner(seeds->from[1][lane] + root.v * seeds->width[1][lane]),
                                   bzi_frame_leave(&pair->frame, root.point), seeds->pairs[lane],
                                   dim == 3         ? 0
                                   : turn[lane] > 0 ? 1
                                                    : -1};
    }
    seeds->count = 0;
    return sound;
}

#endif
