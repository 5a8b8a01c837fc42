#include "base/array.h"
#include "math/orientations.h"
#include "math/repair.h"

static Vec3 turned(Orientation orientation, Vec3 point) {
    const Vec3 by_matrix = mat3_apply(orientation_to_matrix(orientation), point);
    assert_vec3_near(quat_rotate(orientation_to_quat(orientation), point), by_matrix, 1e-12);
    return by_matrix;
}

TEST(points_turn_to_their_worked_values) {
    assert_vec3_near(turned(about(1, 0, 0, 90), (Vec3){1, 0, 1}), ((Vec3){1, -1, 0}), 0);
    assert_vec3_near(turned(about(0, 1, 0, -90), (Vec3){1, 0, 0}), ((Vec3){0, 0, 1}), 0);
    assert_vec3_near(turned(about(1, 1, 1, 120), (Vec3){1, 0, 0}), ((Vec3){0, 1, 0}), 1e-15);
    assert_vec3_near(turned(about(1, 1, 2, 60), (Vec3){2, -1, 5}),
                     ((Vec3){4.391540, 0.063113, 3.272673}), SIX_DIGITS);
}

static Quat one_then_another(Orientation first, Orientation second) {
    return quat_mul(orientation_to_quat(second), orientation_to_quat(first));
}

TEST(products_have_their_worked_values) {
    const Quat q = one_then_another(about(1, 0, 0, 90), about(0, 0, 1, 90));
    assert_near(degrees(axis_angle_from_quat(q).angle), 120, 1e-12);
    assert_vec3_near(axis_angle_from_quat(q).axis, vec3_unit((Vec3){1, 1, 1}), 1e-15);
    assert_vec3_near(quat_rotate(q, (Vec3){1, 1, 0}), ((Vec3){0, 1, 1}), 1e-15);
    assert_quat(one_then_another(about(2, 0, -2, 60), about(-3, 1, 1, 60)),
                (Quat){0.963201, {-0.138789, 0.023958, -0.228928}});
}

TEST(quaternions_have_an_algebra) {
    const Quat q = {1, {2, 2, 4}};
    assert_near(quat_norm(q), 5, 1e-15);
    assert_quat(quat_add(q, quat_conjugate(q)), (Quat){2, {0, 0, 0}});
    assert_quat(quat_inverse(q), (Quat){0.04, {-0.08, -0.08, -0.16}});
    assert_quat(quat_mul((Quat){0, {1, 0, 0}}, (Quat){0, {0, 1, 0}}), (Quat){0, {0, 0, 1}});
    assert_same_matrix(quat_to_matrix(quat_unit(q)), quat_to_matrix(quat_unit(quat_scale(q, -3))),
                       1e-15);
}

TEST(angles_have_their_worked_values) {
    assert_quat(orientation_to_quat(fixed_xyz(10, 45, 90)),
                (Quat){0.674380, {-0.212631, 0.326506, 0.627211}});
    const Quat expected = {0.957662, {0.157559, -0.205335, -0.126079}};
    assert_quat(orientation_to_quat(three_turns(ANGLES_EULER, ORDER_ZXZ, -60, 30, 45)), expected);
    assert_quat(orientation_to_quat(three_turns(ANGLES_FIXED, ORDER_ZXZ, 45, 30, -60)), expected);
}

TEST(gimbal_lock_is_reported_and_the_first_angle_does_the_work) {
    const Orientation locked = fixed_xyz(0, 90, -30);
    assert_same_matrix(orientation_to_matrix(fixed_xyz(30, 90, 0)), orientation_to_matrix(locked),
                       1e-15);
    const Angles found = angles_from_quat(orientation_to_quat(locked), ANGLES_FIXED, ORDER_XYZ);
    assert_true(angles_are_locked(found));
    assert_near(degrees(found.turns[0]), 30, 1e-12);
    assert_near(found.turns[2], 0, 0);
    assert_false(angles_are_locked(fixed_xyz(0, 89.99, -30).angles));
}

TEST(aim_has_its_worked_value_and_survives_looking_along_up) {
    const Mat3 expected = {{{0.857493, 0.291043, 0.424264},
                            {0, 0.824621, -0.565685},
                            {-0.514496, 0.485071, 0.707107}}};
    assert_same_matrix(rotation_aim((Vec3){3, -4, 5}, (Vec3){0, 1, 0}), expected, SIX_DIGITS);
    const Vec3 directions[] = {{0, 2, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}, {1, 2, 3}};
    for (size_t i = 0; i < COUNT_OF(directions); i++) {
        const Mat3 aimed = rotation_aim(directions[i], directions[i]);
        assert_vec3_near(mat3_column(aimed, 2), vec3_unit(directions[i]), 1e-15);
        assert_near(rotation_drift(aimed), 0, 1e-14);
        assert_near(mat3_determinant(aimed), 1, 1e-14);
    }
}

