// The model matrix: object space → world space.
#include "lab.h"

// The part of v along the axis stays, and the rest goes round a circle.
static Vec3 rodrigues(Vec3 axis, double angle, Vec3 v) {
    const Vec3 along = scale(axis, dot(axis, v));
    return add(along, add(scale(sub(v, along), cos(angle)), scale(cross(axis, v), sin(angle))));
}

// Moves every point by `offset`.
Mat4 model_translate(Vec3 offset) {
    return mat4_from_columns((Vec3){1, 0, 0}, (Vec3){0, 1, 0}, (Vec3){0, 0, 1}, offset);
}

// Multiplies x, y and z each by its own factor.
Mat4 model_scale(Vec3 factors) {
    return (Mat4){{{factors.x, 0, 0, 0}, {0, factors.y, 0, 0}, {0, 0, factors.z, 0}, {0, 0, 0, 1}}};
}

// Turns about `axis`, which has length 1: counter-clockwise when the axis points at you.
Mat4 model_rotate(Vec3 axis, double angle) {
    // The columns are where the three axes go.
    return mat4_from_columns(rodrigues(axis, angle, (Vec3){1, 0, 0}),
                             rodrigues(axis, angle, (Vec3){0, 1, 0}),
                             rodrigues(axis, angle, (Vec3){0, 0, 1}), (Vec3){0, 0, 0});
}

// One matrix that scales a point, then rotates it, and then translates it.
Mat4 model_matrix(Mat4 scaling, Mat4 rotation, Mat4 translation) {
    return mat4_mul(translation, mat4_mul(rotation, scaling));
}

// The normal in world space, with length 1. It must stay at right angles to the stretched surface.
Vec3 model_normal(Mat4 object_to_world, Vec3 normal) {
    const Vec3 x = mat4_column(object_to_world, 0);
    const Vec3 y = mat4_column(object_to_world, 1);
    const Vec3 z = mat4_column(object_to_world, 2);
    // These cross products, over the determinant, are the columns of the inverse transpose.
    const Vec3 sum = add(add(scale(cross(y, z), normal.x), scale(cross(z, x), normal.y)),
                         scale(cross(x, y), normal.z));
    return unit(scale(sum, 1 / dot(x, cross(y, z))));
}
