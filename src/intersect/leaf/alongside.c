/* The alongside leaf. Both pieces are graphs over B's chord, so the gap between them is a smooth
 * function of one variable, whether they touch, osculate, overlap or run side by side. Once a fit
 * shows that it has at most one extremum, a few stations along it tell where it is within reach. */
#include "intersect/leaf/chebyshev.h"
#include "intersect/leaf/contact.h"
#include "intersect/search/solvers.h"

/* In a frame's units: a gap below the last bit of any coordinate, and what rounding may leave of
 * the gap and of the trend at their roots. */
#define SIGNLESS_GAP 0x1p-55
#define GAP_RESIDUAL 0x1p-51
#define TREND_RESIDUAL 0x1p-47

/* In x: half the step of a difference quotient, about the cube root of rounding; and how closely a
 * root is bracketed, where the gap is flat and where it is not. */
#define SLOPE_STEP 0x1p-17
#define FLAT_BRACKET 0x1p-40
#define SHARP_BRACKET 0x1p-52

/* The stretch of B's chord that both pieces cover, as x from -1 to 1. */
typedef struct {
    bzi_leaf *leaf;
    double middle, half_length;
    bool opposed, planar;
} corridor;

typedef struct {
    lanes u, v;
    lanes gap;   /* normal to B: signed in the plane, and squared in space */
    lanes trend; /* has the sign of the gap's derivative, or always the other */
    lanes squared_sine;
} gaps;

typedef struct {
    double x, u, gap, trend, squared_sine;
} station;

/* `starts` may be null, or guess each track's parameters for a single set of x. */
static void measure(const corridor *along, const lanes *x, int count, const lanes *starts,
                    gaps *found) {
    const bzi_track *tracks = along->leaf->tracks;
    lanes levels[BZI_NODE_SETS];
    bzi_spots a[BZI_NODE_SETS], b[BZI_NODE_SETS];
    for (int set = 0; set == 0 || set < count; set++) /* GCC cannot see that count is positive */
        levels[set] = along->middle + x[set] * along->half_length;
    bzi_track_level(&tracks[0], tracks[1].axis, levels, count, starts, a);
    /* B's point at the same level gives a smooth fit, but moves a near miss in space by about the
     * gap's square. So single places are measured to their true feet there. */
    if (!along->planar && count == 1)
        bzi_track_feet(&tracks[1], &a->motion.point, b);
    else
        bzi_track_level(&tracks[1], tracks[1].axis, levels, count, starts ? starts + 1 : NULL, b);
    for (int set = 0; set < count; set++) {
        vecs va = a[set].motion.velocity, vb = b[set].motion.velocity;
        vecs tangent = vecs_scale(vb, 1 / lanes_sqrt(vecs_dot(vb, vb, 3)), 3);
        vecs gap = vecs_cross(tangent, vecs_sub(a[set].motion.point, b[set].motion.point));
        vecs turn = vecs_cross(tangent, va);
        found[set] = (gaps){a[set].u, b[set].u, along->planar ? gap.z : vecs_dot(gap, gap, 3),
                            along->planar ? turn.z : vecs_dot(gap, turn, 3),
                            vecs_dot(turn, turn, 3) / vecs_dot(va, va, 3)};
    }
}

static station station_of(const gaps *found, int lane, double x) {
    return (station){x, found->u[lane], found->gap[lane], found->trend[lane],
                     found->squared_sine[lane]};
}

static station station_at(const corridor *along, double x) {
    gaps found;
    lanes place = lanes_of(x);
    measure(along, &place, 1, NULL, &found);
    return station_of(&found, 0, x);
}

/* Below the last bit of a coordinate, a gap's sign means nothing. */
static double gap_at(double x, void *along) {
    double gap = station_at(along, x).gap;
    return fabs(gap) > SIGNLESS_GAP ? gap : 0;
}

static double trend_at(double x, void *along) {
    return station_at(along, x).trend;
}

static bool differ_in_sign(double a, double b) {
    return (a < 0 && b > 0) || (a > 0 && b < 0);
}

/* The search for a root of the gap or of the trend. */
typedef struct {
    const corridor *along;
    bool of_trend;
    double lo, hi;
    gaps found; /* at the last x, which is in lane 0 */
    double x;
} root_search;

