#include "command/command.h"
#include "write/table.h"

#include <math.h>

typedef struct {
    cli_job *job;
    double tolerance;
    const char *name; /* of the current shape, or null */
    bool pieces;      /* some shape is a path, whose curves are numbered */
    cli_table table;
    size_t results;
} cli_survey;

/* A curve's heights, the least first, or with a piece of NaN a scheme's figures. */
static void write_values(cli_survey *survey, double piece, const bzi_bound *values, size_t count) {
    cli_output *out = &survey->job->out;
    bool heights = !isnan(piece);
    survey->results++;
    if (survey->job->format != FORMAT_JSON) {
        for (size_t i = 0; i < count; i++) {
            table_text(&survey->table, survey->name);
            table_number(&survey->table, piece);
            table_text(&survey->table, values[i].name);
            table_number(&survey->table, values[i].height);
            table_text(&survey->table, heights ? truth(i == 0) : NULL);
        }
        return;
    }
    put(out, "{");
    put_json_shape(out, survey->name);
    if (heights && survey->pieces)
        put_format(out, "\"piece\":%.0f,", piece);
    put(out, heights ? "\"bounds\":{" : "");
    for (size_t i = 0; i < count; i++) {
        put_format(out, "%s\"%s\":", i ? "," : "", values[i].name);
        put_json_number(out, values[i].height);
    }
    if (heights)
        put_format(out, "},\"least\":\"%s\"", values[0].name);
    put(out, "}\n");
}

static bool survey_curves(cli_survey *survey, size_t shape) {
    bzi_context *context = survey->job->context;
    const bzi_path *path;
    const bzi_subpath *subpaths;
    size_t subpath_count, piece = 0;
    if (bzi_drawing_path(context, survey->job->a.drawing, shape, &path) ||
        bzi_path_subpaths(context, path, &subpaths, &subpath_count))
        return false;
    for (const bzi_subpath *subpath = subpaths; subpath_count--; subpath++) {
        for (size_t i = 0; i < subpath->count; i++) {
            const bzi_bound *bounds;
            size_t count;
            if (bzi_curve_bounds(context, &subpath->curves[i], &bounds, &count))
                return false;
            write_values(survey, (double)piece++, bounds, count);
        }
    }
    return true;
}

/* The depth that was given or that the tolerance needs, and the error there. */
static bzi_status estimate_depth(const cli_survey *survey, const bzi_scheme *scheme,
                                 const bzi_net *net, bzi_estimate estimate, double *depth,
                                 double *error) {
    bzi_context *context = survey->job->context;
    int steps = (int)setting_or(survey->job, OPTION_DEPTH, 0);
    bzi_status status = BZI_OK;
    if (!is_given(survey->job, OPTION_DEPTH))
        status = bzi_scheme_depth(context, scheme, net, estimate, survey->tolerance, &steps);
    *error = NAN;
    if (status == BZI_OK)
        status = bzi_scheme_error(context, scheme, net, estimate, steps, error);
    *depth = status == BZI_OK ? (double)steps : NAN;
    return status;
}

static bool survey_scheme(cli_survey *survey, const bzi_scheme *scheme, const bzi_net *points) {
    double depth, error, local_depth, local_error;
    /* Either estimate may fail to hold for a mask, which leaves its figures blank. */
    bzi_status local =
        estimate_depth(survey, scheme, points, BZI_ESTIMATE_LOCAL, &local_depth, &local_error);
    bzi_status paper = estimate_depth(survey, scheme, points, BZI_ESTIMATE_PAPER, &depth, &error);
    if (local != BZI_OK && paper != BZI_OK)
        return false;
    bool net = points->rows > 1;
    const bzi_bound values[] = {
        {"gamma", bzi_scheme_constant(scheme, BZI_CONSTANT_GAMMA)},
        {"delta", bzi_scheme_constant(scheme, net ? BZI_CONSTANT_NET_DELTA : BZI_CONSTANT_DELTA)},
        {"depth", depth},
        {"error", error},
        {"local_depth", local_depth},
        {"local_error", local_error},
        {"eta", bzi_scheme_constant(scheme, BZI_CONSTANT_NET_ETA)},
        {"tau", bzi_scheme_constant(scheme, BZI_CONSTANT_NET_TAU)},
        {"xi", bzi_scheme_constant(scheme, BZI_CONSTANT_NET_XI)},
    };
    const size_t only_of_nets = 3;
    write_values(survey, NAN, values, COUNT_OF(values) - (net ? 0 : only_of_nets));
    return true;
}

static bool run(cli_job *job) {
    const cli_operand *drawing = &job->a;
    cli_survey survey = {job, job_tolerance(job), .pieces = drawing->kinds & KIND(PATH)};
    bool heights = drawing->kinds & ~(KIND(LIMIT_CURVE) | KIND(SURFACE));
    const cli_column columns[] = {{"shape", is_named(drawing)},
                                  {"piece", survey.pieces},
                                  {"name", true},
                                  {"value", true},
                                  {"least", heights}};
    if (job->format != FORMAT_JSON)
        table_start(&survey.table, &job->out, job->format, columns, COUNT_OF(columns));
    bool done = true;
    for (size_t i = 0; done && i < drawing->count && !job->out.error; i++) {
        const bzi_scheme *scheme = bzi_drawing_scheme(drawing->drawing, i);
        survey.name = shape_name(drawing, i);
        done = (scheme ? survey_scheme(&survey, scheme, bzi_drawing_net(drawing->drawing, i))
                       : survey_curves(&survey, i)) ||
               blame_shape(job->context, drawing, i);
    }
    table_finish(&survey.table);
    meter_figure(&job->meter, "curves", (double)survey.results);
    return done;
}

const cli_command bounds_command = {
    .name = "bounds",
    .operands = "A",
    .summary = "every height bound; for a scheme, its constants and depth",
    .most_operands = 1,
    .formats = WRITES_TABLES,
    .options = READING_OPTIONS | TAKES(TOLERANCE) | TAKES(DEPTH),
    .run = run,
};
