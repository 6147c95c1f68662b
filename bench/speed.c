/* The time of intersection by each way to call it, and the slowest single pair. */
#include "table.h"
#include "workload.h"

/* The target for any one pair whose degrees are at most SLOWEST_DEGREE. */
#define SLOWEST_SECONDS 2e-3

/* Threads are also timed on a batch this short, beside which waking one counts. */
#define SHORT_BATCH_NS 1e6

#define RACE_SECONDS 1.0

enum {
    /* Too many for the branch predictor to learn. */
    PAIRS = 20000,
    SLOWEST_DEGREE = 5,
    SLOWEST_TRIES = 3
};

enum {
    PLAIN,
    CONTEXT,
    PORTABLE,
    BATCH,
    TWO_THREADS,
    WAYS
};

typedef struct {
    runner ways[WAYS]; /* each but the plain call has a context as its data */
    table *times;
    bool agreed;
} speed_run;

static size_t count_hits(bzi_result result) {
    if (result.status)
        bench_fail("%s", result.message);
    size_t count = result.count;
    bzi_result_free(&result);
    return count;
}

static size_t run_singly(void *context, const workload *pairs) {
    size_t hits = 0;
    for (size_t i = 0; i < pairs->count; i++) {
        const bzi_curve *a = &pairs->a[i], *b = &pairs->b[i];
        hits += count_hits(context ? bzi_curve_intersect(context, a, b, pairs->eps[i])
                                   : bzi_intersect(a, b, pairs->eps[i]));
    }
    return hits;
}

/* Two threads against one, on as many of the pairs as take SHORT_BATCH_NS. */
static double short_speed_up(const workload *pairs, const runner *ways) {
    size_t count = (size_t)ceil(SHORT_BATCH_NS / ways[BATCH].ns);
    workload many = workload_empty(pairs->name, count);
    for (size_t i = 0; i < count; i++) {
        workload_add(&many, pairs, i % pairs->count);
        many.eps[i] = pairs->eps[0];
    }
    runner both[] = {ways[BATCH], ways[TWO_THREADS]};
    workload_race(&many, both, COUNT(both), RACE_SECONDS, bench_now);
    workload_free(&many);
    return both[0].ns / both[1].ns;
}

static void time_workload(workload *pairs, void *data) {
    speed_run *run = data;
    runner *ways = run->ways;
    workload_race(pairs, ways, WAYS, RACE_SECONDS, bench_now);
    bzi_context *context = ways[CONTEXT].data;
    bzi_context_reset_counters(context);
    double hits = (double)run_singly(context, pairs), count = (double)pairs->count;

    table_text(run->times, pairs->name);
    table_number(run->times, count);
    table_number(run->times, hits / count);
    table_number(run->times, (double)bzi_context_counter(context, BZI_COUNTER_SPLITS) / count);
    bool agreed = true;
    for (int way = 0; way < WAYS; way++) {
        table_number(run->times, ways[way].ns);
        agreed = agreed && ways[way].hits == ways[PLAIN].hits;
    }
    table_number(run->times, ways[BATCH].ns / ways[TWO_THREADS].ns);
    table_number(run->times, short_speed_up(pairs, ways));
    table_text(run->times, agreed ? "yes" : "no");
    run->agreed = run->agreed && agreed;
}

static bool print_times(const bench_options *options) {
    static const table_column columns[] = {
        {"workload"}, {"pairs"}, {"hits", 2},     {"splits", 1},   {"plain"},      {"context"},
        {"portable"}, {"batch"}, {"two threads"}, {"speed-up", 2}, {"in 1 ms", 2}, {"same hits"}};
    speed_run run = {
        .times = table_new("speed", "Hits, splits and nanoseconds a pair", columns, COUNT(columns)),
        .agreed = true};
    bzi_context *contexts[WAYS] = {0};
    for (int way = 0; way < WAYS; way++) {
        if (way != PLAIN)
            bench_check(NULL, bzi_context_new(&contexts[way]));
        run.ways[way] = (runner){way < BATCH ? run_singly : run_batch, contexts[way]};
    }
    bench_check(NULL, bzi_context_set_portable(contexts[PORTABLE], true));
    bench_check(NULL, bzi_context_set_threads(contexts[TWO_THREADS], 2));
    workload_visit(options, PAIRS, time_workload, &run);
    table_print(run.times, options->format);
    for (int way = 0; way < WAYS; way++)
        bzi_context_free(contexts[way]);
    return run.agreed;
}

static double seconds_for(const sample *pair, double eps) {
    bzi_curve a = view(&pair->a), b = view(&pair->b);
    double least = INFINITY;
    for (int i = 0; i < SLOWEST_TRIES; i++) {
        double start = bench_now();
        count_hits(bzi_intersect(&a, &b, eps));
        least = fmin(least, bench_now() - start);
    }
    return least;
}

static void add_slowest(table *t, const sample_set *set, bool at_zero) {
    const sample *slowest = NULL;
    double longest = 0;
    for (const sample_family *f = set->families; f < set->families + set->count; f++)
        for (const sample *pair = f->samples; pair < f->samples + f->count; pair++) {
            if (pair->a.degree > SLOWEST_DEGREE || pair->b.degree > SLOWEST_DEGREE)
                continue;
            double seconds = seconds_for(pair, at_zero ? 0 : pair->eps);
            if (seconds > longest) {
                slowest = pair;
                longest = seconds;
            }
        }
    if (!slowest)
        return;
    table_text(t, at_zero ? "0" : "its own");
    table_text(t, slowest->id);
    table_number(t, 1e6 * longest);
    table_number(t, 1e6 * SLOWEST_SECONDS);
    table_text(t, longest <= SLOWEST_SECONDS ? "yes" : "no");
}

static void print_slowest(const bench_options *options) {
    static const table_column columns[] = {
        {"eps"}, {"pair"}, {"microseconds"}, {"target"}, {"met"}};
    sample_set set = {0};
    samples_read(&set, options->context, workload_case_file(options));
    table *t =
        table_new("slowest", "The slowest case of degree 5 or less", columns, COUNT(columns));
    add_slowest(t, &set, false);
    add_slowest(t, &set, true);
    table_print(t, options->format);
    samples_free(&set);
}

bool bench_speed(const bench_options *options) {
    bool agreed = print_times(options);
    print_slowest(options);
    return agreed;
}
