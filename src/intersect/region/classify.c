#include "intersect/region/classify.h"

#include "core/sort.h"

/* Lengths along a curve, in units of reach. */
enum {
    SAME_PLACE = 2, /* places this near count as one */
    APART = 8       /* more than the region of a plain crossing is long */
};

/* What a place is, in rising order of its claim to be where a hit is reported. */
typedef enum {
    INNER,
    KNOT,
    JOINT,
    FREE_END
} landmark;

typedef struct {
    const bzi_operands *operands;
    bzi_fragment *fragments;
    size_t count;
    bzi_place origins[2]; /* places before these are a lap on */
    bool encircles;       /* it runs all round a closed subpath */
    bool diagonal;        /* it is the region round s = t */
} region;

static bzi_place place_of(const region *r, int side, uint32_t span, double u) {
    bzi_place place = {0, span, u};
    place.lap = bzi_place_before(place, r->origins[side]);
    return place;
}

static bzi_place best_place(const region *r, const bzi_fragment *fragment, int side) {
    return place_of(r, side, fragment->spans[side], fragment->at[side]);
}

static bool farther_than(const region *r, int side, bzi_place a, bzi_place b, int reaches) {
    bool forward = bzi_place_before(a, b);
    return bzi_stretch_exceeds(r->operands, side, forward ? a : b, forward ? b : a,
                               reaches * r->operands->tolerances.reach);
}

BZI_INLINE bool starts_before(const bzi_fragment *a, const bzi_fragment *b, int side) {
    return bzi_place_before((bzi_place){0, a->spans[side], a->lo[side]},
                            (bzi_place){0, b->spans[side], b->lo[side]});
}

BZI_INLINE bool before_on_a(const void *a, const void *b) {
    return starts_before(a, b, 0);
}

BZI_INLINE bool before_on_b(const void *a, const void *b) {
    return starts_before(a, b, 1);
}

/* A region that passes the start of a closed subpath begins after the stretch that it leaves out.
 */
static void find_origin(region *r, int side) {
    const bzi_span *spans = r->operands->chains[side].spans;
    bool wraps = false;
    for (const bzi_fragment *f = r->fragments; f < r->fragments + r->count; f++)
        wraps |= f->hi[side] == 1 && spans[f->spans[side]].after <= f->spans[side];
    if (!wraps)
        return;
    bzi_sort(r->fragments, r->count, sizeof *r->fragments, side ? before_on_b : before_on_a);
    const bzi_fragment *first = r->fragments;
    if (first->lo[side] > 0 || spans[first->spans[side]].before < first->spans[side])
        return;
    bzi_place covered = {0, first->spans[side], 0};
    for (const bzi_fragment *f = first; f < first + r->count; f++) {
        bzi_place lo = {0, f->spans[side], f->lo[side]}, hi = {0, f->spans[side], f->hi[side]};
        if (bzi_place_before(covered, lo)) {
            r->origins[side] = lo;
            return;
        }
        hi = hi.u == 1 ? (bzi_place){0, hi.span + 1, 0} : hi;
        covered = bzi_place_before(covered, hi) ? hi : covered;
    }
    r->encircles = true;
}

/* Whether two places on one chain are within so many reaches of each other along it. */
static bool near_diagonal(const region *r, const uint32_t *spans, double s, double t, int reaches) {
    bzi_place a = {0, spans[0], s}, b = {0, spans[1], t};
    if (!farther_than(r, 0, a, b, reaches))
        return true;
    (bzi_place_before(a, b) ? &a : &b)->lap = 1;
    return !farther_than(r, 0, a, b, reaches);
}

static bool on_diagonal(const region *r, const bzi_fragment *f) {
    return near_diagonal(r, f->spans, f->at[0], f->at[1], SAME_PLACE);
}

static bool leaves_diagonal(const region *r) {
    for (const bzi_fragment *f = r->fragments; f < r->fragments + r->count; f++)
        if (!near_diagonal(r, f->spans, (f->lo[0] + f->hi[0]) / 2, (f->lo[1] + f->hi[1]) / 2,
                           APART))
            return true;
    return false;
}

static landmark landmark_of(const region *r, const bzi_fragment *fragment, int side) {
    double u = fragment->at[side];
    if ((u != 0 && u != 1) || fragment->gap > r->operands->tolerances.eps)
        return INNER;
    const bzi_span *span = &r->operands->chains[side].spans[fragment->spans[side]];
    if ((u == 1 ? span->after : span->before) == BZI_NO_SPAN)
        return FREE_END;
    uint8_t joint = span->joints[u == 1];
    return joint == BZI_JOINT_SEGMENT ? JOINT : joint == BZI_JOINT_KNOT ? KNOT : INNER;
}

