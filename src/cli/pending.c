/* Temporary: stands in for library functions that are declared but not built yet. */
#include <bzisect/index.h>
#include <bzisect/io.h>
#pragma GCC diagnostic ignored "-Wunused-parameter"
#define WEAK __attribute__((weak))
#define NO bzi_context_fail(c, BZI_ERROR_ARGUMENT, "%s is not built yet", __func__)
typedef bzi_context *C;
typedef const double *D;
WEAK bzi_status bzi_index_new(C c, bzi_path *const *p, const bzi_fill *f, size_t n, bzi_index **i) {
    return NO;
}
WEAK void bzi_index_free(bzi_index *i) {}
WEAK bzi_status bzi_index_nearest(C c, const bzi_index *i, D p, bzi_nearest *n) {
    return NO;
}
WEAK bzi_status bzi_index_close_pairs(C c, const bzi_index *i, double d, const bzi_nearest **p,
                                      size_t *n) {
    return NO;
}
