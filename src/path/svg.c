/* SVG path data, by the grammar of SVG 1.1, with the form feeds and signed radii of SVG 2. */
#include <bzisect/number.h>

#include "core/context.h"
#include "path/build.h"

enum {
    MOST_ARGUMENTS = 7
};

typedef struct {
    bzi_context *context;
    bzi_path *path;
    const char *data, *at;
    double here[2];
    double handle[2]; /* the last control point, which S and T reflect */
    char previous;    /* the last command, in upper case */
} parser;

/* One letter for each argument: x and y are coordinates, n is another number and f a flag. */
static const char *arguments_of(char command) {
    switch (command) {
    case 'M':
    case 'L':
    case 'T':
        return "xy";
    case 'H':
        return "x";
    case 'V':
        return "y";
    case 'C':
        return "xyxyxy";
    case 'S':
    case 'Q':
        return "xyxy";
    case 'A':
        return "nnnffxy";
    case 'Z':
        return "";
    default:
        return NULL;
    }
}

static bzi_status expected(const parser *p, const char *what) {
    size_t offset = (size_t)(p->at - p->data);
    unsigned char found = (unsigned char)*p->at;
    if (found > ' ' && found <= '~')
        return bzi_fail(p->context, BZI_ERROR_SYNTAX,
                        "path data, offset %zu: expected %s, found '%c'", offset, what, found);
    if (found)
        return bzi_fail(p->context, BZI_ERROR_SYNTAX,
                        "path data, offset %zu: expected %s, found the byte 0x%02x", offset, what,
                        found);
    return bzi_fail(p->context, BZI_ERROR_SYNTAX,
                    "path data, offset %zu: expected %s, found the end", offset, what);
}

static void skip_space(parser *p) {
    while (*p->at == ' ' || *p->at == '\t' || *p->at == '\n' || *p->at == '\r' || *p->at == '\f')
        p->at++;
}

/* Returns whether there was a comma. */
static bool skip_separator(parser *p) {
    skip_space(p);
    if (*p->at != ',')
        return false;
    p->at++;
    skip_space(p);
    return true;
}

static bzi_status read_argument(parser *p, char kind, bool relative, double *value) {
    if (kind == 'f') {
        if (*p->at != '0' && *p->at != '1')
            return expected(p, "an arc flag (0 or 1)");
        *value = *p->at++ - '0';
        return BZI_OK;
    }
    const char *end = bzi_number_parse(p->at, value);
    if (!end)
        return expected(p, "a number");
    if (relative && kind != 'n')
        *value += p->here[kind == 'y'];
    if (!isfinite(*value))
        return bzi_fail(p->context, BZI_ERROR_NUMBER,
                        "path data, offset %zu: the number is too large",
                        (size_t)(p->at - p->data));
    p->at = end;
    return BZI_OK;
}

/* The first control point of S or T mirrors the last one, if a curve of its kind came before. */
static void reflect(const parser *p, char plain, char smooth, double *control) {
    bool follows = p->previous == plain || p->previous == smooth;
    for (int i = 0; i < 2; i++)
        control[i] = follows ? p->here[i] + (p->here[i] - p->handle[i]) : p->here[i];
}

static bzi_status draw(parser *p, char command, const double *v) {
    double control[2];
    switch (command) {
    case 'M':
        return bzi_path_move_to(p->context, p->path, v);
    case 'L':
        return bzi_path_line_to(p->context, p->path, v);
    case 'H':
        return bzi_path_line_to(p->context, p->path, (double[]){v[0], p->here[1]});
    case 'V':
        return bzi_path_line_to(p->context, p->path, (double[]){p->here[0], v[0]});
    case 'C':
        memcpy(p->handle, v + 2, sizeof p->handle);
        return bzi_path_cubic_to(p->context, p->path, v, v + 2, v + 4);
    case 'S':
        reflect(p, 'C', 'S', control);
        memcpy(p->handle, v, sizeof p->handle);
        return bzi_path_cubic_to(p->context, p->path, control, v, v + 2);
    case 'Q':
        memcpy(p->handle, v, sizeof p->handle);
        return bzi_path_quadratic_to(p->context, p->path, v, v + 2);
    case 'T':
        reflect(p, 'Q', 'T', p->handle);
        return bzi_path_quadratic_to(p->context, p->path, p->handle, v);
    case 'A':
        return bzi_path_arc_to(p->context, p->path, v[0], v[1], v[2], v[3] != 0, v[4] != 0, v + 5);
    default:
        return bzi_path_close(p->context, p->path);
    }
}

/* Reads one set of a command's arguments and draws it. */
static bzi_status read_segment(parser *p, char command, bool relative) {
    size_t offset = (size_t)(p->at - p->data);
    const char *kinds = arguments_of(command);
    double values[MOST_ARGUMENTS] = {0};
    for (int i = 0; kinds[i]; i++) {
        if (i > 0)
            skip_separator(p);
        bzi_status status = read_argument(p, kinds[i], relative, &values[i]);
        if (status)
            return status;
    }
    bzi_status status = draw(p, command, values);
    if (status)
        return bzi_fail(p->context, status, "path data, offset %zu: %s", offset,
                        bzi_context_message(p->context));
    memcpy(p->here, bzi_path_here(p->path), sizeof p->here);
    p->previous = command;
    return BZI_OK;
}

static bool starts_number(char c) {
    return (c >= '0' && c <= '9') || c == '.' || c == '-' || c == '+';
}

/* Reads a letter and as many sets of arguments as follow it. */
static bzi_status read_command(parser *p) {
    bool relative = *p->at >= 'a' && *p->at <= 'z';
    char command = (char)(relative ? *p->at - 'a' + 'A' : *p->at);
    if (!p->previous && command != 'M')
        return expected(p, "a move (M or m) first");
    if (!arguments_of(command))
        return expected(p, "a command");
    p->at++;
    skip_space(p);
    bzi_status status = read_segment(p, command, relative);
    if (command == 'M')
        command = 'L';
    while (!status && command != 'Z' && (skip_separator(p) || starts_number(*p->at)))
        status = read_segment(p, command, relative);
    return status;
}

bzi_status bzi_path_add_svg(bzi_context *context, bzi_path *path, const char *data) {
    if (!context || !path || !data)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    if (path->dim != 2)
        return bzi_fail(context, BZI_ERROR_DIMENSION, "path data needs a 2D path");
    parser p = {context, path, data, data};
    bzi_path saved = bzi_path_begin(path);
    bzi_status status = BZI_OK;
    skip_space(&p);
    while (!status && *p.at)
        status = read_command(&p);
    return bzi_path_end(path, &saved, status);
}
