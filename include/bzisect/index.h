/* An index of many shapes, built once and asked often.
 *
 * An index never changes, so any number of threads may ask it at once, each with its own context.
 * The shapes are A in every answer, and path_a is a shape's place in the array that was indexed.
 * Each answer is what asking every shape in turn would give, and each question fails as that one
 * does in scene.h or query.h. */
#ifndef BZISECT_INDEX_H
#define BZISECT_INDEX_H

#include <bzisect/query.h>
#include <bzisect/scene.h>

typedef struct bzi_index bzi_index;

/* Indexes a copy of `count` paths, which may be empty, so the caller may then change or free them.
 * `fills` gives each its fill rule, or is null for BZI_FILL_NONZERO. Fails with BZI_ERROR_DIMENSION
 * for 2D among 3D, with BZI_ERROR_ARGUMENT for an unknown rule, with BZI_ERROR_LIMIT past
 * BZI_MAX_SCENE_PATHS, and with BZI_ERROR_CANCELLED. */
BZI_API bzi_status bzi_index_new(bzi_context *context, bzi_path *const *paths,
                                 const bzi_fill *fills, size_t count, bzi_index **index);

/* Null is allowed. */
BZI_API void bzi_index_free(bzi_index *index);

/* Where the shapes meet a path, or a line, ray or plane. The hits are in order of shape and place
 * on it, and last until the context's next intersection. */
BZI_API bzi_result bzi_index_intersect(bzi_context *context, const bzi_index *index,
                                       const bzi_path *b, double eps);
BZI_API bzi_result bzi_index_intersect_linear(bzi_context *context, const bzi_index *index,
                                              const bzi_linear *b, double eps);

/* Of a ray's hits, only the one that starts first along it, if there is any; of several, the first
 * in the order above. Fails with BZI_ERROR_ARGUMENT for a line or a plane. */
BZI_API bzi_result bzi_index_first_hit(bzi_context *context, const bzi_index *index,
                                       const bzi_linear *ray, double eps);

/* The nearest point of any shape's outline. Fails with BZI_ERROR_ARGUMENT if none has a segment. */
BZI_API bzi_status bzi_index_nearest(bzi_context *context, const bzi_index *index,
                                     const double *point, bzi_nearest *nearest);
BZI_API bzi_status bzi_index_nearest_batch(bzi_context *context, const bzi_index *index,
                                           const double *points, size_t count,
                                           bzi_nearest *results);

/* A shape that has a point inside it, or on its outline. This struct will never change. */
typedef struct {
    uint32_t path;
    bzi_enclosure enclosure;
} bzi_holder;

/* This struct will never change. */
typedef struct {
    size_t count;
    const bzi_holder *shapes; /* in order of path */
} bzi_holders;

/* The plane shapes that hold a point, as bzi_path_winding() judges each under its own fill rule.
 * The arrays last until the context's next call of either function. */
BZI_API bzi_status bzi_index_holders(bzi_context *context, const bzi_index *index,
                                     const double *point, double eps, bzi_holders *holders);
BZI_API bzi_status bzi_index_holders_batch(bzi_context *context, const bzi_index *index,
                                           const double *points, size_t count, double eps,
                                           bzi_holders *results);

/* Each pair of shapes whose outlines are less than `clearance` apart, with their least distance and
 * its feet, on the context's threads. They have path_a < path_b, are in that order, and last until
 * the context's next call of this function. Fails with BZI_ERROR_NUMBER or BZI_ERROR_TOLERANCE
 * unless the clearance is finite and positive, and with BZI_ERROR_CANCELLED. */
BZI_API bzi_status bzi_index_close_pairs(bzi_context *context, const bzi_index *index,
                                         double clearance, const bzi_nearest **pairs,
                                         size_t *count);

#endif
