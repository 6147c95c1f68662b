/* Paths: chains of segments, in any number of open or closed subpaths.
 *
 * Segments are counted from 0 in the order in which they were added, through all subpaths. Each
 * line, curve, arc and close is one, also when it has no length; a move is none. The parameter on a
 * segment runs from 0 to 1, on an arc in proportion to the angle. A NURBS is one segment with its
 * knot parameter, and a limit curve one whose parameter is k at control point k, or for a scheme
 * like Chaikin's in the middle of the edge after it.
 *
 * A point is dim numbers. Adding to a path fails with BZI_ERROR_NUMBER for NaN or infinity, with
 * BZI_ERROR_LIMIT past BZI_MAX_PATH_PIECES, and, for the functions ending in _to and for closing,
 * with BZI_ERROR_ARGUMENT before the first move. */
#ifndef BZISECT_PATH_H
#define BZISECT_PATH_H

#include <bzisect/curve.h>
#include <bzisect/scheme.h>

#define BZI_MAX_PATH_PIECES 30000000

typedef struct bzi_path bzi_path;

/* This struct will never change. */
typedef struct {
    bool closed;
    size_t count;
    const bzi_curve *curves; /* each starts where the one before it ends */
} bzi_subpath;

/* Which winding numbers count as inside a path. */
typedef enum {
    BZI_FILL_NONZERO,
    BZI_FILL_EVEN_ODD /* the odd ones */
} bzi_fill;

/* A place on a path, as a hit gives it. This struct will never change. */
typedef struct {
    uint32_t segment;
    double t;
} bzi_position;

/* Later releases may add kinds: one that has curves can be taken for BZI_SEGMENT_SPLINE. */
typedef enum {
    BZI_SEGMENT_BEZIER, /* one curve of any degree, or several if its weights lie very far apart */
    BZI_SEGMENT_ARC, /* up to four conics of one ellipse, with weights 1, w, 1 (or none if flat) */
    BZI_SEGMENT_SPLINE, /* a NURBS, or the limit curve of a B-spline scheme: a curve for each span
                         */
    BZI_SEGMENT_LIMIT   /* any other limit curve. It has no curves: flatten or evaluate it */
} bzi_segment_kind;

/* A segment, read back. The size will never change. */
typedef struct {
    bzi_segment_kind kind;
    uint32_t index;          /* as in a hit */
    uint32_t subpath;        /* counted from 0 */
    bool closed;             /* that subpath is */
    double from, to;         /* the range of its parameter */
    size_t count;            /* of curves */
    const bzi_curve *curves; /* each starts where the one before it ends */
    const double *params;    /* count + 1: where each starts, and the last ends */
    uint32_t reserved[2];
} bzi_segment;

/* Makes an empty path. Fails with BZI_ERROR_DIMENSION unless dim is 2 or 3. */
BZI_API bzi_status bzi_path_new(bzi_context *context, int dim, bzi_path **path);

/* Null is allowed. */
BZI_API void bzi_path_free(bzi_path *path);

/* Starts a subpath. */
BZI_API bzi_status bzi_path_move_to(bzi_context *context, bzi_path *path, const double *to);

/* Each adds a segment from the current point. A conic's weight must not be negative. */
BZI_API bzi_status bzi_path_line_to(bzi_context *context, bzi_path *path, const double *to);
BZI_API bzi_status bzi_path_quadratic_to(bzi_context *context, bzi_path *path,
                                         const double *control, const double *to);
BZI_API bzi_status bzi_path_conic_to(bzi_context *context, bzi_path *path, const double *control,
                                     double weight, const double *to);
BZI_API bzi_status bzi_path_cubic_to(bzi_context *context, bzi_path *path, const double *control1,
                                     const double *control2, const double *to);

/* Adds an elliptical arc, as exact conics. The arguments are those of SVG's A command, so one that
 * ends where it starts draws nothing. Fails with BZI_ERROR_DIMENSION in 3D. */
BZI_API bzi_status bzi_path_arc_to(bzi_context *context, bzi_path *path, double rx, double ry,
                                   double degrees, bool large, bool sweep, const double *to);

/* Adds a line back to the subpath's start and joins the two ends. A subpath that is not closed is
 * open, even where its ends coincide. */
BZI_API bzi_status bzi_path_close(bzi_context *context, bzi_path *path);

/* Adds a Bézier curve. It continues the open subpath if it starts exactly at the current point, and
 * starts a new one otherwise. Fails for a bad curve or one of another dimension. */
BZI_API bzi_status bzi_path_add_curve(bzi_context *context, bzi_path *path, const bzi_curve *curve);

/* Adds subpaths as bzi_path_subpaths() gives them, each as one of its own, with a segment for each
 * curve and each close. It is quicker than adding them a curve at a time, and fails in the same
 * way, and with BZI_ERROR_ARGUMENT for a curve that does not start where the one before it ends. */
BZI_API bzi_status bzi_path_add_subpaths(bzi_context *context, bzi_path *path,
                                         const bzi_subpath *subpaths, size_t count);

/* Adds a NURBS, clamped or not, from knots[degree] to knots[count], in the same way. `weights` is
 * null or `count` positive numbers. Fails like a bad curve, and with BZI_ERROR_KNOTS unless there
 * are count + degree + 1 knots in order that leave a range. */
