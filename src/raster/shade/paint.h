// The steps of shading that find a surface's own colour and alpha, before any light falls on it.
#pragma once

#include "raster/shade/fragment.h"

WIDE_INLINE void paint_plain(Fragments *fragments, WideVec4 color) {
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        at->base = color;
    }
}

WIDE_INLINE void paint_texture_steps(Fragments *fragments, WideVec4 color, TextureMap map) {
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        at->texture_point = texture_locate(&map, &at->uv);
    }
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        texture_find_taps(&at->taps, &map, &at->texture_point);
    }
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        at->base = wide4_mul(color, texture_blend(map.texture, &at->taps));
    }
}

static inline void paint_texture(Fragments *fragments, WideVec4 color, const TextureMap *map) {
    // The branches are alike, but for the default settings the compiler makes loops with no tests.
    if (map->filter == FILTER_TRILINEAR && map->wrap_u == WRAP_REPEAT &&
        map->wrap_v == WRAP_REPEAT) {
        paint_texture_steps(fragments, color, (TextureMap){.texture = map->texture});
    } else {
        paint_texture_steps(fragments, color, *map);
    }
}

WIDE_INLINE void paint_tint(Fragments *fragments) {
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        at->base = wide4_mul(at->base, at->vertex_color);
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
