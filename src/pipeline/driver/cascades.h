// Chooses where a light's shadow map looks, so that its texels are spent where shadows are seen.
#pragma once

#include "pipeline/frame/frame.h"
#include "raster/shade/shadow.h"

typedef struct {
    Camera cameras[SHADOW_MAX_CASCADES]; // parallel, square, and looking along the light
    int count;                           // 0 if no shadow can be in view
} Cascades;

Cascades cascades_fit(const Frame *frame, Vec3 world_direction, int size);

// How points in the frame's eye space find their place in one camera's picture.
Cascade cascade_from_camera(const Frame *frame, const Camera *light_camera);
