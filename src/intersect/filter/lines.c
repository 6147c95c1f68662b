/* A line against a line, and against a curve. What eighths do not decide is left open. */
#include "intersect/filter/line.h"

_Static_assert(sizeof(bzi_line_view) <= BZI_FILTER_PAIR_BYTES, "a batch has room for its views");

/* Two segments are their own chords, and need no polish. The crossing is always written. */
BZI_INLINE int meet_segments(const bzi_curve *a, const bzi_curve *b, double eps,
                             bzi_crossing *crossing) {
    bzi_line_view view;
    bool near = bzi_view_from_line(&view, &(bzi_curve){1, 2, a->points},
                                   &(bzi_curve){1, 2, b->points}, eps);
    double from = view.across[0], to = view.across[3], rise = fabs(to - from);
    double run = view.along[3] - view.along[0], t = from / (from - to);
    double along = view.along[0] + t * run;
    bzi_line_crossing(&view, along, t, to > from, crossing);
    /* Both times the rise: how far the near part of B goes along A, and how far A goes on. */
    double drift = view.reach * (rise + fabs(run)),
           inside = least(along, view.length - along) * rise;
    bool steep = rise > 4 * BZI_PARALLEL_SINE * fabs(run);
    bool apart = (near == false) | (steep & (-inside > drift));
    bool crosses = steep & (inside > drift) & (least(fabs(from), fabs(to)) > view.reach);
    return !apart * (2 * crosses - 1);
}

int BZI_KERNEL(bzi_filter_one_segments)(const bzi_curve *a, const bzi_curve *b, double eps,
                                        double slack, bzi_crossing *crossings, uint64_t *counters) {
    (void)slack;
    counters[BZI_COUNTER_CHORD_TESTS]++;
    return meet_segments(a, b, eps, crossings);
}

uint64_t BZI_KERNEL(bzi_filter_many_segments)(bzi_filter_run *run, uint64_t pairs) {
    bzi_filter_batch *batch = run->batch;
    bzi_crossing each[BZI_FILTER_PAIRS];
    uint64_t open = 0, crossed = 0;
    BZI_EACH(i, pairs) {
        bzi_fetch_ahead(batch, i);
        int count = meet_segments(&batch->a[i], &batch->b[i], batch->eps[i], &each[i]);
        crossed |= (uint64_t)(count > 0) << i;
        open |= (uint64_t)(count < 0) << i;
    }
    size_t count = run->count;
    BZI_EACH(i, crossed) {
        batch->found[i] = (bzi_filter_found){(uint16_t)count, 1};
        run->crossings[count++] = each[i];
    }
    run->count = count;
    run->counters[BZI_COUNTER_CHORD_TESTS] += (uint64_t)__builtin_popcountll(pairs);
    return open;
}

BZI_INLINE void count_work(uint64_t *counters, int pairs, size_t roots) {
    counters[BZI_COUNTER_SPLITS] += (uint64_t)pairs * BZI_GRID_SPLITS;
    counters[BZI_COUNTER_CHORD_TESTS] += (uint64_t)pairs * FLOATS;
    counters[BZI_COUNTER_POLISHES] += roots;
}

int BZI_KERNEL(bzi_filter_one_line)(const bzi_curve *a, const bzi_curve *b, double eps,
                                    double slack, bzi_crossing *crossings, uint64_t *counters) {
    bzi_line_view view;
    floats guesses;
    if (!bzi_view_from_line(&view, a, b, eps))
        return 0;
    int found = bzi_line_load(&view, slack) ? bzi_line_prove(&view, &guesses) : -1, count = 0;
    if (found < 0)
        return -1;
    BZI_EACH(lane, (uint64_t)found) {
        bzi_equation equation;
        bzi_line_pose(&view, guesses[lane], &equation);
        if (!bzi_newton_root(&equation) ||
            !bzi_line_finish(&view, &equation, guesses[lane], &crossings[count++]))
            return -1;
    }
    count_work(counters, 1, (size_t)count);
    return count > 1 ? bzi_order_crossings(crossings, count) : count;
}

/* Makes a crossing of each guess, and gives a bit for each pair that failed. */
static uint64_t polish(bzi_line_view *views, const bzi_guess *guesses, size_t count,
                       bzi_crossing *crossings) {
    bzi_equation equations[BZI_ROOTS_AT_ONCE];
    uint64_t failed = 0;
    for (size_t i = 0; i < count; i++)
        bzi_line_pose(&views[guesses[i].pair], guesses[i].at[0], &equations[i]);
    bzi_newton_roots(equations, count);
    for (size_t i = 0; i < count; i++) {
        const bzi_guess *guess = &guesses[i];
        crossings[i].pair = guess->pair;
        failed |= (uint64_t)!bzi_line_finish(&views[guess->pair], &equations[i], guess->at[0],
                                             &crossings[i])
                  << guess->pair;
    }
    return failed;
}

uint64_t BZI_KERNEL(bzi_filter_many_line)(bzi_filter_run *run, uint64_t pairs) {
    bzi_filter_batch *batch = run->batch;
    bzi_line_view *views = run->memory;
    uint64_t near = 0, open = 0;
    BZI_EACH(i, pairs) {
        bzi_fetch_ahead(batch, i);
        near |= (uint64_t)bzi_view_from_line(&views[i], &batch->a[i], &batch->b[i], batch->eps[i])
                << i;
    }
    BZI_EACH(i, near) {
        open |= (uint64_t)!bzi_line_load(&views[i], run->slack) << i;
    }
    size_t count = 0;
    BZI_EACH(i, near & ~open) {
        floats at[2];
        int found = bzi_line_prove(&views[i], at);
        unsigned chosen = found < 0 ? 0 : (unsigned)found;
        int own = __builtin_popcount(chosen);
        at[1] = at[0];
        bzi_add_guesses(run->guesses + count, at, chosen, i, 0);
        batch->found[i] = (bzi_filter_found){(uint16_t)(run->count + count), (uint16_t)own};
        count += (size_t)own;
        open |= (uint64_t)(found < 0) << i;
    }
    for (size_t done = 0; done < count; done += BZI_ROOTS_AT_ONCE)
        open |= polish(views, run->guesses + done,
                       count - done < BZI_ROOTS_AT_ONCE ? count - done : BZI_ROOTS_AT_ONCE,
                       run->crossings + run->count + done);
    count_work(run->counters, __builtin_popcountll(near), count);
    bzi_keep_crossings(run, run->count + count);
    return open;
}