BZI_API bzi_status bzi_path_add_nurbs(bzi_context *context, bzi_path *path, int degree,
                                      const double *points, const double *weights, size_t count,
                                      const double *knots, size_t knot_count);

/* Adds the limit curve of a polygon as a subpath of its own. The path keeps a copy of the scheme.
 * Fails for a bad polygon or one of another dimension. */
BZI_API bzi_status bzi_path_add_limit_curve(bzi_context *context, bzi_path *path,
                                            const bzi_scheme *scheme, const bzi_net *polygon);

/* Adds the subpaths of SVG path data, in any locale. Fails with BZI_ERROR_SYNTAX and the offset in
 * the message, and with BZI_ERROR_DIMENSION in 3D. */
BZI_API bzi_status bzi_path_add_svg(bzi_context *context, bzi_path *path, const char *data);

/* Adds all the segments of `other`, which may be the path itself, and takes over its current point.
 * They continue the open subpath if they start exactly at its end, unless with a closed subpath or
 * a limit curve. Fails with BZI_ERROR_DIMENSION for 2D against 3D. */
BZI_API bzi_status bzi_path_append(bzi_context *context, bzi_path *path, const bzi_path *other);

/* Makes a path that is the same in every way. */
BZI_API bzi_status bzi_path_copy(bzi_context *context, const bzi_path *path, bzi_path **copy);

/* Makes the path that runs the other way: of n segments, i becomes n - 1 - i, and its parameter t
 * becomes from + to - t. */
BZI_API bzi_status bzi_path_reverse(bzi_context *context, const bzi_path *path,
                                    bzi_path **reversed);

/* Maps the path by an affine matrix of dim rows of dim + 1 numbers, the last being the shift. Fails
 * with BZI_ERROR_NUMBER if a coordinate would not be finite. */
BZI_API bzi_status bzi_path_transform(bzi_context *context, bzi_path *path, const double *matrix);

/* Writes a box that holds the path, dim numbers to each corner. Returns false, writing nothing, if
 * the path has no segments or an argument is null. */
BZI_API bool bzi_path_box(const bzi_path *path, double *least, double *greatest);

/* The least such box, to within rounding. Fails with BZI_ERROR_ARGUMENT if there are no segments.
 */
BZI_API bzi_status bzi_path_tight_box(bzi_context *context, const bzi_path *path, double *least,
                                      double *greatest);

/* 2 or 3; 0 for null. */
BZI_API int bzi_path_dim(const bzi_path *path);

/* Gives the path as Bézier curves. They last until the path changes or the context's next
 * bzi_path_subpaths(). Fails with BZI_ERROR_ARGUMENT if the path holds a limit curve that is not
 * piecewise polynomial: flatten that instead. */
BZI_API bzi_status bzi_path_subpaths(bzi_context *context, const bzi_path *path,
                                     const bzi_subpath **subpaths, size_t *count);

/* Gives the segments in order. Left out are those that draw nothing: a close at its subpath's
 * start, and an arc that ends where it starts. A NURBS that jumps comes once for each subpath. They
 * last until the path changes or the context's next bzi_path_segments(). */
BZI_API bzi_status bzi_path_segments(bzi_context *context, const bzi_path *path,
                                     const bzi_segment **segments, size_t *count);

/* As bzi_curve_evaluate(), by the segment's own parameter. At a knot the derivatives are those of
 * the later span. Fails with BZI_ERROR_ARGUMENT for a place that is not on the path, and for an
 * order that a limit curve cannot be shown to have: any above 1, and 1 too if it is rough. */
BZI_API bzi_status bzi_path_evaluate(bzi_context *context, const bzi_path *path, bzi_position at,
                                     int order, double *values);

/* Areas and lengths are good to about 13 digits. Only a limit curve with no Bézier form needs the
 * `tolerance`: it is measured by chords within that distance of it, and 0 means 2^-30 of each
 * span's size. They fail for a negative one, and like bzi_path_flatten() for one too fine. */

/* The integral of the winding number: positive for a loop that turns from +x to +y. Each open
 * subpath is closed by a line. Fails with BZI_ERROR_DIMENSION in 3D. */
BZI_API bzi_status bzi_path_area(bzi_context *context, const bzi_path *path, double tolerance,
                                 double *area);

/* The length from the start to a place, or to the end if `to` is null. Moves have no length. Fails
 * with BZI_ERROR_ARGUMENT for a place that is not on the path. */
BZI_API bzi_status bzi_path_length(bzi_context *context, const bzi_path *path,
                                   const bzi_position *to, double tolerance, double *length);

/* The inverse: writes the first place at each of `count` lengths, or the end for one beyond it.
 * Fails with BZI_ERROR_ARGUMENT if one is negative or less than the one before it, or the path has
 * no segments. After BZI_ERROR_LIMIT or BZI_ERROR_MEMORY, some places may have been written. */
BZI_API bzi_status bzi_path_at_lengths(bzi_context *context, const bzi_path *path,
                                       const double *lengths, size_t count, double tolerance,
                                       bzi_position *places);

#endif
