/* The search: subdivide, compare fat chords, and hand each pair of pieces that stays near to the
 * polish, to a leaf, or to another step of subdivision.
 *
 * A step's verdict comes at the end of a long chain of arithmetic, and what to do next hangs on it.
 * So all steps that are due are taken before any is followed up, and the processor overlaps them:
 * the first steps of all pairs of curves, and later those of sibling pieces.
 *
 * Pieces, and the steps that wait to be followed up, lie on one stack in the worker's memory. */
#include "intersect/leaf/choose.h"
#include "intersect/search/prepare.h"
#include "intersect/search/seeds.h"
#include "intersect/search/subdivide.h"

/* Some lanes of a bzi_quarters, which is found by its offset because the stack may move. */
typedef struct {
    uint32_t offset;
    uint16_t first, count;
} lane_range;

/* Some pieces of A compared with some of B. Bit 4i + j is for lane i of A and lane j of B. */
typedef struct {
    lane_range sides[2];
    bzi_verdict verdict;
    uint16_t adjacency, depth;
    uint32_t after; /* on the stack: the offset of the step to follow up after this one */
} step;

#define NO_STEP UINT32_MAX

_Static_assert(sizeof(step) % sizeof(lanes) == 0, "steps keep the stack's lanes aligned");

/* The search of one pair of curves. */
typedef struct {
    bzi_leaf_state state;
    uint64_t splits, chord_tests;
    uint32_t sizes[2]; /* of a bzi_quarters, in bytes */
    bool seeded;       /* it has a clean crossing */
    step first;
} pair_search;

typedef struct {
    const bzi_options *options;
    bzi_worker *worker;
    bzi_array *stack;
    bzi_pair *pairs;
    bool asks_criterion; /* the lanes' own bound will not do */
    bool sound;          /* no seed has failed */
    bzi_seeds seeds;
} search;

BZI_INLINE bzi_quarters *quarters_at(const search *s, uint32_t offset) {
    return (bzi_quarters *)((char *)s->stack->items + offset);
}

BZI_INLINE step *step_at(const search *s, uint32_t offset) {
    return (step *)((char *)s->stack->items + offset);
}

/* Makes room to split so many pieces of each curve, and for the steps that compare them. False,
 * with the pair failed, if there is none. */
BZI_INLINE bool make_room(search *s, pair_search *p, size_t count) {
    size_t needed = s->stack->count + count * (p->sizes[0] + p->sizes[1] + count * sizeof(step));
    if (needed <= s->stack->capacity || bzi_array_reserve(s->stack, needed, 1))
        return true;
    p->state.pair->status = BZI_ERROR_MEMORY;
    return false;
}

BZI_INLINE bzi_quarters *push(search *s, const pair_search *p, int side, lane_range *made) {
    made->offset = (uint32_t)s->stack->count;
    made->first = 0;
    s->stack->count += p->sizes[side];
    return quarters_at(s, made->offset);
}

/* Quarters a piece onto the stack. */
BZI_INLINE lane_range split(search *s, pair_search *p, int side, const lanes *rows, int lane,
                            double from, double to, double width, bool last) {
    lane_range made = {.count = LANES};
    bzi_quarters *quarters = push(s, p, side, &made);
    quarters->from = from;
    quarters->to = to;
    quarters->width = width / LANES;
    quarters->last = (unsigned)last << (LANES - 1);
    bzi_subdivide(p->state.shapes[side], rows, lane, quarters);
    if (s->asks_criterion)
        bzi_ask_criterion(&s->options->criterion, p->state.shapes[side],
                          p->state.pair->tolerances.reach, quarters);
    p->splits += BZI_SPLITS_PER_QUARTERING;
    return made;
}

