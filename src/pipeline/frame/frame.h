// All that the pipeline knows of a scene: one moment, as a flat list of things to draw.
#pragma once

#include <stddef.h>

#include "math/mat.h"
#include "pipeline/frame/camera.h"
#include "pipeline/frame/mesh.h"
#include "raster/shade/material.h"

enum {
    FRAME_MAX_SIDE = 16384,
    FRAME_MAX_LIGHTS = 64,
    FRAME_MAX_PRIMITIVES = 2000000000, // counting every instance
};

typedef enum { LIGHT_DIRECTIONAL, LIGHT_POINT } LightKind;

typedef struct {
    LightKind kind;
    Vec3 world_direction; // the way a directional light travels; not zero
    Vec3 world_position;  // of a point light, which does not fade with distance
    Color color;
    double intensity;
    bool shadows; // only a directional light casts them
} Light;

// One mesh, placed once. Of two equal depths, the earlier draw wins.
typedef struct {
    const Mesh *mesh;
    const Material *material;
    Mat4 object_to_world;
    uint32_t object;          // the caller's number for it, which the id pass shows
    uint32_t first_primitive; // the caller's number for the mesh's first primitive in that object
} Draw;

typedef struct {
    int width, height;
    int samples;           // 1, 4 or 16
    ColorAlpha background; // alpha 0 is transparent
    Camera camera;
    double ambient;
    const Light *lights;
    size_t light_count;
    const Draw *draws;
    size_t draw_count;
} Frame;

// A shadow is all or nothing: either side of a triangle casts one, where it is this opaque.
#define SHADOW_LEAST_ALPHA 0.5F

static inline bool draw_casts_shadow(const Draw *draw) {
    return draw->mesh->primitive == PRIMITIVE_TRIANGLES && draw->mesh->primitive_count > 0 &&
           draw->material->opacity >= SHADOW_LEAST_ALPHA;
}
