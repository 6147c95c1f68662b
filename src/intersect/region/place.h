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

BZI_INLINE bool bzi_span_is_point(const bzi_chain *chain, uint32_t span) {
    const double *points = chain->points + chain->spans[span].points;
    for (int i = 0; i < chain->spans[span].degree * chain->dim; i++)
        if (points[i] != points[i + chain->dim])
            return false;
    return true;
}

/* Of a run of spans that are all one point, the first and the last make every contact that can be
 * reported. Those between are idle: they need no search, and merging passes over them. */
BZI_INLINE bool bzi_span_is_idle(const bzi_chain *chain, uint32_t span) {
    return span > 0 && chain->spans[span].before == span - 1 &&
           chain->spans[span].after == span + 1 && bzi_span_is_point(chain, span) &&
           bzi_span_is_point(chain, span - 1) && bzi_span_is_point(chain, span + 1);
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

/* Whether the way forward from one place to another is longer than a framed distance and goes
 * beyond reach of its start, or there is no such way. */
bool bzi_stretch_exceeds(const bzi_operands *operands, int side, bzi_place from, bzi_place to,
                         double distance);

/* The angle that part of a plane span sweeps, as seen from a place on the other side that is beyond
 * reach of it. */
double bzi_sweep(const bzi_operands *operands, int side, uint32_t span, double from, double to,
                 bzi_place seen_from);

#endif
