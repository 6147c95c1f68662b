#include "intersect/intersect.h"

#include <stdlib.h>

#include "curve/check.h"
#include "intersect/region/hits.h"
#include "intersect/region/merge.h"
#include "intersect/region/rounding.h"
#include "intersect/shortcut.h"

/* The fragments of one pair become hits. */
static bzi_status merge_pair(const bzi_pair *pair, bzi_fragment *fragments, size_t count,
                             bzi_worker *worker) {
    bzi_span spans[2];
    bzi_operands operands = {.self = pair->adjacency & BZI_SAME_CURVE,
                             .frame = pair->frame,
                             .tolerances = pair->tolerances};
    for (int side = 0; side < 2; side++) {
        const bzi_curve *curve = pair->curves[side];
        spans[side] = (bzi_span){.before = BZI_NO_SPAN,
                                 .after = BZI_NO_SPAN,
                                 .degree = (uint8_t)curve->degree,
                                 .kind = curve->weights ? BZI_SPAN_RATIONAL : BZI_SPAN_POLYNOMIAL};
        operands.chains[side] =
            (bzi_chain){curve->dim, 1, &spans[side], curve->points, curve->weights};
    }
    return bzi_merge(&operands, fragments, count, worker, &worker->scratch[BZI_SCRATCH_HITS]);
}

/* Until they are counted, the hits of several pairs are told apart by `path_a`. */

/* A clean crossing is a hit as it stands. */
BZI_INLINE void add_crossings(bzi_worker *worker, bzi_pair *pairs) {
    const bzi_array *crossings = &worker->scratch[BZI_SCRATCH_CROSSINGS];
    size_t count = crossings->count;
    bzi_hit *hits =
        count ? bzi_array_push(&worker->scratch[BZI_SCRATCH_HITS], count, sizeof *hits) : NULL;
    for (size_t i = 0; i < count; i++) {
        const bzi_crossing *crossing = (const bzi_crossing *)crossings->items + i;
        bzi_pair *pair = &pairs[crossing->pair];
        if (!hits) {
            pair->status = BZI_ERROR_MEMORY;
            continue;
        }
        bzi_hit_set(&hits[i], crossing, pair->spans);
        hits[i].path_a = crossing->pair;
    }
}

/* Every other contact is merged from fragments, and classified. */
static void add_regions(bzi_worker *worker, bzi_pair *pairs) {
    bzi_fragment *fragments = worker->scratch[BZI_SCRATCH_FRAGMENTS].items;
    size_t count = worker->scratch[BZI_SCRATCH_FRAGMENTS].count;
    bzi_array *hits = &worker->scratch[BZI_SCRATCH_HITS];
    for (size_t first = 0, end = 0; first < count; first = end) {
        uint32_t index = fragments[first].pair;
        while (end < count && fragments[end].pair == index)
            end++;
        size_t hit = hits->count;
        if (!pairs[index].status)
            pairs[index].status = merge_pair(&pairs[index], fragments + first, end - first, worker);
        for (; hit < hits->count; hit++)
            ((bzi_hit *)hits->items)[hit].path_a = index;
    }
}

/* Counts each pair's hits, and drops those of a pair that failed. */
BZI_INLINE void count_hits(bzi_array *all, size_t first, const bzi_pair *pairs,
                           bzi_result *results) {
    bzi_hit *hits = all->items;
    size_t kept = first;
    for (size_t i = first; i < all->count; i++) {
        uint32_t index = hits[i].path_a;
        if (pairs[index].status)
            continue;
        results[index].count++;
        if (pairs[index].curves[0]->weights || pairs[index].curves[1]->weights)
            bzi_follow_rounding(&pairs[index], &hits[i]);
        hits[i].path_a = 0;
        if (kept++ != i)
            hits[kept - 1] = hits[i];
    }
    all->count = kept;
}

BZI_INLINE void intersect_pairs(const bzi_options *options, bzi_worker *worker, bzi_pair *pairs,
                                size_t count, bzi_result *results) {
    bzi_array *hits = &worker->scratch[BZI_SCRATCH_HITS];
    size_t first = hits->count;
    worker->scratch[BZI_SCRATCH_CROSSINGS].count = worker->scratch[BZI_SCRATCH_FRAGMENTS].count = 0;

    bzi_search(options, worker, pairs, count); /* subdivision, criterion, chords and polish */
    add_crossings(worker, pairs);
    if (worker->scratch[BZI_SCRATCH_FRAGMENTS].count)
        add_regions(worker, pairs);
    if (hits->count > first + 1)
        bzi_sort_hits((bzi_hit *)hits->items + first, hits->count - first);

    for (size_t i = 0; i < count; i++) {
        const bzi_pair *pair = &pairs[i];
        results[i] = (bzi_result){.message = ""};
        if (pair->status)
            results[i] =
                bzi_explain(NULL, pair->status, pair->curves[0], pair->curves[1], pair->eps);
    }
    count_hits(hits, first, pairs, results);
}

