#include "samples.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "io/base/encoding.h"
#include "io/json/json.h"
#include "io/json/values.h"

#define USUAL_EPS 1e-9

typedef struct {
    sample_set *set;
    bzi_reading reading;
    bzi_drawing drawing; /* the latest curve */
    const char *path;
    size_t number; /* of the sample being read, from 1 */
} reader;

/* Makes room for one more item. An array's capacity is the next power of two. */
static void *grown(void *items, size_t count, size_t size) {
    if (count & (count - 1))
        return items;
    items = realloc(items, (count ? 2 * count : 1) * size);
    if (!items)
        bench_fail("out of memory");
    return items;
}

/* Cuts UTF-8 text that is too long between characters. */
static void copy_text(char *to, size_t room, const char *text, size_t length) {
    if (length >= room)
        for (length = room - 1; (text[length] & 0xC0) == 0x80;)
            length--;
    memcpy(to, text, length);
    to[length] = 0;
}

sample *samples_add(sample_set *set, const char *family) {
    size_t f = 0;
    while (f < set->count && strcmp(set->families[f].name, family) != 0)
        f++;
    if (f == set->count) {
        set->families = grown(set->families, set->count++, sizeof *set->families);
        set->families[f] = (sample_family){0};
        copy_text(set->families[f].name, sizeof set->families[f].name, family, strlen(family));
    }
    sample_family *into = &set->families[f];
    into->samples = grown(into->samples, into->count, sizeof *into->samples);
    into->samples[into->count] = (sample){.eps = USUAL_EPS, .size = 1};
    return &into->samples[into->count++];
}

static void check(const reader *r, bool done) {
    if (!done)
        bench_fail("%s: entry %zu: %s", r->path, r->number,
                   bzi_context_message(r->reading.context));
}

static void read_curve(reader *r, const bzi_value *value, owned_curve *curve) {
    bzi_drawing_clear(&r->drawing);
    check(r, bzi_read_shapes(&r->reading, value, &r->drawing));
    const bzi_curve *read = r->drawing.traits ? NULL : bzi_drawing_curve(&r->drawing, 0);
    if (!read)
        bench_fail("%s: entry %zu: not a Bézier curve of 2 to 33 \"points\"", r->path, r->number);
    size_t bytes = ((size_t)read->degree + 1) * sizeof(double);
    *curve = (owned_curve){.degree = read->degree, .dim = read->dim, .rational = read->weights};
    memcpy(curve->points, read->points, bytes * (size_t)read->dim);
    if (read->weights)
        memcpy(curve->weights, read->weights, bytes);
}

/* Far from the origin a curve counts as larger, so that no tolerance is below its rounding. */
static double size_of(const owned_curve *curve) {
    double size = 0;
    for (int i = 0; i < (curve->degree + 1) * curve->dim; i++) {
        size = fmax(size, 1e-5 * fabs(curve->points[i]));
        for (int j = i % curve->dim; j < i; j += curve->dim)
            size = fmax(size, fabs(curve->points[i] - curve->points[j]));
    }
    return pow(10, fmin(fmax(ceil(log10(size)), -290), 308));
}

static void read_value(reader *r, const bzi_value *value) {
    enum {
        CURVES,
        ID,
        A,
        B,
        CURVE,
        EPS,
        EXPECT,
        KEYS
    };
    static const bzi_slice keys[KEYS] = {KEY("curves"), KEY("id"),  KEY("a"),     KEY("b"),
                                         KEY("curve"),  KEY("eps"), KEY("expect")};
    const bzi_value *given[KEYS] = {[CURVES] = value->type == VALUE_ARRAY ? value : NULL};
    unsigned present;
    check(r, value->type != VALUE_OBJECT ||
                 bzi_find_members(&r->reading, value, &(bzi_keys){keys, KEYS}, given, &present));
    if (has_type(given[CURVES], VALUE_ARRAY)) {
        for (const bzi_value *item = given[CURVES] + 1; item < next_value(given[CURVES]);
             item = next_value(item))
            read_value(r, item);
        return;
    }
    r->number++;
    const char *id = given[ID] ? bzi_value_text(&r->reading, given[ID], &r->drawing.arena) : "";
    check(r, id);
    char family[sizeof r->set->families->name] = "curves";
    if (strchr(id, '/'))
        copy_text(family, sizeof family, id, strcspn(id, "/"));
    sample *s = samples_add(r->set, family);
    copy_text(s->id, sizeof s->id, id, strlen(id));
    read_curve(r, given[A] ? given[A] : given[CURVE] ? given[CURVE] : value, &s->a);
    s->size = size_of(&s->a);
    if (given[B])
        read_curve(r, given[B], &s->b);
    check(r, !given[EPS] || bzi_read_number(&r->reading, given[EPS], "eps", &s->eps));
    s->expected = item_count(given[EXPECT]);
}

void samples_read(sample_set *set, bzi_context *context, const char *path) {
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "r");
    reader r = {set, bzi_reading_start(context, NULL), .path = path};
    bzi_array bytes = {0}, values = {0};
    char block[BUFSIZ];
    for (size_t count; file && (count = fread(block, 1, sizeof block, file));)
        check(&r, bzi_append(&r.reading, &bytes, block, count, 1));
    if (!file || ferror(file))
        bench_fail("%s: %s", path, strerror(errno));
    fclose(file);
    check(&r, bzi_decode_file(&r.reading, &bytes));
    const char *at = skip_spaces(bytes.items), *end = (char *)bytes.items + bytes.count;
    while (at < end) {
        const char *start = at;
        if (!bzi_parse_json(&r.reading, (bzi_slice){start, (size_t)(end - start)}, 1, &values, &at))
            bench_fail("%s: entry %zu: %s", path, r.number + 1, bzi_context_message(context));
        read_value(&r, values.items);
    }
    if (!r.number)
        bench_fail("%s: there are no curves", path);
    bzi_drawing_release(&r.drawing);
    bzi_array_free(&bytes);
    bzi_array_free(&values);
}

void samples_free(sample_set *set) {
    for (size_t f = 0; f < set->count; f++)
        free(set->families[f].samples);
    free(set->families);
    *set = (sample_set){0};
}
