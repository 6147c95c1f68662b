/* Seeded sets of long curves that run side by side, and now and then touch or cross. */
#ifndef TESTS_SCENE_FAMILIES_H
#define TESTS_SCENE_FAMILIES_H

#include "../support/test.h"

enum {
    FAMILY_PATHS = 96,
    FAMILY_KINDS = 7
};

typedef struct {
    bzi_path *paths[FAMILY_PATHS];
    int dim;
    double size, offset; /* the curves lie within about `size` of the point (offset, offset) */
    double spacing;
} family;

/* Lines, arcs of circles, cubics, rational curves, curves of degree 7, two in space, and limit
 * curves, by turns. Each is a copy of one model, a little larger than the last. */
static inline family family_new(bzi_context *context, rng *r, int kind) {
    static const int degrees[FAMILY_KINDS] = {1, 2, 3, 3, 7, 1, 3},
                     exponents[] = {0, 0, -150, 150, -900, 900};
    bool limit = kind == 4 && random_int(r, 0, 1);
    family f = {.dim = kind >= 5 ? 3 : 2, .size = ldexp(1, exponents[random_int(r, 0, 5)])};
    f.offset = random_int(r, 0, 2) ? 0 : 1e4 * f.size;
    f.spacing = 1e-3 * f.size;
    bzi_scheme *scheme = NULL;
    assert_ok(bzi_scheme_new_named(context, "chaikin", NULL, &scheme));
    owned_curve model = random_curve(r, degrees[kind], f.dim, kind == 3 ? 2 : 0);
    for (int i = 0; i <= model.degree; i++) {
        double angle = 0.2 + (kind == 1 ? acos(0.0) : 1.2) * i / model.degree;
        double radius = kind == 1 ? (i == 1 ? sqrt(2) : 1) : 1 + model.points[i * f.dim] / 4;
        model.points[i * f.dim] = radius * cos(angle);
        model.points[i * f.dim + 1] = radius * sin(angle);
    }
    model.rational |= kind == 1;
    model.weights[1] = kind == 1 ? sqrt(0.5) : model.weights[1];
    for (int i = 0; i < FAMILY_PATHS; i++) {
        owned_curve curve = model;
        double grown = f.size + f.spacing * (i + random_between(r, 0, 1));
        double jolt = i % 8 ? 0 : 3 * f.spacing;
        for (int k = 0; k < (curve.degree + 1) * f.dim; k++)
            curve.points[k] = f.offset + model.points[k] * grown + jolt * random_between(r, -1, 1);
        bzi_curve seen = view(&curve);
        bzi_net net = {f.dim, 1, (size_t)curve.degree + 1, curve.points};
        assert_ok(bzi_path_new(context, f.dim, &f.paths[i]));
        assert_ok(limit && i % 4 == 0 ? bzi_path_add_limit_curve(context, f.paths[i], scheme, &net)
                                      : bzi_path_add_curve(context, f.paths[i], &seen));
    }
    bzi_scheme_free(scheme);
    return f;
}

static inline void family_free(family *f) {
    for (int i = 0; i < FAMILY_PATHS; i++)
        bzi_path_free(f->paths[i]);
}

static inline void assert_same_hit(const bzi_hit *a, const bzi_hit *b) {
    assert_true(a->s == b->s && a->t == b->t && a->s_end == b->s_end && a->t_end == b->t_end);
    assert_true(a->segment_a == b->segment_a && a->segment_b == b->segment_b);
    assert_true(a->kind == b->kind && a->crosses == b->crosses);
}

#endif
