/* Surfaces in space, and where curves, paths, lines and rays meet them.
 *
 * A surface's points are rows. u runs along a row and v from row to row. The normal is the unit
 * vector along the cross product of the derivatives by u and by v.
 *
 * Take all s with A(s) within eps of the surface. Each connected set of them is one hit, also at a
 * seam, a pole or a knot line. eps is raised to 2^-45 of the largest coordinate. */
#ifndef BZISECT_SURFACE_H
#define BZISECT_SURFACE_H

#include <bzisect/query.h>

/* A patch is the part of a surface between neighbouring knots, or whole parameters of a net. */
#define BZI_MAX_SURFACE_PATCHES 4000000

/* Immutable once made. It keeps a copy of all that it was made from. */
typedef struct bzi_surface bzi_surface;

/* One parameter of a NURBS surface. A view of the caller's array. This struct will never change. */
typedef struct {
    int degree;           /* 1 to BZI_MAX_DEGREE */
    size_t count;         /* the points in that direction, plus the degree, plus 1 */
    const double *values; /* in order */
} bzi_knots;

/* Making a surface fails with BZI_ERROR_DIMENSION unless the net is 3D, with BZI_ERROR_NUMBER for
 * NaN or infinity, with BZI_ERROR_WEIGHT for a weight that is not positive, and with
 * BZI_ERROR_LIMIT past BZI_MAX_SURFACE_PATCHES or for weights of one patch that are more than
 * BZI_MAX_WEIGHT_RATIO apart. `weights` is null, or has a number for each point. Only a limit
 * surface may have a closed net: BZI_ERROR_ARGUMENT. */

/* Makes a Bézier patch, on the parameters 0 to 1. Fails with BZI_ERROR_DEGREE unless there are 2 to
 * BZI_MAX_DEGREE + 1 rows and columns. */
BZI_API bzi_status bzi_surface_new_bezier(bzi_context *context, const bzi_net *net,
                                          const double *weights, bzi_surface **surface);

/* Makes a NURBS surface, clamped or not. Each parameter has the range, and fails with
 * BZI_ERROR_DEGREE or BZI_ERROR_KNOTS, as in bzi_path_add_nurbs(). */
BZI_API bzi_status bzi_surface_new_nurbs(bzi_context *context, const bzi_net *net,
                                         const double *weights, const bzi_knots *u,
                                         const bzi_knots *v, bzi_surface **surface);

/* Makes the limit surface of a net, whose parameters are those of its rows' and columns' limit
 * curves. The estimate is what bounds it in a search: it changes the work, never the hits, and
 * BZI_ESTIMATE_TIGHTEST is the one to use. Fails like bzi_scheme_error(), and with
 * BZI_ERROR_ARGUMENT for a polygon. */
BZI_API bzi_status bzi_surface_new_limit(bzi_context *context, const bzi_scheme *scheme,
                                         const bzi_net *net, bzi_estimate estimate,
                                         bzi_surface **surface);

/* Null is allowed. */
BZI_API void bzi_surface_free(bzi_surface *surface);

/* Writes the least and the greatest (u, v), and unless `patches` is null, how many there are in
 * each direction. Returns false, writing nothing, if another argument is null. */
BZI_API bool bzi_surface_range(const bzi_surface *surface, double *least, double *greatest,
                               size_t *patches);

/* Writes a box that holds the surface, 3 numbers to each corner. Returns false in the same way. */
BZI_API bool bzi_surface_box(const bzi_surface *surface, double *least, double *greatest);

/* Writes the point at (u, v), 3 numbers, and for order 1 also its derivatives by u and by v, 9 in
 * all. On a knot line they are those of the later patch. Fails with BZI_ERROR_ARGUMENT outside the
 * range, for any other order, and for order 1 if a limit surface cannot be shown to have it. */
BZI_API bzi_status bzi_surface_evaluate(bzi_context *context, const bzi_surface *surface, double u,
                                        double v, int order, double *values);

/* Writes the normal at (u, v). At a pole it is the limit from within the patch, on a limit surface
 * without derivatives that of a very small part, and where the surface has no area it is zero.
 * Fails with BZI_ERROR_ARGUMENT outside the range. */
BZI_API bzi_status bzi_surface_normal(bzi_context *context, const bzi_surface *surface, double u,
                                      double v, double *normal);

/* For a hit that is no overlap, every field ending in _end repeats the one without. The size will
 * never change. */
typedef struct {
    double s, u, v;             /* the parameters on A and on the surface */
    double s_end, u_end, v_end; /* where an overlap ends */
    double point[3];            /* A(s) */
    bzi_kind kind;              /* BZI_OVERLAP where A lies in the surface */
    bool crosses;      /* A passes from one side to the other; false at a free end or a free edge */
    int32_t direction; /* a bzi_direction, the normal's side being the left; nonzero if `crosses` */
    uint32_t segment, segment_end; /* of A, if it is a path */
    uint32_t reserved[3];
} bzi_surface_hit;

/* The hits in order along A, or a failure and no hits. They belong to the context, and last until
 * its next intersection with a surface. This struct will never change. */
typedef struct {
    bzi_status status;
    size_t count;
    const bzi_surface_hit *hits;
} bzi_surface_result;

/* Each fails for a bad A or eps, with BZI_ERROR_DIMENSION unless A is 3D, and with BZI_ERROR_LIMIT
 * when one Bézier curve or span of A passes the work limit. To cut A at its hits, give their s and
 * segments to bzi_curve_split() or bzi_path_split(). */
BZI_API bzi_surface_result bzi_curve_intersect_surface(bzi_context *context, const bzi_curve *a,
                                                       const bzi_surface *b, double eps);
BZI_API bzi_surface_result bzi_path_intersect_surface(bzi_context *context, const bzi_path *a,
                                                      const bzi_surface *b, double eps);

/* The same for a line or ray, on which s counts directions from the origin. The floor of eps
 * follows the surface alone. Fails with BZI_ERROR_ARGUMENT for a plane or a direction of zero. */
BZI_API bzi_surface_result bzi_linear_intersect_surface(bzi_context *context, const bzi_linear *a,
                                                        const bzi_surface *b, double eps);

/* Intersects each of `count` curves, or lines and rays, with one surface, on the context's threads.
 * Failures are as in bzi_curve_intersect_batch(). */
BZI_API bzi_status bzi_curve_intersect_surface_batch(bzi_context *context, const bzi_curve *a,
                                                     size_t count, const bzi_surface *b, double eps,
                                                     bzi_surface_result *results);
BZI_API bzi_status bzi_linear_intersect_surface_batch(bzi_context *context, const bzi_linear *a,
                                                      size_t count, const bzi_surface *b,
                                                      double eps, bzi_surface_result *results);

/* Where a surface comes nearest to a point. The size will never change. */
typedef struct {
    double distance; /* infinite only if too large for a double */
    double u, v;
    double point[3]; /* on the surface */
    uint32_t reserved[2];
} bzi_surface_foot;

/* As bzi_curve_nearest() and bzi_curve_nearest_batch(), for points of 3 numbers. */
BZI_API bzi_status bzi_surface_nearest(bzi_context *context, const bzi_surface *surface,
                                       const double *point, bzi_surface_foot *nearest);
BZI_API bzi_status bzi_surface_nearest_batch(bzi_context *context, const bzi_surface *surface,
                                             const double *points, size_t count,
                                             bzi_surface_foot *results);

#endif
