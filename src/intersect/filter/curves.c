/* Two curves: boxes, powers, a grid of eighths, fat chords, Newton's method, the proof and the
 * polish. The lanes hold cells. */
#include "intersect/filter/queue.h"
#include "intersect/filter/root.h"

typedef bzi_sample distance_fn(double s, void *root);

_Static_assert(sizeof(bzi_queue) <= (size_t)BZI_FILTER_PAIRS * BZI_FILTER_PAIR_BYTES,
               "a batch has room for its queue");

BZI_INLINE bool ends_meet(const bzi_curve *a, const bzi_curve *b) {
    const double *end_a = a->points + 2 * a->degree, *end_b = b->points + 2 * b->degree;
    lanes of_a = lanes_load_halves(a->points, end_a), of_b = lanes_load_halves(b->points, end_b);
    unsigned same = lanes_bits(of_a == of_b) | lanes_bits(of_a == lanes_swap_halves(of_b)) << LANES;
    return same & same >> 1 & 0x55; /* in x and in y */
}

/* False to leave the pair open. */
BZI_INLINE bool load(bzi_form form, bzi_powers *powers, const bzi_curve *a, const bzi_curve *b,
                     double eps, double slack) {
    return !ends_meet(a, b) && bzi_powers_set(form, powers, a, b, eps, slack);
}

BZI_INLINE void subdivide(bzi_form form, const bzi_powers *powers, ints *boxes) {
    boxes[0] = bzi_boxes_of_eighths(form, bzi_terms_of(powers), 0);
    boxes[1] = bzi_boxes_of_eighths(form, bzi_terms_of(powers), 1);
}

/* Takes up to BZI_ROOTS_AT_ONCE guesses. A pair's crossings begin at `found[pair].first`. Gives a
 * bit for each pair that failed. */
BZI_INLINE uint64_t polish(bzi_form form, distance_fn *distance, const bzi_powers *powers,
                           const bzi_guess *guesses, size_t count, const bzi_filter_found *found,
                           bzi_crossing *crossings) {
    bzi_filter_root roots[BZI_ROOTS_AT_ONCE];
    bzi_equation equations[BZI_ROOTS_AT_ONCE];
    uint64_t failed = 0;
    for (size_t i = 0; i < count; i++)
        bzi_root_begin(form, &roots[i], &powers[guesses[i].pair], guesses[i].at);
    for (size_t i = 0; i < count; i++)
        bzi_root_pose(form, &roots[i], &equations[i], distance);
    bzi_newton_roots(equations, count);
    for (size_t i = 0; i < count; i++) {
        const bzi_guess *guess = &guesses[i];
        bzi_crossing *crossing = &crossings[found[guess->pair].first + guess->rank];
        crossing->pair = guess->pair;
        failed |= (uint64_t)!bzi_root_finish(&roots[i], &equations[i], guess->at, crossing)
                  << guess->pair;
    }
    return failed;
}

/* Subdivides one pair, depth first, until it is decided. Gives the number of guesses, or -1. */
BZI_INLINE int prove_one(bzi_form form, bzi_terms terms, uint64_t grid, bzi_guess *proved,
                         uint64_t *counters) {
    _Alignas(sizeof(ints)) int32_t cells[BZI_MOST_CELLS + FLOATS];
    int count = bzi_list_cells(grid, 0, cells), found = 0, splits = 2 * BZI_GRID_SPLITS, tests = 0;
    while (count) {
        int taken = count < FLOATS ? count : FLOATS;
        count -= taken;
        tests += taken;
        bzi_guesses guesses;
        bzi_compare_cells(form, terms, *(ints *)&cells[count], (1U << taken) - 1, &guesses);
        if (!guesses.near)
            continue;
        bzi_improve(form, terms, guesses.at);
        bzi_compare_cones(form, terms, &guesses);
        bzi_proof proof = bzi_prove(form, terms, &guesses);
        int more = __builtin_popcount(proof.crossing);
        if (proof.hopeless || found + more > BZI_FILTER_CROSSINGS)
            return -1;
        bzi_add_guesses(proved + found, guesses.at, proof.crossing, 0, found);
        found += more;
        BZI_EACH(lane, proof.open) {
            splits += 2;
            if (splits > BZI_FILTER_SPLITS || bzi_is_finest(guesses.cells[lane]) ||
                count + 4 > BZI_MOST_CELLS)
                return -1;
            bzi_quarter_cell(guesses.cells[lane], cells + count);
            count += 4;
        }
    }
    counters[BZI_COUNTER_SPLITS] += (uint64_t)splits;
    counters[BZI_COUNTER_CHORD_TESTS] += (uint64_t)tests;
    counters[BZI_COUNTER_POLISHES] += (uint64_t)found;
    return found;
}

