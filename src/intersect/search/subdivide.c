#include "intersect/search/subdivide.h"

/* Replaces one coordinate of each lane's piece by that of its left half, or of its right one. The
 * triangle holds sums, not means: each result is halved once for all its levels, which is exact. */
BZI_INLINE void halve(int degree, lanes *values, lane_mask right) {
    lanes left[BZI_MAX_POINTS];
    left[0] = values[0];
    for (int level = 1; level <= degree; level++) {
        for (int i = 0; i + level <= degree; i++)
            values[i] += values[i + 1];
        left[level] = values[0];
    }
    lanes share = lanes_pick(right, lanes_of(1 / (double)(UINT64_C(1) << degree)), lanes_of(1));
    for (int i = 0; i <= degree; i++, share *= lanes_pick(right, lanes_of(2), lanes_of(0.5)))
        values[i] = lanes_pick(right, values[i], left[i]) * share;
}

BZI_INLINE void subdivide(bzi_shape shape, const lanes *restrict rows, int lane,
                          bzi_quarters *restrict quarters) {
    int size = bzi_row_size(shape);
    for (int c = 0; c < size; c++) {
        lanes values[BZI_MAX_POINTS];
        for (int i = 0; i <= shape.degree; i++)
            values[i] = lanes_of(rows[i * size + c][lane]);
        halve(shape.degree, values, (lane_mask){0, 0, -1, -1});
        halve(shape.degree, values, (lane_mask){0, -1, 0, -1});
        for (int i = 0; i <= shape.degree; i++)
            quarters->rows[i * size + c] = values[i];
    }
    bzi_measure(shape, quarters->rows, NULL, &quarters->chords);
}

void bzi_subdivide(bzi_shape shape, const lanes *rows, int lane, bzi_quarters *quarters) {
    BZI_SPECIALISE_WIDELY(shape, subdivide(fixed, rows, lane, quarters))
}

void bzi_ask_criterion(const bzi_criterion *criterion, bzi_shape shape, double tolerance,
                       bzi_quarters *quarters) {
    lanes cap;
    for (int lane = 0; lane < LANES; lane++) {
        bzi_curve_numbers numbers;
        for (int i = 0; i <= shape.degree; i++) {
            vecs point = bzi_control_point(shape, quarters->rows, i);
            vec_store(numbers.points + i * shape.dim, vecs_lane(&point, lane, 3), shape.dim);
            if (shape.rational)
                numbers.weights[i] = quarters->rows[i * bzi_row_size(shape) + shape.dim][lane];
        }
        bzi_curve piece = {shape.degree, shape.dim, numbers.points,
                           shape.rational ? numbers.weights : NULL};
        cap[lane] = bzi_criterion_height(criterion, &piece, tolerance);
    }
    bzi_measure(shape, quarters->rows, &cap, &quarters->chords);
}
