/* Sorts pairs by kind, and hands each to its kernel. */
#include <float.h>

#include "intersect/filter/stages.h"

#define KIND_NAME(name, ...) name,
enum {
    BZI_KINDS(KIND_NAME) none,
#ifdef BZI_SMALL
    quadratics = cubics,
    septics = none,
    conics = none,
    rational_cubics = none,
    space = none
#endif
};

#define KIND_KERNELS(name, ...)                                                                    \
    {BZI_KERNEL(bzi_filter_one_##name), BZI_KERNEL(bzi_filter_many_##name)},
static const struct {
    bzi_filter_one_fn *one;
    bzi_filter_kind_fn *many;
} kernels[] = {BZI_KINDS(KIND_KERNELS)};

/* The kernels check the numbers themselves. */
BZI_INLINE int kind_of(const bzi_curve *a, const bzi_curve *b, double eps) {
    static const uint8_t kinds[2][3][3] = {
        {{segments, line, line}, {line, quadratics, cubics}, {line, cubics, cubics}},
        {{conics, conics, rational_cubics},
         {conics, conics, rational_cubics},
         {rational_cubics, rational_cubics, rational_cubics}}};
    unsigned m = (unsigned)a->degree - 1, n = (unsigned)b->degree - 1;
    bool rational = ((uintptr_t)a->weights | (uintptr_t)b->weights) != 0;
    if (!a->points || !b->points || !(eps >= 0 && eps <= DBL_MAX))
        return none;
    int kind = m < 3 && n < 3                ? kinds[rational][m][n]
               : m < 7 && n < 7 && !rational ? septics
                                             : none;
    if (a->dim == 2 && b->dim == 2)
        return kind;
    return kind != none && a->dim == 3 && b->dim == 3 ? space : none;
}

/* In both, a line that eighths do not decide gets a second try as a curve. */

static int one(const bzi_curve *a, const bzi_curve *b, double eps, double slack,
               bzi_crossing *crossings, uint64_t *counters) {
    int kind = kind_of(a, b, eps);
    int count = kind == none ? -1 : kernels[kind].one(a, b, eps, slack, crossings, counters);
    if (count < 0 && kind == line)
        return kernels[cubics].one(a, b, eps, slack, crossings, counters);
    return count;
}

/* What a batch keeps in its worker's memory. */
typedef struct {
    char pairs[BZI_FILTER_PAIRS][BZI_FILTER_PAIR_BYTES];
    bzi_guess guesses[BZI_FILTER_PAIRS * BZI_FILTER_CROSSINGS + 2];
} workspace;

enum {
    MOST_CROSSINGS = BZI_FILTER_PAIRS * (BZI_FILTER_CROSSINGS + FLOATS) /* with both tries */
};

static bool many(bzi_worker *worker, bzi_filter_batch *batch, double slack) {
    bzi_array *memory = &worker->scratch[BZI_SCRATCH_STACK];
    bzi_array *crossings = &worker->scratch[BZI_SCRATCH_CROSSINGS];
    memory->count = 0;
    if (!bzi_array_reserve(memory, sizeof(workspace) + BZI_CACHE_LINE, 1) ||
        !bzi_array_reserve(crossings, crossings->count + MOST_CROSSINGS, sizeof(bzi_crossing)))
        return false;
    workspace *work =
        (workspace *)((char *)memory->items + -(uintptr_t)memory->items % BZI_CACHE_LINE);
    bzi_filter_run run = {
        batch,       slack,         worker->counters,
        work->pairs, work->guesses, (bzi_crossing *)crossings->items + crossings->count};
    uint64_t pairs[none + 1] = {0};
    const bzi_curve *a = batch->a, *b = batch->b;
    for (size_t i = 0; i < batch->count; i++)
        pairs[kind_of(&a[i], &b[i], batch->eps[i])] |= UINT64_C(1) << i;
    memset(batch->found, 0, sizeof batch->found);
    for (int kind = 0; kind < none; kind++)
        if (pairs[kind])
            pairs[kind == line ? cubics : none] |= kernels[kind].many(&run, pairs[kind]);
    batch->open = pairs[none];
    crossings->count += run.count;
    return true;
}

const bzi_filter_kernels BZI_KERNEL(bzi_filter) = {one, many, BZI_KERNEL(bzi_lines_touch)};
