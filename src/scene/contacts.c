#include "scene/contacts.h"

#include "intersect/filter/filter.h"
#include "intersect/region/hits.h"
#include "intersect/region/merge.h"
#include "scene/limit.h"

/* Fragments that do not count toward the work limit, for each span of the scene. One that runs
 * along another makes about four. */
#define FREE_FRAGMENTS 16

static bzi_operands operands_of(const bzi_scene *scene, uint32_t path_a, uint32_t path_b) {
    const bzi_path *a = scene->paths[0][path_a], *b = scene->paths[1][path_b];
    double magnitude = greatest(a->magnitude, b->magnitude);
    bzi_frame frame = bzi_frame_for(magnitude);
    return (bzi_operands){{bzi_path_chain(a), bzi_path_chain(b)},
                          scene->self && path_a == path_b,
                          frame,
                          bzi_tolerances_for(scene->eps, magnitude, &frame),
                          bzi_limit_point,
                          {a, b}};
}

BZI_INLINE bool fragment_before(const void *first, const void *second) {
    const bzi_fragment *a = first, *b = second;
    if (a->pair != b->pair)
        return a->pair < b->pair;
    return a->spans[0] != b->spans[0] ? a->spans[0] < b->spans[0] : a->spans[1] < b->spans[1];
}

static void merge_fragments(const bzi_scene *scene, bzi_worker *worker, bzi_findings *findings) {
    bzi_fragment *fragments = findings->fragments.items;
    size_t count = findings->fragments.count;
    size_t ordered = 1; /* as they all are along one other path, where they may be very many */
    while (ordered < count && !fragment_before(&fragments[ordered], &fragments[ordered - 1]))
        ordered++;
    if (ordered < count)
        bzi_sort(fragments, count, sizeof *fragments, fragment_before);
    for (size_t first = 0, end = 0; first < count && !findings->status; first = end) {
        uint32_t other = fragments[first].pair;
        while (end < count && fragments[end].pair == other)
            end++;
        bzi_operands operands = operands_of(scene, findings->path, other);
        size_t hit = findings->hits.count;
        findings->status =
            bzi_merge(&operands, fragments + first, end - first, worker, &findings->hits);
        for (bzi_hit *hits = findings->hits.items; hit < findings->hits.count; hit++) {
            hits[hit].path_a = findings->path;
            hits[hit].path_b = other;
        }
    }
    findings->fragments.count = 0;
}

void bzi_limit_fragments(const bzi_scene *scene, bzi_findings *findings) {
    size_t count = findings->fragments.count;
    if (findings->status || count <= scene->options->work_limit)
        return;
    const bzi_fragment *last = (const bzi_fragment *)findings->fragments.items + count - 1;
    if (count - scene->options->work_limit <= FREE_FRAGMENTS * (uint64_t)scene->spans)
        return;
    findings->status = BZI_ERROR_LIMIT;
    findings->crowded = true;
    findings->failed =
        (bzi_candidate){{findings->path, last->pair}, {last->spans[0], last->spans[1]}};
}

/* Moves what the worker has found for some pairs into the findings. */
static void collect(const bzi_scene *scene, bzi_worker *worker, const bzi_candidate *candidates,
                    const bzi_pair *pairs, size_t count, bzi_findings *findings) {
    for (size_t i = 0; i < count && !findings->status; i++) {
        findings->status = pairs[i].status;
        findings->failed = candidates[i];
    }
    bzi_array *crossings = &worker->scratch[BZI_SCRATCH_CROSSINGS];
    for (size_t i = 0; i < crossings->count && !findings->status; i++) {
        const bzi_crossing *crossing = (const bzi_crossing *)crossings->items + i;
        const bzi_candidate *candidate = &candidates[crossing->pair];
        bzi_hit *hit = bzi_array_push(&findings->hits, 1, sizeof *hit);
        if (!hit) {
            findings->status = BZI_ERROR_MEMORY;
            break;
        }
        bzi_hit_set(hit, crossing, candidate->spans);
        hit->path_a = candidate->paths[0];
        hit->path_b = candidate->paths[1];
    }
    bzi_array *fragments = &worker->scratch[BZI_SCRATCH_FRAGMENTS];
    for (size_t i = 0; i < fragments->count && !findings->status; i++) {
        bzi_fragment fragment = ((const bzi_fragment *)fragments->items)[i];
        const bzi_candidate *candidate = &candidates[fragment.pair];
        if (candidate->paths[0] != findings->path)
            merge_fragments(scene, worker, findings);
        findings->path = candidate->paths[0];
        fragment.pair = candidate->paths[1];
        if (!bzi_append(&findings->fragments, &fragment, 1, sizeof fragment))
            findings->status = BZI_ERROR_MEMORY;
        bzi_limit_fragments(scene, findings);
    }
    crossings->count = fragments->count = 0;
}

