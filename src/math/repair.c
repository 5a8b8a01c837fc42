#include "math/repair.h"

#include "math/axis_angle.h"
#include "math/geometry.h"

double rotation_drift(Mat3 matrix) {
    const Mat3 products = mat3_mul(mat3_transpose(matrix), matrix);
    double drift = 0;
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++) {
            drift = fmax(drift, fabs(products.m[row][column] - (row == column)));
        }
    }
    return drift;
}

bool rotation_is_repairable(Mat3 matrix) {
    return rotation_drift(matrix) <= REPAIRABLE_DRIFT && mat3_determinant(matrix) > 0;
}

Mat3 repair_by_cross_products(Mat3 matrix) {
    const Vec3 z = geometry_direction(mat3_column(matrix, AXIS_Z));
    const Vec3 x = geometry_direction(vec3_cross(mat3_column(matrix, AXIS_Y), z));
    return mat3_from_columns(x, vec3_cross(z, x), z);
}

// What is left of `v` when its parts along the basis are taken away. A second pass removes the
// round-off of the first, which matters when little is left.
static Vec3 remainder_across(Vec3 v, const Vec3 basis[3]) {
    for (int i = 0; i < 6; i++) {
        v = geometry_reject(v, basis[i % 3]);
    }
    return v;
}

Mat3 repair_by_gram_schmidt(Mat3 matrix) {
    Vec3 basis[3] = {{0, 0, 0}, {0, 0, 0}, {0, 0, 0}};
    for (int i = 0; i < 3; i++) {
        const Vec3 left = remainder_across(geometry_direction(mat3_column(matrix, i)), basis);
        basis[i] = vec3_length(left) > 1e-12 ? vec3_unit(left) : (Vec3){0, 0, 0};
    }
    // A flat matrix leaves gaps, which the coordinate axes fill.
    for (int i = 0; i < 3; i++) {
        for (int axis = i; axis < i + 3 && vec3_length(basis[i]) == 0; axis++) {
            const Vec3 left = remainder_across(axis_direction((Axis)(axis % 3)), basis);
            basis[i] = vec3_length(left) > 0.5 ? vec3_unit(left) : basis[i];
        }
    }
    return mat3_from_columns(basis[0], basis[1], basis[2]);
}

double repair_uniform_scale(Mat3 drifted) {
    double scale = 0;
    for (int column = 0; column < 3; column++) {
        scale += vec3_length(mat3_column(drifted, column)) / 3;
    }
    return scale;
}
