/* For a given change of parameter the best Q is a linear least-squares fit at fixed nodes, and what
 * it leaves over is a fixed projection of the samples of R. So only the change's few coefficients
 * are sought, by damped Gauss-Newton steps. Nothing here needs to be exact: gap.c proves the
 * result.
 *
 * GSL works on views of arrays whose sizes agree, so it neither allocates nor raises an error. */
#include "curve/fit.h"

#include <float.h>

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>

#include "curve/bernstein.h"
#include "curve/budget.h"

/* The search stops after PATIENCE steps in a row that leave more than PROGRESS of the least miss.
 * On random curves, damping from 1 to 16 gives about as many pieces, and a longer search saves
 * about 5% of them at most. */
#define DAMPING 4
#define PROGRESS 0.9

enum {
    PATIENCE = 3,
    MOST_STEPS = 20,
    MOST_UNKNOWNS = BZI_MAX_CHANGE_DEGREE - 1,
    MOST_EQUATIONS = 3 * BZI_MAX_NODES + MOST_UNKNOWNS
};

/* R under one change of parameter, at the nodes. */
typedef struct {
    vec shares[BZI_MAX_DEGREE - 1]; /* the best Q less the chord, in the orthonormal basis */
    vec velocities[BZI_MAX_NODES];  /* of R itself */
    vec misses[BZI_MAX_NODES];      /* R less that Q */
    double worst;                   /* the longest miss */
} sampling;

static void inner_basis(int degree, double u, double *values) {
    double value = pow(1 - u, degree);
    for (int i = 1; i < degree; i++)
        values[i - 1] = value *= u / (1 - u) * (degree - i + 1) / i;
}

void bzi_fitter_start(bzi_fitter *fitter, int degree) {
    int m = 2 * degree + 1 < BZI_MAX_CHANGE_DEGREE ? 2 * degree + 1 : BZI_MAX_CHANGE_DEGREE;
    fitter->degree = degree;
    fitter->change_degree = m;
    fitter->count = 2 * (degree > m ? degree : m) + BZI_SPARE_NODES;
    /* At Chebyshev's nodes, least squares come near the least greatest error. */
    for (int k = 0; k < fitter->count; k++) {
        double u = fitter->nodes[k] = (1 - cos(BZI_PI * (k + 0.5) / fitter->count)) / 2;
        inner_basis(m, u, fitter->change_basis[k]);
        inner_basis(degree, u, fitter->factors[k]);
    }
    size_t count = (size_t)fitter->count, inner = (size_t)degree - 1;
    if (inner == 0)
        return;
    gsl_matrix_view factors =
        gsl_matrix_view_array_with_tda(*fitter->factors, count, inner, BZI_MAX_DEGREE - 1);
    gsl_vector_view reflectors = gsl_vector_view_array(fitter->reflectors, inner);
    gsl_linalg_QR_decomp(&factors.matrix, &reflectors.vector);
    for (size_t i = 0; i < inner; i++) {
        gsl_vector_view column = gsl_vector_view_array(fitter->orthonormal[i], count);
        gsl_vector_set_basis(&column.vector, i);
        gsl_linalg_QR_Qvec(&factors.matrix, &reflectors.vector, &column.vector);
    }
}

/* Takes from `values` all that Q can follow, and writes that part in the orthonormal basis. */
static void project_out(const bzi_fitter *fitter, vec *values, vec *shares) {
    for (int i = 0; i < fitter->degree - 1; i++) {
        vec share = {0};
        for (int k = 0; k < fitter->count; k++)
            share = vec_add(share, vec_scale(values[k], fitter->orthonormal[i][k]));
        for (int k = 0; k < fitter->count; k++)
            values[k] = vec_sub(values[k], vec_scale(share, fitter->orthonormal[i][k]));
        shares[i] = share;
    }
}

static void take_samples(const bzi_fitter *fitter, const bzi_piece *piece, const bzi_change *change,
                         sampling *at) {
    vec end = bzi_row_point(piece->rows[piece->degree]);
    for (int k = 0; k < fitter->count; k++) {
        double u = fitter->nodes[k], t = u;
        for (int j = 1; j < change->degree; j++)
            t += (change->values[j] - (double)j / change->degree) * fitter->change_basis[k][j - 1];
        vec point = bzi_piece_point(piece, clamp(t, 0, 1), &at->velocities[k]);
        at->misses[k] = vec_sub(point, vec_scale(end, u));
    }
    project_out(fitter, at->misses, at->shares);
    at->worst = 0;
    for (int k = 0; k < fitter->count; k++)
        at->worst = greatest(at->worst, vec_length(at->misses[k]));
}

/* One step. The damping is in proportion to the misses, which keeps the step short along the
 * changes that Q can almost make up for, and the matrix of full rank. It is not inlined, so that
 * its matrix is off the stack while the gap is proved. */
