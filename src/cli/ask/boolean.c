#include "ask/boolean.h"

#include "base/choice.h"

enum {
    CLIP_INSIDE = BZI_XOR + 1,
    CLIP_OUTSIDE
};

bool is_clipping(const char *op) {
    return find_choice(OPERATIONS, op) >= CLIP_INSIDE;
}

static bool keep_shapes(cli_meeting *m, const cli_operand *operand, size_t first, size_t count,
                        bzi_path **joined) {
    if (operand->dim == 3)
        return FAIL(m->context, "%s is 3D, but Boolean operations need shapes in the plane",
                    operand->source);
    if (count > 1 && is_one_region(m, operand)) {
        bzi_filled_path all = {joined_path(m->context, operand, joined), BZI_FILL_EVEN_ODD};
        keep(&m->found, &all, sizeof all);
        return all.path;
    }
    for (size_t i = first; i < first + count; i++) {
        bzi_filled_path shape = {shape_path(m->context, operand, i)};
        if (!shape.path || !shape_fill(m, operand, i, &shape.fill))
            return false;
        keep(&m->found, &shape, sizeof shape);
    }
    return true;
}

/* `found` has the shapes of A, and then those of B. */
static bool apply(cli_meeting *m, int op, size_t bytes_a, bzi_path **result) {
    const bzi_filled_path *a = m->found.items;
    size_t count_a = bytes_a / sizeof *a, count_b = m->found.count / sizeof *a - count_a;
    bzi_boolean_options options = {isnan(m->eps) ? 0 : m->eps, m->clockwise};
    bzi_boolean_report report;
    if (op >= CLIP_INSIDE
            ? bzi_path_clip(m->context, op == CLIP_INSIDE ? BZI_INTERSECTION : BZI_DIFFERENCE,
                            a->path, a + 1, count_b, &options, result, &report)
            : bzi_scene_combine(m->context, (bzi_operation)op, a, count_a, a + count_a, count_b,
                                &options, result, &report))
        return false;
    m->distance = larger(m->distance, report.distance);
    return true;
}

bool combine(cli_meeting *m, size_t first, size_t count, bzi_path **result) {
    bool alone = m->a == m->b;
    int op = m->op ? find_choice(OPERATIONS, m->op) : BZI_UNION;
    if (!m->op && !alone)
        return FAIL(m->context, "a Boolean operation needs \"op\": %s", OPERATIONS);
    if (op < 0)
        return FAIL(m->context, "\"op\" must be %s, not \"%.40s\"", OPERATIONS, m->op);
    if (op >= CLIP_INSIDE && (alone || count != 1))
        return FAIL(m->context, "\"%s\" needs one path as \"a\", and \"b\"", m->op);
    bzi_path *joined[2] = {0};
    m->found.count = 0;
    list_reserve(&m->found, 0, 1);
    bool done = keep_shapes(m, m->a, first, count, &joined[0]);
    size_t bytes_a = m->found.count;
    done = done && (alone || keep_shapes(m, m->b, 0, m->b->count, &joined[1])) &&
           apply(m, alone ? BZI_UNION : op, bytes_a, result);
    bzi_path_free(joined[0]);
    bzi_path_free(joined[1]);
    return done;
}

/* The path data is made here, since that too can fail. */
static bool solve(cli_meeting *m) {
    bzi_path *result = NULL;
    m->distance = 0;
    bool solved = combine(m, 0, m->a->count, &result) &&
                  !bzi_path_write(m->context, result, BZI_FORMAT_PATH_DATA, m->tolerance,
                                  output_write, &m->text);
    list_string(&m->text.buffer);
    bzi_path_free(result);
    return solved;
}

static void put_json(cli_output *out, const cli_meeting *m) {
    put(out, "\"path\":\"");
    put_bytes(out, m->text.buffer.items, m->text.buffer.count);
    put_json_member(out, "\",\"distance\":", m->distance);
}

static void start_table(cli_table *table, cli_output *out, cli_format format,
                        const cli_meeting *m) {
    const cli_column columns[] = {{"id", !m}, {"distance", true}, {"path", true}, {"error", !m}};
    table_start(table, out, format, columns, COUNT_OF(columns));
    table->brief = false; /* which would cut the path */
}

static void add_rows(cli_table *table, const char *id, const cli_meeting *m) {
    table_text(table, id);
    table_number(table, m->distance);
    table_text(table, m->text.buffer.items);
    table_text(table, NULL);
}

const cli_question boolean_question = {solve, put_json, start_table, add_rows};