static uint8_t adjacency_of(const bzi_chain *chain, uint32_t a, uint32_t b) {
    if (a == b)
        return BZI_SAME_CURVE;
    return (chain->spans[a].after == b ? BZI_A_THEN_B : 0) |
           (chain->spans[b].after == a ? BZI_B_THEN_A : 0);
}

/* False if either span is a limit span. */
BZI_INLINE bool set_pair(const bzi_scene *scene, const bzi_candidate *candidate, bzi_curve *curves,
                         bzi_pair *pair) {
    const bzi_path *a = scene->paths[0][candidate->paths[0]];
    const bzi_path *b = scene->paths[1][candidate->paths[1]];
    bzi_chain chain_a = bzi_path_chain(a), chain_b = bzi_path_chain(b);
    const uint32_t *spans = candidate->spans;
    curves[0] = bzi_chain_curve(&chain_a, spans[0]);
    curves[1] = bzi_chain_curve(&chain_b, spans[1]);
    bzi_pair_set(pair, &curves[0], &curves[1], scene->eps);
    pair->magnitude = greatest(a->magnitude, b->magnitude);
    pair->spans[0] = spans[0];
    pair->spans[1] = spans[1];
    if (scene->self && candidate->paths[0] == candidate->paths[1])
        pair->adjacency = adjacency_of(&chain_a, spans[0], spans[1]);
    return !bzi_span_scheme(a, spans[0]) && !bzi_span_scheme(b, spans[1]);
}

/* B's spans come in no order, and each is three pointers away. So each link is fetched some
 * candidates before the next is needed. */
BZI_INLINE void fetch_ahead(const bzi_scene *scene, const bzi_candidate *next,
                            const bzi_candidate *end) {
    const ptrdiff_t lead = BZI_PAIRS_AT_ONCE / 2;
    if (end - next <= 3 * lead)
        return;
    __builtin_prefetch(&scene->paths[1][next[3 * lead].paths[1]]);
    bzi_fetch(scene->paths[1][next[2 * lead].paths[1]], sizeof(bzi_path));
    bzi_fetch_spans(scene->paths[1][next[lead].paths[1]], next[lead].spans[1], next[lead].spans[1]);
}

void bzi_find_contacts(const bzi_scene *scene, bzi_worker *worker, const bzi_candidate *candidates,
                       size_t count, bzi_findings *findings) {
    bzi_pair pairs[BZI_PAIRS_AT_ONCE];
    bzi_curve curves[BZI_PAIRS_AT_ONCE][2];
    worker->scratch[BZI_SCRATCH_CROSSINGS].count = worker->scratch[BZI_SCRATCH_FRAGMENTS].count = 0;
    for (const bzi_candidate *next = candidates, *end = next + count;
         next < end && !findings->status;) {
        size_t taken = 0;
        for (; taken < BZI_PAIRS_AT_ONCE && next + taken < end; taken++) {
            fetch_ahead(scene, next + taken, end);
            if (!set_pair(scene, next + taken, curves[taken], &pairs[taken]))
                break;
        }
        if (taken) {
            bzi_filtered_search(scene->options, worker, pairs, taken);
        } else {
            bzi_operands operands = operands_of(scene, next->paths[0], next->paths[1]);
            bzi_search_limit(scene->options, worker, &operands, &pairs[taken++]);
        }
        collect(scene, worker, next, pairs, taken, findings);
        next += taken;
    }
}

/* A hit's start and end on one path, which are most often the same. */
static void to_user_terms(const bzi_path *path, uint32_t *span, double *param, uint32_t *end_span,
                          double *end_param) {
    bzi_chain chain = bzi_path_chain(path);
    bool same = *span == *end_span && *param == *end_param;
    *param = bzi_chain_user_param(&chain, *span, *param);
    *end_param = same ? *param : bzi_chain_user_param(&chain, *end_span, *end_param);
    *span = chain.spans[*span].segment;
    *end_span = chain.spans[*end_span].segment;
}

void bzi_conclude(const bzi_scene *scene, bzi_worker *worker, bzi_findings *findings) {
    merge_fragments(scene, worker, findings);
    size_t count = findings->hits.count - findings->concluded;
    if (findings->status || count == 0)
        return;
    bzi_hit *hits = (bzi_hit *)findings->hits.items + findings->concluded;
    for (bzi_hit *hit = hits; hit < hits + count; hit++) {
        const bzi_path *a = scene->paths[0][hit->path_a], *b = scene->paths[1][hit->path_b];
        if (a->schemes.count || b->schemes.count) {
            bzi_operands operands = operands_of(scene, hit->path_a, hit->path_b);
            bzi_polish_on_limit(&operands, hit);
        }
        to_user_terms(a, &hit->segment_a, &hit->s, &hit->segment_a_end, &hit->s_end);
        to_user_terms(b, &hit->segment_b, &hit->t, &hit->segment_b_end, &hit->t_end);
    }
    bzi_sort_hits(hits, count);
    findings->concluded = findings->hits.count;
}
