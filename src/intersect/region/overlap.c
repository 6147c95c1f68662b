/* Where neither curve turns back, a region is one band in (s, t), and its first and last landmarks
 * are the overlap's ends. Otherwise it is folded into branches, along which t rises or falls. */
#include "intersect/region/overlap.h"

#include "core/sort.h"

/* Two contacts in A's order. They are copies, because linking moves the fragments. */
typedef struct {
    bzi_fragment from, to;
    double length; /* of a branch, in reaches */
} stretch;

/* A retraced stretch also ends where its curve turns back, and so does a branch. */
static bool may_end(const bzi_region *region, const bzi_fragment *f, bool branch) {
    const bzi_operands *operands = region->cells.operands;
    return bzi_has_landmark(region, f) ||
           (branch && f->headings & BZI_STALLED && f->gap <= operands->tolerances.eps) ||
           (region->diagonal && bzi_near_diagonal(operands, f, BZI_SAME_PLACE));
}

/* The best end at the same place as `end` on one side. */
static const bzi_fragment *refine_end(const bzi_region *region, bzi_cells cells,
                                      const bzi_fragment *end, int side, bool branch) {
    const bzi_fragment *best = end;
    for (const bzi_fragment *f = cells.items; f < bzi_cells_end(cells); f++)
        if (may_end(region, f, branch) && bzi_outranks(region, f, best) &&
            !bzi_are_apart(region, f, end, side, BZI_SAME_PLACE))
            best = f;
    return best;
}

/* The first and last ends along one side. False unless there are ends apart on both sides. */
static bool find_ends(const bzi_region *region, bzi_cells cells, int along, bool branch,
                      stretch *found) {
    const bzi_fragment *first[2] = {0}, *last[2] = {0};
    for (const bzi_fragment *f = cells.items; f < bzi_cells_end(cells); f++) {
        if (!may_end(region, f, branch))
            continue;
        for (int side = 0; side < 2; side++) {
            if (!first[side] || bzi_comes_before(region, f, first[side], side))
                first[side] = f;
            if (!last[side] || bzi_comes_before(region, last[side], f, side))
                last[side] = f;
        }
    }
    for (int side = 0; side < 2; side++)
        if (first[side] == last[side] ||
            !bzi_are_apart(region, first[side], last[side], side, BZI_APART))
            return false;
    const bzi_fragment *a = refine_end(region, cells, first[along], along, branch);
    const bzi_fragment *b = refine_end(region, cells, last[along], along, branch);
    bool backward = bzi_comes_before(region, b, a, 0);
    found->from = backward ? *b : *a;
    found->to = backward ? *a : *b;
    return true;
}

static bool falls(const bzi_region *region, const stretch *ends) {
    return bzi_comes_before(region, &ends->to, &ends->from, 1);
}

/* How far the curves run together with a sense of 1 or -1, in reaches. */
static double length_along(bzi_cells cells, int sense) {
    double length = 0;
    for (const bzi_fragment *f = cells.items; f < bzi_cells_end(cells); f++)
        length += greatest((double)f->along * sense, 0);
    return length / cells.operands->tolerances.reach;
}

/* Such a length leaves out the oblique cells, so half of an overlap's is asked. */
static bool may_be_branch(double length) {
    return length > BZI_APART / 2.0;
}

bool bzi_may_overlap(bzi_cells cells) {
    return may_be_branch(length_along(cells, -1) + length_along(cells, 1));
}

/* A chain that meets itself has the earlier range as A's. */
static bool add_overlap(const bzi_region *region, const stretch *ends, bool opposed,
                        bzi_direction direction, bzi_array *hits) {
    const bzi_fragment *from = &ends->from, *to = &ends->to;
    bzi_place starts[2] = {bzi_name_place(region, from, 0, true),
                           bzi_name_place(region, opposed ? to : from, 1, true)};
    bzi_place stops[2] = {bzi_name_place(region, to, 0, false),
                          bzi_name_place(region, opposed ? from : to, 1, false)};
    int a = region->cells.operands->self && bzi_place_before(starts[1], starts[0]), b = !a;
    bzi_hit hit = {
        .kind = BZI_OVERLAP, .opposed = opposed, .direction = a ? -direction : direction};
    return bzi_add_hit(region, hit, (bzi_place[]){starts[a], opposed ? stops[b] : starts[b]},
                       (bzi_place[]){stops[a], opposed ? starts[b] : stops[b]}, hits);
}

/* Where a region runs all round a closed subpath, only the other side can say where it ends. */
static bool add_unfolded(const bzi_region *region, stretch ends, bzi_direction direction,
                         bzi_array *hits) {
    if (!region->encircles[0] && !region->encircles[1])
        return add_overlap(region, &ends, falls(region, &ends), direction, hits);
    bool opposed = length_along(region->cells, -1) > length_along(region->cells, 1);
    if (!region->encircles[1] && find_ends(region, region->cells, 1, false, &ends) &&
        falls(region, &ends) != opposed)
        ends = (stretch){ends.to, ends.from};
    return add_overlap(region, &ends, opposed, direction, hits);
}

