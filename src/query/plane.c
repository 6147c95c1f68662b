/* A plane has no parameter, so a region within eps is just a stretch of the path. Each subpath is
 * cut into steps along which its height above the plane runs one way. The places between them are
 * its stations, and a run of stations within eps is a hit, under the rules for any other. */
#include "query/plane.h"

#include "intersect/region/hits.h"
#include "intersect/search/solvers.h"
#include "query/ask.h"
#include "query/foot.h"

enum {
    APART = 8 /* eps between the ends of the shortest overlap, as in the contract */
};

/* A limit curve's tangent is that of a chord, which turns by up to this sine at a touch. */
#define PARALLEL_CHORD 0x1p-14

typedef struct {
    uint32_t span;
    double u, height;
    bool parallel;
} station;

typedef struct {
    bzi_asker *asker;
    const bzi_path *path;
    bzi_frame frame;
    vec normal;
    double offset; /* of the framed plane */
    bzi_tolerances tolerances;
    bzi_array *stations; /* of one subpath; one stands for each stretch that is beyond eps */
    uint32_t span;
    uint64_t splits;
} slicer;

static int side_of(const slicer *s, double height) {
    return (height > s->tolerances.eps) - (height < -s->tolerances.eps);
}

static const station *latest(const slicer *s) {
    return (const station *)s->stations->items + s->stations->count - 1;
}

static void add_station(slicer *s, double u, double height, bool parallel) {
    int side = side_of(s, height);
    if (side && s->stations->count && side == side_of(s, latest(s)->height))
        return;
    station *room = bzi_array_push(s->stations, 1, sizeof *room);
    if (room)
        *room = (station){s->span, u, height, parallel};
    else
        s->asker->status = BZI_ERROR_MEMORY;
}

typedef struct {
    slicer *slicer;
    const bzi_span_piece *piece;
    const bzi_piece *curve;
    double rises[2]; /* along the control polygon, at each end */
} step;

static double height_at(double u, void *data) {
    const step *p = data;
    return vec_dot(bzi_piece_point(p->curve, u, NULL), p->slicer->normal) - p->slicer->offset;
}

static double rise_at(double u, void *data) {
    vec velocity;
    bzi_piece_point(((const step *)data)->curve, u, &velocity);
    return vec_dot(velocity, ((const step *)data)->slicer->normal);
}

/* Where a piece stalls at an end, its tangent leads to the next control point that differs. */
static bool is_parallel(const step *p, double u) {
    vec tangent, point = bzi_piece_point(p->curve, u, &tangent);
    for (int i = 1; (u == 0 || u == 1) && i <= p->curve->degree; i++) {
        bzi_row row = p->curve->rows[u == 0 ? i : p->curve->degree - i];
        tangent = row.w > 0 ? vec_sub(bzi_row_point(row), point) : (vec){0};
        if (vec_length(tangent) > p->slicer->tolerances.noise)
            break;
    }
    double sine = bzi_span_is_bezier(p->piece) ? BZI_PARALLEL_SINE : PARALLEL_CHORD;
    return fabs(vec_dot(tangent, p->slicer->normal)) < sine * vec_length(tangent);
}

static void stop_at(const step *p, double u, double height, bool turns) {
    bool within = !side_of(p->slicer, height);
    double own = within ? bzi_span_curve_param(p->piece, u, p->slicer->tolerances.noise) : u;
    add_station(p->slicer, bzi_span_param(p->piece, own), height,
                within && (turns || is_parallel(p, u)));
}

/* Adds the stations of a step, but for its start. */
static void take_step(step *p, double from, double at_from, double to, double at_to, bool turns) {
    if (from < to && least(at_from, at_to) < 0 && greatest(at_from, at_to) > 0) {
        bzi_bracket bracket = {height_at, p, from, to, at_from, at_to, DBL_EPSILON};
        stop_at(p, bzi_brent_root(&bracket), 0, false);
    }
    stop_at(p, to, at_to, turns);
}

/* How often the control points' heights turn, which the piece's do no more often. */
static int count_turns(step *p, double last) {
    int turns = 0;
    for (int i = 1; i <= p->curve->degree; i++) {
        bzi_row row = p->curve->rows[i];
        double height = row.w > 0 ? vec_dot(row.p, p->slicer->normal) / row.w : last;
        if (height != last) {
            turns += p->rises[1] != 0 && (height > last) != (p->rises[1] > 0);
            p->rises[1] = height - last;
            p->rises[0] = p->rises[0] != 0 ? p->rises[0] : p->rises[1];
        }
        last = height;
    }
    return turns;
}