/* The slope comes from the idle lanes, and each search starts from the last one's parameters. */
static bzi_sample sample_at(double x, void *data) {
    root_search *search = data;
    if (!(x > search->lo && x < search->hi))
        return (bzi_sample){NAN, NAN};
    gaps *found = &search->found;
    lanes places = x + (lanes){0, -SLOPE_STEP, SLOPE_STEP, 0};
    lanes steps = (places - search->x) / (2 * SLOPE_STEP);
    lanes starts[2] = {found->u[0] + steps * (found->u[2] - found->u[1]),
                       found->v[0] + steps * (found->v[2] - found->v[1])};
    measure(search->along, &places, 1, isnan(search->x) ? NULL : starts, found);
    search->x = x;
    lanes values = search->of_trend ? found->trend : found->gap;
    return (bzi_sample){values[0], (values[2] - values[1]) / (2 * SLOPE_STEP)};
}

/* The root between two stations, guessed to lie at a share of the way. Newton's method is quick,
 * and Brent's is sure. In space a root of the trend may be a crossing's sharp minimum. */
static station find_root(corridor *along, const station *from, const station *to, bool of_trend,
                         double share) {
    along->leaf->state->worker->counters[BZI_COUNTER_POLISHES]++;
    if (along->planar) {
        root_search search = {along, of_trend, from->x, to->x, .x = NAN};
        bzi_equation equation = {sample_at, &search, from->x + share * (to->x - from->x),
                                 .tolerance = of_trend ? TREND_RESIDUAL : GAP_RESIDUAL};
        equation.at_x = sample_at(equation.x, &search);
        if (bzi_newton_root(&equation))
            return station_of(&search.found, 0, equation.x);
    }
    bzi_bracket bracket = {of_trend ? trend_at : gap_at,
                           along,
                           from->x,
                           to->x,
                           of_trend ? from->trend : from->gap,
                           of_trend ? to->trend : to->gap,
                           of_trend && along->planar ? FLAT_BRACKET : SHARP_BRACKET};
    return station_at(along, bzi_brent_root(&bracket));
}

static station find_extremum(corridor *along, const station *from, const station *to) {
    return find_root(along, from, to, true, from->trend / (from->trend - to->trend));
}

/* From an extremum at either station, the gap grows like a parabola. */
static station find_zero(corridor *along, const station *from, const station *to) {
    double share = from->gap / (from->gap - to->gap);
    share = from->x > -1 ? sqrt(share) : to->x < 1 ? 1 - sqrt(1 - share) : share;
    return find_root(along, from, to, false, share);
}

static bool add_station(const corridor *along, bzi_run *run, const station *at, bool parallel) {
    const bzi_leaf *leaf = along->leaf;
    if (at->x == -1 || at->x == 1) {
        int end = at->x > 0;
        bool on_a = bzi_run_add_end(leaf, run, 0, end != along->opposed);
        if (!bzi_run_add_end(leaf, run, 1, end) && !on_a)
            return false;
    } else {
        bzi_contact contact = bzi_contact_at(leaf, at->u);
        /* A touch outranks the crossings that rounding scatters round it. */
        if (parallel && contact.gap <= leaf->tolerances.noise)
            contact.gap = 0;
        if (!bzi_run_add(leaf, run, &contact))
            return false;
    }
    if (parallel || at->squared_sine <= BZI_PARALLEL_SINE * BZI_PARALLEL_SINE)
        run->headings |= BZI_PARALLEL;
    return true;
}

/* The size of the gap is monotone from each station to the next, so neighbours within reach are in
 * one run, and a station beyond reach parts the leaf's cell. `turn` is the station, if any, at
 * which the tangents are parallel. */
static void walk(const corridor *along, const station *stations, int count, int turn, bool level) {
    bzi_run run = BZI_EMPTY_RUN;
    const station *before = NULL; /* the last one beyond reach */
    for (const station *at = stations; at < stations + count; at++) {
        if (add_station(along, &run, at, at - stations == turn || level))
            continue;
        if (run.open) {
            if (at < stations + count - 1)
                run.cell[!along->opposed] = at->u;
            if (before && !run.ends && before->gap * at->gap > 0)
                run.headings |= BZI_ONE_SIDED;
            bzi_run_close(along->leaf, &run);
            run = BZI_EMPTY_RUN;
            run.cell[along->opposed] = at->u;
        }
        before = at;
    }
    bzi_run_close(along->leaf, &run);
}

