#include <float.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/array.h"
#include "base/json.h"
#include "base/number.h"
#include "base/spelling.h"
#include "support/check.h"
#include "support/random.h"
#include "support/scratch.h"

// Returns how many bytes were taken, or -1.
static long parse(const char *text, double *value) {
    const char *stop = number_parse(text, text + strlen(text), value);
    return stop ? stop - text : -1;
}

static void assert_like_strtod(const char *text) {
    char *stop = NULL;
    const double expected = strtod(text, &stop);
    double value = 0;
    assert_int_equal(parse(text, &value), stop - text);
    if (value != expected || signbit(value) != signbit(expected)) {
        fail_msg("%s gave %a, not %a", text, value, expected);
    }
}

TEST(hard_numbers_are_rounded_as_strtod_does) {
    const char *const cases[] = {
        "+1",
        ".5",
        "5.",
        "-0",
        "1e-3",
        "1E+3",
        "1e",
        "1e+",
        "2.5e3x",
        "1,5",
        "1.2.3",
        "1e23",
        "1e400",
        "1e-400",
        "4.9e-324",
        "2.2250738585072011e-308",
        "1.7976931348623157e308",
        "0e999",
        "9007199254740993",
        "9007199254740993.00000000000000000001",
        "9007199254740992.5",
        "18446744073709551616",
        "0.000000000000000000000000000001",
        "1e99999999999999999999",
        "-Infinity",
        "inf",
        "1#comment",
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_like_strtod(cases[i]);
    }
    char tie_broken_far_away[1100];
    snprintf(tie_broken_far_away, sizeof tie_broken_far_away, "9007199254740993.%01000d", 1);
    assert_like_strtod(tie_broken_far_away);
}

TEST(random_numbers_are_rounded_as_strtod_does) {
    Random random = {1};
    for (int i = 0; i < 100000; i++) {
        const int digits = 1 + random_below(&random, 22);
        char text[64];
        for (int d = 0; d <= digits; d++) {
            text[d] = (char)('0' + random_below(&random, 10));
        }
        text[random_below(&random, digits + 1)] = '.';
        snprintf(text + digits + 1, 16, "e%d", i % 2 ? 0 : random_below(&random, 80) - 40);
        assert_like_strtod(text);
    }
}

TEST(what_is_not_a_number_is_refused_and_the_span_is_kept_to) {
    const char *const cases[] = {"", "-", ".", "+.", "e5", " 1", "--1", "na"};
    double value = 0;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(parse(cases[i], &value), -1);
    }
    const char *text = "12.5e3";
    assert_ptr_equal(number_parse(text, text + 5, &value), text + 4);
    assert_true(value == 12.5);
    assert_true(parse("-1.#QNAN0", &value) == 9 && isnan(value));
    assert_true(parse("-1.#INF00", &value) == 9 && value == -INFINITY);
}

TEST(integers_saturate) {
    const struct {
        const char *text;
        int64_t value;
    } cases[] = {{"-12/", -12},
                 {"+7/", 7},
                 {"000000000000000000000042/", 42},
                 {"9223372036854775806/", INT64_MAX - 1},
                 {"9223372036854775808/", INT64_MAX},
                 {"-18446744073709551617/", -INT64_MAX}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *end = cases[i].text + strlen(cases[i].text);
        int64_t value = 0;
        assert_ptr_equal(number_parse_integer(cases[i].text, end, &value), end - 1);
        assert_int_equal(value, cases[i].value);
    }
}

