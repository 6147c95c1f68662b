/* The filter against the search, on pairs planted at the limits of single precision. */
#include "intersect/shortcut.h"
#include "plant.h"
#include "trial.h"

enum {
    BLOCKS = 640, /* of BZI_FILTER_PAIRS: a million pairs under --long */
    PLANE = 2,
    SPACE = 3
};

typedef owned_pair pair_fn(rng *r);

/* Of any sign, and from 2^least to 2^most. */
static double any_amount(rng *r, double least, double most) {
    double amount = exp2(random_between(r, least, most));
    return random_int(r, 0, 1) ? amount : -amount;
}

/* Around what a float resolves of a curve of size 1. */
static double slight(rng *r) {
    return random_int(r, 0, 7) ? any_amount(r, -30, -12) : 0;
}

static owned_curve filtered_curve(rng *r) {
    static const int degrees[] = {1, 1, 2, 2, 3, 3, 3, 3, 5, 7};
    int degree = degrees[random_int(r, 0, COUNT(degrees) - 1)];
    return random_curve(r, degree, PLANE, degree > 3 || random_int(r, 0, 3) ? 0 : 1.5);
}

/* B(t) is put slightly off A(s). */
static owned_pair passing(rng *r, owned_curve b, double s, double t) {
    owned_curve a = filtered_curve(r);
    triple offset = {{0}};
    for (int c = 0; c < PLANE; c++)
        offset.at[c] = slight(r);
    return (owned_pair){a, shifted(passing_through(b, t, point_on(view(&a), s)), offset)};
}

static owned_pair near_an_end(rng *r) {
    owned_curve b = filtered_curve(r);
    double s = random_int(r, 0, 3) ? varied_parameter(r) : random_int(r, 0, 1);
    return passing(r, b, s, random_int(r, 0, 1));
}

static owned_pair near_cell_borders(rng *r) {
    owned_curve b = filtered_curve(r);
    double s = random_int(r, 1, 15) / 16.0;
    return passing(r, b, s, random_int(r, 1, 15) / 16.0);
}

static owned_pair of_unlike_sizes(rng *r) {
    owned_curve b = filtered_curve(r);
    double size = any_amount(r, -24, 0), s = varied_parameter(r);
    for (int i = 0; i < (b.degree + 1) * PLANE; i++)
        b.points[i] *= size;
    return passing(r, b, s, varied_parameter(r));
}

static owned_pair near_a_touch(rng *r) {
    owned_curve a = filtered_curve(r), b = filtered_curve(r);
    double s = varied_parameter(r), t = varied_parameter(r);
    return (owned_pair){a, grazing(view(&a), s, b, t, slight(r))};
}

static owned_pair all_but_overlapping(rng *r) {
    owned_curve curve = filtered_curve(r);
    owned_pair pair = two_sections(curve, overlapping_ranges(r));
    for (int i = 0; i < (pair.b.degree + 1) * PLANE; i++)
        pair.b.points[i] += any_amount(r, -20, -6);
    return pair;
}

/* Control points repeat and line up, as in fonts and drawings. */
static owned_pair on_a_lattice(rng *r) {
    owned_curve a = filtered_curve(r), b = filtered_curve(r);
    for (int i = 0; i < 8 * PLANE; i++) {
        a.points[i] = floor(a.points[i] * 5) / 4;
        b.points[i] = floor(b.points[i] * 5) / 4;
    }
    return (owned_pair){a, b};
}

/* Either way round, at any eps, and at times far from the origin. */
static owned_pair hard_pair(rng *r) {
    static pair_fn *const makers[] = {near_an_end,  near_an_end,        near_a_touch,
                                      near_a_touch, near_cell_borders,  of_unlike_sizes,
                                      on_a_lattice, all_but_overlapping};
    owned_pair pair = makers[random_int(r, 0, COUNT(makers) - 1)](r);
    if (random_int(r, 0, 1))
        pair = (owned_pair){pair.b, pair.a};
    triple away = {{random_int(r, 0, 7) ? 0 : any_amount(r, 0, 32)}};
    return (owned_pair){shifted(pair.a, away), shifted(pair.b, away),
                        random_int(r, 0, 3) ? fabs(any_amount(r, -40, -10)) : 0};
}

/* A plane curve, put on a slope and then moved up. */
static owned_curve raised(const owned_curve *flat, const double *slope, double height) {
    owned_curve curve = *flat;
    curve.dim = SPACE;
    for (int i = 0; i <= curve.degree; i++) {
        const double *p = flat->points + PLANE * i;
        double point[] = {p[0], slope[0] * p[0] + slope[1] * p[1] + height, p[1]};
        memcpy(curve.points + SPACE * i, point, sizeof point);
    }
    return curve;
}

