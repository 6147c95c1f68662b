/* Areas and lengths, by Gauss-Legendre quadrature on the curves that stand in for each span. */
#include <float.h>

#include "curve/budget.h"
#include "intersect/search/solvers.h"
#include "path/span.h"

/* As a share of a curve's size. The rule gains five digits with each halving, so one that agrees
 * with its halves this well leaves them right to the last bits. */
#define AGREEMENT 0x1p-46

/* The default tolerance for a limit span, as a share of its size; and the least, as a share of its
 * largest coordinate, which keeps clear of rounding. */
#define USUAL_TOLERANCE 0x1p-30
#define LEAST_TOLERANCE 0x1p-40

typedef double integrand(vec point, vec velocity);

static double speed(vec point, vec velocity) {
    (void)point;
    return vec_length(velocity);
}

static double swept_area(vec point, vec velocity) {
    return vec_cross(point, velocity).z / 2;
}

static double quadrature(integrand *f, const bzi_piece *piece, double from, double to) {
    static const double nodes[] = {0.1834346424956498, 0.5255324099163290, 0.7966664774136267,
                                   0.9602898564975363};
    static const double weights[] = {0.3626837833783620, 0.3137066458778873, 0.2223810344533745,
                                     0.1012285362903763};
    double half = (to - from) / 2, sum = 0;
    for (int i = 0; i < 8; i++) {
        vec velocity,
            point = bzi_piece_point(
                piece, from + half * (i % 2 ? 1 + nodes[i / 2] : 1 - nodes[i / 2]), &velocity);
        sum += weights[i / 2] * f(point, velocity);
    }
    return sum * half;
}

/* The rule can miss a cusp, or the short way in which heavy weights go far. */
static bool is_regular(const bzi_piece *piece, double negligible) {
    vec last = bzi_row_point(piece->rows[0]),
        chord = vec_sub(bzi_row_point(piece->rows[piece->degree]), last);
    double polygon = 0;
    bool forward = true;
    for (int i = 1; i <= piece->degree; i++) {
        vec next = bzi_piece_control(piece, i, last);
        forward = forward && vec_dot(vec_sub(next, last), chord) >= 0;
        polygon += vec_distance(next, last);
        last = next;
    }
    return polygon <= negligible ||
           (forward && vec_dot(chord, chord) > 0 && bzi_piece_is_tame(piece));
}

/* A sum along a path. It stops at a place, or at each of some lengths in turn. */
typedef struct {
    bzi_context *context;
    const bzi_path *path;
    integrand *f;
    double tolerance;
    double sum, lost; /* in the user's units; what rounding has taken from the sum */
    uint32_t span;
    double end; /* of the span's parameter */
    const bzi_stand_in *stand_in;
    bzi_frame frame; /* of the stand-in */
    double agreement;
    vec origin; /* of the area */
    const double *lengths;
    bzi_position *places;
    size_t count; /* of those that are left */
} measurer;

/* Kahan's summation. */
static void add(measurer *m, double term) {
    double next = m->sum + (term += m->lost);
    m->lost = isfinite(next) ? term - (next - m->sum) : 0;
    m->sum = next;
}

typedef struct {
    const bzi_span_piece *piece;
    double goal;
    vec direction;
} shortfall;

static double excess_advance(double u, void *data) {
    const shortfall *s = data;
    return vec_dot(bzi_span_point(s->piece, u, DBL_EPSILON), s->direction) - s->goal;
}

static double excess_length(double u, void *data) {
    const shortfall *s = data;
    const bzi_piece *piece = &s->piece->bezier;
    return quadrature(speed, piece, 0, u / 2) + quadrature(speed, piece, u / 2, u) - s->goal;
}

static double solve(double (*excess)(double, void *), shortfall s, double lo, double hi) {
    bzi_bracket bracket = {excess, &s, lo, hi, excess(lo, &s), excess(hi, &s), DBL_EPSILON};
    return bracket.at_lo >= 0 ? lo : bracket.at_hi <= 0 ? hi : bzi_brent_root(&bracket);
}

