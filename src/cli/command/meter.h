/* How the work is going: a progress bar on a terminal, and the figures of --stats. */
#ifndef CLI_COMMAND_METER_H
#define CLI_COMMAND_METER_H

#include "base/message.h"

typedef enum {
    PHASE_READING,
    PHASE_COMPUTING,
    PHASE_WRITING,
    PHASES
} cli_phase;

typedef struct {
    bool timed, on_terminal, bar_drawn;
    cli_phase phase;
    double phase_start, next_drawing, seconds[PHASES];
    struct {
        const char *name;
        double value;
    } figures[8];
    size_t figure_count;
    uint64_t counters[BZI_COUNTER_POLISHES + 1];
} cli_meter;

/* Starts in the reading phase. Phases are only timed on request, since `pairs` has three a line. */
void meter_start(cli_meter *meter, bool timed);

void meter_phase(cli_meter *meter, cli_phase phase);

/* A bzi_progress_fn whose data is the meter. A total of 0 is unknown. */
bool meter_progress(size_t done, size_t total, void *data);

/* Shows no bar if results will meanwhile go to a terminal through this descriptor. */
void meter_yield(cli_meter *meter, int descriptor);

/* Takes the bar off the terminal. */
void meter_erase(cli_meter *meter);

/* Adds one of a command's own figures to the report. */
void meter_figure(cli_meter *meter, const char *name, double value);

/* Adds a context's counters to the report. */
void meter_count(cli_meter *meter, const bzi_context *context);

void meter_report(cli_meter *meter);

#endif
