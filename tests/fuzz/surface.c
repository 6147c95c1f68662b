/* Surfaces made of arbitrary doubles: every question ends, and gives a status or a sound answer. */
#include <string.h>

#include "bytes.h"

/* Keeps each input quick. No ordinary pair comes near it. */
#define WORK_LIMIT 5000

enum {
    MOST_SIDE = 8
};

static bzi_status take_surface(bzi_context *context, byte_source *bytes, bzi_surface **surface) {
    static const char *const names[] = {"chaikin", "cubic-bspline", "four-point"};
    uint8_t kind = take_byte(bytes), shape = take_byte(bytes);
    double points[MOST_SIDE * MOST_SIDE * 3], weights[MOST_SIDE * MOST_SIDE],
        knots[2][2 * MOST_SIDE];
    bzi_net net = {3, 2 + shape % 7U, 2 + shape / 7U % 7, points};
    for (size_t i = 0; i < 3 * net.rows * net.columns; i++)
        points[i] = take_number(bytes);
    for (size_t i = 0; i < net.rows * net.columns; i++)
        weights[i] = kind & 4 ? take_number(bytes) + 0.5 : 1;
    if (kind % 4 < 2)
        return bzi_surface_new_bezier(context, &net, weights, surface);
    if (kind % 4 == 2) {
        bzi_knots axes[2];
        for (int k = 0; k < 2; k++) {
            int degree = 1 + take_byte(bytes) % 3;
            axes[k] =
                (bzi_knots){degree, (k ? net.rows : net.columns) + (size_t)degree + 1, knots[k]};
            for (size_t i = 0; i < axes[k].count; i++)
                knots[k][i] = (i ? knots[k][i - 1] : 0) + take_number(bytes);
        }
        return bzi_surface_new_nurbs(context, &net, weights, &axes[0], &axes[1], surface);
    }
    bzi_scheme *scheme = NULL;
    double cut = take_byte(bytes) / 512.0;
    net.closed_rows = kind & 8;
    net.closed_columns = kind & 16;
    bzi_status status = kind & 4
                            ? bzi_scheme_new(context, (double[]){1 - cut, cut},
                                             (double[]){cut, 1 - cut}, 2, &scheme)
                            : bzi_scheme_new_named(context, names[kind / 32 % 3], NULL, &scheme);
    if (!status)
        status =
            bzi_surface_new_limit(context, scheme, &net, (bzi_estimate)(shape / 49 % 3), surface);
    bzi_scheme_free(scheme);
    return status;
}

static bool is_on(const bzi_surface *surface, double u, double v) {
    double lo[2], hi[2];
    bzi_surface_range(surface, lo, hi, NULL);
    return u >= lo[0] && u <= hi[0] && v >= lo[1] && v <= hi[1];
}

static void check_hits(const bzi_surface *surface, bzi_surface_result result, double first,
                       double last) {
    require(!result.status || !result.count, "a failure has hits");
    for (size_t i = 0; i < result.count; i++) {
        const bzi_surface_hit *hit = &result.hits[i];
        require(hit->s >= first && hit->s <= hit->s_end && hit->s_end <= last, "s is out of order");
        require(is_on(surface, hit->u, hit->v) && is_on(surface, hit->u_end, hit->v_end),
                "a foot is out of range");
        require(!isnan(hit->point[0]) && !isnan(hit->point[1]) && !isnan(hit->point[2]),
                "a point is NaN");
        require(hit->crosses == (hit->direction != 0), "a crossing has no direction");
        first = hit->s_end;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    byte_source bytes = {data, data + size};
    bzi_context *context;
    bzi_surface *surface = NULL;
    require(!bzi_context_new(&context), "there is no context");
    bzi_context_set_work_limit(context, WORK_LIMIT);
    uint8_t question = take_byte(&bytes);
    bzi_context_set_portable(context, question & 4);
    double eps = question & 8 ? take_number(&bytes) : 1e-9;
    owned_curve owned = take_curve(&bytes, 3);
    bzi_curve curve = view(&owned);
    bzi_linear linear = {question & 16 ? BZI_RAY : BZI_LINE, 3};
    memcpy(linear.origin, owned.points, sizeof linear.origin);
    memcpy(linear.direction, owned.points + 3, sizeof linear.direction);
    bzi_surface_foot foot;
    double normal[3];
    if (take_surface(context, &bytes, &surface)) {
        require(!surface && *bzi_context_message(context),
                "a refusal has a surface, or no message");
    } else if (question % 4 < 2) {
        check_hits(surface, bzi_curve_intersect_surface(context, &curve, surface, eps), 0, 1);
    } else if (question % 4 == 2) {
        check_hits(surface, bzi_linear_intersect_surface(context, &linear, surface, eps),
                   linear.kind == BZI_RAY ? 0 : -INFINITY, INFINITY);
    } else if (!bzi_surface_nearest(context, surface, owned.points, &foot)) {
        require(foot.distance >= 0 && !bzi_surface_normal(context, surface, foot.u, foot.v, normal),
                "the nearest point is not on the surface");
        require(isfinite(normal[0] + normal[1] + normal[2]), "a normal is not finite");
    }
    bzi_surface_free(surface);
    bzi_context_free(context);
    return 0;
}
