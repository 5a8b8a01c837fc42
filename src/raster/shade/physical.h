// The steps of shading that light a physical material.
//
// It is a mix of a metal, which only mirrors, and a dielectric, which mirrors a little and scatters
// the rest in its own colour, or as glass lets it through. A clearcoat may lie over both.
#pragma once

#include "raster/shade/arrival.h"
#include "raster/shade/physical_point.h"

// What a lobe mirrors of even light: at the first facet that it meets, and after bouncing among
// them. Without the second (by Fdez-Agüera's method), rough metal would be too dark.
typedef struct {
    WideVec3 once, again;
} Mirrored;

WIDE_INLINE WideFloat mirrored_again(WideFloat once, WideFloat mean_fresnel, WideFloat missed) {
    const WideFloat kept = mean_fresnel * missed;
    return once * kept / (1.0F - kept);
}

WIDE_INLINE Mirrored physical_mirrored(WideReflectance table, WideVec3 face_on, WideFloat edge_on) {
    const WideVec3 once =
        wide3_add_scaled(wide3_all(edge_on * table.edge_on), face_on, table.face_on);
    const WideVec3 mean = wide3_lerp(face_on, wide3_all(edge_on), wide_float(1.0F / 21));
    const WideFloat missed = 1.0F - (table.face_on + table.edge_on);
    return (Mirrored){once,
                      {mirrored_again(once.x, mean.x, missed),
                       mirrored_again(once.y, mean.y, missed),
                       mirrored_again(once.z, mean.z, missed)}};
}

// A rough lobe leans toward the normal. And where the surface curves within a pixel, it must be at
// least that wide, or the reflection would sparkle.
WIDE_INLINE WideVec3 physical_mirror(const Lighting *lighting, const Fragment *at, WideVec3 normal,
                                     WideFloat roughness) {
    const WideFloat alpha = roughness * roughness;
    const WideVec3 direction =
        wide3_lerp(direction_reflected(at->point.to_eye, normal), normal, alpha * alpha);
    return lighting_around(lighting, direction,
                           wide_max(roughness, wide_sqrt(0.5F * at->normal_change)));
}

// Takes what glass lets through out of the diffuse colour.
static inline void physical_transmit(Fragments *fragments) {
    const float transmission = fragments->style.material->physical.transmission;
    const bool textured = paint_map(fragments, MAP_TRANSMISSION);
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        PhysicalPoint *point = &at->physical;
        const WideFloat share = transmission * (textured ? at->texel.x : wide_float(1));
        const Mirrored lost = physical_mirrored(
            reflectance_at(fragments->lighting->reflectance, point->roughness, point->n_dot_v),
            point->dielectric, point->dielectric_edge_on);
        const WideFloat entering =
            (1.0F - wide3_greatest(wide3_add(lost.once, lost.again))) * (1.0F - point->coat);
        at->result->through = wide3_scale(point->diffuse, share * entering);
        point->diffuse = wide3_scale(point->diffuse, 1.0F - share);
    }
}

// Starts each colour with the light from all around.
static inline void physical_from_around(Fragments *fragments) {
    const Lighting *lighting = fragments->lighting;
    const bool is_coated = fragments->style.material->physical.clearcoat > 0;
    arrival_from_around(fragments);
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        at->physical.gathered = lighting_around(lighting, at->point.normal, wide_float(1));
    }
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        at->result->color = physical_mirror(lighting, at, at->point.normal, at->physical.roughness);
    }
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        const PhysicalPoint *point = &at->physical;
        const WideReflectance table =
            reflectance_at(lighting->reflectance, point->roughness, point->n_dot_v);
        const Mirrored metal = physical_mirrored(table, point->metal, wide_float(1));
        const Mirrored dielectric =
            physical_mirrored(table, point->dielectric, point->dielectric_edge_on);
        const WideFloat entering =
            1.0F - wide3_greatest(wide3_add(dielectric.once, dielectric.again));
        const WideVec3 scattered = wide3_add_scaled(
            wide3_lerp(dielectric.again, metal.again, point->metallic), point->diffuse, entering);
        WideVec3 sent = wide3_add(
            wide3_mul(at->result->color, wide3_lerp(dielectric.once, metal.once, point->metallic)),
            wide3_mul(point->gathered, scattered));
        if (is_coated) {
            sent = wide3_lerp(
                sent, physical_mirror(lighting, at, point->coat_normal, point->coat_roughness),
                point->coat);
        }
        at->result->color = wide3_scale(sent, at->unoccluded);
    }
}

// π · D · V · n·l
WIDE_INLINE WideFloat physical_highlight(WideVec3 normal, WideFloat roughness, WideFloat n_dot_v,
                                         WideVec3 to_light, WideVec3 halfway) {
    const WideFloat n_dot_l = wide_max(wide3_dot(normal, to_light), wide_float(0));
    const WideFloat n_dot_h = wide_max(wide3_dot(normal, halfway), wide_float(0));
    return brdf_specular(brdf_alpha_squared(roughness), n_dot_l, n_dot_v, n_dot_h) * n_dot_l;
}

// The two parts of π · BRDF · n·l. They include the surface's colour.
WIDE_INLINE LightSum physical_reflected(const Fragment *at, const PlacedLight *light,
                                        bool is_coated) {
    const PhysicalPoint *point = &at->physical;
    const WideVec3 to_light = light_direction(light, at->point.position);
    const WideVec3 halfway = wide3_unit(wide3_add(to_light, at->point.to_eye));
    const WideFloat share = brdf_fresnel_share(wide3_dot(halfway, to_light));
    const WideVec3 dielectric =
        wide3_lerp(point->dielectric, wide3_all(point->dielectric_edge_on), share);
    const WideVec3 metal = wide3_lerp(point->metal, wide3_all(wide_float(1)), share);
    const WideFloat n_dot_l = wide_max(wide3_dot(at->point.normal, to_light), wide_float(0));
    LightSum sum = {wide3_scale(point->diffuse, (1.0F - wide3_greatest(dielectric)) * n_dot_l),
                    wide3_scale(wide3_lerp(dielectric, metal, point->metallic),
                                physical_highlight(at->point.normal, point->roughness,
                                                   point->n_dot_v, to_light, halfway))};
    if (is_coated) {
        const WideFloat coat = physical_highlight(
            point->coat_normal, point->coat_roughness,
            cosine_to_eye(point->coat_normal, at->point.to_eye), to_light, halfway);
        sum = (LightSum){wide3_scale(sum.diffuse, 1.0F - point->coat),
                         wide3_lerp(sum.specular, wide3_all(coat), point->coat)};
    }
    return sum;
}

static inline void physical_add_light(Fragments *fragments, const PlacedLight *light) {
    const bool varies = arrival_of_light(fragments, light);
    const bool is_coated = fragments->style.material->physical.clearcoat > 0;
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        const LightSum sum = physical_reflected(at, light, is_coated);
        const WideVec3 sent =
            wide3_mul(wide3_add(sum.diffuse, sum.specular), wide_color(light->power));
        at->result->color =
            wide3_add_scaled(at->result->color, sent, varies ? at->reaching : wide_float(1));
    }
}

static inline void physical_illuminate(Fragments *fragments) {
    const Lighting *lighting = fragments->lighting;
    physical_read(fragments);
    if (material_transmits(fragments->style.material)) {
        physical_transmit(fragments);
    }
    physical_from_around(fragments);
    for (int i = 0; i < lighting->light_count; i++) {
        if (!(fragments->blocked >> i & 1)) {
            physical_add_light(fragments, &lighting->lights[i]);
        }
    }
}
