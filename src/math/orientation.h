// An orientation in the form and numbers it was written in. `y 0` and `y 360` are the same
// rotation, but blending toward them differs, so keys keep their form.
#pragma once

#include "math/angles.h"

typedef enum {
    FORM_AXIS_ANGLE, // all zeros is no turn
    FORM_ANGLES,
    FORM_QUAT,
    FORM_EXPMAP,
    FORM_MATRIX,
} OrientationForm;

// For example (Orientation){FORM_QUAT, .quat = q}. Angles are in radians.
typedef struct {
    OrientationForm form;
    union {
        AxisAngle axis_angle;
        Angles angles;
        Quat quat; // of any length
        Vec3 expmap;
        Mat3 matrix; // a rotation: the columns are where the three axes go
    };
} Orientation;

// Each keeps the written numbers where the form it gives can hold them.
Mat3 orientation_to_matrix(Orientation orientation);
Quat orientation_to_quat(Orientation orientation);
AxisAngle orientation_to_axis_angle(Orientation orientation); // with a unit axis
Vec3 orientation_to_expmap(Orientation orientation);
Angles orientation_to_angles(Orientation orientation, AnglesKind kind, AxisOrder order);

// Turns +z to `direction`, which is not zero, with +y as near to `up` as it can be. Aiming along
// `up` has no answer; the result is then the shortest turn that takes +z to `direction`.
Mat3 rotation_aim(Vec3 direction, Vec3 up);
