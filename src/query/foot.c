/* The squared distance from a point along a Bézier piece is a rational Bézier function of twice the
 * degree. Its control values bound it, and it turns no more often than they do. So a piece is
 * halved until it is too far, or has one minimum, which Newton's method finds. At the centre of an
 * arc all the values are equal, which ends the search at once. */
#include "query/foot.h"

#include "curve/bernstein.h"
#include "intersect/search/solvers.h"

/* What is not worth finding, as a share of the farthest control point's distance: a few roundings.
 */
#define SLACK 0x1p-49

/* A Newton step this short, in a piece's parameter, leaves an error of about its square. */
#define LAST_STEP 0x1p-28

/* From a seed this near its foot, in the same unit, one step of GSL's solver is usually enough. */
#define GOOD_SEED 0x1p-15

/* The share by which the weight may change over that step. Where heavy weights make the curve race,
 * steps are short long before the foot is near. */
#define STEADY_WEIGHT 0x1p-5

enum {
    MOST_SQUARES = 2 * BZI_MAX_DEGREE + 1,
    SEED_STEPS = 4 /* enough for nearly every guess */
};

/* Constants, in the specialised versions. */
typedef struct {
    int degree, dim;
    bool rational;
} shape;

/* Returns kernel(shape, ...) for a piece. */
#define SPECIALISE(kernel, piece, ...)                                                             \
    ((piece)->dim == 3 || (piece)->degree > 3 || (piece)->degree < 2                               \
         ? kernel((shape){(piece)->degree, 3, true}, __VA_ARGS__)                                  \
     : (piece)->degree == 3 ? ((piece)->rational ? kernel((shape){3, 2, true}, __VA_ARGS__)        \
                                                 : kernel((shape){3, 2, false}, __VA_ARGS__))      \
                            : kernel((shape){2, 2, true}, __VA_ARGS__))

BZI_INLINE double dot(shape s, vec a, vec b) {
    return s.dim == 3 ? vec_dot(a, b) : a.x * b.x + a.y * b.y;
}

/* Writes the control values of the squared distance from the origin. One of weight zero has no say,
 * and repeats the one before it. */
BZI_INLINE void find_squares(shape s, const bzi_row *rows, double *squares) {
    double binomials[BZI_MAX_POINTS];
    bzi_binomials(s.degree, binomials);
    squares[0] = dot(s, rows[0].p, rows[0].p) / (s.rational ? rows[0].w * rows[0].w : 1);
#pragma GCC unroll 6
    for (int k = 1; k <= 2 * s.degree; k++) {
        double sum = 0, weight = 0;
        for (int i = k > s.degree ? k - s.degree : 0; 2 * i <= k; i++) {
            double share = binomials[i] * binomials[k - i] * (2 * i < k ? 2 : 1);
            sum += share * dot(s, rows[i].p, rows[k - i].p);
            weight += s.rational ? share * rows[i].w * rows[k - i].w : share;
        }
        squares[k] = weight > 0 ? sum * (1 / weight) : squares[k - 1];
    }
}

int bzi_convexity(const bzi_piece *piece, vec point) {
    bzi_row rows[BZI_MAX_POINTS];
    double squares[MOST_SQUARES];
    for (int i = 0; i <= piece->degree; i++) {
        bzi_row row = piece->rows[i];
        if (row.w == 0)
            return 0;
        rows[i] = (bzi_row){vec_sub(row.p, vec_scale(point, row.w)), row.w};
    }
    SPECIALISE(find_squares, piece, rows, squares);
    bool convex = true, concave = true;
    for (int k = 1; k < 2 * piece->degree; k++) {
        double bend = (squares[k + 1] - squares[k]) - (squares[k] - squares[k - 1]);
        convex &= bend > 0;
        concave &= bend < 0;
    }
    return convex - concave;
}

typedef struct {
    const bzi_piece *piece;
    vec point;
    bzi_row at, first, second; /* the latest row less the point, and its derivatives */
} polisher;

BZI_INLINE bzi_row difference(bzi_row a, bzi_row b) {
    return (bzi_row){vec_sub(a.p, b.p), a.w - b.w};
}

