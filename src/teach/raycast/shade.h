// The colour of a triangle that a ray has met.
#pragma once

#include "teach/raycast/world.h"

typedef struct {
    const Frame *frame;
    RayWorld world;
    SurfaceLights lights;
} RayScene;

// Neighbouring rays tell how large a texel looks. They are this many to a pixel: near a horizon,
// the size changes too much over a whole one.
enum { NEIGHBOURS_PER_PIXEL = 256 };

// Through a pixel's centre, and just beside it.
typedef struct {
    Ray centre, right, below;
} PixelRays;

// `ray` found the hit. As in the rasterizer, the colour is that of the triangle's plane at the
// pixel's centre. A culled face or a hole has alpha 0.
Shaded raycast_shade(const RayScene *scene, const PixelRays *pixel, Ray ray, const Hit *hit);
