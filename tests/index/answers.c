/* An index answers as its shapes do when each is asked in turn. */
#include <pthread.h>

#include "../scene/families.h"
#include "../support/drawings.h"

enum {
    PROBES = 24
};

typedef struct {
    bzi_context *context, *second; /* for the index, and for the shapes */
    const family *f;
    bzi_fill fills[FAMILY_PATHS];
    bzi_index *index;
    rng r;
    double eps;
} trial;

/* Returns how many things it found. */
typedef size_t check_fn(trial *t);

static bool is_drawn(const bzi_path *path) {
    return bzi_path_box(path, (double[3]){0}, (double[3]){0});
}

/* On a grid, so that probes meet corners and run along sides. One path is empty, one has a long
 * subpath, and one is a NURBS. */
static family outlines_new(bzi_context *context, rng *r) {
    family f = {.dim = 2, .size = 16, .spacing = 1};
    for (int i = 0; i < FAMILY_PATHS; i++) {
        drawing d = {context, BZI_OK, f.paths, (size_t)i};
        begin_path(&d);
        int x = random_int(r, 0, 16), y = random_int(r, 0, 16), span = i == 7 ? 12 : 3;
        for (int subpath = 0; subpath < (i < 2 ? 0 : 1 + i % 2); subpath++) {
            d.started = false;
            for (int k = i == 7 ? 150 : random_int(r, 2, 6); k > 0; k--)
                add_point(&d, x + random_int(r, 0, span), y + random_int(r, 0, span));
            if (i % 3)
                close_path(&d);
        }
        assert_ok(d.status);
    }
    assert_ok(bzi_path_add_nurbs(context, f.paths[1], 2, (double[]){0, 0, 3, 17, 15, 14, 12, 1},
                                 (double[]){1, 2, 0.5, 1}, 4, (double[]){0, 0, 0, 1, 3, 3, 3}, 7));
    return f;
}

static size_t check_all_kinds(void **state, check_fn *check) {
    trial t = {*state, .r = {11}};
    size_t found = 0;
    assert_ok(bzi_context_new(&t.second));
    for (long round = 0; round < test_rounds(2L * (FAMILY_KINDS + 2)); round++) {
        int kind = (int)(round % (FAMILY_KINDS + 2)) - 2;
        family f = kind < 0 ? outlines_new(*state, &t.r) : family_new(*state, &t.r, kind);
        for (int i = 0; i < FAMILY_PATHS; i++)
            t.fills[i] = i % 4 == 3 ? BZI_FILL_EVEN_ODD : BZI_FILL_NONZERO;
        t.f = &f;
        t.eps = round % 2 ? f.spacing / 16 : 0;
        assert_ok(bzi_context_set_threads(*state, 1 + (int)(round % 3)));
        assert_ok(bzi_index_new(*state, f.paths, t.fills, FAMILY_PATHS, &t.index));
        found += check(&t);
        bzi_index_free(t.index);
        family_free(&f);
    }
    bzi_context_free(t.second);
    return found;
}

static void random_points(trial *t, double *points, int count) {
    for (int i = 0; i < count * t->f->dim; i++) {
        double share =
            i / t->f->dim % 2 ? random_between(&t->r, 0, 1.25) : random_int(&t->r, 0, 20) / 16.0;
        points[i] = t->f->offset + t->f->size * share;
    }
}

static size_t check_nearest(trial *t) {
    double points[PROBES * 3];
    bzi_nearest batch[PROBES], alone, own;
    random_points(t, points, PROBES);
    assert_ok(bzi_index_nearest_batch(t->context, t->index, points, PROBES, batch));
    double rounding = 0x1p-44 * (t->f->offset + 2 * t->f->size);
    for (int i = 0; i < PROBES; i++) {
        const double *point = points + i * t->f->dim;
        assert_ok(bzi_index_nearest(t->context, t->index, point, &alone));
        assert_memory_equal(&alone, &batch[i], sizeof alone);
        for (uint32_t k = 0; k < FAMILY_PATHS; k++) {
            if (!is_drawn(t->f->paths[k]))
                continue;
            assert_ok(bzi_path_nearest(t->second, t->f->paths[k], point, &own));
            assert_true(own.distance >= alone.distance - rounding);
            assert_true(k != alone.path_a || own.distance <= alone.distance + rounding);
        }
    }
    return PROBES;
}