/* The derivative of the squared distance, times half the cube of the weight. */
BZI_INLINE bzi_sample sample_in(shape s, polisher *p, double u) {
    bzi_row rows[BZI_MAX_POINTS], second = {{0}, 0};
    const bzi_row *level = p->piece->rows;
    for (int count = s.degree; count > 1; count--, level = rows) {
        if (count == 2)
            second = difference(difference(level[2], level[1]), difference(level[1], level[0]));
        for (int i = 0; i < count; i++)
            rows[i] = bzi_row_between(level[i], level[i + 1], u);
    }
    bzi_row all[3] = {bzi_row_between(level[0], level[1], u),
                      bzi_row_scale(difference(level[1], level[0]), s.degree),
                      bzi_row_scale(second, s.degree * (s.degree - 1))};
    for (int i = 0; i < 3; i++) {
        all[i].w = s.rational ? all[i].w : i == 0;
        if (s.rational || i == 0)
            all[i].p = vec_sub(all[i].p, vec_scale(p->point, all[i].w));
        all[i].p.z = s.dim == 3 ? all[i].p.z : 0;
    }
    p->at = all[0];
    p->first = all[1];
    p->second = all[2];
    vec at = all[0].p, velocity = all[1].p, turn = all[2].p;
    if (s.rational) {
        velocity = vec_sub(vec_scale(velocity, all[0].w), vec_scale(at, all[1].w));
        turn = vec_sub(vec_scale(turn, all[0].w), vec_scale(at, all[2].w));
    }
    return (bzi_sample){dot(s, at, velocity), dot(s, all[1].p, velocity) + dot(s, at, turn)};
}

static bool is_in_reach(double u) {
    return fabs(u - 0.5) < 1;
}

static bzi_sample sample(double u, void *data) {
    polisher *p = data;
    return is_in_reach(u) ? SPECIALISE(sample_in, p->piece, p, u) : (bzi_sample){NAN, NAN};
}

static double breadth(vec v) {
    return fabs(v.x) + fabs(v.y) + fabs(v.z);
}

/* Plain Newton steps make a seed, until one is shorter than `seed_step`. GSL's solver goes on from
 * there, unless that was short enough for a last step. That one is taken along the tangent, which
 * must then be the piece to within rounding. */
BZI_INLINE bool polish(shape s, const bzi_piece *piece, vec point, double noise, double seed_step,
                       bzi_foot *foot, vec *tangent) {
    polisher p;
    p.piece = piece;
    p.point = point;
    bzi_sample guess;
    bool seeded;
    double u = foot->u;
    for (int steps = 0;; steps++) {
        if (!is_in_reach(u))
            return false;
        guess = sample_in(s, &p, u);
        seeded = fabs(guess.value) < seed_step * guess.slope;
        if (seeded || steps == SEED_STEPS)
            break;
        u -= guess.value / guess.slope;
    }
    bzi_equation equation = {sample, &p, u, guess,
                             LAST_STEP * guess.slope + noise * breadth(p.at.p) * p.at.w * p.at.w};
    bool converged = (seeded && seed_step <= LAST_STEP) || bzi_newton_root(&equation);
    if (!converged || equation.at_x.slope <= 0)
        return false;
    double step = -equation.at_x.value / equation.at_x.slope;
    bzi_row at = bzi_row_add(p.at, bzi_row_scale(p.first, step));
    vec offset = s.rational ? bzi_row_point(at) : at.p;
    vec bend = vec_sub(p.second.p, vec_scale(offset, p.second.w));
    if (!(step * step * breadth(bend) <= SLACK * p.at.w) ||
        fabs(step * p.first.w) > p.at.w * STEADY_WEIGHT)
        return false;
    bzi_row first = bzi_row_add(p.first, bzi_row_scale(p.second, step));
    *tangent = vec_sub(first.p, vec_scale(offset, first.w));
    *foot = (bzi_foot){equation.x + step, vec_add(point, offset)};
    return true;
}

bool bzi_polish_foot(const bzi_piece *piece, vec point, double noise, bzi_foot *foot,
                     vec *tangent) {
    return SPECIALISE(polish, piece, piece, point, noise, LAST_STEP, foot, tangent);
}

typedef struct {
    bzi_asker *asker;
    double bound, slack;
    double distance; /* of the best foot, and more if that is only where a piece was cut */
    bzi_foot best;
    uint64_t splits;
} search;

BZI_INLINE void offer(search *s, const bzi_span_piece *piece, bzi_foot foot, double distance) {
    if (distance < s->distance) {
        s->distance = distance;
        s->best = (bzi_foot){bzi_span_param(piece, foot.u), foot.point};
    }
}

