/* Seeded pairs of outlines for Boolean operations, from plain to very degenerate. The tests and the
 * benchmark share them. All are of about unit size. */
#ifndef TESTS_BOOLEAN_OUTLINES_H
#define TESTS_BOOLEAN_OUTLINES_H

#include <stdlib.h>

#include "../support/random.h"

#define WHOLE_TURN 6.283185307179586

typedef struct {
    double x, y;
} spot;

/* A closed chain of polynomial curves. Each lists its points but the last, which the next has. */
typedef struct {
    int count;
    struct {
        int degree;
        spot at[3];
    } sides[16];
} ring;

typedef struct {
    bzi_context *context;
    rng random;
    bzi_path *paths[2];
} sketch;

static inline void drawn(bzi_status status) {
    if (status)
        abort();
}

static inline double any(sketch *s, double lo, double hi) {
    return random_between(&s->random, lo, hi);
}

static inline int any_int(sketch *s, int lo, int hi) {
    return random_int(&s->random, lo, hi);
}

static inline double any_power(sketch *s, double lo, double hi) {
    return pow(10, any(s, lo, hi));
}

static inline spot anywhere(sketch *s) {
    double x = any(s, -1, 1);
    return (spot){x, any(s, -1, 1)};
}

static inline spot on_grid(sketch *s) {
    double x = any_int(s, -2, 2) / 2.0;
    return (spot){x, any_int(s, -2, 2) / 2.0};
}

