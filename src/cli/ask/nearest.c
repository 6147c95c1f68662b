/* Where two operands come nearest, or two shapes of one. The answers are bzi_nearest; with a
 * surface, s and t hold its u and v. */
#include "ask/linear.h"
#include "ask/question.h"

#include <bzisect/index.h>

#include <float.h>

static const bzi_nearest *gaps_of(const cli_meeting *m, size_t *count) {
    *count = m->found.count / sizeof(bzi_nearest);
    return m->found.items;
}

static bzi_nearest swapped(bzi_nearest n) {
    return (bzi_nearest){n.distance,
                         n.t,
                         n.s,
                         {n.point_b[0], n.point_b[1], n.point_b[2]},
                         {n.point[0], n.point[1], n.point[2]},
                         n.segment_b,
                         n.segment_a,
                         n.path_b,
                         n.path_a};
}

static bool fail_alone(const cli_meeting *m) {
    return FAIL(m->context, "%s has no two shapes: give B, or a point", m->a->source);
}

static const double *lone_point(const cli_operand *operand) {
    return operand->curve ? bzi_drawing_point(operand->drawing, 0) : NULL;
}

static bool reach_surface(bzi_context *context, const cli_operand *operand, size_t shape,
                          const double *point, bzi_nearest *nearest) {
    const bzi_surface *surface;
    bzi_surface_foot foot;
    if (bzi_drawing_surface(context, operand->drawing, shape, &surface) ||
        bzi_surface_nearest(context, surface, point, &foot))
        return blame_shape(context, operand, shape);
    *nearest = (bzi_nearest){foot.distance, foot.u, foot.v};
    memcpy(nearest->point, foot.point, sizeof nearest->point);
    memcpy(nearest->point_b, point, sizeof nearest->point_b);
    return true;
}

/* A path's height over a plane is a path along one axis, which comes nearest to 0 somewhere. */
static bzi_status reach_plane(bzi_context *context, const bzi_path *path, const double *origin,
                              const double *normal, bzi_nearest *nearest) {
    double matrix[12] = {normal[0], normal[1], normal[2]};
    for (int k = 0; k < 3; k++)
        matrix[3] -= normal[k] * origin[k];
    bzi_path *heights = NULL;
    bzi_status status = bzi_path_copy(context, path, &heights);
    status = status ? status : bzi_path_transform(context, heights, matrix);
    status = status ? status : bzi_path_nearest(context, heights, (double[3]){0}, nearest);
    bzi_path_free(heights);
    if (status)
        return status;
    double height = nearest->point[0];
    status = bzi_path_evaluate(context, path, (bzi_position){nearest->segment_a, nearest->s}, 0,
                               nearest->point);
    for (int k = 0; k < 3; k++)
        nearest->point_b[k] = nearest->point[k] - height * normal[k];
    return status;
}

static bzi_status make_stretch(bzi_context *context, const cli_stretch *stretch, int dim,
                               bzi_path **path) {
    bzi_status status = bzi_path_new(context, dim, path);
    return status ? status
                  : bzi_path_add_curve(context, *path, &(bzi_curve){1, dim, stretch->ends});
}

static bzi_status reach_linear(bzi_context *context, const bzi_path *path, const bzi_linear *linear,
                               bzi_nearest *nearest) {
    double normal[3], least[3] = {0}, greatest[3] = {0};
    unit_direction(linear, normal);
    if (linear->kind == BZI_PLANE)
        return reach_plane(context, path, linear->origin, normal, nearest);
    bzi_path_box(path, least, greatest);
    cli_stretch stretch = stretch_beside(linear, least, greatest);
    bzi_path *other = NULL;
    bzi_status status = make_stretch(context, &stretch, linear->dim, &other);
    status = status ? status : bzi_path_distance(context, path, other, nearest);
    bzi_path_free(other);
    nearest->t = parameter_along(&stretch, nearest->t);
    return status;
}

static bool reach_from_linear(bzi_context *context, const bzi_linear *a, const bzi_linear *b,
                              bzi_nearest *nearest) {
    if (a->kind == BZI_PLANE)
        return FAIL(context, "the distance of two planes is not supported");
    cli_stretch stretch = stretch_toward(a, b);
    bzi_path *path = NULL;
    bool found =
        !make_stretch(context, &stretch, a->dim, &path) && !reach_linear(context, path, b, nearest);
    bzi_path_free(path);
    nearest->s = parameter_along(&stretch, nearest->s);
    return found;
}

