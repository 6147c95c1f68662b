/* A library that answers queries, behind one interface. What it does not offer is null. */
#ifndef BENCH_QUERIES_ASKED_H
#define BENCH_QUERIES_ASKED_H

#include "../peers/peer.h"

/* Each function takes the library's own types, and gives NaN for a failure. */
typedef struct {
    const peer *base; /* its name, and the curves that it takes */
    /* Null for the base's. Converting is not timed. */
    void *(*convert)(const bzi_curve *curve);
    void (*release)(void *own);
    double (*nearest)(void *curve, const double *point); /* the distance */
    double (*distance)(void *a, void *b);
    void *(*convert_outline)(const bzi_subpath *subpaths, size_t count);
    void (*release_outline)(void *own);
    double (*winding)(void *outline, const double *point);
} asked;

#ifdef __cplusplus
extern "C" {
#endif
extern const asked asked_lib2geom, asked_occt, asked_sisl;
#ifdef __cplusplus
}
#endif

#endif
