/* JSON as shapes and as streams of pairs. */
#include "../support/test.h"

#include <bzisect/io.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LINE "\"points\":[[0,0],[1,1]]"

static bzi_status parse(bzi_context *context, const char *text, bzi_drawing **drawing) {
    return bzi_drawing_parse(context, NULL, text, strlen(text), drawing);
}

static void faults_name_their_cause_and_place(void **state) {
    static const char *const cases[][2] = {
        {"{\"points\":\n [[0,0],]}", "line 2, column 9: bad JSON: expected a value"},
        {"{\"é\":1 2}", "column 8: bad JSON: expected a comma or }"},
        {"{\"a\":[1}", "expected a comma or ]"},
        {"{\"a\":1,}", "expected a key"},
        {"{\"a\":[1, ]}", "no comma may follow"},
        {"{\"a\":-Infinity}", "must be finite"},
        {"{\"a\":NaN}", "must be finite"},
        {"{\"a\":1 // one\n}", "no comments"},
        {"{\"a\" 1}", "expected a colon"},
        {"{\"a\":\"x", "but the text ends"},
        {"{\"a\":\"\\u12\"}", "an escape is malformed"},
        {"{\"a\":-}", "a number is malformed"},
        {"{\"a\":1e999}", "too large"},
        {"{" LINE "} x", "expected the end"},
        {"{" LINE ",\"p\\u006fints\":1}", "duplicate key \"points\""},
        {"{\"path\":\"M\\u0000\"}", "zero character"},
        {"{\"point\":[1]}", "point: a point must have 2 or 3"},
        {"{\"point\":[1,2],\"ray\":{}}", "\"ray\" does not go with \"point\""},
        {"{\"ray\":{\"through\":[0,0],\"direction\":[1,0]}}", "a ray needs \"from\""},
        {"{\"line\":{\"through\":[0,0],\"direction\":[0,0]}}", "direction must not be zero"},
        {"{\"line\":{\"through\":[0,0],\"direction\":[0,0,1]}}", "\"direction\" is 3D"},
        {"{\"plane\":{\"through\":[0,0],\"normal\":[0,1]}}", "a plane must be 3D"},
        {"{\"points\":[[[0,0,0],[1,0,0]],[[0,1,0]]]}", "points[1]: the net is ragged"},
        {"{\"points\":[[[0,0],[1,0]],[[0,1],[1,1]]],\"weights\":[1,1,1,1]}", "2 rows of 2"},
        {"{\"points\":[[[0,0],[1,0]],[[0,1],[1,1]]],\"degree\":1,\"knots\":[]}", "two numbers"},
        {"{\"path\":[{\"curves\":[{" LINE ",\"knots\":[]}]}]}", "path[0]: curves[0]: a subpath"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        bzi_drawing *drawing = NULL;
        assert_int_not_equal(parse(*state, cases[i][0], &drawing), BZI_OK);
        assert_null(drawing);
        if (!strstr(bzi_context_message(*state), cases[i][1]))
            fail_msg("%s: %s", cases[i][0], bzi_context_message(*state));
    }
}

static void the_new_keys_may_still_be_notes(void **state) {
    bzi_drawing *drawing;
    bzi_fill fill;
    assert_ok(parse(*state, "{" LINE ",\"line\":7,\"plane\":\"xy\",\"fill\":\"red\"}", &drawing));
    assert_int_equal(bzi_drawing_kind(drawing, 0), BZI_SHAPE_CURVE);
    assert_int_equal(bzi_drawing_fill(*state, drawing, 0, &fill), BZI_ERROR_SYNTAX);
    bzi_drawing_free(drawing);
}

static void each_form_gives_its_shape_and_name(void **state) {
    bzi_drawing *d;
    const bzi_surface *surface;
    assert_ok(parse(
        *state,
        "{\"curves\":[{\"id\":\"\\ud83d\\ude00\\n\\u00e9\",\"point\":[1,2,3]},"
        "{\"id\":12345678901234567890,\"ray\":{\"from\":[1,0,0],\"direction\":[0,0,2]}},"
        "{\"id\":\"in\",\"curves\":[{\"points\":[[[0,0,0],[1,0,0],[2,0,0]],[[0,1,0],[1,1,0],[2,1,"
        "0]]],\"degree\":[2,1],\"knots\":[[0,0,0,4,4,4],[1,1,2,2]],\"weights\":[[1,1,1],[3,3,3]]}]}"
        "]}",
        &d));
    assert_string_equal(bzi_drawing_name(d, 0), "😀\né");
    assert_string_equal(bzi_drawing_name(d, 1), "12345678901234567890");
    assert_string_equal(bzi_drawing_name(d, 2), "in/curves[0]");
    assert_near(bzi_drawing_point(d, 0)[2], 3, 0);
    assert_int_equal(bzi_drawing_linear(d, 1)->kind, BZI_RAY);
    assert_near(bzi_drawing_linear(d, 1)->direction[2], 2, 0);
    assert_int_equal(bzi_drawing_surface(*state, d, 1, &surface), BZI_ERROR_ARGUMENT);
    assert_ok(bzi_drawing_surface(*state, d, 2, &surface));
    double point[3];
    assert_ok(bzi_surface_evaluate(*state, surface, 1, 1.5, 0, point));
    assert_near(point[0], 0.5, 1e-15);
    assert_near(point[1], 0.75, 1e-15);
    bzi_drawing_free(d);
}

/* Feeds the text in two parts, and writes each line after its number. */
static void cut_lines(bzi_context *context, const char *text, size_t size, size_t cut, char *out) {
    bzi_lines *lines;
    assert_ok(bzi_lines_new(context, &lines));
    const size_t cuts[] = {0, cut, size, size};
    for (int i = 0; i < 3; i++) {
        const bzi_line *line;
        size_t count;
        assert_ok(
            bzi_lines_feed(context, lines, text + cuts[i], cuts[i + 1] - cuts[i], &line, &count));
        for (; count--; line++)
            out += sprintf(out, "%zu:%s ", line->number, line->text);
    }
    bzi_lines_free(lines);
}

static void lines_do_not_depend_on_how_the_bytes_arrive(void **state) {
    static const char narrow[] = "\xEF\xBB\xBF"
                                 "ab\r\n\r\n \nc\rd\n\re";
    static const char wide[] = "\xFF\xFE"
                               "a\0\r\0\n\0\xE9\0";
    char got[64];
    for (size_t cut = 1; cut < sizeof narrow - 1; cut++) {
        cut_lines(*state, narrow, sizeof narrow - 1, cut, got);
        assert_string_equal(got, "1:ab 4:c 5:d 7:e ");
    }
    for (size_t cut = 1; cut < sizeof wide - 1; cut++) {
        cut_lines(*state, wide, sizeof wide - 1, cut, got);
        assert_string_equal(got, "1:a 2:é ");
    }
}

static void assert_same_curve(const bzi_drawing *first, const bzi_drawing *second) {
    const bzi_curve *a = bzi_drawing_curve(first, 0), *b = bzi_drawing_curve(second, 0);
    assert_true(!a == !b);
    if (!a || !b)
        return;
    size_t bytes = ((size_t)a->degree + 1) * sizeof(double);
    assert_true(a->degree == b->degree && a->dim == b->dim && !a->weights == !b->weights);
    assert_memory_equal(a->points, b->points, bytes * (size_t)a->dim);
    if (a->weights)
        assert_memory_equal(a->weights, b->weights, bytes);
}

/* A space in front sends a line the long way. */
static void a_damaged_plain_line_is_read_as_the_parser_reads_it(void **state) {
    static const char line[] = " {\"id\": \"x\",\"a\":{\"points\":[[0.30000000000000004,-1],[2e-3, "
                               "10.5]],\"weights\":[1,2]},"
                               "\"b\":{\"points\":[[0,0],[1,1],[7,1]]},\"eps\":0.5,\"n\":[{}]}";
    static const char damage[] = "\"\\,:[]{}-.e019 abx\x80";
    bzi_request *plain, *parsed;
    assert_ok(bzi_request_new(*state, NULL, &plain));
    assert_ok(bzi_request_new(*state, NULL, &parsed));
    rng r = {7};
    long good = 0, rounds = test_rounds(50000);
    for (long round = 0; round < rounds; round++) {
        char text[sizeof line];
        memcpy(text, line, sizeof line);
        for (long k = round % 3; k >= 0; k--)
            text[random_int(&r, 1, sizeof line - 2)] = damage[random_int(&r, 0, sizeof damage - 2)];
        bzi_status status =
            bzi_request_parse(*state, parsed, &(bzi_line){text, sizeof line - 1, 1});
        assert_int_equal(
            bzi_request_parse(*state, plain, &(bzi_line){text + 1, sizeof line - 2, 1}), status);
        assert_string_equal(plain->id, parsed->id);
        assert_string_equal(plain->name, parsed->name);
        assert_same_curve(plain->a, parsed->a);
        assert_same_curve(plain->b, parsed->b);
        assert_memory_equal(&plain->eps, &parsed->eps, sizeof plain->eps);
        good += !status;
    }
    assert_true(good > rounds / 50);
    bzi_request_free(plain);
    bzi_request_free(parsed);
}

static void numbers_of_every_length_are_read_as_strtod_reads_them(void **state) {
    rng r = {7};
    long rounds = test_rounds(50000);
    bzi_request *request;
    assert_ok(bzi_request_new(*state, NULL, &request));
    for (long round = 0; round < rounds; round++) {
        char number[64] = "-", *at = number + round % 2, text[256];
        int whole = random_int(&r, 0, 18), count = whole + random_int(&r, 1, 20);
        for (int i = whole > 0; i <= count; i++) {
            *at++ =
                (char)('0' + random_int(&r, i == 1 && whole, i && (i == 1 || round % 3) ? 9 : 0));
            if (i == whole)
                *at++ = '.';
        }
        snprintf(at, sizeof "E-3", "%s", round % 7 ? "" : "E-3");
        int length = snprintf(text, sizeof text, "{\"a\":{\"points\":[[%s,0],[1,1]]}, %*s\"id\":1}",
                              number, random_int(&r, 0, 20), "");
        assert_ok(bzi_request_parse(*state, request, &(bzi_line){text, (size_t)length, 1}));
        double expected = strtod(number, NULL);
        assert_memory_equal(bzi_drawing_curve(request->a, 0)->points, &expected, sizeof expected);
    }
    bzi_request_free(request);
}

static void a_broken_line_still_gives_its_id(void **state) {
    static const char text[] = "{\"a\":{\"id\":1,\"points\":[0 0]}, \"id\" : \"\\u0041\" ,";
    bzi_request *request;
    assert_ok(bzi_request_new(*state, NULL, &request));
    assert_int_equal(bzi_request_parse(*state, request, &(bzi_line){text, sizeof text - 1, 9}),
                     BZI_ERROR_SYNTAX);
    assert_non_null(strstr(bzi_context_message(*state), "line 9"));
    assert_string_equal(request->id, "\"\\u0041\"");
    assert_string_equal(request->name, "A");
    assert_null(request->a);
    bzi_request_free(request);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(faults_name_their_cause_and_place),
        cmocka_unit_test(the_new_keys_may_still_be_notes),
        cmocka_unit_test(each_form_gives_its_shape_and_name),
        cmocka_unit_test(lines_do_not_depend_on_how_the_bytes_arrive),
        cmocka_unit_test(a_damaged_plain_line_is_read_as_the_parser_reads_it),
        cmocka_unit_test(numbers_of_every_length_are_read_as_strtod_reads_them),
        cmocka_unit_test(a_broken_line_still_gives_its_id),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
