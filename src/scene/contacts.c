#include "scene/contacts.h"

#include "intersect/region/hits.h"
#include "intersect/region/merge.h"
#include "scene/limit.h"

/* Pairs of spans whose boxes meet, waiting to be searched together. */
typedef struct {
    const bzi_scene *scene;
    bzi_worker *worker;
    bzi_findings *findings;
    uint32_t path, first, spans; /* the run being looked up */
    bzi_box boxes[BZI_RUN_SPANS];
    size_t count;
    bzi_pair pairs[BZI_PAIRS_AT_ONCE];
    bzi_curve curves[BZI_PAIRS_AT_ONCE][2];
    uint32_t others[BZI_PAIRS_AT_ONCE]; /* each pair's path in the second set */
} candidates;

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

/* Moves what the worker has found for the waiting pairs into the findings. */
static void collect(candidates *c) {
    bzi_findings *findings = c->findings;
    for (size_t i = 0; i < c->count && !findings->status; i++) {
        findings->status = c->pairs[i].status;
        findings->paths[0] = c->path;
        findings->paths[1] = c->others[i];
        memcpy(findings->spans, c->pairs[i].spans, sizeof findings->spans);
    }
    bzi_array *crossings = &c->worker->scratch[BZI_SCRATCH_CROSSINGS];
    for (size_t i = 0; i < crossings->count && !findings->status; i++) {
        const bzi_crossing *crossing = (const bzi_crossing *)crossings->items + i;
        bzi_hit *hit = bzi_array_push(&findings->hits, 1, sizeof *hit);
        if (!hit) {
            findings->status = BZI_ERROR_MEMORY;
            break;
        }
        bzi_hit_set(hit, crossing, c->pairs[crossing->pair].spans, c->curves[0][0].dim);
        hit->path_b = c->others[crossing->pair];
    }
    bzi_array *fragments = &c->worker->scratch[BZI_SCRATCH_FRAGMENTS];
    for (size_t i = 0; i < fragments->count && !findings->status; i++) {
        bzi_fragment *kept = bzi_array_push(&findings->fragments, 1, sizeof *kept);
        if (!kept) {
            findings->status = BZI_ERROR_MEMORY;
            break;
        }
        *kept = ((const bzi_fragment *)fragments->items)[i];
        kept->pair = c->others[kept->pair];
    }
    crossings->count = fragments->count = c->count = 0;
}

static void search_waiting(candidates *c) {
    if (c->count && !c->findings->status)
        bzi_search(c->scene->options, c->worker, c->pairs, c->count);
    collect(c);
}

static uint8_t adjacency_of(const bzi_chain *chain, uint32_t a, uint32_t b) {
    if (a == b)
        return BZI_SAME_CURVE;
    return (chain->spans[a].after == b ? BZI_A_THEN_B : 0) |
           (chain->spans[b].after == a ? BZI_B_THEN_A : 0);
}

static void add_pair(candidates *c, uint32_t span_a, uint32_t other, uint32_t span_b) {
    const bzi_path *a = c->scene->paths[0][c->path], *b = c->scene->paths[1][other];
    bzi_chain chain_a = bzi_path_chain(a), chain_b = bzi_path_chain(b);
    bool limit = chain_a.spans[span_a].kind == BZI_SPAN_LIMIT ||
                 chain_b.spans[span_b].kind == BZI_SPAN_LIMIT;
    if (limit || c->count == BZI_PAIRS_AT_ONCE)
        search_waiting(c);
    bzi_pair *pair = &c->pairs[c->count];
    bzi_curve *curves = c->curves[c->count];
    c->others[c->count++] = other;
    curves[0] = bzi_chain_curve(&chain_a, span_a);
    curves[1] = bzi_chain_curve(&chain_b, span_b);
    bzi_pair_set(pair, &curves[0], &curves[1], c->scene->eps);
    pair->magnitude = greatest(a->magnitude, b->magnitude);
    pair->spans[0] = span_a;
    pair->spans[1] = span_b;
    if (c->scene->self && other == c->path)
        pair->adjacency = adjacency_of(&chain_a, span_a, span_b);
    if (limit && !c->findings->status) {
        bzi_operands operands = operands_of(c->scene, c->path, other);
        bzi_search_limit(c->scene->options, c->worker, &operands, pair);
        collect(c);
    }
}

