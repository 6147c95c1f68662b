/* What a drawing holds, whichever format it came in, and how a format's reader fills it. */
#ifndef BZI_IO_BASE_DRAWING_H
#define BZI_IO_BASE_DRAWING_H

#include "io/base/memory.h"

/* A shape's name, after those of the copies or lists that hold it: "outer/inner". Shapes share the
 * outer names, so that long ones cost no memory for each. All of it lives in the drawing's arena.
 */
typedef struct bzi_name {
    const char *text;
    const struct bzi_name *outer;
} bzi_name;

/* It lives in the drawing's arena. */
typedef struct {
    const char *name;
    int colour; /* DXF's index, or 0 */
} bzi_layer;

/* What a shape is made of, unless it is a path. */
typedef struct {
    bzi_scheme *scheme;   /* with its net */
    bzi_surface *surface; /* null until it is needed */
    union {
        bzi_curve curve; /* for a point, one of no length */
        bzi_linear linear;
        struct {
            bzi_net net;
            const double *weights;
            bzi_knots knots[2]; /* without values for a Bézier patch */
        };
    };
} bzi_definition;

typedef struct {
    bzi_shape_kind kind;
    bool unknown_fill;          /* its file names a rule that is neither */
    bool even_odd;              /* its fill rule; else nonzero */
    bzi_name name;              /* its text is null unless the drawing is named */
    const bzi_layer *layer;     /* or null */
    bzi_definition *definition; /* null for a path */
} bzi_shape;

/* All zeros is an empty drawing. A format's reader sets the first five members. */
struct bzi_drawing {
    int dim;
    unsigned traits;
    double elevation;
    int units;             /* DXF's $INSUNITS, or 0 */
    bool names_by_layer;   /* a name starts with that of the shape's layer, which each has */
    bzi_array shapes;      /* of bzi_shape */
    bzi_array paths;       /* of bzi_path *; for a defined shape, null until it is needed */
    size_t segments;       /* in its path data, for the limit */
    bzi_array joined_name; /* has room for the longest */
    bzi_arena arena;
};

static inline bzi_shape *shape_at(const bzi_drawing *drawing, size_t index) {
    return (bzi_shape *)drawing->shapes.items + index;
}

static inline bzi_path **path_at(const bzi_drawing *drawing, size_t index) {
    return (bzi_path **)drawing->paths.items + index;
}

/* Adds a shape with this name, layer and fill rule, and returns its empty path, which has the
 * drawing's dimension and belongs to the drawing. */
bzi_path *bzi_start_path(bzi_reading *reading, bzi_drawing *drawing, bzi_shape shape);

/* Takes back the latest bzi_start_path(). */
static inline void bzi_drop_last_path(bzi_drawing *drawing) {
    drawing->shapes.count = --drawing->paths.count;
    bzi_path_free(*path_at(drawing, drawing->paths.count));
}

/* Adds a shape of another kind, and returns its empty definition. */
bzi_definition *bzi_start_definition(bzi_reading *reading, bzi_drawing *drawing, bzi_shape shape);

/* Empties the drawing, keeping some memory for the next. */
void bzi_drawing_clear(bzi_drawing *drawing);

/* Frees what the drawing holds, but not itself. */
void bzi_drawing_release(bzi_drawing *drawing);

#endif
