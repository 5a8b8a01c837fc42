// The steps of shading that find a surface's own colour, before any light falls on it.
#pragma once

#include "raster/shade/run.h"

WIDE_INLINE WideVec4 material_base(const Material *material) {
    return wide4(wide_color(material->color), wide_float(1));
}

WIDE_INLINE void paint_plain(Run *run) {
    const WideVec4 base = material_base(run->style.material);
    for (Shaded *at = run->first, *end = run->end; at < end; at++) {
        at->base = base;
    }
}

// u is one plane divided by another, so the quotient rule gives its slopes exactly.
WIDE_INLINE TextureFootprint paint_footprint(const Run *run, const Shaded *at) {
    const WidePlanes planes = run_planes(run, at, VARYING_UV);
    const WideVec4 uv = wide4_scale(planes_at(&planes, &at->group->pixels), at->w);
    return (TextureFootprint){
        .u = uv.x,
        .v = uv.y,
        .u_per_x = (planes.per_x.x - uv.x * at->inverse_w_per_x) * at->w,
        .v_per_x = (planes.per_x.y - uv.y * at->inverse_w_per_x) * at->w,
        .u_per_y = (planes.per_y.x - uv.x * at->inverse_w_per_y) * at->w,
        .v_per_y = (planes.per_y.y - uv.y * at->inverse_w_per_y) * at->w,
    };
}

WIDE_INLINE void paint_texture_steps(Run *run, Material material) {
    const WideVec4 base = material_base(&material);
    for (Shaded *at = run->first, *end = run->end; at < end; at++) {
        const TextureFootprint footprint = paint_footprint(run, at);
        at->texture_point = texture_locate(&material.maps[0], &footprint);
    }
    for (Shaded *at = run->first, *end = run->end; at < end; at++) {
        texture_find_taps(&at->taps, &material.maps[0], &at->texture_point);
    }
    for (Shaded *at = run->first, *end = run->end; at < end; at++) {
        at->base = wide4_mul(base, texture_blend(material.maps[MAP_COLOR].texture, &at->taps));
    }
}

static inline void paint_texture(Run *run) {
    // The branches are alike, but for the default settings the compiler makes loops with no tests.
    const Material material = *run->style.material;
    if (material.maps[MAP_COLOR].filter == FILTER_TRILINEAR &&
        material.maps[MAP_COLOR].wrap_u == WRAP_REPEAT &&
        material.maps[MAP_COLOR].wrap_v == WRAP_REPEAT) {
        paint_texture_steps(run,
                            (Material){.color = material.color,
                                       .maps = {{.texture = material.maps[MAP_COLOR].texture}}});
    } else {
        paint_texture_steps(run, material);
    }
}

WIDE_INLINE void paint_tint(Run *run) {
    for (Shaded *at = run->first, *end = run->end; at < end; at++) {
        at->base = wide4_mul(at->base, run_varying(run, at, VARYING_COLOR));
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

WIDE_INLINE void paint_alpha(Run *run) {
    for (Shaded *at = run->first, *end = run->end; at < end; at++) {
        at->group->alpha = material_alpha(run->style.material, at->base.w);
    }
}
