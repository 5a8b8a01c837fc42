// The steps of shading that read a physical material's values and maps at each fragment.
#pragma once

#include "raster/shade/paint.h"

// F face on, where air meets a material with this index of refraction.
static inline float fresnel_face_on(float ior) {
    return (ior - 1) * (ior - 1) / ((ior + 1) * (ior + 1));
}

WIDE_INLINE WideFloat cosine_to_eye(WideVec3 normal, WideVec3 to_eye) {
    return wide_clamp(wide_abs(wide3_dot(normal, to_eye)), 1e-4F, 1);
}

static inline void physical_read_metal(Fragments *fragments, const PhysicalMaterial *material) {
    const bool textured = paint_map(fragments, MAP_METALLIC_ROUGHNESS);
    const float metallic = material->is_specular_glossiness ? 0 : material->metallic;
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        PhysicalPoint *point = &at->physical;
        point->metallic = textured ? at->texel.z * metallic : wide_float(metallic);
        point->roughness =
            textured ? at->texel.y * material->roughness : wide_float(material->roughness);
        point->metal = wide4_xyz(at->base);
        point->diffuse = wide3_scale(point->metal, 1.0F - point->metallic);
        point->n_dot_v = cosine_to_eye(at->point.normal, at->point.to_eye);
    }
}

static inline void physical_read_specular(Fragments *fragments, const PhysicalMaterial *material) {
    const bool is_older = material->is_specular_glossiness;
    const WideVec3 color = wide3_scale(wide_color(material->specular_color),
                                       wide_float(is_older ? 1 : fresnel_face_on(material->ior)));
    const bool has_color = paint_map(fragments, MAP_SPECULAR_COLOR);
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        const WideVec3 own = has_color ? wide3_mul(color, wide4_xyz(at->texel)) : color;
        at->physical.dielectric = wide3_saturate(own);
        if (is_older && has_color) {
            at->physical.roughness = 1.0F - (1 - material->roughness) * at->texel.w;
        }
    }
    const bool has_strength = paint_map(fragments, MAP_SPECULAR);
    const WideFloat strength = wide_float(is_older ? 1 : material->specular);
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        at->physical.dielectric_edge_on = has_strength ? strength * at->texel.w : strength;
        at->physical.dielectric =
            wide3_scale(at->physical.dielectric, at->physical.dielectric_edge_on);
    }
}

static inline void physical_read_coat(Fragments *fragments, const PhysicalMaterial *material) {
    const bool has_normal = paint_map(fragments, MAP_CLEARCOAT_NORMAL);
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        at->physical.coat_normal = has_normal
                                       ? paint_mapped_normal(at, material->clearcoat_normal_scale)
                                       : fragment_smooth_normal(at, &fragments->style);
    }
    const bool has_roughness = paint_map(fragments, MAP_CLEARCOAT_ROUGHNESS);
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        at->physical.coat_roughness =
            material->clearcoat_roughness * (has_roughness ? at->texel.y : wide_float(1));
    }
    const bool has_strength = paint_map(fragments, MAP_CLEARCOAT);
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        const WideFloat share =
            brdf_fresnel_share(cosine_to_eye(at->physical.coat_normal, at->point.to_eye));
        const WideFloat fresnel =
            wide_lerp(wide_float(fresnel_face_on(1.5F)), wide_float(1), share);
        at->physical.coat =
            material->clearcoat * (has_strength ? at->texel.x : wide_float(1)) * fresnel;
    }
}

static inline void physical_read(Fragments *fragments) {
    const PhysicalMaterial material = fragments->style.material->physical;
    physical_read_metal(fragments, &material);
    physical_read_specular(fragments, &material);
    if (material.clearcoat > 0) {
        physical_read_coat(fragments, &material);
    } else {
        for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
            at->physical.coat = wide_float(0);
        }
    }
}
