#include "intersect/region/place.h"

#include "curve/piece.h"

enum {
    LENGTH_SAMPLES = 4 /* per span: the lengths asked about are a few eps, and within a factor */
};

/* Half the step of a limit span's difference quotient, in its parameter: about the cube root of
 * rounding, where that and the curve's bending err alike. */
#define DIFFERENCE_STEP 0x1p-20

/* Part of a limit span is taken for its chord if it covers at most this much of the parameter, and
 * its middle strays by at most this share of the chord's distance from the viewpoint. */
#define PLAIN_WIDTH 0.25
#define PLAIN_STRAY 0.125

/* One span, ready to give points. */
typedef struct {
    const bzi_operands *operands;
    int side;
    uint32_t span;
    bool limit;
    bzi_piece piece; /* unless it is a limit span */
} tracer;

static void load(const bzi_operands *operands, int side, uint32_t span, tracer *trace) {
    trace->operands = operands;
    trace->side = side;
    trace->span = span;
    trace->limit = bzi_is_limit(operands, side, span);
    if (trace->limit)
        return;
    bzi_curve curve = bzi_chain_curve(&operands->chains[side], span);
    bzi_piece_load(&trace->piece, &curve, &operands->frame);
}

static vec point_at(const tracer *trace, double u) {
    return trace->limit ? trace->operands->limit_point(trace->operands, trace->side, trace->span, u)
                        : bzi_piece_point(&trace->piece, u, NULL);
}

vec bzi_place_framed(const bzi_operands *operands, int side, bzi_place place) {
    tracer trace;
    load(operands, side, place.span, &trace);
    return point_at(&trace, place.u);
}

vec bzi_place_velocity(const bzi_operands *operands, int side, bzi_place place) {
    tracer trace;
    load(operands, side, place.span, &trace);
    if (trace.limit) {
        double from = greatest(place.u - DIFFERENCE_STEP, 0),
               to = least(place.u + DIFFERENCE_STEP, 1);
        return vec_scale(vec_sub(point_at(&trace, to), point_at(&trace, from)), 1 / (to - from));
    }
    vec velocity;
    bzi_piece_point(&trace.piece, place.u, &velocity);
    return velocity;
}

static bool is_bezier_end(const bzi_operands *operands, int side, bzi_place place) {
    return (place.u == 0 || place.u == 1) && !bzi_is_limit(operands, side, place.span);
}

vec bzi_place_point(const bzi_operands *operands, int side, bzi_place place) {
    if (!is_bezier_end(operands, side, place))
        return bzi_frame_leave(&operands->frame, bzi_place_framed(operands, side, place));
    bzi_curve curve = bzi_chain_curve(&operands->chains[side], place.span);
    return vec_load(curve.points + (place.u == 1 ? curve.degree * curve.dim : 0), curve.dim);
}

vec bzi_place_heading(const bzi_operands *operands, int side, bzi_place place) {
    if (!is_bezier_end(operands, side, place))
        return vec_unit(bzi_place_velocity(operands, side, place));
    bzi_curve curve = bzi_chain_curve(&operands->chains[side], place.span);
    bzi_piece piece;
    bzi_piece_load(&piece, &curve, &operands->frame);
    int end = place.u == 1 ? piece.degree : 0, step = place.u == 1 ? -1 : 1;
    for (int i = end + step; i >= 0 && i <= piece.degree; i += step) {
        if (piece.rows[i].w == 0)
            continue;
        vec heading = vec_sub(bzi_row_point(piece.rows[i]), bzi_row_point(piece.rows[end]));
        if (vec_length(heading) > operands->tolerances.noise)
            return vec_unit(vec_scale(heading, step));
    }
    return (vec){0};
}

bool bzi_stretch_exceeds(const bzi_operands *operands, int side, bzi_place from, bzi_place to,
                         double distance) {
    tracer trace;
    vec start = {0};
    bool strays = false;
    for (bzi_place at = from; at.span != BZI_NO_SPAN && !bzi_place_before(to, at);) {
        load(operands, side, at.span, &trace);
        bool arrived = at.lap == to.lap && at.span == to.span;
        double end = arrived ? to.u : 1;
        vec last = point_at(&trace, at.u);
        start = bzi_place_before(from, at) ? start : last;
        for (int i = 1; i <= LENGTH_SAMPLES && at.u < end; i++) {
            vec next = point_at(&trace, at.u + (end - at.u) * i / LENGTH_SAMPLES);
            distance -= vec_distance(last, next);
            strays = strays || vec_distance(start, next) > operands->tolerances.reach;
            last = next;
            if (distance < 0 && strays)
                return true;
        }
        if (arrived)
            return false;
        uint32_t after = operands->chains[side].spans[at.span].after;
        at = (bzi_place){at.lap + (after <= at.span), after, 0};
    }
    return true;
}

/* The unit vector from the origin toward the nearest point of a plane chord. */
static vec toward_chord(vec first, vec last) {
    vec chord = vec_sub(last, first);
    if (vec_dot(first, chord) >= 0 || vec_dot(last, chord) <= 0)
        return vec_unit(vec_dot(first, chord) >= 0 ? first : last);
    vec normal = vec_unit((vec){-chord.y, chord.x, 0});
    return vec_dot(normal, first) < 0 ? vec_scale(normal, -1) : normal;
}

/* Whether part of a span sweeps the same angle as its chord, whose ends are given as seen from the
 * centre. It does if a line parts both from the centre. */
static bool sweeps_as_chord(const tracer *trace, double from, double to, vec first, vec last,
                            vec centre) {
    if (!trace->limit && trace->piece.degree == 1)
        return true;
    vec away = toward_chord(first, last);
    double noise = trace->operands->tolerances.noise;
    double clearance = least(vec_dot(first, away), vec_dot(last, away));
    if (trace->limit) {
        vec middle = vec_sub(point_at(trace, (from + to) / 2), centre);
        double stray = vec_distance(middle, vec_scale(vec_add(first, last), 0.5));
        return to - from <= PLAIN_WIDTH && stray <= greatest(PLAIN_STRAY * clearance, noise);
    }
    bzi_piece part;
    bzi_piece_section(&trace->piece, from, to, &part);
    for (int i = 1; i < part.degree; i++) {
        bzi_row row = part.rows[i];
        double height = vec_dot(row.p, away) - vec_dot(centre, away) * row.w;
        bool parted = clearance > noise && height > noise * row.w;
        if (!parted && fabs(height - clearance * row.w) > noise * row.w)
            return false;
    }
    return true;
}

double bzi_sweep(const bzi_operands *operands, int side, uint32_t span, double from, double to,
                 bzi_place seen_from) {
    if (from == to)
        return 0;
    tracer trace;
    vec centre = bzi_place_framed(operands, !side, seen_from);
    load(operands, side, span, &trace);
    vec first = vec_sub(point_at(&trace, from), centre);
    double angle = 0, step = to - from;
    while (from < to) {
        double next = step < to - from ? from + step : to, half = from + (next - from) / 2;
        vec last = vec_sub(point_at(&trace, next), centre);
        step = next - from;
        if (half > from && half < next &&
            !sweeps_as_chord(&trace, from, next, first, last, centre)) {
            step /= 2;
            continue;
        }
        angle += atan2(vec_cross(first, last).z, vec_dot(first, last));
        first = last;
        from = next;
        step *= 2;
    }
    return angle;
}
