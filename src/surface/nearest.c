/* The nearest point of a surface: midpoint subdivision again, nearer half first, dropping what
 * cannot beat the best point so far. */
#include "curve/bernstein.h"
#include "query/ask.h"
#include "scheme/scheme.h"
#include "surface/patch/foot.h"
#include "surface/surface.h"

/* What is not worth finding, as a share of the largest coordinate: half of what is promised. */
#define SLACK (BZI_EPS_FLOOR / 2)

/* Descent is trusted to find a convex cell's minimum if the distance bends by this share of what it
 * does over a plane. Near a centre of curvature it would stop short. */
#define FIRM_BEND 0x1p-8

/* Bounds on a rough surface are too loose to find the least of a wrong cell to the last bit. It is
 * searched coarsely first, and then again with so many bits less slack each time. */
enum {
    ROUGH_PASSES = 10,
    PASS_BITS = 4
};

typedef struct {
    bzi_asker *asker;
    const bzi_surface *surface;
    vec point;
    double slack;
    uint64_t splits;
    uint32_t patch[2]; /* being searched */
    double distance;   /* of the best place, which the next two give */
    uint32_t best_patch[2];
    double best_at[2];
} hunt;

static void consider(hunt *h, const bzi_cell *cell, const double *at, double distance) {
    if (!(distance < h->distance))
        return;
    h->distance = distance;
    for (int k = 0; k < 2; k++) {
        h->best_patch[k] = h->patch[k];
        h->best_at[k] = cell->from[k] + at[k] * cell->width[k];
    }
}

static vec way_to_middle(const hunt *h, const bzi_cell *cell) {
    const lanes *corners = cell->corners;
    return vec_sub(bzi_xyz((corners[0] + corners[1] + corners[2] + corners[3]) / 4), h->point);
}

static double least_along(const hunt *h, vec way, const lanes *points, int count) {
    double lowest = INFINITY;
    for (int i = 0; i < count; i++)
        lowest = least(lowest, vec_dot(way, vec_sub(bzi_xyz(points[i] / points[i][3]), h->point)));
    return lowest;
}

/* How near a cell may come, judged along the way to its middle. */
static double least_distance(const hunt *h, const bzi_cell *cell) {
    const bzi_scheme *scheme = cell->grid.scheme;
    vec way = vec_unit(way_to_middle(h, cell));
    double by_hull = least_along(h, way, cell->grid.points, bzi_grid_size(&cell->grid));
    if (!scheme)
        return by_hull;
    double by_height = least_along(h, way, cell->corners, 4) - cell->quad.radius;
    return scheme->monotone ? greatest(by_hull, by_height) : by_height;
}

/* The squared distance over a Bézier cell is a rational patch of twice the degrees, whose x is
 * written to lane 0 of each point. That is constant from a sphere's centre, where no plane helps.
 */
static bzi_grid squared_distance(const hunt *h, const bzi_grid *grid, lanes *room) {
    int row = grid->counts[0], size = bzi_grid_size(grid);
    bzi_grid squares = {{2 * row - 1, 2 * grid->counts[1] - 1}, true, NULL, room + size};
    double binomials[2][2 * BZI_MAX_POINTS] = {{0}};
    for (int k = 0; k < 2; k++)
        bzi_binomials(grid->counts[k] - 1, binomials[k]);
    for (int i = 0; i < size; i++) {
        lanes p = grid->points[i];
        room[i] = (p - (lanes){h->point.x, h->point.y, h->point.z, 0} * p[3]) *
                  (binomials[0][i % row] * binomials[1][i / row]);
    }
    memset(squares.points, 0, (size_t)bzi_grid_size(&squares) * sizeof *room);
    for (int a = 0; a < size; a++) {
        lanes *sums = squares.points + a / row * squares.counts[0] + a % row;
        for (const lanes *line = room; line < room + size; line += row, sums += squares.counts[0])
            for (int i = 0; i < row; i++)
                sums[i] += room[a] * line[i];
    }
    for (int k = 0; k < 2; k++)
        bzi_binomials(squares.counts[k] - 1, binomials[k]);
    for (int i = 0; i < bzi_grid_size(&squares); i++) {
        lanes p = squares.points[i];
        double binomial = binomials[0][i % squares.counts[0]] * binomials[1][i / squares.counts[0]];
        squares.points[i] = (lanes){p[0] + p[1] + p[2], 0, 0, p[3]} / binomial;
    }
    return squares;
}

