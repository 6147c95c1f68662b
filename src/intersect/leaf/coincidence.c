#include "intersect/leaf/coincidence.h"

/* Far more than a parameter's rounding, so that neighbouring boxes surely touch. */
#define PADDING 0x1p-44

static double param_on_b(const bzi_coincidence *coincidence, double s) {
    return coincidence->t + coincidence->rate * (s - coincidence->s);
}

/* Where the overlap ends, toward A's start (0) or end (1): at a curve's end, and its foot on the
 * other. Returns the gap there. */
static double find_end(const bzi_piece *curves, const bzi_coincidence *guess, int end, double reach,
                       double *at) {
    int end_of_b = end != (guess->rate < 0);
    vec ends[2] = {bzi_row_point(curves[0].rows[end * curves[0].degree]),
                   bzi_row_point(curves[1].rows[end_of_b * curves[1].degree])};
    at[0] = end;
    at[1] = end_of_b;
    if (vec_distance(ends[0], ends[1]) <= reach)
        return vec_distance(ends[0], ends[1]);
    double t = param_on_b(guess, end);
    int inner = t > 0 && t < 1;
    at[inner] = bzi_inner(inner ? t : guess->s + (end_of_b - guess->t) / guess->rate);
    vec velocity,
        offset = vec_sub(ends[!inner], bzi_piece_point(&curves[inner], at[inner], &velocity));
    double step = vec_dot(offset, velocity) / greatest(vec_dot(velocity, velocity), 0x1p-200);
    at[inner] = bzi_inner(at[inner] + step);
    return vec_length(vec_sub(offset, vec_scale(velocity, step)));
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

static void add_fragment(const bzi_leaf_state *state, const double *lo, const double *hi,
                         const double *at, double gap) {
    bzi_fragment *fragment = bzi_new_fragment(state);
    if (!fragment)
        return;
    for (int side = 0; side < 2; side++) {
        fragment->lo[side] = greatest(lo[side] - PADDING, 0);
        fragment->hi[side] = least(hi[side] + PADDING, 1);
        fragment->at[side] = at[side];
    }
    fragment->gap = gap;
    fragment->along = (float)copysign(hi[0] - lo[0], state->coincidence.rate);
    fragment->headings = BZI_UNSTEADY | BZI_PARALLEL;
}

void bzi_coincidence_test(bzi_leaf_state *state, const double *s, const double *t) {
    const bzi_pair *pair = state->pair;
    bzi_coincidence guess = {.s = s[0], .t = t[0], .rate = (t[1] - t[0]) / (s[1] - s[0])};
    if (!isfinite(guess.rate) || guess.rate == 0)
        return;
    bzi_piece curves[2];
    double ends[2][2], gaps[2];
    for (int side = 0; side < 2; side++)
        bzi_piece_load(&curves[side], pair->curves[side], &pair->frame);
    for (int end = 0; end < 2; end++)
        gaps[end] = find_end(curves, &guess, end, pair->tolerances.reach, ends[end]);
    bool reversed = guess.rate < 0;
    if (!(ends[0][0] < ends[1][0] && ends[reversed][1] < ends[!reversed][1]))
        return;
    bzi_piece_section(&curves[0], ends[0][0], ends[1][0], &curves[0]);
    bzi_piece_section(&curves[1], ends[reversed][1], ends[!reversed][1], &curves[1]);
    if (!match(&curves[0], &curves[1], reversed, pair->tolerances.grain))
        return;
    state->coincidence =
        (bzi_coincidence){.found = true,
                          .s = ends[0][0],
                          .t = ends[0][1],
                          .rate = (ends[1][1] - ends[0][1]) / (ends[1][0] - ends[0][0])};
    for (int end = 0; end < 2; end++)
        add_fragment(state, ends[end], ends[end], ends[end], gaps[end]);
}

bool bzi_coincidence_cover(const bzi_leaf_state *state, const bzi_quarter *pieces) {
    double from[2] = {bzi_quarter_from(pieces[0]), bzi_quarter_from(pieces[1])};
    double to[2] = {from[0] + pieces[0].quarters->width, from[1] + pieces[1].quarters->width};
    const bzi_coincidence *coincidence = &state->coincidence;
    double inverse = 1 / coincidence->rate;
    double s0 = coincidence->s + (from[1] - coincidence->t) * inverse,
           s1 = coincidence->s + (to[1] - coincidence->t) * inverse;
    double lo[2] = {greatest(from[0], least(s0, s1))}, hi[2] = {least(to[0], greatest(s0, s1))};
    if (lo[0] > hi[0] + PADDING / 2)
        return false;
    double t0 = param_on_b(coincidence, lo[0]), t1 = param_on_b(coincidence, hi[0]);
    lo[1] = clamp(least(t0, t1), from[1], to[1]);
    hi[1] = clamp(greatest(t0, t1), from[1], to[1]);
    double middle[2] = {bzi_inner((lo[0] + hi[0]) / 2), bzi_inner((lo[1] + hi[1]) / 2)};
    /* The region reaches eps past the overlap, and perhaps into another leaf. The fourth root
     * allows for a curve that stalls there. */
    for (int side = 0; side < 2; side++) {
        double share = sqrt(sqrt(state->pair->tolerances.reach / bzi_quarter_size(pieces[side])));
        double margin = 2 * share * pieces[side].quarters->width;
        lo[side] = greatest(lo[side] - margin, from[side]);
        hi[side] = least(hi[side] + margin, to[side]);
    }
    add_fragment(state, lo, hi, middle, state->pair->tolerances.grain);
    return true;
}
