/* Boolean operations beside Skia's, and how a union of many grows. */
#include <errno.h>
#include <string.h>

#include <jansson.h>

#include "../table.h"
#include "boolean/outlines.h"
#include "skia.h"

enum {
    PAIRS = 100,  /* of each seeded family */
    ROUNDS = 3,   /* of which the fastest counts */
    FAMILIES = 64 /* the last takes all beyond */
};

#define BUDGET_SECONDS 0.4 /* for further rounds of a family */

/* The area for each scattered blob, in which it meets two others on average. */
#define ROOM_FOR_A_BLOB 3.0

typedef struct {
    bzi_filled_path operands[2]; /* without B, A's overlaps are removed */
    skia_path *copies[2];
} problem;

typedef struct {
    char name[64];
    problem *problems;
    size_t count, capacity;
} family;

typedef struct {
    bzi_context *context;
    family families[FAMILIES];
    size_t count;
} race;

#ifndef HAS_SKIA
skia_path *skia_path_new(const bzi_subpath *subpaths, size_t count, bzi_fill fill) {
    (void)subpaths, (void)count, (void)fill;
    return NULL;
}

void skia_path_free(skia_path *path) {
    (void)path;
}

bool skia_combine(bzi_operation operation, const skia_path *a, const skia_path *b) {
    (void)operation, (void)a, (void)b;
    return false;
}
#endif

static void add_problem(race *r, const char *id, problem p) {
    char name[sizeof r->families->name];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(id, "/"), id);
    family *f = r->families;
    while (f < r->families + r->count && f < r->families + FAMILIES - 1 &&
           strcmp(f->name, name) != 0)
        f++;
    if (f == r->families + r->count && ++r->count)
        snprintf(f->name, sizeof f->name, "%s", r->count < FAMILIES ? name : "the rest");
    if (f->count == f->capacity) {
        problem *more = bench_alloc(f->capacity = 2 * f->count + 64, sizeof *more);
        if (f->count)
            memcpy(more, f->problems, f->count * sizeof *more);
        free(f->problems);
        f->problems = more;
    }
    for (int k = 0; k < 2 && p.operands[k].path; k++) {
        const bzi_subpath *subpaths;
        size_t count;
        bench_check(r->context,
                    bzi_path_subpaths(r->context, p.operands[k].path, &subpaths, &count));
        p.copies[k] = skia_path_new(subpaths, count, p.operands[k].fill);
    }
    f->problems[f->count++] = p;
}

static void add_seeded(race *r) {
    for (size_t f = 0; f < COUNT(outline_families); f++)
        for (uint64_t seed = 0; seed < PAIRS; seed++) {
            sketch s = sketch_pair(r->context, f, seed);
            bzi_fill fill = seed % 3 ? BZI_FILL_NONZERO : BZI_FILL_EVEN_ODD;
            add_problem(r, outline_families[f].name,
                        (problem){{{s.paths[0], fill}, {s.paths[1], fill}}});
        }
}

static bzi_filled_path read_operand(race *r, json_t *value, const char *file, size_t number) {
    const char *data, *fill = "nonzero";
    bzi_path *path;
    if (json_unpack(value, "{s:s, s?s}", "path", &data, "fill", &fill) ||
        (strcmp(fill, "nonzero") != 0 && strcmp(fill, "evenodd") != 0))
        bench_fail("%s: case %zu: an operand must be {\"path\": DATA}, with a \"fill\" of "
                   "\"nonzero\" or \"evenodd\" if any",
                   file, number);
    bench_check(r->context, bzi_path_new(r->context, 2, &path));
    if (bzi_path_add_svg(r->context, path, data))
        bench_fail("%s: case %zu: %s", file, number, bzi_context_message(r->context));
    return (bzi_filled_path){path, *fill == 'e' ? BZI_FILL_EVEN_ODD : BZI_FILL_NONZERO};
}

static void add_file(race *r, const char *name) {
    FILE *file = strcmp(name, "-") != 0 ? fopen(name, "rb") : stdin;
    if (!file)
        bench_fail("%s: %s", name, strerror(errno));
    size_t number = 0;
    for (int c; (c = getc(file)) != EOF;) {
        if (strchr(" \t\r\n\xef\xbb\xbf", c)) /* space, or a byte order mark */
            continue;
        ungetc(c, file);
        json_error_t error;
        json_t *value = json_loadf(file, JSON_DISABLE_EOF_CHECK, &error);
        if (!value)
            bench_fail("%s: case %zu: %s", name, number + 1, error.text);
        json_t *b = json_object_get(value, "b");
        const char *id = json_string_value(json_object_get(value, "id"));
        problem p = {{read_operand(r, json_object_get(value, "a"), name, ++number)}};
        if (b)
            p.operands[1] = read_operand(r, b, name, number);
        add_problem(r, id ? id : "outlines", p);
        json_decref(value);
    }
    if (!number)
        bench_fail("%s: there are no cases", name);
    fclose(file);
}