_Static_assert((int)BZI_FILTER_CROSSINGS <= (int)BZI_ROOTS_AT_ONCE, "one polish serves a pair");

BZI_INLINE int filter_one(bzi_form form, distance_fn *distance, const bzi_curve *a,
                          const bzi_curve *b, double eps, double slack, bzi_crossing *crossings,
                          uint64_t *counters) {
    bzi_powers powers;
    _Alignas(sizeof(ints)) ints boxes[2];
    bzi_guess guesses[BZI_FILTER_CROSSINGS + 2];
    if (!load(form, &powers, a, b, eps, slack))
        return -1;
    if (bzi_powers_apart(form, &powers))
        return 0;
    bzi_powers_round(form, &powers);
    __asm__("" : "+m"(powers)); /* numbers are quicker to spread from memory than from registers */
    subdivide(form, &powers, boxes);
    __asm__("" : "+m"(boxes));
    int count = prove_one(form, bzi_terms_of(&powers), bzi_grid(boxes), guesses, counters);
    if (count > 0 &&
        polish(form, distance, &powers, guesses, (size_t)count, &(bzi_filter_found){0}, crossings))
        return -1;
    return count > 1 ? bzi_order_crossings(crossings, count) : count;
}

/* Fills the queue from the grids of the pairs that are `due`. */
BZI_INLINE void begin_queue(bzi_form form, bzi_queue *queue, uint64_t due) {
    _Alignas(sizeof(ints)) ints boxes[BZI_FILTER_PAIRS][2];
    uint64_t grids[BZI_FILTER_PAIRS], busy = 0;
    queue->sets = 0;
    BZI_EACH(i, due) {
        bzi_powers_round(form, &queue->powers[i]);
        queue->tallies[i] = (bzi_tally){.splits = 2 * BZI_GRID_SPLITS};
    }
    BZI_EACH(i, due) {
        subdivide(form, &queue->powers[i], boxes[i]);
    }
    BZI_EACH(i, due) {
        grids[i] = bzi_grid(boxes[i]);
        busy |= (uint64_t)(grids[i] != 0) << i;
    }
    BZI_EACH(i, busy) {
        bzi_queue_add(queue, grids[i], (int)i);
    }
}

BZI_INLINE uint64_t filter_many(bzi_form form, distance_fn *distance, bzi_filter_run *run,
                                uint64_t pairs) {
    bzi_filter_batch *batch = run->batch;
    bzi_queue *queue = run->memory;
    bzi_powers *powers = queue->powers;
    uint64_t near = pairs, open = 0;
    BZI_EACH(i, near) {
        bzi_fetch_ahead(batch, i);
        open |=
            (uint64_t)!load(form, &powers[i], &batch->a[i], &batch->b[i], batch->eps[i], run->slack)
            << i;
    }
    near &= ~open;
    BZI_EACH(i, near) {
        near ^= (uint64_t)bzi_powers_apart(form, &powers[i]) << i;
    }
    queue->failed = open;
    queue->end = run->guesses;
    begin_queue(form, queue, near);
    bzi_queue_run(form, queue, run->counters);
    open = queue->failed;
    size_t first = run->count, count = (size_t)(queue->end - run->guesses);
    BZI_EACH(i, near) {
        batch->found[i] = (bzi_filter_found){(uint16_t)first, queue->tallies[i].crossings};
        first += queue->tallies[i].crossings;
    }
    run->counters[BZI_COUNTER_SPLITS] += (uint64_t)__builtin_popcountll(near) * 2 * BZI_GRID_SPLITS;
    run->counters[BZI_COUNTER_POLISHES] += count;
    for (size_t done = 0; done < count; done += BZI_ROOTS_AT_ONCE)
        open |= polish(form, distance, powers, run->guesses + done,
                       count - done < BZI_ROOTS_AT_ONCE ? count - done : BZI_ROOTS_AT_ONCE,
                       batch->found, run->crossings);
    bzi_keep_crossings(run, first);
    return open;
}

#define DEFINE_KIND(name, degree, rational)                                                        \
    static bzi_sample name##_distance(double s, void *root) {                                      \
        return bzi_exact_distance((bzi_form){degree, rational}, s, root);                          \
    }                                                                                              \
    int BZI_KERNEL(bzi_filter_one_##name)(const bzi_curve *a, const bzi_curve *b, double eps,      \
                                          double slack, bzi_crossing *crossings,                   \
                                          uint64_t *counters) {                                    \
        return filter_one((bzi_form){degree, rational}, name##_distance, a, b, eps, slack,         \
                          crossings, counters);                                                    \
    }                                                                                              \
    uint64_t BZI_KERNEL(bzi_filter_many_##name)(bzi_filter_run * run, uint64_t pairs) {            \
        return filter_many((bzi_form){degree, rational}, name##_distance, run, pairs);             \
    }
BZI_CURVE_KINDS(DEFINE_KIND)
