/* Searching a surface for where one span of a curve is within reach of it. */
#ifndef BZI_SURFACE_SEARCH_SEARCH_H
#define BZI_SURFACE_SEARCH_SEARCH_H

#include "surface/search/job.h"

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
