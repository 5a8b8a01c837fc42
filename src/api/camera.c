#include "api/camera.h"

#include <string.h>

// Loose enough for a matrix that was saved with five digits.
#define ROTATION_TOLERANCE 1e-3

static bool is_within(double value, double least, double most) {
    return value >= least && value <= most;
}

static const char *intrinsics_problem(const double k[3][3]) {
    if (k[1][0] != 0 || k[2][0] != 0 || k[2][1] != 0 || k[2][2] != 1) {
        return "'intrinsics' must be [[fx, 0, cx], [0, fy, cy], [0, 0, 1]]";
    }
    if (!is_within(k[0][0], 1e-3, 1e9) || !is_within(k[1][1], 1e-3, 1e9)) {
        return "'intrinsics' must have focal lengths from 0.001 to 1e9 pixels";
    }
    if (!(fabs(k[0][1]) <= 1e-9 * k[0][0])) {
        return "'intrinsics' has a skew, which is not supported";
    }
    return fabs(k[0][2]) <= 1e6 && fabs(k[1][2]) <= 1e6
               ? NULL
               : "'intrinsics' must have a principal point within 1e6 pixels";
}

static bool is_rigid(const Mat4 *matrix) {
    const double(*m)[4] = matrix->m;
    Vec3 rows[3];
    bool fits = mat4_is_affine(matrix);
    for (int i = 0; i < 3; i++) {
        rows[i] = (Vec3){m[i][0], m[i][1], m[i][2]};
        fits = fits && fabs(m[i][3]) <= 1e30;
        for (int k = 0; k <= i; k++) {
            fits = fits && fabs(vec3_dot(rows[i], rows[k]) - (i == k)) <= ROTATION_TOLERANCE;
        }
    }
    return fits && vec3_dot(vec3_cross(rows[0], rows[1]), rows[2]) > 0;
}

static const char *calibration_problem(const hither_camera *camera, Mat4 *camera_to_world) {
    Mat4 world_to_camera;
    memcpy(world_to_camera.m, camera->world_to_camera, sizeof world_to_camera.m);
    if (!is_rigid(&world_to_camera) || !mat4_invert(world_to_camera, camera_to_world)) {
        return "'world_to_camera' must be a rotation and a translation, with a last row of 0 0 0 1";
    }
    const bool has_planes = camera->z_near != 0 || camera->z_far != 0;
    if (has_planes &&
        !(camera->z_near >= 1e-30 && camera->z_near < camera->z_far && camera->z_far <= 1e30)) {
        return "'near' must be positive, and 'far' greater";
    }
    return intrinsics_problem(camera->intrinsics);
}

bool camera_from_calibration(const hither_camera *given, int width, int height, Camera *camera,
                             Report *report) {
    hither_camera own;
    if (!call_read_struct(&own, sizeof own, SIZE_THROUGH(hither_camera, z_far), given, report)) {
        return false;
    }
    Mat4 camera_to_world;
    const char *problem = calibration_problem(&own, &camera_to_world);
    if (problem) {
        return report_error(report, (Place){0}, "the camera's %s", problem);
    }
    const double fx = own.intrinsics[0][0], fy = own.intrinsics[1][1];
    // Our pixel centres are at halves.
    const Vec2 principal = {own.intrinsics[0][2] + 0.5, own.intrinsics[1][2] + 0.5};
    const Vec3 eye = mat4_apply_point(camera_to_world, (Vec3){0, 0, 0});
    // Far from the origin, a short sight would lose its direction to round-off.
    const Vec3 ahead = {0, 0, fmax(1, vec3_length(eye))};
    *camera = (Camera){.eye = eye,
                       .target = mat4_apply_point(camera_to_world, ahead),
                       .up = mat4_apply_direction(camera_to_world, (Vec3){0, -1, 0}),
                       .fov = 2 * atan(height / (2 * fy)),
                       .near = own.z_near,
                       .far = own.z_far,
                       .shift = {0.5 - principal.x / width, principal.y / height - 0.5},
                       .viewport = {0, 0, width, height},
                       .pixel_aspect = fy / fx};
    return true;
}
