// Divide: clip space → image space.
//
// This is where distant things shrink. The view volume becomes a box, with x and y from -1 to 1.
// Planes stay flat, so image z can be blended straight across a triangle on the screen.
#pragma once

#include "math/vec.h"

// w must be positive, as it is after clipping.
static inline Vec3 divide_point(Vec4 clip_position) {
    return vec3_scale(vec4_xyz(clip_position), 1 / clip_position.w);
}
