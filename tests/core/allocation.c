/* Every allocation of the library may fail, and a context that has seen a job needs none for it. */
#include <gsl/gsl_roots.h>

#include "../support/families.h"
#include "../support/scenario.h"

enum {
    PAIRS = 300,
    PATHS = 40
};

/* Of the highest degree, and meeting its mirror image so often that no stack buffer suffices. */
static owned_curve wave(int along) {
    owned_curve curve = {.degree = BZI_MAX_DEGREE, .dim = 2};
    for (int i = 0; i <= curve.degree; i++) {
        double choose = tgamma(curve.degree + 1) / tgamma(i + 1) / tgamma(curve.degree - i + 1);
        double twice =
            tgamma(2 * curve.degree + 1) / tgamma(2 * i + 1) / tgamma(2 * (curve.degree - i) + 1);
        curve.points[2 * i + along] = 0.9 * (2.0 * i / curve.degree - 1);
        curve.points[2 * i + !along] = (i % 2 ? -twice : twice) / choose; /* Chebyshev's */
    }
    return curve;
}

static owned_pair any_pair(rng *r, int number) {
    static owned_pair (*const families[])(rng *) = {family_nine_crossings, family_tangent,
                                                    family_overlap,        family_space,
                                                    family_degree_4_7,     family_conic};
    return families[number % (int)COUNT(families)](r);
}

static const double loop_points[] = {0, 0, 3, 2, -1, 2, 2, 0}, loop_weights[] = {1, 2, 2, 1};
static const bzi_curve loop = {3, 2, loop_points, loop_weights};
static const double star_points[] = {0, 0, 4, 3, 0, 3, 4, 0, 2, 5, 1, 1};
static const bzi_net star = {2, 1, 6, star_points, true, false};

static void use_curves(trial *t) {
    owned_curve across = wave(0), upward = wave(1);
    bzi_curve a = view(&across), b = view(&upward);
    STEP(t, noted(t, bzi_intersect(&a, &b, 0)));
    STEP(t, noted(t, bzi_intersect(&loop, &loop, 1e-9)));
    STEP(t, noted(t, bzi_curve_intersect(t->context, &a, &b, 0)));
    STEP(t, noted(t, bzi_curve_intersect(t->context, &loop, &loop, 1e-9)));
    STEP(t, noted(t, bzi_curve_intersect_self(t->context, &loop, 1e-9)));

    size_t count = 0;
    const bzi_bound *bounds;
    STEP(t, bzi_curve_bounds(t->context, &loop, &bounds, &count));
    note(t, count);
    const bzi_curve *parts;
    const bzi_hit cut = {.s = 0.25, .t = 0.75};
    STEP(t, bzi_curve_split(t->context, &loop, &cut, 1, BZI_SIDE_BOTH, &parts, &count));
    note(t, count);
    for (bzi_cut how = BZI_CUT_MIDPOINT; how <= BZI_CUT_FEWEST; how++) {
        const bzi_polyline *polyline;
        STEP(t, bzi_curve_flatten(t->context, &loop, 1e-3, how, &polyline));
        note(t, polyline->count);
    }
    for (bzi_method how = BZI_METHOD_FIT; how <= BZI_METHOD_ELEVATION; how++) {
        double error;
        STEP(t, bzi_curve_approximate(t->context, &loop, 5, 1e-2, how, &parts, &count, &error));
        note(t, count);
    }
}

static void use_batches(trial *t) {
    static owned_pair pairs[PAIRS];
    static bzi_curve a[PAIRS], b[PAIRS];
    static bzi_result results[PAIRS];
    rng r = {1};
    for (int i = 0; i < PAIRS; i++) {
        pairs[i] = any_pair(&r, i);
        a[i] = view(&pairs[i].a);
        b[i] = view(&pairs[i].b);
    }
    for (int threads = 1; threads <= 3; threads += 2) {
        STEP(t, bzi_context_set_threads(t->context, threads));
        STEP(t, bzi_curve_intersect_batch(t->context, a, b, PAIRS, FAMILY_EPS, results));
        size_t hits = 0;
        for (int i = 0; i < PAIRS; i++)
            hits += results[i].count;
        note(t, hits);
    }
}

