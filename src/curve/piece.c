#include "curve/piece.h"

#include <float.h>

static void copy(const bzi_piece *from, bzi_piece *to) {
    if (to != from)
        memcpy(to, from, offsetof(bzi_piece, rows) + (size_t)(from->degree + 1) * sizeof(bzi_row));
}

void bzi_piece_cut(const bzi_piece *piece, double t, bzi_piece *left, bzi_piece *right) {
    bzi_piece spare_left, spare_right;
    left = left ? left : &spare_left;
    right = right ? right : &spare_right;
    copy(piece, left);
    copy(piece, right);
    for (int level = 1; level <= right->degree; level++) {
        for (int i = 0; i + level <= right->degree; i++)
            right->rows[i] = bzi_row_between(right->rows[i], right->rows[i + 1], t);
        left->rows[level] = right->rows[0];
    }
}

void bzi_piece_section(const bzi_piece *piece, double t0, double t1, bzi_piece *section) {
    /* The second cut's parameter is rounded, so it goes to the side where that moves it least. */
    if (t0 + t1 <= 1) {
        bzi_piece_cut(piece, t1, section, NULL);
        bzi_piece_cut(section, t1 > 0 ? t0 / t1 : 0, NULL, section);
    } else {
        bzi_piece_cut(piece, t0, NULL, section);
        bzi_piece_cut(section, t0 < 1 ? (t1 - t0) / (1 - t0) : 1, section, NULL);
    }
}

vec bzi_piece_point(const bzi_piece *piece, double t, vec *velocity) {
    bzi_row rows[BZI_MAX_POINTS];
    const bzi_row *level = piece->rows;
    for (int count = piece->degree; count > 1; count--, level = rows)
        for (int i = 0; i < count; i++)
            rows[i] = bzi_row_between(level[i], level[i + 1], t);
    bzi_row at = bzi_row_between(level[0], level[1], t);
    if (velocity) {
        vec across = vec_sub(vec_scale(level[1].p, level[0].w), vec_scale(level[0].p, level[1].w));
        *velocity = vec_scale(across, piece->degree / (at.w * at.w));
    }
    return bzi_row_point(at);
}

bzi_curve bzi_piece_view(const bzi_piece *piece, bzi_curve_numbers *numbers) {
    for (int i = 0; i <= piece->degree; i++) {
        bzi_row row = piece->rows[piece->rows[i].w > 0 ? i : 0];
        vec_store(numbers->points + i * piece->dim, piece->rational ? bzi_row_point(row) : row.p,
                  piece->dim);
        numbers->weights[i] = piece->rows[i].w;
    }
    return (bzi_curve){piece->degree, piece->dim, numbers->points,
                       piece->rational ? numbers->weights : NULL};
}

bzi_curve bzi_curve_copy(const bzi_curve *curve, bzi_curve_numbers *numbers) {
    size_t count = (size_t)curve->degree + 1;
    memcpy(numbers->points, curve->points, count * (size_t)curve->dim * sizeof(double));
    if (curve->weights)
        memcpy(numbers->weights, curve->weights, count * sizeof(double));
    return (bzi_curve){curve->degree, curve->dim, numbers->points,
                       curve->weights ? numbers->weights : NULL};
}

bzi_curve bzi_curve_section(const bzi_curve *curve, double t0, double t1,
                            bzi_curve_numbers *numbers) {
    if (t0 == 0 && t1 == 1)
        return bzi_curve_copy(curve, numbers);
    int dim = curve->dim, degree = curve->degree;
    bzi_frame frame = bzi_frame_of(curve);
    bzi_piece whole, piece;
    bzi_piece_load(&whole, curve, &frame);
    bzi_piece_section(&whole, t0, t1, &piece);
    bzi_curve section = bzi_piece_view(&piece, numbers);
    for (int i = 0; i <= degree; i++) {
        double *point = numbers->points + i * dim, t = i ? t1 : t0;
        if (i > 0 && i < degree)
            vec_store(point, bzi_frame_leave(&frame, vec_load(point, dim)), dim);
        else if (t > 0 && t < 1)
            vec_store(point, bzi_frame_leave(&frame, bzi_piece_point(&whole, t, NULL)), dim);
        else
            vec_store(point, vec_load(curve->points + (t > 0 ? degree * dim : 0), dim), dim);
        for (int c = 0; c < dim; c++) /* rounding must not carry it past the largest double */
            point[c] = clamp(point[c], -DBL_MAX, DBL_MAX);
    }
    return section;
}
