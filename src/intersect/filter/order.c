/* A pair's crossings in order, and each once: every cell that borders on a root has claimed it. */
#include "core/sort.h"
#include "intersect/filter/stages.h"

/* In s and t. Different roots are at least twice as far apart in one of them. */
#define SAME_ROOT (BZI_ISOLATION / 8)

BZI_INLINE bool is_earlier(const void *first, const void *second) {
    const bzi_crossing *a = first, *b = second;
    return a->s < b->s || (a->s == b->s && a->t < b->t);
}

int bzi_order_crossings(bzi_crossing *crossings, int count) {
    bzi_sort(crossings, (size_t)count, sizeof *crossings, is_earlier);
    int kept = 1;
    for (int i = 1; i < count; i++) {
        bool copy = false;
        for (int k = kept - 1; k >= 0 && crossings[i].s - crossings[k].s < SAME_ROOT; k--)
            copy |= fabs(crossings[i].t - crossings[k].t) < SAME_ROOT;
        if (!copy && kept++ != i)
            crossings[kept - 1] = crossings[i];
    }
    return kept;
}

void bzi_keep_crossings(bzi_filter_run *run, size_t end) {
    const bzi_crossing *all = run->crossings;
    uint64_t pairs = 0; /* most are in order already */
    for (size_t k = run->count + 1; k < end; k++)
        pairs |=
            (uint64_t)((all[k].pair == all[k - 1].pair) & (all[k].s - all[k - 1].s < SAME_ROOT))
            << all[k].pair;
    run->count = end;
    bzi_filter_batch *batch = run->batch;
    BZI_EACH(i, pairs) {
        batch->found[i].count = (uint16_t)bzi_order_crossings(
            run->crossings + batch->found[i].first, batch->found[i].count);
    }
}
