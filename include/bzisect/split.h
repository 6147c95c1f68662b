/* Cutting curves and paths at their hits. */
#ifndef BZISECT_SPLIT_H
#define BZISECT_SPLIT_H

#include <bzisect/intersect.h>
#include <bzisect/path.h>

/* Which operand of the hits is being cut. */
typedef enum {
    BZI_SIDE_A = 1,   /* cut at s and s_end */
    BZI_SIDE_B = 2,   /* cut at t and t_end */
    BZI_SIDE_BOTH = 3 /* for hits of a curve or path with itself */
} bzi_side;

/* Cuts a curve at `hits`, in any order, and gives its parts in order of parameter. Neighbours share
 * their end point exactly; a repeated cut or one at an end adds no part. The parts last until the
 * context's next bzi_curve_split(). Fails for a bad curve, and with BZI_ERROR_ARGUMENT for a hit
 * that lies outside it. Of a hit, only the parameters are read, and those ending in _end only if
 * its kind is BZI_OVERLAP. A part whose weights would pass BZI_MAX_WEIGHT_RATIO gets equal end
 * weights, which changes its parameter but not its shape; if they still do, the call fails with
 * BZI_ERROR_LIMIT. */
BZI_API bzi_status bzi_curve_split(bzi_context *context, const bzi_curve *curve,
                                   const bzi_hit *hits, size_t hit_count, bzi_side side,
                                   const bzi_curve **parts, size_t *count);

/* The same for a path: makes a new path with an open subpath for each part. A closed subpath is
 * opened only at its cuts, and stays closed if it has none. Segments are counted anew. A part of a
 * NURBS or limit curve keeps its parameters; any other runs from 0 to 1. The hits' segments are
 * read, but not path_a and path_b. Free `parts` with bzi_path_free(). */
BZI_API bzi_status bzi_path_split(bzi_context *context, const bzi_path *path, const bzi_hit *hits,
                                  size_t hit_count, bzi_side side, bzi_path **parts);

/* Makes a new path of the part from one place to another, in the same way; it is empty if they are
 * the same. On a closed subpath it may run through the start. Fails with BZI_ERROR_ARGUMENT for a
 * place that is not on the path, and if `to` comes before `from` anywhere else. */
BZI_API bzi_status bzi_path_between(bzi_context *context, const bzi_path *path, bzi_position from,
                                    bzi_position to, bzi_path **part);

#endif
