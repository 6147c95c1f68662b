/* Nearest points and least distances, from spans to the user's terms. */
#include "curve/check.h"
#include "intersect/filter/filter.h"
#include "query/ask.h"
#include "query/distance.h"

/* A span of a path, or a curve that is in none. */
typedef struct {
    bzi_span_of of;
    const bzi_curve *curve;
    double magnitude;
} operand;

static operand from_span(bzi_span_of span) {
    return (operand){span, NULL, span.path->magnitude};
}

BZI_INLINE operand from_curve(const bzi_curve *curve) {
    size_t count = (size_t)(curve->degree + 1) * (size_t)curve->dim;
    return (operand){{0}, curve, bzi_magnitude(curve->points, count)};
}

BZI_INLINE void load(const operand *x, const bzi_frame *frame, bzi_span_piece *piece) {
    if (x->curve)
        bzi_span_load_curve(x->curve, frame, piece);
    else
        bzi_span_load(x->of.path, x->of.span, frame, piece);
}

BZI_INLINE vec end_of(const operand *x, int end) {
    const bzi_curve *curve = x->curve;
    return curve ? vec_load(curve->points + end * curve->degree * curve->dim, curve->dim)
                 : bzi_span_end(x->of.path, x->of.span, end);
}

/* A foot in the user's terms. */
typedef struct {
    uint32_t path, segment;
    double param;
    vec point;
} place;

/* An end is exact, and a joint is the start of the later span, as in a hit. */
BZI_INLINE place place_of(const operand *x, const bzi_frame *frame, bzi_foot foot) {
    vec largest = {DBL_MAX, DBL_MAX, DBL_MAX};
    vec point =
        foot.u == 0 || foot.u == 1 ? end_of(x, foot.u == 1) : bzi_frame_leave(frame, foot.point);
    point = vec_greatest(vec_least(point, largest), vec_scale(largest, -1));
    if (x->curve)
        return (place){0, 0, foot.u, point};
    bzi_chain chain = bzi_path_chain(x->of.path);
    uint32_t span = x->of.span;
    if (foot.u == 1 && chain.spans[span].after != BZI_NO_SPAN) {
        span = chain.spans[span].after;
        foot.u = 0;
    }
    return (place){x->of.number, chain.spans[span].segment,
                   bzi_chain_user_param(&chain, span, foot.u), point};
}

static bool is_earlier(place a, place b, const bzi_nearest *best) {
    const double ranks[][2] = {{a.path, best->path_a},       {b.path, best->path_b},
                               {a.segment, best->segment_a}, {a.param, best->s},
                               {b.segment, best->segment_b}, {b.param, best->t}};
    for (size_t i = 0; i < sizeof ranks / sizeof *ranks; i++)
        if (ranks[i][0] != ranks[i][1])
            return ranks[i][0] < ranks[i][1];
    return false;
}

BZI_INLINE void set(bzi_nearest *nearest, double distance, place a, place b) {
    *nearest = (bzi_nearest){distance,
                             a.param,
                             b.param,
                             {a.point.x, a.point.y, a.point.z},
                             {b.point.x, b.point.y, b.point.z},
                             a.segment,
                             b.segment,
                             a.path,
                             b.path,
                             {0, 0}};
}

/* The distance is at most the best one's. */
static void keep(double distance, place a, place b, bzi_nearest *best) {
    if (distance < best->distance || is_earlier(a, b, best))
        set(best, distance, a, b);
}

static double magnitude_of(vec point) {
    return greatest(greatest(fabs(point.x), fabs(point.y)), fabs(point.z));
}

/* Gives the distance and the foot, which mean nothing if that is beyond `bound`. */
BZI_INLINE double find_nearest(bzi_asker *asker, const operand *a, vec point, double bound,
                               place *found) {
    bzi_frame frame = bzi_frame_for(greatest(a->magnitude, magnitude_of(point)));
    frame.origin = vec_scale(point, frame.scale);
    bzi_span_piece whole;
    load(a, &frame, &whole);
    bzi_foot foot = bzi_find_foot(asker, &whole, bound * frame.scale);
    double distance = vec_length(foot.point) * frame.unscale;
    if (distance <= bound)
        *found = place_of(a, &frame, foot);
    return distance;
}

/* The engine finds a plain crossing far sooner. Any other contact it is not given the time for. */
static bool find_crossing(bzi_asker *asker, const bzi_span_piece *wholes, bzi_feet *found) {
    enum {
        FEW_SPLITS = 40
    };
    if (wholes->dim != 2 || !bzi_span_is_bezier(&wholes[0]) || !bzi_span_is_bezier(&wholes[1]))
        return false;
    bzi_curve_numbers numbers[2];
    bzi_curve a = bzi_span_curve(&wholes[0], &numbers[0]),
              b = bzi_span_curve(&wholes[1], &numbers[1]);
    bzi_crossing proved[BZI_FILTER_CROSSINGS];
    const bzi_crossing *first = proved;
    int count = bzi_filter_kernels_for(asker->options)
                    ->one(&a, &b, 0, BZI_FILTER_SLACK, proved, asker->worker->counters);
    if (count < 0) {
        bzi_options options = {.portable = asker->options->portable, .work_limit = FEW_SPLITS};
        bzi_array *crossings = &asker->worker->scratch[BZI_SCRATCH_CROSSINGS];
        crossings->count = asker->worker->scratch[BZI_SCRATCH_FRAGMENTS].count = 0;
        bzi_pair pair;
        bzi_pair_set(&pair, &a, &b, 0);
        bzi_search(&options, asker->worker, &pair, 1);
        asker->status = pair.status == BZI_ERROR_MEMORY ? pair.status : asker->status;
        count = pair.status ? 0 : (int)crossings->count;
        first = crossings->items;
    }
    if (!count)
        return false;
    *found = (bzi_feet){0, {{first->s, first->point}, {first->t, first->point}}};
    return true;
}

