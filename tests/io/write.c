/* Paths and drawings, written and read back. */
#include "../support/test.h"
#include "written.h"

#include <stdio.h>

static written out;

static bzi_drawing *read_text(bzi_context *context, const char *text) {
    bzi_drawing *drawing = NULL;
    if (bzi_drawing_parse(context, NULL, text, strlen(text), &drawing))
        fail_msg("%s: %s", text, bzi_context_message(context));
    return drawing;
}

static const bzi_path *first_path(bzi_context *context, bzi_drawing *drawing) {
    const bzi_path *path;
    assert_ok(bzi_drawing_path(context, drawing, 0, &path));
    return path;
}

static const char *write_path(bzi_context *context, const bzi_path *path, bzi_format format,
                              double tolerance) {
    assert_ok(bzi_path_write(context, path, format, tolerance, gather, emptied(&out)));
    return out.text;
}

static void what_people_write_comes_back_as_it_was(void **state) {
    static const char *const texts[] = {
        "M0 0L1e-07 0.1Q1 2 3 4C5 6 7 8 9 0.30000000000000004ZM1 1L2 2",
        "M0 0A5 5 0 0 1 10 0A5 5 0 0 1 0 0Z",
        "M0 0A5 3 0 0 0 4 1A2.5 2.5 0 1 1 6 3",
        "M100 0A50 20 30 1 0 140 25L0 0Z",
        "{\"path\":\"M0 0L1 1\"}",
        ("{\"path\":[{\"curves\":[{\"points\":[[0,0,0],[1,0,1]]},"
         "{\"points\":[[1,0,1],[1,1,1],[0,0,0]],\"weights\":[1,2,3]}],\"closed\":true},"
         "{\"curves\":[{\"points\":[[0,0,0],[5,5,5]]}]}]}"),
    };
    for (size_t i = 0; i < COUNT(texts); i++) {
        bzi_drawing *drawing = read_text(*state, texts[i]);
        bzi_format format = *texts[i] == '{' ? BZI_FORMAT_JSON : BZI_FORMAT_PATH_DATA;
        assert_string_equal(write_path(*state, first_path(*state, drawing), format, 0), texts[i]);
        bzi_drawing_free(drawing);
    }
}

/* The farthest from `other` of some points of a path. */
static double farthest(bzi_context *context, const bzi_path *path, const bzi_path *other) {
    const bzi_segment *segments;
    size_t count;
    double most = 0;
    assert_ok(bzi_path_segments(context, path, &segments, &count));
    for (size_t i = 0; i < count; i++) {
        for (int k = 1; k < 8; k++) {
            double point[3], t = segments[i].from + (segments[i].to - segments[i].from) * k / 8;
            bzi_nearest nearest;
            assert_ok(
                bzi_path_evaluate(context, path, (bzi_position){segments[i].index, t}, 0, point));
            assert_ok(bzi_path_nearest(context, other, point, &nearest));
            most = fmax(most, nearest.distance);
        }
    }
    return most;
}

static double error_of_path_data(bzi_context *context, const bzi_path *path, double tolerance) {
    bzi_drawing *drawing =
        read_text(context, write_path(context, path, BZI_FORMAT_PATH_DATA, tolerance));
    const bzi_path *back = first_path(context, drawing);
    double error = fmax(farthest(context, path, back), farthest(context, back, path));
    bzi_drawing_free(drawing);
    return error;
}

/* Sweeps near a half and a whole turn are those that a reader finds worst. */
static void any_part_of_any_arc_comes_back_within_rounding(void **state) {
    rng r = {3};
    for (long round = 0; round < test_rounds(3000); round++) {
        double scale = pow(10, random_int(&r, -100, 100)), turn = 2 * acos(-1);
        double tiny = pow(10, random_between(&r, -9, -1)), start = random_between(&r, 0, turn);
        const double sweeps[] = {random_between(&r, 0, turn), tiny, turn / 2 - tiny,
                                 turn / 2 + tiny, turn - tiny};
        double sweep = sweeps[round % 5], flat = round % 3 ? pow(10, random_between(&r, -3, 0)) : 1;
        double c = cos(start) * scale, s = sin(start) * scale;
        const double map[] = {c, -s * flat, round % 2 ? 50 * scale : 0, s, c * flat, 0};
        bzi_path *arc, *part;
        assert_ok(bzi_path_new(*state, 2, &arc));
        assert_ok(bzi_path_move_to(*state, arc, (double[]){cos(start), sin(start)}));
        assert_ok(bzi_path_arc_to(*state, arc, 1, 1, 0, sweep > turn / 2, true,
                                  (double[]){cos(start + sweep), sin(start + sweep)}));
        assert_ok(bzi_path_transform(*state, arc, map));
        assert_ok(bzi_path_between(*state, arc,
                                   (bzi_position){0, round % 7 ? 0 : random_between(&r, 0, 1)},
                                   (bzi_position){0, 1}, &part));
        double error = error_of_path_data(*state, part, 0) / scale / (round % 2 ? 50 : 1);
        if (!(error < 1e-12) || strchr(out.text, 'C'))
            fail_msg("round %ld is off by %g: %s", round, error, out.text);
        bzi_path_free(arc);
        bzi_path_free(part);
    }
}

