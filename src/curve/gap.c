/* With R = p / w, the gap Q - R is the rational Bézier curve (Q w - p) / w, so it is at most as
 * long as its longest control point. */
#include "curve/gap.h"

#include <float.h>

#include <bzisect/approximate.h>

#include "curve/bernstein.h"
#include "curve/budget.h"

/* A bound this near to the gap, as a share of it, costs under 1% in pieces. */
#define CLOSE_ENOUGH 0.02

enum {
    MOST_HALVINGS = 7, /* a well fitted gap needs 4 or 5; the bound holds at any depth */
    MOST_ROWS = BZI_MAX_DEGREE * BZI_MAX_CHANGE_DEGREE + 1
};

typedef struct {
    int degree;
    bzi_row rows[BZI_MAX_POINTS]; /* R's, times their binomials */
    double seen;                  /* the greatest gap met */
    double rounding;
} search;

/* Every sum here has positive factors, so `steps` roundings in a row move it by at most that many
 * units in the last place of the largest control points. */
static double rounding(const bzi_piece *piece, const vec *points, int degree, int steps) {
    double size = 0;
    for (int i = 0; i <= degree; i++)
        size = greatest(size, vec_length(points[i]));
    return DBL_EPSILON * steps * (size + bzi_piece_extent(piece));
}

/* The gap's longest control point. `rows` are R's, times their binomials. */
static double hull(const bzi_row *rows, int n, const vec *points, int degree, double *at_start) {
    double binomials[BZI_MAX_APPROXIMANT_DEGREE + 1], longest = 0;
    bzi_binomials(degree, binomials);
    for (int k = n + degree; k >= 0; k--) {
        bzi_row gap = {{0}, 0};
        for (int j = k > n ? k - n : 0; j <= degree && j <= k; j++) {
            bzi_row r = bzi_row_scale(rows[k - j], binomials[j]);
            gap = bzi_row_add(gap, (bzi_row){vec_sub(vec_scale(points[j], r.w), r.p), r.w});
        }
        *at_start = gap.w > 0 ? vec_length(bzi_row_point(gap)) : 0;
        longest = greatest(longest, *at_start);
    }
    return longest;
}

double bzi_gap_at_equal_parameters(const bzi_piece *piece, const vec *points, int degree) {
    bzi_row rows[BZI_MAX_POINTS];
    double at_start;
    bzi_binomial_rows(piece, rows);
    /* Only the ratios within a run of n + 1 binomials count, so Q's degree adds no steps. */
    return hull(rows, piece->degree, points, degree, &at_start) +
           rounding(piece, points, degree, 4 * (piece->degree + 2));
}

/* Writes the rows of R(change), times their binomials: the sum of r_i f^i g^(n-i) by Horner's rule,
 * where f is the change and g is 1 - f. They are the x and y of `change`. */
static void compose(const search *s, const bzi_piece *change, bzi_row *rows) {
    int m = change->degree;
    double f[BZI_MAX_CHANGE_DEGREE + 1], g[BZI_MAX_CHANGE_DEGREE + 1], power[MOST_ROWS];
    bzi_binomials(m, f);
    for (int j = 0; j <= m; j++) {
        g[j] = f[j] * change->rows[j].p.y;
        f[j] *= change->rows[j].p.x;
    }
    rows[0] = s->rows[0];
    power[0] = 1;
    for (int i = 1, n = 0; i <= s->degree; i++, n += m)
        for (int k = n + m; k >= 0; k--) {
            double term = 0;
            for (int j = k > n ? k - n : 0; j <= m && j <= k; j++)
                term += power[k - j] * f[j];
            power[k] = term;
            rows[k] =
                bzi_row_add(bzi_product_row(rows, n, g, m, k), bzi_row_scale(s->rows[i], term));
        }
}

static double section_hull(search *s, const bzi_piece *change, const bzi_piece *fit) {
    bzi_row rows[MOST_ROWS];
    vec points[BZI_MAX_POINTS];
    compose(s, change, rows);
    for (int i = 0; i <= fit->degree; i++)
        points[i] = fit->rows[i].p;
    double at_start = 0;
    double longest = hull(rows, s->degree * change->degree, points, fit->degree, &at_start);
    s->seen = greatest(s->seen, at_start);
    return longest;
}

/* Section `index` of 2^halvings. It is cut anew from the whole, so no pieces wait on the stack. */
static void cut_section(const bzi_piece *whole, int halvings, int index, bzi_piece *section) {
    *section = *whole;
    while (halvings--) {
        bool later = index >> halvings & 1;
        bzi_piece_cut(section, 0.5, later ? NULL : section, later ? section : NULL);
    }
}

/* Goes from the last section to the first, halving those whose hull may be far too wide. */
static double widest(search *s, const bzi_piece *change, const bzi_piece *fit) {
    double longest = 0;
    for (int halvings = 0, index = 0; index >= 0;) {
        bzi_piece sections[2];
        cut_section(change, halvings, index, &sections[0]);
        cut_section(fit, halvings, index, &sections[1]);
        double here = section_hull(s, &sections[0], &sections[1]);
        if (!(here <= s->seen * (1 + CLOSE_ENOUGH) + s->rounding) && halvings < MOST_HALVINGS) {
            halvings++;
            index = 2 * index + 1;
            continue;
        }
        longest = greatest(longest, here);
        for (; halvings && index % 2 == 0; halvings--)
            index /= 2;
        index--;
    }
    return longest;
}

double bzi_gap_after_change(const bzi_piece *piece, const bzi_change *change, const vec *points,
                            int degree, double seen) {
    /* Each degree is rounded once in a halving, and up to four times in the products. */
    int steps = (piece->degree * change->degree + degree) * (MOST_HALVINGS + 4);
    search s = {piece->degree, .seen = seen, .rounding = rounding(piece, points, degree, steps)};
    bzi_binomial_rows(piece, s.rows);
    bzi_piece both_ways = {change->degree, 2}, fit = {degree, piece->dim};
    for (int i = 0; i <= change->degree; i++)
        both_ways.rows[i] = (bzi_row){{change->values[i], 1 - change->values[i], 0}, 1};
    for (int i = 0; i <= degree; i++)
        fit.rows[i] = (bzi_row){points[i], 1};
    return widest(&s, &both_ways, &fit) + s.rounding;
}

/* The points near a segment are a convex set, which holds R if it holds R's control points. R runs
 * from end to end of the chord, so the chord is as near to R. */
double bzi_gap_to_chord(const bzi_piece *piece) {
    vec end = bzi_row_point(piece->rows[piece->degree]);
    double squared = vec_dot(end, end), farthest = 0;
    for (int i = 1; i < piece->degree; i++)
        if (piece->rows[i].w > 0) {
            vec p = bzi_row_point(piece->rows[i]);
            double along = squared > 0 ? clamp(vec_dot(p, end) / squared, 0, 1) : 0;
            farthest = greatest(farthest, vec_distance(p, vec_scale(end, along)));
        }
    return farthest + rounding(piece, &end, 0, 4);
}
