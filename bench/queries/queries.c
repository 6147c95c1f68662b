/* Nearest points, distances and winding numbers beside other libraries, and the slowest pairs. */
#include <stdlib.h>

#include <bzisect/io.h>

#include "../table.h"
#include "asked.h"
#include "support/families.h"

/* A distance is right if it is this near the least that any library finds. */
#define RIGHT_WITHIN 1e-9

#define ROUND_SECONDS 0.02

#define FONT "/usr/share/texmf/fonts/opentype/public/tex-gyre/texgyrepagella-italic.otf"

enum {
    POINTS = 2000,
    PAIRS = 300,
    ROUNDS = 3,
    MOST_LIBRARIES = 4
};

typedef enum {
    NEAREST,
    DISTANCE,
    WINDING
} question;

typedef struct {
    const char *name;
    question asks;
    double spread; /* of the weights */
    double target; /* times as fast as the fastest peer */
} job;

static const job jobs[] = {{"nearest, cubic", NEAREST, 0, 5},
                           {"nearest, rational cubic", NEAREST, 1, 10},
                           {"distance, cubics", DISTANCE, 0, 10},
                           {"winding, glyphs", WINDING, 0, 3}};

static bzi_context *context;

static void *own_curve(const bzi_curve *curve) {
    return (void *)curve;
}

static void keep(void *own) {
    (void)own;
}

static double own_nearest(void *curve, const double *point) {
    bzi_nearest nearest;
    bench_check(context, bzi_curve_nearest(context, curve, point, &nearest));
    return nearest.distance;
}

static double own_distance(void *a, void *b) {
    bzi_nearest nearest;
    bench_check(context, bzi_curve_distance(context, a, b, &nearest));
    return nearest.distance;
}

static double own_winding(void *path, const double *point) {
    bzi_enclosure enclosure;
    bench_check(context, bzi_path_winding(context, path, BZI_FILL_NONZERO, point, 0, &enclosure));
    return enclosure.winding;
}

static const peer own_peer = {"bzisect", .rational = true};
static const asked own = {&own_peer,    own_curve, keep, own_nearest,
                          own_distance, NULL,      keep, own_winding};
static const asked *const libraries[] = {&own, FOUND_QUERY_PEERS NULL};

typedef struct {
    owned_pair pair;
    bzi_curve curves[2];
    const bzi_path *glyph;
    double point[2];
    double truth;
} item;

typedef struct {
    const asked *library;
    question asks;
    const item *items;
    size_t count;
    void *own[POINTS][2];
    double answers[POINTS], seconds;
} entry;

static void answer_all(void *data) {
    entry *e = data;
    for (size_t i = 0; i < e->count; i++)
        e->answers[i] = e->asks == DISTANCE  ? e->library->distance(e->own[i][0], e->own[i][1])
                        : e->asks == NEAREST ? e->library->nearest(e->own[i][0], e->items[i].point)
                                             : e->library->winding(e->own[i][0], e->items[i].point);
}

/* By the angle that a fine polyline sweeps, which no library's own method shares. */
static double swept_turns(const bzi_path *path, const double *point) {
    const bzi_polyline *lines;
    size_t count;
    bzi_nearest nearest;
    bench_check(context, bzi_path_nearest(context, path, point, &nearest));
    double angle = 0, tolerance = nearest.distance / 2;
    bench_check(context,
                bzi_path_flatten(context, path, tolerance, BZI_CUT_MIDPOINT, &lines, &count));
    for (const bzi_polyline *line = lines; line < lines + count; line++)
        for (size_t i = 0; i < line->count; i++) {
            const double *p = line->points + 2 * i, *q = line->points + 2 * ((i + 1) % line->count);
            angle += remainder(atan2(q[1] - point[1], q[0] - point[0]) -
                                   atan2(p[1] - point[1], p[0] - point[0]),
                               FULL_TURN);
        }
    return round(angle / FULL_TURN);
}

