// A frame's light, in the form that shading uses.
#pragma once

#include "pipeline/frame/frame.h"
#include "raster/shade/lights.h"

// What a Lighting points to. All zeros is empty.
typedef struct {
    PlacedLight lights[FRAME_MAX_LIGHTS];
    ReflectanceTable reflectance;
    bool has_reflectance;
} LightStore;

// For a space that has the eye at its origin, and is turned by `world_to_space`. There are no
// shadow or occlusion maps yet.
Lighting lighting_place(const Frame *frame, Mat3 world_to_space, LightStore *store);
