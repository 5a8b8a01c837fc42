// One turn about one axis, and the exponential map, which packs both into a single vector.
// Angles are in radians, counter-clockwise when the axis points at you.
#pragma once

#include "math/quat.h"

typedef enum { AXIS_X, AXIS_Y, AXIS_Z } Axis;

typedef struct {
    Vec3 axis; // of any length; zero means no turn
    double angle;
} AxisAngle;

static inline Vec3 axis_direction(Axis axis) {
    return (Vec3){axis == AXIS_X, axis == AXIS_Y, axis == AXIS_Z};
}

// Exact for quarter turns about x, y and z.
Mat3 axis_angle_to_matrix(AxisAngle turn);
Quat axis_angle_to_quat(AxisAngle turn);
// A unit axis and an angle from 0 to π. With no turn any axis would do, and it is x.
AxisAngle axis_angle_from_quat(Quat q);
// The smallest turn that takes one direction to another. Between opposites, any half turn.
AxisAngle axis_angle_between(Vec3 from, Vec3 to);

// The vector's direction is the axis and its length the angle.
AxisAngle expmap_to_axis_angle(Vec3 expmap);
Vec3 expmap_from_axis_angle(AxisAngle turn);
