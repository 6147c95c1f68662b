#include "intersect/leaf/coincidence.h"

/* Leading coefficients count as parallel below this sine. It only spares the proof. */
#define LEADING_SINE 0x1p-6

/* In reaches. Any two curves match over a short enough stretch. */
#define LEAST_OVERLAP 16

/* The factor by which weights, and a cone of 60 degrees, can slow the start of a piece. */
#define SLOWEST_START (4 * BZI_TAME_WEIGHTS)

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

static bool is_longer(const bzi_piece *piece, double length) {
    vec middle = bzi_piece_point(piece, 0.5, NULL);
    return 2 * vec_distance(bzi_row_point(piece->rows[0]), middle) > length;
}

static double row_dot(bzi_row a, bzi_row b) {
    return vec_dot(a.p, b.p) + a.w * b.w;
}

/* a + k b */
static bzi_row row_step(bzi_row a, bzi_row b, double k) {
    return (bzi_row){vec_add(a.p, vec_scale(b.p, k)), a.w + k * b.w};
}

/* Row k becomes the kth forward difference: the coefficient of s^k over the binomial of k. */
static void take_differences(const bzi_piece *curve, bzi_row *rows) {
    memcpy(rows, curve->rows, (size_t)(curve->degree + 1) * sizeof *rows);
    for (int order = 1; order <= curve->degree; order++)
        for (int i = curve->degree; i >= order; i--)
            rows[i] = row_step(rows[i], rows[i - 1], -1);
}

/* If A(s) = c B(t + rate s) in homogeneous form, their leading coefficients are parallel, and the
 * next ones then give the rate and t. False if they are not, or the curves are straight. */
static bool guess_line(const bzi_piece *curves, double grain, bzi_coincidence *guess) {
    bzi_row a[BZI_MAX_POINTS], b[BZI_MAX_POINTS];
    take_differences(&curves[0], a);
    take_differences(&curves[1], b);
    int degree = curves->degree, top = degree;
    for (double floor = grain * (double)(UINT64_C(1) << top); top >= 2; top--, floor /= 2)
        if (least(row_dot(a[top], a[top]), row_dot(b[top], b[top])) > floor * floor)
            break;
    if (top < 2)
        return false;
    double inverse = 1 / row_dot(b[top], b[top]), ratio = row_dot(a[top], b[top]) * inverse;
    bzi_row miss = row_step(a[top], b[top], -ratio);
    if (row_dot(miss, miss) > LEADING_SINE * LEADING_SINE * row_dot(a[top], a[top]))
        return false;
    double along_a = row_dot(a[top - 1], b[top]) * inverse;
    double along_b = row_dot(b[top - 1], b[top]) * inverse;
    bzi_row across = row_step(b[top - 1], b[top], -along_b);
    double next_ratio = row_dot(a[top - 1], across) / row_dot(across, across);
    guess->rate = ratio / next_ratio;
    guess->ends[0] = (bzi_contact){{0, (along_a / next_ratio - along_b) / (degree - top + 1)}};
    return guess->rate != 0 && isfinite(guess->rate) && isfinite(guess->ends[0].at[1]);
}

void bzi_seek_coincidence(bzi_leaf_state *state) {
    const bzi_pair *pair = state->pair;
    if (state->coincidence.sought)
        return;
    state->coincidence.sought = true;
    if (pair->adjacency & BZI_SAME_CURVE || state->shapes[0].code != state->shapes[1].code)
        return;
    bzi_piece curves[2];
    bzi_coincidence guess;
    for (int side = 0; side < 2; side++)
        bzi_piece_load(&curves[side], pair->curves[side], &pair->frame);
    if (!guess_line(curves, pair->tolerances.grain, &guess))
        return;
    bzi_contact ends[2];
    for (int end = 0; end < 2; end++)
        ends[end] = find_end(curves, &guess, end, pair->tolerances.reach);
    bool reversed = guess.rate < 0;
    if (!(ends[0].at[0] < ends[1].at[0] && ends[reversed].at[1] < ends[!reversed].at[1]))
        return;
    bzi_piece_section(&curves[0], ends[0].at[0], ends[1].at[0], &curves[0]);
    bzi_piece_section(&curves[1], ends[reversed].at[1], ends[!reversed].at[1], &curves[1]);
    if (!is_longer(&curves[0], LEAST_OVERLAP * pair->tolerances.reach) ||
        !match(&curves[0], &curves[1], reversed, pair->tolerances.grain))
        return;
    /* That is proved, where the ends' own gaps were taken along a tangent from a rough guess. */
    for (int end = 0; end < 2; end++)
        ends[end].gap = least(ends[end].gap, pair->tolerances.grain);
    state->worker->scratch[BZI_SCRATCH_BOXES].count = 0;
    state->coincidence.found = true;
    state->coincidence.rate = (ends[1].at[1] - ends[0].at[1]) / (ends[1].at[0] - ends[0].at[0]);
    memcpy(state->coincidence.ends, ends, sizeof ends);
}

/* A cell that the overlap passes through, and the sizes of its pieces. */
typedef struct {
    double ends[2][2], sizes[2];
} cover;

/* Where the line of the overlap passes the sides of a cell, and where it enters and leaves it, all
 * in A's parameter. False if it misses the cell. */
