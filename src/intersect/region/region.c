#include "intersect/region/region.h"

/* Whether a cell is open where a closed subpath starts (0) or ends (1). */
static bool wraps(const bzi_chain *chain, const bzi_fragment *cell, int side, int end) {
    uint32_t own = cell->spans[side];
    const bzi_span *span = &chain->spans[own];
    if (cell->walls & BZI_WALL(side, end))
        return false;
    return end ? cell->hi[side] == 1 && span->after <= own
               : cell->lo[side] == 0 && span->before >= own && span->before != BZI_NO_SPAN;
}

/* Cut at the start of a closed subpath, a region falls into parts that lead up to the cut and parts
 * that follow it. It begins with the former, unless the two meet again. */
static bool find_origin(bzi_region *region, int side) {
    const bzi_chain *chain = &region->cells.operands->chains[side];
    bool passes = false;
    for (const bzi_fragment *f = region->cells.items; f < bzi_cells_end(region->cells); f++)
        passes = passes || wraps(chain, f, side, 1);
    if (!passes)
        return true;
    if (!bzi_link(&region->cells, (bzi_link_rule){.cut = {side == 0, side == 1}}))
        return false;
    bzi_place origin = {1, 0, 0}, finish = {0};
    for (bzi_cells rest = region->cells; rest.count;) {
        bzi_cells part = bzi_take_linked(&rest);
        bool follows = false, leads = false;
        for (const bzi_fragment *f = part.items; f < bzi_cells_end(part); f++) {
            follows = follows || wraps(chain, f, side, 0);
            leads = leads || wraps(chain, f, side, 1);
        }
        for (const bzi_fragment *f = part.items; f < bzi_cells_end(part); f++) {
            bzi_place place = {0, f->spans[side], f->at[side]};
            origin = leads && bzi_place_before(place, origin) ? place : origin;
            finish = follows && bzi_place_before(finish, place) ? place : finish;
        }
    }
    region->encircles[side] = !bzi_place_before(finish, origin);
    if (!region->encircles[side])
        region->origins[side] = origin;
    return true;
}

bool bzi_find_origins(bzi_region *region) {
    return find_origin(region, 0) && find_origin(region, 1);
}

static bool farther_than(const bzi_operands *operands, int side, bzi_place a, bzi_place b,
                         int reaches) {
    bool forward = bzi_place_before(a, b);
    return bzi_stretch_exceeds(operands, side, forward ? a : b, forward ? b : a,
                               reaches * operands->tolerances.reach);
}

bool bzi_are_apart(const bzi_region *region, const bzi_fragment *a, const bzi_fragment *b, int side,
                   int reaches) {
    return farther_than(region->cells.operands, side, bzi_place_of(region, a, side),
                        bzi_place_of(region, b, side), reaches);
}

bool bzi_near_diagonal(const bzi_operands *operands, const bzi_fragment *fragment, int reaches) {
    bzi_place a = {0, fragment->spans[0], fragment->at[0]};
    bzi_place b = {0, fragment->spans[1], fragment->at[1]};
    if (!farther_than(operands, 0, a, b, reaches))
        return true;
    (bzi_place_before(a, b) ? &a : &b)->lap = 1;
    return !farther_than(operands, 0, a, b, reaches);
}

/* A knot has no claim: a crossing near one is still reported where it is. */
int bzi_claim_of(const bzi_region *region, const bzi_fragment *fragment) {
    static const int claims[] = {[BZI_AT_JOINT] = 1, [BZI_AT_FREE_END] = 3};
    return claims[bzi_landmark_of(region, fragment, 0)] +
           claims[bzi_landmark_of(region, fragment, 1)];
}

bool bzi_outranks(const bzi_region *region, const bzi_fragment *a, const bzi_fragment *b) {
    int lead = bzi_claim_of(region, a) - bzi_claim_of(region, b);
    if (lead || a->gap != b->gap)
        return lead ? lead > 0 : a->gap < b->gap;
    return bzi_comes_before(region, a, b, a->spans[0] == b->spans[0] && a->at[0] == b->at[0]);
}

bzi_place bzi_name_place(const bzi_region *region, const bzi_fragment *fragment, int side,
                         bool forward) {
    bzi_place place = {0, fragment->spans[side], fragment->at[side]};
    const bzi_span *span = &region->cells.operands->chains[side].spans[place.span];
    uint32_t neighbour = forward ? span->after : span->before;
    if (place.u == (forward ? 1 : 0) && neighbour != BZI_NO_SPAN)
        return (bzi_place){0, neighbour, forward ? 0 : 1};
    return place;
}

bool bzi_add_hit(const bzi_region *region, bzi_hit hit, const bzi_place *start,
                 const bzi_place *end, bzi_array *hits) {
    bzi_hit *added = bzi_array_push(hits, 1, sizeof *added);
    if (!added)
        return false;
    *added = hit;
    added->crosses = hit.direction != BZI_NO_CROSSING;
    added->s = start[0].u;
    added->t = start[1].u;
    added->s_end = end[0].u;
    added->t_end = end[1].u;
    added->segment_a = start[0].span;
    added->segment_b = start[1].span;
    added->segment_a_end = end[0].span;
    added->segment_b_end = end[1].span;
    vec_store(added->point, bzi_place_point(region->cells.operands, 0, start[0]), 3);
    return true;
}
