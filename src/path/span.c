#include "path/span.h"

#include "intersect/search/quarters.h"

void bzi_span_load(const bzi_path *path, uint32_t span, const bzi_frame *frame,
                   bzi_span_piece *piece) {
    bzi_chain chain = bzi_path_chain(path);
    bzi_curve curve = bzi_chain_curve(&chain, span);
    if (!bzi_span_scheme(path, span)) {
        bzi_span_load_curve(&curve, frame, piece);
        return;
    }
    bzi_span_begin(piece, curve.dim, bzi_span_scheme(path, span));
    piece->window.count = curve.degree + 1;
    for (int i = 0; i <= curve.degree; i++)
        piece->window.points[i] =
            bzi_frame_enter(frame, vec_load(curve.points + i * curve.dim, curve.dim));
}

/* bzi_piece_cut(), unrolled for the usual degrees. */
BZI_INLINE void halve_rows(int degree, const bzi_piece *piece, bzi_piece *left, bzi_piece *right) {
    bzi_row rows[4];
    memcpy(rows, piece->rows, (size_t)(degree + 1) * sizeof *rows);
    left->degree = right->degree = degree;
    left->dim = right->dim = piece->dim;
    left->rational = right->rational = piece->rational;
    for (int last = degree; last >= 0; last--) {
        left->rows[degree - last] = rows[0];
        right->rows[last] = rows[last];
        for (int i = 0; i < last; i++)
            rows[i] = bzi_row_between(rows[i], rows[i + 1], 0.5);
    }
}

void bzi_span_halve(const bzi_span_piece *piece, bzi_span_piece *left, bzi_span_piece *right) {
    if (piece->scheme)
        bzi_window_halve(piece->scheme, &piece->window, &left->window, &right->window);
    else if (piece->bezier.degree == 3)
        halve_rows(3, &piece->bezier, &left->bezier, &right->bezier);
    else if (piece->bezier.degree == 2)
        halve_rows(2, &piece->bezier, &left->bezier, &right->bezier);
    else
        bzi_piece_cut(&piece->bezier, 0.5, &left->bezier, &right->bezier);
    left->scheme = right->scheme = piece->scheme;
    left->dim = right->dim = piece->dim;
    left->width = right->width = piece->width / 2;
    left->from = piece->from;
    right->from = left->from + left->width;
    right->last = piece->last;
    left->last = false;
}

bool bzi_span_can_halve(const bzi_span_piece *piece) {
    return piece->width > (piece->scheme ? ldexp(1, -BZI_MOST_HALVINGS) : BZI_LEAST_WIDTH);
}

static void copy(const bzi_span_piece *from, bzi_span_piece *to) {
    const void *end = from->scheme ? (const void *)(from->window.points + from->window.count)
                                   : from->bezier.rows + from->bezier.degree + 1;
    memcpy(to, from, (size_t)((const char *)end - (const char *)from));
}

void bzi_span_move(const bzi_span_piece *piece, vec origin, bzi_span_piece *moved) {
    copy(piece, moved);
    bzi_span_begin(moved, piece->dim, piece->scheme);
    for (int i = 0; piece->scheme && i < piece->window.count; i++)
        moved->window.points[i] = vec_sub(piece->window.points[i], origin);
    for (int i = 0; !piece->scheme && i <= piece->bezier.degree; i++) {
        bzi_row row = piece->bezier.rows[i];
        moved->bezier.rows[i].p = vec_sub(row.p, vec_scale(origin, row.w));
    }
}

bool bzi_span_subdivide(bzi_worker *worker, bzi_span_piece *piece, bzi_piece_fn *visit,
                        void *data) {
    bzi_array *waiting = &worker->scratch[BZI_SCRATCH_PIECES];
    size_t base = waiting->count;
    bzi_go go;
    while ((go = visit(piece, data)) != BZI_GO_STOP) {
        if (go == BZI_GO_HALVE) {
            bzi_span_piece *right = bzi_array_push(waiting, 1, sizeof *right);
            if (!right)
                break;
            bzi_span_halve(piece, piece, right);
        } else if (waiting->count > base) {
            copy((const bzi_span_piece *)waiting->items + --waiting->count, piece);
        } else {
            break;
        }
    }
    waiting->count = base;
    return go != BZI_GO_HALVE;
}

