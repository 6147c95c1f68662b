#include "write/hits.h"

#include <stdio.h>

const char *kind_name(bzi_kind kind) {
    return kind == BZI_TRANSVERSAL ? "transversal" : kind == BZI_TANGENT ? "tangent" : "overlap";
}

static inline bool shape_is(const cli_operand *operand, size_t shape, bzi_shape_kind kind) {
    return operand->kinds >> kind & 1 && shape_kind(operand, shape) == kind;
}

/* Those that a hit does not have are NaN. */
typedef struct {
    double s, t, u, v;
} parameters;

static inline parameters parameters_of(const cli_hits *hits, const bzi_hit *hit, bool end) {
    parameters p = {end ? hit->s_end : hit->s, end ? hit->t_end : hit->t, NAN, NAN};
    if (shape_is(hits->b, hit->path_b, BZI_SHAPE_SURFACE))
        p = (parameters){p.s, NAN, p.t, hits->v[2 * (hit - hits->items) + end]};
    p.s = shape_is(hits->a, hit->path_a, BZI_SHAPE_PLANE) ? NAN : p.s;
    p.t = shape_is(hits->b, hit->path_b, BZI_SHAPE_PLANE) ? NAN : p.t;
    return end && hit->kind != BZI_OVERLAP ? (parameters){NAN, NAN, NAN, NAN} : p;
}

static inline void put_parameter(cli_output *out, const char *key, double value) {
    if (!isnan(value)) {
        put(out, key);
        put_number(out, value);
    }
}

static void put_json_hit(cli_output *out, const cli_hits *hits, const bzi_hit *hit) {
    bool overlap = hit->kind == BZI_OVERLAP;
    parameters p = parameters_of(hits, hit, false);
    if (hit->kind == BZI_TRANSVERSAL)
        put(out, "{\"kind\":\"transversal\"");
    else
        put(out, overlap ? "{\"kind\":\"overlap\"" : "{\"kind\":\"tangent\"");
    put_parameter(out, ",\"s\":", p.s);
    put_parameter(out, ",\"t\":", p.t);
    put_parameter(out, ",\"u\":", p.u);
    put_parameter(out, ",\"v\":", p.v);
    put(out, ",\"point\":");
    put_json_array(out, hit->point, (size_t)hits->a->dim);
    if (hit->crosses)
        put(out, ",\"crosses\":true");
    else
        put(out, ",\"crosses\":false");
    if (overlap) {
        parameters end = parameters_of(hits, hit, true);
        put_parameter(out, ",\"s_end\":", end.s);
        put_parameter(out, ",\"t_end\":", end.t);
        put_parameter(out, ",\"u_end\":", end.u);
        put_parameter(out, ",\"v_end\":", end.v);
        if (isnan(p.u))
            put(out, hit->opposed ? ",\"opposed\":true" : ",\"opposed\":false");
    }
    if (has_segments(hits->a) || has_segments(hits->b)) {
        put_json_name(out, ",\"shape_a\":", shape_name(hits->a, hit->path_a));
        put_json_name(out, ",\"shape_b\":", shape_name(hits->b, hit->path_b));
        put_parameter(out, ",\"segment_a\":", hit->segment_a);
        put_parameter(out, ",\"segment_b\":", hit->segment_b);
        if (overlap) {
            put_parameter(out, ",\"segment_a_end\":", hit->segment_a_end);
            put_parameter(out, ",\"segment_b_end\":", hit->segment_b_end);
        }
    }
    put(out, "}");
}

void put_json_hits(cli_output *out, const cli_hits *hits) {
    put(out, "\"hits\":[");
    for (size_t i = 0; i < hits->count; i++) {
        if (i)
            put(out, ",");
        put_json_hit(out, hits, &hits->items[i]);
    }
    put(out, "]");
}

/* A program that reads CSV must find the same columns whatever the hits are. Those of `pairs` are
 * fixed before any line is read, so there u stands under t, and v is left out. */