static inline spot toward(spot from, spot to, double share) {
    return (spot){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

static inline void draw(sketch *s, int operand, const ring *r) {
    for (int i = 0; i < r->count; i++) {
        int degree = r->sides[i].degree;
        double points[8];
        for (int k = 0; k <= degree; k++) {
            spot p = k < degree ? r->sides[i].at[k] : r->sides[(i + 1) % r->count].at[0];
            points[2 * k] = p.x;
            points[2 * k + 1] = p.y;
        }
        drawn(bzi_path_add_curve(s->context, s->paths[operand], &(bzi_curve){degree, 2, points}));
    }
    drawn(bzi_path_close(s->context, s->paths[operand]));
}

static inline ring scribble(sketch *s, spot (*place)(sketch *), int most_sides, int most_degree) {
    ring r = {any_int(s, most_degree > 1 ? 2 : 3, most_sides)};
    for (int i = 0; i < r.count; i++) {
        r.sides[i].degree = any_int(s, 1, most_degree);
        for (int k = 0; k < r.sides[i].degree; k++)
            r.sides[i].at[k] = place(s);
    }
    return r;
}

/* A Catmull-Rom spline through points round a centre. */
static inline ring blob(sketch *s, spot centre) {
    ring r = {any_int(s, 3, 8)};
    for (int i = 0; i < r.count; i++) {
        double radius = any(s, 0.4, 1), angle = WHOLE_TURN * i / r.count;
        r.sides[i].degree = 3;
        r.sides[i].at[0] = (spot){centre.x + radius * cos(angle), centre.y + radius * sin(angle)};
    }
    for (int i = 0; i < r.count; i++) {
        int before = (i + r.count - 1) % r.count;
        spot p = r.sides[i].at[0], a = r.sides[before].at[0], b = r.sides[(i + 1) % r.count].at[0];
        r.sides[i].at[1] = (spot){p.x + (b.x - a.x) / 6, p.y + (b.y - a.y) / 6};
        r.sides[before].at[2] = toward(p, r.sides[i].at[1], -1);
    }
    return r;
}

/* The same curve with a new joint in each side. It may have up to 8. */
static inline ring recut(sketch *s, ring whole) {
    ring r = {2 * whole.count};
    for (int i = 0; i < whole.count; i++) {
        int degree = r.sides[2 * i].degree = r.sides[2 * i + 1].degree = whole.sides[i].degree;
        double t = any(s, 0.1, 0.9);
        spot p[4];
        for (int k = 0; k <= degree; k++)
            p[k] = k < degree ? whole.sides[i].at[k] : whole.sides[(i + 1) % whole.count].at[0];
        for (int level = degree; level > 0; level--) {
            r.sides[2 * i].at[degree - level] = p[0];
            for (int k = 0; k < level; k++)
                p[k] = toward(p[k], p[k + 1], t);
        }
        for (int k = 0; k < degree; k++)
            r.sides[2 * i + 1].at[k] = p[k];
    }
    return r;
}

#define EACH_SPOT(r, p)                                                                            \
    for (int side_ = 0; side_ < (r).count; side_++)                                                \
        for (spot * (p) = (r).sides[side_].at;                                                     \
             (p) < (r).sides[side_].at + (r).sides[side_].degree; (p)++)

static inline ring shaken(sketch *s, ring r, double by) {
    EACH_SPOT(r, p) {
        spot shift = anywhere(s);
        *p = (spot){p->x + by * shift.x, p->y + by * shift.y};
    }
    return r;
}

static inline void draw_blobs(sketch *s) {
    for (int k = 0; k < 2; k++) {
        ring r = blob(s, (spot){k * any(s, 0, 1.2)});
        draw(s, k, &r);
    }
}

static inline void draw_two(sketch *s, spot (*place)(sketch *), int sides, int degree, double by) {
    for (int k = 0; k < 2; k++) {
        ring r = shaken(s, scribble(s, place, sides, degree), by);
        draw(s, k, &r);
    }
}

static inline void draw_scribbles(sketch *s) {
    draw_two(s, anywhere, 8, 3, 0);
}

static inline void draw_grid_lines(sketch *s) {
    draw_two(s, on_grid, 8, 1, 0);
}

static inline void draw_grid_curves(sketch *s) {
    draw_two(s, on_grid, 5, 3, 0);
}

/* Coincidences that just fail, by about the snap. */
static inline void draw_jitter(sketch *s) {
    int degree = any_int(s, 1, 3);
    draw_two(s, on_grid, 6, degree, any_power(s, -11, -6));
}

static inline void draw_nudged(sketch *s) {
    ring a = blob(s, (spot){0}), b = recut(s, a);
    double by = any_power(s, -13, -2);
    spot turn = toward((spot){0}, anywhere(s), by), shift = toward((spot){0}, anywhere(s), by);
    EACH_SPOT(b, p) {
        *p = (spot){p->x + turn.x * p->x - turn.y * p->y + shift.x,
                    p->y + turn.x * p->y + turn.y * p->x + shift.y};
    }
    draw(s, 0, &a);
    draw(s, 1, &b);
}

static inline void draw_rounded(sketch *s) {
    ring r = blob(s, (spot){0}), both[] = {r, recut(s, r)};
    double steps = pow(10, any_int(s, 3, 10));
    for (int k = 0; k < 2; k++) {
        EACH_SPOT(both[k], p) {
            *p = (spot){round(p->x * steps) / steps, round(p->y * steps) / steps};
        }
        draw(s, k, &both[k]);
    }
}

static inline void draw_shared_edge(sketch *s) {
    ring a = blob(s, (spot){0}), b = recut(s, a);
    b.count = any_int(s, 2, 5);
    for (int k = 1; k < 3; k++)
        b.sides[b.count - 1].at[k] = toward((spot){0}, anywhere(s), 1.6);
    draw(s, 0, &a);
    draw(s, 1, &b);
}

/* Many outlines through nearly one point. */
static inline void draw_fan(sketch *s) {
    double spread = any_power(s, -13, -7);
    for (int blade = any_int(s, 4, 9); blade > 0; blade--) {
        spot tip = anywhere(s), other = {-tip.x, -tip.y};
        ring r = shaken(s, (ring){2, {{1, {tip}}, {2, {other, {-tip.y, tip.x}}}}}, spread);
        draw(s, blade % 2, &r);
    }
}

static inline void draw_circles(sketch *s) {
    for (int circle = any_int(s, 2, 5); circle > 0; circle--) {
        bzi_path *path = s->paths[circle % 2];
        spot c = on_grid(s);
        double r = any_int(s, 1, 3) / 2.0, right[] = {c.x + r, c.y}, left[] = {c.x - r, c.y};
        bool sweep = any_int(s, 0, 1);
        drawn(bzi_path_move_to(s->context, path, right));
        drawn(bzi_path_arc_to(s->context, path, r, r, 0, false, sweep, left));
        drawn(bzi_path_arc_to(s->context, path, r, r, 0, false, sweep, right));
        drawn(bzi_path_close(s->context, path));
    }
}

/* Cusps, and curves that double back. */
static inline void draw_cusps(sketch *s) {
    static const spot handles[][2] = {{{1, 1}, {0, 1}}, {{1.5, 0}, {-0.5, 0}}, {{0, 0}, {1, 1}}};
    const spot *h = handles[any_int(s, 0, 2)];
    ring r = {3, {{3, {{0, 0}, h[0], h[1]}}, {1, {{1, 0}}}, {1, {{0.5, -0.5}}}}};
    double by = any_power(s, -16, -2);
    for (int k = 0; k < 2; k++) {
        ring own = shaken(s, any_int(s, 0, 1) ? recut(s, r) : r, by);
        draw(s, k, &own);
    }
}

/* Rational curves of any degree and NURBS, left open. The second operand may repeat the first. */
static inline void draw_splines(sketch *s) {
    static const double knots[] = {0, 0, 0, 0, 1, 2.5, 3, 3, 3, 3};
    for (int k = 0; k < 2; k++) {
        bool spline = any_int(s, 0, 1);
        int degree = spline ? 5 : any_int(s, 1, 7);
        owned_curve c = random_curve(&s->random, degree, 2, 2 * any_int(s, 0, 2));
        bzi_curve curve = view(&c);
        drawn(spline ? bzi_path_add_nurbs(s->context, s->paths[k], 3, c.points, curve.weights, 6,
                                          knots, 10)
                     : bzi_path_add_curve(s->context, s->paths[k], &curve));
    }
    if (any_int(s, 0, 3) == 0)
        drawn(bzi_path_append(s->context, s->paths[1], s->paths[0]));
}

static const struct {
    const char *name;
    void (*draw)(sketch *s);
} outline_families[] = {{"blobs", draw_blobs},
                        {"scribbles", draw_scribbles},
                        {"grid-lines", draw_grid_lines},
                        {"grid-curves", draw_grid_curves},
                        {"jitter", draw_jitter},
                        {"nudged", draw_nudged},
                        {"rounded", draw_rounded},
                        {"shared-edge", draw_shared_edge},
                        {"fan", draw_fan},
                        {"circles", draw_circles},
                        {"cusps", draw_cusps},
                        {"splines", draw_splines}};

/* Gives the sketch two new paths, of a family's pair for this seed. */
static inline sketch sketch_pair(bzi_context *context, size_t family, uint64_t seed) {
    sketch s = {context, {seed * 64 + family}};
    for (int k = 0; k < 2; k++)
        drawn(bzi_path_new(context, 2, &s.paths[k]));
    outline_families[family].draw(&s);
    return s;
}

#endif
