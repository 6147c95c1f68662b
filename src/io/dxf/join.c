/* Pairs the ends of curves. In the file's order, each end takes the nearest that waits for a
 * partner, or else waits itself. So where more than two meet, what was drawn together stays
 * together. The reach grows in rounds, so that an end is not taken from a nearer partner. */
#include "io/dxf/document.h"

#include <stdlib.h>

enum {
    ROUNDS = 3,        /* after the one for equal ends */
    ROUND_GROWTH = 16, /* of the reach */
    CELL_REACHES = 8   /* a cell's side: most ends need look in only one */
};

/* An end without a partner. Those that wait are more than the reach apart, so a cell has few. */
typedef struct {
    vec at;
    uint32_t end;
    uint32_t next;     /* that waits in its bucket */
    uint32_t repeated; /* the same end of a duplicate of its curve, which waits behind it */
} loose_end;

typedef struct {
    dxf_document *document;
    loose_end *ends;
    uint32_t count;
    uint32_t *buckets;
    size_t bucket_count; /* a power of two */
    double reach;
} dxf_joiner;

static void pair(const dxf_document *document, uint32_t a, uint32_t b) {
    curve_at(document, a / 2)->partners[a % 2] = b;
    curve_at(document, b / 2)->partners[b % 2] = a;
}

static bool is_near(vec a, vec b, double reach) {
    vec gap = vec_sub(a, b);
    return vec_magnitude(gap) <= reach && vec_norm(gap) <= reach;
}

/* Whether joining two ends would only go back the same way: along a duplicate, or along a curve
 * that is shorter than the reach. Such a pair would be lost to the outline that it belongs to. */
static bool doubles_back(const dxf_joiner *joiner, uint32_t a, uint32_t b) {
    const dxf_document *document = joiner->document;
    uint32_t count = curve_at(document, a / 2)->entity->count;
    if (count != curve_at(document, b / 2)->entity->count)
        return false;
    /* Three nodes tell, and keep the time constant. */
    const uint32_t samples[] = {1, count / 3, count - 1};
    for (size_t i = 0; i < COUNT_OF(samples); i++)
        if (!is_near(node_from(document, a, samples[i]).at, node_from(document, b, samples[i]).at,
                     joiner->reach))
            return false;
    return true;
}

/* The cells are centred on the axes, where many coordinates lie. */
static int64_t cell_of(const dxf_joiner *joiner, double coordinate, int reaches) {
    return (int64_t)floor((coordinate / joiner->reach + reaches) / CELL_REACHES + 0.5);
}

static uint32_t *bucket_of(const dxf_joiner *joiner, uint32_t layer, const int64_t *cell) {
    uint64_t hash = (uintptr_t)joiner->buckets + layer;
    for (int k = 0; k < 3; k++)
        hash = hash_step(hash, (uint64_t)cell[k]);
    return &joiner->buckets[hash_step(hash, 0) & (joiner->bucket_count - 1)];
}

/* The links to the best partner so far, and to a duplicate. */
typedef struct {
    uint32_t *partner, *duplicate;
    double distance;
} dxf_choice;

static void search_bucket(const dxf_joiner *joiner, const loose_end *own, uint32_t *link,
                          dxf_choice *choice) {
    uint32_t layer = curve_at(joiner->document, own->end / 2)->layer;
    for (; *link != NONE; link = &joiner->ends[*link].next) {
        const loose_end *other = &joiner->ends[*link];
        if (!is_near(own->at, other->at, joiner->reach) ||
            curve_at(joiner->document, other->end / 2)->layer != layer)
            continue;
        double distance = vec_norm(vec_sub(own->at, other->at));
        if (doubles_back(joiner, own->end, other->end)) {
            choice->duplicate = link;
        } else if (!choice->partner || distance < choice->distance ||
                   (distance == choice->distance && *link < *choice->partner)) {
            choice->partner = link;
            choice->distance = distance;
        }
    }
}

