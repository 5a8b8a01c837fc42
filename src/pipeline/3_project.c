#include "pipeline/3_project.h"

#include "pipeline/2_view.h"

static Mat4 project_perspective(const Camera *camera) {
    const double t = tan(camera->fov / 2);
    const double z_scale = t * camera->far / (camera->far - camera->near);
    return (Mat4){{{1 / camera_aspect(camera), 0, 0, 0},
                   {0, 1, 0, 0},
                   {0, 0, z_scale, -z_scale * camera->near},
                   {0, 0, t, 0}}};
}

static Mat4 project_parallel(const Camera *camera) {
    const double half_height = camera->height / 2;
    const double z_scale = 1 / (camera->far - camera->near);
    return (Mat4){{{1 / (half_height * camera_aspect(camera)), 0, 0, 0},
                   {0, 1 / half_height, 0, 0},
                   {0, 0, z_scale, -z_scale * camera->near},
                   {0, 0, 0, 1}}};
}

// Under a slanted projection plane the line of sight is not the z axis. This shears it onto it.
static Mat4 project_straighten(const Camera *camera) {
    Mat4 shear = mat4_identity();
    if (vec3_length(camera->plane) > 0) {
        const ViewAxes axes = view_axes(camera);
        const Vec3 sight = vec3_sub(camera->target, camera->eye);
        shear.m[0][2] = -vec3_dot(sight, axes.right) / vec3_dot(sight, axes.forward);
        shear.m[1][2] = -vec3_dot(sight, axes.up) / vec3_dot(sight, axes.forward);
    }
    return shear;
}

static Mat4 project_left(const Camera *camera) {
    const Mat4 centred = camera->projection == PROJECTION_PERSPECTIVE ? project_perspective(camera)
                                                                      : project_parallel(camera);
    const Mat4 shift = mat4_translation((Vec3){-2 * camera->shift.x, -2 * camera->shift.y, 0});
    return mat4_mul(shift, mat4_mul(centred, project_straighten(camera)));
}

// OpenGL's eye looks along -z, its NDC z starts at -1, and its w is the distance itself.
// Scaling all four coordinates alike moves no point.
static Mat4 project_opengl(const Camera *camera) {
    const double k = camera->projection == PROJECTION_PERSPECTIVE ? 1 / tan(camera->fov / 2) : 1;
    const Mat4 left_to_opengl = {{{k, 0, 0, 0}, {0, k, 0, 0}, {0, 0, 2 * k, -k}, {0, 0, 0, k}}};
    const Mat4 flip_z = mat4_scaling((Vec3){1, 1, -1});
    return mat4_mul(left_to_opengl, mat4_mul(project_left(camera), flip_z));
}

Mat4 project_eye_to_clip(const Camera *camera, Convention convention) {
    return convention == CONVENTION_LEFT ? project_left(camera) : project_opengl(camera);
}

Mat4 project_eye_to_reversed_clip(const Camera *camera) {
    // Swapping the planes gives w - z directly, without subtracting two nearly equal numbers.
    const bool is_perspective = camera->projection == PROJECTION_PERSPECTIVE;
    Camera reversed = *camera;
    reversed.near = is_perspective ? camera->far : 0;
    reversed.far = is_perspective ? camera->near : -1;
    return project_left(&reversed);
}

DepthBounds project_reversed_range(const Camera *camera) {
    return camera->projection == PROJECTION_PERSPECTIVE
               ? (DepthBounds){1, 0}
               : (DepthBounds){(float)-camera->near, (float)-camera->far};
}
