// Shares a frame's work among a renderer's threads. Each function returns false when memory runs
// out, or the work is cancelled.
#pragma once

#include "pipeline/driver/renderer_state.h"

bool dispatch_plan(Renderer *renderer, const Frame *frame, RenderOptions options, Target target);
// Draws what was planned last, and adds to the statistics.
bool dispatch_tiles(Renderer *renderer, RenderStats *stats);
// Both steps, for a map of depths: the frame's draws, seen through another camera.
bool dispatch_depth_map(Renderer *renderer, const Frame *frame, const Camera *camera,
                        Target target);
// Forgets what it held.
bool float_store_reserve(FloatStore *store, size_t count);
