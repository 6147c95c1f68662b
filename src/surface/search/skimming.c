/* The leaf of a strand that skims a cell: it touches, osculates, hovers over or lies in it. Its
 * foot on the patch, continued past the borders, gives three smooth functions of s: u, v and the
 * signed gap. Once a fit shows that each has at most one extremum, those and the places where the
 * gap is zero or the foot passes a border are all the stations that the walk needs. */
#include "core/sort.h"
#include "intersect/leaf/chebyshev.h"
#include "intersect/search/solvers.h"
#include "surface/search/leaf.h"

enum {
    GAP = 2,         /* the index of the signed gap, after u and v */
    MOST_MARKS = 15, /* two ends, three extrema, and two passes each of zero and of four borders */
    MARGIN = 2,      /* the foot may stray this many of the cell's widths from it */
    LONG_STRAND =
        64 /* in reaches: a level gap then means parallel, and a border is a point of it */
};

/* A fit costs some ten halvings, so it waits until the cell is this flat, unless the strand's
 * middle is within this share of the cell's height, as it is in an overlap. */
#define FLAT_SLOPE 0x1p-5
#define CLOSE_SHARE 0x1p-6

/* How well an extremum is located, in the strand's parameter. The function is flat there. */
#define EXTREMUM_TOLERANCE 0x1p-32

typedef struct {
    double s, values[3], slopes[3];
} sample;

/* A station to be. */
typedef struct {
    double s;
    bool on_border, turning;
} mark;

typedef struct {
    bzi_surface_leaf leaf; /* its sheet reaches past the patch until the walk */
    vec up;                /* the quad's normal */
    double scales[3];      /* from each function's values to lengths */
    sample nodes[BZI_NODES];
    mark marks[MOST_MARKS];
    int mark_count;
} course;

/* False if the foot strays too far, or to where the patch faces another way. */
static bool take_sample(const course *c, double s, const double *guess, sample *taken) {
    bzi_station station = bzi_station_at(&c->leaf, s, guess);
    const bzi_sheet_foot *foot = &station.foot;
    vec normal = vec_cross(foot->along[0], foot->along[1]);
    double inverse = 1 / vec_length(normal);
    normal = vec_scale(normal, inverse);
    vec turn = vec_scale(vec_cross(normal, station.velocity), inverse);
    *taken = (sample){s,
                      {foot->at[0], foot->at[1], vec_dot(foot->offset, normal)},
                      {vec_dot(foot->along[1], turn), -vec_dot(foot->along[0], turn),
                       vec_dot(station.velocity, normal)}};
    bool inside = true;
    for (int k = 0; k < 2; k++)
        inside &= foot->at[k] > c->leaf.sheet.lo[k] && foot->at[k] < c->leaf.sheet.hi[k];
    return inside && vec_dot(normal, c->up) > 0.5;
}

static void guess_from(const sample *known, double s, double *guess) {
    for (int k = 0; k < 2; k++)
        guess[k] = known->values[k] + known->slopes[k] * (s - known->s);
}

static void guess_at(const course *c, double s, double *guess) {
    const sample *node = c->nodes;
    while (node < c->nodes + BZI_NODES - 1 && node[1].s - s < s - node->s)
        node++;
    guess_from(node, s, guess);
}

static double node_param(int i) {
    return (bzi_nodes[i / LANES][i % LANES] + 1) / 2;
}

/* Whether a point of the strand is clearly not close and level, by the tangent plane at a guess of
 * its foot. That spares most pairs the search for the foot itself. */
static bool stands_off(const course *c, const bzi_cell *cell, vec point, vec velocity,
                       const double *guess, double close) {
    bzi_jet jet;
    bzi_grid_jet(c->leaf.sheet.grid, guess, &jet);
    vec normal = vec_unit(vec_cross(jet.along[0], jet.along[1]));
    vec offset = vec_sub(point, jet.point);
    double aside = vec_length(vec_cross(offset, normal));
    double tilt = 2 * (cell->slopes[0] + cell->slopes[1]) * aside / cell->length;
    return fabs(vec_dot(offset, normal)) > close + tilt * aside ||
           fabs(vec_dot(velocity, normal)) > close + tilt * vec_length(velocity);
}

