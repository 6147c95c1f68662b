/* Boolean operations on plane shapes, and clipping paths by them.
 *
 * A result is a new path of closed contours, to be freed with bzi_path_free(). It winds once round
 * what is inside and not at all round the rest, so either fill rule draws it. Its contours may
 * touch but never cross, and each has the inside on one side only. A segment that nothing meets
 * comes back bit for bit, and any other as sections of itself; a limit curve with no Bézier form
 * comes back as chords. A contour that nothing meets keeps its start point and its place in order.
 *
 * Each function fails with BZI_ERROR_DIMENSION in 3D, with BZI_ERROR_ARGUMENT for an unknown
 * operation or rule, with BZI_ERROR_NUMBER or BZI_ERROR_TOLERANCE for a bad eps, with
 * BZI_ERROR_LIMIT at the work limit or if the outlines come to more than BZI_MAX_PATH_PIECES
 * pieces, and with BZI_ERROR_CANCELLED. No arrangement of the outlines is an error. */
#ifndef BZISECT_BOOLEAN_H
#define BZISECT_BOOLEAN_H

#include <bzisect/path.h>

#define BZI_NONE UINT32_MAX

typedef enum {
    BZI_UNION,
    BZI_INTERSECTION,
    BZI_DIFFERENCE, /* what is in A and not in B */
    BZI_XOR
} bzi_operation;

/* What a path fills. Each open subpath is closed by a line. This struct will never change. */
typedef struct {
    const bzi_path *path;
    bzi_fill fill;
} bzi_filled_path;

/* All zeros, or a null pointer, gives the defaults. The size will never change. */
typedef struct {
    double eps;     /* how far outlines may be moved to clear away detail; 0 for the least */
    bool clockwise; /* outer contours turn from +y to +x, as in TrueType, and not as in CFF */
    bool nesting;   /* the report is to say which contour lies in which */
    uint8_t reserved[22];
} bzi_boolean_options;

/* Where a segment of a result came from. This struct will never change. */
typedef struct {
    uint32_t path;    /* counted through A's paths and then B's */
    uint32_t segment; /* BZI_NONE for the line that closes an open subpath */
    double from, to;  /* on that segment; from > to where the result runs against it */
} bzi_source;

/* How a contour lies among the others. This struct will never change. */
typedef struct {
    uint32_t parent; /* the innermost contour round it, or BZI_NONE */
    uint32_t depth;  /* how many are round it: odd for a hole in its parent */
} bzi_nesting;

/* The arrays last until the context's next Boolean operation or clipping. The size will never
 * change. */
typedef struct {
    double distance; /* every point farther than this from the given outlines is on its true side */
    size_t segments, subpaths;
    const bzi_source *sources;  /* for each segment; a close of no length has from == to */
    const bzi_nesting *nesting; /* for each subpath, or null unless asked for */
    uint64_t reserved[3];
} bzi_boolean_report;

/* Combines two paths, with the default options. */
BZI_API bzi_status bzi_path_combine(bzi_context *context, bzi_operation operation,
                                    const bzi_path *a, bzi_fill fill_a, const bzi_path *b,
                                    bzi_fill fill_b, bzi_path **result);

/* The outline of what one path fills, with the default options. */
BZI_API bzi_status bzi_path_remove_overlaps(bzi_context *context, const bzi_path *path,
                                            bzi_fill fill, bzi_path **result);

/* The general form. A is the union of `count_a` paths, each under its own rule, and B likewise.
 * Either may have none, so the union of many is BZI_UNION without B. `report` may be null. */
BZI_API bzi_status bzi_scene_combine(bzi_context *context, bzi_operation operation,
                                     const bzi_filled_path *a, size_t count_a,
                                     const bzi_filled_path *b, size_t count_b,
                                     const bzi_boolean_options *options, bzi_path **result,
                                     bzi_boolean_report *report);

/* Clips a path, taken as a line and not as what it fills, by the union of `count` others. With
 * BZI_INTERSECTION it keeps what is inside that union or runs along its outline, and with
 * BZI_DIFFERENCE the rest. The parts keep their order and direction, and are open unless a whole
 * closed subpath is kept. Of the options only eps is read. This counts as an intersection, so the
 * context's earlier hits do not outlast it. `report` may be null. */
BZI_API bzi_status bzi_path_clip(bzi_context *context, bzi_operation operation,
                                 const bzi_path *path, const bzi_filled_path *by, size_t count,
                                 const bzi_boolean_options *options, bzi_path **result,
                                 bzi_boolean_report *report);

#endif
