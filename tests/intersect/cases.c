/* The cases of data/cases, or of the files named as arguments, on every path and under both rules.
 */
#include "../support/expected.h"
#include "trial.h"

#include <bzisect/io.h>
#include <stdio.h>

/* More than any case expects. */
enum {
    MOST_HITS = 256
};

/* The hits that no expected contact has claimed yet. */
typedef struct {
    size_t count;
    const bzi_hit *hits[MOST_HITS];
} unclaimed;

static bool crosses_as_wanted(const json_t *want, const bzi_hit *hit) {
    const json_t *crosses = json_object_get(want, "crosses");
    return !crosses || json_is_true(crosses) == hit->crosses;
}

/* For paths and splines, whose answers are positions and a count of overlaps. */
static const char *claim_by_position(const json_t *want, unclaimed *left) {
    bool overlap = !json_object_get(want, "point");
    triple point = {
        {element_of(want, "point", 0), element_of(want, "point", 1), element_of(want, "point", 2)}};
    const char *fault = overlap ? "an overlap is missed" : "a contact is missed";
    for (size_t i = 0; i < left->count; i++) {
        const bzi_hit *hit = left->hits[i];
        if (overlap != (hit->kind == BZI_OVERLAP) ||
            !(overlap || distance_from(hit->point, point) <= number_of(want, "within")))
            continue;
        fault = "a contact has the wrong crosses";
        if (crosses_as_wanted(want, hit)) {
            left->hits[i] = left->hits[--left->count];
            return NULL;
        }
    }
    return fault;
}

static const char *misreported(const json_t *want, const bzi_hit *hit, bzi_curve a, double slack) {
    const char *kind = json_string_value(json_object_get(want, "kind"));
    if (strcmp(kind, "any") != 0 && strcmp(kind, kind_name(hit->kind)) != 0)
        return "a contact has the wrong kind";
    if (!crosses_as_wanted(want, hit))
        return "a contact has the wrong crosses";
    if (json_object_get(want, "at_end") && hit->s != 0 && hit->s != 1 && hit->t != 0 && hit->t != 1)
        return "a contact holds an end point, but neither s nor t is exactly 0 or 1";
    double s = number_of(want, "s"), t = number_of(want, "t");
    if (json_object_get(want, "tol") &&
        fmax(fabs(hit->s - s), fabs(hit->t - t)) > number_of(want, "tol"))
        return "a crossing is less exact than its conditioning allows";
    if (json_object_get(want, "s_end") &&
        fmax(gap_between(a, hit->s, a, s),
             gap_between(a, hit->s_end, a, number_of(want, "s_end"))) > 8 * slack)
        return "an overlap has the wrong ends";
    return NULL;
}

static const char *claim_by_parameters(const bzi_request *known, const json_t *want,
                                       unclaimed *left) {
    size_t best = left->count;
    double least = INFINITY;
    for (size_t i = 0; i < left->count; i++) {
        const bzi_hit *hit = left->hits[i];
        double off = fabs(hit->s - number_of(want, "s")) + fabs(hit->t - number_of(want, "t"));
        if (in_region(want, hit->s, hit->t, 0) && off < least) {
            best = i;
            least = off;
        }
    }
    if (best == left->count)
        return "a contact is missed";
    const bzi_hit *hit = left->hits[best];
    left->hits[best] = left->hits[--left->count];
    bzi_curve a = *bzi_drawing_curve(known->a, 0), b = *bzi_drawing_curve(known->b, 0);
    return misreported(want, hit, a, slack_of(a, b, known->eps));
}

/* Contacts with a narrow region or a `crosses` claim their hits first. */
static double vagueness(const json_t *want) {
    if (!json_object_get(want, "s_range"))
        return !json_object_get(want, "crosses");
    return element_of(want, "s_range", 1) - element_of(want, "s_range", 0);
}

static int by_vagueness(const void *p, const void *q) {
    double first = vagueness(*(const json_t *const *)p);
    double second = vagueness(*(const json_t *const *)q);
    return (first > second) - (first < second);
}

static const char *fault_in(const bzi_request *known, const json_t *expect, bzi_result result) {
    size_t count = json_array_size(expect);
    assert_true(count <= MOST_HITS);
    if (result.count != count)
        return result.count < count ? "too few hits" : "too many hits";
    const void *wanted[MOST_HITS];
    unclaimed left = {.count = count};
    for (size_t i = 0; i < count; i++) {
        wanted[i] = json_array_get(expect, i);
        left.hits[i] = &result.hits[i];
    }
    qsort(wanted, count, sizeof *wanted, by_vagueness);
    bool by_parameters = count > 0 && json_object_get(wanted[0], "s_range");
    const char *fault = by_parameters ? unsound(result, *bzi_drawing_curve(known->a, 0),
                                                *bzi_drawing_curve(known->b, 0), known->eps)
                                      : NULL;
    for (size_t i = 0; !fault && i < count; i++)
        fault = by_parameters ? claim_by_parameters(known, wanted[i], &left)
                              : claim_by_position(wanted[i], &left);
    return fault;
}

