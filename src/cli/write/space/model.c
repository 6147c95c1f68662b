#include "write/space/model.h"

/* How far lines, rays and planes reach from the middle, as a share of the size of all else. */
#define LINEAR_REACH 0.7

typedef struct {
    bzi_context *context;
    const cli_picture *picture;
    cli_fineness fineness;
    cli_model *model;
    size_t next_hit; /* the first whose overlap is not yet added; hits are in the order of A */
} builder;

static cli_piece *start_piece(cli_model *model, cli_role role, size_t number) {
    cli_piece piece = {role, number, model->vertices.count, 1, 0};
    list_append(&model->pieces, &piece, 1, sizeof piece);
    return (cli_piece *)model->pieces.items + model->pieces.count - 1;
}

/* To the latest piece. */
static void add_vertex(cli_model *model, const double *point, int dim) {
    cli_vertex vertex = {{point[0], point[1], dim == 3 ? point[2] : 0}};
    list_append(&model->vertices, &vertex, 1, sizeof vertex);
    box_add_point(&model->box, vertex.xyz, 3);
    ((cli_piece *)model->pieces.items)[model->pieces.count - 1].columns++;
}

static bool sample_surface(builder *b, const bzi_surface *surface, const size_t *steps,
                           cli_piece *mesh) {
    double lo[2], hi[2], point[3];
    bzi_surface_range(surface, lo, hi, NULL);
    b->model->vertices.count = mesh->first;
    for (size_t row = 0; row <= steps[1]; row++) {
        mesh->columns = 0;
        for (size_t column = 0; column <= steps[0]; column++) {
            double u = lo[0] + (hi[0] - lo[0]) * ((double)column / (double)steps[0]);
            double v = lo[1] + (hi[1] - lo[1]) * ((double)row / (double)steps[1]);
            if (bzi_surface_evaluate(b->context, surface, smaller(u, hi[0]), smaller(v, hi[1]), 0,
                                     point))
                return false;
            add_vertex(b->model, point, 3);
        }
    }
    mesh->rows = steps[1] + 1;
    return true;
}

/* The length of a - b - c + d, over 8: how far a chord or a flat quad strays from what it spans. */
static double stray(const double *a, const double *b, const double *c, const double *d) {
    double sum[3];
    for (int k = 0; k < 3; k++)
        sum[k] = (a[k] / 8 - b[k] / 8) - (c[k] / 8 - d[k] / 8);
    return length_of(sum);
}

/* The error that more steps along each axis would lessen. A quad's twist counts for both. */
static void estimate_errors(const cli_model *model, const cli_piece *mesh, double *errors) {
    errors[0] = errors[1] = 0;
    for (size_t row = 0; row < mesh->rows; row++) {
        for (size_t column = 0; column < mesh->columns; column++) {
            const double *here = vertex_of(model, mesh, row, column);
            const double *left = vertex_of(model, mesh, row, column - (column > 0));
            const double *above = vertex_of(model, mesh, row - (row > 0), column);
            double twist = stray(here, left, above,
                                 vertex_of(model, mesh, row - (row > 0), column - (column > 0)));
            double along =
                column > 1 ? stray(here, left, left, vertex_of(model, mesh, row, column - 2)) : 0;
            double down =
                row > 1 ? stray(here, above, above, vertex_of(model, mesh, row - 2, column)) : 0;
            errors[0] = larger(errors[0], along + twist);
            errors[1] = larger(errors[1], down + twist);
        }
    }
}

/* Steps are even, and a multiple of the patches where they can be, so that creases are edges. */
static bool add_surface(builder *b, const bzi_surface *surface, cli_piece *mesh) {
    double lo[2], hi[2], errors[2];
    size_t steps[2], most = b->fineness.most_steps;
    bzi_surface_range(surface, lo, hi, steps);
    for (int k = 0; k < 2; k++) {
        steps[k] *= (b->fineness.least_steps + steps[k] - 1) / steps[k];
        steps[k] = steps[k] < most ? steps[k] : most;
    }
    for (bool finer = true; finer;) {
        if (!sample_surface(b, surface, steps, mesh))
            return false;
        estimate_errors(b->model, mesh, errors);
        finer = false;
        for (int k = 0; k < 2; k++) {
            bool halve = 2 * errors[k] > b->fineness.tolerance && 2 * steps[k] <= most;
            steps[k] <<= halve;
            finer |= halve;
        }
    }
    b->model->coarse |= errors[0] + errors[1] > b->fineness.tolerance;
    return true;
}