/* The least distance has an end as a foot, or is a local minimum inside both. */
static void find_distance(bzi_asker *asker, const operand *both, bzi_nearest *best) {
    bzi_frame frame = bzi_frame_for(greatest(both[0].magnitude, both[1].magnitude));
    frame.origin = vec_scale(end_of(&both[0], 0), frame.scale);
    bzi_span_piece wholes[2], moved;
    load(&both[0], &frame, &wholes[0]);
    load(&both[1], &frame, &wholes[1]);
    double bound = best->distance * frame.scale + 2 * BZI_PAIR_SLACK;
    bzi_feet found = {INFINITY};
    bool crosses = find_crossing(asker, wholes, &found);
    for (int i = 0; !crosses && i < 4; i++) {
        int side = i / 2, end = i % 2;
        vec point = bzi_frame_enter(&frame, end_of(&both[side], end));
        bzi_span_move(&wholes[!side], point, &moved);
        bzi_foot foot = bzi_find_foot(asker, &moved, least(bound, found.distance));
        if (vec_length(foot.point) < found.distance) {
            found.distance = vec_length(foot.point);
            found.feet[side] = (bzi_foot){end, point};
            found.feet[!side] = (bzi_foot){foot.u, vec_add(point, foot.point)};
        }
    }
    bound = least(bound, found.distance);
    bzi_feet inner = bound > BZI_PAIR_SLACK ? bzi_find_inner_feet(asker, wholes, bound) : found;
    found = inner.distance < bound ? inner : found;
    double distance = found.distance > BZI_PAIR_SLACK ? found.distance * frame.unscale : 0;
    if (distance <= best->distance)
        keep(distance, place_of(&both[0], &frame, found.feet[0]),
             place_of(&both[1], &frame, found.feet[1]), best);
}

void bzi_span_nearest(bzi_asker *asker, bzi_span_of a, vec point, bzi_nearest *best) {
    operand span = from_span(a);
    place foot = {0};
    double distance = find_nearest(asker, &span, point, best->distance, &foot);
    if (distance <= best->distance)
        keep(distance, foot, (place){.point = point}, best);
}

void bzi_span_distance(bzi_asker *asker, bzi_span_of a, bzi_span_of b, bzi_nearest *best) {
    find_distance(asker, (operand[]){from_span(a), from_span(b)}, best);
}

typedef struct {
    operand curve;
    const double *points;
    bzi_nearest *results;
} question;

BZI_INLINE void answer(bzi_asker *asker, const void *data, size_t index) {
    const question *q = data;
    int dim = q->curve.curve->dim;
    place foot = {0}, point = {.point = vec_load(q->points + index * (size_t)dim, dim)};
    double distance = find_nearest(asker, &q->curve, point.point, INFINITY, &foot);
    if (!asker->status)
        set(&q->results[index], distance, foot, point);
}

static bzi_status check(bzi_context *context, const bzi_curve *curve, const double *points,
                        size_t count, const bzi_nearest *results) {
    bzi_status status = bzi_check_curve(context, curve);
    if (!status && count && !results)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    return status ? status : bzi_check_points(context, points, count, curve->dim);
}

bzi_status bzi_curve_nearest(bzi_context *context, const bzi_curve *curve, const double *point,
                             bzi_nearest *nearest) {
    bzi_status status = check(context, curve, point, 1, nearest);
    if (status)
        return status;
    bzi_asker asker = bzi_own_asker(context);
    answer(&asker, &(question){from_curve(curve), point, nearest}, 0);
    return bzi_explain_query(context, asker.status);
}

bzi_status bzi_curve_nearest_batch(bzi_context *context, const bzi_curve *curve,
                                   const double *points, size_t count, bzi_nearest *results) {
    bzi_status status = check(context, curve, points, count, results);
    return status ? status
                  : bzi_answer_each(context, answer,
                                    &(question){from_curve(curve), points, results}, count);
}

bzi_status bzi_curve_distance(bzi_context *context, const bzi_curve *a, const bzi_curve *b,
                              bzi_nearest *nearest) {
    if (!context || !nearest)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    for (int side = 0; side < 2; side++) {
        bzi_fault fault = bzi_curve_fault(side ? b : a, BZI_MAX_DEGREE);
        if (fault.status)
            return bzi_fail_curve(context, &fault, side ? BZI_OPERAND_B : BZI_OPERAND_A);
    }
    if (a->dim != b->dim)
        return bzi_fail(context, BZI_ERROR_DIMENSION, "one curve is in 2D and the other in 3D");
    bzi_asker asker = bzi_own_asker(context);
    bzi_nearest best = bzi_nothing_within(INFINITY);
    find_distance(&asker, (operand[]){from_curve(a), from_curve(b)}, &best);
    if (!asker.status)
        *nearest = best;
    return bzi_explain_query(context, asker.status);
}