/* Whether a piece would only lengthen a region that has already come nearer to the plane. */
static bool adds_nothing(const slicer *s, double lo, double hi) {
    if (side_of(s, lo) || side_of(s, hi) || !s->stations->count)
        return false;
    double gap = greatest(greatest(lo, -hi), 0);
    return fabs(latest(s)->height) < gap;
}

static bzi_go visit(const bzi_span_piece *piece, void *data) {
    slicer *s = data;
    bzi_range range = bzi_span_range(piece, s->normal);
    double lo = range.lo - s->offset, hi = range.hi - s->offset;
    double start = range.ends[0] - s->offset, end = range.ends[1] - s->offset;
    if (side_of(s, lo) > 0 || side_of(s, hi) < 0) {
        add_station(s, 0, start, false);
        return s->asker->status ? BZI_GO_STOP : BZI_GO_NEXT;
    }
    bzi_piece room;
    double error;
    step p = {s, piece, bzi_span_bezier(piece, &room, &error)};
    int turns = count_turns(&p, vec_dot(p.curve->rows[0].p, s->normal) / p.curve->rows[0].w);
    bool flat = hi - lo <= s->tolerances.noise || !bzi_span_can_halve(piece);
    bool simple = error <= s->tolerances.noise && turns <= 1 && bzi_piece_is_tame(p.curve);
    if (!flat && !simple && !adds_nothing(s, lo, hi))
        return bzi_split_within_limit(s->asker, &s->splits);
    if (piece->from == 0 || !s->stations->count ||
        side_of(s, start) != side_of(s, latest(s)->height))
        stop_at(&p, 0, start, false);
    if (simple && turns) {
        bzi_bracket bracket = {rise_at, &p, 0, 1, p.rises[0], p.rises[1], DBL_EPSILON};
        double u = bzi_brent_root(&bracket), height = height_at(u, &p);
        take_step(&p, 0, start, u, height, true);
        take_step(&p, u, height, 1, end, false);
    } else {
        take_step(&p, 0, start, 1, end, false);
    }
    return s->asker->status ? BZI_GO_STOP : BZI_GO_NEXT;
}

/* What a station is, in rising order of its claim to be where a hit is reported. */
typedef enum {
    INNER,
    KNOT,
    JOINT,
    FREE_END
} landmark;

static const bzi_span *span_of(const slicer *s, const station *at) {
    return bzi_path_chain(s->path).spans + at->span;
}

static landmark landmark_of(const slicer *s, const station *at) {
    const bzi_span *span = span_of(s, at);
    if (at->u != 0 && at->u != 1)
        return INNER;
    if ((at->u == 1 ? span->after : span->before) == BZI_NO_SPAN)
        return FREE_END;
    uint8_t joint = span->joints[at->u == 1];
    return joint == BZI_JOINT_SEGMENT ? JOINT : joint == BZI_JOINT_KNOT ? KNOT : INNER;
}

/* A knot has no claim: a crossing near one is still reported where it is. */
static bool outranks(const slicer *s, const station *a, const station *b) {
    landmark first = landmark_of(s, a), second = landmark_of(s, b);
    return first != second && (first > KNOT || second > KNOT) ? first > second
                                                              : fabs(a->height) < fabs(b->height);
}

static double size_of(const slicer *s, uint32_t span) {
    vec lo = {INFINITY, INFINITY, INFINITY}, hi = vec_scale(lo, -1);
    bzi_span_widen_box(s->path, span, &lo, &hi);
    return vec_distance(bzi_frame_enter(&s->frame, lo), bzi_frame_enter(&s->frame, hi));
}

/* A joint is named as the start of the span after it, or as the end of the one before. */
static bzi_position position_of(const slicer *s, station at, bool forward) {
    bzi_chain chain = bzi_path_chain(s->path);
    uint32_t neighbour = forward ? span_of(s, &at)->after : span_of(s, &at)->before;
    if (at.u == forward && neighbour != BZI_NO_SPAN)
        at = (station){neighbour, !forward};
    return (bzi_position){chain.spans[at.span].segment,
                          bzi_chain_user_param(&chain, at.span, at.u)};
}

static void locate(const slicer *s, const station *first, const station *last, bzi_hit *hit) {
    bzi_position start = position_of(s, *first, true), end = position_of(s, *last, first == last);
    hit->segment_a = start.segment;
    hit->s = start.t;
    hit->segment_a_end = end.segment;
    hit->s_end = end.t;
    bzi_span_piece whole;
    bzi_span_load(s->path, first->span, &s->frame, &whole);
    vec point = first->u == 0 || first->u == 1
                    ? bzi_span_end(s->path, first->span, first->u == 1)
                    : bzi_frame_leave(&s->frame, bzi_span_point(&whole, first->u, 0));
    vec_store(hit->point, point, 3);
}

