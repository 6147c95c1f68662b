/* libbzisect finds where curves meet. Include this header alone.
 *
 * What holds for every function, unless its own comment says otherwise:
 *
 * Errors   A function that can fail takes a context first and returns a bzi_status, alone or in a
 *          bzi_result. bzi_context_message() then names the cause and the place. A failed call
 *          leaves its other arguments as they were. Any of them may fail with BZI_ERROR_NULL or
 *          BZI_ERROR_MEMORY. The library never prints or aborts.
 * Memory   What bzi_X_new() or a "bzi_X **" argument gives you, free with bzi_X_free(). Pass the
 *          result of bzi_intersect() to bzi_result_free(); for any other that is safe but needless.
 *          Arrays given to you as const belong to the context.
 *          Your own arrays are never kept after a call returns.
 * Threads  A context serves one thread at a time. Threads may share anything passed as const.
 *          The library has no mutable global state.
 */
#ifndef BZISECT_H
#define BZISECT_H

#include <bzisect/approximate.h>
#include <bzisect/base.h>
#include <bzisect/boolean.h>
#include <bzisect/context.h>
#include <bzisect/criterion.h>
#include <bzisect/curve.h>
#include <bzisect/flatten.h>
#include <bzisect/index.h>
#include <bzisect/intersect.h>
#include <bzisect/number.h>
#include <bzisect/path.h>
#include <bzisect/query.h>
#include <bzisect/scene.h>
#include <bzisect/scheme.h>
#include <bzisect/split.h>
#include <bzisect/surface.h>

#ifdef BZISECT_SHORT_NAMES
/* bzi_intersect() under its short name. */
static inline bzi_result intersect(const bzi_curve *a, const bzi_curve *b, double eps) {
    return bzi_intersect(a, b, eps);
}
#endif

#endif
