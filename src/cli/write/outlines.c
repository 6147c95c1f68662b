#include "write/outlines.h"

static bool is_path_data(const cli_outlines *outlines) {
    return WRITES_OUTLINES >> outlines->format & 1 && !outlines->made;
}

static void build_lines(cli_outlines *outlines, const double *points, size_t count, int dim) {
    for (size_t i = 0; i < count && !outlines->status; i++)
        outlines->status = (i ? bzi_path_line_to : bzi_path_move_to)(
            outlines->context, outlines->path, points + i * (size_t)dim);
}

static void put_command(cli_output *out, const char *letter, const double *points, size_t count) {
    put(out, letter);
    put_numbers(out, points, 2 * count, " ");
}

static void put_lines(cli_output *out, const double *points, size_t count) {
    for (size_t i = 0; i < count; i++)
        put_command(out, i ? "L" : "M", points + 2 * i, 1);
}

void end_subpath(cli_outlines *outlines, bool closed) {
    if (closed && is_path_data(outlines))
        put(outlines->out, "Z");
    if (closed && outlines->made && !outlines->status)
        outlines->status = bzi_path_close(outlines->context, outlines->path);
    outlines->subpath++;
}

static void put_vertices(cli_output *out, const double *points, size_t count, int dim) {
    for (size_t i = 0; i < count; i++) {
        put(out, "v ");
        put_numbers(out, points + i * (size_t)dim, (size_t)dim, " ");
        put(out, dim == 2 ? " 0\n" : "\n");
    }
}

/* OBJ counts vertices from 1, through the whole file. */
static void put_vertex_index(const cli_outlines *outlines, size_t index) {
    put(outlines->out, " ");
    put_number(outlines->out, (double)(outlines->points + index + 1));
}

static void put_obj(const cli_outlines *outlines, const bzi_net *net) {
    size_t rows = net->rows, columns = net->columns;
    put_vertices(outlines->out, net->points, rows * columns, net->dim);
    if (rows == 1) {
        put(outlines->out, "l");
        for (size_t c = 0; c < columns + net->closed_rows; c++)
            put_vertex_index(outlines, c % columns);
        put(outlines->out, "\n");
        return;
    }
    for (size_t r = 0; r + !net->closed_columns < rows; r++) {
        for (size_t c = 0; c + !net->closed_rows < columns; c++) {
            size_t here = r * columns, below = (r + 1) % rows * columns, right = (c + 1) % columns;
            const size_t corners[] = {here + c, here + right, below + right, below + c};
            put(outlines->out, "f");
            for (size_t i = 0; i < COUNT_OF(corners); i++)
                put_vertex_index(outlines, corners[i]);
            put(outlines->out, "\n");
        }
    }
}

/* Leaves the object open. */
static void start_object(const cli_outlines *outlines) {
    put(outlines->out, "{");
    put_json_shape(outlines->out, outlines->name);
    put(outlines->out, "\"points\":");
}

/* The cells that only some kinds of outline have. */
typedef struct {
    double piece, row, column, param, segment, error;
} cli_point_notes;

static void add_row(cli_outlines *outlines, const double *point, cli_point_notes notes) {
    cli_table *table = &outlines->table;
    table_text(table, outlines->name);
    table_number(table, (double)outlines->subpath);
    table_number(table, notes.piece);
    table_number(table, notes.row);
    table_number(table, notes.column);
    table_point(table, point, outlines->dim);
    table_number(table, notes.param);
    table_number(table, notes.segment);
    table_number(table, notes.error);
}

static void start_table(cli_outlines *outlines, bool nets) {
    const cli_operand *drawing = outlines->drawing;
    bool flattened = outlines->kind == OUTLINE_FLATTENED;
    bool approximated = outlines->kind == OUTLINE_APPROXIMATED;
    bool paths = outlines->kind != OUTLINE_REFINED && !drawing->curve;
    const cli_column columns[] = {
        {"shape", is_named(drawing)},
        {"subpath", paths},
        {"piece", approximated},
        {"row", nets},
        {"column", nets},
        {"x", true},
        {"y", true},
        {"z", outlines->dim == 3},
        {"param", flattened},
        {"segment", flattened && paths},
        {"error", approximated},
    };
    table_start(&outlines->table, outlines->out, outlines->format, columns, COUNT_OF(columns));
    outlines->table.size = box_fraction(&drawing->box, 1);
}

static void put_json_polyline(const cli_outlines *outlines, const bzi_polyline *polyline) {
    cli_output *out = outlines->out;
    start_object(outlines);
    put_json_points(out, polyline->points, polyline->count, polyline->dim);
    put(out, ",\"params\":");
    put_json_array(out, polyline->params, polyline->count);
    if (!outlines->drawing->curve) {
        for (size_t i = 0; i < polyline->count; i++) {
            put(out, i ? "," : ",\"segments\":[");
            put_number(out, polyline->segments[i]);
        }
        put(out, polyline->closed ? "],\"closed\":true" : "],\"closed\":false");
    }
    put(out, "}\n");
}

