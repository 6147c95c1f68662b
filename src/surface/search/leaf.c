#include "surface/search/leaf.h"

#include "intersect/search/solvers.h"

/* The sine below which directions count as parallel where they are only roughly known: at an
 * extremum of the gap, and between a chord and a quad. */
#define ROUGHLY_PARALLEL 0x1p-10

enum {
    EDGE_STEPS = 10 /* halve the 53 binary orders of a parameter to within 4% */
};

bzi_station bzi_station_at(const bzi_surface_leaf *leaf, double s, const double *guess) {
    const bzi_strand *strand = leaf->strand;
    bzi_station station = {s, .foot.at = {guess[0], guess[1]}};
    vec point = bzi_grid_point(&strand->grid, s, &station.velocity);
    if (leaf->flat && strand->grid.scheme && isinf(strand->wobble))
        station.velocity = bzi_xyz(strand->hull[strand->count - 1] - strand->hull[0]);
    bzi_sheet_descend(&leaf->sheet, point, &station.foot);
    leaf->search->work++;
    return station;
}

/* Rounding must not make an inner place the span's end. */
static double span_param(const bzi_strand *strand, double s) {
    double param = strand->from + s * strand->width;
    return s >= 1 ? param : least(param, 1 - DBL_EPSILON / 2);
}

static bool is_parallel(const bzi_surface_leaf *leaf, const bzi_station *station, bzi_place place) {
    const bzi_surface_job *job = &leaf->search->job;
    vec velocity = station->velocity;
    if ((place.u == 0 || place.u == 1) && !job->scheme) {
        /* A span may stall at its end. A curve that is all one point is parallel to anything. */
        const bzi_span *span = &job->curve->chains[0].spans[place.span];
        velocity = bzi_place_heading(job->curve, 0, place);
        if (vec_dot(velocity, velocity) == 0)
            return span->before == BZI_NO_SPAN && span->after == BZI_NO_SPAN;
    }
    vec normal = vec_cross(station->foot.along[0], station->foot.along[1]);
    double rate = vec_dot(velocity, normal);
    double sine = station->turning || leaf->sheet.sides ? ROUGHLY_PARALLEL : BZI_PARALLEL_SINE;
    return leaf->parallel ||
           rate * rate < sine * sine * vec_dot(velocity, velocity) * vec_dot(normal, normal);
}

static bool is_on_free_edge(const bzi_surface_leaf *leaf, const bzi_sheet_foot *foot,
                            const double *at) {
    const bzi_surface_search *search = leaf->search;
    for (int axis = 0; axis < 2; axis++) {
        const bzi_break *breaks = search->job.surface->axes[axis].breaks + search->patch[axis];
        int side = at[axis] > 0.5;
        if (breaks[side].opening > search->tolerances.eps &&
            fabs(at[axis] - side) * vec_length(foot->along[axis]) <=
                search->tolerances.reach * leaf->cell->width[axis])
            return true;
    }
    return false;
}

void bzi_add_contact(const bzi_surface_leaf *leaf, const bzi_station *station, double lo,
                     double hi) {
    bzi_surface_search *search = leaf->search;
    const bzi_strand *strand = leaf->strand;
    bzi_surface_contact *contact = bzi_array_push(search->job.contacts, 1, sizeof *contact);
    if (!contact) {
        search->status = BZI_ERROR_MEMORY;
        return;
    }
    bzi_place place = {0, search->job.span, span_param(strand, station->s)};
    contact->place = place;
    contact->lo = span_param(strand, lo);
    contact->hi = span_param(strand, hi);
    contact->gap = station->foot.distance;
    contact->heading = leaf->heading;
    contact->parallel = is_parallel(leaf, station, place);
    contact->stalls = place.u > 0 && place.u < 1 &&
                      vec_length(station->velocity) <= ROUGHLY_PARALLEL * strand->length;
    contact->on_border = station->on_border;
    for (int axis = 0; axis < 2; axis++) {
        double from = leaf->cell->from[axis], width = leaf->cell->width[axis];
        contact->patch[axis] = search->patch[axis];
        contact->at[axis] = from + station->foot.at[axis] * width;
        /* A flat leaf has no stations of its own for borders, but is seldom longer than eps. One
         * without a tangent plane may be on a fold, where the surface ends as it does at a border.
         */
        contact->on_border |= leaf->flat &&
                              (from == 0 || from + width == 1 || !leaf->cell->regular) &&
                              contact->gap <= search->tolerances.eps / 2;
    }
    contact->on_free_edge = is_on_free_edge(leaf, &station->foot, contact->at);
}

/* Has the sign of the distance's derivative. */
static double trend_of(const bzi_station *station) {
    return vec_dot(station->foot.offset, station->velocity);
}

