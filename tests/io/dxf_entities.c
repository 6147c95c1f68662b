/* The geometry of each entity, and of blocks. */
#include "groups.h"

TEST(arcs_run_anticlockwise_and_stay_arcs) {
    assert_shapes(read_dxf(ENTITIES("0 ARC 10 1 20 2 40 3 50 270 51 90 "
                                    "0 ARC 10 20 40 1 50 -90 51 450 "
                                    "0 ARC 10 30 40 1 50 10 51 370 0 CIRCLE 10 40 40 2 "),
                           NULL),
                  4);
    assert_box(0, 1, -1, 4, 5);
    assert_int_equal(segments_of(0, NULL)->kind, BZI_SEGMENT_ARC);
    assert_near(length_of(1), PI, 1e-12);
    assert_true(segments_of(2, NULL)->closed);
    assert_near(area_of(3), 4 * PI, 1e-12);
}

TEST(entities_of_no_size_are_left_out) {
    assert_shapes(
        read_dxf(ENTITIES(LINE(1, 1, 1, 1) "0 CIRCLE 40 0 0 ARC 40 -1 51 90 "
                                           "0 ARC 40 1 50 30 51 30 0 SPLINE 0 LWPOLYLINE "),
                 NULL),
        0);
    assert_warned("no curves");
}

TEST(an_ellipse_is_whole_however_two_pi_was_rounded) {
    assert_shapes(read_dxf(ENTITIES("0 ELLIPSE 11 0 21 2 40 .5 42 6.283185 "
                                    "0 ELLIPSE 11 2 40 2 42 6.2831853072 "
                                    "0 ELLIPSE 10 9 11 2 40 .5 42 3.141592653589793 230 -1 "),
                           NULL),
                  3);
    assert_box(0, -1, -2, 1, 2);
    assert_near(area_of(1), 8 * PI, 1e-11);
    assert_box(2, 7, -1, 11, 0);
}

TEST(bulges_are_exact_arcs) {
    assert_shapes(
        read_dxf(ENTITIES("0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 42 1 10 4 20 2 10 0 20 2 "
                          "42 -1 10 0 20 0 "
                          "0 POLYLINE 0 VERTEX 10 10 42 -2 0 VERTEX 10 99 70 16 "
                          "0 VERTEX 10 18 0 SEQEND "
                          "0 LWPOLYLINE 10 20 42 1e-7 10 22 "),
                 NULL),
        3);
    assert_near(area_of(0), 8, 1e-12);
    assert_near(length_of(0), 8 + 2 * PI, 1e-12);
    assert_box(1, 9, 0, 19, 8);
    assert_box(2, 20, -1e-7, 22, 0);
}

TEST(the_extrusion_turns_only_what_lies_in_a_plane) {
    assert_shapes(
        read_dxf(ENTITIES("0 ARC 10 5 40 1 51 90 230 -1 " LINE(1, 2, 3, 4) "230 -1 "), NULL), 2);
    assert_box(0, -6, 0, -5, 1);
    assert_box(1, 1, 2, 3, 4);
    assert_shapes(read_dxf(ENTITIES("0 CIRCLE 10 1 20 2 30 3 40 1 210 1 230 0 "), NULL), 1);
    assert_box(0, 3, 0, 1, 3, 2, 3);
}

TEST(a_drawing_at_one_height_is_flat) {
    assert_shapes(read_dxf(ENTITIES(LINE(0, 0, 9, 0) "30 5 31 5.000000000001 "), NULL), 1);
    assert_int_equal(bzi_drawing_dim(latest.drawing), 2);
    assert_near(bzi_drawing_elevation(latest.drawing), 5, 1e-11);
    assert_shapes(read_dxf(ENTITIES("0 POLYLINE 70 9 0 VERTEX 0 VERTEX 10 3 0 VERTEX 30 4 "), NULL),
                  1);
    assert_int_equal(bzi_drawing_dim(latest.drawing), 3);
    assert_near(length_of(0), 12, 1e-12);
}

static void assert_spline_at(size_t shape, double t, int order, double x, double y) {
    double values[6];
    assert_ok(
        bzi_path_evaluate(latest.context, path_of(shape), (bzi_position){0, t}, order, values));
    assert_near(values[2 * order], x, 1e-12);
    assert_near(values[2 * order + 1], y, 1e-12);
}

TEST(a_spline_is_one_segment_with_its_knots) {
    assert_shapes(
        read_dxf(ENTITIES("0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 2 40 2 40 2 "
                          "10 1 41 1 10 1 20 1 41 1 10 0 20 1 41 2 10 -1 20 1 41 2 10 -1 41 4 "
                          "0 SPLINE 71 2 40 0 40 1 40 2 40 3 40 4 40 5 "
                          "10 10 10 12 20 4 10 14 11 99 "),
                 NULL),
        2);
    assert_near(length_of(0), PI, 1e-12);
    assert_spline_at(0, 1, 0, 0, 1);
    assert_spline_at(1, 2, 0, 11, 2);
    assert_spline_at(1, 2.5, 0, 12, 3);
}

