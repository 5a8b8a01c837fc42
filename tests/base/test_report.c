#include "base/report.h"
#include "support/check.h"

TEST(an_error_shows_its_place_and_a_caret) {
    Report report = {0};
    const char *line = "é\tcolr 1";
    assert_false(report_error(&report, (Place){"a.scene", 3, 3, line, strlen(line)}, "no %d", 7));
    assert_string_equal(report_text(&report), "a.scene:3:3: error: no 7\n  é colr 1\n    ^\n");
    report_free(&report);
}

TEST(control_characters_do_not_reach_the_terminal) {
    Report report = {0};
    report_warning(&report, place_file("a\033[2J"), "b\a");
    assert_string_equal(report_text(&report), "a?[2J: warning: b?\n");
    report_free(&report);
}

TEST(a_flood_of_warnings_does_not_hide_an_error) {
    Report report = {0};
    for (int i = 0; i < 1000; i++) {
        report_warning(&report, place_file("a"), "number %d", i);
    }
    report_error(&report, place_file("a"), "the cause");
    assert_int_equal(report.warnings, 1000);
    assert_null(strstr(report_text(&report), "number 999"));
    assert_contains(report_text(&report), "further warnings are not shown\na: error: the cause");
    report_free(&report);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_error_shows_its_place_and_a_caret),
        cmocka_unit_test(control_characters_do_not_reach_the_terminal),
        cmocka_unit_test(a_flood_of_warnings_does_not_hide_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
