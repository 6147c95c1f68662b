#include "io/write/arc.h"

#include <float.h>
#include <math.h>

#define HALF_TURN 3.14159265358979323846

/* How far a conic's points may be from where they were meant, in its largest coordinate. */
#define ROUNDING (8 * DBL_EPSILON)

/* A reader finds the centre from the ends and the radii, which magnifies their rounding by the
 * secant of half the sweep, and for a large arc by its cosecant. More than this is avoided. */
#define MOST_MAGNIFICATION 4

/* However little a radius moves its arc, no more than this share of it is rounded away. */
#define MOST_SLACK 1e-9

/* A conic with weights 1, w, 1, in units of its size, so that no square overflows. Its sweep is
 * 2 acos(w). */
typedef struct {
    double along[2], across[2]; /* from the chord's middle to its end, and to the control point */
    double w, unit, rounding;
} conic;

typedef struct {
    double rx, ry, degrees;
} ellipse;

static double middle_weight(const bzi_curve *curve) {
    const double *w = curve->weights;
    return w[0] == w[2] ? w[1] / w[0] : w[1] / sqrt(w[0]) / sqrt(w[2]);
}

bool bzi_is_elliptical(const bzi_curve *curve) {
    return curve->degree == 2 && curve->weights && middle_weight(curve) < 1;
}

static conic conic_of(const double *p, double w) {
    conic c = {.w = w};
    double size = DBL_MIN, largest = 0;
    for (int k = 0; k < 2; k++) {
        c.along[k] = p[4 + k] / 2 - p[k] / 2;
        c.across[k] = (p[2 + k] / 2 - p[k] / 2) + (p[2 + k] / 2 - p[4 + k] / 2);
        size = fmax(size, fmax(fabs(c.along[k]), fabs(c.across[k])));
        largest = fmax(largest, fmax(fabs(p[k]), fabs(p[4 + k])));
    }
    c.unit = ldexp(1, ilogb(size));
    c.rounding = ROUNDING * fmax(largest / c.unit, 1);
    for (int k = 0; k < 2; k++) {
        c.along[k] /= c.unit;
        c.across[k] /= c.unit;
    }
    return c;
}

/* Positive if the conic turns from +x to +y. */
static double turn_of(const conic *c) {
    return c->across[0] * c->along[1] - c->across[1] * c->along[0];
}

/* The greatest distance from the chord. */
static double sagitta_of(const conic *c) {
    return fabs(turn_of(c)) / hypot(c->along[0], c->along[1]) * c->w / (1 + c->w);
}

/* The decimal with fewest places within `slack`, so that a radius of 5 comes back as 5. */
static double shortest_within(double value, double slack) {
    double scale = 1;
    for (int places = 0; places < DBL_DIG; places++, scale *= 10)
        if (fabs(round(value * scale) / scale - value) <= slack)
            return round(value * scale) / scale;
    return value;
}

static ellipse ellipse_of(const conic *c) {
    double half = hypot(c->along[0], c->along[1]), sagitta = sagitta_of(c);
    double height = fabs(turn_of(c)) / half;
    double lean = (c->across[0] * c->along[0] + c->across[1] * c->along[1]) / half;
    /* An error in a radius moves the middle of the arc by this share of it. */
    double slack = fmin(c->rounding / sagitta / 2, MOST_SLACK);
    if (fabs(lean) * fmin(height / half, 1) <= c->rounding &&
        fabs(c->w - half / hypot(half, height)) * height <= c->rounding) {
        double radius = (half * half / sagitta + sagitta) / 2 * c->unit;
        radius = shortest_within(radius, slack * radius);
        return (ellipse){radius, radius, 0};
    }
    /* Conjugate semi-diameters, and from them the axes, as the singular values of a matrix. */
    double sine = sqrt((1 - c->w) * (1 + c->w)), reach = c->w / (sine * sine);
    double ax = c->across[0] * reach, ay = c->across[1] * reach;
    double bx = c->along[0] / sine, by = c->along[1] / sine;
    double major = (hypot(ax + by, ay - bx) + hypot(ax - by, ay + bx)) / 2;
    double minor = fabs(turn_of(c)) * reach / sine / major;
    double angle = (atan2(ay + bx, ax - by) + atan2(ay - bx, ax + by)) / 2;
    double degrees = remainder(angle * (180 / HALF_TURN), 180);
    slack = fmin(c->rounding / major, slack);
    major *= c->unit;
    minor *= c->unit;
    ellipse e = {shortest_within(major, slack * major), shortest_within(minor, slack * minor),
                 shortest_within(degrees, slack * (180 / HALF_TURN))};
    return fabs(e.degrees) == 90 ? (ellipse){e.ry, e.rx, 0} : e;
}