BZI_INLINE vec end_of(const bzi_span_piece *piece, int end) {
    return piece->scheme ? bzi_window_end(piece->scheme, &piece->window, end)
                         : bzi_piece_end(&piece->bezier, end);
}

bzi_fat_chord bzi_span_chord(const bzi_span_piece *piece) {
    vec start = end_of(piece, 0), end = end_of(piece, 1), chord = vec_sub(end, start);
    chord.x += BZI_NUDGE;
    vec axis = vec_unit(chord);
    double error = piece->scheme ? bzi_window_sag(piece->scheme, &piece->window) : 0;
    double back = -error, ahead = vec_dot(chord, axis) + error, square = 0;
    for (int i = 1; !piece->scheme && i < piece->bezier.degree; i++) {
        vec offset = vec_sub(bzi_piece_control(&piece->bezier, i, start), start);
        back = least(back, vec_dot(offset, axis));
        ahead = greatest(ahead, vec_dot(offset, axis));
        vec across = vec_cross(offset, axis);
        square = greatest(square, vec_dot(across, across));
    }
    double radius = error + sqrt(square);
    vec centre = vec_add(start, vec_scale(axis, (back + ahead) / 2));
    return (bzi_fat_chord){{start, end}, centre, axis, (ahead - back) / 2, radius, error};
}

/* The tangents of a Bézier piece, rational too, lie in the cone of its control polygon's edges. */
double bzi_span_cone(const bzi_span_piece *piece, const bzi_fat_chord *chord, double noise) {
    if (piece->scheme) {
        double wobble = bzi_window_wobble(piece->scheme, &piece->window) + noise;
        double least_speed = vec_distance(chord->ends[0], chord->ends[1]) - wobble;
        return least_speed > 0 ? wobble / least_speed : INFINITY;
    }
    double cone = -1;
    vec last = chord->ends[0];
    for (int i = 1, degree = piece->bezier.degree; i <= degree; i++) {
        vec next = bzi_piece_control(&piece->bezier, i, last);
        vec edge = vec_sub(next, last);
        double along = vec_dot(edge, chord->axis);
        bool at_cut = (i == 1 && piece->from > 0) || (i == degree && !piece->last);
        if (along > noise)
            cone = greatest(cone, (vec_length(vec_cross(edge, chord->axis)) + noise) / along);
        else if (at_cut || vec_dot(edge, edge) > 0)
            return INFINITY;
        last = next;
    }
    return cone < 0 ? INFINITY : cone;
}

const bzi_piece *bzi_window_chord(const bzi_span_piece *piece, bzi_piece *room, double *error) {
    room->degree = 1;
    room->dim = piece->dim;
    room->rational = false;
    for (int end = 0; end < 2; end++)
        room->rows[end] = (bzi_row){end_of(piece, end), 1};
    *error = bzi_window_sag(piece->scheme, &piece->window);
    return room;
}

bool bzi_piece_is_tame(const bzi_piece *piece) {
    double lightest = piece->rows[0].w, heaviest = lightest;
    for (int i = 1; i <= piece->degree; i++) {
        lightest = least(lightest, piece->rows[i].w);
        heaviest = greatest(heaviest, piece->rows[i].w);
    }
    return heaviest <= lightest * BZI_TAME_WEIGHTS;
}

bzi_range bzi_span_range(const bzi_span_piece *piece, vec direction) {
    double start = vec_dot(end_of(piece, 0), direction), end = vec_dot(end_of(piece, 1), direction);
    double error = piece->scheme ? bzi_window_swing(piece->scheme, &piece->window, direction) : 0;
    bzi_range range = {{start, end}, least(start, end) - error, greatest(start, end) + error};
    for (int i = 1; !piece->scheme && i < piece->bezier.degree; i++) {
        bzi_row row = piece->bezier.rows[i];
        double along = row.w > 0 ? vec_dot(row.p, direction) / row.w : start;
        range.lo = least(range.lo, along);
        range.hi = greatest(range.hi, along);
    }
    return range;
}