BZI_INLINE void compare(const search *s, pair_search *p, step *made, int dim) {
    lane_range a = made->sides[0], b = made->sides[1];
    const bzi_chords *of_a = &quarters_at(s, a.offset)->chords;
    const bzi_chords *of_b = &quarters_at(s, b.offset)->chords;
    lanes reach = lanes_of(p->state.pair->tolerances.reach);
    bzi_verdict all = {0};
    if (a.count == 1 || b.count == 1) {
        /* The verdict is the same either way round, so the single piece goes in every lane. */
        static const uint16_t column[] = {0x0000, 0x0001, 0x0010, 0x0011, 0x0100, 0x0101,
                                          0x0110, 0x0111, 0x1000, 0x1001, 0x1010, 0x1011,
                                          0x1100, 0x1101, 0x1110, 0x1111};
        bool row = a.count == 1;
        bzi_chords one = bzi_chords_of(row ? of_a : of_b, row ? a.first : b.first, dim);
        bzi_verdict some = bzi_compare(&one, row ? of_b : of_a, reach, dim);
        unsigned used = b.count == 1 ? 1U << b.first : ALL_LANES;
        all.near =
            row ? (some.near & used) << (LANES * a.first) : (unsigned)column[some.near] << b.first;
        all.clean = row ? some.clean << (LANES * a.first) : (unsigned)column[some.clean] << b.first;
    } else {
        for (int i = 0; i < LANES; i++) {
            bzi_chords one = bzi_chords_of(of_a, i, dim);
            bzi_verdict some = bzi_compare(&one, of_b, reach, dim);
            all.near |= some.near << (LANES * i);
            all.clean |= some.clean << (LANES * i);
        }
    }
    p->chord_tests += (uint64_t)a.count * b.count;
    all.near &= made->adjacency & BZI_SAME_CURVE ? 0x8cef : 0xffff; /* i <= j */
    made->verdict = all;
}

static void compare_in_plane(const search *s, pair_search *p, step *made) {
    compare(s, p, made, 2);
}

static void compare_in_space(const search *s, pair_search *p, step *made) {
    compare(s, p, made, 3);
}

BZI_INLINE void judge(const search *s, pair_search *p, step *made) {
    (p->state.shapes[0].dim == 2 ? compare_in_plane : compare_in_space)(s, p, made);
}

static void polish_seeds(search *s) {
    if (s->seeds.shapes[0].dim == 2)
        s->sound &= bzi_seeds_polish(&s->seeds, s->pairs, s->worker, 2);
    else
        s->sound &= bzi_seeds_polish(&s->seeds, s->pairs, s->worker, 3);
}

/* Queues a clean crossing for the polish, if the rule lets subdivision stop there. */
BZI_INLINE bool queue_seed(search *s, pair_search *p, const bzi_quarter *pieces) {
    const bzi_pair *pair = p->state.pair;
    if (pair->leaves_only || (s->options->rule == BZI_RULE_TOLERANCE &&
                              greatest(bzi_quarter_height(pieces[0]),
                                       bzi_quarter_height(pieces[1])) > pair->tolerances.reach))
        return false;
    if (!bzi_seeds_take(&s->seeds, p->state.shapes))
        polish_seeds(s);
    p->seeded = true;
    bzi_seeds_add(&s->seeds, pieces, p->state.shapes, p->state.index, pair->tolerances.reach);
    if (s->options->observer)
        bzi_show_chords(&p->state, pieces);
    return true;
}

/* Deals with each pair of pieces that a step has left near, and stacks the further steps that leave
 * some near in turn. Returns the offset of the step that is due next. */
