// The light that arrives at a point: from lights, and from all around.
#pragma once

#include "raster/shade/brdf.h"
#include "raster/shade/environment.h"

typedef struct ShadowMap ShadowMap;
typedef struct OcclusionMaps OcclusionMaps;

// A light, in the space that shading works in.
typedef struct {
    bool is_point; // or a spot
    Float3 place;  // a point light's position, or the unit direction toward a distant one
    Color power;   // colour × intensity
    bool is_spot, falls_off;
    Float3 axis; // the way that a spot light travels
    // Take a cosine from that axis to 0 at the outer cone, 1 at the inner.
    float cone_scale, cone_offset;
    float inverse_range_squared;
    uint64_t bit; // stands for it in a set of lights
    bool casts_shadows;
    const ShadowMap *shadow_map; // NULL if the caller finds the shadows by itself
} PlacedLight;

// The way to the eye from the picture's corner, and its change from pixel to pixel. In a parallel
// view it does not change.
typedef struct {
    float x, y, per_x, per_y;
} EyeRays;

// The light of a frame.
typedef struct {
    const PlacedLight *lights;
    int light_count;
    bool needs_position; // some light is a point, or there are shadows or occlusion
    bool has_shadows;
    float ambient;
    const Environment *environment; // may be NULL
    Mat3Float to_environment;
    float environment_intensity;
    const ReflectanceTable *reflectance; // filled if some material is physical
    bool has_occlusion;
    const OcclusionMaps *occlusion; // NULL if the caller finds it by itself
    float exposure;
    bool is_exposed, is_tone_mapped; // the first is false for an exposure of 1
    EyeRays rays;                    // in eye space, for the rasterizer alone
} Lighting;

typedef struct {
    WideVec3 position;
    WideVec3 normal, to_eye; // unit
} SurfacePoint;

WIDE_INLINE WideVec3 wide_color(Color color) {
    return wide3((Float3){color.r, color.g, color.b});
}

static inline EyeRays eye_rays_moved(EyeRays rays, int32_t left, int32_t top) {
    return (EyeRays){rays.x + rays.per_x * (float)left, rays.y + rays.per_y * (float)top,
                     rays.per_x, rays.per_y};
}

WIDE_INLINE WideVec3 eye_rays_at(EyeRays rays, WideFloat x, WideFloat y) {
    return (WideVec3){rays.x + rays.per_x * x, rays.y + rays.per_y * y, wide_float(-1)};
}

WIDE_INLINE WideVec3 light_direction(const PlacedLight *light, WideVec3 position) {
    return light->is_point ? wide3_unit(wide3_sub(wide3(light->place), position))
                           : wide3(light->place);
}

// The share of its power that a spot's cone and the distance leave a light, as glTF has it.
WIDE_INLINE WideFloat light_attenuation(const PlacedLight *light, WideVec3 position) {
    const WideVec3 from_light = wide3_sub(position, wide3(light->place));
    WideFloat share = wide_float(1);
    if (light->is_spot) {
        const WideFloat cosine = wide3_dot(wide3_unit(from_light), wide3(light->axis));
        const WideFloat inside = wide_clamp(cosine * light->cone_scale + light->cone_offset, 0, 1);
        share = inside * inside;
    }
    if (light->falls_off) {
        const WideFloat squared = wide3_dot(from_light, from_light);
        const WideFloat of_range = squared * light->inverse_range_squared;
        share *= wide_clamp(1.0F - of_range * of_range, 0, 1) / (squared + 1e-20F);
    }
    return share;
}

// Whether the light from all around is just `ambient`, everywhere.
static inline bool lighting_is_even(const Lighting *lighting) {
    return !lighting->environment && !lighting->has_occlusion;
}

// The light from all around, ambient included, that a surface mirrors from about `direction`. At a
// roughness of 1, that is what a matt surface with this normal shows.
static inline WideVec3 lighting_around(const Lighting *lighting, WideVec3 direction,
                                       WideFloat roughness) {
    const WideVec3 ambient = wide3_all(wide_float(lighting->ambient));
    if (!lighting->environment) {
        return ambient;
    }
    const WideVec3 turned = wide_mat3_apply(&lighting->to_environment, direction);
    return wide3_add_scaled(ambient, environment_radiance(lighting->environment, turned, roughness),
                            wide_float(lighting->environment_intensity));
}

// The way that a mirror sends the line of sight.
WIDE_INLINE WideVec3 direction_reflected(WideVec3 to_eye, WideVec3 normal) {
    return wide3_sub(wide3_scale(normal, 2.0F * wide3_dot(normal, to_eye)), to_eye);
}
