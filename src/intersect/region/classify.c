#include "intersect/region/classify.h"

#include "intersect/region/marginal.h"
#include "intersect/region/overlap.h"

/* A limit curve's contact is found on chords, which turn by about this many times the square root
 * of the grain. The sine that then counts as parallel is kept between the two bounds. */
#define CHORD_TURN 32
#define LEAST_CHORD_SINE 0x1p-14
#define MOST_CHORD_SINE 0x1p-7

/* Whether A heads to the same side of B all through a region. */
static bool is_steady(unsigned headings) {
    return headings == BZI_LEFTWARD || headings == BZI_RIGHTWARD;
}

/* A passes from one side of B to the other if the region holds an odd number of crossings. False if
 * memory is out. */
static bool find_direction(const bzi_region *region, unsigned headings, bzi_direction *direction) {
    *direction = BZI_NO_CROSSING;
    if (region->cells.operands->chains[0].dim == 3 || headings & BZI_ONE_SIDED)
        return true;
    for (const bzi_fragment *f = region->cells.items; f < bzi_cells_end(region->cells); f++)
        if (bzi_landmark_of(region, f, 0) == BZI_AT_FREE_END ||
            bzi_landmark_of(region, f, 1) == BZI_AT_FREE_END)
            return true;
    long turns = headings == BZI_LEFTWARD ? 1 : -1;
    if (!is_steady(headings) && !bzi_count_turns(&region->cells, &turns))
        return false;
    if (turns % 2)
        *direction = turns > 0 ? BZI_RIGHT_TO_LEFT : BZI_LEFT_TO_RIGHT;
    return true;
}

/* A curve that is all one point is parallel to anything; such a span in a path has no say. */
static bool is_parallel_at(const bzi_region *region, const bzi_fragment *fragment) {
    const bzi_operands *operands = region->cells.operands;
    vec headings[2];
    double sine = BZI_PARALLEL_SINE;
    for (int side = 0; side < 2; side++) {
        const bzi_span *span = &operands->chains[side].spans[fragment->spans[side]];
        headings[side] = bzi_place_heading(operands, side, bzi_place_of(region, fragment, side));
        if (vec_dot(headings[side], headings[side]) == 0)
            return span->before == BZI_NO_SPAN && span->after == BZI_NO_SPAN;
        if (span->kind == BZI_SPAN_LIMIT)
            sine = clamp(CHORD_TURN * sqrt(operands->tolerances.grain), LEAST_CHORD_SINE,
                         MOST_CHORD_SINE);
    }
    return vec_length(vec_cross(headings[0], headings[1])) <= sine;
}

static bool is_tangent(const bzi_region *region, const bzi_fragment *best, unsigned headings,
                       bool crossing) {
    if (is_steady(headings) || headings & BZI_PARALLEL)
        return headings & BZI_PARALLEL;
    if (is_parallel_at(region, best))
        return true;
    bool smooth = true;
    for (const bzi_fragment *f = region->cells.items; f < bzi_cells_end(region->cells); f++) {
        smooth &= !bzi_has_landmark(region, f);
        if (bzi_claim_of(region, f) > 0 && is_parallel_at(region, f))
            return true;
    }
    /* A smooth curve that stays on one side of another, or heads to both, has been parallel to it.
     */
    bool turns = headings & BZI_LEFTWARD && headings & BZI_RIGHTWARD;
    return smooth && (turns || !crossing) && region->cells.operands->chains[0].dim == 2;
}

static bool add_point(const bzi_region *region, const bzi_fragment *best, unsigned headings,
                      bzi_direction direction, bzi_array *hits) {
    bzi_place a = bzi_name_place(region, best, 0, true), b = bzi_name_place(region, best, 1, true);
    bool swap = region->cells.operands->self && bzi_place_before(b, a);
    bzi_place places[2] = {swap ? b : a, swap ? a : b};
    bool tangent = is_tangent(region, best, headings, direction != BZI_NO_CROSSING);
    bzi_hit hit = {.kind = tangent ? BZI_TANGENT : BZI_TRANSVERSAL,
                   .direction = swap ? -direction : direction};
    return bzi_add_hit(region, hit, places, places, hits);
}

bool bzi_classify(bzi_cells cells, bool diagonal, bzi_array *hits) {
    bzi_region region = {cells, diagonal};
    bool sideless = diagonal || cells.items->region & BZI_OWN_MIRROR;
    if (!bzi_find_origins(&region))
        return false;
    bzi_fragment best = *cells.items;
    const bzi_fragment *closest = cells.items;
    unsigned headings = 0;
    for (const bzi_fragment *f = cells.items; f < bzi_cells_end(cells); f++) {
        if (f > cells.items && bzi_outranks(&region, f, &best))
            best = *f;
        closest = f->gap < closest->gap ? f : closest;
        headings |= f->headings;
    }
    double eps = cells.operands->tolerances.eps;
    bool absorbed = false;
    if (closest->gap > BZI_MARGINAL_GAP * eps && !bzi_find_absorbed(&cells, closest, &absorbed))
        return false;
    if (best.gap > eps || absorbed)
        return true;
    size_t before = hits->count;
    bzi_direction direction = BZI_NO_CROSSING;
    if ((!sideless && !find_direction(&region, headings, &direction)) ||
        (cells.count > 1 && !bzi_add_overlaps(&region, direction, hits)))
        return false;
    return diagonal || hits->count > before || add_point(&region, &best, headings, direction, hits);
}