static void use_schemes(trial *t) {
    bzi_scheme *scheme;
    STEP(t, bzi_scheme_new(t->context, (double[]){0.75, 0.25}, (double[]){0.25, 0.75}, 2, &scheme));
    double grid[3 * 4 * 4];
    for (size_t i = 0; i < COUNT(grid); i++)
        grid[i] = (double)(i * i % 7);
    const bzi_net nets[] = {star, {3, 4, 4, grid}};
    for (const bzi_net *net = nets; net < nets + COUNT(nets); net++) {
        int depth;
        double error;
        const bzi_net *refined;
        STEP(t, bzi_scheme_depth(t->context, scheme, net, BZI_ESTIMATE_TIGHTEST, 0.1, &depth));
        STEP(t, bzi_scheme_error(t->context, scheme, net, BZI_ESTIMATE_TIGHTEST, depth, &error));
        STEP(t, bzi_scheme_refine_trimmed(t->context, scheme, net, depth, &refined));
        note(t, refined->columns);
        STEP(t, bzi_scheme_refine(t->context, scheme, net, depth + 1, &refined));
        note(t, refined->columns);
    }
    bzi_scheme_free(scheme);
}

static bzi_path *every_kind_of_segment(trial *t) {
    const double *p = star_points, knots[] = {0, 0, 0, 1, 2, 3, 4, 4, 4};
    bzi_path *path;
    STEP(t, bzi_path_new(t->context, 2, &path));
    STEP(t, bzi_path_move_to(t->context, path, p));
    STEP(t, bzi_path_line_to(t->context, path, p + 2));
    STEP(t, bzi_path_quadratic_to(t->context, path, p + 4, p + 6));
    STEP(t, bzi_path_conic_to(t->context, path, p + 2, 2, p + 8));
    STEP(t, bzi_path_cubic_to(t->context, path, p, p + 6, p + 10));
    STEP(t, bzi_path_arc_to(t->context, path, 3, 2, 30, true, true, p + 4));
    STEP(t, bzi_path_close(t->context, path));
    STEP(t, bzi_path_add_curve(t->context, path, &loop));
    STEP(t, bzi_path_add_nurbs(t->context, path, 2, p, NULL, 6, knots, COUNT(knots)));
    STEP(t, bzi_path_add_svg(t->context, path, "M-1 1h6v1.5H-1zm1 -1a2 1 0 1 0 1 0"));
    return path;
}

static void use_paths(trial *t) {
    bzi_path *path = every_kind_of_segment(t), *parts;
    size_t count;
    const bzi_subpath *subpaths;
    STEP(t, bzi_path_subpaths(t->context, path, &subpaths, &count));
    note(t, count);
    bzi_scheme *scheme;
    STEP(t, bzi_scheme_new_named(t->context, "four-point", NULL, &scheme));
    STEP(t, bzi_path_add_limit_curve(t->context, path, scheme, &star));
    bzi_scheme_free(scheme);
    STEP(t, bzi_path_transform(t->context, path, (double[]){2, 0, 1, 0, 2, 1}));

    bzi_result hits;
    STEP(t, (hits = bzi_path_intersect_self(t->context, path, 1e-6)).status);
    STEP(t, bzi_path_split(t->context, path, hits.hits, hits.count, BZI_SIDE_BOTH, &parts));
    noted(t, hits);
    const bzi_polyline *polylines;
    STEP(t, bzi_path_flatten(t->context, parts, 1e-2, BZI_CUT_MIDPOINT, &polylines, &count));
    note(t, count);
    bzi_path_free(parts);
    bzi_path_free(path);
}

static void use_scenes(trial *t) {
    bzi_path *paths[PATHS];
    for (int i = 0; i < PATHS; i++) {
        STEP(t, bzi_path_new(t->context, 2, &paths[i]));
        STEP(t, bzi_path_add_svg(t->context, paths[i], "M0 0h4q2 2 0 4H0a2 2 0 0 1 0-4"));
        STEP(t, bzi_path_transform(t->context, paths[i], (double[]){1, 0, i, 0, 1, i % 3}));
    }
    STEP(t, noted(t, bzi_path_intersect(t->context, paths[0], paths[3], 1e-9)));
    STEP(t, noted(t, bzi_scene_intersect(t->context, paths, 9, paths + 9, PATHS - 9, 1e-9)));
    STEP(t, bzi_context_set_threads(t->context, 3));
    STEP(t, noted(t, bzi_scene_intersect_self(t->context, paths, PATHS, 1e-9)));
    for (int i = 0; i < PATHS; i++)
        bzi_path_free(paths[i]);
}

static void calls_on_curves_survive_each_failed_allocation(void **state) {
    (void)state;
    check_each_failure(use_curves);
}

static void batches_survive_each_failed_allocation(void **state) {
    (void)state;
    check_each_failure(use_batches);
}

static void schemes_survive_each_failed_allocation(void **state) {
    (void)state;
    check_each_failure(use_schemes);
}

static void paths_survive_each_failed_allocation(void **state) {
    (void)state;
    check_each_failure(use_paths);
}

static void scenes_survive_each_failed_allocation(void **state) {
    (void)state;
    check_each_failure(use_scenes);
}

