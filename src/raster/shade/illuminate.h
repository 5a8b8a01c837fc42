// The steps of shading that add up the light, by the formula of lighting.h.
#pragma once

#include "raster/shade/fragment.h"
#include "raster/shade/shadow.h"

// What Gouraud and flat shading find at a vertex, to be blended across the triangle.
static inline LightSum illuminate_vertex(const Lighting *lighting, const Style *style,
                                         SurfacePoint point) {
    LightSum sum = light_ambient(lighting->ambient);
    for (int i = 0; i < lighting->light_count; i++) {
        const PlacedLight *light = &lighting->lights[i];
        if (!light->casts_shadows) {
            light_add(&sum, light, &point, style->glossy ? &style->gloss : NULL, wide_float(1));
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

static inline void illuminate_find_shadows(Fragments *fragments, const PlacedLight *light) {
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        at->unshadowed = shadow_unshadowed(light, &at->point);
    }
}

WIDE_INLINE void illuminate_add_light(Fragments *fragments, PlacedLight light) {
    const Style style = fragments->style;
    const WideVec3 power = wide_color(light.power);
    const WideVec3 glint = wide3_mul(power, wide_color(style.material->specular));
    if (light.shadow_map) {
        illuminate_find_shadows(fragments, &light);
    }
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        at->angles = light_angles(&light, &at->point);
    }
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        const LightShares shares = light_shares(at->angles, style.glossy ? &style.gloss : NULL,
                                                light.shadow_map ? at->unshadowed : wide_float(1));
        const WideVec3 diffuse = wide3_mul(wide4_xyz(at->base), wide3_scale(power, shares.diffuse));
        const WideVec3 added = wide3_add(diffuse, wide3_scale(glint, shares.specular));
        at->result->color = wide3_add(at->result->color, added);
    }
}
