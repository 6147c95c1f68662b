/* Appending spans to a path. A public function copies the path's struct, appends the spans of its
 * segment, and ends with bzi_path_commit(), which undoes them if anything failed. */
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

/* Appends a good curve whose numbers are not the path's own. Within a subpath, the current point
 * takes the place of its first. */
bzi_status bzi_path_push_curve(bzi_context *context, bzi_path *path, const bzi_curve *curve,
                               bzi_label label);

/* Appends a limit span. */
bzi_status bzi_path_push_window(bzi_context *context, bzi_path *path, const bzi_scheme *scheme,
                                const bzi_window *window, bzi_label label);

/* Takes back all that was added since `saved` was copied from the path. */
void bzi_path_restore(bzi_path *path, const bzi_path *saved);

/* Counts the segment if `status` is BZI_OK, and restores the path otherwise. Returns `status`. */
bzi_status bzi_path_commit(bzi_path *path, const bzi_path *saved, bzi_status status);

/* Fails unless `count` more spans or segments stay within BZI_MAX_PATH_PIECES. */
bzi_status bzi_path_check_room(bzi_context *context, const bzi_path *path, size_t count);

#endif
