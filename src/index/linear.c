/* Lines, rays and planes against an index. The tree finds the spans that they pass near, and each
 * shape's are then intersected as they would be in that shape alone. */
#include "index/index.h"
#include "intersect/region/hits.h"
#include "intersect/region/place.h"
#include "query/plane.h"
#include "scene/candidates.h"
#include "scene/scene.h"

typedef struct {
    bzi_context *context;
    const bzi_index *index;
    const bzi_linear *linear;
    double eps;
    bzi_index_memory *memory;
    bzi_status status; /* a failure has its message */
    /* A line or ray is clipped to the whole index, and then runs `length` along the unit
     * `direction` from `start`. For a plane those are a point of it and its normal. */
    vec start, direction;
    double length;
    double reach; /* eps, and the rounding of those */
    double most;  /* how far from the start anything still matters */
    /* In search of the first hit. */
    bzi_clipped clipped;
    bzi_hit best;
    bzi_candidate last_run; /* its path, and the spans at its two ends */
} probe;

static vec unit_of(const bzi_linear *linear) {
    double scale = bzi_frame_for(bzi_magnitude(linear->direction, (size_t)linear->dim)).scale;
    return vec_unit(vec_scale(vec_load(linear->direction, linear->dim), scale));
}

BZI_INLINE void clip_axis(double lo, double hi, double direction, double reach, bzi_interval *in) {
    double a = (lo - reach) / direction, b = (hi + reach) / direction;
    in->lo = greatest(signbit(direction) ? b : a, in->lo);
    in->hi = least(signbit(direction) ? a : b, in->hi);
}

/* The part of the line, up to `most`, that is within reach of a box. 0/0 rules nothing out. */
BZI_INLINE bzi_interval passage_by(const probe *p, const bzi_box *box, double most) {
    bzi_interval in = {0, least(p->length, most)};
    if (p->length == INFINITY)
        return in;
    vec lo = vec_sub(box->lo, p->start), hi = vec_sub(box->hi, p->start);
    clip_axis(lo.x, hi.x, p->direction.x, p->reach, &in);
    clip_axis(lo.y, hi.y, p->direction.y, p->reach, &in);
    if (p->index->dim == 3)
        clip_axis(lo.z, hi.z, p->direction.z, p->reach, &in);
    return in;
}

/* No more than how far the line goes before it is within reach; infinite if it never is. */
BZI_INLINE double way_to(void *data, const bzi_entry *entry, const bzi_band *band) {
    const probe *p = data;
    bzi_interval in = passage_by(p, &entry->box, p->most);
    if (in.lo > in.hi || !band || p->length == INFINITY)
        return in.lo > in.hi ? INFINITY : in.lo;
    vec from = vec_add(p->start, vec_scale(p->direction, in.lo));
    vec to = vec_add(p->start, vec_scale(p->direction, in.hi));
    bzi_bounds bounds = {&entry->box, band};
    bzi_box passage = {vec_least(from, to), vec_greatest(from, to)};
    bzi_band line = {bzi_normal_to(p->direction)};
    if (bzi_band_gap(bounds, (bzi_bounds){&passage, &line}) > p->reach)
        return INFINITY;
    return in.lo +
           greatest(bzi_band_gap(bounds, (bzi_bounds){&(bzi_box){from, from}}) - p->reach, 0);
}

BZI_INLINE double way_to_plane(void *data, const bzi_entry *entry, const bzi_band *band) {
    (void)band;
    const probe *p = data;
    vec lo = vec_sub(entry->box.lo, p->start), hi = vec_sub(entry->box.hi, p->start),
        n = p->direction;
    vec a = {lo.x * n.x, lo.y * n.y, lo.z * n.z}, b = {hi.x * n.x, hi.y * n.y, hi.z * n.z};
    const vec ones = {1, 1, 1};
    bool beyond =
        vec_dot(vec_least(a, b), ones) > p->reach || vec_dot(vec_greatest(a, b), ones) < -p->reach;
    return beyond && p->length < INFINITY ? INFINITY : 0;
}

static void add_near(probe *p, uint32_t path, uint32_t span) {
    if (!p->status &&
        !bzi_append(&p->memory->near, &(bzi_candidate){{path}, {span}}, 1, sizeof(bzi_candidate)))
        p->status = bzi_fail_plainly(p->context, BZI_ERROR_MEMORY);
}

static void note_entry(void *data, const bzi_entry *entry) {
    add_near(data, entry->path, entry->span);
}

