#include "ask/hits.h"
#include "command/command.h"

#include <stdlib.h>

typedef struct {
    bzi_context *context;
    const cli_operand *a;
    bzi_drawing *parts;
    cli_output name;
} splitting;

static bool add_part(splitting *s, const bzi_path *part, size_t shape, size_t number) {
    const char *name = shape_name(s->a, shape);
    s->name.buffer.count = 0;
    put(&s->name, name ? name : "part");
    put_format(&s->name, "[%zu]", number);
    return !bzi_drawing_add(s->context, s->parts, part, list_string(&s->name.buffer), s->a->drawing,
                            shape);
}

typedef struct {
    bzi_position from, to;
    bool closed;
} subpath_range;

/* Each subpath becomes a shape. Their ranges are copied, since adding one reads segments too. */
static bool add_parts(splitting *s, const bzi_path *whole, size_t shape) {
    const bzi_segment *segments;
    size_t count;
    if (bzi_path_segments(s->context, whole, &segments, &count))
        return false;
    cli_list ranges = {0};
    for (size_t first = 0, last = 0; last < count; last++) {
        if (last + 1 < count && segments[last + 1].subpath == segments[last].subpath)
            continue;
        subpath_range range = {{segments[first].index, segments[first].from},
                               {segments[last].index, segments[last].to},
                               segments[last].closed};
        list_append(&ranges, &range, 1, sizeof range);
        first = last + 1;
    }
    bool done = ranges.count != 1 || add_part(s, whole, shape, 0);
    for (size_t i = 0; done && ranges.count > 1 && i < ranges.count; i++) {
        const subpath_range *range = (subpath_range *)ranges.items + i;
        bzi_path *part = NULL;
        done = !bzi_path_between(s->context, whole, range->from, range->to, &part) &&
               !(range->closed && bzi_path_close(s->context, part)) && add_part(s, part, shape, i);
        bzi_path_free(part);
    }
    list_free(&ranges);
    return done;
}

static int by_shape(const void *p, const void *q) {
    const bzi_hit *a = p, *b = q;
    return (a->path_a > b->path_a) - (a->path_a < b->path_a);
}

/* Without B, a hit cuts both of its sides. */
static bool split_all(splitting *s, bzi_path *const *paths, const cli_hits *hits) {
    cli_list cuts = {0};
    list_append(&cuts, hits->items, hits->count, sizeof(bzi_hit));
    for (size_t i = 0; hits->a == hits->b && i < hits->count; i++) {
        bzi_hit other = swapped_hit(&hits->items[i]);
        list_append(&cuts, &other, 1, sizeof other);
    }
    qsort(cuts.items, cuts.count, sizeof(bzi_hit), by_shape);
    const bzi_hit *first = cuts.items, *end = first + cuts.count;
    bool done = true;
    for (size_t shape = 0, count; done && shape < s->a->count; shape++, first += count) {
        for (count = 0; first + count < end && first[count].path_a == shape;)
            count++;
        bzi_path *whole = NULL;
        done = (!bzi_path_split(s->context, paths[shape], first, count, BZI_SIDE_A, &whole) &&
                add_parts(s, whole, shape)) ||
               blame_shape(s->context, s->a, shape);
        bzi_path_free(whole);
    }
    list_free(&cuts);
    return done;
}

static bool put_parts(cli_job *job, const cli_meeting *meeting, bzi_drawing *drawing) {
    cli_operand parts;
    operand_set(&parts, drawing, "the parts");
    meter_figure(&job->meter, "hits", (double)meeting->hits.count);
    meter_figure(&job->meter, "parts", (double)parts.count);
    cli_picture picture = picture_of_hits(&meeting->hits);
    picture.parts = &parts;
    return job_plot(job, &picture) &&
           (job->format != FORMAT_DXF || add_hit_points(job->context, drawing, &meeting->hits)) &&
           (job->format == FORMAT_OBJ ||
            put_drawing(job->context, &job->out, job->format, drawing, meeting->tolerance));
}

static bool run(cli_job *job) {
    cli_meeting meeting = job_meeting(job);
    splitting s = {job->context, &job->a};
    bzi_path *const *paths = operand_paths(job->context, &job->a);
    bool done = paths && job_ask(job, &hits_question, &meeting) &&
                !bzi_drawing_new(job->context, job->a.dim == 3 ? 3 : 2, &s.parts) &&
                split_all(&s, paths, &meeting.hits) && put_parts(job, &meeting, s.parts);
    bzi_drawing_free(s.parts);
    list_free(&s.name.buffer);
    meeting_free(&meeting);
    return done;
}

const cli_command split_command = {
    .name = "split",
    .operands = "A [B]",
    .summary = "the parts of A between its hits",
    .most_operands = 2,
    .options = READING_OPTIONS | MEETING_OPTIONS | TAKES(TOLERANCE) | TAKES(PLOT),
    .formats = WRITES_DRAWINGS | WRITES(OBJ),
    .run = run,
};
