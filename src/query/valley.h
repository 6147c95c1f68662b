/* The least distance of two gentle Bézier pieces, as a problem in one variable. */
#ifndef BZI_QUERY_VALLEY_H
#define BZI_QUERY_VALLEY_H

#include "query/foot.h"

/* What is not worth finding between two spans, as a framed distance: half of what is promised. */
#define BZI_PAIR_SLACK 0x1p-46

/* What rounding may have moved a framed point. */
#define BZI_PAIR_NOISE 0x1p-50

/* A place on each of two pieces. */
typedef struct {
    double distance;
    bzi_foot feet[2];
} bzi_feet;

/* Replaces `best` by any nearer places that it meets. True if the pieces can have no others that
 * are nearer still and a local minimum of the distance between their spans. */
bool bzi_follow_valley(const bzi_piece *const *pieces, bzi_feet *best);

#endif
