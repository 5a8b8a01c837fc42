// The view matrix: world space → eye space.
#include "lab.h"

// In eye space the eye is the origin, x points right, y up and z toward the target.
// `up_hint` has any length, and need not be at right angles to the view.
Mat4 view_matrix(Vec3 eye, Vec3 target, Vec3 up_hint) {
    const Vec3 forward = unit(sub(target, eye));
    const Vec3 right = unit(cross(forward, up_hint));
    const Vec3 up = cross(right, forward);
    // Each row gives the dot product of (point - eye) with one axis.
    return (Mat4){{{right.x, right.y, right.z, -dot(right, eye)},
                   {up.x, up.y, up.z, -dot(up, eye)},
                   {forward.x, forward.y, forward.z, -dot(forward, eye)},
                   {0, 0, 0, 1}}};
}
