// Perspective divide: clip space → normalized device coordinates (NDC).
//
// This is where distant things shrink. The view volume becomes a box, with x and y from -1 to 1.
// Planes stay flat, so NDC z can be blended straight across a triangle on the screen.
#pragma once

#include "math/wide_vec.h"

// w must be positive, as it is after clipping.
WIDE_INLINE WideVec3 divide(WideVec4 clip) {
    return wide3_scale(wide4_xyz(clip), 1.0F / clip.w);
}

// The same in double, for the numbers that traces print.
static inline Vec3 divide_point(Vec4 clip) {
    return vec3_scale(vec4_xyz(clip), 1 / clip.w);
}
