// A fragment is one primitive at one pixel: all that shading is given, and what it finds.
//
// Shading is a long chain in which each result waits for the one before. So each step is a short
// loop over a list of fragments, and the processor works on one while another waits.
#pragma once

#include "raster/shade/lighting.h"
#include "raster/shade/sampler.h"
#include "raster/shade/shadow.h"

// A material as it applies to one mesh: the steps that shading takes, and those it skips.
typedef struct {
    const Material *material;
    Gloss gloss;
    uint32_t maps; // a bit for each MapKind that counts
    bool lit, glossy, tinted, transparent, physical, emits;
    bool tint_is_srgb;    // while it is interpolated
    bool lit_at_vertices; // by all lights but those with shadows, which are always lit by the pixel
    bool needs_position, needs_tangent, needs_second_uv, needs_w;
    bool is_plain; // it needs no more than a normal and one set of uvs
} Style;

// Linear light, with an alpha that is not multiplied in.
typedef struct {
    WideVec3 color;
    WideFloat alpha;
    WideVec3 through; // the share of the light from behind that glass lets pass; for glass alone
} Shaded;

// What a physical material comes to at one point.
typedef struct {
    WideVec3 diffuse;             // colour, before the mirrored share is taken out
    WideVec3 metal, dielectric;   // F of each, face on
    WideFloat dielectric_edge_on; // a metal's is 1
    WideFloat metallic, roughness, n_dot_v;
    WideVec3 gathered; // the light from all around, as a matt surface has it
    WideVec3 coat_normal;
    WideFloat coat, coat_roughness; // `coat` is the share of light that the clearcoat mirrors
} PhysicalPoint;

// Sets of lights: those whose shadows need no lookup, and of those, the ones that arrive in full.
typedef struct {
    uint64_t known, lit;
} KnownShadows;

typedef struct Pixels Pixels;

// WIDTH fragments. Only the values that their style asks for are given.
typedef struct {
    Shaded *result;
    const Pixels *pixels; // for the rasterizer alone, like the next two
    KnownShadows shadows;
    WideFloat w;
    SurfacePoint point;
    TextureFootprint uvs[2];
    WideVec4 vertex_color;
    LightSum vertex_light;
    WideVec4 tangent;        // as in Mesh, with any length
    WideFloat normal_change; // from one pixel to the next

    TexturePoint texture_point;
    TextureTaps taps;
    WideVec4 texel;         // of the map read last
    WideVec4 base;          // material colour × vertex colour × texture, and the last two's alpha
    WideVec3 smooth_normal; // before the normal map, if there is one
    WideFloat unoccluded;   // the share of the light from all around that arrives
    WideFloat reaching;     // the share of one light's power that arrives
    WideFloat offered, received; // all the light without shadows, and with them
    ShadowLookup shadow;
    LightAngles angles;
    PhysicalPoint physical;
    WideFloat spacing;
} Fragment;

_Static_assert(sizeof(Fragment) % 512 != 0, "a field of every fragment would share a cache set");

// Fragments with one style.
typedef struct {
    Fragment *items, *end;
    Style style;
    const Lighting *lighting;
    // For a caller that finds these by itself:
    uint64_t blocked; // a bit for each light that does not reach them
    float occluded;   // the share of the light from all around that does not
} Fragments;

static inline bool style_has(const Style *style, MapKind kind) {
    return style->maps >> kind & 1;
}

WIDE_INLINE WideVec3 fragment_smooth_normal(const Fragment *at, const Style *style) {
    return style->needs_tangent ? at->smooth_normal : at->point.normal;
}

static inline bool color_is_black(Color color) {
    return color.r + color.g + color.b <= 0;
}

// With no `lighting`, only the base colour and alpha are wanted.
static inline void style_choose_maps(Style *style, const Lighting *lighting) {
    const MapKind last = style->physical ? MAP_TRANSMISSION
                         : style->lit    ? MAP_NORMAL
                         : lighting      ? MAP_EMISSION
                                         : MAP_COLOR;
    for (MapKind kind = MAP_COLOR; kind <= last; kind++) {
        const TextureMap *map = &style->material->maps[kind];
        style->maps |= (uint32_t)(map->texture != NULL) << kind;
        style->needs_second_uv |= map->texture && map->uses_second_uvs;
    }
    style->needs_tangent = style_has(style, MAP_NORMAL) || style_has(style, MAP_CLEARCOAT_NORMAL);
}

// `lighting` is NULL where only alpha matters.
static inline Style style_create(const Material *material, bool tinted, bool has_normal,
                                 const Lighting *lighting) {
    const Shading shading = material->shading;
    Style style = {
        .material = material,
        .lit = lighting && has_normal && shading != SHADING_UNLIT,
        .glossy = !color_is_black(material->specular),
        .emits = lighting && !color_is_black(material->emission),
        .tinted = tinted,
        .transparent = true,
        .gloss = gloss_from_shininess(material->shininess),
    };
    style.physical = style.lit && shading == SHADING_PBR;
    style_choose_maps(&style, lighting);
    style.lit_at_vertices = style.lit && !style.needs_tangent &&
                            (shading == SHADING_GOURAUD || shading == SHADING_FLAT);
    style.needs_position = style.lit && lighting->needs_position;
    style.is_plain = !(style.physical || tinted || style.needs_position || style.lit_at_vertices ||
                       style.needs_tangent || style.needs_second_uv);
    style.needs_w = style.maps || !style.is_plain;
    return style;
}
