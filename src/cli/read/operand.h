/* An operand: a drawing from a file, from standard input or from the text itself. */
#ifndef CLI_READ_OPERAND_H
#define CLI_READ_OPERAND_H

#include "base/box.h"
#include "base/list.h"
#include "base/message.h"

#define KIND(kind) (1u << BZI_SHAPE_##kind)
#define LINEAR_KINDS (KIND(LINE) | KIND(RAY) | KIND(PLANE))

/* A drawing, with what is often asked of it. */
typedef struct {
    bzi_drawing *drawing;
    const char *source; /* its name in messages */
    size_t count;       /* of shapes */
    int dim;
    unsigned traits;
    unsigned kinds;         /* a bit for each that a shape has */
    const bzi_curve *curve; /* if it is one Bézier curve or point, without a name */
    cli_box box;            /* round the control points */
} cli_operand;

void operand_set(cli_operand *operand, bzi_drawing *drawing, const char *source);

/* Reads an argument of the command line and reports its warnings. Messages call inline text
 * `label`. Free the drawing whether or not this succeeds. */
bool read_operand(bzi_context *context, bzi_reader *reader, const char *argument, const char *label,
                  cli_operand *operand);

static inline bool is_named(const cli_operand *operand) {
    return operand->traits & BZI_DRAWING_NAMED;
}

/* Every shape has a path: none is a surface, line, ray or plane. */
static inline bool has_only_paths(const cli_operand *operand) {
    return !(operand->kinds & (LINEAR_KINDS | KIND(SURFACE)));
}

/* Results on it have a segment. */
static inline bool has_segments(const cli_operand *operand) {
    return is_named(operand) || operand->kinds & (KIND(PATH) | KIND(LIMIT_CURVE));
}

/* Null unless the operand is named. It lasts until the operand's next name. */
static inline const char *shape_name(const cli_operand *operand, size_t shape) {
    return bzi_drawing_name(operand->drawing, shape);
}

static inline bzi_shape_kind shape_kind(const cli_operand *operand, size_t shape) {
    return bzi_drawing_kind(operand->drawing, shape);
}

/* Adds the operand and the shape to the context's message. Returns false. */
bool blame_shape(bzi_context *context, const cli_operand *operand, size_t shape);

/* As the library's functions, but they name the place of a failure and return null or false. */
const bzi_path *shape_path(bzi_context *context, const cli_operand *operand, size_t shape);
bzi_path *const *operand_paths(bzi_context *context, const cli_operand *operand);

#endif
