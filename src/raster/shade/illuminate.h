// The steps of shading that add up the light, by the formula of lighting.h.
#pragma once

#include "raster/shade/run.h"
#include "raster/shade/shadow.h"

// Starts each colour as its base times `brightness`.
WIDE_INLINE void illuminate_evenly(Run *run, float brightness) {
    for (Shaded *at = run->first, *end = run->end; at < end; at++) {
        at->group->color = wide3_scale(wide4_xyz(at->base), wide_float(brightness));
    }
}

// Starts each colour with the light that was found at the vertices.
WIDE_INLINE void illuminate_from_vertices(Run *run) {
    for (Shaded *at = run->first, *end = run->end; at < end; at++) {
        const LightSum light = {wide4_xyz(run_varying(run, at, VARYING_DIFFUSE)),
                                wide4_xyz(run_varying(run, at, VARYING_SPECULAR))};
        at->group->color =
            light_reflected(&light, wide4_xyz(at->base), run->style.material->specular);
    }
}

// The way to the eye depends on the pixel alone, so it needs no varying.
WIDE_INLINE void illuminate_find_directions(Run *run) {
    const Lighting lighting = *run->shader.lighting;
    const float left = lighting.to_eye.x + lighting.to_eye_per_x * (float)run->shader.tile->left;
    const float top = lighting.to_eye.y + lighting.to_eye_per_y * (float)run->shader.tile->top;
    for (Shaded *at = run->first, *end = run->end; at < end; at++) {
        const Pixels *pixels = &at->group->pixels;
        const WideVec3 to_eye = {left + lighting.to_eye_per_x * pixels->x,
                                 top + lighting.to_eye_per_y * wide_float(pixels->y),
                                 wide_float(-1)};
        at->point.normal = wide3_unit(at->normal);
        at->point.to_eye = wide3_unit(to_eye);
    }
}

WIDE_INLINE void illuminate_find_positions(Run *run) {
    for (Shaded *at = run->first, *end = run->end; at < end; at++) {
        at->point.position = wide4_xyz(run_varying(run, at, VARYING_POSITION));
    }
}

static inline void illuminate_find_shadows(Run *run, const PlacedLight *light) {
    for (Shaded *at = run->first, *end = run->end; at < end; at++) {
        at->unshadowed = shadow_unshadowed(light, &at->point);
    }
}

WIDE_INLINE void illuminate_add_light(Run *run, PlacedLight light) {
    const Style style = run->style;
    const WideVec3 power = wide_color(light.power);
    const WideVec3 glint = wide3_mul(power, wide_color(style.material->specular));
    for (Shaded *at = run->first, *end = run->end; at < end; at++) {
        at->angles = light_angles(&light, &at->point);
    }
    for (Shaded *at = run->first, *end = run->end; at < end; at++) {
        const LightShares shares = light_shares(at->angles, style.glossy ? &style.gloss : NULL,
                                                light.shadow ? at->unshadowed : wide_float(1));
        const WideVec3 diffuse = wide3_mul(wide4_xyz(at->base), wide3_scale(power, shares.diffuse));
        const WideVec3 added = wide3_add(diffuse, wide3_scale(glint, shares.specular));
        at->group->color = wide3_add(at->group->color, added);
    }
}