static bzi_polyline lift(cli_outlines *outlines, bzi_polyline polyline) {
    double z = bzi_drawing_elevation(outlines->drawing->drawing);
    outlines->lifted.count = 0;
    for (const double *p = polyline.points; p < polyline.points + 2 * polyline.count; p += 2)
        list_append(&outlines->lifted, (double[]){p[0], p[1], z}, 3, sizeof z);
    polyline.dim = 3;
    polyline.points = outlines->lifted.items;
    return polyline;
}

void add_polyline(cli_outlines *outlines, const bzi_polyline *given) {
    const bzi_polyline shown = given->dim < outlines->dim ? lift(outlines, *given) : *given;
    const bzi_polyline *polyline = &shown;
    /* SVG and OBJ close a line themselves, without its first point again. */
    size_t distinct = polyline->count - polyline->closed;
    if (outlines->format == FORMAT_JSON)
        put_json_polyline(outlines, polyline);
    else if (outlines->made)
        build_lines(outlines, polyline->points, distinct, polyline->dim);
    else if (is_path_data(outlines))
        put_lines(outlines->out, polyline->points, distinct);
    else if (outlines->format == FORMAT_OBJ)
        put_obj(outlines,
                &(bzi_net){polyline->dim, 1, distinct, polyline->points, polyline->closed});
    else
        for (size_t i = 0; i < polyline->count; i++)
            add_row(
                outlines, polyline->points + i * (size_t)polyline->dim,
                (cli_point_notes){.param = polyline->params[i], .segment = polyline->segments[i]});
    outlines->points += distinct;
    outlines->pieces += polyline->count - 1;
    end_subpath(outlines, polyline->closed);
}

static void put_json_net(const cli_outlines *outlines, const bzi_net *net, int depth,
                         double error) {
    cli_output *out = outlines->out;
    const char *closed_rows = truth(net->closed_rows);
    start_object(outlines);
    for (size_t r = 0; r < net->rows; r++) {
        put(out, r ? "," : net->rows > 1 ? "[" : "");
        put_json_points(out, net->points + r * net->columns * (size_t)net->dim, net->columns,
                        net->dim);
    }
    if (net->rows > 1)
        put_format(out, "],\"closed\":[%s,%s]", closed_rows, truth(net->closed_columns));
    else
        put_format(out, ",\"closed\":%s", closed_rows);
    put_format(out, ",\"depth\":%d,\"error\":", depth);
    put_json_number(out, error);
    put(out, "}\n");
}

void add_net(cli_outlines *outlines, const bzi_net *net, int depth, double error) {
    const double *point = net->points;
    if (outlines->format == FORMAT_JSON)
        put_json_net(outlines, net, depth, error);
    else if (outlines->made)
        build_lines(outlines, net->points, net->columns, net->dim);
    else if (is_path_data(outlines))
        put_lines(outlines->out, net->points, net->columns);
    else if (outlines->format == FORMAT_OBJ)
        put_obj(outlines, net);
    else
        for (size_t r = 0; r < net->rows; r++)
            for (size_t c = 0; c < net->columns; c++, point += net->dim)
                add_row(outlines, point, (cli_point_notes){.row = (double)r, .column = (double)c});
    outlines->points += net->rows * net->columns;
    outlines->error = fmax(outlines->error, error);
    end_subpath(outlines, net->closed_rows);
}

static void add_piece(cli_outlines *outlines, const bzi_curve *piece, double error) {
    static const char *const letters[] = {[1] = "L", "Q", "C"};
    size_t count = (size_t)piece->degree + 1;
    if (outlines->format == FORMAT_JSON) {
        put(outlines->out, outlines->pieces ? "," : "");
        start_object(outlines);
        put_json_points(outlines->out, piece->points, count, piece->dim);
        if (!outlines->drawing->curve)
            put_format(outlines->out, ",\"subpath\":%zu", outlines->subpath);
        put(outlines->out, "}");
    } else if (outlines->made) {
        if (!outlines->status)
            outlines->status = bzi_path_add_curve(outlines->context, outlines->path, piece);
    } else if (is_path_data(outlines)) {
        put_command(outlines->out, letters[piece->degree], piece->points + 2, count - 1);
    } else {
        for (size_t i = 0; i < count; i++)
            add_row(outlines, piece->points + i * (size_t)piece->dim,
                    (cli_point_notes){.piece = (double)outlines->pieces, .error = error});
    }
    outlines->pieces++;
}

void add_pieces(cli_outlines *outlines, const bzi_curve *pieces, size_t count, double error,
                bool start) {
    if (start && is_path_data(outlines))
        put_command(outlines->out, "M", pieces[0].points, 1);
    if (start && outlines->made)
        build_lines(outlines, pieces[0].points, 1, pieces[0].dim);
    for (size_t i = 0; i < count; i++)
        add_piece(outlines, &pieces[i], error);
    outlines->error = fmax(outlines->error, error);
}

