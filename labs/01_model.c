// The model matrix: object space → world space.
// Lesson: docs/lessons/02-model.md
#include "lab.h"

// Moves every point by `offset`.
Mat4 model_translate(Vec3 offset) {
    TODO(offset);
}

// Multiplies x, y and z each by its own factor.
Mat4 model_scale(Vec3 factors) {
    TODO(factors);
}

// Turns about `axis`, which has length 1: counter-clockwise when the axis points at you.
Mat4 model_rotate(Vec3 axis, double angle) {
    TODO(axis, angle);
}

// One matrix that scales a point, then rotates it, and then translates it.
Mat4 model_matrix(Mat4 scaling, Mat4 rotation, Mat4 translation) {
    TODO(scaling, rotation, translation);
}

// The normal in world space, with length 1. It must stay at right angles to the stretched surface.
Vec3 model_normal(Mat4 object_to_world, Vec3 normal) {
    TODO(object_to_world, normal);
}
