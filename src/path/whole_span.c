/* A whole span, in the user's coordinates: its ends, its box, and the curves that stand in for it.
 */
#include <float.h>

#include "core/context.h"
#include "curve/budget.h"
#include "path/span.h"
#include "scheme/measure.h"

static bzi_curve control_points(const bzi_path *path, uint32_t span) {
    bzi_chain chain = bzi_path_chain(path);
    return bzi_chain_curve(&chain, span);
}

bzi_frame bzi_span_frame(const bzi_path *path, uint32_t span) {
    bzi_curve points = control_points(path, span);
    bzi_frame frame = bzi_frame_of(&points);
    frame.origin = (vec){0};
    return frame;
}

vec bzi_limit_span_end(const bzi_path *path, uint32_t span, int end) {
    bzi_frame frame = bzi_span_frame(path, span);
    bzi_span_piece piece;
    bzi_span_load(path, span, &frame, &piece);
    return bzi_frame_leave(&frame, bzi_window_end(piece.scheme, &piece.window, end));
}

static void widen(vec point, vec *lo, vec *hi) {
    *lo = vec_least(*lo, point);
    *hi = vec_greatest(*hi, point);
}

/* The fat chords of four quarters make a box within a few percent of the span's own. */
static void widen_by_quarters(const bzi_path *path, uint32_t span, vec *lo, vec *hi) {
    bzi_frame frame = bzi_span_frame(path, span);
    bzi_span_piece quarters[4];
    bzi_span_load(path, span, &frame, &quarters[0]);
    bzi_span_halve(&quarters[0], &quarters[0], &quarters[2]);
    bzi_span_halve(&quarters[0], &quarters[0], &quarters[1]);
    bzi_span_halve(&quarters[2], &quarters[2], &quarters[3]);
    const bzi_scheme *scheme = quarters[0].scheme;
    double rounding = 2 * DBL_EPSILON * scheme->width * scheme->growth;
    for (int i = 0; i < 4; i++) {
        double height = bzi_window_sag(scheme, &quarters[i].window) + rounding;
        vec margin = {height, height, path->dim == 3 ? height : 0};
        for (int end = 0; end < 2; end++) {
            vec point = bzi_window_end(scheme, &quarters[i].window, end);
            widen(bzi_frame_leave(&frame, vec_sub(point, margin)), lo, hi);
            widen(bzi_frame_leave(&frame, vec_add(point, margin)), lo, hi);
        }
    }
}

void bzi_span_widen_box(const bzi_path *path, uint32_t span, vec *lo, vec *hi) {
    if (bzi_span_scheme(path, span)) {
        widen_by_quarters(path, span, lo, hi);
        return;
    }
    bzi_curve curve = control_points(path, span);
    vec low = *lo, high = *hi; /* so that they stay in registers */
    for (int i = 0; i <= curve.degree; i++)
        widen(vec_load(curve.points + i * curve.dim, curve.dim), &low, &high);
    *lo = low;
    *hi = high;
}

bool bzi_path_box(const bzi_path *path, double *least, double *greatest) {
    if (!path || !least || !greatest || !path->spans.count)
        return false;
    vec lo = {INFINITY, INFINITY, INFINITY}, hi = vec_scale(lo, -1);
    for (uint32_t span = 0; span < path->spans.count; span++)
        bzi_span_widen_box(path, span, &lo, &hi);
    vec_store(least, lo, path->dim);
    vec_store(greatest, hi, path->dim);
    return true;
}

enum {
    /* For the fewest chords, a window that would pass is cut into this many steps, and those are
     * joined. A chord then loses about a twentieth of its greatest length. */
    FINER_STEPS = 8,
    MOST_STEPS = 64 /* in one chord, since trying each costs as many distances */
};

/* A small piece of a limit span, in the frame. */
typedef struct {
    vec end;
    double u, sag;
} step;

typedef struct {
    bzi_context *context;
    bzi_cut cut;
    bzi_stand_in_fn *take;
    void *data;
    bzi_span_piece whole;
    bzi_frame frame;
    double tolerance; /* framed */
    uint32_t segment;
    vec start;        /* of the chord that is being lengthened */
    double points[6]; /* that chord's ends, in the user's coordinates */
    double from;
    double passed_to, step_width; /* of the latest window that passed */
    bzi_status status;
    step steps[MOST_STEPS];
    int count;
} window_cutter;

/* Halving a window rounds much as cutting the Bézier curve with the same points does. */
static bzi_status begin_window(window_cutter *c, bzi_context *context, const bzi_path *path,
                               uint32_t span, double tolerance) {
    bzi_curve points = control_points(path, span);
    c->context = context;
    bzi_frame frame = c->frame = bzi_frame_of(&points);
    c->segment = bzi_path_chain(path).spans[span].segment;
    bzi_piece_load(&c->whole.bezier, &points, &frame);
    bzi_budget budget = {0};
    bzi_status status = bzi_budget_for(context, &c->whole.bezier, &frame, tolerance, &budget);
    c->tolerance = budget.spare;
    bzi_span_load(path, span, &frame, &c->whole);
    return status;
}

