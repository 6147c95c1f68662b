#include "surface/patch/fat.h"

#include "scheme/scheme.h"
#include "scheme/window.h"

/* What rounding may do to a framed point of a surface, whose coordinates are below 2. */
#define ROUNDING (16 * DBL_EPSILON)

/* Sides at a smaller sine than this span no plane that can be trusted. */
#define LEAST_SINE 0x1p-20

/* The share of its twist that counts in a cell at a pole. Wedges narrow to 8 times this angle. */
#define POLE_TWIST 0x1p-5

enum {
    EVEN_WEIGHTS = 3, /* weights of a line that are more times apart make its speed uneven */
    EVEN_STEPS = 4    /* as does a step of its polygon that is this many times below the mean */
};

BZI_INLINE double length_of(lanes a) {
    return vec_length(bzi_xyz(a));
}

/* How far a line of points is from even steps along its chord. */
BZI_INLINE lanes bend_of(const lanes *line, int count, int stride) {
    lanes step = (line[(count - 1) * stride] - line[0]) * (1.0 / (count - 1)), bend = {0};
    for (int i = 1; i < count - 1; i++)
        bend = lanes_max(bend, lanes_abs(line[i * stride] - line[0] - step * (double)i));
    return bend;
}

BZI_INLINE bool has_even_weights(const lanes *line, int count, int stride) {
    double lightest = line[0][3], heaviest = lightest;
    for (int i = 1; i < count; i++) {
        lightest = least(lightest, line[i * stride][3]);
        heaviest = greatest(heaviest, line[i * stride][3]);
    }
    return heaviest <= EVEN_WEIGHTS * lightest;
}

/* A control point of weight zero has no say, and is put at the start. */
BZI_INLINE const lanes *unweighted(const bzi_grid *grid, lanes *room) {
    if (!grid->rational)
        return grid->points;
    for (int i = 0; i < bzi_grid_size(grid); i++) {
        lanes point = grid->points[grid->points[i][3] > 0 ? i : 0];
        room[i] = point / point[3];
    }
    return room;
}

static void load_window(const bzi_grid *grid, int axis, int line, bzi_window *window) {
    const lanes *first = grid->points + line * bzi_grid_stride(grid, !axis);
    window->count = grid->counts[axis];
    for (int i = 0; i < window->count; i++)
        window->points[i] = bzi_xyz(first[i * bzi_grid_stride(grid, axis)]);
}

static void measure_limit_strand(bzi_strand *strand, lanes *hull) {
    const bzi_scheme *scheme = strand->grid.scheme;
    bzi_window window;
    load_window(&strand->grid, 0, 0, &window);
    for (int end = 0; end < 2; end++)
        hull[end] = bzi_lift(bzi_window_end(scheme, &window, end), 1);
    strand->hull = hull;
    strand->count = 2;
    strand->share = 1;
    strand->height = strand->radius = bzi_window_height(scheme, &window);
    strand->wobble = bzi_window_wobble(scheme, &window);
    strand->length = length_of(hull[1] - hull[0]) + strand->height;
}

void bzi_strand_measure(bzi_strand *strand) {
    const bzi_grid *grid = &strand->grid;
    int count = grid->counts[0];
    if (grid->scheme) {
        measure_limit_strand(strand, grid->points + count);
        return;
    }
    const lanes *hull = strand->hull = unweighted(grid, grid->points + count);
    strand->count = count;
    strand->share = 1.0 / (count - 1);
    strand->radius = strand->wobble = 0;
    strand->height = length_of(bend_of(hull, count, 1));
    strand->length = length_of(hull[count - 1] - hull[0]) + strand->height;
    if (grid->rational && !has_even_weights(grid->points, count, 1)) {
        strand->height = strand->length;
        strand->wobble = INFINITY;
    }
}

