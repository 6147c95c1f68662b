/* Reading JSON and writing drawings, when memory is short. */
#include "../support/scenario.h"
#include "written.h"

#define POINTS "\"points\":[[0,0],[4,0],[4,4],[0,3],[1,1]]"
#define SHAPES                                                                                     \
    "{\"curves\":[{\"id\":\"a\",\"curves\":[{\"path\":\"M0 0A1 1 0 0 1 2 "                         \
    "0\",\"fill\":\"evenodd\"}]},"                                                                 \
    "{" POINTS "},{\"scheme\":\"four-point\",\"closed\":true," POINTS "},{\"point\":[1,2]},"       \
    "{\"path\":[{\"curves\":[{" POINTS "}]}]}]}"

static written out;

static void read_and_write(trial *t) {
    bzi_drawing *drawing, *made;
    bzi_path *const *paths;
    size_t count;
    STEP(t, bzi_drawing_parse(t->context, NULL, SHAPES, strlen(SHAPES), &drawing));
    STEP(t, bzi_drawing_paths(t->context, drawing, &paths, &count));
    STEP(t, bzi_drawing_new(t->context, 2, &made));
    for (size_t i = 0; i < count; i++)
        STEP(t, bzi_drawing_add(t->context, made, paths[i], "name", drawing, i));
    STEP(t, bzi_drawing_add_point(t->context, made, (double[]){1, 2}));
    for (bzi_format format = 0; format <= BZI_FORMAT_DXF; format++) {
        STEP(t, bzi_drawing_write(t->context, made, format, 0.1, gather, emptied(&out)));
        note(t, out.size);
    }
    bzi_drawing_free(made);
    bzi_drawing_free(drawing);
}

/* A stream cannot go on after a failure, so it is read anew. */
static bzi_status read_stream(bzi_context *context, bzi_request *request, size_t *shapes) {
    static const char text[] = "{\"id\":1,\"a\":{" POINTS "},\"note\":[]}\n"
                               "{\"op\":\"x\",\"id\":\"é\",\"a\":" SHAPES "}\n"
                               "{\"a\":{\"points\":[[[0,0,0],[1,0,0]],[[0,1,0],[1,1,1]]]}}\n";
    bzi_lines *lines = NULL;
    const bzi_line *line;
    const bzi_surface *surface;
    size_t count = *shapes = 0;
    bzi_status status = bzi_lines_new(context, &lines);
    status = status ? status : bzi_lines_feed(context, lines, text, sizeof text - 1, &line, &count);
    for (size_t i = 0; !status && i < count; i++) {
        status = bzi_request_parse(context, request, &line[i]);
        *shapes += bzi_drawing_count(request->a);
    }
    bzi_lines_free(lines);
    return status ? status : bzi_drawing_surface(context, request->a, 0, &surface);
}

static void read_pairs(trial *t) {
    bzi_request *request;
    size_t shapes;
    STEP(t, bzi_request_new(t->context, NULL, &request));
    STEP(t, read_stream(t->context, request, &shapes));
    assert_int_equal(shapes, 7);
    bzi_request_free(request);
}

static void read_the_deepest(trial *t) {
    enum {
        DEPTH = 2000,
        LISTS = 15
    };
    emptied(&out);
    for (int i = 0; i < LISTS; i++)
        gather("{\"curves\":[", 11, &out);
    gather("{" POINTS ",\"note\":", strlen("{" POINTS ",\"note\":"), &out);
    for (int i = 0; i < 2 * DEPTH; i++)
        gather(i < DEPTH ? "[" : "]", 1, &out);
    for (int i = 0; i <= LISTS; i++)
        gather(i ? "]}" : "}", i ? 2 : 1, &out);
    bzi_drawing *drawing;
    STEP(t, bzi_drawing_parse(t->context, NULL, out.text, out.size, &drawing));
    bzi_drawing_free(drawing);
}

static void any_allocation_may_fail(void **state) {
    (void)state;
    check_each_failure(read_and_write);
    check_each_failure(read_pairs);
}

static void a_small_stack_is_enough(void **state) {
    (void)state;
    check_small_stack(read_and_write);
    check_small_stack(read_pairs);
    check_small_stack(read_the_deepest);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_allocation_may_fail),
        cmocka_unit_test(a_small_stack_is_enough),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
