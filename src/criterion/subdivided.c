/* A bound as tight as one likes. A curve's offset from its chord is itself a rational Bézier curve,
 * so its control points bound the height from above and its end points from below. Halving it
 * brings the two together, about fourfold a step. */
#include "criterion/bounds.h"

/* Stopping at either limit leaves the bound valid. */
enum {
    /* Even weights reach BZI_CLOSE_ENOUGH in about 12. The heaviest press the curve into 2^-45 of
     * its parameter first. */
    MOST_HALVINGS = 57,
    /* Right halves that wait their turn, at a kilobyte of stack each. Only those that hold a peak
     * of their own have to. */
    MOST_WAITING = 8
};

typedef struct {
    double tolerance, slack;
    double reached; /* the greatest height seen on the curve */
} search;

static double row_height(bzi_row row) {
    return row.w > 0 ? vec_length(bzi_row_point(row)) : 0;
}

static bool will_do(const search *s, double bound) {
    double slack = s->reached > s->tolerance ? s->slack : BZI_CLOSE_ENOUGH;
    return bound <= greatest(s->tolerance, s->reached * (1 + slack));
}

static double hull_height(const bzi_piece *piece) {
    double hull = 0;
    for (int i = 0; i <= piece->degree; i++)
        hull = greatest(hull, row_height(piece->rows[i]));
    return hull;
}

/* Uses up `piece`. */
static double highest(search *s, bzi_piece *piece, int halvings, int waiting) {
    double settled = 0, hull = hull_height(piece);
    while (!will_do(s, hull) && halvings++ < MOST_HALVINGS) {
        bzi_piece left;
        bzi_piece_cut(piece, 0.5, &left, piece);
        s->reached = greatest(s->reached, row_height(piece->rows[0]));
        hull = hull_height(piece);
        if (will_do(s, hull) || waiting == MOST_WAITING) {
            settled = greatest(settled, hull);
            memcpy(piece->rows, left.rows, (size_t)(left.degree + 1) * sizeof(bzi_row));
            hull = hull_height(piece);
        } else {
            settled = greatest(settled, highest(s, &left, halvings, waiting + 1));
        }
    }
    return greatest(settled, hull);
}

/* The height at t = 1/2, in linear time. It settles most pieces that are too tall. */
static double middle_height(const bzi_piece *offset) {
    bzi_row sum = {{0}, 0};
    double binomial = 1;
    for (int i = 0; i <= offset->degree; i++) {
        sum.p = vec_add(sum.p, vec_scale(offset->rows[i].p, binomial));
        sum.w += offset->rows[i].w * binomial;
        binomial *= (double)(offset->degree - i) / (i + 1);
    }
    return row_height(sum);
}

double bzi_bound_subdivided(const bzi_survey *survey, double known, double tolerance,
                            double slack) {
    bzi_piece offset;
    offset.degree = survey->degree;
    offset.dim = 3;
    offset.rational = true;
    for (int i = 0; i <= survey->degree; i++) {
        double w = survey->weights[i];
        offset.rows[i] = (bzi_row){vec_scale(survey->offsets[i], w), w};
    }
    search s = {tolerance, slack, middle_height(&offset)};
    return will_do(&s, known) ? known : least(known, highest(&s, &offset, 0, 0));
}
