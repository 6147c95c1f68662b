#include "scene/limit.h"

#include "intersect/search/chord_pair.h"
#include "intersect/search/quarters.h"
#include "path/span.h"
#include "scheme/polynomial.h"
#include "scheme/scheme.h"

typedef struct {
    bzi_fat_chord chord;
    bzi_span_piece piece;
} measured;

/* One depth of the refinement: each side's halves, or its one piece, and the pair of them to try.
 */
typedef struct {
    measured pieces[2][2];
    int counts[2], next;
    unsigned adjacency;
} level;

/* What the steps here count toward the work limit: about their time, in splits of a cubic. */
enum {
    HALVING_WORK = 4,
    FINE_SEARCH_WORK = 16
};

/* Between a window's length and its half's, so that windows of one curve come to the same depth. */
#define UNEQUAL_LENGTHS 1.4

typedef struct {
    const bzi_options *options;
    bzi_worker *worker;
    const bzi_operands *operands;
    bzi_pair *pair;
    uint64_t work;
} refinement;

static void spend(refinement *r, unsigned work) {
    r->work += work;
    if (r->work > r->options->work_limit && !r->pair->status)
        r->pair->status = BZI_ERROR_LIMIT;
}

static double span_param(const refinement *r, const bzi_span_piece *piece, double u) {
    if ((u == 0 && piece->from == 0) || (u == 1 && piece->last))
        return u;
    u = bzi_span_curve_param(piece, u, r->operands->tolerances.grain);
    return bzi_inner(piece->from + u * piece->width);
}

/* Shows the user's observer a chord that the engine sees in the operands' frame. */
static void show_chord(const double *from, const double *to, void *data) {
    const refinement *r = data;
    double ends[2][3];
    vec_store(ends[0], bzi_frame_leave(&r->operands->frame, vec_load(from, 3)), 3);
    vec_store(ends[1], bzi_frame_leave(&r->operands->frame, vec_load(to, 3)), 3);
    r->options->observer(ends[0], ends[1], r->options->observer_data);
}

/* Runs the engine on two fine pieces, and restates what it finds in terms of their spans. */
static void search_fine(refinement *r, const measured *const *pieces, unsigned adjacency) {
    const bzi_frame *frame = &r->operands->frame;
    bzi_curve_numbers numbers[2];
    bzi_curve a = bzi_span_curve(&pieces[0]->piece, &numbers[0]),
              b = bzi_span_curve(&pieces[1]->piece, &numbers[1]);
    bzi_pair pair = *r->pair;
    pair.curves[0] = &a;
    pair.curves[1] = &b;
    pair.eps = least(pair.eps * frame->scale, r->operands->tolerances.eps);
    pair.magnitude *= frame->scale;
    pair.adjacency = (uint8_t)adjacency;
    bzi_options options = *r->options;
    options.observer = options.observer ? show_chord : NULL;
    options.observer_data = r;

    bzi_array *crossings = &r->worker->scratch[BZI_SCRATCH_CROSSINGS];
    bzi_array *fragments = &r->worker->scratch[BZI_SCRATCH_FRAGMENTS];
    size_t first_crossing = crossings->count, first_fragment = fragments->count;
    bzi_search(&options, r->worker, &pair, 1);
    /* Pieces of good curves are bad only if rounding takes their weights past the limit. */
    r->pair->status = pair.status == BZI_ERROR_ARGUMENT ? BZI_ERROR_LIMIT : pair.status;
    spend(r, FINE_SEARCH_WORK);
    for (size_t i = first_crossing; i < crossings->count; i++) {
        bzi_crossing *crossing = (bzi_crossing *)crossings->items + i;
        crossing->s = span_param(r, &pieces[0]->piece, crossing->s);
        crossing->t = span_param(r, &pieces[1]->piece, crossing->t);
        crossing->point = bzi_frame_leave(frame, crossing->point);
    }
    for (size_t i = first_fragment; i < fragments->count; i++) {
        bzi_fragment *fragment = (bzi_fragment *)fragments->items + i;
        fragment->gap *= pair.frame.unscale;
        for (int side = 0; side < 2; side++) {
            fragment->lo[side] = span_param(r, &pieces[side]->piece, fragment->lo[side]);
            fragment->hi[side] = span_param(r, &pieces[side]->piece, fragment->hi[side]);
            fragment->at[side] = span_param(r, &pieces[side]->piece, fragment->at[side]);
        }
    }
}

