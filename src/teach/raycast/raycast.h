// The other route to the same picture: one ray for each sample, in world space.
//
// There is no projection matrix, no clipping and no fill here. Only the shading is shared with the
// rasterizer, so each is a check on the other.
#pragma once

#include "pipeline/driver/renderer.h"

// Rays meet only triangles. True if the frame has lines or points, which will be left out.
bool raycast_leaves_out(const Frame *frame);

// Writes pixels as renderer_draw does, on `threads` threads (at least 1).
// Returns false when memory runs out.
bool raycast_draw(const Frame *frame, int threads, Pixel *pixels, size_t stride);
