// The steps of shading that find how much of the light gets to a surface, whatever its material.
#pragma once

#include "raster/shade/paint.h"
#include "raster/shade/shadow.h"

// Sets `reaching`. Returns false, and does not, for a light that arrives everywhere in full.
static inline bool arrival_of_light(Fragments *fragments, const PlacedLight *light) {
    const bool fades = light->is_spot || light->falls_off;
    if (light->shadow_map) {
        for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
            const SurfacePoint point = {at->point.position, at->smooth_normal, at->point.to_eye};
            at->reaching = shadow_unshadowed(light, &point);
        }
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
    const bool textured = paint_map(fragments, MAP_OCCLUSION);
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        const WideFloat baked = textured ? 1.0F + strength * (at->texel.x - 1.0F) : wide_float(1);
        at->unoccluded = wide_min(baked, wide_float(1 - fragments->occluded));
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
