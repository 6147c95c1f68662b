/* The filter's stages: boxes, powers, a grid of eighths, fat chords, Newton's method, the proof and
 * the polish. The lanes hold cells of one pair.
 *
 * Each stage is one long chain of arithmetic. So a batch takes all its pairs of one form through a
 * stage before the next, and the processor overlaps them. */
#include "intersect/filter/filter.h"

#include "core/sort.h"
#include "intersect/filter/root.h"
#include "intersect/search/prepare.h"

/* Each form that has kernels: its name, its degrees, and whether it is rational. */
#define FORMS(X)                                                                                   \
    X(line, 1, 3, false)                                                                           \
    X(quadratic, 2, 2, false)                                                                      \
    X(cubic, 3, 3, false)                                                                          \
    X(septic, 7, 7, false)                                                                         \
    X(conic, 2, 2, true)                                                                           \
    X(rational_cubic, 3, 3, true)

#define FORM_NAME(name, ...) FORM_##name,
enum {
    FORMS(FORM_NAME) OPEN,
    APART
};

enum {
    GRID_SPLITS = 7, /* of one curve into eighths */
    ROOTS_AT_ONCE = 16
};

typedef bzi_sample distance_fn(double s, void *root);

/* One pair on its way through the filter. */
typedef struct {
    bzi_guesses guesses;
    double reach;
    int splits, chord_tests, crossings;
    bzi_powers powers;
    bzi_cells cells;
} attempt;

/* A proved crossing that waits for the polish. */
typedef struct {
    float at[2];
    uint16_t pair, rank; /* among its pair's */
} seed;

BZI_INLINE bool ends_meet(const bzi_curve *a, const bzi_curve *b) {
    const double *end_a = a->points + 2 * a->degree, *end_b = b->points + 2 * b->degree;
    lanes of_a = lanes_load_halves(a->points, end_a), of_b = lanes_load_halves(b->points, end_b);
    unsigned same = lanes_bits(of_a == of_b) | lanes_bits(of_a == lanes_swap_halves(of_b)) << LANES;
    return same & same >> 1 & 0x55;
}

/* The form of a pair, or OPEN or APART. Sets the distance within which its curves count as near. */
BZI_INLINE int classify(const bzi_curve *a, const bzi_curve *b, double eps, double *reach) {
    static const uint8_t forms[2][BZI_POWERS + 1] = {
        {OPEN, FORM_line, FORM_quadratic, FORM_cubic, FORM_septic, FORM_septic, FORM_septic,
         FORM_septic, OPEN},
        {OPEN, FORM_conic, FORM_conic, FORM_rational_cubic, OPEN, OPEN, OPEN, OPEN, OPEN}};
    bzi_pair pair;
    bzi_pair_set(&pair, a, b, eps);
    bool near = bzi_prepare(&pair, 2), rational = a->weights || b->weights;
    if (pair.status)
        return OPEN;
    *reach = eps + pair.magnitude * (2 * BZI_EPS_FLOOR);
    int most = a->degree > b->degree ? a->degree : b->degree;
    int form = forms[rational][most < BZI_POWERS ? most : BZI_POWERS];
    form &= -(int)!((form <= FORM_cubic) & ((a->degree == 1) | (b->degree == 1)));
    return form + (APART - form) * !near;
}

/* These stages give false to leave the pair open. */

BZI_INLINE bool load(bzi_form form, attempt *p, const bzi_curve *a, const bzi_curve *b,
                     double slack) {
    const bzi_curve *curves[2] = {a, b};
    int swapped = p->powers.swapped = form.degrees[0] == 1 && a->degree != 1;
    p->splits = form.degrees[0] == 1 ? GRID_SPLITS : 2 * GRID_SPLITS;
    p->chord_tests = p->crossings = 0;
    return !ends_meet(a, b) &&
           bzi_powers_set(form, &p->powers, curves[swapped], curves[1 - swapped], p->reach, slack);
}

BZI_INLINE void compare(bzi_form form, attempt *p) {
    int taken = p->cells.count < FLOATS ? p->cells.count : FLOATS;
    p->cells.count -= taken;
    p->chord_tests += taken;
    bzi_compare_cells(form, &p->powers, *(ints *)&p->cells.items[p->cells.count], (1U << taken) - 1,
                      &p->guesses);
}

