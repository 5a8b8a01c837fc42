#include "base/array.h"
#include "math/orientations.h"
#include "math/repair.h"
#include "scene/track.h"

static Mat3 between(RotationMethod method, Orientation from, Orientation to, double t) {
    RotationKey keys[] = {{0, from}, {1, to}};
    return rotation_track_at(&(RotationTrack){keys, 2, .method = method}, t);
}

static void assert_halfway(RotationMethod method, Orientation from, Orientation to,
                           Orientation expected) {
    assert_same_matrix(between(method, from, to, 0.5), orientation_to_matrix(expected), 1e-12);
}

static double degrees_apart(Mat3 a, Mat3 b) {
    return degrees(quat_angle_between(quat_from_matrix(a), quat_from_matrix(b)));
}

TEST(halfway_has_its_worked_values) {
    const Orientation from = fixed_xyz(0, 90, 0), to = fixed_xyz(90, 45, 90);
    assert_halfway(ROTATION_SLERP, from, to, fixed_xyz(90, 67.5, 90));
    assert_halfway(ROTATION_ANGLES, from, to, fixed_xyz(45, 67.5, 45));
    assert_near(degrees_apart(between(ROTATION_SLERP, from, to, 0.5),
                              between(ROTATION_ANGLES, from, to, 0.5)),
                17.126, 0.0005);
    assert_same_matrix(between(ROTATION_MATRIX, about(0, 1, 0, 90), about(0, 1, 0, -90), 0.5),
                       ((Mat3){{{0, 0, 0}, {0, 1, 0}, {0, 0, 0}}}), 0);
}

TEST(bezier_has_its_worked_value) {
    RotationKey keys[] = {{0, about(1, 0, 0, 0)},
                          {1, about(1, 0, 0, 90)},
                          {2, about(0, 1, 0, 90)},
                          {3, about(0, 0, 1, 90)}};
    const RotationTrack track = {keys, 4, .method = ROTATION_BEZIER};
    assert_quat(quat_from_matrix(rotation_track_at(&track, 4.0 / 3)),
                (Quat){0.734164, {0.614967, 0.284091, -0.045936}});
}

TEST(the_written_numbers_decide_the_way_round) {
    const Orientation none = about(0, 1, 0, 0), most = about(0, 1, 0, 300);
    assert_halfway(ROTATION_SLERP, none, most, about(0, 1, 0, -30));
    assert_halfway(ROTATION_NLERP, none, most, about(0, 1, 0, -30));
    assert_halfway(ROTATION_AXIS_ANGLE, none, most, about(0, 1, 0, 150));
    assert_halfway(ROTATION_EXPMAP, none, most, about(0, 1, 0, 150));
    assert_halfway(ROTATION_ANGLES, none, most, about(0, 1, 0, 150));
    assert_halfway(ROTATION_STEP, none, most, none);
    assert_halfway(ROTATION_ANGLES, three_turns(ANGLES_EULER, ORDER_ZXZ, 0, 20, 400), none,
                   three_turns(ANGLES_EULER, ORDER_ZXZ, 0, 10, 200));
}

TEST(axis_angle_swings_one_axis_toward_the_other) {
    assert_halfway(ROTATION_AXIS_ANGLE, about(3, 0, 0, 40), about(0, 1, 0, 80), about(1, 1, 0, 60));
    assert_halfway(ROTATION_AXIS_ANGLE, about(0, 0, 1, 40), about(0, 0, -1, 80),
                   about(0, 0, 1, -20));
    assert_halfway(ROTATION_AXIS_ANGLE, fixed_xyz(0, 0, 0), about(0, 1, 1, 80), about(0, 1, 1, 40));
}

TEST(every_method_meets_its_keys_and_all_but_matrix_stay_rotations) {
    Random random = {1};
    for (int i = 0; i < 700; i++) {
        const RotationMethod method = (RotationMethod)(i % ROTATION_STEP);
        const Orientation from = random_orientation(&random), to = random_orientation(&random);
        assert_same_matrix(between(method, from, to, 1e-12), orientation_to_matrix(from), 1e-9);
        assert_same_matrix(between(method, from, to, 1 - 1e-12), orientation_to_matrix(to), 1e-9);
        assert_same_matrix(between(method, from, to, -5), orientation_to_matrix(from), 0);
        assert_same_matrix(between(method, from, to, 5), orientation_to_matrix(to), 0);
        assert_same_matrix(between(method, from, from, 0.3), orientation_to_matrix(from), 1e-9);
        assert_true((rotation_drift(between(method, from, to, 0.3)) < 1e-12) ==
                    (method != ROTATION_MATRIX));
    }
}

static double turn_in_tenth(RotationMethod method, Orientation from, Orientation to, int tenth) {
    return degrees_apart(between(method, from, to, tenth / 10.0),
                         between(method, from, to, (tenth + 1) / 10.0));
}

TEST(slerp_is_even_and_nlerp_hurries_in_the_middle) {
    Random random = {2};
    for (int i = 0; i < 100; i++) {
        const Orientation from = random_orientation(&random), to = random_orientation(&random);
        const double whole = degrees_apart(orientation_to_matrix(from), orientation_to_matrix(to));
        for (int tenth = 0; tenth < 10; tenth++) {
            assert_near(turn_in_tenth(ROTATION_SLERP, from, to, tenth), whole / 10, 1e-9);
        }
        assert_true(turn_in_tenth(ROTATION_NLERP, from, to, 5) >
                    turn_in_tenth(ROTATION_NLERP, from, to, 0));
    }
}

