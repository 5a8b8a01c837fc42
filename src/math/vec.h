// Points and directions, in double.
#pragma once

#include <math.h>
#include <stdbool.h>

#define PI 3.14159265358979323846

typedef struct {
    double x, y;
} Vec2;

typedef struct {
    double x, y, z;
} Vec3;

// Homogeneous coordinates: w is 1 for a point and 0 for a direction, until a projection acts.
typedef struct {
    double x, y, z, w;
} Vec4;

// Half the size, for meshes and kernels.
typedef struct {
    float x, y, z;
} Float3;

static inline double radians(double angle_degrees) {
    return angle_degrees * (PI / 180);
}

static inline double degrees(double angle_radians) {
    return angle_radians * (180 / PI);
}

static inline double clamp(double value, double low, double high) {
    return value > low ? (value < high ? value : high) : low; // NaN gives `low`
}

static inline Vec3 vec3_add(Vec3 a, Vec3 b) {
    return (Vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline Vec3 vec3_sub(Vec3 a, Vec3 b) {
    return (Vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline Vec3 vec3_scale(Vec3 v, double factor) {
    return (Vec3){v.x * factor, v.y * factor, v.z * factor};
}

static inline Vec3 vec3_lerp(Vec3 from, Vec3 to, double t) {
    return vec3_add(from, vec3_scale(vec3_sub(to, from), t));
}

static inline double vec3_dot(Vec3 a, Vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Vec3 vec3_cross(Vec3 a, Vec3 b) {
    return (Vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vec3_length(Vec3 v) {
    return sqrt(vec3_dot(v, v));
}

// The zero vector has no direction, and stays zero.
static inline Vec3 vec3_unit(Vec3 v) {
    const double length = vec3_length(v);
    return length > 0 ? (Vec3){v.x / length, v.y / length, v.z / length} : (Vec3){0, 0, 0};
}

static inline bool vec3_is_finite(Vec3 v) {
    return isfinite(v.x) && isfinite(v.y) && isfinite(v.z);
}

static inline Vec3 vec3_from_float3(Float3 v) {
    return (Vec3){v.x, v.y, v.z};
}

static inline Float3 float3_from_vec3(Vec3 v) {
    return (Float3){(float)v.x, (float)v.y, (float)v.z};
}

static inline Vec4 vec4_point(Vec3 point) {
    return (Vec4){point.x, point.y, point.z, 1};
}

static inline Vec3 vec4_xyz(Vec4 v) {
    return (Vec3){v.x, v.y, v.z};
}

static inline double vec4_dot(Vec4 a, Vec4 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

static inline Vec4 vec4_lerp(Vec4 from, Vec4 to, double t) {
    return (Vec4){from.x + (to.x - from.x) * t, from.y + (to.y - from.y) * t,
                  from.z + (to.z - from.z) * t, from.w + (to.w - from.w) * t};
}
