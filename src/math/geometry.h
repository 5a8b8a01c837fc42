// Small constructions on points, vectors, lines and planes.
// Directions and normals may have any length.
#pragma once

#include <stddef.h>

#include "math/vec.h"

// As vec3_unit, also for a vector so long or short that its square is beyond a double.
Vec3 geometry_direction(Vec3 v);
// Some unit vector at right angles to `v`, which is not zero.
Vec3 geometry_perpendicular(Vec3 v);
// From 0 to π.
double geometry_angle_between(Vec3 a, Vec3 b);

// The part of `v` that lies along `direction`, and the part that is left.
Vec3 geometry_project(Vec3 v, Vec3 direction);
Vec3 geometry_reject(Vec3 v, Vec3 direction);
// The image of `v` in a mirror with that normal.
Vec3 geometry_reflect(Vec3 v, Vec3 normal);

double geometry_distance_to_line(Vec3 point, Vec3 on_line, Vec3 direction);
// Negative behind the plane.
double geometry_distance_to_plane(Vec3 point, Vec3 on_plane, Vec3 normal);

// The weights add up to 1, which makes the result the same wherever the origin is.
Vec3 geometry_affine_combination(const Vec3 *points, const double *weights, size_t count);
// The weights whose affine combination of the corners is the point, or its foot in their plane.
// False if the triangle has no area.
bool geometry_barycentric(Vec3 point, const Vec3 corners[3], double weights[3]);