typedef struct {
    bzi_context *context;
    bzi_request *pair;
    size_t cases, shown, wrong[MODES];
} examination;

static bzi_result meet(const examination *e, double eps) {
    bzi_drawing *a = e->pair->a, *b = e->pair->b ? e->pair->b : a;
    const bzi_curve *curve_a = bzi_drawing_curve(a, 0), *curve_b = bzi_drawing_curve(b, 0);
    if (curve_a && curve_b && bzi_drawing_count(a) == 1 && bzi_drawing_count(b) == 1)
        return a == b ? bzi_curve_intersect_self(e->context, curve_a, eps)
                      : bzi_curve_intersect(e->context, curve_a, curve_b, eps);
    bzi_path *const *paths_a, *const *paths_b;
    size_t count_a, count_b;
    assert_ok(bzi_drawing_paths(e->context, a, &paths_a, &count_a));
    assert_ok(bzi_drawing_paths(e->context, b, &paths_b, &count_b));
    return a == b ? bzi_scene_intersect_self(e->context, paths_a, count_a, eps)
                  : bzi_scene_intersect(e->context, paths_a, count_a, paths_b, count_b, eps);
}

/* At eps 0 the answers do not apply, but no limit may be reached. */
static bool passes(examination *e, const json_t *expect, int mode, bool at_zero) {
    double eps = at_zero ? 0 : e->pair->eps;
    set_mode(e->context, mode);
    bzi_result met = meet(e, eps);
    const char *fault = met.status ? bzi_context_message(e->context) : NULL;
    if (!fault && !at_zero)
        fault = fault_in(e->pair, expect, met);
    if (fault && e->shown++ < FAULTS_SHOWN) {
        print_error("%s (%s, eps %g): %s\n", e->pair->id, mode_name(mode), eps, fault);
        print_hits(met.hits, met.count);
    }
    return !fault;
}

static void examine(examination *e, const bzi_line *line) {
    if (bzi_request_parse(e->context, e->pair, line))
        fail_msg("%s", bzi_context_message(e->context));
    json_t *value = json_loads(line->text, JSON_DECODE_INT_AS_REAL, NULL);
    const json_t *expect = json_object_get(value, "expect");
    if (!json_is_array(expect))
        fail_msg("line %zu has no list \"expect\"", line->number);
    e->cases++;
    for (int mode = 0; mode < MODES; mode++)
        e->wrong[mode] += !passes(e, expect, mode, false) || !passes(e, expect, mode, true);
    json_decref(value);
}

static void every_case_is_right_in_every_mode(void **state) {
    examination e = {0};
    assert_ok(bzi_context_new(&e.context));
    assert_ok(bzi_request_new(e.context, NULL, &e.pair));
    FILE *file = fopen(*state, "r");
    assert_non_null(file);
    char *text = NULL;
    size_t room = 0;
    for (ssize_t length; (length = getline(&text, &room, file)) > 0;)
        examine(&e, &(bzi_line){text, (size_t)length, e.cases + 1});
    free(text);
    fclose(file);
    bzi_request_free(e.pair);
    bzi_context_free(e.context);
    for (int mode = 0; mode < MODES; mode++)
        print_message("%zu of %zu right (%s)\n", e.cases - e.wrong[mode], e.cases, mode_name(mode));
    assert_true(e.cases > 0);
    assert_int_equal(e.shown, 0);
}

int main(int argc, char **argv) {
    char *own[] = {DATA_DIR "/cases/pairs.jsonl", DATA_DIR "/cases/paths.jsonl",
                   DATA_DIR "/cases/splines.jsonl"};
    char **paths = argc > 1 ? argv + 1 : own;
    int failed = 0;
    for (int i = 0; i < (argc > 1 ? argc - 1 : (int)COUNT(own)); i++) {
        const struct CMUnitTest tests[] = {
            cmocka_unit_test_prestate(every_case_is_right_in_every_mode, paths[i]),
        };
        print_message("%s\n", paths[i]);
        failed += cmocka_run_group_tests(tests, NULL, NULL);
    }
    return failed > 0;
}