TEST(fit_points_give_the_cubic_spline_by_chord_length) {
    assert_shapes(read_dxf(ENTITIES("0 SPLINE 11 0 11 3 21 4 11 3 21 4 11 6 "
                                    "0 SPLINE 22 1 13 1 11 10 11 13 21 4 11 20 21 4 "
                                    "0 SPLINE 70 1 11 31 11 30 21 1 11 29 11 30 21 -1 "),
                           NULL),
                  3);
    assert_spline_at(0, 2.5, 0, 1.5, 2.75);
    assert_spline_at(0, 10, 2, 0, 0);
    assert_spline_at(1, 0, 1, 0, 1);
    assert_spline_at(1, 12, 1, 1, 0);
    assert_spline_at(2, 0, 1, 0, 1.5 / sqrt(2));
    assert_true(segments_of(2, NULL)->closed);
}

TEST(blocks_are_nested_mirrored_and_arrayed) {
    assert_shapes(read_dxf(SECTION("BLOCKS", BLOCK("Outer", "0 INSERT 5 B 2 INNER 10 1 41 -2 43 0 ")
                                                 BLOCK("inner", "10 7 0 ARC 5 C 10 7 40 1 51 90 "))
                               ENTITIES("0 INSERT 5 A 8 Cut 2 outer 50 90 70 2 71 3 44 10 45 20 "
                                        "0 INSERT 2 inner 10 50 70 9 71 9 "),
                           NULL),
                  7);
    assert_name(0, "Cut/A[0][0]/B/C");
    assert_box(0, -1, -1, 0, 1);
    assert_name(5, "Cut/A[2][1]/B/C");
    assert_box(5, -41, 9, -40, 11);
    assert_name(6, "0/INSERT[2]/C");
}

#define LAYERS                                                                                     \
    SECTION("TABLES", "0 LAYER 2 Off 62 -7 0 LAYER 2 Frozen 70 1 ")                                \
    SECTION("BLOCKS", BLOCK("b", "0 CIRCLE 5 1 40 1 0 CIRCLE 5 2 8 Own 40 2 "))                    \
    ENTITIES("0 INSERT 5 A 2 b 8 OFF 0 INSERT 5 B 2 b 8 frozen 0 CIRCLE 5 C 40 3 "                 \
             "0 CIRCLE 40 4 67 1 0 CIRCLE 40 5 60 1 0 TEXT 8 Off ")

TEST(what_is_hidden_is_left_out) {
    assert_shapes(read_dxf(LAYERS, NULL), 2);
    assert_name(0, "Own/A/2");
    assert_name(1, "0/C");
    assert_string_equal(latest.warnings, "");
}

TEST(chosen_layers_are_read_even_if_hidden) {
    assert_shapes(read_dxf(LAYERS, OPTIONS("layer", "FROZEN", "layer", "0", "layer", "x")), 2);
    assert_string_equal(bzi_drawing_layer(latest.drawing, 0), "Frozen");
    assert_warned("no layer x");
    assert_refused(read_dxf(LAYERS, OPTIONS("layer", "x")), BZI_ERROR_ARGUMENT,
                   "no layer x; the drawing has 0, Off, Frozen, Own");
}

TEST(one_warning_counts_what_is_skipped) {
    assert_shapes(
        read_dxf(SECTION("BLOCKS", BLOCK("b", "0 TEXT 1 EOF ") BLOCK("unused", "0 SOLID "))
                     ENTITIES("0 INSERT 2 b 70 3 44 1 0 HATCH 0 INSERT 2 gone "
                              "0 POLYLINE 70 64 0 VERTEX 0 SEQEND " LINE(0, 0, 1, 1)),
                 NULL),
        1);
    assert_string_equal(latest.warnings,
                        "0: what is not a curve is skipped: 3 TEXT, 1 INSERT of a block that is "
                        "not in this file, 1 HATCH, 1 POLYLINE mesh\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arcs_run_anticlockwise_and_stay_arcs),
        cmocka_unit_test(entities_of_no_size_are_left_out),
        cmocka_unit_test(an_ellipse_is_whole_however_two_pi_was_rounded),
        cmocka_unit_test(bulges_are_exact_arcs),
        cmocka_unit_test(the_extrusion_turns_only_what_lies_in_a_plane),
        cmocka_unit_test(a_drawing_at_one_height_is_flat),
        cmocka_unit_test(a_spline_is_one_segment_with_its_knots),
        cmocka_unit_test(fit_points_give_the_cubic_spline_by_chord_length),
        cmocka_unit_test(blocks_are_nested_mirrored_and_arrayed),
        cmocka_unit_test(what_is_hidden_is_left_out),
        cmocka_unit_test(chosen_layers_are_read_even_if_hidden),
        cmocka_unit_test(one_warning_counts_what_is_skipped),
    };
    return RUN_TESTS(tests);
}