/* Points lie in and round a curve's square, or in a glyph's box. Of the pairs, a third cross. */
static void make_items(const job *j, bzi_drawing *font, item *items, size_t count) {
    rng r = {1};
    for (item *it = items; it < items + count; it++) {
        double lo[2] = {-0.5, -0.5}, hi[2] = {1.5, 1.5};
        it->pair = random_pair(&r, 3, 3, j->spread);
        it->pair.b = shifted(it->pair.b, (triple){{random_between(&r, 0, 1)}});
        it->curves[0] = view(&it->pair.a);
        it->curves[1] = view(&it->pair.b);
        if (j->asks == WINDING) {
            size_t shape = random_bits(&r) % bzi_drawing_count(font);
            bench_check(context, bzi_drawing_path(context, font, shape, &it->glyph));
            bzi_path_box(it->glyph, lo, hi);
        }
        for (int c = 0; c < 2; c++)
            it->point[c] = random_between(&r, lo[c], hi[c]);
        it->truth = j->asks == WINDING ? swept_turns(it->glyph, it->point) : INFINITY;
    }
}

static bool takes(const asked *library, const job *j) {
    bool offers[] = {library->nearest, library->distance, library->winding};
    return offers[j->asks] && (library->base->rational || j->spread == 0);
}

/* The questions on one glyph share its outline, as they do for bzisect. */
static size_t first_like(const item *items, size_t i) {
    size_t first = 0;
    while (items[first].glyph != items[i].glyph)
        first++;
    return first;
}

static void *convert_glyph(const asked *library, const bzi_path *glyph) {
    const bzi_subpath *subpaths;
    size_t count;
    bench_check(context, bzi_path_subpaths(context, glyph, &subpaths, &count));
    return library->convert_outline ? library->convert_outline(subpaths, count) : (void *)glyph;
}

static void convert(entry *e) {
    const asked *library = e->library;
    for (size_t i = 0; i < e->count; i++) {
        size_t first = first_like(e->items, i);
        if (e->asks == WINDING)
            e->own[i][0] = first < i ? e->own[first][0] : convert_glyph(library, e->items[i].glyph);
        for (int side = 0; e->asks != WINDING && side < 2; side++)
            e->own[i][side] = (library->convert ? library->convert : library->base->convert)(
                &e->items[i].curves[side]);
    }
}

static void release(entry *e) {
    const asked *library = e->library;
    for (size_t i = 0; i < e->count; i++) {
        if (e->asks == WINDING && first_like(e->items, i) == i)
            library->release_outline(e->own[i][0]);
        for (int side = 0; e->asks != WINDING && side < 2; side++)
            (library->release ? library->release : library->base->release)(e->own[i][side]);
    }
}

/* False unless bzisect is always right. */
static bool race(const job *j, bzi_drawing *font, table *t) {
    size_t count = j->asks == DISTANCE ? PAIRS : POINTS, entered = 0, own_right = 0;
    item *items = bench_alloc(count, sizeof *items);
    entry *entries = bench_alloc(MOST_LIBRARIES, sizeof *entries);
    make_items(j, font, items, count);
    for (const asked *const *library = libraries; *library; library++)
        if (takes(*library, j)) {
            entries[entered] = (entry){*library, j->asks, items, count, .seconds = INFINITY};
            convert(&entries[entered++]);
        }
    for (int round = 0; round < ROUNDS; round++)
        for (entry *e = entries; e < entries + entered; e++)
            e->seconds = fmin(e->seconds, bench_time(answer_all, e, ROUND_SECONDS));
    double fastest = NAN;
    for (entry *e = entries; e < entries + entered; e++) {
        fastest = e > entries ? fmin(fastest, e->seconds) : NAN;
        for (size_t i = 0; j->asks != WINDING && i < count; i++)
            items[i].truth = fmin(items[i].truth, e->answers[i]);
    }
    for (entry *e = entries; e < entries + entered; e++) {
        size_t right = 0;
        for (size_t i = 0; i < count; i++)
            right += fabs(e->answers[i] - items[i].truth) <= RIGHT_WITHIN;
        own_right = e == entries ? right : own_right;
        table_text(t, j->name);
        table_text(t, e->library->base->name);
        table_number(t, e->seconds * 1e9 / (double)count);
        table_number(t, 100.0 * (double)right / (double)count);
        table_number(t, (e == entries ? fastest : e->seconds) / entries->seconds);
        table_number(t, e == entries ? j->target : NAN);
        release(e);
    }
    free(entries);
    free(items);
    return own_right == count;
}