void bzi_strand_halve(const bzi_strand *strand, bzi_strand *halves, lanes *room) {
    int count = strand->grid.counts[0];
    bzi_grid_halve(&strand->grid, 0, room, room + 2 * count);
    for (int i = 0; i < 2; i++) {
        halves[i].grid = strand->grid;
        halves[i].grid.points = room + 2 * count * i;
        halves[i].width = strand->width / 2;
        halves[i].from = strand->from + i * halves[i].width;
        bzi_strand_measure(&halves[i]);
    }
}

/* What is learnt of a cell from its points, by axis. */
typedef struct {
    double bends[2]; /* how far its lines are from even steps along their chords */
    double twist;    /* how much its opposite sides differ */
    bool even;       /* its lines have cones of tangents, and about even speed */
    lanes leans[2];  /* bounds on a derivative's coordinates, over that along its own side */
} survey;

/* Sets the sides and the quad's axes, from the corners. */
BZI_INLINE void orient(bzi_cell *cell, survey *found) {
    const lanes *corners = cell->corners;
    vec u = bzi_xyz((corners[1] - corners[0] + corners[3] - corners[2]) * 0.5);
    vec v = bzi_xyz((corners[2] - corners[0] + corners[3] - corners[1]) * 0.5);
    cell->sides[0] = u;
    cell->sides[1] = v;
    found->twist = length_of(corners[3] - corners[2] - corners[1] + corners[0]);
    double squares[2] = {vec_dot(u, u), vec_dot(v, v)};
    vec longer = cell->sides[squares[1] > squares[0]], normal = vec_cross(u, v);
    found->even = vec_dot(normal, normal) > LEAST_SINE * LEAST_SINE * squares[0] * squares[1];
    if (!found->even) {
        u = longer = vec_dot(longer, longer) > 0 ? vec_unit(longer) : (vec){1, 0, 0};
        v = vec_cross(u, fabs(u.z) < 0.5 ? (vec){0, 0, 1} : (vec){1, 0, 0});
        normal = vec_cross(u, v);
    }
    vec a = vec_cross(v, normal), b = vec_cross(normal, u);
    vecs axes = {{a.x, b.x, normal.x, longer.x},
                 {a.y, b.y, normal.y, longer.y},
                 {a.z, b.z, normal.z, longer.z}};
    cell->quad.axes = vecs_scale(axes, 1 / lanes_sqrt(vecs_dot(axes, axes, 3)), 3);
}

/* Sets the quad's planes round some points, and writes their coordinates, perhaps over them. */
BZI_INLINE void enclose(bzi_fat_quad *quad, const lanes *points, int count, lanes *coordinates) {
    lanes lo = lanes_of(INFINITY), hi = -lo;
    for (int i = 0; i < count; i++) {
        coordinates[i] = bzi_along_axes(&quad->axes, bzi_xyz(points[i]));
        lo = lanes_min(lo, coordinates[i]);
        hi = lanes_max(hi, coordinates[i]);
    }
    quad->lo = lo;
    quad->hi = hi;
}

/* Widens an axis's leans by the steps of one line, each uncertain by `slack`. A line that is all
 * one point is a pole, and has no say. */
BZI_INLINE void add_steps(survey *found, int axis, const lanes *line, int count, int stride,
                          lanes slack) {
    double shortest = INFINITY;
    lanes longest = {0};
    for (int i = 1; i < count; i++) {
        lanes step = line[i * stride] - line[(i - 1) * stride];
        longest = lanes_max(longest, lanes_abs(step));
        shortest = least(shortest, step[axis] - slack[axis]);
    }
    longest += slack;
    if (bzi_largest_lane(longest) <= ROUNDING)
        return;
    double whole = line[(count - 1) * stride][axis] - line[0][axis];
    found->even &= shortest > 0 && EVEN_STEPS * (count - 1) * shortest >= whole;
    found->leans[axis] = lanes_max(longest * (1 / shortest), found->leans[axis]);
}

/* The derivative of a rational patch lies in the cone of the steps along its lines if each weight
 * is a row's number times a column's. Returns by what share neighbouring weights miss that. */
