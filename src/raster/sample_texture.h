// Reads a texture's colour at any (u, v), without shimmer where it is seen from far away.
//
// It takes three steps: choose the levels, find the texels, and blend them.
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

// A place in a texture: u and v from 0 to 1, and a level with a fraction.
typedef struct {
    WideFloat u, v, detail;
} TexturePoint;

// The square of four texels around a point in one level, and where in it the point lies.
typedef struct {
    Lanes lower, upper; // the index of each row's left texel
    WideFloat across, up;
} TexelSquare;

typedef struct {
    TexelSquare fine, coarse;
    WideFloat coarse_share;
    bool uses_coarse;
} TextureTaps;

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

// The level whose texels are as large as a pixel's longer side.
WIDE_INLINE WideFloat texture_detail(const Texture *texture, const TextureFootprint *at) {
    const float width = (float)texture->levels[0].width;
    const float height = (float)texture->levels[0].height;
    const WideFloat across_u = at->u_per_x * width;
    const WideFloat across_v = at->v_per_x * height;
    const WideFloat down_u = at->u_per_y * width;
    const WideFloat down_v = at->v_per_y * height;
    const WideFloat longer_squared =
        wide_max(across_u * across_u + across_v * across_v, down_u * down_u + down_v * down_v);
    return wide_clamp(0.5F * wide_rough_log2(longer_squared), 0, (float)(texture->level_count - 1));
}

WIDE_INLINE TexturePoint texture_locate(const Material *material, const TextureFootprint *at) {
    return (TexturePoint){
        texture_wrap(at->u, material->wrap_u), texture_wrap(at->v, material->wrap_v),
        material->filter == FILTER_TRILINEAR ? texture_detail(material->texture, at)
                                             : wide_float(0)};
}

WIDE_INLINE void texture_find_square(TexelSquare *square, const Material *material,
                                     const TexturePoint *point, WideInt level_number) {
    const WideLevel level = texture_level(material->texture, level_number);
    WideFloat x = texture_position(point->u, level.width, material->wrap_u);
    WideFloat y = texture_position(point->v, level.height, material->wrap_v);
    if (material->filter == FILTER_NEAREST) {
        x = wide_min(wide_floor(x + 0.5F), wide_from_int(level.width - 1));
        y = wide_min(wide_floor(y + 0.5F), wide_from_int(level.height - 1));
    }
    const WideFloat left = wide_floor(x);
    const WideFloat bottom = wide_floor(y);
    const WideInt index = level.origin + wide_round(bottom) * level.stride + wide_round(left);
    wide_split(&square->lower, index);
    wide_split(&square->upper, index + level.stride);
    square->across = x - left;
    square->up = y - bottom;
}

WIDE_INLINE void texture_find_taps(TextureTaps *taps, const Material *material,
                                   const TexturePoint *point) {
    const WideFloat finer = wide_floor(point->detail);
    const WideInt level = wide_round(finer);
    texture_find_square(&taps->fine, material, point, level);
    taps->coarse_share = point->detail - finer;
    taps->uses_coarse = mask_any(wide_less(finer, point->detail));
    if (taps->uses_coarse) {
        const WideInt last = wide_int(material->texture->level_count - 1);
        texture_find_square(&taps->coarse, material, point, wide_int_min(level + 1, last));
    }
}

// A texel arrives as two lanes of 32 bits, each holding two channels. Read whole, a lane is its
// upper channel, give or take less than one step.
WIDE_INLINE WideVec4 texel_channels(WideFloat red_green, WideFloat alpha_blue) {
    const WideInt first = wide_bits(red_green);
    const WideInt second = wide_bits(alpha_blue);
    return (WideVec4){wide_from_int(first & 0xffff), wide_from_int(first), wide_from_int(second),
                      wide_from_int(second & 0xffff)};
}

WIDE_INLINE WideVec4 texture_add_row(WideVec4 sum, const Texture *texture, const Lanes *row,
                                     WideFloat share, WideFloat across) {
    const WideVec4 pair = wide_gather(texture->texels, sizeof(Texel), row);
    const WideFloat right_share = share * across;
    const WideVec4 with_left =
        wide4_add_scaled(sum, texel_channels(pair.x, pair.y), share - right_share);
    return wide4_add_scaled(with_left, texel_channels(pair.z, pair.w), right_share);
}

WIDE_INLINE WideVec4 texture_add_square(WideVec4 sum, const Texture *texture,
                                        const TexelSquare *square, WideFloat share) {
    const WideFloat upper_share = share * square->up;
    const WideVec4 with_lower =
        texture_add_row(sum, texture, &square->lower, share - upper_share, square->across);
    return texture_add_row(with_lower, texture, &square->upper, upper_share, square->across);
}

// Linear red, green, blue and alpha, from 0 to 1.
WIDE_INLINE WideVec4 texture_blend(const Texture *texture, const TextureTaps *taps) {
    const WideFloat nothing = wide_float(-0.0F); // the one number that the compiler need not add
    WideVec4 sum = texture_add_square((WideVec4){nothing, nothing, nothing, nothing}, texture,
                                      &taps->fine, 1.0F - taps->coarse_share);
    if (taps->uses_coarse) {
        sum = texture_add_square(sum, texture, &taps->coarse, taps->coarse_share);
    }
    const float lower_unit = 1.0F / TEXEL_ONE;
    const float upper_unit = lower_unit / 0x10000;
    return (WideVec4){sum.x * lower_unit, sum.y * upper_unit, sum.z * upper_unit,
                      sum.w * lower_unit};
}

// The material has a texture.
WIDE_INLINE WideVec4 texture_sample(const Material *material, const TextureFootprint *at) {
    const TexturePoint point = texture_locate(material, at);
    TextureTaps taps = {0};
    texture_find_taps(&taps, material, &point);
    return texture_blend(material->texture, &taps);
}
