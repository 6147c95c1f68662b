#include "workload.h"

#include <stdlib.h>

#include "glyphs.h"
#include "support/families.h"

enum {
    FEWEST_ROUNDS = 3,
    MOST_ROUNDS = 50,
    SEED = 7
};

static const struct {
    const char *name;
    owned_pair (*make)(rng *r);
} usual[] = {
    {"line-cubic", family_line_cubic},
    {"quadratic", family_quadratic},
    {"cubic", family_cubic},
    {"nine-crossings", family_nine_crossings},
    {"degree-4-7", family_degree_4_7},
    {"conic", family_conic},
    {"rational-cubic", family_rational_cubic},
    {"space", family_space},
    {"tangent", family_tangent},
    {"overlap", family_overlap},
};

static const double *append(double **end, const double *numbers, int count) {
    double *start = *end;
    *end += count;
    return memcpy(start, numbers, (size_t)count * sizeof *numbers);
}

static bzi_curve packed(double **end, const owned_curve *curve) {
    bzi_curve copy = view(curve);
    copy.points = append(end, curve->points, (curve->degree + 1) * curve->dim);
    if (copy.weights)
        copy.weights = append(end, curve->weights, curve->degree + 1);
    return copy;
}

workload workload_empty(const char *name, size_t capacity) {
    return (workload){.name = name,
                      .a = bench_alloc(capacity, sizeof(bzi_curve)),
                      .b = bench_alloc(capacity, sizeof(bzi_curve)),
                      .eps = bench_alloc(capacity, sizeof(double)),
                      .results = bench_alloc(capacity, sizeof(bzi_result))};
}

void workload_add(workload *pairs, const workload *other, size_t index) {
    pairs->a[pairs->count] = other->a[index];
    pairs->b[pairs->count] = other->b[index];
    pairs->eps[pairs->count++] = other->eps[index];
}

workload workload_new(const sample_family *family) {
    size_t count = family->count, controls = 0;
    for (size_t i = 0; i < count; i++) {
        const sample *pair = &family->samples[i];
        if (pair->b.degree == 0 || pair->a.dim != pair->b.dim)
            bench_fail("%s: entry %zu: this needs a pair {\"a\": ..., \"b\": ...} of one dimension",
                       family->name, i + 1);
        controls += (size_t)(pair->a.degree + pair->b.degree + 2);
    }
    workload pairs = workload_empty(family->name, count);
    pairs.count = count;
    pairs.numbers = bench_alloc(controls, sizeof(double[4]));
    double *end = pairs.numbers;
    for (size_t i = 0; i < count; i++) {
        pairs.a[i] = packed(&end, &family->samples[i].a);
        pairs.b[i] = packed(&end, &family->samples[i].b);
        pairs.eps[i] = family->samples[i].eps;
    }
    return pairs;
}

void workload_free(workload *pairs) {
    free(pairs->a);
    free(pairs->b);
    free(pairs->eps);
    free(pairs->numbers);
    free(pairs->results);
}

const char *workload_case_file(const bench_options *options) {
    if (options->curves && strcmp(options->curves, "-") == 0)
        bench_fail("this command reads its curves twice: name a file instead of -");
    return options->curves ? options->curves : DATA_DIR "/cases/pairs.jsonl";
}

static void add_usual(sample_set *set, size_t family, size_t count) {
    rng r = {SEED};
    for (size_t i = 0; i < count; i++) {
        owned_pair pair = usual[family].make(&r);
        *samples_add(set, usual[family].name) = (sample){.a = pair.a, .b = pair.b, .eps = pair.eps};
    }
}

void workload_visit(const bench_options *options, size_t count,
                    void (*visit)(workload *pairs, void *data), void *data) {
    /* One usual family at a time, since samples are large. */
    size_t all = COUNT(usual) + GLYPH_FONTS;
    for (size_t u = 0; u < (options->curves ? 1 : all); u++) {
        sample_set set = {0};
        if (options->curves)
            samples_read(&set, options->context, workload_case_file(options));
        else if (u < COUNT(usual))
            add_usual(&set, u, count);
        else
            glyphs_add(&set, options->context, u - COUNT(usual), count);
        for (size_t f = 0; f < set.count; f++) {
            bench_progress("workloads", u + f, options->curves ? set.count : all);
            workload pairs = workload_new(&set.families[f]);
            visit(&pairs, data);
            workload_free(&pairs);
        }
        samples_free(&set);
    }
}

void workload_race(const workload *pairs, runner *runners, size_t count, double seconds,
                   double (*now)(void)) {
    double deadline = bench_now() + seconds;
    for (int round = 0; round < FEWEST_ROUNDS || (round < MOST_ROUNDS && bench_now() < deadline);
         round++)
        for (runner *one = runners; one < runners + count; one++) {
            double start = now();
            one->hits = one->run(one->data, pairs);
            double ns = 1e9 * (now() - start) / (double)pairs->count;
            one->ns = round ? fmin(one->ns, ns) : ns;
        }
}

size_t run_batch(void *context, const workload *pairs) {
    size_t hits = 0;
    for (size_t from = 0, to = 1; from < pairs->count; from = to++) {
        while (to < pairs->count && pairs->eps[to] == pairs->eps[from])
            to++;
        bench_check(context,
                    bzi_curve_intersect_batch(context, pairs->a + from, pairs->b + from, to - from,
                                              pairs->eps[from], pairs->results));
        for (size_t i = 0; i < to - from; i++)
            hits += pairs->results[i].count;
    }
    return hits;
}
