/* Temporary: stands in for library functions that are declared but not built yet. */
#include <bzisect/index.h>
#include <bzisect/io.h>
#pragma GCC diagnostic ignored "-Wunused-parameter"
#define WEAK __attribute__((weak))
#define NO bzi_context_fail(c, BZI_ERROR_ARGUMENT, "%s is not built yet", __func__)
typedef bzi_context *C;
typedef const double *D;
WEAK bzi_status bzi_curve_nearest(C c, const bzi_curve *a, D p, bzi_nearest *n) {
    return NO;
}
WEAK bzi_status bzi_path_nearest(C c, const bzi_path *a, D p, bzi_nearest *n) {
    return NO;
}
WEAK bzi_status bzi_curve_distance(C c, const bzi_curve *a, const bzi_curve *b, bzi_nearest *n) {
    return NO;
}
WEAK bzi_status bzi_path_distance(C c, const bzi_path *a, const bzi_path *b, bzi_nearest *n) {
    return NO;
}
WEAK bzi_status bzi_path_winding(C c, const bzi_path *a, bzi_fill f, D p, double e,
                                 bzi_enclosure *n) {
    return NO;
}
WEAK bzi_result bzi_curve_intersect_linear(C c, const bzi_curve *a, const bzi_linear *b, double e) {
    return (bzi_result){NO};
}
WEAK bzi_result bzi_path_intersect_linear(C c, const bzi_path *a, const bzi_linear *b, double e) {
    return (bzi_result){NO};
}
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
WEAK bzi_status bzi_surface_new_bezier(C c, const bzi_net *n, D w, bzi_surface **s) {
    return NO;
}
WEAK bzi_status bzi_surface_new_nurbs(C c, const bzi_net *n, D w, const bzi_knots *u,
                                      const bzi_knots *v, bzi_surface **s) {
    return NO;
}
WEAK bzi_status bzi_surface_new_limit(C c, const bzi_scheme *m, const bzi_net *n, bzi_estimate e,
                                      bzi_surface **s) {
    return NO;
}
WEAK bzi_surface_result bzi_curve_intersect_surface(C c, const bzi_curve *a, const bzi_surface *b,
                                                    double e) {
    return (bzi_surface_result){NO};
}
WEAK bzi_surface_result bzi_path_intersect_surface(C c, const bzi_path *a, const bzi_surface *b,
                                                   double e) {
    return (bzi_surface_result){NO};
}
WEAK bzi_surface_result bzi_linear_intersect_surface(C c, const bzi_linear *a, const bzi_surface *b,
                                                     double e) {
    return (bzi_surface_result){NO};
}
WEAK bzi_status bzi_surface_nearest(C c, const bzi_surface *s, D p, bzi_surface_foot *n) {
    return NO;
}
