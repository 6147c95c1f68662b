/* One region: where its contacts lie along the two chains, and which of them are to be preferred.
 */
#ifndef BZI_INTERSECT_REGION_REGION_H
#define BZI_INTERSECT_REGION_REGION_H

#include <bzisect/intersect.h>

#include "intersect/region/cells.h"

/* Lengths along a curve, in units of reach. */
enum {
    BZI_SAME_PLACE = 2, /* places this near count as one */
    BZI_APART = 8       /* more than the region of a plain crossing is long */
};

/* What a place is, in rising order of its claim to be where a hit is reported. */
typedef enum {
    BZI_AT_INNER,
    BZI_AT_KNOT,
    BZI_AT_JOINT,
    BZI_AT_FREE_END
} bzi_landmark;

typedef struct {
    bzi_cells cells;
    bool diagonal;        /* it is, or was linked to, the region round s = t */
    bzi_place origins[2]; /* places before these are a lap on */
    bool encircles[2];    /* it runs all round a closed subpath of this side */
} bzi_region;

/* Fills in `origins` and `encircles`, and may reorder the cells. False if memory is out. */
bool bzi_find_origins(bzi_region *region);

BZI_INLINE bzi_place bzi_place_of(const bzi_region *region, const bzi_fragment *fragment,
                                  int side) {
    bzi_place place = {0, fragment->spans[side], fragment->at[side]};
    place.lap = bzi_place_before(place, region->origins[side]);
    return place;
}

BZI_INLINE bool bzi_comes_before(const bzi_region *region, const bzi_fragment *a,
                                 const bzi_fragment *b, int side) {
    return bzi_place_before(bzi_place_of(region, a, side), bzi_place_of(region, b, side));
}

/* Whether two contacts are more than so many reaches apart along one side. */
bool bzi_are_apart(const bzi_region *region, const bzi_fragment *a, const bzi_fragment *b, int side,
                   int reaches);

/* Whether a contact of a chain with itself is within so many reaches of s = t. */
bool bzi_near_diagonal(const bzi_operands *operands, const bzi_fragment *fragment, int reaches);

BZI_INLINE bzi_landmark bzi_landmark_of(const bzi_region *region, const bzi_fragment *fragment,
                                        int side) {
    const bzi_operands *operands = region->cells.operands;
    double u = fragment->at[side];
    if ((u != 0 && u != 1) || fragment->gap > operands->tolerances.eps)
        return BZI_AT_INNER;
    const bzi_span *span = &operands->chains[side].spans[fragment->spans[side]];
    if ((u == 1 ? span->after : span->before) == BZI_NO_SPAN)
        return BZI_AT_FREE_END;
    uint8_t joint = span->joints[u == 1];
    return joint == BZI_JOINT_SEGMENT ? BZI_AT_JOINT
           : joint == BZI_JOINT_KNOT  ? BZI_AT_KNOT
                                      : BZI_AT_INNER;
}

BZI_INLINE bool bzi_has_landmark(const bzi_region *region, const bzi_fragment *fragment) {
    return bzi_landmark_of(region, fragment, 0) != BZI_AT_INNER ||
           bzi_landmark_of(region, fragment, 1) != BZI_AT_INNER;
}

/* How strongly a contact's landmarks call for the hit to be reported there; 0 if not at all. */
int bzi_claim_of(const bzi_region *region, const bzi_fragment *fragment);

/* By claim, then by gap, then by coming first. */
bool bzi_outranks(const bzi_region *region, const bzi_fragment *a, const bzi_fragment *b);

/* A joint has two names: this gives the one on the span after it, or on the span before. */
bzi_place bzi_name_place(const bzi_region *region, const bzi_fragment *fragment, int side,
                         bool forward);

/* Appends a copy of `hit` that runs between these places, each given by side. False if memory is
 * out. */
bool bzi_add_hit(const bzi_region *region, bzi_hit hit, const bzi_place *start,
                 const bzi_place *end, bzi_array *hits);

#endif
