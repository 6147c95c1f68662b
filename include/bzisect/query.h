/* Nearest points, least distances, winding numbers, and hits with lines, rays and planes.
 *
 * A point is as many numbers as the curve or path has dimensions. Each function fails for a bad
 * curve or eps, with BZI_ERROR_NUMBER for a point that is not finite, with BZI_ERROR_DIMENSION for
 * 2D against 3D, with BZI_ERROR_ARGUMENT for a path without segments, and with BZI_ERROR_LIMIT at
 * the work limit. A batch asks the same of `count` points, one after another in `points`, on the
 * context's threads. It checks them all first; after any later failure, such as
 * BZI_ERROR_CANCELLED, only some results are written. */
#ifndef BZISECT_QUERY_H
#define BZISECT_QUERY_H

#include <bzisect/intersect.h>
#include <bzisect/path.h>

/* Where A comes nearest to B. Segments and paths are counted as in a hit. If B is a point, t is 0.
 * The size will never change. */
typedef struct {
    double distance;             /* infinite only if too large for a double */
    double s, t;                 /* the parameters on A and B */
    double point[3], point_b[3]; /* A(s) and B(t); z is 0 in the plane */
    uint32_t segment_a, segment_b, path_a, path_b;
    uint32_t reserved[2];
} bzi_nearest;

/* The nearest point of all, to within 2^-45 of the largest coordinate in distance. Of several that
 * are as near, it is always the same one. */
BZI_API bzi_status bzi_curve_nearest(bzi_context *context, const bzi_curve *curve,
                                     const double *point, bzi_nearest *nearest);
BZI_API bzi_status bzi_curve_nearest_batch(bzi_context *context, const bzi_curve *curve,
                                           const double *points, size_t count,
                                           bzi_nearest *results);
BZI_API bzi_status bzi_path_nearest(bzi_context *context, const bzi_path *path, const double *point,
                                    bzi_nearest *nearest);
BZI_API bzi_status bzi_path_nearest_batch(bzi_context *context, const bzi_path *path,
                                          const double *points, size_t count, bzi_nearest *results);

/* The least distance between two, and both its feet, in the same way. */
BZI_API bzi_status bzi_curve_distance(bzi_context *context, const bzi_curve *a, const bzi_curve *b,
                                      bzi_nearest *nearest);
BZI_API bzi_status bzi_path_distance(bzi_context *context, const bzi_path *a, const bzi_path *b,
                                     bzi_nearest *nearest);

/* How a point lies in a plane path. The size will never change. */
typedef struct {
    int32_t winding; /* a loop that turns from +x to +y counts 1 */
    bool on;         /* the outline is within eps */
    bool inside;     /* the fill rule takes that winding number */
    uint8_t reserved[2];
} bzi_enclosure;

/* How often a path winds round a point. Each open subpath is closed by a line, which is part of the
 * outline. eps is raised as for hits, and decides only `on`; a point on the outline itself has the
 * winding number of one of its sides. Fails with BZI_ERROR_DIMENSION in 3D, and with
 * BZI_ERROR_ARGUMENT for an unknown rule. */
BZI_API bzi_status bzi_path_winding(bzi_context *context, const bzi_path *path, bzi_fill fill,
                                    const double *point, double eps, bzi_enclosure *enclosure);
BZI_API bzi_status bzi_path_winding_batch(bzi_context *context, const bzi_path *path, bzi_fill fill,
                                          const double *points, size_t count, double eps,
                                          bzi_enclosure *results);

typedef enum {
    BZI_LINE, /* origin + t * direction, for every t */
    BZI_RAY,  /* the same, for t >= 0 */
    BZI_PLANE /* through the origin, with the direction as its normal; only in 3D */
} bzi_linear_kind;

/* A line, ray or plane. The direction may have any length but 0. This struct will never change. */
typedef struct {
    bzi_linear_kind kind;
    int dim;                        /* 2 or 3 */
    double origin[3], direction[3]; /* z is not read in 2D */
} bzi_linear;

/* The hits of A with a line, ray or plane as B, under the contract of any others. The floor of eps
 * follows A alone. On a plane t is 0, `crosses` says whether A changes sides, and the normal's side
 * counts as the left. Fails with BZI_ERROR_ARGUMENT for an unknown kind or a direction of zero, and
 * with BZI_ERROR_DIMENSION for a plane in 2D. */
BZI_API bzi_result bzi_curve_intersect_linear(bzi_context *context, const bzi_curve *a,
                                              const bzi_linear *b, double eps);
BZI_API bzi_result bzi_path_intersect_linear(bzi_context *context, const bzi_path *a,
                                             const bzi_linear *b, double eps);

#endif
