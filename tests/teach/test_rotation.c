// `hither rotation` and the drift example, run as a user would.
#include "support/scratch.h"
#include "teach/printed.h"

static const char *answer_to(const char *arguments) {
    const Outcome outcome = scratch_run("hither rotation %s", arguments);
    assert_string_equal(outcome.err.bytes, "");
    assert_int_equal(outcome.status, 0);
    return outcome.out.bytes;
}

TEST(json_holds_every_form) {
    const char *json = answer_to("x 90 THEN z 90 --json");
    const double third = 1 / sqrt(3);
    assert_numbers(after(json, "\"quat\""), 0.5, 0.5, 0.5, 0.5);
    assert_numbers(after(json, "\"matrix\""), 0, 0, 1, 1, 0, 0, 0, 1, 0);
    assert_numbers(after(json, "\"axis\""), third, third, third);
    assert_numbers(after(json, "\"angle\""), 120);
    assert_numbers(after(json, "\"expmap\""), 120 * third, 120 * third, 120 * third);
    assert_numbers(after(after(json, "\"fixed\""), "\"xyz\""), 90, 0, 90);
    assert_numbers(after(after(json, "\"euler\""), "\"zyx\""), 90, 0, 90);
}

TEST(gimbal_lock_names_its_orders) {
    const char *json = answer_to("fixed xyz 0 90 -30 --json");
    assert_contains(after(json, "\"gimbal_lock\""), "\"fixed xyz\"");
    assert_contains(after(json, "\"gimbal_lock\""), "\"euler zyx\"");
    assert_null(strstr(json, "\"euler xyz\""));
    assert_contains(answer_to("'fixed xyz 0 90 -30'"),
                    "fixed xyz     30.000000   90.000000    0.000000   # gimbal lock\n");
    assert_null(strstr(answer_to("fixed xyz 10 45 80"), "imbal"));
}

TEST(each_printed_line_reads_back_as_the_same_orientation) {
    const char *text = answer_to("fixed xyz 10 45 90");
    const char *const labels[] = {"quat", "axis", "expmap", "fixed yzy", "euler zxy"};
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        const char *numbers = after(text, labels[i]);
        const Outcome again = scratch_run("hither rotation '%s%.*s'", labels[i],
                                          (int)strcspn(numbers, "\n"), numbers);
        assert_numbers(after(again.out.bytes, "quat"), 0.674380, -0.212631, 0.326506, 0.627211);
    }
}

TEST(a_matrix_splits_into_steps) {
    const char *matrix = "matrix 0 -3 0 5  2 1.5 0 6  0 0 -4 7  0 0 0 1";
    const char *text = answer_to(matrix);
    assert_numbers(after(text, "mirror"), 0, 0, 1, 2, 3, 4, 0.5, 0, 0, 0, 0, 1, 90, 5, 6, 7);
    const char *json = scratch_run("hither rotation %s --json", matrix).out.bytes;
    assert_numbers(after(json, "\"translation\""), 5, 6, 7);
    assert_numbers(after(json, "\"scale\""), 2, 3, 4);
    assert_numbers(after(json, "\"shear\""), 0.5, 0, 0);
    assert_numbers(after(json, "\"mirror\""), 0, 0, 1);
    assert_numbers(after(json, "\"angle\""), 90);
}

TEST(both_repairs_are_shown) {
    const char *json = answer_to("repair 1 0 0.75  0 1 0  0 0 1 --json");
    assert_numbers(after(json, "\"gram_schmidt\""), 1, 0, 0, 0, 1, 0, 0, 0, 1);
    assert_numbers(after(json, "\"cross_products\""), 0.8, 0, 0.6, 0, 1, 0, -0.6, 0, 0.8);
    assert_contains(answer_to("repair 1 0 0.75  0 1 0  0 0 1"), "36.8699 degrees apart");
}

TEST(gram_schmidt_keeps_a_left_handed_set) {
    const char *json = answer_to("repair 1 0 -2  1 -2 0  1 1 3 --point 0 0 1 --json");
    const double a = sqrt(3), b = sqrt(42), c = sqrt(14);
    assert_numbers(after(json, "\"gram_schmidt\""), 1 / a, 1 / b, -3 / c, 1 / a, -5 / b, 1 / c,
                   1 / a, 4 / b, 2 / c);
    assert_numbers(after(json, "\"cartesian\""), -3 / c, 1 / c, 2 / c);
    // The rotation is what is left once the mirror has reversed y.
    assert_numbers(after(json, "\"mirror\""), 0, 1, 0);
    assert_numbers(after(json, "\"matrix\""), 1 / a, -1 / b, -3 / c, 1 / a, 5 / b, 1 / c);
    assert_contains(answer_to("repair 1 0 -2  1 -2 0  1 1 3"), "left-handed");
}