/* Bounds on the second derivatives of the weighted excess of the squared distance over `level`. */
typedef struct {
    double least[2], largest[2], mixed;
} curvature;

static curvature curvature_of(const bzi_grid *squares, double level) {
    curvature found = {{INFINITY, INFINITY}};
    int row = squares->counts[0], degrees[2] = {row - 1, squares->counts[1] - 1};
    double unit = 1 / squares->points[0][3];
    for (int i = 0; i < bzi_grid_size(squares); i++) {
        const lanes *p = squares->points + i;
        int index[2] = {i % row, i / row};
        for (int k = 0; k < 2; k++) {
            if (index[k] < 2)
                continue;
            int stride = bzi_grid_stride(squares, k);
            lanes d = (p[0] - 2 * p[-stride] + p[-2 * stride]) * unit;
            double bend = (d[0] - level * d[3]) * degrees[k] * (degrees[k] - 1);
            found.least[k] = least(found.least[k], bend);
            found.largest[k] = greatest(found.largest[k], fabs(bend));
        }
        if (index[0] && index[1]) {
            lanes d = (p[0] - p[-1] - p[-row] + p[-row - 1]) * unit;
            found.mixed =
                greatest(found.mixed, fabs(d[0] - level * d[3]) * degrees[0] * degrees[1]);
        }
    }
    return found;
}

static bool is_firmly_convex(const curvature *c, const bzi_cell *cell) {
    double spare[2];
    for (int k = 0; k < 2; k++)
        spare[k] = c->least[k] - FIRM_BEND * vec_dot(cell->sides[k], cell->sides[k]);
    return cell->regular && spare[0] > 0 && spare[0] * spare[1] > c->mixed * c->mixed;
}

/* Returns the axis along which a Bézier cell must be halved, or -1 if it is settled. */
static int judge_bezier(hunt *h, const bzi_cell *cell, lanes *room) {
    bzi_grid squares = squared_distance(h, &cell->grid, room);
    double lowest = INFINITY, enough = h->distance - h->slack;
    for (int i = 0; i < bzi_grid_size(&squares); i++)
        lowest = least(lowest, squares.points[i][0] / squares.points[i][3]);
    if (lowest >= enough * enough)
        return -1;
    curvature bends = curvature_of(&squares, h->distance * h->distance);
    if (is_firmly_convex(&bends, cell)) {
        bzi_sheet_foot foot = {{0.5, 0.5}};
        bzi_sheet_descend(&(bzi_sheet){&cell->grid, {0, 0}, {1, 1}}, h->point, &foot);
        consider(h, cell, foot.at, foot.distance);
        bends = curvature_of(&squares, foot.distance * foot.distance);
        if (is_firmly_convex(&bends, cell))
            return -1;
    }
    return bends.largest[1] > bends.largest[0];
}

/* Out of line, so that the recursion's frames stay small. Makes the halves if they are needed. */
__attribute__((noinline)) static bool needs_halves(hunt *h, bzi_cell *cell, bzi_cell *halves) {
    for (int i = 0; i < 4; i++)
        consider(h, cell, (double[]){i & 1, i >> 1},
                 vec_distance(bzi_xyz(cell->corners[i]), h->point));
    if (h->asker->status || greatest(least_distance(h, cell), 0) >= h->distance - h->slack)
        return false;
    lanes *room = (lanes *)(halves + 2);
    cell->axis = cell->grid.scheme ? vec_length(cell->sides[1]) > vec_length(cell->sides[0])
                                   : judge_bezier(h, cell, room);
    if (cell->axis < 0 || cell->width[cell->axis] <= BZI_NARROWEST)
        return false;
    h->asker->worker->counters[BZI_COUNTER_SPLITS]++;
    if (++h->splits > h->asker->options->work_limit)
        h->asker->status = BZI_ERROR_LIMIT;
    bzi_cell_halve(cell, BZI_ESTIMATE_LOCAL, halves, room);
    if (vec_length(way_to_middle(h, &halves[1])) < vec_length(way_to_middle(h, &halves[0]))) {
        bzi_cell nearer = halves[1];
        halves[1] = halves[0];
        halves[0] = nearer;
    }
    return true;
}

static void hunt_cell(hunt *h, bzi_cell *cell, void *room) {
    bzi_cell *halves = room;
    if (!needs_halves(h, cell, halves))
        return;
    room = (lanes *)(halves + 2) + 2 * bzi_patch_size(h->surface);
    hunt_cell(h, &halves[0], room);
    hunt_cell(h, &halves[1], room);
}

