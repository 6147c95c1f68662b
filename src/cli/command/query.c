/* The commands that only put a question and show its answer: nearest and winding. */
#include "command/command.h"

static bool run(cli_job *job, const cli_question *question) {
    cli_meeting meeting = job_meeting(job);
    bool done = job_ask(job, question, &meeting);
    if (done) {
        if (job->format == FORMAT_TEXT && is_given(job, OPTION_WITHIN) && !meeting.found.count)
            put(&job->out, "no pairs\n");
        else
            put_answer(job, question, &meeting);
        cli_picture picture = question->picture(&meeting);
        done = job_plot(job, &picture);
    }
    meeting_free(&meeting);
    return done;
}

static bool run_nearest(cli_job *job) {
    return run(job, &nearest_question);
}

static bool run_winding(cli_job *job) {
    return run(job, &winding_question);
}

const cli_command nearest_command = {
    .name = "nearest",
    .operands = "A [B]",
    .summary = "where A comes nearest to B, or else two of its shapes",
    .most_operands = 2,
    .options = READING_OPTIONS | WORK_OPTIONS | TAKES(WITHIN) | TAKES(TOLERANCE) | TAKES(PLOT),
    .formats = WRITES_TABLES | WRITES(OBJ),
    .run = run_nearest,
};

const cli_command winding_command = {
    .name = "winding",
    .operands = "A POINT",
    .summary = "how often A winds round a point, and which shapes hold it",
    .needs_b = true,
    .most_operands = 2,
    .options = READING_OPTIONS | TAKES(EPS) | TAKES(FILL) | TAKES(WORK_LIMIT) | TAKES(PLOT),
    .formats = WRITES_TABLES,
    .run = run_winding,
};