/* Twisted curves, or hard ones in a slanted plane, that miss each other by about eps. */
static owned_pair hard_pair_in_space(rng *r) {
    owned_pair pair = hard_pair(r);
    double miss = pair.eps * any_amount(r, -5, 4);
    double slope[] = {any_amount(r, -4, 2), any_amount(r, -4, 2)};
    owned_curve a = raised(&pair.a, slope, 0), b = raised(&pair.b, slope, miss);
    if (random_int(r, 0, 1)) {
        a = usual_curve(r, SPACE);
        b = usual_curve(r, SPACE);
        double s = varied_parameter(r), t = varied_parameter(r);
        b = shifted(passing_through(b, t, point_on(view(&a), s)), (triple){{miss}});
    }
    return (owned_pair){a, b, pair.eps};
}

static void ignore_chord(const double *from, const double *to, void *data) {
    (void)from, (void)to, (void)data;
}

typedef struct {
    long pairs, settled, wrong;
} tally;

/* The parameters agree to their last bits, unless the filter's are in the same region and better.
 */
static bool is_hit(const owned_pair *pair, const bzi_crossing *found, const bzi_hit *hit) {
    bzi_curve a = view(&pair->a), b = view(&pair->b);
    double tolerance = 2 * crossing_tolerance(pair, hit);
    if (1000 * gap_between(a, found->s, b, found->t) < gap_between(a, hit->s, b, hit->t))
        tolerance += pair->eps;
    double off = vec_distance(vec_load(hit->point, SPACE), found->point);
    return hit->kind == BZI_TRANSVERSAL && hit->direction == found->direction &&
           fmax(fabs(hit->s - found->s), fabs(hit->t - found->t)) <= tolerance &&
           off <= tolerance * (1 + speed_on(a, hit->s));
}

/* Holds what the filter has found against the search, which an observer makes the context use. */
static void judge(bzi_context *context, const owned_pair *pair, const bzi_crossing *found,
                  int count, tally *sum, bool shows) {
    sum->pairs++;
    if (count < 0)
        return;
    sum->settled++;
    bzi_result want = intersect_pair(context, pair);
    bool same = !want.status && want.count == (size_t)count;
    for (int i = 0; same && i < count; i++) {
        /* Where B passes one point twice, rounding decides the order. */
        int matches = 0;
        for (int k = 0; k < count; k++)
            matches += is_hit(pair, &found[k], &want.hits[i]);
        same = matches == 1 && (i == 0 || found[i - 1].s <= found[i].s);
    }
    if (!same && sum->wrong++ < FAULTS_SHOWN && shows) {
        print_pair("filtered", pair);
        print_hits(want.hits, want.count);
        for (int i = 0; i < count; i++)
            print_error("  the filter has %.17g, %.17g\n", found[i].s, found[i].t);
    }
}

/* Blocks go by turns through both kernels, pair by pair and as a batch. */
static tally try_filter(bzi_context *context, pair_fn *make, long blocks, double slack) {
    static owned_pair pairs[BZI_FILTER_PAIRS];
    bzi_curve a[BZI_FILTER_PAIRS], b[BZI_FILTER_PAIRS];
    bzi_filter_batch batch = {a, b, BZI_FILTER_PAIRS};
    bzi_worker worker = {0};
    bzi_array *crossings = &worker.scratch[BZI_SCRATCH_CROSSINGS];
    rng r = {13};
    tally sum = {0};
    assert_ok(bzi_context_set_chord_observer(context, ignore_chord, NULL));
    for (long block = 0; block < blocks; block++) {
        bzi_options options = {.portable = block % 4 == 3 || block % 8 == 2};
        for (int i = 0; i < BZI_FILTER_PAIRS; i++) {
            pairs[i] = make(&r);
            a[i] = view(&pairs[i].a);
            b[i] = view(&pairs[i].b);
            batch.eps[i] = pairs[i].eps;
        }
        crossings->count = 0;
        assert_true(bzi_array_reserve(crossings, BZI_FILTER_CROSSINGS, sizeof(bzi_crossing)));
        if (block % 2)
            assert_true(bzi_filter_kernels_for(&options)->many(&worker, &batch, slack));
        for (int i = 0; i < BZI_FILTER_PAIRS; i++) {
            bzi_crossing *found = crossings->items;
            int count = batch.open >> i & 1 ? -1 : batch.found[i].count;
            if (block % 2)
                found += batch.found[i].first;
            else
                count = bzi_filter_kernels_for(&options)->one(&a[i], &b[i], batch.eps[i], slack,
                                                              found, worker.counters);
            judge(context, &pairs[i], found, count, &sum, slack > 0);
        }
    }
    for (int i = 0; i < BZI_SCRATCHES; i++)
        bzi_array_free(&worker.scratch[i]);
    assert_ok(bzi_context_set_chord_observer(context, NULL, NULL));
    return sum;
}

