// Draws the pictures that ambient occlusion reads: see raster/shade/occlusion.h.
#pragma once

#include "pipeline/driver/dispatch.h"

// Does nothing for a frame without occlusion. Returns false when memory runs out.
bool occlusion_maps_draw(Renderer *renderer, const Frame *frame);
