// What shading needs to know about the visible primitives of one tile.
#pragma once

#include "raster/shade/lighting.h"
#include "raster/shade/material.h"

// Values that vary across a primitive, in groups of four. Vectors are in eye space.
typedef enum {
    VARYING_NORMAL, // its fourth value is 1, which gives 1/w
    VARYING_UV,
    VARYING_COLOR,
    VARYING_POSITION,
    VARYING_DIFFUSE, // the light found at the vertices, for flat and Gouraud shading
    VARYING_SPECULAR,
    VARYING_COUNT,
} Varying;

// Four values divided by w, each as a plane over the tile's pixels.
typedef struct {
    float at_corner[4], per_x[4], per_y[4];
} Planes;

// A material as it applies to one mesh: the steps that shading takes, and those it skips.
typedef struct {
    const Material *material;
    Gloss gloss;
    bool lit, glossy, textured, tinted, transparent;
    bool lit_at_vertices; // by all lights but those with shadows, which are always lit by the pixel
    bool needs_position;
} Style;

typedef struct {
    Planes *planes[VARYING_COUNT]; // by slot
    int32_t *style_numbers;        // by slot
    Style *styles;
    int32_t style_count, capacity;

} Surfaces;

// The light of a frame, in eye space.
typedef struct {
    const PlacedLight *lights;
    int light_count;
    bool needs_position; // some light is a point, or casts shadows
    float ambient;
    // The way to the eye from the picture's corner, and its change from pixel to pixel. In a
    // parallel view it does not change.
    Float3 to_eye;
    float to_eye_per_x, to_eye_per_y;
} Lighting;

// Makes room for `count` slots, and may forget the contents. Returns false when memory runs out.
bool surfaces_reserve(Surfaces *surfaces, int32_t count);
void surfaces_free(Surfaces *surfaces);
