/* The leaf of a strand that passes through a cell at most once. Newton's method, held within the
 * two, either finds the crossing or ends against a border that the crossing lies beyond. */
#include "intersect/search/solvers.h"
#include "surface/search/leaf.h"

enum {
    MOST_STEPS = 8 /* three are usual; more are dearer than halving */
};

/* From a step of this size in the leaf's parameters, one more leaves only rounding. */
#define POLISH_FROM 0x1p-13

typedef struct {
    const bzi_surface_leaf *leaf;
    double at[3]; /* u, v and s */
    bzi_jet jet;
    vec velocity, offset, normal;
    double rate;    /* of the signed gap, by s */
    double step[3]; /* Newton's */
} estimate;

static void evaluate(estimate *e) {
    bzi_grid_tangents(e->leaf->sheet.grid, e->at, &e->jet);
    e->offset =
        vec_sub(bzi_grid_point(&e->leaf->strand->grid, e->at[2], &e->velocity), e->jet.point);
    e->normal = vec_cross(e->jet.along[0], e->jet.along[1]);
    e->rate = vec_dot(e->normal, e->velocity);
    vec turn = vec_cross(e->velocity, e->offset);
    double inverse = 1 / e->rate;
    e->step[0] = vec_dot(e->jet.along[1], turn) * inverse;
    e->step[1] = -vec_dot(e->jet.along[0], turn) * inverse;
    e->step[2] = -vec_dot(e->normal, e->offset) * inverse;
}

static bzi_sample signed_gap(const estimate *e) {
    double unit = 1 / vec_length(e->normal);
    return (bzi_sample){vec_dot(e->normal, e->offset) * unit, e->rate * unit};
}

/* For GSL, which moves s. The foot is carried along. */
static bzi_sample gap_at(double s, void *data) {
    estimate *e = data;
    for (int k = 0; k < 2; k++)
        e->at[k] = clamp(e->at[k] + e->step[k], 0, 1);
    e->at[2] = clamp(s, 0, 1);
    evaluate(e);
    return signed_gap(e);
}

static void polish(estimate *e) {
    bzi_surface_search *search = e->leaf->search;
    bzi_equation gap = {gap_at, e, e->at[2], signed_gap(e), search->tolerances.noise / 4};
    search->job.worker->counters[BZI_COUNTER_POLISHES]++;
    bzi_newton_root(&gap);
}

/* Adds a root if its range is so short, and so far inside the strand, that its rate tells it. */
static bool add_root(const estimate *e) {
    const bzi_tolerances *tolerances = &e->leaf->search->tolerances;
    double distance = vec_length(e->offset), s = e->at[2];
    double range = tolerances->reach / fabs(signed_gap(e).slope);
    if (!(distance <= tolerances->noise && range <= BZI_SHORT_RANGE && 2 * range < least(s, 1 - s)))
        return false;
    bzi_station root = {
        s + e->step[2],
        e->velocity,
        {{e->at[0], e->at[1]}, {e->jet.along[0], e->jet.along[1]}, e->offset, distance}};
    bzi_add_contact(e->leaf, &root, s - range, s + range);
    return true;
}

/* Whether what has this length and height is straight, beside eps, over a shorter distance. */
static bool is_straight_over(double distance, double length, double height, double eps) {
    double share = least(distance / length, 1);
    return height * share * share <= eps / 4;
}

/* Near a border or an end, or for a large eps, the distance itself is followed. All that is within
 * reach lies within `radius` of the estimate, and over that the distance must be convex. */
static bool walk_round(const estimate *e, const bzi_piercing *piercing) {
    const bzi_surface_leaf *leaf = e->leaf;
    const bzi_tolerances *tolerances = &leaf->search->tolerances;
    double radius = piercing->spread * (tolerances->reach + vec_length(e->offset));
    if (!is_straight_over(radius, leaf->strand->length, leaf->strand->height, tolerances->eps) ||
        !is_straight_over(radius, leaf->cell->length, leaf->cell->height, tolerances->eps))
        return false;
    double s = e->at[2], range = 2 * radius / vec_length(e->velocity);
    double places[3] = {greatest(s - range, 0), s, least(s + range, 1)};
    bzi_station stations[3];
    int count = 0;
    for (int i = 0; i < 3; i++)
        if (i == 0 || places[i] > places[i - 1])
            stations[count++] = bzi_station_at(leaf, places[i], e->at);
    bzi_walk_stations(leaf, stations, count);
    return true;
}

/* The offset is made of the steps that the borders allow, and of those that they stop. The latter
 * lie in the cones of the derivatives and point outward, so no way within the leaf undoes them. */
static bool is_surely_apart(const estimate *e, const double *taken, double spread) {
    const vec *columns[3] = {&e->jet.along[0], &e->jet.along[1], &e->velocity};
    double stopped = 0, allowed = e->leaf->search->tolerances.reach;
    for (int k = 0; k < 3; k++) {
        double speed =
            bzi_largest_lane(lanes_abs(bzi_along_axes(&e->leaf->cell->quad.axes, *columns[k])));
        stopped = greatest(stopped, fabs(e->step[k] - taken[k]) * speed);
        allowed += fabs(taken[k]) * speed;
    }
    return stopped > spread * allowed;
}

bool bzi_solve_piercing(bzi_surface_search *search, const bzi_strand *strand, const bzi_cell *cell,
                        const bzi_piercing *piercing) {
    bzi_surface_leaf leaf = bzi_leaf_on(search, strand, cell);
    leaf.heading = piercing->heading;
    estimate e;
    e.leaf = &leaf;
    memcpy(e.at, piercing->seed, sizeof e.at);
    for (int i = 0; i < MOST_STEPS; i++) {
        evaluate(&e);
        double next[3], taken[3], longest = 0;
        bool stopped = false;
        for (int k = 0; k < 3; k++) {
            next[k] = clamp(e.at[k] + e.step[k], 0, 1);
            taken[k] = next[k] - e.at[k];
            stopped |= next[k] == 0 || next[k] == 1;
            longest = greatest(longest, fabs(taken[k]));
        }
        if (!isfinite(e.step[0] + e.step[1] + e.step[2]))
            return false;
        if (stopped && is_surely_apart(&e, taken, piercing->spread))
            return true;
        if (!stopped && longest <= POLISH_FROM)
            polish(&e);
        /* At a pole one parameter never settles, but moves nothing. */
        vec moved =
            vec_add(vec_scale(e.jet.along[0], taken[0]), vec_scale(e.jet.along[1], taken[1]));
        if ((!stopped && longest <= POLISH_FROM) ||
            vec_length(moved) + fabs(taken[2]) * strand->length <= search->tolerances.noise / 2)
            return add_root(&e) || walk_round(&e, piercing);
        memcpy(e.at, next, sizeof next);
    }
    return false;
}