/* A knot has no claim: a crossing near one is still reported where it is. */
static int claim_of(const region *r, const bzi_fragment *fragment) {
    static const int claims[] = {[JOINT] = 1, [FREE_END] = 3};
    return claims[landmark_of(r, fragment, 0)] + claims[landmark_of(r, fragment, 1)];
}

static bool outranks(const region *r, const bzi_fragment *a, const bzi_fragment *b) {
    int lead = claim_of(r, a) - claim_of(r, b);
    if (lead || a->gap != b->gap)
        return lead ? lead > 0 : a->gap < b->gap;
    int side = a->spans[0] == b->spans[0] && a->at[0] == b->at[0];
    return bzi_place_before(best_place(r, a, side), best_place(r, b, side));
}

/* Where a curve turns back on itself, the retraced stretch ends too. */
static bool may_end_overlap(const region *r, const bzi_fragment *f) {
    return landmark_of(r, f, 0) != INNER || landmark_of(r, f, 1) != INNER ||
           (r->diagonal && on_diagonal(r, f));
}

/* The best end of an overlap at the same place on A as `end`. */
static const bzi_fragment *refine_end(const region *r, const bzi_fragment *end) {
    const bzi_fragment *best = end;
    for (const bzi_fragment *f = r->fragments; f < r->fragments + r->count; f++)
        if (outranks(r, f, best) && may_end_overlap(r, f) &&
            !farther_than(r, 0, best_place(r, f, 0), best_place(r, end, 0), SAME_PLACE))
            best = f;
    return best;
}

/* Finds an overlap's ends, in A's order: end points that are apart on both curves. */
static bool find_overlap(const region *r, const bzi_fragment **ends) {
    const bzi_fragment *first[2] = {0}, *last[2] = {0};
    for (const bzi_fragment *f = r->fragments; f < r->fragments + r->count; f++) {
        if (!may_end_overlap(r, f))
            continue;
        for (int side = 0; side < 2; side++) {
            bzi_place place = best_place(r, f, side);
            if (!first[side] || bzi_place_before(place, best_place(r, first[side], side)))
                first[side] = f;
            if (!last[side] || bzi_place_before(best_place(r, last[side], side), place))
                last[side] = f;
        }
    }
    for (int side = 0; side < 2; side++)
        if (first[side] == last[side] || !farther_than(r, side, best_place(r, first[side], side),
                                                       best_place(r, last[side], side), APART))
            return false;
    ends[0] = refine_end(r, first[0]);
    ends[1] = refine_end(r, last[0]);
    return true;
}

/* Whether A heads to the same side of B all through a region. */
static bool is_steady(unsigned headings) {
    return headings == BZI_LEFTWARD || headings == BZI_RIGHTWARD;
}

/* A passes from one side of B to the other if the region holds an odd number of crossings. */
static bzi_direction direction_of(const region *r, unsigned headings) {
    if (r->operands->chains[0].dim == 3 || r->encircles || r->diagonal)
        return BZI_NO_CROSSING;
    bzi_place lo[2], hi[2];
    for (int side = 0; side < 2; side++) {
        lo[side] = hi[side] = best_place(r, r->fragments, side);
        for (const bzi_fragment *f = r->fragments; f < r->fragments + r->count; f++) {
            if (landmark_of(r, f, side) == FREE_END)
                return BZI_NO_CROSSING;
            bzi_place from = place_of(r, side, f->spans[side], f->lo[side]);
            bzi_place to = place_of(r, side, f->spans[side], f->hi[side]);
            lo[side] = bzi_place_before(from, lo[side]) ? from : lo[side];
            hi[side] = bzi_place_before(hi[side], to) ? to : hi[side];
        }
    }
    long turns = !is_steady(headings)       ? bzi_winding(r->operands, lo, hi)
                 : headings == BZI_LEFTWARD ? 1
                                            : -1;
    return turns % 2 == 0 ? BZI_NO_CROSSING : turns > 0 ? BZI_RIGHT_TO_LEFT : BZI_LEFT_TO_RIGHT;
}

/* A curve that is all one point is parallel to anything; such a span in a path has no say. */
static bool is_parallel_at(const region *r, const bzi_fragment *fragment) {
    vec headings[2];
    double sine = BZI_PARALLEL_SINE;
    for (int side = 0; side < 2; side++) {
        const bzi_span *span = &r->operands->chains[side].spans[fragment->spans[side]];
        headings[side] = bzi_place_heading(r->operands, side, best_place(r, fragment, side));
        if (vec_dot(headings[side], headings[side]) == 0)
            return span->before == BZI_NO_SPAN && span->after == BZI_NO_SPAN;
        /* A limit curve's contact is found on chords, which turn by about this much. */
        if (span->kind == BZI_SPAN_LIMIT)
            sine = clamp(32 * sqrt(r->operands->tolerances.grain), 0x1p-14, 0x1p-7);
    }
    return vec_length(vec_cross(headings[0], headings[1])) <= sine;
}

