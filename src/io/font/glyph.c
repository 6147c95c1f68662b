#include "io/font/glyph.h"

#include "core/pool.h"
#include "io/base/characters.h"

#include <errno.h>
#include <stdio.h>

/* TrueType's longest, and a terminator. */
#define GLYPH_NAME_BYTES 256

/* Glyphs that a thread takes at once: about a millisecond's work, which is worth a thread's start.
 */
#define TASK_GLYPHS 128

#if !HB_VERSION_ATLEAST(7, 0, 0)
#define hb_font_draw_glyph hb_font_get_glyph_shape
#endif

/* Segments of no length are left out, and with them the lone points that mark anchors. */
static void add_segment(font_outline *outline, const hb_draw_state_t *state, int degree,
                        const float *given) {
    const float here[] = {state->current_x, state->current_y};
    size_t count = 2 * ((size_t)degree + 1);
    double *p = bzi_array_push(&outline->numbers, count, sizeof *p);
    bzi_curve *curve = bzi_array_push(&outline->curves, 1, sizeof *curve);
    outline->out_of_memory |= !p || !curve;
    if (!p || !curve)
        return;
    bool moves = false;
    for (size_t i = 0; i < count; i++) {
        p[i] = outline->origin[i % 2] + (i < 2 ? here[i] : given[i - 2]);
        moves |= p[i] != p[i % 2];
    }
    *curve = (bzi_curve){degree, 2};
    outline->numbers.count -= moves ? 0 : count;
    outline->curves.count -= !moves;
}

static void line_to(hb_draw_funcs_t *callbacks, void *outline, hb_draw_state_t *state, float x,
                    float y, void *unused) {
    (void)callbacks, (void)unused;
    add_segment(outline, state, 1, (float[]){x, y});
}

static void quadratic_to(hb_draw_funcs_t *callbacks, void *outline, hb_draw_state_t *state,
                         float x1, float y1, float x, float y, void *unused) {
    (void)callbacks, (void)unused;
    add_segment(outline, state, 2, (float[]){x1, y1, x, y});
}

static void cubic_to(hb_draw_funcs_t *callbacks, void *outline, hb_draw_state_t *state, float x1,
                     float y1, float x2, float y2, float x, float y, void *unused) {
    (void)callbacks, (void)unused;
    add_segment(outline, state, 3, (float[]){x1, y1, x2, y2, x, y});
}

static void close_contour(hb_draw_funcs_t *callbacks, void *data, hb_draw_state_t *state,
                          void *unused) {
    (void)callbacks, (void)state, (void)unused;
    font_outline *outline = data;
    if (outline->curves.count == outline->closed)
        return;
    bzi_subpath *contour = bzi_array_push(&outline->contours, 1, sizeof *contour);
    outline->out_of_memory |= !contour;
    if (contour)
        *contour = (bzi_subpath){true, outline->curves.count - outline->closed};
    outline->closed = outline->curves.count;
}

/* Points the contours at their curves, and those at their numbers, which no longer move. */
static void link_outline(const font_outline *outline) {
    bzi_subpath *contours = outline->contours.items;
    bzi_curve *curve = outline->curves.items;
    const double *numbers = outline->numbers.items;
    for (size_t i = 0; i < outline->contours.count; i++) {
        contours[i].curves = curve;
        for (size_t k = 0; k < contours[i].count; k++, curve++) {
            curve->points = numbers;
            numbers += 2 * (curve->degree + 1);
        }
    }
}

hb_draw_funcs_t *bzi_font_callbacks(void) {
    hb_draw_funcs_t *callbacks = hb_draw_funcs_create();
    hb_draw_funcs_set_line_to_func(callbacks, line_to, NULL, NULL);
    hb_draw_funcs_set_quadratic_to_func(callbacks, quadratic_to, NULL, NULL);
    hb_draw_funcs_set_cubic_to_func(callbacks, cubic_to, NULL, NULL);
    hb_draw_funcs_set_close_path_func(callbacks, close_contour, NULL, NULL);
    return callbacks;
}

static const char *name_of(const font_pen *pen, hb_codepoint_t glyph, size_t place) {
    char name[GLYPH_NAME_BYTES + BZI_NUMBER_BYTES];
    hb_font_glyph_to_string(pen->font, glyph, name, GLYPH_NAME_BYTES);
    size_t length = 0;
    for (; name[length]; length += utf8_length(name + length))
        if (!utf8_length(name + length))
            name[length] = '?';
    if (place != NOT_IN_TEXT)
        length += (size_t)snprintf(name + length, BZI_NUMBER_BYTES, "[%zu]", place);
    return bzi_arena_copy(pen->reading, &pen->drawing->arena, name, length);
}

