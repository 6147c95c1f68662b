/* Boolean operations and clipping, on outlines whose points lie on a grid or just beside it: none
 * fails, and each result agrees with the winding numbers of its operands. */
#include <stdio.h>
#include <stdlib.h>

#include "../boolean/checks.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum {
    MOST_SEGMENTS = 24,
    MOST_DEGREE = 6
};

typedef struct {
    const uint8_t *at, *end;
} bytes;

static void require(bool holds, const char *fault) {
    if (holds)
        return;
    fprintf(stderr, "%s\n", fault);
    abort();
}

static int next(bytes *b) {
    return b->at < b->end ? *b->at++ : 0;
}

static double coordinate(bytes *b) {
    int code = next(b);
    double whole = code % 8;
    return code < 128 ? whole : whole + ldexp((code >> 3) - 23.5, -(next(b) % 56));
}

/* A step that is refused, such as a line before any move, adds nothing. */
static void add_step(bzi_context *context, bzi_path *path, int kind, bytes *b) {
    double p[2 * (MOST_DEGREE + 1)], w[MOST_DEGREE + 1];
    int count = kind == 7 ? 2 + next(b) % MOST_DEGREE : kind == 3 ? 3 : kind % 2 || !kind ? 1 : 2;
    for (int i = 0; i < 2 * count; i++)
        p[i] = coordinate(b);
    for (int i = 0; i < count && (kind == 4 || kind == 7); i++)
        w[i] = ldexp(1, (next(b) + 12) % 25 - 12);
    int flags = kind == 6 ? next(b) : 0;
    switch (kind) {
    case 0:
        bzi_path_move_to(context, path, p);
        break;
    case 1:
        bzi_path_line_to(context, path, p);
        break;
    case 2:
        bzi_path_quadratic_to(context, path, p, p + 2);
        break;
    case 3:
        bzi_path_cubic_to(context, path, p, p + 2, p + 4);
        break;
    case 4:
        bzi_path_conic_to(context, path, p, w[0], p + 2);
        break;
    case 5:
        bzi_path_close(context, path);
        break;
    case 6:
        bzi_path_arc_to(context, path, p[0], p[1], (flags >> 2) * 15, flags & 1, flags & 2, p + 2);
        break;
    default:
        bzi_path_add_curve(context, path, &(bzi_curve){count - 1, 2, p, w});
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    bytes b = {data, data + size};
    bzi_context *context = NULL;
    bzi_path *paths[2] = {0}, *part = NULL;
    require(!bzi_context_new(&context) && !bzi_path_new(context, 2, &paths[0]) &&
                !bzi_path_new(context, 2, &paths[1]),
            "memory is out");
    int flags = next(&b), coarseness = next(&b), exponent = (int8_t)next(&b) * 7, shift = next(&b);
    for (int i = 0; i < MOST_SEGMENTS && b.at < b.end; i++) {
        int code = next(&b);
        add_step(context, paths[code / 8 % 2], code % 8, &b);
    }
    double scale = ldexp(1, exponent), offset = shift < 208 ? 0 : ldexp(scale, shift - 208);
    for (int k = 0; k < 2; k++)
        bzi_path_transform(context, paths[k], (double[]){scale, 0, offset, 0, scale, -offset});
    outcome o = {(bzi_operation)(flags % 4),
                 {{paths[0], (bzi_fill)(flags / 4 % 2)}, {paths[1], (bzi_fill)(flags / 8 % 2)}},
                 {coarseness < 220 ? 0 : ldexp(scale, coarseness - 250), flags & 16, flags & 32}};
    require(!carry_out(context, &o), bzi_context_message(context));
    const char *fault = fault_in(context, &o);
    require(!fault, fault);
    bzi_boolean_report report;
    require(!bzi_path_clip(context, flags & 64 ? BZI_INTERSECTION : BZI_DIFFERENCE, paths[0],
                           o.operands + 1, 1, &o.options, &part, &report),
            bzi_context_message(context));
    fault = fault_in_sources(context, part, &report, o.operands, report.distance);
    require(!fault, fault);
    bzi_path_free(part);
    bzi_path_free(o.result);
    bzi_path_free(paths[0]);
    bzi_path_free(paths[1]);
    bzi_context_free(context);
    return 0;
}