TEST(quarter_turns_are_exact) {
    for (int i = 0; i < 9 * 9 * 9; i++) {
        const int a = i % 9 - 4, b = i / 9 % 9 - 4, c = i / 81 - 4;
        const Mat3 matrix = orientation_to_matrix(fixed_xyz(90 * a, 90 * b, 90 * c));
        for (int entry = 0; entry < 9; entry++) {
            assert_near(matrix.m[entry / 3][entry % 3], round(matrix.m[entry / 3][entry % 3]), 0);
        }
    }
    assert_same_matrix(orientation_to_matrix((Orientation){FORM_QUAT, .quat = {1, {0, 1, 0}}}),
                       orientation_to_matrix(about(0, 1, 0, 90)), 0);
}

TEST(an_axis_may_have_any_length) {
    const Mat3 expected = orientation_to_matrix(about(1, 2, 0, 40));
    assert_same_matrix(orientation_to_matrix(about(1e300, 2e300, 0, 40)), expected, 1e-15);
    assert_same_matrix(orientation_to_matrix(about(1e-300, 2e-300, 0, 40)), expected, 1e-15);
    assert_same_matrix(orientation_to_matrix(about(0, 0, 0, 40)), mat3_identity(), 0);
}

enum { FORMS = 4 + 2 * ORDER_COUNT };

static Orientation in_form(Orientation from, int form) {
    switch (form) {
    case 0:
        return (Orientation){FORM_MATRIX, .matrix = orientation_to_matrix(from)};
    case 1:
        return (Orientation){FORM_QUAT, .quat = orientation_to_quat(from)};
    case 2:
        return (Orientation){FORM_AXIS_ANGLE, .axis_angle = orientation_to_axis_angle(from)};
    case 3:
        return (Orientation){FORM_EXPMAP, .expmap = orientation_to_expmap(from)};
    default:
        return (Orientation){FORM_ANGLES, .angles = orientation_to_angles(
                                              from, form % 2 ? ANGLES_EULER : ANGLES_FIXED,
                                              (AxisOrder)((form - 4) / 2))};
    }
}

static void check_every_form_to_every_other(Orientation start) {
    const Mat3 expected = orientation_to_matrix(start);
    for (int first = 0; first < FORMS; first++) {
        const Orientation once = in_form(start, first);
        for (int second = 0; second < FORMS; second++) {
            assert_same_matrix(orientation_to_matrix(in_form(once, second)), expected, 1e-9);
        }
    }
}

static const double NUDGES[] = {0, 1e-12, -1e-9, 5e-9, 1e-7, -1e-4};

TEST(round_trips_hold_anywhere_and_near_0_and_180_degrees) {
    Random random = {1};
    for (int i = 0; i < 60; i++) {
        check_every_form_to_every_other(random_orientation(&random));
        const Vec3 axis = i < 36 ? axis_direction((Axis)(i / 12)) : random_vec3(&random, -1, 1);
        check_every_form_to_every_other(
            about(axis.x, axis.y, axis.z, 180 * (i / 6 % 2) + NUDGES[i % 6]));
    }
}

TEST(round_trips_hold_at_and_near_gimbal_lock) {
    Random random = {2};
    for (int i = 0; i < 4 * ORDER_COUNT * 6; i++) {
        const AxisOrder order = (AxisOrder)(i / 4 % ORDER_COUNT);
        const double lock = (order >= ORDER_XYX ? 0 : -90) + 180 * (i / 2 % 2);
        const Vec3 outer = random_vec3(&random, -180, 180);
        const Orientation start = three_turns((AnglesKind)(i % 2), order, outer.x,
                                              lock + NUDGES[i / (4 * ORDER_COUNT)], outer.z);
        check_every_form_to_every_other(start);
        assert_true(angles_are_locked(
            angles_from_quat(orientation_to_quat(start), start.angles.kind, order)));
    }
}

TEST(angles_within_their_ranges_come_back_as_written) {
    Random random = {3};
    for (int i = 0; i < 2400; i++) {
        const AxisOrder order = (AxisOrder)(i / 2 % ORDER_COUNT);
        const Vec3 outer = random_vec3(&random, -179, 179);
        const double middle = random_between(&random, -89, 89) + (order >= ORDER_XYX ? 90 : 0);
        const Orientation start = three_turns((AnglesKind)(i % 2), order, outer.x, middle, outer.z);
        const Angles found = angles_from_quat(orientation_to_quat(start), start.angles.kind, order);
        for (int place = 0; place < 3; place++) {
            assert_near(found.turns[place], start.angles.turns[place], 1e-9);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(points_turn_to_their_worked_values),
        cmocka_unit_test(products_have_their_worked_values),
        cmocka_unit_test(quaternions_have_an_algebra),
        cmocka_unit_test(angles_have_their_worked_values),
        cmocka_unit_test(gimbal_lock_is_reported_and_the_first_angle_does_the_work),
        cmocka_unit_test(aim_has_its_worked_value_and_survives_looking_along_up),
        cmocka_unit_test(quarter_turns_are_exact),
        cmocka_unit_test(an_axis_may_have_any_length),
        cmocka_unit_test(round_trips_hold_anywhere_and_near_0_and_180_degrees),
        cmocka_unit_test(round_trips_hold_at_and_near_gimbal_lock),
        cmocka_unit_test(angles_within_their_ranges_come_back_as_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
