#include "ask/boolean.h"
#include "command/command.h"

/* Glyphs, and paths that are clipped, each have a result of their own. */
typedef struct {
    const cli_meeting *meeting;
    bool each;
    struct outcome {
        bzi_path *path;
        double distance;
    } * outcomes;
} combining;

static bool combine_one(size_t shape, size_t worker, void *data) {
    const combining *c = data;
    cli_meeting own = worker_meeting(c->meeting, worker);
    const bzi_path *path;
    double area = 0;
    /* A glyph's outer contours go on turning the way that its font's format wants. */
    bool done = !(own.a->traits & BZI_DRAWING_SEPARATE) ||
                ((path = shape_path(own.context, own.a, shape)) &&
                 !bzi_path_area(own.context, path, 0, &area));
    own.clockwise |= area < 0;
    done = done && combine(&own, shape, c->each ? 1 : own.a->count, &c->outcomes[shape].path);
    c->outcomes[shape].distance = own.distance;
    meeting_free(&own);
    return done;
}

/* A drawing makes its paths and names as they are asked for, which threads must not do at once. */
static bool check_shapes(const cli_meeting *m, const cli_operand *operand) {
    bzi_fill fill;
    for (size_t i = 0; i < operand->count; i++)
        if (!shape_path(m->context, operand, i) || !shape_fill(m, operand, i, &fill))
            return false;
    return true;
}

static bool add_results(cli_meeting *m, bzi_drawing *results) {
    cli_list outcomes = {0};
    combining c = {m, m->a->traits & BZI_DRAWING_SEPARATE || is_clipping(m->op)};
    size_t count = c.each ? m->a->count : 1;
    c.outcomes = list_zeros(&outcomes, count, sizeof *c.outcomes);
    bool done = check_shapes(m, m->a) && check_shapes(m, m->b) &&
                run_tasks(m->workers, count, combine_one, &c);
    for (size_t i = 0; i < count; i++) {
        done = done && !bzi_drawing_add(m->context, results, c.outcomes[i].path,
                                        c.each ? shape_name(m->a, i) : NULL, m->a->drawing, i);
        m->distance = larger(m->distance, c.outcomes[i].distance);
        bzi_path_free(c.outcomes[i].path);
    }
    list_free(&outcomes);
    return done;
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
    bool done = !bzi_drawing_new(job->context, 2, &results) && add_results(&meeting, results) &&
                put_results(job, &meeting, results);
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
