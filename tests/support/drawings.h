/* Ordinary drawings of any size, on which a scene's work could grow with the square of that. */
#ifndef TESTS_SUPPORT_DRAWINGS_H
#define TESTS_SUPPORT_DRAWINGS_H

#include <stdlib.h>

#include "scenes.h"

#define DRAWING_PI 3.14159265358979323846

/* The first failure is kept, and ends the drawing. */
typedef struct {
    bzi_context *context;
    bzi_status status;
    bzi_path **paths;
    size_t count;
    bool started; /* the last path has a point */
} drawing;

typedef void drawing_fn(drawing *d, int n);

static inline void begin_path(drawing *d) {
    d->status = d->status ? d->status : bzi_path_new(d->context, 2, &d->paths[d->count++]);
    d->started = false;
}

static inline void add_point(drawing *d, double x, double y) {
    if (!d->status)
        d->status = (d->started ? bzi_path_line_to : bzi_path_move_to)(
            d->context, d->paths[d->count - 1], (double[]){x, y});
    d->started = true;
}

static inline void add_polar(drawing *d, double radius, double angle) {
    add_point(d, radius * cos(angle), radius * sin(angle));
}

static inline void add_blob_point(drawing *d, double size, double angle) {
    add_polar(d, size * (1 + 0.2 * sin(3 * angle) + 0.1 * cos(7 * angle)), angle);
}

/* Half an ellipse, which ends at x on the axis. */
static inline void add_half(drawing *d, double rx, double ry, double x) {
    if (!d->status)
        d->status = bzi_path_arc_to(d->context, d->paths[d->count - 1], rx, ry, 0, false, true,
                                    (double[]){x, 0});
}

static inline void close_path(drawing *d) {
    d->status = d->status ? d->status : bzi_path_close(d->context, d->paths[d->count - 1]);
}

static inline void draw_hatch(drawing *d, int n) {
    for (int i = 0; i < n; i++) {
        begin_path(d);
        add_point(d, i, 0);
        add_point(d, i + n, n);
    }
}

static inline void draw_zigzag(drawing *d, int n) {
    begin_path(d);
    for (int i = 0; i < n; i++)
        for (int end = 0; end < 2; end++)
            add_point(d, i + (end ^ i % 2) * n, (end ^ i % 2) * n);
}

static inline void draw_rays(drawing *d, int n) {
    for (int i = 0; i < n; i++) {
        begin_path(d);
        add_polar(d, 1, 2 * DRAWING_PI * i / n);
        add_polar(d, 9, 2 * DRAWING_PI * i / n);
    }
}

static inline void draw_squares(drawing *d, int n) {
    for (int i = 1; i <= n; i++) {
        begin_path(d);
        for (int corner = 0; corner < 4; corner++)
            add_polar(d, i, DRAWING_PI * (corner / 2.0 + 5.0 / 12));
        close_path(d);
    }
}

static inline void draw_rings(drawing *d, int n, double aspect) {
    for (int i = 1; i <= n; i++) {
        begin_path(d);
        add_point(d, aspect * i, 0);
        add_half(d, aspect * i, i, -aspect * i);
        add_half(d, aspect * i, i, aspect * i);
        close_path(d);
    }
}

static inline void draw_circles(drawing *d, int n) {
    draw_rings(d, n, 1);
}

static inline void draw_ellipses(drawing *d, int n) {
    draw_rings(d, n, 2);
}

static inline void draw_spiral(drawing *d, int n) {
    begin_path(d);
    add_point(d, 0, 0);
    for (int i = 1; i <= n; i++)
        add_half(d, i, i, i % 2 ? i + 1 : -i);
}

static inline void draw_blob(drawing *d, double size, int corners) {
    begin_path(d);
    for (int i = 0; i < corners; i++)
        add_blob_point(d, size, 2 * DRAWING_PI * i / corners);
    close_path(d);
}

static inline void draw_contours(drawing *d, int n) {
    for (int i = 0; i < n; i++)
        draw_blob(d, 100 + 900.0 * i / n, 200);
}

static inline void draw_outline(drawing *d, int n) {
    draw_blob(d, 1000, n);
}

/* One polyline, and the same backwards. */
static inline void draw_border(drawing *d, int n) {
    for (int back = 0; back < 2; back++) {
        begin_path(d);
        for (int i = 0; i <= n; i++)
            add_blob_point(d, 1000, DRAWING_PI * (back ? n - i : i) / n);
    }
}

/* Two lines that each dwell on the point where they cross. */
static inline void draw_repeated_point(drawing *d, int n) {
    for (int y = 0; y <= 10; y += 10) {
        begin_path(d);
        add_point(d, 0, y);
        for (int i = 0; i < n; i++)
            add_point(d, 5, 5);
        add_point(d, 10, 10 - y);
    }
}

/* So many segments in all, with a square unit for each, which gives a hit for every three or so. */
static inline void draw_strokes_of(drawing *d, int n, int segments) {
    rng r = {7};
    for (int i = 0; i < n / segments && !d->status; i++)
        d->status = random_stroke(&r, d->context, segments, sqrt(n), &d->paths[d->count++]);
}

static inline void draw_strokes(drawing *d, int n) {
    draw_strokes_of(d, n, 20);
}

static inline void draw_single_strokes(drawing *d, int n) {
    draw_strokes_of(d, n, 1);
}

static inline drawing draw_new(bzi_context *context, drawing_fn *draw, int n) {
    drawing d = {context, BZI_ERROR_MEMORY, calloc((size_t)n + 2, sizeof(bzi_path *))};
    if (d.paths) {
        d.status = BZI_OK;
        draw(&d, n);
    }
    return d;
}

static inline void drawing_free(drawing *d) {
    for (size_t i = 0; i < d->count; i++)
        bzi_path_free(d->paths[i]);
    free(d->paths);
}

#endif
