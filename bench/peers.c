/* bzisect beside other libraries: times, right answers, and ratios against the targets. */
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "chart.h"
#include "peers/scores.h"
#include "peers/trial.h"
#include "table.h"

/* Each peer is first timed alone, on the pairs that it gets through in a short time. The fastest
 * then races bzisect, on those that it gets through in a longer one. */
#define HEAT_SECONDS 0.05
#define FINAL_SECONDS 0.6
#define RACE_SECONDS 1.0

/* Times as fast: in the chart, longer bars would hide the close races. */
#define LONGEST_BAR 16

enum {
    PAIRS = 20000, /* too many for the branch predictor to learn */
    MOST_CHARTED = 64,
    BATCH = MOST_LIBRARIES /* in place of a library's number */
};

/* How many times as fast as the fastest other library bzisect is meant to be. */
typedef struct {
    const char *workload;
    double plain, batch;
} target;

static const target targets[] = {
    {"line-cubic", 1.4, 2.5}, {"glyphs", 2, 4},           {"quadratic", 4, 8},
    {"cubic", 5, 10},         {"nine-crossings", 6, 8},   {"degree-4-7", 9, 15},
    {"conic", 35, 70},        {"rational-cubic", 35, 70}, {"space", 27, 29},
    {"tangent", 25, 25},      {"overlap", 8, 8},
};

typedef struct {
    bzi_context *context;
    scores known;
    table *times, *ratios;
    size_t charted;
    char names[MOST_CHARTED][sizeof((sample_family *)0)->name];
    double bars[MOST_CHARTED][2]; /* the plain call's ratio, and the batch's */
} comparison;

/* By the wall clock, other load would cost the slow libraries most: their rounds are too long to
 * fit between interruptions. */
static double processor_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static target target_for(const char *name) {
    for (size_t i = 0; i < COUNT(targets); i++)
        if (strncmp(name, targets[i].workload, strlen(targets[i].workload)) == 0)
            return targets[i];
    return (target){name, NAN, NAN};
}

static bool takes_all(const peer *library, const workload *pairs) {
    for (size_t i = 0; i < pairs->count; i++)
        if (!peer_takes(library, pairs, i))
            return false;
    return true;
}

/* The pairs that a library answers in the time given. They use the numbers of `pairs`. */
static workload answered_by(const peer *library, const workload *pairs, double seconds) {
    verdict *verdicts = try_library(library, pairs, NULL, seconds);
    workload kept = workload_empty(pairs->name, pairs->count);
    for (size_t i = 0; i < pairs->count; i++)
        if (verdicts[i] == ANSWERED)
            workload_add(&kept, pairs, i);
    free(verdicts);
    return kept;
}

static void add_time(comparison *c, const char *name, size_t count, size_t library,
                     const runner *timed) {
    table_text(c->times, name);
    table_text(c->times, library == BATCH ? "bzisect, batch" : libraries[library]->name);
    table_number(c->times, (double)count);
    table_number(c->times, timed->ns);
    table_number(c->times, (double)timed->hits);
    table_number(c->times, library == BATCH ? NAN : percent_right(&c->known, name, library));
}

static void add_ratio(table *t, double ratio, double wanted) {
    table_number(t, ratio);
    table_number(t, wanted);
    table_text(t, isnan(wanted) ? "" : ratio >= wanted ? "yes" : "no");
}

/* Gives the number of pairs that were timed. */
static size_t run_heat(const workload *all, const peer *library, runner *timed) {
    workload pairs = answered_by(library, all, HEAT_SECONDS);
    size_t count = pairs.count;
    entrant one = entrant_new(library, &pairs, 0, count);
    runner own = {run_entrant, &one};
    workload_race(&pairs, &own, 1, 0, processor_seconds);
    *timed = (runner){.hits = own.hits, .ns = own.ns};
    entrant_free(&one);
    workload_free(&pairs);
    return count;
}

