/* A picture in space, as meshes and polylines. */
#ifndef CLI_WRITE_SPACE_MODEL_H
#define CLI_WRITE_SPACE_MODEL_H

#include "write/picture.h"

typedef enum {
    ROLE_A,
    ROLE_B,
    ROLE_PART, /* of A, once it is split */
    ROLE_OVERLAP,
    ROLE_GAP /* between nearest points */
} cli_role;

typedef struct {
    double xyz[3];
} cli_vertex;

/* A mesh of quads, or as one row a polyline. */
typedef struct {
    cli_role role;
    size_t number; /* of the shape, hit or gap */
    size_t first;  /* of its vertices, which are row by row */
    size_t rows, columns;
} cli_piece;

typedef struct {
    cli_list pieces, vertices;
    cli_box box;
    bool coarse; /* a mesh has reached its most steps before the tolerance */
} cli_model;

/* How closely a model follows the shapes. A mesh's distance from its surface is only estimated. */
typedef struct {
    double tolerance;
    size_t least_steps, most_steps; /* of a mesh, each way */
} cli_fineness;

/* Fills an empty model, which is to be freed whether or not this succeeds. It ends the life of the
 * context's polylines. Lines, rays and planes reach a little past all else. */
bool make_model(bzi_context *context, const cli_picture *picture, cli_fineness fineness,
                cli_model *model);

static inline void model_free(cli_model *model) {
    list_free(&model->pieces);
    list_free(&model->vertices);
}

static inline const double *vertex_of(const cli_model *model, const cli_piece *piece, size_t row,
                                      size_t column) {
    const cli_vertex *vertices = model->vertices.items;
    return vertices[piece->first + row * piece->columns + column].xyz;
}

/* A fraction of the operands' size. */
static inline double picture_tolerance(const cli_picture *picture, double fraction) {
    cli_box hull = box_union(picture->hits.a->box, &picture->hits.b->box);
    return box_tolerance(&hull, fraction);
}

static inline double length_of(const double *v) {
    return hypot(hypot(v[0], v[1]), v[2]);
}

static inline void cross(const double *a, const double *b, double *product) {
    for (int k = 0; k < 3; k++)
        product[k] = a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3];
}

static inline double dot(const double *a, const double *b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

#endif
