#include "math/geometry.h"

Vec3 geometry_direction(Vec3 v) {
    const double largest = fmax(fabs(v.x), fmax(fabs(v.y), fabs(v.z)));
    return largest > 0 ? vec3_unit((Vec3){v.x / largest, v.y / largest, v.z / largest}) : v;
}

Vec3 geometry_perpendicular(Vec3 v) {
    const Vec3 helper = fabs(v.y) <= fabs(v.x) + fabs(v.z) ? (Vec3){0, 1, 0} : (Vec3){1, 0, 0};
    return vec3_unit(geometry_reject(helper, v));
}

double geometry_angle_between(Vec3 a, Vec3 b) {
    // acos of the dot product would lose half the digits near 0 and π.
    return atan2(vec3_length(vec3_cross(a, b)), vec3_dot(a, b));
}

Vec3 geometry_project(Vec3 v, Vec3 direction) {
    const Vec3 unit = geometry_direction(direction);
    return vec3_scale(unit, vec3_dot(v, unit));
}

Vec3 geometry_reject(Vec3 v, Vec3 direction) {
    return vec3_sub(v, geometry_project(v, direction));
}

Vec3 geometry_reflect(Vec3 v, Vec3 normal) {
    return vec3_sub(v, vec3_scale(geometry_project(v, normal), 2));
}

double geometry_distance_to_line(Vec3 point, Vec3 on_line, Vec3 direction) {
    return vec3_length(geometry_reject(vec3_sub(point, on_line), direction));
}

double geometry_distance_to_plane(Vec3 point, Vec3 on_plane, Vec3 normal) {
    return vec3_dot(vec3_sub(point, on_plane), geometry_direction(normal));
}

Vec3 geometry_affine_combination(const Vec3 *points, const double *weights, size_t count) {
    Vec3 result = points[0];
    for (size_t i = 1; i < count; i++) {
        result = vec3_add(result, vec3_scale(vec3_sub(points[i], points[0]), weights[i]));
    }
    return result;
}

bool geometry_barycentric(Vec3 point, const Vec3 corners[3], double weights[3]) {
    const Vec3 normal =
        vec3_cross(vec3_sub(corners[1], corners[0]), vec3_sub(corners[2], corners[0]));
    const double whole = vec3_dot(normal, normal);
    if (!(whole > 0)) {
        return false;
    }
    // A corner's weight is the share of the area that lies between the point and the far side.
    for (int i = 0; i < 3; i++) {
        const Vec3 next = vec3_sub(corners[(i + 1) % 3], point);
        const Vec3 last = vec3_sub(corners[(i + 2) % 3], point);
        weights[i] = vec3_dot(vec3_cross(next, last), normal) / whole;
    }
    return true;
}
