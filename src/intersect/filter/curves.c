/* Two curves: boxes, powers, a grid of eighths, fat chords, Newton's method, the proof and the
 * polish. The lanes hold cells of one pair.
 *
 * Each stage is one long chain of arithmetic. So a batch takes all its pairs through a stage before
 * the next, and the processor overlaps them. */
#include "intersect/filter/root.h"

typedef bzi_sample distance_fn(double s, void *root);

/* One pair on its way through the stages. */
typedef struct {
    _Alignas(sizeof(lanes)) ints boxes[2];
    bzi_guesses guesses;
    int splits, chord_tests, crossings;
    uint64_t grid;
    _Alignas(sizeof(lanes)) bzi_cells cells;
    _Alignas(sizeof(lanes)) bzi_powers powers;
} attempt;

_Static_assert(sizeof(attempt) <= BZI_FILTER_PAIR_BYTES, "a batch has room for its attempts");

BZI_INLINE bool ends_meet(const bzi_curve *a, const bzi_curve *b) {
    const double *end_a = a->points + 2 * a->degree, *end_b = b->points + 2 * b->degree;
    lanes of_a = lanes_load_halves(a->points, end_a), of_b = lanes_load_halves(b->points, end_b);
    unsigned same = lanes_bits(of_a == of_b) | lanes_bits(of_a == lanes_swap_halves(of_b)) << LANES;
    return same & same >> 1 & 0x55; /* in x and in y */
}

/* This and decide() give false to leave the pair open. */
BZI_INLINE bool load(bzi_form form, attempt *p, const bzi_curve *a, const bzi_curve *b, double eps,
                     double slack) {
    return !ends_meet(a, b) && bzi_powers_set(form, &p->powers, a, b, eps, slack);
}

BZI_INLINE void subdivide(bzi_form form, attempt *p) {
    p->splits = 2 * BZI_GRID_SPLITS;
    p->chord_tests = p->crossings = 0;
    p->boxes[0] = bzi_boxes_of_eighths(form, &p->powers, 0);
    p->boxes[1] = bzi_boxes_of_eighths(form, &p->powers, 1);
}

BZI_INLINE void compare(bzi_form form, attempt *p) {
    int taken = p->cells.count < FLOATS ? p->cells.count : FLOATS;
    p->cells.count -= taken;
    p->chord_tests += taken;
    bzi_compare_cells(form, &p->powers, *(ints *)&p->cells.items[p->cells.count], (1U << taken) - 1,
                      &p->guesses);
}

/* Appends to the guesses. */
BZI_INLINE bool decide(bzi_form form, attempt *p, size_t pair, bzi_guess **end) {
    bzi_proof proof = bzi_prove(form, &p->powers, &p->guesses);
    int count = __builtin_popcount(proof.crossing);
    if (proof.hopeless || p->crossings + count > BZI_FILTER_CROSSINGS)
        return false;
    bzi_add_guesses(*end, p->guesses.at, proof.crossing, pair, p->crossings);
    *end += count;
    p->crossings += count;
    BZI_EACH(lane, proof.open) {
        p->splits += 2;
        if (p->splits > BZI_FILTER_SPLITS || !bzi_cells_split(&p->cells, p->guesses.cells[lane]))
            return false;
    }
    return true;
}

/* Takes up to BZI_ROOTS_AT_ONCE guesses. A pair's crossings begin at `found[pair].first`. Gives a
 * bit for each pair that failed. */
