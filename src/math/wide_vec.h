// WIDTH vectors at once, and the float matrices that act on them.
#pragma once

#include "math/mat.h"
#include "math/wide_math.h"

typedef struct {
    WideFloat x, y, z;
} WideVec3;

typedef struct {
    float m[3][3];
} Mat3Float;

typedef struct {
    float m[4][4];
} Mat4Float;

static inline Mat3Float mat3_to_float(Mat3 matrix) {
    Mat3Float rounded;
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++) {
            rounded.m[row][column] = (float)matrix.m[row][column];
        }
    }
    return rounded;
}

static inline Vec3 mat3_float_apply(const Mat3Float *matrix, Vec3 v) {
    const float(*m)[3] = matrix->m;
    return (Vec3){m[0][0] * v.x + m[0][1] * v.y + m[0][2] * v.z,
                  m[1][0] * v.x + m[1][1] * v.y + m[1][2] * v.z,
                  m[2][0] * v.x + m[2][1] * v.y + m[2][2] * v.z};
}

static inline Mat4Float mat4_to_float(Mat4 matrix) {
    Mat4Float rounded;
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            rounded.m[row][column] = (float)matrix.m[row][column];
        }
    }
    return rounded;
}

WIDE_INLINE WideVec3 wide3(Float3 v) {
    return (WideVec3){wide_float(v.x), wide_float(v.y), wide_float(v.z)};
}

WIDE_INLINE WideVec3 wide3_add(WideVec3 a, WideVec3 b) {
    return (WideVec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

WIDE_INLINE WideVec3 wide3_sub(WideVec3 a, WideVec3 b) {
    return (WideVec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

WIDE_INLINE WideVec3 wide3_mul(WideVec3 a, WideVec3 b) {
    return (WideVec3){a.x * b.x, a.y * b.y, a.z * b.z};
}

WIDE_INLINE WideVec3 wide3_scale(WideVec3 v, WideFloat factor) {
    return (WideVec3){v.x * factor, v.y * factor, v.z * factor};
}

// sum + v · factor
WIDE_INLINE WideVec3 wide3_add_scaled(WideVec3 sum, WideVec3 v, WideFloat factor) {
    return wide3_add(sum, wide3_scale(v, factor));
}

WIDE_INLINE WideVec3 wide3_lerp(WideVec3 from, WideVec3 to, WideFloat t) {
    return wide3_add_scaled(from, wide3_sub(to, from), t);
}

WIDE_INLINE WideVec3 wide3_all(WideFloat value) {
    return (WideVec3){value, value, value};
}

// Each part between 0 and 1. NaN gives 0.
WIDE_INLINE WideVec3 wide3_saturate(WideVec3 v) {
    return (WideVec3){wide_clamp(v.x, 0, 1), wide_clamp(v.y, 0, 1), wide_clamp(v.z, 0, 1)};
}

WIDE_INLINE WideFloat wide3_greatest(WideVec3 v) {
    return wide_max(v.x, wide_max(v.y, v.z));
}

WIDE_INLINE WideFloat wide3_dot(WideVec3 a, WideVec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

WIDE_INLINE WideVec3 wide3_cross(WideVec3 a, WideVec3 b) {
    return (WideVec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

// The zero vector stays zero.
WIDE_INLINE WideVec3 wide3_unit(WideVec3 v) {
    return wide3_scale(v, 1.0F / wide_sqrt(wide3_dot(v, v) + 1e-37F));
}

WIDE_INLINE WideVec3 wide3_select(Mask mask, WideVec3 yes, WideVec3 no) {
    return (WideVec3){wide_select(mask, yes.x, no.x), wide_select(mask, yes.y, no.y),
                      wide_select(mask, yes.z, no.z)};
}

WIDE_INLINE WideVec3 wide4_xyz(WideVec4 v) {
    return (WideVec3){v.x, v.y, v.z};
}

WIDE_INLINE WideVec4 wide4(WideVec3 v, WideFloat w) {
    return (WideVec4){v.x, v.y, v.z, w};
}

WIDE_INLINE WideVec4 wide4_sub(WideVec4 a, WideVec4 b) {
    return (WideVec4){a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w};
}

WIDE_INLINE WideVec4 wide4_mul(WideVec4 a, WideVec4 b) {
    return (WideVec4){a.x * b.x, a.y * b.y, a.z * b.z, a.w * b.w};
}

WIDE_INLINE WideVec4 wide4_scale(WideVec4 v, WideFloat factor) {
    return (WideVec4){v.x * factor, v.y * factor, v.z * factor, v.w * factor};
}

// sum + v · factor
WIDE_INLINE WideVec4 wide4_add_scaled(WideVec4 sum, WideVec4 v, WideFloat factor) {
    return (WideVec4){sum.x + v.x * factor, sum.y + v.y * factor, sum.z + v.z * factor,
                      sum.w + v.w * factor};
}

WIDE_INLINE WideFloat wide_row_times(const float row[3], WideVec3 v) {
    return row[0] * v.x + row[1] * v.y + row[2] * v.z;
}

WIDE_INLINE WideVec3 wide_mat3_apply(const Mat3Float *matrix, WideVec3 v) {
    return (WideVec3){wide_row_times(matrix->m[0], v), wide_row_times(matrix->m[1], v),
                      wide_row_times(matrix->m[2], v)};
}

WIDE_INLINE WideVec4 wide_mat4_apply_direction(const Mat4Float *matrix, WideVec3 v) {
    return (WideVec4){wide_row_times(matrix->m[0], v), wide_row_times(matrix->m[1], v),
                      wide_row_times(matrix->m[2], v), wide_row_times(matrix->m[3], v)};
}

WIDE_INLINE WideVec4 wide_mat4_apply_point(const Mat4Float *matrix, WideVec3 point) {
    const WideVec4 turned = wide_mat4_apply_direction(matrix, point);
    return (WideVec4){turned.x + matrix->m[0][3], turned.y + matrix->m[1][3],
                      turned.z + matrix->m[2][3], turned.w + matrix->m[3][3]};
}
