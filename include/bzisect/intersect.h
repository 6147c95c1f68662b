/* Where two curves meet.
 *
 * Take all (s, t) with |A(s) - B(t)| <= eps. Each connected region of them is one hit: none is
 * missed, repeated or invented, save that one beyond 0.9 eps is left out if it joins a closer one
 * within 1.1 eps. eps is raised to 2^-45 of the largest coordinate, so 0 means "as exact as doubles
 * allow". */
#ifndef BZISECT_INTERSECT_H
#define BZISECT_INTERSECT_H

#include <bzisect/curve.h>

/* The least eps, as a share of the largest coordinate: 2^-45. */
#define BZI_EPS_FLOOR (1.0 / 35184372088832.0)

typedef enum {
    BZI_TRANSVERSAL, /* the tangents are not parallel */
    BZI_TANGENT,     /* they are: a touch, a near miss, or crossings closer than eps can part */
    BZI_OVERLAP      /* the curves run together from an end point of either to another */
} bzi_kind;

/* Which way A passes through B, for one who looks along B with the y axis to the left of the x
 * axis. At a transversal crossing it is the sign of the cross product A' x B'. */
typedef enum {
    BZI_RIGHT_TO_LEFT = -1,
    BZI_NO_CROSSING = 0,
    BZI_LEFT_TO_RIGHT = 1
} bzi_direction;

/* For a hit that is no overlap, every field ending in _end repeats the one without. Segments and
 * paths are counted from 0, and are 0 where there is only one. The size will never change. */
typedef struct {
    double s, t;         /* the parameters on A and B; exactly 0 or 1 at an end point */
    double s_end, t_end; /* where an overlap ends */
    double point[3];     /* A(s); z is 0 in the plane */
    bzi_kind kind;
    bool crosses; /* A passes from one side of B to the other; false in 3D and at a free end */
    bool opposed; /* along an overlap, B runs against A */
    uint32_t segment_a, segment_b, segment_a_end, segment_b_end;
    uint32_t path_a, path_b;
    union {
        uint32_t reserved[2];
        int32_t direction; /* a bzi_direction; nonzero exactly where the hit `crosses` */
    };
} bzi_hit;

/* The hits, in order of s and then t, or a failure and no hits. This struct will never change. */
typedef struct {
    bzi_status status;
    size_t count;
    const bzi_hit *hits;
    const char *message; /* the cause of a failure, else ""; a static string */
    void *owned;         /* private */
} bzi_result;

/* Intersects two curves with the default options. The result owns its hits. Fails for a bad curve
 * or eps, with BZI_ERROR_DIMENSION for 2D against 3D, and with BZI_ERROR_LIMIT after
 * BZI_DEFAULT_WORK_LIMIT steps of work. Any number of threads may call it at once. */
BZI_API bzi_result bzi_intersect(const bzi_curve *a, const bzi_curve *b, double eps);

/* Frees what a result owns and empties it. Safe on any result, twice, and on null. */
BZI_API void bzi_result_free(bzi_result *result);

/* bzi_intersect() with a context's options and memory. As with every intersection through a
 * context, the hits belong to it and last until its next intersection. */
BZI_API bzi_result bzi_curve_intersect(bzi_context *context, const bzi_curve *a, const bzi_curve *b,
                                       double eps);

/* Where a curve meets itself: each contact once, with s <= t. The region round s = t is left out,
 * but a stretch that the curve retraces is an overlap. Fails like bzi_curve_intersect(). */
BZI_API bzi_result bzi_curve_intersect_self(bzi_context *context, const bzi_curve *curve,
                                            double eps);

/* Intersects a[i] with b[i] into results[i] for each i below count, on the context's threads. A
 * pair that fails has its own status, and the others still get their hits. Returns the status of
 * the first pair that failed. After BZI_ERROR_CANCELLED every result carries that status. */
BZI_API bzi_status bzi_curve_intersect_batch(bzi_context *context, const bzi_curve *a,
                                             const bzi_curve *b, size_t count, double eps,
                                             bzi_result *results);

#endif
