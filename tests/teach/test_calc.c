// `hither calc`, run as a user would. The expected values are worked on paper.
#include "support/scratch.h"
#include "teach/calc/value.h"
#include "teach/printed.h"

static const char *value_of(const char *expression) {
    const Outcome outcome = scratch_run("hither calc '%s' --json", expression);
    assert_string_equal(outcome.err.bytes, "");
    assert_int_equal(outcome.status, 0);
    return after(outcome.out.bytes, "{\"value\": ");
}

TEST(vectors_give_the_worked_values) {
    assert_string_equal(value_of("cross((2,-3,1), (-2,1,1))"), "[-4, -4, -4]}\n");
    assert_string_equal(value_of("dot((1,2,3), (4,−5,6))"), "12}\n");
    assert_string_equal(value_of("-(1,2,3)*2 + 3*(1,1,1) - (2,4)/2"), "[0, -3, -3]}\n");
    assert_numbers(value_of("norm((2,3,6))"), 7);
    assert_numbers(value_of("UNIT((0,3e200,4e200))"), 0, 0.6, 0.8);
    assert_numbers(value_of("angle((1,0,0), (-1,1,0))/deg"), 135);
    assert_numbers(value_of("project((2,3,4), (1,1,0))"), 2.5, 2.5, 0);
    assert_numbers(value_of("reflect((1,-2,3), (0,5,0))"), 1, 2, 3);
    assert_numbers(value_of("distance_to_line((4,5,9), (1,1,1), (0,0,2))"), 5);
    assert_numbers(value_of("distance_to_plane((1,2,-4), (7,7,1), (0,0,3))"), -5);
    assert_numbers(value_of("barycentric((1,2), (0,0), (4,0), (0,4))"), 0.25, 0.25, 0.5);
    assert_numbers(value_of("barycentric((5,1,9), (0,0), (4,0), (0,4))"), -0.5, 1.25, 0.25);
    assert_numbers(value_of("spherical(sqrt(2), 90°, 45°)"), 0, 1, 1);
    assert_numbers(value_of("cylindrical(2, pi, 3)"), -2, 0, 3);
}

TEST(gram_schmidt_takes_a_left_handed_set) {
    const double a = sqrt(3), b = sqrt(42), c = sqrt(14);
    assert_numbers(value_of("gram_schmidt((1,1,1), (0,-2,1), (-2,0,3))"), 1 / a, 1 / a, 1 / a,
                   1 / b, -5 / b, 4 / b, -3 / c, 1 / c, 2 / c);
}

TEST(quaternions_give_the_worked_values) {
    assert_string_equal(value_of("(1,2,3,4) * (5,6,7,8)"), "[-60, 12, 30, 24]}\n");
    assert_string_equal(value_of("(1,2,3,4) + conjugate((1,2,3,4))"), "[2, 0, 0, 0]}\n");
    assert_numbers(value_of("inverse((1,2,2,4))"), 0.04, -0.08, -0.08, -0.16);
    assert_numbers(value_of("quat((-3,1,1), 60*deg) * quat((2,0,-2), 60*deg)"), 0.963201, -0.138789,
                   0.023958, -0.228928);
    assert_numbers(value_of("rotate(quat((1,1,2), 60*deg), (2,-1,5))"), 4.391540, 0.063113,
                   3.272673);
    assert_numbers(value_of("(1,1,1,1) * (1,0,0) * inverse((1,1,1,1))"), 0, 0, 1, 0);
    assert_numbers(value_of("inverse((1,1,1,1)) * (1,0,0) * (1,1,1,1)"), 0, 0, 0, 1);
    assert_numbers(value_of("slerp((1,0,0,0), (0,0,0,1), 1/3)"), sqrt(3) / 2, 0, 0, 0.5);
}

TEST(numbers_follow_the_usual_rules) {
    assert_string_equal(value_of("-2^2 + 2^3^2 - 12/3/2 - 1"), "505}\n");
    assert_numbers(value_of("srgb_to_linear(0.5)"), 0.214041);
    assert_numbers(value_of("srgb_from_linear(max(0.5, 0))"), 0.735357);
    assert_string_equal(scratch_run("hither calc '(1,2,3)' / 3").out.bytes,
                        "(0.333333, 0.666667, 1)\n");
}

TEST(a_mistake_gets_its_place_and_cause) {
    static const char *const cases[][2] = {
        {"1 + cros((1,0,0), (0,1,0))",
         "calc:1:5: error: unknown name 'cros'; did you mean 'cross'"},
        {"(1,0,0) * (0,1,0)", "1:9: error: '*' does not take (vector, vector); write dot"},
        {"norm(1, 2, 3)", "(number, number, number); it takes (vector) or (quaternion)"},
        {"sqrt((1,2,3))", "'sqrt' does not take (vector)"},
        {"(1,2,3) + (1,2,3,4)", "(vector, quaternion)"},
        {"unit((0,0,0))", "no direction"},
        {"inverse((0,0,0,0))", "is zero"},
        {"(1,2,3)/0", "divides by zero"},
        {"sqrt(-1)", "domain"},
        {"(1e200,0,0)*1e200", "too large"},
        {"barycentric((0,0), (1,1), (2,2), (3,3))", "no area"},
        {"gram_schmidt((1,0,0), (0,1,0), (1,1,0))", "one plane"},
        {"(1,2,3,4,5)", "at most four"},
        {"((1,2), 3)", "only numbers"},
        {"(1 2 3)", "1:4: error: expected an operator, ',' or ')'"},
        {"1)", "has no '('"},
        {"1 +\n dot", "calc:2:5: error: expected '('"},
        {"", "expected a number"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Outcome outcome = scratch_run("hither calc \"%s\"", cases[i][0]);
        assert_int_equal(outcome.status, 1);
        assert_int_equal(outcome.out.length, 0);
        assert_contains(outcome.err.bytes, cases[i][1]);
    }
    assert_contains(scratch_run("hither calc $(printf '(%%.0s' $(seq 9999))").err.bytes, "nested");
}

TEST(the_help_and_the_docs_name_every_function) {
    const char *help = scratch_run("hither calc -h").out.bytes;
    const char *docs = scratch_read("docs/orientation.md").bytes;
    for (const CalcOperation *operation = CALC_OPERATIONS; operation->name; operation++) {
        assert_contains(help, operation->name);
        assert_contains(docs, operation->name);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vectors_give_the_worked_values),
        cmocka_unit_test(gram_schmidt_takes_a_left_handed_set),
        cmocka_unit_test(quaternions_give_the_worked_values),
        cmocka_unit_test(numbers_follow_the_usual_rules),
        cmocka_unit_test(a_mistake_gets_its_place_and_cause),
        cmocka_unit_test(the_help_and_the_docs_name_every_function),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