/* Appends to the seeds, which need room for two more than the pair's share. */
BZI_INLINE bool decide(bzi_form form, attempt *p, size_t pair, seed **seeds) {
    bzi_proof proof = bzi_prove(form, &p->powers, &p->guesses);
    int count = __builtin_popcount(proof.crossing);
    if (proof.hopeless || p->crossings + count > BZI_FILTER_CROSSINGS)
        return false;
    seed *next = *seeds;
    unsigned left = proof.crossing;
    int rank = p->crossings;
    do { /* two at a time, which mostly spares a branch on their number */
        BZI_UNROLL for (int i = 0; i < 2; i++) {
            int lane = __builtin_ctz(left | 1U << (FLOATS - 1));
            *next++ = (seed){
                {p->guesses.at[0][lane], p->guesses.at[1][lane]}, (uint16_t)pair, (uint16_t)rank++};
            left &= left - 1;
        }
    } while (left);
    *seeds += count;
    p->crossings += count;
    for (left = proof.open; left; left &= left - 1) {
        p->splits += 2;
        if (p->splits > BZI_FILTER_SPLITS ||
            !bzi_cells_split(form, &p->cells, p->guesses.cells[__builtin_ctz(left)]))
            return false;
    }
    return true;
}

BZI_INLINE bool is_earlier(const void *first, const void *second) {
    const bzi_crossing *a = first, *b = second;
    return a->s < b->s || (a->s == b->s && a->t < b->t);
}

/* Sorts a pair's crossings, and gives their number. Each cell that borders on a root has claimed
 * it. Different roots are over BZI_ISOLATION / 4 apart in s or t. */
static int put_in_order(bzi_crossing *crossings, int count) {
    bzi_sort(crossings, (size_t)count, sizeof *crossings, is_earlier);
    int kept = 1;
    for (int i = 1; i < count; i++) {
        bool copy = false;
        for (int k = kept - 1; k >= 0 && crossings[i].s - crossings[k].s < BZI_ISOLATION / 8; k--)
            copy |= fabs(crossings[i].t - crossings[k].t) < BZI_ISOLATION / 8;
        if (!copy && kept++ != i)
            crossings[kept - 1] = crossings[i];
    }
    return kept;
}

BZI_INLINE void count_work(const attempt *p, uint64_t *counters) {
    counters[BZI_COUNTER_SPLITS] += (uint64_t)p->splits;
    counters[BZI_COUNTER_CHORD_TESTS] += (uint64_t)p->chord_tests;
    counters[BZI_COUNTER_POLISHES] += (uint64_t)p->crossings;
}

BZI_INLINE int filter_one(bzi_form form, distance_fn *distance, const bzi_curve *a,
                          const bzi_curve *b, double reach, double slack, bzi_crossing *crossings,
                          uint64_t *counters) {
    attempt p;
    seed seeds[BZI_FILTER_CROSSINGS + 2], *end = seeds;
    p.reach = reach;
    if (!load(form, &p, a, b, slack))
        return -1;
    bzi_cells_begin(form, &p.powers, &p.cells);
    while (p.cells.count) {
        compare(form, &p);
        if (!p.guesses.near)
            continue;
        bzi_improve(form, &p.powers, p.guesses.at);
        if (!decide(form, &p, 0, &end))
            return -1;
    }
    bzi_filter_root roots[BZI_FILTER_CROSSINGS];
    for (int i = 0; i < p.crossings; i++) {
        bzi_root_begin(form, &roots[i], &p.powers, seeds[i].at);
        bzi_root_pose(form, &roots[i], distance);
    }
    for (int i = 0; i < p.crossings; i++)
        if (!bzi_root_finish(form, &roots[i], seeds[i].at, &crossings[i]))
            return -1;
    count_work(&p, counters);
    return p.crossings > 1 ? put_in_order(crossings, p.crossings) : p.crossings;
}

/* What a batch keeps in its worker's memory. */
typedef struct {
    attempt attempts[BZI_FILTER_PAIRS];
    seed seeds[BZI_FILTER_PAIRS * BZI_FILTER_CROSSINGS + 2];
} workspace;

#define EACH(i, pairs)                                                                             \
    for (uint64_t left_ = (pairs), i; left_ && (i = (uint64_t)__builtin_ctzll(left_), true);       \
         left_ &= left_ - 1)

/* Proves the crossings of a set of pairs, and gives the number of seeds. */
BZI_INLINE size_t find_seeds(bzi_form form, workspace *work, bzi_filter_batch *batch, uint64_t due,
                             double slack) {
    attempt *all = work->attempts;
    seed *end = work->seeds;
    uint64_t open = 0, idle = 0;
    EACH(i, due) {
        open |= (uint64_t)!load(form, &all[i], &batch->a[i], &batch->b[i], slack) << i;
    }
    EACH(i, due & ~open) {
        bzi_cells_begin(form, &all[i].powers, &all[i].cells);
        idle |= (uint64_t)!all[i].cells.count << i;
    }
    while (due &= ~(open | idle)) {
        uint64_t near = 0;
        EACH(i, due) {
            compare(form, &all[i]);
            near |= (uint64_t)(all[i].guesses.near != 0) << i;
            idle |= (uint64_t)!all[i].cells.count << i;
        }
        EACH(i, near) {
            bzi_improve(form, &all[i].powers, all[i].guesses.at);
        }
        EACH(i, near) {
            open |= (uint64_t)!decide(form, &all[i], i, &end) << i;
            idle &= ~((uint64_t)(all[i].cells.count != 0) << i);
        }
    }
    batch->open |= open;
    return (size_t)(end - work->seeds);
}