static bool is_tangent(const region *r, const bzi_fragment *best, unsigned headings,
                       bool crossing) {
    if (is_steady(headings) || headings & BZI_PARALLEL)
        return headings & BZI_PARALLEL;
    bool smooth = true;
    for (const bzi_fragment *f = r->fragments; f < r->fragments + r->count; f++) {
        smooth &= landmark_of(r, f, 0) == INNER && landmark_of(r, f, 1) == INNER;
        if ((f == best || claim_of(r, f) > 0) && is_parallel_at(r, f))
            return true;
    }
    /* A smooth curve that stays on one side of another, or heads to both, has been parallel to it.
     */
    bool turns = headings & BZI_LEFTWARD && headings & BZI_RIGHTWARD;
    return smooth && (turns || !crossing) && r->operands->chains[0].dim == 2;
}

/* A joint has two names: this gives the one on the span after it, or on the span before. */
static bzi_place settle(const region *r, const bzi_fragment *fragment, int side, bool forward) {
    bzi_place place = {0, fragment->spans[side], fragment->at[side]};
    const bzi_span *span = &r->operands->chains[side].spans[place.span];
    uint32_t neighbour = forward ? span->after : span->before;
    if (place.u == (forward ? 1 : 0) && neighbour != BZI_NO_SPAN)
        return (bzi_place){0, neighbour, forward ? 0 : 1};
    return place;
}

static void locate(const region *r, const bzi_place *start, const bzi_place *end, bzi_hit *hit) {
    hit->s = start[0].u;
    hit->t = start[1].u;
    hit->s_end = end[0].u;
    hit->t_end = end[1].u;
    hit->segment_a = start[0].span;
    hit->segment_b = start[1].span;
    hit->segment_a_end = end[0].span;
    hit->segment_b_end = end[1].span;
    vec_store(hit->point, bzi_place_point(r->operands, 0, start[0]), 3);
}

static void report_overlap(const region *r, const bzi_fragment *const *ends, bzi_hit *hit) {
    double along = 0;
    for (const bzi_fragment *f = r->fragments; f < r->fragments + r->count; f++)
        along += f->along;
    hit->kind = BZI_OVERLAP;
    hit->opposed = r->encircles
                       ? along < 0
                       : bzi_place_before(best_place(r, ends[1], 1), best_place(r, ends[0], 1));
    bzi_place start[2] = {settle(r, ends[0], 0, true), settle(r, ends[0], 1, !hit->opposed)};
    bzi_place end[2] = {settle(r, ends[1], 0, false), settle(r, ends[1], 1, hit->opposed)};
    locate(r, start, end, hit);
}

static void report_point(const region *r, const bzi_fragment *best, bzi_hit *hit) {
    bzi_place a = settle(r, best, 0, true), b = settle(r, best, 1, true);
    bool swap = r->operands->self && bzi_place_before(b, a);
    bzi_place places[2] = {swap ? b : a, swap ? a : b};
    locate(r, places, places, hit);
    hit->direction = swap ? -hit->direction : hit->direction;
}

bool bzi_classify(const bzi_operands *operands, bzi_fragment *fragments, size_t count,
                  bzi_hit *hit) {
    region r = {operands, fragments, count};
    find_origin(&r, 0);
    find_origin(&r, 1);
    const bzi_fragment *best = fragments, *ends[2];
    unsigned headings = 0;
    for (const bzi_fragment *f = fragments; f < fragments + count; f++) {
        best = outranks(&r, f, best) ? f : best;
        headings |= f->headings;
        r.diagonal = r.diagonal || (operands->self && on_diagonal(&r, f));
    }
    if (best->gap > operands->tolerances.eps || (r.diagonal && !leaves_diagonal(&r)))
        return false;
    bool overlaps = find_overlap(&r, ends);
    if (r.diagonal && !overlaps)
        return false;

    *hit = (bzi_hit){.direction = direction_of(&r, headings)};
    hit->crosses = hit->direction != BZI_NO_CROSSING;
    if (overlaps) {
        report_overlap(&r, ends, hit);
        return true;
    }
    hit->kind = is_tangent(&r, best, headings, hit->crosses) ? BZI_TANGENT : BZI_TRANSVERSAL;
    report_point(&r, best, hit);
    return true;
}
