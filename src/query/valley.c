/* Where each point of one piece has a single foot on the other, the squared distance to that foot
 * is a smooth function, and a Chebyshev fit tells its form. Between parallel or concentric curves
 * it is constant, where fat chords would have to be as thin as the slack all along. */
#include "query/valley.h"

#include "intersect/leaf/chebyshev.h"
#include "intersect/search/solvers.h"

typedef struct {
    const bzi_piece *along, *onto;
    int side; /* of `along` */
    bzi_feet *best;
    double guess;  /* for the next foot */
    double square; /* of the latest distance */
    bool lost;
} valley;

/* Narrows a range toward where the foot is not at an end of `onto`: inside the normal plane there.
 * The depths of the control points are a polynomial's, which lies in their convex hull. */
static void clip(const valley *v, int end, double *range) {
    int last = v->along->degree;
    vec origin = bzi_piece_end(v->onto, end);
    vec inward = vec_unit(
        vec_sub(bzi_piece_control(v->onto, end ? v->onto->degree - 1 : 1, origin), origin));
    double depths[BZI_MAX_POINTS], lo = INFINITY, hi = -INFINITY;
    for (int i = 0; i <= last; i++) {
        bzi_row row = v->along->rows[i];
        depths[i] =
            vec_dot(vec_sub(row.p, vec_scale(origin, row.w)), inward) + BZI_PAIR_NOISE * row.w;
    }
    for (int i = 0; i <= last; i++)
        for (int j = 0; depths[i] > 0 && j <= last; j++) {
            double reach = depths[j] > 0 ? i : i + (j - i) * depths[i] / (depths[i] - depths[j]);
            lo = least(lo, reach);
            hi = greatest(hi, reach);
        }
    range[0] = greatest(range[0], lo / last);
    range[1] = least(range[1], hi / last);
}

/* Half the derivative of the squared distance. Both factors are taken across the tangent at the
 * foot, or the foot's rounding along it would swamp a small gap at a small angle. */
static double slope_at(double u, void *data) {
    valley *v = data;
    vec velocity, tangent, point = bzi_piece_point(v->along, u, &velocity);
    bzi_foot foot = {v->guess};
    v->lost = v->lost || !bzi_polish_foot(v->onto, point, BZI_PAIR_NOISE, &foot, &tangent);
    if (v->lost)
        return 0;
    v->guess = foot.u;
    vec gap = vec_sub(point, foot.point);
    v->square = vec_dot(gap, gap);
    if (foot.u < 0 || foot.u > 1) {
        foot.u = foot.u > 1;
        foot.point = bzi_piece_end(v->onto, foot.u > 0);
    }
    double distance = vec_distance(point, foot.point);
    if (distance < v->best->distance + BZI_PAIR_NOISE) {
        v->best->distance = least(distance, v->best->distance);
        v->best->feet[v->side] = (bzi_foot){u, point};
        v->best->feet[!v->side] = foot;
    }
    return vec_dot(vec_cross(gap, tangent), vec_cross(velocity, tangent)) /
           (vec_dot(tangent, tangent) + DBL_MIN);
}

static double chord_share(const bzi_piece *piece, vec point) {
    vec start = bzi_piece_end(piece, 0);
    vec chord = vec_sub(bzi_piece_end(piece, 1), start);
    return clamp(vec_dot(vec_sub(point, start), chord) / vec_dot(chord, chord), 0, 1);
}

static bool follow(valley *v, const double *range) {
    lanes squares[BZI_NODE_SETS];
    double nodes[BZI_NODES], slopes[BZI_NODES], feet[BZI_NODES], highest = 0;
    v->guess = chord_share(v->onto, bzi_piece_point(v->along, range[0], NULL));
    for (int i = 0; i < BZI_NODES; i++) {
        nodes[i] = range[0] + (range[1] - range[0]) * (bzi_nodes[i / LANES][i % LANES] + 1) / 2;
        if (i > 1 && nodes[i - 1] > nodes[i - 2])
            v->guess += (feet[i - 1] - feet[i - 2]) * (nodes[i] - nodes[i - 1]) /
                        (nodes[i - 1] - nodes[i - 2]);
        slopes[i] = slope_at(nodes[i], v);
        feet[i] = v->guess;
        squares[i / LANES][i % LANES] = v->square;
        highest = greatest(highest, v->square);
    }
    if (v->lost)
        return false;
    double noise = 2 * BZI_PAIR_NOISE * sqrt(highest), enough = v->best->distance - BZI_PAIR_SLACK;
    bzi_form form = bzi_form_of(squares, noise);
    if (enough <= 0 || form.mean - form.swing - 4 * noise >= enough * enough)
        return true;
    for (int i = 1; i < BZI_NODES; i++) {
        if (slopes[i - 1] >= 0 || slopes[i] < 0 || nodes[i - 1] >= nodes[i])
            continue;
        v->guess = feet[i];
        slope_at(bzi_brent_root(&(bzi_bracket){slope_at, v, nodes[i - 1], nodes[i], slopes[i - 1],
                                               slopes[i], DBL_EPSILON}),
                 v);
    }
    return (form.monotone || form.bowed) && !v->lost;
}

/* As seen from every point of `along`. */
static int convexity_of(const valley *v) {
    vec start = bzi_piece_end(v->along, 0);
    int common = bzi_convexity(v->onto, start);
    for (int i = 1; common && i <= v->along->degree; i++)
        if (bzi_convexity(v->onto, bzi_piece_control(v->along, i, start)) != common)
            return 0;
    return common;
}

/* Whether every edge of one control polygon leads toward all of the other, or every edge away. No
 * line between the pieces is then normal to the first, whose ends are its extremes along any edge.
 */
static bool is_oblique(const bzi_piece *own, const bzi_piece *other) {
    vec points[2][BZI_MAX_POINTS];
    for (int side = 0; side < 2; side++) {
        const bzi_piece *piece = side ? other : own;
        for (int i = 0; i <= piece->degree; i++)
            points[side][i] = bzi_piece_control(piece, i, bzi_piece_end(piece, 0));
    }
    double lo = INFINITY, hi = -INFINITY;
    for (int k = 0; k < own->degree; k++) {
        vec edge = vec_sub(points[0][k + 1], points[0][k]);
        for (int i = 0; i <= own->degree; i += own->degree)
            for (int j = 0; j <= other->degree; j++) {
                double along = vec_dot(vec_sub(points[1][j], points[0][i]), edge);
                lo = least(lo, along);
                hi = greatest(hi, along);
            }
    }
    return lo > BZI_PAIR_SLACK || hi < -BZI_PAIR_SLACK;
}

bool bzi_follow_valley(const bzi_piece *const *pieces, bzi_feet *best) {
    if (is_oblique(pieces[0], pieces[1]) || is_oblique(pieces[1], pieces[0]))
        return true;
    for (int side = 0; side < 2; side++) {
        valley v = {pieces[side], pieces[!side], side, best};
        double range[2] = {0, 1};
        int convexity = convexity_of(&v);
        if (convexity < 0)
            return true;
        if (!convexity)
            continue;
        clip(&v, 0, range);
        clip(&v, 1, range);
        bool settled = range[0] > range[1] || follow(&v, range);
        if (!v.lost)
            return settled;
    }
    return false;
}
