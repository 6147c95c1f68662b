/* The criteria side by side, in flattening and in intersecting under the to-tolerance rule. */
#include <stdlib.h>

#include "chart.h"
#include "curve/measure.h"
#include "samples.h"
#include "table.h"

/* For timing. With many families the rows of a job share its seconds. */
#define ROW_SECONDS 0.05
#define JOB_SECONDS 6.0

enum {
    LANE_RIESENFELD,
    WANG_XU,
    ZHANG_WANG,
    TIGHTEST,
    FEWEST, /* tightest, with the cuts chosen; only for flattening */
    FLOOR,  /* the sampled true height, which is not timed */
    ENTRANTS,
    TOLERANCES = 3,
    CHARTED_TOLERANCE = 1
};

static const char *const names[ENTRANTS] = {"lane-riesenfeld", "wang-xu",         "zhang-wang",
                                            "tightest",        "tightest+fewest", "floor"};

typedef struct {
    double splits, made, seconds; /* NaN where there is no measurement; `made` is chords or hits */
} tally;

typedef struct {
    bzi_context *context;
    const sample_family *family;
    double tolerance; /* as a share of each sample's size */
    bzi_cut cut;
    size_t made;
} trial;

typedef struct {
    const char *name, *title, *made;
    const char *chart_title;
    double tolerances[TOLERANCES];
    void (*work)(void *trial);
} job;

/* Each family's tallies, and then the totals. */
typedef tally family_tallies[TOLERANCES][ENTRANTS];

static void flatten_family(void *data) {
    trial *t = data;
    t->made = 0;
    for (const sample *s = t->family->samples; s < t->family->samples + t->family->count; s++) {
        bzi_curve curve = view(&s->a);
        const bzi_polyline *line;
        bench_check(t->context,
                    bzi_curve_flatten(t->context, &curve, t->tolerance * s->size, t->cut, &line));
        t->made += line->count - 1;
    }
}

/* Gives each lone curve the next of its family, or else a copy of itself, moved to cross it. */
static void pair_up(const sample_family *family) {
    for (size_t i = 0; i < family->count; i++) {
        sample *s = &family->samples[i];
        const owned_curve *next = &family->samples[(i + 1) % family->count].a;
        if (!s->b.degree)
            s->b = passing_through(next->dim == s->a.dim ? *next : s->a, 0.7,
                                   point_on(view(&s->a), 0.4));
    }
}

static void intersect_family(void *data) {
    trial *t = data;
    t->made = 0;
    for (size_t i = 0; i < t->family->count; i++) {
        const sample *s = &t->family->samples[i];
        bzi_curve a = view(&s->a), b = view(&s->b);
        bzi_result result = bzi_curve_intersect(t->context, &a, &b, t->tolerance * s->size);
        if (result.status)
            bench_fail("family \"%s\", entry %zu: %s", t->family->name, i + 1,
                       bzi_context_message(t->context));
        t->made += result.count;
    }
}

enum {
    FLATTENING,
    INTERSECTING
};

static const job jobs[] = {
    [FLATTENING] = {"flatten",
                    "Flattening",
                    "chords",
                    "Flattening to 1e-4",
                    {1e-2, 1e-4, 1e-6},
                    flatten_family},
    [INTERSECTING] = {"intersect",
                      "Intersecting under the to-tolerance rule",
                      "hits",
                      "Intersecting to 1e-6",
                      {1e-3, 1e-6, 1e-9},
                      intersect_family},
};

static double floor_height(const bzi_curve *piece, void *data) {
    (void)data;
    return true_height(*piece);
}

static tally measure(const job *j, trial t, int entrant, double budget) {
    if (entrant == FEWEST && j != &jobs[FLATTENING])
        return (tally){NAN, NAN, NAN};
    t.cut = entrant == FEWEST ? BZI_CUT_FEWEST : BZI_CUT_MIDPOINT;
    const char *criterion = names[entrant == FEWEST ? TIGHTEST : entrant];
    bench_check(t.context, entrant == FLOOR
                               ? bzi_context_set_custom_criterion(t.context, floor_height, NULL)
                               : bzi_context_set_criterion(t.context, criterion));
    bzi_context_reset_counters(t.context);
    j->work(&t);
    tally result = {(double)bzi_context_counter(t.context, BZI_COUNTER_SPLITS), (double)t.made,
                    NAN};
    if (entrant != FLOOR)
        result.seconds = bench_time(j->work, &t, budget);
    return result;
}

static family_tallies *run(const job *j, bzi_context *context, const sample_set *set) {
    family_tallies *tallies = bench_alloc(set->count + 1, sizeof *tallies);
    size_t steps = set->count * TOLERANCES;
    double budget = fmin(ROW_SECONDS, JOB_SECONDS / (double)(steps * FLOOR));
    for (size_t step = 0; step < steps; step++) {
        bench_progress(j->title, step, steps);
        size_t f = step / TOLERANCES, k = step % TOLERANCES;
        trial t = {context, &set->families[f], j->tolerances[k]};
        for (int e = 0; e < ENTRANTS; e++) {
            tally *total = &tallies[set->count][k][e];
            tally one = tallies[f][k][e] = measure(j, t, e, budget);
            *total = (tally){total->splits + one.splits, total->made + one.made,
                             total->seconds + one.seconds};
        }
    }
    return tallies;
}

