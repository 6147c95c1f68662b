#include "nets.h"

#include <stdlib.h>

#include "../table.h"
#include "support/random.h"

#define EPS 1e-9
#define MOST_GROWTH 3.0 /* from a net of 30 by 30 to one of 300 by 300 */

enum {
    TIMED_RAYS = 2000,
    COUNTED_RAYS = 4, /* the paper's bound takes a good part of a second for each */
    COUNTED_SIDE = 16
};

static const char *const schemes[] = {"chaikin", "cubic-bspline", "four-point"};

typedef struct {
    bzi_context *context;
    bzi_surface *surface;
    bzi_linear rays[TIMED_RAYS];
    size_t count, hits;
} volley;

/* The same rolling ground over the unit square, however many points it has, with rays from above.
 */
static void open_volley(volley *v, const char *scheme_name, size_t side, bzi_estimate estimate) {
    double *points = bench_alloc(side * side, 3 * sizeof *points), *next = points;
    for (size_t row = 0; row < side; row++) {
        for (size_t column = 0; column < side; column++) {
            double x = *next++ = (double)column / (double)(side - 1);
            double y = *next++ = (double)row / (double)(side - 1);
            *next++ = 0.08 * sin(9 * x + 2 * y) * cos(7 * y - x);
        }
    }
    bzi_scheme *scheme;
    bench_check(v->context, bzi_scheme_new_named(v->context, scheme_name, NULL, &scheme));
    bench_check(v->context,
                bzi_surface_new_limit(v->context, scheme, &(bzi_net){3, side, side, points},
                                      estimate, &v->surface));
    bzi_scheme_free(scheme);
    free(points);
    rng r = {17};
    for (size_t i = 0; i < v->count; i++) {
        v->rays[i] = (bzi_linear){BZI_RAY, 3, {0, 0, 1}, {0, 0, -1}};
        for (int k = 0; k < 2; k++) {
            v->rays[i].origin[k] = random_between(&r, -0.5, 1.5);
            v->rays[i].direction[k] = random_between(&r, 0.2, 0.8) - v->rays[i].origin[k];
        }
    }
}

static void cast(void *data) {
    volley *v = data;
    v->hits = 0;
    for (size_t i = 0; i < v->count; i++) {
        bzi_surface_result result =
            bzi_linear_intersect_surface(v->context, &v->rays[i], v->surface, EPS);
        bench_check(v->context, result.status);
        v->hits += result.count;
    }
}

void compare_net_sizes(const bench_options *options) {
    static const table_column columns[] = {{"scheme"},   {"30 by 30"}, {"300 by 300"},
                                           {"ratio", 2}, {"target"},   {"met"}};
    table *t =
        table_new("nets", "ns for a ray against the limit of a net", columns, COUNT(columns));
    static volley v = {.count = TIMED_RAYS};
    v.context = options->context;
    for (size_t i = 0; i < COUNT(schemes); i++) {
        double ns[2];
        table_text(t, schemes[i]);
        for (int large = 0; large < 2; large++) {
            open_volley(&v, schemes[i], large ? 300 : 30, BZI_ESTIMATE_TIGHTEST);
            ns[large] = 1e9 * bench_time(cast, &v, 0.1) / TIMED_RAYS;
            table_number(t, ns[large]);
            bzi_surface_free(v.surface);
        }
        table_number(t, ns[1] / ns[0]);
        table_number(t, MOST_GROWTH);
        table_text(t, ns[1] <= MOST_GROWTH * ns[0] ? "yes" : "no");
    }
    table_print(t, options->format);
}

bool compare_estimates(const bench_options *options) {
    static const table_column columns[] = {{"scheme"},   {"paper"},         {"local"},
                                           {"tightest"}, {"paper / local"}, {"same hits"}};
    static const bzi_estimate estimates[] = {BZI_ESTIMATE_PAPER, BZI_ESTIMATE_LOCAL,
                                             BZI_ESTIMATE_TIGHTEST};
    table *t = table_new("estimates", "Splits for a ray against a net of 16 by 16, by its bound",
                         columns, COUNT(columns));
    static volley v = {.count = COUNTED_RAYS};
    v.context = options->context;
    bool agree = true;
    for (size_t i = 0; i < COUNT(schemes); i++) {
        double splits[COUNT(estimates)];
        size_t hits[COUNT(estimates)];
        table_text(t, schemes[i]);
        for (size_t e = 0; e < COUNT(estimates); e++) {
            open_volley(&v, schemes[i], COUNTED_SIDE, estimates[e]);
            bzi_context_reset_counters(v.context);
            cast(&v);
            splits[e] = (double)bzi_context_counter(v.context, BZI_COUNTER_SPLITS) / COUNTED_RAYS;
            hits[e] = v.hits;
            table_number(t, splits[e]);
            bzi_surface_free(v.surface);
        }
        bool same = hits[0] == hits[1] && hits[1] == hits[2];
        table_number(t, splits[0] / splits[1]);
        table_text(t, same ? "yes" : "no");
        agree &= same;
    }
    table_print(t, options->format);
    return agree;
}
