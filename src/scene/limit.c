#include "scene/limit.h"

#include "intersect/search/chord_pair.h"
#include "intersect/search/quarters.h"
#include "scene/limit_part.h"

typedef struct {
    const bzi_options *options;
    bzi_worker *worker;
    const bzi_operands *operands;
    bzi_pair *pair;
    uint64_t splits;
} refinement;

static double span_param(const refinement *r, const bzi_limit_part *part, double u) {
    if ((u == 0 && part->from == 0) || (u == 1 && part->last))
        return u;
    u = bzi_limit_part_param(part, u, r->operands->tolerances.grain);
    return bzi_inner(part->from + u * part->width);
}

/* Shows the user's observer a chord that the engine sees in the operands' frame. */
static void show_chord(const double *from, const double *to, void *data) {
    const refinement *r = data;
    double ends[2][3];
    vec_store(ends[0], bzi_frame_leave(&r->operands->frame, vec_load(from, 3)), 3);
    vec_store(ends[1], bzi_frame_leave(&r->operands->frame, vec_load(to, 3)), 3);
    r->options->observer(ends[0], ends[1], r->options->observer_data);
}

static bzi_curve as_curve(const bzi_limit_part *part, int dim, bzi_curve_numbers *numbers) {
    if (!part->scheme)
        return bzi_piece_view(&part->piece, numbers);
    vec_store(numbers->points, part->ends[0], dim);
    vec_store(numbers->points + dim, part->ends[1], dim);
    return (bzi_curve){1, dim, numbers->points, NULL};
}

/* Runs the engine on two fine parts, and restates what it finds in terms of their spans. */
static void search_fine(refinement *r, const bzi_limit_part *const *parts, unsigned adjacency) {
    const bzi_frame *frame = &r->operands->frame;
    int dim = r->operands->chains[0].dim;
    bzi_curve_numbers numbers[2];
    bzi_curve a = as_curve(parts[0], dim, &numbers[0]), b = as_curve(parts[1], dim, &numbers[1]);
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
    /* Parts of good curves are bad only if rounding takes their weights past the limit. */
    r->pair->status = pair.status == BZI_ERROR_ARGUMENT ? BZI_ERROR_LIMIT : pair.status;
    for (size_t i = first_crossing; i < crossings->count; i++) {
        bzi_crossing *crossing = (bzi_crossing *)crossings->items + i;
        crossing->s = span_param(r, parts[0], crossing->s);
        crossing->t = span_param(r, parts[1], crossing->t);
        crossing->point = bzi_frame_leave(frame, crossing->point);
    }
    for (size_t i = first_fragment; i < fragments->count; i++) {
        bzi_fragment *fragment = (bzi_fragment *)fragments->items + i;
        fragment->gap *= pair.frame.unscale;
        for (int side = 0; side < 2; side++) {
            fragment->lo[side] = span_param(r, parts[side], fragment->lo[side]);
            fragment->hi[side] = span_param(r, parts[side], fragment->hi[side]);
            fragment->at[side] = span_param(r, parts[side], fragment->at[side]);
        }
    }
}

/* Straight windows that match run together from end to end, which spares some 1/sqrt(eps) chords.
 * Each end makes a fragment. */
static bool add_match(refinement *r, const bzi_limit_part *const *parts, bool reversed) {
    if (!bzi_limit_parts_match(parts[0], parts[1], reversed, r->operands->tolerances.eps) ||
        !bzi_limit_part_is_straight(parts[0]))
        return false;
    bzi_fragment *ends =
        bzi_array_push(&r->worker->scratch[BZI_SCRATCH_FRAGMENTS], 2, sizeof *ends);
    if (!ends)
        r->pair->status = BZI_ERROR_MEMORY;
    double length = vec_distance(parts[0]->ends[0], parts[0]->ends[1]);
    for (int end = 0; ends && end < 2; end++)
        ends[end] = (bzi_fragment){
            .lo = {span_param(r, parts[0], 0), span_param(r, parts[1], 0)},
            .hi = {span_param(r, parts[0], 1), span_param(r, parts[1], 1)},
            .at = {span_param(r, parts[0], end), span_param(r, parts[1], end != reversed)},
            .gap = vec_distance(parts[0]->ends[end], parts[1]->ends[end != reversed]),
            .spans = {r->pair->spans[0], r->pair->spans[1]},
            .along = (float)(reversed ? -length : length),
            .headings = BZI_UNSTEADY | BZI_PARALLEL};
    return true;
}

