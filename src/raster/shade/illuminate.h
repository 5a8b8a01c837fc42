// The steps of shading that add up the light, by the formula of lighting.h.
#pragma once

#include "raster/shade/arrival.h"

// What Gouraud and flat shading find at a vertex, to be blended across the triangle.
static inline LightSum illuminate_vertex(const Lighting *lighting, const Style *style,
                                         SurfacePoint point) {
    LightSum sum = light_ambient(lighting_is_even(lighting) ? lighting->ambient : 0);
    for (int i = 0; i < lighting->light_count; i++) {
        const PlacedLight *light = &lighting->lights[i];
        if (!light->casts_shadows) {
            light_add(&sum, light, &point, style->glossy ? &style->gloss : NULL,
                      light_attenuation(light, point.position));
        }
    }
    return sum;
}

// Starts each colour as its base times `brightness`.
WIDE_INLINE void illuminate_evenly(Fragments *fragments, float brightness) {
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        at->result->color = wide3_scale(wide4_xyz(at->base), wide_float(brightness));
    }
}

// Starts each colour with the light that was found at the vertices.
WIDE_INLINE void illuminate_from_vertices(Fragments *fragments) {
    const Color specular = fragments->style.material->specular;
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        at->result->color = light_reflected(&at->vertex_light, wide4_xyz(at->base), specular);
    }
}

// Adds the light from all around, where it is not even.
static inline void illuminate_from_around(Fragments *fragments) {
    const Lighting *lighting = fragments->lighting;
    const Material *material = fragments->style.material;
    // The roughness whose highlight is as wide, and the share of all directions that it takes in.
    const float roughness = sqrtf(sqrtf(2 / (material->shininess + 2)));
    const WideVec3 glint =
        wide3_scale(wide_color(material->specular), wide_float(8 / (material->shininess + 8)));
    arrival_from_around(fragments);
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        WideVec3 sent = wide3_mul(wide4_xyz(at->base),
                                  lighting_around(lighting, at->point.normal, wide_float(1)));
        if (fragments->style.glossy && lighting->environment) {
            const WideVec3 mirrored = direction_reflected(at->point.to_eye, at->point.normal);
            sent = wide3_add(
                sent, wide3_mul(glint, lighting_around(lighting, mirrored, wide_float(roughness))));
        }
        at->result->color = wide3_add_scaled(at->result->color, sent, at->unoccluded);
    }
}

// With no highlight, the compiler leaves out the halfway vector.
WIDE_INLINE void illuminate_add_matt(Fragments *fragments, const PlacedLight *light, bool varies) {
    const WideVec3 power = wide_color(light->power);
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        const LightShares shares = light_shares(light_angles(light, &at->point), NULL,
                                                varies ? at->reaching : wide_float(1));
        at->result->color = wide3_add(
            at->result->color, wide3_mul(wide4_xyz(at->base), wide3_scale(power, shares.diffuse)));
    }
}

WIDE_INLINE void illuminate_add_light(Fragments *fragments, PlacedLight light) {
    const Style style = fragments->style;
    const WideVec3 power = wide_color(light.power);
    const WideVec3 glint = wide3_mul(power, wide_color(style.material->specular));
    const bool varies = (light.shadow_map || light.is_point) && arrival_of_light(fragments, &light);
    if (!style.glossy) {
        illuminate_add_matt(fragments, &light, varies);
        return;
    }
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        at->angles = light_angles(&light, &at->point);
    }
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        const LightShares shares =
            light_shares(at->angles, &style.gloss, varies ? at->reaching : wide_float(1));
        const WideVec3 diffuse = wide3_mul(wide4_xyz(at->base), wide3_scale(power, shares.diffuse));
        const WideVec3 added = wide3_add(diffuse, wide3_scale(glint, shares.specular));
        at->result->color = wide3_add(at->result->color, added);
    }
}

WIDE_INLINE void illuminate(Fragments *fragments) {
    const Lighting *lighting = fragments->lighting;
    const bool at_vertices = fragments->style.lit_at_vertices;
    if (at_vertices) {
        illuminate_from_vertices(fragments);
    } else {
        illuminate_evenly(fragments, lighting_is_even(lighting) ? lighting->ambient : 0);
    }
    if (!lighting_is_even(lighting)) {
        illuminate_from_around(fragments);
    }
    for (int i = 0; i < lighting->light_count; i++) {
        const PlacedLight *light = &lighting->lights[i];
        if ((light->casts_shadows || !at_vertices) && !(fragments->blocked >> i & 1)) {
            illuminate_add_light(fragments, *light);
        }
    }
}
