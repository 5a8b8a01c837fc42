// What the tests of rotations share. Angles here are in degrees.
#pragma once

#include "math/orientation.h"
#include "support/check.h"
#include "support/random.h"

#define SIX_DIGITS 6e-7

#define assert_same_matrix(actual, expected, tolerance)                                            \
    assert_near(largest_difference(actual, expected), 0, tolerance)

static inline double largest_difference(Mat3 a, Mat3 b) {
    double largest = 0;
    for (int i = 0; i < 9; i++) {
        const double difference = fabs(a.m[i / 3][i % 3] - b.m[i / 3][i % 3]);
        largest = difference > largest || isnan(difference) ? difference : largest;
    }
    return largest;
}

static inline void assert_quat(Quat actual, Quat expected) {
    assert_near(actual.s, expected.s, SIX_DIGITS);
    assert_vec3_near(actual.v, expected.v, SIX_DIGITS);
}

static inline Orientation about(double x, double y, double z, double angle) {
    return (Orientation){FORM_AXIS_ANGLE, .axis_angle = {{x, y, z}, radians(angle)}};
}

static inline Orientation three_turns(AnglesKind kind, AxisOrder order, double a, double b,
                                      double c) {
    return (Orientation){FORM_ANGLES,
                         .angles = {kind, order, {radians(a), radians(b), radians(c)}}};
}

static inline Orientation fixed_xyz(double a, double b, double c) {
    return three_turns(ANGLES_FIXED, ORDER_XYZ, a, b, c);
}

static inline Orientation random_orientation(Random *random) {
    const Vec3 axis = random_vec3(random, -1, 1);
    return about(axis.x, axis.y, axis.z, random_between(random, -360, 360));
}
