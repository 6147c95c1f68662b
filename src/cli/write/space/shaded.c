/* Faces and short strokes are painted from back to front. The curves are then drawn whole and
 * faint, so that what is hidden shows through. */
#include <stdlib.h>

#include "write/palette.h"
#include "write/space/model.h"
#include "write/space/space.h"

/* In pixels. */
#define SIDE 640.0
#define MARGIN 24.0
#define STROKE_LENGTH 8.0 /* short enough to have one depth */

#define FLATNESS 2e-4 /* of the operands' size: about a tenth of a pixel */

enum {
    STEPS = 40,      /* each way, for the mesh of a lone surface */
    MOST_STEPS = 72, /* where its patches or its bends ask for more */
    LEAST_STEPS = 6, /* however many surfaces there are */
    MOST_CUTS = 200  /* of one chord into strokes */
};

/* To the right, up, and toward the viewer, who looks down at 27 degrees. */
static const double view[3][3] = {
    {0.8660, 0.5, 0}, {-0.2270, 0.3932, 0.8910}, {0.4455, -0.7716, 0.4540}};

/* Toward the light, in those coordinates. */
static const double light[3] = {-0.35, 0.6, 0.72};

/* Of a surface in full light: on the normal's side, and on the other. */
static const double face_colours[2][3] = {{190, 220, 245}, {238, 226, 200}};

static const char *const part_colours[] = {PART_COLOURS};

typedef struct {
    const char *colour, *outline; /* path data round the current point */
} mark;

static const mark hit_marks[] = {[BZI_TRANSVERSAL] = {COLOUR_TRANSVERSAL, DISC},
                                 [BZI_TANGENT] = {COLOUR_TANGENT, DIAMOND},
                                 [BZI_OVERLAP] = {COLOUR_OVERLAP, SQUARE}};

/* A face or a stroke. */
typedef struct {
    double depth;
    size_t order; /* makes the sort the same everywhere */
    const cli_piece *piece;
    double corners[4][3];
} daub;

typedef struct {
    cli_output *out;
    cli_model model;
    double middle[3], half_size; /* of the model */
    double scale, shift[2];      /* from the view to pixels */
    double height;
    cli_list daubs;
} easel;

/* In pixels: rightward, downward and toward the viewer. */
static void project(const easel *e, const double *point, double *seen) {
    double offset[3];
    for (int k = 0; k < 3; k++)
        offset[k] = (point[k] / 2 - e->middle[k] / 2) / e->half_size;
    seen[0] = e->shift[0] + dot(view[0], offset) * e->scale;
    seen[1] = e->shift[1] - dot(view[1], offset) * e->scale;
    seen[2] = dot(view[2], offset) * e->scale;
}

static void frame_view(easel *e) {
    const cli_vertex *vertices = e->model.vertices.items;
    for (int k = 0; k < 3; k++)
        e->middle[k] = e->model.box.least[k] / 2 + e->model.box.greatest[k] / 2;
    e->half_size = box_tolerance(&e->model.box, 0.5);
    e->scale = 1;
    cli_box seen = {0};
    for (size_t i = 0; i < e->model.vertices.count; i++) {
        double point[3];
        project(e, vertices[i].xyz, point);
        box_add_point(&seen, point, 2);
    }
    e->scale = (SIDE - 2 * MARGIN) / larger(box_fraction(&seen, 1), FLATNESS);
    e->height = ceil((seen.greatest[1] - seen.least[1]) * e->scale + 2 * MARGIN);
    e->shift[0] = (SIDE - (seen.least[0] + seen.greatest[0]) * e->scale) / 2;
    e->shift[1] = MARGIN - seen.least[1] * e->scale;
}

static void add_daub(easel *e, daub *added, int corners, double lift) {
    added->order = e->daubs.count;
    added->depth = lift;
    for (int i = 0; i < corners; i++)
        added->depth += added->corners[i][2] / corners;
    list_append(&e->daubs, added, 1, sizeof *added);
}

static void add_faces(easel *e, const cli_piece *mesh) {
    for (size_t row = 1; row < mesh->rows; row++) {
        for (size_t column = 1; column < mesh->columns; column++) {
            daub face = {.piece = mesh};
            for (int i = 0; i < 4; i++)
                project(e, vertex_of(&e->model, mesh, row - (i < 2), column - (i % 3 == 0)),
                        face.corners[i]);
            add_daub(e, &face, 4, 0);
        }
    }
}

