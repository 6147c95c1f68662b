/* Rows of results as CSV, or as text in aligned columns. On a terminal, text is brief: numbers have
 * about 7 digits, and long names are cut so that a row fits 100 columns. */
#ifndef CLI_WRITE_TABLE_H
#define CLI_WRITE_TABLE_H

#include "write/formats.h"

#define MAX_COLUMNS 24

/* Every row fills every column in order, and a column that is not shown drops its cells. */
typedef struct {
    const char *name;
    bool shown;
} cli_column;

typedef struct {
    cli_output *out;
    bool csv, brief;
    double size;                    /* of the drawing, whose lengths a brief table rounds by it */
    size_t count, next, last_shown; /* of columns */
    bool shown[MAX_COLUMNS];
    size_t widths[MAX_COLUMNS];
    cli_list held; /* terminated cells of text, waiting for the widths to be known */
} cli_table;

static inline bool is_brief(const cli_output *out, cli_format format) {
    return format == FORMAT_TEXT && out->terminal;
}

/* Writes the header. */
void table_start(cli_table *table, cli_output *out, cli_format format, const cli_column *columns,
                 size_t count);

/* Null leaves the cell blank. */
void table_text(cli_table *table, const char *text);

/* NaN leaves the cell blank. A length may also be a coordinate. */
void table_number(cli_table *table, double value);
void table_length(cli_table *table, double value);

/* Three cells: x, y and z. */
void table_point(cli_table *table, const double *point, int dim);

/* A number as a brief table shows it. */
void print_briefly(double value, char text[BZI_NUMBER_BYTES]);

/* A table of the same columns, with no header, whose rows gather in an output without a file. */
cli_table table_part(const cli_table *table, cli_output *out);

/* Moves such rows to the table. */
void table_take(cli_table *table, cli_output *part);

/* Writes the whole rows that are held. */
void table_flush(cli_table *table);

/* Flushes and frees. A table of all zeros is allowed. */
void table_finish(cli_table *table);

#endif