/* Whether no two tangents of a window are over 90 degrees apart, so it never comes back to itself.
 */
static bool keeps_going(const measured *m) {
    const bzi_scheme *scheme = m->piece.scheme;
    if (!scheme || scheme->monotone)
        return bzi_span_is_straight(&m->piece);
    return sqrt(2) * bzi_window_wobble(scheme, &m->piece.window) <
           vec_distance(m->chord.ends[0], m->chord.ends[1]);
}

/* Such windows that match run together from end to end, which spares some 1/sqrt(eps) chords.
 * Each end makes a fragment. */
static bool add_match(refinement *r, const measured *const *pieces, bool reversed) {
    if (!bzi_spans_match(&pieces[0]->piece, &pieces[1]->piece, reversed,
                         r->operands->tolerances.eps) ||
        !keeps_going(pieces[0]))
        return false;
    bzi_fragment *ends =
        bzi_array_push(&r->worker->scratch[BZI_SCRATCH_FRAGMENTS], 2, sizeof *ends);
    if (!ends)
        r->pair->status = BZI_ERROR_MEMORY;
    double length = vec_distance(pieces[0]->chord.ends[0], pieces[0]->chord.ends[1]);
    for (int end = 0; ends && end < 2; end++)
        ends[end] = (bzi_fragment){
            .lo = {span_param(r, &pieces[0]->piece, 0), span_param(r, &pieces[1]->piece, 0)},
            .hi = {span_param(r, &pieces[0]->piece, 1), span_param(r, &pieces[1]->piece, 1)},
            .at = {span_param(r, &pieces[0]->piece, end),
                   span_param(r, &pieces[1]->piece, end != reversed)},
            .gap = vec_distance(pieces[0]->chord.ends[end], pieces[1]->chord.ends[end != reversed]),
            .spans = {r->pair->spans[0], r->pair->spans[1]},
            .along = (float)(reversed ? -length : length),
            .headings = BZI_UNSTEADY | BZI_PARALLEL};
    return true;
}

/* Whether windows that are one, or straight and joined at under 60 degrees, meet only at s = t. */
static bool runs_on(const measured *const *pieces, unsigned adjacency) {
    if (adjacency & BZI_SAME_CURVE)
        return keeps_going(pieces[0]);
    return bzi_span_is_straight(&pieces[0]->piece) && bzi_span_is_straight(&pieces[1]->piece) &&
           vec_dot(pieces[0]->chord.axis, pieces[1]->chord.axis) >= 0.5;
}

/* A bit for each side to halve. A Bézier piece need only be as thin as the window beside it. */
static unsigned choose_sides(const refinement *r, const measured *const *pieces) {
    double grain = r->operands->tolerances.grain;
    unsigned rough = 0, sides = 0;
    for (int side = 0; side < 2; side++) {
        bool tall = pieces[side]->chord.radius > grain;
        rough |= pieces[side]->chord.error > grain;
        sides |= (unsigned)(tall && 3 * pieces[side]->chord.radius >= pieces[!side]->chord.radius)
                 << side;
    }
    for (int side = 0; side < 2 && pieces[0]->piece.scheme && pieces[1]->piece.scheme; side++)
        if (pieces[side]->chord.radius > grain &&
            pieces[side]->chord.half_length > UNEQUAL_LENGTHS * pieces[!side]->chord.half_length)
            return 1U << side;
    return rough ? sides : 0;
}

static bzi_chords in_lanes(const bzi_fat_chord *chord) {
    return (bzi_chords){vecs_of(chord->centre), vecs_of(chord->axis), lanes_of(chord->half_length),
                        lanes_of(chord->radius)};
}

