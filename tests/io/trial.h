/* Reading a drawing from memory, and looking at what came of it. */
#ifndef TESTS_IO_TRIAL_H
#define TESTS_IO_TRIAL_H

#include <stdio.h>
#include <string.h>

#include <bzisect/io.h>

#include "../support/test.h"

/* The latest reading. Its drawing lasts until the next. */
static struct {
    bzi_context *context;
    bzi_drawing *drawing;
    bzi_status status;
    char warnings[2048]; /* a line for each, as "line: message" */
} latest;

static inline int start_reading(void **state) {
    (void)state;
    return (int)bzi_context_new(&latest.context);
}

static inline int stop_reading(void **state) {
    (void)state;
    bzi_drawing_free(latest.drawing);
    bzi_context_free(latest.context);
    return 0;
}

static inline void keep_warning(size_t line, const char *message, void *data) {
    (void)data;
    size_t length = strlen(latest.warnings);
    snprintf(latest.warnings + length, sizeof latest.warnings - length, "%zu: %s\n", line, message);
}

/* Names and values of options, in turn. */
#define OPTIONS(...) ((const char *[]){__VA_ARGS__, NULL})

static inline bzi_status read_bytes(const void *bytes, size_t size, const char *const *options) {
    bzi_reader *reader;
    assert_ok(bzi_reader_new(latest.context, &reader));
    assert_ok(bzi_reader_set_warnings(latest.context, reader, keep_warning, NULL));
    for (; options && *options; options += 2)
        assert_ok(bzi_reader_set(latest.context, reader, options[0], options[1]));
    bzi_drawing_free(latest.drawing);
    latest.drawing = NULL;
    latest.warnings[0] = '\0';
    latest.status = bzi_drawing_parse(latest.context, reader, bytes, size, &latest.drawing);
    bzi_reader_free(reader);
    return latest.status;
}

static inline bzi_status read_text(const char *text, const char *const *options) {
    return read_bytes(text, strlen(text), options);
}

typedef struct {
    size_t size;
    char bytes[16384];
} small_file;

static inline bool append_to(const char *bytes, size_t size, void *data) {
    small_file *file = data;
    assert_true(file->size + size < sizeof file->bytes);
    memcpy(file->bytes + file->size, bytes, size);
    file->bytes[file->size += size] = '\0';
    return true;
}

/* It lasts until the next call. */
static inline small_file *data_file(const char *name) {
    static small_file file;
    snprintf(file.bytes, sizeof file.bytes, "%s/%s", DATA_DIR, name);
    FILE *stream = fopen(file.bytes, "rb");
    assert_non_null(stream);
    file.size = fread(file.bytes, 1, sizeof file.bytes - 1, stream);
    file.bytes[file.size] = '\0';
    assert_true(feof(stream));
    fclose(stream);
    return &file;
}

#define assert_holds(text, part) check_holds(text, part, __FILE__, __LINE__)
#define assert_warned(part) assert_holds(latest.warnings, part)
#define assert_refused(status, expected, part)                                                     \
    (assert_int_equal(status, expected), assert_null(latest.drawing),                              \
     assert_holds(bzi_context_message(latest.context), part))

static inline void check_holds(const char *text, const char *part, const char *file, int line) {
    if (!strstr(text, part)) {
        print_error("\"%s\" is not in \"%s\"\n", part, text);
        _fail(file, line);
    }
}

#define assert_shapes(status, count)                                                               \
    (assert_string_equal((status) ? bzi_context_message(latest.context) : "", ""),                 \
     assert_int_equal(bzi_drawing_count(latest.drawing), count))
#define assert_name(shape, name) assert_string_equal(bzi_drawing_name(latest.drawing, shape), name)

static inline const bzi_path *path_of(size_t shape) {
    const bzi_path *path = NULL;
    assert_ok(bzi_drawing_path(latest.context, latest.drawing, shape, &path));
    return path;
}

static inline const bzi_segment *segments_of(size_t shape, size_t *count) {
    const bzi_segment *segments = NULL;
    size_t unused;
    assert_ok(
        bzi_path_segments(latest.context, path_of(shape), &segments, count ? count : &unused));
    return segments;
}

static inline double length_of(size_t shape) {
    double length = 0;
    assert_ok(bzi_path_length(latest.context, path_of(shape), NULL, 0, &length));
    return length;
}

static inline double area_of(size_t shape) {
    double area = 0;
    assert_ok(bzi_path_area(latest.context, path_of(shape), 0, &area));
    return area;
}

static inline size_t count_hits(void) {
    bzi_path *const *paths;
    size_t count;
    assert_ok(bzi_drawing_paths(latest.context, latest.drawing, &paths, &count));
    bzi_result result = bzi_scene_intersect_self(latest.context, paths, count, 1e-9);
    assert_ok(result.status);
    return result.count;
}

/* The least corner of the shape's tight box, and then the greatest. */
#define assert_box(shape, ...) check_box(shape, (double[6]){__VA_ARGS__}, __FILE__, __LINE__)

static inline void check_box(size_t shape, const double *wanted, const char *file, int line) {
    double box[6] = {0};
    int dim = bzi_drawing_dim(latest.drawing);
    assert_ok(bzi_path_tight_box(latest.context, path_of(shape), box, box + dim));
    for (int i = 0; i < 2 * dim; i++)
        check_near(box[i], wanted[i], 1e-11, "a side of the box", file, line);
}

#define TEST(name) static void name(void **state __attribute__((unused)))
#define RUN_TESTS(tests) cmocka_run_group_tests(tests, start_reading, stop_reading)

#endif