/* The deepest calls: curves of each degree that nearly coincide, and the widest mask. */
static void use_deep_calls(trial *t) {
    double p[3 * (BZI_MAX_DEGREE + 1)], q[COUNT(p)], weights[BZI_MAX_DEGREE + 1];
    for (size_t i = 0; i < COUNT(p); i++) {
        p[i] = sin((double)(i * i));
        q[i] = p[i] + 1e-10 * cos((double)i);
        weights[i / 3] = 2 + p[i];
    }
    for (int degree = 2; degree <= BZI_MAX_DEGREE; degree *= 2) {
        for (int dim = 2; dim <= 3; dim++) {
            const double *w = dim == 3 ? weights : NULL;
            bzi_curve a = {degree, dim, p, w}, b = {degree, dim, q, w};
            STEP(t, noted(t, bzi_intersect(&a, &b, 1e-9)));
            STEP(t, bzi_curve_intersect_self(t->context, &a, 0).status);
        }
    }
    const bzi_curve *pieces, highest = {BZI_MAX_DEGREE, 3, p, weights};
    size_t count;
    double error, point[3];
    STEP(t, bzi_curve_approximate(t->context, &highest, BZI_MAX_DEGREE, 1e-3, BZI_METHOD_FIT,
                                  &pieces, &count, &error));
    STEP(t, bzi_curve_approximate(t->context, &highest, BZI_MAX_APPROXIMANT_DEGREE, 1e-2,
                                  BZI_METHOD_ELEVATION, &pieces, &count, &error));
    STEP(t, bzi_curve_evaluate(t->context, pieces, 0.5, 0, point));
    double even[BZI_MAX_MASK_LENGTH], odd[COUNT(even)];
    for (size_t i = 0; i < COUNT(even); i++)
        even[i] = odd[i] = 1.0 / BZI_MAX_MASK_LENGTH;
    even[0] *= 1.5, odd[COUNT(odd) - 1] *= 1.5, even[COUNT(odd) - 1] /= 2, odd[0] /= 2;
    bzi_scheme *scheme;
    bzi_path *path;
    STEP(t, bzi_scheme_new(t->context, even, odd, COUNT(even), &scheme));
    STEP(t, bzi_path_new(t->context, 2, &path));
    STEP(t, bzi_path_add_limit_curve(t->context, path, scheme, &(bzi_net){2, 1, 40, p, true}));
    STEP(t, bzi_path_add_curve(t->context, path, &(bzi_curve){BZI_MAX_DEGREE, 2, p, weights}));
    STEP(t, noted(t, bzi_path_intersect_self(t->context, path, 0)));
    bzi_path_free(path);
    bzi_scheme_free(scheme);
}

static void every_call_runs_on_a_small_stack(void **state) {
    (void)state;
    scenario_fn *const all[] = {use_curves, use_batches, use_schemes,
                                use_paths,  use_scenes,  use_deep_calls};
    for (size_t i = 0; i < COUNT(all); i++)
        check_small_stack(all[i]);
}

static void the_heap_sees_what_gsl_allocates(void **state) {
    (void)state;
    if (!heap_is_watched)
        skip();
    long blocks = heap_blocks();
    gsl_root_fsolver *solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    assert_true(heap_blocks() > blocks);
    gsl_root_fsolver_free(solver);
    assert_int_equal(heap_blocks(), blocks);
}

static void intersect_many(bzi_context *context) {
    rng r = {2};
    for (int i = 0; i < PAIRS; i++) {
        owned_pair pair = any_pair(&r, i);
        bzi_curve a = view(&pair.a), b = view(&pair.b);
        bzi_result result;
        assert_ok(bzi_curve_intersect(context, &a, &b, pair.eps).status);
        assert_ok(bzi_curve_intersect_self(context, &a, pair.eps).status);
        assert_ok(bzi_curve_intersect_batch(context, &a, &b, 1, pair.eps, &result));
    }
}

static void a_context_allocates_nothing_for_a_job_that_it_has_seen(void **state) {
    if (!heap_is_watched)
        skip();
    intersect_many(*state);
    long requests = heap_requests();
    intersect_many(*state);
    assert_int_equal(heap_requests(), requests);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_heap_sees_what_gsl_allocates),
        cmocka_unit_test(calls_on_curves_survive_each_failed_allocation),
        cmocka_unit_test(batches_survive_each_failed_allocation),
        cmocka_unit_test(schemes_survive_each_failed_allocation),
        cmocka_unit_test(paths_survive_each_failed_allocation),
        cmocka_unit_test(scenes_survive_each_failed_allocation),
        cmocka_unit_test(every_call_runs_on_a_small_stack),
        cmocka_unit_test(a_context_allocates_nothing_for_a_job_that_it_has_seen),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
