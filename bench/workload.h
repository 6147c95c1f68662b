/* The pairs on which intersection is timed, and how. */
#ifndef BENCH_WORKLOAD_H
#define BENCH_WORKLOAD_H

#include "samples.h"

/* A family's pairs with their numbers side by side in memory, as a user's would be. */
typedef struct {
    const char *name;
    size_t count;
    bzi_curve *a, *b;
    double *eps;
    double *numbers;
    bzi_result *results; /* room for a batch's */
} workload;

/* Fails for a sample that is no pair. The name stays the family's. */
workload workload_new(const sample_family *family);

/* Room for `capacity` pairs of other workloads, which keep their numbers. */
workload workload_empty(const char *name, size_t capacity);

void workload_add(workload *pairs, const workload *other, size_t index);

void workload_free(workload *pairs);

/* The user's file, or else the project's cases. Fails for standard input, which cannot be read
 * twice. */
const char *workload_case_file(const bench_options *options);

/* Visits each family of the user's file or, without one, `count` seeded pairs of each usual one
 * and of each font. */
void workload_visit(const bench_options *options, size_t count,
                    void (*visit)(workload *pairs, void *data), void *data);

/* One way to intersect a workload. `run` does it once and gives the number of hits. */
typedef struct {
    size_t (*run)(void *data, const workload *pairs);
    void *data;
    size_t hits;
    double ns; /* for a pair, in the best round */
} runner;

/* Runs them in turn, round after round, so that a busy spell of the machine slows all alike.
 * After three rounds it stops when `seconds` have passed. */
void workload_race(const workload *pairs, runner *runners, size_t count, double seconds,
                   double (*now)(void));

/* A `run` that uses as few batches as the pairs' eps allow. */
size_t run_batch(void *context, const workload *pairs);

#endif