static double distance_from_block(const hunt *h, const bzi_block *block) {
    const float *lo = h->surface->boxes[block->node].lo, *hi = h->surface->boxes[block->node].hi;
    vec within =
        vec_least(vec_greatest(h->point, (vec){lo[0], lo[1], lo[2]}), (vec){hi[0], hi[1], hi[2]});
    return vec_distance(within, h->point);
}

static void hunt_block(hunt *h, const bzi_block *block, bzi_cell *room) {
    if (bzi_block_is_patch(block)) {
        lanes *points = (lanes *)(room + 1), *rest = points + bzi_patch_size(h->surface);
        memcpy(h->patch, block->from, sizeof h->patch);
        bzi_patch_cell(h->surface, h->patch, points, room);
        bzi_cell_measure(room, BZI_ESTIMATE_LOCAL, rest);
        hunt_cell(h, room, rest);
        return;
    }
    bzi_block halves[2] = {bzi_block_half(block, 0), bzi_block_half(block, 1)};
    double distances[2] = {distance_from_block(h, &halves[0]), distance_from_block(h, &halves[1])};
    for (int i = 0, half = distances[1] < distances[0]; i < 2; i++, half = !half)
        if (distances[half] < h->distance - h->slack && !h->asker->status)
            hunt_block(h, &halves[half], room);
}

typedef struct {
    const bzi_surface *surface;
    const double *points;
    bzi_surface_foot *results;
} question;

static void answer(bzi_asker *asker, const void *asked, size_t index) {
    const question *q = asked;
    const bzi_surface *surface = q->surface;
    const double *point = q->points + 3 * index;
    /* Two halves at every level of u and v, and the squared distance of the last. */
    size_t cell_bytes = sizeof(bzi_cell) + bzi_patch_size(surface) * sizeof(lanes);
    bzi_cell *room = bzi_surface_room(asker->worker, (4 * DBL_MANT_DIG + 5) * cell_bytes);
    if (!room) {
        asker->status = BZI_ERROR_MEMORY;
        return;
    }
    double magnitude = greatest(bzi_magnitude(point, 3), surface->magnitude);
    bzi_frame frame = bzi_surface_frame(surface, magnitude);
    hunt h = {asker, surface, bzi_frame_enter(&frame, vec_load(point, 3)), .distance = INFINITY};
    bzi_block whole = bzi_whole_block(surface);
    bool rough = surface->scheme && !surface->scheme->smooth;
    for (int bits = rough ? ROUGH_PASSES * PASS_BITS : 0; bits >= 0; bits -= PASS_BITS) {
        h.slack = ldexp(SLACK, bits) * (magnitude * frame.scale);
        hunt_block(&h, &whole, room);
    }

    /* The best place may be a corner of a cell, and good to only half its digits. */
    bzi_grid grid = bzi_patch_grid(surface, h.best_patch, (lanes *)room);
    bzi_sheet_foot foot = {{h.best_at[0], h.best_at[1]}};
    if (!rough)
        bzi_sheet_descend(&(bzi_sheet){&grid, {0, 0}, {1, 1}}, h.point, &foot);
    bzi_jet jet;
    bzi_grid_jet(&grid, foot.at, &jet);
    bzi_surface_foot *result = &q->results[index];
    *result =
        (bzi_surface_foot){least(vec_distance(jet.point, h.point), h.distance) * frame.unscale,
                           bzi_axis_param(&surface->axes[0], h.best_patch[0], foot.at[0]),
                           bzi_axis_param(&surface->axes[1], h.best_patch[1], foot.at[1])};
    vec_store(result->point, bzi_surface_leave(surface, jet.point), 3);
}

bzi_status bzi_surface_nearest_batch(bzi_context *context, const bzi_surface *surface,
                                     const double *points, size_t count,
                                     bzi_surface_foot *results) {
    if (!context || !surface || (count && !results))
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    bzi_status status = bzi_check_points(context, points, count, 3);
    question asked = {surface, points, results};
    return status ? status : bzi_answer_each(context, answer, &asked, count);
}

bzi_status bzi_surface_nearest(bzi_context *context, const bzi_surface *surface,
                               const double *point, bzi_surface_foot *nearest) {
    return bzi_surface_nearest_batch(context, surface, point, 1, nearest);
}