__attribute__((noinline)) static void improve(const bzi_fitter *fitter, int dim, const sampling *at,
                                              bzi_change *change) {
    int unknowns = change->degree - 1, equations = fitter->count * dim + unknowns;
    double misses[MOST_EQUATIONS] = {0};
    double matrix[MOST_EQUATIONS * MOST_UNKNOWNS], reflectors[MOST_UNKNOWNS];
    memset(matrix, 0, (size_t)(equations * unknowns) * sizeof *matrix);
    for (int j = 0; j < unknowns; j++) {
        vec slopes[BZI_MAX_NODES], shares[BZI_MAX_DEGREE - 1];
        for (int k = 0; k < fitter->count; k++)
            slopes[k] = vec_scale(at->velocities[k], fitter->change_basis[k][j]);
        project_out(fitter, slopes, shares);
        for (int k = 0; k < fitter->count; k++) {
            double slope[] = {slopes[k].x, slopes[k].y, slopes[k].z};
            for (int c = 0; c < dim; c++)
                matrix[(k * dim + c) * unknowns + j] = slope[c];
        }
        matrix[(fitter->count * dim + j) * unknowns + j] = DAMPING * at->worst;
    }
    for (int k = 0; k < fitter->count; k++)
        vec_store(misses + k * dim, at->misses[k], dim);

    gsl_matrix_view a = gsl_matrix_view_array(matrix, (size_t)equations, (size_t)unknowns);
    gsl_vector_view tau = gsl_vector_view_array(reflectors, (size_t)unknowns);
    gsl_vector_view b = gsl_vector_view_array(misses, (size_t)equations);
    gsl_linalg_QR_decomp(&a.matrix, &tau.vector);
    gsl_linalg_QR_QTvec(&a.matrix, &tau.vector, &b.vector);
    gsl_matrix_view r = gsl_matrix_view_array(matrix, (size_t)unknowns, (size_t)unknowns);
    gsl_vector_view step = gsl_vector_view_array(misses, (size_t)unknowns);
    gsl_blas_dtrsv(CblasUpper, CblasNoTrans, CblasNonUnit, &r.matrix, &step.vector);
    for (int j = 1; j <= unknowns; j++)
        change->values[j] = clamp(change->values[j] - misses[j - 1], change->values[j - 1], 1);
}

/* Q is the chord plus the polynomial that has these shares, which are used up. */
static void control_points(const bzi_fitter *fitter, vec end, vec *shares, vec *points) {
    int inner = fitter->degree - 1;
    for (int i = inner - 1; i >= 0; i--) {
        for (int j = i + 1; j < inner; j++)
            shares[i] = vec_sub(shares[i], vec_scale(shares[j], fitter->factors[i][j]));
        shares[i] = vec_scale(shares[i], 1 / fitter->factors[i][i]);
    }
    for (int i = 0; i <= fitter->degree; i++) {
        points[i] = vec_scale(end, (double)i / fitter->degree);
        if (i > 0 && i <= inner)
            points[i] = vec_add(points[i], shares[i - 1]);
    }
}

/* The same curve with equal end weights, which runs about as evenly as its degree allows. */
static bzi_piece standard_form(const bzi_piece *piece) {
    bzi_piece even = *piece;
    int n = piece->degree;
    double factor = 1 / piece->rows[0].w, ratio = pow(piece->rows[0].w / piece->rows[n].w, 1.0 / n);
    for (int i = 0; i <= n; i++) {
        even.rows[i] = bzi_row_scale(piece->rows[i], factor);
        factor *= ratio;
    }
    return even;
}

double bzi_fit(const bzi_fitter *fitter, const bzi_piece *piece, double tolerance, vec *points) {
    bzi_piece even = standard_form(piece);
    bzi_change change = {fitter->change_degree}, best_change;
    for (int j = 0; j <= change.degree; j++)
        change.values[j] = (double)j / change.degree;
    sampling at;
    take_samples(fitter, &even, &change, &at);
    best_change = change;
    double best = at.worst, noise = DBL_EPSILON * fitter->count * bzi_piece_extent(piece);
    for (int step = 0, idle = 0; step < MOST_STEPS && idle < PATIENCE && best > noise; step++) {
        improve(fitter, piece->dim, &at, &change);
        take_samples(fitter, &even, &change, &at);
        idle = at.worst < PROGRESS * best ? 0 : idle + 1;
        if (at.worst < best) {
            best = at.worst;
            best_change = change;
        }
    }

    double straight = bzi_gap_to_chord(piece), curved = INFINITY;
    vec end = bzi_row_point(piece->rows[piece->degree]);
    if (best <= least(tolerance, straight)) {
        take_samples(fitter, &even, &best_change, &at);
        control_points(fitter, end, at.shares, points);
        curved = bzi_gap_after_change(&even, &best_change, points, fitter->degree, best);
    }
    if (curved < straight)
        return curved;
    /* Heavy weights make stretches that are straight, but too uneven for any change to follow. */
    memset(at.shares, 0, sizeof at.shares);
    control_points(fitter, end, at.shares, points);
    return straight;
}
