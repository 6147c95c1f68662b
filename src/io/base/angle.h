/* Angles as files give them, in degrees. */
#ifndef BZI_IO_BASE_ANGLE_H
#define BZI_IO_BASE_ANGLE_H

#include <math.h>

#define HALF_TURN 3.14159265358979323846 /* in radians */

typedef struct {
    double cosine, sine;
} bzi_turn;

/* Exact at quarter turns, so that rotated edges that coincide still do. */
static inline bzi_turn turn_by(double degrees) {
    int quarters;
    double rest = remquo(degrees, 90, &quarters) * (HALF_TURN / 180);
    const double cycle[] = {cos(rest), -sin(rest), -cos(rest), sin(rest)};
    return (bzi_turn){cycle[quarters & 3], cycle[(quarters + 3) & 3]};
}

#endif