static size_t check_holders(trial *t) {
    double points[PROBES * 2];
    bzi_holders batch[PROBES];
    size_t found = 0;
    if (t->f->dim == 3)
        return 0;
    random_points(t, points, PROBES);
    assert_ok(bzi_index_holders_batch(t->context, t->index, points, PROBES, t->eps, batch));
    for (int i = 0; i < PROBES; i++) {
        size_t next = 0;
        for (uint32_t k = 0; k < FAMILY_PATHS; k++) {
            bzi_enclosure own = {0};
            if (is_drawn(t->f->paths[k]))
                assert_ok(bzi_path_winding(t->second, t->f->paths[k], t->fills[k], points + 2 * i,
                                           t->eps, &own));
            if (!own.inside && !own.on)
                continue;
            assert_true(next < batch[i].count && batch[i].shapes[next].path == k);
            assert_memory_equal(&batch[i].shapes[next++].enclosure, &own, sizeof own);
        }
        bzi_holders alone;
        assert_ok(bzi_index_holders(t->second, t->index, points + 2 * i, t->eps, &alone));
        assert_true(next == batch[i].count && next == alone.count);
        found += next;
    }
    return found;
}

/* B is a path, or else a line, ray or plane. */
static void compare_hits(trial *t, bzi_result all, const bzi_path *path, const bzi_linear *linear) {
    size_t next = 0;
    assert_ok(all.status);
    for (uint32_t k = 0; k < FAMILY_PATHS; k++) {
        const bzi_path *shape = t->f->paths[k];
        if (!is_drawn(shape))
            continue;
        bzi_result own = path ? bzi_path_intersect(t->second, shape, path, t->eps)
                              : bzi_path_intersect_linear(t->second, shape, linear, t->eps);
        for (size_t i = 0; i < own.count; i++, next++) {
            assert_true(next < all.count && all.hits[next].path_a == k);
            assert_same_hit(&all.hits[next], &own.hits[i]);
        }
    }
    assert_int_equal(next, all.count);
}

static size_t check_paths(trial *t) {
    size_t found = 0;
    for (int i = 0; i < 4; i++) {
        double points[4 * 3];
        bzi_path *path = NULL;
        random_points(t, points, 4);
        assert_ok(bzi_path_new(t->context, t->f->dim, &path));
        assert_ok(bzi_path_add_curve(t->context, path, &(bzi_curve){1 + i % 3, t->f->dim, points}));
        const bzi_path *b = i == 3 ? t->f->paths[40] : path;
        bzi_result all = bzi_index_intersect(t->context, t->index, b, t->eps);
        compare_hits(t, all, b, NULL);
        found += all.count;
        bzi_path_free(path);
    }
    return found;
}

static size_t check_linears(trial *t) {
    size_t found = 0;
    for (int i = 0; i < PROBES; i++) {
        double points[2 * 3] = {0};
        random_points(t, points, 2);
        bzi_linear b = {i % 4 == 0                     ? BZI_LINE
                        : i % 4 == 1 && t->f->dim == 3 ? BZI_PLANE
                                                       : BZI_RAY,
                        t->f->dim};
        for (int c = 0; c < b.dim; c++) {
            b.origin[c] = points[c];
            b.direction[c] = t->f->size * (c == i % 2  ? i % 3 - 0.5
                                           : i % 5 < 2 ? 0
                                                       : random_int(&t->r, -2, 2) / 2.0);
        }
        bzi_result all = bzi_index_intersect_linear(t->context, t->index, &b, t->eps);
        compare_hits(t, all, NULL, &b);
        found += all.count;
        if (b.kind != BZI_RAY)
            continue;
        const bzi_hit *lead = all.hits;
        for (size_t k = 1; k < all.count; k++)
            if (fmin(all.hits[k].t, all.hits[k].t_end) < fmin(lead->t, lead->t_end))
                lead = &all.hits[k];
        bzi_result first = bzi_index_first_hit(t->second, t->index, &b, t->eps);
        assert_ok(first.status);
        assert_int_equal(first.count, all.count > 0);
        if (first.count) {
            assert_int_equal(first.hits->path_a, lead->path_a);
            assert_same_hit(first.hits, lead);
        }
    }
    return found;
}