static void what_the_filter_settles_the_search_confirms(void **state) {
    tally sum = try_filter(*state, hard_pair, test_rounds(BLOCKS), BZI_FILTER_SLACK);
    print_message("%ld pairs, %ld settled, %ld wrongly\n", sum.pairs, sum.settled, sum.wrong);
    assert_int_equal(sum.wrong, 0);
    assert_true(sum.settled > sum.pairs / 5);
}

static void what_the_filter_settles_in_space_the_search_confirms(void **state) {
    tally sum = try_filter(*state, hard_pair_in_space, test_rounds(BLOCKS / 2), BZI_FILTER_SLACK);
    print_message("%ld pairs, %ld settled, %ld wrongly\n", sum.pairs, sum.settled, sum.wrong);
    assert_int_equal(sum.wrong, 0);
    assert_true(sum.settled > sum.pairs / 10);
}

static void without_its_slack_the_filter_fails_that_test(void **state) {
    const long enough = 64; /* blocks: about one pair in a thousand goes wrong */
    long blocks = test_rounds(BLOCKS);
    tally sum = try_filter(*state, hard_pair, blocks < enough ? enough : blocks, 0);
    print_message("%ld pairs, %ld settled, %ld wrongly\n", sum.pairs, sum.settled, sum.wrong);
    assert_true(sum.wrong > sum.pairs / 5000);
}

static void ordinary_pairs_are_settled(void **state) {
    static pair_fn *const families[] = {
        family_line_cubic, family_quadratic,      family_cubic,         family_conic,
        family_degree_4_7, family_rational_cubic, family_nine_crossings};
    for (size_t i = 0; i < COUNT(families); i++) {
        tally sum = try_filter(*state, families[i], test_rounds(BLOCKS / 32), BZI_FILTER_SLACK);
        assert_int_equal(sum.wrong, 0);
        assert_true(sum.settled > sum.pairs * 95 / 100);
    }
}

static bool is_same_touch(const bzi_hit *p, const bzi_hit *q, double tolerance) {
    double off = fmax(fmax(fabs(p->s - q->s), fabs(p->t - q->t)),
                      fmax(fabs(p->s_end - q->s_end), fabs(p->t_end - q->t_end)));
    return p->kind == q->kind && p->opposed == q->opposed && p->crosses == q->crosses &&
           p->direction == q->direction && off <= tolerance &&
           hypot(p->point[0] - q->point[0], p->point[1] - q->point[1]) <= 8 * tolerance;
}

static void lines_that_touch_have_the_hit_of_the_search(void **state) {
    rng r = {14};
    long kinds[3] = {0};
    assert_ok(bzi_context_set_chord_observer(*state, ignore_chord, NULL));
    for (long round = 0; round < test_rounds(40000); round++) {
        owned_pair pair = random_pair(&r, 1, 1, 0);
        double height = random_int(&r, 1, 4), *numbers[] = {pair.a.points, pair.b.points};
        for (int i = 0; i < 8; i++) {
            double *x = &numbers[i / 4][i % 4];
            *x = floor(*x * (i % 2 ? height : 5));
            *x += random_int(&r, 0, 15) ? 0 : any_amount(&r, -50, -2);
        }
        pair.eps = random_int(&r, 0, 3) ? fabs(any_amount(&r, -40, -1)) : 0;
        bzi_curve a = view(&pair.a), b = view(&pair.b);
        bzi_hit hit;
        bzi_options options = {.portable = round % 2};
        if (!bzi_filter_kernels_for(&options)->touch(&a, &b, pair.eps, &hit))
            continue;
        kinds[hit.kind]++;
        bzi_result want = intersect_pair(*state, &pair);
        if (want.count != 1 ||
            !is_same_touch(&hit, want.hits, 1e-14 / fmin(speed_on(a, 0), speed_on(b, 0)))) {
            print_pair("touching", &pair);
            print_hits(want.hits, want.count);
            print_hits(&hit, 1);
            fail();
        }
    }
    assert_true(kinds[BZI_TRANSVERSAL] && kinds[BZI_TANGENT] && kinds[BZI_OVERLAP]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_the_filter_settles_the_search_confirms),
        cmocka_unit_test(what_the_filter_settles_in_space_the_search_confirms),
        cmocka_unit_test(without_its_slack_the_filter_fails_that_test),
        cmocka_unit_test(ordinary_pairs_are_settled),
        cmocka_unit_test(lines_that_touch_have_the_hit_of_the_search),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