static bool comes_before(const bzi_polyline *line, size_t index, uint32_t segment, double s) {
    return line->segments[index] != segment ? line->segments[index] < segment
                                            : line->params[index] < s;
}

/* How many of a polyline's points come before a place. */
static size_t count_before(const bzi_polyline *line, uint32_t segment, double s) {
    size_t lo = 0, hi = line->count;
    while (lo < hi) {
        size_t middle = lo + (hi - lo) / 2;
        if (comes_before(line, middle, segment, s))
            lo = middle + 1;
        else
            hi = middle;
    }
    return lo;
}

/* It may run on past the start of a closed subpath. */
static bool add_overlap(builder *b, const bzi_path *path, const bzi_polyline *line,
                        const bzi_hit *hit) {
    size_t first = count_before(line, hit->segment_a, hit->s);
    size_t end = count_before(line, hit->segment_a_end, hit->s_end);
    bool wraps = hit->segment_a_end == hit->segment_a ? hit->s_end <= hit->s
                                                      : hit->segment_a_end < hit->segment_a;
    double last[3];
    if (bzi_path_evaluate(b->context, path, (bzi_position){hit->segment_a_end, hit->s_end}, 0,
                          last))
        return false;
    start_piece(b->model, ROLE_OVERLAP, b->next_hit);
    add_vertex(b->model, hit->point, 3);
    for (size_t i = first; i < end + (wraps ? line->count : 0); i++)
        add_vertex(b->model, line->points + i % line->count * (size_t)line->dim, line->dim);
    add_vertex(b->model, last, line->dim);
    return true;
}

static bool add_path(builder *b, const bzi_path *path, cli_role role, size_t shape) {
    const bzi_polyline *lines;
    size_t count;
    if (bzi_path_flatten(b->context, path, b->fineness.tolerance, BZI_CUT_MIDPOINT, &lines, &count))
        return false;
    for (const bzi_polyline *line = lines; line < lines + count; line++) {
        start_piece(b->model, role, shape);
        for (size_t i = 0; i < line->count; i++)
            add_vertex(b->model, line->points + i * (size_t)line->dim, line->dim);
    }
    const cli_hits *hits = &b->picture->hits;
    for (size_t i = 0; role == ROLE_A && count && b->next_hit < hits->count; b->next_hit++) {
        const bzi_hit *hit = &hits->items[b->next_hit];
        if (hit->path_a > shape)
            break;
        if (hit->path_a < shape || hit->kind != BZI_OVERLAP)
            continue;
        i = lines[i].segments[0] > hit->segment_a ? 0 : i;
        while (i + 1 < count && lines[i].segments[lines[i].count - 1] < hit->segment_a)
            i++;
        if (!add_overlap(b, path, &lines[i], hit))
            return false;
    }
    return true;
}

static bool add_bounded_shapes(builder *b, const cli_operand *operand, cli_role role) {
    for (size_t shape = 0; shape < operand->count; shape++) {
        const bzi_surface *surface;
        const bzi_path *path;
        bool done = true;
        if (shape_kind(operand, shape) == BZI_SHAPE_SURFACE)
            done = !bzi_drawing_surface(b->context, operand->drawing, shape, &surface) &&
                   add_surface(b, surface, start_piece(b->model, role, shape));
        else if (!bzi_drawing_linear(operand->drawing, shape))
            done = !bzi_drawing_path(b->context, operand->drawing, shape, &path) &&
                   add_path(b, path, role, shape);
        if (!done)
            return blame_shape(b->context, operand, shape);
    }
    return true;
}

