// Matrices, in double. Points are column vectors, so in a·b it is b that acts first.
#pragma once

#include "math/vec.h"

typedef struct {
    double m[3][3]; // [row][column]
} Mat3;

typedef struct {
    double m[4][4]; // [row][column]
} Mat4;

Mat3 mat3_identity(void);
Mat3 mat3_from_columns(Vec3 x, Vec3 y, Vec3 z);
Vec3 mat3_column(Mat3 matrix, int column);
Mat3 mat3_transpose(Mat3 matrix);
Mat3 mat3_mul(Mat3 a, Mat3 b);
Vec3 mat3_apply(Mat3 matrix, Vec3 v);
double mat3_determinant(Mat3 matrix);
// The inverse transpose times the determinant. Unlike the inverse, it always exists.
Mat3 mat3_cofactors(Mat3 matrix);

Mat4 mat4_identity(void);
Mat4 mat4_affine(Mat3 linear, Vec3 translation);
Mat4 mat4_translation(Vec3 offset);
Mat4 mat4_scaling(Vec3 factors);
bool mat4_is_affine(const Mat4 *matrix);
// Returns false, and leaves `inverse` alone, for a singular matrix.
bool mat4_invert(Mat4 matrix, Mat4 *inverse);

static inline Mat3 mat4_linear(Mat4 matrix) {
    return (Mat3){{{matrix.m[0][0], matrix.m[0][1], matrix.m[0][2]},
                   {matrix.m[1][0], matrix.m[1][1], matrix.m[1][2]},
                   {matrix.m[2][0], matrix.m[2][1], matrix.m[2][2]}}};
}

static inline Vec4 mat4_row(const Mat4 *matrix, int row) {
    return (Vec4){matrix->m[row][0], matrix->m[row][1], matrix->m[row][2], matrix->m[row][3]};
}

// A sum is finite only if all its terms are.
static inline bool mat4_is_finite(const Mat4 *matrix) {
    double sums[4];
    for (int column = 0; column < 4; column++) {
        sums[column] = (matrix->m[0][column] + matrix->m[1][column]) +
                       (matrix->m[2][column] + matrix->m[3][column]);
    }
    return isfinite((sums[0] + sums[2]) + (sums[1] + sums[3]));
}

static inline Mat4 mat4_mul(Mat4 a, Mat4 b) {
    Mat4 product;
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            product.m[row][column] = a.m[row][0] * b.m[0][column] + a.m[row][1] * b.m[1][column] +
                                     a.m[row][2] * b.m[2][column] + a.m[row][3] * b.m[3][column];
        }
    }
    return product;
}

static inline Mat4 mat4_scale(Mat4 matrix, double factor) {
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            matrix.m[row][column] *= factor;
        }
    }
    return matrix;
}

static inline Vec4 mat4_apply(Mat4 matrix, Vec4 v) {
    return (Vec4){vec4_dot(mat4_row(&matrix, 0), v), vec4_dot(mat4_row(&matrix, 1), v),
                  vec4_dot(mat4_row(&matrix, 2), v), vec4_dot(mat4_row(&matrix, 3), v)};
}

// Divides by the resulting w, which is 1 for an affine matrix.
static inline Vec3 mat4_apply_point(Mat4 matrix, Vec3 point) {
    const Vec4 result = mat4_apply(matrix, vec4_point(point));
    return vec3_scale(vec4_xyz(result), 1 / result.w);
}

static inline Vec3 mat4_apply_direction(Mat4 matrix, Vec3 direction) {
    return vec4_xyz(mat4_apply(matrix, (Vec4){direction.x, direction.y, direction.z, 0}));
}
