/* DXF as programs save it, damaged, and as it is written. */
#include "groups.h"

#define SAMPLE ENTITIES("0 LINE 5 2A 8 Cut 10 1.5 11 4.5 21 4 ")

static void assert_sample(bzi_status status) {
    assert_shapes(status, 1);
    assert_name(0, "Cut/2A");
    assert_box(0, 1.5, 0, 4.5, 4);
}

TEST(any_line_end_padding_and_comment_is_read) {
    const char *const ends[] = {"\n", "\r\n", "\r", "\r\r\n", " \t\n  "};
    for (size_t i = 0; i < COUNT(ends); i++)
        assert_sample(
            read_text(dxf_file("\xEF\xBB\xBF 999  999 0 " SAMPLE "junk", ends[i])->bytes, NULL));
    const small_file *narrow = dxf_file(SAMPLE, "\r\n");
    small_file wide = {2, "\xFF\xFE"};
    for (size_t i = 0; i < narrow->size; i++)
        append_to((char[]){narrow->bytes[i], 0}, 2, &wide);
    assert_sample(read_bytes(wide.bytes, wide.size, NULL));
}

TEST(a_header_that_ends_twice_is_read) {
    assert_sample(read_dxf(SECTION("HEADER", "") "9 $DIMASZ 40 2.5 0 ENDSEC " SAMPLE, NULL));
}

TEST(a_decimal_comma_is_read_with_a_warning) {
    assert_sample(read_dxf(ENTITIES("0 LINE 5 2A 8 Cut 10 1,5 11 4,5 21 4 "), NULL));
    assert_string_equal(latest.warnings, "12: a comma in a number is read as a decimal point\n");
}

static void put_binary(small_file *file, int code_bytes, int code, const char *value, size_t size) {
    if (code_bytes == 1 && code >= 255)
        append_to("\xFF", 1, file);
    append_to((char[]){(char)code, (char)(code >> 8)}, code_bytes == 2 || code >= 255 ? 2 : 1,
              file);
    append_to(value, size ? size : strlen(value) + 1, file);
}

TEST(binary_files_are_read_with_codes_of_either_width) {
    for (int width = 1; width <= 2; width++) {
        small_file file = {22, "AutoCAD Binary DXF\r\n\x1A"};
        const struct {
            int code;
            const char *value;
            size_t size;
        } groups[] = {{0, "SECTION"},
                      {2, "ENTITIES"},
                      {0, "LINE"},
                      {5, "2A"},
                      {8, "Cut"},
                      {62, "\1", 2},
                      {10, "\0\0\0\0\0\0\xF8\x3F", 8},
                      {11, "\0\0\0\0\0\0\x12\x40", 8},
                      {1004, "\2\0", 3},
                      {1071, "\0\0\0", 4},
                      {21, "\0\0\0\0\0\0\x10\x40", 8},
                      {0, "ENDSEC"}};
        for (size_t i = 0; i < COUNT(groups); i++)
            put_binary(&file, width, groups[i].code, groups[i].value, groups[i].size);
        assert_sample(read_bytes(file.bytes, file.size, NULL));
        for (size_t size = 22; size < file.size; size++)
            assert_refused(read_bytes(file.bytes, size, NULL), BZI_ERROR_SYNTAX, "cut off");
    }
}

TEST(names_come_out_in_utf8_and_match_in_any_case) {
    const char *file = SECTION("HEADER", "9 $DWGCODEPAGE 3 ANSI_1251 ")
        ENTITIES("0 CIRCLE 40 1 8 \xD0\xE5\xE7 0 CIRCLE 40 2 8 \\U+0440\\U+0415\\U+0417 "
                 "0 CIRCLE 40 3 8 рез 0 CIRCLE 40 4 8 \x98 ");
    assert_shapes(read_dxf(file, OPTIONS("layer", "РЕЗ")), 3);
    assert_name(2, "Рез/CIRCLE[2]");
}

TEST(a_file_cut_off_anywhere_is_refused) {
    const small_file *file = data_file("bracket.dxf");
    size_t end = (size_t)(strstr(strstr(file->bytes, "ENTITIES"), "ENDSEC") - file->bytes) + 6;
    assert_ok(read_bytes(file->bytes, end, NULL));
    for (size_t size = 1; size < end; size++)
        assert_int_equal(read_bytes(file->bytes, size, NULL), BZI_ERROR_SYNTAX);
    assert_holds(bzi_context_message(latest.context), "cut off");
}

TEST(damage_is_named_with_its_line) {
    assert_refused(read_dxf(ENTITIES("0 LINE 10 1x "), NULL), BZI_ERROR_SYNTAX,
                   "line 8: expected a number, not \"1x\"");
    assert_refused(read_dxf(ENTITIES("0 LINE 10 20 1.5 "), NULL), BZI_ERROR_SYNTAX,
                   "line 9: expected a group code");
    assert_refused(read_dxf(ENTITIES("0 LINE 10 1e999 "), NULL), BZI_ERROR_NUMBER, "line 8");
    assert_refused(read_dxf(ENTITIES("0 CIRCLE 10 1e308 40 1e308 "), NULL), BZI_ERROR_NUMBER,
                   "line 6: CIRCLE: a coordinate is too large");
    assert_refused(read_dxf(ENTITIES("0 SPLINE 71 1 40 0 10 0 10 1 "), NULL), BZI_ERROR_KNOTS,
                   "line 6: SPLINE: ");
    assert_refused(read_text("AC1032", NULL), BZI_ERROR_SYNTAX, "DWG");
}

