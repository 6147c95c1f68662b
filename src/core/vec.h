/* Points and vectors. The plane is z = 0, so one formula serves 2D and 3D. */
#ifndef BZI_CORE_VEC_H
#define BZI_CORE_VEC_H

#include <math.h>

#define BZI_PI 3.14159265358979323846

/* For kernels that the compiler must specialise on constant arguments. Under a sanitizer that would
 * take minutes, and gain nothing; and whoever asks for small code gets it. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define BZI_SANITIZED
#endif
#endif
#if defined(BZI_SANITIZED) || defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) ||     \
    defined(__OPTIMIZE_SIZE__)
#define BZI_INLINE static inline
#else
#define BZI_INLINE static inline __attribute__((always_inline))
#endif

typedef struct {
    double x, y, z;
} vec;

/* fmin and fmax are library calls, for the sake of NaNs that checked input cannot hold. */
BZI_INLINE double least(double a, double b) {
    return a < b ? a : b;
}

BZI_INLINE double greatest(double a, double b) {
    return a > b ? a : b;
}

BZI_INLINE double clamp(double x, double lo, double hi) {
    return least(greatest(x, lo), hi);
}

BZI_INLINE vec vec_load(const double *p, int dim) {
    return (vec){p[0], p[1], dim == 3 ? p[2] : 0};
}

BZI_INLINE void vec_store(double *p, vec v, int dim) {
    p[0] = v.x;
    p[1] = v.y;
    if (dim == 3)
        p[2] = v.z;
}

BZI_INLINE vec vec_add(vec a, vec b) {
    return (vec){a.x + b.x, a.y + b.y, a.z + b.z};
}

BZI_INLINE vec vec_sub(vec a, vec b) {
    return (vec){a.x - b.x, a.y - b.y, a.z - b.z};
}

BZI_INLINE vec vec_scale(vec a, double k) {
    return (vec){a.x * k, a.y * k, a.z * k};
}

BZI_INLINE vec vec_least(vec a, vec b) {
    return (vec){least(a.x, b.x), least(a.y, b.y), least(a.z, b.z)};
}

BZI_INLINE vec vec_greatest(vec a, vec b) {
    return (vec){greatest(a.x, b.x), greatest(a.y, b.y), greatest(a.z, b.z)};
}

BZI_INLINE double vec_dot(vec a, vec b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

BZI_INLINE vec vec_cross(vec a, vec b) {
    return (vec){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* Squares its argument: scale to unit size first (see curve/frame.h). */
BZI_INLINE double vec_length(vec a) {
    return sqrt(vec_dot(a, a));
}

BZI_INLINE double vec_distance(vec a, vec b) {
    return vec_length(vec_sub(a, b));
}

/* The zero vector stays zero. */
BZI_INLINE vec vec_unit(vec a) {
    double length = vec_length(a);
    return length > 0 ? vec_scale(a, 1 / length) : a;
}

#endif