/* bzisect against one peer, or alone if that is 0. */
static void run_final(comparison *c, const workload *pairs, size_t library) {
    entrant ours = entrant_new(libraries[0], pairs, 0, pairs->count);
    entrant other = entrant_new(libraries[library], pairs, 0, pairs->count);
    runner runners[] = {{run_entrant, &ours}, {run_batch, c->context}, {run_entrant, &other}};
    workload_race(pairs, runners, library ? 3 : 2, RACE_SECONDS, processor_seconds);
    entrant_free(&ours);
    entrant_free(&other);
    add_time(c, pairs->name, pairs->count, BATCH, &runners[1]);
    add_time(c, pairs->name, pairs->count, 0, &runners[0]);
    if (!library)
        return;
    add_time(c, pairs->name, pairs->count, library, &runners[2]);
    double ratios[2] = {runners[2].ns / runners[0].ns, runners[2].ns / runners[1].ns};
    table_text(c->ratios, pairs->name);
    table_text(c->ratios, libraries[library]->name);
    add_ratio(c->ratios, ratios[0], target_for(pairs->name).plain);
    add_ratio(c->ratios, ratios[1], target_for(pairs->name).batch);
    if (c->charted < MOST_CHARTED) {
        snprintf(c->names[c->charted], sizeof *c->names, "%s", pairs->name);
        memcpy(c->bars[c->charted++], ratios, sizeof ratios);
    }
}

static void compare_on(workload *all, void *data) {
    comparison *c = data;
    run_batch(c->context, all); /* bzisect may drop no pair: a failure ends the program */
    runner heats[MOST_LIBRARIES] = {0};
    size_t counts[MOST_LIBRARIES] = {0}, fastest = 0;
    for (size_t l = 1; libraries[l]; l++) {
        if (takes_all(libraries[l], all))
            counts[l] = run_heat(all, libraries[l], &heats[l]);
        if (counts[l] && (!fastest || heats[l].ns < heats[fastest].ns))
            fastest = l;
    }
    workload pairs = answered_by(libraries[fastest], all, FINAL_SECONDS);
    if (pairs.count)
        run_final(c, &pairs, fastest);
    workload_free(&pairs);
    for (size_t l = 1; libraries[l]; l++)
        if (counts[l] && l != fastest)
            add_time(c, all->name, counts[l], l, &heats[l]);
}

static void draw(const comparison *c, const char *path) {
    static const char *const series[] = {"one call a pair", "a batch"};
    const char *groups[MOST_CHARTED];
    double values[MOST_CHARTED * COUNT(series)];
    memcpy(values, c->bars, sizeof values);
    for (size_t i = 0; i < c->charted; i++)
        groups[i] = c->names[i];
    chart_panel panel = {"", "times as fast on one thread; the line marks the peer", values};
    chart_write(&(chart){"libbzisect beside the fastest other library: longer is better", groups,
                         series, c->charted, COUNT(series), &panel, 1, LONGEST_BAR},
                path);
}

bool bench_peers(const bench_options *options) {
    static const table_column times[] = {{"workload"}, {"library"}, {"pairs"},
                                         {"ns"},       {"hits"},    {"% right"}};
    static const table_column ratios[] = {{"workload"},        {"fastest peer"}, {"plain", 2},
                                          {"plain target", 1}, {"plain met"},    {"batch", 2},
                                          {"batch target", 1}, {"batch met"}};
    if (!libraries[1])
        bench_fail("this build has no other library: use ./run bench peers, or -Dpeers=auto");
    if (options->chart)
        chart_check_path(options->chart);
    comparison c = {
        options->context, scores_new(options),
        table_new("times", "Processor time a pair, and percent right of the family's known cases",
                  times, COUNT(times)),
        table_new("ratios", "Times as fast as the fastest peer", ratios, COUNT(ratios))};
    workload_visit(options, PAIRS, compare_on, &c);
    bool right = scores_print(&c.known, options->format);
    table_print(c.times, options->format);
    table_print(c.ratios, options->format);
    if (options->chart)
        draw(&c, options->chart);
    scores_free(&c.known);
    if (options->curves)
        return right;
    right = bench_queries(options) && right;
    return bench_surfaces(options) && right;
}
