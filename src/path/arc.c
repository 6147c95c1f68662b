/* SVG's elliptical arcs, as exact conics.
 *
 * Points are placed from the middle of the chord and not from the centre, which for a flat arc is
 * far away and known to few digits. Powers of two are set aside while coordinates and radii are
 * multiplied, so that any of them will do. */
#include <float.h>

#include "core/context.h"
#include "path/build.h"

#define QUARTER_TURN (BZI_PI / 2)

/* In quarter turns. A quarter that is longer only by the rounding of its ends stays one conic. */
#define QUARTER_SLACK 0x1p-40

enum {
    MOST_CONICS = 4
};

typedef struct {
    double x, y;
} pair;

/* The image of a circle's arc. The point at the angle a from its middle is
 * middle + (along * sin a + across * (cos a - cos half)) / reach. The vectors are half the chord
 * and its conjugate, lengthened by a power of two until they are about as long as the radii. */
typedef struct {
    pair middle, along, across;
    double reach;    /* their length, in units of the radii */
    int exponent;    /* of that power of two, negated */
    pair half;       /* the cosine and sine of half the sweep */
    double quarters; /* the sweep, in quarter turns */
} arc;

/* The cosine and sine of an angle in quarter turns, exact to the last bit at each eighth turn. */
static pair direction(double quarters) {
    double whole = round(quarters), rest = quarters - whole;
    pair d = fabs(rest) == 0.5 ? (pair){sqrt(0.5), copysign(sqrt(0.5), rest)}
                               : (pair){cos(rest * QUARTER_TURN), sin(rest * QUARTER_TURN)};
    for (int turns = ((int)whole % 4 + 4) % 4; turns > 0; turns--)
        d = (pair){-d.y, d.x};
    return d;
}

static pair turned(pair p, pair by) {
    return (pair){p.x * by.x - p.y * by.y, p.x * by.y + p.y * by.x};
}

/* a * b / c * 2^exponent, which overflows or vanishes only if the result does. */
static double scaled(double a, double b, double c, int exponent) {
    int of_a, of_b, of_c;
    double digits = frexp(a, &of_a) * (frexp(b, &of_b) / frexp(c, &of_c));
    return ldexp(digits, of_a + of_b - of_c + exponent);
}

/* The power of two just above |a / b|. */
static int exponent_of(double a, double b) {
    return a != 0 ? ilogb(a) - ilogb(b) + 1 : INT16_MIN;
}

/* How far the rounding of the ends and radii may have moved the square of the half chord `h`, which
 * is in units of the radii. */
static double chord_noise(vec from, vec to, pair axis, pair radii, pair h) {
    double x = 4 * DBL_EPSILON * greatest(fabs(from.x), fabs(to.x));
    double y = 4 * DBL_EPSILON * greatest(fabs(from.y), fabs(to.y));
    pair size = {fabs(axis.x) * x + fabs(axis.y) * y, fabs(axis.y) * x + fabs(axis.x) * y};
    return fabs(h.x) * size.x / radii.x + fabs(h.y) * size.y / radii.y;
}

static pair half_chord(vec from, vec to) {
    return (pair){to.x / 2 - from.x / 2, to.y / 2 - from.y / 2};
}

static arc place(vec from, vec to, pair radii, double degrees, bool large, bool sweep) {
    pair axis = radii.x == radii.y ? (pair){1, 0} : direction(fmod(degrees, 360) / 90);
    pair chord = half_chord(from, to), own = turned(chord, (pair){axis.x, -axis.y});
    pair h = {own.x / radii.x, own.y / radii.y};
    arc a = {{from.x / 2 + to.x / 2, from.y / 2 + to.y / 2}, .reach = 1, .half = {0, 1}};
    /* Radii that are too small grow until the arc is half the ellipse. So do those that fit but
     * for rounding, whose root would move the centre by half of all digits. */
    double square = h.x * h.x + h.y * h.y;
    if (1 - square > chord_noise(from, to, axis, radii, h)) {
        a.exponent =
            (int)least(greatest(exponent_of(own.x, radii.x), exponent_of(own.y, radii.y)), 0);
        h = (pair){scaled(own.x, 1, radii.x, -a.exponent), scaled(own.y, 1, radii.y, -a.exponent)};
        a.reach = sqrt(h.x * h.x + h.y * h.y);
        a.half = (pair){large ? -sqrt(1 - square) : sqrt(1 - square), ldexp(a.reach, a.exponent)};
    }
    double out = sweep ? 1 : -1;
    a.along = (pair){ldexp(chord.x, -a.exponent), ldexp(chord.y, -a.exponent)};
    a.across = turned((pair){scaled(out * own.y, radii.x, radii.y, -a.exponent),
                             scaled(-out * own.x, radii.y, radii.x, -a.exponent)},
                      axis);
    a.quarters = 2 * atan2(a.half.y, a.half.x) / QUARTER_TURN;
    return a;
}

/* False if it overflows. */
static bool store(const arc *a, pair at, int exponent, double *point) {
    point[0] = a->middle.x + ldexp(a->along.x * at.x + a->across.x * at.y, exponent);
    point[1] = a->middle.y + ldexp(a->along.y * at.x + a->across.y * at.y, exponent);
    return isfinite(point[0]) && isfinite(point[1]);
}

/* The end of conic i, in terms of `along` and `across`. */
static pair joint(const arc *a, int i, int count) {
    if (i == 0 || i == count)
        return (pair){ldexp(i ? 1 : -1, a->exponent), 0};
    pair d = direction(a->quarters * (2 * i - count) / (2 * count));
    return (pair){d.y / a->reach, (d.x - a->half.x) / a->reach};
}

/* Writes the control points between the ends of `count` conics, each of which sweeps twice the
 * angle `step`. They stand on the conics' chords, which keeps quarter circles exact. */
static bool inner_points(const arc *a, int count, pair step, double *points) {
    double tangent = step.y / step.x;
    if (count == 1)
        return store(a, (pair){0, tangent}, a->exponent, points);
    bool finite = true;
    for (int i = 0; i < count; i++, points += 4) {
        pair p = joint(a, i, count), q = joint(a, i + 1, count);
        pair control = {(p.x + q.x - (q.y - p.y) * tangent) / 2,
                        (p.y + q.y + (q.x - p.x) * tangent) / 2};
        finite = finite && store(a, control, 0, points) &&
                 (i + 1 == count || store(a, q, 0, points + 2));
    }
    return finite;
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
    if (start.x == end.x && start.y == end.y) {
        status = bzi_path_check_room(context, path, 1);
        path->segments += !status;
        return status;
    }
    pair chord = half_chord(start, end);
    if (rx == 0 || ry == 0 || (chord.x == 0 && chord.y == 0))
        return bzi_path_line_to(context, path, to);
    arc a = place(start, end, (pair){fabs(rx), fabs(ry)}, degrees, large, sweep);
    int count = (int)clamp(ceil(a.quarters - QUARTER_SLACK), 1, MOST_CONICS);
    pair step = count == 1 ? a.half : direction(a.quarters / (2 * count));
    double points[2 * (2 * MOST_CONICS + 1)], weights[] = {1, step.x, 1};
    vec_store(points, start, 2);
    vec_store(points + 4 * count, end, 2);
    if (!inner_points(&a, count, step, points + 2))
        return bzi_fail(context, BZI_ERROR_NUMBER, "the arc is too large, in segment %u",
                        path->segments);
    bzi_path saved = bzi_path_begin(path);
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
