/* Curves joined end to end: what a path is made of, and what the intersector merges along. */
#ifndef BZI_CURVE_CHAIN_H
#define BZI_CURVE_CHAIN_H

#include <bzisect/curve.h>

#include "core/vec.h"

#define BZI_NO_SPAN UINT32_MAX

/* What a span's end is to the user. */
typedef enum {
    BZI_JOINT_SEAM, /* nothing: it lies inside an arc, or between pieces of a limit curve's span */
    BZI_JOINT_KNOT, /* a knot, or a whole parameter of a limit curve: an overlap may end here */
    BZI_JOINT_SEGMENT /* a segment's end: a contact that holds it is also reported here */
} bzi_joint;

typedef enum {
    BZI_SPAN_POLYNOMIAL,
    BZI_SPAN_RATIONAL,
    BZI_SPAN_ARC,  /* a conic with weights 1, w < 1, 1, whose segment's parameter is the angle */
    BZI_SPAN_LIMIT /* no Bézier curve: its points are a window of a subdivision scheme */
} bzi_span_kind;

/* One Bézier curve of a chain. A subpath's spans are consecutive, and neighbours share their end
 * point to within rounding. */
typedef struct {
    double from, to;        /* its range in its segment's parameter */
    uint32_t points;        /* where its points start in the chain's */
    uint32_t weights;       /* likewise; for a limit span, which of the path's schemes it follows */
    uint32_t segment;       /* as the user counts them */
    uint32_t before, after; /* its neighbours, round a closed subpath too, or BZI_NO_SPAN */
    uint8_t degree;         /* one less than its number of points */
    unsigned kind : 7;      /* a bzi_span_kind */
    bool spline : 1;        /* its segment is a NURBS or a limit curve, and need not run 0 to 1 */
    uint8_t joints[2];      /* the bzi_joint at its start and at its end */
} bzi_span;

/* A view of spans and their numbers. */
typedef struct {
    int dim;
    uint32_t count;
    const bzi_span *spans;
    const double *points, *weights;
} bzi_chain;

static inline bzi_curve bzi_chain_curve(const bzi_chain *chain, uint32_t index) {
    const bzi_span *span = &chain->spans[index];
    bool rational = span->kind == BZI_SPAN_RATIONAL || span->kind == BZI_SPAN_ARC;
    return (bzi_curve){span->degree, chain->dim, chain->points + span->points,
                       rational ? chain->weights + span->weights : NULL};
}

/* An arc of sweep 4q, with the weight cos 2q, is at the angle 2 atan((2u - 1) tan q) from its
 * middle. Returns tan q, or 0 where the parameter is linear. */
double bzi_quarter_tangent(const bzi_chain *chain, const bzi_span *span);

/* The segment's parameter at a span's own parameter u; exact at 0 and 1. */
double bzi_chain_user_param(const bzi_chain *chain, uint32_t index, double u);

/* The inverse, for a parameter within the span's range. */
double bzi_chain_span_param(const bzi_chain *chain, uint32_t index, double param);

/* The first span that holds a segment's parameter, or BZI_NO_SPAN. */
uint32_t bzi_chain_find(const bzi_chain *chain, uint32_t segment, double param);

#endif