static bool draw_outline(const font_pen *pen, hb_codepoint_t glyph, double x, double y) {
    font_outline *outline = pen->outline;
    outline->numbers.count = outline->curves.count = outline->contours.count = outline->closed = 0;
    outline->origin[0] = x;
    outline->origin[1] = y;
    hb_font_draw_glyph(pen->font, glyph, pen->callbacks, outline);
    if (outline->out_of_memory || errno == ENOMEM)
        return FAIL_MEMORY(pen->reading);
    if (atomic_fetch_add(pen->segments, outline->closed) + outline->closed > pen->most_segments)
        return FAIL_LIMIT(pen->reading, "more than the limit of %zu segments", pen->most_segments);
    link_outline(outline);
    return true;
}

static bool start_shape(const font_pen *pen, hb_codepoint_t glyph, size_t place) {
    bzi_shape shape = {.name = {name_of(pen, glyph, place)}};
    return shape.name.text && bzi_start_path(pen->reading, pen->drawing, shape);
}

static bool fill_shape(const font_pen *pen, size_t shape) {
    const bzi_array *contours = &pen->outline->contours;
    bzi_reading *reading = pen->reading;
    return !contours->count ||
           succeeded(reading, bzi_path_add_subpaths(reading->context, *path_at(pen->drawing, shape),
                                                    contours->items, contours->count)) ||
           FAIL_IN(reading, "glyph %s", shape_at(pen->drawing, shape)->name.text);
}

bool bzi_add_glyph(const font_pen *pen, hb_codepoint_t glyph, double x, double y, size_t place) {
    if (!draw_outline(pen, glyph, x, y))
        return false;
    return (place != NOT_IN_TEXT && !pen->outline->closed) ||
           (start_shape(pen, glyph, place) && fill_shape(pen, pen->drawing->shapes.count - 1));
}

void bzi_font_outline_free(font_outline *outline) {
    bzi_array_free(&outline->numbers);
    bzi_array_free(&outline->curves);
    bzi_array_free(&outline->contours);
}

typedef struct {
    const font_pen *pen;
    size_t count;
    atomic_size_t next;
    atomic_bool failed;
} font_tasks;

static bool fill_shapes(const font_pen *pen, font_tasks *tasks) {
    for (size_t first; !tasks->failed;) {
        if ((first = atomic_fetch_add(&tasks->next, TASK_GLYPHS)) >= tasks->count)
            break;
        for (size_t i = first; i < first + TASK_GLYPHS && i < tasks->count; i++) {
            errno = 0;
            if (!draw_outline(pen, (hb_codepoint_t)i, 0, 0) || !fill_shape(pen, i))
                return false;
        }
    }
    return true;
}

/* Each thread has a context of its own, and only the first to fail touches the caller's. */
static void run_thread(void *data, size_t thread) {
    (void)thread;
    font_tasks *tasks = data;
    bzi_reading reading = {NULL, tasks->pen->reading->reader};
    font_outline outline = {0};
    font_pen pen = *tasks->pen;
    pen.reading = &reading;
    pen.outline = &outline;
    bool done = succeeded(&reading, bzi_context_new(&reading.context)) && fill_shapes(&pen, tasks);
    if (!done && !atomic_exchange(&tasks->failed, true))
        (void)FAIL_AS(tasks->pen->reading, reading.status, "%s",
                      reading.context ? bzi_context_message(reading.context) : "out of memory");
    bzi_font_outline_free(&outline);
    bzi_context_free(reading.context);
}

bool bzi_add_all_glyphs(const font_pen *pen) {
    font_tasks tasks = {pen, hb_face_get_glyph_count(hb_font_get_face(pen->font))};
    for (size_t i = 0; i < tasks.count; i++)
        if (!start_shape(pen, (hb_codepoint_t)i, NOT_IN_TEXT))
            return false;
    if (errno == ENOMEM)
        return FAIL_MEMORY(pen->reading);
    size_t threads = (size_t)pen->reading->reader->threads, most = 1 + tasks.count / TASK_GLYPHS;
    threads = threads ? threads : bzi_processors();
    most = most < BZI_MAX_THREADS ? most : BZI_MAX_THREADS;
    bzi_pool *pool = NULL;
    bzi_pool_run(&pool, threads < most ? threads : most, run_thread, &tasks);
    bzi_pool_free(pool);
    errno = 0; /* a thread that could not be had is no failure */
    return !tasks.failed;
}