/* Walks the ends, the extremum between them, and the zeros on either side of it. */
static void walk_polished(corridor *along, const station *ends, bool monotone, bool level) {
    station turning[3] = {ends[0], ends[1]}, stations[5];
    int turnings = 2, count = 0, turn = -1;
    if (!monotone && differ_in_sign(ends[0].trend, ends[1].trend)) {
        station extremum = find_extremum(along, &ends[0], &ends[1]);
        if (fabs(extremum.x) < 1) {
            turning[1] = extremum;
            turning[turnings++] = ends[1];
        }
    }
    bool touches = turnings == 3 && fabs(turning[1].gap) <= along->leaf->tolerances.noise;
    for (int i = 0; i < turnings; i++) {
        if (i > 0 && !touches && differ_in_sign(turning[i - 1].gap, turning[i].gap)) {
            stations[count] = find_zero(along, &turning[i - 1], &turning[i]);
            count += fabs(stations[count].x) < 1;
        }
        bool peak = turning[1].gap > greatest(ends[0].gap, ends[1].gap);
        if (i == 1 && turnings == 3 && (along->planar || peak))
            turn = count;
        stations[count++] = turning[i];
    }
    walk(along, stations, count, turn, level);
}

/* A gap that swings by less than the grain over this many grains has parallel tangents. */
#define LEVEL_LENGTH 4096

bool bzi_solve_alongside(bzi_leaf *leaf) {
    const bzi_tolerances *tolerances = &leaf->tolerances;
    const bzi_track *a = &leaf->tracks[0], *b = &leaf->tracks[1];
    double a0 = vec_dot(a->ends[0], b->axis), a1 = vec_dot(a->ends[1], b->axis);
    double lo = greatest(least(a0, a1), vec_dot(b->ends[0], b->axis));
    double hi = least(greatest(a0, a1), vec_dot(b->ends[1], b->axis));
    corridor along = {leaf, (lo + hi) / 2, (hi - lo) / 2, a1 < a0, a->shape.dim == 2};
    if (hi - lo <= 2 * tolerances->noise) {
        bzi_run_close_with_ends(leaf, &BZI_EMPTY_RUN);
        return true;
    }

    gaps found[BZI_NODE_SETS];
    lanes values[BZI_NODE_SETS], largest = lanes_of(0);
    measure(&along, bzi_nodes, BZI_NODE_SETS, NULL, found);
    leaf->state->worker->counters[BZI_COUNTER_FITS]++;
    for (int set = 0; set < BZI_NODE_SETS; set++) {
        values[set] = found[set].gap;
        largest = lanes_max(largest, values[set]);
    }
    /* How much the fitted function changes when the distance does by 1. */
    double top = greatest(greatest(largest[0], largest[1]), greatest(largest[2], largest[3]));
    double unit = along.planar ? 1 : sqrt(top) + tolerances->noise;
    double limit = along.planar ? tolerances->reach : tolerances->reach * tolerances->reach;
    bzi_form form = bzi_form_of(values, tolerances->noise * unit);
    bool far = fabs(form.mean) - form.swing > limit + 2 * tolerances->noise * unit;
    bool level = form.swing <= tolerances->grain * unit;
    if (!(far || level || form.monotone || form.bowed))
        return false;

    bzi_find_ends(leaf);
    station ends[2] = {station_of(&found[0], 0, -1),
                       station_of(&found[BZI_NODE_SETS - 1], LANES - 1, 1)};
    bool wavy = form.swing > 0 && !form.monotone && !form.bowed;
    bool parallel = level && (wavy || hi - lo >= LEVEL_LENGTH * tolerances->grain);
    if (far || form.swing == 0)
        walk(&along, ends, 2, -1, parallel);
    else
        walk_polished(&along, ends, form.monotone, parallel);
    return true;
}
