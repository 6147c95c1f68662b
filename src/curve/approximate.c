/* Cutting a curve into sections, each as long as one polynomial piece can follow. */
#include <bzisect/approximate.h>

#include "core/context.h"
#include "curve/budget.h"
#include "curve/check.h"
#include "curve/elevate.h"
#include "curve/fit.h"
#include "curve/walk.h"

/* How near each piece comes to its greatest length. Half of this share is lost in pieces. */
#define PIECE_PRECISION (1.0 / 64)

/* What is too large for a small stack. */
typedef struct {
    bzi_fitter fitter;
    vec tried[BZI_MAX_APPROXIMANT_DEGREE + 1], kept[BZI_MAX_APPROXIMANT_DEGREE + 1];
} workspace;

typedef struct {
    bzi_context *context;
    workspace *space;
    bzi_frame frame;
    bzi_piece whole;
    int degree;
    const bzi_fitter *fitter; /* null for elevation */
    double tolerance;         /* framed, less the rounding */
    double worst;             /* the greatest bound of the pieces kept */
    double bound; /* of the latest piece within the tolerance, whose framed points are `kept` */
} approximator;

static bool follows(const bzi_piece *section, void *data) {
    approximator *a = data;
    /* Seen from its own start, a section's rounding shrinks with it, so a short one always passes.
     */
    bzi_piece local = *section;
    vec start = bzi_row_point(section->rows[0]), *points = a->space->tried;
    for (int i = 0; i <= section->degree; i++)
        local.rows[i].p = vec_sub(section->rows[i].p, vec_scale(start, section->rows[i].w));
    double bound;
    if (a->fitter) {
        bound = bzi_fit(a->fitter, &local, a->tolerance, points);
    } else {
        bzi_elevated_points(&local, a->degree, points);
        bound = bzi_gap_at_equal_parameters(&local, points, a->degree);
    }
    if (bound > a->tolerance)
        return false;
    a->bound = bound;
    for (int i = 0; i <= a->degree; i++)
        a->space->kept[i] = vec_add(points[i], start);
    return true;
}

/* Above BZI_MAX_DEGREE the limit falls, so that the output takes no more memory. */
static bzi_status check_count(const approximator *a, size_t count) {
    size_t points = a->degree > BZI_MAX_DEGREE ? (size_t)a->degree + 1 : BZI_MAX_POINTS;
    size_t most = (size_t)BZI_MAX_APPROXIMATION_PIECES * BZI_MAX_POINTS / points;
    if (count <= most)
        return BZI_OK;
    return bzi_fail(a->context, BZI_ERROR_LIMIT,
                    "the tolerance needs more than %zu pieces of degree %d: use a larger one", most,
                    a->degree);
}

/* Refuses too many pieces at once. It is for elevation and for lines, whose count goes as that of
 * chords. That of other fits goes as the cube root at most. */
static bzi_status rehearse(approximator *a) {
    double tolerance = a->tolerance;
    a->tolerance *= BZI_REHEARSAL_SHARE * BZI_REHEARSAL_SHARE;
    bzi_walk walk;
    bzi_walk_start(&walk, &a->whole);
    bzi_status status = BZI_OK;
    for (size_t count = 0; !status && !walk.finished; count += BZI_REHEARSAL_SHARE) {
        bzi_piece section;
        bzi_walk_step(&walk, follows, a, PIECE_PRECISION, &section);
        status = check_count(a, count);
    }
    a->tolerance = tolerance;
    return status;
}

/* Appends the latest piece. It starts at `joint`, which is moved on to its end. */
static bzi_status keep(approximator *a, vec *joint) {
    int dim = a->whole.dim;
    double *numbers = bzi_array_push(&a->context->stores[BZI_STORE_APPROXIMANT_POINTS],
                                     (size_t)(a->degree + 1) * (size_t)dim, sizeof *numbers);
    if (!numbers)
        return bzi_fail_plainly(a->context, BZI_ERROR_MEMORY);
    vec_store(numbers, *joint, dim);
    for (int i = 1; i <= a->degree; i++) {
        *joint = bzi_frame_leave(&a->frame, a->space->kept[i]);
        if (!isfinite(joint->x) || !isfinite(joint->y) || !isfinite(joint->z))
            return bzi_fail(a->context, BZI_ERROR_LIMIT,
                            "a control point of the approximation is too large for a double");
        vec_store(numbers + i * dim, *joint, dim);
    }
    a->worst = greatest(a->worst, a->bound);
    return BZI_OK;
}

