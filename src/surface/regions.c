#include "surface/regions.h"

#include "core/sort.h"
#include "surface/patch/foot.h"

enum {
    APART = 8, /* in reaches: more than the region of a plain crossing is long */
    /* A touch may pass two borders by chance. Borders end an overlap only if the stretch between
     * them is this many times the rest of the region. */
    MOSTLY = 4
};

typedef bzi_surface_contact contact;

typedef struct {
    const bzi_surface_job *job;
    const contact *first, *end;
    bzi_place lo, hi;
} region;

/* What a place is on the curve, in rising order of its claim to be where a hit is reported. */
typedef enum {
    INNER,
    KNOT,
    JOINT,
    FREE_END
} landmark;

static const bzi_span *span_of(const bzi_surface_job *job, bzi_place place) {
    return &job->curve->chains[0].spans[place.span];
}

static landmark landmark_of(const region *r, const contact *c) {
    double u = c->place.u;
    if ((u != 0 && u != 1) || c->gap > r->job->curve->tolerances.eps)
        return INNER;
    const bzi_span *span = span_of(r->job, c->place);
    if ((u == 1 ? span->after : span->before) == BZI_NO_SPAN)
        return FREE_END;
    uint8_t joint = span->joints[u == 1];
    return joint == BZI_JOINT_SEGMENT ? JOINT : joint == BZI_JOINT_KNOT ? KNOT : INNER;
}

/* A knot has no claim, and a touch outranks the crossings that rounding scatters round it. */
static bool outranks(const region *r, const contact *a, const contact *b) {
    landmark marks[2] = {landmark_of(r, a), landmark_of(r, b)};
    if (marks[0] != marks[1] && (marks[0] > KNOT || marks[1] > KNOT))
        return marks[0] > marks[1];
    double noise = r->job->curve->tolerances.noise;
    return a->gap - (a->parallel ? noise : 0) < b->gap - (b->parallel ? noise : 0);
}

static double distance_between(const region *r, bzi_place a, bzi_place b) {
    return vec_distance(bzi_place_framed(r->job->curve, 0, a),
                        bzi_place_framed(r->job->curve, 0, b));
}

/* Finds an overlap's ends among the curve's landmarks, and with `borders` among the patches'. */
static bool find_overlap(const region *r, bool borders, const contact **ends) {
    ends[0] = ends[1] = NULL;
    for (const contact *c = r->first; c < r->end; c++) {
        bool on_border = borders && c->on_border && c->gap <= r->job->curve->tolerances.eps;
        if (!on_border && landmark_of(r, c) == INNER)
            continue;
        if (!ends[0] || bzi_place_before(c->place, ends[0]->place))
            ends[0] = c;
        if (!ends[1] || bzi_place_before(ends[1]->place, c->place))
            ends[1] = c;
    }
    if (ends[0] == ends[1])
        return false;
    double reach = r->job->curve->tolerances.reach, rest = 0;
    for (int end = 0; end < 2; end++) {
        if (landmark_of(r, ends[end]) != INNER)
            continue;
        /* A border that rounding has put just past a landmark gives way to it. */
        for (const contact *c = r->first; c < r->end; c++)
            if (landmark_of(r, c) != INNER && c->place.lap == ends[end]->place.lap &&
                !bzi_stretch_exceeds(r->job->curve, 0, (end ? c : ends[0])->place,
                                     (end ? ends[1] : c)->place, reach))
                ends[end] = c;
        if (landmark_of(r, ends[end]) == INNER)
            rest += distance_between(r, ends[end]->place, end ? r->hi : r->lo);
    }
    return bzi_place_before(ends[0]->place, ends[1]->place) &&
           bzi_stretch_exceeds(r->job->curve, 0, ends[0]->place, ends[1]->place,
                               greatest(APART * reach, MOSTLY * rest));
}

/* On which side of the surface a place just outside the region lies: the cosine between the normal
 * and the way from its nearest foot. Where patches share that foot, at a ridge or an apex, the one
 * that faces it most squarely is right. */
static double side_at(const region *r, bzi_place place, lanes *room) {
    vec point = bzi_place_framed(r->job->curve, 0, place);
    double nearest = INFINITY, side = 0, noise = r->job->curve->tolerances.noise;
    for (const contact *c = r->first; c < r->end; c++) {
        bzi_grid grid = bzi_patch_grid(r->job->surface, c->patch, room);
        bzi_sheet_foot foot = {{c->at[0], c->at[1]}};
        bzi_sheet_descend(&(bzi_sheet){&grid, {0, 0}, {1, 1}}, point, &foot);
        double cosine = vec_dot(vec_unit(foot.offset), bzi_foot_normal(&foot));
        if (foot.distance - noise * fabs(cosine) < nearest) {
            nearest = foot.distance - noise * fabs(cosine);
            side = cosine;
        }
    }
    return side;
}

static bzi_direction direction_of(const region *r) {
    bool steady = r->first->heading != BZI_NO_CROSSING;
    for (const contact *c = r->first; c < r->end; c++) {
        if (c->on_free_edge || landmark_of(r, c) == FREE_END)
            return BZI_NO_CROSSING;
        steady &= c->heading == r->first->heading;
    }
    if (steady)
        return r->first->heading;
    bool encircles = r->lo.u == 0 && r->hi.u == 1 && span_of(r->job, r->hi)->after == r->lo.span;
    if (encircles)
        return BZI_NO_CROSSING;
    lanes *room = bzi_surface_room(r->job->worker, 0);
    bool before = side_at(r, r->lo, room) > 0, after = side_at(r, r->hi, room) > 0;
    return before == after ? BZI_NO_CROSSING : after ? BZI_RIGHT_TO_LEFT : BZI_LEFT_TO_RIGHT;
}

