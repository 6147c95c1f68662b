/* Decimal numbers, printed and parsed. */
#include "../support/test.h"

#include <float.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

static void check_reads_back(double value) {
    char text[BZI_NUMBER_BYTES];
    size_t length = bzi_number_print(value, text);
    assert_int_equal(length, strlen(text));
    assert_near(strtod(text, NULL), value, 0);
}

static void check_parses_like_strtod(const char *text) {
    char *end;
    double expected = strtod(text, &end), value;
    assert_ptr_equal(bzi_number_parse(text, &value), end);
    assert_memory_equal(&value, &expected, sizeof value);
}

static void every_double_reads_back(void **state) {
    (void)state;
    for (int exponent = DBL_MIN_EXP - DBL_MANT_DIG; exponent < DBL_MAX_EXP; exponent++) {
        check_reads_back(ldexp(1, exponent));
        check_reads_back(nextafter(ldexp(1, exponent), 0));
        check_reads_back(-nextafter(ldexp(1, exponent), INFINITY));
    }
    rng r = {1};
    for (long i = 0; i < test_rounds(300000); i++)
        check_reads_back(ldexp(random_between(&r, -1, 1), random_int(&r, -45, 60)));
}

static void short_decimals_are_printed_as_they_were_written(void **state) {
    (void)state;
    rng r = {2};
    for (long i = 0; i < test_rounds(100000); i++) {
        char written[BZI_NUMBER_BYTES], printed[BZI_NUMBER_BYTES];
        double value = random_between(&r, -1, 1) * pow(10, random_int(&r, -13, 14));
        snprintf(written, sizeof written, "%.*g", random_int(&r, 1, DBL_DIG), value);
        value = strtod(written, NULL);
        snprintf(written, sizeof written, "%.*g", DBL_DIG, value);
        bzi_number_print(value, printed);
        assert_string_equal(printed, written);
    }
}

static void parsing_rounds_and_stops_like_the_c_library(void **state) {
    (void)state;
    static const char *const edges[] = {"0",
                                        "-0.0",
                                        "+.5",
                                        "5.",
                                        "1e",
                                        "1em",
                                        "1e+",
                                        "1.5.5",
                                        "1-2",
                                        "1E+2px",
                                        "1e999",
                                        "1e-999",
                                        "1e99999999999999999999",
                                        "9007199254740993",
                                        "4503599627370496.5",
                                        "4503599627370497.5",
                                        "9999999999999999999",
                                        "18446744073709551617",
                                        "0.00000000000000000000000000123",
                                        "000000000000000000000001.5",
                                        "1.00000000000000011102230246251565404236316680908203126"};
    for (size_t i = 0; i < COUNT(edges); i++)
        check_parses_like_strtod(edges[i]);
    rng r = {3};
    for (long i = 0; i < test_rounds(300000); i++) {
        /* Halfway between two doubles, where the last digit decides. */
        double low = ldexp(random_between(&r, -1, 1), random_int(&r, -50, 70));
        long double half = ((long double)low + nextafter(low, INFINITY)) / 2;
        char text[64];
        snprintf(text, sizeof text, "%.*Lg", random_int(&r, 1, 21), half);
        check_parses_like_strtod(text);
    }
}

static void other_text_is_no_number(void **state) {
    (void)state;
    static const char *const texts[] = {"", "-", ".", "-.e1", "e5", "nan", "inf", " 1"};
    double value;
    for (size_t i = 0; i < COUNT(texts); i++)
        assert_null(bzi_number_parse(texts[i], &value));
}

static void assert_reads_as(const char *text, double expected) {
    double value;
    assert_ptr_equal(bzi_number_parse(text, &value), text + strlen(text));
    assert_memory_equal(&value, &expected, sizeof value);
}

static void a_number_is_the_nearest_double(void **state) {
    (void)state;
    rng r = {1};
    char text[2000];
    for (long round = 0; round < test_rounds(20000); round++) {
        int range = round % 2 ? 60 : 1070;
        double x = ldexp(random_between(&r, -1, 1), random_int(&r, -range, range * 9 / 10));
        snprintf(text, sizeof text, round % 3 ? "%.*g" : "%.*f", random_int(&r, 0, 25), x);
        assert_reads_as(text, strtod(text, NULL));
    }
    snprintf(text, sizeof text, "9007199254740993.%01500d", 0);
    assert_reads_as(text, 0x1p53);
    snprintf(text, sizeof text, "9007199254740993.%01500d", 1);
    assert_reads_as(text, 0x1p53 + 2);
    snprintf(text, sizeof text, "0.%01500de1500", 7);
    assert_reads_as(text, 7);
    assert_reads_as("1e-99999999999999999999999", 0);
    assert_reads_as("1e99999999999999999999999", INFINITY);
}

/* Few systems have such a locale installed, so the test compiles one. */
static void a_decimal_comma_locale_changes_nothing(void **state) {
    (void)state;
    char folder[] = "/tmp/bzisect-locale-XXXXXX", command[400];
    assert_non_null(mkdtemp(folder));
    snprintf(command, sizeof command,
             "printf 'LC_NUMERIC\\ndecimal_point \",\"\\nthousands_sep \"\"\\ngrouping -1\\n"
             "END LC_NUMERIC\\n' | localedef -c %s/comma >/dev/null 2>&1",
             folder);
    bool made = system(command) != -1 && setenv("LOCPATH", folder, 1) == 0 &&
                setlocale(LC_NUMERIC, "comma") && *localeconv()->decimal_point == ',';
    double value = 0, by_locale = strtod("0,5", NULL);
    bzi_number_parse("0.12345678901234567890e-30", &value);
    char printed[BZI_NUMBER_BYTES];
    bzi_number_print(1.25e-30, printed);
    setlocale(LC_NUMERIC, "C");
    snprintf(command, sizeof command, "rm -r %s", folder);
    assert_int_equal(system(command), 0);
    if (!made)
        skip();
    assert_near(by_locale, 0.5, 0);
    assert_near(value, 0.12345678901234567890e-30, 0);
    assert_string_equal(printed, "1.25e-30");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_double_reads_back),
        cmocka_unit_test(short_decimals_are_printed_as_they_were_written),
        cmocka_unit_test(parsing_rounds_and_stops_like_the_c_library),
        cmocka_unit_test(other_text_is_no_number),
        cmocka_unit_test(a_number_is_the_nearest_double),
        cmocka_unit_test(a_decimal_comma_locale_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