/* `base` is where the batch's crossings begin among the worker's. */
BZI_INLINE bool filter_many(bzi_form form, distance_fn *distance, bzi_worker *worker,
                            workspace *work, bzi_filter_batch *batch, uint64_t pairs, size_t base,
                            double slack) {
    size_t count = find_seeds(form, work, batch, pairs, slack);
    bzi_array *array = &worker->scratch[BZI_SCRATCH_CROSSINGS];
    size_t first = array->count - base;
    uint64_t several = 0;
    EACH(i, pairs) {
        const attempt *p = &work->attempts[i];
        batch->found[i].first = (uint16_t)first;
        batch->found[i].count = (uint16_t)p->crossings;
        first += (size_t)p->crossings;
        several |= (uint64_t)(p->crossings > 1) << i;
        count_work(p, worker->counters);
    }
    if (count == 0 || !bzi_array_push(array, count, sizeof(bzi_crossing)))
        return count == 0;
    bzi_crossing *crossings = (bzi_crossing *)array->items + base;
    for (const seed *seeds = work->seeds; count > 0; seeds += ROOTS_AT_ONCE) {
        bzi_filter_root roots[ROOTS_AT_ONCE];
        size_t some = count < ROOTS_AT_ONCE ? count : ROOTS_AT_ONCE;
        for (size_t i = 0; i < some; i++)
            bzi_root_begin(form, &roots[i], &work->attempts[seeds[i].pair].powers, seeds[i].at);
        for (size_t i = 0; i < some; i++)
            bzi_root_pose(form, &roots[i], distance);
        for (size_t i = 0; i < some; i++) {
            bzi_crossing *crossing = &crossings[batch->found[seeds[i].pair].first + seeds[i].rank];
            if (!bzi_root_finish(form, &roots[i], seeds[i].at, crossing))
                batch->open |= UINT64_C(1) << seeds[i].pair;
        }
        count -= some;
    }
    EACH(i, several) {
        batch->found[i].count =
            (uint16_t)put_in_order(crossings + batch->found[i].first, batch->found[i].count);
    }
    return true;
}

#define FORM_KERNELS(name, degree_a, degree_b, rational)                                           \
    static const bzi_form name = {{degree_a, degree_b}, rational};                                 \
    static bzi_sample name##_distance(double s, void *root) {                                      \
        return bzi_exact_distance(name, s, root);                                                  \
    }                                                                                              \
    static int name##_one(const bzi_curve *a, const bzi_curve *b, double reach, double slack,      \
                          bzi_crossing *crossings, uint64_t *counters) {                           \
        return filter_one(name, name##_distance, a, b, reach, slack, crossings, counters);         \
    }                                                                                              \
    static bool name##_many(bzi_worker *worker, workspace *work, bzi_filter_batch *batch,          \
                            uint64_t pairs, size_t base, double slack) {                           \
        return filter_many(name, name##_distance, worker, work, batch, pairs, base, slack);        \
    }
FORMS(FORM_KERNELS)

#define FORM_ENTRY(name, ...) {name##_one, name##_many},
static const struct {
    bzi_filter_one_fn *one;
    bool (*many)(bzi_worker *, workspace *, bzi_filter_batch *, uint64_t, size_t, double);
} kernels[] = {FORMS(FORM_ENTRY)};

static int one(const bzi_curve *a, const bzi_curve *b, double eps, double slack,
               bzi_crossing *crossings, uint64_t *counters) {
    double reach;
    int form = classify(a, b, eps, &reach);
    if (form >= OPEN)
        return form == OPEN ? -1 : 0;
    return kernels[form].one(a, b, reach, slack, crossings, counters);
}

static bool many(bzi_worker *worker, bzi_filter_batch *batch, double slack) {
    bzi_array *memory = &worker->scratch[BZI_SCRATCH_STACK];
    memory->count = 0;
    if (!bzi_array_reserve(memory, sizeof(workspace) + sizeof(lanes), 1))
        return false;
    workspace *work =
        (workspace *)((char *)memory->items + -(uintptr_t)memory->items % sizeof(lanes));
    uint64_t pairs[APART + 1] = {0};
    for (size_t i = 0; i < batch->count; i++)
        pairs[classify(&batch->a[i], &batch->b[i], batch->eps[i], &work->attempts[i].reach)] |=
            UINT64_C(1) << i;
    memset(batch->found, 0, sizeof batch->found);
    batch->open = pairs[OPEN];
    size_t base = worker->scratch[BZI_SCRATCH_CROSSINGS].count;
    for (int form = 0; form < OPEN; form++)
        if (pairs[form] && !kernels[form].many(worker, work, batch, pairs[form], base, slack))
            return false;
    return true;
}

const bzi_filter_kernels BZI_KERNEL(bzi_filter) = {one, many};
