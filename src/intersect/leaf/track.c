#include "intersect/leaf/track.h"

enum {
    SLIDE_STEPS = 40, /* three or four is usual; bisection alone would take 28 */
    MOST_SETS = 4
};

/* After a step this short, the tangent stands in for the curve to the last bit. */
#define LAST_STEP 0x1p-27

void bzi_track_load(bzi_track *track, bzi_shape shape, bzi_quarter piece, double grain) {
    const bzi_quarters *quarters = piece.quarters;
    for (int i = 0; i < bzi_numbers(shape); i++)
        track->rows[i] = lanes_of(quarters->rows[i][piece.lane]);
    track->shape = shape;
    track->point = bzi_quarter_is_point(piece, grain);
    track->range[0] = bzi_quarter_from(piece);
    track->range[1] = bzi_quarter_to(piece);
    track->width = quarters->width;
    track->outer[0] = track->range[0] == 0;
    track->outer[1] = quarters->last >> piece.lane & 1;
    for (int end = 0; end < 2; end++) {
        vecs point = bzi_control_point(shape, quarters->rows, end * shape.degree);
        track->ends[end] = vecs_lane(&point, piece.lane, 3);
    }
    track->axis = vecs_lane(&quarters->chords.axis, piece.lane, shape.dim);
    track->length = vec_dot(vec_sub(track->ends[1], track->ends[0]), track->axis);
}

void bzi_track_at(const bzi_track *track, lanes u, bzi_spots *spots) {
    *spots = (bzi_spots){u, bzi_motion_at(track->shape, track->rows, u)};
}

/* Newton's method within a bracket, which starts wide so that the ends themselves get tried. */
typedef struct {
    lanes u, lo, hi;
} slide;

BZI_INLINE slide slide_from(lanes u) {
    return (slide){lanes_clamp(u, 0, 1), lanes_of(-1), lanes_of(2)};
}

/* Takes a step from where `motion` was measured. True if it was the last in every lane. */
BZI_INLINE bool slide_on(slide *search, bzi_motion motion, lanes step, int dim, bzi_spots *spots) {
    lanes u = search->u, next = lanes_clamp(u + step, 0, 1);
    lane_mask last = lanes_abs(next - u) <= LAST_STEP;
    motion.point =
        vecs_step(motion.point, motion.velocity, lanes_pick(last, next - u, lanes_of(0)), dim);
    *spots = (bzi_spots){lanes_pick(last, next, u), motion};
    search->lo = lanes_pick(~last & (step > 0), u, search->lo);
    search->hi = lanes_pick(~last & (step < 0), u, search->hi);
    lane_mask inside = (next > search->lo) & (next < search->hi);
    search->u = lanes_pick(last | inside, next, (search->lo + search->hi) * 0.5);
    return lanes_bits(last) == ALL_LANES;
}

BZI_INLINE void find_feet(bzi_shape shape, const bzi_track *track, vecs targets, bzi_spots *feet) {
    int dim = shape.dim;
    lanes along = vecs_dot(vecs_sub(targets, vecs_of(track->ends[0])), vecs_of(track->axis), dim);
    slide search = slide_from(along / track->length);
    for (int i = 0; i < SLIDE_STEPS; i++) {
        bzi_motion at = bzi_motion_of(shape, track->rows, search.u);
        lanes step = vecs_dot(vecs_sub(targets, at.point), at.velocity, dim) /
                     vecs_dot(at.velocity, at.velocity, dim);
        if (slide_on(&search, at, step, dim, feet))
            return;
    }
}

void bzi_track_feet(const bzi_track *track, const vecs *targets, bzi_spots *feet) {
    if (track->point) {
        bzi_track_at(track, lanes_of(0.5), feet);
        return;
    }
    BZI_SPECIALISE_SPARINGLY(track->shape, find_feet(fixed, track, *targets, feet))
}

/* The sets take their steps in turn, so that the processor can overlap them. */
BZI_INLINE void find_levels(bzi_shape shape, const bzi_track *track, vec direction,
                            const lanes *levels, int count, const lanes *starts, bzi_spots *spots) {
    double start = vec_dot(track->ends[0], direction);
    double inverse = 1 / (vec_dot(track->ends[1], direction) - start);
    vecs axis = vecs_of(direction);
    slide searches[MOST_SETS];
    for (int set = 0; set < count; set++)
        searches[set] = slide_from(starts ? starts[set] : (levels[set] - start) * inverse);
    bool done = false;
    for (int i = 0; i < SLIDE_STEPS && !done; i++) {
        done = true;
        for (int set = 0; set < count; set++) {
            bzi_motion at = bzi_motion_of(shape, track->rows, searches[set].u);
            lanes step = (levels[set] - vecs_dot(at.point, axis, shape.dim)) /
                         vecs_dot(at.velocity, axis, shape.dim);
            done &= slide_on(&searches[set], at, step, shape.dim, &spots[set]);
        }
    }
}

void bzi_track_level(const bzi_track *track, vec axis, const lanes *levels, int count,
                     const lanes *starts, bzi_spots *spots) {
    BZI_SPECIALISE_SPARINGLY(track->shape,
                             find_levels(fixed, track, axis, levels, count, starts, spots))
}