/* Of two shapes, the one of lower rank is taken as A. */
static int rank(const cli_operand *operand, size_t shape) {
    bzi_shape_kind kind = shape_kind(operand, shape);
    return kind == BZI_SHAPE_SURFACE ? 0
           : kind == BZI_SHAPE_PLANE ? 3
                                     : 1 + (bzi_drawing_linear(operand->drawing, shape) != NULL);
}

static bool reach_shape(bzi_context *context, const cli_operand *a, size_t i, const cli_operand *b,
                        size_t j, bzi_nearest *nearest) {
    const bzi_linear *from = bzi_drawing_linear(a->drawing, i);
    const bzi_linear *to = bzi_drawing_linear(b->drawing, j);
    if (shape_kind(a, i) == BZI_SHAPE_SURFACE)
        return reach_surface(context, a, i, bzi_drawing_point(b->drawing, j), nearest);
    if (from)
        return reach_from_linear(context, from, to, nearest);
    const bzi_path *path = shape_path(context, a, i), *other = NULL;
    if (!path || !(to || (other = shape_path(context, b, j))))
        return false;
    return !(to ? reach_linear(context, path, to, nearest)
                : bzi_path_distance(context, path, other, nearest)) ||
           blame_shape(context, a, i);
}

static bool is_blank(const cli_operand *operand, size_t shape, bzi_context *context) {
    double corners[6];
    return shape_kind(operand, shape) == BZI_SHAPE_PATH &&
           !bzi_path_box(shape_path(context, operand, shape), corners, corners + 3);
}

/* With --within, every gap that is narrower; otherwise the narrowest so far. */
static bool keep_gap(cli_meeting *m, size_t i, size_t j) {
    bool swap = rank(m->a, i) > rank(m->b, j);
    bzi_nearest gap = {0};
    if (is_blank(m->a, i, m->context) || is_blank(m->b, j, m->context))
        return true;
    if (!(swap ? reach_shape(m->context, m->b, j, m->a, i, &gap)
               : reach_shape(m->context, m->a, i, m->b, j, &gap)))
        return false;
    bzi_nearest shown = swap ? swapped(gap) : gap;
    if (shape_kind(m->b, j) == BZI_SHAPE_SURFACE) {
        shown.s = gap.s;
        shown.t = gap.t;
    }
    shown.path_a = (uint32_t)i;
    shown.path_b = (uint32_t)j;
    size_t count;
    const bzi_nearest *best = gaps_of(m, &count);
    if (isnan(m->within) && count && gap.distance < best->distance)
        m->found.count = 0;
    if (isnan(m->within) ? !m->found.count : gap.distance < m->within)
        keep(&m->found, &shown, sizeof shown);
    return true;
}

static bool has_surface(const cli_meeting *m) {
    return (m->a->kinds | m->b->kinds) & KIND(SURFACE);
}

/* No index holds lines, rays, planes or surfaces, so with those every pair of shapes is tried. */
static bool keep_gaps(cli_meeting *m) {
    unsigned a = m->a->kinds, b = m->b->kinds;
    if (has_surface(m) && !(a == KIND(SURFACE) && b == KIND(POINT)) &&
        !(a == KIND(POINT) && b == KIND(SURFACE)))
        return FAIL(m->context, "the distance of a surface is supported only from a point");
    for (size_t i = 0; i < m->a->count; i++)
        for (size_t j = m->a == m->b ? i + 1 : 0; j < m->b->count; j++)
            if (!keep_gap(m, i, j))
                return false;
    return m->found.count || !isnan(m->within) || fail_alone(m);
}

/* From the foot on A's joined path to its shape, and its place on that. */
static bool locate(bzi_context *context, const cli_operand *a, bzi_nearest *nearest) {
    bzi_index *index = NULL;
    bzi_nearest own;
    if (a->count == 1)
        return true;
    bool found = !bzi_index_new(context, operand_paths(context, a), NULL, a->count, &index) &&
                 !bzi_index_nearest(context, index, nearest->point, &own);
    bzi_index_free(index);
    if (found) {
        nearest->path_a = own.path_a;
        nearest->segment_a = own.segment_a;
        nearest->s = own.s;
    }
    return found;
}