static void pair_or_wait(const dxf_joiner *joiner, uint32_t index) {
    loose_end *own = &joiner->ends[index];
    uint32_t layer = curve_at(joiner->document, own->end / 2)->layer;
    const double at[] = {own->at.x, own->at.y, own->at.z};
    int64_t from[3], to[3], cell[3];
    for (int k = 0; k < 3; k++) {
        from[k] = cell_of(joiner, at[k], -1);
        to[k] = cell_of(joiner, at[k], 1);
    }
    dxf_choice choice = {0};
    for (cell[0] = from[0]; cell[0] <= to[0]; cell[0]++)
        for (cell[1] = from[1]; cell[1] <= to[1]; cell[1]++)
            for (cell[2] = from[2]; cell[2] <= to[2]; cell[2]++)
                search_bucket(joiner, own, bucket_of(joiner, layer, cell), &choice);
    if (choice.partner) {
        loose_end *other = &joiner->ends[*choice.partner];
        pair(joiner->document, own->end, other->end);
        if (other->repeated != NONE)
            joiner->ends[other->repeated].next = other->next;
        *choice.partner = other->repeated != NONE ? other->repeated : other->next;
    } else if (choice.duplicate) {
        own->repeated = joiner->ends[*choice.duplicate].repeated;
        joiner->ends[*choice.duplicate].repeated = index;
    } else {
        for (int k = 0; k < 3; k++)
            cell[k] = cell_of(joiner, at[k], 0);
        uint32_t *bucket = bucket_of(joiner, layer, cell);
        own->next = *bucket;
        own->repeated = NONE;
        *bucket = index;
    }
}

static void join_within(dxf_joiner *joiner, double reach) {
    joiner->reach = reach;
    while (joiner->bucket_count / 4 > joiner->count)
        joiner->bucket_count /= 2;
    memset(joiner->buckets, 0xFF, joiner->bucket_count * sizeof *joiner->buckets); /* NONE */
    for (uint32_t i = 0; i < joiner->count; i++)
        pair_or_wait(joiner, i);
    uint32_t left = 0;
    for (uint32_t i = 0; i < joiner->count; i++)
        if (partner_of(joiner->document, joiner->ends[i].end) == NONE)
            joiner->ends[left++] = joiner->ends[i];
    joiner->count = left;
}

/* A curve that ends where it starts is closed, whatever else meets it there. */
static void list_ends(dxf_joiner *joiner, double rounding) {
    const dxf_document *document = joiner->document;
    for (uint32_t end = 0; end < 2 * document->curves.count; end += 2) {
        const dxf_entity *entity = curve_at(document, end / 2)->entity;
        vec start = node_from(document, end, 0).at, finish = node_from(document, end + 1, 0).at;
        if (entity->closed || (entity->count > 2 && is_near(start, finish, rounding))) {
            pair(document, end, end + 1);
        } else {
            joiner->ends[joiner->count++] = (loose_end){start, end};
            joiner->ends[joiner->count++] = (loose_end){finish, end + 1};
        }
    }
}

bool bzi_dxf_join(dxf_document *document, double rounding, double reach) {
    dxf_joiner joiner = {document, .bucket_count = 1};
    size_t most = 2 * document->curves.count;
    while (joiner.bucket_count < 2 * most)
        joiner.bucket_count *= 2;
    joiner.ends = malloc((most + 1) * sizeof *joiner.ends);
    joiner.buckets = malloc(joiner.bucket_count * sizeof *joiner.buckets);
    bool done = (joiner.ends && joiner.buckets) || FAIL_MEMORY(document->reading);
    if (done) {
        list_ends(&joiner, rounding);
        join_within(&joiner, rounding);
    }
    for (int round = 1; done && round <= ROUNDS; round++) {
        double step = reach / pow(ROUND_GROWTH, ROUNDS - round);
        if (step > rounding)
            join_within(&joiner, step);
    }
    free(joiner.ends);
    free(joiner.buckets);
    return done;
}