/* Goes down to a few places of the span, and takes the shallowest for all, so as to err low. */
bzi_status bzi_span_forecast(bzi_context *context, const bzi_path *path, uint32_t span,
                             double tolerance, bzi_cut cut, size_t *chords) {
    static const double places[] = {1.0 / 7, 1.0 / 3, 2.0 / 3, 6.0 / 7};
    const bzi_scheme *scheme = bzi_span_scheme(path, span);
    if (!scheme)
        return BZI_OK;
    window_cutter c;
    bzi_status status = begin_window(&c, context, path, span, tolerance);
    if (status)
        return status;
    int shallowest = (int)log2(BZI_MAX_CHORDS) + 2;
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        bzi_window halves[2], *window = &c.whole.window;
        int depth = 0;
        for (; depth < shallowest && bzi_window_sag(scheme, window) > c.tolerance; depth++) {
            bzi_window_halve(scheme, window, &halves[0], &halves[1]);
            window = &halves[(int)ldexp(places[i], depth + 1) % 2];
        }
        shallowest = depth;
    }
    *chords += ((size_t)1 << shallowest) / (cut == BZI_CUT_FEWEST ? 2 : 1);
    if (*chords <= BZI_MAX_CHORDS)
        return BZI_OK;
    return bzi_fail(
        context, BZI_ERROR_LIMIT,
        "the limit curve of segment %u needs more than %d chords: use a larger tolerance",
        c.segment, BZI_MAX_CHORDS);
}

/* Each step is within its sag of its own chord, and that is no farther off than its ends. */
static bool can_lengthen(const window_cutter *c, step next) {
    if (c->cut != BZI_CUT_FEWEST || c->count == MOST_STEPS)
        return false;
    for (int i = 0; i < c->count; i++) {
        double share,
            sag = greatest(c->steps[i].sag, i + 1 < c->count ? c->steps[i + 1].sag : next.sag);
        if (bzi_distance_from_edge(c->steps[i].end, c->start, next.end, &share) + sag >
            c->tolerance)
            return false;
    }
    return true;
}

static bzi_status give_chord(window_cutter *c, vec end, double to) {
    int dim = c->whole.dim;
    bzi_stand_in chord = {{1, dim, c->points, NULL}, c->from, to, false};
    vec_store(c->points + dim, end, dim);
    bzi_status status = c->take(&chord, c->data);
    vec_store(c->points, end, dim);
    c->from = to;
    return status;
}

static bzi_status take_step(window_cutter *c, step next) {
    bzi_status status = BZI_OK;
    if (c->count && !can_lengthen(c, next)) {
        step last = c->steps[c->count - 1];
        c->start = last.end;
        c->count = 0;
        c->context->counters[BZI_COUNTER_SPLITS]++;
        status = give_chord(c, bzi_frame_leave(&c->frame, last.end), last.u);
    }
    c->steps[c->count++] = next;
    return status;
}

static bzi_go cut_window(const bzi_span_piece *piece, void *data) {
    window_cutter *c = data;
    double sag = bzi_window_sag(piece->scheme, &piece->window), to = piece->from + piece->width;
    bool passes = sag <= c->tolerance;
    if (passes && piece->from >= c->passed_to) {
        c->passed_to = to;
        c->step_width = piece->width / FINER_STEPS;
    }
    bool fine = passes && (c->cut != BZI_CUT_FEWEST || piece->width <= c->step_width);
    if (!fine && bzi_span_can_halve(piece))
        return BZI_GO_HALVE;
    c->status =
        passes ? take_step(c, (step){bzi_window_end(piece->scheme, &piece->window, 1), to, sag})
               : bzi_fail(c->context, BZI_ERROR_LIMIT,
                          "the limit curve of segment %u is too rough for the tolerance: "
                          "use a larger one",
                          c->segment);
    return c->status ? BZI_GO_STOP : BZI_GO_NEXT;
}

bzi_status bzi_span_as_curves(bzi_context *context, const bzi_path *path, uint32_t span,
                              double tolerance, bzi_cut cut, bzi_stand_in_fn *take, void *data) {
    if (!bzi_span_scheme(path, span))
        return take(&(bzi_stand_in){control_points(path, span), 0, 1, true}, data);
    window_cutter c;
    c.status = begin_window(&c, context, path, span, tolerance);
    if (c.status)
        return c.status;
    c.cut = cut;
    c.take = take;
    c.data = data;
    c.from = c.passed_to = c.count = 0;
    c.start = bzi_window_end(c.whole.scheme, &c.whole.window, 0);
    vec_store(c.points, bzi_span_end(path, span, 0), path->dim);
    if (!bzi_span_subdivide(bzi_own_worker(context), &c.whole, cut_window, &c))
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    return c.status ? c.status : give_chord(&c, bzi_span_end(path, span, 1), 1);
}
