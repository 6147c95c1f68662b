#include "intersect/region/place.h"

#include "curve/piece.h"

enum {
    LENGTH_SAMPLES = 4, /* per span: the lengths asked about are a few eps, and within a factor */
    SWEEP_DEPTH = 100   /* halvings, by which any piece is a point */
};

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
        double from = greatest(place.u - 0x1p-20, 0), to = least(place.u + 0x1p-20, 1);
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

/* The parts of spans that make up a stretch, in turn. */
typedef struct {
    bzi_place at, to;
    bool arrived;
} way;

/* Gives the next span and its range. False after the last, or where the way is lost. */
static bool advance(const bzi_operands *operands, int side, way *on, tracer *trace, double *range) {
    if (on->arrived || on->at.span == BZI_NO_SPAN || bzi_place_before(on->to, on->at))
        return false;
    load(operands, side, on->at.span, trace);
    on->arrived = on->at.lap == on->to.lap && on->at.span == on->to.span;
    range[0] = on->at.u;
    range[1] = on->arrived ? on->to.u : 1;
    uint32_t after = operands->chains[side].spans[on->at.span].after;
    on->at = (bzi_place){on->at.lap + (after <= on->at.span), after, 0};
    return true;
}

bool bzi_stretch_exceeds(const bzi_operands *operands, int side, bzi_place from, bzi_place to,
                         double distance) {
    way on = {from, to};
    tracer trace;
    double range[2];
    while (advance(operands, side, &on, &trace, range)) {
        vec last = point_at(&trace, range[0]);
        for (int i = 1; i <= LENGTH_SAMPLES && range[0] < range[1]; i++) {
            double u = range[0] + (range[1] - range[0]) * i / LENGTH_SAMPLES;
            vec next = point_at(&trace, u);
            distance -= vec_distance(last, next);
            last = next;
            if (distance < 0)
                return true;
        }
    }
    return !on.arrived;
}

static double angle_between(vec a, vec b) {
    return atan2(vec_cross(a, b).z, vec_dot(a, b));
}

/* The angle that a piece sweeps as seen from a point. It is its chord's, if all its control points
 * lie in a half-plane through that point. */
static double sweep_piece(const bzi_operands *operands, bzi_piece *piece, vec centre, int depth) {
    vec first = vec_sub(bzi_row_point(piece->rows[0]), centre);
    vec last = vec_sub(bzi_row_point(piece->rows[piece->degree]), centre);
    vec middle = vec_add(vec_unit(first), vec_unit(last));
    bool plain = true;
    for (int i = 1; plain && i < piece->degree; i++) {
        bzi_row row = piece->rows[i];
        vec offset = vec_sub(row.p, vec_scale(centre, row.w));
        plain =
            vec_dot(offset, middle) > 0 || vec_length(offset) <= row.w * operands->tolerances.noise;
    }
    if (plain || depth == SWEEP_DEPTH)
        return angle_between(first, last);
    bzi_piece right;
    bzi_piece_cut(piece, 0.5, piece, &right);
    double angle = sweep_piece(operands, piece, centre, depth + 1);
    return angle + sweep_piece(operands, &right, centre, depth + 1);
}

/* The same for part of a limit span, which is taken for its chord once its middle strays from the
 * chord far less than the point does. `first` and `last` are its ends as seen from the point. */
static double sweep_limit(const tracer *trace, double from, double to, vec first, vec last,
                          vec centre, int depth) {
    double half = (from + to) / 2;
    vec middle = vec_sub(point_at(trace, half), centre);
    double stray = vec_distance(middle, vec_scale(vec_add(first, last), 0.5));
    double clearance = vec_dot(first, last) < 0
                           ? fabs(vec_cross(first, last).z) / vec_distance(first, last)
                           : least(vec_length(first), vec_length(last));
    bool plain = 8 * stray < clearance || stray <= trace->operands->tolerances.noise;
    if ((plain && to - from <= 0.25) || half == from || half == to || depth == SWEEP_DEPTH)
        return angle_between(first, last);
    return sweep_limit(trace, from, half, first, middle, centre, depth + 1) +
           sweep_limit(trace, half, to, middle, last, centre, depth + 1);
}

/* The angle that one side's stretch sweeps as seen from a place on the other. */
static double sweep(const bzi_operands *operands, int side, bzi_place from, bzi_place to,
                    bzi_place seen_from) {
    vec centre = bzi_place_framed(operands, !side, seen_from);
    way on = {from, to};
    tracer trace;
    double range[2], angle = 0;
    while (advance(operands, side, &on, &trace, range)) {
        if (trace.limit) {
            vec first = vec_sub(point_at(&trace, range[0]), centre);
            vec last = vec_sub(point_at(&trace, range[1]), centre);
            angle += sweep_limit(&trace, range[0], range[1], first, last, centre, 0);
            continue;
        }
        bzi_piece_section(&trace.piece, range[0], range[1], &trace.piece);
        angle += sweep_piece(operands, &trace.piece, centre, 0);
    }
    return angle;
}

long bzi_winding(const bzi_operands *operands, const bzi_place *lo, const bzi_place *hi) {
    double angle =
        sweep(operands, 0, lo[0], hi[0], lo[1]) + sweep(operands, 1, lo[1], hi[1], hi[0]) -
        sweep(operands, 0, lo[0], hi[0], hi[1]) - sweep(operands, 1, lo[1], hi[1], lo[0]);
    return lround(angle / (2 * BZI_PI));
}
