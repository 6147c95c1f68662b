/* What would spoil a cut or a font: crossings, doubled lines, open outlines and narrow gaps. */
#include "command/check_gaps.h"
#include "command/command.h"

typedef enum {
    FINDING_CROSSING,
    FINDING_DOUBLED,
    FINDING_OPEN,
    FINDING_CLOSE,
    FINDING_KINDS
} finding_kind;

static const char *const finding_names[] = {"crossing", "doubled", "open", "close"};

typedef struct {
    /* Of bzi_nearest. A doubled stretch runs from `point` to `point_b`, with `distance` as its
     * length. */
    cli_list of_kind[FINDING_KINDS];
    cli_list hits; /* the crossings and doubled stretches, to be drawn */
} cli_findings;

static bool measure_overlap(const cli_meeting *meeting, const bzi_hit *hit, bzi_nearest *finding) {
    bzi_context *context = meeting->context;
    const bzi_path *path = shape_path(context, meeting->a, hit->path_a);
    bzi_position from = {hit->segment_a, hit->s}, to = {hit->segment_a_end, hit->s_end};
    bzi_path *part = NULL;
    bool done = path && !bzi_path_evaluate(context, path, to, 0, finding->point_b) &&
                !bzi_path_between(context, path, from, to, &part) &&
                !bzi_path_length(context, part, NULL, 0, &finding->distance);
    bzi_path_free(part);
    return done;
}

/* A touch is no finding, except in space, where nothing has two sides. */
static bool sort_hits(const cli_meeting *meeting, cli_findings *findings) {
    for (size_t i = 0; i < meeting->hits.count; i++) {
        bzi_hit hit = meeting->hits.items[i];
        bool doubled = hit.kind == BZI_OVERLAP;
        if (!doubled && !hit.crosses && meeting->a->dim == 2)
            continue;
        bzi_nearest finding = {NAN, .segment_a = hit.segment_a, .segment_b = hit.segment_b,
                               .path_a = hit.path_a, .path_b = hit.path_b};
        memcpy(finding.point, hit.point, sizeof finding.point);
        if (doubled && !measure_overlap(meeting, &hit, &finding))
            return false;
        hit.kind = doubled ? BZI_OVERLAP : BZI_TRANSVERSAL;
        list_append(&findings->of_kind[doubled ? FINDING_DOUBLED : FINDING_CROSSING], &finding, 1,
                    sizeof finding);
        list_append(&findings->hits, &hit, 1, sizeof hit);
    }
    return true;
}

static uint64_t pair_key(uint32_t a, uint32_t b) {
    return (uint64_t)a << 32 | b;
}

/* Pairs that cross or are doubled are findings already. Both lists are in order of their shapes. */
static bool find_close(cli_meeting *meeting, double clearance, cli_findings *findings) {
    if (meeting->a->traits & BZI_DRAWING_SEPARATE) {
        report("warning: --clearance is between the glyphs of a --text, and none is given");
        return true;
    }
    meeting->within = clearance;
    if (!ask(&nearest_question, meeting))
        return false;
    const bzi_nearest *pairs = meeting->found.items;
    const bzi_hit *hits = findings->hits.items;
    size_t hit_count = hits ? findings->hits.count : 0;
    for (size_t i = 0, k = 0; i < meeting->found.count / sizeof *pairs; i++) {
        uint64_t key = pair_key(pairs[i].path_a, pairs[i].path_b);
        while (k < hit_count && pair_key(hits[k].path_a, hits[k].path_b) < key)
            k++;
        if (k == hit_count || pair_key(hits[k].path_a, hits[k].path_b) != key)
            list_append(&findings->of_kind[FINDING_CLOSE], &pairs[i], 1, sizeof *pairs);
    }
    return true;
}

static void put_json_finding(cli_output *out, const cli_operand *operand, finding_kind kind,
                             const bzi_nearest *finding) {
    put_json_name(out, "{\"kind\":", finding_names[kind]);
    put(out, ",\"point\":");
    put_json_array(out, finding->point, (size_t)operand->dim);
    if (kind != FINDING_CROSSING) {
        put(out, ",\"point_b\":");
        put_json_array(out, finding->point_b, (size_t)operand->dim);
        put_json_member(out, ",\"size\":", finding->distance);
    }
    put_json_name(out, ",\"shape_a\":", shape_name(operand, finding->path_a));
    put_json_name(out, ",\"shape_b\":", shape_name(operand, finding->path_b));
    put_json_member(out, ",\"segment_a\":", finding->segment_a);
    put_json_member(out, ",\"segment_b\":", finding->segment_b);
    put(out, "}");
}

