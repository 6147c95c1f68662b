/* Places on two chains of curves, and the stretches between them. */
#ifndef BZI_INTERSECT_REGION_PLACE_H
#define BZI_INTERSECT_REGION_PLACE_H

#include "curve/chain.h"
#include "intersect/search/pair.h"

/* What was intersected. A single curve is a chain of one span. */
typedef struct bzi_operands {
    bzi_chain chains[2];
    bool self; /* they are one chain */
    bzi_frame frame;
    bzi_tolerances tolerances;
    /* The framed point of a limit span, which only the owner of its chain can find. */
    vec (*limit_point)(const struct bzi_operands *operands, int side, uint32_t span, double u);
    const void *owners[2];
} bzi_operands;

BZI_INLINE bool bzi_is_limit(const bzi_operands *operands, int side, uint32_t span) {
    return operands->chains[side].spans[span].kind == BZI_SPAN_LIMIT;
}

typedef struct {
    uint32_t lap; /* 1 once past the start of a closed subpath */
    uint32_t span;
    double u;
} bzi_place;

BZI_INLINE bool bzi_place_before(bzi_place a, bzi_place b) {
    return a.lap != b.lap ? a.lap < b.lap : a.span != b.span ? a.span < b.span : a.u < b.u;
}

vec bzi_place_framed(const bzi_operands *operands, int side, bzi_place place);

/* The framed derivative; for a limit span, a difference quotient. */
vec bzi_place_velocity(const bzi_operands *operands, int side, bzi_place place);

/* In the user's coordinates, and exact at a span's ends. */
vec bzi_place_point(const bzi_operands *operands, int side, bzi_place place);

/* The unit tangent, as a limit where a span stalls at its end. Zero if there is none. */
vec bzi_place_heading(const bzi_operands *operands, int side, bzi_place place);

/* Whether the way forward from one place to another is longer than a framed distance, or there is
 * no such way. */
bool bzi_stretch_exceeds(const bzi_operands *operands, int side, bzi_place from, bzi_place to,
                         double distance);

/* How many times A - B turns round zero as the places go once round a rectangle of them. In the
 * plane, that is the number of crossings inside it, each with its sign. */
long bzi_winding(const bzi_operands *operands, const bzi_place *lo, const bzi_place *hi);

#endif
