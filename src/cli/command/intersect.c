#include "command/command.h"
#include "write/plot.h"

static bool add_shapes(bzi_context *context, bzi_drawing *drawing, const cli_operand *operand) {
    for (size_t i = 0; i < operand->count; i++) {
        if (bzi_drawing_linear(operand->drawing, i) || shape_kind(operand, i) == BZI_SHAPE_SURFACE)
            continue;
        const bzi_path *path = shape_path(context, operand, i);
        if (!path || bzi_drawing_add(context, drawing, path, NULL, operand->drawing, i))
            return false;
    }
    return true;
}

static bool put_dxf(cli_job *job, const cli_hits *hits) {
    bzi_context *context = job->context;
    bzi_drawing *drawing = NULL;
    bool done =
        !bzi_drawing_new(context, hits->a->dim == 3 ? 3 : 2, &drawing) &&
        (hits->a == hits->b || add_shapes(context, drawing, hits->b)) &&
        add_shapes(context, drawing, hits->a) && add_hit_points(context, drawing, hits) &&
        put_drawing(context, &job->out, FORMAT_DXF, drawing, setting_or(job, OPTION_TOLERANCE, 0));
    bzi_drawing_free(drawing);
    return done;
}

static bool put_hits(cli_job *job, const cli_meeting *meeting) {
    const cli_hits *hits = &meeting->hits;
    meter_figure(&job->meter, "eps", meeting->eps);
    meter_figure(&job->meter, "hits", (double)hits->count);
    if (job->format == FORMAT_DXF)
        return put_dxf(job, hits);
    if (job->format == FORMAT_TEXT && hits->count == 0) {
        put(&job->out, "no hits\n");
        return true;
    }
    put_answer(job, &hits_question, meeting);
    if (is_brief(&job->out, job->format)) {
        size_t counts[HIT_KINDS] = {0};
        count_hits(hits, counts);
        put_hit_counts(&job->out, counts);
    }
    return true;
}

static bool run(cli_job *job) {
    cli_meeting meeting = job_meeting(job);
    cli_chords chords = {0};
    bool with_chords = is_given(job, OPTION_CHORDS);
    bzi_context_set_chord_observer(job->context, with_chords ? collect_chord : NULL, &chords);
    bool done = job_ask(job, &hits_question, &meeting);
    bzi_context_set_chord_observer(job->context, NULL, NULL);
    cli_picture picture = picture_of_hits(&meeting.hits);
    picture.chords = with_chords ? &chords : NULL;
    done = done && job_plot(job, &picture) && put_hits(job, &meeting);
    list_free(&chords.ends);
    meeting_free(&meeting);
    return done;
}

const cli_command intersect_command = {
    .name = "intersect",
    .operands = "A [B]",
    .summary = "where A meets B, or else itself",
    .most_operands = 2,
    .options = READING_OPTIONS | MEETING_OPTIONS | TAKES(TOLERANCE) | TAKES(PLOT) | TAKES(CHORDS),
    .formats = WRITES_TABLES | WRITES(DXF) | WRITES(OBJ),
    .run = run,
};
