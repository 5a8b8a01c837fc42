// The renderer's shading, for one point at a time. The ray caster and the stage views both use it.
//
// "Relative" space is world space with the eye's position taken away, so that a scene far from the
// world's origin loses no digits.
#pragma once

#include "pipeline/frame/frame.h"
#include "raster/shade/lighting.h"

typedef struct {
    const Draw *draw;
    Mat4 object_to_relative;
    Mat3 normal_matrix;
    bool mirrored;
} Surface;

typedef struct {
    Vec3 position; // in relative space
    Vec3 normal;   // of any length; zero if there is none
    Vec2 uv;
    ColorAlpha color;
} SurfaceVertex;

typedef struct {
    PlacedLight lights[FRAME_MAX_LIGHTS];
    size_t light_count;
    uint64_t with_shadows; // a bit for each light that casts them
    float ambient;
    Vec3 parallel_to_eye; // zero for a perspective camera
} SurfaceLights;

Surface surface_place(const Draw *draw, const Camera *camera);
SurfaceVertex surface_vertex(const Surface *surface, uint32_t vertex);
SurfaceVertex surface_blend(const SurfaceVertex corners[3], Vec3 weights);
// The unit normal on a triangle's front.
Vec3 surface_face_normal(const Surface *surface, const SurfaceVertex corners[3]);

void surface_lights_place(SurfaceLights *lights, const Frame *frame);
// Bit i of `chosen` chooses light i.
void surface_light_add(LightSum *sum, const SurfaceLights *lights, const Material *material,
                       const SurfaceVertex *point, uint64_t chosen);
