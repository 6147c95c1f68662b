/* What a plot shows. */
#ifndef CLI_WRITE_PICTURE_H
#define CLI_WRITE_PICTURE_H

#include "write/hits.h"

/* The chords of subdivision. All zeros is none. */
typedef struct {
    cli_list ends; /* x and y of both ends of each, up to a limit */
    size_t seen;
} cli_chords;

/* Each is drawn as a dashed line from `point` to `point_b`, with a ring at both. Of the rest only
 * path_a is read, to find a glyph. */
typedef struct {
    const char *label; /* in the legend; null for none */
    const bzi_nearest *items;
    size_t count;
} cli_gaps;

/* Only the operands of `hits` must be set. */
typedef struct {
    cli_hits hits;
    const char *kind_labels[HIT_KINDS]; /* in the legend; null leaves a kind out of it */
    cli_gaps gaps[2];
    const cli_chords *chords;
    const cli_operand *parts;  /* drawn in place of A, in alternating colours */
    const cli_operand *result; /* drawn beside the operands; of glyphs, one shape for each */
    bool fills_a, fills_b;     /* the result is filled if A is */
} cli_picture;

static inline cli_picture picture_of_hits(const cli_hits *hits) {
    return (cli_picture){
        *hits, {kind_name(BZI_TRANSVERSAL), kind_name(BZI_TANGENT), kind_name(BZI_OVERLAP)}};
}

#endif
