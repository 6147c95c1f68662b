/* The fonts of data/fonts, which make_fonts.py describes. */
#include "trial.h"

enum {
    GLYPHS = 7,
    GLYPH_I = 2,
    GLYPH_O = 4,
    GLYPH_COMPOSITE = 6
};

static const char *const variable_fonts[] = {"fonts/variable.ttf", "fonts/variable.otf"};

static bzi_status read_font(const char *name, const char *const *options) {
    const small_file *file = data_file(name);
    return read_bytes(file->bytes, file->size, options);
}

TEST(each_glyph_is_a_named_shape_in_font_units) {
    for (size_t i = 0; i < COUNT(variable_fonts); i++) {
        assert_shapes(read_font(variable_fonts[i], NULL), GLYPHS);
        assert_int_equal(bzi_drawing_traits(latest.drawing),
                         BZI_DRAWING_NAMED | BZI_DRAWING_SEPARATE | BZI_DRAWING_Y_UP);
        assert_name(GLYPH_I, "I");
        assert_box(GLYPH_I, 100, 0, 200, 700);
        assert_int_equal(segments_of(GLYPH_O, NULL)->curves->degree, 2 + i);
        assert_true(segments_of(GLYPH_O, NULL)->closed);
    }
}

TEST(components_are_resolved_without_rounding) {
    assert_ok(read_font("fonts/variable.ttf", NULL));
    assert_box(GLYPH_COMPOSITE, 100, 0, 250, 837.5);
}

TEST(a_variation_moves_points_without_rounding) {
    for (size_t i = 0; i < COUNT(variable_fonts); i++) {
        assert_ok(read_font(variable_fonts[i], OPTIONS("variation", "wght=900,wght=650")));
        assert_box(GLYPH_I, 100, 0, 250.5, 700);
    }
}

TEST(a_collection_has_several_faces) {
    assert_ok(read_font("fonts/collection.ttc", OPTIONS("face", "1")));
    assert_box(GLYPH_I, 100, 0, 301, 700);
    assert_refused(read_font("fonts/collection.ttc", OPTIONS("face", "2")), BZI_ERROR_ARGUMENT,
                   "the file has 2");
}

TEST(glyphs_keep_their_order_on_any_number_of_threads) {
    const char *const threads[] = {"0", "1", "3", "65535"};
    for (size_t i = 0; i < COUNT(threads); i++) {
        assert_shapes(read_font("fonts/many.ttf", OPTIONS("threads", threads[i])), 400);
        for (int glyph = 0; glyph < 400; glyph++)
            assert_box((size_t)glyph, 0, 0, glyph + 1, 100);
        assert_name(399, "gid399");
    }
}

TEST(glyphs_are_chosen_by_name_character_or_number) {
    assert_shapes(
        read_font("fonts/variable.ttf", OPTIONS("glyph", "Ï", "glyph", "gid2", "glyph", "o")), 3);
    assert_name(0, "uni00CF");
    assert_name(1, "I");
    assert_shapes(read_font("fonts/variable.ttf", OPTIONS("glyph", "plus")), 1);
    assert_int_equal(count_hits(), 4);
}

TEST(a_text_is_kerned_and_broken_into_lines) {
    assert_shapes(read_font("fonts/variable.ttf", OPTIONS("text", "Ï TT\r\nI?")), 5);
    assert_false(bzi_drawing_traits(latest.drawing) & BZI_DRAWING_SEPARATE);
    assert_name(2, "T[3]");
    assert_box(2, 1650, 0, 2050, 700);
    assert_box(3, 100, -1000, 200, -300);
    assert_warned("lacks character 7");
}

TEST(options_that_the_font_cannot_meet_are_refused) {
    const char *const cases[][5] = {{"glyph", "gid7", NULL, NULL, "no glyph \"gid7\""},
                                    {"variation", "wdth=1", NULL, NULL, "it has wght"},
                                    {"variation", "wght=1", NULL, NULL, "from 400 to 900"},
                                    {"variation", "bold!", NULL, NULL, "as in wght=700"},
                                    {"text", "\xE9", NULL, NULL, "not UTF-8"}};
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_refused(read_font("fonts/variable.ttf", cases[i]), BZI_ERROR_ARGUMENT, cases[i][4]);
}

/* Clears the table's checksum, and gives its bytes. */
static unsigned char *open_table(small_file *file, const char *tag) {
    unsigned char *record = (unsigned char *)file->bytes + 12;
    while (memcmp(record, tag, 4) != 0)
        record += 16;
    memset(record + 4, 0, 4);
    return (unsigned char *)file->bytes + (record[10] << 8 | record[11]);
}

TEST(damaged_fonts_are_refused) {
    small_file file = *data_file("fonts/variable.ttf"), unchecked = file;
    for (size_t size = 4; size + 4 <= file.size; size++)
        assert_refused(read_bytes(file.bytes, size, NULL), BZI_ERROR_SYNTAX, "cut off");
    unsigned char *glyf = open_table(&unchecked, "glyf"), *loca = open_table(&unchecked, "loca");
    file.bytes[(char *)glyf - unchecked.bytes] ^= 1;
    assert_refused(read_bytes(file.bytes, file.size, NULL), BZI_ERROR_SYNTAX, "checksum");
    glyf[2 * loca[2 * GLYPH_COMPOSITE + 1] + 13] = GLYPH_COMPOSITE;
    assert_refused(read_bytes(unchecked.bytes, file.size, NULL), BZI_ERROR_SYNTAX,
                   "glyph 6: its components use themselves");
    loca[2] = 0xFF;
    assert_refused(read_bytes(unchecked.bytes, file.size, NULL), BZI_ERROR_SYNTAX, "lies outside");
    assert_refused(read_text("wOF2", NULL), BZI_ERROR_SYNTAX, "WOFF2");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_glyph_is_a_named_shape_in_font_units),
        cmocka_unit_test(components_are_resolved_without_rounding),
        cmocka_unit_test(a_variation_moves_points_without_rounding),
        cmocka_unit_test(a_collection_has_several_faces),
        cmocka_unit_test(glyphs_keep_their_order_on_any_number_of_threads),
        cmocka_unit_test(glyphs_are_chosen_by_name_character_or_number),
        cmocka_unit_test(a_text_is_kerned_and_broken_into_lines),
        cmocka_unit_test(options_that_the_font_cannot_meet_are_refused),
        cmocka_unit_test(damaged_fonts_are_refused),
    };
    return RUN_TESTS(tests);
}
