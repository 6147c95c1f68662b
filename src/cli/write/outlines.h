/* Polylines, nets and polynomial curves, in every format. */
#ifndef CLI_WRITE_OUTLINES_H
#define CLI_WRITE_OUTLINES_H

#include "read/operand.h"
#include "write/table.h"

#define WRITES_OUTLINES (1u << FORMAT_SVG | 1u << FORMAT_PATH)

typedef enum {
    OUTLINE_FLATTENED,
    OUTLINE_REFINED,
    OUTLINE_APPROXIMATED
} cli_outline_kind;

/* Takes outlines of one kind, shape by shape. */
typedef struct {
    cli_output *out;
    cli_format format;
    cli_outline_kind kind;
    const cli_operand *drawing;
    bzi_context *context;
    cli_table table;
    const char *name;       /* of the current shape, or null */
    size_t subpath, pieces; /* the current one of the shape; how many have been written */
    size_t points;          /* in all */
    double error;           /* the largest of any piece */
    int dim;                /* of the points that are written */
    cli_list lifted;        /* the points of a polyline, with the drawing's elevation */
    bzi_drawing *made;      /* for a format that the library writes */
    bzi_path *path;         /* its current shape */
    bzi_status status;      /* of building that */
} cli_outlines;

/* Makes one shape's outlines and adds them. A failure names the shape. */
typedef bool cli_outline_fn(cli_outlines *outlines, size_t shape, void *data);

/* Writes what `make` gives for each shape. The first five members of `outlines` must be set. */
bool write_outlines(cli_outlines *outlines, cli_outline_fn *make, void *data);

void add_polyline(cli_outlines *outlines, const bzi_polyline *given);

/* `error` is NaN if there is no bound. */
void add_net(cli_outlines *outlines, const bzi_net *net, int depth, double error);

/* Pieces joined end to end, which start a subpath or go on from those before. */
void add_pieces(cli_outlines *outlines, const bzi_curve *pieces, size_t count, double error,
                bool start);

void end_subpath(cli_outlines *outlines, bool closed);

#endif
