// A draw's vertices and the lights, made ready for shading one fragment at a time. The ray caster
// and the stage views both use it.
//
// "Relative" space is world space with the eye's position taken away, so that a scene far from the
// world's origin loses no digits.
#pragma once

#include "pipeline/driver/lighting.h"
#include "raster/5_shade.h"

typedef struct {
    const Draw *draw;
    Mat4 object_to_relative;
    Mat3 normal_matrix;
    bool mirrored;
} Surface;

typedef struct {
    Vec3 position; // in relative space
    Vec3 normal;   // of any length; zero if there is none
    Vec2 uv, second_uv;
    Vec4 tangent; // zero if there is none
    ColorAlpha color;
    bool blends_in_srgb;
} SurfaceVertex;

// It points into itself, so it must not be copied.
typedef struct {
    LightStore store;
    Lighting lighting;
    Vec3 parallel_to_eye; // zero for a perspective camera
} SurfaceLights;

Surface surface_place(const Draw *draw, const Camera *camera);
SurfaceVertex surface_vertex(const Surface *surface, uint32_t vertex);
SurfaceVertex surface_blend(const SurfaceVertex corners[3], Vec3 weights);
// The unit normal on a triangle's front.
Vec3 surface_face_normal(const Surface *surface, const SurfaceVertex corners[3]);

void surface_lights_place(SurfaceLights *lights, const Frame *frame);
// `uvs` and `normal_change` are left for the caller to give.
Fragment surface_fragment(const SurfaceLights *lights, const SurfaceVertex *vertex);
// Bit i of `blocked` is set if light i does not reach it, and `occluded` is as in Fragments.
Shaded surface_shade(const SurfaceLights *lights, Style style, Fragment fragment, uint64_t blocked,
                     float occluded);
SurfacePoint surface_point(const SurfaceLights *lights, const SurfaceVertex *vertex);
