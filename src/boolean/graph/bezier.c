#include "boolean/graph/bezier.h"

enum {
    MOST_STEPS = 100 /* of a bracketed root: more than bisection needs for every bit */
};

/* Points times their weights, with the first weight made 1. */
BZI_INLINE void lift(const bzi_bezier *c, int n, bool rational, xy *p, double *w) {
    for (int i = 0; i <= n; i++) {
        w[i] = rational ? c->weights[i] / c->weights[0] : 1;
        p[i] = rational ? c->points[i] * w[i] : c->points[i];
    }
}

/* One step of de Casteljau's algorithm, in the form that keeps a constant coordinate exact. */
BZI_INLINE void blend(xy *p, double *w, bool rational, int to, int from, double t) {
    p[to] += (p[from] - p[to]) * t;
    if (rational)
        w[to] = w[to] * (1 - t) + w[from] * t;
}

BZI_INLINE xy point_of(const bzi_bezier *c, int n, bool rational, double t, xy *velocity) {
    xy p[BZI_MAX_POINTS];
    double w[BZI_MAX_POINTS];
    lift(c, n, rational, p, w);
    for (int level = n; level > 1; level--)
        for (int i = 0; i < level; i++)
            blend(p, w, rational, i, i + 1, t);
    xy step = p[1] - p[0];
    double growth = w[1] - w[0];
    blend(p, w, rational, 0, 1, t);
    xy point = rational ? p[0] / w[0] : p[0];
    *velocity = (rational ? (step - point * growth) / w[0] : step) * (double)n;
    return point;
}

xy bzi_bezier_point(const bzi_bezier *c, double t, xy *velocity) {
    if (c->weights || c->degree > 3)
        return point_of(c, c->degree > 1 ? c->degree : 1, c->weights, t, velocity);
    return c->degree == 3   ? point_of(c, 3, false, t, velocity)
           : c->degree == 2 ? point_of(c, 2, false, t, velocity)
                            : point_of(c, 1, false, t, velocity);
}

BZI_INLINE void section_of(const bzi_bezier *c, int n, bool rational, double t0, double t1,
                           const bzi_bezier *section) {
    xy p[BZI_MAX_POINTS];
    double w[BZI_MAX_POINTS], from = least(t0, t1), to = greatest(t0, t1);
    lift(c, n, rational, p, w);
    if (from > 0)
        for (int level = n; level > 0; level--)
            for (int i = 0; i < level; i++)
                blend(p, w, rational, i, i + 1, from);
    if (to < 1) {
        double back = (1 - to) / (1 - from);
        for (int level = 0; level < n; level++)
            for (int i = n; i > level; i--)
                blend(p, w, rational, i, i - 1, back);
    }
    for (int i = 0; i <= n; i++) {
        int place = t0 > t1 ? n - i : i;
        section->points[place] = !rational ? p[i] : w[i] > 0 ? p[i] / w[i] : c->points[i];
        if (rational)
            section->weights[place] = w[i];
    }
}

/* From the nearer end, which keeps both exact. */
BZI_INLINE xy line_point(const xy *ends, double t) {
    int nearer = t > 0.5;
    return ends[nearer] + (ends[1] - ends[0]) * (t - nearer);
}

void bzi_bezier_section(const bzi_bezier *c, double t0, double t1, const bzi_bezier *section) {
    if (c->weights || c->degree > 3)
        section_of(c, c->degree, c->weights, t0, t1, section);
    else if (c->degree == 3)
        section_of(c, 3, false, t0, t1, section);
    else if (c->degree == 2)
        section_of(c, 2, false, t0, t1, section);
    else {
        section->points[0] = line_point(c->points, t0);
        section->points[1] = line_point(c->points, t1);
    }
}

int bzi_bezier_extremes(const bzi_bezier *c, double *params) {
    const xy *p = c->points;
    xy first = p[1] - p[0], last = p[c->degree] - p[c->degree - 1];
    xy middle = c->degree == 3 ? p[2] - p[1] : (first + last) / 2;
    int count = 0;
    for (int k = 0; k < 2; k++) {
        double discriminant = middle[k] * middle[k] - first[k] * last[k];
        if (discriminant <= 0)
            continue;
        double fall = first[k] - middle[k], q = fall + copysign(sqrt(discriminant), fall);
        double bend = fall + (last[k] - middle[k]);
        double roots[] = {first[k] / q, fabs(bend) > fabs(q) ? q / bend : 0};
        for (int r = 0; r < 2; r++) {
            if (roots[r] <= 0 || roots[r] >= 1)
                continue;
            int i = count++;
            for (; i > 0 && params[i - 1] > roots[r]; i--)
                params[i] = params[i - 1];
            params[i] = roots[r];
        }
    }
    return count;
}

double bzi_bezier_reach(const bzi_bezier *c, xy from) {
    double square = 0;
    for (int i = 0; i <= c->degree; i++)
        square = greatest(square, xy_square(c->points[i] - from));
    return sqrt(square);
}

double bzi_bezier_pull(const bzi_bezier *c, xy start, xy end, xy *axis) {
    xy *p = c->points, old = p[0], chord = p[c->degree] - old, shift = start - old;
    xy stretch = end - p[c->degree] - shift;
    xy change = xy_times(stretch, chord * (xy){1, -1}) / xy_square(chord);
    double square = 0;
    for (int i = 0; i <= c->degree; i++) {
        xy move = shift + xy_times(change, p[i] - old);
        square = greatest(square, xy_square(move));
        p[i] += move;
    }
    p[0] = start;
    p[c->degree] = end;
    *axis = xy_unit(*axis + xy_times(change, *axis));
    return sqrt(square);
}

/* Newton's method within a bracket. It stops once the bound on the slope puts the point clear. */
bzi_foot bzi_bezier_foot(const bzi_bezier *c, xy axis, xy point, double margin, double noise) {
    xy start = c->points[0], end = c->points[c->degree];
    double past = xy_dot(point - start, axis), left = xy_dot(end - point, axis);
    if (past <= 0 || left <= 0) {
        xy at = past <= 0 ? start : end;
        return (bzi_foot){xy_cross(axis, point - at), past > 0, at,
                          xy_square(point - at) <= margin * margin};
    }
    double lo = 0, hi = 1, t = past / (past + left);
    if (c->degree == 1 && !c->weights) {
        double height = xy_cross(axis, point - start);
        return (bzi_foot){height, t, start + (end - start) * t, fabs(height) <= margin};
    }
    for (int step = 0;; step++) {
        xy velocity, at = bzi_bezier_point(c, t, &velocity);
        double ahead = xy_dot(point - at, axis), height = xy_cross(axis, point - at);
        bool clear = fabs(height) > margin + BZI_STEEPEST * fabs(ahead);
        if (clear || fabs(ahead) <= noise || step == MOST_STEPS)
            return (bzi_foot){height, t, at, !clear};
        *(ahead > 0 ? &lo : &hi) = t;
        double speed = xy_dot(velocity, axis), next = speed > 0 ? t + ahead / speed : lo;
        t = next > lo && next < hi ? next : (lo + hi) / 2;
    }
}
