/* How scenes and their index scale in time, memory and threads. */
#include <sys/resource.h>

#include "support/drawings.h"
#include "table.h"

enum {
    SMALL_INDEX = 10000,
    MILLION = 1000000,
    QUESTIONS = 20000,
    ROUNDS = 4
};

typedef struct {
    const drawing *scene;
    double eps;
    int threads;
    size_t hits;
    double seconds; /* in the best round; 0 before the first */
} trial;

static drawing drawn(bzi_context *context, drawing_fn *draw, int n) {
    drawing made = draw_new(context, draw, n);
    bench_check(context, made.status);
    return made;
}

/* Each run has a new context, so that none is spared the cost of fresh memory. */
static void run(trial *t) {
    bzi_context *context = NULL;
    bench_check(NULL, bzi_context_new(&context));
    bench_check(context, bzi_context_set_threads(context, t->threads));
    double start = bench_now();
    bzi_result result = bzi_scene_intersect_self(context, t->scene->paths, t->scene->count, t->eps);
    double seconds = bench_now() - start;
    t->seconds = t->seconds > 0 ? fmin(t->seconds, seconds) : seconds;
    bench_check(context, result.status);
    t->hits = result.count;
    bzi_context_free(context);
}

/* The most memory that the process has held, in bytes. Linux counts it in KiB. */
static double peak_bytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return 1024.0 * (double)usage.ru_maxrss;
}

static void add_verdict(table *t, double figure, double target, bool met) {
    table_number(t, figure);
    table_number(t, target);
    table_text(t, met ? "yes" : "no");
}

/* It comes first, while the peak of memory is its own. */
static bool print_million(const bench_options *options) {
    double bytes = -peak_bytes();
    drawing strokes = drawn(options->context, draw_strokes, MILLION);
    trial trials[] = {{&strokes, 1e-9, 1}, {&strokes, 1e-9, 2}};
    run(&trials[0]);
    bytes = (bytes + peak_bytes() - (double)(trials[0].hits * sizeof(bzi_hit))) / MILLION;
    for (size_t i = 0; i < ROUNDS * COUNT(trials); i++)
        run(&trials[i % COUNT(trials)]);
    double gain = trials[0].seconds / trials[1].seconds;

    static const table_column columns[] = {{"what"}, {"figure", 2}, {"target", 1}, {"met"}};
    table *t = table_new("scene targets", "A million segments of strokes", columns, COUNT(columns));
    table_text(t, "bytes a segment, besides the hits");
    add_verdict(t, bytes, 250, bytes <= 250);
    table_text(t, "speed-up on two threads");
    add_verdict(t, gain, 1.7, gain >= 1.7);
    table_print(t, options->format);
    drawing_free(&strokes);
    return trials[0].hits == trials[1].hits;
}

static void print_growth(const bench_options *options) {
    static const struct {
        const char *name;
        drawing_fn *draw;
        int n;
        double eps, target;
    } cases[] = {{"strokes", draw_strokes, 100000, 1e-9, 12},
                 {"single strokes", draw_single_strokes, 100000, 1e-9, 12},
                 {"hatch", draw_hatch, 10000, 1e-9, 15},
                 {"zigzag", draw_zigzag, 10000, 1e-9, 15},
                 {"rays", draw_rays, 10000, 1e-9, 15},
                 {"squares", draw_squares, 3000, 1e-9, 15},
                 {"circles", draw_circles, 3000, 1e-9, 35},
                 {"spiral", draw_spiral, 3000, 1e-9, 35},
                 {"contours", draw_contours, 300, 1e-9, 35},
                 {"ellipses", draw_ellipses, 300, 1e-9, 35},
                 {"border", draw_border, 10000, 1e-9, 12},
                 {"outline at eps 1", draw_outline, 10000, 1, 12},
                 {"repeated point", draw_repeated_point, 10000, 1e-9, 12}};
    static const table_column columns[] = {
        {"drawing"},       {"n"},         {"hits at 10 n"}, {"ms at n", 1},
        {"ms at 10 n", 1}, {"growth", 1}, {"target"},       {"met"}};
    table *t =
        table_new("scenes", "All contacts in a drawing, on one thread", columns, COUNT(columns));
    for (size_t i = 0; i < COUNT(cases); i++) {
        bench_progress("drawings", i, COUNT(cases));
        drawing small = drawn(options->context, cases[i].draw, cases[i].n);
        drawing large = drawn(options->context, cases[i].draw, 10 * cases[i].n);
        trial trials[] = {{&small, cases[i].eps, 1}, {&large, cases[i].eps, 1}};
        for (size_t k = 0; k < ROUNDS * COUNT(trials); k++)
            run(&trials[k % COUNT(trials)]);
        double growth = trials[1].seconds / trials[0].seconds;
        table_text(t, cases[i].name);
        table_number(t, cases[i].n);
        table_number(t, (double)trials[1].hits);
        table_number(t, 1e3 * trials[0].seconds);
        table_number(t, 1e3 * trials[1].seconds);
        add_verdict(t, growth, cases[i].target, growth <= cases[i].target);
        drawing_free(&small);
        drawing_free(&large);
    }
    table_print(t, options->format);
}

