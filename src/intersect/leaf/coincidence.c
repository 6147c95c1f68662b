#include "intersect/leaf/coincidence.h"

static double param_on_b(const bzi_coincidence *line, double s) {
    return line->ends[0].at[1] + line->rate * (s - line->ends[0].at[0]);
}

static double param_on_a(const bzi_coincidence *line, double t) {
    return line->ends[0].at[0] + (t - line->ends[0].at[1]) / line->rate;
}

/* Where the overlap ends, toward A's start (0) or end (1): at a curve's end, and its foot on the
 * other. */
static bzi_contact find_end(const bzi_piece *curves, const bzi_coincidence *guess, int end,
                            double reach) {
    int end_of_b = end != (guess->rate < 0);
    vec ends[2] = {bzi_row_point(curves[0].rows[end * curves[0].degree]),
                   bzi_row_point(curves[1].rows[end_of_b * curves[1].degree])};
    bzi_contact found = {{end, end_of_b}, vec_distance(ends[0], ends[1])};
    if (found.gap <= reach)
        return found;
    double t = param_on_b(guess, end);
    int inner = t > 0 && t < 1;
    double u = bzi_inner(inner ? t : param_on_a(guess, end_of_b));
    vec velocity, offset = vec_sub(ends[!inner], bzi_piece_point(&curves[inner], u, &velocity));
    double step = vec_dot(offset, velocity) / greatest(vec_dot(velocity, velocity), BZI_NUDGE);
    found.at[inner] = bzi_inner(u + step);
    found.gap = vec_length(vec_sub(offset, vec_scale(velocity, step)));
    return found;
}

/* Whether two pieces are within `distance` at all equal parameters. A framed point is within 4 of
 * the origin, which bounds what a change of weight does to it. */
static bool match(const bzi_piece *a, const bzi_piece *b, bool reversed, double distance) {
    double unit = a->rows[0].w / b->rows[reversed ? b->degree : 0].w;
    for (int i = 0; i <= a->degree; i++) {
        bzi_row own = a->rows[i], other = b->rows[reversed ? b->degree - i : i];
        double moved = vec_distance(own.p, vec_scale(other.p, unit));
        if (!(moved + 4 * fabs(own.w - other.w * unit) <= distance * own.w))
            return false;
    }
    return true;
}

void bzi_coincidence_test(bzi_leaf_state *state, const double *s, const double *t) {
    const bzi_pair *pair = state->pair;
    bzi_coincidence guess = {.rate = (t[1] - t[0]) / (s[1] - s[0]), .ends = {{{s[0], t[0]}}}};
    if (!isfinite(guess.rate) || guess.rate == 0)
        return;
    bzi_piece curves[2];
    bzi_contact ends[2];
    for (int side = 0; side < 2; side++)
        bzi_piece_load(&curves[side], pair->curves[side], &pair->frame);
    for (int end = 0; end < 2; end++)
        ends[end] = find_end(curves, &guess, end, pair->tolerances.reach);
    bool reversed = guess.rate < 0;
    if (!(ends[0].at[0] < ends[1].at[0] && ends[reversed].at[1] < ends[!reversed].at[1]))
        return;
    bzi_piece_section(&curves[0], ends[0].at[0], ends[1].at[0], &curves[0]);
    bzi_piece_section(&curves[1], ends[reversed].at[1], ends[!reversed].at[1], &curves[1]);
    if (match(&curves[0], &curves[1], reversed, pair->tolerances.grain))
        state->coincidence = (bzi_coincidence){.found = true,
                                               .rate = (ends[1].at[1] - ends[0].at[1]) /
                                                       (ends[1].at[0] - ends[0].at[0]),
                                               .ends = {ends[0], ends[1]}};
}

static void add_fragment(const bzi_leaf_state *state, const bzi_fragment *cell,
                         const bzi_contact *contact) {
    bzi_fragment *fragment = bzi_new_fragment(state);
    if (!fragment)
        return;
    memcpy(fragment->lo, cell->lo, sizeof cell->lo);
    memcpy(fragment->hi, cell->hi, sizeof cell->hi);
    memcpy(fragment->at, contact->at, sizeof contact->at);
    fragment->gap = contact->gap;
    fragment->along = cell->along;
    fragment->headings = BZI_UNSTEADY | BZI_PARALLEL;
    fragment->walls = 0; /* whatever comes within reach of the cell belongs to the overlap */
}

bool bzi_coincidence_cover(const bzi_leaf_state *state, const bzi_quarter *pieces) {
    const bzi_coincidence *line = &state->coincidence;
    bzi_fragment cell;
    for (int side = 0; side < 2; side++) {
        cell.lo[side] = bzi_quarter_from(pieces[side]);
        cell.hi[side] = bzi_quarter_to(pieces[side]);
    }
    double s0 = param_on_a(line, cell.lo[1]), s1 = param_on_a(line, cell.hi[1]);
    double from = greatest(cell.lo[0], least(s0, s1)), to = least(cell.hi[0], greatest(s0, s1));
    if (from > to)
        return false;
    double length = (to - from) / pieces[0].quarters->width * bzi_quarter_size(pieces[0]);
    cell.along = (float)copysign(length + state->pair->tolerances.noise, line->rate);
    bool at_end = false;
    for (const bzi_contact *end = line->ends; end < line->ends + 2; end++) {
        if (end->at[0] < cell.lo[0] || end->at[0] > cell.hi[0] || end->at[1] < cell.lo[1] ||
            end->at[1] > cell.hi[1])
            continue;
        add_fragment(state, &cell, end);
        at_end = true;
    }
    double s = (from + to) / 2, t = clamp(param_on_b(line, s), cell.lo[1], cell.hi[1]);
    if (!at_end)
        add_fragment(state, &cell,
                     &(bzi_contact){{bzi_inner(s), bzi_inner(t)}, state->pair->tolerances.grain});
    return true;
}
