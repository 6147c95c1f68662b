/* Curves against surfaces beside other libraries: times, right answers, and ratios against the
 * targets. All geometry is built beforehand. */
#include <math.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "../table.h"
#include "nets.h"
#include "splines.h"

/* The grading is mild: a hit may lie this share of the curve's range from its contact. */
#define MARGIN 1e-5

/* Rounds over a family go on for this long, and there are at least two. */
#define FAMILY_SECONDS 0.1

enum {
    OURS,
    SISL,
    OCCT,
    LIBRARIES
};

static const rival *const rivals[LIBRARIES] = {
    NULL,
#ifdef HAS_SURFACE_SISL
    [SISL] = &rival_sisl,
#endif
#ifdef HAS_SURFACE_OCCT
    [OCCT] = &rival_occt,
#endif
};

/* As an exit status. Any other means that the library failed, crashed or took over a second. */
enum {
    RIGHT = 10,
    ANSWERED
};

typedef struct {
    surface_case given;
    spline a, b;
    bool is_nurbs, timed;
    void *own[LIBRARIES];
} entry;

static bool run_entry(bzi_context *context, const entry *e, int library, found_params *found) {
    found->count = 0;
    if (library != OURS)
        return rivals[library]->intersect(e->own[library], e->given.eps, found);
    bzi_surface_result result = run_case(context, &e->given);
    bench_check(context, result.status);
    for (size_t i = 0; i < result.count; i++) {
        add_param(found, result.hits[i].s);
        if (result.hits[i].kind == BZI_OVERLAP)
            add_param(found, result.hits[i].s_end);
    }
    return true;
}

static size_t count_between(const found_params *found, double lo, double hi) {
    size_t count = 0;
    for (size_t i = 0; i < found->count; i++)
        count += found->s[i] >= lo && found->s[i] <= hi;
    return count;
}

/* Each contact is found once, and an overlap as its two ends. Kinds are not asked for. */
static bool is_right(const entry *e, const found_params *found) {
    double margin = MARGIN * (e->a.knots[0][e->a.counts[0]] - e->a.knots[0][0]);
    size_t wanted = 0;
    bool right = found->count <= MOST_PARAMS;
    for (size_t i = 0; right && i < json_array_size(e->given.expect); i++) {
        const json_t *want = json_array_get(e->given.expect, i);
        bool overlap = json_object_get(want, "s_end");
        for (int end = 0; end <= overlap; end++, wanted++) {
            double s = number_of(want, end ? "s_end" : "s");
            right &= count_between(found, (overlap ? s : element_of(want, "s_range", 0)) - margin,
                                   (overlap ? s : element_of(want, "s_range", 1)) + margin) == 1;
        }
    }
    return right && found->count == wanted;
}

/* In a process apart, since some crash or never return. */
static int try_rival(entry *e, int library) {
    fflush(stdout);
    pid_t child = fork();
    if (child < 0)
        bench_fail("cannot start a process");
    if (child == 0) {
        found_params found;
        setrlimit(RLIMIT_CORE, &(struct rlimit){0});
        setrlimit(RLIMIT_CPU, &(struct rlimit){1, 1});
        if (!freopen("/dev/null", "w", stdout) || !freopen("/dev/null", "w", stderr))
            _exit(1);
        e->own[library] = rivals[library]->prepare(&e->a, &e->b);
        _exit(!run_entry(NULL, e, library, &found) ? 1 : is_right(e, &found) ? RIGHT : ANSWERED);
    }
    int status;
    return waitpid(child, &status, 0) == child && WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}

typedef struct {
    char name[64];
    entry *entries;
    size_t count;
    bool entered[LIBRARIES];
    size_t right[LIBRARIES], timed;
    double ns[LIBRARIES];
} family;

/* Only pairs that every library answers are timed. One that answers none is left out instead. */
static void grade(bzi_context *context, family *f) {
    bool *answered = bench_alloc(f->count, sizeof *answered);
    for (int library = 0; library < LIBRARIES; library++) {
        for (size_t i = 0; i < f->count; i++) {
            entry *e = &f->entries[i];
            found_params found;
            int verdict = 0;
            if (library == OURS)
                verdict =
                    run_entry(context, e, OURS, &found) && is_right(e, &found) ? RIGHT : ANSWERED;
            else if (rivals[library] && e->is_nurbs)
                verdict = try_rival(e, library);
            answered[i] = verdict == RIGHT || verdict == ANSWERED;
            f->entered[library] |= answered[i];
            f->right[library] += verdict == RIGHT;
        }
        for (size_t i = 0; f->entered[library] && i < f->count; i++)
            f->entries[i].timed &= answered[i];
    }
    free(answered);
}

static double processor_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* The libraries take turns, so that a busy spell of the machine slows all alike. */
static void race(bzi_context *context, family *f) {
    for (entry *e = f->entries; e < f->entries + f->count; e++) {
        f->timed += e->timed;
        for (int library = SISL; e->timed && library < LIBRARIES; library++)
            if (f->entered[library])
                e->own[library] = rivals[library]->prepare(&e->a, &e->b);
    }
    double deadline = processor_seconds() + FAMILY_SECONDS;
    for (int round = 0; round < 2 || processor_seconds() < deadline; round++) {
        for (int library = 0; library < LIBRARIES; library++) {
            found_params found;
            double start = processor_seconds();
            for (const entry *e = f->entries; f->entered[library] && e < f->entries + f->count; e++)
                if (e->timed)
                    run_entry(context, e, library, &found);
            double ns = 1e9 * (processor_seconds() - start) / (double)f->timed;
            f->ns[library] = !f->entered[library] ? NAN : round ? fmin(f->ns[library], ns) : ns;
        }
    }
}

