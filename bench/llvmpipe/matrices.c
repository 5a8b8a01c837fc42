#include "llvmpipe/matrices.h"

Mat4 matrices_world_to_eye(const Camera *camera) {
    const Vec3 back = vec3_unit(vec3_sub(camera->eye, camera->target));
    const Vec3 side = vec3_unit(vec3_cross(camera->up, back));
    const Vec3 up = vec3_cross(back, side);
    const Mat4 look_at = {{{side.x, side.y, side.z, -vec3_dot(side, camera->eye)},
                           {up.x, up.y, up.z, -vec3_dot(up, camera->eye)},
                           {back.x, back.y, back.z, -vec3_dot(back, camera->eye)},
                           {0, 0, 0, 1}}};
    const double c = cos(camera->tilt);
    const double s = sin(camera->tilt);
    const Mat4 roll = {{{c, -s, 0, 0}, {s, c, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
    return mat4_mul(roll, look_at);
}

// The part of the near plane that the picture shows.
typedef struct {
    Vec2 centre, half_size;
} Window;

static Window window_of_height(const Camera *camera, double height) {
    const double width = height * camera->viewport.width / camera->viewport.height;
    return (Window){{camera->shift.x * width, camera->shift.y * height}, {width / 2, height / 2}};
}

static Mat4 frustum(Window window, double near, double far) {
    return (Mat4){{{near / window.half_size.x, 0, window.centre.x / window.half_size.x, 0},
                   {0, near / window.half_size.y, window.centre.y / window.half_size.y, 0},
                   {0, 0, (near + far) / (near - far), 2 * near * far / (near - far)},
                   {0, 0, -1, 0}}};
}

static Mat4 ortho(Window window, double near, double far) {
    return (Mat4){{{1 / window.half_size.x, 0, 0, -window.centre.x / window.half_size.x},
                   {0, 1 / window.half_size.y, 0, -window.centre.y / window.half_size.y},
                   {0, 0, 2 / (near - far), (near + far) / (near - far)},
                   {0, 0, 0, 1}}};
}

Mat4 matrices_eye_to_clip(const Camera *camera) {
    const double near = camera->near;
    const Mat4 projection =
        camera->projection == PROJECTION_PERSPECTIVE
            ? frustum(window_of_height(camera, 2 * near * tan(camera->fov / 2)), near, camera->far)
            : ortho(window_of_height(camera, camera->height), near, camera->far);
    return mat4_mul(mat4_scaling((Vec3){1, -1, 1}), projection);
}

void matrices_store(Mat4 matrix, int size, float *columns) {
    for (int column = 0; column < size; column++) {
        for (int row = 0; row < size; row++) {
            columns[column * size + row] = (float)matrix.m[row][column];
        }
    }
}
