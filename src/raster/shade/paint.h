// The steps of shading that find a surface's own values, before any light falls on it.
#pragma once

#include "raster/shade/fragment.h"

WIDE_INLINE TextureFootprint footprint_transformed(const TextureFootprint *at,
                                                   const float m[2][3]) {
    return (TextureFootprint){m[0][0] * at->u + m[0][1] * at->v + m[0][2],
                              m[1][0] * at->u + m[1][1] * at->v + m[1][2],
                              m[0][0] * at->u_per_x + m[0][1] * at->v_per_x,
                              m[1][0] * at->u_per_x + m[1][1] * at->v_per_x,
                              m[0][0] * at->u_per_y + m[0][1] * at->v_per_y,
                              m[1][0] * at->u_per_y + m[1][1] * at->v_per_y};
}

WIDE_INLINE void paint_find_taps(Fragments *fragments, const TextureMap map) {
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        const TextureFootprint *uv = &at->uvs[map.uses_second_uvs];
        const TextureFootprint moved =
            map.has_transform ? footprint_transformed(uv, map.transform) : *uv;
        at->texture_point = texture_locate(&map, &moved);
    }
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        texture_find_taps(&at->taps, &map, &at->texture_point);
    }
}

static inline void paint_aim_map(Fragments *fragments, const TextureMap *map) {
    // The branches are alike, but for the default settings the compiler makes loops with no tests.
    if (map->filter == FILTER_TRILINEAR && map->wrap_u == WRAP_REPEAT &&
        map->wrap_v == WRAP_REPEAT && !map->has_transform && !map->uses_second_uvs) {
        paint_find_taps(fragments, (TextureMap){.texture = map->texture});
    } else {
        paint_find_taps(fragments, *map);
    }
    // A large texture does not stay in the cache.
    if (map->texture->levels[0].width > 512 && map->filter != FILTER_ANISOTROPIC) {
        for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
            texture_prefetch(map->texture, &at->taps.only.fine);
            if (at->taps.only.uses_coarse) {
                texture_prefetch(map->texture, &at->taps.only.coarse);
            }
        }
    }
}

static inline void paint_read_map(Fragments *fragments, const TextureMap *map) {
    paint_aim_map(fragments, map);
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        at->texel = texture_blend(map->texture, &at->taps);
    }
}

// Gives each fragment its `texel` of a map. Returns false if the style has no such map.
WIDE_INLINE bool paint_map(Fragments *fragments, MapKind kind) {
    if (style_has(&fragments->style, kind)) {
        paint_read_map(fragments, &fragments->style.material->maps[kind]);
    }
    return style_has(&fragments->style, kind);
}

static inline void paint_texture(Fragments *fragments, const TextureMap *map, WideVec4 color) {
    const Texture *texture = map->texture;
    paint_aim_map(fragments, map);
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        at->base = wide4_mul(color, texture_blend(texture, &at->taps));
    }
}

WIDE_INLINE void paint_base(Fragments *fragments) {
    const Material *material = fragments->style.material;
    const WideVec4 color = wide4(wide_color(material->color), wide_float(1));
    if (style_has(&fragments->style, MAP_COLOR)) {
        paint_texture(fragments, &material->maps[MAP_COLOR], color);
    } else {
        for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
            at->base = color;
        }
    }
    if (fragments->style.tinted) {
        for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
            at->base = wide4_mul(at->base, at->vertex_color);
        }
    }
}

WIDE_INLINE WideFloat material_alpha(const Material *material, WideFloat painted) {
    switch (material->alpha_mode) {
    case ALPHA_BLEND:
        return wide_clamp(painted * material->opacity, 0, 1);
    case ALPHA_CUTOUT:
        return wide_or_zero(mask_not(wide_less(painted, wide_float(material->cutout))),
                            wide_float(material->opacity));
    default:
        return wide_float(material->opacity);
    }
}

WIDE_INLINE void paint_alpha(Fragments *fragments) {
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        at->result->alpha = material_alpha(fragments->style.material, at->base.w);
    }
}

// For a mesh without tangents: solves for the way that u grows, from two edges of a triangle and
// the change of both sets of uvs along each. Where the texture is mirrored, the handedness is -1.
WIDE_INLINE WideVec4 triangle_tangent(const Material *material, WideVec3 to_b, WideVec3 to_c,
                                      WideVec4 uvs_b, WideVec4 uvs_c) {
    const bool second = material->maps[MAP_NORMAL].uses_second_uvs;
    const WideFloat u_b = second ? uvs_b.z : uvs_b.x, v_b = second ? uvs_b.w : uvs_b.y;
    const WideFloat u_c = second ? uvs_c.z : uvs_c.x, v_c = second ? uvs_c.w : uvs_c.y;
    const WideFloat sign =
        wide_select(wide_less(u_b * v_c, u_c * v_b), wide_float(-1), wide_float(1));
    const WideVec3 along_u = wide3_sub(wide3_scale(to_b, v_c), wide3_scale(to_c, v_b));
    return wide4(wide3_scale(wide3_unit(along_u), sign), sign);
}

// A normal map's texel is a direction in the frame of the tangent, bitangent and smooth normal.
WIDE_INLINE WideVec3 paint_mapped_normal(const Fragment *at, float scale) {
    const WideVec3 normal = at->smooth_normal;
    const WideVec3 leaning = wide4_xyz(at->tangent);
    const WideVec3 tangent =
        wide3_unit(wide3_add_scaled(leaning, normal, -wide3_dot(leaning, normal)));
    const WideFloat up =
        wide_select(wide_less(at->tangent.w, wide_float(0)), wide_float(-scale), wide_float(scale));
    const WideVec3 sideways =
        wide3_add(wide3_scale(tangent, (2.0F * at->texel.x - 1.0F) * scale),
                  wide3_scale(wide3_cross(normal, tangent), (2.0F * at->texel.y - 1.0F) * up));
    return wide3_unit(wide3_add_scaled(sideways, normal, 2.0F * at->texel.z - 1.0F));
}

WIDE_INLINE void paint_normals(Fragments *fragments) {
    if (fragments->style.needs_tangent) {
        for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
            at->smooth_normal = at->point.normal;
        }
    }
    if (paint_map(fragments, MAP_NORMAL)) {
        for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
            at->point.normal = paint_mapped_normal(at, fragments->style.material->normal_scale);
        }
    }
}

WIDE_INLINE void paint_emission(Fragments *fragments) {
    const WideVec3 emission = wide_color(fragments->style.material->emission);
    const bool textured = paint_map(fragments, MAP_EMISSION);
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        const WideVec3 sent = textured ? wide3_mul(emission, wide4_xyz(at->texel)) : emission;
        const WideFloat share =
            fragments->style.physical ? 1.0F - at->physical.coat : wide_float(1);
        at->result->color = wide3_add_scaled(at->result->color, sent, share);
    }
}
