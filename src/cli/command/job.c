/* What several commands do with their job. */
#include "command/command.h"

#include "write/plot.h"
#include "write/space/space.h"

cli_meeting job_meeting(const cli_job *job) {
    static const bzi_fill fills[] = {BZI_FILL_NONZERO, BZI_FILL_EVEN_ODD};
    return (cli_meeting){
        .context = job->context,
        .workers = &job->workers,
        .a = &job->a,
        .b = job->operands[1] ? &job->b : &job->a,
        .eps = setting_or(job, OPTION_EPS, NAN),
        .within = setting_or(job, OPTION_WITHIN, NAN),
        .tolerance = setting_or(job, OPTION_TOLERANCE, 0),
        .op = job->verb,
        .fill = is_given(job, OPTION_FILL) ? &fills[(int)setting_or(job, OPTION_FILL, 0)] : NULL,
        .clockwise = is_given(job, OPTION_CLOCKWISE)};
}

bool job_ask(cli_job *job, const cli_question *question, cli_meeting *meeting) {
    bool solved = ask(question, meeting);
    meter_erase(&job->meter);
    meter_phase(&job->meter, PHASE_WRITING);
    if (*meeting->warning)
        report("warning: %s", meeting->warning);
    if (solved)
        meter_figure(&job->meter, "shapes", (double)(job->a.count + job->b.count));
    return solved;
}

void put_answer(cli_job *job, const cli_question *question, const cli_meeting *meeting) {
    if (job->format == FORMAT_JSON) {
        put(&job->out, "{");
        question->put_json(&job->out, meeting);
        put(&job->out, "}\n");
    }
    if (job->format != FORMAT_TEXT && job->format != FORMAT_CSV)
        return;
    cli_table table;
    question->start_table(&table, &job->out, job->format, meeting);
    add_answer_rows(question, &table, NULL, meeting);
    table_finish(&table);
}

void add_answer_rows(const cli_question *question, cli_table *table, const char *id,
                     const cli_meeting *meeting) {
    cli_box box = box_union(meeting->a->box, &meeting->b->box);
    double size_a = box_fraction(&meeting->a->box, 1), size_b = box_fraction(&meeting->b->box, 1);
    table->size = size_a > 0 && size_b > 0 ? smaller(size_a, size_b) : box_fraction(&box, 1);
    question->add_rows(table, id, meeting);
}

/* In a context of its own, so that the job's results and counters stay. */
static bool draw(cli_job *job, const cli_picture *picture, bool obj) {
    bzi_context *context;
    if (bzi_context_new(&context))
        return FAIL(job->context, "out of memory");
    bool surfaces = (picture->hits.a->kinds | picture->hits.b->kinds) & KIND(SURFACE);
    bool done =
        (obj ? put_obj_scene(context, &job->out, picture, setting_or(job, OPTION_TOLERANCE, 0))
             : (surfaces ? put_shaded_plot : put_plot)(context, &job->plot, picture)) ||
        FAIL(job->context, "cannot plot %s", bzi_context_message(context));
    bzi_context_free(context);
    return done;
}

bool job_plot(cli_job *job, const cli_picture *picture) {
    return (!is_given(job, OPTION_PLOT) || draw(job, picture, false)) &&
           (job->format != FORMAT_OBJ || draw(job, picture, true));
}

bool add_hit_points(bzi_context *context, bzi_drawing *drawing, const cli_hits *hits) {
    for (size_t i = 0; i < hits->count; i++)
        if (bzi_drawing_add_point(context, drawing, hits->items[i].point))
            return false;
    return true;
}
