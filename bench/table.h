/* Tables of results, as aligned text, CSV or JSON. Cells are added left to right, row after row:
 *
 *     static const table_column columns[] = {{"family"}, {"pairs"}, {"ns", 1}};
 *     table *t = table_new("speed", "Time for a pair", columns, COUNT(columns));
 *     table_text(t, "cubic"), table_number(t, 100), table_number(t, 512.25);
 *     table_print(t, options->format);
 *
 * In CSV a blank line parts the tables. JSON is one object, {"speed": [{"family": ...}, ...]}. */
#ifndef BENCH_TABLE_H
#define BENCH_TABLE_H

#include "bench.h"

enum {
    TABLE_SCIENTIFIC = -1 /* as a column's decimals: such as 1.2e-05 */
};

typedef struct {
    const char *name;
    int decimals; /* of a number in the text format; CSV and JSON have all digits */
} table_column;

typedef struct table table;

/* The arguments must last as long as the table. */
table *table_new(const char *name, const char *title, const table_column *columns, size_t count);

/* Copies UTF-8 text, which stays text in every format. */
void table_text(table *t, const char *text);

/* A number that is not finite leaves the cell empty. */
void table_number(table *t, double number);

/* Prints the table to standard output, and frees it. */
void table_print(table *t, bench_format format);

/* Ends the output, after the last table. */
void table_end_output(bench_format format);

#endif