static double weights_twist(const bzi_grid *grid) {
    double twist = 0;
    for (int j = 1, row = grid->counts[0]; j < grid->counts[1]; j++)
        for (const lanes *p = grid->points + j * row + 1; p < grid->points + (j + 1) * row; p++)
            twist = greatest(twist, fabs(p[0][3] * p[-row - 1][3] / (p[-1][3] * p[-row][3]) - 1));
    return twist;
}

static void survey_bezier(bzi_cell *cell, lanes *spare, survey *found) {
    const bzi_grid *grid = &cell->grid;
    int row = grid->counts[0], size = bzi_grid_size(grid);
    const lanes *points = unweighted(grid, spare);
    for (int i = 0; i < 4; i++)
        cell->corners[i] = points[i % 2 * (row - 1) + i / 2 * (size - row)];
    orient(cell, found);
    enclose(&cell->quad, points, size, spare);
    lanes extent = cell->quad.hi - cell->quad.lo;
    lanes slack = extent * (grid->rational ? weights_twist(grid) / 2 : 0);
    cell->quad.radius = 0;
    cell->length = bzi_largest_lane(extent);
    for (int axis = 0; axis < 2; axis++) {
        int count = grid->counts[axis], lines = grid->counts[!axis];
        int stride = bzi_grid_stride(grid, axis), across = bzi_grid_stride(grid, !axis);
        lanes bend = {0};
        bool even = true;
        for (int at = 0; at < lines * across; at += across) {
            bend = lanes_max(bend, bend_of(spare + at, count, stride));
            even = even && (!grid->rational || has_even_weights(grid->points + at, count, stride));
            add_steps(found, axis, spare + at, count, stride, slack * (double)(lines - 1));
        }
        found->bends[axis] = even ? bzi_largest_lane(bend) : cell->length;
        found->even &= even;
    }
}

/* Theorem 7 of Mustafa, Chen and Deng puts the patch within a distance of one face of its net. So
 * are its corners, and it is within twice that of the face that they span. */
static double paper_radius(const bzi_grid *grid) {
    const double *c = grid->scheme->constants;
    double longest[2] = {0};
    for (int i = 0, row = grid->counts[0]; i < bzi_grid_size(grid); i++) {
        if (i % row)
            longest[0] = greatest(longest[0], length_of(grid->points[i] - grid->points[i - 1]));
        if (i >= row)
            longest[1] = greatest(longest[1], length_of(grid->points[i] - grid->points[i - row]));
    }
    double sum = (c[BZI_CONSTANT_NET_ETA] + c[BZI_CONSTANT_NET_XI]) * longest[1] +
                 c[BZI_CONSTANT_NET_TAU] * longest[0];
    return c[BZI_CONSTANT_NET_DELTA] < 1 ? 2 * sum / (1 - c[BZI_CONSTANT_NET_DELTA]) : INFINITY;
}

/* Each line of the patch is a sum of the window's, with shares whose sizes add up to at most the
 * scheme's growth. Their ends run along two limit curves, the patch's sides. */
