#include "table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <bzisect/io.h>

/* Holds the largest double with its decimals. */
enum {
    NUMBER_BYTES = 352
};

typedef struct {
    char *text;    /* null for a number */
    double number; /* not finite for an empty cell */
} cell;

struct table {
    const char *name, *title;
    const table_column *columns;
    size_t width, count;
    cell *cells;
};

static size_t tables_printed;

static void append(table *t, const char *text, double number) {
    t->cells = realloc(t->cells, (t->count + 1) * sizeof *t->cells);
    if (!t->cells)
        bench_fail("out of memory");
    t->cells[t->count++] =
        (cell){text ? memcpy(bench_alloc(strlen(text) + 1, 1), text, strlen(text)) : NULL, number};
}

table *table_new(const char *name, const char *title, const table_column *columns, size_t count) {
    table *t = bench_alloc(1, sizeof *t);
    *t = (table){name, title, columns, count};
    for (size_t c = 0; c < count; c++)
        table_text(t, columns[c].name);
    return t;
}

void table_text(table *t, const char *text) {
    append(t, text, NAN);
}

void table_number(table *t, double number) {
    append(t, NULL, number);
}

/* A cell of the text format. */
static const char *shown(const table *t, size_t index, char buffer[NUMBER_BYTES]) {
    const cell *c = &t->cells[index];
    int decimals = t->columns[index % t->width].decimals;
    if (!isfinite(c->number))
        return c->text ? c->text : "-";
    if (decimals == TABLE_SCIENTIFIC)
        snprintf(buffer, NUMBER_BYTES, "%.1e", c->number);
    else
        snprintf(buffer, NUMBER_BYTES, "%.*f", decimals, c->number);
    return buffer;
}

static int characters(const char *text) {
    int count = 0;
    for (; *text; text++)
        count += (*text & 0xC0) != 0x80;
    return count;
}

static void print_text(const table *t) {
    char buffer[NUMBER_BYTES];
    size_t count = t->count;
    int *widths = bench_alloc(t->width, sizeof *widths);
    for (size_t i = 0; i < count; i++) {
        int width = characters(shown(t, i, buffer));
        if (width > widths[i % t->width])
            widths[i % t->width] = width;
    }
    printf("%s%s\n\n", tables_printed ? "\n" : "", t->title);
    for (size_t i = 0; i < count; i++) {
        size_t column = i % t->width;
        const char *text = shown(t, i, buffer);
        bool left = t->width + column < count && t->cells[t->width + column].text;
        int padding = widths[column] - characters(text);
        printf("%*s", left ? 0 : padding, "");
        bench_write_plain(text, stdout);
        if (column + 1 < t->width)
            printf("%*s  ", left ? padding : 0, "");
        else
            putchar('\n');
    }
    free(widths);
}

static bool print_bytes(const char *bytes, size_t size, void *file) {
    return fwrite(bytes, 1, size, file) == size;
}

static void print_cell(const cell *c, bzi_format format) {
    char number[BZI_NUMBER_BYTES];
    if (c->text)
        bzi_text_write(NULL, c->text, format, print_bytes, stdout);
    else if (isfinite(c->number))
        print_bytes(number, bzi_number_print(c->number, number), stdout);
    else if (format == BZI_FORMAT_JSON)
        fputs("null", stdout);
}

static void print_csv(const table *t) {
    fputs(tables_printed ? "\n" : "", stdout);
    for (size_t i = 0; i < t->count; i++) {
        print_cell(&t->cells[i], BZI_FORMAT_CSV);
        putchar((i + 1) % t->width ? ',' : '\n');
    }
}

static void print_json(const table *t) {
    printf("%s\"%s\": [", tables_printed ? ",\n" : "{", t->name);
    for (size_t i = t->width; i < t->count; i++) {
        size_t column = i % t->width;
        fputs(column ? ", " : i == t->width ? "\n  {" : ",\n  {", stdout);
        print_cell(&t->cells[column], BZI_FORMAT_JSON);
        fputs(": ", stdout);
        print_cell(&t->cells[i], BZI_FORMAT_JSON);
        fputs(column + 1 == t->width ? "}" : "", stdout);
    }
    fputs("\n]", stdout);
}

void table_print(table *t, bench_format format) {
    static void (*const printers[])(const table *) = {
        [FORMAT_TEXT] = print_text, [FORMAT_CSV] = print_csv, [FORMAT_JSON] = print_json};
    bench_wipe_progress();
    printers[format](t);
    fflush(stdout);
    tables_printed++;
    while (t->count)
        free(t->cells[--t->count].text);
    free(t->cells);
    free(t);
}

void table_end_output(bench_format format) {
    if (format == FORMAT_JSON)
        puts(tables_printed ? "}" : "{}");
    if (fflush(stdout) != 0 || ferror(stdout))
        bench_fail("cannot write to standard output");
}
