/* The search keeps nothing beyond reach, so the surroundings of a marginal region are explored
 * here, by flooding the free-space diagram of the spans' chords. Chords are made as they are met.
 */
#include "intersect/region/marginal.h"

#include "curve/piece.h"

enum {
    STRAYS_IN_EPS = 512, /* so that two chords blur a twentieth of the band, or less */
    MOST_CELLS = 1024    /* bounds the work for one region, so that the work limit covers it */
};

typedef struct {
    uint32_t span;
    double range[2];
    vec ends[2];
    double stray; /* bounds its Fréchet distance from the curve; infinite if that is unknown */
} chord;

/* What is within some distance in a cell is convex. */
typedef struct {
    chord chords[2];
    size_t parent; /* the cell that it was reached from */
} cell;

typedef enum {
    FLOOD_ENCLOSED,
    FLOOD_FOUND_CLOSER,
    FLOOD_UNDECIDED,
    FLOOD_OUT_OF_MEMORY
} flood_result;

static double distance_to(const chord *line, vec point) {
    vec step = vec_sub(line->ends[1], line->ends[0]), offset = vec_sub(point, line->ends[0]);
    double squared = vec_dot(step, step);
    double along = squared > 0 ? clamp(vec_dot(offset, step) / squared, 0, 1) : 0;
    return vec_distance(offset, vec_scale(step, along));
}

/* A piece strays by its height, and by as far as it may run backward. */
static void fit_chord(const bzi_piece *piece, chord *line) {
    vec last = line->ends[0] = bzi_row_point(piece->rows[0]);
    line->ends[1] = bzi_row_point(piece->rows[piece->degree]);
    vec axis = vec_unit(vec_sub(line->ends[1], last));
    double height = 0, backward = 0;
    for (int i = 1; i <= piece->degree; i++) {
        if (piece->rows[i].w == 0)
            continue;
        vec point = bzi_row_point(piece->rows[i]);
        height = greatest(height, distance_to(line, point));
        backward += greatest(vec_dot(vec_sub(last, point), axis), 0);
        last = point;
    }
    line->stray = height + backward;
}

/* The chord that holds u, or at a border the one `after` or before it. Halving from the whole span
 * makes the chords tile it. */
static chord chord_at(const bzi_operands *operands, int side, uint32_t span, double u, bool after) {
    chord line = {span, {0, 1}, .stray = INFINITY};
    if (bzi_is_limit(operands, side, span))
        return line;
    const bzi_tolerances *tolerances = &operands->tolerances;
    bzi_curve curve = bzi_chain_curve(&operands->chains[side], span);
    bzi_piece piece;
    bzi_piece_load(&piece, &curve, &operands->frame);
    for (;;) {
        fit_chord(&piece, &line);
        if (line.stray <= greatest(tolerances->eps / STRAYS_IN_EPS, tolerances->noise))
            return line;
        double middle = (line.range[0] + line.range[1]) / 2;
        if (middle == line.range[0] || middle == line.range[1])
            return (chord){.stray = INFINITY};
        bool second = u == middle ? after : u > middle;
        bzi_piece_cut(&piece, 0.5, second ? NULL : &piece, second ? &piece : NULL);
        line.range[!second] = middle;
    }
}

/* Moves on to the chord beyond its start (0) or end (1). False at a free end. */
static bool step_chord(const bzi_operands *operands, int side, int end, chord *line) {
    const bzi_span *own = &operands->chains[side].spans[line->span];
    bool joint = line->range[end] == end;
    uint32_t span = !joint ? line->span : end ? own->after : own->before;
    if (span != BZI_NO_SPAN)
        *line = chord_at(operands, side, span, joint ? !end : line->range[end], end);
    return span != BZI_NO_SPAN;
}

/* The distance from B's chord to where A's is nearest to its line. */
static double inner_gap(const chord *a, const chord *b) {
    vec along_a = vec_sub(a->ends[1], a->ends[0]), along_b = vec_sub(b->ends[1], b->ends[0]);
    vec normal = vec_cross(along_a, along_b);
    double u = vec_dot(vec_cross(vec_sub(b->ends[0], a->ends[0]), along_b), normal);
    double squared = vec_dot(normal, normal);
    return u > 0 && u < squared
               ? distance_to(b, vec_add(a->ends[0], vec_scale(along_a, u / squared)))
               : INFINITY;
}

static bool same_chord(const chord *a, const chord *b) {
    return a->span == b->span && a->range[0] == b->range[0];
}

/* Looks only at the cells from `first` on: breadth first, a cell's parent is the earliest of its
 * neighbours. False if memory is out. */
static bool add_if_new(bzi_array *cells, size_t first, const cell *next) {
    const cell *all = cells->items;
    for (size_t i = first; i < cells->count; i++)
        if (same_chord(&all[i].chords[0], &next->chords[0]) &&
            same_chord(&all[i].chords[1], &next->chords[1]))
            return true;
    cell *added = bzi_array_push(cells, 1, sizeof *added);
    if (added)
        *added = *next;
    return added;
}

/* Passes the sides of cells that may be within reach or, if `wide`, that are surely within the
 * joining gap. */
static flood_result flood(const bzi_operands *operands, bzi_array *cells, bool wide) {
    const bzi_tolerances *tolerances = &operands->tolerances;
    cells->count = 1;
    for (size_t i = 0; i < cells->count; i++) {
        cell here = ((const cell *)cells->items)[i];
        double stray = here.chords[0].stray + here.chords[1].stray;
        if (i == MOST_CELLS || isinf(stray))
            return FLOOD_UNDECIDED;
        double open = wide ? BZI_JOINING_GAP * tolerances->eps - stray : tolerances->reach + stray;
        double nearest = inner_gap(&here.chords[0], &here.chords[1]);
        for (int k = 0; k < 4; k++) {
            int side = k / 2, end = k % 2;
            double gap = distance_to(&here.chords[!side], here.chords[side].ends[end]);
            nearest = least(nearest, gap);
            cell next = here;
            next.parent = i;
            if (gap <= open && step_chord(operands, side, end, &next.chords[side]) &&
                !add_if_new(cells, here.parent, &next))
                return FLOOD_OUT_OF_MEMORY;
        }
        if (nearest <= BZI_MARGINAL_GAP * tolerances->eps)
            return FLOOD_FOUND_CLOSER;
    }
    return FLOOD_ENCLOSED;
}

bool bzi_find_absorbed(const bzi_cells *region, const bzi_fragment *contact, bool *absorbed) {
    const bzi_operands *operands = region->operands;
    bzi_array *cells = &region->worker->scratch[BZI_SCRATCH_MEMBERS];
    cell start = {.parent = 0};
    for (int side = 0; side < 2; side++)
        start.chords[side] =
            chord_at(operands, side, contact->spans[side], contact->at[side], true);
    cells->count = 0;
    if (!add_if_new(cells, 0, &start))
        return false;
    flood_result wide = flood(operands, cells, true);
    flood_result own = wide == FLOOD_FOUND_CLOSER ? flood(operands, cells, false) : wide;
    *absorbed = wide == FLOOD_FOUND_CLOSER && own == FLOOD_ENCLOSED;
    return own != FLOOD_OUT_OF_MEMORY;
}
