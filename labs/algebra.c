// The vector algebra that the labs may use. There is nothing to write here.
#include "lab.h"

Vec3 add(Vec3 a, Vec3 b) {
    return (Vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

Vec3 sub(Vec3 a, Vec3 b) {
    return (Vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

Vec3 scale(Vec3 v, double factor) {
    return (Vec3){v.x * factor, v.y * factor, v.z * factor};
}

Vec3 multiply(Vec3 a, Vec3 b) {
    return (Vec3){a.x * b.x, a.y * b.y, a.z * b.z};
}

Vec3 lerp(Vec3 from, Vec3 to, double t) {
    return add(from, scale(sub(to, from), t));
}

double dot(Vec3 a, Vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

Vec3 cross(Vec3 a, Vec3 b) {
    return (Vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

Vec3 unit(Vec3 v) {
    return scale(v, 1 / sqrt(dot(v, v)));
}

Vec4 point(Vec3 p) {
    return (Vec4){p.x, p.y, p.z, 1};
}

Vec3 xyz(Vec4 v) {
    return (Vec3){v.x, v.y, v.z};
}

Vec4 lerp4(Vec4 from, Vec4 to, double t) {
    const Vec3 p = lerp(xyz(from), xyz(to), t);
    return (Vec4){p.x, p.y, p.z, from.w + (to.w - from.w) * t};
}

Vec3 mat4_column(Mat4 matrix, int column) {
    return (Vec3){matrix.m[0][column], matrix.m[1][column], matrix.m[2][column]};
}

Mat4 mat4_from_columns(Vec3 x, Vec3 y, Vec3 z, Vec3 origin) {
    return (Mat4){{{x.x, y.x, z.x, origin.x},
                   {x.y, y.y, z.y, origin.y},
                   {x.z, y.z, z.z, origin.z},
                   {0, 0, 0, 1}}};
}

Mat4 mat4_mul(Mat4 a, Mat4 b) {
    Mat4 product = {0};
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            for (int i = 0; i < 4; i++) {
                product.m[row][column] += a.m[row][i] * b.m[i][column];
            }
        }
    }
    return product;
}

static double row_times(const double row[4], Vec4 v) {
    return row[0] * v.x + row[1] * v.y + row[2] * v.z + row[3] * v.w;
}

Vec4 mat4_apply(Mat4 matrix, Vec4 v) {
    return (Vec4){row_times(matrix.m[0], v), row_times(matrix.m[1], v), row_times(matrix.m[2], v),
                  row_times(matrix.m[3], v)};
}
