/* Gauss and Newton's method within bounds. What it leaves out, the offset times the second
 * derivatives, is learnt from the steps by updates of rank one: limit surfaces have none to ask. */
#include "surface/patch/foot.h"

#include <float.h>

enum {
    MOST_TRIALS = 40 /* three are usual, and a dozen far from the surface */
};

/* A step of this share of the rectangle is taken along the tangents: its square is below rounding.
 */
#define LAST_STEP 0x1p-28

/* Without derivatives steps shrink slowly. One of this share of the distance gains its square. */
#define ROUGH_STEP 0x1p-6

/* Below this cosine between a step and what it teaches, the update would be all rounding. */
#define LEAST_COSINE 0x1p-10

/* Half the squared distance, to second order in a step. */
typedef struct {
    double pull[2]; /* against the gradient */
    double own[2], mixed;
} model;

BZI_INLINE void visit(const bzi_sheet *sheet, vec point, bzi_sheet_foot *foot) {
    bzi_jet jet;
    bzi_grid_tangents(sheet->grid, foot->at, &jet);
    for (int k = 0; k < 2; k++)
        foot->along[k] = sheet->sides ? sheet->sides[k] : jet.along[k];
    foot->offset = vec_sub(point, jet.point);
    foot->distance = vec_length(foot->offset);
}

BZI_INLINE double determinant(const model *m) {
    return m->own[0] * m->own[1] - m->mixed * m->mixed;
}

BZI_INLINE model model_at(const bzi_sheet_foot *foot, const model *bend) {
    const vec *along = foot->along;
    model plain = {{vec_dot(foot->offset, along[0]), vec_dot(foot->offset, along[1])},
                   {vec_dot(along[0], along[0]), vec_dot(along[1], along[1])},
                   vec_dot(along[0], along[1])};
    model bent = {{plain.pull[0], plain.pull[1]},
                  {plain.own[0] + bend->own[0], plain.own[1] + bend->own[1]},
                  plain.mixed + bend->mixed};
    return bent.own[0] > 0 && determinant(&bent) > 0 ? bent : plain;
}

/* The step that is best by the model: to its minimum, or else to one of the rectangle's sides. */
BZI_INLINE void best_step(const bzi_sheet *sheet, const double *at, const model *m, double *step) {
    double lo[2] = {sheet->lo[0] - at[0], sheet->lo[1] - at[1]};
    double hi[2] = {sheet->hi[0] - at[0], sheet->hi[1] - at[1]}, inverse = 1 / determinant(m);
    for (int k = 0; k < 2; k++)
        step[k] = (m->pull[k] * m->own[!k] - m->pull[!k] * m->mixed) * inverse;
    if (inverse > 0 && step[0] >= lo[0] && step[0] <= hi[0] && step[1] >= lo[1] && step[1] <= hi[1])
        return;
    double best = 0;
    step[0] = step[1] = 0;
    for (int side = 0; side < 4; side++) {
        int k = side / 2;
        double held = side % 2 ? hi[k] : lo[k], pull = m->pull[!k] - m->mixed * held;
        double slid = m->own[!k] > 0 ? clamp(pull / m->own[!k], lo[!k], hi[!k]) : 0;
        double gain =
            held * (m->pull[k] - m->own[k] * held / 2) + slid * (pull - m->own[!k] * slid / 2);
        if (gain > best) {
            best = gain;
            step[k] = held;
            step[!k] = slid;
        }
    }
}

BZI_INLINE void learn(model *bend, const bzi_sheet_foot *from, const bzi_sheet_foot *to,
                      const double *step) {
    double news[2];
    for (int k = 0; k < 2; k++)
        news[k] = vec_dot(to->offset, vec_sub(from->along[k], to->along[k])) -
                  bend->own[k] * step[k] - bend->mixed * step[!k];
    double sum = news[0] * step[0] + news[1] * step[1];
    if (!(fabs(sum) >
          LEAST_COSINE * (fabs(news[0]) + fabs(news[1])) * (fabs(step[0]) + fabs(step[1]))))
        return;
    bend->own[0] += news[0] * news[0] / sum;
    bend->own[1] += news[1] * news[1] / sum;
    bend->mixed += news[0] * news[1] / sum;
}

void bzi_sheet_descend(const bzi_sheet *sheet, vec point, bzi_sheet_foot *foot) {
    for (int k = 0; k < 2; k++)
        foot->at[k] = clamp(foot->at[k], sheet->lo[k], sheet->hi[k]);
    visit(sheet, point, foot);
    model bend = {0};
    double share = 1;
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
        model m = model_at(foot, &bend);
        double step[2];
        best_step(sheet, foot->at, &m, step);
        bzi_sheet_foot next;
        bool last = !sheet->sides;
        for (int k = 0; k < 2; k++) {
            step[k] *= share;
            next.at[k] = clamp(foot->at[k] + step[k], sheet->lo[k], sheet->hi[k]);
            last &= fabs(step[k]) <= LAST_STEP * (sheet->hi[k] - sheet->lo[k]);
        }
        vec move = vec_add(vec_scale(foot->along[0], step[0]), vec_scale(foot->along[1], step[1]));
        if (sheet->sides && vec_length(move) <= ROUGH_STEP * foot->distance)
            return;
        if (last) {
            foot->at[0] = next.at[0];
            foot->at[1] = next.at[1];
            foot->offset = vec_sub(foot->offset, move);
            foot->distance = vec_length(foot->offset);
            return;
        }
        /* Near a pole a step moves nothing, but may turn the way that leads on. */
        double rounding = 2 * DBL_EPSILON * (1 + foot->distance);
        if (vec_dot(move, move) <= rounding * rounding && (trial > 1 || foot->distance <= rounding))
            return;
        visit(sheet, point, &next);
        if (next.distance <= foot->distance + rounding) {
            learn(&bend, foot, &next, step);
            *foot = next;
            share = 1;
        } else {
            share /= 4;
        }
    }
}
