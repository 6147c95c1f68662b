/* Spans of every kind behind one interface: Bézier curves, conics of arcs, spans of NURBS, and
 * spans of limit curves, which have no Bézier form. Code that uses it need not ask which it has. */
#ifndef BZI_PATH_SPAN_H
#define BZI_PATH_SPAN_H

#include <bzisect/flatten.h>

#include "core/context.h"
#include "curve/piece.h"
#include "path/path.h"
#include "scheme/window.h"

/* Widens a box, in the user's coordinates, to hold a span. */
void bzi_span_widen_box(const bzi_path *path, uint32_t span, vec *lo, vec *hi);

/* A frame for a span on its own. It is not shifted, so it changes no digit. */
bzi_frame bzi_span_frame(const bzi_path *path, uint32_t span);

vec bzi_limit_span_end(const bzi_path *path, uint32_t span, int end);

/* A span's start (0) or end (1), in the user's coordinates. */
static inline vec bzi_span_end(const bzi_path *path, uint32_t span, int end) {
    bzi_chain chain = bzi_path_chain(path);
    bzi_curve curve = bzi_chain_curve(&chain, span);
    return bzi_span_scheme(path, span)
               ? bzi_limit_span_end(path, span, end)
               : vec_load(curve.points + end * curve.degree * curve.dim, curve.dim);
}

/* How far something goes along a direction: bounds, and for a piece the values at its ends. */
typedef struct {
    double ends[2], lo, hi;
} bzi_range;

/* Quick bounds on one of a plane span's coordinates. A limit span may leave its points' range, by
 * as much as its scheme's growth. */
BZI_INLINE bzi_range bzi_span_extent(const bzi_path *path, uint32_t span, int axis) {
    bzi_chain chain = bzi_path_chain(path);
    bzi_curve curve = bzi_chain_curve(&chain, span);
    const double *first = curve.points + axis, *last = first + 2 * curve.degree;
    /* From both ends, so that up to a cubic there is nothing to mispredict. */
    double lo = least(least(first[0], first[2]), least(last[0], last[-2]));
    double hi = greatest(greatest(first[0], first[2]), greatest(last[0], last[-2]));
    for (int i = 2; __builtin_expect(i + 1 < curve.degree, 0); i++) {
        lo = least(lo, first[2 * i]);
        hi = greatest(hi, first[2 * i]);
    }
    const bzi_scheme *scheme = bzi_span_scheme(path, span);
    if (__builtin_expect(!scheme, 1))
        return (bzi_range){.lo = lo, .hi = hi};
    double beyond = (hi / 2 - lo / 2) * (scheme->growth - 1);
    return (bzi_range){.lo = lo - beyond, .hi = hi + beyond};
}

/* A Bézier curve, in the user's coordinates, for a span's parameters `from` to `to`. */
typedef struct {
    bzi_curve curve;
    double from, to;
    bool exact; /* otherwise it is a chord, and has used up the tolerance */
} bzi_stand_in;

/* The curve lasts for the call. Any status but BZI_OK stops the others from coming. */
typedef bzi_status bzi_stand_in_fn(const bzi_stand_in *stand_in, void *data);

/* Gives a span as Bézier curves within a positive tolerance of it, end to end and in order: itself
 * if it is one, and otherwise chords. Fails with BZI_ERROR_LIMIT if the tolerance is too fine. */
bzi_status bzi_span_as_curves(bzi_context *context, const bzi_path *path, uint32_t span,
                              double tolerance, bzi_cut cut, bzi_stand_in_fn *take, void *data);

/* Adds to `chords` about how many that would give, erring low, in a time that does not grow with
 * them. Fails with BZI_ERROR_LIMIT once the sum passes BZI_MAX_CHORDS. */
bzi_status bzi_span_forecast(bzi_context *context, const bzi_path *path, uint32_t span,
                             double tolerance, bzi_cut cut, size_t *chords);

/* A framed piece of a span. Its own parameter runs from 0 to 1. */
typedef struct {
    double from, width; /* in the span's parameter */
    bool last;          /* it ends where the span does */
    int dim;
    const bzi_scheme *scheme; /* null for a Bézier piece */
    union {
        bzi_window window;
        bzi_piece bezier;
    };
} bzi_span_piece;

/* A cylinder round a piece, along its chord. */
typedef struct {
    vec ends[2]; /* of the piece */
    vec centre, axis;
    double half_length, radius;
    double error; /* how far the piece may be from bzi_span_curve(): the radius, or 0 */
} bzi_fat_chord;

/* Sets all but the points of a piece that is a whole span. */
static inline void bzi_span_begin(bzi_span_piece *piece, int dim, const bzi_scheme *scheme) {
    piece->from = 0;
    piece->width = 1;
    piece->last = true;
    piece->dim = dim;
    piece->scheme = scheme;
}

