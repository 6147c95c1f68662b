#include "scheme/polynomial.h"

#include "scheme/scheme.h"

/* Adds `weight` times the polynomial with these forward differences at 0, taken from x to x + 1, to
 * a piece. This is Horner's rule on Newton's form, in the Bernstein basis. */
static void add_shifted(const vec *differences, double x, double weight, bzi_piece *piece) {
    vec sum[BZI_MAX_POINTS] = {differences[piece->degree]};
    for (int n = 1, k = piece->degree - 1; k >= 0; n++, k--) {
        double start = (x - k) / (k + 1), end = (x + 1 - k) / (k + 1);
        for (int i = n; i >= 0; i--) {
            vec product = i < n ? vec_scale(sum[i], start * (n - i) / n) : (vec){0};
            if (i > 0)
                product = vec_add(product, vec_scale(sum[i - 1], end * i / n));
            sum[i] = vec_add(differences[k], product);
        }
    }
    for (int i = 0; i <= piece->degree; i++)
        piece->rows[i].p = vec_add(piece->rows[i].p, vec_scale(sum[i], weight));
}

static vec newton_point(const vec *differences, int degree, double x) {
    vec sum = differences[degree];
    for (int k = degree - 1; k >= 0; k--)
        sum = vec_add(differences[k], vec_scale(sum, (x - k) / (k + 1)));
    return sum;
}

/* Takes the polynomial through the points from `first` on, and bounds the limit of what is left.
 * Moving the ends onto the span's own may double what they are off. */
static double interpolate(const bzi_scheme *scheme, const bzi_window *window, int first, int degree,
                          vec *differences) {
    for (int i = 0; i <= degree; i++)
        differences[i] = window->points[first + i];
    for (int k = 1; k <= degree; k++)
        for (int i = degree; i >= k; i--)
            differences[i] = vec_sub(differences[i], differences[i - 1]);
    bzi_window rest;
    rest.count = window->count;
    for (int i = 0; i < window->count; i++)
        rest.points[i] =
            i >= first && i <= first + degree
                ? (vec){0}
                : vec_sub(window->points[i], newton_point(differences, degree, i - first));
    return bzi_window_height(scheme, &rest) +
           2 * greatest(vec_length(bzi_window_end(scheme, &rest, 0)),
                        vec_length(bzi_window_end(scheme, &rest, 1)));
}

/* The limit of samples of such a polynomial p is p itself, weighed by the limit stencil. See
 * Cavaretta, Dahmen and Micchelli, "Stationary subdivision", Memoirs of the AMS 93 (1991). */
bool bzi_window_as_polynomial(const bzi_scheme *scheme, const bzi_window *window, double distance,
                              bzi_piece *piece) {
    for (int degree = 1; degree <= scheme->generated_degree; degree++) {
        vec differences[BZI_MAX_POINTS];
        int first = (window->count - 1 - degree) / 2;
        if (!(interpolate(scheme, window, first, degree, differences) <= distance))
            continue;
        piece->degree = degree;
        piece->rational = false;
        for (int i = 0; i <= degree; i++)
            piece->rows[i] = (bzi_row){.w = 1};
        for (int j = 0; j < window->count - 1; j++)
            add_shifted(differences, j - first, scheme->limit[j], piece);
        piece->rows[0].p = bzi_window_end(scheme, window, 0);
        piece->rows[degree].p = bzi_window_end(scheme, window, 1);
        return true;
    }
    return false;
}
