#include "scene/tree/horizon.h"

/* Of the angle that a tangent may make with the direction. The search has the same for pieces. */
#define LEAST_COSINE 0.5

/* Spans are counted from a subpath's first, and on round it again if it is closed. */
typedef struct {
    const bzi_path *path;
    bzi_chain chain;
    uint32_t first, count;
    bool closed;
    double scale; /* brings the path to unit size */
    double near;  /* twice the reach, at that size: the length of a stretch that goes so far */
    size_t ahead; /* the first span that ends beyond that, from the span last asked about */
} subpath;

BZI_INLINE uint32_t span_at(const subpath *sub, size_t index) {
    return sub->first + (uint32_t)(index < sub->count ? index : index - sub->count);
}

BZI_INLINE vec point_of(const subpath *sub, const bzi_span *span, int i) {
    int dim = sub->chain.dim;
    return vec_scale(vec_load(sub->chain.points + span->points + i * dim, dim), sub->scale);
}

/* The first control point (0) or the last (1). */
BZI_INLINE vec end_of(const subpath *sub, size_t index, int end) {
    const bzi_span *span = &sub->chain.spans[span_at(sub, index)];
    return point_of(sub, span, end * span->degree);
}

BZI_INLINE vec chord_of(const subpath *sub, size_t index) {
    return vec_sub(end_of(sub, index, 1), end_of(sub, index, 0));
}

BZI_INLINE bool end_near(const subpath *sub, size_t a, size_t b) {
    vec between = vec_sub(end_of(sub, a, 1), end_of(sub, b, 1));
    return vec_dot(between, between) <= sub->near * sub->near;
}

/* A step of no length has no say. The direction is a unit or zero. */
BZI_INLINE bool heads_along(vec step, vec direction) {
    double advance = vec_dot(step, direction);
    return advance * fabs(advance) >= LEAST_COSINE * LEAST_COSINE * vec_dot(step, step);
}

/* A Bézier curve's tangents lie in the cone of its control polygon's legs, whatever its weights. */
BZI_INLINE bool runs_along(const subpath *sub, size_t index, vec direction) {
    const bzi_span *span = &sub->chain.spans[span_at(sub, index)];
    bool along = !bzi_span_scheme(sub->path, span_at(sub, index));
    vec last = point_of(sub, span, 0);
    for (int i = 1; i <= span->degree; i++) {
        vec next = point_of(sub, span, i);
        along &= heads_along(vec_sub(next, last), direction);
        last = next;
    }
    return along;
}

/* Two curves may turn farther than one cone allows and still part at their joint: it is enough that
 * each runs along its own chord, and that they leave the joint in opposite cones. */
BZI_INLINE bool part_at_joint(const subpath *sub, size_t index, vec direction) {
    const bzi_span *a = &sub->chain.spans[span_at(sub, index)];
    const bzi_span *b = &sub->chain.spans[span_at(sub, index + 1)];
    vec joint = point_of(sub, b, 0);
    bool apart = true;
    for (int i = 0; i < a->degree; i++)
        apart &= heads_along(vec_sub(joint, point_of(sub, a, i)), direction);
    for (int i = 1; i <= b->degree; i++)
        apart &= heads_along(vec_sub(point_of(sub, b, i), joint), direction);
    return apart;
}

BZI_INLINE size_t limit_from(const subpath *sub, size_t index) {
    return sub->count + (sub->closed ? index : 0);
}

/* For spans that are short beside the reach. One direction suits a corner, the other a staircase.
 */
static size_t follow_stretch(subpath *sub, size_t index) {
    size_t limit = limit_from(sub, index), horizon = index;
    sub->ahead = sub->ahead > index ? sub->ahead : index + 1;
    while (sub->ahead + 1 < limit && end_near(sub, index, sub->ahead))
        sub->ahead++;
    vec directions[2] = {
        vec_unit(vec_add(vec_unit(chord_of(sub, index)), vec_unit(chord_of(sub, sub->ahead)))),
        vec_unit(vec_sub(end_of(sub, sub->ahead, 1), end_of(sub, index, 0)))};
    for (int i = 0; i < 2; i++) {
        size_t end = index;
        while (end < limit && runs_along(sub, end, directions[i]))
            end++;
        horizon = end > horizon ? end : horizon;
    }
    return horizon;
}

/* A span's own direction, and whether it runs along that. */
typedef struct {
    vec direction;
    bool simple;
} heading;

BZI_INLINE heading heading_of(const subpath *sub, size_t index) {
    vec direction = vec_unit(chord_of(sub, index));
    return (heading){direction, runs_along(sub, index, direction)};
}

/* A stretch serves each span in it until its end is near. A new one is sought only once a quarter
 * of the last is passed, which keeps the time linear. */
static void find_in_subpath(subpath *sub, bzi_entry *entries) {
    size_t horizon = 0, retry = 0;
    heading next = heading_of(sub, 0);
    for (size_t i = 0; i < sub->count; i++) {
        heading own = next;
        bool joined = i + 1 < limit_from(sub, i);
        if (joined)
            next = heading_of(sub, i + 1);
        size_t found = i + own.simple;
        if (joined && !end_near(sub, i, i + 1)) {
            found += own.simple && next.simple &&
                     part_at_joint(sub, i, vec_unit(vec_add(own.direction, next.direction)));
        } else if (joined && i >= retry && (horizon <= i + 1 || end_near(sub, i, horizon - 1))) {
            size_t end = follow_stretch(sub, i);
            found = end > found ? end : found;
            retry = i + (end - i) / 4;
        }
        horizon = found > horizon ? found : horizon;
        entries[sub->first + i].subpath = sub->first;
        entries[sub->first + i].horizon =
            sub->first +
            (uint32_t)(horizon > sub->count ? horizon - sub->count + BZI_HORIZON_LAP : horizon);
    }
}

void bzi_find_horizons(const bzi_path *path, double reach, bzi_entry *entries) {
    double scale = bzi_frame_for(path->magnitude).scale;
    subpath sub = {path, bzi_path_chain(path), .scale = scale, .near = 2 * reach * scale};
    for (; sub.first < sub.chain.count; sub.first += sub.count) {
        uint32_t last = bzi_path_subpath_end(path, sub.first);
        sub.count = last + 1 - sub.first;
        sub.closed = sub.chain.spans[last].after != BZI_NO_SPAN;
        sub.ahead = 0;
        find_in_subpath(&sub, entries);
    }
}