/* The whole span as a piece. */
void bzi_span_load(const bzi_path *path, uint32_t span, const bzi_frame *frame,
                   bzi_span_piece *piece);

/* The same for a good curve that is in no path. */
BZI_INLINE void bzi_span_load_curve(const bzi_curve *curve, const bzi_frame *frame,
                                    bzi_span_piece *piece) {
    bzi_span_begin(piece, curve->dim, NULL);
    bzi_piece_load(&piece->bezier, curve, frame);
}

/* A piece as a whole span, in a frame whose origin is moved to a framed point. */
void bzi_span_move(const bzi_span_piece *piece, vec origin, bzi_span_piece *moved);

/* Either half may be `piece` itself. */
void bzi_span_halve(const bzi_span_piece *piece, bzi_span_piece *left, bzi_span_piece *right);

/* False once halving would tell nothing more. */
bool bzi_span_can_halve(const bzi_span_piece *piece);

typedef enum {
    BZI_GO_NEXT,  /* the piece is dealt with */
    BZI_GO_HALVE, /* its halves are to be visited, the first first */
    BZI_GO_STOP
} bzi_go;

typedef bzi_go bzi_piece_fn(const bzi_span_piece *piece, void *data);

/* Subdivides a piece as `visit` says, and uses it up. The halves that wait are kept in the worker,
 * and `visit` may subdivide too. False if memory is out. */
bool bzi_span_subdivide(bzi_worker *worker, bzi_span_piece *piece, bzi_piece_fn *visit, void *data);

bzi_fat_chord bzi_span_chord(const bzi_span_piece *piece);

/* Bounds the tangent of the angle between a piece's tangents and its chord, if its points are off
 * by `noise`. It is infinite where the span may turn back, also just where the piece was cut. */
double bzi_span_cone(const bzi_span_piece *piece, const bzi_fat_chord *chord, double noise);

const bzi_piece *bzi_window_chord(const bzi_span_piece *piece, bzi_piece *room, double *error);

/* The piece in Bézier form, and how far that may be from it: itself, or else its chord. */
static inline const bzi_piece *bzi_span_bezier(const bzi_span_piece *piece, bzi_piece *room,
                                               double *error) {
    *error = 0;
    return piece->scheme ? bzi_window_chord(piece, room, error) : &piece->bezier;
}

/* Whether it is a Bézier piece, so that the form above is exact in its parameter too. */
static inline bool bzi_span_is_bezier(const bzi_span_piece *piece) {
    return !piece->scheme;
}

/* A control point, framed. One of weight zero has no say, and `otherwise` stands for it. */
BZI_INLINE vec bzi_piece_control(const bzi_piece *piece, int i, vec otherwise) {
    bzi_row row = piece->rows[i];
    return !piece->rational ? row.p : row.w > 0 ? bzi_row_point(row) : otherwise;
}

BZI_INLINE vec bzi_piece_end(const bzi_piece *piece, int end) {
    return bzi_piece_control(piece, end * piece->degree, (vec){0});
}

/* Whether a Bézier piece's weights are alike, so that it is about as even in speed as its points.
 */
bool bzi_piece_is_tame(const bzi_piece *piece);

/* The span's parameter where a piece of it has u. */
static inline double bzi_span_param(const bzi_span_piece *piece, double u) {
    return u == 1 && piece->last ? 1 : piece->from + u * piece->width;
}

bzi_range bzi_span_range(const bzi_span_piece *piece, vec direction);

/* The point at u, to within `noise` and rounding. */
vec bzi_span_point(const bzi_span_piece *piece, double u, double noise);

/* The piece as a framed Bézier curve, whose arrays are in `numbers`: itself, or else its chord. */
bzi_curve bzi_span_curve(const bzi_span_piece *piece, bzi_curve_numbers *numbers);

/* The piece's parameter where that curve has u, to within a `distance` of at least its error. */
double bzi_span_curve_param(const bzi_span_piece *piece, double u, double distance);

/* Makes B less A at equal parameters, with B perhaps read backwards. False unless they are pieces
 * of limit curves of one scheme. */
bool bzi_spans_subtract(const bzi_span_piece *a, const bzi_span_piece *b, bool reversed,
                        bzi_span_piece *difference);

/* What spares cutting limit curves into chords. Both are false of Bézier pieces, which need none:
 * whether the tangents are known to stay within 30 degrees of the chord, and whether two pieces,
 * one perhaps read backwards, are known to be within `distance` at equal parameters. */
bool bzi_span_is_straight(const bzi_span_piece *piece);
bool bzi_spans_match(const bzi_span_piece *a, const bzi_span_piece *b, bool reversed,
                     double distance);

#endif
