#include "intersect/leaf/choose.h"

/* Between chords. Under the first, Newton's method is left to the alongside leaf; over the second
 * (30 degrees), one piece may be no graph over the other's chord. */
#define LEAST_CROSSING_SINE (1.0 / 32)
#define MOST_ALONGSIDE_SINE 0.5

/* Tangents within 120 degrees of each other carry a curve onward at half its speed or more. The
 * slope keeps two cones together under a right angle, as the formula for their sum needs. */
#define ONWARD_COSINE (-0.5)
#define ONWARD_SLOPE 0.5

/* How two pieces lie to each other. */
typedef struct {
    double slopes[2], cones;
    double sine, cosine; /* between their chords */
} bearing;

BZI_INLINE bearing bearing_of(const bzi_quarter *pieces, int dim) {
    const bzi_chords *a = &pieces[0].quarters->chords, *b = &pieces[1].quarters->chords;
    vec axis_a = vecs_lane(&a->axis, pieces[0].lane, dim);
    vec axis_b = vecs_lane(&b->axis, pieces[1].lane, dim), normal = vec_cross(axis_a, axis_b);
    double slope_a = a->slope[pieces[0].lane], slope_b = b->slope[pieces[1].lane];
    return (bearing){{slope_a, slope_b},
                     slope_a + slope_b,
                     dim == 2 ? fabs(normal.z) : vec_length(normal),
                     vec_dot(axis_a, axis_b)};
}

/* Whether no two tangents of the pieces, B's perhaps reversed, are over 120 degrees apart. If they
 * are parts of one curve with a point in common, they then meet only in the region round s = t. */
BZI_INLINE bool runs_on(const bearing *lie, bool reversed) {
    double cosine = reversed ? -lie->cosine : lie->cosine;
    return greatest(lie->slopes[0], lie->slopes[1]) <= ONWARD_SLOPE &&
           cosine * (1 - lie->slopes[0] * lie->slopes[1]) - lie->sine * lie->cones >= ONWARD_COSINE;
}

BZI_INLINE bool solve_as_coincident(const bzi_leaf_state *state, const bzi_quarter *pieces,
                                    const bearing *lie) {
    return state->coincidence.found && runs_on(lie, state->coincidence.rate < 0) &&
           bzi_coincidence_cover(state, pieces);
}

/* Whether the pieces were solved. Otherwise says which of them are fit for a leaf. */
BZI_INLINE bool solve(bzi_leaf_state *state, const bzi_quarter *pieces, bzi_setting setting,
                      const bearing *lie, const bool *point, const bool *flat, bool *ready) {
    bool late = (flat[0] && flat[1]) ||
                (setting.depth >= BZI_CROSSING_DEPTH && state->options->rule == BZI_RULE_EARLY);
    bool apart = lie->sine > greatest(2 * lie->cones, LEAST_CROSSING_SINE);
    bool alongside = !apart && lie->sine <= MOST_ALONGSIDE_SINE &&
                     (late || (lie->sine <= lie->cones && bzi_may_run_alongside(setting)));
    bool wanted = point[0] || point[1] || alongside || (apart && late);
    for (int side = 0; side < 2; side++)
        ready[side] = point[side] ||
                      ((wanted || flat[side]) && bzi_is_regular(state->shapes[side], pieces[side]));
    bzi_leaf_kind kind = point[0] || point[1] ? BZI_LEAF_POINT
                         : apart              ? BZI_LEAF_CROSSING
                                              : BZI_LEAF_ALONGSIDE;
    if (!wanted || !ready[0] || !ready[1])
        return false;
    if (kind == BZI_LEAF_ALONGSIDE && !(flat[0] && flat[1])) {
        bzi_seek_coincidence(state);
        if (solve_as_coincident(state, pieces, lie))
            return true;
    }
    state->leaves++;
    return bzi_solve_leaf(state, kind, pieces);
}

unsigned bzi_try_leaves(bzi_leaf_state *state, const bzi_quarter *pieces, bzi_setting setting) {
    const bzi_tolerances *tolerances = &state->pair->tolerances;
    bearing lie = bearing_of(pieces, state->shapes[0].dim);
    /* A piece whose tangents stay within a right angle cannot come back to itself. */
    if (setting.adjacency & BZI_SAME_CURVE)
        return lie.slopes[0] > 1 && !bzi_quarter_is_point(pieces[0], tolerances->grain) ? 3 : 0;
    if (setting.adjacency && runs_on(&lie, false))
        return 0;

    bool point[2], flat[2], ready[2];
    for (int side = 0; side < 2; side++) {
        point[side] = bzi_quarter_is_point(pieces[side], tolerances->grain);
        flat[side] = bzi_quarter_height(pieces[side]) <= tolerances->reach;
    }
    if (solve_as_coincident(state, pieces, &lie) ||
        solve(state, pieces, setting, &lie, point, flat, ready)) {
        if (state->options->observer)
            bzi_show_chords(state, pieces);
        return 0;
    }
    unsigned sides = 0;
    for (int side = 0; side < 2; side++)
        sides |= (unsigned)(!point[side] && !(ready[side] && flat[side])) << side;
    return sides ? sides : lie.slopes[0] >= lie.slopes[1] ? 1 : 2;
}

void bzi_show_chords(const bzi_leaf_state *state, const bzi_quarter *pieces) {
    for (int side = 0; side < 2; side++) {
        bzi_shape shape = state->shapes[side];
        double ends[2][3];
        for (int end = 0; end < 2; end++) {
            vecs point = bzi_control_point(shape, pieces[side].quarters->rows, end * shape.degree);
            vec at = vecs_lane(&point, pieces[side].lane, 3);
            vec_store(ends[end], bzi_frame_leave(&state->pair->frame, at), 3);
        }
        state->options->observer(ends[0], ends[1], state->options->observer_data);
    }
}
