// Which way a triangle faces, and when two faces count as one smooth surface.
#pragma once

#include <stddef.h>

#include "pipeline/frame/mesh.h"

// Points out of the front, and is twice as long as the triangle's area.
static inline Vec3 face_area_normal(const Mesh *mesh, size_t triangle) {
    const uint32_t *corners = &mesh->indices[triangle * 3];
    const Vec3 a = vec3_from_float3(mesh->positions[corners[0]]);
    const Vec3 b = vec3_from_float3(mesh->positions[corners[1]]);
    const Vec3 c = vec3_from_float3(mesh->positions[corners[2]]);
    return vec3_cross(vec3_sub(b, a), vec3_sub(c, a));
}

// A little is added to the angle. The sides of a twelve-sided prism meet at exactly 30 degrees, and
// round-off must not make some of those edges sharp and others smooth.
static inline double face_crease_cosine(double crease) {
    return crease + 1e-3 < PI ? cos(crease + 1e-3) : -2;
}

static inline bool float3_equal(Float3 a, Float3 b) {
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

static inline bool normal_is_missing(Float3 normal) {
    return float3_equal(normal, (Float3){0, 0, 0});
}
