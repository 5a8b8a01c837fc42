#include "pipeline/2_view.h"

static Vec3 view_forward(const Camera *camera) {
    const Vec3 sight = vec3_unit(vec3_sub(camera->target, camera->eye));
    const Vec3 normal = vec3_unit(camera->plane);
    const double along = vec3_dot(normal, sight);
    return along == 0 ? sight : vec3_scale(normal, along > 0 ? 1 : -1);
}

static Vec3 view_right(Vec3 forward, Vec3 up) {
    const Vec3 right = vec3_cross(forward, vec3_unit(up));
    if (vec3_length(right) > 1e-12) {
        return vec3_unit(right);
    }
    const Vec3 wanted = fabs(forward.x) < 0.9 ? (Vec3){1, 0, 0} : (Vec3){0, 0, -1};
    return vec3_unit(vec3_sub(wanted, vec3_scale(forward, vec3_dot(wanted, forward))));
}

ViewAxes view_axes(const Camera *camera) {
    const Vec3 forward = view_forward(camera);
    const Vec3 level_right = view_right(forward, camera->up);
    const Vec3 level_up = vec3_cross(level_right, forward);
    const Vec3 up = vec3_add(vec3_scale(level_up, cos(camera->tilt)),
                             vec3_scale(level_right, sin(camera->tilt)));
    return (ViewAxes){vec3_cross(forward, up), up, forward};
}

Mat4 view_world_to_eye(const Camera *camera, Convention convention) {
    const ViewAxes axes = view_axes(camera);
    const Vec3 z = vec3_scale(axes.forward, convention == CONVENTION_LEFT ? 1 : -1);
    // With the axes as rows, each eye coordinate is a dot product with one of them.
    const Mat3 turn = mat3_transpose(mat3_from_columns(axes.right, axes.up, z));
    return mat4_affine(turn, mat3_apply(turn, vec3_scale(camera->eye, -1)));
}

Mat4 view_object_to_eye(const Mat4 *world_to_eye, Vec3 world_eye, const Mat4 *object_to_world) {
    Mat4 relative = *object_to_world;
    for (int column = 0; column < 4; column++) {
        relative.m[0][column] -= world_eye.x * relative.m[3][column];
        relative.m[1][column] -= world_eye.y * relative.m[3][column];
        relative.m[2][column] -= world_eye.z * relative.m[3][column];
    }
    Mat4 turn = *world_to_eye;
    turn.m[0][3] = turn.m[1][3] = turn.m[2][3] = 0;
    return mat4_mul(turn, relative);
}