void bzi_intersect_pairs(const bzi_options *options, bzi_worker *worker, bzi_pair *pairs,
                         size_t count, bzi_result *results) {
    intersect_pairs(options, worker, pairs, count, results);
}

bzi_result bzi_explain(bzi_context *context, bzi_status status, const bzi_curve *a,
                       const bzi_curve *b, double eps) {
    if (status == BZI_ERROR_MEMORY)
        return bzi_failure(bzi_fail_plainly(context, status));
    bzi_operand operand = a == b ? BZI_OPERAND_ALONE : BZI_OPERAND_A;
    bzi_fault fault = bzi_curve_fault(a, BZI_MAX_DEGREE);
    if (!fault.status) {
        operand = BZI_OPERAND_B;
        fault = bzi_curve_fault(b, BZI_MAX_DEGREE);
    }
    if (!fault.status) {
        operand = BZI_OPERAND_ALONE;
        fault = bzi_eps_fault(eps);
    }
    if (!fault.status && a && b && a->dim != b->dim)
        fault = (bzi_fault){BZI_ERROR_DIMENSION, {"one curve is in 2D and the other in 3D"}, -1};
    if (!fault.status)
        fault =
            (bzi_fault){BZI_ERROR_LIMIT, {"the pair needs more splits than the work limit"}, -1};
    bzi_fail_curve(context, &fault, operand);
    return (bzi_result){.status = fault.status, .message = fault.cause[operand]};
}

/* What a plain call keeps on the stack: enough for most pairs of low degree. */
enum {
    STACK_BYTES = 8192,
    LIST_BYTES = 512
};

/* Kept apart, so that a call that the filter settles does not set up this frame. */
__attribute__((noinline)) static bzi_result search_plainly(const bzi_curve *a, const bzi_curve *b,
                                                           double eps) {
    _Alignas(64) double stack[STACK_BYTES / sizeof(double)];
    double lists[BZI_SCRATCHES][LIST_BYTES / sizeof(double)];
    bzi_worker worker;
    bzi_array *scratch = worker.scratch, *hits = &scratch[BZI_SCRATCH_HITS];
    memset(worker.counters, 0, sizeof worker.counters);
    for (int i = 0; i < BZI_SCRATCHES; i++)
        scratch[i] = (bzi_array){lists[i], 0, LIST_BYTES, false};
    scratch[BZI_SCRATCH_STACK] = (bzi_array){stack, 0, STACK_BYTES, false};
    hits->capacity = 0; /* they go straight to the heap, for the result to own */

    bzi_pair pair;
    bzi_result result;
    bzi_pair_set(&pair, a, b, eps);
    intersect_pairs(&bzi_default_options, &worker, &pair, 1, &result);
    void *owned = result.count ? hits->items : NULL;
    hits->owned &= !owned;
    for (int i = 0; i < BZI_SCRATCHES; i++)
        if (scratch[i].owned)
            bzi_array_free(&scratch[i]);
    return (bzi_result){result.status, result.count, owned, result.message, owned};
}

bzi_result bzi_intersect(const bzi_curve *a, const bzi_curve *b, double eps) {
    if (!a || !b)
        return bzi_explain(NULL, BZI_ERROR_NULL, a, b, eps);
    uint64_t counters[BZI_COUNTERS] = {0};
    bzi_result result;
    if (bzi_shortcut(&bzi_default_options, a, b, eps, counters, NULL, &result))
        return result;
    return search_plainly(a, b, eps);
}

void bzi_result_free(bzi_result *result) {
    if (!result)
        return;
    if (result->owned)
        free(result->owned);
    *result = (bzi_result){.status = result->status, .message = result->message};
}

static bzi_result intersect_in(bzi_context *context, const bzi_curve *a, const bzi_curve *b,
                               double eps, uint8_t adjacency) {
    if (!context)
        return bzi_failure(BZI_ERROR_NULL);
    if (!a || !b)
        return bzi_explain(context, BZI_ERROR_NULL, a, b, eps);
    bzi_worker *worker = context->workers.items;
    bzi_array *hits = &worker->scratch[BZI_SCRATCH_HITS];
    hits->count = 0;
    bzi_result result;
    if (adjacency || !bzi_shortcut(&context->options, a, b, eps, worker->counters, hits, &result)) {
        bzi_pair pair;
        bzi_pair_set(&pair, a, b, eps);
        pair.adjacency = adjacency;
        bzi_intersect_pairs(&context->options, worker, &pair, 1, &result);
    }
    if (result.status)
        return bzi_explain(context, result.status, a, b, eps);
    result.hits = result.count ? hits->items : NULL;
    return result;
}

bzi_result bzi_curve_intersect(bzi_context *context, const bzi_curve *a, const bzi_curve *b,
                               double eps) {
    return intersect_in(context, a, b, eps, 0);
}

bzi_result bzi_curve_intersect_self(bzi_context *context, const bzi_curve *curve, double eps) {
    return intersect_in(context, curve, curve, eps, BZI_SAME_CURVE);
}
