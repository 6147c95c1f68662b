#include "write/space/model.h"
#include "write/space/space.h"

#define USUAL_TOLERANCE 1e-3 /* of the operands' size */

enum {
    LEAST_STEPS = 8,
    MOST_STEPS = 1024 /* a million faces, or some 80 MB */
};

static void put_vertex(cli_output *out, const double *point) {
    put(out, "v ");
    put_numbers(out, point, 3, " ");
    put(out, "\n");
}

/* OBJ counts vertices from 1, through the whole file. */
static void put_index(cli_output *out, size_t index) {
    put(out, " ");
    put_number(out, (double)(index + 1));
}

static void put_piece(cli_output *out, const cli_model *model, const cli_piece *piece) {
    size_t columns = piece->columns;
    for (size_t i = 0; i < piece->rows * columns; i++)
        put_vertex(out, vertex_of(model, piece, 0, i));
    if (piece->rows == 1) {
        put(out, "l");
        for (size_t i = 0; i < columns; i++)
            put_index(out, piece->first + i);
        put(out, "\n");
    }
    for (size_t i = 0; i < (piece->rows - 1) * (columns - 1); i++) {
        size_t corner = piece->first + i + i / (columns - 1);
        const size_t corners[] = {corner, corner + 1, corner + columns + 1, corner + columns};
        put(out, "f");
        for (size_t k = 0; k < COUNT_OF(corners); k++)
            put_index(out, corners[k]);
        put(out, "\n");
    }
}

static void put_hit_points(cli_output *out, const cli_hits *hits, size_t vertices) {
    for (bzi_kind kind = 0; kind <= BZI_OVERLAP; kind++) {
        for (size_t i = 0, first = vertices; i < hits->count; i++) {
            if (hits->items[i].kind != kind)
                continue;
            if (vertices == first)
                put_format(out, "o %s_hits\n", kind_name(kind));
            put_vertex(out, hits->items[i].point);
            put(out, "p");
            put_index(out, vertices++);
            put(out, "\n");
        }
    }
}

bool put_obj_scene(bzi_context *context, cli_output *out, const cli_picture *picture,
                   double tolerance) {
    static const char *const names[] = {"A", "B", "part", "overlap", "gap"};
    tolerance = tolerance > 0 ? tolerance : picture_tolerance(picture, USUAL_TOLERANCE);
    cli_model model = {0};
    bool done =
        make_model(context, picture, (cli_fineness){tolerance, LEAST_STEPS, MOST_STEPS}, &model);
    const cli_piece *pieces = model.pieces.items;
    for (size_t i = 0; done && i < model.pieces.count; i++) {
        if (i == 0 || pieces[i].role != pieces[i - 1].role ||
            pieces[i].number != pieces[i - 1].number)
            put_format(out, "o %s_%zu\n", names[pieces[i].role], pieces[i].number);
        put_piece(out, &model, &pieces[i]);
    }
    if (done)
        put_hit_points(out, &picture->hits, model.vertices.count);
    if (done && model.coarse)
        report("warning: a mesh of up to %d steps each way is coarser than the tolerance",
               MOST_STEPS);
    model_free(&model);
    return done;
}
