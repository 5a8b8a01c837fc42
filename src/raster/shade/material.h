// How a surface looks.
#pragma once

#include "raster/shade/color.h"
#include "raster/shade/texture.h"

typedef enum {
    SHADING_PHONG,   // lit at every pixel
    SHADING_GOURAUD, // lit at the vertices, and blended between them
    SHADING_FLAT,    // lit once for each triangle, with the triangle's own normal
    SHADING_UNLIT,
    SHADING_PBR,    // physically based: see brdf.h
    SHADING_SHADOW, // shows only the shadows that fall on it
} Shading;

typedef enum { FILTER_TRILINEAR, FILTER_BILINEAR, FILTER_NEAREST, FILTER_ANISOTROPIC } Filter;
typedef enum { WRAP_REPEAT, WRAP_CLAMP, WRAP_MIRROR } Wrap;
typedef enum { CULL_NONE, CULL_BACK, CULL_FRONT } Cull;

// A point's alpha is `opacity`, times the alphas of its vertex colour and texture.
typedef enum {
    ALPHA_BLEND,  // what lies behind shows through, where alpha is under 1
    ALPHA_CUTOUT, // a hole where the vertex and texture alpha is under `cutout`, else `opacity`
    ALPHA_IGNORE, // only `opacity` counts
} AlphaMode;

enum { MATERIAL_MAX_WIDTH = 256 };

// Each of a material's textures multiplies one of its values. The channels are those of glTF.
typedef enum {
    MAP_COLOR,
    MAP_EMISSION,
    MAP_NORMAL,              // in tangent space; green points the way that v grows
    MAP_OCCLUSION,           // red
    MAP_METALLIC_ROUGHNESS,  // blue and green
    MAP_SPECULAR,            // alpha
    MAP_SPECULAR_COLOR,      // and in its alpha, glossiness, if the material has that
    MAP_CLEARCOAT,           // red
    MAP_CLEARCOAT_ROUGHNESS, // green
    MAP_CLEARCOAT_NORMAL,
    MAP_TRANSMISSION, // red
    MAP_COUNT,
} MapKind;

// A texture, and how to read it.
typedef struct {
    const Texture *texture; // may be NULL
    Filter filter;
    Wrap wrap_u, wrap_v;
    bool uses_second_uvs, has_transform;
    float transform[2][3]; // from the mesh's (u, v, 1) to the texture's (u, v)
} TextureMap;

// The values of SHADING_PBR. Fractions run from 0 to 1.
typedef struct {
    float metallic, roughness;
    float occlusion_strength;
    float ior;
    float specular; // of what is not metal
    Color specular_color;
    // The older form: `specular_color` is the reflectance face on, and `roughness` is one minus
    // glossiness. `metallic`, `ior` and `specular` do not count.
    bool is_specular_glossiness;
    float clearcoat, clearcoat_roughness, clearcoat_normal_scale;
    float transmission; // as through thin glass
} PhysicalMaterial;

// Start from material_default.
typedef struct {
    Shading shading;
    Color color;
    Color specular; // this and the next are Blinn and Phong's
    float shininess;
    Color emission;
    float normal_scale;
    PhysicalMaterial physical;
    TextureMap maps[MAP_COUNT];
    Cull cull;
    bool is_shadowless; // casts none
    AlphaMode alpha_mode;
    float opacity;
    float cutout;
    float width; // of lines and points, in pixels, up to MATERIAL_MAX_WIDTH
} Material;

static inline Material material_default(void) {
    return (Material){.color = {1, 1, 1},
                      .shininess = 32,
                      .normal_scale = 1,
                      .physical = {.roughness = 0.5F,
                                   .occlusion_strength = 1,
                                   .ior = 1.5F,
                                   .specular = 1,
                                   .specular_color = {1, 1, 1},
                                   .clearcoat_normal_scale = 1},
                      .opacity = 1,
                      .width = 1};
}

static inline bool material_transmits(const Material *material) {
    return material->shading == SHADING_PBR && material->physical.transmission > 0;
}

// Whether a map holds sRGB colours. The others hold plain numbers.
static inline bool map_holds_color(MapKind kind) {
    return kind == MAP_COLOR || kind == MAP_EMISSION || kind == MAP_SPECULAR_COLOR;
}

static inline TexelEncoding map_encoding(MapKind kind) {
    return map_holds_color(kind) ? TEXELS_SRGB : TEXELS_LINEAR;
}

static inline bool cull_removes(Cull cull, bool back_facing) {
    return cull == (back_facing ? CULL_BACK : CULL_FRONT);
}