/* The span's point at u, in the user's coordinates. */
static vec span_point(const measurer *m, double u) {
    bzi_frame frame = bzi_span_frame(m->path, m->span);
    bzi_span_piece whole;
    bzi_span_load(m->path, m->span, &frame, &whole);
    return bzi_frame_leave(&frame, bzi_span_point(&whole, u, DBL_EPSILON));
}

/* The span's parameter where the stand-in has u. A limit curve may run unevenly along its chord. */
static double span_param(const measurer *m, double u) {
    if (m->stand_in->exact)
        return u;
    bzi_span_piece whole;
    bzi_span_load(m->path, m->span, &m->frame, &whole);
    const bzi_curve *line = &m->stand_in->curve;
    vec chord = bzi_frame_enter(&m->frame, vec_load(line->points + line->dim, line->dim));
    return solve(excess_advance, (shortfall){&whole, u * vec_dot(chord, chord), chord},
                 m->stand_in->from, m->stand_in->to);
}

static void place_at(measurer *m, double u) {
    bzi_chain chain = bzi_path_chain(m->path);
    *m->places++ =
        (bzi_position){chain.spans[m->span].segment, bzi_chain_user_param(&chain, m->span, u)};
    m->lengths++;
    m->count--;
}

static bzi_go measure_piece(const bzi_span_piece *piece, void *data) {
    measurer *m = data;
    const bzi_piece *curve = &piece->bezier;
    double value, unscale = m->frame.unscale;
    if (curve->degree == 1 && !curve->rational) {
        value = m->f(curve->rows[0].p, vec_sub(curve->rows[1].p, curve->rows[0].p));
    } else {
        if (!is_regular(curve, m->agreement) && bzi_span_can_halve(piece))
            return BZI_GO_HALVE;
        value = quadrature(m->f, curve, 0, 0.5) + quadrature(m->f, curve, 0.5, 1);
        if (fabs(value - quadrature(m->f, curve, 0, 1)) > m->agreement && bzi_span_can_halve(piece))
            return BZI_GO_HALVE;
    }
    while (m->count && *m->lengths <= m->sum + value * unscale) {
        double u =
            solve(excess_length, (shortfall){piece, (*m->lengths - m->sum) * m->frame.scale}, 0, 1);
        place_at(m, span_param(m, piece->from + u * piece->width));
    }
    add(m, m->f == speed ? value * unscale : value * unscale * unscale);
    return BZI_GO_NEXT;
}

/* The triangle from the origin to a line. */
static void add_triangle(measurer *m, vec from, vec to) {
    add(m, swept_area(vec_sub(from, m->origin), vec_sub(to, from)));
}

static bzi_status measure_stand_in(const bzi_stand_in *stand_in, void *data) {
    measurer *m = data;
    if (stand_in->from >= m->end && m->end < 1)
        return BZI_OK;
    bzi_curve_numbers numbers;
    bzi_curve curve = stand_in->curve;
    int dim = curve.dim;
    if (stand_in->to > m->end) {
        curve = bzi_curve_section(&curve, 0, m->end, &numbers);
        if (!stand_in->exact)
            vec_store(numbers.points + dim, span_point(m, m->end), dim);
    }
    if (m->f == swept_area)
        add_triangle(m, vec_load(curve.points, dim),
                     vec_load(curve.points + curve.degree * dim, dim));
    m->stand_in = stand_in;
    m->frame = bzi_frame_of(&curve);
    bzi_span_piece piece;
    bzi_span_load_curve(&curve, &m->frame, &piece);
    m->agreement = AGREEMENT * bzi_piece_extent(&piece.bezier);
    if (!bzi_span_subdivide(bzi_own_worker(m->context), &piece, measure_piece, m))
        return bzi_fail_plainly(m->context, BZI_ERROR_MEMORY);
    return BZI_OK;
}