/* Questions at random places all over an index. None is asked twice. */
typedef struct {
    bzi_context *context;
    bzi_index *index;
    double points[QUESTIONS][2];
    bzi_path *paths[QUESTIONS];
    bzi_nearest nearest[QUESTIONS];
    bzi_holders holders[QUESTIONS];
} questions;

static void ask_nearest(questions *q) {
    for (size_t i = 0; i < QUESTIONS; i++)
        bench_check(q->context, bzi_index_nearest(q->context, q->index, q->points[i], q->nearest));
}

static void ask_nearest_batch(questions *q) {
    bench_check(q->context,
                bzi_index_nearest_batch(q->context, q->index, q->points[0], QUESTIONS, q->nearest));
}

static void ask_holders(questions *q) {
    for (size_t i = 0; i < QUESTIONS; i++)
        bench_check(q->context,
                    bzi_index_holders(q->context, q->index, q->points[i], 1e-9, q->holders));
}

static void ask_first_hit(questions *q) {
    for (size_t i = 0; i < QUESTIONS; i++) {
        bzi_linear ray = {BZI_RAY,
                          2,
                          {q->points[i][0], q->points[i][1]},
                          {(double)(i % 7) - 3, (double)(i % 6) - 2.5}};
        bench_check(q->context, bzi_index_first_hit(q->context, q->index, &ray, 1e-9).status);
    }
}

static void ask_path(questions *q) {
    for (size_t i = 0; i < QUESTIONS; i++)
        bench_check(q->context,
                    bzi_index_intersect(q->context, q->index, q->paths[i], 1e-9).status);
}

static double nanoseconds(questions *q, void (*ask)(questions *), double side) {
    static rng r = {3};
    double best = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        for (size_t i = 0; i < QUESTIONS; i++) {
            q->points[i][0] = random_between(&r, 0, side);
            q->points[i][1] = random_between(&r, 0, side);
            bzi_path_free(q->paths[i]);
            bench_check(q->context, random_stroke(&r, q->context, 1, side, &q->paths[i]));
        }
        double start = bench_now();
        ask(q);
        best = fmin(best, bench_now() - start);
    }
    return 1e9 * best / QUESTIONS;
}

static void print_index(const bench_options *options) {
    static const struct {
        const char *name;
        void (*ask)(questions *);
    } kinds[] = {{"nearest shape", ask_nearest},
                 {"nearest shape, in a batch", ask_nearest_batch},
                 {"shapes that hold a point", ask_holders},
                 {"first hit of a ray", ask_first_hit},
                 {"hits of one cubic", ask_path}};
    static const int sizes[] = {SMALL_INDEX, MILLION};
    double times[COUNT(kinds)][COUNT(sizes)];
    questions *q = bench_alloc(1, sizeof *q);
    q->context = options->context;
    for (size_t size = 0; size < COUNT(sizes); size++) {
        bench_progress("index", size, COUNT(sizes));
        drawing d = drawn(q->context, draw_strokes, sizes[size]);
        bench_check(q->context, bzi_index_new(q->context, d.paths, NULL, d.count, &q->index));
        for (size_t i = 0; i < COUNT(kinds); i++)
            times[i][size] = nanoseconds(q, kinds[i].ask, sqrt(sizes[size]));
        bzi_index_free(q->index);
        drawing_free(&d);
    }
    for (size_t i = 0; i < QUESTIONS; i++)
        bzi_path_free(q->paths[i]);
    free(q);

    static const table_column columns[] = {{"question"},  {"10,000"}, {"1,000,000"},
                                           {"growth", 1}, {"target"}, {"met"}};
    table *t = table_new("index", "Nanoseconds a question, by segments in the index", columns,
                         COUNT(columns));
    for (size_t i = 0; i < COUNT(kinds); i++) {
        table_text(t, kinds[i].name);
        table_number(t, times[i][0]);
        table_number(t, times[i][1]);
        add_verdict(t, times[i][1] / times[i][0], 3, times[i][1] <= 3 * times[i][0]);
    }
    table_print(t, options->format);
}

bool bench_scenes(const bench_options *options) {
    bool same = print_million(options);
    print_growth(options);
    print_index(options);
    return same;
}
