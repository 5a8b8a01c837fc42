// How a surface looks.
#pragma once

#include "raster/shade/color.h"
#include "raster/shade/texture.h"

typedef enum {
    SHADING_PHONG,   // lit at every pixel
    SHADING_GOURAUD, // lit at the vertices, and blended between them
    SHADING_FLAT,    // lit once for each triangle, with the triangle's own normal
    SHADING_UNLIT,
} Shading;

typedef enum { FILTER_TRILINEAR, FILTER_BILINEAR, FILTER_NEAREST } Filter;
typedef enum { WRAP_REPEAT, WRAP_CLAMP, WRAP_MIRROR } Wrap;
typedef enum { CULL_NONE, CULL_BACK, CULL_FRONT } Cull;

// A point's alpha is `opacity`, times the alphas of its vertex colour and texture.
typedef enum {
    ALPHA_BLEND,  // what lies behind shows through, where alpha is under 1
    ALPHA_CUTOUT, // a hole where the vertex and texture alpha is under `cutout`, else `opacity`
    ALPHA_IGNORE, // only `opacity` counts
} AlphaMode;

enum { MATERIAL_MAX_WIDTH = 256 };

// What each of a material's textures stands for.
typedef enum { MAP_COLOR, MAP_COUNT } MapKind;

// A texture, and how to read it.
typedef struct {
    const Texture *texture; // may be NULL
    Filter filter;
    Wrap wrap_u, wrap_v;
} TextureMap;

typedef struct {
    Shading shading;
    Color color;
    Color specular;
    float shininess;
    TextureMap maps[MAP_COUNT];
    Cull cull;
    AlphaMode alpha_mode;
    float opacity;
    float cutout;
    float width; // of lines and points, in pixels, up to MATERIAL_MAX_WIDTH
} Material;

static inline Material material_default(void) {
    return (Material){.color = {1, 1, 1}, .shininess = 32, .opacity = 1, .width = 1};
}

static inline bool cull_removes(Cull cull, bool back_facing) {
    return cull == (back_facing ? CULL_BACK : CULL_FRONT);
}
