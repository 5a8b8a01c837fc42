// Quaternions: a scalar s and a vector v.
// Lesson: docs/lessons/09-orientation.md
#include "lab.h"

// The quaternion that turns by `angle` about `axis`, which has length 1.
Quat quat_from_axis(Vec3 axis, double angle) {
    TODO(axis, angle);
}

// The product a·b, of quaternions of any length.
Quat quat_mul(Quat a, Quat b) {
    TODO(a, b);
}

// Turns v by q, which has length 1.
Vec3 quat_rotate(Quat q, Vec3 v) {
    TODO(q, v);
}
