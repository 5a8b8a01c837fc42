// Cuts a concave outline into triangles by clipping ears. An ear is a convex corner whose triangle
// holds no other part of the outline, and every outline that does not cross itself has one.
#pragma once

#include <stdint.h>

#include "math/vec.h"

// `outline` runs counter-clockwise, and may touch itself, as it does on the way to a hole. Writes
// count - 2 triangles, as numbers of its points. An outline that crosses itself has no one right
// answer, and gets some answer in good time. False when memory runs out.
bool ears_clip(const Vec2 *outline, uint32_t count, uint32_t *triangles);
