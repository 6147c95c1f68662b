/* How the points of B lie in the shapes of A. */
#include "ask/question.h"

#include <bzisect/query.h>

/* The sum over the shapes. `details` has those that hold each point, one point after another. */
typedef struct {
    double winding;
    bool on, inside;
    size_t first_holder, holders;
} verdict;

static const double *point_of(const cli_meeting *m, size_t index) {
    return bzi_drawing_point(m->b->drawing, index);
}

static const verdict *verdict_of(const cli_meeting *m, size_t index) {
    return (const verdict *)m->found.items + index;
}

static const char *holder_name(const cli_meeting *m, const verdict *v, size_t index) {
    return shape_name(m->a, ((const size_t *)m->details.items)[v->first_holder + index]);
}

static bool judge(cli_meeting *m, bzi_path *const *paths, const double *point) {
    verdict v = {.first_holder = m->details.count / sizeof(size_t)};
    for (size_t i = 0; i < m->a->count; i++) {
        bzi_enclosure enclosure;
        bzi_fill fill;
        double corners[6];
        if (is_named(m->a) && !bzi_path_box(paths[i], corners, corners + 3))
            continue;
        if (!shape_fill(m, m->a, i, &fill))
            return false;
        if (bzi_path_winding(m->context, paths[i], fill, point, m->eps, &enclosure))
            return blame_shape(m->context, m->a, i);
        v.winding += enclosure.winding;
        v.on |= enclosure.on;
        v.inside |= enclosure.inside;
        if (enclosure.on || enclosure.inside) {
            keep(&m->details, &i, sizeof i);
            v.holders++;
        }
    }
    v.inside = is_one_region(m, m->a) ? fmod(v.winding, 2) != 0 : v.inside;
    keep(&m->found, &v, sizeof v);
    return true;
}

static bool solve(cli_meeting *m) {
    if (m->a == m->b || m->b->kinds & ~KIND(POINT))
        return FAIL(m->context, "a winding number needs a point as B, such as {\"point\": [1, 2]}");
    bzi_path *const *paths = operand_paths(m->context, m->a);
    settle_eps(m);
    for (size_t i = 0; paths && i < m->b->count; i++)
        if (!judge(m, paths, point_of(m, i)))
            return false;
    return paths;
}

static void put_verdict(cli_output *out, const cli_meeting *m, const verdict *v) {
    put_json_member(out, "\"winding\":", v->winding);
    put(out, v->on ? ",\"on\":true" : ",\"on\":false");
    put(out, v->inside ? ",\"inside\":true" : ",\"inside\":false");
    if (!is_named(m->a))
        return;
    put(out, ",\"shapes\":[");
    for (size_t i = 0; i < v->holders; i++)
        put_json_name(out, i ? "," : "", holder_name(m, v, i));
    put(out, "]");
}

static void put_json(cli_output *out, const cli_meeting *m) {
    if (!is_named(m->b)) {
        put_verdict(out, m, verdict_of(m, 0));
        return;
    }
    put(out, "\"points\":[");
    for (size_t i = 0; i < m->b->count; i++) {
        put_json_name(out, i ? ",{\"id\":" : "{\"id\":", shape_name(m->b, i));
        put(out, ",");
        put_verdict(out, m, verdict_of(m, i));
        put(out, "}");
    }
    put(out, "]");
}

static void start_table(cli_table *table, cli_output *out, cli_format format,
                        const cli_meeting *m) {
    const cli_column columns[] = {{"id", !m},
                                  {"point", !m || is_named(m->b)},
                                  {"x", true},
                                  {"y", true},
                                  {"z", false},
                                  {"winding", true},
                                  {"on", true},
                                  {"inside", true},
                                  {"shapes", !m || is_named(m->a)},
                                  {"error", !m}};
    table_start(table, out, format, columns, COUNT_OF(columns));
}

static void add_rows(cli_table *table, const char *id, const cli_meeting *m) {
    cli_output names = {0};
    for (size_t i = 0; i < m->b->count; i++) {
        const verdict *v = verdict_of(m, i);
        names.buffer.count = 0;
        for (size_t k = 0; is_named(m->a) && k < v->holders; k++) {
            put(&names, k ? ", " : "");
            put(&names, holder_name(m, v, k));
        }
        table_text(table, id);
        table_text(table, shape_name(m->b, i));
        table_point(table, point_of(m, i), 2);
        table_number(table, v->winding);
        table_text(table, truth(v->on));
        table_text(table, truth(v->inside));
        table_text(table, list_string(&names.buffer));
        table_text(table, NULL);
    }
    list_free(&names.buffer);
}

static cli_picture picture(cli_meeting *m) {
    cli_picture shown = {m->hits, .gaps = {{"inside or on"}, {"outside"}}, .fills_a = true};
    m->details.count = 0;
    for (int outside = 0; outside < 2; outside++) {
        for (size_t i = 0; i < m->b->count; i++) {
            const double *p = point_of(m, i);
            if (outside == (verdict_of(m, i)->on || verdict_of(m, i)->inside))
                continue;
            keep(&m->details, &(bzi_nearest){.point = {p[0], p[1]}, .point_b = {p[0], p[1]}},
                 sizeof(bzi_nearest));
            shown.gaps[outside].count++;
        }
    }
    list_reserve(&m->details, 0, 1);
    shown.gaps[0].items = m->details.items;
    shown.gaps[1].items = shown.gaps[0].items + shown.gaps[0].count;
    return shown;
}

const cli_question winding_question = {solve, put_json, start_table, add_rows, picture};