/* Only neighbours are measured in turn, which is slow: in the families nothing else is close. */
static size_t check_close_pairs(trial *t) {
    const bzi_nearest *pairs;
    size_t count, next = 0;
    double clearance = 0.75 * t->f->spacing, rounding = 0x1p-43 * (t->f->offset + 2 * t->f->size);
    assert_ok(bzi_index_close_pairs(t->context, t->index, clearance, &pairs, &count));
    for (uint32_t a = 0; a < FAMILY_PATHS; a++) {
        for (uint32_t b = a + 1; b < FAMILY_PATHS; b++) {
            bool listed = next < count && pairs[next].path_a == a && pairs[next].path_b == b;
            bzi_nearest own = {INFINITY};
            if (listed || ((b < a + 4 || t->f->spacing == 1) && is_drawn(t->f->paths[a])))
                assert_ok(bzi_path_distance(t->second, t->f->paths[a], t->f->paths[b], &own));
            assert_true(listed == (own.distance < clearance));
            if (listed)
                assert_near(pairs[next++].distance, own.distance, rounding);
        }
    }
    assert_int_equal(next, count);
    return count;
}

static void the_nearest_shape_is_the_nearest_of_all(void **state) {
    assert_true(check_all_kinds(state, check_nearest) > 0);
}

static void the_holders_are_those_that_the_winding_number_gives(void **state) {
    assert_true(check_all_kinds(state, check_holders) > 0);
}

static void a_path_has_the_hits_of_each_shape(void **state) {
    assert_true(check_all_kinds(state, check_paths) > 0);
}

static void lines_rays_and_planes_have_the_hits_of_each_shape(void **state) {
    assert_true(check_all_kinds(state, check_linears) > 0);
}

static void close_pairs_are_all_that_are_nearer_than_the_clearance(void **state) {
    assert_true(check_all_kinds(state, check_close_pairs) > 0);
}

static void draw_level_lines(drawing *d, int n) {
    for (int i = 0; i < n; i++) {
        begin_path(d);
        add_point(d, 0, i);
        add_point(d, 4, i);
    }
}

static void shapes_exactly_a_clearance_apart_are_not_close(void **state) {
    drawing d = draw_new(*state, draw_level_lines, 2);
    bzi_index *index = NULL;
    const bzi_nearest *pairs;
    size_t count;
    assert_ok(bzi_index_new(*state, d.paths, NULL, d.count, &index));
    drawing_free(&d);
    assert_ok(bzi_index_close_pairs(*state, index, 1, &pairs, &count));
    assert_int_equal(count, 0);
    assert_ok(bzi_index_close_pairs(*state, index, nextafter(1, 2), &pairs, &count));
    assert_true(count == 1 && pairs->distance == 1);
    bzi_index_free(index);
}

/* Asks circles of radius 1 to 500. Null if an answer is wrong. */
static void *ask_circles(void *index) {
    bzi_context *context = NULL;
    int wrong = bzi_context_new(&context) != BZI_OK;
    for (uint32_t i = 0; i < 499 && !wrong; i++) {
        double x = (i + 1.25) * cos(i), y = (i + 1.25) * sin(i);
        bzi_nearest nearest;
        bzi_holders holders;
        bzi_result first =
            bzi_index_first_hit(context, index, &(bzi_linear){BZI_RAY, 2, {x, y}, {x, y}}, 0);
        wrong += first.count != 1 || first.hits->path_a != i + 1;
        wrong +=
            bzi_index_nearest(context, index, (double[]){x, y}, &nearest) || nearest.path_a != i;
        wrong += bzi_index_holders(context, index, (double[]){x, y}, 0, &holders) ||
                 holders.count != 499 - i;
    }
    bzi_context_free(context);
    return wrong ? NULL : index;
}

static void many_threads_may_ask_one_index(void **state) {
    drawing d = draw_new(*state, draw_circles, 500);
    bzi_index *index = NULL;
    assert_ok(bzi_index_new(*state, d.paths, NULL, d.count, &index));
    drawing_free(&d);
    pthread_t threads[3];
    for (size_t i = 0; i < COUNT(threads); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, ask_circles, index), 0);
    for (size_t i = 0; i < COUNT(threads); i++) {
        void *right = NULL;
        assert_int_equal(pthread_join(threads[i], &right), 0);
        assert_non_null(right);
    }
    bzi_index_free(index);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_nearest_shape_is_the_nearest_of_all),
        cmocka_unit_test(the_holders_are_those_that_the_winding_number_gives),
        cmocka_unit_test(a_path_has_the_hits_of_each_shape),
        cmocka_unit_test(lines_rays_and_planes_have_the_hits_of_each_shape),
        cmocka_unit_test(close_pairs_are_all_that_are_nearer_than_the_clearance),
        cmocka_unit_test(shapes_exactly_a_clearance_apart_are_not_close),
        cmocka_unit_test(many_threads_may_ask_one_index),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