static owned_curve arc(double radius, double from) {
    owned_curve made = {2, 2, true, {0}, {1, cos(0.75), 1}};
    for (int i = 0; i < 3; i++) {
        made.points[2 * i] = radius / made.weights[i] * cos(from + i * 0.75);
        made.points[2 * i + 1] = radius / made.weights[i] * sin(from + i * 0.75);
    }
    return made;
}

static owned_pair concentric(rng *r) {
    double from = random_between(r, 0, 7), small = pow(10, random_between(r, -14, 0));
    return (owned_pair){arc(1, from), arc(random_int(r, 0, 1) ? small : 1 - small,
                                          from + random_between(r, -1, 1))};
}

static owned_pair side_by_side(rng *r) {
    owned_pair pair = family_overlap(r);
    double by = pow(10, random_between(r, -14, -1)), angle = random_between(r, 0, 7);
    pair.b = shifted(pair.b, (triple){{by * cos(angle), by * sin(angle)}});
    return pair;
}

static owned_pair cusped(rng *r) {
    owned_pair pair = family_cubic(r);
    for (double *p = pair.a.points; p < pair.a.points + 2; p++)
        p[6] = p[0] + p[2] - p[4];
    pair.a = section_of(pair.a, 0.1, 1);
    return pair;
}

static void measure_pair(void *curves) {
    own_distance(curves, (bzi_curve *)curves + 1);
}

static void time_hard_pairs(bench_format format) {
    static const struct {
        const char *name;
        owned_pair (*make)(rng *r);
    } families[] = {{"concentric", concentric},
                    {"side by side", side_by_side},
                    {"tangent", family_tangent},
                    {"cusped", cusped}};
    static const table_column columns[] = {{"family"}, {"mean", 1}, {"slowest", 1}, {"target"}};
    table *t = table_new("hard", "Microseconds for a least distance", columns, COUNT(columns));
    for (size_t f = 0; f < COUNT(families); f++) {
        rng r = {1};
        double sum = 0, slowest = 0;
        for (int i = 0; i < PAIRS; i++) {
            owned_pair pair = families[f].make(&r);
            double seconds = INFINITY;
            for (int round = 0; round < ROUNDS; round++)
                seconds = fmin(seconds, bench_time(measure_pair,
                                                   (bzi_curve[]){view(&pair.a), view(&pair.b)}, 0));
            sum += seconds;
            slowest = fmax(slowest, seconds);
        }
        table_text(t, families[f].name);
        table_number(t, sum * 1e6 / PAIRS);
        table_number(t, slowest * 1e6);
        table_number(t, 1000);
    }
    table_print(t, format);
}

static bzi_drawing *load_letters(void) {
    bzi_reader *reader;
    bzi_drawing *letters;
    bench_check(context, bzi_reader_new(context, &reader));
    bench_check(context, bzi_reader_set(context, reader, "text",
                                        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"));
    if (bzi_drawing_load(context, reader, FONT, &letters))
        bench_fail("%s: %s (Debian has it in fonts-texgyre)", FONT, bzi_context_message(context));
    bzi_reader_free(reader);
    return letters;
}

bool bench_queries(const bench_options *options) {
    static const table_column columns[] = {{"question"},   {"library"},          {"ns"},
                                           {"% right", 1}, {"times as fast", 1}, {"target"}};
    context = options->context;
    bzi_drawing *letters = load_letters();
    table *t =
        table_new("queries", "One call, and bzisect's speed beside each peer and the fastest",
                  columns, COUNT(columns));
    bool right = true;
    for (size_t i = 0; i < COUNT(jobs); i++)
        right &= race(&jobs[i], letters, t);
    table_print(t, options->format);
    time_hard_pairs(options->format);
    bzi_drawing_free(letters);
    return right;
}