/* The totals are a group of their own, unless they would repeat the only family. */
static size_t group_count(const sample_set *set) {
    return set->count + (set->count > 1);
}

static const char *group_name(const sample_set *set, size_t group) {
    return group < set->count ? set->families[group].name : "(all)";
}

static void print_job(const job *j, const sample_set *set, family_tallies *tallies,
                      bench_format format) {
    const table_column columns[] = {{"family"},       {"tolerance", TABLE_SCIENTIFIC},
                                    {"criterion"},    {j->made},
                                    {"splits"},       {"vs_lr", 3},
                                    {"vs_floor", 3},  {"microseconds", 1},
                                    {"time_vs_lr", 2}};
    table *t = table_new(j->name, j->title, columns, COUNT(columns));
    for (size_t g = 0; g < group_count(set); g++)
        for (int k = 0; k < TOLERANCES; k++)
            for (int e = 0; e < ENTRANTS; e++) {
                const tally *row = tallies[g][k];
                if (isnan(row[e].splits))
                    continue;
                table_text(t, group_name(set, g));
                table_number(t, j->tolerances[k]);
                table_text(t, names[e]);
                table_number(t, row[e].made);
                table_number(t, row[e].splits);
                table_number(t, row[e].splits / row[LANE_RIESENFELD].splits);
                table_number(t, row[e].splits / row[FLOOR].splits);
                table_number(t, 1e6 * row[e].seconds);
                table_number(t, row[e].seconds / row[LANE_RIESENFELD].seconds);
            }
    table_print(t, format);
}

static void draw(const sample_set *set, family_tallies *const *tallies, const char *path) {
    size_t count = group_count(set), bars = count * FLOOR;
    const char **groups = bench_alloc(count, sizeof *groups);
    double *values = bench_alloc(2 * COUNT(jobs) * bars, sizeof *values);
    chart_panel panels[2 * COUNT(jobs)];
    for (size_t g = 0; g < count; g++)
        groups[g] = group_name(set, g);
    for (size_t j = 0; j < COUNT(jobs); j++) {
        double *splits = values + 2 * j * bars, *times = splits + bars;
        panels[2 * j] = (chart_panel){jobs[j].chart_title, "splits / floor", splits};
        panels[2 * j + 1] = (chart_panel){"", "time / lane-riesenfeld", times};
        for (size_t bar = 0; bar < bars; bar++) {
            const tally *row = tallies[j][bar / FLOOR][CHARTED_TOLERANCE];
            splits[bar] = row[bar % FLOOR].splits / row[FLOOR].splits;
            times[bar] = row[bar % FLOOR].seconds / row[LANE_RIESENFELD].seconds;
        }
    }
    chart_write(&(chart){"Termination criteria: shorter is better", groups, names, count, FLOOR,
                         panels, COUNT(panels), .longest_bar = 3},
                path);
    free(values);
    free(groups);
}

static bool hits_agree(const sample_set *set, family_tallies *tallies) {
    for (size_t f = 0; f < set->count; f++)
        for (int k = 0; k < TOLERANCES; k++)
            for (int e = WANG_XU; e <= TIGHTEST; e++)
                if (tallies[f][k][e].made != tallies[f][k][LANE_RIESENFELD].made) {
                    fprintf(stderr, "bzisect-bench: %s changed the number of hits\n", names[e]);
                    return false;
                }
    return true;
}

bool bench_criteria(const bench_options *options) {
    sample_set set = {0};
    samples_read(&set, options->context,
                 options->curves ? options->curves : DATA_DIR "/chord-counts.jsonl");
    for (size_t f = 0; f < set.count; f++)
        pair_up(&set.families[f]);
    if (options->chart)
        chart_check_path(options->chart);
    bench_check(options->context, bzi_context_set_rule(options->context, BZI_RULE_TOLERANCE));
    family_tallies *tallies[COUNT(jobs)];
    for (size_t j = 0; j < COUNT(jobs); j++) {
        tallies[j] = run(&jobs[j], options->context, &set);
        print_job(&jobs[j], &set, tallies[j], options->format);
    }
    if (options->format == FORMAT_TEXT)
        puts("\nCounts and times are a family's totals; lr is lane-riesenfeld, and floor the true "
             "height.\nA tolerance is a share of each curve's size, rounded up to a power of ten.");
    if (options->chart)
        draw(&set, tallies, options->chart);
    bool passed = hits_agree(&set, tallies[INTERSECTING]);
    for (size_t j = 0; j < COUNT(jobs); j++)
        free(tallies[j]);
    samples_free(&set);
    return passed;
}