static void survey_limit(bzi_cell *cell, bzi_estimate estimate, survey *found) {
    const bzi_scheme *scheme = cell->grid.scheme;
    lanes corners[4]; /* along the quad's axes */
    double wobbles[2] = {0}, side_heights[2];
    for (int axis = 0; axis < 2; axis++) {
        bzi_window line, sides[2], chords;
        sides[0].count = sides[1].count = chords.count = scheme->width;
        for (int i = 0; i < scheme->width; i++) {
            load_window(&cell->grid, axis, i, &line);
            for (int end = 0; end < 2; end++)
                sides[end].points[i] = bzi_window_end(scheme, &line, end);
            chords.points[i] = vec_sub(sides[1].points[i], sides[0].points[i]);
            found->bends[axis] = greatest(found->bends[axis], bzi_window_height(scheme, &line));
            wobbles[axis] = greatest(wobbles[axis], bzi_window_wobble(scheme, &line));
        }
        found->bends[axis] *= scheme->growth;
        wobbles[axis] = wobbles[axis] * scheme->growth + bzi_window_height(scheme, &chords);
        side_heights[axis] =
            greatest(bzi_window_height(scheme, &sides[0]), bzi_window_height(scheme, &sides[1]));
        for (int i = 0; axis == 0 && i < 4; i++)
            cell->corners[i] = bzi_lift(bzi_window_end(scheme, &sides[i % 2], i / 2), 1);
    }
    orient(cell, found);
    enclose(&cell->quad, cell->corners, 4, corners);
    for (int i = 0; i < 4; i++) {
        int axis = i / 2;
        add_steps(found, axis, corners + i % 2 * (2 - axis), 2, 1 + axis, lanes_of(wobbles[axis]));
    }
    double local = least(found->bends[0] + side_heights[0], found->bends[1] + side_heights[1]);
    double paper = estimate == BZI_ESTIMATE_LOCAL ? INFINITY : paper_radius(&cell->grid);
    cell->quad.radius = estimate == BZI_ESTIMATE_PAPER ? paper : least(local, paper);
    cell->length = bzi_largest_lane(cell->quad.hi - cell->quad.lo) + local;
}

/* In a regular cell, a side whose ends meet goes nowhere between them. */
BZI_INLINE int find_pole(const bzi_cell *cell) {
    for (int side = 0; side < 4; side++) {
        int axis = side / 2;
        const lanes *start = cell->corners + side % 2 * (1 + axis);
        if (bzi_largest_lane(lanes_abs(start[2 - axis] - start[0])) <= ROUNDING)
            return side;
    }
    return -1;
}

void bzi_cell_measure(bzi_cell *cell, bzi_estimate estimate, lanes *spare) {
    survey found = {0};
    if (cell->grid.scheme)
        survey_limit(cell, estimate, &found);
    else
        survey_bezier(cell, spare, &found);
    lanes u = found.leans[0], v = found.leans[1];
    cell->regular = found.even && u[1] <= BZI_MOST_LEAN && v[0] <= BZI_MOST_LEAN;
    cell->slopes[0] = (u[BZI_FACE] + u[1] * v[BZI_FACE]) / (1 - u[1] * v[0]);
    cell->slopes[1] = (v[BZI_FACE] + v[0] * u[BZI_FACE]) / (1 - u[1] * v[0]);
    cell->height = found.bends[0] + found.bends[1] + found.twist / 4;
    cell->halves = NULL;
    cell->leans[0] = u;
    cell->leans[1] = v;
    cell->pole = cell->regular ? find_pole(cell) : -1;

    /* Halving either way halves the twist. It counts for the side that is longer in space, or
     * every level would double the cells round a pole. There it counts for less, so that the wedges
     * grow narrow enough to have a direction. */
    int longer = vec_dot(cell->sides[1], cell->sides[1]) > vec_dot(cell->sides[0], cell->sides[0]);
    double twist = found.twist * (cell->pole < 0 ? 0.25 : POLE_TWIST);
    int axis = found.bends[longer] + twist >= found.bends[!longer] ? longer : !longer;
    cell->axis = cell->width[axis] > BZI_NARROWEST ? axis : -1;
}

void bzi_cell_halve(const bzi_cell *cell, bzi_estimate estimate, bzi_cell *halves, lanes *room) {
    int size = bzi_grid_size(&cell->grid), axis = cell->axis;
    bzi_grid_halve(&cell->grid, axis, room, room + size);
    for (int i = 0; i < 2; i++) {
        halves[i].grid = cell->grid;
        halves[i].grid.points = room + size * i;
        halves[i].from[!axis] = cell->from[!axis];
        halves[i].width[!axis] = cell->width[!axis];
        halves[i].width[axis] = cell->width[axis] / 2;
        halves[i].from[axis] = cell->from[axis] + i * halves[i].width[axis];
        bzi_cell_measure(&halves[i], estimate, room + 2 * size);
    }
}