#define INSTANT 1e-7

// The change in angular velocity across a moment, in radians a second.
static double jolt_at(const RotationTrack *track, double time) {
    Vec3 velocities[2];
    for (int side = 0; side < 2; side++) {
        const Mat3 early = rotation_track_at(track, time + (side - 1) * INSTANT);
        const Mat3 late = rotation_track_at(track, time + side * INSTANT);
        const Quat turn = quat_from_matrix(mat3_mul(late, mat3_transpose(early)));
        velocities[side] = vec3_scale(turn.v, 2 / INSTANT);
    }
    return vec3_length(vec3_sub(velocities[0], velocities[1]));
}

TEST(bezier_has_no_jolt_at_even_or_uneven_keys_or_where_it_loops) {
    Random random = {3};
    for (int i = 0; i < 100; i++) {
        RotationKey keys[6];
        for (int key = 0; key < 6; key++) {
            keys[key].time = key + (i % 2 ? random_between(&random, -0.4, 0.4) : 0);
            keys[key].value = key < 5 ? random_orientation(&random) : keys[0].value;
        }
        const RotationTrack bezier = {keys, 6, .method = ROTATION_BEZIER, .loop = true};
        const RotationTrack slerp = {keys, 6, .method = ROTATION_SLERP, .loop = true};
        for (int key = 0; key < 6; key++) {
            assert_near(jolt_at(&bezier, keys[key].time), 0, 1e-3);
            assert_true(jolt_at(&slerp, keys[key].time) > 0.05);
        }
    }
}

TEST(bezier_survives_half_turns_back_and_forth) {
    RotationKey keys[] = {{0, about(0, 1, 0, 0)}, {1, about(0, 1, 0, 180)}, {2, about(0, 1, 0, 0)}};
    for (int step = 0; step <= 20; step++) {
        const Mat3 at =
            rotation_track_at(&(RotationTrack){keys, 3, .method = ROTATION_BEZIER}, step / 10.0);
        assert_same_matrix(mat3_mul(at, mat3_transpose(at)), mat3_identity(), 1e-12);
    }
}

static double first_number(const NumberTrack *track, double time) {
    return number_track_at(track, time).values[0];
}

TEST(numbers_hold_step_blend_and_loop) {
    NumberKey keys[] = {{1, {10, 1, 2, 3}}, {2, {20, 3, 4, 5}}, {5, {-10}}};
    NumberTrack track = {keys, 3, .method = NUMBER_LINEAR};
    assert_memory_equal(number_track_at(&track, 1.5).values, ((double[]){15, 2, 3, 4}),
                        sizeof keys[0].values);
    assert_near(first_number(&track, 4), 0, 1e-14);
    assert_near(first_number(&track, -7), 10, 0);
    assert_near(first_number(&track, 70), -10, 0);
    track.loop = true;
    assert_near(first_number(&track, 401.5), 15, 0);
    assert_near(first_number(&track, -2.5), 15, 0);
    track.method = NUMBER_STEP;
    assert_near(first_number(&track, 1.999), 10, 0);
    assert_near(first_number(&track, 2), 20, 0);
    track.count = 1;
    assert_near(first_number(&track, 3), 10, 0);
}

TEST(a_number_spline_keeps_a_steady_motion_steady) {
    NumberKey keys[] = {{0, {0}}, {0.1, {0.3}}, {4, {12}}, {5, {15}}};
    for (int step = 0; step <= 100; step++) {
        assert_near(first_number(&(NumberTrack){keys, 4, .method = NUMBER_BEZIER}, step / 20.0),
                    3 * step / 20.0, 1e-12);
    }
}

TEST(a_number_spline_has_no_jolt) {
    NumberKey keys[] = {{0, {1}}, {0.5, {4}}, {3, {-2}}, {4, {1}}};
    const NumberTrack track = {keys, 4, .method = NUMBER_BEZIER, .loop = true};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const double time = keys[i].time, value = keys[i].values[0];
        assert_near(first_number(&track, time), value, 0);
        assert_near((first_number(&track, time + INSTANT) - value) / INSTANT,
                    (value - first_number(&track, time - INSTANT)) / INSTANT, 1e-4);
    }
    // Catmull and Rom's spline, which this is for even keys, gives (-a + 9b + 9c - d)/16 halfway.
    NumberKey even[] = {{0, {3}}, {1, {1}}, {2, {4}}, {3, {10}}};
    assert_near(first_number(&(NumberTrack){even, 4, .method = NUMBER_BEZIER}, 1.5), 2, 1e-14);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(halfway_has_its_worked_values),
        cmocka_unit_test(bezier_has_its_worked_value),
        cmocka_unit_test(the_written_numbers_decide_the_way_round),
        cmocka_unit_test(axis_angle_swings_one_axis_toward_the_other),
        cmocka_unit_test(every_method_meets_its_keys_and_all_but_matrix_stay_rotations),
        cmocka_unit_test(slerp_is_even_and_nlerp_hurries_in_the_middle),
        cmocka_unit_test(bezier_has_no_jolt_at_even_or_uneven_keys_or_where_it_loops),
        cmocka_unit_test(bezier_survives_half_turns_back_and_forth),
        cmocka_unit_test(numbers_hold_step_blend_and_loop),
        cmocka_unit_test(a_number_spline_keeps_a_steady_motion_steady),
        cmocka_unit_test(a_number_spline_has_no_jolt),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
