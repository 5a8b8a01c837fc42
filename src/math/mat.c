#include "math/mat.h"

Mat3 mat3_identity(void) {
    return (Mat3){{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
}

Mat3 mat3_from_columns(Vec3 x, Vec3 y, Vec3 z) {
    return (Mat3){{{x.x, y.x, z.x}, {x.y, y.y, z.y}, {x.z, y.z, z.z}}};
}

Vec3 mat3_column(Mat3 matrix, int column) {
    return (Vec3){matrix.m[0][column], matrix.m[1][column], matrix.m[2][column]};
}

static Vec3 mat3_row(const Mat3 *matrix, int row) {
    return (Vec3){matrix->m[row][0], matrix->m[row][1], matrix->m[row][2]};
}

Mat3 mat3_transpose(Mat3 matrix) {
    return mat3_from_columns(mat3_row(&matrix, 0), mat3_row(&matrix, 1), mat3_row(&matrix, 2));
}

Vec3 mat3_apply(Mat3 matrix, Vec3 v) {
    return (Vec3){vec3_dot(mat3_row(&matrix, 0), v), vec3_dot(mat3_row(&matrix, 1), v),
                  vec3_dot(mat3_row(&matrix, 2), v)};
}

Mat3 mat3_mul(Mat3 a, Mat3 b) {
    return mat3_from_columns(mat3_apply(a, mat3_column(b, 0)), mat3_apply(a, mat3_column(b, 1)),
                             mat3_apply(a, mat3_column(b, 2)));
}

double mat3_determinant(Mat3 matrix) {
    return vec3_dot(mat3_row(&matrix, 0), vec3_cross(mat3_row(&matrix, 1), mat3_row(&matrix, 2)));
}

Mat3 mat3_cofactors(Mat3 matrix) {
    const Vec3 x = mat3_column(matrix, 0);
    const Vec3 y = mat3_column(matrix, 1);
    const Vec3 z = mat3_column(matrix, 2);
    return mat3_from_columns(vec3_cross(y, z), vec3_cross(z, x), vec3_cross(x, y));
}

Mat4 mat4_identity(void) {
    return mat4_scaling((Vec3){1, 1, 1});
}

Mat4 mat4_affine(Mat3 linear, Vec3 translation) {
    return (Mat4){{{linear.m[0][0], linear.m[0][1], linear.m[0][2], translation.x},
                   {linear.m[1][0], linear.m[1][1], linear.m[1][2], translation.y},
                   {linear.m[2][0], linear.m[2][1], linear.m[2][2], translation.z},
                   {0, 0, 0, 1}}};
}

Mat4 mat4_translation(Vec3 offset) {
    return mat4_affine(mat3_identity(), offset);
}

Mat4 mat4_scaling(Vec3 factors) {
    return (Mat4){{{factors.x, 0, 0, 0}, {0, factors.y, 0, 0}, {0, 0, factors.z, 0}, {0, 0, 0, 1}}};
}

bool mat4_is_affine(const Mat4 *matrix) {
    const Vec4 last = mat4_row(matrix, 3);
    return last.x == 0 && last.y == 0 && last.z == 0 && last.w == 1;
}

// The signed determinant of what is left when a row and a column are struck out.
static double mat4_cofactor(const Mat4 *matrix, int row, int column) {
    Mat3 minor;
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            minor.m[i][j] = matrix->m[i + (i >= row)][j + (j >= column)];
        }
    }
    return (row + column) % 2 ? -mat3_determinant(minor) : mat3_determinant(minor);
}

bool mat4_invert(Mat4 matrix, Mat4 *inverse) {
    double determinant = 0;
    for (int column = 0; column < 4; column++) {
        determinant += matrix.m[3][column] * mat4_cofactor(&matrix, 3, column);
    }
    if (!isnormal(determinant)) {
        return false;
    }
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            inverse->m[column][row] = mat4_cofactor(&matrix, row, column) / determinant;
        }
    }
    return true;
}