vec bzi_span_point(const bzi_span_piece *piece, double u, double noise) {
    return piece->scheme ? bzi_window_point(piece->scheme, &piece->window, u, noise)
                         : bzi_piece_point(&piece->bezier, u, NULL);
}

bzi_curve bzi_span_curve(const bzi_span_piece *piece, bzi_curve_numbers *numbers) {
    if (!piece->scheme)
        return bzi_piece_view(&piece->bezier, numbers);
    for (int end = 0; end < 2; end++)
        vec_store(numbers->points + end * piece->dim, end_of(piece, end), piece->dim);
    return (bzi_curve){1, piece->dim, numbers->points, NULL};
}

/* Corner cutting can leave a window straight but very uneven in speed. It then runs one way along
 * its chord, so bisection finds the place. */
double bzi_span_curve_param(const bzi_span_piece *piece, double u, double distance) {
    if (!piece->scheme || u == 0 || u == 1 ||
        bzi_window_height(piece->scheme, &piece->window) <= distance)
        return u;
    vec start = end_of(piece, 0), chord = vec_sub(end_of(piece, 1), start);
    bzi_window halves[2];
    const bzi_window *window = &piece->window;
    double from = 0, width = 1, shares[2] = {0, 1};
    for (int depth = 0; depth < BZI_MOST_HALVINGS && shares[0] < shares[1] &&
                        bzi_window_height(piece->scheme, window) > distance;
         depth++) {
        bzi_window_halve(piece->scheme, window, &halves[0], &halves[1]);
        vec middle = vec_sub(bzi_window_end(piece->scheme, &halves[0], 1), start);
        double share = vec_dot(middle, chord) / greatest(vec_dot(chord, chord), BZI_NUDGE);
        bool later = u > share;
        shares[!later] = share;
        window = &halves[later];
        width /= 2;
        from += later * width;
    }
    return from + width * clamp((u - shares[0]) / (shares[1] - shares[0]), 0, 1);
}

/* Under a monotone scheme, the tangents lie in the cone of the window's edges. */
bool bzi_span_is_straight(const bzi_span_piece *piece) {
    if (!piece->scheme)
        return false;
    vec chord = vec_sub(end_of(piece, 1), end_of(piece, 0));
    bool within = piece->scheme->monotone;
    for (int i = 1; within && i < piece->window.count; i++) {
        vec edge = vec_sub(piece->window.points[i], piece->window.points[i - 1]);
        within = 2 * vec_length(vec_cross(edge, chord)) <= vec_dot(edge, chord);
    }
    return vec_dot(chord, chord) > 0 &&
           (within || 2 * bzi_window_wobble(piece->scheme, &piece->window) <= vec_length(chord));
}

bool bzi_spans_subtract(const bzi_span_piece *a, const bzi_span_piece *b, bool reversed,
                        bzi_span_piece *difference) {
    if (!a->scheme || !b->scheme || !bzi_scheme_same(a->scheme, b->scheme, reversed))
        return false;
    copy(a, difference);
    for (int i = 0, last = a->window.count - 1; i <= last; i++)
        difference->window.points[i] =
            vec_sub(b->window.points[reversed ? last - i : i], a->window.points[i]);
    return true;
}

bool bzi_spans_match(const bzi_span_piece *a, const bzi_span_piece *b, bool reversed,
                     double distance) {
    if (!a->scheme || !b->scheme || a->window.count != b->window.count)
        return false;
    for (int i = 0, last = a->window.count - 1; i <= last; i++)
        if (vec_distance(a->window.points[i], b->window.points[reversed ? last - i : i]) >
            distance / a->scheme->growth)
            return false;
    return bzi_scheme_same(a->scheme, b->scheme, reversed);
}