static void put_json(cli_output *out, const cli_operand *operand, const cli_findings *findings) {
    const char *comma = "";
    put(out, "{\"findings\":[");
    for (finding_kind kind = 0; kind < FINDING_KINDS; kind++) {
        for (size_t i = 0; i < findings->of_kind[kind].count; i++, comma = ",") {
            put(out, comma);
            put_json_finding(out, operand, kind, (bzi_nearest *)findings->of_kind[kind].items + i);
        }
    }
    put(out, "]}\n");
}

static void put_table(cli_job *job, const cli_findings *findings) {
    const cli_operand *operand = &job->a;
    bool named = is_named(operand), space = operand->dim == 3;
    const cli_column columns[] = {
        {"kind", true}, {"shape_a", named}, {"shape_b", named}, {"size", true}, {"x", true},
        {"y", true},    {"z", space},       {"x_b", true},      {"y_b", true},  {"z_b", space}};
    cli_table table;
    table_start(&table, &job->out, job->format, columns, COUNT_OF(columns));
    table.size = box_fraction(&operand->box, 1);
    for (finding_kind kind = 0; kind < FINDING_KINDS; kind++) {
        for (size_t i = 0; i < findings->of_kind[kind].count; i++) {
            const bzi_nearest *finding = (bzi_nearest *)findings->of_kind[kind].items + i;
            table_text(&table, finding_names[kind]);
            table_text(&table, shape_name(operand, finding->path_a));
            table_text(&table, shape_name(operand, finding->path_b));
            table_number(&table, finding->distance);
            table_point(&table, finding->point, operand->dim);
            table_point(&table,
                        kind == FINDING_CROSSING ? (double[]){NAN, NAN, NAN} : finding->point_b,
                        operand->dim);
        }
    }
    table_finish(&table);
}

static void put_findings(cli_job *job, const cli_findings *findings) {
    size_t total = 0;
    for (finding_kind kind = 0; kind < FINDING_KINDS; kind++)
        total += findings->of_kind[kind].count;
    meter_figure(&job->meter, "findings", (double)total);
    job->findings = total > 0;
    if (job->format == FORMAT_JSON)
        put_json(&job->out, &job->a, findings);
    else if (total || job->format == FORMAT_CSV)
        put_table(job, findings);
    else
        put(&job->out, "no findings\n");
    if (!total || !is_brief(&job->out, job->format))
        return;
    const char *before = total > 1 ? " findings:" : " finding:";
    put_number(&job->out, (double)total);
    for (finding_kind kind = 0; kind < FINDING_KINDS; kind++) {
        if (findings->of_kind[kind].count) {
            put_format(&job->out, "%s %zu %s", before, findings->of_kind[kind].count,
                       finding_names[kind]);
            before = ",";
        }
    }
    put(&job->out, "\n");
}

static bool plot(cli_job *job, const cli_findings *findings) {
    const cli_list *open = &findings->of_kind[FINDING_OPEN],
                   *near = &findings->of_kind[FINDING_CLOSE];
    cli_picture picture = {{&job->a, &job->a, findings->hits.items, findings->hits.count},
                           {[BZI_TRANSVERSAL] = finding_names[FINDING_CROSSING],
                            [BZI_OVERLAP] = finding_names[FINDING_DOUBLED]},
                           {{finding_names[FINDING_OPEN], open->items, open->count},
                            {is_given(job, OPTION_CLEARANCE) ? finding_names[FINDING_CLOSE] : NULL,
                             near->items, near->count}}};
    return job_plot(job, &picture);
}

static bool run(cli_job *job) {
    cli_meeting meeting = job_meeting(job);
    cli_findings findings = {0};
    double clearance = setting_or(job, OPTION_CLEARANCE, 0);
    /* A font's contours are always closed. */
    bool done = operand_paths(job->context, &job->a) && job_ask(job, &hits_question, &meeting) &&
                sort_hits(&meeting, &findings) &&
                (job->a.traits & BZI_DRAWING_SEPARATE ||
                 find_gaps(&meeting, &findings.of_kind[FINDING_DOUBLED],
                           &findings.of_kind[FINDING_OPEN])) &&
                (clearance == 0 || find_close(&meeting, clearance, &findings)) &&
                plot(job, &findings);
    if (done)
        put_findings(job, &findings);
    for (finding_kind kind = 0; kind < FINDING_KINDS; kind++)
        list_free(&findings.of_kind[kind]);
    list_free(&findings.hits);
    meeting_free(&meeting);
    return done;
}

const cli_command check_command = {
    .name = "check",
    .operands = "A",
    .summary = "crossings, doubled lines, open outlines and narrow gaps",
    .most_operands = 1,
    .options = READING_OPTIONS | WORK_OPTIONS | TAKES(EPS) | TAKES(CLEARANCE) | TAKES(PLOT),
    .formats = WRITES_TABLES,
    .run = run,
};