/* Within one set, each pair is met twice: it is taken when the earlier span is A's. */
static void consider(void *data, const bzi_entry *entry) {
    candidates *c = data;
    bool own = c->scene->self && entry->path == c->path;
    if (c->findings->status || (own && entry->span < c->first) ||
        (c->scene->self && entry->path < c->path))
        return;
    bzi_box boxes[BZI_RUN_SPANS], all;
    uint32_t spans = bzi_run_boxes(c->scene->paths[1][entry->path], entry->span, 0, boxes, &all);
    for (uint32_t i = 0; i < c->spans; i++)
        for (uint32_t j = own && entry->span == c->first ? i : 0; j < spans; j++)
            if (bzi_boxes_meet(&c->boxes[i], &boxes[j]))
                add_pair(c, c->first + i, entry->path, entry->span + j);
}

void bzi_find_contacts(const bzi_scene *scene, bzi_worker *worker, uint32_t path, uint32_t first,
                       uint32_t end, bzi_findings *findings) {
    candidates c;
    c.scene = scene;
    c.worker = worker;
    c.findings = findings;
    c.path = path;
    c.count = 0;
    worker->scratch[BZI_SCRATCH_CROSSINGS].count = worker->scratch[BZI_SCRATCH_FRAGMENTS].count = 0;
    for (c.first = first; c.first < end && !findings->status; c.first += BZI_RUN_SPANS) {
        bzi_box all;
        c.spans = bzi_run_boxes(scene->paths[0][path], c.first, scene->eps, c.boxes, &all);
        bzi_index_visit(&scene->index, &all, consider, &c);
    }
    search_waiting(&c);
}

BZI_INLINE bool by_other_path(const void *a, const void *b) {
    return ((const bzi_fragment *)a)->pair < ((const bzi_fragment *)b)->pair;
}

static void merge_fragments(const bzi_scene *scene, bzi_worker *worker, uint32_t path,
                            bzi_findings *findings) {
    bzi_fragment *fragments = findings->fragments.items;
    size_t count = findings->fragments.count;
    bzi_sort(fragments, count, sizeof *fragments, by_other_path);
    for (size_t first = 0, end = 0; first < count && !findings->status; first = end) {
        uint32_t other = fragments[first].pair;
        while (end < count && fragments[end].pair == other)
            end++;
        bzi_operands operands = operands_of(scene, path, other);
        size_t hit = findings->hits.count;
        findings->status =
            bzi_merge(&operands, fragments + first, end - first, worker, &findings->hits);
        for (; hit < findings->hits.count; hit++)
            ((bzi_hit *)findings->hits.items)[hit].path_b = other;
    }
    findings->fragments.count = 0;
}

static void to_user_terms(const bzi_path *path, uint32_t *span, double *param) {
    bzi_chain chain = bzi_path_chain(path);
    *param = bzi_chain_user_param(&chain, *span, *param);
    *span = chain.spans[*span].segment;
}

void bzi_conclude_path(const bzi_scene *scene, bzi_worker *worker, uint32_t path, size_t first_hit,
                       bzi_findings *findings) {
    merge_fragments(scene, worker, path, findings);
    size_t count = findings->hits.count - first_hit;
    if (findings->status || count == 0)
        return;
    bzi_hit *hits = (bzi_hit *)findings->hits.items + first_hit;
    const bzi_path *a = scene->paths[0][path];
    for (bzi_hit *hit = hits; hit < hits + count; hit++) {
        const bzi_path *b = scene->paths[1][hit->path_b];
        if (a->schemes.count || b->schemes.count) {
            bzi_operands operands = operands_of(scene, path, hit->path_b);
            bzi_polish_on_limit(&operands, hit);
        }
        hit->path_a = path;
        to_user_terms(a, &hit->segment_a, &hit->s);
        to_user_terms(a, &hit->segment_a_end, &hit->s_end);
        to_user_terms(b, &hit->segment_b, &hit->t);
        to_user_terms(b, &hit->segment_b_end, &hit->t_end);
    }
    bzi_sort_hits(hits, count);
}