/* Replaces the memory's hits by those of some spans of one shape with the line or ray. */
static void meet_spans(probe *p, const bzi_candidate *near, size_t count) {
    const bzi_box *box = &p->index->shapes[near->paths[0]].box;
    bzi_clipped clipped;
    p->memory->hits.count = p->memory->fragments.count = 0;
    if (p->status || !bzi_clip_linear(p->linear, box->lo, box->hi, p->eps, &clipped))
        return;
    bzi_lone_curve room;
    bzi_path *line =
        (bzi_path *)bzi_curve_as_path(&(bzi_curve){1, p->index->dim, clipped.points}, &room);
    bzi_scene scene = {
        &p->context->options, {p->index->paths, &line}, .spans = count, .eps = p->eps};
    bzi_findings found = {.hits = p->memory->hits, .fragments = p->memory->fragments};
    bzi_find_contacts(&scene, bzi_own_worker(p->context), near, count, &found);
    bzi_conclude(&scene, bzi_own_worker(p->context), &found);
    p->memory->hits = found.hits;
    p->memory->fragments = found.fragments;
    p->status = found.status
                    ? bzi_explain_scene(p->context, &scene, &found)
                    : bzi_unclip_hits(p->context, &clipped, found.hits.items, found.hits.count);
}

static void meet_plane(probe *p, uint32_t path) {
    bzi_options options = p->context->options;
    options.progress = NULL; /* it is told of the whole index */
    bzi_asker asker = {&options, bzi_own_worker(p->context)};
    bzi_meet_plane(&asker, p->index->paths[path], p->linear, p->eps, &p->memory->hits);
    for (size_t i = 0; i < p->memory->hits.count; i++)
        ((bzi_hit *)p->memory->hits.items)[i].path_a = path;
    p->status = bzi_explain_query(p->context, asker.status);
}

static void find_all(probe *p, bzi_array *hits) {
    p->memory->near.count = 0;
    if (p->linear->kind == BZI_PLANE)
        bzi_tree_search(&p->index->spans, way_to_plane, &p->most, note_entry, p);
    else
        bzi_tree_search(&p->index->spans, way_to, &p->most, note_entry, p);
    bzi_candidate *near = p->memory->near.items;
    bzi_sort_candidates(near, p->memory->near.count);
    size_t count = bzi_settle_candidates(near, p->memory->near.count);
    bzi_asker asker = bzi_own_asker(p->context);
    for (size_t first = 0, end = 0; first < count && !p->status; first = end) {
        while (end < count && near[end].paths[0] == near[first].paths[0])
            bzi_goes_on(&asker, end++, count);
        if (p->linear->kind == BZI_PLANE)
            meet_plane(p, near[first].paths[0]);
        else
            meet_spans(p, near + first, end - first);
        if (!p->status &&
            !bzi_append(hits, p->memory->hits.items, p->memory->hits.count, sizeof(bzi_hit)))
            asker.status = BZI_ERROR_MEMORY;
        p->status = p->status ? p->status : bzi_explain_query(p->context, asker.status);
    }
}

/* Whether a region may pass from one span to the next, at the start (0) or end (1) of this one. */
static bool joint_is_near(const probe *p, const bzi_path *path, uint32_t span, int end) {
    vec joint = bzi_span_end(path, span, end);
    bzi_interval in = passage_by(p, &(bzi_box){joint, joint}, INFINITY);
    return in.lo <= in.hi;
}

/* A span, and the neighbours that its hits may run on into. */
static void note_run(probe *p, const bzi_entry *entry) {
    const bzi_path *path = p->index->paths[entry->path];
    bzi_chain chain = bzi_path_chain(path);
    uint32_t ends[2] = {entry->span, entry->span};
    bzi_fetch_spans(path, entry->span, entry->span);
    p->memory->near.count = 0;
    add_near(p, entry->path, entry->span);
    for (int end = 0; end < 2; end++) {
        for (;;) {
            uint32_t next = end ? chain.spans[ends[1]].after : chain.spans[ends[0]].before;
            if (next == BZI_NO_SPAN || next == ends[!end] ||
                !joint_is_near(p, path, ends[end], end))
                break;
            ends[end] = next;
            if (!bzi_span_is_idle(&chain, next))
                add_near(p, entry->path, next);
        }
    }
    p->last_run = (bzi_candidate){{entry->path}, {ends[0], ends[1]}};
}

static double start_of(const bzi_hit *hit) {
    return least(hit->t, hit->t_end);
}

