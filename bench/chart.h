/* Bar charts as SVG: panels side by side, each with the same groups of bars. */
#ifndef BENCH_CHART_H
#define BENCH_CHART_H

#include "bench.h"

typedef struct {
    const char *title, *unit;
    double *values; /* group after group; one that is not finite has no bar */
} chart_panel;

typedef struct {
    const char *title;
    const char *const *groups, *const *series;
    size_t group_count, series_count;
    const chart_panel *panels;
    size_t panel_count;
    double longest_bar; /* a longer one is drawn broken, so that it does not dwarf the rest */
} chart;

/* Fails unless the file can be written, and leaves what it holds. Call it before a long run. */
void chart_check_path(const char *path);

/* The values are ratios: a line marks 1. */
void chart_write(const chart *c, const char *path);

#endif
