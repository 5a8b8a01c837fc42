// An orientation as three turns about coordinate axes: fixed angles and Euler angles.
#pragma once

#include "math/axis_angle.h"

typedef enum {
    ANGLES_FIXED, // about the world's axes: xyz a b c is Rz(c)·Ry(b)·Rx(a)
    ANGLES_EULER, // about the object's own, moving axes: xyz a b c is Rx(a)·Ry(b)·Rz(c)
} AnglesKind;

typedef enum {
    ORDER_XYZ,
    ORDER_XZY,
    ORDER_YXZ,
    ORDER_YZX,
    ORDER_ZXY,
    ORDER_ZYX,
    ORDER_XYX,
    ORDER_XZX,
    ORDER_YXY,
    ORDER_YZY,
    ORDER_ZXZ,
    ORDER_ZYZ,
    ORDER_COUNT,
} AxisOrder;

typedef struct {
    AnglesKind kind;
    AxisOrder order;
    double turns[3]; // radians, in the order written
} Angles;

const char *axis_order_name(AxisOrder order); // "xyz"
Axis axis_order_axis(AxisOrder order, int place);
const char *angles_name(Angles angles); // "fixed xyz"

Mat3 angles_to_matrix(Angles angles);
// The outer turns are in (-π, π]. The middle one is in [-π/2, π/2], or in [0, π] when the order
// repeats an axis. In gimbal lock the last turn is 0 and the first does the work of both.
Angles angles_from_quat(Quat q, AnglesKind kind, AxisOrder order);
// Gimbal lock: the middle turn has lined up the first axis with the third.
bool angles_are_locked(Angles angles);
