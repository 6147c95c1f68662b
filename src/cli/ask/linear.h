/* The library measures and meets lines and rays only with curves. So where one is the other
 * operand, or its distance is asked, a stretch that holds the answer stands in for it. */
#ifndef CLI_ASK_LINEAR_H
#define CLI_ASK_LINEAR_H

#include "read/operand.h"

typedef struct {
    double range[2]; /* of the line's parameter */
    double ends[6];
} cli_stretch;

/* It holds the foot of every point in the box. */
cli_stretch stretch_beside(const bzi_linear *linear, const double *least, const double *greatest);

/* It holds, well inside, where the two come nearest. The other may be a plane. */
cli_stretch stretch_toward(const bzi_linear *linear, const bzi_linear *other);

static inline double parameter_along(const cli_stretch *stretch, double share) {
    return (1 - share) * stretch->range[0] + share * stretch->range[1];
}

/* Writes the direction or normal at length 1, and returns its length. */
double unit_direction(const bzi_linear *linear, double *unit);

#endif
