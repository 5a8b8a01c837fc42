// One draw's triangles, as rays meet them.
#pragma once

#include "teach/raycast/hierarchy.h"
#include "teach/surface.h"

typedef struct {
    Surface surface;
    // A ray is taken into object space to meet the mesh there. A matrix with no inverse allows no
    // such thing, and its triangles are arranged in relative space instead.
    bool is_flattened;
    Mat4 relative_to_object;
    Hierarchy own_triangles; // empty where another draw of the same mesh has them
    const Hierarchy *triangles;
} RayObject;

static inline Vec3 ray_object_corner(const RayObject *object, uint32_t triangle, uint32_t corner) {
    const Mesh *mesh = object->surface.draw->mesh;
    const Vec3 position = mesh_object_position(mesh, mesh_corner(mesh, triangle, corner));
    return object->is_flattened ? mat4_apply_point(object->surface.object_to_relative, position)
                                : position;
}
