/* Where two operands meet: each kind of shape goes to the library's function for it. */
#include "ask/hits.h"

#include "ask/linear.h"

#include <stdlib.h>

bzi_hit swapped_hit(const bzi_hit *hit) {
    bzi_hit h = *hit;
    bool back = hit->kind == BZI_OVERLAP && hit->opposed;
    h.s = back ? hit->t_end : hit->t;
    h.t = back ? hit->s_end : hit->s;
    h.s_end = back ? hit->t : hit->t_end;
    h.t_end = back ? hit->s : hit->s_end;
    h.segment_a = back ? hit->segment_b_end : hit->segment_b;
    h.segment_b = back ? hit->segment_a_end : hit->segment_a;
    h.segment_a_end = back ? hit->segment_b : hit->segment_b_end;
    h.segment_b_end = back ? hit->segment_a : hit->segment_a_end;
    h.path_a = hit->path_b;
    h.path_b = hit->path_a;
    return h;
}

/* `v` has two numbers. */
static void keep_hit(cli_meeting *m, bzi_hit hit, size_t i, size_t j, const double *v) {
    hit.path_a = (uint32_t)i;
    hit.path_b = (uint32_t)j;
    keep(&m->found, &hit, sizeof hit);
    keep(&m->details, v, 2 * sizeof *v);
}

static bool keep_hits(cli_meeting *m, bzi_result result, size_t i, size_t j) {
    for (size_t k = 0; k < result.count; k++)
        keep_hit(m, result.hits[k], i, j, (double[]){0, 0});
    return !result.status;
}

static bool meet_surface(cli_meeting *m, size_t i, size_t j) {
    const bzi_linear *linear = bzi_drawing_linear(m->a->drawing, i);
    const bzi_curve *curve = bzi_drawing_curve(m->a->drawing, i);
    const bzi_surface *surface;
    const bzi_path *path = NULL;
    if (bzi_drawing_surface(m->context, m->b->drawing, j, &surface))
        return blame_shape(m->context, m->b, j);
    if (!linear && !curve && !(path = shape_path(m->context, m->a, i)))
        return false;
    bzi_surface_result result =
        linear  ? bzi_linear_intersect_surface(m->context, linear, surface, m->eps)
        : curve ? bzi_curve_intersect_surface(m->context, curve, surface, m->eps)
                : bzi_path_intersect_surface(m->context, path, surface, m->eps);
    for (size_t k = 0; k < result.count; k++) {
        const bzi_surface_hit *h = &result.hits[k];
        bzi_hit hit = {h->s,
                       h->u,
                       h->s_end,
                       h->u_end,
                       {h->point[0], h->point[1], h->point[2]},
                       h->kind,
                       h->crosses,
                       .segment_a = h->segment,
                       .segment_a_end = h->segment_end};
        keep_hit(m, hit, i, j, (double[]){h->v, h->v_end});
    }
    return !result.status;
}

static bzi_result meet_linear(const cli_meeting *m, const cli_operand *operand, size_t shape,
                              const bzi_linear *linear) {
    const bzi_curve *curve = bzi_drawing_curve(operand->drawing, shape);
    if (curve)
        return bzi_curve_intersect_linear(m->context, curve, linear, m->eps);
    const bzi_path *path = shape_path(m->context, operand, shape);
    return path ? bzi_path_intersect_linear(m->context, path, linear, m->eps)
                : (bzi_result){BZI_ERROR_ARGUMENT};
}

static int by_parameters(const void *p, const void *q) {
    const bzi_hit *a = p, *b = q;
    if (a->s != b->s)
        return a->s < b->s ? -1 : 1;
    if (a->segment_b != b->segment_b)
        return a->segment_b < b->segment_b ? -1 : 1;
    return (a->t > b->t) - (a->t < b->t);
}

/* The library takes a line, ray or plane only as B. */
static bool meet_from_linear(cli_meeting *m, const bzi_linear *linear, size_t i, size_t j) {
    bzi_result result = meet_linear(m, m->b, j, linear);
    size_t before = m->found.count;
    for (size_t k = 0; k < result.count; k++) {
        bzi_hit hit = swapped_hit(&result.hits[k]);
        for (int axis = 0; hit.opposed && linear->kind != BZI_PLANE && axis < linear->dim; axis++)
            hit.point[axis] = linear->origin[axis] + hit.s * linear->direction[axis];
        keep_hit(m, hit, i, j, (double[]){0, 0});
    }
    if (result.count)
        qsort((char *)m->found.items + before, result.count, sizeof(bzi_hit), by_parameters);
    return !result.status;
}

static bool meet_linears(cli_meeting *m, const bzi_linear *a, const bzi_linear *b, size_t i,
                         size_t j) {
    if (a->kind == BZI_PLANE && b->kind == BZI_PLANE)
        return FAIL(m->context, "intersecting two planes is not supported");
    bool swap = a->kind == BZI_PLANE;
    const bzi_linear *line = swap ? b : a, *other = swap ? a : b;
    cli_stretch stretch = stretch_toward(line, other);
    bzi_result result = bzi_curve_intersect_linear(
        m->context, &(bzi_curve){1, a->dim, stretch.ends}, other, m->eps);
    for (size_t k = 0; k < result.count; k++) {
        bzi_hit hit = result.hits[k];
        if (hit.s_end == 1 || (hit.s == 0 && line->kind == BZI_LINE))
            return FAIL(m->context, "the two run together without end");
        hit.s = parameter_along(&stretch, hit.s);
        hit.s_end = parameter_along(&stretch, hit.s_end);
        keep_hit(m, swap ? swapped_hit(&hit) : hit, i, j, (double[]){0, 0});
    }
    return !result.status;
}

