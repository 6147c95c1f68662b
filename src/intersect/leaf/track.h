/* A regular piece as a track that points slide along, four at a time. */
#ifndef BZI_INTERSECT_LEAF_TRACK_H
#define BZI_INTERSECT_LEAF_TRACK_H

#include "intersect/search/quarters.h"

#define bzi_track_load BZI_KERNEL(bzi_track_load)
#define bzi_track_at BZI_KERNEL(bzi_track_at)
#define bzi_track_feet BZI_KERNEL(bzi_track_feet)
#define bzi_track_level BZI_KERNEL(bzi_track_level)

typedef struct {
    bzi_shape shape;
    bool point;             /* it is too small to have a direction, and nothing slides on it */
    bool outer[2];          /* whether its start, and its end, is the whole curve's */
    double range[2], width; /* in the curve's parameter */
    vec ends[2], axis;
    double length;               /* of its chord */
    lanes rows[BZI_MAX_NUMBERS]; /* the same piece in every lane */
} bzi_track;

typedef struct {
    lanes u;
    bzi_motion motion;
} bzi_spots;

void bzi_track_load(bzi_track *track, bzi_shape shape, bzi_quarter piece, double grain);

void bzi_track_at(const bzi_track *track, lanes u, bzi_spots *spots);

/* The track's nearest point to each target. */
void bzi_track_feet(const bzi_track *track, const vecs *targets, bzi_spots *feet);

/* Its points whose projections on `axis` are `levels`, which are `count` sets of lanes. The axis is
 * within 30 degrees of the track's. `starts` may be null, or guess their parameters. */
void bzi_track_level(const bzi_track *track, vec axis, const lanes *levels, int count,
                     const lanes *starts, bzi_spots *spots);

#endif