static bool reach(bzi_context *context, const cli_operand *a, const cli_operand *b,
                  bzi_nearest *nearest) {
    const double *point = lone_point(b);
    if (a->curve && b->curve)
        return !(point ? bzi_curve_nearest(context, a->curve, point, nearest)
                       : bzi_curve_distance(context, a->curve, b->curve, nearest));
    bzi_path *made_a = NULL, *made_b = NULL;
    const bzi_path *path = joined_path(context, a, &made_a), *other;
    bool found = path && (point ? !bzi_path_nearest(context, path, point, nearest)
                                : (other = joined_path(context, b, &made_b)) &&
                                      !bzi_path_distance(context, path, other, nearest));
    bzi_path_free(made_a);
    bzi_path_free(made_b);
    if (!found || !locate(context, a, nearest))
        return false;
    bzi_nearest back = swapped(*nearest);
    found = locate(context, b, &back);
    *nearest = swapped(back);
    return found;
}

/* Of A's shapes, or with B, those of one shape from each. */
static bool keep_close_pairs(cli_meeting *m, double clearance) {
    bool two = m->a != m->b;
    bzi_path *const *a = operand_paths(m->context, m->a);
    bzi_path *const *b = a ? operand_paths(m->context, m->b) : NULL;
    if (!b)
        return false;
    keep(&m->details, a, m->a->count * sizeof(bzi_path *));
    keep(&m->details, b, two ? m->b->count * sizeof(bzi_path *) : 0);
    bzi_index *index = NULL;
    const bzi_nearest *pairs;
    size_t count = 0, first_b = two ? m->a->count : 0;
    bool found =
        !bzi_index_new(m->context, m->details.items, NULL, first_b + m->b->count, &index) &&
        !bzi_index_close_pairs(m->context, index, clearance, &pairs, &count);
    for (size_t i = 0; found && i < count; i++) {
        bzi_nearest pair = pairs[i];
        pair.path_b -= (uint32_t)first_b;
        if (pair.path_a < m->a->count && pairs[i].path_b >= first_b)
            keep(&m->found, &pair, sizeof pair);
    }
    bzi_index_free(index);
    return found;
}

/* Shapes that follow each other in a file tend to be near, so they give a small clearance. */
static bool keep_closest_pair(cli_meeting *m) {
    bzi_path *const *paths = operand_paths(m->context, m->a);
    bzi_nearest best = {NAN}, pair;
    double corners[6];
    for (size_t i = 0, before = SIZE_MAX; paths && i < m->a->count && best.distance != 0; i++) {
        if (!bzi_path_box(paths[i], corners, corners + 3))
            continue;
        if (before < i && bzi_path_distance(m->context, paths[before], paths[i], &pair))
            return blame_shape(m->context, m->a, i);
        if (before < i && !(pair.distance >= best.distance)) {
            best = pair;
            best.path_a = (uint32_t)before;
            best.path_b = (uint32_t)i;
        }
        before = i;
    }
    if (paths && isnan(best.distance))
        return fail_alone(m);
    if (!paths || (best.distance > 0 && !keep_close_pairs(m, smaller(best.distance, DBL_MAX))))
        return false;
    size_t count;
    for (const bzi_nearest *gap = gaps_of(m, &count); count--; gap++)
        best = gap->distance < best.distance ? *gap : best;
    m->found.count = 0;
    keep(&m->found, &best, sizeof best);
    return true;
}

static bool is_empty(const cli_operand *operand) {
    return !operand->box.filled && has_only_paths(operand);
}

static bool solve(cli_meeting *m) {
    const cli_operand *a = m->a, *b = m->b;
    if (a == b && a->traits & BZI_DRAWING_SEPARATE)
        return FAIL(m->context, "%s: each glyph stands alone: lay some out with --text", a->source);
    if (isnan(m->within) && (is_empty(a) || is_empty(b)))
        return FAIL(m->context, "%s is empty", (is_empty(a) ? a : b)->source);
    if (!has_only_paths(a) || !has_only_paths(b))
        return keep_gaps(m);
    if (!isnan(m->within))
        return keep_close_pairs(m, m->within);
    if (a == b)
        return keep_closest_pair(m);
    bool swap = lone_point(a);
    bzi_nearest nearest = {0};
    if (!reach(m->context, swap ? b : a, swap ? a : b, &nearest))
        return false;
    bzi_nearest shown = swap ? swapped(nearest) : nearest;
    keep(&m->found, &shown, sizeof shown);
    return true;
}