static bzi_status cut_into_pieces(approximator *a, vec joint, size_t *count) {
    bzi_status status = !a->fitter || a->degree == 1 ? rehearse(a) : BZI_OK;
    bzi_walk walk;
    bzi_walk_start(&walk, &a->whole);
    for (*count = 0; !status && !walk.finished;) {
        bzi_piece section;
        bzi_walk_step(&walk, follows, a, PIECE_PRECISION, &section);
        status = check_count(a, ++*count);
        if (!status)
            status = keep(a, &joint);
    }
    return status;
}

static bzi_status check_method(bzi_context *context, const bzi_curve *curve, int degree,
                               bzi_method method) {
    if (method != BZI_METHOD_FIT && method != BZI_METHOD_ELEVATION)
        return bzi_fail(context, BZI_ERROR_ARGUMENT, "there is no method number %d", (int)method);
    bool fit = method == BZI_METHOD_FIT;
    int lowest = fit ? 1 : curve->degree,
        highest = fit ? BZI_MAX_DEGREE : BZI_MAX_APPROXIMANT_DEGREE;
    if (degree < lowest || degree > highest)
        return bzi_fail(context, BZI_ERROR_DEGREE, "the degree of %s must be %d to %d, not %d",
                        fit ? "a fit" : "this curve's elevation", lowest, highest, degree);
    return BZI_OK;
}

static bool is_polynomial(const bzi_curve *curve) {
    for (int i = 1; curve->weights && i <= curve->degree; i++)
        if (curve->weights[i] != curve->weights[0])
            return false;
    return true;
}

/* Fills the store of points with `count` pieces, and gives their bound. */
static bzi_status approximate(bzi_context *context, const bzi_curve *curve, int degree,
                              double tolerance, bzi_method method, size_t *count, double *error) {
    bzi_array *room = &context->stores[BZI_STORE_FIT];
    if (!bzi_array_reserve(room, 1, sizeof(workspace)))
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    approximator a = {context, room->items, bzi_frame_of(curve), .degree = degree};
    bzi_piece_load(&a.whole, curve, &a.frame);
    bzi_budget budget;
    bzi_status status = bzi_budget_for(context, &a.whole, &a.frame, tolerance, &budget);
    if (status)
        return status;
    a.tolerance = budget.spare;

    /* Elevating a polynomial curve changes nothing, which no fit can better. */
    bool exact = is_polynomial(curve) && curve->degree <= degree;
    if (method == BZI_METHOD_FIT && !exact) {
        bzi_fitter_start(&a.space->fitter, degree);
        a.fitter = &a.space->fitter;
    }
    /* Copied, since the curve may be a piece of the last approximation, which is now overwritten.
     */
    double given[BZI_MAX_POINTS * 3];
    size_t dim = (size_t)curve->dim, size = (size_t)(curve->degree + 1) * dim;
    memcpy(given, curve->points, size * sizeof *given);
    bzi_array *store = &context->stores[BZI_STORE_APPROXIMANT_POINTS];
    store->count = 0;
    status = cut_into_pieces(&a, vec_load(given, curve->dim), count);
    if (status)
        return status;

    /* What was given comes back untouched by the frame: the end, or all if it needs no change. */
    bool same = exact && curve->degree == degree && *count == 1;
    size_t kept = same ? size : dim;
    memcpy((double *)store->items + store->count - kept, given + size - kept, kept * sizeof *given);
    *error = same ? 0 : least((a.worst + budget.rounding) * a.frame.unscale, tolerance);
    return BZI_OK;
}

bzi_status bzi_curve_approximate(bzi_context *context, const bzi_curve *curve, int degree,
                                 double tolerance, bzi_method method, const bzi_curve **pieces,
                                 size_t *count, double *error) {
    bzi_status status = bzi_check_curve(context, curve);
    if (status)
        return status;
    if (!pieces || !count || !error)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    int dim = curve->dim;
    size_t made = 0;
    double bound = 0;
    status = bzi_check_tolerance(context, tolerance, true);
    if (!status)
        status = check_method(context, curve, degree, method);
    if (!status)
        status = approximate(context, curve, degree, tolerance, method, &made, &bound);
    if (status)
        return status;

    bzi_array *store = &context->stores[BZI_STORE_APPROXIMANTS];
    if (!bzi_array_reserve(store, made, sizeof(bzi_curve)))
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    bzi_curve *curves = store->items;
    const double *points = context->stores[BZI_STORE_APPROXIMANT_POINTS].items;
    for (size_t i = 0; i < made; i++, points += (degree + 1) * dim)
        curves[i] = (bzi_curve){degree, dim, points, NULL};
    *pieces = curves;
    *count = made;
    *error = bound;
    return BZI_OK;
}
