/* Small shapes from path data, and results as text. */
#ifndef TESTS_BOOLEAN_SHAPES_H
#define TESTS_BOOLEAN_SHAPES_H

#include <stdio.h>
#include <string.h>

#include "../support/test.h"
#include "checks.h"

static inline bzi_path *parsed(bzi_context *context, const char *data) {
    bzi_path *path;
    assert_ok(bzi_path_new(context, 2, &path));
    assert_ok(bzi_path_add_svg(context, path, data));
    return path;
}

static inline double area_of(bzi_context *context, const bzi_path *path) {
    double area;
    assert_ok(bzi_path_area(context, path, 0, &area));
    return area;
}

/* As path data of nine digits, with R for a rational curve and every closing line written out. The
 * text lasts until the next call. */
static inline const char *text_of(bzi_context *context, const bzi_path *path) {
    static char text[4096];
    const bzi_subpath *s;
    size_t count;
    char *at = text, *end = text + sizeof text;
    *at = '\0';
    assert_ok(bzi_path_subpaths(context, path, &s, &count));
    for (; count > 0; count--, s++) {
        at += snprintf(at, (size_t)(end - at), "M%.9g %.9g", s->curves->points[0],
                       s->curves->points[1]);
        for (const bzi_curve *c = s->curves; c < s->curves + s->count; c++)
            for (int i = 2; i < 2 * c->degree + 2; i++) {
                assert_true(c->degree <= 3 && end - at > 64);
                int mark = i > 2 ? ' ' : c->weights ? 'R' : " LQC"[c->degree];
                at += snprintf(at, (size_t)(end - at), "%c%.9g", mark, c->points[i]);
            }
        at += snprintf(at, (size_t)(end - at), "%s", s->closed ? "Z" : "");
    }
    return text;
}

/* The result has passed the general checks. Free it with forget(). */
static inline outcome combined(bzi_context *context, bzi_operation operation, bzi_path *a,
                               bzi_path *b, bzi_boolean_options options) {
    outcome o = {operation, {{a}, {b}}, options};
    assert_ok(carry_out(context, &o));
    const char *fault = fault_in(context, &o);
    if (fault)
        fail_msg("%s", fault);
    return o;
}

static inline outcome of_data(bzi_context *context, bzi_operation operation, const char *a,
                              const char *b) {
    return combined(context, operation, parsed(context, a), parsed(context, b),
                    (bzi_boolean_options){.nesting = true});
}

static inline void forget(outcome *o) {
    bzi_path_free(o->result);
    for (int k = 0; k < 2; k++)
        bzi_path_free((bzi_path *)o->operands[k].path);
}

/* A closed limit curve of the four-point scheme, which has no Bézier form. */
static inline bzi_status add_four_point_loop(bzi_context *context, bzi_path *path) {
    static const double corners[] = {1, 0, 0, 1, -1, 0, 0, -1};
    bzi_scheme *scheme = NULL;
    bzi_status status = bzi_scheme_new_named(context, "four-point", NULL, &scheme);
    if (!status)
        status =
            bzi_path_add_limit_curve(context, path, scheme, &(bzi_net){2, 1, 4, corners, true});
    bzi_scheme_free(scheme);
    return status;
}

#endif
