/* The foot of a point on a piece: the place on it that is nearest. */
#ifndef BZI_QUERY_FOOT_H
#define BZI_QUERY_FOOT_H

#include "path/span.h"
#include "query/query.h"

typedef struct {
    double u;
    vec point; /* framed */
} bzi_foot;

/* The foot of the frame's origin on a whole span, which is used up. If that is farther than
 * `bound`, the answer is some place that is too. */
bzi_foot bzi_find_foot(bzi_asker *asker, bzi_span_piece *whole, double bound);

/* Moves foot->u, which may leave [0, 1], to where the distance from a point has a local minimum,
 * and gives a vector along the tangent there. False if Newton's method finds none. `noise` is the
 * rounding of the piece's points, which blurs the foot where the distance hardly changes. */
bool bzi_polish_foot(const bzi_piece *piece, vec point, double noise, bzi_foot *foot, vec *tangent);

/* 1 if the control values of the squared distance from a point are convex, so that it has a single
 * local minimum; -1 if they are concave, so that it has none inside; else 0. What holds of some
 * points holds of their convex hull. */
int bzi_convexity(const bzi_piece *piece, vec point);

/* Counts a split of one span or pair, and says whether to make it. */
static inline bzi_go bzi_split_within_limit(bzi_asker *asker, uint64_t *splits) {
    asker->worker->counters[BZI_COUNTER_SPLITS]++;
    if (++*splits <= asker->options->work_limit)
        return BZI_GO_HALVE;
    asker->status = BZI_ERROR_LIMIT;
    return BZI_GO_STOP;
}

#endif