BZI_INLINE bool find_passage(const bzi_coincidence *line, const cover *cell, double passes[2][2],
                             double *inside) {
    for (int end = 0; end < 2; end++) {
        passes[0][end] = cell->ends[0][end];
        passes[1][end] = param_on_a(line, cell->ends[1][end]);
    }
    inside[0] = greatest(passes[0][0], least(passes[1][0], passes[1][1]));
    inside[1] = least(passes[0][1], greatest(passes[1][0], passes[1][1]));
    return inside[0] <= inside[1];
}

bool bzi_coincidence_cover(const bzi_leaf_state *state, const bzi_quarter *pieces) {
    cover cell;
    double passes[2][2], inside[2];
    for (int side = 0; side < 2; side++) {
        cell.ends[side][0] = bzi_quarter_from(pieces[side]);
        cell.ends[side][1] = bzi_quarter_to(pieces[side]);
        cell.sizes[side] = bzi_quarter_size(pieces[side]);
    }
    if (!find_passage(&state->coincidence, &cell, passes, inside))
        return false;
    cover *kept = bzi_array_push(&state->worker->scratch[BZI_SCRATCH_BOXES], 1, sizeof *kept);
    if (kept)
        *kept = cell;
    else
        state->pair->status = BZI_ERROR_MEMORY;
    return true;
}

/* Whether an end of a piece is within reach of the overlap, which stops `short_by` of the curve's
 * parameter before it. A piece that does not turn back goes at least about x^degree of its size in
 * a share x of its range, which mostly spares the measuring. */
static bool reaches_overlap(const bzi_leaf_state *state, const cover *cell, int side, int end,
                            double short_by) {
    if (short_by == 0)
        return true;
    const bzi_pair *pair = state->pair;
    const double *range = cell->ends[side];
    double reach = pair->tolerances.reach + pair->tolerances.grain;
    double share = fabs(short_by) / (range[1] - range[0]), way = cell->sizes[side];
    for (int i = 0; i < state->shapes[side].degree; i++)
        way *= share;
    if (way > SLOWEST_START * reach)
        return false;
    bzi_piece curve;
    bzi_piece_load(&curve, pair->curves[side], &pair->frame);
    return vec_distance(bzi_piece_point(&curve, range[end], NULL),
                        bzi_piece_point(&curve, range[end] + short_by, NULL)) <= reach;
}

static void add_fragment(const bzi_leaf_state *state, const cover *cell, unsigned walls,
                         double length, const bzi_contact *contact) {
    bzi_fragment *fragment = bzi_new_fragment(state);
    if (!fragment)
        return;
    for (int side = 0; side < 2; side++) {
        fragment->lo[side] = cell->ends[side][0];
        fragment->hi[side] = cell->ends[side][1];
        fragment->at[side] = contact->at[side];
    }
    fragment->gap = contact->gap;
    fragment->along =
        (float)copysign(length + state->pair->tolerances.noise, state->coincidence.rate);
    fragment->headings = BZI_UNSTEADY | BZI_PARALLEL;
    fragment->walls = (uint8_t)walls;
}

static double length_within(const cover *cell, const double *inside) {
    double width = cell->ends[0][1] - cell->ends[0][0];
    return width > 0 ? (inside[1] - inside[0]) / width * cell->sizes[0] : 0;
}

static void add_cell(const bzi_leaf_state *state, const cover *cell) {
    const bzi_coincidence *line = &state->coincidence;
    double passes[2][2], inside[2];
    find_passage(line, cell, passes, inside);
    unsigned walls = 0;
    for (int i = 0; i < 4; i++) {
        int side = i / 2, end = i % 2;
        double short_by = inside[end != (side && line->rate < 0)] - passes[side][end];
        if (!reaches_overlap(state, cell, side, end, side ? short_by * line->rate : short_by))
            walls |= BZI_WALL(side, end);
    }
    const double *on_a = cell->ends[0], *on_b = cell->ends[1];
    double s = (inside[0] + inside[1]) / 2, t = clamp(param_on_b(line, s), on_b[0], on_b[1]);
    add_fragment(state, cell, walls, length_within(cell, inside),
                 &(bzi_contact){{bzi_inner(s), bzi_inner(t)}, state->pair->tolerances.grain});
    for (const bzi_contact *end = line->ends; end < line->ends + 2; end++)
        if (end->at[0] >= on_a[0] && end->at[0] <= on_a[1] && end->at[1] >= on_b[0] &&
            end->at[1] <= on_b[1])
            add_fragment(state, cell, walls, 0, end);
}

void bzi_coincidence_finish(const bzi_leaf_state *state, bool alone) {
    const bzi_array *covers = &state->worker->scratch[BZI_SCRATCH_BOXES];
    const cover *cells = covers->items;
    const bzi_contact *ends = state->coincidence.ends;
    if (!alone) {
        for (size_t i = 0; i < covers->count; i++)
            add_cell(state, &cells[i]);
        return;
    }
    unsigned walls = BZI_ALL_WALLS;
    for (int i = 0; i < 4; i++) {
        double at = ends[i % 2].at[i / 2];
        walls &= at == 0 || at == 1 ? ~BZI_WALL(i / 2, at == 1) : walls;
    }
    double length = 0, passes[2][2], inside[2];
    for (size_t i = 0; i < covers->count; i++) {
        find_passage(&state->coincidence, &cells[i], passes, inside);
        length += length_within(&cells[i], inside);
    }
    for (int end = 0; end < 2; end++)
        add_fragment(state, &(cover){{{0, 1}, {0, 1}}}, walls, length / 2, &ends[end]);
}
