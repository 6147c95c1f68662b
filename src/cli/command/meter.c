#include "command/meter.h"

#include "base/list.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

/* In seconds. Work that ends sooner than the delay shows no bar. */
#define BAR_DELAY 0.3
#define BAR_INTERVAL 0.1

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

void meter_start(cli_meter *meter, bool timed) {
    *meter = (cli_meter){.timed = timed,
                         .on_terminal = isatty(STDERR_FILENO),
                         .phase_start = now(),
                         .next_drawing = now() + BAR_DELAY};
}

void meter_phase(cli_meter *meter, cli_phase phase) {
    if (!meter->timed)
        return;
    double time = now();
    meter->seconds[meter->phase] += time - meter->phase_start;
    meter->phase_start = time;
    meter->phase = phase;
}

bool meter_progress(size_t done, size_t total, void *data) {
    static const char full[] = "########################################";
    const int width = sizeof full - 1;
    cli_meter *meter = data;
    if (!meter->on_terminal || now() < meter->next_drawing)
        return true;
    meter->next_drawing = now() + BAR_INTERVAL;
    meter->bar_drawn = true;
    double share = done < total ? (double)done / (double)total : 1;
    if (total)
        fprintf(stderr, "\r[%-*.*s] %3d%%", width, (int)(share * width), full, (int)(share * 100));
    else
        fprintf(stderr, "\r%zu done", done);
    return true;
}

void meter_yield(cli_meter *meter, int descriptor) {
    meter->on_terminal = meter->on_terminal && !isatty(descriptor);
}

void meter_erase(cli_meter *meter) {
    if (meter->bar_drawn)
        fprintf(stderr, "\r%50s\r", "");
    meter->bar_drawn = false;
}

void meter_figure(cli_meter *meter, const char *name, double value) {
    meter->figures[meter->figure_count].name = name;
    meter->figures[meter->figure_count++].value = value;
}

static void report_figure(const char *name, double value) {
    char text[BZI_NUMBER_BYTES];
    bzi_number_print(value, text);
    fprintf(stderr, "%-12s %s\n", name, text);
}

void meter_count(cli_meter *meter, const bzi_context *context) {
    for (bzi_counter i = 0; i < COUNT_OF(meter->counters); i++)
        meter->counters[i] += bzi_context_counter(context, i);
}

void meter_report(cli_meter *meter) {
    static const char *const counters[] = {[BZI_COUNTER_SPLITS] = "splits",
                                           [BZI_COUNTER_CHORD_TESTS] = "chord tests",
                                           [BZI_COUNTER_FITS] = "fits",
                                           [BZI_COUNTER_POLISHES] = "polishes"};
    static const char *const phases[PHASES] = {"reading", "computing", "writing"};
    meter_phase(meter, meter->phase);
    for (size_t i = 0; i < meter->figure_count; i++)
        report_figure(meter->figures[i].name, meter->figures[i].value);
    for (bzi_counter i = 0; i < COUNT_OF(counters); i++)
        report_figure(counters[i], (double)meter->counters[i]);
    for (cli_phase i = 0; i < PHASES; i++)
        fprintf(stderr, "%-12s %.3f ms\n", phases[i], meter->seconds[i] * 1e3);
}
