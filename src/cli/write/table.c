#include "write/table.h"

#include <stdio.h>

/* Widths come from this much text at a time, so a long table needs no more memory. */
#define HELD_BYTES ((size_t)1 << 20)

/* In characters. A cell wider than the most pushes its own row along, so that one long id does not
 * pad all the others. No number is cut, since none is wider than the least that is. */
enum {
    GAP = 2,
    MOST_WIDTH = 48,
    BRIEF_ROW_WIDTH = 100,
    LEAST_CUT_WIDTH = 14,
    BRIEF_DIGITS = 7
};

static bool starts_character(char c) {
    return (c & 0xC0) != 0x80;
}

static size_t width_of(const char *text) {
    size_t width = 0;
    for (; *text; text++)
        width += starts_character(*text);
    return width;
}

static void measure(cli_table *table) {
    const char *cell = table->held.items, *end = cell + table->held.count;
    for (size_t column = 0; cell < end; column = (column + 1) % table->count) {
        if (!table->shown[column])
            continue;
        size_t width = width_of(cell) < MOST_WIDTH ? width_of(cell) : MOST_WIDTH;
        table->widths[column] = width > table->widths[column] ? width : table->widths[column];
        cell += strlen(cell) + 1;
    }
}

/* The last column may be a message, which is left whole. */
static void narrow(cli_table *table) {
    size_t *widths = table->widths, last = widths[table->last_shown];
    size_t total = last < LEAST_CUT_WIDTH ? last : LEAST_CUT_WIDTH;
    for (size_t column = 0; column < table->last_shown; column++)
        total += table->shown[column] ? widths[column] + GAP : 0;
    for (; total > BRIEF_ROW_WIDTH; total--) {
        size_t widest = 0;
        for (size_t column = 0; column < table->last_shown; column++)
            widest = widths[column] > widths[widest] ? column : widest;
        if (widths[widest] <= LEAST_CUT_WIDTH)
            break;
        widths[widest]--;
    }
}

/* Names tend to differ at their ends, so the middle is what goes. */
static void put_cell(const cli_table *table, const char *cell, size_t column) {
    size_t width = width_of(cell), room = table->widths[column], seen = 0;
    bool last = column == table->last_shown, cut = table->brief && !last && width > room;
    for (const char *c = cell; *c; c++) {
        seen += starts_character(*c);
        if (!cut || seen <= room / 2 || seen > width - (room - 1) / 2)
            put_bytes(table->out, is_control(*c) ? "?" : c, 1);
        else if (seen == room / 2 + 1 && starts_character(*c))
            put(table->out, "…");
    }
    for (size_t pad = GAP + (width < room ? room - width : 0); !last && pad; pad--)
        put(table->out, " ");
}

void table_flush(cli_table *table) {
    if (!table->held.count)
        return;
    measure(table);
    if (table->brief)
        narrow(table);
    for (size_t at = 0; at < table->held.count;) {
        for (size_t column = 0; column <= table->last_shown; column++) {
            if (!table->shown[column])
                continue;
            const char *cell = (char *)table->held.items + at;
            at += strlen(cell) + 1;
            put_cell(table, cell, column);
        }
        put(table->out, "\n");
    }
    table->held.count = 0;
}

static void add_cell(cli_table *table, const char *text, bool number) {
    if (table->shown[table->next] && table->csv) {
        if (number)
            put(table->out, text);
        else
            bzi_text_write(NULL, text, BZI_FORMAT_CSV, output_write, table->out);
        put(table->out, table->next == table->last_shown ? "\n" : ",");
    } else if (table->shown[table->next]) {
        text = *text ? text : "-";
        list_append(table->out->name ? &table->held : &table->out->buffer, text, strlen(text) + 1,
                    1);
    }
    table->next = (table->next + 1) % table->count;
    if (table->next == 0 && table->held.count > HELD_BYTES)
        table_flush(table);
}

void table_text(cli_table *table, const char *text) {
    add_cell(table, text ? text : "", false);
}

void print_briefly(double value, char text[BZI_NUMBER_BYTES]) {
    if (value == (double)(uint32_t)fmin(fabs(value), UINT32_MAX))
        bzi_number_print(value, text);
    else
        snprintf(text, BZI_NUMBER_BYTES, "%.*g", BRIEF_DIGITS, value);
}

void table_number(cli_table *table, double value) {
    char text[BZI_NUMBER_BYTES] = "";
    if (!isnan(value) && table->shown[table->next] && table->brief)
        print_briefly(value, text);
    else if (!isnan(value) && table->shown[table->next])
        bzi_number_print(value, text);
    add_cell(table, text, true);
}

/* Far from the origin that takes more digits, and near it fewer. */
void table_length(cli_table *table, double value) {
    if (!table->brief || !isnormal(value) || !isnormal(table->size)) {
        table_number(table, value);
        return;
    }
    char text[BZI_NUMBER_BYTES] = "0";
    int digits = BRIEF_DIGITS + (int)(floor(log10(fabs(value))) - floor(log10(table->size)));
    if (digits > 0)
        snprintf(text, sizeof text, "%.*g", digits < 17 ? digits : 17, value);
    add_cell(table, text, true);
}

void table_point(cli_table *table, const double *point, int dim) {
    for (int k = 0; k < 3; k++)
        table_length(table, k < dim ? point[k] : NAN);
}

void table_start(cli_table *table, cli_output *out, cli_format format, const cli_column *columns,
                 size_t count) {
    *table = (cli_table){out, format == FORMAT_CSV, is_brief(out, format), .count = count};
    for (size_t i = 0; i < count; i++) {
        table->shown[i] = columns[i].shown;
        if (columns[i].shown)
            table->last_shown = i;
    }
    for (size_t i = 0; i < count; i++)
        table_text(table, columns[i].name);
}

cli_table table_part(const cli_table *table, cli_output *out) {
    cli_table part = *table;
    part.out = out;
    part.held = (cli_list){0};
    return part;
}

void table_take(cli_table *table, cli_output *part) {
    if (table->csv)
        put_bytes(table->out, part->buffer.items, part->buffer.count);
    else
        list_append(&table->held, part->buffer.items, part->buffer.count, 1);
    part->buffer.count = 0;
}

void table_finish(cli_table *table) {
    table_flush(table);
    list_free(&table->held);
}
