/* Styles, entities and warnings in SVG. tests/cli/test_svg.py covers shapes and structure. */
#include "trial.h"

#define SVG(content)                                                                               \
    "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 200 100'>" content "</svg>"
#define STYLED(sheet, content) SVG("<style>" sheet "</style>" content)

static void assert_drawn(const char *text, double left, double top, double right, double bottom) {
    assert_shapes(read_text(text, NULL), 1);
    assert_string_equal(latest.warnings, "");
    assert_box(0, left, top, right, bottom);
}

TEST(css_sets_geometry) {
    assert_drawn(SVG("<rect width='1' style='x:2px;width:10px;height:50%'/>"), 2, 0, 12, 50);
    assert_drawn(STYLED("circle{r:3px;cx:1in}", "<circle r='9'/>"), 93, -3, 99, 3);
    assert_drawn(STYLED("path{d:path('M1 2L3 4')}", "<path d='M0 0H9'/>"), 1, 2, 3, 4);
}

TEST(css_transforms_replace_the_attribute) {
    assert_drawn(
        SVG("<path d='M20 0H30' transform='scale(9)' style='transform:translate(-10%,1px)'/>"), 0,
        1, 10, 1);
    assert_drawn(SVG("<path d='M2 1H6' style='transform:rotate(.25turn);transform-box:fill-box;"
                     "transform-origin:center'/>"),
                 4, -1, 4, 3);
    assert_drawn(SVG("<g style='scale:2;translate:1px 0'><path d='M1 1H2'/></g>"), 3, 2, 5, 2);
}

TEST(descendant_and_child_selectors_match) {
    assert_drawn(STYLED("g line{font-size:4px}", "<g><a><line x2='1em'/></a></g>"), 0, 0, 4, 0);
    assert_drawn(STYLED("g>line{display:none}", "<g><line x2='1'/><a><line x2='2'/></a></g>"), 0, 0,
                 2, 0);
    assert_drawn(STYLED(".a>g line{display:none}",
                        "<g class='a'><g><g><line x2='1'/></g></g><line x2='2'/></g>"),
                 0, 0, 2, 0);
}

TEST(print_styles_and_comment_marks_in_urls_change_nothing) {
    assert_drawn(SVG("<style media='print'>path{display:none}</style><path d='M0 0H1'/>"), 0, 0, 1,
                 0);
    assert_drawn(STYLED(".a{fill:url(img/*.png)} .b{display:none}",
                        "<path class='b' d='M0 0H1'/><path d='M0 0H2'/>"),
                 0, 0, 2, 0);
}

TEST(an_em_is_that_of_the_element_that_has_the_length) {
    assert_drawn(SVG("<line x2='1em' style='font:bold 4px/2 serif'/>"), 0, 0, 4, 0);
    assert_drawn(SVG("<symbol id='s' viewBox='0 0 1 1' font-size='40'><path d='M0 .5H1'/></symbol>"
                     "<use href='#s' font-size='2' width='2em' height='2em'/>"),
                 0, 2, 4, 2);
}

TEST(parameter_entities_declare_others) {
    assert_drawn(
        "<!DOCTYPE svg [<!ENTITY % p \"<!ENTITY e 'H7'>\"> %p;]>" SVG("<path d='M0 0&e;'/>"), 0, 0,
        7, 0);
}

TEST(an_arc_that_ends_where_it_starts_meets_nothing) {
    assert_shapes(read_text(SVG("<path d='M5 5A3 3 0 0 1 5 5'/><path d='M5 0V9'/>"), NULL), 2);
    assert_int_equal(count_hits(), 0);
}

TEST(whatever_is_not_applied_warns) {
    const char *const cases[][2] = {
        {"<!DOCTYPE svg SYSTEM 'a.dtd'>\n" SVG("<path d='M0 0 &e;'/>"), "2: an entity"},
        {SVG("<symbol><path d='M0 0H1'/></symbol>"), "draws no shapes"},
        {STYLED("path:first-child{display:none}", "<path/>"), "complex selectors"},
        {STYLED("@media (min-width:1px){path{display:none}}", "<path/>"), "under conditions"},
        {STYLED("@import 'a.css';", "<path/>"), "other files"},
        {SVG("<rect style='width:calc(1px + 1%)'/>"), "unsupported"},
        {SVG("<path clip-path='url(#c)'/>"), "clip paths"},
        {SVG("<path d='M0 0H1' marker-end='url(#m)'/>"), "markers"},
        {SVG("<path><animate attributeName='d'/></path>"), "animations"},
        {SVG("<use href='other.svg#a'/>"), "not in this file"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_ok(read_text(cases[i][0], NULL));
        assert_warned(cases[i][1]);
    }
}

TEST(unpainted_shapes_warn_or_are_left_out) {
    const char *text = SVG("<g fill='none'><circle r='1'/><circle id='a' r='2' stroke='red'/></g>");
    assert_shapes(read_text(text, NULL), 2);
    assert_warned("without fill or stroke");
    assert_shapes(read_text(text, OPTIONS("painted", "true")), 1);
    assert_name(0, "a");
    assert_string_equal(latest.warnings, "");
}

TEST(a_long_bad_transform_shows_its_cause) {
    assert_refused(read_text(SVG("<path transform='matrix(1.000000,0.000000,9.000000e-2,1.000000,"
                                 "0.000000,0.000000'/>"),
                             NULL),
                   BZI_ERROR_SYNTAX,
                   "line 1: <path>: transform: offset 0: the closing bracket is missing");
}

TEST(a_missing_file_and_an_unknown_option_are_statuses) {
    bzi_drawing *drawing = NULL;
    bzi_reader *reader;
    assert_int_equal(bzi_drawing_load(latest.context, NULL, DATA_DIR "/none", &drawing),
                     BZI_ERROR_FILE);
    assert_null(drawing);
    assert_ok(bzi_reader_new(latest.context, &reader));
    assert_int_equal(bzi_reader_set(latest.context, reader, "layers", "0"), BZI_ERROR_ARGUMENT);
    assert_int_equal(bzi_reader_set(latest.context, reader, "join", "-1"), BZI_ERROR_ARGUMENT);
    bzi_reader_free(reader);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(css_sets_geometry),
        cmocka_unit_test(css_transforms_replace_the_attribute),
        cmocka_unit_test(descendant_and_child_selectors_match),
        cmocka_unit_test(print_styles_and_comment_marks_in_urls_change_nothing),
        cmocka_unit_test(an_em_is_that_of_the_element_that_has_the_length),
        cmocka_unit_test(parameter_entities_declare_others),
        cmocka_unit_test(an_arc_that_ends_where_it_starts_meets_nothing),
        cmocka_unit_test(whatever_is_not_applied_warns),
        cmocka_unit_test(unpainted_shapes_warn_or_are_left_out),
        cmocka_unit_test(a_long_bad_transform_shows_its_cause),
        cmocka_unit_test(a_missing_file_and_an_unknown_option_are_statuses),
    };
    return RUN_TESTS(tests);
}
