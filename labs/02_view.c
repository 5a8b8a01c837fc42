// The view matrix: world space → eye space.
// Lesson: docs/lessons/03-camera.md
#include "lab.h"

// In eye space the eye is the origin, x points right, y up and z toward the target.
// `up_hint` has any length, and need not be at right angles to the view.
Mat4 view_matrix(Vec3 eye, Vec3 target, Vec3 up_hint) {
    TODO(eye, target, up_hint);
}
