#include "read/operand.h"

#include <ctype.h>
#include <unistd.h>

#define SPACES " \t\r\n\f"

void operand_set(cli_operand *operand, bzi_drawing *drawing, const char *source) {
    operand->drawing = drawing;
    operand->source = source;
    operand->count = bzi_drawing_count(drawing);
    operand->dim = bzi_drawing_dim(drawing);
    operand->traits = bzi_drawing_traits(drawing);
    operand->kinds = 0;
    operand->box = (cli_box){0};
    for (size_t i = 0; i < operand->count; i++)
        operand->kinds |= 1u << shape_kind(operand, i);
    operand->curve = is_named(operand) ? NULL : bzi_drawing_curve(drawing, 0);
    operand->box.filled = bzi_drawing_box(drawing, operand->box.least, operand->box.greatest);
}

/* A name such as "m1.svg" is a file even when it is missing, so that the message says so. */
static bool is_inline(const char *argument) {
    const char *first = argument + strspn(argument, SPACES), *dot = strrchr(argument, '.');
    size_t letters = 0;
    while (dot && isalpha((unsigned char)dot[1 + letters]))
        letters++;
    bool path_data =
        tolower((unsigned char)*first) == 'm' && strchr(SPACES "0123456789+-.", first[1]);
    return *first == '{' || *first == '[' || *first == '<' ||
           (path_data && !strchr(argument, '/') && letters <= 2);
}

/* Reads "1,2", "1 2 3" or "[1, 2]", and returns how many coordinates there are, or 0. */
static int parse_point(const char *text, double *point) {
    int dim = 0;
    const char *at = text + strspn(text, SPACES "[(");
    for (const char *end; dim < 3 && (end = bzi_number_parse(at, &point[dim])); dim++) {
        at = end + strspn(end, SPACES ",");
        if (at == end && *at && !strchr("])", *at))
            return 0;
    }
    return dim > 1 && !at[strspn(at, SPACES "])")] ? dim : 0;
}

static void warn(size_t line, const char *message, void *data) {
    report_warning(((const cli_operand *)data)->source, line, message);
}

static bzi_status load(bzi_context *context, const bzi_reader *reader, const char *argument,
                       const char *label, cli_operand *operand) {
    double point[3];
    int dim = parse_point(argument, point);
    bool standard = strcmp(argument, "-") == 0;
    if (access(argument, F_OK) == 0 || !(dim || is_inline(argument))) {
        operand->source = standard ? "standard input" : argument;
        return bzi_drawing_load(context, reader, standard ? NULL : argument, &operand->drawing);
    }
    operand->source = label;
    if (!dim)
        return bzi_drawing_parse(context, reader, argument, strlen(argument), &operand->drawing);
    bzi_status status = bzi_drawing_new(context, dim, &operand->drawing);
    return status ? status : bzi_drawing_add_point(context, operand->drawing, point);
}

bool read_operand(bzi_context *context, bzi_reader *reader, const char *argument, const char *label,
                  cli_operand *operand) {
    bzi_reader_set_warnings(context, reader, warn, operand);
    if (load(context, reader, argument, label, operand))
        return FAIL_IN(context, "%s", operand->source);
    operand_set(operand, operand->drawing, operand->source);
    return true;
}

bool blame_shape(bzi_context *context, const cli_operand *operand, size_t shape) {
    if (shape_name(operand, shape))
        prefix_message(context, "%.80s", shape_name(operand, shape));
    return FAIL_IN(context, "%s", operand->source);
}

const bzi_path *shape_path(bzi_context *context, const cli_operand *operand, size_t shape) {
    const bzi_path *path = NULL;
    if (bzi_drawing_path(context, operand->drawing, shape, &path))
        blame_shape(context, operand, shape);
    return path;
}

bzi_path *const *operand_paths(bzi_context *context, const cli_operand *operand) {
    bzi_path *const *paths = NULL;
    size_t count;
    if (bzi_drawing_paths(context, operand->drawing, &paths, &count))
        prefix_message(context, "%s", operand->source);
    return paths;
}