/* A cut gives way to a polished foot that is as near, whose parameter has twice the digits. */
BZI_INLINE void offer_ends(search *s, const bzi_span_piece *piece, const bzi_piece *curve,
                           double first, double last, double farthest) {
    bool whole = piece->width == 1;
    if (whole)
        s->slack = SLACK * sqrt(farthest);
    int end = last < first;
    double distance = sqrt(least(first, last)) + (whole ? 0 : s->slack / 2);
    if (distance < s->distance)
        offer(s, piece, (bzi_foot){end, bzi_piece_end(curve, end)}, distance);
}

static bzi_go halve_unless_settled(search *s, const bzi_span_piece *piece, double lower) {
    if (lower >= s->distance - s->slack || !bzi_span_can_halve(piece))
        return BZI_GO_NEXT;
    return bzi_split_within_limit(s->asker, &s->splits);
}

/* A line, or a piece that is within `error` of one. */
static bzi_go visit_chord(search *s, const bzi_span_piece *piece, const bzi_piece *line,
                          double error) {
    vec start = bzi_piece_end(line, 0), end = bzi_piece_end(line, 1);
    double first = vec_dot(start, start), last = vec_dot(end, end);
    offer_ends(s, piece, line, first, last, greatest(greatest(first, last), error * error));
    vec chord = vec_sub(end, start);
    double ahead = -vec_dot(start, chord), behind = vec_dot(end, chord);
    bool inner = ahead > 0 && behind > 0;
    vec point = inner       ? vec_add(start, vec_scale(chord, ahead / (ahead + behind)))
                : ahead > 0 ? end
                            : start;
    double distance = vec_length(point);
    if (distance - error > s->bound + s->slack)
        return BZI_GO_NEXT;
    if (error > s->slack / 2)
        return halve_unless_settled(s, piece, greatest(distance - error, 0));
    if (inner) {
        double u = ahead * line->rows[0].w / (ahead * line->rows[0].w + behind * line->rows[1].w);
        s->distance += piece->width == 1 ? s->slack : 0;
        offer(s, piece, (bzi_foot){bzi_span_curve_param(piece, u, s->slack), point}, distance);
    }
    return BZI_GO_NEXT;
}

BZI_INLINE bzi_go visit_curve(shape form, search *s, const bzi_span_piece *piece,
                              const bzi_piece *curve) {
    double squares[MOST_SQUARES];
    int last = 2 * form.degree;
    find_squares(form, curve->rows, squares);
    double lowest = squares[0], highest = lowest;
    uint64_t falls = 0; /* a bit for each value that is above the next */
#pragma GCC unroll 6
    for (int k = 1; k <= last; k++) {
        lowest = least(lowest, squares[k]);
        highest = greatest(highest, squares[k]);
        falls |= (uint64_t)(squares[k] < squares[k - 1]) << (k - 1);
    }
    offer_ends(s, piece, curve, squares[0], squares[last], highest);
    double enough = least(s->distance, s->bound + s->slack);
    if (lowest >= least(squares[0], squares[last]) || greatest(lowest, 0) >= enough * enough)
        return BZI_GO_NEXT;
    /* The function has no more local minima inside than its control values have. */
    uint64_t dips = falls << 1 & ~falls & UINT64_MAX >> (64 - last);
    if (dips && !(dips & (dips - 1))) {
        /* The guess is where the differences, which control the derivative, change sign. */
        int k = __builtin_ctzll(dips);
        double down = squares[k - 1] - lowest, up = squares[k + 1] - lowest;
        bzi_foot foot = {(k - 1 + down / (down + up)) * (1.0 / (last - 1))};
        vec tangent;
        if (polish(form, curve, (vec){0}, s->slack / 2, GOOD_SEED, &foot, &tangent) &&
            foot.u >= 0 && foot.u <= 1) {
            s->asker->worker->counters[BZI_COUNTER_POLISHES]++;
            offer(s, piece, foot, vec_length(foot.point) - s->slack / 4);
            return BZI_GO_NEXT;
        }
    }
    return halve_unless_settled(s, piece, sqrt(greatest(lowest, 0)));
}

static bzi_go visit(const bzi_span_piece *piece, void *data) {
    bzi_piece room;
    double error;
    const bzi_piece *curve = bzi_span_bezier(piece, &room, &error);
    return curve->degree == 1 ? visit_chord(data, piece, curve, error)
                              : SPECIALISE(visit_curve, curve, data, piece, curve);
}

bzi_foot bzi_find_foot(bzi_asker *asker, bzi_span_piece *whole, double bound) {
    search s = {asker, bound, .distance = INFINITY};
    if (!bzi_span_subdivide(asker->worker, whole, visit, &s))
        asker->status = BZI_ERROR_MEMORY;
    return s.best;
}