static void curves_without_a_command_keep_within_the_tolerance(void **state) {
    static const char *const texts[] = {
        "{\"points\":[[0,0],[1,3],[2,-3],[3,3],[4,-3],[5,0]]}",
        "{\"points\":[[0,0],[1,3],[2,0]],\"weights\":[1,4,1]}",
        "{\"points\":[[0,0],[1,3],[2,0]],\"weights\":[1,0.01,7]}",
        "{\"points\":[[0,0],[1,3],[2,0]],\"weights\":[1,0,1]}",
        "{\"scheme\":\"four-point\",\"closed\":true,\"points\":[[0,0],[4,0],[4,4],[0,3]]}"};
    for (size_t i = 0; i < COUNT(texts); i++) {
        bzi_drawing *drawing = read_text(*state, texts[i]);
        assert_near(error_of_path_data(*state, first_path(*state, drawing), 1e-3), 0, 1e-3);
        bzi_drawing_free(drawing);
    }
}

static void a_drawing_keeps_its_names_and_rules_in_each_format(void **state) {
    bzi_drawing *drawing = read_text(
        *state,
        "{\"curves\":[{\"id\":\"</a>&\\\"\",\"path\":\"M0 0H2V1Z\",\"fill\":\"evenodd\"}]}");
    for (bzi_format format = BZI_FORMAT_SVG; format <= BZI_FORMAT_JSON; format++) {
        bzi_fill fill;
        assert_ok(bzi_drawing_write(*state, drawing, format, 0, gather, emptied(&out)));
        bzi_drawing *back = read_text(*state, out.text);
        assert_string_equal(bzi_drawing_name(back, 0), "</a>&\"");
        assert_ok(bzi_drawing_fill(*state, back, 0, &fill));
        assert_int_equal(fill, BZI_FILL_EVEN_ODD);
        assert_string_equal(write_path(*state, first_path(*state, back), BZI_FORMAT_PATH_DATA, 0),
                            "M0 0L2 0L2 1Z");
        bzi_drawing_free(back);
    }
    bzi_drawing_free(drawing);
}

static void text_stays_text(void **state) {
    static const char *const wanted[] = {
        [BZI_FORMAT_SVG] = "=&#60;&#34;\\&#10;\xEF\xBF\xBD\xEF\xBF\xBD",
        [BZI_FORMAT_JSON] = "\"=<\\\"\\\\\\u000a\\u001b\xEF\xBF\xBD\"",
        [BZI_FORMAT_CSV] = "\"'=<\"\"\\\n\x1B\xEF\xBF\xBD\""};
    for (bzi_format format = 0; format < COUNT(wanted); format++) {
        bzi_status status =
            bzi_text_write(*state, "=<\"\\\n\x1B\xFF", format, gather, emptied(&out));
        assert_int_equal(status, wanted[format] ? BZI_OK : BZI_ERROR_ARGUMENT);
        assert_string_equal(out.text, wanted[format] ? wanted[format] : "");
    }
}

static void bad_arguments_and_failed_writes_have_a_status(void **state) {
    bzi_drawing *space = read_text(*state, "{\"points\":[[0,0,0],[1,1,1]]}"), *plane;
    const bzi_path *path = first_path(*state, space);
    assert_ok(bzi_drawing_new(*state, 2, &plane));
    assert_int_equal(bzi_drawing_add(*state, plane, path, NULL, NULL, 0), BZI_ERROR_DIMENSION);
    assert_int_equal(bzi_drawing_add_point(*state, plane, (double[]){0, NAN}), BZI_ERROR_NUMBER);
    assert_int_equal(bzi_drawing_count(plane), 0);
    assert_int_equal(bzi_drawing_write(*state, space, BZI_FORMAT_SVG, 0, gather, &out),
                     BZI_ERROR_DIMENSION);
    assert_int_equal(bzi_drawing_write(*state, space, BZI_FORMAT_CSV, 0, gather, &out),
                     BZI_ERROR_ARGUMENT);
    assert_int_equal(bzi_path_write(*state, path, BZI_FORMAT_JSON, -1, gather, &out),
                     BZI_ERROR_TOLERANCE);
    assert_int_equal(bzi_path_write(*state, path, BZI_FORMAT_JSON, 0, NULL, &out), BZI_ERROR_NULL);
    out.size = sizeof out.text - 1;
    assert_int_equal(bzi_path_write(*state, path, BZI_FORMAT_JSON, 0, gather, &out),
                     BZI_ERROR_FILE);
    bzi_drawing_free(space);
    bzi_drawing_free(plane);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_people_write_comes_back_as_it_was),
        cmocka_unit_test(any_part_of_any_arc_comes_back_within_rounding),
        cmocka_unit_test(curves_without_a_command_keep_within_the_tolerance),
        cmocka_unit_test(a_drawing_keeps_its_names_and_rules_in_each_format),
        cmocka_unit_test(text_stays_text),
        cmocka_unit_test(bad_arguments_and_failed_writes_have_a_status),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
