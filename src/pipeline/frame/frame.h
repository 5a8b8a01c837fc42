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

typedef enum { LIGHT_DIRECTIONAL, LIGHT_POINT, LIGHT_SPOT } LightKind;

typedef struct {
    LightKind kind;
    Vec3 world_direction; // the way that a directional or spot light travels; not zero
    Vec3 world_position;  // of a point or spot light
    Color color;
    double intensity; // 1 shows a white matt surface, face on, as white
    bool shadows;
    bool falls_off;                  // with the square of the distance; `intensity` holds at 1
    double range;                    // at which one that falls off has faded out; 0 for never
    double inner_angle, outer_angle; // radians from a spot's axis, between which it fades out
} Light;

typedef struct Environment Environment;

// Light from all around.
typedef struct {
    const Environment *environment; // may be NULL
    double intensity;
    Mat3 world_to_environment; // a rotation
    bool is_background;
} Surroundings;

typedef enum { TONE_NONE, TONE_NEUTRAL } Tone;

// One mesh, placed once. Of two equal depths, the earlier draw wins.
typedef struct {
    const Mesh *mesh;
    const Material *material;
    Mat4 object_to_world;
    uint32_t object;          // the caller's number for it, which the id pass shows
    uint32_t first_primitive; // the caller's number for the mesh's first primitive in that object
} Draw;

// One more draw, just past the last, which only a picture in colour shows. It is no part of what is
// framed, counted or traced.
typedef struct {
    bool is_present;
    double near, far; // the camera's, widened to hold it
} Ground;

typedef struct {
    int width, height;
    int samples;           // 1, 4 or 16
    ColorAlpha background; // alpha 0 is transparent
    Camera camera;
    double ambient;
    Surroundings surroundings;
    bool occlusion;  // darkens ambient and surrounding light in creases
    double exposure; // multiplies all light; 0 stands for 1
    Tone tone;
    const Light *lights;
    size_t light_count;
    const Draw *draws;
    size_t draw_count;
    Ground ground;
} Frame;

static inline Frame frame_with_ground(Frame frame) {
    if (frame.ground.is_present) {
        frame.draw_count++;
        frame.camera.near = frame.ground.near;
        frame.camera.far = frame.ground.far;
        frame.ground.is_present = false;
    }
    return frame;
}

static inline bool frame_shows_environment(const Frame *frame) {
    return frame->surroundings.environment && frame->surroundings.is_background;
}

// A shadow is all or nothing: either side of a triangle casts one, where it is this opaque.
#define SHADOW_LEAST_ALPHA 0.5F

static inline bool draw_casts_shadow(const Draw *draw) {
    const Material *material = draw->material;
    const bool is_clear =
        material_transmits(material) && material->physical.transmission > SHADOW_LEAST_ALPHA;
    return draw->mesh->primitive == PRIMITIVE_TRIANGLES && draw->mesh->primitive_count > 0 &&
           material->opacity >= SHADOW_LEAST_ALPHA && material->shading != SHADING_SHADOW &&
           !material->is_shadowless && !is_clear;
}

static inline bool draw_catches_shadow(const Draw *draw) {
    return draw->mesh->primitive == PRIMITIVE_TRIANGLES && draw->mesh->primitive_count > 0 &&
           draw->material->shading == SHADING_SHADOW;
}