static void add_along(cli_model *model, const double *from, const double *way, double distance) {
    add_vertex(model,
               (double[]){from[0] + distance * way[0], from[1] + distance * way[1],
                          from[2] + distance * way[2]},
               3);
}

/* A stretch of a line or ray, or a square of a plane, round its nearest point to the box's middle.
 */
static void add_linear(cli_model *model, const bzi_linear *linear, const cli_box *box,
                       cli_piece *piece) {
    double origin[3] = {0}, way[3] = {0}, to_middle[3], centre[3];
    memcpy(origin, linear->origin, (size_t)linear->dim * sizeof *origin);
    memcpy(way, linear->direction, (size_t)linear->dim * sizeof *way);
    double length = length_of(way), reach = box_tolerance(box, LINEAR_REACH);
    for (int k = 0; k < 3; k++) {
        way[k] /= length;
        to_middle[k] = box->least[k] / 2 + box->greatest[k] / 2 - origin[k];
    }
    double ahead = dot(to_middle, way), start = linear->kind == BZI_RAY ? 0 : -INFINITY;
    if (linear->kind != BZI_PLANE) {
        add_along(model, origin, way, larger(ahead - reach, start));
        add_along(model, origin, way, larger(ahead, start) + reach);
        return;
    }
    double sides[2][3];
    cross(way, fabs(way[2]) < 0.5 ? (double[]){0, 0, 1} : (double[]){1, 0, 0}, sides[0]);
    cross(way, sides[0], sides[1]);
    reach /= length_of(sides[0]);
    for (int corner = 0; corner < 4; corner++) {
        for (int k = 0; k < 3; k++)
            centre[k] = origin[k] + to_middle[k] - ahead * way[k] +
                        (corner / 2 ? reach : -reach) * sides[1][k];
        add_along(model, centre, sides[0], corner % 2 ? reach : -reach);
    }
    piece->rows = piece->columns = 2;
}

static void add_linears(builder *b) {
    const cli_hits *hits = &b->picture->hits;
    cli_box box = b->model->box;
    for (cli_role role = ROLE_A; role <= (hits->b == hits->a ? ROLE_A : ROLE_B); role++) {
        const cli_operand *operand = role == ROLE_A ? hits->a : hits->b;
        for (size_t shape = 0; shape < operand->count; shape++) {
            const bzi_linear *linear = bzi_drawing_linear(operand->drawing, shape);
            if (linear)
                add_linear(b->model, linear, &box, start_piece(b->model, role, shape));
        }
    }
    for (size_t i = 0; i < hits->count; i++) {
        const bzi_hit *hit = &hits->items[i];
        const bzi_linear *linear = bzi_drawing_linear(hits->a->drawing, hit->path_a);
        if (hit->kind != BZI_OVERLAP || !linear || linear->kind == BZI_PLANE)
            continue;
        const double *d = linear->direction;
        start_piece(b->model, ROLE_OVERLAP, i);
        add_vertex(b->model, hit->point, 3);
        add_along(b->model, hit->point, (double[]){d[0], d[1], linear->dim == 3 ? d[2] : 0},
                  hit->s_end - hit->s);
    }
}

bool make_model(bzi_context *context, const cli_picture *picture, cli_fineness fineness,
                cli_model *model) {
    builder b = {context, picture, fineness, model};
    const cli_hits *hits = &picture->hits;
    if (!(picture->parts ? add_bounded_shapes(&b, picture->parts, ROLE_PART)
                         : add_bounded_shapes(&b, hits->a, ROLE_A)) ||
        (hits->b != hits->a && !add_bounded_shapes(&b, hits->b, ROLE_B)))
        return false;
    for (size_t i = 0; i < picture->gaps[0].count; i++) {
        start_piece(model, ROLE_GAP, i);
        add_vertex(model, picture->gaps[0].items[i].point, 3);
        add_vertex(model, picture->gaps[0].items[i].point_b, 3);
    }
    add_linears(&b);
    return true;
}
