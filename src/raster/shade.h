// Shade: the primitive seen at a pixel → its colour there, in linear light.
//
// The lanes are neighbouring pixels, which may show different triangles. All values are taken at
// the pixel's centre, however many samples it has.
#pragma once

#include "raster/interpolate.h"
#include "raster/sample_texture.h"
#include "raster/shadow.h"
#include "raster/tile.h"

typedef struct {
    const Tile *tile;
    const Surfaces *surfaces;
    const Lighting *lighting;
} Shader;

// What every other step of shading starts from.
typedef struct {
    WideVec3 normal; // not unit
    WideFloat w;
    WideFloat inverse_w_per_x, inverse_w_per_y;
} Geometry;

WIDE_INLINE void pixels_locate(Pixels *pixels, const Tile *tile, WideInt ids, int32_t x,
                               int32_t y) {
    pixels->x = wide_from_int(wide_lane_numbers() + x) + 0.5F;
    pixels->y = (float)y + 0.5F;
    pixels->one_slot = wide_int_is_uniform(ids);
    const int32_t *slots = tile->entries.slots;
    if (pixels->one_slot) {
        wide_split(&pixels->slots, wide_int(slots[wide_int_first(ids)]));
        return;
    }
    Lanes each;
    wide_split(&each, ids);
#pragma GCC unroll 16
    for (int lane = 0; lane < WIDTH; lane++) {
        pixels->slots.lane[lane] = slots[each.lane[lane]];
    }
}

WIDE_INLINE Geometry shade_geometry(const Shader *shader, const Pixels *pixels) {
    const WidePlanes planes = planes_load(shader->surfaces->planes[VARYING_NORMAL], pixels);
    const WideVec4 here = planes_at(&planes, pixels);
    return (Geometry){wide4_xyz(here), 1.0F / here.w, planes.per_x.w, planes.per_y.w};
}

WIDE_INLINE WideVec4 shade_varying(const Shader *shader, Varying varying, const Pixels *pixels,
                                   const Geometry *geometry) {
    return interpolate(shader->surfaces->planes[varying], pixels, geometry->w);
}

// u is one plane divided by another, so the quotient rule gives its slopes exactly.
WIDE_INLINE TextureFootprint shade_footprint(const Shader *shader, const Pixels *pixels,
                                             const Geometry *g) {
    const WidePlanes planes = planes_load(shader->surfaces->planes[VARYING_UV], pixels);
    const WideVec4 uv = wide4_scale(planes_at(&planes, pixels), g->w);
    return (TextureFootprint){
        .u = uv.x,
        .v = uv.y,
        .u_per_x = (planes.per_x.x - uv.x * g->inverse_w_per_x) * g->w,
        .v_per_x = (planes.per_x.y - uv.y * g->inverse_w_per_x) * g->w,
        .u_per_y = (planes.per_y.x - uv.x * g->inverse_w_per_y) * g->w,
        .v_per_y = (planes.per_y.y - uv.y * g->inverse_w_per_y) * g->w,
    };
}

WIDE_INLINE WideFloat shade_alpha(const Material *material, WideFloat painted) {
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

// Material colour × vertex colour × texture, with its alpha.
WIDE_INLINE WideVec4 shade_base(const Shader *shader, const Style *style, const Pixels *pixels,
                                const Geometry *geometry) {
    WideVec4 base = wide4(wide_color(style->material->color), wide_float(1));
    if (style->tinted) {
        const WideVec4 tint = shade_varying(shader, VARYING_COLOR, pixels, geometry);
        base = wide4(wide3_mul(wide4_xyz(base), wide4_xyz(tint)), tint.w);
    }
    if (style->textured) {
        const TextureFootprint footprint = shade_footprint(shader, pixels, geometry);
        const WideVec4 texel = texture_sample(style->material, &footprint);
        base = wide4(wide3_mul(wide4_xyz(base), wide4_xyz(texel)), base.w * texel.w);
    }
    base.w = style->see_through ? shade_alpha(style->material, base.w) : wide_float(1);
    return base;
}

WIDE_INLINE SurfacePoint shade_point(const Shader *shader, const Style *style, const Pixels *pixels,
                                     const Geometry *geometry) {
    const Lighting *lighting = shader->lighting;
    WideVec3 to_eye = wide3(lighting->to_eye);
    to_eye.x += lighting->to_eye_per_x * (pixels->x + (float)shader->tile->left);
    to_eye.y += lighting->to_eye_per_y * (pixels->y + (float)shader->tile->top);
    SurfacePoint point = {.normal = wide3_unit(geometry->normal), .to_eye = wide3_unit(to_eye)};
    if (style->needs_position) {
        point.position = wide4_xyz(shade_varying(shader, VARYING_POSITION, pixels, geometry));
    }
    return point;
}

WIDE_INLINE LightSum shade_light(const Shader *shader, const Style *style, const Pixels *pixels,
                                 const Geometry *geometry) {
    const Lighting *lighting = shader->lighting;
    LightSum sum = light_ambient(lighting->ambient);
    if (style->lit_at_vertices) {
        sum.diffuse = wide4_xyz(shade_varying(shader, VARYING_DIFFUSE, pixels, geometry));
        sum.specular = wide4_xyz(shade_varying(shader, VARYING_SPECULAR, pixels, geometry));
    }
    const SurfacePoint point = shade_point(shader, style, pixels, geometry);
    for (int i = 0; i < lighting->lamp_count; i++) {
        const Lamp *lamp = &lighting->lamps[i];
        if (lamp->shadow || !style->lit_at_vertices) {
            light_add(&sum, lamp, &point, style->glossy ? &style->gloss : NULL,
                      lamp_unshadowed(lamp, &point));
        }
    }
    return sum;
}

// Red, green, blue and alpha, each from 0 to 1.
WIDE_INLINE WideVec4 shade_style(const Shader *shader, const Style *style, const Pixels *pixels) {
    const Geometry geometry = shade_geometry(shader, pixels);
    const WideVec4 base = shade_base(shader, style, pixels, &geometry);
    WideVec3 color = wide4_xyz(base);
    if (style->lit) {
        const LightSum sum = shade_light(shader, style, pixels, &geometry);
        color = light_reflected(&sum, color, style->material->specular);
    }
    return (WideVec4){wide_clamp(color.x, 0, 1), wide_clamp(color.y, 0, 1),
                      wide_clamp(color.z, 0, 1), base.w};
}

// Lanes can only work together on one style, so pixels that show several take a turn for each.
// A lane with no id gives some finite colour.
static inline WideVec4 shade_ids(const Shader *shader, WideInt ids, int32_t x, int32_t y) {
    const Surfaces *surfaces = shader->surfaces;
    Pixels pixels;
    pixels_locate(&pixels, shader->tile, ids, x, y);
    if (surfaces->style_count == 1) {
        return shade_style(shader, surfaces->styles, &pixels);
    }
    const WideInt style_numbers =
        wide_bits(wide_gather(surfaces->style_numbers, sizeof(int32_t), &pixels.slots).x);
    WideVec4 color = {0};
    for (uint32_t waiting = mask_bits(wide_int_less(wide_int(ID_NONE), ids)); waiting;) {
        const int32_t number = surfaces->style_numbers[pixels.slots.lane[first_bit(waiting)]];
        const Mask same = wide_int_equal(style_numbers, wide_int(number));
        color = wide4_select(same, shade_style(shader, &surfaces->styles[number], &pixels), color);
        waiting &= ~mask_bits(same);
    }
    return color;
}
