/* libbzisect-io reads files into named paths, and writes paths. The rules of <bzisect.h> hold.
 *
 *     bzi_drawing_load(context, NULL, "part.svg", &drawing);
 *     bzi_drawing_paths(context, drawing, &paths, &count);
 *     bzi_drawing_name(drawing, i);
 */
#ifndef BZISECT_IO_H
#define BZISECT_IO_H

#include <bzisect.h>
#include <bzisect/surface.h>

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
 *   "threads"     reads a whole font on this many: 1 by default, 0 for one per processor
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
    BZI_SHAPE_POINT, /* as a curve or path, it is a line of no length */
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
 * with BZI_ERROR_ARGUMENT, naming the shape, unless each is a path, curve, limit curve or point. */
BZI_API bzi_status bzi_drawing_paths(bzi_context *context, bzi_drawing *drawing,
                                     bzi_path *const **paths, size_t *count);

/* The same for one shape. */
BZI_API bzi_status bzi_drawing_path(bzi_context *context, bzi_drawing *drawing, size_t shape,
                                    const bzi_path **path);

/* The same for a surface, which is made when it is first asked for, and fails as making one does.
 * Fails with BZI_ERROR_ARGUMENT for a shape of another kind. */
BZI_API bzi_status bzi_drawing_surface(bzi_context *context, bzi_drawing *drawing, size_t shape,
                                       const bzi_surface **surface);

/* In UTF-8, or null unless the drawing is named. It lasts until the drawing's next name. */
BZI_API const char *bzi_drawing_name(bzi_drawing *drawing, size_t shape);

/* Null in a format without layers. */
BZI_API const char *bzi_drawing_layer(const bzi_drawing *drawing, size_t shape);

BZI_API bzi_shape_kind bzi_drawing_kind(const bzi_drawing *drawing, size_t shape);

/* Each gives what a shape was made of, or null for a shape of another kind. */
BZI_API const bzi_curve *bzi_drawing_curve(const bzi_drawing *drawing, size_t shape);
BZI_API const bzi_scheme *bzi_drawing_scheme(const bzi_drawing *drawing, size_t shape);
BZI_API const bzi_net *bzi_drawing_net(const bzi_drawing *drawing, size_t shape);
BZI_API const double *bzi_drawing_point(const bzi_drawing *drawing, size_t shape);
BZI_API const bzi_linear *bzi_drawing_linear(const bzi_drawing *drawing, size_t shape);

/* Fails with BZI_ERROR_SYNTAX if the file names a rule that is unknown. */
BZI_API bzi_status bzi_drawing_fill(bzi_context *context, const bzi_drawing *drawing, size_t shape,
                                    bzi_fill *fill);

/* ---- Streams of pairs, as JSON Lines ---- */

/* Cuts text into lines as it arrives, in any Unicode encoding and with any line ends. */
typedef struct bzi_lines bzi_lines;

/* This struct will never change. */
typedef struct {
    const char *text; /* terminated; null if it was longer than BZI_MAX_INPUT_BYTES */
    size_t length;
    size_t number; /* counted from 1 */
} bzi_line;

BZI_API bzi_status bzi_lines_new(bzi_context *context, bzi_lines **lines);

/* Null is allowed. */
BZI_API void bzi_lines_free(bzi_lines *lines);

/* Takes the next bytes, or none for the end, and gives the lines that they complete, less blank
 * ones. They last until the next call. Fails with BZI_ERROR_SYNTAX for broken UTF-16 or UTF-32.
 * After a failure the rest of the stream is lost. */
BZI_API bzi_status bzi_lines_feed(bzi_context *context, bzi_lines *lines, const void *bytes,
                                  size_t size, const bzi_line **whole, size_t *count);

/* A line {"id", "a", "b", "eps", "op"}. All that it points to lasts until it parses another. Only
 * bzi_request_new() makes one, so later releases may add members. */
typedef struct {
    const char *id;     /* as JSON, just as it was written; "null" if there is none */
    const char *name;   /* the same, but a string is without its quotes and escapes */
    bzi_drawing *a, *b; /* only to be read; b is null if there is none */
    double eps;         /* NaN if there is none */
    const char *op;     /* or null */
} bzi_request;

/* The reader must last as long as the request. */
BZI_API bzi_status bzi_request_new(bzi_context *context, const bzi_reader *reader,
                                   bzi_request **request);

/* Null is allowed. */
BZI_API void bzi_request_free(bzi_request *request);

/* Fails like bzi_drawing_parse(), and then leaves no drawings, but the id if it can be made out. */
BZI_API bzi_status bzi_request_parse(bzi_context *context, bzi_request *request,
                                     const bzi_line *line);

/* ---- Writing ---- */

/* Later releases may add formats. */
typedef enum {
    BZI_FORMAT_PATH_DATA, /* as in SVG; of a drawing, a line for each shape */
    BZI_FORMAT_SVG,
    BZI_FORMAT_JSON, /* as it is read */
    BZI_FORMAT_DXF,
    BZI_FORMAT_CSV /* only for text */
} bzi_format;

/* Takes the next bytes. Returning false makes the call fail with BZI_ERROR_FILE. */
typedef bool bzi_write_fn(const char *bytes, size_t size, void *data);

/* Writes a path as path data or JSON. Numbers read back to the same double, and arcs stay arcs, to
 * within rounding. Where path data has no command for a curve, it gets cubics within `tolerance`,
 * and JSON the curve itself. A limit curve with no Bézier form becomes chords. A tolerance of 0
 * means 2^-30 of the path's size for cubics and 2^-20 for chords. This ends the life of the
 * context's segments, approximation and polylines. Fails with BZI_ERROR_DIMENSION for path data in
 * 3D, with BZI_ERROR_ARGUMENT for another format, and for a bad tolerance. After a failure, part
 * may have been written. */
BZI_API bzi_status bzi_path_write(bzi_context *context, const bzi_path *path, bzi_format format,
                                  double tolerance, bzi_write_fn *write, void *data);

/* The same for a drawing, in any format but CSV. Fails also like bzi_drawing_paths(). */
BZI_API bzi_status bzi_drawing_write(bzi_context *context, bzi_drawing *drawing, bzi_format format,
                                     double tolerance, bzi_write_fn *write, void *data);

/* Writes text so that it stays text: as a JSON string, as SVG content or the inside of an attribute
 * in double quotes, or as a CSV field that no spreadsheet runs as a formula. What is not UTF-8
 * becomes U+FFFD. Fails with BZI_ERROR_ARGUMENT for another format. The context may be null. */
BZI_API bzi_status bzi_text_write(bzi_context *context, const char *text, bzi_format format,
                                  bzi_write_fn *write, void *data);

/* Makes an empty drawing. Fails with BZI_ERROR_DIMENSION unless dim is 2 or 3. */
BZI_API bzi_status bzi_drawing_new(bzi_context *context, int dim, bzi_drawing **drawing);

/* Adds a copy of a path, and of its name unless that is null. If the path was made from a `shape`
 * of another drawing, give that as the `model`: it then keeps the layer, units, elevation and
 * traits, and a part of a Bézier curve stays one. Fails with BZI_ERROR_DIMENSION for 2D in 3D. */
BZI_API bzi_status bzi_drawing_add(bzi_context *context, bzi_drawing *drawing, const bzi_path *path,
                                   const char *name, const bzi_drawing *model, size_t shape);

/* In DXF, points are on a layer of their own. Fails with BZI_ERROR_NUMBER unless it is finite. */
BZI_API bzi_status bzi_drawing_add_point(bzi_context *context, bzi_drawing *drawing,
                                         const double *point);

#endif
