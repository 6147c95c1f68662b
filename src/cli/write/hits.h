/* Hits as JSON and as rows of a table. */
#ifndef CLI_WRITE_HITS_H
#define CLI_WRITE_HITS_H

#include "read/operand.h"
#include "write/table.h"

enum {
    HIT_KINDS = BZI_OVERLAP + 1
};

/* Two operands, and where they meet. On a surface, a hit's t is its u. */
typedef struct {
    const cli_operand *a, *b; /* the same for one against itself */
    const bzi_hit *items;
    size_t count;
    const double *v; /* v and v_end of each, if B has a surface */
} cli_hits;

const char *kind_name(bzi_kind kind);

/* The member "hits" of an object. */
void put_json_hits(cli_output *out, const cli_hits *hits);

/* For null, the table is for the lines of `pairs`, each with an id and perhaps an error. */
void start_hit_table(cli_table *table, cli_output *out, cli_format format, const cli_hits *hits);

void add_hit_rows(cli_table *table, const char *id, const cli_hits *hits);

/* Adds to a count for each kind. */
static inline void count_hits(const cli_hits *hits, size_t *counts) {
    for (size_t i = 0; i < hits->count; i++)
        counts[hits->items[i].kind]++;
}

static inline size_t total_hits(const size_t *counts) {
    return counts[BZI_TRANSVERSAL] + counts[BZI_TANGENT] + counts[BZI_OVERLAP];
}

/* Such as "3 hits: 2 transversal, 1 tangent". */
void put_hit_counts(cli_output *out, const size_t *counts);

#endif
