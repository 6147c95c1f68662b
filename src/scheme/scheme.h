/* What a scheme holds: its mask, and the constants that follow from it. */
#ifndef BZI_SCHEME_SCHEME_H
#define BZI_SCHEME_SCHEME_H

#include <bzisect/scheme.h>

enum {
    BZI_MAX_TAPS = 2 * BZI_MAX_MASK_LENGTH,
    BZI_CONSTANTS = BZI_CONSTANT_NET_DELTA + 1,
    /* The basis functions are sampled this many steps deep. What lies between the samples then adds
     * under 1% to the heights of the named schemes. */
    BZI_SAMPLED_STEPS = 6
};

/* One rule, without its zeros: a point is the sum of weights[i] * points[offsets[i]]. */
typedef struct {
    int count;
    int offsets[BZI_MAX_MASK_LENGTH];
    double weights[BZI_MAX_MASK_LENGTH];
} bzi_stencil;

/* Bounds a linear function of a polygon's differences. If none is longer than A, and none differs
 * from the next by more than B, it is at most plain * A, and at most level * A + slope * B. */
typedef struct {
    double plain, level, slope;
} bzi_gain;

/* Bounds a linear function of a window's differences by the sum of each[i] * |difference i|. */
typedef struct {
    double each[BZI_MAX_TAPS], total;
} bzi_weighing;

struct bzi_scheme {
    /* The mask is odd[0], even[0], odd[1], even[1], ..., less the zeros at its ends. */
    int width;   /* how many points decide one span: one less than there are taps */
    int skipped; /* zeros left out at the start */
    double taps[BZI_MAX_TAPS];
    bzi_stencil rules[2]; /* for points 2i and 2i + 1 of an open polygon, from point i on */
    double constants[BZI_CONSTANTS];
    bool spline;   /* the limit is the uniform B-spline of degree width - 1 */
    bool monotone; /* each new edge is a sum of old ones with no negative share */

    double limit[BZI_MAX_TAPS]; /* a span's start, from the first width - 1 points of its window */
    double lead;                /* how many edges of the window lie before that start */
    int order;            /* of the differences: 2, or 1 if even steps on a line do not stay even */
    int generated_degree; /* samples of a polynomial of at most this degree refine to the like */
    bzi_weighing height, wobble;
    bool smooth; /* the limit has a derivative, and `wobble` holds */
    bzi_gain differences[BZI_SAMPLED_STEPS + 1]; /* after so many steps */
    bzi_gain changes[BZI_SAMPLED_STEPS + 1];     /* from one of those differences to the next */
    bzi_gain error;                              /* between a polygon and its limit */
    double growth; /* no point of any depth is farther out than this times the farthest given */
};

/* How many points one step makes of `count`. */
static inline size_t bzi_refined_count(const bzi_scheme *scheme, size_t count, bool closed) {
    return closed ? 2 * count : 2 * count + 1 - (size_t)scheme->width;
}

/* One step on a polygon of `count` items, each of `size` numbers. */
void bzi_refine_line(const bzi_scheme *scheme, const double *from, size_t count, size_t size,
                     bool closed, double *to);

/* Whether two schemes have the same rules. With `reversed`, whether the windows of `a`, read
 * backwards, follow the rules of `b`. */
bool bzi_scheme_same(const bzi_scheme *a, const bzi_scheme *b, bool reversed);

#endif
