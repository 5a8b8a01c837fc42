// The virtual trackball: dragging the mouse rolls a ball that fills the view.
// The ball's space has x to the right, y up and z toward the viewer.
#pragma once

#include "math/quat.h"

// From a pixel, counted from the top left, to a point on the unit hemisphere. The shorter side of
// the view spans [-1, 1]; a pixel outside the ball lands on its rim.
Vec3 trackball_point(Vec2 pixel, Vec2 view_size);
// The turn that takes one point of the ball to another.
Quat trackball_turn(Vec3 from, Vec3 to);
