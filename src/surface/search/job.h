/* What a search of a surface is given, and what it finds. */
#ifndef BZI_SURFACE_SEARCH_JOB_H
#define BZI_SURFACE_SEARCH_JOB_H

#include "intersect/region/place.h"
#include "surface/surface.h"

/* A point of the curve that is within reach, with its foot. */
typedef struct {
    bzi_place place; /* exactly 0 or 1 only at a span's end */
    double lo, hi;   /* the span is within reach between these too */
    uint32_t patch[2];
    double at[2], gap;
    bzi_direction heading; /* the way it passes through, where that cannot change nearby */
    bool parallel;
    bool stalls;       /* the curve stops here, as at a cusp */
    bool on_border;    /* the curve passes on to the patch here, or off it */
    bool on_free_edge; /* or within reach of one */
} bzi_surface_contact;

typedef struct {
    const bzi_options *options;
    bzi_worker *worker;
    const bzi_operands *curve; /* its first chain, in the surface's frame */
    const bzi_scheme *scheme;  /* of a limit span */
    uint32_t span;
    const bzi_surface *surface;
    bzi_array *contacts;
} bzi_surface_job;

#endif
