/* Queries of paths whose points lie on a grid or just beside it, at any scale: none fails, and they
 * agree with each other and with samples of the paths. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <bzisect.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* What two answers may differ by, on a grid of 8: twice what query.h promises. */
#define SLACK 0x1p-40

enum {
    MOST_CURVES = 6,
    MOST_DEGREE = 6,
    SAMPLES = 8
};

typedef struct {
    const uint8_t *at, *end;
    bzi_context *context;
    int dim;
    double scale;
} input;

static void require(bool holds, const char *fault) {
    if (holds)
        return;
    fprintf(stderr, "%s\n", fault);
    abort();
}

static void succeed(const input *in, bzi_status status) {
    require(!status, bzi_context_message(in->context));
}

static int next(input *in) {
    return in->at < in->end ? *in->at++ : 0;
}

static void read_points(input *in, int count, double *points) {
    for (int i = 0; i < count * in->dim; i++) {
        int code = next(in), nudge = code / 8 - 24;
        points[i] = in->scale * (code % 8 + (code < 128 ? 0 : ldexp(nudge, -3 - next(in) % 53)));
    }
}

static void add_curve(input *in, bzi_path *path) {
    int code = next(in), degree = 1 + code / 4 % MOST_DEGREE;
    double points[3 * (MOST_DEGREE + 1)], weights[MOST_DEGREE + 1];
    read_points(in, degree + 1, points);
    for (int i = 0; i <= degree && code & 1; i++)
        weights[i] = ldexp(1, (next(in) + 6) % 13 - 6);
    bzi_curve curve = {degree, in->dim, points, code & 1 ? weights : NULL};
    succeed(in, bzi_path_add_curve(in->context, path, &curve));
    if (code & 2)
        succeed(in, bzi_path_close(in->context, path));
}

static double distance_to(const input *in, const bzi_path *path, const double *point) {
    bzi_nearest nearest;
    succeed(in, bzi_path_nearest(in->context, path, point, &nearest));
    return nearest.distance / in->scale;
}

static void check_distance(const input *in, const bzi_path *a, const bzi_path *b) {
    bzi_nearest found;
    succeed(in, bzi_path_distance(in->context, a, b, &found));
    double distance = found.distance / in->scale, point[3];
    require(distance_to(in, a, found.point) <= SLACK, "a foot is off its path");
    require(fabs(distance_to(in, b, found.point) - distance) <= SLACK, "the feet are not so near");
    const bzi_segment *segments;
    size_t count;
    succeed(in, bzi_path_segments(in->context, a, &segments, &count));
    for (size_t i = 0; i < count; i++)
        for (int k = 0; k <= SAMPLES; k++) {
            bzi_position at = {segments[i].index, (double)k / SAMPLES};
            succeed(in, bzi_path_evaluate(in->context, a, at, 0, point));
            require(distance_to(in, a, point) <= SLACK, "a sample is off its own path");
            require(distance_to(in, b, point) >= distance - SLACK, "a sample is nearer");
        }
}

static void check_winding(const input *in, const bzi_path *path, const double *point, double eps) {
    bzi_path *reversed = NULL;
    bzi_enclosure forth, back;
    succeed(in, bzi_path_reverse(in->context, path, &reversed));
    succeed(in, bzi_path_winding(in->context, path, BZI_FILL_NONZERO, point, eps, &forth));
    succeed(in, bzi_path_winding(in->context, reversed, BZI_FILL_NONZERO, point, eps, &back));
    require(forth.on || forth.winding == -back.winding, "the reverse does not wind the other way");
    require(forth.on || distance_to(in, path, point) >= eps / in->scale - SLACK,
            "a point within eps is not on the outline");
    bzi_path_free(reversed);
}

static void check_linear(const input *in, const bzi_path *path, const bzi_linear *linear,
                         double eps) {
    bzi_result found = bzi_path_intersect_linear(in->context, path, linear, eps);
    if (found.status == BZI_ERROR_ARGUMENT || found.status == BZI_ERROR_DIMENSION)
        return; /* a direction of zero, or a plane in 2D */
    succeed(in, found.status);
    for (const bzi_hit *hit = found.hits; found.count && hit < found.hits + found.count; hit++)
        require(linear->kind != BZI_RAY || hit->t >= 0, "a hit lies behind a ray");
    require(found.count || distance_to(in, path, linear->origin) >= eps / in->scale / 2,
            "the origin is on the path, and there is no hit");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    input in = {data, data + size};
    bzi_path *paths[2] = {0};
    int flags = next(&in);
    in.dim = 2 + flags % 2;
    in.scale = ldexp(1, (int8_t)next(&in) * 7);
    require(!bzi_context_new(&in.context) && !bzi_path_new(in.context, in.dim, &paths[0]) &&
                !bzi_path_new(in.context, in.dim, &paths[1]),
            "memory is out");
    double eps = flags & 2 ? ldexp(in.scale, -(next(&in) % 40)) : 0;
    bzi_linear linear = {(bzi_linear_kind)(flags / 4 % 3), in.dim};
    read_points(&in, 1, linear.origin);
    read_points(&in, 1, linear.direction);
    for (int i = 0; i < 2 || (i < MOST_CURVES && in.at < in.end); i++)
        add_curve(&in, paths[i % 2]);
    check_distance(&in, paths[0], paths[1]);
    check_linear(&in, paths[0], &linear, eps);
    if (in.dim == 2)
        check_winding(&in, paths[0], linear.origin, eps);
    bzi_path_free(paths[0]);
    bzi_path_free(paths[1]);
    bzi_context_free(in.context);
    return 0;
}
