/* What a command is, and what it is handed. */
#ifndef CLI_COMMAND_COMMAND_H
#define CLI_COMMAND_COMMAND_H

#include "ask/question.h"
#include "command/meter.h"

typedef enum {
    OPTION_ASK,
    OPTION_EPS,
    OPTION_WITHIN,
    OPTION_CLEARANCE,
    OPTION_FILL,
    OPTION_CLOCKWISE,
    OPTION_TOLERANCE,
    OPTION_DEPTH,
    OPTION_DEGREE,
    OPTION_METHOD,
    OPTION_SPLIT,
    OPTION_CRITERION,
    OPTION_RULE,
    OPTION_THREADS,
    OPTION_WORK_LIMIT,
    OPTION_PORTABLE,
    OPTION_PAINTED,
    OPTION_LAYER,
    OPTION_JOIN,
    OPTION_GLYPH,
    OPTION_TEXT,
    OPTION_VARIATION,
    OPTION_FACE,
    OPTION_PLOT,
    OPTION_CHORDS,
    OPTION_FORMAT,
    OPTION_OUTPUT,
    OPTION_STATS,
    OPTIONS
} cli_option;

#define TAKES(option) (1u << OPTION_##option)
#define WRITES(format) (1u << FORMAT_##format)

/* Each of these is the reader's option of the same name. */
#define READING_OPTIONS                                                                            \
    (TAKES(PAINTED) | TAKES(LAYER) | TAKES(JOIN) | TAKES(GLYPH) | TAKES(TEXT) | TAKES(VARIATION) | \
     TAKES(FACE))
#define WORK_OPTIONS (TAKES(THREADS) | TAKES(WORK_LIMIT) | TAKES(PORTABLE))
#define MEETING_OPTIONS (WORK_OPTIONS | TAKES(EPS) | TAKES(CRITERION) | TAKES(RULE))
#define WRITES_TABLES (WRITES(TEXT) | WRITES(JSON) | WRITES(CSV))
#define WRITES_DRAWINGS (WRITES(TEXT) | WRITES(JSON) | WRITES(SVG) | WRITES(PATH) | WRITES(DXF))

/* Without --tolerance, this fraction of the longest side of the operand's box. */
#define DEFAULT_TOLERANCE 1e-4

typedef struct {
    const char *text; /* as given; null if it was not */
    double number;    /* its value, or for a choice its place in the list */
} cli_setting;

typedef struct {
    bzi_context *context;
    cli_workers workers;
    bzi_reader *reader;
    const char *verb, *operands[2];
    cli_operand a, b; /* the operands, already read, unless the command streams */
    cli_setting settings[OPTIONS];
    cli_format format;
    cli_output out, plot;
    cli_meter meter;
    bool findings; /* makes a success exit with status 3 */
} cli_job;

typedef struct {
    const char *name, *operands, *summary;
    const char *verbs; /* choices for a word before the operands; only the first needs no B */
    int most_operands;
    bool needs_b, streams;
    unsigned options; /* besides --format, --output and --stats */
    unsigned formats;
    bool (*run)(cli_job *job);
} cli_command;

extern const cli_command intersect_command, pairs_command, nearest_command, winding_command,
    split_command, boolean_command, flatten_command, bounds_command, approximate_command,
    refine_command, check_command;

static inline bool is_given(const cli_job *job, cli_option option) {
    return job->settings[option].text;
}

static inline double setting_or(const cli_job *job, cli_option option, double otherwise) {
    return is_given(job, option) ? job->settings[option].number : otherwise;
}

/* --tolerance, or its default for the operand. */
static inline double job_tolerance(const cli_job *job) {
    return setting_or(job, OPTION_TOLERANCE, box_tolerance(&job->a.box, DEFAULT_TOLERANCE));
}

/* With the job's operands and settings. Free it with meeting_free(). */
cli_meeting job_meeting(const cli_job *job);

/* As ask(), with a progress bar, and reports the warning. */
bool job_ask(cli_job *job, const cli_question *question, cli_meeting *meeting);

/* As JSON or a table, if the job's format is one of those. */
void put_answer(cli_job *job, const cli_question *question, const cli_meeting *meeting);

void add_answer_rows(const cli_question *question, cli_table *table, const char *id,
                     const cli_meeting *meeting);

/* Writes --plot if it is given, and the results too if their format is OBJ. */
bool job_plot(cli_job *job, const cli_picture *picture);

bool add_hit_points(bzi_context *context, bzi_drawing *drawing, const cli_hits *hits);

#endif
