// An affine matrix as five plain steps, and back.
#pragma once

#include "math/axis_angle.h"

// The fields are in the order in which they act on a point.
typedef struct {
    bool is_mirrored;
    Axis mirror; // the coordinate that changes sign: the one that leaves the smallest rotation
    Vec3 scale;  // not negative
    struct {
        double xy, xz, yz; // xy is what x gains of y
    } shear;
    Mat3 rotation;
    Vec3 translation;
} AffineParts;

// False if the matrix flattens space in a way that no scale by 0 along x, y or z can.
bool affine_decompose(Mat4 affine, AffineParts *parts);
Mat4 affine_compose(const AffineParts *parts);
