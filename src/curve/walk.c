#include "curve/walk.h"

static void reverse(bzi_piece *piece) {
    for (int i = 0, j = piece->degree; i < j; i++, j--) {
        bzi_row row = piece->rows[i];
        piece->rows[i] = piece->rows[j];
        piece->rows[j] = row;
    }
}

void bzi_walk_start(bzi_walk *walk, const bzi_piece *piece) {
    walk->forward = walk->backward = *piece;
    reverse(&walk->backward);
    walk->at = walk->last = 0;
    walk->stride = 1;
    walk->finished = false;
}

/* Unlike bzi_piece_section(), always rounds the lesser parameter, which is at most 1/2 here. */
static void section_between(const bzi_piece *piece, double from, double to, bzi_piece *section) {
    bzi_piece_cut(piece, to, section, NULL);
    bzi_piece_cut(section, from / to, NULL, section);
}

static void section_of(const bzi_walk *walk, double from, double to, bzi_piece *section) {
    if (walk->at >= 0) {
        section_between(&walk->forward, from, to, section);
    } else {
        section_between(&walk->backward, -to, -from, section);
        reverse(section);
    }
}

/* Whether both halves of the rest pass. If so `section` becomes the first. */
static bool rest_halves(const bzi_walk *walk, double end, bzi_step_test *test, void *data,
                        bzi_piece *section) {
    double middle = (walk->at + end) / 2;
    bzi_piece half;
    section_of(walk, middle, end, &half);
    if (!test(&half, data))
        return false;
    section_of(walk, walk->at, middle, &half);
    bool passes = test(&half, data);
    if (passes)
        *section = half;
    else
        test(section, data); /* so that it is again the last section accepted */
    return passes;
}

double bzi_walk_step(bzi_walk *walk, bzi_step_test *test, void *data, double precision,
                     bzi_piece *section) {
    double end = walk->at >= 0 ? 1 : 0, rest = end - walk->at, reached = walk->at;
    double accepted = 0, refused = INFINITY, length = walk->stride, leap = precision;
    /* Leaps away from the guess, ever farther, until the answer is bracketed; then bisects. */
    while (accepted < rest && refused > accepted * (1 + precision)) {
        length = least(length, rest);
        double to = length < rest ? least(walk->at + length, end) : end;
        bzi_piece trial;
        section_of(walk, walk->at, to, &trial);
        if (test(&trial, data)) {
            accepted = length;
            reached = to;
            *section = trial;
        } else {
            refused = length;
        }
        if (isinf(refused))
            length *= 1 + leap;
        else
            length = accepted > 0 ? (accepted + refused) / 2 : length / (1 + leap);
        leap = least(4 * leap, 1);
    }
    /* The last two steps share the rest evenly, which leaves no sliver and keeps arcs symmetric. */
    bool even =
        reached != end && rest < 2 * accepted && rest_halves(walk, end, test, data, section);
    if (even)
        reached = (walk->at + end) / 2;
    walk->stride =
        even ? rest : accepted * (walk->last > 0 ? clamp(accepted / walk->last, 0.5, 2) : 1);
    walk->last = accepted;
    walk->finished = reached == end;
    walk->at = reached > 0.5 ? reached - 1 : reached;
    return end == 1 ? reached : 1 + reached;
}
