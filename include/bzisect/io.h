/* libbzisect-io reads files into named paths, and writes paths. The rules of <bzisect.h> hold.
 *
 *     bzi_drawing_load(context, NULL, "part.svg", &drawing);
 *     bzi_drawing_paths(context, drawing, &paths, &count);
 *     bzi_drawing_name(drawing, i);
 */
#ifndef BZISECT_IO_H
#define BZISECT_IO_H

#include <bzisect.h>

/* Of a file, or of one line of pairs. A million cubics at full precision take about 120 MB. */
#define BZI_MAX_INPUT_BYTES ((size_t)128 << 20)

/* ---- Reading ---- */

/* How to read. Wherever a reader is taken, null means the defaults. */
typedef struct bzi_reader bzi_reader;

/* Numbered shapes of one dimension. A drawing serves one thread at a time, except through the
 * functions that take it as const. */
typedef struct bzi_drawing bzi_drawing;

/* Told of something that was left out or guessed. `line` counts from 1, and is 0 if there is none.
 * The message lasts for the call. */
typedef void bzi_warning_fn(size_t line, const char *message, void *data);

BZI_API bzi_status bzi_reader_new(bzi_context *context, bzi_reader **reader);

/* Null is allowed. */
BZI_API void bzi_reader_free(bzi_reader *reader);

/* Null, the default, drops the warnings. */
BZI_API bzi_status bzi_reader_set_warnings(bzi_context *context, bzi_reader *reader,
                                           bzi_warning_fn *warn, void *data);

/* Sets an option. Formats that it does not concern ignore it. Those marked + add up when repeated.
 *
 *   "painted"     "true" leaves out SVG shapes that have neither fill nor stroke
 *   "layer" +     reads only this layer of a DXF drawing
 *   "join"        joins DXF entities whose ends are this near; by default 1e-9 of the size
 *   "glyph" +     reads only this glyph of a font
 *   "text"        lays out this UTF-8 text in the font
 *   "variation" + chooses an instance of a variable font, as in "wght=700"
 *   "face"        chooses a font of a collection, counted from 0
 *
 * Fails with BZI_ERROR_ARGUMENT for another name, or a value of the wrong kind. */
BZI_API bzi_status bzi_reader_set(bzi_context *context, bzi_reader *reader, const char *option,
                                  const char *value);

/* Reads a file, or standard input if `file` is null. The content tells the format and the encoding.
 * Fails with BZI_ERROR_FILE if it cannot be read, BZI_ERROR_SYNTAX if it is malformed,
 * BZI_ERROR_LIMIT if it is too large, and as the core library does for a bad curve. The message
 * gives the place in the file, but not its name. */
BZI_API bzi_status bzi_drawing_load(bzi_context *context, const bzi_reader *reader,
                                    const char *file, bzi_drawing **drawing);

/* The same for bytes in memory. */
BZI_API bzi_status bzi_drawing_parse(bzi_context *context, const bzi_reader *reader,
                                     const void *bytes, size_t size, bzi_drawing **drawing);

/* Frees a drawing and all that it has handed out. Null is allowed. */
BZI_API void bzi_drawing_free(bzi_drawing *drawing);

/* ---- What a drawing holds ----
 *
 * Shapes are counted from 0. For a null drawing or a shape that it does not have, the functions
 * without a status give 0 or null. */

typedef enum {
    BZI_DRAWING_NAMED = 1,  /* a document or a list, whose shapes have names; else a single shape */
    BZI_DRAWING_Y_DOWN = 2, /* y points down when it is shown, as in SVG */
    BZI_DRAWING_SEPARATE = 4, /* each shape stands alone, as a font's glyphs do */
    BZI_DRAWING_Y_UP = 8      /* y points up, as in DXF and fonts, so SVG output is mirrored */
} bzi_drawing_trait;

/* Later releases may add kinds. */
typedef enum {
    BZI_SHAPE_NONE,
    BZI_SHAPE_PATH,        /* also a NURBS */
    BZI_SHAPE_CURVE,       /* one Bézier curve */
    BZI_SHAPE_LIMIT_CURVE, /* a polygon and a scheme */
    BZI_SHAPE_SURFACE,
    BZI_SHAPE_POINT,
    BZI_SHAPE_LINE,
    BZI_SHAPE_RAY,
    BZI_SHAPE_PLANE
} bzi_shape_kind;

BZI_API size_t bzi_drawing_count(const bzi_drawing *drawing);

/* 2 or 3; it may be 0 for an empty drawing. */
BZI_API int bzi_drawing_dim(const bzi_drawing *drawing);

/* The bzi_drawing_trait values that hold, added up. */
BZI_API unsigned bzi_drawing_traits(const bzi_drawing *drawing);

/* The z at which a 2D drawing lay in its file. */
BZI_API double bzi_drawing_elevation(const bzi_drawing *drawing);

/* Writes a box that holds every control point, dim numbers to each corner. Lines, rays and planes
 * are left out. Returns false, writing nothing, if there is nothing to hold. */
BZI_API bool bzi_drawing_box(const bzi_drawing *drawing, double *least, double *greatest);

/* Gives a path for each shape, ready for bzi_scene_intersect(). They belong to the drawing. Fails
 * with BZI_ERROR_ARGUMENT, naming the shape, unless each is a path, curve or limit curve. */
BZI_API bzi_status bzi_drawing_paths(bzi_context *context, bzi_drawing *drawing,
                                     bzi_path *const **paths, size_t *count);

/* The same for one shape. */
BZI_API bzi_status bzi_drawing_path(bzi_context *context, bzi_drawing *drawing, size_t shape,
                                    const bzi_path **path);

/* In UTF-8, or null unless the drawing is named. It lasts until the drawing's next name. */
BZI_API const char *bzi_drawing_name(bzi_drawing *drawing, size_t shape);

/* Null in a format without layers. */
BZI_API const char *bzi_drawing_layer(const bzi_drawing *drawing, size_t shape);

BZI_API bzi_shape_kind bzi_drawing_kind(const bzi_drawing *drawing, size_t shape);

/* Each gives what a shape was made of, or null for a shape of another kind. */
BZI_API const bzi_curve *bzi_drawing_curve(const bzi_drawing *drawing, size_t shape);
BZI_API const bzi_scheme *bzi_drawing_scheme(const bzi_drawing *drawing, size_t shape);
BZI_API const bzi_net *bzi_drawing_net(const bzi_drawing *drawing, size_t shape);

#endif
