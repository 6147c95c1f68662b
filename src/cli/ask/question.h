/* The questions that a command, or a line of `pairs`, puts to two operands. */
#ifndef CLI_ASK_QUESTION_H
#define CLI_ASK_QUESTION_H

#include "base/workers.h"
#include "write/picture.h"

/* Without a given eps: this fraction of the operands' size, but at most the second of the smaller
 * one's, so that a long line cannot blur a small curve. */
#define DEFAULT_EPS 1e-9
#define MOST_DEFAULT_EPS 1e-6

/* A question's operands and settings, and its latest answer, which may live in the context. */
typedef struct {
    bzi_context *context;
    const cli_workers *workers; /* for glyphs */
    const cli_operand *a, *b;   /* the same if there is no B */
    double eps, within;         /* NaN if not given */
    double tolerance;           /* of writing; 0 if not given */
    const char *op;             /* or null */
    const bzi_fill *fill;       /* for every shape, or null for each one's own */
    bool clockwise;

    char warning[160];
    cli_hits hits;
    cli_list found, details; /* chars: each question keeps its own types here */
    cli_output text;
    double distance;
} cli_meeting;

typedef struct {
    bool (*solve)(cli_meeting *meeting);

    /* The answer as the members of an object. */
    void (*put_json)(cli_output *out, const cli_meeting *meeting);

    /* For null, the table is for the lines of `pairs`: the first column is "id", the last "error".
     */
    void (*start_table)(cli_table *table, cli_output *out, cli_format format,
                        const cli_meeting *meeting);
    void (*add_rows)(cli_table *table, const char *id, const cli_meeting *meeting);

    /* It may use the meeting's memory, so it comes after all else. */
    cli_picture (*picture)(cli_meeting *meeting);
} cli_question;

extern const cli_question hits_question, nearest_question, winding_question, boolean_question;

/* Forgets the latest answer, checks the dimensions, and solves. */
bool ask(const cli_question *question, cli_meeting *meeting);

/* Replaces an eps of NaN by the default, and sets the warning if doubles cannot honour it. */
void settle_eps(cli_meeting *meeting);

/* Fails if the file names an unknown rule. */
bool shape_fill(const cli_meeting *meeting, const cli_operand *operand, size_t shape,
                bzi_fill *fill);

/* In DXF a hole is a shape of its own, so the even-odd rule is for all the shapes together. */
static inline bool is_one_region(const cli_meeting *meeting, const cli_operand *operand) {
    return meeting->fill && *meeting->fill == BZI_FILL_EVEN_ODD &&
           bzi_drawing_layer(operand->drawing, 0);
}

/* All the shapes as one path. Free `made`, which stays null if there is only one. */
const bzi_path *joined_path(bzi_context *context, const cli_operand *operand, bzi_path **made);

static inline void keep(cli_list *chars, const void *items, size_t size) {
    list_append(chars, items, size, 1);
}

/* A meeting with the same operands and settings and no answer, for a task on one of the workers. */
cli_meeting worker_meeting(const cli_meeting *meeting, size_t worker);

void meeting_free(cli_meeting *meeting);

#endif