static bool meet_shapes(cli_meeting *m, size_t i, size_t j) {
    bzi_context *context = m->context;
    const bzi_linear *linear_a = bzi_drawing_linear(m->a->drawing, i);
    const bzi_linear *linear_b = bzi_drawing_linear(m->b->drawing, j);
    bool surface_a = shape_kind(m->a, i) == BZI_SHAPE_SURFACE, same = m->a == m->b && i == j;
    bool surface_b = shape_kind(m->b, j) == BZI_SHAPE_SURFACE;
    if (same && (linear_a || (surface_a && m->a->kinds != KIND(SURFACE))))
        return true;
    if (surface_a && surface_b)
        return FAIL(context, "intersecting %s is not supported",
                    same ? "a surface with itself" : "two surfaces");
    if (surface_a && m->a != m->b)
        return FAIL(context, "give the curves as A, and the surfaces as B");
    if (surface_a || surface_b)
        return surface_a ? meet_surface(m, j, i) : meet_surface(m, i, j);
    if (linear_a && linear_b)
        return meet_linears(m, linear_a, linear_b, i, j);
    if (linear_a)
        return meet_from_linear(m, linear_a, i, j);
    if (linear_b)
        return keep_hits(m, meet_linear(m, m->a, i, linear_b), i, j);
    const bzi_path *a = shape_path(context, m->a, i), *b = a ? shape_path(context, m->b, j) : NULL;
    return b && (keep_hits(m,
                           same ? bzi_path_intersect_self(context, a, m->eps)
                                : bzi_path_intersect(context, a, b, m->eps),
                           i, j) ||
                 blame_shape(context, m->a, i));
}

typedef struct {
    const cli_meeting *meeting;
    cli_list *hits; /* for each glyph */
} glyph_tasks;

static bool meet_glyph(size_t glyph, size_t worker, void *data) {
    const glyph_tasks *tasks = data;
    cli_meeting own = worker_meeting(tasks->meeting, worker);
    bool met = meet_shapes(&own, glyph, glyph);
    tasks->hits[glyph] = own.found;
    list_free(&own.details);
    return met;
}

static bool meet_glyphs(cli_meeting *m) {
    cli_list lists = {0};
    size_t count = m->a->count;
    glyph_tasks tasks = {m, list_zeros(&lists, count, sizeof(cli_list))};
    bool met = run_tasks(m->workers, count, meet_glyph, &tasks);
    for (size_t i = 0; i < count; i++) {
        keep(&m->found, tasks.hits[i].items, tasks.hits[i].count);
        list_free(&tasks.hits[i]);
    }
    list_free(&lists);
    return met;
}

static bool meet_each(cli_meeting *m) {
    bool alone = m->a == m->b, separate = alone && m->a->traits & BZI_DRAWING_SEPARATE;
    if (separate && !meet_glyphs(m))
        return false;
    for (size_t i = 0; !separate && i < m->a->count; i++)
        for (size_t j = alone ? i : 0; j < m->b->count; j++)
            if (!meet_shapes(m, i, j))
                return false;
    m->hits =
        (cli_hits){m->a, m->b, m->found.items, m->found.count / sizeof(bzi_hit), m->details.items};
    return true;
}

static bool solve(cli_meeting *m) {
    bzi_context *context = m->context;
    const cli_operand *a = m->a, *b = m->b;
    /* With a surface, s is always the curve's. */
    if (a->kinds == KIND(SURFACE)) {
        m->a = b;
        m->b = a;
    }
    settle_eps(m);
    bzi_path *const *paths_a, *const *paths_b;
    bzi_result result;
    if (a->curve && b->curve)
        result = a == b ? bzi_curve_intersect_self(context, a->curve, m->eps)
                        : bzi_curve_intersect(context, a->curve, b->curve, m->eps);
    else if (!has_only_paths(a) || !has_only_paths(b) ||
             (a == b && a->traits & BZI_DRAWING_SEPARATE))
        return meet_each(m);
    else if ((paths_a = operand_paths(context, a)) && (paths_b = operand_paths(context, b)))
        result = a == b
                     ? bzi_scene_intersect_self(context, paths_a, a->count, m->eps)
                     : bzi_scene_intersect(context, paths_a, a->count, paths_b, b->count, m->eps);
    else
        return false;
    m->hits.items = result.hits;
    m->hits.count = result.count;
    return !result.status;
}

static void put_json(cli_output *out, const cli_meeting *meeting) {
    put_json_hits(out, &meeting->hits);
}

static void start_table(cli_table *table, cli_output *out, cli_format format,
                        const cli_meeting *meeting) {
    start_hit_table(table, out, format, meeting ? &meeting->hits : NULL);
}

static void add_rows(cli_table *table, const char *id, const cli_meeting *meeting) {
    add_hit_rows(table, id, &meeting->hits);
}

static cli_picture picture(cli_meeting *meeting) {
    return picture_of_hits(&meeting->hits);
}

const cli_question hits_question = {solve, put_json, start_table, add_rows, picture};
