/* The point leaf and the crossing leaf. Each holds at most one region. */
#include "intersect/leaf/leaf.h"

#include "intersect/leaf/contact.h"
#include "intersect/search/polish.h"

/* Two such cones and a 30 degree angle between them stay well short of a right angle. */
#define REGULAR_SLOPE 0.25

/* The factors by which a regular piece's legs, and its weights, may differ. Newton's method then
 * finds a point on it in a few steps. */
#define EVEN_LEGS 3
#define EVEN_WEIGHTS 2

bool bzi_is_regular(bzi_shape shape, bzi_quarter piece) {
    const bzi_quarters *quarters = piece.quarters;
    if (!(quarters->chords.slope[piece.lane] <= REGULAR_SLOPE))
        return false;
    lanes shortest = lanes_of(INFINITY), longest = lanes_of(0), last = longest;
    lanes lightest = shortest, heaviest = longest;
    for (int i = 0; i <= shape.degree; i++) {
        lanes along =
            vecs_dot(bzi_control_point(shape, quarters->rows, i), quarters->chords.axis, shape.dim);
        if (i > 0) {
            shortest = lanes_min(shortest, along - last);
            longest = lanes_max(longest, along - last);
        }
        last = along;
        lanes weight =
            shape.rational ? quarters->rows[i * bzi_row_size(shape) + shape.dim] : lanes_of(1);
        lightest = lanes_min(lightest, weight);
        heaviest = lanes_max(heaviest, weight);
    }
    lane_mask even = (longest < shortest * EVEN_LEGS) & (heaviest <= lightest * EVEN_WEIGHTS);
    return lanes_bits(even) >> piece.lane & 1;
}

/* If the pieces are nearest on the leaf's border instead, an end has that contact. Kept apart, so
 * that the alongside leaf does not stand on this frame. */
__attribute__((noinline)) static void add_crossing(const bzi_leaf *leaf, bzi_run *run) {
    bzi_shape shapes[2] = {leaf->tracks[0].shape, leaf->tracks[1].shape};
    int dim = shapes[0].dim;
    bzi_iterate near = bzi_converge(shapes, leaf->tracks[0].rows, leaf->tracks[1].rows,
                                    lanes_of(leaf->tolerances.reach), dim);
    bzi_contact contact = bzi_contact_at(leaf, clamp(bzi_finish(&near, 0, dim).u, 0, 1));
    leaf->state->worker->counters[BZI_COUNTER_POLISHES]++;
    bzi_run_add(leaf, run, &contact);
}

/* Whether the pieces share an end exactly. Then that is their crossing. */
static bool meet_at_corner(const bzi_leaf *leaf) {
    for (int i = 0; i < 4; i++) {
        vec a = leaf->tracks[0].ends[i / 2], b = leaf->tracks[1].ends[i % 2];
        if (a.x == b.x && a.y == b.y && a.z == b.z)
            return true;
    }
    return false;
}

/* Whether a leaf should measure from B's piece to A's. The piece that is measured to is the
 * straighter where they run alongside, and the longer where they cross, so that feet fall on it.
 * The choice does not depend on which curve is called A. */
static bool prefers_swap(bzi_leaf_kind kind, const bzi_quarter *pieces) {
    double keys[2][3];
    for (int side = 0; side < 2; side++) {
        const bzi_chords *chords = &pieces[side].quarters->chords;
        int lane = pieces[side].lane;
        keys[side][0] =
            kind == BZI_LEAF_ALONGSIDE ? chords->slope[lane] : -chords->half_length[lane];
        keys[side][1] = chords->centre.x[lane];
        keys[side][2] = chords->centre.y[lane];
    }
    int key = keys[0][0] != keys[1][0] ? 0 : keys[0][1] != keys[1][1] ? 1 : 2;
    return keys[0][key] < keys[1][key];
}

static void load(bzi_leaf *leaf, const bzi_leaf_state *state, const bzi_quarter *pieces,
                 bool swapped) {
    leaf->state = state;
    leaf->tolerances = state->pair->tolerances;
    leaf->headings = BZI_UNSTEADY;
    leaf->swapped = swapped;
    for (int side = 0; side < 2; side++)
        bzi_track_load(&leaf->tracks[side != swapped], state->shapes[side], pieces[side],
                       leaf->tolerances.grain);
}

bool bzi_solve_leaf(const bzi_leaf_state *state, bzi_leaf_kind kind, const bzi_quarter *pieces) {
    bzi_leaf leaf;
    load(&leaf, state, pieces, prefers_swap(kind, pieces));
    if (kind == BZI_LEAF_ALONGSIDE)
        return bzi_solve_alongside(&leaf);

    bzi_run run = BZI_EMPTY_RUN;
    if (kind == BZI_LEAF_CROSSING) {
        vec normal = vec_cross(leaf.tracks[1].axis, leaf.tracks[0].axis);
        leaf.headings = (normal.z > 0) != leaf.swapped ? BZI_LEFTWARD : BZI_RIGHTWARD;
        if (!meet_at_corner(&leaf))
            add_crossing(&leaf, &run);
    } else {
        leaf.headings |= BZI_STALLED;
    }
    bzi_run_close_with_ends(&leaf, &run);
    return true;
}