/* Makes a hit of the stations `from` to `end` - 1, counted round a closed subpath. The path comes
 * from one side and leaves to another, which are 0 where it does not. */
static bzi_hit classify(const slicer *s, size_t from, size_t end, int comes, int leaves) {
    const station *all = s->stations->items, *best = NULL, *first = NULL, *last = NULL;
    double way = 0, length = 0;
    bool parallel = false, smooth = true;
    for (size_t i = from; i < end; i++) {
        const station *at = &all[i % s->stations->count];
        best = !best || outranks(s, at, best) ? at : best;
        parallel |= at->parallel;
        way += first && at->u == 1 && first != at ? size_of(s, at->span) : 0;
        if (landmark_of(s, at) != INNER) {
            first = first ? first : at;
            last = at;
            length = way;
            smooth = false;
        }
    }
    bzi_hit hit = {.crosses = comes * leaves < 0};
    hit.direction = !hit.crosses ? BZI_NO_CROSSING
                    : comes > 0  ? BZI_LEFT_TO_RIGHT
                                 : BZI_RIGHT_TO_LEFT;
    bool overlaps = first && length > APART * s->tolerances.eps;
    bool point = !comes && !leaves && length == 0;
    hit.kind = overlaps                                        ? BZI_OVERLAP
               : parallel || point || (smooth && !hit.crosses) ? BZI_TANGENT
                                                               : BZI_TRANSVERSAL;
    if (best)
        locate(s, overlaps ? first : best, overlaps ? last : best, &hit);
    return hit;
}

static int side_at(const slicer *s, size_t index) {
    return side_of(s, ((const station *)s->stations->items)[index % s->stations->count].height);
}

/* A closed subpath is read from where it first leaves the plane, if it ever does. */
static void add_hits(slicer *s, bool closed, bzi_array *hits) {
    size_t count = s->stations->count, start = 0;
    while (closed && start < count && !side_at(s, start))
        start++;
    size_t stop = start + count + (closed && start < count);
    for (size_t from = start, end; from < stop; from = end + 1) {
        for (end = from; end < stop && !side_at(s, end);)
            end++;
        if (end == from)
            continue;
        bzi_hit *hit = bzi_array_push(hits, 1, sizeof *hit);
        if (!hit) {
            s->asker->status = BZI_ERROR_MEMORY;
            return;
        }
        *hit = classify(s, from, end, from > start ? side_at(s, from - 1) : 0,
                        end < stop ? side_at(s, end) : 0);
    }
}

/* The origin may be far off, so its dot product is summed with the errors of its terms. */
static double offset_of(const bzi_linear *plane, vec normal, double scale) {
    const double factors[] = {normal.x, normal.y, normal.z};
    double sum = 0, lost = 0;
    for (int i = 0; i < 3; i++) {
        double term = factors[i] / 8 * plane->origin[i], next = sum + term, added = next - sum;
        lost +=
            fma(factors[i] / 8, plane->origin[i], -term) + (sum - (next - added)) + (term - added);
        sum = next;
    }
    return (sum + lost) * scale * 8;
}

void bzi_meet_plane(bzi_asker *asker, const bzi_path *path, const bzi_linear *plane, double eps,
                    bzi_array *hits) {
    /* The plane may be eps away, so the frame holds that too. */
    slicer s = {asker, path, bzi_frame_for(greatest(path->magnitude, eps))};
    vec normal = vec_scale(vec_load(plane->direction, 3),
                           bzi_frame_for(bzi_magnitude(plane->direction, 3)).scale);
    s.normal = vec_unit(normal);
    s.offset = offset_of(plane, normal, s.frame.scale) / vec_length(normal);
    s.tolerances = bzi_tolerances_for(eps, path->magnitude, &s.frame);
    s.stations = &asker->worker->scratch[BZI_SCRATCH_FRAGMENTS];
    s.stations->count = hits->count = 0;
    bzi_chain chain = bzi_path_chain(path);
    for (; s.span < chain.count && bzi_goes_on(asker, s.span, chain.count); s.span++) {
        bzi_span_piece whole;
        bzi_span_load(path, s.span, &s.frame, &whole);
        s.splits = 0;
        if (!bzi_span_subdivide(asker->worker, &whole, visit, &s))
            asker->status = BZI_ERROR_MEMORY;
        if (chain.spans[s.span].after != s.span + 1 && !asker->status) {
            add_hits(&s, chain.spans[s.span].after != BZI_NO_SPAN, hits);
            s.stations->count = 0;
        }
    }
    s.stations->count = 0;
    bzi_sort_hits(hits->items, hits->count);
}
