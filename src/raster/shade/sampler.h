// Reads a texture's colour at any (u, v), without shimmer where it is seen from far away.
//
// It takes three steps: choose the levels, find the texels, and blend them.
#pragma once

#include "math/wide_vec.h"
#include "raster/shade/material.h"

// Texture coordinates, and how far they move from one pixel to the next, rightward and downward.
typedef struct {
    WideFloat u, v;
    WideFloat u_per_x, v_per_x, u_per_y, v_per_y;
} TextureFootprint;

typedef struct {
    WideInt width, height, stride, origin;
} WideLevel;

// A place in a texture: u and v from 0 to 1, and a level of detail with a fraction.
typedef struct {
    WideFloat u, v, level;
} TexturePoint;

// The square of four texels around a point in one level, and where in it the point lies.
typedef struct {
    Lanes lower, upper; // the index of each row's left texel
    WideInt across, up; // see texel_share
} TexelSquare;

typedef struct {
    TexelSquare fine, coarse;
    WideInt coarse_share;
    bool uses_coarse;
} TextureTaps;

// Texels stay as they are stored, two channels to a lane, until all the blending is done.
typedef struct {
    WideInt red_green, blue_alpha;
} WideTexel;

// A fraction in the form that blends texels: in 15 bits, in each half of the lane.
WIDE_INLINE WideInt texel_share(WideFloat fraction) {
    const WideInt share = wide_round(fraction * (float)INT16_MAX);
    return share | share << 16;
}

WIDE_INLINE WideTexel texel_lerp(WideTexel from, WideTexel to, WideInt share) {
    return (WideTexel){wide_lerp_halves(from.red_green, to.red_green, share),
                       wide_lerp_halves(from.blue_alpha, to.blue_alpha, share)};
}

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
WIDE_INLINE WideFloat texture_level_of_detail(const Texture *texture, const TextureFootprint *at) {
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

WIDE_INLINE TexturePoint texture_locate(const TextureMap *map, const TextureFootprint *at) {
    return (TexturePoint){texture_wrap(at->u, map->wrap_u), texture_wrap(at->v, map->wrap_v),
                          map->filter == FILTER_TRILINEAR
                              ? texture_level_of_detail(map->texture, at)
                              : wide_float(0)};
}

WIDE_INLINE void texture_find_square(TexelSquare *square, const TextureMap *map,
                                     const TexturePoint *point, WideInt level_number) {
    const WideLevel level = texture_level(map->texture, level_number);
    WideFloat x = texture_position(point->u, level.width, map->wrap_u);
    WideFloat y = texture_position(point->v, level.height, map->wrap_v);
    if (map->filter == FILTER_NEAREST) {
        x = wide_min(wide_floor(x + 0.5F), wide_from_int(level.width - 1));
        y = wide_min(wide_floor(y + 0.5F), wide_from_int(level.height - 1));
    }
    const WideFloat left = wide_floor(x);
    const WideFloat bottom = wide_floor(y);
    const WideInt index = level.origin + wide_round(bottom) * level.stride + wide_round(left);
    wide_split(&square->lower, index);
    wide_split(&square->upper, index + level.stride);
    square->across = texel_share(x - left);
    square->up = texel_share(y - bottom);
}

WIDE_INLINE void texture_find_taps(TextureTaps *taps, const TextureMap *map,
                                   const TexturePoint *point) {
    const WideFloat finer = wide_floor(point->level);
    const WideInt level = wide_round(finer);
    texture_find_square(&taps->fine, map, point, level);
    taps->coarse_share = texel_share(point->level - finer);
    taps->uses_coarse = mask_any(wide_less(finer, point->level));
    if (taps->uses_coarse) {
        const WideInt last = wide_int(map->texture->level_count - 1);
        texture_find_square(&taps->coarse, map, point, wide_int_min(level + 1, last));
    }
}

// Blends each lane's texel with its right neighbour.
WIDE_INLINE WideTexel texture_blend_row(const Texture *texture, const Lanes *row, WideInt across) {
    const WideVec4 pair = wide_gather(texture->texels, sizeof(Texel), row);
    return texel_lerp((WideTexel){wide_bits(pair.x), wide_bits(pair.y)},
                      (WideTexel){wide_bits(pair.z), wide_bits(pair.w)}, across);
}

WIDE_INLINE WideTexel texture_blend_square(const Texture *texture, const TexelSquare *square) {
    return texel_lerp(texture_blend_row(texture, &square->lower, square->across),
                      texture_blend_row(texture, &square->upper, square->across), square->up);
}

// Linear red, green, blue and alpha, from 0 to 1.
WIDE_INLINE WideVec4 texture_blend(const Texture *texture, const TextureTaps *taps) {
    WideTexel texel = texture_blend_square(texture, &taps->fine);
    if (taps->uses_coarse) {
        texel = texel_lerp(texel, texture_blend_square(texture, &taps->coarse), taps->coarse_share);
    }
    const WideVec4 channels = {
        wide_from_int(texel.red_green & 0xffff), wide_from_int(texel.red_green >> 16),
        wide_from_int(texel.blue_alpha & 0xffff), wide_from_int(texel.blue_alpha >> 16)};
    return wide4_scale(channels, wide_float(1.0F / TEXEL_ONE));
}