static double tolerance_for(const measurer *m, uint32_t span) {
    if (m->tolerance > 0)
        return m->tolerance;
    vec lo = {INFINITY, INFINITY, INFINITY}, hi = vec_scale(lo, -1);
    bzi_span_widen_box(m->path, span, &lo, &hi);
    vec size = vec_sub(vec_scale(hi, USUAL_TOLERANCE), vec_scale(lo, USUAL_TOLERANCE));
    return greatest(size.x + size.y + size.z,
                    LEAST_TOLERANCE * bzi_span_frame(m->path, span).unscale);
}

/* Adds the spans from `first` to `last`, that one up to its parameter `end`. */
static bzi_status measure(measurer *m, uint32_t first, uint32_t last, double end) {
    bzi_status status = BZI_OK;
    for (m->span = first; !status && m->span <= last && (m->count || !m->places); m->span++) {
        double tolerance = tolerance_for(m, m->span);
        size_t chords = 0;
        m->end = m->span == last ? end : 1;
        status =
            bzi_span_forecast(m->context, m->path, m->span, tolerance, BZI_CUT_MIDPOINT, &chords);
        if (!status)
            status = bzi_span_as_curves(m->context, m->path, m->span, tolerance, BZI_CUT_MIDPOINT,
                                        measure_stand_in, m);
    }
    return status;
}

static bzi_status check(bzi_context *context, const bzi_path *path, double tolerance, bool given) {
    if (!context || !path || !given)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    return tolerance == 0 ? BZI_OK : bzi_check_tolerance(context, tolerance, false);
}

/* Seen from a subpath's start, the line that closes it sweeps nothing. */
bzi_status bzi_path_area(bzi_context *context, const bzi_path *path, double tolerance,
                         double *area) {
    bzi_status status = check(context, path, tolerance, area);
    if (status)
        return status;
    if (path->dim != 2)
        return bzi_fail(context, BZI_ERROR_DIMENSION, "an area needs a 2D path");
    measurer m = {context, path, swept_area, tolerance};
    while (!status && m.span < path->spans.count) {
        m.origin = bzi_span_end(path, m.span, 0);
        status = measure(&m, m.span, bzi_path_subpath_end(path, m.span), 1);
    }
    if (!status && !isfinite(m.sum))
        return bzi_fail(context, BZI_ERROR_NUMBER, "the area is too large for a double");
    if (!status)
        *area = m.sum;
    return status;
}

bzi_status bzi_path_length(bzi_context *context, const bzi_path *path, const bzi_position *to,
                           double tolerance, double *length) {
    bzi_status status = check(context, path, tolerance, length);
    if (status)
        return status;
    bzi_chain chain = bzi_path_chain(path);
    measurer m = {context, path, speed, tolerance};
    uint32_t last = chain.count - 1;
    if (to)
        status = bzi_path_find(context, path, *to, &last);
    if (!status && chain.count)
        status = measure(&m, 0, last, to ? bzi_chain_span_param(&chain, last, to->t) : 1);
    if (!status)
        *length = m.sum;
    return status;
}

bzi_status bzi_path_at_lengths(bzi_context *context, const bzi_path *path, const double *lengths,
                               size_t count, double tolerance, bzi_position *places) {
    bzi_status status = check(context, path, tolerance, !count || (lengths && places));
    if (!status)
        status = bzi_path_check_drawn(context, path);
    if (status || !count)
        return status;
    for (size_t i = 0; i < count; i++)
        if (!(lengths[i] >= (i ? lengths[i - 1] : 0)))
            return bzi_fail(context, isnan(lengths[i]) ? BZI_ERROR_NUMBER : BZI_ERROR_ARGUMENT,
                            "length %zu is NaN, negative or less than the one before it", i);
    measurer m = {context,          path,          speed, tolerance, .lengths = lengths,
                  .places = places, .count = count};
    status = measure(&m, 0, path->spans.count - 1, 1);
    for (m.span = path->spans.count - 1; !status && m.count;)
        place_at(&m, 1);
    return status;
}
