/* SISL's s1953 and s1955, which seek the global minimum. */
#include <math.h>
#include <stdlib.h>

#include <sisl.h>

#include "asked.h"

#define RESOLUTION 1e-9

static double distance_from(SISLCurve *curve, double t, const double *point) {
    double own[3], square = 0;
    int span = 0, status;
    s1221(curve, 0, t, &span, own, &status);
    for (int i = 0; i < curve->idim; i++)
        square += (own[i] - point[i]) * (own[i] - point[i]);
    return sqrt(square);
}

static double nearest(void *curve, const double *point) {
    int count = 0, stretch_count = 0, status = 0;
    double *t = NULL, best = NAN;
    SISLIntcurve **stretches = NULL;
    s1953(curve, (double *)point, ((SISLCurve *)curve)->idim, 0, RESOLUTION, &count, &t,
          &stretch_count, &stretches, &status);
    if (status >= 0 && count + stretch_count)
        best = distance_from(curve, count ? t[0] : stretches[0]->epar1[0], point);
    free(t);
    if (stretches)
        freeIntcrvlist(stretches, stretch_count);
    return best;
}

static double distance(void *a, void *b) {
    int count = 0, stretch_count = 0, span = 0, status = 0;
    double *s = NULL, *t = NULL, best = NAN, point[3];
    SISLIntcurve **stretches = NULL;
    s1955(a, b, 0, RESOLUTION, &count, &s, &t, &stretch_count, &stretches, &status);
    if (status >= 0 && count + stretch_count) {
        s1221(b, 0, count ? t[0] : stretches[0]->epar2[0], &span, point, &status);
        best = distance_from(a, count ? s[0] : stretches[0]->epar1[0], point);
    }
    free(s);
    free(t);
    if (stretches)
        freeIntcrvlist(stretches, stretch_count);
    return best;
}

const asked asked_sisl = {&peer_sisl, .nearest = nearest, .distance = distance};