BZI_INLINE uint32_t follow_up(search *s, pair_search *p, const step *done) {
    lane_range a = done->sides[0], b = done->sides[1], quartered[2][LANES];
    step next[LANES * LANES];
    unsigned steps = 0, known = 0; /* a bit for each entry of `quartered` */
    for (unsigned left = done->verdict.near; left; left &= left - 1) {
        int bit = __builtin_ctz(left), i = bit / LANES, j = bit % LANES;
        bzi_quarter pieces[2] = {{quarters_at(s, a.offset), i}, {quarters_at(s, b.offset), j}};
        if (done->verdict.clean >> bit & 1 && queue_seed(s, p, pieces))
            continue;
        unsigned adjacency = done->adjacency ? bzi_inherit(done->adjacency, i - a.first, a.count,
                                                           j - b.first, b.count)
                                             : 0;
        unsigned sides = bzi_choose(&p->state, pieces,
                                    (bzi_setting){done->depth, adjacency, done->verdict.near});
        if (!sides)
            continue;
        step *made = &next[steps++];
        made->adjacency = (uint16_t)adjacency;
        made->depth = done->depth + 1;
#pragma GCC unroll 2
        for (int side = 0; side < 2; side++) {
            bzi_quarter piece = pieces[side];
            int owner = done->adjacency & BZI_SAME_CURVE ? 0 : side;
            unsigned entry = 1U << (LANES * owner + piece.lane);
            if (sides >> side & 1 && !(known & entry)) {
                known |= entry;
                quartered[owner][piece.lane] =
                    split(s, p, side, piece.quarters->rows, piece.lane, bzi_quarter_from(piece),
                          bzi_quarter_to(piece), piece.quarters->width,
                          piece.quarters->last >> piece.lane & 1);
            }
            made->sides[side] =
                sides >> side & 1 ? quartered[owner][piece.lane]
                                  : (lane_range){done->sides[side].offset, (uint16_t)piece.lane, 1};
        }
    }
    for (unsigned k = 0; k < steps; k++)
        judge(s, p, &next[k]);
    uint32_t due = done->after;
    while (steps--) {
        if (!next[steps].verdict.near)
            continue;
        next[steps].after = due;
        due = (uint32_t)s->stack->count;
        *step_at(s, due) = next[steps];
        s->stack->count += sizeof(step);
    }
    return due;
}

/* A leaf counts as a split. All other work on a pair is in proportion to the two. */
BZI_INLINE bool exhausted(const search *s, const pair_search *p) {
    return p->splits + p->state.leaves > s->options->work_limit;
}

/* Depth first, so taking a step off the stack frees all that lies above it. */
static void descend(search *s, pair_search *p) {
    const bzi_array *fragments = &s->worker->scratch[BZI_SCRATCH_FRAGMENTS];
    size_t bottom = s->stack->count, before = fragments->count;
    p->seeded = false;
    step done = p->first;
    if (__builtin_popcount(done.verdict.near & ~done.verdict.clean) >= BZI_CROWD)
        bzi_seek_coincidence(&p->state);
    while (!exhausted(s, p) && !p->state.pair->status && make_room(s, p, LANES)) {
        uint32_t due = follow_up(s, p, &done);
        if (due == NO_STEP)
            break;
        done = *step_at(s, due);
        s->stack->count = due;
    }
    s->stack->count = bottom;
    if (p->state.coincidence.found)
        bzi_coincidence_finish(&p->state, !p->seeded && fragments->count == before);
}

/* Kept apart, so that its rows are off the stack when a leaf is solved. */
__attribute__((noinline)) static lane_range split_curve(search *s, pair_search *p, int side) {
    const bzi_pair *pair = p->state.pair;
    lanes rows[BZI_MAX_NUMBERS];
    BZI_SPECIALISE(p->state.shapes[side], bzi_load(fixed, pair->curves[side], &pair->frame, rows))
    return split(s, p, side, rows, 0, 0, 1, 1, true);
}

/* A line is its own chord. Any other curve is quartered at once, which also rids it of zero
 * weights. */
BZI_INLINE lane_range begin_curve(search *s, pair_search *p, int side, int dim) {
    const bzi_pair *pair = p->state.pair;
    bzi_shape shape = p->state.shapes[side];
    if (shape.degree > 1 || shape.rational)
        return split_curve(s, p, side);
    lane_range made = {.count = 1};
    bzi_quarters *line = push(s, p, side, &made);
    line->from = 0;
    line->to = line->width = 1;
    line->last = 1;
    bzi_load(bzi_shape_of(1, dim, false), pair->curves[side], &pair->frame, line->rows);
    bzi_measure(bzi_shape_of(1, dim, false), line->rows, NULL, &line->chords);
    return made;
}

