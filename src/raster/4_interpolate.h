// Perspective-correct interpolation: values at a triangle's corners → a fragment's values.
//
// Under perspective, equal steps on the screen are unequal steps on the triangle, so a value does
// not change evenly from pixel to pixel. But the value divided by w does, and so does 1/w. We keep
// a plane for each (tile/planes.h), and divide one by the other at the pixel's centre.
#pragma once

#include "raster/shade/tint.h"
#include "raster/tile/surfaces.h"

WIDE_INLINE WideVec4 interpolate_varying(const Surfaces *surfaces, Varying varying,
                                         const Fragment *at) {
    const WidePlanes planes = planes_load(surfaces->planes[varying], at->pixels);
    return wide4_scale(planes_at(&planes, at->pixels), at->w);
}

// u is one plane divided by another, so the quotient rule gives its slopes exactly.
WIDE_INLINE void interpolate_uvs(Fragment *at, const WidePlanes *over_w, const WidePlanes *normal,
                                 bool both) {
    const WideVec4 uv = wide4_scale(planes_at(over_w, at->pixels), at->w);
    const WideVec4 per_x =
        wide4_scale(wide4_add_scaled(over_w->per_x, uv, -normal->per_x.w), at->w);
    const WideVec4 per_y =
        wide4_scale(wide4_add_scaled(over_w->per_y, uv, -normal->per_y.w), at->w);
    at->uvs[0] = (TextureFootprint){uv.x, uv.y, per_x.x, per_x.y, per_y.x, per_y.y};
    if (both) {
        at->uvs[1] = (TextureFootprint){uv.z, uv.w, per_x.z, per_x.w, per_y.z, per_y.w};
    }
}

WIDE_INLINE void interpolate_for(Fragments *fragments, const Style style, const Surfaces *surfaces,
                                 const Tile *tile) {
    const bool has_shadows = fragments->lighting->has_shadows;
    const EyeRays rays = eye_rays_moved(fragments->lighting->rays, tile->left, tile->top);
    for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
        const WidePlanes normal = planes_load(surfaces->planes[VARYING_NORMAL], at->pixels);
        const WideVec4 over_w = planes_at(&normal, at->pixels);
        if (style.lit) {
            at->point.normal = wide3_unit(wide4_xyz(over_w)); // a direction needs no w
            at->point.to_eye = wide3_unit(eye_rays_at(rays, at->pixels->x, at->pixels->y));
        }
        if (style.needs_w) {
            at->w = 1.0F / over_w.w;
        }
        if (style.physical) {
            at->normal_change = planes_turn_rate(&normal, wide4_xyz(over_w));
        }
        if (style.needs_position) {
            // At an edge the centre may lie off the triangle, and so past a wall that shades it.
            const Pixels where = has_shadows ? pixels_at_centroids(at->pixels) : *at->pixels;
            const WidePlanes position = planes_load(surfaces->planes[VARYING_POSITION], at->pixels);
            at->point.position = wide3_scale(wide4_xyz(planes_at(&position, &where)),
                                             1.0F / planes_at(&normal, &where).w);
        }
        if (style.maps) {
            const WidePlanes uvs = planes_load(surfaces->planes[VARYING_UV], at->pixels);
            interpolate_uvs(at, &uvs, &normal, style.needs_second_uv);
        }
    }
    const bool needs_more = style.tinted || style.needs_tangent || style.lit_at_vertices;
    for (Fragment *at = fragments->items, *end = fragments->end; needs_more && at < end; at++) {
        if (style.tinted) {
            const WideVec4 tint = interpolate_varying(surfaces, VARYING_COLOR, at);
            at->vertex_color = style.tint_is_srgb ? tint_from_srgb(tint) : tint;
        }
        if (style.needs_tangent) {
            at->tangent = interpolate_varying(surfaces, VARYING_TANGENT, at);
        }
        if (style.lit_at_vertices) {
            const WideVec4 diffuse = interpolate_varying(surfaces, VARYING_DIFFUSE, at);
            const WideVec4 specular = interpolate_varying(surfaces, VARYING_SPECULAR, at);
            at->vertex_light = (LightSum){wide4_xyz(diffuse), wide4_xyz(specular)};
        }
    }
}

static inline void interpolate(Fragments *fragments, const Surfaces *surfaces, const Tile *tile) {
    // The branches are alike, but for the plainest styles the compiler makes loops with no tests.
    const Style *style = &fragments->style;
    if (!style->is_plain) {
        interpolate_for(fragments, *style, surfaces, tile);
    } else if (style->maps) {
        interpolate_for(fragments,
                        (Style){.lit = style->lit, .maps = 1U << MAP_COLOR, .needs_w = true},
                        surfaces, tile);
    } else if (style->lit) {
        interpolate_for(fragments, (Style){.lit = true}, surfaces, tile);
    }
}