typedef struct {
    const bzi_surface_leaf *leaf;
    bzi_station latest, nearest;
} descent;

static double trend_at(double s, void *data) {
    descent *way = data;
    way->latest = bzi_station_at(way->leaf, s, way->latest.foot.at);
    if (way->latest.foot.distance < way->nearest.foot.distance)
        way->nearest = way->latest;
    return way->latest.foot.distance > DBL_EPSILON / 2 ? trend_of(&way->latest) : 0;
}

/* Whether the distance dips between two stations, and if so where it is least. */
static bool find_dip(const bzi_surface_leaf *leaf, const bzi_station *from, const bzi_station *to,
                     bzi_station *dip) {
    const bzi_station *nearer = from->foot.distance < to->foot.distance ? from : to;
    if (!(trend_of(from) < 0 && trend_of(to) > 0 && from->s < to->s) ||
        nearer->foot.distance <= leaf->search->tolerances.noise)
        return false;
    descent way = {leaf, *nearer, *nearer};
    double tolerance = greatest(DBL_EPSILON / leaf->strand->length, DBL_EPSILON);
    bzi_bracket bracket = {trend_at, &way, from->s, to->s, trend_of(from), trend_of(to), tolerance};
    leaf->search->job.worker->counters[BZI_COUNTER_POLISHES]++;
    bzi_brent_root(&bracket);
    *dip = way.nearest;
    return dip->s != nearer->s;
}

static bool is_within(const bzi_surface_leaf *leaf, const bzi_station *station) {
    return station->foot.distance <= leaf->search->tolerances.reach;
}

/* How far toward a neighbour the strand stays within reach, erring outward so that the ranges of
 * neighbouring leaves meet. That may be any share of the way, so its logarithm is bisected. */
static double find_edge(const bzi_surface_leaf *leaf, const bzi_station *inside,
                        const bzi_station *toward) {
    if (is_within(leaf, toward))
        return toward->s;
    double way = toward->s - inside->s, beyond = 1, within = DBL_EPSILON / 2;
    for (int step = 0; step < EDGE_STEPS; step++) {
        double share = sqrt(within * beyond);
        bzi_station trial = bzi_station_at(leaf, inside->s + share * way, inside->foot.at);
        *(is_within(leaf, &trial) ? &within : &beyond) = share;
    }
    return clamp(inside->s + beyond * way, 0, 1);
}

static void remember(bzi_surface_search *search, bzi_known_range range) {
    for (size_t i = 0; i < search->known_count && i < BZI_KNOWN_RANGES; i++) {
        bzi_known_range *known = &search->known[i];
        if (known->lo <= range.hi && range.lo <= known->hi && known->lying == range.lying) {
            *known = (bzi_known_range){least(known->lo, range.lo), greatest(known->hi, range.hi),
                                       least(known->gap, range.gap), range.lying};
            return;
        }
    }
    search->known[search->known_count++ % BZI_KNOWN_RANGES] = range;
}

static void pass(const bzi_surface_leaf *leaf, const bzi_station *before,
                 const bzi_station *station, const bzi_station *after) {
    if (!is_within(leaf, station))
        return;
    double lo = find_edge(leaf, station, before), hi = find_edge(leaf, station, after);
    bzi_add_contact(leaf, station, lo, hi);
    remember(leaf->search,
             (bzi_known_range){span_param(leaf->strand, lo), span_param(leaf->strand, hi),
                               station->foot.distance, leaf->lying});
}

void bzi_walk_stations(const bzi_surface_leaf *leaf, const bzi_station *stations, int count) {
    const bzi_station *before = stations, *last = stations + count - 1;
    bzi_station dips[2];
    for (const bzi_station *station = stations; station < last; station++) {
        bzi_station *dip = &dips[before == dips];
        bool dipping = find_dip(leaf, station, station + 1, dip);
        pass(leaf, before, station, dipping ? dip : station + 1);
        if (dipping)
            pass(leaf, station, dip, station + 1);
        before = dipping ? dip : station;
    }
    pass(leaf, before, last, last);
}

void bzi_solve_flat(bzi_surface_search *search, const bzi_strand *strand, const bzi_cell *cell) {
    bzi_surface_leaf leaf = bzi_leaf_on(search, strand, cell);
    leaf.flat = true;
    leaf.sheet.sides = cell->regular ? NULL : cell->sides;
    const double middle[2] = {0.5, 0.5};
    bzi_station ends[2] = {bzi_station_at(&leaf, 0, middle), bzi_station_at(&leaf, 1, middle)};
    bzi_walk_stations(&leaf, ends, 2);
}
