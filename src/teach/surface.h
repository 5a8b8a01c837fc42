// The renderer's shading, for one point at a time. The ray caster and the stage views both use it.
//
// "Relative" space is world space with the eye's position taken away, so that a scene far from the
// world's origin loses no digits.
#pragma once

#include "pipeline/frame.h"
#include "raster/lighting.h"

typedef struct {
    const Draw *draw;
    Mat4 object_to_relative;
    Mat3 normal_matrix;
    bool mirrored;
} Surface;

typedef struct {
    Vec3 position, normal; // in relative space; the normal is zero if the mesh has none
    Vec2 uv;
    ColorAlpha color;
} SurfaceVertex;

typedef struct {
    Lamp lamps[FRAME_MAX_LIGHTS];
    size_t lamp_count;
    float ambient;
    Vec3 parallel_to_eye; // zero for a perspective camera
} SurfaceLights;

Surface surface_place(const Draw *draw, const Camera *camera);
SurfaceVertex surface_vertex(const Surface *surface, uint32_t vertex);
SurfaceVertex surface_blend(const SurfaceVertex corners[3], Vec3 weights);
// The unit normal on a triangle's front.
Vec3 surface_face_normal(const Surface *surface, const SurfaceVertex corners[3]);

void surface_lights_place(SurfaceLights *lights, const Frame *frame);
// Bit i of `shadowed` leaves lamp i out.
LightSum surface_light(const SurfaceLights *lights, const Material *material, Vec3 position,
                       Vec3 normal, uint64_t shadowed);
