/* The commands that turn each shape into outlines: flatten, approximate and refine. */
#include "command/command.h"
#include "write/outlines.h"

#include <math.h>

#define DEFAULT_DEGREE 3

typedef struct {
    cli_job *job;
    double tolerance;
    bool (*make)(cli_job *job, cli_outlines *outlines, size_t shape, double tolerance);
    size_t shapes_done;
} cli_maker;

static bool make_shape(cli_outlines *outlines, size_t shape, void *data) {
    cli_maker *maker = data;
    cli_job *job = maker->job;
    meter_progress(maker->shapes_done++, outlines->drawing->count, &job->meter);
    meter_phase(&job->meter, PHASE_COMPUTING);
    return maker->make(job, outlines, shape, maker->tolerance);
}

static bool run(cli_maker maker, cli_outline_kind kind) {
    cli_job *job = maker.job;
    cli_outlines outlines = {&job->out, job->format, kind, &job->a, job->context};
    maker.tolerance = job_tolerance(job);
    meter_yield(&job->meter, job->out.descriptor);
    if (!write_outlines(&outlines, make_shape, &maker))
        return false;
    if (!is_given(job, OPTION_DEPTH))
        meter_figure(&job->meter, "tolerance", maker.tolerance);
    if (kind != OUTLINE_FLATTENED)
        meter_figure(&job->meter, "error", outlines.error);
    if (kind == OUTLINE_REFINED)
        meter_figure(&job->meter, "points", (double)outlines.points);
    else
        meter_figure(&job->meter, kind == OUTLINE_FLATTENED ? "chords" : "pieces",
                     (double)outlines.pieces);
    return true;
}

static bool flatten(cli_job *job, cli_outlines *outlines, size_t shape, double tolerance) {
    const bzi_polyline *polylines;
    size_t count;
    bzi_cut cut = (bzi_cut)setting_or(job, OPTION_SPLIT, BZI_CUT_MIDPOINT);
    const bzi_path *path = shape_path(job->context, &job->a, shape);
    if (!path)
        return false;
    if (bzi_path_flatten(job->context, path, tolerance, cut, &polylines, &count))
        return blame_shape(job->context, &job->a, shape);
    meter_phase(&job->meter, PHASE_WRITING);
    for (size_t i = 0; i < count; i++)
        add_polyline(outlines, &polylines[i]);
    return true;
}

static bool approximate(cli_job *job, cli_outlines *outlines, size_t shape, double tolerance) {
    int degree = (int)setting_or(job, OPTION_DEGREE, DEFAULT_DEGREE);
    bzi_method method = (bzi_method)setting_or(job, OPTION_METHOD, BZI_METHOD_FIT);
    const bzi_subpath *subpaths;
    size_t subpath_count;
    const bzi_path *path = shape_path(job->context, &job->a, shape);
    if (!path)
        return false;
    if (bzi_path_subpaths(job->context, path, &subpaths, &subpath_count))
        return blame_shape(job->context, &job->a, shape);
    for (const bzi_subpath *subpath = subpaths; subpath_count--; subpath++) {
        for (size_t i = 0; i < subpath->count; i++) {
            const bzi_curve *curve = &subpath->curves[i], *pieces = curve;
            size_t count = 1;
            double error = 0;
            /* Path data has a command for each low degree, so a line can stay a line. */
            bool kept = (WRITES_OUTLINES | WRITES(DXF)) >> job->format & 1 && !curve->weights &&
                        curve->degree <= degree;
            meter_phase(&job->meter, PHASE_COMPUTING);
            if (!kept && bzi_curve_approximate(job->context, curve, degree, tolerance, method,
                                               &pieces, &count, &error))
                return blame_shape(job->context, &job->a, shape);
            meter_phase(&job->meter, PHASE_WRITING);
            add_pieces(outlines, pieces, count, error, i == 0);
        }
        end_subpath(outlines, subpath->closed);
    }
    return true;
}

static bool refine(cli_job *job, cli_outlines *outlines, size_t shape, double tolerance) {
    bzi_context *context = job->context;
    const bzi_scheme *scheme = bzi_drawing_scheme(job->a.drawing, shape);
    const bzi_net *net = bzi_drawing_net(job->a.drawing, shape), *refined;
    if (!scheme) {
        set_message(context, "refine needs points with a \"scheme\" or \"mask\"; see also flatten");
        return blame_shape(context, &job->a, shape);
    }
    bool by_depth = is_given(job, OPTION_DEPTH);
    int depth = (int)setting_or(job, OPTION_DEPTH, 0);
    if (!by_depth &&
        bzi_scheme_depth(context, scheme, net, BZI_ESTIMATE_TIGHTEST, tolerance, &depth))
        return blame_shape(context, &job->a, shape);
    double error = NAN; /* stays so for a mask that no estimate holds for */
    bzi_scheme_error(context, scheme, net, BZI_ESTIMATE_TIGHTEST, depth, &error);
    /* A tolerance must hold for every point, so the ends that overhang the limit have to go. */
    if ((by_depth ? bzi_scheme_refine : bzi_scheme_refine_trimmed)(context, scheme, net, depth,
                                                                   &refined))
        return blame_shape(context, &job->a, shape);
    meter_phase(&job->meter, PHASE_WRITING);
    add_net(outlines, refined, depth, error);
    return true;
}

static bool run_flatten(cli_job *job) {
    return run((cli_maker){job, .make = flatten}, OUTLINE_FLATTENED);
}

static bool run_approximate(cli_job *job) {
    return run((cli_maker){job, .make = approximate}, OUTLINE_APPROXIMATED);
}

static bool run_refine(cli_job *job) {
    return run((cli_maker){job, .make = refine}, OUTLINE_REFINED);
}

const cli_command flatten_command = {
    .name = "flatten",
    .operands = "A",
    .summary = "polylines within a tolerance of the curves",
    .most_operands = 1,
    .options = READING_OPTIONS | TAKES(TOLERANCE) | TAKES(CRITERION) | TAKES(SPLIT),
    .formats = WRITES_TABLES | WRITES_OUTLINES | WRITES(DXF) | WRITES(OBJ),
    .run = run_flatten,
};

const cli_command approximate_command = {
    .name = "approximate",
    .operands = "A",
    .summary = "polynomial pieces within a tolerance of the curves",
    .most_operands = 1,
    .options = READING_OPTIONS | TAKES(TOLERANCE) | TAKES(DEGREE) | TAKES(METHOD),
    .formats = WRITES_TABLES | WRITES_OUTLINES | WRITES(DXF),
    .run = run_approximate,
};

const cli_command refine_command = {
    .name = "refine",
    .operands = "A",
    .summary = "a scheme's polygon or net at a depth or a tolerance",
    .most_operands = 1,
    .options = READING_OPTIONS | TAKES(TOLERANCE) | TAKES(DEPTH),
    .formats = WRITES_TABLES | WRITES_OUTLINES | WRITES(DXF) | WRITES(OBJ),
    .run = run_refine,
};
