/* Hits: making one of a clean crossing, and their order. */
#ifndef BZI_INTERSECT_REGION_HITS_H
#define BZI_INTERSECT_REGION_HITS_H

#include <bzisect/intersect.h>

#include "core/sort.h"
#include "intersect/search/pair.h"

/* Field by field: copying a struct that was just written stalls the processor. */
BZI_INLINE void bzi_hit_set(bzi_hit *hit, const bzi_crossing *crossing, const uint32_t *spans) {
    hit->s = hit->s_end = crossing->s;
    hit->t = hit->t_end = crossing->t;
    vec_store(hit->point, crossing->point, 3);
    hit->kind = BZI_TRANSVERSAL;
    hit->crosses = crossing->direction != 0;
    hit->opposed = false;
    hit->segment_a = hit->segment_a_end = spans[0];
    hit->segment_b = hit->segment_b_end = spans[1];
    hit->path_a = hit->path_b = hit->reserved[1] = 0;
    hit->direction = crossing->direction;
}

BZI_INLINE bool bzi_hit_before(const void *first, const void *second) {
    const bzi_hit *a = first, *b = second;
    if (a->path_a != b->path_a || a->path_b != b->path_b)
        return a->path_a != b->path_a ? a->path_a < b->path_a : a->path_b < b->path_b;
    if (a->segment_a != b->segment_a || a->s != b->s)
        return a->segment_a != b->segment_a ? a->segment_a < b->segment_a : a->s < b->s;
    return a->segment_b != b->segment_b ? a->segment_b < b->segment_b : a->t < b->t;
}

BZI_INLINE void bzi_sort_hits(bzi_hit *hits, size_t count) {
    bzi_sort(hits, count, sizeof *hits, bzi_hit_before);
}

BZI_INLINE bzi_result bzi_failure(bzi_status status) {
    return (bzi_result){.status = status, .message = bzi_status_message(status)};
}

#endif