/* From the middle outward, so that each foot leads to the next. */
static bool sample_nodes(course *c, const bzi_cell *cell) {
    const bzi_fat_quad *quad = &cell->quad;
    const int middle = BZI_NODES / 2;
    vec velocity, point = bzi_grid_point(&c->leaf.strand->grid, node_param(middle), &velocity);
    lanes shares = (bzi_along_axes(&quad->axes, point) - quad->lo) / (quad->hi - quad->lo);
    double guess[2];
    for (int k = 0; k < 2; k++)
        guess[k] = cell->from[k] + shares[k] * cell->width[k];
    double close = CLOSE_SHARE * cell->height + c->leaf.search->tolerances.reach;
    bool curved = cell->slopes[0] + cell->slopes[1] > FLAT_SLOPE;
    if ((curved && stands_off(c, cell, point, velocity, guess, close)) ||
        !take_sample(c, node_param(middle), guess, &c->nodes[middle]))
        return false;
    if (curved && !(fabs(c->nodes[middle].values[GAP]) <= close &&
                    fabs(c->nodes[middle].slopes[GAP]) <= close))
        return false;
    for (int way = -1; way <= 1; way += 2) {
        for (int i = middle + way; i >= 0 && i < BZI_NODES; i += way) {
            guess_from(&c->nodes[i - way], node_param(i), guess);
            if (!take_sample(c, node_param(i), guess, &c->nodes[i]))
                return false;
        }
    }
    return true;
}

/* In lengths. */
static bzi_form form_of(const course *c, int function) {
    lanes values[BZI_NODE_SETS];
    double origin = function == GAP ? 0 : c->nodes[0].values[function], scale = c->scales[function];
    for (int i = 0; i < BZI_NODES; i++)
        values[i / LANES][i % LANES] = (c->nodes[i].values[function] - origin) * scale;
    bzi_form form = bzi_form_of(values, c->leaf.search->tolerances.noise);
    form.mean += origin * scale;
    return form;
}

/* One function less a level, or its slope. */
typedef struct {
    const course *course;
    int function;
    bool slope;
    double level;
} question;

static double answer(const question *q, const sample *at) {
    if (q->slope)
        return at->slopes[q->function];
    /* Below the last bit of a coordinate, a sign means nothing. */
    double length = (at->values[q->function] - q->level) * q->course->scales[q->function];
    return fabs(length) > DBL_EPSILON / 4 ? length : 0;
}

static sample sample_at(const course *c, double s) {
    double guess[2];
    sample taken;
    guess_at(c, s, guess);
    take_sample(c, s, guess, &taken);
    return taken;
}

static double answer_at(double s, void *data) {
    const question *q = data;
    sample taken = sample_at(q->course, s);
    return answer(q, &taken);
}

/* Where the answer is zero between two samples, or -1. The nodes between them narrow it first. */
static double find_zero(question q, const sample *from, const sample *to) {
    if (answer(&q, from) == 0 || answer(&q, to) == 0)
        return answer(&q, from) == 0 ? from->s : to->s;
    if (!bzi_signs_differ(answer(&q, from), answer(&q, to)))
        return -1;
    for (const sample *node = q.course->nodes; node->s < to->s; node++)
        if (node->s > from->s && answer(&q, node) != 0)
            *(bzi_signs_differ(answer(&q, from), answer(&q, node)) ? &to : &from) = node;
    bzi_bracket bracket = {answer_at,
                           &q,
                           from->s,
                           to->s,
                           answer(&q, from),
                           answer(&q, to),
                           q.slope ? EXTREMUM_TOLERANCE : DBL_EPSILON};
    q.course->leaf.search->job.worker->counters[BZI_COUNTER_POLISHES]++;
    return bzi_brent_root(&bracket);
}

static void add_mark(course *c, mark added) {
    mark *same = c->marks;
    while (same < c->marks + c->mark_count && same->s != added.s)
        same++;
    if (same == c->marks + c->mark_count)
        c->marks[c->mark_count++] = added;
    same->on_border |= added.on_border;
    same->turning |= added.turning;
}

/* Marks a function's extremum, and where it passes zero or a border on either side of that. */
static void mark_function(course *c, int function, const bzi_form *form) {
    const sample *stops[3] = {&c->nodes[0], &c->nodes[BZI_NODES - 1]};
    int count = 2;
    double s = form->monotone ? -1 : find_zero((question){c, function, true}, stops[0], stops[1]);
    sample extremum;
    if (s > 0 && s < 1) {
        extremum = sample_at(c, s);
        stops[count++] = stops[1];
        stops[1] = &extremum;
        add_mark(c, (mark){s, .turning = function == GAP});
    }
    for (int level = 0; level <= (function != GAP); level++) {
        for (int i = 1; i < count; i++) {
            s = find_zero((question){c, function, false, level}, stops[i - 1], stops[i]);
            if (s >= 0)
                add_mark(c, (mark){s, .on_border = function != GAP});
        }
    }
}

