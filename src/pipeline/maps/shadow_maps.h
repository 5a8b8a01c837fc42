// Draws the shadow maps of a frame's lights. Each is the same frame, seen from the light.
#pragma once

#include "pipeline/driver/dispatch.h"

// The renderer holds the frame's lights, placed. Returns false when memory runs out.
bool shadow_maps_draw(Renderer *renderer, const Frame *frame);
