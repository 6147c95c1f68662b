/* SVG's elliptical arcs, as exact conics.
 *
 * Points are placed from the middle of the chord and not from the centre, which for a flat arc is
 * far away and known to few digits. The work is in long double, whose range holds any product of
 * coordinates and radii. */
#include <float.h>

#include "core/context.h"
#include "path/build.h"

#define QUARTER_TURN 1.57079632679489661923132169163975144L

/* In quarter turns. A quarter that is longer only by the rounding of its ends stays one conic. */
#define QUARTER_SLACK 0x1p-40

typedef struct {
    long double x, y;
} pair;

/* The image of a circle's arc. The point at the angle a from its middle is
 * middle + along * sin a + across * (cos a - cos half). */
typedef struct {
    pair middle, along, across;
    pair half;            /* the cosine and sine of half the sweep */
    long double quarters; /* the sweep, in quarter turns */
} arc;

/* The cosine and sine of an angle in quarter turns, exact where that is whole. */
static pair direction(long double quarters) {
    long double whole = roundl(quarters), angle = (quarters - whole) * QUARTER_TURN;
    pair d = {cosl(angle), sinl(angle)};
    for (int turns = ((int)whole % 4 + 4) % 4; turns > 0; turns--)
        d = (pair){-d.y, d.x};
    return d;
}

static pair turned(pair p, pair by) {
    return (pair){p.x * by.x - p.y * by.y, p.x * by.y + p.y * by.x};
}

/* How far the rounding of the ends and radii may have moved the square of the half chord `h`, which
 * is in units of the radii. */
static long double chord_noise(vec from, vec to, pair axis, pair radii, pair h) {
    long double x = greatest(fabs(from.x), fabs(to.x)), y = greatest(fabs(from.y), fabs(to.y));
    pair size = {fabsl(axis.x) * x + fabsl(axis.y) * y, fabsl(axis.y) * x + fabsl(axis.x) * y};
    return 4 * DBL_EPSILON * (fabsl(h.x) * size.x / radii.x + fabsl(h.y) * size.y / radii.y);
}

static arc place(vec from, vec to, pair radii, double degrees, bool large, bool sweep) {
    pair axis = radii.x == radii.y ? (pair){1, 0} : direction(fmodl(degrees, 360) / 90);
    pair chord = {((long double)to.x - from.x) / 2, ((long double)to.y - from.y) / 2};
    pair h = turned(chord, (pair){axis.x, -axis.y});
    pair side = turned((pair){h.y * (radii.x / radii.y), -h.x * (radii.y / radii.x)}, axis);
    h = (pair){h.x / radii.x, h.y / radii.y};
    /* Radii that are too small grow until the arc is half the ellipse. So do those that fit but
     * for rounding, whose root would move the centre by half of all digits. */
    long double square = h.x * h.x + h.y * h.y;
    pair half = {0, 1};
    if (1 - square > chord_noise(from, to, axis, radii, h))
        half = (pair){large ? -sqrtl(1 - square) : sqrtl(1 - square), sqrtl(square)};
    long double out = sweep ? half.y : -half.y;
    return (arc){{((long double)from.x + to.x) / 2, ((long double)from.y + to.y) / 2},
                 {chord.x / half.y, chord.y / half.y},
                 {side.x / out, side.y / out},
                 half,
                 2 * atan2l(half.y, half.x) / QUARTER_TURN};
}

static bool store(const arc *a, long double along, long double across, double *point) {
    long double x = a->middle.x + a->along.x * along + a->across.x * across;
    long double y = a->middle.y + a->along.y * along + a->across.y * across;
    if (!(fabsl(x) <= DBL_MAX && fabsl(y) <= DBL_MAX))
        return false;
    point[0] = (double)x;
    point[1] = (double)y;
    return true;
}

/* Writes the control points between the ends of `count` conics. False if one overflows. */
static bool inner_points(const arc *a, int count, long double weight, double *points) {
    if (count == 1) /* 1 / cos - cos, without the cancellation */
        return store(a, 0, a->half.y * a->half.y / a->half.x, points);
    for (int i = 1; i < 2 * count; i++, points += 2) {
        pair d = direction(a->quarters * (i - count) / (2 * count));
        long double shrink = i % 2 ? weight : 1;
        if (!store(a, d.y / shrink, d.x / shrink - a->half.x, points))
            return false;
    }
    return true;
}

bzi_status bzi_path_arc_to(bzi_context *context, bzi_path *path, double rx, double ry,
                           double degrees, bool large, bool sweep, const double *to) {
    if (!path)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    if (path->dim != 2)
        return bzi_fail(context, BZI_ERROR_DIMENSION, "an arc needs a 2D path");
    bzi_status status = bzi_path_check_step(context, path, to);
    if (status)
        return status;
    if (!isfinite(rx) || !isfinite(ry) || !isfinite(degrees))
        return bzi_fail(context, BZI_ERROR_NUMBER,
                        "a radius or the rotation is NaN or infinite, in segment %u",
                        path->segments);
    vec start = vec_load(bzi_path_here(path), 2), end = vec_load(to, 2);
    if (rx == 0 || ry == 0 || (start.x == end.x && start.y == end.y))
        return bzi_path_line_to(context, path, to);
    arc a = place(start, end, (pair){fabs(rx), fabs(ry)}, degrees, large, sweep);
    int count = (int)clamp(ceil((double)a.quarters - QUARTER_SLACK), 1, 4);
    long double weight = direction(a.quarters / (2 * count)).x;
    double points[2 * (2 * 4 + 1)], weights[] = {1, (double)weight, 1};
    vec_store(points, start, 2);
    vec_store(points + 4 * count, end, 2);
    if (!inner_points(&a, count, weight, points + 2))
        return bzi_fail(context, BZI_ERROR_NUMBER, "the arc is too large, in segment %u",
                        path->segments);
    bzi_path saved = *path;
    for (int i = 0; !status && i < count; i++) {
        bzi_curve conic = {2, 2, points + 4 * i, weights[1] < 1 ? weights : NULL};
        bzi_label label = {(double)i / count,
                           (double)(i + 1) / count,
                           {i == 0 ? BZI_JOINT_SEGMENT : BZI_JOINT_SEAM,
                            i == count - 1 ? BZI_JOINT_SEGMENT : BZI_JOINT_SEAM},
                           true};
        status = bzi_path_push_curve(context, path, &conic, label);
    }
    return bzi_path_commit(path, &saved, status);
}