TEST(blends_give_the_worked_values) {
    const char *slerp = answer_to("slerp 0.5 fixed xyz 0 90 0 to fixed xyz 90 45 90");
    assert_numbers(after(slerp, "fixed xyz"), 90, 67.5, 90);
    const char *angles = answer_to("angles 0.5 fixed xyz 0 90 0 TO fixed xyz 90 45 90");
    assert_numbers(after(angles, "fixed xyz"), 45, 67.5, 45);
    assert_contains(angles, "17.126 degrees away");
    const char *bezier = answer_to("bezier 1.333333333 x 0 to x 90 to y 90 to z 90 --json");
    assert_numbers(after(bezier, "\"quat\""), 0.734164, 0.614967, 0.284091, -0.045936);
    const char *matrix = answer_to("matrix 0.5 y 90 to y -90 --json");
    assert_numbers(after(matrix, "\"matrix\""), 0, 0, 0, 0, 1, 0, 0, 0, 0);
    assert_contains(matrix, "\"quat\": null");
    assert_contains(answer_to("matrix 0.5 y 90 to y -90"), "no rotation");
}

TEST(each_method_takes_its_own_way) {
    const struct {
        const char *question;
        double degrees_about_z;
    } cases[] = {
        {"slerp 0.25 z 0 to z 120", 30},
        {"slerp 0.25 z 0 to z 280", -20},
        {"slerp 0.5 z 10 then z 20 to z 30 then z 40", 50},
        {"nlerp 0.25 z 0 to z 120", 2 * degrees(atan2(sqrt(3) / 8, 0.875))},
        {"axis-angle 0.25 z 0 to z 280", 70},
        {"expmap 0.25 expmap 0 0 0 to expmap 0 0 280", 70},
        {"step 0.9 z 10 to z 120", 10},
        {"matrix 1 z 0 to matrix 0 -1 0 1 0 0 0 0 1", 90},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_numbers(after(answer_to(cases[i].question), "\nexpmap"), 0, 0,
                       cases[i].degrees_about_z);
    }
}

TEST(a_point_is_moved_and_also_seen_from_the_frame) {
    const char *text = answer_to("x 90 then z 90 --point 1 1 0");
    assert_ptr_equal(strstr(text, "The point"), text);
    assert_numbers(after(text, "goes to"), 0, 1, 1, 1, 90, 1, sqrt(2), 90, 45);
    assert_numbers(after(text, "centre"), 2.0 / 3, 2.0 / 3, 2.0 / 3, sqrt(2.0 / 3));
    const char *json = answer_to("frame 4 -2 5  1 0 0  0 0 1  0 -1 0 --point 2 -1 1 --json");
    assert_numbers(after(json, "\"in_frame\""), -2, -4, -1);
}

TEST(what_has_no_answer_gets_a_reason) {
    static const char *const cases[][2] = {
        {"quat 0 0 0 0", "zero"},
        {"axis 0 0 0 10", "zero"},
        {"x 90 then", "expected"},
        {"fixd xyz 1 2 3", "fixed"},
        {"matrix 1 0 0 0 0 1 0 0 0 0 1 0 5 6 7 1", "last row must be 0 0 0 1"},
        {"matrix 1 2 0 0 1 2 0 0 0 0 1 0 0 0 0 1", "singular"},
        {"repair 1 0 0 0 1 0 0 0 0", "singular"},
        {"slerp 0.5 x 0", "slerp T A to B"},
        {"slerp x 0 to x 90", "expected"},
        {"slerp 1.5 x 0 to x 90", "T must be from 0"},
        {"slerp 0.5 x 0 to", "expected"},
        {"slerp 0.5 x 0 then to x 9", "expected"},
        {"lerp 0.5 x 0 to x 90", "nlerp"},
        {"repair 1 0 0", "expected"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Outcome outcome = scratch_run("hither rotation %s", cases[i][0]);
        assert_int_equal(outcome.status, 1);
        assert_int_equal(outcome.out.length, 0);
        assert_contains(outcome.err.bytes, cases[i][1]);
    }
}

static Vec3 bend_shear_and_stray(const char *table, const char *way) {
    const char *text = after(after(table, "After 1000 orbits"), way);
    const double bend = take_number(&text);
    const double shear = take_number(&text);
    return (Vec3){bend, shear, take_number(&text)};
}

TEST(only_rebuilding_the_matrix_does_not_drift) {
    const char *table = scratch_run("cd \"$PROJECT\" && %s/examples/drift", BUILD_FOLDER).out.bytes;
    const Vec3 points = bend_shear_and_stray(table, "turning the points");
    const Vec3 matrix = bend_shear_and_stray(table, "turning the matrix");
    const Vec3 rebuilt = bend_shear_and_stray(table, "rebuilding from the time");
    assert_true(points.x > 1e-4 && matrix.x < 3e-5 && rebuilt.x < 3e-5);
    assert_true(matrix.y > 0.01 && rebuilt.y < 0.001);
    assert_true(points.z > 0.01 && matrix.z > 0.01 && rebuilt.z < 3e-5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(json_holds_every_form),
        cmocka_unit_test(gimbal_lock_names_its_orders),
        cmocka_unit_test(each_printed_line_reads_back_as_the_same_orientation),
        cmocka_unit_test(a_matrix_splits_into_steps),
        cmocka_unit_test(both_repairs_are_shown),
        cmocka_unit_test(gram_schmidt_keeps_a_left_handed_set),
        cmocka_unit_test(blends_give_the_worked_values),
        cmocka_unit_test(each_method_takes_its_own_way),
        cmocka_unit_test(a_point_is_moved_and_also_seen_from_the_frame),
        cmocka_unit_test(what_has_no_answer_gets_a_reason),
        cmocka_unit_test(only_rebuilding_the_matrix_does_not_drift),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