TEST(blocks_past_the_limits_are_refused_before_they_are_built) {
    assert_refused(read_dxf(SECTION("BLOCKS", BLOCK("a", "0 INSERT 2 b ") BLOCK(
                                                  "b", "0 INSERT 2 A ")) ENTITIES("0 INSERT 2 a "),
                            NULL),
                   BZI_ERROR_SYNTAX, "line 20: INSERT: the block \"a\" inserts itself");
    assert_refused(read_dxf(ENTITIES("0 INSERT 2 a 70 1e300 71 1e300 44 1 45 1 "), NULL),
                   BZI_ERROR_LIMIT, "entities");
    assert_refused(read_dxf(SECTION("BLOCKS", BLOCK("a", "0 CIRCLE 40 1 0 CIRCLE 40 2 "))
                                ENTITIES("0 INSERT 2 a 70 800 71 800 44 1 45 1 "),
                            NULL),
                   BZI_ERROR_LIMIT, "segments");
    small_file deep = {0};
    deep.size = (size_t)sprintf(deep.bytes, "0 SECTION 2 BLOCKS ");
    for (int i = 0; i < 99; i++)
        deep.size +=
            (size_t)sprintf(deep.bytes + deep.size, BLOCK("%d", "0 INSERT 2 %d "), i, i + 1);
    sprintf(deep.bytes + deep.size, "0 ENDSEC " ENTITIES("0 INSERT 2 0 "));
    assert_refused(read_dxf(deep.bytes, NULL), BZI_ERROR_LIMIT, "nested deeper");
}

/* Writes the latest drawing, and reads that. */
static const char *rewrite(void) {
    static small_file file;
    file.size = 0;
    assert_ok(
        bzi_drawing_write(latest.context, latest.drawing, BZI_FORMAT_DXF, 0, append_to, &file));
    assert_ok(read_text(file.bytes, NULL));
    return file.bytes;
}

static void assert_rewritten(const char *groups, const char *entity) {
    assert_shapes(read_dxf(groups, NULL), 1);
    double length = length_of(0), elevation = bzi_drawing_elevation(latest.drawing), box[6] = {0};
    bool closed = segments_of(0, NULL)->closed;
    assert_ok(
        bzi_path_tight_box(latest.context, path_of(0), box, box + bzi_drawing_dim(latest.drawing)));
    assert_holds(rewrite(), entity);
    assert_shapes(latest.status, 1);
    assert_near(length_of(0), length, 1e-11);
    assert_near(bzi_drawing_elevation(latest.drawing), elevation, 0);
    assert_int_equal(segments_of(0, NULL)->closed, closed);
    check_box(0, box, __FILE__, __LINE__);
}

TEST(what_is_written_reads_back_as_the_same_curves) {
    assert_rewritten(ENTITIES(LINE(1, 2, 3, 4)), "\nLINE\n");
    assert_rewritten(ENTITIES("0 CIRCLE 10 1 30 7 40 2 "), "\nCIRCLE\n");
    assert_rewritten(ENTITIES("0 ARC 10 1 40 2 50 20 51 19 230 -1 "), "\nARC\n");
    assert_rewritten(ENTITIES("0 ARC 10 1 30 2 40 2 50 20 51 200 210 1 220 2 230 -3 "), "\nARC\n");
    assert_rewritten(ENTITIES("0 LWPOLYLINE 70 1 38 2 10 0 42 -1 10 2 42 1e-6 10 1 20 -5 "),
                     " 90\n3\n 70\n1\n");
    assert_rewritten(ENTITIES("0 POLYLINE 70 9 0 VERTEX 0 VERTEX 10 3 0 VERTEX 30 4 "),
                     "\nSEQEND\n");
    assert_rewritten(ENTITIES("0 ELLIPSE 11 1 21 2 40 .5 41 1 42 5 "), "\nSPLINE\n");
    assert_rewritten(ENTITIES("0 SPLINE 11 0 11 3 21 4 11 6 " LINE(0, 0, 6, 0)), "\nSPLINE\n");
}

TEST(layers_and_units_are_kept_and_points_get_their_own_layer) {
    assert_ok(read_dxf(SECTION("HEADER", "9 $INSUNITS 70 1 ")
                           SECTION("TABLES", "0 LAYER 2 Hits 62 3 ")
                               ENTITIES("0 CIRCLE 40 1 8 hits 0 CIRCLE 40 2 8 é\\U+000A0;x "),
                       NULL));
    assert_ok(bzi_drawing_add_point(latest.context, latest.drawing, (double[]){1, 2}));
    const char *file = rewrite();
    assert_holds(file, "$INSUNITS\n 70\n1\n");
    assert_holds(file, "Hits\n 70\n0\n 62\n3\n");
    assert_holds(file, "HITS-2\n100\nAcDbPoint\n 10\n1\n 20\n2\n");
    assert_string_equal(bzi_drawing_layer(latest.drawing, 1), "é_0_x");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_line_end_padding_and_comment_is_read),
        cmocka_unit_test(a_header_that_ends_twice_is_read),
        cmocka_unit_test(a_decimal_comma_is_read_with_a_warning),
        cmocka_unit_test(binary_files_are_read_with_codes_of_either_width),
        cmocka_unit_test(names_come_out_in_utf8_and_match_in_any_case),
        cmocka_unit_test(a_file_cut_off_anywhere_is_refused),
        cmocka_unit_test(damage_is_named_with_its_line),
        cmocka_unit_test(blocks_past_the_limits_are_refused_before_they_are_built),
        cmocka_unit_test(what_is_written_reads_back_as_the_same_curves),
        cmocka_unit_test(layers_and_units_are_kept_and_points_get_their_own_layer),
    };
    return RUN_TESTS(tests);
}