static void put_gap(cli_output *out, const cli_meeting *m, const bzi_nearest *gap) {
    put_json_member(out, "\"distance\":", gap->distance);
    if (m->a->kinds != KIND(PLANE))
        put_json_member(out, has_surface(m) ? ",\"u\":" : ",\"s\":", gap->s);
    if (m->b->kinds != KIND(PLANE))
        put_json_member(out, has_surface(m) ? ",\"v\":" : ",\"t\":", gap->t);
    put(out, ",\"point\":");
    put_json_array(out, gap->point, (size_t)m->a->dim);
    put(out, ",\"point_b\":");
    put_json_array(out, gap->point_b, (size_t)m->a->dim);
    put_json_name(out, ",\"shape_a\":", shape_name(m->a, gap->path_a));
    put_json_name(out, ",\"shape_b\":", shape_name(m->b, gap->path_b));
    if (has_segments(m->a) || has_segments(m->b)) {
        put_json_member(out, ",\"segment_a\":", gap->segment_a);
        put_json_member(out, ",\"segment_b\":", gap->segment_b);
    }
}

static void put_json(cli_output *out, const cli_meeting *m) {
    size_t count;
    const bzi_nearest *gaps = gaps_of(m, &count);
    if (isnan(m->within)) {
        put_gap(out, m, gaps);
        return;
    }
    put(out, "\"pairs\":[");
    for (size_t i = 0; i < count; i++) {
        put(out, i ? ",{" : "{");
        put_gap(out, m, &gaps[i]);
        put(out, "}");
    }
    put(out, "]");
}

/* Named shapes leave a terminal no room for parameters. */
static void start_table(cli_table *table, cli_output *out, cli_format format,
                        const cli_meeting *m) {
    bool brief = is_brief(out, format), space = !m || m->a->dim == 3, surface = m && has_surface(m);
    bool places = !brief || (m && !is_named(m->a) && !is_named(m->b) && (!space || surface));
    bool segments = places && (!m || has_segments(m->a) || has_segments(m->b));
    const cli_column columns[] = {{"id", !m},
                                  {"shape_a", m ? is_named(m->a) : !brief},
                                  {"shape_b", m ? is_named(m->b) : !brief},
                                  {"distance", true},
                                  {"x", true},
                                  {"y", true},
                                  {"z", space},
                                  {"x_b", true},
                                  {"y_b", true},
                                  {"z_b", space},
                                  {surface ? "u" : "s", places},
                                  {surface ? "v" : "t", places},
                                  {"segment_a", segments},
                                  {"segment_b", segments},
                                  {"error", !m}};
    table_start(table, out, format, columns, COUNT_OF(columns));
}

static void add_rows(cli_table *table, const char *id, const cli_meeting *m) {
    size_t count;
    for (const bzi_nearest *gap = gaps_of(m, &count); count--; gap++) {
        table_text(table, id);
        table_text(table, shape_name(m->a, gap->path_a));
        table_text(table, shape_name(m->b, gap->path_b));
        table_number(table, gap->distance);
        table_point(table, gap->point, m->a->dim);
        table_point(table, gap->point_b, m->a->dim);
        table_number(table, m->a->kinds == KIND(PLANE) ? NAN : gap->s);
        table_number(table, m->b->kinds == KIND(PLANE) ? NAN : gap->t);
        table_number(table, gap->segment_a);
        table_number(table, gap->segment_b);
        table_text(table, NULL);
    }
}

static cli_picture picture(cli_meeting *m) {
    cli_picture shown = {m->hits, .gaps = {{isnan(m->within) ? "nearest" : "too close"}}};
    shown.gaps->items = gaps_of(m, &shown.gaps->count);
    return shown;
}

const cli_question nearest_question = {solve, put_json, start_table, add_rows, picture};