/* Lists the branches, or none unless some rise and some fall. False if memory is out. */
static bool find_branches(const bzi_region *region, bzi_array *branches) {
    branches->count = 0;
    if (!may_be_branch(length_along(region->cells, -1)) ||
        !may_be_branch(length_along(region->cells, 1)))
        return true;
    for (int sense = -1; sense <= 1; sense += 2) {
        size_t before = branches->count;
        bzi_link_rule rule = {.sense = sense, .cut = {region->encircles[0], region->encircles[1]}};
        if (!bzi_link(&region->cells, rule))
            return false;
        for (bzi_cells rest = region->cells; rest.count;) {
            bzi_cells part = bzi_take_linked(&rest);
            stretch found = {.length = length_along(part, sense)};
            if (!may_be_branch(found.length) || !find_ends(region, part, 0, true, &found) ||
                falls(region, &found) != (sense < 0))
                continue;
            stretch *added = bzi_array_push(branches, 1, sizeof *added);
            if (!added)
                return false;
            *added = found;
        }
        if (branches->count == before) {
            branches->count = 0;
            break;
        }
    }
    return true;
}

typedef struct {
    bzi_place lo, hi;
} range;

static range range_of(const bzi_region *region, const stretch *ends, int side) {
    bzi_place from = bzi_place_of(region, &ends->from, side);
    bzi_place to = bzi_place_of(region, &ends->to, side);
    return bzi_place_before(to, from) ? (range){to, from} : (range){from, to};
}

BZI_INLINE bool starts_before(const void *a, const void *b) {
    return bzi_place_before(((const range *)a)->lo, ((const range *)b)->lo);
}

static bool clearly_before(const bzi_region *region, int side, bzi_place a, bzi_place b) {
    const bzi_operands *operands = region->cells.operands;
    return bzi_place_before(a, b) &&
           bzi_stretch_exceeds(operands, side, a, b, BZI_APART * operands->tolerances.reach);
}

/* Whether the first and last ends along one side have ranges that cover the same stretch. They do
 * if the other side's range holds every branch, or if no two branches share any of it, so that this
 * side never turns back. `ranges` has room for the branches. */
static bool spans_folds(const bzi_region *region, const stretch *ends, int side,
                        const bzi_array *branches, range *ranges) {
    range whole = range_of(region, ends, !side);
    for (size_t i = 0; i < branches->count; i++)
        ranges[i] = range_of(region, (const stretch *)branches->items + i, !side);
    bzi_sort(ranges, branches->count, sizeof *ranges, starts_before);
    bool held = !clearly_before(region, !side, ranges->lo, whole.lo), disjoint = true;
    for (size_t i = 0; i < branches->count; i++) {
        held = held && !clearly_before(region, !side, whole.hi, ranges[i].hi);
        disjoint &= i == 0 || !clearly_before(region, !side, ranges[i].lo, ranges[i - 1].hi);
    }
    return held || disjoint;
}

/* Two operands have one hit for a region. If it cannot span the folds, it is the longest branch. */
static bool add_folded(const bzi_region *region, const bzi_array *branches, bzi_direction direction,
                       bzi_array *hits) {
    bzi_array *ranges = &region->cells.worker->scratch[BZI_SCRATCH_BOXES];
    ranges->count = 0;
    if (!bzi_array_reserve(ranges, branches->count, sizeof(range)))
        return false;
    for (int side = 0; side < 2; side++) {
        stretch ends;
        if (!region->encircles[side] && find_ends(region, region->cells, side, true, &ends) &&
            spans_folds(region, &ends, side, branches, ranges->items))
            return add_overlap(region, &ends, falls(region, &ends), direction, hits);
    }
    const stretch *all = branches->items, *longest = all;
    for (size_t i = 1; i < branches->count; i++)
        longest = all[i].length > longest->length ? &all[i] : longest;
    return add_overlap(region, longest, falls(region, longest), direction, hits);
}

bool bzi_add_overlaps(const bzi_region *region, bzi_direction direction, bzi_array *hits) {
    bzi_array *branches = &region->cells.worker->scratch[BZI_SCRATCH_MEMBERS];
    bool self = region->cells.operands->self;
    stretch ends;
    if (!find_ends(region, region->cells, 0, false, &ends))
        return true;
    branches->count = 0;
    if ((self || !region->encircles[0] || !region->encircles[1]) &&
        !find_branches(region, branches))
        return false;
    if (branches->count == 0)
        return add_unfolded(region, ends, direction, hits);
    if (!self)
        return add_folded(region, branches, direction, hits);
    for (size_t i = 0; i < branches->count; i++) {
        const stretch *branch = (const stretch *)branches->items + i;
        if (!add_overlap(region, branch, falls(region, branch), i ? BZI_NO_CROSSING : direction,
                         hits))
            return false;
    }
    return true;
}