/* Whether straight windows that are one, or are joined at under 60 degrees, meet only at s = t. */
static bool runs_on(const bzi_limit_part *const *parts) {
    return bzi_limit_part_is_straight(parts[0]) && bzi_limit_part_is_straight(parts[1]) &&
           vecs_dot(parts[0]->chord.axis, parts[1]->chord.axis, 3)[0] >= 0.5;
}

/* A bit for each side to halve. A Bézier piece need only be as thin as the window beside it. */
static unsigned choose_sides(const refinement *r, const bzi_limit_part *const *parts) {
    double grain = r->operands->tolerances.grain;
    unsigned rough = 0, sides = 0;
    for (int side = 0; side < 2; side++) {
        bool tall = parts[side]->sag > grain;
        rough |= tall && parts[side]->scheme;
        sides |= (unsigned)(tall && 3 * parts[side]->sag >= parts[!side]->sag) << side;
    }
    return rough ? sides : 0;
}

static void refine(refinement *r, const bzi_limit_part *const *parts, unsigned adjacency) {
    const bzi_tolerances *tolerances = &r->operands->tolerances;
    r->worker->counters[BZI_COUNTER_CHORD_TESTS]++;
    lanes reach = lanes_of(tolerances->reach + tolerances->grain);
    if (!bzi_compare_in_space(&parts[0]->chord, &parts[1]->chord, reach).near)
        return;
    if (adjacency ? runs_on(parts) : add_match(r, parts, false))
        return;
    if (!(adjacency & BZI_SAME_CURVE) && add_match(r, parts, true))
        return;
    unsigned sides = choose_sides(r, parts);
    if (!sides) {
        search_fine(r, parts, adjacency);
        return;
    }

    bzi_limit_part halves[2][2];
    int counts[2] = {1, 1};
    for (int side = 0; side < 2; side++) {
        if (!(sides >> side & 1))
            continue;
        bzi_limit_part_halve(parts[side], halves[side]);
        counts[side] = 2;
        if (++r->splits > r->options->work_limit ||
            parts[side]->width <
                (parts[side]->scheme ? ldexp(1, -BZI_MOST_HALVINGS) : BZI_LEAST_WIDTH))
            r->pair->status = BZI_ERROR_LIMIT;
    }
    for (int i = 0; i < counts[0]; i++) {
        for (int j = adjacency & BZI_SAME_CURVE ? i : 0; j < counts[1] && !r->pair->status; j++) {
            const bzi_limit_part *next[2] = {counts[0] > 1 ? &halves[0][i] : parts[0],
                                             counts[1] > 1 ? &halves[1][j] : parts[1]};
            refine(r, next, bzi_inherit(adjacency, i, counts[0], j, counts[1]));
        }
    }
}

void bzi_search_limit(const bzi_options *options, bzi_worker *worker, const bzi_operands *operands,
                      bzi_pair *pair) {
    refinement r = {options, worker, operands, pair};
    bzi_limit_part wholes[2];
    for (int side = 0; side < 2; side++)
        bzi_limit_part_load(operands, side, pair->spans[side], &wholes[side]);
    pair->status = BZI_OK;
    refine(&r, (const bzi_limit_part *[]){&wholes[0], &wholes[1]}, pair->adjacency);
    worker->counters[BZI_COUNTER_SPLITS] += r.splits;
}
