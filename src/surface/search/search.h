/* Searching a surface for where one span of a curve is within reach of it. */
#ifndef BZI_SURFACE_SEARCH_SEARCH_H
#define BZI_SURFACE_SEARCH_SEARCH_H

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

/* Appends contacts whose ranges cover all of the span that is within eps, in no order. Fails with
 * BZI_ERROR_LIMIT or BZI_ERROR_MEMORY. */
bzi_status bzi_search_surface_portable(const bzi_surface_job *job);
bzi_status bzi_search_surface_avx2(const bzi_surface_job *job);

static inline bzi_status bzi_search_surface(const bzi_surface_job *job) {
#ifdef BZI_HAS_AVX2_KERNELS
    if (!job->options->portable && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return bzi_search_surface_avx2(job);
#endif
    return bzi_search_surface_portable(job);
}

#endif
