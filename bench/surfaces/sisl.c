/* SISL's s1858. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <sisl.h>

#include "../bench.h"
#include "rival.h"

/* Arguments of newCurve() and newSurf(). */
enum {
    POLYNOMIAL = 1,
    RATIONAL = 2,
    COPY_ARRAYS = 1
};

typedef struct {
    SISLCurve *curve;
    SISLSurf *surface;
} geometry;

static double *coefficients(const spline *s) {
    size_t count = (size_t)s->counts[0] * (size_t)s->counts[1], each = s->rational ? 4 : 3;
    double *numbers = bench_alloc(count * each, sizeof *numbers);
    for (size_t i = 0; i < count; i++)
        memcpy(numbers + i * each, s->points[i], each * sizeof *numbers);
    return numbers;
}

static void *prepare(const spline *a, const spline *b) {
    geometry *own = bench_alloc(1, sizeof *own);
    double *numbers[2] = {coefficients(a), coefficients(b)};
    own->curve = newCurve(a->counts[0], a->degrees[0] + 1, a->knots[0], numbers[0],
                          a->rational ? RATIONAL : POLYNOMIAL, 3, COPY_ARRAYS);
    own->surface =
        newSurf(b->counts[0], b->counts[1], b->degrees[0] + 1, b->degrees[1] + 1, b->knots[0],
                b->knots[1], numbers[1], b->rational ? RATIONAL : POLYNOMIAL, 3, COPY_ARRAYS);
    free(numbers[0]);
    free(numbers[1]);
    return own;
}

static bool intersect(void *data, double eps, found_params *found) {
    geometry *own = data;
    int points = 0, overlap_count = 0, status = 0;
    double *on_surface = NULL, *on_curve = NULL;
    SISLIntcurve **overlaps = NULL;
    s1858(own->surface, own->curve, 0, eps, &points, &on_surface, &on_curve, &overlap_count,
          &overlaps, &status);
    if (status < 0)
        return false;
    for (int i = 0; i < points; i++)
        add_param(found, on_curve[i]);
    for (int i = 0; i < overlap_count; i++) {
        double lo = INFINITY, hi = -INFINITY;
        for (int k = 0; k < overlaps[i]->ipoint; k++) {
            lo = fmin(lo, overlaps[i]->epar2[k]);
            hi = fmax(hi, overlaps[i]->epar2[k]);
        }
        add_param(found, lo);
        add_param(found, hi);
    }
    free(on_surface);
    free(on_curve);
    if (overlaps)
        freeIntcrvlist(overlaps, overlap_count);
    return true;
}

static void release(void *data) {
    geometry *own = data;
    freeCurve(own->curve);
    freeSurf(own->surface);
    free(own);
}

const rival rival_sisl = {"SISL", prepare, intersect, release};
