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
    c->winding += rise * (c->vertex.x * to.y - c->vertex.y * to.x) > 0 ? rise : 0;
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
        bzi_row row = curve->rows[i];
        point = !curve->rational ? row.p : row.w > 0 ? vec_scale(row.p, 1 / row.w) : point;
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

void bzi_spans_wind(bzi_asker *asker, const bzi_path *path, uint32_t first, uint32_t end, vec point,
                    double eps, bzi_enclosure *sum) {
    counter c = begin(asker, path, point, eps);
    double reach = greatest(c.eps * c.frame.unscale, eps);
    for (uint32_t span = first; span < end && !asker->status; span++) {
        bzi_range heights = bzi_span_extent(path, span, 1);
        if (greatest(heights.lo - point.y, point.y - heights.hi) > reach)
            continue;
        bzi_range widths = bzi_span_extent(path, span, 0);
        if (point.x - widths.hi > reach)
            continue;
        c.vertex = bzi_frame_enter(&c.frame, start_of(path, span));
        c.end = bzi_frame_enter(&c.frame, bzi_span_end(path, span, 1));
        if (widths.lo - point.x > reach) {
            line_to(&c, c.end);
            continue;
        }
        bzi_span_piece whole;
        bzi_span_load(path, span, &c.frame, &whole);
        c.near = false;
        c.splits = 0;
        if (!bzi_span_subdivide(asker->worker, &whole, visit, &c))
            asker->status = BZI_ERROR_MEMORY;
        if (c.near && !sum->on) {
            bzi_span_load(path, span, &c.frame, &whole);
            sum->on = vec_length(bzi_find_foot(asker, &whole, c.eps).point) <= c.eps;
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
