// A fragment is one primitive at one pixel: all that shading is given, and what it finds.
//
// Shading is a long chain in which each result waits for the one before. So each step is a short
// loop over a list of fragments, and the processor works on one while another waits.
#pragma once

#include "raster/shade/lighting.h"
#include "raster/shade/sampler.h"

// A material as it applies to one mesh: the steps that shading takes, and those it skips.
typedef struct {
    const Material *material;
    Gloss gloss;
    bool lit, glossy, textured, tinted, transparent;
    bool lit_at_vertices; // by all lights but those with shadows, which are always lit by the pixel
    bool needs_position, needs_w;
} Style;

// Linear light, with an alpha that is not multiplied in.
typedef struct {
    WideVec3 color;
    WideFloat alpha;
} Shaded;

typedef struct Pixels Pixels;

// WIDTH fragments. Only the values that their style asks for are given.
typedef struct {
    Shaded *result;
    const Pixels *pixels; // for the rasterizer alone, like `w`
    WideFloat w;
    SurfacePoint point;
    TextureFootprint uv;
    WideVec4 vertex_color;
    LightSum vertex_light;

    TexturePoint texture_point;
    TextureTaps taps;
    WideVec4 base; // material colour × vertex colour × texture, and the last two's alpha
    LightAngles angles;
    WideFloat unshadowed;
} Fragment;

// Fragments with one style.
typedef struct {
    Fragment *items, *end;
    Style style;
    const Lighting *lighting;
    uint64_t blocked; // a bit for each light that the caller has found not to reach them
} Fragments;

// `lighting` is NULL for a surface that is not to be lit.
static inline Style style_create(const Material *material, bool tinted, const Lighting *lighting) {
    Style style = {
        .material = material,
        .lit = lighting && material->shading != SHADING_UNLIT,
        .glossy = material->specular.r + material->specular.g + material->specular.b > 0,
        .textured = material->maps[MAP_COLOR].texture != NULL,
        .tinted = tinted,
        .transparent = true,
        .gloss = gloss_from_shininess(material->shininess),
    };
    style.lit_at_vertices = style.lit && material->shading != SHADING_PHONG;
    style.needs_position = style.lit && lighting->needs_position;
    style.needs_w = style.textured || tinted || style.needs_position || style.lit_at_vertices;
    return style;
}