static void try_entry(void *data, const bzi_entry *entry) {
    probe *p = data;
    const bzi_candidate *run = &p->last_run;
    if (p->status || (entry->path == run->paths[0] && entry->span >= run->spans[0] &&
                      entry->span <= run->spans[1]))
        return;
    note_run(p, entry);
    if (p->status)
        return;
    bzi_sort_candidates(p->memory->near.items, p->memory->near.count);
    meet_spans(p, p->memory->near.items, p->memory->near.count);
    for (size_t i = 0; i < p->memory->hits.count && !p->status; i++) {
        const bzi_hit *hit = (const bzi_hit *)p->memory->hits.items + i;
        double start = start_of(hit), lead = start_of(&p->best);
        if (start > lead || (start == lead && !bzi_hit_before(hit, &p->best)))
            continue;
        p->best = *hit;
        /* t may have lost its digits to a distant origin, so its rounding is allowed for. */
        double share =
            (start * (1 + BZI_EPS_FLOOR) - p->clipped.from) / (p->clipped.to - p->clipped.from);
        p->most = least(share * p->length + p->reach, DBL_MAX);
    }
}

static void find_first(probe *p, bzi_array *hits) {
    p->best.t = p->best.t_end = INFINITY;
    p->last_run.paths[0] = BZI_NO_PATH;
    bzi_tree_search(&p->index->spans, way_to, &p->most, try_entry, p);
    if (!p->status && !bzi_append(hits, &p->best, p->best.t < INFINITY, sizeof p->best))
        p->status = bzi_fail_plainly(p->context, BZI_ERROR_MEMORY);
}

/* False if nothing can be hit. Sizes near the largest double make the length infinite, and then
 * the tree rules nothing out. */
static bool aim(probe *p) {
    if (!p->index->spans.entries.count)
        return false;
    const vec largest = {DBL_MAX, DBL_MAX, DBL_MAX};
    bzi_box box = bzi_tree_node(&p->index->spans, 0)->all.box;
    box = (bzi_box){vec_greatest(box.lo, vec_scale(largest, -1)), vec_least(box.hi, largest)};
    int dim = p->index->dim;
    vec end = p->start = vec_load(p->linear->origin, dim);
    if (p->linear->kind != BZI_PLANE) {
        if (!bzi_clip_linear(p->linear, box.lo, box.hi, p->eps, &p->clipped))
            return false;
        p->start = vec_load(p->clipped.points, dim);
        end = vec_load(p->clipped.points + dim, dim);
    }
    double magnitude =
        greatest(bzi_box_magnitude(&box), bzi_box_magnitude(&(bzi_box){p->start, p->start}));
    p->direction = unit_of(p->linear);
    p->reach = p->eps * (1 + BZI_EPS_FLOOR) + 4 * BZI_EPS_FLOOR * greatest(magnitude, DBL_MIN);
    p->length = magnitude + p->eps < DBL_MAX / 64 ? vec_dot(vec_sub(end, p->start), p->direction)
                                                  : INFINITY;
    p->most = DBL_MAX;
    return true;
}

static bzi_result ask(probe p, bool first) {
    p.status = bzi_check_index(p.context, p.linear ? p.index : NULL);
    if (p.status)
        return bzi_failure(p.status);
    int dim = p.index->dim ? p.index->dim : p.linear->dim == 3 ? 3 : 2;
    p.status = first && (p.linear->kind == BZI_LINE || p.linear->kind == BZI_PLANE)
                   ? bzi_fail(p.context, BZI_ERROR_ARGUMENT, "only a ray has a first hit")
                   : bzi_check_linear(p.context, p.linear, dim);
    p.status = p.status ? p.status : bzi_check_eps(p.context, p.eps);
    p.memory = bzi_index_memory_used(p.context, 0);
    bzi_array *hits = &p.context->stores[BZI_STORE_HITS];
    hits->count = 0;
    if (!p.status && aim(&p))
        (first ? find_first : find_all)(&p, hits);
    return p.status ? bzi_failure(p.status)
                    : (bzi_result){BZI_OK, hits->count, hits->count ? hits->items : NULL, ""};
}

bzi_result bzi_index_intersect_linear(bzi_context *context, const bzi_index *index,
                                      const bzi_linear *b, double eps) {
    return ask((probe){context, index, b, eps}, false);
}

bzi_result bzi_index_first_hit(bzi_context *context, const bzi_index *index, const bzi_linear *ray,
                               double eps) {
    return ask((probe){context, index, ray, eps}, true);
}
