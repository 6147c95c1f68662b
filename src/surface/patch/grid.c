#include "surface/patch/grid.h"

#include <float.h>

#include "curve/piece.h"
#include "scheme/scheme.h"
#include "scheme/window.h"

enum {
    SECANT_HALVINGS = 20 /* to the part whose chord stands in for a derivative that is not there */
};

BZI_INLINE void halve_bezier(const lanes *line, int count, int stride, lanes *left, lanes *right) {
    lanes level[BZI_MAX_POINTS];
    for (int i = 0; i < count; i++)
        level[i] = line[i * stride];
    for (int last = count - 1; last >= 0; last--) {
        left[(count - 1 - last) * stride] = level[0];
        right[last * stride] = level[last];
        for (int i = 0; i < last; i++)
            level[i] = (level[i] + level[i + 1]) * 0.5;
    }
}

static void halve_window(const bzi_scheme *scheme, const lanes *line, int stride, lanes *left,
                         lanes *right) {
    for (int i = 0; i <= scheme->width; i++) {
        const bzi_stencil *rule = &scheme->rules[i % 2];
        lanes sum = {0};
        for (int k = 0; k < rule->count; k++)
            sum += line[(i / 2 + rule->offsets[k]) * stride] * rule->weights[k];
        if (i < scheme->width)
            left[i * stride] = sum;
        if (i > 0)
            right[(i - 1) * stride] = sum;
    }
}

void bzi_grid_halve(const bzi_grid *grid, int axis, lanes *left, lanes *right) {
    int count = grid->counts[axis], stride = bzi_grid_stride(grid, axis);
    for (int line = 0; line < grid->counts[!axis]; line++) {
        int at = line * bzi_grid_stride(grid, !axis);
        if (grid->scheme)
            halve_window(grid->scheme, grid->points + at, stride, left + at, right + at);
        else if (count == 3)
            halve_bezier(grid->points + at, 3, stride, left + at, right + at);
        else if (count == 4)
            halve_bezier(grid->points + at, 4, stride, left + at, right + at);
        else
            halve_bezier(grid->points + at, count, stride, left + at, right + at);
    }
}

/* The share of each control point in the point at one parameter, and in the derivative. */
typedef struct {
    double values[BZI_MAX_POINTS], slopes[BZI_MAX_POINTS];
} basis;

BZI_INLINE void bezier_basis(int degree, double t, basis *shares) {
    shares->values[0] = 1;
    for (int n = 1; n <= degree; n++) {
        double before = 0;
        for (int i = 0; i <= n; i++) {
            double own = i < n ? shares->values[i] : 0;
            shares->values[i] = own * (1 - t) + before * t;
            if (n == degree)
                shares->slopes[i] = degree * (before - own);
            before = own;
        }
    }
}

/* Each of `rows` rows becomes its point at t, and its derivative. */
BZI_INLINE void blend(const lanes *points, int count, int rows, double t, lanes *values,
                      lanes *slopes) {
    basis shares;
    bezier_basis(count - 1, t, &shares);
    for (int row = 0; row < rows; row++, points += count) {
        lanes value = {0}, slope = {0};
        for (int i = 0; i < count; i++) {
            value += points[i] * shares.values[i];
            slope += points[i] * shares.slopes[i];
        }
        values[row] = value;
        slopes[row] = slope;
    }
}

/* The usual degrees are unrolled. */
BZI_INLINE void blend_any(const lanes *points, int count, int rows, double t, lanes *values,
                          lanes *slopes) {
    if (count > 5)
        blend(points, count, rows, t, values, slopes);
    else if (count == 2)
        blend(points, 2, rows, t, values, slopes);
    else if (count == 3)
        blend(points, 3, rows, t, values, slopes);
    else if (count == 4)
        blend(points, 4, rows, t, values, slopes);
    else
        blend(points, 5, rows, t, values, slopes);
}

/* A window's point at its start, or at its end where `ends` is 1, and its chord, as shares. */
static void start_shares(const bzi_scheme *scheme, const bool *ends, bool chord_only,
                         lanes *shares) {
    for (int i = 0; i < scheme->width; i++) {
        double at[2] = {i < scheme->width - 1 ? scheme->limit[i] : 0, i ? scheme->limit[i - 1] : 0};
        lanes fresh = {at[ends[0]], at[1] - at[0], at[ends[1]], at[1] - at[0]};
        shares[i] = chord_only ? (lanes){shares[i][0], fresh[1], shares[i][2], fresh[3]} : fresh;
    }
}

/* Restates shares in the points of a half as shares in those of the window that was halved. The
 * derivative's shares sum to zero, and what rounding makes of that sum would double each time. */
BZI_INLINE void unhalve(int width, const lanes *taps, lanes *shares) {
    lanes half[BZI_MAX_TAPS], sum = {0};
    for (int i = 0; i < width; i++) {
        half[i] = shares[i];
        sum += shares[i];
    }
    for (int j = 0; j < width; j++) {
        shares[j] = (lanes){0};
        for (int i = 0; i < width; i++)
            if (2 * j + 1 - i >= 0 && 2 * j - i <= width)
                shares[j] += half[i] * taps[2 * j + 1 - i];
    }
    shares[width / 2] -= sum * (lanes){0, 2, 0, 2};
}

/* Each point's share in the point at u, in the derivative there, and the same for v. They are found
 * outward from the smallest window that holds the place. Beyond the span they follow the tangent.
 */