static bool is_among(const char *name, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(name, names[i]) == 0)
            return true;
    return false;
}

/* The target for plain crossings is set against the faster library, and the others against SISL,
 * since Open CASCADE is quick where it is wrong. */
static void add_row(table *t, const family *f) {
    static const char *const plain[] = {"line-bicubic", "cubic-bicubic", "rational",
                                        "nurbs",        "quadric",       "torus"};
    static const char *const level[] = {"tangent", "hovering"};
    bool is_plain = is_among(f->name, plain, COUNT(plain));
    double target = is_plain ? 20 : is_among(f->name, level, COUNT(level)) ? 5 : 1;
    double ratio = (is_plain ? fmin(f->ns[SISL], f->ns[OCCT]) : f->ns[SISL]) / f->ns[OURS];
    table_text(t, f->name);
    table_number(t, (double)f->timed);
    for (int library = 0; library < LIBRARIES; library++) {
        bool graded = f->entered[library] && f->entries->given.expect;
        table_number(t, f->ns[library] / 1000);
        table_number(t, graded ? 100.0 * (double)f->right[library] / (double)f->count : NAN);
    }
    table_number(t, ratio);
    table_number(t, isnan(ratio) ? NAN : target);
    table_text(t, isnan(ratio) ? "" : ratio >= target ? "yes" : "no");
}

static void name_family(const json_t *json, char *name, size_t size) {
    const char *id = json_string_value(json_object_get(json, "id"));
    snprintf(name, size, "%.*s", id ? (int)strcspn(id, "/") : 3, id ? id : "all");
}

/* Opens the run of cases from `first` on that have one family's name. */
static family open_family(bzi_context *context, const json_t *cases, size_t first) {
    family f = {0};
    name_family(json_array_get(cases, first), f.name, sizeof f.name);
    for (char name[sizeof f.name]; first + f.count < json_array_size(cases); f.count++) {
        name_family(json_array_get(cases, first + f.count), name, sizeof name);
        if (strcmp(name, f.name) != 0)
            break;
    }
    f.entries = bench_alloc(f.count, sizeof *f.entries);
    for (size_t i = 0; i < f.count; i++) {
        entry *e = &f.entries[i];
        bzi_status status =
            open_case(context, json_array_get(cases, first + i), BZI_ESTIMATE_TIGHTEST, &e->given);
        if (status)
            bench_fail("case %zu: %s", first + i + 1,
                       status == BZI_ERROR_SYNTAX
                           ? "it is no Bézier or NURBS curve with a small surface"
                           : bzi_context_message(context));
        e->timed = true;
        e->is_nurbs = spline_of(&e->given.a, 1, &e->a) && spline_of(&e->given.b, 2, &e->b);
    }
    return f;
}

static void close_family(family *f) {
    for (entry *e = f->entries; e < f->entries + f->count; e++) {
        for (int library = SISL; library < LIBRARIES; library++)
            if (e->own[library])
                rivals[library]->release(e->own[library]);
        spline_free(&e->a);
        spline_free(&e->b);
        close_case(&e->given);
    }
    free(f->entries);
}

static json_t *read_cases(const char *name) {
    FILE *file = strcmp(name, "-") == 0 ? stdin : fopen(name, "rb");
    if (!file)
        bench_fail("cannot read %s", name);
    json_t *cases = json_array();
    json_error_t error;
    for (char next; fscanf(file, " %c", &next) == 1 && ungetc(next, file) != EOF;)
        if (json_array_append_new(cases, json_loadf(file, JSON_DISABLE_EOF_CHECK, &error)))
            bench_fail("%s, case %zu: %s", name, json_array_size(cases) + 1, error.text);
    fclose(file);
    return cases;
}

bool bench_surfaces(const bench_options *options) {
    static const table_column columns[] = {
        {"family"},  {"pairs"},        {"bzisect", 1}, {"% right"}, {"SISL", 1}, {"SISL % right"},
        {"OCCT", 1}, {"OCCT % right"}, {"ratio", 1},   {"target"},  {"met"}};
    table *t = table_new("surfaces", "Microseconds of processor time for a curve against a surface",
                         columns, COUNT(columns));
    json_t *cases =
        read_cases(options->curves ? options->curves : DATA_DIR "/cases/surfaces.jsonl");
    bool right = true;
    for (size_t done = 0; done < json_array_size(cases);) {
        bench_progress("surfaces", done, json_array_size(cases));
        family f = open_family(options->context, cases, done);
        grade(options->context, &f);
        race(options->context, &f);
        add_row(t, &f);
        right &= f.right[OURS] == f.count || !f.entries->given.expect;
        done += f.count;
        close_family(&f);
    }
    json_decref(cases);
    table_print(t, options->format);
    if (options->curves)
        return right;
    compare_net_sizes(options);
    return compare_estimates(options) && right;
}
