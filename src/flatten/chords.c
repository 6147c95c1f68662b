#include "flatten/chords.h"

#include "criterion/criterion.h"
#include "criterion/survey.h"
#include "curve/budget.h"
#include "curve/walk.h"

/* How near each of the fewest chords comes to its greatest length. Half of this share is lost in
 * chords, and each halving of it costs one more trial a chord. */
#define CHORD_PRECISION (1.0 / 256)

typedef struct {
    const bzi_criterion *criterion;
    bzi_frame frame;
    double tolerance; /* framed */
    vec end;          /* the curve's own, untouched by the frame */
    bzi_chord_sink *sink;
    void *data;
} cutter;

/* The criterion measures from the chord's line. What the control points reach past the chord's ends
 * is at right angles to that, and leaves less of the tolerance for it. */
static bool near_its_chord(const bzi_piece *piece, void *data) {
    const cutter *c = data;
    bzi_curve_numbers numbers;
    bzi_curve curve = bzi_piece_view(piece, &numbers);
    vec start = vec_load(curve.points, curve.dim), direction = bzi_chord_direction(&curve);
    double along = 0, behind = 0, ahead = 0, reach_squared = 0;
    for (int i = 1; i <= curve.degree; i++) {
        vec p = vec_sub(vec_load(curve.points + i * curve.dim, curve.dim), start);
        along = vec_dot(p, direction);
        behind = greatest(behind, -along);
        ahead = greatest(ahead, along);
        reach_squared = greatest(reach_squared, vec_dot(p, p));
    }
    /* This ends the cutting even under a custom criterion that never gives a bound. */
    if (curve.degree == 1 || reach_squared <= c->tolerance * c->tolerance)
        return true;
    double overshoot = greatest(behind, ahead - along);
    if (overshoot > c->tolerance)
        return false;
    double allowed = sqrt((c->tolerance - overshoot) * (c->tolerance + overshoot));
    return bzi_criterion_passes(c->criterion, &curve, allowed);
}

static bzi_status emit(const cutter *c, const bzi_piece *piece, double param, bool last) {
    vec end = bzi_frame_leave(&c->frame, bzi_row_point(piece->rows[piece->degree]));
    return c->sink(last ? c->end : end, param, c->data);
}

/* Uses up `piece`. The depth stays below 100: heavy weights and the least tolerance each take up
 * to 45 halvings. */
static bzi_status cut_at_midpoints(cutter *c, bzi_piece *piece, double from, double to, bool last) {
    while (!near_its_chord(piece, c)) {
        bzi_piece left;
        double middle = (from + to) / 2;
        bzi_piece_cut(piece, 0.5, &left, piece);
        bzi_status status = cut_at_midpoints(c, &left, from, middle, false);
        if (status)
            return status;
        from = middle;
    }
    return emit(c, piece, to, last);
}

static bzi_status cut_fewest(cutter *c, const bzi_piece *piece) {
    bzi_walk walk;
    bzi_walk_start(&walk, piece);
    bzi_status status = BZI_OK;
    while (!status && !walk.finished) {
        bzi_piece section;
        double param = bzi_walk_step(&walk, near_its_chord, c, CHORD_PRECISION, &section);
        status = emit(c, &section, param, walk.finished);
    }
    return status;
}

bzi_status bzi_cut_into_chords(bzi_context *context, const bzi_curve *curve, double tolerance,
                               bzi_cut cut, bzi_chord_sink *sink, void *data) {
    bzi_frame frame = bzi_frame_of(curve);
    bzi_piece piece;
    bzi_piece_load(&piece, curve, &frame);
    bzi_budget budget;
    bzi_status status = bzi_budget_for(context, &piece, &frame, tolerance, &budget);
    if (status)
        return status;
    vec end = vec_load(curve->points + curve->degree * curve->dim, curve->dim);
    cutter c = {&context->options.criterion, frame, budget.spare, end, sink, data};
    return cut == BZI_CUT_FEWEST ? cut_fewest(&c, &piece)
                                 : cut_at_midpoints(&c, &piece, 0, 1, true);
}