/* Strokes are lifted by about a face, so that those that lie in the surface show. */
static void add_strokes(easel *e, const cli_piece *line) {
    for (size_t i = 1; i < line->columns; i++) {
        double from[3], to[3];
        project(e, vertex_of(&e->model, line, 0, i - 1), from);
        project(e, vertex_of(&e->model, line, 0, i), to);
        int cuts =
            (int)smaller(hypot(to[0] - from[0], to[1] - from[1]) / STROKE_LENGTH + 1, MOST_CUTS);
        for (int cut = 0; cut < cuts; cut++) {
            daub stroke = {.piece = line};
            for (int k = 0; k < 6; k++) {
                int end = k / 3;
                stroke.corners[end][k % 3] =
                    from[k % 3] + (to[k % 3] - from[k % 3]) * (cut + end) / cuts;
            }
            add_daub(e, &stroke, 2,
                     SIDE / STEPS + (line->role == ROLE_OVERLAP) * 2 * STROKE_LENGTH);
        }
    }
}

static int compare_daubs(const void *first, const void *second) {
    const daub *a = first, *b = second;
    return (a->depth != b->depth ? a->depth < b->depth : a->order < b->order) ? -1 : a != b;
}

static void put_place(const easel *e, const char *command, const double *seen) {
    put(e->out, command);
    put_numbers(e->out, (double[]){round(seen[0] * 10) / 10, round(seen[1] * 10) / 10}, 2, " ");
}

static void put_line_style(const easel *e, const cli_piece *line) {
    const char *colours[] = {COLOUR_A, COLOUR_B,
                             part_colours[line->number % COUNT_OF(part_colours)], COLOUR_OVERLAP,
                             COLOUR_TRANSVERSAL};
    put_format(e->out, "\" stroke=\"%s\" stroke-width=\"%d\"/>\n", colours[line->role],
               line->role == ROLE_OVERLAP ? 4 : 2);
}

/* The outline is stroked too, or hairlines would show between faces. */
static void put_face_style(const easel *e, const daub *face) {
    double diagonals[2][3], normal[3];
    for (int k = 0; k < 3; k++)
        for (int i = 0; i < 2; i++)
            diagonals[i][k] = (face->corners[i + 2][k] - face->corners[i][k]) * (k == 1 ? -1 : 1);
    cross(diagonals[0], diagonals[1], normal);
    bool back = normal[2] < 0;
    double lit = length_of(normal) > 0 ? dot(normal, light) / length_of(normal) : 0;
    unsigned colour = 0;
    for (int k = 0; k < 3; k++)
        colour =
            colour << 8 | (unsigned)(face_colours[back][k] * (0.72 + 0.28 * (back ? -lit : lit)));
    put_format(e->out, "z\" fill=\"#%06x\" stroke=\"#%06x\"/>\n", colour, colour);
}

static void put_daubs(easel *e) {
    const cli_piece *pieces = e->model.pieces.items;
    for (size_t i = 0; i < e->model.pieces.count; i++)
        (pieces[i].rows > 1 ? add_faces : add_strokes)(e, &pieces[i]);
    daub *daubs = e->daubs.items;
    if (!daubs)
        return;
    qsort(daubs, e->daubs.count, sizeof *daubs, compare_daubs);
    put(e->out, "<g class=\"shaded\">\n");
    for (size_t i = 0; i < e->daubs.count; i++) {
        bool face = daubs[i].piece->rows > 1;
        for (int k = 0; k < (face ? 4 : 2); k++)
            put_place(e, k ? " " : "<path d=\"M", daubs[i].corners[k]);
        if (face)
            put_face_style(e, &daubs[i]);
        else
            put_line_style(e, daubs[i].piece);
    }
    put(e->out, "</g>\n");
}

static void put_point(const easel *e, const char *command, const double *point) {
    double seen[3];
    project(e, point, seen);
    put_place(e, command, seen);
}

