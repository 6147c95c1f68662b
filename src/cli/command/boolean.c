#include "ask/boolean.h"
#include "command/command.h"

static bool add_result(cli_meeting *m, bzi_drawing *results, size_t first, size_t count,
                       const char *name) {
    bzi_path *path = NULL;
    bool done = combine(m, first, count, &path) &&
                !bzi_drawing_add(m->context, results, path, name, m->a->drawing, first);
    bzi_path_free(path);
    return done;
}

/* A glyph's outer contours go on turning the way that its font's format wants. */
static bool follow_glyph(cli_meeting *m, size_t shape) {
    const bzi_path *path = shape_path(m->context, m->a, shape);
    double area;
    if (!path || bzi_path_area(m->context, path, 0, &area))
        return false;
    m->clockwise = area < 0;
    return true;
}

/* Glyphs, and paths that are clipped, each have a result of their own. */
static bool add_results(cli_job *job, cli_meeting *m, bzi_drawing *results) {
    bool separate = m->a->traits & BZI_DRAWING_SEPARATE;
    if (!separate && !is_clipping(m->op)) {
        bzi_context_set_progress(m->context, meter_progress, &job->meter);
        return add_result(m, results, 0, m->a->count, NULL);
    }
    for (size_t i = 0; i < m->a->count; i++) {
        meter_progress(i, m->a->count, &job->meter);
        if ((separate && !is_given(job, OPTION_CLOCKWISE) && !follow_glyph(m, i)) ||
            !add_result(m, results, i, 1, shape_name(m->a, i)))
            return is_named(m->a) && FAIL_IN(m->context, "%.80s", shape_name(m->a, i));
    }
    return true;
}

static bool put_results(cli_job *job, const cli_meeting *m, bzi_drawing *results) {
    cli_operand result;
    operand_set(&result, results, "the result");
    meter_erase(&job->meter);
    meter_phase(&job->meter, PHASE_WRITING);
    meter_figure(&job->meter, "shapes", (double)(job->a.count + job->b.count));
    meter_figure(&job->meter, "distance", m->distance);
    cli_picture picture = {
        {m->a, m->b}, .result = &result, .fills_a = !is_clipping(m->op), .fills_b = true};
    return job_plot(job, &picture) &&
           put_drawing(job->context, &job->out, job->format, results, m->tolerance);
}

static bool run(cli_job *job) {
    cli_meeting meeting = job_meeting(job);
    bzi_drawing *results = NULL;
    bool done = !bzi_drawing_new(job->context, 2, &results) &&
                add_results(job, &meeting, results) && put_results(job, &meeting, results);
    bzi_drawing_free(results);
    meeting_free(&meeting);
    return done;
}

const cli_command boolean_command = {
    .name = "boolean",
    .operands = "OP A [B]",
    .summary = "union, intersection, difference or xor; A inside or outside B",
    .verbs = OPERATIONS,
    .most_operands = 2,
    .options = READING_OPTIONS | WORK_OPTIONS | TAKES(EPS) | TAKES(FILL) | TAKES(CLOCKWISE) |
               TAKES(TOLERANCE) | TAKES(PLOT),
    .formats = WRITES_DRAWINGS,
    .run = run,
};
