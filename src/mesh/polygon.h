// Cuts a face into triangles that cover the inside of its outline, and keep its front.
#pragma once

#include <stdint.h>

#include "math/vec.h"

// The face has `count` corners, three or more, which are numbers of `positions`. Writes count - 2
// triangles, as places in `corners`. A convex face becomes a fan from corner 0.
// False when memory runs out.
bool polygon_triangulate(const Vec3 *positions, const uint32_t *corners, uint32_t count,
                         uint32_t *triangles);
