// The steps of shading that find how much of the light gets to a surface, whatever its material.
#pragma once

#include "raster/shade/occlusion.h"
#include "raster/shade/paint.h"

// A normal map does not move the surface that the shadow map shows.
WIDE_INLINE SurfacePoint fragment_smooth_point(const Fragment *at, const Style *style) {
    return (SurfacePoint){at->point.position, fragment_smooth_normal(at, style), at->point.to_eye};
}

WIDE_INLINE void arrival_past_shadows(Fragments *fragments, const PlacedLight *light,
                                      bool is_point) {
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        if (!(at->shadows.known & light->bit)) {
            const SurfacePoint point = fragment_smooth_point(at, &fragments->style);
            shadow_aim(&at->shadow, light, is_point, &point, wide_int(SHADOW_MAP_END));
        }
    }
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        if (at->shadows.known & light->bit) {
            at->reaching = wide_float(at->shadows.lit & light->bit ? 1 : 0);
            continue;
        }
        const SurfacePoint point = fragment_smooth_point(at, &fragments->style);
        shadow_prefetch(&at->shadow, light->shadow_map);
        at->reaching = shadow_read(&at->shadow, light, &point);
    }
}

// Sets `reaching`. Returns false, and does not, for a light that arrives everywhere in full.
static inline bool arrival_of_light(Fragments *fragments, const PlacedLight *light) {
    const bool fades = light->is_spot || light->falls_off;
    if (light->shadow_map && light->is_point) {
        arrival_past_shadows(fragments, light, true);
    } else if (light->shadow_map) {
        arrival_past_shadows(fragments, light, false);
    }
    if (fades) {
        for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
            const WideFloat share = light_attenuation(light, at->point.position);
            at->reaching = light->shadow_map ? at->reaching * share : share;
        }
    }
    return fades || light->shadow_map;
}

// Sets `unoccluded`.
static inline void arrival_from_around(Fragments *fragments) {
    const float strength = fragments->style.material->physical.occlusion_strength;
    const OcclusionMaps *maps = fragments->lighting->occlusion;
    const bool textured = paint_map(fragments, MAP_OCCLUSION);
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        const WideFloat baked = textured ? 1.0F + strength * (at->texel.x - 1.0F) : wide_float(1);
        WideFloat found = wide_float(1 - fragments->occluded);
        if (maps && maps->ground && fragments->style.material->shading == SHADING_SHADOW) {
            found = occlusion_of_ground(maps, at->point.position);
        } else if (maps) {
            found = occlusion_unoccluded(maps, at->point.position);
        }
        at->unoccluded = wide_min(baked, found); // the two would see the same creases
    }
}

// For SHADING_SHADOW: black, and as opaque as the share of its light that is lost.
static inline void arrival_show_shadows(Fragments *fragments) {
    const Lighting *lighting = fragments->lighting;
    arrival_from_around(fragments);
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        at->offered = wide3_greatest(lighting_around(lighting, at->point.normal, wide_float(1)));
        at->received = at->offered * at->unoccluded;
    }
    for (int i = 0; i < lighting->light_count; i++) {
        const PlacedLight *light = &lighting->lights[i];
        const bool varies = arrival_of_light(fragments, light);
        const float passing = fragments->blocked >> i & 1 ? 0 : 1;
        for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
            const WideFloat facing =
                wide3_dot(at->point.normal, light_direction(light, at->point.position));
            const WideFloat power =
                wide3_greatest(wide_color(light->power)) * wide_max(facing, wide_float(0));
            at->offered += power * light_attenuation(light, at->point.position);
            at->received += (varies ? power * at->reaching : power) * passing;
        }
    }
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        const WideFloat lost = wide_clamp((at->offered - at->received) / at->offered, 0, 1);
        at->result->color = wide3_all(wide_float(0));
        at->result->alpha *= lost;
    }
}