static void window_shares(const bzi_scheme *scheme, const double *at, lanes *shares) {
    int width = scheme->width;
    lanes taps[4][BZI_MAX_TAPS + 1]; /* by the halves that u and v are in */
    for (int halves = 0; halves < 4; halves++) {
        for (int n = 0; n <= width + 1; n++) {
            double tap[2] = {n <= width ? scheme->taps[n] : 0, n ? scheme->taps[n - 1] : 0};
            double u = tap[halves % 2], v = tap[halves / 2];
            taps[halves][n] = (lanes){u, 2 * u, v, 2 * v};
        }
    }
    double inside[2] = {clamp(at[0], 0, 1), clamp(at[1], 0, 1)};
    bool ends[2] = {inside[0] == 1, inside[1] == 1};
    uint64_t u = (uint64_t)ldexp(inside[0], BZI_MOST_HALVINGS) - ends[0];
    uint64_t v = (uint64_t)ldexp(inside[1], BZI_MOST_HALVINGS) - ends[1];
    start_shares(scheme, ends, false, shares);
    for (int depth = BZI_MOST_HALVINGS; depth > 0; depth--, u /= 2, v /= 2) {
        if (depth == SECANT_HALVINGS && !scheme->smooth)
            start_shares(scheme, ends, true, shares);
        if (width == 6) /* the four-point scheme's, unrolled */
            unhalve(6, taps[u % 2 + v % 2 * 2], shares);
        else
            unhalve(width, taps[u % 2 + v % 2 * 2], shares);
    }
    lanes beyond = {at[0] - inside[0], 0, at[1] - inside[1], 0};
    for (int i = 0; i < width; i++)
        shares[i] += lanes_swap_neighbours(shares[i]) * beyond;
}

/* A curve is taken as a patch that does not change with v. */
static bzi_jet limit_jet(const bzi_grid *grid, const double *at) {
    lanes shares[BZI_MAX_TAPS], point = {0}, by_u = {0}, by_v = {0};
    window_shares(grid->scheme, at, shares);
    for (int row = 0; row < grid->counts[1]; row++) {
        lanes value = {0}, slope = {0}, down = grid->counts[1] > 1 ? shares[row] : lanes_of(1);
        for (int i = 0; i < grid->counts[0]; i++) {
            value += grid->points[row * grid->counts[0] + i] * shares[i][0];
            slope += grid->points[row * grid->counts[0] + i] * shares[i][1];
        }
        point += value * down[2];
        by_u += slope * down[2];
        by_v += value * down[3];
    }
    return (bzi_jet){bzi_xyz(point), {bzi_xyz(by_u), bzi_xyz(by_v)}};
}

vec bzi_grid_point(const bzi_grid *grid, double s, vec *velocity) {
    if (grid->scheme) {
        bzi_jet jet = limit_jet(grid, (double[]){s, 0});
        *velocity = jet.along[0];
        return jet.point;
    }
    lanes point, slope;
    blend_any(grid->points, grid->counts[0], 1, s, &point, &slope);
    if (grid->rational) {
        double unweigh = 1 / point[3];
        point *= unweigh;
        slope = (slope - point * slope[3]) * unweigh;
    }
    *velocity = bzi_xyz(slope);
    return bzi_xyz(point);
}

BZI_INLINE void bezier_jet(const bzi_grid *grid, int count, int rows, const double *at,
                           bzi_jet *jet) {
    /* The rows' points and then their derivatives: two rows to blend by v. */
    lanes column[2 * BZI_MAX_POINTS], values[2], slopes[2];
    blend_any(grid->points, count, rows, at[0], column, column + rows);
    blend_any(column, rows, 2, at[1], values, slopes);
    lanes point = values[0], by_u = values[1], by_v = slopes[0];
    if (grid->rational) {
        double unweigh = 1 / point[3];
        point *= unweigh;
        by_u = (by_u - point * by_u[3]) * unweigh;
        by_v = (by_v - point * by_v[3]) * unweigh;
    }
    *jet = (bzi_jet){bzi_xyz(point), {bzi_xyz(by_u), bzi_xyz(by_v)}};
}

void bzi_grid_jet(const bzi_grid *grid, const double *at, bzi_jet *jet) {
    const int *counts = grid->counts;
    if (grid->scheme)
        *jet = limit_jet(grid, at);
    else if (counts[0] == 4 && counts[1] == 4)
        bezier_jet(grid, 4, 4, at, jet);
    else if (counts[0] == 3 && counts[1] == 3)
        bezier_jet(grid, 3, 3, at, jet);
    else
        bezier_jet(grid, counts[0], counts[1], at, jet);
}

void bzi_grid_tangents(const bzi_grid *grid, const double *at, bzi_jet *jet) {
    bzi_grid_jet(grid, at, jet);
    double squares[2] = {vec_dot(jet->along[0], jet->along[0]),
                         vec_dot(jet->along[1], jet->along[1])};
    int weak = squares[1] < squares[0];
    /* Going in by h turns the derivative by about h, and rounding turns it by ulp / (h speed). The
     * two are equal where its square is ulp * speed. */
    if (!(squares[weak] * squares[weak] < DBL_EPSILON * DBL_EPSILON * squares[!weak]))
        return;
    double speed = sqrt(squares[!weak]), inward[2] = {at[0], at[1]};
    inward[!weak] += copysign(least(sqrt(DBL_EPSILON / speed), 0.25), 0.5 - at[!weak]);
    bzi_jet inner;
    bzi_grid_jet(grid, inward, &inner);
    jet->along[weak] =
        vec_scale(vec_unit(inner.along[weak]), greatest(sqrt(squares[weak]), DBL_EPSILON * speed));
}