static void assert_printing(void) {
    const struct {
        NumberText actual;
        const char *expected;
    } cases[] = {
        {number_text(0.1), "0.1"},
        {number_text(0.1 + 0.2), "0.30000000000000004"},
        {number_text(-3), "-3"},
        {number_text(-0.0), "0"},
        {number_text(1.5e-9), "1.5e-09"},
        {number_text(DBL_TRUE_MIN), "5e-324"},
        {number_text(-INFINITY), "-inf"},
        {number_text_digits(PI, 3), "3.14"},
        {number_text_fixed(-0.001, 2), "0.00"},
        {number_text_fixed(-1234.5, 2), "-1234.50"},
        {number_text_fixed(1e300, 2), "1e+300"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(cases[i].actual.text, cases[i].expected);
    }
}

TEST(printing_is_short_and_reads_back) {
    assert_printing();
    Random random = {2};
    for (int i = 0; i < 5000; i++) {
        const double value =
            ldexp(random_between(&random, -1, 1), random_below(&random, 2000) - 1000);
        assert_true(strtod(number_text(value).text, NULL) == value);
    }
}

TEST(a_locale_with_a_decimal_comma_changes_nothing) {
    scratch_write("comma.map",
                  "<escape_char> /\nCHARMAP\n<U002C> /x2c\n<U002E> /x2e\nEND CHARMAP\n");
    scratch_write("comma.def", "LC_NUMERIC\ndecimal_point \"<U002C>\"\nthousands_sep \"<U002E>\"\n"
                               "grouping 3\nEND LC_NUMERIC\n");
    scratch_run("localedef -c -f ./comma.map -i ./comma.def ./comma");
    setenv("LOCPATH", scratch_path(""), 1);
    assert_non_null(setlocale(LC_NUMERIC, "comma"));
    assert_string_equal(localeconv()->decimal_point, ",");
    double value = 0;
    assert_true(parse("1.5e300", &value) == 7 && value == 1.5e300);
    assert_printing();
    setlocale(LC_NUMERIC, "C");
}

TEST(json_has_its_commas_and_rows) {
    Buffer text = {0};
    Json json = {.text = &text};
    json_begin_object(&json, NULL);
    json_vec3(&json, "v", (Vec3){0.1, NAN, -INFINITY});
    json_mat3(&json, "m", (Mat3){{{1, 2, 3}, {4, 5, 6}, {7, 8, 9}}});
    json_begin_list(&json, "all");
    json_begin_object(&json, NULL);
    json_end_object(&json);
    json_integer(&json, NULL, -5000000000);
    json_bool(&json, NULL, true);
    json_string(&json, NULL, NULL);
    json_end_list(&json);
    json_end_object(&json);
    assert_string_equal(buffer_text(&text),
                        "{\"v\": [0.1, null, null], \"m\": [[1, 2, 3], [4, 5, 6], [7, 8, 9]], "
                        "\"all\": [{}, -5000000000, true, null]}");
    buffer_free(&text);
}

TEST(a_json_string_is_valid_and_cannot_end_a_script) {
    Buffer text = {0};
    json_string(&(Json){.text = &text}, NULL, "</script>\"\\\n\001 é \xe9 \xe2\x80\xa8");
    assert_string_equal(buffer_text(&text),
                        "\"\\u003c/script\\u003e\\\"\\\\\\n\\u0001 é é \\u2028\"");
    buffer_free(&text);
}

static const char *nearest_word(const char *word, const char *const *known, size_t count) {
    Spelling spelling = {.word = word, .length = strlen(word)};
    for (size_t i = 0; i < count; i++) {
        spelling_offer(&spelling, known[i]);
    }
    return spelling.nearest;
}

TEST(the_nearest_word_is_suggested_only_when_near) {
    const char *const known[] = {"color", "cull", "cutout", "translate", "fov"};
    assert_string_equal(nearest_word("colr", known, 5), "color");
    assert_string_equal(nearest_word("TARNSLTE", known, 5), "translate");
    assert_string_equal(nearest_word("fvo", known, 5), "fov");
    assert_null(nearest_word("banana", known, 5));
    assert_null(nearest_word("", known, 5));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hard_numbers_are_rounded_as_strtod_does),
        cmocka_unit_test(random_numbers_are_rounded_as_strtod_does),
        cmocka_unit_test(what_is_not_a_number_is_refused_and_the_span_is_kept_to),
        cmocka_unit_test(integers_saturate),
        cmocka_unit_test(printing_is_short_and_reads_back),
        cmocka_unit_test(a_locale_with_a_decimal_comma_changes_nothing),
        cmocka_unit_test(json_has_its_commas_and_rows),
        cmocka_unit_test(a_json_string_is_valid_and_cannot_end_a_script),
        cmocka_unit_test(the_nearest_word_is_suggested_only_when_near),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