/* Deals with a pair of pieces if it can. Otherwise returns a bit for each side to halve. */
static unsigned settle(refinement *r, const measured *const *pieces, unsigned adjacency) {
    const bzi_tolerances *tolerances = &r->operands->tolerances;
    r->worker->counters[BZI_COUNTER_CHORD_TESTS]++;
    lanes reach = lanes_of(tolerances->reach + tolerances->grain);
    bzi_chords a = in_lanes(&pieces[0]->chord), b = in_lanes(&pieces[1]->chord);
    if (!bzi_compare_in_space(&a, &b, reach).near)
        return 0;
    if (adjacency ? runs_on(pieces, adjacency) : add_match(r, pieces, false))
        return 0;
    if (!(adjacency & BZI_SAME_CURVE) && add_match(r, pieces, true))
        return 0;
    unsigned sides = choose_sides(r, pieces);
    if (!sides)
        search_fine(r, pieces, adjacency);
    return sides;
}

static void halve(refinement *r, const measured *whole, measured *halves) {
    bzi_span_halve(&whole->piece, &halves[0].piece, &halves[1].piece);
    for (int i = 0; i < 2; i++)
        halves[i].chord = bzi_span_chord(&halves[i].piece);
    r->worker->counters[BZI_COUNTER_SPLITS]++;
    spend(r, HALVING_WORK);
    if (!bzi_span_can_halve(&whole->piece))
        r->pair->status = BZI_ERROR_LIMIT;
}

/* Takes the deepest level's next pair of pieces. */
static void step(refinement *r, bzi_array *levels) {
    level *below = bzi_array_push(levels, 1, sizeof *below);
    if (!below) {
        r->pair->status = BZI_ERROR_MEMORY;
        return;
    }
    level *at = below - 1;
    int i = at->next / at->counts[1], j = at->next % at->counts[1];
    if (at->next++ == at->counts[0] * at->counts[1]) {
        levels->count -= 2;
        return;
    }
    const measured *pieces[2] = {&at->pieces[0][i], &at->pieces[1][j]};
    below->adjacency = bzi_inherit(at->adjacency, i, at->counts[0], j, at->counts[1]);
    below->next = 0;
    bool mirrored = at->adjacency & BZI_SAME_CURVE && j < i;
    unsigned sides = mirrored ? 0 : settle(r, pieces, below->adjacency);
    levels->count -= !sides;
    for (int side = 0; sides && side < 2; side++) {
        below->counts[side] = 1 + (int)(sides >> side & 1);
        if (sides >> side & 1)
            halve(r, pieces[side], below->pieces[side]);
        else
            below->pieces[side][0] = *pieces[side];
    }
}

static void load(const bzi_operands *operands, int side, uint32_t span, measured *whole) {
    bzi_span_piece *piece = &whole->piece;
    bzi_span_load(operands->owners[side], span, &operands->frame, piece);
    bzi_piece polynomial;
    if (piece->scheme && bzi_window_as_polynomial(piece->scheme, &piece->window,
                                                  operands->tolerances.grain, &polynomial)) {
        polynomial.dim = piece->dim;
        piece->scheme = NULL;
        piece->bezier = polynomial;
    }
    whole->chord = bzi_span_chord(piece);
}

void bzi_search_limit(const bzi_options *options, bzi_worker *worker, const bzi_operands *operands,
                      bzi_pair *pair) {
    bzi_array *levels = bzi_workspace(worker, BZI_JOB_LIMIT, sizeof *levels);
    level *top = levels ? bzi_array_push(levels, 1, sizeof *top) : NULL;
    pair->status = top ? BZI_OK : BZI_ERROR_MEMORY;
    if (!top)
        return;
    for (int side = 0; side < 2; side++) {
        load(operands, side, pair->spans[side], top->pieces[side]);
        top->counts[side] = 1;
    }
    top->next = 0;
    top->adjacency = pair->adjacency;
    refinement r = {options, worker, operands, pair};
    while (levels->count && !pair->status)
        step(&r, levels);
    levels->count = 0;
}

const char *bzi_limit_advice(const bzi_path *path, uint32_t span) {
    const bzi_scheme *scheme = bzi_span_scheme(path, span);
    if (!scheme)
        return "";
    if (scheme->smooth || scheme->monotone)
        return ": a limit curve takes many chords where it is rough or runs close beside a curve; "
               "try a larger eps or work limit";
    return ": the scheme's limit is not known to have tangents, so it may come near itself at "
           "every scale; try a larger eps, or a smoother scheme";
}
