#include "math/angles.h"

#include <string.h>

// Radians from gimbal lock. Closer than the first, round-off alone would share the turn between
// the outer angles; closer than the second, a rotation typed with six digits means to be locked.
#define LOCK_EXACT 1e-10
#define LOCK_NEAR 2e-6

static const char *const NAMES[2][ORDER_COUNT] = {
    [ANGLES_FIXED] = {"fixed xyz", "fixed xzy", "fixed yxz", "fixed yzx", "fixed zxy", "fixed zyx",
                      "fixed xyx", "fixed xzx", "fixed yxy", "fixed yzy", "fixed zxz", "fixed zyz"},
    [ANGLES_EULER] = {"euler xyz", "euler xzy", "euler yxz", "euler yzx", "euler zxy", "euler zyx",
                      "euler xyx", "euler xzx", "euler yxy", "euler yzy", "euler zxz", "euler zyz"},
};

const char *angles_name(Angles angles) {
    return NAMES[angles.kind][angles.order];
}

const char *axis_order_name(AxisOrder order) {
    return NAMES[ANGLES_FIXED][order] + strlen("fixed ");
}

Axis axis_order_axis(AxisOrder order, int place) {
    return (Axis)(axis_order_name(order)[place] - 'x');
}

static bool order_repeats_axis(AxisOrder order) {
    return axis_order_axis(order, 0) == axis_order_axis(order, 2);
}

// Where the turn that acts first on a point is written. Euler angles are fixed angles in reverse.
static int first_place(AnglesKind kind) {
    return kind == ANGLES_FIXED ? 0 : 2;
}

static Mat3 turn_matrix(Angles angles, int place) {
    const Vec3 axis = axis_direction(axis_order_axis(angles.order, place));
    return axis_angle_to_matrix((AxisAngle){axis, angles.turns[place]});
}

Mat3 angles_to_matrix(Angles angles) {
    const int first = first_place(angles.kind);
    return mat3_mul(turn_matrix(angles, 2 - first),
                    mat3_mul(turn_matrix(angles, 1), turn_matrix(angles, first)));
}

// Into (-π, π]. A half turn stays positive whichever way round-off leans.
static double wrap_angle(double angle) {
    const double wrapped = remainder(angle, 2 * PI);
    return wrapped < -PI + 1e-12 ? PI : wrapped;
}

// Multiplying out turns by a, b and c about axes i, j and i again gives the quaternion
//
//     (s, i) = cos(b/2)·(cos, sin)((c + a)/2)      (j, i × j) = sin(b/2)·(cos, sin)((c - a)/2)
//
// so each pair of components is a point whose length and direction give the angles away.
// At b = 0 or π one point is the origin and has no direction: that is gimbal lock.
static Angles repeated_axis_angles(Quat q, Vec3 i, Vec3 j, AnglesKind kind) {
    const Vec2 sum_point = {q.s, vec3_dot(q.v, i)};
    const Vec2 difference_point = {vec3_dot(q.v, j), vec3_dot(q.v, vec3_cross(i, j))};
    const double middle =
        2 * atan2(hypot(difference_point.x, difference_point.y), hypot(sum_point.x, sum_point.y));
    double half_sum = atan2(sum_point.y, sum_point.x);
    double half_difference = atan2(difference_point.y, difference_point.x);

    const double to_zero_last = kind == ANGLES_FIXED ? -1 : 1;
    if (middle < LOCK_EXACT) {
        half_difference = to_zero_last * half_sum;
    } else if (middle > PI - LOCK_EXACT) {
        half_sum = to_zero_last * half_difference;
    }
    Angles angles = {.kind = kind, .turns[1] = middle};
    angles.turns[first_place(kind)] = half_sum - half_difference;
    angles.turns[2 - first_place(kind)] = half_sum + half_difference;
    return angles;
}

// A further quarter turn about j lays the last axis k on ±i, which leaves the case above.
static Angles distinct_axis_angles(Quat q, Vec3 i, Vec3 j, Vec3 k, AnglesKind kind) {
    Angles angles = repeated_axis_angles(quat_mul((Quat){1, j}, q), i, j, kind);
    angles.turns[1] -= PI / 2;
    angles.turns[2 - first_place(kind)] *= vec3_dot(vec3_cross(j, k), i);
    return angles;
}

Angles angles_from_quat(Quat q, AnglesKind kind, AxisOrder order) {
    const Vec3 i = axis_direction(axis_order_axis(order, first_place(kind)));
    const Vec3 j = axis_direction(axis_order_axis(order, 1));
    const Vec3 k = axis_direction(axis_order_axis(order, 2 - first_place(kind)));
    Angles angles = order_repeats_axis(order) ? repeated_axis_angles(q, i, j, kind)
                                              : distinct_axis_angles(q, i, j, k, kind);
    angles.order = order;
    angles.turns[0] = wrap_angle(angles.turns[0]);
    angles.turns[2] = wrap_angle(angles.turns[2]);
    return angles;
}

bool angles_are_locked(Angles angles) {
    const double middle = angles.turns[1];
    return fabs(order_repeats_axis(angles.order) ? sin(middle) : cos(middle)) < LOCK_NEAR;
}