static void put_command(bzi_sink *out, ellipse e, bool large, const conic *c, const double *to) {
    bzi_put(out, "A");
    bzi_put_numbers(out, (double[]){e.rx, e.ry, e.degrees, large, turn_of(c) > 0, to[0], to[1]}, 7,
                    " ");
}

static void put_conic(bzi_sink *out, const double *p, double w) {
    conic c = conic_of(p, w);
    if (w * MOST_MAGNIFICATION < 1) {
        double halves[10] = {p[0], p[1], [8] = p[4], p[5]};
        for (int k = 0; k < 2; k++) {
            halves[2 + k] = p[k] / (1 + w) + p[2 + k] * w / (1 + w);
            halves[6 + k] = p[4 + k] / (1 + w) + p[2 + k] * w / (1 + w);
            halves[4 + k] = halves[2 + k] / 2 + halves[6 + k] / 2;
        }
        put_conic(out, halves, sqrt((1 + w) / 2));
        put_conic(out, halves + 4, sqrt((1 + w) / 2));
        return;
    }
    if (w < 1 && sagitta_of(&c) > c.rounding) {
        ellipse e = ellipse_of(&c);
        if (isfinite(e.rx) && isfinite(e.ry)) {
            put_command(out, e, false, &c, p + 4);
            return;
        }
    }
    /* It has no width that doubles can show, but may still run beyond its chord's end. */
    bzi_put(out, "Q");
    for (int k = 0; k < 2; k++) {
        bzi_put_number(out, p[2 + k] - c.across[k] * c.unit * (1 - w) / (1 + w));
        bzi_put(out, " ");
    }
    bzi_put_numbers(out, p + 4, 2, " ");
}

/* Half a circle is exact if its diameter is a difference of two coordinates. */
static bool is_plain_half(ellipse e, const double *from, const double *to, double half_sweep) {
    bool level = from[1] == to[1], upright = from[0] == to[0];
    return e.degrees == 0 && fabs(cos(half_sweep)) <= ROUNDING &&
           (level ? fabs(to[0] - from[0]) == 2 * e.rx
                  : upright && fabs(to[1] - from[1]) == 2 * e.ry);
}

static bool put_whole(bzi_sink *out, const bzi_curve *conics, size_t count) {
    const bzi_curve *widest = conics;
    double half_sweep = 0;
    for (size_t i = 0; i < count; i++) {
        if (!bzi_is_elliptical(&conics[i]))
            return false;
        half_sweep += acos(middle_weight(&conics[i]));
        widest = middle_weight(&conics[i]) < middle_weight(widest) ? &conics[i] : widest;
    }
    conic c = conic_of(widest->points, middle_weight(widest));
    /* A short arc tells its radii too roughly to be carried beyond its own ends. */
    if (half_sweep < HALF_TURN / 4 || !(sagitta_of(&c) > c.rounding))
        return false;
    ellipse e = ellipse_of(&c);
    const double *to = conics[count - 1].points + 4;
    bool steady = fmin(fabs(cos(half_sweep)), sin(half_sweep)) * MOST_MAGNIFICATION >= 1;
    if (!isfinite(e.rx + e.ry) || !(steady || is_plain_half(e, conics->points, to, half_sweep)))
        return false;
    put_command(out, e, steady && half_sweep > HALF_TURN / 2, &c, to);
    return true;
}

void bzi_put_arc(bzi_sink *out, const bzi_curve *conics, size_t count) {
    if (count > 1 && put_whole(out, conics, count))
        return;
    for (size_t i = 0; i < count; i++)
        put_conic(out, conics[i].points, conics[i].weights ? middle_weight(&conics[i]) : 1);
}
