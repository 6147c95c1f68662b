#include "ask/linear.h"

#include <float.h>

/* The sine of an angle that is only rounding. */
#define PARALLEL (8 * DBL_EPSILON)

static double dot(const double *a, const double *b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static double length_of(const double *v) {
    return hypot(hypot(v[0], v[1]), v[2]);
}

double unit_direction(const bzi_linear *linear, double *unit) {
    double length = length_of(linear->direction);
    for (int k = 0; k < 3; k++)
        unit[k] = linear->direction[k] / length;
    return length;
}

/* Between two signed distances from the origin. */
static cli_stretch stretch_between(const bzi_linear *linear, double from, double to) {
    cli_stretch stretch = {{from, to}};
    double way[3], length = unit_direction(linear, way);
    for (int end = 0; end < 2; end++) {
        double along = linear->kind == BZI_RAY ? larger(stretch.range[end], 0) : stretch.range[end];
        stretch.range[end] = along / length;
        for (int k = 0; k < 3 && k < linear->dim; k++)
            stretch.ends[end * linear->dim + k] = linear->origin[k] + along * way[k];
    }
    return stretch;
}

cli_stretch stretch_beside(const bzi_linear *linear, const double *least, const double *greatest) {
    double way[3], from = 0, to = 0;
    unit_direction(linear, way);
    for (int k = 0; k < 3 && k < linear->dim; k++) {
        from += ((way[k] > 0 ? least : greatest)[k] - linear->origin[k]) * way[k];
        to += ((way[k] > 0 ? greatest : least)[k] - linear->origin[k]) * way[k];
    }
    return stretch_between(linear, from, to);
}

/* That is no farther off than the distance of the origins over the sine of the angle. */
cli_stretch stretch_toward(const bzi_linear *linear, const bzi_linear *other) {
    double way[3], other_way[3], apart[3], across[3];
    double length = unit_direction(linear, way);
    unit_direction(other, other_way);
    double cosine = dot(way, other_way);
    for (int k = 0; k < 3; k++) {
        apart[k] = other->origin[k] - linear->origin[k];
        across[k] = way[k] - cosine * other_way[k];
    }
    double sine = other->kind == BZI_PLANE ? fabs(cosine) : length_of(across);
    double reach = 2 * length_of(apart) / (sine > PARALLEL ? sine : 1);
    /* A power of two keeps round numbers round. */
    reach = ldexp(length, ilogb(larger(reach, length_of(linear->origin)) / length + DBL_MIN) + 1);
    reach = length_of(apart) > 0 ? reach : larger(reach, length);
    return stretch_between(linear, -reach, reach);
}