/* A joint has two names: this gives the one on the span after it, or on the span before. */
static bzi_place settle(const region *r, bzi_place place, bool forward) {
    const bzi_span *span = span_of(r->job, place);
    uint32_t neighbour = forward ? span->after : span->before;
    if (place.u == (forward ? 1 : 0) && neighbour != BZI_NO_SPAN)
        return (bzi_place){0, neighbour, forward ? 0 : 1};
    return place;
}

static void locate(const region *r, const contact *const *ends, bzi_surface_hit *hit) {
    const bzi_chain *chain = &r->job->curve->chains[0];
    const bzi_axis *axes = r->job->surface->axes;
    bzi_place start = settle(r, ends[0]->place, true);
    bzi_place end = ends[0] == ends[1] ? start : settle(r, ends[1]->place, false);
    hit->s = bzi_chain_user_param(chain, start.span, start.u);
    hit->s_end = bzi_chain_user_param(chain, end.span, end.u);
    hit->u = bzi_axis_param(&axes[0], ends[0]->patch[0], ends[0]->at[0]);
    hit->v = bzi_axis_param(&axes[1], ends[0]->patch[1], ends[0]->at[1]);
    hit->u_end = bzi_axis_param(&axes[0], ends[1]->patch[0], ends[1]->at[0]);
    hit->v_end = bzi_axis_param(&axes[1], ends[1]->patch[1], ends[1]->at[1]);
    hit->segment = chain->spans[start.span].segment;
    hit->segment_end = chain->spans[end.span].segment;
    vec_store(hit->point, bzi_place_point(r->job->curve, 0, start), 3);
}

/* False if the region never comes within eps. */
static bool classify(const region *r, bzi_surface_hit *hit) {
    const contact *best = r->first, *ends[2];
    bool parallel = false, smooth = true, stalls = false;
    for (const contact *c = r->first; c < r->end; c++) {
        best = outranks(r, c, best) ? c : best;
        parallel |= c->parallel;
        stalls |= c->stalls;
        smooth &= landmark_of(r, c) == INNER && !c->on_free_edge &&
                  c->patch[0] == r->first->patch[0] && c->patch[1] == r->first->patch[1];
    }
    if (best->gap > r->job->curve->tolerances.eps)
        return false;
    *hit = (bzi_surface_hit){.kind = BZI_OVERLAP, .direction = direction_of(r)};
    hit->crosses = hit->direction != BZI_NO_CROSSING;
    if (!find_overlap(r, true, ends) && !find_overlap(r, false, ends)) {
        /* Away from kinks and creases, a curve that stays on one side has been parallel. */
        parallel |= (smooth || stalls) && !hit->crosses;
        parallel = landmark_of(r, best) == FREE_END ? best->parallel : parallel;
        hit->kind = parallel ? BZI_TANGENT : BZI_TRANSVERSAL;
        ends[0] = ends[1] = best;
    }
    locate(r, ends, hit);
    return true;
}

static bzi_place place_at(const contact *c, double u) {
    return (bzi_place){c->place.lap, c->place.span, u};
}

BZI_INLINE bool contact_before(const void *first, const void *second) {
    const contact *a = first, *b = second;
    return bzi_place_before(place_at(a, a->lo), place_at(b, b->lo));
}

BZI_INLINE bool hit_before(const void *first, const void *second) {
    const bzi_surface_hit *a = first, *b = second;
    return a->segment != b->segment ? a->segment < b->segment : a->s < b->s;
}

/* Whether a range that ends at one place goes on into one that starts at another. */
static bool runs_into(const bzi_surface_job *job, bzi_place hi, bzi_place lo) {
    return !bzi_place_before(hi, lo) ||
           (hi.u == 1 && lo.u == 0 && span_of(job, hi)->after == lo.span);
}

/* The region that starts with `first`. */
static region gather(const bzi_surface_job *job, const contact *first, const contact *end) {
    region r = {job, first, first + 1, place_at(first, first->lo), place_at(first, first->hi)};
    for (; r.end < end && runs_into(job, r.hi, place_at(r.end, r.end->lo)); r.end++)
        if (bzi_place_before(r.hi, place_at(r.end, r.end->hi)))
            r.hi = place_at(r.end, r.end->hi);
    return r;
}

/* A region that passes the start of a closed subpath ends a lap on. */
static void join_round_start(const bzi_surface_job *job, contact *contacts, size_t count) {
    if (contacts->lo > 0)
        return;
    bool wraps = false;
    for (const contact *c = contacts; c < contacts + count; c++)
        wraps |= c->hi == 1 && span_of(job, c->place)->after == contacts->place.span;
    size_t opening = (size_t)(gather(job, contacts, contacts + count).end - contacts);
    if (!wraps || opening == count)
        return;
    for (size_t i = 0; i < opening; i++)
        contacts[i].place.lap = 1;
    bzi_sort(contacts, count, sizeof *contacts, contact_before);
}

bool bzi_conclude_contacts(const bzi_surface_job *job, bzi_array *hits) {
    contact *contacts = job->contacts->items;
    size_t count = job->contacts->count, first_hit = hits->count;
    if (count == 0)
        return true;
    bzi_sort(contacts, count, sizeof *contacts, contact_before);
    join_round_start(job, contacts, count);
    for (const contact *next = contacts; next < contacts + count;) {
        region r = gather(job, next, contacts + count);
        bzi_surface_hit *hit = bzi_array_push(hits, 1, sizeof *hit);
        if (!hit)
            return false;
        hits->count -= !classify(&r, hit);
        next = r.end;
    }
    bzi_sort((bzi_surface_hit *)hits->items + first_hit, hits->count - first_hit,
             sizeof(bzi_surface_hit), hit_before);
    return true;
}