static void put_faint_curves(const easel *e) {
    const cli_piece *pieces = e->model.pieces.items;
    put(e->out, "<g class=\"curves\" fill=\"none\" opacity=\"0.25\">\n");
    for (size_t i = 0; i < e->model.pieces.count; i++) {
        for (size_t k = 0; pieces[i].rows == 1 && k < pieces[i].columns; k++)
            put_point(e, k ? " " : "<path d=\"M", vertex_of(&e->model, &pieces[i], 0, k));
        if (pieces[i].rows == 1)
            put_line_style(e, &pieces[i]);
    }
    put(e->out, "</g>\n");
}

static void put_mark(const easel *e, const double *point, const mark *shown) {
    put_point(e, "<path d=\"M", point);
    put_format(e->out, "%s\"/>\n", shown->outline);
}

static void start_marks(const easel *e, const char *name, const mark *shown) {
    put_format(e->out, "<g class=\"%s\" fill=\"%s\" stroke=\"white\">\n", name, shown->colour);
}

/* Writes one entry of the legend at `*x`, and moves that on. A null label has none. */
static void put_entry(const easel *e, double *x, const mark *shown, const char *label,
                      size_t count) {
    double y = e->height + LEGEND_HEIGHT / 2;
    if (!label)
        return;
    put_format(e->out,
               "<path fill=\"%s\" d=\"M%.0f %.0f%s\"/><text x=\"%.0f\" y=\"%.0f\">%s: %zu</text>\n",
               shown->colour, *x + 9, y, shown->outline, *x + 23, y + 4, label, count);
    *x += 60 + (double)strlen(label) * LETTER_WIDTH;
}

static void put_findings(const easel *e, const cli_picture *picture) {
    const cli_hits *hits = &picture->hits;
    const cli_gaps *gaps = &picture->gaps[0];
    for (bzi_kind kind = 0; kind <= BZI_OVERLAP; kind++) {
        start_marks(e, kind_name(kind), &hit_marks[kind]);
        for (size_t i = 0; i < hits->count; i++)
            if (hits->items[i].kind == kind)
                put_mark(e, hits->items[i].point, &hit_marks[kind]);
        put(e->out, "</g>\n");
    }
    start_marks(e, "gaps", hit_marks);
    for (size_t i = 0; i < gaps->count; i++) {
        put_mark(e, gaps->items[i].point, hit_marks);
        put_mark(e, gaps->items[i].point_b, hit_marks);
    }
    put(e->out, "</g>\n<g class=\"legend\" font-family=\"sans-serif\" font-size=\"13\" "
                "fill=\"#222222\">\n");
    size_t counts[HIT_KINDS] = {0};
    count_hits(hits, counts);
    double x = MARGIN;
    for (size_t kind = 0; kind < HIT_KINDS; kind++)
        put_entry(e, &x, &hit_marks[kind], picture->kind_labels[kind], counts[kind]);
    put_entry(e, &x, hit_marks, gaps->label, gaps->count);
    put(e->out, "</g>\n");
}

/* The surfaces share a number of faces. */
static cli_fineness fineness_for(const cli_picture *picture) {
    size_t surfaces = 0;
    for (int side = 0; side < 2; side++) {
        const cli_operand *operand = side ? picture->hits.b : picture->hits.a;
        for (size_t shape = 0; shape < operand->count; shape++)
            surfaces += shape_kind(operand, shape) == BZI_SHAPE_SURFACE;
    }
    double share = 1 / sqrt(larger((double)surfaces, 1));
    return (cli_fineness){picture_tolerance(picture, FLATNESS),
                          (size_t)larger(STEPS * share, LEAST_STEPS),
                          (size_t)larger(MOST_STEPS * share, LEAST_STEPS)};
}

bool put_shaded_plot(bzi_context *context, cli_output *out, const cli_picture *picture) {
    easel e = {out};
    bool done = make_model(context, picture, fineness_for(picture), &e.model);
    if (done) {
        frame_view(&e);
        double height = e.height + LEGEND_HEIGHT;
        put_format(out,
                   "<svg xmlns=\"" SVG_NAMESPACE_URI "\" width=\"%.0f\" height=\"%.0f\" "
                   "viewBox=\"0 0 %.0f %.0f\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n"
                   "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
                   SIDE, height, SIDE, height);
        put_daubs(&e);
        put_faint_curves(&e);
        put_findings(&e, picture);
        put(out, "</svg>\n");
    }
    model_free(&e.model);
    list_free(&e.daubs);
    return done;
}
