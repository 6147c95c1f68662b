/* Appending spans to a path. A public function calls bzi_path_begin(), appends the spans of its
 * segment, and ends with bzi_path_commit(), which undoes them if anything failed. Until then the
 * path's old numbers stay where they are: the arguments may point into them, and so may curves that
 * the user has read back, which a failed call must leave good. */
#ifndef BZI_PATH_BUILD_H
#define BZI_PATH_BUILD_H

#include "path/path.h"
#include "scheme/window.h"

/* What a new span is to the user. */
typedef struct {
    double from, to;
    bzi_joint joints[2];
    bool arc, spline;
} bzi_label;

#define BZI_WHOLE_SEGMENT ((bzi_label){0, 1, {BZI_JOINT_SEGMENT, BZI_JOINT_SEGMENT}})

/* The current point, or null before the first move. It lasts until the path changes. */
static inline const double *bzi_path_here(const bzi_path *path) {
    const double *numbers = path->numbers.items;
    return path->numbers.count ? numbers + path->numbers.count - path->dim : NULL;
}

/* Fails unless a segment can run from the current point to `to`. */
bzi_status bzi_path_check_step(bzi_context *context, const bzi_path *path, const double *to);

/* The next span starts a subpath. */
static inline void bzi_path_break(bzi_path *path) {
    path->first = BZI_NO_SPAN;
}

/* The next span starts a subpath unless `point` is the current point. */
void bzi_path_break_unless_at(bzi_path *path, const double *point);

/* Joins the ends of the subpath being built, and breaks. */
void bzi_path_join_ends(bzi_path *path);

/* Appends a curve whose numbers do not move meanwhile. Within a subpath, the current point takes
 * the place of its first. It must be good, but that its weights may lie too far apart, as those of
 * a section can: it then becomes several spans. A single span that fails changes nothing. */
bzi_status bzi_path_push_curve(bzi_context *context, bzi_path *path, const bzi_curve *curve,
                               bzi_label label);

/* Appends a limit span. */
bzi_status bzi_path_push_window(bzi_context *context, bzi_path *path, const bzi_scheme *scheme,
                                const bzi_window *window, bzi_label label);

/* Returns the path as it is, for one of the next two. These pairs may nest. */
bzi_path bzi_path_begin(bzi_path *path);

/* Keeps what was added if `status` is BZI_OK, and takes it back otherwise. Returns `status`. */
bzi_status bzi_path_end(bzi_path *path, const bzi_path *saved, bzi_status status);

/* The same, and what is kept counts as a segment. */
bzi_status bzi_path_commit(bzi_path *path, const bzi_path *saved, bzi_status status);

/* Gives the user a new path, or frees it if making it failed. Returns `status`. */
static inline bzi_status bzi_path_hand_over(bzi_path *made, bzi_status status, bzi_path **to) {
    if (status)
        bzi_path_free(made);
    else
        *to = made;
    return status;
}

/* Fails unless a NURBS may have this degree, and these knots for `count` points. */
bzi_status bzi_check_knots(bzi_context *context, int given_degree, size_t count,
                           const double *knots, size_t knot_count);

/* Makes room for so many more spans and numbers, so that pushing them cannot fail. The numbers move
 * only if all goes well. */
bzi_status bzi_path_reserve(bzi_context *context, bzi_path *path, size_t spans, size_t numbers);

/* Fails unless `count` more spans or segments stay within BZI_MAX_PATH_PIECES. */
bzi_status bzi_path_check_room(bzi_context *context, const bzi_path *path, size_t count);

#endif