/* The coordinates stay as they are, and the view box goes round them. */
static void start_svg(const cli_outlines *outlines) {
    cli_box box = outlines->drawing->box;
    double margin = box_fraction(&box, 0.05) > 0 ? box_fraction(&box, 0.05) : 1;
    const double view[] = {box.least[0] - margin, box.least[1] - margin,
                           box.greatest[0] - box.least[0] + 2 * margin,
                           box.greatest[1] - box.least[1] + 2 * margin};
    put(outlines->out, "<svg xmlns=\"" SVG_NAMESPACE_URI "\" viewBox=\"");
    put_numbers(outlines->out, view, COUNT_OF(view), " ");
    put(outlines->out, "\" fill=\"none\" stroke=\"black\" stroke-width=\"");
    put_number(outlines->out, margin / 20);
    put(outlines->out, "\">\n");
}

static bool start(cli_outlines *outlines) {
    const cli_operand *drawing = outlines->drawing;
    bool nets = drawing->kinds & KIND(SURFACE), svg = outlines->format == FORMAT_SVG;
    /* Chords are a tool's path, so those of a flat drawing keep its height where they can. */
    bool lifted = outlines->kind == OUTLINE_FLATTENED &&
                  bzi_drawing_elevation(drawing->drawing) != 0 && !is_path_data(outlines) &&
                  outlines->format != FORMAT_DXF;
    outlines->dim = lifted ? 3 : drawing->dim;
    if (is_path_data(outlines) && (nets || drawing->dim == 3))
        return FAIL(outlines->context, "%s: SVG holds only curves in the plane", drawing->source);
    if (outlines->format == FORMAT_DXF && nets)
        return FAIL(outlines->context, "%s: a net is written as OBJ, not as DXF", drawing->source);
    /* The library knows of layers, and how to stand glyphs upright and side by side. */
    if (outlines->format == FORMAT_DXF || (svg && drawing->traits & BZI_DRAWING_Y_UP))
        return !bzi_drawing_new(outlines->context, drawing->dim == 3 ? 3 : 2, &outlines->made);
    if (svg)
        start_svg(outlines);
    else if (outlines->format == FORMAT_TEXT || outlines->format == FORMAT_CSV)
        start_table(outlines, nets);
    else if (outlines->format == FORMAT_JSON && outlines->kind == OUTLINE_APPROXIMATED)
        put(outlines->out, "{\"curves\":[");
    return true;
}

/* In OBJ a space ends a name, # starts a comment and a backslash joins lines. */
static void put_obj_name(cli_output *out, const char *name) {
    put(out, "o ");
    for (; *name; name++)
        put_bytes(out, is_control(*name) || strchr(" #\\", *name) ? "_" : name, 1);
    put(out, "\n");
}

static void start_shape(cli_outlines *outlines, size_t index) {
    outlines->name = shape_name(outlines->drawing, index);
    outlines->subpath = 0;
    if (outlines->format == FORMAT_OBJ && outlines->name)
        put_obj_name(outlines->out, outlines->name);
    if (outlines->made)
        outlines->status = bzi_path_new(outlines->context, outlines->drawing->dim, &outlines->path);
    if (outlines->format != FORMAT_SVG || outlines->made)
        return;
    put(outlines->out, "<path ");
    if (outlines->name) {
        put(outlines->out, "id=\"");
        put_xml_text(outlines->out, outlines->name);
        put(outlines->out, "\" ");
    }
    put(outlines->out, "d=\"");
}

static bool finish_shape(cli_outlines *outlines, size_t index) {
    if (is_path_data(outlines))
        put(outlines->out, outlines->format == FORMAT_SVG ? "\"/>\n" : "\n");
    if (outlines->made && !outlines->status)
        outlines->status = bzi_drawing_add(outlines->context, outlines->made, outlines->path,
                                           outlines->name, outlines->drawing->drawing, index);
    bzi_path_free(outlines->path);
    outlines->path = NULL;
    return !outlines->status || blame_shape(outlines->context, outlines->drawing, index);
}

static bool finish(cli_outlines *outlines) {
    bool approximated = outlines->kind == OUTLINE_APPROXIMATED;
    bool svg = outlines->format == FORMAT_SVG;
    if (outlines->made)
        return put_drawing(outlines->context, outlines->out, outlines->format, outlines->made, 0);
    if (approximated && (svg || outlines->format == FORMAT_JSON)) {
        put(outlines->out, svg ? "<desc>Error at most " : "],\"error\":");
        put_json_number(outlines->out, outlines->error);
        put(outlines->out, svg ? "</desc>\n" : "}\n");
    }
    if (svg)
        put(outlines->out, "</svg>\n");
    return true;
}

bool write_outlines(cli_outlines *outlines, cli_outline_fn *make, void *data) {
    bool done = start(outlines);
    for (size_t i = 0; done && i < outlines->drawing->count && !outlines->out->error; i++) {
        start_shape(outlines, i);
        done = make(outlines, i, data);
        done = finish_shape(outlines, i) && done;
    }
    table_finish(&outlines->table);
    done = done && finish(outlines);
    bzi_drawing_free(outlines->made);
    list_free(&outlines->lifted);
    return done;
}
