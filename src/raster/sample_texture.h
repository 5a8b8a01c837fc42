// Reads a texture's colour at any (u, v), without shimmer where it is seen from far away.
#pragma once

#include "math/wide_vec.h"
#include "raster/material.h"

// Texture coordinates, and how far they move from one pixel to the next, rightward and downward.
typedef struct {
    WideFloat u, v;
    WideFloat u_per_x, v_per_x, u_per_y, v_per_y;
} TextureFootprint;

typedef struct {
    WideInt width, height, stride, origin;
} WideLevel;

// Brings any coordinate, even NaN, to between 0 and 1.
WIDE_INLINE WideFloat texture_wrap(WideFloat coordinate, Wrap wrap) {
    if (wrap == WRAP_CLAMP) {
        return wide_clamp(coordinate, 0, 1);
    }
    const WideFloat bounded = wide_clamp(coordinate, -1e9F, 1e9F);
    if (wrap == WRAP_REPEAT) {
        return bounded - wide_floor(bounded);
    }
    return wide_abs(bounded - 2.0F * wide_floor(bounded * 0.5F + 0.5F));
}

// In texels, with whole numbers at their centres. Only a repeat may reach into the border.
WIDE_INLINE WideFloat texture_position(WideFloat wrapped, WideInt size, Wrap wrap) {
    const WideFloat position = wrapped * wide_from_int(size) - 0.5F;
    return wrap == WRAP_REPEAT
               ? position
               : wide_min(wide_max(position, wide_float(0)), wide_from_int(size - 1));
}

WIDE_INLINE WideLevel texture_level(const Texture *texture, WideInt level) {
    if (wide_int_is_uniform(level)) {
        const TextureLevel *only = &texture->levels[wide_int_first(level)];
        return (WideLevel){wide_int(only->width), wide_int(only->height), wide_int(only->stride),
                           wide_int(only->origin)};
    }
    Lanes levels;
    wide_split(&levels, level);
    const WideVec4 each = wide_gather(texture->levels, sizeof(TextureLevel), &levels);
    return (WideLevel){wide_bits(each.x), wide_bits(each.y), wide_bits(each.z), wide_bits(each.w)};
}

// A texel arrives as two lanes of 32 bits, each holding two channels.
WIDE_INLINE WideVec4 texel_channels(WideFloat red_green, WideFloat blue_alpha) {
    const WideUnsigned first = (WideUnsigned)wide_bits(red_green);
    const WideUnsigned second = (WideUnsigned)wide_bits(blue_alpha);
    return (WideVec4){
        wide_from_int((WideInt)(first & 0xffff)), wide_from_int((WideInt)(first >> 16)),
        wide_from_int((WideInt)(second & 0xffff)), wide_from_int((WideInt)(second >> 16))};
}

// Blends each lane's texel with its right neighbour.
WIDE_INLINE WideVec4 texture_blend_pair(const Texture *texture, WideInt index, WideFloat t) {
    Lanes indices;
    wide_split(&indices, index);
    const WideVec4 pair = wide_gather(texture->texels, sizeof(Texel), &indices);
    return wide4_lerp(texel_channels(pair.x, pair.y), texel_channels(pair.z, pair.w), t);
}

WIDE_INLINE WideVec4 texture_nearest(const Texture *texture, WideFloat u, WideFloat v) {
    const WideLevel level = texture_level(texture, wide_int(0));
    const WideInt x = wide_round(wide_floor(u * wide_from_int(level.width)));
    const WideInt y = wide_round(wide_floor(v * wide_from_int(level.height)));
    const WideInt index = level.origin + wide_int_min(y, level.height - 1) * level.stride +
                          wide_int_min(x, level.width - 1);
    return texture_blend_pair(texture, index, wide_float(0));
}

WIDE_INLINE WideVec4 texture_bilinear(const Material *material, WideInt level_number, WideFloat u,
                                      WideFloat v) {
    const Texture *texture = material->texture;
    const WideLevel level = texture_level(texture, level_number);
    const WideFloat x = texture_position(u, level.width, material->wrap_u);
    const WideFloat y = texture_position(v, level.height, material->wrap_v);
    const WideFloat left = wide_floor(x);
    const WideFloat bottom = wide_floor(y);
    const WideInt index = level.origin + wide_round(bottom) * level.stride + wide_round(left);
    return wide4_lerp(texture_blend_pair(texture, index, x - left),
                      texture_blend_pair(texture, index + level.stride, x - left), y - bottom);
}

// The level, with a fraction, whose texels are as large as a pixel's longer side.
WIDE_INLINE WideFloat texture_detail(const Texture *texture, const TextureFootprint *at) {
    const float width = (float)texture->levels[0].width;
    const float height = (float)texture->levels[0].height;
    const WideFloat across_u = at->u_per_x * width;
    const WideFloat across_v = at->v_per_x * height;
    const WideFloat down_u = at->u_per_y * width;
    const WideFloat down_v = at->v_per_y * height;
    const WideFloat longer_squared =
        wide_max(across_u * across_u + across_v * across_v, down_u * down_u + down_v * down_v);
    return wide_clamp(0.5F * wide_log2(longer_squared), 0, (float)(texture->level_count - 1));
}

WIDE_INLINE WideVec4 texture_trilinear(const Material *material, const TextureFootprint *at,
                                       WideFloat u, WideFloat v) {
    const WideFloat detail = texture_detail(material->texture, at);
    const WideFloat finer = wide_floor(detail);
    const WideInt level = wide_round(finer);
    const WideVec4 fine = texture_bilinear(material, level, u, v);
    if (mask_all(wide_equal(detail, finer))) {
        return fine;
    }
    const WideInt coarser = wide_int_min(level + 1, wide_int(material->texture->level_count - 1));
    return wide4_lerp(fine, texture_bilinear(material, coarser, u, v), detail - finer);
}

// Linear red, green, blue and alpha, from 0 to 1. The material has a texture.
WIDE_INLINE WideVec4 texture_sample(const Material *material, const TextureFootprint *at) {
    const WideFloat u = texture_wrap(at->u, material->wrap_u);
    const WideFloat v = texture_wrap(at->v, material->wrap_v);
    const WideVec4 texel =
        material->filter == FILTER_TRILINEAR  ? texture_trilinear(material, at, u, v)
        : material->filter == FILTER_BILINEAR ? texture_bilinear(material, wide_int(0), u, v)
                                              : texture_nearest(material->texture, u, v);
    return wide4_scale(texel, wide_float(1.0F / UINT16_MAX));
}
