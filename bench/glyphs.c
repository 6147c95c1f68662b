#include "glyphs.h"

#include <stdlib.h>
#include <string.h>

#include <bzisect/io.h>

/* Where Debian's fonts-dejavu-core and fonts-texgyre put them. */
#define DEJAVU "/usr/share/fonts/truetype/dejavu/"
#define GYRE "/usr/share/texmf/fonts/opentype/public/tex-gyre/"

#define GLYPH_EPS 1e-6 /* in font units */

static const struct {
    const char *family, *file;
    int em; /* in font units */
} fonts[GLYPH_FONTS] = {
    {"glyphs-dejavu-sans", DEJAVU "DejaVuSans.ttf", 2048},
    {"glyphs-dejavu-serif", DEJAVU "DejaVuSerif.ttf", 2048},
    {"glyphs-termes", GYRE "texgyretermes-regular.otf", 1000},
    {"glyphs-pagella-italic", GYRE "texgyrepagella-italic.otf", 1000},
};

static const char alphabet[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789&@?";

enum {
    LETTERS = sizeof alphabet - 1,
    SEED = 7
};

typedef struct {
    owned_curve *curves;
    size_t count;
} outline;

static void copy_outline(bzi_context *context, const bzi_path *path, outline *letter) {
    const bzi_segment *segments;
    bench_check(context, bzi_path_segments(context, path, &segments, &letter->count));
    letter->curves = bench_alloc(letter->count, sizeof *letter->curves);
    for (size_t i = 0; i < letter->count; i++) {
        const bzi_curve *curve = segments[i].curves;
        letter->curves[i] = (owned_curve){curve->degree, 2};
        memcpy(letter->curves[i].points, curve->points,
               (size_t)(curve->degree + 1) * sizeof(double[2]));
    }
}

static bool read_letter(bzi_context *context, const char *file, char character, outline *letter) {
    bzi_reader *reader;
    bzi_drawing *drawing = NULL;
    const bzi_path *path;
    bench_check(context, bzi_reader_new(context, &reader));
    bench_check(context, bzi_reader_set(context, reader, "text", (char[]){character, 0}));
    bool read = !bzi_drawing_load(context, reader, file, &drawing) &&
                !bzi_drawing_path(context, drawing, 0, &path);
    if (read)
        copy_outline(context, path, letter);
    bzi_drawing_free(drawing);
    bzi_reader_free(reader);
    return read;
}

/* Whether a's control points all lie before b's along an axis. */
static bool lies_before(const owned_curve *a, const owned_curve *b, int axis) {
    for (int i = 0; i <= a->degree; i++)
        for (int j = 0; j <= b->degree; j++)
            if (a->points[2 * i + axis] >= b->points[2 * j + axis])
                return false;
    return true;
}

static size_t add_collision(sample_set *set, const char *family, const outline *first,
                            const outline *second, int advance, size_t wanted) {
    size_t added = 0;
    for (size_t k = 0; k < first->count * second->count && added < wanted; k++) {
        const owned_curve *a = &first->curves[k / second->count];
        owned_curve b = second->curves[k % second->count];
        for (int i = 0; i <= b.degree; i++)
            b.points[2 * i] += advance;
        if (lies_before(a, &b, 0) || lies_before(&b, a, 0) || lies_before(a, &b, 1) ||
            lies_before(&b, a, 1))
            continue;
        *samples_add(set, family) = (sample){.a = *a, .b = b, .eps = GLYPH_EPS};
        added++;
    }
    return added;
}

void glyphs_add(sample_set *set, bzi_context *context, size_t font, size_t count) {
    outline letters[LETTERS] = {0};
    bool read = true;
    for (size_t i = 0; read && i < LETTERS; i++)
        read = read_letter(context, fonts[font].file, alphabet[i], &letters[i]);
    if (!read) {
        bench_wipe_progress();
        fprintf(stderr, "%s is left out: %s\n", fonts[font].family, bzi_context_message(context));
    }
    for (rng r = {SEED}; read && count > 0;) {
        const outline *first = &letters[random_int(&r, 0, LETTERS - 1)];
        const outline *second = &letters[random_int(&r, 0, LETTERS - 1)];
        int advance = random_int(&r, 0, fonts[font].em / 3);
        count -= add_collision(set, fonts[font].family, first, second, advance, count);
    }
    for (size_t i = 0; i < LETTERS; i++)
        free(letters[i].curves);
}
