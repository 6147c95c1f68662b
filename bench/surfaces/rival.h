/* A library that intersects a curve with a surface, behind one interface. */
#ifndef BENCH_SURFACES_RIVAL_H
#define BENCH_SURFACES_RIVAL_H

#include <stdbool.h>
#include <stddef.h>

/* A clamped NURBS. A curve is one row, and has no second axis. */
typedef struct {
    int counts[2], degrees[2];
    bool rational;
    double *knots[2];
    double (*points)[4]; /* x, y and z times the weight, and the weight; row by row */
} spline;

enum {
    MOST_PARAMS = 64
};

/* The curve's parameter at each hit, and at both ends of an overlap. */
typedef struct {
    size_t count; /* may pass what there is room for */
    double s[MOST_PARAMS];
} found_params;

static inline void add_param(found_params *found, double s) {
    if (found->count < MOST_PARAMS)
        found->s[found->count] = s;
    found->count++;
}

typedef struct {
    const char *name;
    /* Builds the library's own geometry, which is not timed. */
    void *(*prepare)(const spline *a, const spline *b);
    bool (*intersect)(void *own, double eps, found_params *found);
    void (*release)(void *own);
} rival;

#ifdef __cplusplus
extern "C" {
#endif
extern const rival rival_sisl, rival_occt;
#ifdef __cplusplus
}
#endif

#endif
