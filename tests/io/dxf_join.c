/* Loose entities become paths. */
#include "groups.h"

#define SQUARE(x0, x1) LINE(x0, 0, x1, 0) LINE(x1, 0, x1, 1) LINE(x1, 1, x0, 1) LINE(x0, 1, x0, 0)

TEST(a_chain_has_the_name_and_direction_of_its_first_entity) {
    assert_shapes(
        read_dxf(
            ENTITIES(LINE(4, 0, 0, 0) "5 A 0 ARC 10 4 20 1 40 1 50 270 51 90 "
                                      "0 SPLINE 71 2 10 0 20 2 10 -3 20 1 10 0 " LINE(4, 2, 0, 2)),
            NULL),
        1);
    assert_name(0, "0/A");
    assert_true(segments_of(0, NULL)->closed);
    assert_near(area_of(0), -(8 + PI / 2 + 2), 1e-12);
    assert_int_equal(count_hits(), 0);
}

TEST(only_ends_within_reach_and_on_one_layer_are_joined) {
    const char *file = ENTITIES(LINE(0, 0, 1, 0) LINE(2, 0, 1.001, 0) LINE(2, 0, 3, 0) "8 Other ");
    assert_shapes(read_dxf(file, NULL), 3);
    assert_shapes(read_dxf(file, OPTIONS("join", "0.0009")), 3);
    assert_shapes(read_dxf(file, OPTIONS("join", "0.0011")), 2);
    assert_near(length_of(0), 2, 1e-12);
}

TEST(a_line_gives_way_to_an_arc) {
    assert_shapes(
        read_dxf(ENTITIES(LINE(-1.01, 0, 1, -0.01) "0 ARC 40 1 51 180 "), OPTIONS("join", "0.1")),
        1);
    assert_near(area_of(0), PI / 2, 1e-12);
}

TEST(entities_shorter_than_the_reach_keep_their_order) {
    assert_shapes(read_dxf(ENTITIES(LINE(0, 0, 1, 0) LINE(1.02, 0, 2, 0) LINE(1.0101, 0, 1.0199, 0)
                                        LINE(1.0001, 0, 1.01, 0) LINE(5, 0, 5.01, 0)),
                           OPTIONS("join", "0.1")),
                  2);
    assert_near(length_of(0), 2, 1e-12);
    assert_false(segments_of(1, NULL)->closed);
}

TEST(a_doubled_line_stays_out_of_its_outline) {
    assert_shapes(read_dxf(ENTITIES(LINE(1, 0, 0, 0) LINE(0, 0, 1, 0) SQUARE(0, 1)), NULL), 3);
    assert_near(area_of(0), -1, 1e-12);
    assert_near(length_of(1) + length_of(2), 2, 1e-12);
}

TEST(outlines_that_share_a_side_stay_apart) {
    assert_shapes(read_dxf(ENTITIES(SQUARE(0, 1) SQUARE(1, 3) SQUARE(0, 1)), NULL), 3);
    for (size_t i = 0; i < 3; i++)
        assert_near(area_of(i), 1 + (i == 1), 1e-12);
}

TEST(a_shuffled_polygon_with_noise_is_whole_again) {
    enum {
        SIDES = 101
    };
    small_file file = *dxf_file("0 SECTION 2 ENTITIES ", "\n");
    for (int k = 0; k < SIDES; k++) {
        int from = k * 37 % SIDES + k % 2, to = from + (k % 2 ? -1 : 1);
        char line[200];
        snprintf(line, sizeof line, "0\nLINE\n10\n%.4f\n20\n%.5f\n11\n%.5f\n21\n%.4f\n",
                 cos(2 * PI * from / SIDES), sin(2 * PI * from / SIDES), cos(2 * PI * to / SIDES),
                 sin(2 * PI * to / SIDES));
        append_to(line, strlen(line), &file);
    }
    append_to("0\nENDSEC\n", strlen("0\nENDSEC\n"), &file);
    assert_shapes(read_text(file.bytes, OPTIONS("join", "1e-4")), 1);
    assert_true(segments_of(0, NULL)->closed);
    assert_near(area_of(0), SIDES * sin(2 * PI / SIDES) / 2, 1e-3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_chain_has_the_name_and_direction_of_its_first_entity),
        cmocka_unit_test(only_ends_within_reach_and_on_one_layer_are_joined),
        cmocka_unit_test(a_line_gives_way_to_an_arc),
        cmocka_unit_test(entities_shorter_than_the_reach_keep_their_order),
        cmocka_unit_test(a_doubled_line_stays_out_of_its_outline),
        cmocka_unit_test(outlines_that_share_a_side_stay_apart),
        cmocka_unit_test(a_shuffled_polygon_with_noise_is_whole_again),
    };
    return RUN_TESTS(tests);
}