/* Frames a pair and subdivides it for the first time. False if memory is out. */
BZI_INLINE bool begin(search *s, pair_search *p, int dim) {
    bzi_pair *pair = p->state.pair;
    bzi_frame_pair(pair);
    p->state.options = s->options;
    p->state.worker = s->worker;
    p->state.coincidence.sought = p->state.coincidence.found = false;
    p->splits = p->chord_tests = p->state.leaves = 0;
    for (int side = 0; side < 2; side++) {
        const bzi_curve *curve = pair->curves[side];
        p->state.shapes[side] = bzi_shape_of(curve->degree, dim, curve->weights != NULL);
        p->sizes[side] = (uint32_t)(sizeof(bzi_quarters) +
                                    (size_t)bzi_numbers(p->state.shapes[side]) * sizeof(lanes));
    }
    if (!make_room(s, p, 1))
        return false;
    p->first.adjacency = pair->adjacency;
    p->first.depth = 1;
    p->first.after = NO_STEP;
    p->first.sides[0] = begin_curve(s, p, 0, dim);
    p->first.sides[1] =
        pair->adjacency & BZI_SAME_CURVE ? p->first.sides[0] : begin_curve(s, p, 1, dim);
    return true;
}

BZI_INLINE void search_all(search *s, size_t count) {
    pair_search searches[BZI_PAIRS_AT_ONCE];
    uint64_t near = 0; /* a bit for each pair */
    size_t begun = 0;
    s->stack->count = -(uintptr_t)s->stack->items % sizeof(lanes);
    for (size_t i = 0; i < count; i++) {
        bzi_pair *pair = &s->pairs[i];
        near |= (uint64_t)(pair->curves[0]->dim == 3 ? bzi_prepare(pair, 3) : bzi_prepare(pair, 2))
                << i;
    }
    for (; near; near &= near - 1) {
        pair_search *p = &searches[begun];
        p->state.index = (uint32_t)__builtin_ctzll(near);
        p->state.pair = &s->pairs[p->state.index];
        if (p->state.pair->curves[0]->dim == 3 ? begin(s, p, 3) : begin(s, p, 2))
            begun++;
    }
    for (pair_search *p = searches; p < searches + begun; p++)
        judge(s, p, &p->first);
    for (pair_search *p = searches; p < searches + begun; p++) {
        if (p->first.verdict.near)
            descend(s, p);
        s->worker->counters[BZI_COUNTER_SPLITS] += p->splits;
        s->worker->counters[BZI_COUNTER_CHORD_TESTS] += p->chord_tests;
        if (exhausted(s, p))
            p->state.pair->status = BZI_ERROR_LIMIT;
    }
    if (s->seeds.count)
        polish_seeds(s);
}

void BZI_KERNEL(bzi_search)(const bzi_options *options, bzi_worker *worker, bzi_pair *pairs,
                            size_t count) {
    search s;
    s.options = options;
    s.worker = worker;
    s.stack = &worker->scratch[BZI_SCRATCH_STACK];
    s.pairs = pairs;
    s.asks_criterion = bzi_needs_asking(options);
    s.seeds.count = 0;
    size_t crossings = worker->scratch[BZI_SCRATCH_CROSSINGS].count;
    size_t fragments = worker->scratch[BZI_SCRATCH_FRAGMENTS].count;
    /* A seed seldom fails, and starting over keeps what is found in the pairs' order. */
    do {
        worker->scratch[BZI_SCRATCH_CROSSINGS].count = crossings;
        worker->scratch[BZI_SCRATCH_FRAGMENTS].count = fragments;
        s.sound = true;
        search_all(&s, count);
    } while (!s.sound);
}
