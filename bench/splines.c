/* The time of a pair of NURBS or limit curves, reading it and building its paths included. */
#include <stdlib.h>

#include <bzisect/io.h>

#include "table.h"

#define TARGET_SECONDS 1e-3

typedef struct {
    bzi_context *context;
    bzi_request *pair;
    bzi_line line;
} reading;

static void answer(void *data) {
    reading *r = data;
    bzi_path *const *a, *const *b;
    size_t count_a, count_b;
    bench_check(r->context, bzi_request_parse(r->context, r->pair, &r->line));
    if (!r->pair->b)
        bench_fail("line %zu has no \"b\"", r->line.number);
    bench_check(r->context, bzi_drawing_paths(r->context, r->pair->a, &a, &count_a));
    bench_check(r->context, bzi_drawing_paths(r->context, r->pair->b, &b, &count_b));
    bench_check(r->context,
                bzi_scene_intersect(r->context, a, count_a, b, count_b, r->pair->eps).status);
}

bool bench_splines(const bench_options *options) {
    const char *name = options->curves ? options->curves : DATA_DIR "/cases/splines.jsonl";
    FILE *file = fopen(name, "r");
    if (!file)
        bench_fail("%s cannot be read", name);
    reading r = {options->context};
    bench_check(r.context, bzi_request_new(r.context, NULL, &r.pair));
    char *text = NULL;
    size_t room = 0;
    double total = 0, longest = 0;
    for (ssize_t length; (length = getline(&text, &room, file)) > 0;) {
        r.line = (bzi_line){text, (size_t)length, r.line.number + 1};
        double seconds = bench_time(answer, &r, 0.01);
        total += seconds;
        longest = seconds > longest ? seconds : longest;
    }
    free(text);
    fclose(file);
    bzi_request_free(r.pair);
    if (r.line.number == 0)
        bench_fail("%s has no pairs", name);

    static const table_column columns[] = {{"pairs"}, {"mean"}, {"slowest"}, {"target"}, {"met"}};
    table *t = table_new("splines", "Microseconds a pair of splines", columns, COUNT(columns));
    table_number(t, (double)r.line.number);
    table_number(t, 1e6 * total / (double)r.line.number);
    table_number(t, 1e6 * longest);
    table_number(t, 1e6 * TARGET_SECONDS);
    table_text(t, total / (double)r.line.number <= TARGET_SECONDS ? "yes" : "no");
    table_print(t, options->format);
    return true;
}