BZI_INLINE uint64_t polish(bzi_form form, distance_fn *distance, const attempt *attempts,
                           const bzi_guess *guesses, size_t count, const bzi_filter_found *found,
                           bzi_crossing *crossings) {
    bzi_filter_root roots[BZI_ROOTS_AT_ONCE];
    bzi_equation equations[BZI_ROOTS_AT_ONCE];
    uint64_t failed = 0;
    for (size_t i = 0; i < count; i++)
        bzi_root_begin(form, &roots[i], &attempts[guesses[i].pair].powers, guesses[i].at);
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

BZI_INLINE void count_work(const attempt *p, uint64_t *counters) {
    counters[BZI_COUNTER_SPLITS] += (uint64_t)p->splits;
    counters[BZI_COUNTER_CHORD_TESTS] += (uint64_t)p->chord_tests;
    counters[BZI_COUNTER_POLISHES] += (uint64_t)p->crossings;
}

_Static_assert((int)BZI_FILTER_CROSSINGS <= (int)BZI_ROOTS_AT_ONCE, "one polish serves a pair");

BZI_INLINE int filter_one(bzi_form form, distance_fn *distance, const bzi_curve *a,
                          const bzi_curve *b, double eps, double slack, bzi_crossing *crossings,
                          uint64_t *counters) {
    attempt p;
    bzi_guess guesses[BZI_FILTER_CROSSINGS + 2], *end = guesses;
    if (!load(form, &p, a, b, eps, slack))
        return -1;
    if (bzi_powers_apart(form, &p.powers))
        return 0;
    bzi_powers_round(form, &p.powers);
    __asm__(""
            : "+m"(p.powers)); /* numbers are quicker to spread from memory than from registers */
    subdivide(form, &p);
    __asm__("" : "+m"(p.boxes));
    bzi_cells_begin(&p.cells, bzi_grid(p.boxes));
    while (p.cells.count) {
        compare(form, &p);
        if (!p.guesses.near)
            continue;
        bzi_improve(form, &p.powers, p.guesses.at);
        bzi_compare_cones(form, &p.powers, &p.guesses);
        if (!decide(form, &p, 0, &end))
            return -1;
    }
    count_work(&p, counters);
    if (p.crossings &&
        polish(form, distance, &p, guesses, (size_t)p.crossings, &(bzi_filter_found){0}, crossings))
        return -1;
    return p.crossings > 1 ? bzi_order_crossings(crossings, p.crossings) : p.crossings;
}

/* Subdivides the pairs that are `due` until each is decided, and gives those that stay open. */
BZI_INLINE uint64_t prove_all(bzi_form form, attempt *all, uint64_t due, bzi_guess **end) {
    uint64_t open = 0, idle = 0;
    BZI_EACH(i, due) {
        bzi_powers_round(form, &all[i].powers);
    }
    BZI_EACH(i, due) {
        subdivide(form, &all[i]);
    }
    BZI_EACH(i, due) {
        all[i].grid = bzi_grid(all[i].boxes);
        idle |= (uint64_t)!all[i].grid << i;
    }
    BZI_EACH(i, due & ~idle) {
        bzi_cells_begin(&all[i].cells, all[i].grid);
    }
    while (due &= ~(open | idle)) {
        uint64_t near = 0;
        BZI_EACH(i, due) {
            compare(form, &all[i]);
            near |= (uint64_t)(all[i].guesses.near != 0) << i;
            idle |= (uint64_t)!all[i].cells.count << i;
        }
        BZI_EACH(i, near) {
            bzi_improve(form, &all[i].powers, all[i].guesses.at);
        }
        BZI_EACH(i, near) {
            bzi_compare_cones(form, &all[i].powers, &all[i].guesses);
        }
        BZI_EACH(i, near) {
            open |= (uint64_t)!decide(form, &all[i], i, end) << i;
            idle &= ~((uint64_t)(all[i].cells.count != 0) << i);
        }
    }
    return open;
}

BZI_INLINE uint64_t filter_many(bzi_form form, distance_fn *distance, bzi_filter_run *run,
                                uint64_t pairs) {
    bzi_filter_batch *batch = run->batch;
    attempt *all = run->memory;
    uint64_t near = pairs, open = 0;
    BZI_EACH(i, near) {
        bzi_fetch_ahead(batch, i);
        open |=
            (uint64_t)!load(form, &all[i], &batch->a[i], &batch->b[i], batch->eps[i], run->slack)
            << i;
    }
    near &= ~open;
    BZI_EACH(i, near) {
        near ^= (uint64_t)bzi_powers_apart(form, &all[i].powers) << i;
    }
    bzi_guess *end = run->guesses;
    open |= prove_all(form, all, near, &end);
    size_t first = run->count;
    BZI_EACH(i, near) {
        batch->found[i] = (bzi_filter_found){(uint16_t)first, (uint16_t)all[i].crossings};
        first += (size_t)all[i].crossings;
        count_work(&all[i], run->counters);
    }
    for (size_t done = 0, count = (size_t)(end - run->guesses); done < count;
         done += BZI_ROOTS_AT_ONCE)
        open |= polish(form, distance, all, run->guesses + done,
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
