/* What every command of the benchmark is handed, and the clock. A command that cannot go on ends
 * the program through bench_fail(). */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include <stdio.h>

#include <bzisect.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

typedef enum {
    FORMAT_TEXT,
    FORMAT_CSV,
    FORMAT_JSON
} bench_format;

typedef struct {
    bench_format format;
    const char *chart;    /* the SVG file to write, or null */
    const char *curves;   /* the user's file of curves or pairs, or null */
    bzi_context *context; /* with the default options */
} bench_options;

/* Prints its tables. False if a check of its own failed, which makes the exit status 1. */
typedef bool bench_command(const bench_options *options);

bench_command bench_approximation;
bench_command bench_criteria;
bench_command bench_growth;
bench_command bench_scenes;
bench_command bench_splines;
bench_command bench_peers;
bench_command bench_speed;
bench_command bench_schemes;
bench_command bench_queries;
bench_command bench_boolean;
bench_command bench_surfaces;
bench_command bench_files;

/* Writes a line to standard error and exits with status 1. */
__attribute__((format(printf, 1, 2))) _Noreturn void bench_fail(const char *format, ...);

/* Writes text with a question mark for each control character, which could drive a terminal. */
void bench_write_plain(const char *text, FILE *file);

/* Fails with the context's message unless the status is BZI_OK. */
void bench_check(const bzi_context *context, bzi_status status);

/* Zeroed memory for `count` items; never null. */
void *bench_alloc(size_t count, size_t size);

/* Seconds on a clock that never goes back. */
double bench_now(void);

/* Calls `work` until `budget` seconds have passed, and at least once. Gives the shortest call in
 * seconds, since other load on the machine only ever adds time. */
double bench_time(void (*work)(void *data), void *data, double budget);

/* Shows that `done` of `total` steps are finished, if standard error is a terminal. The line is
 * wiped when they all are, and before a table or a failure. */
void bench_progress(const char *label, size_t done, size_t total);

void bench_wipe_progress(void);

#endif
