// Round things, made by spinning a profile about the y axis.
#pragma once

#include "mesh/builder.h"

// x is the distance from the axis.
typedef struct {
    Vec2 position, normal;
} ProfilePoint;

typedef struct {
    uint32_t segments; // around the axis
    Mat3 turn;         // a rotation, applied to the result
    bool has_color;
    ColorAlpha color;
} Lathe;

// The profile runs counter-clockwise around the solid: up its outside. A texture wraps around once,
// with its middle toward +z, and v follows the profile.
bool lathe_add_band(MeshBuilder *builder, const Lathe *lathe, const ProfilePoint *profile,
                    uint32_t count);
// A straight band, such as the side of a cylinder or a cone.
bool lathe_add_side(MeshBuilder *builder, const Lathe *lathe, Vec2 from, Vec2 to);
// A flat disc or ring, facing down if it runs outward. A texture lies flat on it.
bool lathe_add_cap(MeshBuilder *builder, const Lathe *lathe, Vec2 from, Vec2 to);
