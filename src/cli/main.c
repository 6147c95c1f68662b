#include "base/choice.h"
#include "command/options.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

enum {
    STATUS_SUCCESS,
    STATUS_FAILURE,
    STATUS_USAGE,
    STATUS_FINDINGS
};

static const cli_command *const commands[] = {
    &intersect_command, &check_command,       &nearest_command, &winding_command,
    &split_command,     &boolean_command,     &pairs_command,   &flatten_command,
    &bounds_command,    &approximate_command, &refine_command,  NULL};

static const cli_command *find_command(const char *name) {
    for (size_t i = 0; name && commands[i]; i++)
        if (strcmp(name, commands[i]->name) == 0)
            return commands[i];
    return NULL;
}

static bool has_argument(char **arguments, const char *wanted) {
    for (; *arguments && strcmp(*arguments, "--") != 0; arguments++)
        if (strcmp(*arguments, wanted) == 0)
            return true;
    return false;
}

/* For one command, or for all if it is null. */
static void put_help(cli_output *out, const cli_command *command) {
    put(out, "Usage:\n");
    for (size_t i = 0; commands[i]; i++) {
        const cli_command *listed = commands[i];
        if (!command || command == listed)
            put_format(out, "  bzisect %s %-*s %s\n", listed->name, 16 - (int)strlen(listed->name),
                       listed->operands, listed->summary);
    }
    if (!command)
        put(out, "  bzisect COMMAND --help\n  bzisect --version\n");
    put_options(out, command);
    put(out,
        "\nA and B are SVG, DXF, font or JSON files, - for standard input, or the text itself:\n"
        "  bzisect intersect 'M0 0 C1 2 3 2 4 0' '{\"points\": [[0,1],[4,1]]}'\n"
        "  bzisect nearest drawing.svg 12,7.5\n"
        "\nThe exit status is 0 for success, 1 for bad input, 2 for bad usage, and 3 if check\n"
        "has findings.\n"
        "See bzisect(1) for the formats.\n");
}

/* Otherwise the answer for a whole file would pass for that of a part. */
static void warn_of_unused(const cli_job *job) {
    bool layers = false, font = false;
    for (int i = 0; i < 2; i++) {
        const cli_operand *operand = i ? &job->b : &job->a;
        bool upright = operand->traits & BZI_DRAWING_Y_UP;
        bool layered = bzi_drawing_layer(operand->drawing, 0);
        layers |= upright && (layered || !operand->count);
        font |= upright && !layered;
    }
    if (!layers && is_given(job, OPTION_LAYER))
        report("warning: --layer is ignored, since no operand is a DXF drawing");
    if (!font && (is_given(job, OPTION_GLYPH) || is_given(job, OPTION_TEXT)))
        report("warning: %s is ignored, since no operand is a font",
               is_given(job, OPTION_GLYPH) ? "--glyph" : "--text");
}

static bool read_operands(cli_job *job) {
    static const char *const labels[] = {"operand A", "operand B"};
    for (size_t i = 0; i < COUNT_OF(labels) && job->operands[i]; i++)
        if (!read_operand(job->context, job->reader, job->operands[i], labels[i],
                          i ? &job->b : &job->a))
            return false;
    warn_of_unused(job);
    meter_phase(&job->meter, PHASE_COMPUTING);
    return true;
}

/* The outputs are opened first, so that a bad name costs no wait, and neither file is replaced
 * until both are whole. */
static bool run(cli_job *job, const cli_command *command) {
    bzi_context *context = job->context;
    const char *plot = job->settings[OPTION_PLOT].text;
    meter_start(&job->meter, is_given(job, OPTION_STATS));
    bool done = output_open(context, &job->out, job->settings[OPTION_OUTPUT].text) &&
                (!plot || output_open(context, &job->plot, plot)) &&
                (command->streams || read_operands(job)) && command->run(job) &&
                output_finish(context, &job->plot) && output_finish(context, &job->out) &&
                output_commit(context, &job->plot) && output_commit(context, &job->out);
    meter_erase(&job->meter);
    for (size_t i = 0; i < job->workers.count; i++)
        meter_count(&job->meter, job->workers.contexts[i]);
    if (is_given(job, OPTION_STATS) && job->meter.figure_count)
        meter_report(&job->meter);
    return done;
}

static int dispatch(cli_job *job, int count, char **arguments) {
    const char *first = arguments[0];
    bool help_word = first && strcmp(first, "help") == 0;
    const cli_command *command = find_command(arguments[help_word]);
    bool help = help_word || has_argument(arguments, "--help") || has_argument(arguments, "-h");
    if (help || has_argument(arguments, "--version")) {
        output_open(job->context, &job->out, NULL);
        if (help)
            put_help(&job->out, command);
        else
            put_format(&job->out, "bzisect %s\n", bzi_version());
        return output_flush(job->context, &job->out) ? STATUS_SUCCESS : STATUS_FAILURE;
    }
    if (!first)
        set_message(job->context, "a command is needed");
    else if (find_choice(boolean_command.verbs, first) >= 0)
        set_message(job->context, "\"%s\" is not a command, but \"boolean %s\" is", first, first);
    else if (!command)
        set_message(job->context, "\"%.40s\" is not a command", first);
    if (!command || !read_arguments(job, command, count, arguments))
        return STATUS_USAGE;
    return !run(job, command) ? STATUS_FAILURE : job->findings ? STATUS_FINDINGS : STATUS_SUCCESS;
}

/* A file must not take the place of a closed standard stream, or it would get what is meant for
 * that. Each stand-in is opened the wrong way, so that using it still fails. */
static void hold_closed_streams(void) {
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

int main(int argc, char **argv) {
    /* A closed pipe or a file size limit is then a failed write, and is reported as one. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    hold_closed_streams();
    cli_job job = {0};
    bzi_status made = bzi_context_new(&job.context);
    made = made ? made : bzi_reader_new(job.context, &job.reader);
    if (made != BZI_OK) {
        report("%s", bzi_status_message(made));
        return STATUS_FAILURE;
    }
    int status = dispatch(&job, argc - (argc > 0), argv + (argc > 0));
    if (status == STATUS_FAILURE || status == STATUS_USAGE)
        report("%s", bzi_context_message(job.context));
    if (status == STATUS_USAGE)
        fputs("Try 'bzisect --help'.\n", stderr);
    output_close(&job.out);
    output_close(&job.plot);
    bzi_drawing_free(job.a.drawing);
    bzi_drawing_free(job.b.drawing);
    bzi_reader_free(job.reader);
    for (size_t i = 1; i < job.workers.count; i++)
        bzi_context_free(job.workers.contexts[i]);
    bzi_context_free(job.context);
    return status;
}