static int operations_of(const problem *p) {
    return p->operands[1].path ? BZI_XOR + 1 : 1;
}

static double time_ours(bzi_context *context, const family *f) {
    double start = bench_now();
    for (const problem *p = f->problems; p < f->problems + f->count; p++)
        for (int operation = 0; operation < operations_of(p); operation++) {
            bzi_path *result;
            bench_check(context, bzi_scene_combine(context, (bzi_operation)operation, p->operands,
                                                   1, p->operands + 1, operations_of(p) > 1, NULL,
                                                   &result, NULL));
            bzi_path_free(result);
        }
    return bench_now() - start;
}

/* Infinite if Skia is missing, or cannot take the curves. */
static double time_skia(const family *f, double *refusals) {
    double start = bench_now();
    *refusals = 0;
    for (const problem *p = f->problems; p < f->problems + f->count; p++) {
        if (!p->copies[0] || (p->operands[1].path && !p->copies[1]))
            return *refusals = INFINITY;
        for (int operation = 0; operation < operations_of(p); operation++)
            *refusals += !skia_combine((bzi_operation)operation, p->copies[0], p->copies[1]);
    }
    return bench_now() - start;
}

static void print_race(race *r, bench_format format) {
    static const table_column columns[] = {{"family"},  {"operations"},       {"libbzisect", 1},
                                           {"Skia", 1}, {"times as fast", 1}, {"Skia gives up"}};
    table *out = table_new("boolean", "Microseconds an operation", columns, COUNT(columns));
    for (family *f = r->families; f < r->families + r->count; f++) {
        bench_progress("families", (size_t)(f - r->families), r->count);
        double ours = INFINITY, theirs = INFINITY, refusals, operations = 0;
        double end = bench_now() + BUDGET_SECONDS;
        for (int round = 0; round < ROUNDS || bench_now() < end; round++) {
            ours = fmin(ours, time_ours(r->context, f));
            theirs = fmin(theirs, time_skia(f, &refusals));
        }
        for (problem *p = f->problems; p < f->problems + f->count; p++) {
            operations += operations_of(p);
            for (int k = 0; k < 2; k++) {
                bzi_path_free((bzi_path *)p->operands[k].path);
                skia_path_free(p->copies[k]);
            }
        }
        free(f->problems);
        table_text(out, f->name);
        table_number(out, operations);
        table_number(out, 1e6 * ours / operations);
        table_number(out, 1e6 * theirs / operations);
        table_number(out, theirs / ours);
        table_number(out, refusals);
    }
    table_print(out, format);
}

static double time_union(bzi_context *context, size_t count, bzi_boolean_report *report) {
    bzi_filled_path *blobs = bench_alloc(count, sizeof *blobs);
    sketch s = {context, {1}};
    for (size_t i = 0; i < count; i++) {
        double half_side = sqrt(ROOM_FOR_A_BLOB * (double)count) / 2;
        ring r = blob(&s, toward((spot){0}, anywhere(&s), half_side));
        bench_check(context, bzi_path_new(context, 2, s.paths));
        draw(&s, 0, &r);
        blobs[i].path = s.paths[0];
    }
    double best = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        bzi_path *result;
        double start = bench_now();
        bench_check(context, bzi_scene_combine(context, BZI_UNION, blobs, count, NULL, 0, NULL,
                                               &result, report));
        best = fmin(best, bench_now() - start);
        bzi_path_free(result);
    }
    for (size_t i = 0; i < count; i++)
        bzi_path_free((bzi_path *)blobs[i].path);
    free(blobs);
    return best;
}

static void print_unions(bzi_context *context, bench_format format) {
    static const table_column columns[] = {
        {"blobs"}, {"contours"}, {"segments"}, {"ms", 1}, {"times the last", 1}};
    table *out = table_new("union", "The union of scattered blobs", columns, COUNT(columns));
    double last = NAN;
    for (size_t count = 1000; count <= 100000; count *= 10) {
        bzi_boolean_report report;
        double seconds = time_union(context, count, &report);
        table_number(out, (double)count);
        table_number(out, (double)report.subpaths);
        table_number(out, (double)report.segments);
        table_number(out, 1e3 * seconds);
        table_number(out, seconds / last);
        last = seconds;
    }
    table_print(out, format);
}

bool bench_boolean(const bench_options *options) {
    race r = {options->context};
    if (options->curves)
        add_file(&r, options->curves);
    else
        add_seeded(&r);
    print_race(&r, options->format);
    if (!options->curves)
        print_unions(options->context, options->format);
    return true;
}
