/* Each file format, when memory is out and on a small stack. */
#include "../support/scenario.h"
#include "groups.h"

static const char *file_name; /* in data/, or else: */
static const char *text;
static const char *const *options;

static bool count_bytes(const char *bytes, size_t size, void *total) {
    (void)bytes;
    *(size_t *)total += size;
    return true;
}

static void read_and_write(trial *t) {
    bzi_reader *reader;
    bzi_drawing *drawing;
    STEP(t, bzi_reader_new(t->context, &reader));
    for (const char *const *option = options; option && *option; option += 2)
        STEP(t, bzi_reader_set(t->context, reader, option[0], option[1]));
    STEP(t, file_name ? bzi_drawing_load(t->context, reader, file_name, &drawing)
                      : bzi_drawing_parse(t->context, reader, text, strlen(text), &drawing));
    note(t, bzi_drawing_count(drawing));
    size_t size;
    STEP(t,
         (size = 0, bzi_drawing_write(t->context, drawing, BZI_FORMAT_DXF, 0, count_bytes, &size)));
    note(t, size);
    bzi_drawing_free(drawing);
    bzi_reader_free(reader);
}

static void check(const char *name, const char *content, const char *const *given) {
    file_name = name;
    text = content;
    options = given;
    check_small_stack(read_and_write);
    check_each_failure(read_and_write);
}

TEST(svg_needs_no_spare_memory) {
    check(
        NULL,
        "<!DOCTYPE svg [<!ENTITY e 'H7'>]><svg xmlns='http://www.w3.org/2000/svg'><style>g>.a, #b "
        "path{scale:2}</style><g id='b'><path class='a' d='M0 0&e;'/><circle style='r:2px'/></g>"
        "<use href='#b' x='1'/></svg>",
        NULL);
}

TEST(dxf_needs_no_spare_memory) {
    check(DATA_DIR "/bracket.dxf", NULL,
          OPTIONS("layer", "Outline", "layer", "Holes", "join", "1"));
    check(NULL,
          dxf_file(ENTITIES("0 SPLINE 11 0 11 1 21 1 0 POLYLINE 0 VERTEX 0 VERTEX 10 1 "), "\n")
              ->bytes,
          NULL);
}

TEST(the_deepest_blocks_fit_a_small_stack) {
    static small_file deep;
    deep.size = (size_t)sprintf(deep.bytes, "0 SECTION 2 BLOCKS " BLOCK("64", LINE(0, 0, 1, 1)));
    for (int i = 1; i < 64; i++)
        deep.size +=
            (size_t)sprintf(deep.bytes + deep.size, BLOCK("%d", "0 INSERT 2 %d "), i, i + 1);
    sprintf(deep.bytes + deep.size, "0 ENDSEC " ENTITIES("0 INSERT 2 1 "));
    check(NULL, dxf_file(deep.bytes, "\n")->bytes, NULL);
}

TEST(fonts_need_no_spare_memory) {
    bzi_drawing *drawing = NULL;
    if (bzi_drawing_load(latest.context, NULL, DATA_DIR "/fonts/variable.ttf", &drawing)) {
        assert_holds(bzi_context_message(latest.context), "without HarfBuzz");
        skip();
    }
    bzi_drawing_free(drawing);
    check(DATA_DIR "/fonts/variable.ttf", NULL, OPTIONS("variation", "wght=500", "text", "TTÏ"));
    check(DATA_DIR "/fonts/variable.otf", NULL, OPTIONS("variation", "wght=500"));
    check(DATA_DIR "/fonts/collection.ttc", NULL, OPTIONS("face", "1"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(svg_needs_no_spare_memory),
        cmocka_unit_test(dxf_needs_no_spare_memory),
        cmocka_unit_test(the_deepest_blocks_fit_a_small_stack),
        cmocka_unit_test(fonts_need_no_spare_memory),
    };
    return RUN_TESTS(tests);
}