void start_hit_table(cli_table *table, cli_output *out, cli_format format, const cli_hits *hits) {
    bool pairs = !hits, overlaps = pairs || format == FORMAT_CSV;
    for (size_t i = 0; hits && i < hits->count; i++)
        overlaps |= hits->items[i].kind == BZI_OVERLAP;
    bool space = pairs || hits->a->dim == 3, surface = hits && hits->b->kinds & KIND(SURFACE);
    bool t = pairs || hits->b->kinds & ~(KIND(SURFACE) | KIND(PLANE)) || !hits->b->kinds;
    bool segments = pairs || has_segments(hits->a) || has_segments(hits->b);
    const cli_column full[] = {
        {"id", pairs},
        {"kind", true},
        {"s", true},
        {"t", t},
        {"u", surface},
        {"v", surface},
        {"x", true},
        {"y", true},
        {"z", space},
        {"crosses", true},
        {"s_end", overlaps},
        {"t_end", overlaps && t},
        {"u_end", overlaps && surface},
        {"v_end", overlaps && surface},
        {"opposed", overlaps && t},
        {"shape_a", pairs || is_named(hits->a)},
        {"shape_b", pairs || is_named(hits->b)},
        {"segment_a", segments},
        {"segment_b", segments},
        {"segment_a_end", segments && overlaps},
        {"segment_b_end", segments && overlaps},
        {"error", pairs},
    };
    const cli_column brief[] = {{"id", pairs},
                                {"shape A", hits && is_named(hits->a)},
                                {"shape B", hits && is_named(hits->b)},
                                {"kind", true},
                                {"x", true},
                                {"y", true},
                                {"z", space},
                                {"crosses", true},
                                {"on A", true},
                                {"on B", t || surface},
                                {"error", pairs}};
    if (is_brief(out, format))
        table_start(table, out, format, brief, COUNT_OF(brief));
    else
        table_start(table, out, format, full, COUNT_OF(full));
}

/* Such as "3:0.25" for a segment and a parameter, or "0.5 0.25" on a surface. Parameters mostly
 * run from 0 to 1, so they are rounded to places and not to digits. */
static void add_place(cli_table *table, bool has_segment, uint32_t segment, double first,
                      double second) {
    char text[3 * BZI_NUMBER_BYTES] = "";
    if (has_segment && isnan(second) && !isnan(first))
        snprintf(text, sizeof text, "%lu:", (unsigned long)segment);
    for (int i = 0; i < 2 && !isnan(i ? second : first); i++) {
        size_t length = strlen(text);
        double value = i ? second : first;
        text[length] = ' ';
        print_briefly(fabs(value) < 1 ? round(value * 1e6) / 1e6 : value, text + length + i);
    }
    table_text(table, text);
}

/* An overlap has a second row, for its end. */
static void add_brief_row(cli_table *table, const char *id, const cli_hits *hits,
                          const bzi_hit *hit, bool end) {
    parameters p = parameters_of(hits, hit, end);
    table_text(table, end ? " " : id);
    table_text(table, end ? " " : shape_name(hits->a, hit->path_a));
    table_text(table, end ? " " : shape_name(hits->b, hit->path_b));
    table_text(table, end ? "  until" : kind_name(hit->kind));
    for (int k = 0; end && k < 3; k++)
        table_text(table, " ");
    if (!end)
        table_point(table, hit->point, hits->a->dim);
    table_text(table, end ? " " : hit->crosses ? "yes" : "no");
    add_place(table, has_segments(hits->a), end ? hit->segment_a_end : hit->segment_a, p.s, NAN);
    add_place(table, has_segments(hits->b), end ? hit->segment_b_end : hit->segment_b,
              isnan(p.u) ? p.t : p.u, p.v);
    table_text(table, NULL);
}

static void add_parameters(cli_table *table, parameters p) {
    table_number(table, p.s);
    table_number(table, isnan(p.u) || table->shown[table->next + 1] ? p.t : p.u);
    table_number(table, p.u);
    table_number(table, p.v);
}

static void add_full_row(cli_table *table, const char *id, const cli_hits *hits,
                         const bzi_hit *hit) {
    bool overlap = hit->kind == BZI_OVERLAP;
    table_text(table, id);
    table_text(table, kind_name(hit->kind));
    add_parameters(table, parameters_of(hits, hit, false));
    table_point(table, hit->point, hits->a->dim);
    table_text(table, truth(hit->crosses));
    add_parameters(table, parameters_of(hits, hit, true));
    table_text(table, overlap ? truth(hit->opposed) : NULL);
    table_text(table, shape_name(hits->a, hit->path_a));
    table_text(table, shape_name(hits->b, hit->path_b));
    table_number(table, hit->segment_a);
    table_number(table, hit->segment_b);
    table_number(table, overlap ? (double)hit->segment_a_end : NAN);
    table_number(table, overlap ? (double)hit->segment_b_end : NAN);
    table_text(table, NULL);
}

void add_hit_rows(cli_table *table, const char *id, const cli_hits *hits) {
    for (size_t i = 0; i < hits->count; i++) {
        const bzi_hit *hit = &hits->items[i];
        if (!table->brief)
            add_full_row(table, id, hits, hit);
        for (int end = 0; table->brief && end <= (hit->kind == BZI_OVERLAP); end++)
            add_brief_row(table, id, hits, hit, end);
    }
}

void put_hit_counts(cli_output *out, const size_t *counts) {
    size_t total = total_hits(counts);
    const char *before = ": ";
    put_format(out, "\n%zu hit%s", total, total == 1 ? "" : "s");
    for (bzi_kind kind = 0; kind <= BZI_OVERLAP; kind++) {
        if (counts[kind]) {
            put_format(out, "%s%zu %s", before, counts[kind], kind_name(kind));
            before = ", ";
        }
    }
    put(out, "\n");
}
