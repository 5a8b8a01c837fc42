#include "math/transform.h"

#include "math/geometry.h"

Mat4 transform_shear(Axis gains, Axis source, double factor) {
    Mat4 shear = mat4_identity();
    shear.m[gains][source] = factor;
    return shear;
}

Mat4 transform_mirror(Vec3 normal) {
    const Mat3 linear = mat3_from_columns(geometry_reflect(axis_direction(AXIS_X), normal),
                                          geometry_reflect(axis_direction(AXIS_Y), normal),
                                          geometry_reflect(axis_direction(AXIS_Z), normal));
    return mat4_affine(linear, (Vec3){0, 0, 0});
}

// Move the pivot to the origin, apply the matrix, and move it back.
Mat4 transform_about(Mat3 linear, Vec3 pivot) {
    return mat4_affine(linear, vec3_sub(pivot, mat3_apply(linear, pivot)));
}

bool transform_within(Mat4 frame_to_outer, Mat4 step, Mat4 *result) {
    Mat4 outer_to_frame;
    if (!mat4_invert(frame_to_outer, &outer_to_frame)) {
        return false;
    }
    *result = mat4_mul(frame_to_outer, mat4_mul(step, outer_to_frame));
    return true;
}

Mat4 transform_frame_to_outer(CoordinateFrame frame) {
    return mat4_affine(mat3_from_columns(frame.x, frame.y, frame.z), frame.origin);
}

bool transform_frame_to_frame(CoordinateFrame from, CoordinateFrame to, Mat4 *result) {
    Mat4 outer_to_frame;
    if (!mat4_invert(transform_frame_to_outer(to), &outer_to_frame)) {
        return false;
    }
    *result = mat4_mul(outer_to_frame, transform_frame_to_outer(from));
    return true;
}
