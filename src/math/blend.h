// The ways to find an orientation between two others, the flawed ones too.
// `t` runs from 0 at `from` to 1 at `to`.
#pragma once

#include "math/orientation.h"

// Along the great circle through both, at an even speed; `t` may lie outside [0, 1].
Quat blend_arc(Quat from, Quat to, double t);
// The arc that goes the short way round.
Quat blend_slerp(Quat from, Quat to, double t);
// The same path as slerp, but faster in the middle.
Quat blend_nlerp(Quat from, Quat to, double t);
// Turns one axis toward the other, and blends the angles.
AxisAngle blend_axis_angle(Orientation from, Orientation to, double t);
Vec3 blend_expmap(Orientation from, Orientation to, double t);
// Blends the three numbers, in the order that either end is written in, or else as fixed xyz.
Angles blend_angles(Orientation from, Orientation to, double t);
// Blends the nine entries. The result is no rotation: it shrinks the object, and may flatten it.
Mat3 blend_matrix(Mat3 from, Mat3 to, double t);
