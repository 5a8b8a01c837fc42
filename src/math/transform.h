// Modelling transforms beyond translating and scaling, and changes of coordinate frame.
#pragma once

#include "math/axis_angle.h"

// An origin and three basis vectors, of any length, angle and hand, all in some outer frame.
typedef struct {
    Vec3 origin, x, y, z;
} CoordinateFrame;

// Coordinate `gains` gains `factor` times coordinate `source`. The axes differ.
Mat4 transform_shear(Axis gains, Axis source, double factor);
// In the plane through the origin with that normal, which may have any length.
Mat4 transform_mirror(Vec3 normal);
// Applies `linear`, such as a rotation, so that `pivot` stays where it is.
Mat4 transform_about(Mat3 linear, Vec3 pivot);
// Makes `step` act in another frame: F·step·F⁻¹. False if that frame is flat.
bool transform_within(Mat4 frame_to_outer, Mat4 step, Mat4 *result);

Mat4 transform_frame_to_outer(CoordinateFrame frame);
// From coordinates in one frame to the same point's coordinates in another. False if `to` is flat.
bool transform_frame_to_frame(CoordinateFrame from, CoordinateFrame to, Mat4 *result);
