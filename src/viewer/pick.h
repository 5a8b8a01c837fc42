// The point that the user clicked. It is kept as a place on a primitive, so it stays on its
// surface while the camera and the time move.
#pragma once

#include "scene/scene.h"
#include "teach/trace/trace.h"

// All zeros is nothing.
typedef struct {
    size_t draw;
    uint32_t object;
    Primitive kind;
    uint32_t primitive, primitive_count; // in the draw's mesh
    Vec3 weights;
} Pick;

// Takes the nearest surface that shows at the pixel, or else just beside it.
Pick pick_at(Renderer *renderer, const Frame *frame, Breakage breakage, int x, int y);

// Whether something is picked, and this frame has it. The functions below need that.
bool pick_is_in(const Pick *pick, const Frame *frame);

// The number that `hither trace --triangle` takes.
uint32_t pick_number(const Pick *pick, const Frame *frame);
// `frame` is the scene's last pose.
PointTrace pick_trace(const Pick *pick, const Scene *scene, const Frame *frame,
                      Convention convention);
