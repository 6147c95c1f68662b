#include "scene/limit.h"

#include "intersect/search/chord_pair.h"
#include "intersect/search/quarters.h"
#include "path/span.h"

typedef struct {
    bzi_fat_chord chord;
    bzi_span_piece piece;
} measured;

typedef struct {
    const bzi_options *options;
    bzi_worker *worker;
    const bzi_operands *operands;
    bzi_pair *pair;
    uint64_t splits;
} refinement;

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

/* Straight windows that match run together from end to end, which spares some 1/sqrt(eps) chords.
 * Each end makes a fragment. */
static bool add_match(refinement *r, const measured *const *pieces, bool reversed) {
    if (!bzi_spans_match(&pieces[0]->piece, &pieces[1]->piece, reversed,
                         r->operands->tolerances.eps) ||
        !bzi_span_is_straight(&pieces[0]->piece))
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

/* Whether straight windows that are one, or are joined at under 60 degrees, meet only at s = t. */
static bool runs_on(const measured *const *pieces) {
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
    return rough ? sides : 0;
}

static bzi_chords in_lanes(const bzi_fat_chord *chord) {
    return (bzi_chords){vecs_of(chord->centre), vecs_of(chord->axis), lanes_of(chord->half_length),
                        lanes_of(chord->radius)};
}

static void refine(refinement *r, const measured *const *pieces, unsigned adjacency) {
    const bzi_tolerances *tolerances = &r->operands->tolerances;
    r->worker->counters[BZI_COUNTER_CHORD_TESTS]++;
    lanes reach = lanes_of(tolerances->reach + tolerances->grain);
    bzi_chords a = in_lanes(&pieces[0]->chord), b = in_lanes(&pieces[1]->chord);
    if (!bzi_compare_in_space(&a, &b, reach).near)
        return;
    if (adjacency ? runs_on(pieces) : add_match(r, pieces, false))
        return;
    if (!(adjacency & BZI_SAME_CURVE) && add_match(r, pieces, true))
        return;
    unsigned sides = choose_sides(r, pieces);
    if (!sides) {
        search_fine(r, pieces, adjacency);
        return;
    }

    measured halves[2][2];
    int counts[2] = {1, 1};
    for (int side = 0; side < 2; side++) {
        if (!(sides >> side & 1))
            continue;
        bzi_span_halve(&pieces[side]->piece, &halves[side][0].piece, &halves[side][1].piece);
        for (int i = 0; i < 2; i++)
            halves[side][i].chord = bzi_span_chord(&halves[side][i].piece);
        counts[side] = 2;
        if (++r->splits > r->options->work_limit || !bzi_span_can_halve(&pieces[side]->piece))
            r->pair->status = BZI_ERROR_LIMIT;
    }
    for (int i = 0; i < counts[0]; i++) {
        for (int j = adjacency & BZI_SAME_CURVE ? i : 0; j < counts[1] && !r->pair->status; j++) {
            const measured *next[2] = {counts[0] > 1 ? &halves[0][i] : pieces[0],
                                       counts[1] > 1 ? &halves[1][j] : pieces[1]};
            refine(r, next, bzi_inherit(adjacency, i, counts[0], j, counts[1]));
        }
    }
}

void bzi_search_limit(const bzi_options *options, bzi_worker *worker, const bzi_operands *operands,
                      bzi_pair *pair) {
    refinement r = {options, worker, operands, pair};
    measured wholes[2];
    for (int side = 0; side < 2; side++) {
        bzi_span_load(operands->owners[side], pair->spans[side], &operands->frame,
                      &wholes[side].piece);
        wholes[side].chord = bzi_span_chord(&wholes[side].piece);
    }
    pair->status = BZI_OK;
    refine(&r, (const measured *[]){&wholes[0], &wholes[1]}, pair->adjacency);
    worker->counters[BZI_COUNTER_SPLITS] += r.splits;
}
