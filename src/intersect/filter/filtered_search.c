/* The filter and then the search, for those who merge fragments themselves. */
#include "intersect/filter/filter.h"

_Static_assert((int)BZI_PAIRS_AT_ONCE <= (int)BZI_FILTER_PAIRS, "one batch takes all pairs");

const bzi_filter_kernels *bzi_filter_kernels_for(const bzi_options *options) {
#ifdef BZI_HAS_AVX2_KERNELS
    if (!options->portable && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return &bzi_filter_avx2;
#endif
    (void)options;
    return &bzi_filter_portable;
}

/* Filters the pairs that are not joined, and gives a bit for each that needs no search. Kept
 * apart, so that its frame is gone when the search begins. */
__attribute__((noinline)) static uint64_t
filter_pairs(const bzi_options *options, bzi_worker *worker, bzi_pair *pairs, size_t count) {
    bzi_curve a[BZI_PAIRS_AT_ONCE], b[BZI_PAIRS_AT_ONCE];
    uint32_t places[BZI_PAIRS_AT_ONCE];
    bzi_filter_batch batch;
    size_t taken = 0;
    for (uint32_t i = 0; i < count; i++) {
        const bzi_pair *pair = &pairs[i];
        a[taken] = *pair->curves[0];
        b[taken] = *pair->curves[1];
        /* A bad eps stays bad. */
        batch.eps[taken] = pair->eps + (pair->eps >= 0) * pair->magnitude * (2 * BZI_EPS_FLOOR);
        places[taken] = i;
        taken += !pair->adjacency;
    }
    if (!taken)
        return 0;
    batch.a = a;
    batch.b = b;
    batch.count = taken;
    batch.ahead = 0;
    batch.outputs[0] = batch.outputs[1] = (uintptr_t)pairs;
    bzi_array *array = &worker->scratch[BZI_SCRATCH_CROSSINGS];
    size_t base = array->count;
    bool done = bzi_filter_many(options, worker, &batch);
    uint64_t settled = 0;
    bzi_crossing *crossings = array->items;
    for (size_t k = base; k < array->count; k++)
        crossings[k].pair = UINT32_MAX;
    for (size_t i = 0; i < taken; i++) {
        if (done && batch.open >> i & 1)
            continue;
        settled |= UINT64_C(1) << places[i];
        pairs[places[i]].status = done ? BZI_OK : BZI_ERROR_MEMORY;
        for (size_t k = 0; done && k < batch.found[i].count; k++)
            crossings[base + batch.found[i].first + k].pair = places[i];
    }
    size_t kept = base;
    for (size_t k = base; k < array->count; k++)
        if (crossings[k].pair != UINT32_MAX)
            crossings[kept++] = crossings[k];
    array->count = kept;
    return settled;
}

static void exchange(bzi_pair *a, bzi_pair *b) {
    if (a == b)
        return;
    bzi_pair held = *a;
    *a = *b;
    *b = held;
}

void bzi_filtered_search(const bzi_options *options, bzi_worker *worker, bzi_pair *pairs,
                         size_t count) {
    uint64_t settled = filter_pairs(options, worker, pairs, count);
    uint8_t places[BZI_PAIRS_AT_ONCE];
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
        places[left] = (uint8_t)i;
        left += !(settled >> i & 1);
    }
    if (!left)
        return;
    /* The open pairs go to the front for the time of the search. */
    for (size_t i = 0; i < left; i++)
        exchange(&pairs[i], &pairs[places[i]]);
    bzi_array *crossings = &worker->scratch[BZI_SCRATCH_CROSSINGS];
    bzi_array *fragments = &worker->scratch[BZI_SCRATCH_FRAGMENTS];
    size_t first_crossing = crossings->count, first_fragment = fragments->count;
    bzi_search(options, worker, pairs, left);
    for (size_t i = left; i-- > 0;)
        exchange(&pairs[i], &pairs[places[i]]);
    for (size_t k = first_crossing; k < crossings->count; k++) {
        bzi_crossing *crossing = (bzi_crossing *)crossings->items + k;
        crossing->pair = places[crossing->pair];
    }
    for (size_t k = first_fragment; k < fragments->count; k++) {
        bzi_fragment *fragment = (bzi_fragment *)fragments->items + k;
        fragment->pair = places[fragment->pair];
    }
}