BZI_INLINE bool mark_before(const void *a, const void *b) {
    return ((const mark *)a)->s < ((const mark *)b)->s;
}

static void walk_marks(course *c) {
    bzi_sort(c->marks, (size_t)c->mark_count, sizeof *c->marks, mark_before);
    for (int k = 0; k < 2; k++) {
        c->leaf.sheet.lo[k] = greatest(c->leaf.sheet.lo[k], 0);
        c->leaf.sheet.hi[k] = least(c->leaf.sheet.hi[k], 1);
    }
    bzi_station stations[MOST_MARKS];
    for (int i = 0; i < c->mark_count; i++) {
        double guess[2];
        guess_at(c, c->marks[i].s, guess);
        stations[i] = bzi_station_at(&c->leaf, c->marks[i].s, guess);
        stations[i].on_border = c->marks[i].on_border;
        stations[i].turning = c->marks[i].turning;
    }
    bzi_walk_stations(&c->leaf, stations, c->mark_count);
}

/* Whether u or v keeps the foot off the patch, except perhaps at one end of the strand. The gap is
 * then of no interest, which is as well: a curve that lies in the next patch osculates this one. */
static bool keeps_off(const course *c, int axis, const bzi_form *form) {
    double ends[2] = {c->nodes[0].values[axis], c->nodes[BZI_NODES - 1].values[axis]};
    double depth = least(greatest(ends[0], ends[1]), 1 - least(ends[0], ends[1])) * c->scales[axis];
    double reach = c->leaf.search->tolerances.reach;
    return form->monotone && depth <= reach && form->swing >= LONG_STRAND * reach;
}

static bool is_simple(const bzi_form *form, double grain) {
    return form->swing <= grain || form->monotone || form->bowed;
}

bool bzi_solve_skimming(bzi_surface_search *search, const bzi_strand *strand,
                        const bzi_cell *cell) {
    const bzi_tolerances *tolerances = &search->tolerances;
    course c;
    c.leaf = bzi_leaf_on(search, strand, search->whole);
    c.up = vecs_lane(&cell->quad.axes, BZI_FACE, 3);
    c.scales[GAP] = 1;
    for (int k = 0; k < 2; k++) {
        c.leaf.sheet.lo[k] = cell->from[k] - MARGIN * cell->width[k];
        c.leaf.sheet.hi[k] = cell->from[k] + (MARGIN + 1) * cell->width[k];
        c.scales[k] = (cell->quad.hi[k] - cell->quad.lo[k]) / cell->width[k];
    }
    if (!sample_nodes(&c, cell))
        return false;
    search->job.worker->counters[BZI_COUNTER_FITS]++;
    bzi_form forms[3] = {[GAP] = form_of(&c, GAP)};
    const bzi_form *gap = &forms[GAP];
    if (fabs(gap->mean) - gap->swing > tolerances->reach + 2 * tolerances->noise)
        return true;

    bool matters[3] = {[GAP] = true};
    for (int k = 0; k < 2; k++) {
        forms[k] = form_of(&c, k);
        matters[k] =
            least(forms[k].mean, c.scales[k] - forms[k].mean) <= forms[k].swing + tolerances->reach;
        matters[GAP] &= !keeps_off(&c, k, &forms[k]);
    }
    for (int k = 0; k < 3; k++)
        if (matters[k] && !is_simple(&forms[k], tolerances->grain))
            return false;
    c.mark_count = 0;
    add_mark(&c, (mark){0});
    add_mark(&c, (mark){1});
    for (int k = 0; k < 3; k++)
        if (matters[k] && forms[k].swing > 0)
            mark_function(&c, k, &forms[k]);
    bool level = gap->swing <= tolerances->grain;
    c.leaf.lying = level && strand->length >= LONG_STRAND * tolerances->reach;
    c.leaf.parallel = c.leaf.lying && !gap->monotone && !gap->bowed;
    walk_marks(&c);
    return true;
}
