/* Winding numbers, by the signed crossings of the ray toward +x. A piece whose box does not hold
 * the point crosses it as its chord does, so the outline is taken as one unbroken polygon of such
 * chords. A vertex on the ray counts as below it. */
#include "intersect/search/pair.h"
#include "query/foot.h"
#include "scheme/measure.h"

/* The point is the frame's origin. */
typedef struct {
    bzi_asker *asker;
    bzi_frame frame;
    double eps;      /* framed */
    vec vertex, end; /* the polygon's latest, and the span's last */
    int32_t winding;
    bool near; /* a box of this span has come within eps */
    uint64_t splits;
} counter;

static counter begin(bzi_asker *asker, const bzi_path *path, vec point, double eps) {
    double magnitude = greatest(path->magnitude, greatest(fabs(point.x), fabs(point.y)));
    counter c = {asker, bzi_frame_for(magnitude)};
    c.frame.origin = vec_scale(point, c.frame.scale);
    c.eps = bzi_tolerances_for(eps, magnitude, &c.frame).eps;
    return c;
}

BZI_INLINE void line_to(counter *c, vec to) {
    int rise = (to.y > 0) - (c->vertex.y > 0);
    c->winding += rise * (rise * (c->vertex.x * to.y - c->vertex.y * to.x) > 0);
    c->vertex = to;
}

BZI_INLINE bool is_within(vec lo, vec hi, double distance) {
    return greatest(greatest(lo.x, lo.y), -least(hi.x, hi.y)) <= distance;
}

static bzi_go visit(const bzi_span_piece *piece, void *data) {
    counter *c = data;
    bzi_piece room;
    double error;
    const bzi_piece *curve = bzi_span_bezier(piece, &room, &error);
    vec lo = {INFINITY, INFINITY}, hi = {-INFINITY, -INFINITY}, point = lo;
    for (int i = 0; i <= curve->degree; i++) {
        point = bzi_piece_control(curve, i, point);
        lo = vec_least(lo, point);
        hi = vec_greatest(hi, point);
    }
    bool line = curve->degree == 1 && error == 0;
    bool speck = hi.x - lo.x + hi.y - lo.y + error < BZI_EPS_FLOOR / 16;
    if (is_within(lo, hi, error) && !line && !speck && bzi_span_can_halve(piece))
        return bzi_split_within_limit(c->asker, &c->splits);
    c->near |= is_within(lo, hi, error + c->eps);
    line_to(c, piece->last ? c->end : point);
    return BZI_GO_NEXT;
}

/* Neighbours share a point only to within rounding, so a span starts at the earlier one's end. */
static vec start_of(const bzi_path *path, uint32_t span) {
    uint32_t before = bzi_path_chain(path).spans[span].before;
    return before == BZI_NO_SPAN ? bzi_span_end(path, span, 0) : bzi_span_end(path, before, 1);
}

/* A bit for each of up to 64 spans that may come within reach of the ray's line. Few do, and this
 * finds them without a branch to mispredict. */
static uint64_t find_level(const bzi_path *path, uint32_t first, uint32_t end, double y,
                           double reach) {
    uint64_t level = 0;
    for (uint32_t span = end; span-- > first;) {
        bzi_range heights = bzi_span_extent(path, span, 1);
        level = level << 1 | (greatest(heights.lo - y, y - heights.hi) <= reach);
    }
    return level;
}

/* Returns whether the span is within eps, unless that is `known` of another. */
static bool follow_span(counter *c, const bzi_path *path, uint32_t span, bool known) {
    bzi_span_piece whole;
    bzi_span_load(path, span, &c->frame, &whole);
    c->near = false;
    c->splits = 0;
    if (!bzi_span_subdivide(c->asker->worker, &whole, visit, c))
        c->asker->status = BZI_ERROR_MEMORY;
    if (!c->near || known)
        return known;
    bzi_span_load(path, span, &c->frame, &whole);
    return vec_length(bzi_find_foot(c->asker, &whole, c->eps).point) <= c->eps;
}

void bzi_spans_wind(bzi_asker *asker, const bzi_path *path, uint32_t first, uint32_t end, vec point,
                    double eps, bzi_enclosure *sum) {
    counter c = begin(asker, path, point, eps);
    double reach = greatest(c.eps * c.frame.unscale, eps);
    for (uint32_t next; first < end && !asker->status; first = next) {
        next = end - first > 64 ? first + 64 : end;
        for (uint64_t level = find_level(path, first, next, point.y, reach); level;
             level &= level - 1) {
            uint32_t span = first + (uint32_t)__builtin_ctzll(level);
            bzi_range widths = bzi_span_extent(path, span, 0);
            c.vertex = bzi_frame_enter(&c.frame, start_of(path, span));
            c.end = bzi_frame_enter(&c.frame, bzi_span_end(path, span, 1));
            if (greatest(widths.lo - point.x, point.x - widths.hi) > reach)
                line_to(&c, c.end);
            else
                sum->on = follow_span(&c, path, span, sum->on);
        }
    }
    sum->winding += c.winding;
}

void bzi_closing_line_wind(const bzi_path *path, uint32_t first, uint32_t last, vec point,
                           double eps, bzi_enclosure *sum) {
    counter c = begin(NULL, path, point, eps);
    vec from = c.vertex = bzi_frame_enter(&c.frame, bzi_span_end(path, last, 1));
    line_to(&c, bzi_frame_enter(&c.frame, bzi_span_end(path, first, 0)));
    double share;
    sum->winding += c.winding;
    sum->on |= bzi_distance_from_edge((vec){0}, from, c.vertex, &share) <= c.eps;
}
